//! The choice among the ways to a gcd.
//!
//! Each step either answers, or fails and is struck off. The next is the one with the least cost for each success, by
//! what is known so far: at first the number of terms and the ranges of the exponents, later the degrees of the gcd.

use super::iterative::{self, Plan};
use super::problem::{Divided, Problem, Target};
use super::{degrees, euclid, lacunary, reductions, weights};
use crate::control::{Control, Method};
use crate::domain::{Coefficient, Kind};
use crate::modular::{self, Attempt, Failure, Ground, Unlucky};
use crate::sparse::{self, Exponents};
use crate::thresholds::{self, euclid_cost};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    /// The input on this side may divide the other.
    Division(usize),
    Degrees,
    Inspection,
    Polygons,
    Separation,
    Sublattice,
    Slant,
    Lacunary,
    /// Where it applies, it never fails.
    Euclid,
    Iterative,
    /// It never fails.
    Weights,
}

const STEPS: [Step; 12] = [
    Step::Division(0),
    Step::Division(1),
    Step::Degrees,
    Step::Inspection,
    Step::Polygons,
    Step::Separation,
    Step::Sublattice,
    Step::Slant,
    Step::Lacunary,
    Step::Euclid,
    Step::Iterative,
    Step::Weights,
];

/// What the estimates are made from.
struct Facts {
    /// The terms of both inputs.
    terms: f64,
    /// The variables that occur in either input.
    variables: f64,
    /// The greatest range of an exponent.
    widest: f64,
    /// Rough nanoseconds for the gcds of images along all variables.
    euclid: f64,
    /// For each input, the monomials in the box of its support.
    volumes: [f64; 2],
    /// For each input that may divide the other, the monomials in the box of that quotient.
    quotients: [Option<f64>; 2],
    /// How much dearer an image is than over a word prime.
    dearness: f64,
    /// The same for the gcd through a weight, which needs more points.
    weights_dearness: f64,
    /// The places that a divisor is likely to need, by the length of the coefficients.
    places: f64,
    /// The expected cost of cofactors that swell in the exact check. The steps that use structure never form them.
    risk: f64,
    /// The bounds on the gcd's degrees that images have given, and the best plan to interpolate it.
    probed: Option<(Exponents, Plan)>,
}

/// The gcd by the steps in the order of their estimates.
pub fn auto<'a, D: Ground>(problem: &Problem<'a, D>, control: &Control) -> Attempt<Divided<'a, D::Elem>> {
    let ranges = degrees::by_ranges(problem);
    if ranges.contains(&0) && degrees::imply_coprime(problem, &ranges, control)? {
        control.settled_by(Method::Disjoint);
        return Ok(problem.coprime());
    }
    let (mut facts, mut is_open, mut luck) = (Facts::of(problem), [true; STEPS.len()], 0);
    loop {
        let open = (0..STEPS.len()).filter(|&index| is_open[index]);
        let ranked = open.filter_map(|index| Some((facts.rank(problem, STEPS[index])?, index)));
        let (_, index) = ranked.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a step that never fails is open");
        is_open[index] = false;
        match run(problem, STEPS[index], &mut facts, control) {
            Ok(Some(answer)) => return Ok(answer),
            Ok(None) => {}
            Err(Failure::Unlucky(Unlucky::Point | Unlucky::Prime)) if STEPS[index] != Step::Weights => {
                // The bounds may have been the unlucky part, so both steps that draw a point come again.
                control.record(|report| report.retries += 1);
                (facts.probed, luck) = (None, luck + 1);
                for (is_open, step) in is_open.iter_mut().zip(STEPS) {
                    *is_open |= luck < thresholds::SMALL_FIELD_ATTEMPTS
                        && matches!(step, Step::Degrees | Step::Iterative);
                }
            }
            Err(failure) => return Err(failure),
        }
    }
}

/// The gcd one variable at a time, whatever that costs.
pub fn iterative<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    modular::require_points(problem.domain, &problem.inputs.each_ref(), 0.0)?;
    control.settled_by(Method::Iterative);
    modular::retry(problem.domain, control, |_| {
        let degrees = degrees::bounds(problem, control)?;
        if degrees.iter().all(|&degree| degree == 0) {
            return Ok(problem.coprime());
        }
        let plan = Plan::new(problem, &degrees, Target::Gcd);
        Ok(iterative::gcd(problem, &plan, f64::INFINITY, control)?.ok_or(Unlucky::Point)?)
    })
}

fn run<'a, D: Ground>(
    problem: &Problem<'a, D>,
    step: Step,
    facts: &mut Facts,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let (method, answer) = match step {
        Step::Division(side) => (Method::Division, problem.check_input(side, control)?),
        Step::Degrees => {
            modular::require_points(problem.domain, &problem.inputs.each_ref(), 0.0)?;
            let degrees = degrees::bounds(problem, control)?;
            if degrees.iter().any(|&degree| degree > 0) {
                let plan = Plan::cheapest(problem, &degrees);
                facts.risk = thresholds::swelling_risk(cofactor_volume(problem, &degrees));
                facts.probed = Some((degrees, plan));
                return Ok(None);
            }
            (Method::Image, Some(problem.coprime()))
        }
        Step::Inspection => (Method::Inspection, reductions::by_inspection(problem, control)?),
        Step::Polygons => {
            let supports = problem.inputs.each_ref().map(|input| &input.support);
            (Method::Polygon, sparse::have_no_common_summand(supports, control)?.then(|| problem.coprime()))
        }
        Step::Separation => (Method::Separation, reductions::by_separation(problem, control)?),
        Step::Sublattice => return reductions::by_sublattice(problem, control),
        Step::Slant => return reductions::along_axes(problem, control),
        Step::Euclid => (Method::Univariate, euclid::gcd(problem, control)?),
        Step::Lacunary => (Method::Lacunary, lacunary::gcd(problem, control)?),
        Step::Iterative => {
            let (_, plan) = facts.probed.as_ref().expect("this step is ranked only after the degrees");
            let budget = thresholds::ITERATIVE_PATIENCE * facts.weights_cost() * facts.weights_dearness
                / facts.dearness;
            (Method::Iterative, iterative::gcd(problem, plan, budget, control)?)
        }
        Step::Weights => return weights::gcd(problem, control).map(Some),
    };
    Ok(answer.inspect(|_| control.settled_by(method)))
}

/// The monomials in the larger box of a cofactor, for a gcd of these degrees.
fn cofactor_volume<D: Ground>(problem: &Problem<D>, degrees: &[u32]) -> f64 {
    let volumes = degrees.iter().enumerate().fold([1.0; 2], |volumes, (variable, &degree)| {
        let ranges = problem.ranges(variable);
        [0, 1].map(|side| volumes[side] * (f64::from(ranges[side] - degree) + 1.0))
    });
    volumes[0].max(volumes[1])
}

impl Facts {
    fn of<D: Ground>(problem: &Problem<D>) -> Self {
        let domain = problem.domain;
        let (size, (by_tables, without)) = (domain.size() as f64, thresholds::EXTENSION_DEARNESS);
        let dearness = if size < thresholds::SMALLEST_FIELD { by_tables } else { domain.image_cost() as f64 };
        let is_extended = size >= thresholds::SMALLEST_FIELD
            && size < thresholds::POINTS_A_TERM * problem.terms() as f64
            && modular::require_points(domain, &problem.inputs.each_ref(), problem.divisor_terms()).is_err();
        let middle = |side: usize| problem.polys()[side].coefficients[problem.polys()[side].len() / 2].bits();
        let mut facts = Self {
            terms: problem.terms() as f64,
            variables: 0.0,
            widest: 0.0,
            euclid: 0.0,
            volumes: [1.0; 2],
            quotients: [Some(1.0); 2],
            dearness,
            weights_dearness: if is_extended { without } else { dearness },
            places: 1.0 + (middle(0).min(middle(1)) / thresholds::INPUT_BITS_A_PLACE) as f64,
            risk: 0.0,
            probed: None,
        };
        for ranges in
            (0..problem.nvars()).map(|variable| problem.ranges(variable)).filter(|ranges| *ranges != [0; 2])
        {
            facts.variables += 1.0;
            facts.widest = facts.widest.max(ranges[0].max(ranges[1]).into());
            facts.euclid += if ranges.contains(&0) { 0.0 } else { euclid_cost(ranges, 0) };
            for side in 0..2 {
                facts.volumes[side] *= f64::from(ranges[side]) + 1.0;
                let width = ranges[1 - side].checked_sub(ranges[side]);
                facts.quotients[side] =
                    facts.quotients[side].zip(width).map(|(volume, width)| volume * (f64::from(width) + 1.0));
            }
        }
        facts.risk = thresholds::swelling_risk(facts.volumes[0].max(facts.volumes[1]));
        facts
    }

    /// The rough nanoseconds of a step over its chance to answer; nothing if it cannot.
    fn rank<D: Ground>(&self, problem: &Problem<D>, step: Step) -> Option<f64> {
        let Self { terms, variables, widest, .. } = *self;
        let lens = problem.polys().map(|poly| poly.len() as f64);
        let is_exact =
            variables == 1.0 && matches!(Kind::of(problem.domain), Kind::WordPrime(_) | Kind::Finite { .. });
        match step {
            Step::Euclid => {
                is_exact.then(|| problem.domain.cost() as f64 * (self.euclid + 10.0 * terms + 2.0 * widest))
            }
            Step::Degrees | Step::Weights if is_exact => None,
            Step::Slant => {
                let may_slant = problem.inputs.iter().all(modular::may_be_slanted);
                may_slant.then(|| 4.0 * variables * thresholds::gcd_lattice_price(terms))
            }
            Step::Division(side) => {
                let quotient = self.quotients[side]?.min(lens[1 - side]);
                let cost = thresholds::division_cost(terms, lens[side], quotient);
                match &self.probed {
                    None => Some(cost * problem.domain.image_cost() as f64),
                    Some((degrees, _)) => {
                        let support = &problem.inputs[side].support;
                        degrees
                            .iter()
                            .enumerate()
                            .all(|(variable, &degree)| degree == support.range(variable))
                            .then_some(0.0)
                    }
                }
            }
            // In one variable the image is the whole gcd at one place, which the later steps would take again.
            Step::Degrees if variables == 1.0 && self.euclid > thresholds::REPEATED_EUCLID => None,
            Step::Degrees => {
                Some(self.dearness * (thresholds::degrees_cost(terms, variables, widest) + self.euclid))
            }
            Step::Inspection => {
                let side = usize::from(lens[1] < lens[0]);
                let has_room = self.volumes[side] > thresholds::INSPECTION_ROOM * lens[side];
                Some(thresholds::gcd_inspection_price(terms, has_room))
            }
            Step::Polygons => {
                let applies = self.probed.is_none() && variables > 1.0;
                (applies && terms <= thresholds::polygon_terms(widest as usize, self.dearness > 4.0) as f64)
                    .then_some(thresholds::gcd_polygons_price(terms))
            }
            Step::Separation => (variables > 1.0).then_some(thresholds::gcd_separation_price(terms)),
            Step::Sublattice => {
                (widest >= thresholds::LATTICE_DEGREE as f64).then_some(thresholds::gcd_lattice_price(terms))
            }
            Step::Lacunary => (variables == 1.0).then_some(thresholds::lacunary_price(terms)),
            Step::Iterative => {
                self.probed.as_ref().map(|(_, plan)| self.places * self.dearness * plan.cost + self.risk)
            }
            Step::Weights => Some(self.places * self.weights_dearness * self.weights_cost() + self.risk),
        }
    }

    /// Rough nanoseconds for the gcd through a weight, over a word prime.
    fn weights_cost(&self) -> f64 {
        let likely = self.terms.sqrt().max(self.terms / f64::from(2 << (self.variables as u32).min(24)));
        let ecart = (1.5 * self.widest).max(4.0);
        let points = modular::expected_points(likely, ecart);
        thresholds::weights_cost(self.terms, likely, points, ecart)
    }
}
