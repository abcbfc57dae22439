//! A product of polynomials with coefficients of several limbs, taken exactly by transforms modulo word primes.
//!
//! With `M` the product of the primes `q`, a coefficient is `Σ y_q·M/q − v·M`, where `v` is the integer part of
//! `Σ y_q/q`. So it is a short dot product in any ring, and never has to be formed as an integer.

use super::Element;
use crate::control::Control;
use crate::domain::primes::smooth_prime;
use crate::domain::{Domain, Field, Int, Zp, integer};
use crate::error::Result;
use crate::thresholds::RESIDUE_PRODUCT_LENGTH;

/// Each prime has more bits than this.
const PRIME_BITS: usize = 49;
/// Primes that allow long transforms.
const PRIMES: usize = 256;
/// Elements between two ticks.
const RUN: usize = 1 << 12;

pub struct Residues {
    primes: Vec<Zp>,
    reciprocals: Vec<f64>,
    /// For each prime, the `y_q` of each coefficient.
    rows: Vec<Vec<u64>>,
}

impl Residues {
    /// The product of polynomials whose coefficients are below `bound`, unless they are too short to gain by it.
    pub fn of_product<V: AsRef<[u64]>>(
        a: &[Element],
        b: &[Element],
        limbs: impl Fn(&Element) -> V,
        bound: &Int,
        control: &Control,
    ) -> Result<Option<Self>> {
        let shorter = a.len().min(b.len());
        // A spare bit keeps coefficients below `M/2`, so that rounding errors cannot change `v`.
        let count = (2 * integer::bits(bound) + shorter.max(1).ilog2() as usize + 2).div_ceil(PRIME_BITS);
        if shorter < RESIDUE_PRODUCT_LENGTH || count > PRIMES {
            return Ok(None);
        }
        let primes: Vec<Zp> = (0..count).map(smooth_prime).collect();
        let width = integer::limbs(bound).1.len();
        let mut words = control.with_capacity((a.len() + b.len()) * width)?;
        for c in a.iter().chain(b) {
            control.tick(width)?;
            words.extend_from_slice(limbs(c).as_ref());
        }
        let mut rows = Vec::with_capacity(count);
        let mut images = control.with_capacity(a.len() + b.len())?;
        for prime in &primes {
            images.clear();
            for limbs in words.chunks_exact(width) {
                control.tick(3 * width)?;
                images.push(
                    limbs
                        .iter()
                        .rfold(0, |r, &limb| prime.reduce_wide(u128::from(r) << 64 | u128::from(limb))),
                );
            }
            let (a, b) = images.split_at_mut(a.len());
            let others = primes.iter().filter(|other| *other != prime);
            let inverse = prime
                .inv(&others.fold(1, |product, other| prime.mul(&product, &prime.reduce(other.modulus()))));
            for run in b.chunks_mut(RUN) {
                control.tick(run.len())?;
                prime.scale(run, &inverse);
            }
            let mut row = control.vec(0, a.len() + b.len() - 1)?;
            if !prime.multiply_long(&mut row, a, b, control)? {
                let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
                for (start, window) in (0..).step_by(RUN).zip(row.chunks_mut(RUN)) {
                    control.tick(window.len() * shorter / 4)?;
                    prime.convolve(window, start, short, long);
                }
            }
            rows.push(row);
        }
        let reciprocals = primes.iter().map(|prime| 1.0 / prime.modulus() as f64).collect();
        Ok(Some(Self { primes, reciprocals, rows }))
    }

    /// Each `M/q`, then `−M`.
    pub fn weights(&self) -> Vec<Int> {
        let product: Int = self.primes.iter().map(|prime| Int::from(prime.modulus())).product();
        self.primes.iter().map(|prime| &product / prime.modulus()).chain([-&product]).collect()
    }

    /// Each `y_q`, then `v`, for coefficient `i`.
    #[inline]
    pub fn digits(&self, i: usize) -> impl Iterator<Item = u64> {
        let digits = self.rows.iter().map(move |row| row[i]);
        let sum: f64 =
            digits.clone().zip(&self.reciprocals).map(|(y, reciprocal)| y as f64 * reciprocal).sum();
        digits.chain([(sum + 0.25) as u64])
    }
}
