//! Divisors on their way to being irreducible, and what is known of each.

use super::lift::recover::Found;
use super::squarefree;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::modular::{Ground, Input};
use crate::sparse::Sparse;

#[derive(Clone, Copy, Default)]
pub struct Known {
    pub irreducible: bool,
    pub squarefree: bool,
    /// It was irreducible in the lattice of its support, so that going back there gains nothing.
    pub inflated: bool,
}

pub const IRREDUCIBLE: Known = Known { irreducible: true, squarefree: true, inflated: false };

/// Canonical divisors, with their multiplicities.
pub type Pieces<E> = Vec<(Sparse<E>, u64, Known)>;

pub fn pieces<E>(powers: impl IntoIterator<Item = (Sparse<E>, u64)>, known: Known) -> Pieces<E> {
    powers.into_iter().map(|(poly, multiplicity)| (poly, multiplicity, known)).collect()
}

/// An input that has been proved irreducible, and the name of the proof for the report.
pub fn proved<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    proof: &'static str,
    control: &Control,
) -> Result<Pieces<D::Elem>> {
    control.record(|report| report.method = proof);
    Ok(pieces([(squarefree::whole(domain, input, control)?, 1)], IRREDUCIBLE))
}

impl<E> Found<E> {
    /// The powers as irreducible pieces, and the rest as one of which `known` is true.
    pub fn into_pieces(self, known: Known) -> Pieces<E> {
        let mut found = pieces(self.powers, IRREDUCIBLE);
        found.extend(self.rest.map(|rest| (rest, 1, known)));
        found
    }
}

pub fn check_degree(degree: u64) -> Result<()> {
    limits::check("the degree of a univariate image to factor", degree.into(), limits::FACTOR_DEGREE as u128)
}
