//! Between lists of integers and their residues modulo word primes.

use std::ops::Range;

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
    let garner =
        Garner { primes, weights, half: &modulus >> 1, short: i128::try_from(&modulus).ok(), modulus };
    let mut integers = control.vec(Int::ZERO, residues[0].len())?;
    let work = integers.len() * garner.cost();
    let share = integers.len().div_ceil(8 * control.threads_for(work) - 7).max(STRIP);
    control.map(integers.chunks_mut(share).enumerate(), work, |(number, integers), control| {
        let (mut digits, mut limbs) = (control.vec(0, primes.len() * STRIP)?, Vec::new());
        for (start, integers) in (number * share..).step_by(STRIP).zip(integers.chunks_mut(STRIP)) {
            garner.digits(&mut digits, residues, start..start + integers.len(), control)?;
            for (column, n) in integers.iter_mut().enumerate() {
                control.tick(garner.cost())?;
                garner.write(n, &digits[column..], &mut limbs);
            }
        }
        Ok(())
    })?;
    Ok(integers)
}

struct Garner<'a> {
    primes: &'a [Zp],
    weights: Vec<Vec<u64>>,
    /// The product of the primes, half of it, and the product again if it fits a double word.
    modulus: Int,
    half: Int,
    short: Option<i128>,
}

impl Garner<'_> {
    /// Rough nanoseconds for one integer.
    fn cost(&self) -> usize {
        10 * self.primes.len() + self.primes.len().pow(2) / 2
    }

    /// Writes a row of `STRIP` digits for each prime, for at most that many of the integers.
    fn digits(
        &self,
        digits: &mut [u64],
        residues: &[Vec<u64>],
        integers: Range<usize>,
        control: &Control,
    ) -> Result<()> {
        let (width, mut digit) = (integers.len(), [0; STRIP]);
        for (i, field) in self.primes.iter().enumerate() {
            control.tick(width * (i + 1))?;
            digits[i * STRIP..][..width].copy_from_slice(&residues[i][integers.clone()]);
            field.combine_rows(&mut digit[..width], &self.weights[i], digits, STRIP);
            digits[i * STRIP..][..width].copy_from_slice(&digit[..width]);
        }
        Ok(())
    }

    /// Writes the integer whose digits are the first column of `digits`.
    #[inline(always)]
    fn write(&self, out: &mut Int, digits: &[u64], limbs: &mut Vec<u64>) {
        let from_top = (0..self.primes.len()).rev().map(|i| (self.primes[i].modulus(), digits[i * STRIP]));
        if let Some(modulus) = self.short {
            let n = from_top.fold(0, |n, (prime, digit)| n * i128::from(prime) + i128::from(digit));
            let n = n - modulus * i128::from(n > modulus >> 1);
            *out = integer::from_double(n < 0, n.unsigned_abs());
            return;
        }
        limbs.clear();
        from_top.for_each(|(prime, digit)| multiply_add(limbs, prime, digit));
        *out = integer::from_limbs(false, limbs);
        if *out > self.half {
            *out -= &self.modulus;
        }
    }
}

fn multiply_add(limbs: &mut Vec<u64>, factor: u64, mut carry: u64) {
    for limb in limbs.iter_mut() {
        let wide = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        (*limb, carry) = (wide as u64, (wide >> 64) as u64);
    }
    limbs.extend((carry != 0).then_some(carry));
}
