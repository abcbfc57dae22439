//! Divisors on their way to being irreducible, and what is known of each.

use crate::control::{Control, Method};
use crate::error::Result;
use crate::limits;
use crate::modular::{self, Attempt, Ground, Input};
use crate::sparse::Sparse;

/// A power of a canonical polynomial. Every step of factoring returns pieces whose product is its input, up to one term.
#[derive(Debug)]
pub struct Piece<E> {
    pub base: Sparse<E>,
    pub multiplicity: u64,
    pub known: Known,
}

/// What has been proved of a base.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub irreducible: bool,
    pub squarefree: bool,
    /// It was irreducible in the lattice of its support, so that going back there gains nothing.
    pub inflated: bool,
}

pub const UNKNOWN: Known = Known { irreducible: false, squarefree: false, inflated: false };
pub const SQUAREFREE: Known = Known { squarefree: true, ..UNKNOWN };
pub const IRREDUCIBLE: Known = Known { irreducible: true, ..SQUAREFREE };

impl Known {
    /// What follows for any divisor.
    pub fn inherited(self) -> Self {
        Self { inflated: false, ..self }
    }
}

impl<E> Piece<E> {
    pub fn new(base: Sparse<E>, multiplicity: u64, known: Known) -> Self {
        debug_assert!(multiplicity > 0 && (known.squarefree || !known.irreducible));
        Self { base, multiplicity, known }
    }

    /// A first power of which nothing is known.
    pub fn plain(base: Sparse<E>) -> Self {
        Self::new(base, 1, UNKNOWN)
    }

    pub fn raised(self, exponent: u64) -> Self {
        Self { multiplicity: self.multiplicity * exponent, ..self }
    }
}

/// First powers, of each of which `known` is true.
pub fn simple<E>(bases: impl IntoIterator<Item = Sparse<E>>, known: Known) -> Vec<Piece<E>> {
    bases.into_iter().map(|base| Piece::new(base, 1, known)).collect()
}

/// An input as its own only piece.
pub fn whole<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    control: &Control,
) -> Result<Vec<Piece<D::Elem>>> {
    Ok(simple([canonical_copy(domain, input, control)?], known))
}

/// An input that `proof` has shown to be irreducible.
pub fn proved<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    proof: Method,
    control: &Control,
) -> Result<Vec<Piece<D::Elem>>> {
    control.settled_by(proof);
    whole(domain, input, IRREDUCIBLE, control)
}

/// A content in one variable and its cofactor, with what is known of each.
pub fn of_content<D: Ground>(
    domain: &D,
    [content, rest]: [Sparse<D::Elem>; 2],
    known: [Known; 2],
    control: &Control,
) -> Result<Vec<Piece<D::Elem>>> {
    control.settled_by(Method::Content);
    let rest = modular::canonical(domain, rest, control)?;
    Ok(vec![Piece::new(content, 1, known[0]), Piece::new(rest, 1, known[1])])
}

pub fn canonical_copy<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let content = domain.content(&input.poly.coefficients, control)?;
    modular::divide_by_term(domain, input.poly.try_clone(control)?, &content, &input.support.low, control)
}

/// A way to break a polynomial into pieces.
pub type Splitter<D, E> = fn(&D, &Sparse<E>, &Control) -> Attempt<Vec<Piece<E>>>;

/// Irreducible factoring, for the methods that reduce to smaller cases of it.
pub struct Recursion<D: Ground> {
    pub ground: Splitter<D, D::Elem>,
    pub residues: Splitter<D::Field, modular::Residue<D>>,
}

pub fn check_degree(degree: u64) -> Result<()> {
    limits::check("the degree of a univariate image to factor", degree.into(), limits::FACTOR_DEGREE as u128)
}
