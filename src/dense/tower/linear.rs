//! An embedding as a linear map over the prime field, which serves for any pair of fields.

use crate::control::Control;
use crate::domain::{Domain, Field, FiniteField, Int, Wide, WideElement};
use crate::error::{Error, ErrorKind, Result};

/// The span of `k` independent elements of `W`, with coordinates in both directions.
pub struct Span<W: FiniteField> {
    basis: Vec<W::Elem>,
    prime_field: Wide,
    /// `k` of the coordinates in `W`, which determine an element of the span.
    pivots: Vec<usize>,
    /// Row `j` gives, in the basis, the element of the span that is 1 at pivot `j` and 0 at the others.
    inverse: Vec<WideElement>,
}

impl<W: FiniteField> Span<W> {
    /// Gauss–Jordan elimination: `O(k²·n)` operations in the prime field, for `W` of degree `n`.
    pub fn new(field: &W, basis: Vec<W::Elem>, control: &Control) -> Result<Self> {
        let (prime_field, k, n) = (Wide::prime(&field.characteristic()), basis.len(), field.degree());
        let mut rows = Vec::with_capacity(k);
        for (j, element) in basis.iter().enumerate() {
            let mut row = control.vec(prime_field.zero(), n + k)?;
            control.tick(20 * n * prime_field.cost())?;
            prime_field.reduce_each(&mut row[..n], &field.coordinates(element));
            row[n + j] = prime_field.one();
            rows.push(row);
        }
        let mut pivots = Vec::with_capacity(k);
        for j in 0..k {
            let mut row = std::mem::take(&mut rows[j]);
            let pivot = row[..n].iter().position(|c| !prime_field.is_zero(c));
            let pivot =
                pivot.ok_or_else(|| Error::new(ErrorKind::Internal, "a subfield's basis is dependent"))?;
            let inverse = prime_field.inv(&row[pivot]);
            prime_field.scale(&mut row, &inverse);
            for other in
                rows.iter_mut().filter(|other| other.get(pivot).is_some_and(|c| !prime_field.is_zero(c)))
            {
                control.tick((n + k) * prime_field.cost())?;
                let factor = prime_field.neg(&other[pivot]);
                prime_field.add_scaled(other, &factor, &row);
            }
            rows[j] = row;
            pivots.push(pivot);
        }
        let mut inverse = control.with_capacity(k * k)?;
        rows.into_iter().for_each(|row| inverse.extend(row.into_iter().skip(n)));
        Ok(Self { basis, prime_field, pivots, inverse })
    }

    /// Rough nanoseconds for a call of either method.
    pub fn cost(&self, field: &W) -> usize {
        100 + self.basis.len() * (20 + field.cost() + self.basis.len() * self.prime_field.cost())
    }

    /// The element with these coordinates in the basis.
    pub fn element(&self, field: &W, coordinates: &[Int]) -> W::Elem {
        let terms = coordinates.iter().zip(&self.basis).filter(|(c, _)| !c.is_zero());
        terms.fold(field.zero(), |sum, (c, element)| match c.is_one() {
            true => field.add(&sum, element),
            false => field.add(&sum, &field.mul(&field.with_coordinates(std::slice::from_ref(c)), element)),
        })
    }

    /// The coordinates of `a` in the basis, if it lies in the span.
    pub fn coordinates(&self, field: &W, a: &W::Elem) -> Option<Vec<Int>> {
        let (all, k) = (field.coordinates(a), self.basis.len());
        let known: Vec<_> = self.pivots.iter().map(|&pivot| self.prime_field.integer(&all[pivot])).collect();
        let mut solved = vec![self.prime_field.zero(); k];
        self.prime_field.combine_rows(&mut solved, &known, &self.inverse, k);
        let coordinates: Vec<Int> = solved.iter().flat_map(|c| self.prime_field.coordinates(c)).collect();
        (self.element(field, &coordinates) == *a).then_some(coordinates)
    }
}
