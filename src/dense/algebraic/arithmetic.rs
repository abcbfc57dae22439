//! Exact arithmetic on polynomials over a number field. All of it is schoolbook.

use crate::control::Control;
use crate::domain::{Algebraic, Domain, NumberField};
use crate::error::Result;

pub type Factors = Vec<Vec<Algebraic>>;

/// `c·f`.
pub fn scaled(
    field: &NumberField,
    f: &[Algebraic],
    c: &Algebraic,
    control: &Control,
) -> Result<Vec<Algebraic>> {
    f.iter().map(|x| field.sum_of_products([(x, c)].into_iter(), control)).collect()
}

/// `f` over its leading coefficient.
pub fn monic(field: &NumberField, f: &[Algebraic], control: &Control) -> Result<Vec<Algebraic>> {
    scaled(field, f, &field.inverse(&f[f.len() - 1], control)?, control)
}

/// The monic `divisors` and then their monic cofactor, if their product divides `f`.
pub fn completed(
    field: &NumberField,
    f: &[Algebraic],
    mut divisors: Factors,
    control: &Control,
) -> Result<Option<Factors>> {
    let mut rest = control.copy(f)?;
    for divisor in &divisors {
        // The quotient takes the place of the top coefficients, and the remainder that of the others.
        let degree = divisor.len() - 1;
        for k in (0..rest.len()).rev() {
            let first = degree.max(k + 1);
            let pairs = rest[first..].iter().zip(divisor[..degree + k + 1 - first].iter().rev());
            rest[k] = field.sub(&rest[k], &field.sum_of_products(pairs, control)?);
            if k < degree && !field.is_zero(&rest[k]) {
                return Ok(None);
            }
        }
        rest.drain(..degree);
    }
    divisors.push(monic(field, &rest, control)?);
    Ok(Some(divisors))
}
