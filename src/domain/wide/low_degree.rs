//! Fields of degree `K ≤ 4` over a word prime, a word for each coordinate.
//!
//! A product costs `K²` word products; a reduction, `K² − K` more and `2K − 1` remainders.

use std::marker::PhantomData;

use super::arithmetic::word;
use super::extension::{high_powers, inverse_modulo};
use super::{Arithmetic, Element, Operations, boxed};
use crate::control::Control;
use crate::domain::kronecker::Kronecker;
use crate::domain::{Domain, Int, Zp};
use crate::error::Result;

/// Primes below this sum products in single words, at least 63 of them.
const NARROW_PRIME: u64 = 1 << 28;

pub fn new(base: Zp, modulus: &[u64]) -> Option<Box<dyn Operations>> {
    Some(match (modulus.len() - 1, base.modulus() < NARROW_PRIME) {
        (2, true) => boxed(LowDegree::<u64, 2, 3>::new(base, modulus)),
        (3, true) => boxed(LowDegree::<u64, 3, 5>::new(base, modulus)),
        (4, true) => boxed(LowDegree::<u64, 4, 7>::new(base, modulus)),
        (1, _) => boxed(LowDegree::<Column, 1, 1>::new(base, modulus)),
        (2, false) => boxed(LowDegree::<Column, 2, 3>::new(base, modulus)),
        (3, false) => boxed(LowDegree::<Column, 3, 5>::new(base, modulus)),
        (4, false) => boxed(LowDegree::<Column, 4, 7>::new(base, modulus)),
        _ => return None,
    })
}

/// A sum of products of residues.
trait Accumulator: Copy + Default + Send + Sync + 'static {
    const IS_WORD: bool;

    fn gain(&mut self, a: u64, b: u64);
    fn residue(self, base: &Zp) -> u64;
}

impl Accumulator for u64 {
    const IS_WORD: bool = true;

    #[inline(always)]
    fn gain(&mut self, a: u64, b: u64) {
        *self = self.wrapping_add(u64::from(a as u32) * u64::from(b as u32));
    }

    #[inline(always)]
    fn residue(self, base: &Zp) -> u64 {
        base.reduce(self)
    }
}

/// A sum of products in three words.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Accumulator for Column {
    const IS_WORD: bool = false;

    #[inline(always)]
    fn gain(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        *self = Self { low, high: self.high.wrapping_add(carry.into()) };
    }

    #[inline(always)]
    fn residue(self, base: &Zp) -> u64 {
        if self.high == 0 {
            return base.reduce_wide(self.low);
        }
        let upper = base.reduce_wide(u128::from(self.high) << 64 | self.low >> 64);
        base.reduce_wide(u128::from(upper) << 64 | u128::from(self.low as u64))
    }
}

/// `D` is `2K − 1`.
struct LowDegree<S, const K: usize, const D: usize> {
    base: Zp,
    modulus: Vec<u64>,
    /// Row `i` is `a^(K + i)`.
    high_powers: [[u64; K]; K],
    capacity: usize,
    accumulator: PhantomData<S>,
}

impl<S: Accumulator, const K: usize, const D: usize> LowDegree<S, K, D> {
    fn new(base: Zp, modulus: &[u64]) -> Self {
        let rows = high_powers(base, modulus);
        // The reduction adds as much as one more product does.
        let products = if S::IS_WORD { u64::MAX / base.modulus().pow(2) / K as u64 - 1 } else { u64::MAX };
        Self {
            base,
            modulus: modulus.to_vec(),
            high_powers: std::array::from_fn(|i| std::array::from_fn(|j| rows[i][j])),
            capacity: usize::try_from(products).unwrap_or(usize::MAX),
            accumulator: PhantomData,
        }
    }
}

impl<S: Accumulator, const K: usize, const D: usize> Arithmetic for LowDegree<S, K, D> {
    type Value = [u64; K];
    type Sum = [S; D];
    const VECTORIZES: bool = S::IS_WORD;

    #[inline(always)]
    fn load(&self, a: &Element) -> [u64; K] {
        std::array::from_fn(|i| a.low[i])
    }

    #[inline(always)]
    fn store(&self, out: &mut Element, a: &[u64; K]) {
        out.write(a);
    }

    fn value(&self, coordinates: &[Int]) -> [u64; K] {
        std::array::from_fn(|i| coordinates.get(i).map_or(0, word))
    }

    fn coordinates(&self, a: &[u64; K]) -> Vec<Int> {
        a.iter().map(|&c| c.into()).collect()
    }

    #[inline(always)]
    fn add(&self, a: &[u64; K], b: &[u64; K]) -> [u64; K] {
        std::array::from_fn(|i| self.base.add(&a[i], &b[i]))
    }

    #[inline(always)]
    fn sub(&self, a: &[u64; K], b: &[u64; K]) -> [u64; K] {
        std::array::from_fn(|i| self.base.sub(&a[i], &b[i]))
    }

    fn inv(&self, a: &[u64; K]) -> [u64; K] {
        inverse_modulo(&self.base, a, &self.modulus).map_or(*a, |inverse| std::array::from_fn(|i| inverse[i]))
    }

    #[inline(always)]
    fn empty(&self) -> [S; D] {
        [S::default(); D]
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut [S; D], a: &[u64; K], b: &[u64; K]) {
        for i in 0..K {
            for j in 0..K {
                sum[i + j].gain(a[i], b[j]);
            }
        }
    }

    #[inline(always)]
    fn reduce(&self, mut sum: [S; D]) -> [u64; K] {
        for i in K..D {
            let high = sum[i].residue(&self.base);
            for (low, &c) in sum.iter_mut().zip(&self.high_powers[i - K]) {
                low.gain(high, c);
            }
        }
        let mut value = [0; K];
        for (value, sum) in value.iter_mut().zip(sum) {
            *value = sum.residue(&self.base);
        }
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
        let gather = |out: &mut Element, slot: &[u64]| {
            let mut sum = self.empty();
            sum.iter_mut().zip(slot).for_each(|(sum, &c)| sum.gain(c, 1));
            self.store(out, &self.reduce(sum));
        };
        let kronecker = Kronecker { base: &self.base, degree: K, cost: self.nanoseconds() };
        kronecker.multiply(out, start, [a, b], |slot, a| a.read(slot), gather, control)
    }

    fn nanoseconds(&self) -> usize {
        if S::IS_WORD { K * K / 2 + 1 } else { 2 * K * K }
    }
}
