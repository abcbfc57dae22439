//! Derivatives, by the logarithmic derivative `f′/f = Σ e·b′/b` over the powers `b^e` of `f`.
//!
//! Each base in which the variable occurs loses one from its exponent. If it is irreducible it cannot divide the new
//! numerator, unless its term of the sum vanishes in the characteristic.

use super::{Base, Frac, Terms, Unit, checked, coprime, include, known, shifted};
use crate::control::Control;
use crate::error::Result;
use crate::modular::Ground;
use crate::ring::{Ring, with_domain};
use crate::sort;
use crate::sparse::Exponents;

pub fn derivative(f: &Frac, variable: usize, control: &Control) -> Result<Frac> {
    f.ring().check_variable(variable)?;
    let (ring, shift) = (f.ring(), f.0.shifts[variable]);
    let characteristic = with_domain!(ring, |domain| domain.first_vanishing());
    // The gcd of a base and its derivative would split it anyway.
    let denominator = known::refreshed(&f.0.below, u32::MAX, control)?;
    let varies = |base: &Base| base.degrees()[variable] > 0;
    let above = f.0.above.iter().map(|(base, exponent)| (base, i64::from(*exponent)));
    let below = denominator.iter().map(|(base, exponent)| (base, -i64::from(*exponent)));
    let mut varying: Vec<_> = above.chain(below).filter(|(base, _)| varies(base)).collect();
    sort::by_key(&mut varying, |(base, _)| base.terms().len());
    let terms = logarithmic_numerator(ring, (variable, shift), &varying, control)?;
    if terms.len() == 0 {
        return Ok(Frac::integer(ring, 0));
    }
    let (content, low, sum) = terms.normalized(ring, control)?;
    let mut shifts = shifted(&f.0.shifts, &low)?;
    shifts[variable] = checked(i64::from(shifts[variable]) - i64::from(shift != 0))?;

    let (mut below, mut candidates) = (Vec::new(), Vec::new());
    for (base, exponent) in denominator.iter() {
        // A product of these two is below the characteristic only if neither is a multiple of it.
        let slope = u64::from(*exponent) * u64::from(base.degrees()[variable]);
        let stays = base.is_irreducible() && (1..characteristic).contains(&slope);
        let power = (base.clone(), checked(exponent + u32::from(varies(base)))?);
        control.push(if stays { &mut below } else { &mut candidates }, power)?;
    }
    let mut above = Base::alone(ring, sum, control)?;
    coprime::cancel(&mut above, &mut candidates, control)?;
    below.append(&mut candidates);
    for (base, exponent) in &f.0.above {
        include(&mut above, base.clone(), (exponent - u32::from(varies(base))).into(), control)?;
    }
    Ok(Frac::new(ring, f.0.unit.mul(&content, control)?, shifts, above, below))
}

/// The logarithmic derivative of `variable^shift` times `powers`, over the product of their bases.
fn logarithmic_numerator(
    ring: &Ring,
    (variable, shift): (usize, i32),
    powers: &[(&Base, i64)],
    control: &Control,
) -> Result<Terms> {
    let none: Exponents = (0..ring.nvars()).map(|_| 0).collect();
    let step: Exponents = (0..ring.nvars()).map(|index| u32::from(index == variable && shift != 0)).collect();
    let (one, mut denominator) = (Unit::integer(ring, 1), Terms::one(ring, control)?);
    let mut numerator =
        Terms::combine(&[(&Unit::integer(ring, shift.into()), &none, &denominator)], ring, control)?;
    for (index, &(base, exponent)) in powers.iter().enumerate() {
        let new = base.terms().derivative(variable, ring, control)?.mul(&denominator, ring, control)?;
        let old = numerator.mul(base.terms(), ring, control)?;
        let summands = [(&one, &none[..], &old), (&Unit::integer(ring, exponent), &step, &new)];
        numerator = Terms::combine(&summands, ring, control)?;
        if index + 1 < powers.len() {
            denominator = denominator.mul(base.terms(), ring, control)?;
        }
    }
    Ok(numerator)
}
