//! What one kind of field supplies: unpacked values, and sums of products that are reduced once.

use super::Element;
use crate::control::Control;
use crate::domain::Int;
use crate::error::Result;

pub trait Arithmetic: Send + Sync + 'static {
    /// An element, unpacked for arithmetic.
    type Value: Clone;
    /// A sum of products, not yet reduced.
    type Sum;
    /// Whether loops over `accumulate` gain by being compiled for the vector unit.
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

    /// Whether [`Self::add_multiples`] gains on a slice of this length.
    fn scales_by_matrix(&self, _len: usize) -> bool {
        false
    }

    /// `y[i] += c·x[i]`.
    #[inline(always)]
    fn add_multiples(&self, y: &mut [Element], c: &Self::Value, x: &[Element]) {
        for (y, x) in y.iter_mut().zip(x) {
            self.store(y, &self.add(&self.load(y), &self.mul(&self.load(x), c)));
        }
    }

    /// As in [`Field`](crate::domain::Field).
    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool>;
}

/// The products in a step of Euclid's algorithm, which are summed without asking.
pub const LEAST_CAPACITY: usize = 3;

/// A coordinate in a field whose characteristic fits a word.
#[inline]
pub fn word(coordinate: &Int) -> u64 {
    crate::domain::integer::limbs(coordinate).1.first().copied().unwrap_or(0)
}
