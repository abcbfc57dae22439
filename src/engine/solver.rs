//! The domains that users compute over, and how a job is run over each.

use std::cmp::Ordering;

use super::extension;
use super::job::Job;
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, Integers, NumberField};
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

impl Solver for Integers {
    fn solve(&self, job: Job, f: &Sparse<Int>, control: &Control) -> Result<Vec<Piece<Int>>> {
        job.run(self, f, control).map_err(Failure::into_error)
    }

    fn compare(&self, a: &Int, b: &Int) -> Ordering {
        a.cmp(b)
    }
}

impl<F: FiniteField> Solver for F {
    fn gcd<'a>(
        &'a self,
        polys: [&'a Sparse<F::Elem>; 2],
        method: GcdMethod,
        wants_cofactors: bool,
        control: &Control,
    ) -> Result<Divided<'a, F::Elem>> {
        extension::gcd(self, polys, method, wants_cofactors, control)
    }

    fn solve(&self, job: Job, f: &Sparse<F::Elem>, control: &Control) -> Result<Vec<Piece<F::Elem>>> {
        extension::solve(self, job, f, control)
    }

    /// By coordinates, that of the highest power of the generator first.
    fn compare(&self, a: &F::Elem, b: &F::Elem) -> Ordering {
        self.coordinates(a).iter().rev().cmp(self.coordinates(b).iter().rev())
    }
}

impl Solver for NumberField {
    fn solve(&self, job: Job, f: &Sparse<Self::Elem>, control: &Control) -> Result<Vec<Piece<Self::Elem>>> {
        job.run(self, f, control).map_err(Failure::into_error)
    }

    /// By coordinates, that of the highest power of the generator first.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        self.sub(a, b)
            .numerators()
            .iter()
            .rfind(|n| !n.is_zero())
            .map_or(Ordering::Equal, |top| top.cmp(&Int::ZERO))
    }
}
