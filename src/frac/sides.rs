//! The numerator and the denominator of a fraction, as polynomials of its ring.

use super::expand::{Expanded, expand, lent};
use super::kept::Purpose;
use super::{Frac, Power, Terms, Unit};
use crate::control::Control;
use crate::domain::{Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Ring, arithmetic};
use crate::sparse::Exponents;

/// The expanded numerator. In a Laurent ring it has the negative powers of variables too.
pub fn numerator(f: &Frac, control: &Control) -> Result<Poly> {
    let ring = f.ring();
    if f.is_zero() {
        return Ok(Poly::integer(ring, &Int::ZERO));
    }
    let mut denominator = Int::ONE;
    if matches!(ring.coefficients(), AnyDomain::Rationals) {
        denominator =
            price::product(&Integers, f.0.unit.denominator(), &lead(&f.0.below, control)?, control)?;
    }
    let exponents = f.0.shifts.iter().map(|&shift| shift.max(0) as u32).collect();
    let numerator = side(ring, &f.0.unit, &exponents, &f.0.above, denominator, control)?;
    if !ring.is_laurent() || f.0.shifts.iter().all(|&shift| shift >= 0) {
        return Ok(numerator);
    }
    let shifts: Vec<i64> = f.0.shifts.iter().map(|&shift| shift.min(0).into()).collect();
    arithmetic::mul(&numerator, &Poly::monomial(ring, &shifts, control)?, control)
}

/// The expanded denominator: with a positive leading coefficient over `ZZ`, and monic over a field.
pub fn denominator(f: &Frac, control: &Control) -> Result<Poly> {
    let (ring, one) = (f.ring(), || Unit::integer(f.ring(), 1));
    let (unit, denominator) = match ring.coefficients() {
        AnyDomain::Integers => (Unit::whole(f.0.unit.denominator().clone()), Int::ONE),
        AnyDomain::Rationals => (one(), lead(&f.0.below, control)?),
        _ => (one(), Int::ONE),
    };
    let exponents =
        f.0.shifts.iter().map(|&shift| if ring.is_laurent() { 0 } else { (-shift).max(0) as u32 });
    side(ring, &unit, &exponents.collect(), &f.0.below, denominator, control)
}

/// The numerator of `unit`, times a monomial and `powers`, over an integer.
fn side(
    ring: &Ring,
    unit: &Unit,
    exponents: &Exponents,
    powers: &[Power],
    denominator: Int,
    control: &Control,
) -> Result<Poly> {
    let mut product = expand(None, &mut lent(powers), Purpose::Result, ring, control)?;
    if !unit.is_one() || exponents.iter().any(|&exponent| exponent > 0) {
        product = Expanded::Made(Terms::combine(&[(unit, exponents, &product)], ring, control)?);
    }
    if let Expanded::Made(Terms::Flat(f)) = product {
        return Poly::from_parts(ring, &Integers, f.into_sparse(control)?, denominator, &[], control);
    }
    if let Terms::Flat(f) = &*product {
        return Poly::from_parts(ring, &Integers, f.to_sparse(control)?, denominator, &[], control);
    }
    let poly = product.poly(ring, control)?;
    drop(product);
    if denominator.is_one() {
        return Ok(poly);
    }
    let terms = poly.terms(&Integers).try_clone(control)?;
    Poly::from_parts(ring, &Integers, terms, denominator, poly.shifts(), control)
}

/// The leading coefficient of a product over the integers.
fn lead(powers: &[Power], control: &Control) -> Result<Int> {
    powers.iter().try_fold(Int::ONE, |product, (base, k)| {
        let power = price::power(&Integers, &base.terms().integer(0), (*k).into(), control)?;
        price::product(&Integers, &product, &power, control)
    })
}
