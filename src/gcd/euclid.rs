//! One variable over a finite field. There Euclid's algorithm is exact, so its answer needs no point and no check.

use super::problem::{Divided, Problem};
use crate::control::{Control, Stage};
use crate::domain::{Cases, Coefficient, Domain, FiniteField};
use crate::error::Result;
use crate::modular::{self, Ground};
use crate::sparse::{self, Sparse};
use crate::{dense, limits};

/// Nothing unless the domain is a finite field and the inputs have one variable between them.
pub fn gcd<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Result<Option<Divided<'a, D::Elem>>> {
    let Some(variable) = modular::only_variable(&problem.inputs) else { return Ok(None) };
    let [a, b] = problem.ranges(variable);
    limits::check("the degree of a univariate image", a.max(b).into(), limits::GCD_DEGREE as u128)?;
    let _stage = control.stage(Stage::Images);
    let gcd = problem.domain.select(Euclid { variable, control }, problem.polys())?;
    gcd.map(|gcd| problem.proved(gcd, control)).transpose()
}

struct Euclid<'a> {
    variable: usize,
    control: &'a Control,
}

impl<'a> Cases<'a> for Euclid<'a> {
    type Input<E: Coefficient> = [&'a Sparse<E>; 2];
    type Output<E: Coefficient> = Result<Option<Sparse<E>>>;

    fn any<D: Domain>(self, _: &D, _: Self::Input<D::Elem>) -> Self::Output<D::Elem> {
        Ok(None)
    }

    fn finite_field<F: FiniteField>(self, field: &F, [a, b]: Self::Input<F::Elem>) -> Self::Output<F::Elem> {
        let Self { variable, control } = self;
        let mut pair =
            [sparse::to_dense(field, a, variable, control)?, sparse::to_dense(field, b, variable, control)?];
        dense::gcd_in_place(field, &mut pair, control)?;
        let [mut gcd, _] = pair;
        dense::make_monic(field, &mut gcd);
        sparse::from_dense(field, gcd, a.layout(), variable, control).map(Some)
    }
}
