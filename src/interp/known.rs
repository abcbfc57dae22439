//! Interpolation on a known support (Demin and van der Hoeven, section 2.3 and Remark 3.4).
//!
//! It takes one value for each term. The cost is quadratic on few terms and quasi-linear on many.

use super::prony::divide_each;
use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::modular::{Attempt, Unlucky};

/// A transposed Vandermonde system, ready for any number of sequences `Σ coefficient·base·node^i`.
pub struct Vandermonde<'a, E> {
    nodes: &'a [E],
    /// The monic polynomial whose roots are the nodes.
    polynomial: Vec<E>,
    /// For each term, the inverse of its base times the slope of that polynomial.
    scales: Vec<E>,
}

impl<'a, E: Clone> Vandermonde<'a, E> {
    /// Unlucky if two nodes are equal. No bases stand for ones.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        nodes: &'a [E],
        bases: &[E],
        control: &Control,
    ) -> Attempt<Self> {
        let polynomial = dense::from_roots(field, nodes, control)?;
        let mut slopes =
            dense::evaluate_many(field, &dense::differentiate(field, &polynomial, control)?, nodes, control)?;
        field.mul_each(&mut slopes[..bases.len()], bases);
        let mut scales = control.vec(field.one(), nodes.len())?;
        if !divide_each(field, &mut scales, slopes, control)? {
            return Err(Unlucky::Point.into());
        }
        Ok(Self { nodes, polynomial, scales })
    }

    /// The coefficients. Unlucky if there is a value to spare, and it shows a term that the support lacks.
    pub fn solve<F: Field<Elem = E>>(&self, field: &F, values: &[E], control: &Control) -> Attempt<Vec<E>> {
        let terms = self.nodes.len();
        control.tick(10 + terms * field.cost())?;
        if values.len() > terms && !field.is_zero(&field.dot(&self.polynomial, &values[..=terms])) {
            return Err(Unlucky::Point.into());
        }
        let mut reversed = control.copy(&values[..terms])?;
        if reversed.iter().all(|value| field.is_zero(value)) {
            return Ok(reversed);
        }
        reversed.reverse();
        let mut numerator = control.vec(field.zero(), terms)?;
        dense::mul_window(field, &mut numerator, terms, &self.polynomial, &reversed, control)?;
        let mut coefficients = dense::evaluate_many(field, &numerator, self.nodes, control)?;
        field.mul_each(&mut coefficients, &self.scales);
        Ok(coefficients)
    }
}
