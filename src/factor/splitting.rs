//! What factoring asks of each domain.

use super::bivariate;
use super::lift::iterated::Iterate;
use super::piece::{self, Piece, check_degree};
use super::survey::CheapImages;
use crate::control::Control;
use crate::domain::{Algebraic, Domain, FiniteField, Int, Integers, NumberField};
use crate::error::Result;
use crate::modular::{Attempt, Input, divide_by_term};
use crate::sparse::Sparse;
use crate::{dense, limits};

/// A ground over which polynomials can be factored.
pub trait Splitting: Iterate + CheapImages {
    /// The irreducible factors of a canonical square-free univariate polynomial.
    fn factor_dense(&self, f: &[Self::Elem], control: &Control) -> Result<Vec<Vec<Self::Elem>>>;

    /// The input without its monomial content, times the scalar that suits [`Self::factor_dense`] best.
    fn dense_multiple(&self, input: &Input<Self::Elem>, control: &Control) -> Result<Sparse<Self::Elem>> {
        piece::canonical_copy(self, input, control)
    }

    /// Fails if a polynomial of this degree and length is past the limit of [`Self::factor_dense`].
    fn check_dense_degree(&self, degree: u64, _terms: usize) -> Result<()> {
        check_degree(degree)
    }

    /// The pieces of an input in two variables, if the domain has a dense way to them.
    fn factor_bivariate(
        &self,
        _input: &Input<Self::Elem>,
        _control: &Control,
    ) -> Attempt<Option<Vec<Piece<Self::Elem>>>> {
        Ok(None)
    }
}

impl<F: FiniteField> Splitting for F {
    fn factor_dense(&self, f: &[F::Elem], control: &Control) -> Result<Vec<Vec<F::Elem>>> {
        dense::factor_squarefree(self, f, control)
    }

    fn factor_bivariate(
        &self,
        input: &Input<F::Elem>,
        control: &Control,
    ) -> Attempt<Option<Vec<Piece<F::Elem>>>> {
        bivariate::factor(self, input, control)
    }
}

impl Splitting for Integers {
    fn factor_dense(&self, f: &[Int], control: &Control) -> Result<Vec<Vec<Int>>> {
        dense::integer::factor_squarefree(f, control)
    }

    /// The factors of a binomial come from its exponent, at almost no cost.
    fn check_dense_degree(&self, degree: u64, terms: usize) -> Result<()> {
        if terms > 2 {
            return check_degree(degree);
        }
        limits::check("the degree of a binomial to factor", degree.into(), limits::BINOMIAL_DEGREE as u128)
    }
}

impl Splitting for NumberField {
    fn factor_dense(&self, f: &[Algebraic], control: &Control) -> Result<Vec<Vec<Algebraic>>> {
        dense::algebraic::factor_squarefree(self, f, control)
    }

    /// A monic multiple has far longer coefficients.
    fn dense_multiple(&self, input: &Input<Algebraic>, control: &Control) -> Result<Sparse<Algebraic>> {
        divide_by_term(self, input.poly.try_clone(control)?, &self.one(), &input.support.low, control)
    }
}
