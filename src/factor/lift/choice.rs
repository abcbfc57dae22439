//! The choice of a weight, a seed and a way to lift it, and what to change when an attempt fails.

use std::cell::Cell;

use super::iterated::Iterate;
use super::seed::{Problem, Seed};
use super::{forced, moments, narrow};
use crate::control::{Control, Method};
use crate::error::Error;
use crate::factor::method::FactorMethod;
use crate::factor::piece::{self, Known, Piece, Recursion, check_degree, proved};
use crate::factor::recover::Patience;
use crate::factor::{inseparable, squarefree};
use crate::interp::Tagged;
use crate::modular::{self, Attempt, Failure, Input, Unlucky};
use crate::sparse::Weight;
use crate::thresholds;

/// Splits an input in two variables or more. `Auto` lifts by moments where the characteristic allows, and else one
/// variable at a time.
pub fn split<D: Iterate>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    method: FactorMethod,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let (size, terms) = (input.poly.len() as f64, input.divisor_terms());
    let ecart = cheapest_ecart(size, terms);
    let needed = modular::expected_points(terms, ecart).max(input.support.widest_range().into());
    let by_moments = method == FactorMethod::Moments
        || method == FactorMethod::Auto && domain.first_vanishing() as f64 > 2.0 * needed;
    let mut search = Search {
        domain,
        input,
        method,
        recursion,
        control,
        known,
        terms,
        ecart,
        by_moments,
        doubts: 0,
        repeats: 0,
    };
    modular::retry(domain, control, |round| search.attempt(round))
}

fn moment_cost(size: f64, terms: f64, ecart: f64) -> f64 {
    thresholds::moment_cost(size, modular::expected_points(terms, ecart), ecart)
}

fn cheapest_ecart(size: f64, terms: f64) -> f64 {
    modular::cheapest_ecart(|ecart| moment_cost(size, terms, ecart))
}

struct Search<'a, D: Iterate> {
    domain: &'a D,
    input: &'a Input<'a, D::Elem>,
    method: FactorMethod,
    recursion: &'a Recursion<D>,
    control: &'a Control,
    known: Known,
    /// The terms that a factor is expected to have, and the ecart to aim for.
    terms: f64,
    ecart: f64,
    by_moments: bool,
    /// Lifts that did not end.
    doubts: i32,
    /// Images of a square-free input that were not square-free, in a characteristic that could explain it.
    repeats: u32,
}

impl<D: Iterate> Search<'_, D> {
    fn attempt(&mut self, round: u32) -> Attempt<Vec<Piece<D::Elem>>> {
        let Self { domain, input, control, .. } = *self;
        let weight = self.weight()?;
        control.record(|report| report.weight.clone_from(&weight.entries));
        if weight.ecart() == 1 {
            return Ok(proved(domain, input, Method::Linear, control)?);
        }
        if (self.method, round) == (FactorMethod::Auto, 0)
            && let Some(pieces) =
                narrow::split(domain, input, self.known, weight.ecart(), self.recursion, control)?
        {
            return Ok(pieces);
        }
        check_degree(weight.ecart())?;
        let tagged = Tagged::new(&input.support, &weight.entries, &weight.extents[0], control)?;
        let problem = Problem { input, weight: &weight.entries, tagged: &tagged };
        let pieces = match self.method {
            FactorMethod::Auto | FactorMethod::Moments => self.lift(&problem, round)?,
            method => forced::split(domain, &problem, method, round, self.recursion, control)?,
        };
        let Some(pieces) = pieces else { return self.without_seed(&tagged) };
        control.record(|report| report.weight = weight.entries);
        Ok(pieces)
    }

    /// A regularizing weight, if the field has the points that a lift under it will need.
    fn weight(&self) -> Attempt<Weight> {
        let Self { domain, input, control, .. } = *self;
        let (ecart, share) = if self.by_moments {
            (self.ecart, 1.0)
        } else {
            (self.ecart / 2.0, thresholds::ITERATED_FIELD_FACTOR)
        };
        modular::require_points(domain, &[input], input.divisor_terms() * share)?;
        let search = if self.repeats == 0 { Weight::regularizing } else { Weight::random };
        Ok(search(&[&input.support], ecart, control)?)
    }

    /// Finds a seed and lifts it. None if the image is not square-free.
    fn lift(&mut self, problem: &Problem<D::Elem>, round: u32) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
        let Self { domain, input, recursion, control, .. } = *self;
        let Some(seed) = domain.seed(problem, round, control)? else { return Ok(None) };
        if seed.factors.len() == 1 {
            return Ok(Some(proved(domain, input, Method::Image, control)?));
        }
        let (method, pieces) = match self.by_moments {
            true => (Method::Moments, self.by_moments(problem, &seed, round)?),
            false => (Method::Iterated, domain.lift_start(problem, &seed.into(), recursion, control)?),
        };
        control.settled_by(method);
        Ok(Some(pieces))
    }

    /// The image has a repeated factor: so has the input, or the point is bad, or a factor is inseparable.
    fn without_seed(&mut self, tagged: &Tagged) -> Attempt<Vec<Piece<D::Elem>>> {
        let Self { domain, input, control, .. } = *self;
        if !std::mem::replace(&mut self.known.squarefree, true) {
            let parts = squarefree::by_size(domain, input, control)?;
            if parts.iter().any(|part| part.multiplicity > 1) {
                return Ok(parts);
            }
        }
        if domain.first_vanishing() > tagged.ecart as u64 {
            return Err(Unlucky::Point.into());
        }
        // Weights must grow until their entries have every residue.
        let ample = 8.0 * input.support.active().map(|v| f64::from(input.support.range(v))).sum::<f64>();
        self.ecart = (1.3 * self.ecart.max(tagged.ecart as f64)).min(ample.max(self.ecart));
        self.repeats += 1;
        let halves =
            if self.repeats > 1 { inseparable::split(domain, input, tagged, control)? } else { None };
        Ok(piece::simple(halves.ok_or(Unlucky::Weight)?, self.known))
    }

    /// A lift that outlasts its estimate has longer factors than expected, or a seed that has split too far.
    fn by_moments(
        &mut self,
        problem: &Problem<D::Elem>,
        seed: &Seed<D::Elem>,
        round: u32,
    ) -> Attempt<Vec<Piece<D::Elem>>> {
        let Self { domain, control, .. } = *self;
        let (size, ecart) = (self.input.poly.len() as f64, problem.tagged.ecart as f64);
        let points = thresholds::MOMENT_PATIENCE * (8.0 + modular::expected_points(self.terms, ecart));
        let patience =
            Patience { points: (points * 4f64.powi(self.doubts)) as usize, partial: self.doubts >= 2 };
        let (longer, wider) = (thresholds::MOMENT_PATIENCE * self.terms, Cell::new(None));
        let should_restart = || {
            let best = cheapest_ecart(size, longer);
            if self.terms < size
                && 3.0 * moment_cost(size, longer, best) < 2.0 * moment_cost(size, longer, ecart)
            {
                wider.set(Some(best));
                return Ok(true);
            }
            Ok(domain
                .seed(problem, round + 1, control)?
                .is_some_and(|other| other.factors.len() < seed.factors.len()))
        };
        let mut found = moments::lift(domain, problem, seed, patience, &should_restart, control);
        // Exponents that agree modulo the characteristic share their node at every point.
        let may_share = u64::from(self.input.support.widest_range()) >= domain.first_vanishing();
        if may_share
            && round >= 2 * thresholds::SMALL_FIELD_ATTEMPTS
            && matches!(found, Err(Failure::Unlucky(_)))
        {
            found = Err(Unlucky::Characteristic.into());
        }
        match (&found, wider.get()) {
            (_, Some(ecart)) => (self.terms, self.ecart) = (longer, ecart),
            (Err(Failure::Unlucky(Unlucky::Grouping)), _) => self.doubts += 1,
            (Err(Failure::Unlucky(Unlucky::Characteristic)), _) if self.method == FactorMethod::Moments => {
                let characteristic = domain.first_vanishing();
                let cause =
                    format!("moment lifting needs a larger characteristic than {characteristic} here");
                return Err(Error::not_applicable(cause).into());
            }
            (Err(Failure::Unlucky(Unlucky::Characteristic)), _) => self.by_moments = false,
            _ => {}
        }
        found
    }
}
