//! Fields of degree `k ≤ L` over a small prime: digits of `256/L` bits, unpacked to `L` vector lanes.
//!
//! A product costs `k` multiplications of `2L` lanes, and a reduction `k` of `L` lanes.

use super::arithmetic::{LEAST_CAPACITY, word};
use super::element::INLINE;
use super::extension::{high_powers, inverse};
use super::{Arithmetic, Element, Operations, boxed};
use crate::domain::lanes::SmallModulus;
use crate::domain::{Int, Zp};
use crate::kernel;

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
            capacity,
        })
    }

    fn degree(&self) -> usize {
        self.high_powers.len()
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
    for (sum, x) in sum.iter_mut().zip(&x[..L]) {
        *sum = sum.wrapping_add(c.wrapping_mul(*x));
    }
}

impl<const L: usize> Arithmetic for Digits<L> {
    type Value = [u32; L];
    type Sum = [[u32; L]; 2];

    /// Digit `i` lies in half-word `i mod 8`, so that unpacking is a few shifts of one vector.
    #[inline]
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

    #[inline]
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

    fn add(&self, a: &[u32; L], b: &[u32; L]) -> [u32; L] {
        std::array::from_fn(|i| self.p.once(a[i] + b[i]))
    }

    fn sub(&self, a: &[u32; L], b: &[u32; L]) -> [u32; L] {
        std::array::from_fn(|i| self.p.once(a[i] + self.p.get() - b[i]))
    }

    fn inv(&self, a: &[u32; L]) -> [u32; L] {
        lanes(inverse(&self.base, &a.map(u64::from)[..self.degree()], &self.modulus).into_iter())
    }

    #[inline]
    fn empty(&self) -> Self::Sum {
        [[0; L]; 2]
    }

    #[inline(never)]
    fn accumulate(&self, sum: &mut Self::Sum, a: &[u32; L], b: &[u32; L]) {
        kernel::vectorized(
            #[inline(always)]
            || {
                let (padded, [mut low, mut high]) = ([[0; L], *b, [0; L]], *sum);
                for (i, &a) in a.iter().enumerate().take(self.degree()) {
                    add_multiple(&mut low, a, &padded.as_flattened()[L - i..]);
                    add_multiple(&mut high, a, &padded.as_flattened()[2 * L - i..]);
                }
                *sum = [low, high];
            },
        );
    }

    #[inline(never)]
    fn reduce(&self, mut sum: Self::Sum) -> [u32; L] {
        kernel::vectorized(
            #[inline(always)]
            || {
                let (p, degree) = (self.p, self.degree());
                for lane in sum.as_flattened_mut() {
                    *lane = p.reduce(*lane);
                }
                let mut low = sum[0];
                for (row, &high) in self.high_powers.iter().zip(&sum.as_flattened()[degree..]) {
                    add_multiple(&mut low, high, row);
                }
                for (i, lane) in (0..).zip(&mut low) {
                    *lane = p.reduce(*lane) & u32::from(i < degree as u32).wrapping_neg();
                }
                low
            },
        )
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.capacity
    }

    fn nanoseconds(&self) -> usize {
        15 + self.degree() * L / 16
    }
}
