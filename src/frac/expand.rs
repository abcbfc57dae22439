//! Multiplying out products of powers.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::{Base, Frac, Powers, Unit};
use crate::control::Control;
use crate::domain::{Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Stored, with_domain};
use crate::sparse::{self, Exponents, Sparse};
use crate::{interp, sort};

/// The numerator of `unit`, times a monomial and some powers.
pub struct Product<'a> {
    pub unit: Unit,
    pub exponents: Exponents,
    pub powers: SmallVec<[(&'a Base, u32); 16]>,
}

impl Product<'_> {
    /// The numerator of `unit` alone.
    pub fn new(unit: Unit, nvars: usize) -> Self {
        Self { unit, exponents: smallvec::smallvec![0; nvars], powers: SmallVec::new() }
    }
}

/// The sum of one or more products.
pub fn expand<D: Stored>(domain: &D, products: &mut [Product], control: &Control) -> Result<Sparse<D::Elem>> {
    let mut sum: Option<Sparse<D::Elem>> = None;
    for Product { unit, exponents, powers } in products {
        sort::by_key(powers, |(base, _)| (base.poly().len(), base.variables()));
        let mut product = Sparse::term(unit.numerator(domain), exponents);
        for (base, exponent) in powers {
            let power = match *exponent {
                1 => Cow::Borrowed(base.poly().terms(domain)),
                k => Cow::Owned(sparse::pow(domain, base.poly().terms(domain), k.into(), control)?),
            };
            product = interp::product(domain, &product, &power, control)?;
        }
        sum = Some(match sum {
            Some(sum) => sparse::add(domain, &sum, &product, control)?,
            None => product,
        });
    }
    sum.ok_or_else(|| price::internal("a sum has a summand"))
}

/// The expanded numerator. In a Laurent ring it has the negative powers of variables too.
pub fn numerator(f: &Frac, control: &Control) -> Result<Poly> {
    if f.is_zero() {
        return Ok(Poly::integer(f.ring(), &Int::ZERO));
    }
    let (shifts, mut denominator) = (f.0.shifts.iter().map(|&shift| i64::from(shift)), Int::ONE);
    if matches!(f.ring().coefficients(), AnyDomain::Rationals) {
        denominator =
            price::product(&Integers, f.0.unit.denominator(), &lead(&f.0.below, control)?, control)?;
    }
    let shifts = shifts.map(|shift| if f.ring().is_laurent() { shift } else { shift.max(0) });
    side(f, f.0.unit.clone(), shifts, &f.0.above, denominator, control)
}

/// The expanded denominator: with a positive leading coefficient over `ZZ`, and monic over a field.
pub fn denominator(f: &Frac, control: &Control) -> Result<Poly> {
    let (ring, one) = (f.ring(), || Unit::integer(f.ring(), 1));
    let (unit, denominator) = match ring.coefficients() {
        AnyDomain::Integers => {
            (Unit::new(ring, &Integers, f.0.unit.denominator().clone(), &Int::ONE), Int::ONE)
        }
        AnyDomain::Rationals => (one(), lead(&f.0.below, control)?),
        _ => (one(), Int::ONE),
    };
    let shifts = f.0.shifts.iter().map(|&shift| if ring.is_laurent() { 0 } else { i64::from(-shift).max(0) });
    side(f, unit, shifts, &f.0.below, denominator, control)
}

fn side(
    f: &Frac,
    unit: Unit,
    shifts: impl Iterator<Item = i64>,
    powers: &Powers,
    denominator: Int,
    control: &Control,
) -> Result<Poly> {
    let (ring, shifts) = (f.ring(), shifts.collect::<SmallVec<[i64; 10]>>());
    let is_plain = unit.is_one() && denominator.is_one() && shifts.iter().all(|&shift| shift == 0);
    if let ([(base, 1)], true) = (&powers[..], is_plain) {
        return Ok(base.poly().clone());
    }
    let (exponents, shifts) = match ring.is_laurent() {
        true => (shifts.iter().map(|_| 0).collect(), &shifts[..]),
        false => (shifts.iter().map(|&shift| shift as u32).collect(), &[][..]),
    };
    let product = Product { unit, exponents, powers: powers.iter().map(|(base, k)| (base, *k)).collect() };
    with_domain!(ring, |domain| {
        Poly::from_parts(ring, domain, expand(domain, &mut [product], control)?, denominator, shifts, control)
    })
}

/// The leading coefficient of a product over the integers.
fn lead(powers: &Powers, control: &Control) -> Result<Int> {
    powers.iter().try_fold(Int::ONE, |product, (base, k)| {
        let power =
            price::power(&Integers, &base.poly().terms(&Integers).coefficients[0], (*k).into(), control)?;
        price::product(&Integers, &product, &power, control)
    })
}
