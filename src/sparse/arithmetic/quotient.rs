//! What the methods of division share: where the terms of a quotient may lie, and the watch over its length.

use super::sums::{Ending, Step};
use crate::error::Result;
use crate::sparse::monomials::bounds::{Fields, Packed};
use crate::thresholds::WATCH_WORK;

/// Where the terms of a quotient may lie: the monomials of the dividend that can give one are in `low..=high`,
/// field by field.
pub struct Window {
    pub fields: Fields,
    pub low: Packed,
    pub high: Packed,
}

impl Window {
    #[inline]
    pub fn contains(&self, monomial: &[u64]) -> bool {
        let mut words = monomial.iter().zip(self.low.iter().zip(&self.high));
        words.all(|(&word, (&low, &high))| self.fields.is_between(word, low, high))
    }
}

/// Counts the terms of a quotient, and now and then asks whether to go on.
pub struct Watch<'a> {
    /// Told how many terms are new, and the bits of the last.
    review: &'a mut dyn FnMut(usize, usize) -> Result<bool>,
    /// The products that each term brings.
    products: usize,
    terms: usize,
}

impl<'a> Watch<'a> {
    pub fn new(products: usize, review: &'a mut dyn FnMut(usize, usize) -> Result<bool>) -> Self {
        Self { review, products, terms: 0 }
    }

    /// How the division ends with this step, if it does.
    #[inline(always)]
    pub fn ending(&mut self, step: Step) -> Result<Option<Ending>> {
        let bits = match step {
            Step::Term { bits } => bits,
            Step::Inexact => return Ok(Some(Ending::Stopped)),
            Step::Overflow => return Ok(Some(Ending::Overflow)),
        };
        self.terms += 1;
        let is_due = self.terms * (self.products + 8) * (1 + bits / 64) > WATCH_WORK;
        Ok((is_due && !(self.review)(std::mem::take(&mut self.terms), bits)?).then_some(Ending::Stopped))
    }
}
