//! Any extension of any prime field, as polynomials on that field's slice operations: `2k²` products for a product.
//!
//! Also the polynomial arithmetic that the packed kinds share.

use std::borrow::Cow;

use super::{Arithmetic, Element, Operations, Wide, boxed};
use crate::control::Control;
use crate::domain::kronecker::Kronecker;
use crate::domain::{Domain, Field, FiniteField, Int, Zp, integer};
use crate::error::Result;
use crate::thresholds::EXTENSION_TRANSFORM_DEGREE;

/// Products by one element from which its matrix is built.
const MATRIX_USES: usize = 12;

pub fn over<F: PrimeField>(base: F, modulus: &[Int]) -> Box<dyn Operations> {
    let modulus: Vec<_> = modulus.iter().map(|c| base.integer(c)).collect();
    let [tail, reciprocal] = for_barrett(&base, &modulus);
    boxed(Extension {
        width: integer::limbs(&base.characteristic()).1.len(),
        base,
        modulus,
        tail,
        reciprocal,
    })
}

/// `a^k`, and the quotient of `a^(2k)` by the modulus less `a^k`, both trimmed. The second is no longer than the first.
pub fn for_barrett<F: Field>(base: &F, modulus: &[F::Elem]) -> [Vec<F::Elem>; 2] {
    let degree = modulus.len() - 1;
    let tail: Vec<_> = trimmed(base, &modulus[..degree]).iter().map(|c| base.neg(c)).collect();
    // From the top down, each coefficient of the reciprocal cancels one of its product with the modulus.
    let mut reciprocal = vec![base.zero(); degree + 1];
    reciprocal[degree] = base.one();
    let reversed: Vec<_> = tail.iter().rev().cloned().collect();
    for i in (0..tail.len()).rev() {
        let above = &reciprocal[i + degree + 1 - tail.len()..];
        reciprocal[i] = base.dot(above, &reversed[..above.len()]);
    }
    reciprocal.truncate(trimmed(base, &reciprocal[..degree]).len());
    [tail, reciprocal]
}

/// A prime field whose elements are as many words as its characteristic.
pub trait PrimeField: FiniteField {
    fn pack(elements: &[Self::Elem], width: usize) -> Cow<'_, [u64]>;
    fn unpack(words: Vec<u64>, width: usize) -> Vec<Self::Elem>;
}

impl PrimeField for Zp {
    fn pack(elements: &[u64], _: usize) -> Cow<'_, [u64]> {
        elements.into()
    }

    fn unpack(words: Vec<u64>, _: usize) -> Vec<u64> {
        words
    }
}

impl PrimeField for Wide {
    fn pack(elements: &[Element], width: usize) -> Cow<'_, [u64]> {
        let mut words = vec![0; elements.len() * width];
        words.chunks_exact_mut(width).zip(elements).for_each(|(words, a)| a.read(words));
        words.into()
    }

    fn unpack(words: Vec<u64>, width: usize) -> Vec<Element> {
        let mut elements = vec![Element::ZERO; words.len() / width];
        elements.iter_mut().zip(words.chunks_exact(width)).for_each(|(a, words)| a.write(words));
        elements
    }
}

struct Extension<F: PrimeField> {
    base: F,
    /// Words in a coordinate.
    width: usize,
    modulus: Vec<F::Elem>,
    /// The two polynomials of [`for_barrett`].
    tail: Vec<F::Elem>,
    reciprocal: Vec<F::Elem>,
}

impl<F: PrimeField> Extension<F> {
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Adds the coefficients of `a·b` from `start` on to `sum`, as far as both go.
    fn add_window(&self, sum: &mut [F::Elem], start: usize, a: &[F::Elem], b: &[F::Elem]) {
        let (base, a, b) = (&self.base, trimmed(&self.base, a), trimmed(&self.base, b));
        if a.is_empty() || b.is_empty() || a.len() + b.len() - 1 <= start {
            return;
        }
        let mut window = vec![base.zero(); sum.len().min(a.len() + b.len() - 1 - start)];
        let is_long = a.len().min(b.len()) * base.cost() >= EXTENSION_TRANSFORM_DEGREE && !window.is_empty();
        if !(is_long && base.multiply_long(&mut window, start, a, b, &Control::default()) == Ok(true)) {
            base.convolve(&mut window, start, a, b);
        }
        base.add_each(&mut sum[..window.len()], &window);
    }
}

impl<F: PrimeField> Arithmetic for Extension<F> {
    type Value = Vec<F::Elem>;
    type Sum = Vec<F::Elem>;

    fn load(&self, a: &Element) -> Self::Value {
        let mut words = vec![0; self.degree() * self.width];
        a.read(&mut words);
        F::unpack(words, self.width)
    }

    fn store(&self, out: &mut Element, a: &Self::Value) {
        out.write(&F::pack(a, self.width));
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
        inverse_modulo(&self.base, a, &self.modulus).unwrap_or_else(|| a.clone())
    }

    fn empty(&self) -> Self::Sum {
        vec![self.base.zero(); 2 * self.degree() - 1]
    }

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value) {
        self.add_window(sum, 0, a, b);
    }

    fn scales_by_matrix(&self, len: usize) -> bool {
        self.width == 1 && len >= MATRIX_USES && self.degree() < EXTENSION_TRANSFORM_DEGREE
    }

    /// The matrix of the product by `c` spares each reduction.
    fn add_multiples(&self, y: &mut [Element], c: &Self::Value, x: &[Element]) {
        let (base, k, mut rows) = (&self.base, self.degree(), c.clone());
        let has_matrix = self.scales_by_matrix(y.len());
        for start in (k..k * k).step_by(k).filter(|_| has_matrix) {
            rows.push(base.zero());
            rows.extend_from_within(start - k..start - 1);
            let top = rows[start - 1].clone();
            base.add_scaled(&mut rows[start..][..self.tail.len()], &top, &self.tail);
        }
        for (y, x) in y.iter_mut().zip(x) {
            let (x, mut product) = (self.load(x), vec![base.zero(); k]);
            match has_matrix {
                true => base.combine_rows(&mut product, trimmed(base, &x), &rows, k),
                false => product = self.mul(&x, c),
            }
            base.add_each(&mut product, &self.load(y));
            self.store(y, &product);
        }
    }

    /// Barrett's method.
    fn reduce(&self, mut sum: Self::Sum) -> Self::Value {
        let (low, high) = sum.split_at_mut(self.degree());
        let mut quotient = high.to_vec();
        self.add_window(&mut quotient, self.degree(), high, &self.reciprocal);
        self.add_window(low, 0, &quotient, &self.tail);
        sum.truncate(self.degree());
        sum
    }

    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        let spread = |slot: &mut [F::Elem], a: &Element| slot.swap_with_slice(&mut self.load(a));
        let gather = |out: &mut Element, slot: &[F::Elem]| self.store(out, &self.reduce(slot.to_vec()));
        let kronecker = Kronecker { base: &self.base, degree: self.degree(), cost: self.nanoseconds() };
        kronecker.multiply(out, start, [a, b], spread, gather, control)
    }

    fn nanoseconds(&self) -> usize {
        let products = self.degree() * (self.degree() + 10).min(2 * EXTENSION_TRANSFORM_DEGREE);
        150 + if self.width == 1 { products / 5 } else { products * self.base.cost() }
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
/// None if they have a common factor.
pub fn inverse_modulo<F: Field>(field: &F, a: &[F::Elem], modulus: &[F::Elem]) -> Option<Vec<F::Elem>> {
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
    field.scale(&mut small.1, &field.inv(small.0.first()?));
    Some(small.1)
}
