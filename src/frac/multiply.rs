//! Products, quotients and powers, none of which expands anything.

use super::known::{as_denominator, refreshed};
use super::{Base, Frac, Parts, Powers, Shifts, check_ring, checked, coprime, include_all, raise, shifted};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::ring::Poly;

pub fn neg(f: &Frac, control: &Control) -> Result<Frac> {
    let Parts { ring, unit, shifts, above, below, .. } = &*f.0;
    Ok(Frac::new(ring, unit.neg(control)?, shifts, control.copy(above)?, control.copy(below)?))
}

pub fn mul(a: &Frac, b: &Frac, control: &Control) -> Result<Frac> {
    check_ring(a.ring(), b)?;
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { a } else { b }.clone());
    }
    let (unit, shifts) = (a.0.unit.mul(&b.0.unit, control)?, shifted(&a.0.shifts, &b.0.shifts)?);
    let (above, below) =
        cross(&a.0, control.copy(&b.0.above)?, refreshed(&b.0.below, 0, control)?.into_owned(), control)?;
    Ok(Frac::new(a.ring(), unit, &shifts, above, below))
}

pub fn div(a: &Frac, b: &Frac, control: &Control) -> Result<Frac> {
    check_ring(a.ring(), b)?;
    if b.is_zero() {
        return Err(division_by_zero());
    }
    if a.is_zero() {
        return Ok(a.clone());
    }
    let unit = a.0.unit.mul(&b.0.unit.inverse(control)?, control)?;
    let shifts = shifted(&a.0.shifts, &b.0.shifts.iter().map(|shift| -shift).collect::<Shifts>())?;
    let coming = a.0.above.iter().any(|(base, _)| !base.is_irreducible()).into();
    let (above, below) =
        cross(&a.0, control.copy(&b.0.below)?, as_denominator(&b.0.above, coming, control)?, control)?;
    Ok(Frac::new(a.ring(), unit, &shifts, above, below))
}

/// `f^k`; `0^0` is 1.
pub fn pow(f: &Frac, k: i64, control: &Control) -> Result<Frac> {
    let Parts { ring, unit, shifts, above, below, .. } = &*f.0;
    match k {
        0 => return Ok(Frac::integer(ring, 1)),
        ..0 if f.is_zero() => return Err(division_by_zero()),
        _ if k == 1 || f.is_zero() => return Ok(f.clone()),
        _ => {}
    }
    let shifts: Shifts =
        shifts.iter().map(|&shift| checked(i128::from(shift) * i128::from(k))).collect::<Result<_>>()?;
    let (unit, mut above, mut below) = match k {
        ..0 => (unit.inverse(control)?, control.copy(below)?, as_denominator(above, 0, control)?),
        _ => (unit.clone(), control.copy(above)?, control.copy(below)?),
    };
    raise(&mut above, k.unsigned_abs())?;
    raise(&mut below, k.unsigned_abs())?;
    Ok(Frac::new(ring, unit.pow(k.unsigned_abs(), control)?, &shifts, above, below))
}

/// The image of `f` under a homomorphism of polynomials that moves only these variables.
pub fn map(
    f: &Frac,
    moved: &[usize],
    image: impl Fn(&Poly) -> Result<Frac>,
    control: &Control,
) -> Result<Frac> {
    let (ring, mut shifts) = (f.ring(), f.0.shifts.clone());
    let is_moved = |(base, _): &(Base, u32)| moved.iter().any(|&variable| base.degrees()[variable] > 0);
    let (above, fixed_above): (Powers, _) = f.0.above.iter().cloned().partition(is_moved);
    let (below, fixed_below): (Powers, _) = f.0.below.iter().cloned().partition(is_moved);
    let mut powers = Vec::new();
    for &variable in moved.iter().filter(|&&variable| f.0.shifts[variable] != 0) {
        powers.push((
            Poly::variable(ring, variable, control)?,
            i64::from(std::mem::take(&mut shifts[variable])),
        ));
    }
    for (side, sign) in [(above, 1), (below, -1)] {
        for (base, exponent) in side {
            powers.push((base.poly(control)?, sign * i64::from(exponent)));
        }
    }
    let fixed = Frac::new(ring, f.0.unit.clone(), &shifts, fixed_above, fixed_below);
    powers
        .iter()
        .try_fold(fixed, |product, (base, k)| mul(&product, &pow(&image(base)?, *k, control)?, control))
}

/// The powers of `a` times `above / below`, which is in lowest terms.
fn cross(a: &Parts, mut above: Powers, mut below: Powers, control: &Control) -> Result<(Powers, Powers)> {
    let (mut a_above, mut a_below) = (control.copy(&a.above)?, refreshed(&a.below, 0, control)?.into_owned());
    coprime::cancel(&mut a_above, &mut below, control)?;
    coprime::cancel(&mut above, &mut a_below, control)?;
    include_all(&mut a_above, above, control)?;
    Ok((a_above, coprime::multiply(a_below, below, control)?))
}

#[cold]
fn division_by_zero() -> Error {
    Error::new(ErrorKind::NotExact, "division by zero")
}
