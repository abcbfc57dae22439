//! Roots, square-free parts and irreducible factors.
//!
//! The functions here return canonical polynomials with their multiplicities, in no order. Below this file all work
//! ignores monomial and scalar content.

mod bivariate;
mod image;
mod inflation;
mod inseparable;
mod irreducible;
mod lift;
mod method;
mod piece;
mod recover;
mod root;
mod shortcuts;
mod splitting;
mod squarefree;
mod steps;
mod survey;
mod univariate;

pub use method::FactorMethod;
pub use piece::{Piece, SQUAREFREE};
pub use recover::unit;
pub use root::root;
pub use splitting::Splitting;
pub use survey::conjugates;

use crate::control::{Control, Stage};
use crate::modular::{Attempt, Ground, Input};
use crate::sparse::Sparse;
use piece::{IRREDUCIBLE, Known, Recursion, UNKNOWN};

/// The square-free parts of `f`, which is not zero: pairwise coprime, and each variable that divides it.
pub fn squarefree<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    with_variables(domain, f, control, |input| squarefree::parts(domain, input, control))
}

/// The irreducible factors of `f`, which is not zero. One may be listed twice.
pub fn factor<D: Splitting>(
    domain: &D,
    f: &Sparse<D::Elem>,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    refine(domain, f, UNKNOWN, method, control)
}

/// The same for a polynomial of which this much is known.
pub fn refine<D: Splitting>(
    domain: &D,
    f: &Sparse<D::Elem>,
    known: Known,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    with_variables(domain, f, control, |input| {
        let recursion = Recursion { ground: auto, residues: auto };
        irreducible::factors(domain, input, known, method, &recursion, control)
    })
}

fn auto<D: Splitting>(domain: &D, f: &Sparse<D::Elem>, control: &Control) -> Attempt<Vec<Piece<D::Elem>>> {
    factor(domain, f, FactorMethod::Auto, control)
}

/// The variables that divide `f`, and what `split` makes of the rest unless that is a constant.
fn with_variables<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    control: &Control,
    split: impl FnOnce(&Input<D::Elem>) -> Attempt<Vec<Piece<D::Elem>>>,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let _stage = control.stage(Stage::Prepare);
    let input = Input::new(f, control)?;
    let mut pieces = if f.len() > 1 { split(&input)? } else { Vec::new() };
    for (variable, &valuation) in
        input.support.low.iter().enumerate().filter(|&(_, &valuation)| valuation > 0)
    {
        control.tick(2 * f.nvars())?;
        let exponents: Vec<u32> = (0..f.nvars()).map(|other| u32::from(other == variable)).collect();
        pieces.push(Piece::new(Sparse::term(domain.one(), &exponents), valuation.into(), IRREDUCIBLE));
    }
    Ok(pieces)
}
