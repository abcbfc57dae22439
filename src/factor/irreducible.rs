//! Irreducible factorization: the reductions that come first, and the choice of a method.

use super::recover::{Found, Patience};
use super::seed::{Problem, Splitting};
use super::{FactorMethod, Powers, forced, inseparable, moments, shortcuts, squarefree};
use crate::control::{Control, Stage};
use crate::error::{Error, Result};
use crate::interp::{self, Attempt, Failure, Input, Tagged, Unlucky};
use crate::sparse::{Sparse, Weight};
use crate::{limits, thresholds};

/// What is known of a divisor of the input.
#[derive(Clone, Copy, Default)]
struct Known {
    irreducible: bool,
    squarefree: bool,
    /// It was irreducible in the lattice of its support, so that going back there gains nothing.
    inflated: bool,
}

const IRREDUCIBLE: Known = Known { irreducible: true, squarefree: true, inflated: false };

/// Canonical divisors, with their multiplicities.
type Pieces<E> = Vec<(Sparse<E>, u64, Known)>;

fn pieces<E>(powers: impl IntoIterator<Item = (Sparse<E>, u64)>, known: Known) -> Pieces<E> {
    powers.into_iter().map(|(poly, multiplicity)| (poly, multiplicity, known)).collect()
}

/// The irreducible factors of an input of two terms or more. A forced method splits the square-free parts, and later
/// pieces go to `Auto`.
pub fn factors<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Powers<D::Elem>> {
    let (mut pending, mut factors) = (split(domain, input, Known::default(), method, control)?, Vec::new());
    let mut credit = forced::Credit::new(method);
    while let Some((poly, multiplicity, known)) = pending.pop() {
        credit.keep(control);
        if known.irreducible {
            factors.push((poly, multiplicity));
        } else {
            let pieces = split(domain, &Input::new(&poly, control)?, known, method, control)?;
            pending.extend(pieces.into_iter().map(|(poly, more, known)| (poly, multiplicity * more, known)));
        }
    }
    Ok(factors)
}

/// One step: the input as pieces that are smaller, or of which more is known.
fn split<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Pieces<D::Elem>> {
    if let Some((root, order)) = inseparable::frobenius_root(domain, input, control)? {
        return Ok(pieces([(interp::canonical(domain, root, control)?.2, order)], known));
    }
    if method == FactorMethod::Auto
        && let Some(pieces) = by_structure(domain, input, known, control)?
    {
        return Ok(pieces);
    }
    match interp::only_variable([input]) {
        Some(variable) => univariate(domain, input, variable, known, control),
        None => multivariate(domain, input, known, method, control),
    }
}

/// The steps that need no sparse lifting, cheapest first.
fn by_structure<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    control: &Control,
) -> Attempt<Option<Pieces<D::Elem>>> {
    let unknown = Known { inflated: false, ..known };
    let once = |divisors: Vec<_>| pieces(divisors.into_iter().map(|divisor| (divisor, 1)), unknown);
    let (name, found) = if let Some(divisors) = shortcuts::by_inspection(domain, input, control)? {
        ("inspection", once(divisors))
    } else if shortcuts::by_polygon(domain, input, control)? {
        ("polygon", pieces([(squarefree::whole(domain, input, control)?, 1)], IRREDUCIBLE))
    } else if let Some(divisors) = shortcuts::by_separation(domain, input, control)? {
        ("separation", once(divisors))
    } else if let Some(found) = in_lattice(domain, input, known, control)? {
        return Ok(Some(found));
    } else if let [x, y] = input.support.active().take(3).collect::<Vec<_>>()[..]
        && let Some(Found { powers, rest }) = domain.factor_bivariate(input, [x, y], control)?
    {
        let mut found = pieces(powers, IRREDUCIBLE);
        found.extend(rest.map(|content| (content, 1, unknown)));
        ("bivariate", found)
    } else {
        return Ok(None);
    };
    control.record(|report| report.method = name);
    Ok(Some(found))
}

/// Factors in the lattice that the support spans (Demin and van der Hoeven, Example 6.6 and Remark 7.4).
fn in_lattice<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    control: &Control,
) -> Attempt<Option<Pieces<D::Elem>>> {
    let Some(mut lattice) = interp::sublattice(&[input], control)? else { return Ok(None) };
    // A monomial map pulls a hyperplane back to a Fermat hypersurface, which is irreducible unless it is a p-th power.
    if lattice.rank() >= 2 && input.poly.len() == lattice.rank() + 1 {
        control.record(|report| report.method = "simplex");
        return Ok(Some(pieces([(squarefree::whole(domain, input, control)?, 1)], IRREDUCIBLE)));
    }
    if known.inflated {
        if lattice.rank() == input.support.active().count() {
            return Ok(None);
        }
        lattice = lattice.saturation(control)?;
    }
    let (reduced, saturated) = (lattice.reduce(domain, input.poly, control)?, lattice.is_saturated());
    let reduced = Input::new(&reduced, control)?;
    let mut found = Vec::new();
    for (poly, multiplicity, inner) in split(domain, &reduced, known, FactorMethod::Auto, control)? {
        let known = if saturated { inner } else { Known { inflated: inner.irreducible, ..Known::default() } };
        found.push((
            interp::canonical(domain, lattice.expand(domain, &poly, control)?, control)?.2,
            multiplicity,
            known,
        ));
    }
    Ok(Some(found))
}

fn univariate<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    variable: usize,
    known: Known,
    control: &Control,
) -> Attempt<Pieces<D::Elem>> {
    let (degree, layout) = (input.support.range(variable) as usize, input.poly.layout());
    if degree == 1 {
        return Ok(pieces([(squarefree::whole(domain, input, control)?, 1)], IRREDUCIBLE));
    }
    let parts = match known.squarefree {
        true => vec![(squarefree::whole(domain, input, control)?, 1)],
        false => squarefree::parts(domain, input, control)?,
    };
    let _stage = control.stage(Stage::Images);
    let mut found = Vec::new();
    for (part, multiplicity) in parts {
        let exponent = |term| part.layout().exponent(part.monomials.get(term), variable) as usize;
        check_degree(exponent(0) as u64)?;
        let mut dense = control.vec(domain.zero(), exponent(0) + 1)?;
        part.coefficients.iter().enumerate().for_each(|(term, c)| dense[exponent(term)] = c.clone());
        for mut factor in domain.factor_dense(&dense, control)? {
            let (mut monomials, mut exponents) =
                (crate::sparse::Monomials::new(layout), vec![0; layout.nvars()]);
            for power in (0..factor.len()).rev() {
                control.tick(exponents.len())?;
                exponents[variable] = power as u32;
                monomials.push(&exponents, control)?;
            }
            factor.reverse();
            found.push((Sparse::from_terms(domain, monomials, factor, control)?, multiplicity, IRREDUCIBLE));
        }
    }
    control.record(|report| report.method = "univariate");
    Ok(found)
}

fn check_degree(degree: u64) -> Result<()> {
    limits::check("the degree of a univariate image to factor", degree.into(), limits::FACTOR_DEGREE as u128)
}

/// Lifts a seed, by moments where the characteristic allows and else one variable at a time.
fn multivariate<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    mut known: Known,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Pieces<D::Elem>> {
    let (size, terms, characteristic) =
        (input.poly.len() as f64, input.divisor_terms(), domain.first_vanishing());
    let mut ecart = interp::cheapest_ecart(|ecart| {
        thresholds::moment_cost(size, interp::expected_points(terms, ecart), ecart)
    });
    let needed = interp::expected_points(terms, ecart).max(input.support.widest_range().into());
    let mut by_moments = method == FactorMethod::Moments
        || method == FactorMethod::Auto && characteristic as f64 > 2.0 * needed;
    let (mut doubts, mut repeats) = (0, 0);
    interp::retry(domain, control, |round| {
        interp::require_points(
            domain,
            &[input],
            if by_moments { terms } else { terms * thresholds::ITERATED_FIELD_FACTOR },
        )?;
        let search = if repeats == 0 { Weight::regularizing } else { Weight::random };
        let weight = search(&[&input.support], if by_moments { ecart } else { ecart / 2.0 }, control)?;
        if weight.ecart() == 1 {
            control.record(|report| (report.method, report.weight) = ("linear", weight.entries));
            return Ok(pieces([(squarefree::whole(domain, input, control)?, 1)], IRREDUCIBLE));
        }
        let tagged = Tagged::new(&input.support, &weight.entries, &weight.extents[0], control)?;
        check_degree(weight.ecart())?;
        let problem = Problem { input, weight: &weight.entries, tagged: &tagged };
        let seed = if !method.is_of_paper() {
            domain.seed(&problem, round, control)?
        } else if let Some(split) = forced::split(domain, &problem, method, round, control)? {
            return Ok(pieces(split.powers, Known { irreducible: split.irreducible, ..known }));
        } else {
            None
        };
        let Some(seed) = seed else {
            if !known.squarefree {
                known.squarefree = true;
                let parts = squarefree::parts(domain, input, control)?;
                if parts.iter().any(|&(_, multiplicity)| multiplicity > 1) {
                    return Ok(pieces(parts, known));
                }
            }
            if characteristic > weight.ecart() {
                return Err(Unlucky::Point.into());
            }
            // Weights must grow until their entries have every residue.
            let ample = 8.0 * input.support.active().map(|v| f64::from(input.support.range(v))).sum::<f64>();
            (repeats, ecart) = (repeats + 1, (1.3 * ecart.max(weight.ecart() as f64)).min(ample.max(ecart)));
            let halves =
                if repeats > 1 { inseparable::split(domain, input, &tagged, control)? } else { None };
            return Ok(pieces(halves.ok_or(Unlucky::Weight)?.map(|half| (half, 1)), known));
        };

        let (name, found) = if seed.factors.len() == 1 {
            ("image", Ok(Found { powers: vec![(squarefree::whole(domain, input, control)?, 1)], rest: None }))
        } else if by_moments {
            let points = thresholds::MOMENT_PATIENCE
                * (8.0 + interp::expected_points(terms, weight.ecart() as f64))
                * 4f64.powi(doubts);
            (
                "moments",
                moments::lift(
                    domain,
                    &problem,
                    &seed,
                    Patience { points: points as usize, partial: doubts >= 2 },
                    &|| {
                        Ok(domain
                            .seed(&problem, round + 1, control)?
                            .is_some_and(|other| other.factors.len() < seed.factors.len()))
                    },
                    control,
                ),
            )
        } else {
            ("iterated", domain.lift_iterated(&problem, &seed, control))
        };
        match found {
            Err(Failure::Unlucky(Unlucky::Grouping)) => doubts += 1,
            Err(Failure::Unlucky(Unlucky::Characteristic)) if method == FactorMethod::Moments => {
                return Err(Error::not_applicable(format!(
                    "moment lifting needs a larger characteristic than {characteristic} here"
                ))
                .into());
            }
            Err(Failure::Unlucky(Unlucky::Characteristic)) => by_moments = false,
            _ => {}
        }
        let Found { powers, rest } = found?;
        control.record(|report| (report.method, report.weight) = (name, weight.entries.clone()));
        let mut found = pieces(powers, IRREDUCIBLE);
        found.extend(rest.map(|rest| (rest, 1, Known { squarefree: true, ..known })));
        Ok(found)
    })
}
