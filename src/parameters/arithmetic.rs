//! Arithmetic and gcds, with the divisors carried along.

use super::{dividend, divisor, over, primitive, stored_coefficient};
use crate::control::Control;
use crate::engine::GcdMethod;
use crate::error::Result;
use crate::ring::{self, Poly, arithmetic as stored, common_ring};

type Operation = fn(&Poly, &Poly, &Control) -> Result<Poly>;

#[inline]
fn is_plain(polys: [&Poly; 2]) -> bool {
    polys.iter().all(|f| f.divisor().is_none())
}

#[inline]
pub fn add(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    if is_plain([a, b]) { stored::add(a, b, control) } else { combine(a, b, stored::add, control) }
}

#[inline]
pub fn sub(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    if is_plain([a, b]) { stored::sub(a, b, control) } else { combine(a, b, stored::sub, control) }
}

fn combine(a: &Poly, b: &Poly, join: Operation, control: &Control) -> Result<Poly> {
    let (_, a_own, b_own) = ring::gcd::gcd_cofactors(&divisor(a), &divisor(b), GcdMethod::Auto, control)?;
    let above = join(&stored::mul(a, &b_own, control)?, &stored::mul(b, &a_own, control)?, control)?;
    over(above, stored::mul(&divisor(a), &b_own, control)?, control)
}

pub fn neg(f: &Poly, control: &Control) -> Result<Poly> {
    stored::neg(f, control)?.with_divisor(f.divisor().cloned(), control)
}

#[inline]
pub fn mul(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    if is_plain([a, b]) || a.is_zero() || b.is_zero() {
        return stored::mul(a, b, control);
    }
    common_ring([a, b])?;
    let crossed = |f, other| over(dividend(f, control)?.into_owned(), divisor(other), control);
    let (a, b) = (crossed(a, b)?, crossed(b, a)?);
    stored::mul(&a, &b, control)?
        .with_divisor(Some(stored::mul(&divisor(&a), &divisor(&b), control)?), control)
}

pub fn pow(f: &Poly, k: u64, control: &Control) -> Result<Poly> {
    let below = f.divisor().map(|below| stored::pow(below, k, control)).transpose()?;
    stored::pow(f, k, control)?.with_divisor(below, control)
}

pub fn derivative(f: &Poly, variable: usize, control: &Control) -> Result<Poly> {
    over(stored::derivative(f, variable, control)?, divisor(f), control)
}

/// `a / b`, unless `b` is zero or does not divide `a`.
#[inline]
pub fn quotient(a: &Poly, b: &Poly, control: &Control) -> Result<Option<Poly>> {
    if !common_ring([a, b])?.has_parameters() || b.is_zero() {
        return stored::quotient(a, b, control);
    }
    let (content, b) = primitive(b, control)?;
    let Some(above) = stored::quotient(a, &b, control)? else { return Ok(None) };
    // In a Laurent ring the content has the shifts of the variables, which a divisor may not.
    let below = stored_coefficient(&content, 0, control)?;
    let above = stored::divide_exact(&above, &stored::divide_exact(&content, &below, control)?, control)?;
    let above = stored::mul(&above, &divisor(&content), control)?;
    over(above, stored::mul(&below, &divisor(a), control)?, control).map(Some)
}

#[inline]
pub fn gcd(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<Poly> {
    if !a.ring().has_parameters() {
        return ring::gcd::gcd(a, b, method, control);
    }
    let common = ring::gcd::gcd(&*dividend(a, control)?, &*dividend(b, control)?, method, control)?;
    Ok(Monic::of(common, control)?.poly)
}

#[inline]
pub fn gcd_cofactors(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<(Poly, Poly, Poly)> {
    if !a.ring().has_parameters() {
        return ring::gcd::gcd_cofactors(a, b, method, control);
    }
    let (common, a_rest, b_rest) =
        ring::gcd::gcd_cofactors(&*dividend(a, control)?, &*dividend(b, control)?, method, control)?;
    let common = Monic::of(common, control)?;
    let (a_rest, b_rest) = (common.cofactor(a, &a_rest, control)?, common.cofactor(b, &b_rest, control)?);
    Ok((common.poly, a_rest, b_rest))
}

/// The gcd of the coefficients of `f` in `variable`, then `f` divided by it.
pub fn content(f: &Poly, variable: usize, control: &Control) -> Result<(Poly, Poly)> {
    let (content, rest) = ring::gcd::content(&*dividend(f, control)?, variable, control)?;
    if !f.ring().has_parameters() {
        return Ok((content, rest));
    }
    let content = Monic::of(content, control)?;
    let rest = content.cofactor(f, &rest, control)?;
    Ok((content.poly, rest))
}

/// A divisor of stored terms, made monic.
struct Monic {
    poly: Poly,
    /// What it was divided by.
    leading: Poly,
}

impl Monic {
    fn of(f: Poly, control: &Control) -> Result<Self> {
        let leading = if f.is_zero() { divisor(&f) } else { stored_coefficient(&f, 0, control)? };
        Ok(Self { poly: over(f, leading.clone(), control)?, leading })
    }

    /// The quotient of `f` by it, from that of their stored terms.
    fn cofactor(&self, f: &Poly, rest: &Poly, control: &Control) -> Result<Poly> {
        over(stored::mul(rest, &self.leading, control)?, divisor(f), control)
    }
}
