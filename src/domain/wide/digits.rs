//! Fields of degree `k ≤ L` over a small prime: digits of `256/L` bits, unpacked to `L` vector lanes.
//!
//! A product costs `k` multiplications of `2L` lanes, and a reduction `k` of `L` lanes.

use std::hint::black_box;

use super::arithmetic::{LEAST_CAPACITY, word};
use super::element::INLINE;
use super::extension::{high_powers, inverse_modulo};
use super::{Arithmetic, Element, Operations, boxed};
use crate::control::Control;
use crate::domain::kronecker::Kronecker;
use crate::domain::lanes::SmallModulus;
use crate::domain::{Int, Zp};
use crate::error::Result;
use crate::kernel::vectorized;

pub fn new(base: Zp, modulus: &[u64]) -> Option<Box<dyn Operations>> {
    match modulus.len() - 1 {
        ..=16 => Digits::<16>::new(base, modulus).map(boxed),
        17..=32 => Digits::<32>::new(base, modulus).map(boxed),
        33..=64 => Digits::<64>::new(base, modulus).map(boxed),
        _ => None,
    }
}

struct Digits<const L: usize> {
    base: Zp,
    p: SmallModulus,
    modulus: Vec<u64>,
    /// Row `i` is `a^(k + i)`, for `i < k`.
    high_powers: Vec<[u32; L]>,
    /// All ones in the first `k` lanes.
    used: [u32; L],
    capacity: usize,
}

impl<const L: usize> Digits<L> {
    const BITS: usize = 64 * INLINE / L;

    fn new(base: Zp, modulus: &[u64]) -> Option<Self> {
        let (p, degree) = (base.modulus(), modulus.len() as u64 - 1);
        if p >> Self::BITS != 0 {
            return None;
        }
        let capacity = (u64::from(u32::MAX) / (p * p * degree)) as usize;
        (capacity >= LEAST_CAPACITY).then(|| Self {
            base,
            p: SmallModulus::new(p as u32),
            modulus: modulus.to_vec(),
            high_powers: high_powers(base, modulus).iter().map(|row| lanes(row.iter().copied())).collect(),
            used: lanes((0..degree).map(|_| u64::MAX)),
            capacity,
        })
    }

    fn degree(&self) -> usize {
        self.high_powers.len()
    }

    #[inline(always)]
    fn reduce_lanes(&self, lanes: &mut [u32]) {
        // With a length that it knows, the compiler unrolls the loop and then leaves much of it scalar.
        let (p, len) = (self.p, black_box(lanes.len()));
        for lane in &mut lanes[..len] {
            *lane = p.reduce(*lane);
        }
    }
}

fn lanes<const L: usize>(digits: impl Iterator<Item = u64>) -> [u32; L] {
    let mut lanes = [0; L];
    lanes.iter_mut().zip(digits).for_each(|(lane, digit)| *lane = digit as u32);
    lanes
}

/// `sum += c·x`.
#[inline(always)]
fn add_multiple<const L: usize>(sum: &mut [u32; L], c: u32, x: &[u32]) {
    // Keeps the compiler from vectorizing the caller's loop over rows, with gathers, in place of this one.
    black_box(());
    for (sum, x) in sum.iter_mut().zip(&x[..L]) {
        *sum = sum.wrapping_add(c.wrapping_mul(*x));
    }
}

impl<const L: usize> Arithmetic for Digits<L> {
    type Value = [u32; L];
    type Sum = [[u32; L]; 2];
    const VECTORIZES: bool = true;

    /// Digit `i` lies in half-word `i mod 8`, so that unpacking is a few shifts of one vector.
    #[inline(always)]
    fn load(&self, a: &Element) -> [u32; L] {
        let halves: [u32; 2 * INLINE] = std::array::from_fn(|i| (a.low[i / 2] >> (i % 2 * 32)) as u32);
        let mut value = [0; L];
        for (i, lanes) in value.chunks_exact_mut(2 * INLINE).enumerate() {
            for (lane, half) in lanes.iter_mut().zip(halves) {
                *lane = half >> (i * Self::BITS) & ((1 << Self::BITS) - 1);
            }
        }
        value
    }

    #[inline(always)]
    fn store(&self, out: &mut Element, a: &[u32; L]) {
        let mut halves = [0; 2 * INLINE];
        for (i, lanes) in a.chunks_exact(2 * INLINE).enumerate() {
            for (half, lane) in halves.iter_mut().zip(lanes) {
                *half |= lane << (i * Self::BITS);
            }
        }
        out.low = std::array::from_fn(|i| u64::from(halves[2 * i]) | u64::from(halves[2 * i + 1]) << 32);
    }

    fn value(&self, coordinates: &[Int]) -> [u32; L] {
        lanes(coordinates.iter().map(word))
    }

    fn coordinates(&self, a: &[u32; L]) -> Vec<Int> {
        a[..self.degree()].iter().map(|&c| c.into()).collect()
    }

    #[inline(always)]
    fn add(&self, a: &[u32; L], b: &[u32; L]) -> [u32; L] {
        let mut sum = *a;
        for (a, &b) in sum.iter_mut().zip(b) {
            *a = self.p.once(a.wrapping_add(b));
        }
        sum
    }

    fn sub(&self, a: &[u32; L], b: &[u32; L]) -> [u32; L] {
        self.add(a, &b.map(|b| self.p.get() - b))
    }

    fn inv(&self, a: &[u32; L]) -> [u32; L] {
        lanes(
            inverse_modulo(&self.base, &a.map(u64::from)[..self.degree()], &self.modulus)
                .into_iter()
                .flatten(),
        )
    }

    #[inline(always)]
    fn empty(&self) -> Self::Sum {
        [[0; L]; 2]
    }

    #[inline(always)]
    fn accumulate(&self, [low, high]: &mut Self::Sum, a: &[u32; L], b: &[u32; L]) {
        let padded = [[0; L], *b, [0; L]];
        for (i, &a) in a[..self.degree()].iter().enumerate() {
            add_multiple(low, a, &padded.as_flattened()[L - i..]);
            add_multiple(high, a, &padded.as_flattened()[2 * L - i..]);
        }
    }

    #[inline(always)]
    fn reduce(&self, mut sum: Self::Sum) -> [u32; L] {
        self.reduce_lanes(sum.as_flattened_mut());
        let mut low = sum[0];
        for (lane, used) in low.iter_mut().zip(&self.used) {
            *lane &= used;
        }
        for (row, &high) in self.high_powers.iter().zip(&sum.as_flattened()[self.degree()..]) {
            add_multiple(&mut low, high, row);
        }
        let mut value = low;
        self.reduce_lanes(&mut value);
        value
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.capacity
    }

    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        let spread = |slot: &mut [u64], a: &Element| {
            slot.iter_mut().zip(self.load(a)).for_each(|(c, digit)| *c = digit.into())
        };
        let gather = |out: &mut Element, slot: &[u64]| {
            let mut sum = self.empty();
            sum.as_flattened_mut().iter_mut().zip(slot).for_each(|(sum, &c)| *sum = c as u32);
            vectorized(
                #[inline(always)]
                || self.store(out, &self.reduce(sum)),
            );
        };
        let kronecker = Kronecker { base: &self.base, degree: self.degree(), cost: self.nanoseconds() };
        kronecker.multiply(out, start, [a, b], spread, gather, control)
    }

    fn nanoseconds(&self) -> usize {
        15 + self.degree() * L / 16
    }
}
