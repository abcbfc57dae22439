//! What the engine asks of a domain that users compute over.

use std::cmp::Ordering;

use super::job::Job;
use crate::control::Control;
use crate::error::Result;
use crate::factor::Piece;
use crate::gcd::{self, Divided, GcdMethod};
use crate::modular::{Failure, Ground};
use crate::sparse::Sparse;

/// A domain that users compute over.
pub trait Solver: Ground {
    /// The gcd, with the cofactors at least where `wants_cofactors`.
    fn gcd<'a>(
        &'a self,
        polys: [&'a Sparse<Self::Elem>; 2],
        method: GcdMethod,
        wants_cofactors: bool,
        control: &Control,
    ) -> Result<Divided<'a, Self::Elem>> {
        gcd::solve(self, polys, method, wants_cofactors, control).map_err(Failure::into_error)
    }

    fn solve(&self, job: Job, f: &Sparse<Self::Elem>, control: &Control) -> Result<Vec<Piece<Self::Elem>>>;

    /// The order of coefficients, by which factors of one support are listed.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;
}
