//! What positive characteristic adds: `p`-th powers, and factors whose derivatives vanish.

use super::piece::{self, Piece, SQUAREFREE, Splitter};
use crate::control::Control;
use crate::error::Result;
use crate::gcd::{self, GcdMethod};
use crate::interp::Tagged;
use crate::modular::{self, Attempt, Ground, Input};
use crate::sort;
use crate::sparse::{self, Monomials, Sparse};

/// If an input of two terms or more is a `p`-th power, its root of the greatest such order, and that order.
pub fn frobenius_root<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Option<(Sparse<D::Elem>, u64)>> {
    let (prime, widest) = (domain.first_vanishing(), u64::from(input.support.widest_range()));
    if prime > widest {
        return Ok(None);
    }
    let (mut order, mut exponents) = (prime.pow(widest.ilog(prime)) as u32, input.support.low.clone());
    for monomial in input.poly.monomials.iter() {
        control.tick(4 * exponents.len())?;
        input.poly.layout().unpack(monomial, &mut exponents);
        while exponents.iter().zip(&input.support.low).any(|(exponent, low)| (exponent - low) % order != 0) {
            order /= prime as u32;
        }
        if order == 1 {
            return Ok(None);
        }
    }
    Ok(Some((deflated_root(domain, input, order, control)?, order.into())))
}

/// The root whose order is a power of the characteristic that divides every exponent, less the least.
fn deflated_root<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    order: u32,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let (layout, steps) = (input.poly.layout(), u64::from(order).ilog(domain.first_vanishing()));
    let mut root =
        Sparse { monomials: Monomials::new(layout), coefficients: control.with_capacity(input.poly.len())? };
    let mut exponents = input.support.low.clone();
    for (monomial, coefficient) in input.poly.monomials.iter().zip(&input.poly.coefficients) {
        control.tick(4 * exponents.len() + 64 * steps as usize * domain.cost())?;
        layout.unpack(monomial, &mut exponents);
        exponents
            .iter_mut()
            .zip(&input.support.low)
            .for_each(|(exponent, low)| *exponent = (*exponent - low) / order);
        root.monomials.push(&exponents, control)?;
        root.coefficients.push((0..steps).fold(coefficient.clone(), |c, _| domain.frobenius_root(&c)));
    }
    Ok(root)
}

/// Square-free parts by sparse gcds with each partial derivative (Musser's algorithm), in any characteristic.
/// What no derivative moves is a `p`-th power, and is left to `parts_of_power`.
pub fn parts<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    parts_of_power: Splitter<D, D::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let gcd =
        |a: &Sparse<D::Elem>, b: &Sparse<D::Elem>| gcd::gcd_cofactors(domain, a, b, GcdMethod::Auto, control);
    let (mut rest, mut found) = (piece::canonical_copy(domain, input, control)?, Vec::new());
    for variable in input.support.active() {
        let derivative = sparse::derivative(domain, &rest, variable, control)?;
        if derivative.is_empty() {
            continue;
        }
        // `separable` holds once each factor that this derivative moves and that divides `multiplicity` times or more.
        let [repeated, mut separable, _] = gcd(&rest, &derivative)?;
        let mut multiplicity = 1;
        rest = repeated;
        while !separable.is_constant() {
            let [common, part, left] = gcd(&separable, &rest)?;
            if !part.is_constant() {
                found.push(Piece::new(part, multiplicity, SQUAREFREE));
            }
            (separable, rest, multiplicity) = (common, left, multiplicity + 1);
        }
    }
    if !rest.is_constant() {
        found.extend(parts_of_power(domain, &rest, control)?);
    }
    // Which way the parts were found depends on chance, and the answer must not.
    sort::by_key(&mut found, |part| part.multiplicity);
    let mut merged: Vec<Piece<D::Elem>> = Vec::new();
    for part in found {
        match merged.last_mut().filter(|last| last.multiplicity == part.multiplicity) {
            Some(last) => last.base = sparse::mul(domain, &part.base, &last.base, control)?,
            None => merged.push(part),
        }
    }
    Ok(merged)
}

/// Splits a square-free input into the factors that are inseparable in the tagging variable and the others, if it has both.
pub fn split<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    tagged: &Tagged,
    control: &Control,
) -> Attempt<Option<[Sparse<D::Elem>; 2]>> {
    let mut coefficients = control.with_capacity(input.poly.len())?;
    for (monomial, coefficient) in input.poly.monomials.iter().zip(&input.poly.coefficients) {
        control.tick(input.poly.nvars() + 8 * domain.cost())?;
        coefficients.push(domain.mul(coefficient, &domain.small(tagged.depth.at(monomial))));
    }
    let derivative = Sparse::with_coefficients(domain, &input.poly.monomials, coefficients, control)?;
    let [common, rest, _] = gcd::gcd_cofactors(domain, input.poly, &derivative, GcdMethod::Auto, control)?;
    if common.len() == 1 || rest.len() == 1 {
        return Ok(None);
    }
    Ok(Some([modular::canonical(domain, common, control)?, modular::canonical(domain, rest, control)?]))
}
