//! Derivatives, by the logarithmic derivative `f′/f = Σ e·b′/b` over the powers `b^e` of `f`.
//!
//! Each base in which the variable occurs loses one from its exponent. If it is square-free and has no content in that
//! variable, it is coprime to the new numerator, unless its term of the sum vanishes in the characteristic.

use super::{Base, Frac, Powers, Terms, Unit, checked, coprime, factors, include_all, known, raise, shifted};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::modular::Ground;
use crate::ring::{Ring, with_domain};
use crate::sparse::Exponents;
use crate::thresholds::DERIVATIVE_GCDS;
use crate::{engine, sort};

pub fn derivative(f: &Frac, variable: usize, control: &Control) -> Result<Frac> {
    f.ring().check_variable(variable)?;
    let (ring, shift) = (f.ring(), f.0.shifts[variable]);
    let characteristic = with_domain!(ring, |domain| domain.first_vanishing());
    let mut denominator = Vec::new();
    for (base, exponent) in known::refreshed(&f.0.below, DERIVATIVE_GCDS, control)?.iter() {
        let (mut pieces, is_separated) = match separated(base, variable, control) {
            Err(error) if error.kind() == ErrorKind::TooLarge => (vec![(base.clone(), 1)], false),
            pieces => (pieces?, true),
        };
        raise(&mut pieces, (*exponent).into())?;
        denominator.extend(pieces.into_iter().map(|(piece, exponent)| (piece, exponent, is_separated)));
    }
    let varies = |base: &Base| base.degrees()[variable] > 0;
    let above = f.0.above.iter().map(|(base, exponent)| (base, i64::from(*exponent)));
    let below = denominator.iter().map(|(base, exponent, _)| (base, -i64::from(*exponent)));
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
    for (base, exponent, is_separated) in &denominator {
        // A product of these two is below the characteristic only if neither is a multiple of it.
        let slope = u64::from(*exponent) * u64::from(base.degrees()[variable]);
        let stays = *is_separated && (1..characteristic).contains(&slope);
        let power = (base.clone(), checked(exponent + u32::from(varies(base)))?);
        control.push(if stays { &mut below } else { &mut candidates }, power)?;
    }
    let mut above = Base::alone(ring, sum, control)?;
    coprime::cancel(&mut above, &mut candidates, control)?;
    below.append(&mut candidates);
    let lowered = f.0.above.iter().map(|(base, exponent)| (base.clone(), exponent - u32::from(varies(base))));
    include_all(&mut above, lowered.collect(), control)?;
    Ok(Frac::new(ring, f.0.unit.mul(&content, control)?, &shifts, above, below))
}

/// The content of `base` in `variable`, and the square-free parts of the rest.
fn separated(base: &Base, variable: usize, control: &Control) -> Result<Powers> {
    if base.is_irreducible() || base.degrees()[variable] == 0 {
        return Ok(vec![(base.clone(), 1)]);
    }
    let (ring, f) = (base.ring(), base.poly(control)?);
    let (content, rest) = with_domain!(ring, |domain| {
        let [content, rest] = engine::content(domain, f.terms(domain), variable, control)?;
        let rest = if content.len() == 1 {
            Some(base.clone())
        } else {
            Base::from_sparse(ring, domain, rest, control)?
        };
        (Base::from_sparse(ring, domain, content, control)?, rest)
    });
    let mut pieces = rest.map_or(Ok(Vec::new()), |rest| factors::pieces(&rest, None, control))?;
    pieces.extend(content.map(|content| (content, 1)));
    Ok(pieces)
}

/// The logarithmic derivative of `variable^shift` times `powers`, over the product of their bases.
fn logarithmic_numerator(
    ring: &Ring,
    (variable, shift): (usize, i32),
    powers: &[(&Base, i64)],
    control: &Control,
) -> Result<Terms> {
    let none: Exponents = (0..ring.arity()).map(|_| 0).collect();
    let step: Exponents = (0..ring.arity()).map(|index| u32::from(index == variable && shift != 0)).collect();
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
