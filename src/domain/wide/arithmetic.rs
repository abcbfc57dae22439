//! What one kind of field supplies: unpacked values, and sums of products that are reduced once.

use super::Element;
use crate::domain::Int;

pub trait Arithmetic: Send + Sync + 'static {
    /// An element, unpacked for arithmetic.
    type Value: Clone;
    /// A sum of products, not yet reduced.
    type Sum;
    /// Whether the compiler can spread a run of `accumulate` over vector lanes.
    const VECTORIZES: bool = false;

    fn load(&self, a: &Element) -> Self::Value;
    /// Overwrites an element of this field.
    fn store(&self, out: &mut Element, a: &Self::Value);
    /// The value with these coordinates, each in `0..p`; those left out are 0.
    fn value(&self, coordinates: &[Int]) -> Self::Value;
    fn coordinates(&self, a: &Self::Value) -> Vec<Int>;

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// The inverse of a value that is not zero.
    fn inv(&self, a: &Self::Value) -> Self::Value;

    fn empty(&self) -> Self::Sum;
    /// `sum += a·b`.
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Value, b: &Self::Value);
    fn reduce(&self, sum: Self::Sum) -> Self::Value;
    /// Rough nanoseconds for one product.
    fn nanoseconds(&self) -> usize;

    /// How many products a sum can hold; at least [`LEAST_CAPACITY`].
    #[inline(always)]
    fn capacity(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        let mut sum = self.empty();
        self.accumulate(&mut sum, a, b);
        self.reduce(sum)
    }
}

/// The products in a step of Euclid's algorithm, which are summed without asking.
pub const LEAST_CAPACITY: usize = 3;

/// A sum of products of words, in three words.
#[derive(Clone, Copy, Default)]
pub struct Column {
    pub low: u128,
    pub high: u64,
}

impl Column {
    #[inline(always)]
    pub fn add(&mut self, n: u128) {
        let (low, carry) = self.low.overflowing_add(n);
        *self = Self { low, high: self.high.wrapping_add(u64::from(carry)) };
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a) * u128::from(b));
    }

    /// All but the lowest word.
    #[inline(always)]
    pub fn carry(&self) -> u128 {
        self.low >> 64 | u128::from(self.high) << 64
    }
}

/// A coordinate in a field whose characteristic fits a word.
#[inline]
pub fn word(coordinate: &Int) -> u64 {
    crate::domain::integer::limbs(coordinate).1.first().copied().unwrap_or(0)
}
