//! Between polynomials and fractions. A fraction knows no difference between variables and parameters.

use super::{dividend, over, primitive, stored_coefficient};
use crate::control::Control;
use crate::error::Result;
use crate::frac::{self, Frac, FracFactors};
use crate::ring::Poly;

#[inline]
pub fn to_frac(f: &Poly, control: &Control) -> Result<Frac> {
    let Some(below) = f.divisor() else { return Frac::from_poly(f, control) };
    frac::div(&Frac::from_poly(&*dividend(f, control)?, control)?, &Frac::from_poly(below, control)?, control)
}

/// The polynomial that `f` is, unless a variable occurs in its denominator.
pub fn from_frac(f: &Frac, control: &Control) -> Result<Option<Poly>> {
    let below = frac::denominator(f, control)?;
    below.is_constant().then(|| over(frac::numerator(f, control)?, below, control)).transpose()
}

/// The numerator of `f`, or else its denominator, where the denominator is monic over the field of the parameters.
#[inline]
pub fn side(f: &Frac, numerator: bool, control: &Control) -> Result<Poly> {
    let side = if numerator { frac::numerator(f, control)? } else { frac::denominator(f, control)? };
    if !f.ring().has_parameters() {
        return Ok(side);
    }
    let below = if numerator { frac::denominator(f, control)? } else { side.clone() };
    over(side, stored_coefficient(&below, 0, control)?, control)
}

/// Moves what lies in the parameters alone from the bases to the unit.
pub fn frac_factors(factors: FracFactors, control: &Control) -> Result<FracFactors> {
    if !factors.unit().ring().has_parameters() {
        return Ok(factors);
    }
    let (mut unit, mut powers) = (factors.unit().clone(), Vec::new());
    for (base, exponent) in factors.powers() {
        let (content, base) = primitive(base, control)?;
        unit = frac::mul(&unit, &frac::pow(&to_frac(&content, control)?, *exponent, control)?, control)?;
        powers.extend((!base.is_one()).then_some((base, *exponent)));
    }
    Ok(FracFactors::new(unit, powers))
}
