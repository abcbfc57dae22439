//! The problems that the engine solves, and the domains that it solves them over.

use std::cmp::Ordering;

use super::extension;
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, Integers, NumberField};
use crate::error::Result;
use crate::factor::{self, FactorMethod, Piece, Splitting};
use crate::gcd::{self, GcdMethod};
use crate::modular::{Attempt, Failure};
use crate::sparse::Sparse;

/// What to compute. It is data, so that it can be done again over a larger field.
#[derive(Clone, Copy, Debug)]
pub enum Job {
    Gcd(GcdMethod),
    Cofactors(GcdMethod),
    Content(usize),
    Root(u64),
    Squarefree,
    Factor(FactorMethod),
}

impl Job {
    pub(super) fn run<D: Splitting>(
        self,
        domain: &D,
        inputs: &[&Sparse<D::Elem>],
        control: &Control,
    ) -> Attempt<Vec<Piece<D::Elem>>> {
        let (f, once) = (inputs[0], Piece::plain);
        Ok(match self {
            Self::Gcd(method) => vec![once(gcd::gcd(domain, f, inputs[1], method, control)?)],
            Self::Cofactors(method) => {
                gcd::gcd_cofactors(domain, f, inputs[1], method, control)?.map(once).into()
            }
            Self::Content(variable) => gcd::content(domain, f, variable, control)?.map(once).into(),
            Self::Root(k) => vec![once(factor::root(domain, f, k, control)?).raised(k)],
            Self::Squarefree => factor::squarefree(domain, f, control)?,
            Self::Factor(method) => factor::factor(domain, f, method, control)?,
        })
    }
}

/// A domain that users compute over.
pub trait Solver: Domain {
    fn solve(
        &self,
        job: Job,
        inputs: &[&Sparse<Self::Elem>],
        control: &Control,
    ) -> Result<Vec<Piece<Self::Elem>>>;

    /// The order of coefficients, by which factors of one support are listed.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;
}

impl Solver for Integers {
    fn solve(&self, job: Job, inputs: &[&Sparse<Int>], control: &Control) -> Result<Vec<Piece<Int>>> {
        job.run(self, inputs, control).map_err(Failure::into_error)
    }

    fn compare(&self, a: &Int, b: &Int) -> Ordering {
        a.cmp(b)
    }
}

impl<F: FiniteField> Solver for F {
    fn solve(&self, job: Job, inputs: &[&Sparse<F::Elem>], control: &Control) -> Result<Vec<Piece<F::Elem>>> {
        extension::solve(self, job, inputs, control)
    }

    /// By coordinates, that of the highest power of the generator first.
    fn compare(&self, a: &F::Elem, b: &F::Elem) -> Ordering {
        self.coordinates(a).iter().rev().cmp(self.coordinates(b).iter().rev())
    }
}

impl Solver for NumberField {
    fn solve(
        &self,
        job: Job,
        inputs: &[&Sparse<Self::Elem>],
        control: &Control,
    ) -> Result<Vec<Piece<Self::Elem>>> {
        job.run(self, inputs, control).map_err(Failure::into_error)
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
