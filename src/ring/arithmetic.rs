//! Arithmetic on polynomials of one ring: that of their terms, with denominators and Laurent shifts carried along.

use std::borrow::Cow;

use super::{AnyDomain, Poly, Ring, Stored, common_ring, with_domain};
use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Int, Integers};
use crate::error::{Error, ErrorKind, Result};
use crate::interp;
use crate::limits;
use crate::sparse::{self, Sparse};

pub fn add(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    combine(a, b, false, control)
}

pub fn sub(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    combine(a, b, true, control)
}

pub fn neg(a: &Poly, control: &Control) -> Result<Poly> {
    with_domain!(a.ring(), |domain| {
        let terms = sparse::neg(domain, a.terms(domain), control)?;
        Poly::from_parts(a.ring(), domain, terms, a.denominator().clone(), a.shifts(), control)
    })
}

pub fn mul(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    let ring = common_ring([a, b])?;
    let denominator = product(a.denominator(), b.denominator(), control)?;
    let shifts = zip_shifts(a, b, |a, b| a + b);
    with_domain!(ring, |domain| {
        let terms = interp::product(domain, a.terms(domain), b.terms(domain), control)?;
        Poly::from_parts(ring, domain, terms, denominator, &shifts, control)
    })
}

/// `a^k`; `0^0` is 1.
pub fn pow(a: &Poly, k: u64, control: &Control) -> Result<Poly> {
    let factor = i64::try_from(k).unwrap_or(i64::MAX);
    let shifts: Vec<i64> = a.shifts().iter().map(|shift| shift.saturating_mul(factor)).collect();
    let denominator = match a.denominator() {
        base if base.is_one() => Int::ONE,
        base => {
            let base = Sparse::constant(&Integers, 0, base.clone());
            sparse::pow(&Integers, &base, k, control)?.coefficients.swap_remove(0)
        }
    };
    with_domain!(a.ring(), |domain| {
        let terms = sparse::pow(domain, a.terms(domain), k, control)?;
        Poly::from_parts(a.ring(), domain, terms, denominator, &shifts, control)
    })
}

pub fn derivative(f: &Poly, variable: usize, control: &Control) -> Result<Poly> {
    f.ring().check_variable(variable)?;
    with_domain!(f.ring(), |domain| differentiate(domain, f, variable, control))
}

fn differentiate<D: Stored>(domain: &D, f: &Poly, variable: usize, control: &Control) -> Result<Poly> {
    let (terms, mut shifts) = (f.terms(domain), f.shifts().to_vec());
    let mut derived = sparse::derivative(domain, terms, variable, control)?;
    if let Some(shift) = shifts.get_mut(variable).filter(|shift| **shift != 0) {
        // (x^s·T)′ = x^(s−1)·(s·T + x·T′)
        let step: Vec<i64> = (0..terms.nvars()).map(|index| i64::from(index == variable)).collect();
        let scaled = sparse::scale(domain, terms, &domain.small(*shift), control)?;
        derived = sparse::add(domain, &scaled, &sparse::shift(derived, &step, control)?, control)?;
        *shift -= 1;
    }
    Poly::from_parts(f.ring(), domain, derived, f.denominator().clone(), &shifts, control)
}

/// `a / b`; `NotExact` if `b` is zero or does not divide `a`.
pub fn divide_exact(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    quotient(a, b, control)?.ok_or_else(|| not_divisible(b))
}

#[cold]
pub fn not_divisible(by: &Poly) -> Error {
    Error::new(
        ErrorKind::NotExact,
        if by.is_zero() { "division by zero" } else { "the division is not exact" },
    )
}

/// `a / b`, unless `b` is zero or does not divide `a`.
pub fn quotient(a: &Poly, b: &Poly, control: &Control) -> Result<Option<Poly>> {
    let ring = common_ring([a, b])?;
    if b.is_zero() {
        return Ok(None);
    }
    let shifts = zip_shifts(a, b, |a, b| a - b);
    if matches!(ring.coefficients(), AnyDomain::Rationals) {
        return rational_quotient(ring, a, b, &shifts, control);
    }
    with_domain!(ring, |domain| {
        let terms = interp::quotient(domain, a.terms(domain), b.terms(domain), control)?;
        terms.map(|terms| Poly::from_parts(ring, domain, terms, Int::ONE, &shifts, control)).transpose()
    })
}

/// By Gauss's lemma, a primitive divisor over `QQ` is one over `ZZ`.
fn rational_quotient(
    ring: &Ring,
    a: &Poly,
    b: &Poly,
    shifts: &[i64],
    control: &Control,
) -> Result<Option<Poly>> {
    let mut divisor = Cow::Borrowed(b.terms(&Integers));
    let content = integer::content(&[&divisor.coefficients], control)?;
    if !content.is_one() {
        let mut primitive = divisor.try_clone(control)?;
        for n in &mut primitive.coefficients {
            control.tick(product_cost(bits(n), bits(&content)))?;
            *n /= &content;
        }
        divisor = Cow::Owned(primitive);
    }
    let Some(mut terms) = interp::quotient(&Integers, a.terms(&Integers), &divisor, control)? else {
        return Ok(None);
    };
    if !b.denominator().is_one() {
        terms = sparse::scale(&Integers, &terms, b.denominator(), control)?;
    }
    let denominator = product(a.denominator(), &content, control)?;
    Poly::from_parts(ring, &Integers, terms, denominator, shifts, control).map(Some)
}

/// `a − b` if `subtract`, else `a + b`.
fn combine(a: &Poly, b: &Poly, subtract: bool, control: &Control) -> Result<Poly> {
    let ring = common_ring([a, b])?;
    let denominator = if a.denominator() == b.denominator() {
        a.denominator().clone()
    } else {
        control.tick(8 * product_cost(bits(a.denominator()), bits(b.denominator())))?;
        let shared = integer::gcd(a.denominator(), b.denominator());
        product(a.denominator(), &(b.denominator() / shared), control)?
    };
    let shifts = zip_shifts(a, b, i64::min);
    with_domain!(ring, |domain| {
        let a = aligned(domain, a, &denominator, &shifts, control)?;
        let b = aligned(domain, b, &denominator, &shifts, control)?;
        let terms = if subtract {
            sparse::sub(domain, &a, &b, control)?
        } else {
            sparse::add(domain, &a, &b, control)?
        };
        Poly::from_parts(ring, domain, terms, denominator, &shifts, control)
    })
}

/// The terms of `a` over a multiple of its denominator, and relative to shifts that are not above its own.
#[inline]
fn aligned<'a, D: Stored>(
    domain: &D,
    a: &'a Poly,
    denominator: &Int,
    shifts: &[i64],
    control: &Control,
) -> Result<Cow<'a, Sparse<D::Elem>>> {
    let mut terms = Cow::Borrowed(a.terms(domain));
    if denominator != a.denominator() {
        let factor = domain.integer(&(denominator / a.denominator()));
        terms = Cow::Owned(sparse::scale(domain, &terms, &factor, control)?);
    }
    // `memcmp` can take a hundred nanoseconds on empty slices, whose address is not mapped.
    if !shifts.iter().eq(a.shifts()) && !a.is_zero() {
        let by: Vec<i64> = a.shifts().iter().zip(shifts).map(|(own, common)| own - common).collect();
        let owned = match terms {
            Cow::Borrowed(terms) => terms.try_clone(control)?,
            Cow::Owned(terms) => terms,
        };
        terms = Cow::Owned(sparse::shift(owned, &by, control)?);
    }
    Ok(terms)
}

#[inline]
fn zip_shifts(a: &Poly, b: &Poly, join: impl Fn(i64, i64) -> i64) -> Vec<i64> {
    a.shifts().iter().zip(b.shifts()).map(|(&a, &b)| join(a, b)).collect()
}

/// A product of denominators, priced first.
#[inline]
fn product(a: &Int, b: &Int, control: &Control) -> Result<Int> {
    if a.is_one() && b.is_one() {
        return Ok(Int::ONE);
    }
    limits::check("the bits of a denominator", (bits(a) + bits(b)) as u128, limits::INTEGER_BITS.into())?;
    control.tick(product_cost(bits(a), bits(b)))?;
    Ok(a * b)
}
