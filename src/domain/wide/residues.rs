//! Products of polynomials with coefficients of several limbs, taken exactly modulo word primes.
//!
//! With `M` the product of the primes `q`, a coefficient is `Σ y_q·M/q − v·M`, where `v` is the integer part of
//! `Σ y_q/q`. So it is a short dot product in any ring, and never has to be formed as an integer.

use super::Element;
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Domain, Field, Int, Zp, integer};
use crate::error::Result;

/// Each prime has more bits than this.
const PRIME_BITS: usize = 49;
/// Bits in a digit, which is thus a residue modulo each prime.
const DIGIT_BITS: usize = 48;
/// Bits in the length of a factor, and a spare one that keeps rounding errors from changing `v`.
const LENGTH_BITS: usize = 26;
/// Words of digits that are converted at a time.
const RUN: usize = 1 << 12;

/// The primes for coefficients below some bound.
pub struct Residues {
    limbs: usize,
    primes: Vec<Prime>,
    /// A row for each limb.
    weights: Vec<u64>,
}

struct Prime {
    field: Zp,
    reciprocal: f64,
    /// The place values of the digits, and the same over `M/q`.
    places: [Vec<u64>; 2],
}

impl Residues {
    /// The most coefficients that the shorter factor may have.
    pub const LONGEST: usize = 1 << (LENGTH_BITS - 1);

    /// `weight` maps an integer to one below the bound.
    pub fn new(bound: &Int, weight: impl Fn(&Int) -> Int, control: &Control) -> Result<Self> {
        let (bits, limbs) = (integer::bits(bound), integer::limbs(bound).1.len());
        let fields: Vec<Zp> =
            SmoothPrimes::default().take((2 * bits + LENGTH_BITS).div_ceil(PRIME_BITS)).collect();
        let product: Int = fields.iter().map(|field| Int::from(field.modulus())).product();
        let (mut primes, mut weights) = (Vec::new(), control.vec(0, (fields.len() + 1) * limbs)?);
        let (stride, mut column) = (fields.len() + 1, 0);
        let mut push = |n: &Int| {
            let n = weight(n);
            weights[column..]
                .iter_mut()
                .step_by(stride)
                .zip(integer::limbs(&n).1)
                .for_each(|(out, &limb)| *out = limb);
            column += 1;
        };
        for field in fields {
            control.tick(4 * integer::product_cost(bits, bits))?;
            let others = &product / field.modulus();
            push(&others);
            let places = |first: u64| {
                let mut places = control.vec(first, bits.div_ceil(DIGIT_BITS))?;
                (1..places.len()).for_each(|j| places[j] = field.mul(&places[j - 1], &(1 << DIGIT_BITS)));
                Result::<_>::Ok(places)
            };
            let places = [places(1)?, places(field.inv(&field.integer(&others)))?];
            primes.push(Prime { field, reciprocal: 1.0 / field.modulus() as f64, places });
        }
        push(&-product);
        Ok(Self { limbs, primes, weights })
    }

    /// One limb of the weights of each `M/q` and then of `−M`; nothing past the limbs of the bound.
    #[inline]
    pub fn weights(&self, limb: usize) -> &[u64] {
        self.weights.chunks_exact(self.primes.len() + 1).nth(limb).unwrap_or_default()
    }

    /// A row of residues for each prime, by the place values of this side.
    fn images(&self, a: &[Element], side: usize, control: &Control) -> Result<Vec<u64>> {
        let count = self.primes[0].places[0].len();
        let (mut images, run) =
            (control.vec(0, self.primes.len() * a.len())?, (RUN / count).max(32).min(a.len()));
        let (mut digits, mut limbs) = (control.vec(0, count * run)?, vec![0; self.limbs + 1]);
        for (start, elements) in (0..).step_by(run).zip(a.chunks(run)) {
            control.tick(elements.len() * count * (4 + self.primes.len() / 4))?;
            for (i, element) in elements.iter().enumerate() {
                limbs.fill(0);
                element.read(&mut limbs[..self.limbs]);
                for (j, digit) in digits[i..].iter_mut().step_by(run).enumerate() {
                    let (limb, shift) = (j * DIGIT_BITS / 64, j * DIGIT_BITS % 64);
                    let pair = u128::from(limbs[limb + 1]) << 64 | u128::from(limbs[limb]);
                    *digit = (pair >> shift) as u64 & ((1 << DIGIT_BITS) - 1);
                }
            }
            for (prime, row) in self.primes.iter().zip(images.chunks_exact_mut(a.len())) {
                prime.field.combine_rows(
                    &mut row[start..][..elements.len()],
                    &prime.places[side],
                    &digits,
                    run,
                );
            }
        }
        Ok(images)
    }

    /// Calls `finish` for each coefficient of `a·b` in the window, with its index there and with each `y_q` and then `v`.
    pub fn multiply(
        &self,
        window: std::ops::Range<usize>,
        a: &[Element],
        b: &[Element],
        mut finish: impl FnMut(usize, &[u64]),
        control: &Control,
    ) -> Result<()> {
        let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let (len, images) = (window.len(), [self.images(a, 0, control)?, self.images(b, 1, control)?]);
        let mut rows = control.vec(0, self.primes.len() * len)?;
        let factors = images[0].chunks_exact(a.len()).zip(images[1].chunks_exact(b.len()));
        for ((Prime { field, .. }, row), (a, b)) in
            self.primes.iter().zip(rows.chunks_exact_mut(len)).zip(factors)
        {
            if !field.multiply_long(row, window.start, a, b, control)? {
                for (start, run) in window.clone().step_by(RUN).zip(row.chunks_mut(RUN)) {
                    control.tick(run.len() * a.len() / 4)?;
                    field.convolve(run, start, a, b);
                }
            }
        }
        let mut digits = vec![0; self.primes.len() + 1];
        for i in 0..len {
            control.tick(self.weights.len() + 30)?;
            let mut sum = 0.25;
            for ((digit, prime), &y) in digits.iter_mut().zip(&self.primes).zip(rows[i..].iter().step_by(len))
            {
                (*digit, sum) = (y, sum + y as i64 as f64 * prime.reciprocal);
            }
            digits[self.primes.len()] = sum as u64;
            finish(i, &digits);
        }
        Ok(())
    }
}
