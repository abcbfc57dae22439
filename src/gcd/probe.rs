//! The two inputs of a gcd at a random point of one place.

use super::problem::Problem;
use crate::control::Control;
use crate::domain::Coefficient;
use crate::error::Result;
use crate::interp::point::Point;
use crate::modular::{Attempt, Ground, Places, Residue, Unlucky};

pub struct Probe<'p, 'a, D: Ground> {
    pub problem: &'p Problem<'a, D>,
    pub places: &'p D::Places,
    pub point: Point<Residue<D>>,
}

impl<'p, 'a, D: Ground> Probe<'p, 'a, D> {
    #[inline]
    pub fn random(problem: &'p Problem<'a, D>, places: &'p D::Places, control: &Control) -> Result<Self> {
        let supports = problem.inputs.each_ref().map(|input| &input.support);
        Ok(Self { problem, places, point: Point::random(places.field(), &supports, None, control)? })
    }

    /// Writes the values of some terms of the input on `side`, from `start`, and `indices` as `Point::multiply` does.
    pub fn evaluate(
        &self,
        side: usize,
        start: usize,
        values: &mut [Residue<D>],
        indices: &mut [u32],
        control: &Control,
    ) -> Attempt<()> {
        let poly = self.problem.inputs[side].poly;
        control.tick(values.len() * (poly.coefficients[start].linear_cost() / 4))?;
        if !self.places.reduce(values, &poly.coefficients[start..start + values.len()]) {
            return Err(Unlucky::Prime.into());
        }
        Ok(self.point.multiply(
            self.places.field(),
            (side, &poly.monomials),
            start,
            values,
            indices,
            control,
        )?)
    }
}
