//! The terms and the factors that are fractions.

use super::{Frame, Parser};
use crate::control::Control;
use crate::error::Result;
use crate::frac::{self, Frac};
use crate::ring::Poly;
use crate::text::scalar::{Scalar, balanced};

impl<S: Scalar> Parser<'_, '_, S> {
    pub(super) fn summand_count(&self) -> usize {
        self.summands.as_ref().map_or(0, |summands| summands.len())
    }

    /// Multiplies the open term by `base^exponent`. The base was read from the byte `start`.
    pub(super) fn push_fraction(&mut self, base: &Frac, exponent: i64, start: usize) -> Result<()> {
        if exponent < 0 && base.is_zero() {
            return Err(self.zero_divisor(start));
        }
        let control = self.priced.control;
        control.push(&mut self.fractions, frac::pow(base, exponent, control)?)
    }

    /// Ends the open term, which has these polynomials above and below beside its fractions.
    pub(super) fn push_summand(&mut self, sides: [Vec<Poly>; 2]) -> Result<()> {
        let control = self.priced.control;
        for (side, exponent) in sides.iter().zip([1, -1]) {
            for f in side {
                self.push_fraction(&Frac::from_poly(f, control)?, exponent, self.frame.term)?;
            }
        }
        let factors = self.fractions.drain(self.frame.factors.fractions..).collect();
        let product = balanced(factors, |a, b| frac::mul(a, b, control))?;
        let product = product.unwrap_or_else(|| Frac::integer(self.ring, 1));
        self.summands.as_mut().map_or(Ok(()), |summands| control.push(summands, product))
    }

    /// Makes a factor of the sum in parentheses that has just ended.
    pub(super) fn close_fractions(&mut self, inner: &Frame, exponent: i64) -> Result<()> {
        let rest = self.sums.take(inner.sum, &self.priced)?;
        let summands = self.summands.as_mut().map(|summands| summands.split_off(inner.summands));
        let sum = total(summands.unwrap_or_default(), &rest, self.priced.control)?;
        self.push_fraction(&sum, exponent, inner.open)
    }
}

/// The sum of some fractions and a polynomial.
pub(super) fn total(mut summands: Vec<Frac>, rest: &Poly, control: &Control) -> Result<Frac> {
    if !rest.is_zero() {
        control.push(&mut summands, Frac::from_poly(rest, control)?)?;
    }
    frac::sum(rest.ring(), &summands, control)
}
