//! Roots, square-free parts and irreducible factors.
//!
//! The functions here return canonical polynomials with their multiplicities, in no order. Below this file all work
//! ignores monomial and scalar content.

mod bivariate;
mod inseparable;
mod irreducible;
mod lift;
mod pieces;
mod root;
mod shortcuts;
mod squarefree;

pub use lift::recover::unit;
pub use lift::seed::Splitting;
pub use root::root;

use crate::control::{Control, Stage};
use crate::modular::{Attempt, Ground, Input};
use crate::sparse::Sparse;

/// A method for irreducible factorization.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorMethod {
    /// The cheapest by estimate, with every shortcut.
    #[default]
    Auto,
    /// Hensel lifting one variable at a time (Demin and van der Hoeven, Algorithms 6.1 to 6.3).
    Iterated,
    /// Hensel lifting from faces of the Newton polytope (Algorithms 7.1 and 7.2, sections 7.4 and 7.5).
    Projective,
    /// Matching factors along a homotopy (Algorithm 7.3).
    Homotopy,
    /// One Hensel lift whose coefficients are power sums of the exponents.
    Moments,
}

/// Polynomials with their multiplicities.
pub type Powers<E> = Vec<(Sparse<E>, u64)>;

/// The square-free parts of `f`, which is not zero: pairwise coprime, and each variable that divides it.
pub fn squarefree<D: Ground>(domain: &D, f: &Sparse<D::Elem>, control: &Control) -> Attempt<Powers<D::Elem>> {
    with_variables(domain, f, control, |input| squarefree::parts(domain, input, control))
}

/// The irreducible factors of `f`, which is not zero. One may be listed twice.
pub fn factor<D: Splitting>(
    domain: &D,
    f: &Sparse<D::Elem>,
    method: FactorMethod,
    control: &Control,
) -> Attempt<Powers<D::Elem>> {
    with_variables(domain, f, control, |input| irreducible::factors(domain, input, method, control))
}

/// The variables that divide `f`, and what `split` makes of the rest unless that is a constant.
fn with_variables<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    control: &Control,
    split: impl FnOnce(&Input<D::Elem>) -> Attempt<Powers<D::Elem>>,
) -> Attempt<Powers<D::Elem>> {
    let _stage = control.stage(Stage::Prepare);
    let input = Input::new(f, control)?;
    let mut powers = if f.len() > 1 { split(&input)? } else { Vec::new() };
    for (variable, &valuation) in
        input.support.low.iter().enumerate().filter(|&(_, &valuation)| valuation > 0)
    {
        control.tick(2 * f.nvars())?;
        let exponents: Vec<u32> = (0..f.nvars()).map(|other| u32::from(other == variable)).collect();
        powers.push((Sparse::term(domain.one(), &exponents), valuation.into()));
    }
    Ok(powers)
}
