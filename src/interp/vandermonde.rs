//! Interpolation on a known support (Demin and van der Hoeven, section 2.3 and Remark 3.4).
//!
//! It takes one value for each term. The cost is quadratic on few terms and quasi-linear on many.

use std::borrow::Cow;

use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::error::Result;
use crate::modular::{Attempt, Unlucky};

/// A transposed Vandermonde system, ready for any number of sequences `Σ coefficient·base·node^i`.
pub struct Vandermonde<'a, E: Clone> {
    nodes: &'a [E],
    /// A polynomial whose roots are the nodes.
    polynomial: Cow<'a, [E]>,
    /// For each term, the inverse of its base times the slope of that polynomial. Empty for a lone term with base 1.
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
        Self::with_polynomial(field, dense::from_roots(field, nodes, control)?.into(), nodes, bases, control)
    }

    fn with_polynomial<F: Field<Elem = E>>(
        field: &F,
        polynomial: Cow<'a, [E]>,
        nodes: &'a [E],
        bases: &[E],
        control: &Control,
    ) -> Attempt<Self> {
        if nodes.len() <= 1 && bases.is_empty() {
            return Ok(Self { nodes, polynomial, scales: Vec::new() });
        }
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
        if self.scales.is_empty() || reversed.iter().all(|value| field.is_zero(value)) {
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

/// The weights of `nodes` in a sequence that obeys `polynomial`, whose roots they are.
pub fn weights<F: Field>(
    field: &F,
    polynomial: &[F::Elem],
    values: &[F::Elem],
    nodes: &[F::Elem],
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    Vandermonde::with_polynomial(field, polynomial.into(), nodes, &[], control)?.solve(
        field,
        &values[..nodes.len()],
        control,
    )
}

/// Turns numerators into quotients with few inversions. Returns false, having done nothing, if a denominator is zero.
pub fn divide_each<F: Field>(
    field: &F,
    numerators: &mut [F::Elem],
    mut denominators: Vec<F::Elem>,
    control: &Control,
) -> Result<bool> {
    if denominators.iter().any(|denominator| field.is_zero(denominator)) {
        return Ok(false);
    }
    for (numerators, denominators) in numerators.chunks_mut(4096).zip(denominators.chunks_mut(4096)) {
        control.tick(8 * numerators.len() * field.cost())?;
        field.invert_each(denominators);
        field.mul_each(numerators, denominators);
    }
    Ok(true)
}
