//! The ways in which the engine splits a polynomial.

use crate::control::Control;
use crate::factor::{self, FactorMethod, Piece, SQUAREFREE, Splitting};
use crate::modular::Attempt;
use crate::sparse::Sparse;

/// How to split a polynomial. It is data, so that it can be done again over a larger field.
#[derive(Clone, Copy, Debug)]
pub enum Job {
    Root(u64),
    Squarefree,
    Factor(FactorMethod),
    /// Factoring a polynomial that is known to be square-free, with no detour through a subfield.
    Split,
}

impl Job {
    pub(super) fn run<D: Splitting>(
        self,
        domain: &D,
        f: &Sparse<D::Elem>,
        control: &Control,
    ) -> Attempt<Vec<Piece<D::Elem>>> {
        Ok(match self {
            Self::Root(k) => vec![Piece::plain(factor::root(domain, f, k, control)?).raised(k)],
            Self::Squarefree => factor::squarefree(domain, f, control)?,
            Self::Factor(method) => factor::factor(domain, f, method, control)?,
            Self::Split => factor::refine(domain, f, SQUAREFREE, FactorMethod::Auto, control)?,
        })
    }
}
