//! How a job is run over each domain: directly, in its prime field, or in a larger field.

use std::cmp::Ordering;

use super::job::Job;
use super::solver::Solver;
use super::{extension, ideals, subfield};
use crate::control::Control;
use crate::dense::tower::{self, PrimeField};
use crate::domain::{Domain, FiniteField, Int, Integers, NumberField};
use crate::error::Result;
use crate::factor::Piece;
use crate::gcd::{self, Divided, GcdMethod};
use crate::modular::Failure;
use crate::sparse::Sparse;
use crate::thresholds;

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
        if self.degree() > 1 {
            let below = match tower::prime_field(self) {
                PrimeField::Word(descent) => {
                    subfield::gcd(self, &descent, polys, method, wants_cofactors, control)
                }
                PrimeField::Wide(descent) => {
                    subfield::gcd(self, &descent, polys, method, wants_cofactors, control)
                }
            };
            if let Some(divided) = below? {
                return Ok(divided);
            }
        }
        extension::gcd(self, polys, method, wants_cofactors, control)
    }

    fn solve(&self, job: Job, f: &Sparse<F::Elem>, control: &Control) -> Result<Vec<Piece<F::Elem>>> {
        let directly = |job, f: &_| extension::solve(self, job, f, control);
        if self.degree() == 1 {
            return directly(job, f);
        }
        match tower::prime_field(self) {
            PrimeField::Word(descent) => {
                subfield::solve(self, self.degree(), &descent, job, f, directly, control)
            }
            PrimeField::Wide(descent) => {
                subfield::solve(self, self.degree(), &descent, job, f, directly, control)
            }
        }
    }

    /// By coordinates, that of the highest power of the generator first.
    fn compare(&self, a: &F::Elem, b: &F::Elem) -> Ordering {
        if self.degree() == 1
            && let Some((a, b)) = self.residue(a).zip(self.residue(b))
        {
            return a.cmp(&b);
        }
        self.coordinates(a).iter().rev().cmp(self.coordinates(b).iter().rev())
    }
}

impl Solver for NumberField {
    fn gcd<'a>(
        &'a self,
        polys: [&'a Sparse<Self::Elem>; 2],
        method: GcdMethod,
        wants_cofactors: bool,
        control: &Control,
    ) -> Result<Divided<'a, Self::Elem>> {
        if let Some(divided) = subfield::gcd(self, self, polys, method, wants_cofactors, control)? {
            return Ok(divided);
        }
        let [a, b] = polys.map(Sparse::len);
        if method == GcdMethod::Auto && a.min(b) > 1 && thresholds::ideals_pay(a + b, self.degree()) {
            return ideals::gcd(self, polys, control);
        }
        gcd::solve(self, polys, method, wants_cofactors, control).map_err(Failure::into_error)
    }

    fn solve(&self, job: Job, f: &Sparse<Self::Elem>, control: &Control) -> Result<Vec<Piece<Self::Elem>>> {
        let directly = |job: Job, f: &_| job.run(self, f, control).map_err(Failure::into_error);
        subfield::solve(self, self.degree(), self, job, f, directly, control)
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
