//! Multiplying out products of powers.
//!
//! The factors in one variable are multiplied among themselves first, since their product stays short. Then the longest
//! factor is multiplied by the others one at a time, the shortest last, when the product is at its longest.

use std::cmp::Reverse;
use std::ops::Deref;

use smallvec::SmallVec;

use super::{Base, Frac, Powers, Terms, Unit};
use crate::control::Control;
use crate::domain::{Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Ring, arithmetic};
use crate::sort;
use crate::sparse::Exponents;
use crate::thresholds::{REPEATED_EXPONENT, SERIAL_FACTORS};

/// Bases that are lent, each with a positive exponent.
pub type Factors<'a> = SmallVec<[(&'a Base, u32); 12]>;

/// A product, which may be one of its factors.
pub enum Expanded<'a> {
    Lent(&'a Terms),
    Made(Terms),
}

impl Deref for Expanded<'_> {
    type Target = Terms;

    #[inline]
    fn deref(&self) -> &Terms {
        match self {
            Self::Lent(terms) => terms,
            Self::Made(terms) => terms,
        }
    }
}

pub fn expand<'a>(factors: &mut [(&'a Base, u32)], ring: &Ring, control: &Control) -> Result<Expanded<'a>> {
    if factors.len() <= 2 && factors.iter().all(|&(_, exponent)| exponent == 1) {
        return serial(factors.iter().map(|&(base, k)| (Expanded::Lent(base.terms()), k)), ring, control);
    }
    sort::by_key(factors, |(base, _)| base.variables());
    let mut parts: SmallVec<[(Expanded, u32); 8]> = SmallVec::new();
    for group in factors.chunk_by(|(a, _), (b, _)| a.variables() == b.variables()) {
        match group[0].0.degrees().iter().filter(|&&degree| degree > 0).count() {
            1 => parts.push((balanced(group, ring, control)?, 1)),
            _ => parts.extend(group.iter().map(|&(base, k)| (Expanded::Lent(base.terms()), k))),
        }
    }
    sort::by_key(&mut parts, |(part, _)| Reverse(part.len()));
    serial(parts.into_iter(), ring, control)
}

/// By halves, so that long products in one variable are of like size.
fn balanced<'a>(factors: &[(&'a Base, u32)], ring: &Ring, control: &Control) -> Result<Expanded<'a>> {
    if factors.len() <= SERIAL_FACTORS {
        return serial(factors.iter().map(|&(base, k)| (Expanded::Lent(base.terms()), k)), ring, control);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let (left, right) = (balanced(left, ring, control)?, balanced(right, ring, control)?);
    left.mul(&right, ring, control).map(Expanded::Made)
}

fn serial<'a>(
    factors: impl Iterator<Item = (Expanded<'a>, u32)>,
    ring: &Ring,
    control: &Control,
) -> Result<Expanded<'a>> {
    let mut product: Option<Expanded> = None;
    for (mut factor, mut exponent) in factors {
        if exponent > REPEATED_EXPONENT {
            (factor, exponent) = (Expanded::Made(factor.pow(exponent, ring, control)?), 1);
        }
        for _ in u32::from(product.is_none())..exponent {
            product =
                Some(Expanded::Made(product.as_deref().unwrap_or(&factor).mul(&factor, ring, control)?));
        }
        product = product.or(Some(factor));
    }
    product.map_or_else(|| Terms::one(ring, control).map(Expanded::Made), Ok)
}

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
    powers: &Powers,
    denominator: Int,
    control: &Control,
) -> Result<Poly> {
    let mut product = expand(&mut lent(powers), ring, control)?;
    if !unit.is_one() || exponents.iter().any(|&exponent| exponent > 0) {
        product = Expanded::Made(Terms::combine(&[(unit, exponents, &product)], ring, control)?);
    }
    let poly = product.poly(ring, control)?;
    drop(product);
    if denominator.is_one() {
        return Ok(poly);
    }
    Poly::from_parts(
        ring,
        &Integers,
        poly.terms(&Integers).try_clone(control)?,
        denominator,
        poly.shifts(),
        control,
    )
}

#[inline]
pub fn lent(powers: &Powers) -> Factors<'_> {
    powers.iter().map(|(base, exponent)| (base, *exponent)).collect()
}

/// The leading coefficient of a product over the integers.
fn lead(powers: &Powers, control: &Control) -> Result<Int> {
    powers.iter().try_fold(Int::ONE, |product, (base, k)| {
        let power = price::power(&Integers, &base.terms().integer(0), (*k).into(), control)?;
        price::product(&Integers, &product, &power, control)
    })
}
