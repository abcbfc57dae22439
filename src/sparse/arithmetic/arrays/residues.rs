//! Between lists of integers and their residues modulo word primes.

use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Domain, Field, Int, Zp, integer};
use crate::error::Result;
use crate::sort;

/// Every prime has more bits than this.
pub const PRIME_BITS: usize = 49;
/// Integers that are reduced or recovered at a time.
const STRIP: usize = 256;

/// Enough primes to tell apart the integers of `bits` bits and either sign.
pub fn count(bits: usize) -> usize {
    (bits + 1).div_ceil(PRIME_BITS)
}

/// `count` distinct primes, ascending.
pub fn primes(count: usize, control: &Control) -> Result<Vec<Zp>> {
    let primes = SmoothPrimes::default().take(count).map(|prime| control.tick(1000).map(|()| prime));
    let mut primes = primes.collect::<Result<Vec<_>>>()?;
    sort::by_key(&mut primes, Zp::modulus);
    Ok(primes)
}

/// The residues of integers of at most `bits` bits.
pub fn reduce(field: &Zp, integers: &[Int], bits: usize, control: &Control) -> Result<Vec<u64>> {
    let mut residues = control.vec(0, integers.len())?;
    for (residues, integers) in residues.chunks_mut(STRIP).zip(integers.chunks(STRIP)) {
        control.tick(integers.len() * (4 + bits / 32))?;
        field.reduce_each(residues, integers);
    }
    Ok(residues)
}

/// The integers of least magnitude with these residues, a list for each of the ascending `primes`: Garner's
/// algorithm, which is quadratic in the number of primes.
pub fn recover(primes: &[Zp], residues: &[Vec<u64>], control: &Control) -> Result<Vec<Int>> {
    // Digit i is a combination of the digits before it and of residue i.
    let mut weights = Vec::with_capacity(primes.len());
    for (i, field) in primes.iter().enumerate() {
        control.tick(300 + 10 * i)?;
        let mut row = control.vec(1, i + 1)?;
        (0..i).for_each(|j| row[j + 1] = field.mul(&row[j], &primes[j].modulus()));
        let inverse = field.inv(&row[i]);
        field.scale(&mut row, &field.neg(&inverse));
        row[i] = inverse;
        weights.push(row);
    }
    let modulus: Int = primes.iter().map(|prime| Int::from(prime.modulus())).product();
    let (half, len) = (&modulus >> 1, residues[0].len());
    let short = i128::try_from(&modulus).ok();
    let (mut integers, mut limbs) = (control.with_capacity(len)?, Vec::new());
    let (mut digits, mut digit) = (control.vec(0, primes.len() * STRIP)?, [0; STRIP]);
    for start in (0..len).step_by(STRIP) {
        let width = STRIP.min(len - start);
        for (i, field) in primes.iter().enumerate() {
            control.tick(width * (i + 1))?;
            digits[i * STRIP..][..width].copy_from_slice(&residues[i][start..][..width]);
            field.combine_rows(&mut digit[..width], &weights[i], &digits, STRIP);
            digits[i * STRIP..][..width].copy_from_slice(&digit[..width]);
        }
        for column in 0..width {
            control.tick(10 + primes.len() * primes.len() / 2)?;
            let from_top = (0..primes.len()).rev().map(|i| (&primes[i], &digits[i * STRIP + column]));
            if let Some(modulus) = short {
                let n = from_top
                    .fold(0, |n, (prime, &digit)| n * i128::from(prime.modulus()) + i128::from(digit));
                let n = n - modulus * i128::from(n > modulus >> 1);
                control.push(&mut integers, integer::from_double(n < 0, n.unsigned_abs()))?;
                continue;
            }
            limbs.clear();
            from_top.for_each(|(prime, &digit)| multiply_add(&mut limbs, prime.modulus(), digit));
            let n = integer::from_limbs(false, &limbs);
            integers.push(if n > half { n - &modulus } else { n });
        }
    }
    Ok(integers)
}

fn multiply_add(limbs: &mut Vec<u64>, factor: u64, mut carry: u64) {
    for limb in limbs.iter_mut() {
        let wide = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        (*limb, carry) = (wide as u64, (wide >> 64) as u64);
    }
    limbs.extend((carry != 0).then_some(carry));
}
