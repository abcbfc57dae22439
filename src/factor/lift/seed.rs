//! Seeds: one univariate image of an input, split into the images of its irreducible factors.
//!
//! Under a regularizing weight every factor has a monic image of positive degree. So an input has no more factors than
//! its seed, and divisors that match the seed's are irreducible. A seed may split too far (Demin and van der Hoeven,
//! Example 6.3), but by Hilbert's irreducibility theorem seldom does as its point grows more generic with each round.

use crate::control::Control;
use crate::error::Result;
use crate::interp::Tagged;
use crate::modular::{Ground, Input};

/// An input under a regularizing weight.
pub struct Problem<'a, E> {
    pub input: &'a Input<'a, E>,
    pub weight: &'a [i64],
    pub tagged: &'a Tagged<'a>,
}

pub struct Seed<E> {
    /// No coordinate is zero.
    pub point: Vec<E>,
    /// Coprime polynomials in the tagging variable, whose product is the image at `point` up to a scalar.
    pub factors: Vec<Vec<E>>,
}

impl<E> Seed<E> {
    /// For each factor, a likely multiple of the coefficient that leads it under the weight.
    pub fn hints<D: Ground<Elem = E>>(
        &self,
        domain: &D,
        problem: &Problem<E>,
        control: &Control,
    ) -> Result<Vec<E>> {
        let lead = &problem.input.poly.coefficients[problem.tagged.lead];
        self.factors
            .iter()
            .map(|factor| domain.scalar_gcd(lead, &factor[factor.len() - 1], control))
            .collect()
    }
}
