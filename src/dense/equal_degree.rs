//! Irreducible factors of equal degree (Cantor and Zassenhaus; von zur Gathen and Shoup).
//!
//! Modulo each factor of degree `d`, the trace of a random residue is a random element of the field. Its quadratic
//! character, or in characteristic 2 its absolute trace, parts the factors. A round costs `O(log d)` compositions and
//! `O(log q)` modular products.

use super::arithmetic::{add_into, trimmed};
use super::divide::quotient;
use super::euclid::gcd;
use super::modulus::{Modulus, Substitution};
use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;

/// `frobenius` is `t^q` modulo a multiple of `monic`; degree 1 does not need it.
pub(super) fn split_by_traces<F: FiniteField>(
    field: &F,
    monic: Vec<F::Elem>,
    degree: usize,
    frobenius: &[F::Elem],
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    let mut factors = control.with_capacity(monic.len() / degree)?;
    let mut pending = vec![(monic, control.copy(frobenius)?)];
    while let Some((part, frobenius)) = pending.pop() {
        if part.len() <= degree + 1 {
            factors.extend((part.len() > 1).then_some(part));
            continue;
        }
        let mut modulus = Modulus::new(field, &part, control)?;
        let frobenius = modulus.residue(&frobenius, control)?;
        let left = loop {
            let mut trace = random_trace(&mut modulus, degree, &frobenius, control)?;
            if let Some(left) = part_by_trace(&mut modulus, &part, &mut trace, control)? {
                break left;
            }
        };
        pending.push((quotient(field, &part, &left, control)?, control.copy(&frobenius)?));
        pending.push((left, frobenius));
    }
    Ok(factors)
}

/// `a + a^q + … + a^(q^(degree − 1))` for a random residue `a`, by doubling the number of terms.
fn random_trace<F: FiniteField>(
    modulus: &mut Modulus<F>,
    degree: usize,
    frobenius: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let field = modulus.field;
    let mut a = control.with_capacity(modulus.degree())?;
    a.extend((0..modulus.degree()).map(|_| field.random(control)));
    if degree == 1 {
        return Ok(a);
    }
    let once = Substitution::new(modulus, frobenius, 2 * degree.count_ones() as usize, control)?;
    // With k terms in `sum`, `power` is t^(q^k).
    let (mut sum, mut power) = (control.copy(&a)?, control.copy(frobenius)?);
    for bit in (0..degree.ilog2()).rev() {
        let later =
            (degree >> bit > 3).then(|| Substitution::new(modulus, &power, 2, control)).transpose()?;
        let double = later.as_ref().unwrap_or(&once);
        let shifted = double.apply(modulus, &sum, control)?;
        add_into(field, &mut sum, &shifted, control)?;
        if bit > 0 {
            power = double.apply(modulus, &power, control)?;
        }
        if degree >> bit & 1 == 1 {
            sum = once.apply(modulus, &sum, control)?;
            add_into(field, &mut sum, &a, control)?;
            if bit > 0 {
                power = once.apply(modulus, &power, control)?;
            }
        }
    }
    Ok(sum)
}

/// A proper factor of `part`, unless `trace` is unlucky. Its affine images are tried too, as they cost no composition.
fn part_by_trace<F: FiniteField>(
    modulus: &mut Modulus<F>,
    part: &[F::Elem],
    trace: &mut [F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let field = modulus.field;
    while trimmed(field, trace).len() > 1 {
        let mut test;
        if field.small_characteristic() == 2 {
            test = control.copy(trace)?;
            for _ in 1..field.degree() {
                modulus.square(&mut test, 0, control)?;
                add_into(field, &mut test, trace, control)?;
            }
        } else {
            test = modulus.pow(trace, &(field.order() >> 1), control)?;
            test[0] = field.sub(&test[0], &field.one());
        }
        let factor = gcd(field, part, trimmed(field, &test), control)?;
        if factor.len() > 1 && factor.len() < part.len() {
            return Ok(Some(factor));
        }
        field.scale(trace, &field.random_nonzero(control));
        trace[0] = field.random(control);
    }
    Ok(None)
}
