//! Irreducible factorization: the reductions that come first, down to one variable or to a lift.

use super::lift::seed::Splitting;
use super::lift::{choice, forced};
use super::pieces::{IRREDUCIBLE, Known, Pieces, check_degree, pieces, proved};
use super::{FactorMethod, Powers, inseparable, shortcuts, squarefree};
use crate::control::{Control, Stage};
use crate::domain::{Integers, cast};
use crate::limits;
use crate::modular::{self, Attempt, Input};
use crate::sparse::{Monomials, Sparse};

/// The irreducible factors of an input of two terms or more.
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
        return Ok(pieces([(modular::canonical(domain, root, control)?, order)], known));
    }
    if method == FactorMethod::Auto
        && let Some(pieces) = by_structure(domain, input, known, control)?
    {
        return Ok(pieces);
    }
    match modular::only_variable([input]) {
        Some(variable) => univariate(domain, input, variable, known, control),
        None => choice::split(domain, input, known, method, control),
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
        return Ok(Some(proved(domain, input, "polygon", control)?));
    } else if let Some(divisors) = shortcuts::by_separation(domain, input, control)? {
        ("separation", once(divisors))
    } else if let Some(divisors) = shortcuts::by_content(domain, input, control)? {
        ("content", once(divisors))
    } else if let Some(found) = in_lattice(domain, input, known, control)? {
        return Ok(Some(found));
    } else if let [x, y] = input.support.active().take(3).collect::<Vec<_>>()[..]
        && let Some(found) = domain.factor_bivariate(input, [x, y], control)?
    {
        ("bivariate", found.into_pieces(unknown))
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
    let Some(mut lattice) = modular::sublattice(&[input], control)? else { return Ok(None) };
    // A monomial map pulls a hyperplane back to a Fermat hypersurface, which is irreducible unless it is a p-th power.
    if lattice.rank() >= 2 && input.poly.len() == lattice.rank() + 1 {
        return Ok(Some(proved(domain, input, "simplex", control)?));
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
            modular::canonical(domain, lattice.expand(domain, &poly, control)?, control)?,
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
        return Ok(proved(domain, input, "linear", control)?);
    }
    // Below the characteristic a multiplicity is less than the number of terms, so some part has this degree at least.
    if input.poly.len() > 2 && domain.first_vanishing() > degree as u64 {
        check_degree((2 * degree / (input.poly.len() * (input.poly.len() - 1))) as u64)?;
    }
    let parts = match known.squarefree {
        true => vec![(squarefree::whole(domain, input, control)?, 1)],
        false => squarefree::parts(domain, input, control)?,
    };
    let _stage = control.stage(Stage::Images);
    let mut found = Vec::new();
    for (part, multiplicity) in parts {
        let exponent = |term| part.layout().exponent(part.monomials.get(term), variable) as usize;
        if part.len() == 2 && cast::<Integers>(domain).is_some() {
            limits::check(
                "the degree of a binomial to factor",
                exponent(0) as u128,
                limits::BINOMIAL_DEGREE as u128,
            )?;
        } else {
            check_degree(exponent(0) as u64)?;
        }
        let mut dense = control.vec(domain.zero(), exponent(0) + 1)?;
        part.coefficients.iter().enumerate().for_each(|(term, c)| dense[exponent(term)] = c.clone());
        for mut factor in domain.factor_dense(&dense, control)? {
            let (mut monomials, mut exponents) = (Monomials::new(layout), vec![0; layout.nvars()]);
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
