//! Derivatives, by the logarithmic derivative `f′/f = Σ e·b′/b` over the powers `b^e` of `f`.
//!
//! Each base in which the variable occurs loses one from its exponent. If it is irreducible it cannot divide the new
//! numerator, unless its term of the sum vanishes in the characteristic.

use super::{Base, Frac, Normalized, Powers, checked, coprime, include, shifted};
use crate::control::Control;
use crate::engine::Solver;
use crate::error::Result;
use crate::ring::{Stored, with_domain};
use crate::sparse::{self, Exponents, Sparse};
use crate::{interp, sort};

pub fn derivative(f: &Frac, variable: usize, control: &Control) -> Result<Frac> {
    f.ring().check_variable(variable)?;
    with_domain!(f.ring(), |domain| differentiate(domain, f, variable, control))
}

fn differentiate<D: Stored + Solver>(
    domain: &D,
    f: &Frac,
    variable: usize,
    control: &Control,
) -> Result<Frac> {
    let (ring, shift) = (f.ring(), f.0.shifts[variable]);
    let varies = |base: &Base| base.degrees()[variable] > 0;
    let above = f.0.above.iter().map(|(base, exponent)| (base, i64::from(*exponent)));
    let below = f.0.below.iter().map(|(base, exponent)| (base, -i64::from(*exponent)));
    let mut varying: Vec<_> = above.chain(below).filter(|(base, _)| varies(base)).collect();
    sort::by_key(&mut varying, |(base, _)| base.poly().len());
    let terms = logarithmic_numerator(domain, ring.nvars(), (variable, shift), &varying, control)?;
    if terms.is_empty() {
        return Ok(Frac::integer(ring, 0));
    }
    let sum = Normalized::of_terms(ring, domain, terms, control)?;
    let mut shifts = shifted(&f.0.shifts, &sum.shifts)?;
    shifts[variable] = checked(i64::from(shifts[variable]) - i64::from(shift != 0))?;

    let (mut below, mut candidates) = (Vec::new(), Vec::new());
    for (base, exponent) in &f.0.below {
        // A product of these two is below the characteristic only if neither is a multiple of it.
        let slope = u64::from(*exponent) * u64::from(base.degrees()[variable]);
        let stays = base.is_irreducible() && (1..domain.first_vanishing()).contains(&slope);
        let power = (base.clone(), checked(exponent + u32::from(varies(base)))?);
        control.push(if stays { &mut below } else { &mut candidates }, power)?;
    }
    let mut above: Powers = sum.base.map(|base| (base, 1)).into_iter().collect();
    coprime::cancel(&mut above, &mut candidates, control)?;
    below.append(&mut candidates);
    for (base, exponent) in &f.0.above {
        include(&mut above, base.clone(), (exponent - u32::from(varies(base))).into(), control)?;
    }
    Ok(Frac::new(ring, f.0.unit.mul(&sum.unit, control)?, shifts, above, below))
}

/// The logarithmic derivative of `variable^shift` times `powers`, over the product of their bases.
fn logarithmic_numerator<D: Stored>(
    domain: &D,
    nvars: usize,
    (variable, shift): (usize, i32),
    powers: &[(&Base, i64)],
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let exponents: Exponents = (0..nvars).map(|index| u32::from(index == variable && shift != 0)).collect();
    let mut numerator = Sparse::constant(domain, nvars, domain.small(shift.into()));
    let mut denominator = Sparse::term(domain.one(), &exponents);
    for (index, &(base, exponent)) in powers.iter().enumerate() {
        let base = base.poly().terms(domain);
        let scaled = sparse::scale(domain, &denominator, &domain.small(exponent), control)?;
        let new =
            interp::product(domain, &sparse::derivative(domain, base, variable, control)?, &scaled, control)?;
        numerator = sparse::add(domain, &interp::product(domain, &numerator, base, control)?, &new, control)?;
        if index + 1 < powers.len() {
            denominator = interp::product(domain, &denominator, base, control)?;
        }
    }
    Ok(numerator)
}
