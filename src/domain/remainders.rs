//! Integers and fractions from their residues modulo several primes.

use super::{Domain, Field, Int, Integers, Zp, integer};
use crate::control::Control;
use crate::error::Result;
use crate::thresholds::{RECONSTRUCTION_SLACK, reconstruction_slack};

/// Extends `values`, balanced modulo `modulus`, by their images modulo a new prime. Returns whether any changed.
pub fn combine_residues(
    values: &mut [Int],
    modulus: &Int,
    field: &Zp,
    images: &[u64],
    control: &Control,
) -> Result<bool> {
    let (p, inverse) =
        (field.modulus(), if modulus.is_one() { 1 } else { field.inv(&field.integer(modulus)) });
    let mut changed = false;
    for (value, image) in values.iter_mut().zip(images) {
        control.tick(3 * integer::product_cost(64, integer::bits(modulus)))?;
        let digit = field.mul(&field.sub(image, &field.integer(value)), &inverse);
        if digit != 0 {
            let digit = Int::from(digit as i64 - p as i64 * i64::from(digit > p / 2));
            *value = Integers.add(value, &Integers.mul(modulus, &digit));
            changed = true;
        }
    }
    Ok(changed)
}

/// The fractions with these residues, as numerators over one denominator. That starts as `scale`, and grows by each
/// denominator that is met. All numerators must leave some bits of the modulus unused, which wrong ones seldom do.
pub fn fractions(
    residues: &[Int],
    modulus: &Int,
    mut scale: Int,
    control: &Control,
) -> Result<Option<(Vec<Int>, Int)>> {
    let bits = integer::bits(modulus);
    let (slack, cost) = (reconstruction_slack(RECONSTRUCTION_SLACK, bits), integer::product_cost(bits, bits));
    let fits = |n: &Int| integer::bits(n) + slack <= bits;
    let mut numerators: Vec<Int> = control.with_capacity(residues.len())?;
    for residue in residues {
        if !fits(&scale) {
            return Ok(None);
        }
        control.tick(3 * cost)?;
        let mut numerator = integer::balanced(&Integers.mul(residue, &scale), modulus);
        if !fits(&numerator) {
            let Some((top, bottom)) = integer::rational_reconstruction(&numerator, modulus, slack, control)?
            else {
                return Ok(None);
            };
            control.tick(numerators.len() * cost)?;
            Integers.scale(&mut numerators, &bottom);
            (numerator, scale) = (top, scale * bottom);
        }
        numerators.push(numerator);
    }
    Ok(Some((numerators, scale)))
}
