//! Any extension of any prime field, as polynomials on that field's slice operations: `2k²` products for a product.
//!
//! Also the polynomial arithmetic that the packed kinds share.

use super::{Arithmetic, Element, Operations, Wide, boxed};
use crate::domain::{Domain, Field, FiniteField, Int, Zp, integer};

pub fn over<F: PrimeField>(base: F, modulus: &[Int]) -> Box<dyn Operations> {
    let modulus: Vec<_> = modulus.iter().map(|c| base.integer(c)).collect();
    let tail = trimmed(&base, &modulus[..modulus.len() - 1]).iter().map(|c| base.neg(c)).collect();
    boxed(Extension { width: integer::limbs(&base.characteristic()).1.len(), base, modulus, tail })
}

/// A prime field whose elements are as many words as its characteristic.
pub trait PrimeField: FiniteField {
    fn pack(a: &Self::Elem, words: &mut [u64]);
    fn unpack(words: &[u64]) -> Self::Elem;
}

impl PrimeField for Zp {
    fn pack(a: &u64, words: &mut [u64]) {
        words[0] = *a;
    }

    fn unpack(words: &[u64]) -> u64 {
        words[0]
    }
}

impl PrimeField for Wide {
    fn pack(a: &Element, words: &mut [u64]) {
        a.read(words);
    }

    fn unpack(words: &[u64]) -> Element {
        let mut a = Element::ZERO;
        a.write(words);
        a
    }
}

struct Extension<F: PrimeField> {
    base: F,
    /// Words in a coordinate.
    width: usize,
    modulus: Vec<F::Elem>,
    /// `a^k` without its leading zeros, which are most of a default modulus.
    tail: Vec<F::Elem>,
}

impl<F: PrimeField> Extension<F> {
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

impl<F: PrimeField> Arithmetic for Extension<F> {
    type Value = Vec<F::Elem>;
    type Sum = Vec<F::Elem>;

    fn load(&self, a: &Element) -> Self::Value {
        let mut words = vec![0; self.degree() * self.width];
        a.read(&mut words);
        words.chunks_exact(self.width).map(F::unpack).collect()
    }

    fn store(&self, out: &mut Element, a: &Self::Value) {
        let mut words = vec![0; self.degree() * self.width];
        words.chunks_exact_mut(self.width).zip(a).for_each(|(words, c)| F::pack(c, words));
        out.write(&words);
    }

    fn value(&self, coordinates: &[Int]) -> Self::Value {
        let mut value = vec![self.base.zero(); self.degree()];
        value.iter_mut().zip(coordinates).for_each(|(out, c)| *out = self.base.integer(c));
        value
    }

    fn coordinates(&self, a: &Self::Value) -> Vec<Int> {
        a.iter().flat_map(|c| self.base.coordinates(c)).collect()
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut sum = a.clone();
        self.base.add_each(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut difference = a.clone();
        self.base.sub_each(&mut difference, b);
        difference
    }

    fn inv(&self, a: &Self::Value) -> Self::Value {
        inverse(&self.base, a, &self.modulus)
    }

    fn empty(&self) -> Self::Sum {
        vec![self.base.zero(); 2 * self.degree() - 1]
    }

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value) {
        let (a, b) = (trimmed(&self.base, a), trimmed(&self.base, b));
        if !a.is_empty() && !b.is_empty() {
            let mut product = vec![self.base.zero(); a.len() + b.len() - 1];
            self.base.convolve(&mut product, 0, a, b);
            self.base.add_each(&mut sum[..product.len()], &product);
        }
    }

    fn reduce(&self, mut sum: Self::Sum) -> Self::Value {
        let degree = self.degree();
        for top in (degree..sum.len()).rev() {
            let (low, high) = sum.split_at_mut(top);
            self.base.add_scaled(&mut low[top - degree..][..self.tail.len()], &high[0], &self.tail);
        }
        sum.truncate(degree);
        sum
    }

    fn nanoseconds(&self) -> usize {
        100 + self.degree() * (self.degree() + 10) * self.base.cost()
    }
}

fn trimmed<'a, F: Domain>(field: &F, a: &'a [F::Elem]) -> &'a [F::Elem] {
    &a[..a.iter().rposition(|c| !field.is_zero(c)).map_or(0, |top| top + 1)]
}

/// The `k` coordinates of each of `a^k, …, a^(2k − 1)`.
pub fn high_powers(base: Zp, modulus: &[u64]) -> Vec<Vec<u64>> {
    let degree = modulus.len() - 1;
    let mut power = vec![0; degree];
    power[degree - 1] = 1;
    let next = || {
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        base.add_scaled(&mut power, &base.neg(&top), &modulus[..degree]);
        power.clone()
    };
    std::iter::repeat_with(next).take(degree).collect()
}

/// The `k` coordinates of `1/a` modulo `modulus`, by Euclid's algorithm with one inversion and `O(k²)` products.
pub fn inverse<F: Field>(field: &F, a: &[F::Elem], modulus: &[F::Elem]) -> Vec<F::Elem> {
    let degree = modulus.len() - 1;
    // Each pair is a remainder and its cofactor of `a`.
    let mut large = (modulus.to_vec(), vec![field.zero(); degree]);
    let mut small = (trimmed(field, a).to_vec(), large.1.clone());
    small.1[0] = field.one();
    while let [_, .., leading] = &small.0[..] {
        let shift = large.0.len() - small.0.len();
        let factor = field.neg(&large.0[large.0.len() - 1]);
        field.scale(&mut large.0, leading);
        field.scale(&mut large.1, leading);
        field.add_scaled(&mut large.0[shift..], &factor, &small.0);
        field.add_scaled(&mut large.1[shift..], &factor, &small.1[..degree - shift]);
        large.0.truncate(trimmed(field, &large.0).len());
        if large.0.len() < small.0.len() {
            std::mem::swap(&mut large, &mut small);
        }
    }
    if let Some(unit) = small.0.first() {
        field.scale(&mut small.1, &field.inv(unit));
    }
    small.1
}
