//! The engine's entry points, for every coefficient domain.
//!
//! Answers are checked and canonical: over the integers gcds and contents have a positive leading coefficient and
//! factors are also primitive; over a field all are monic.

use crate::control::Control;
use crate::domain::{Domain, Int};
use crate::error::{Error, ErrorKind, Result};
use crate::sparse::{Monomials, Sparse};

/// A method for gcds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GcdMethod {
    /// The cheapest by estimate, with every shortcut.
    #[default]
    Auto,
    /// One variable at a time (Demin and van der Hoeven, Algorithm 3.1).
    Iterative,
    /// Through a regularizing weight (Algorithm 3.2).
    Weights,
}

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

/// `unit` times the product of the powers. Variables that divide the input are among the factors.
///
/// Factors are ordered by their number of terms, then by their monomials (greater first), then by their coefficients
/// (smaller first).
pub struct Factorization<E> {
    pub unit: E,
    pub factors: Vec<(Sparse<E>, u64)>,
}

/// A domain that users compute over: `Integers`, `Zp`, `Wide` or `NumberField`.
pub trait Solver: Domain {}

impl<D: Domain> Solver for D {}

fn pending<T>() -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, "this operation is not built yet"))
}

pub fn gcd<D: Solver>(
    _domain: &D,
    _a: &Sparse<D::Elem>,
    _b: &Sparse<D::Elem>,
    _method: GcdMethod,
    _control: &Control,
) -> Result<Sparse<D::Elem>> {
    pending()
}

/// The gcd, then each input divided by it.
pub fn gcd_cofactors<D: Solver>(
    _domain: &D,
    _a: &Sparse<D::Elem>,
    _b: &Sparse<D::Elem>,
    _method: GcdMethod,
    _control: &Control,
) -> Result<[Sparse<D::Elem>; 3]> {
    pending()
}

/// The gcd of the coefficients of `f` in `variable`, then `f` divided by it; both are 0 for 0.
pub fn content<D: Solver>(
    _domain: &D,
    _f: &Sparse<D::Elem>,
    _variable: usize,
    _control: &Control,
) -> Result<[Sparse<D::Elem>; 2]> {
    pending()
}

/// `(unit, root)` with `f = unit·root^k`, for `k ≥ 1`, or `NotExact`. For 0 they are 0 and 1.
pub fn root<D: Solver>(
    _domain: &D,
    _f: &Sparse<D::Elem>,
    _k: u64,
    _control: &Control,
) -> Result<(D::Elem, Sparse<D::Elem>)> {
    pending()
}

pub fn squarefree<D: Solver>(
    _domain: &D,
    _f: &Sparse<D::Elem>,
    _control: &Control,
) -> Result<Factorization<D::Elem>> {
    pending()
}

pub fn factor<D: Solver>(
    _domain: &D,
    _f: &Sparse<D::Elem>,
    _method: FactorMethod,
    _control: &Control,
) -> Result<Factorization<D::Elem>> {
    pending()
}

/// `a·b`, by interpolation where that wins.
pub fn product<D: Solver>(
    _domain: &D,
    _a: &Sparse<D::Elem>,
    _b: &Sparse<D::Elem>,
    _control: &Control,
) -> Result<Sparse<D::Elem>> {
    pending()
}

/// `a / b` if it is exact, for `b ≠ 0`, by interpolation where that wins.
pub fn quotient<D: Solver>(
    _domain: &D,
    _a: &Sparse<D::Elem>,
    _b: &Sparse<D::Elem>,
    _control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    pending()
}

/// A weight of small ecart under which this support, which is not empty, has one leading term.
pub fn regularizing_weight(_support: &Monomials, _control: &Control) -> Result<Vec<i64>> {
    pending()
}

/// `f` at the points `start·ratio^i`, for `i < count`.
pub fn evaluate_progression<D: Domain>(
    _domain: &D,
    _f: &Sparse<D::Elem>,
    _start: &[D::Elem],
    _ratio: &[D::Elem],
    _count: usize,
    _control: &Control,
) -> Result<Vec<D::Elem>> {
    pending()
}

/// A caller's polynomial: given a prime and points row by row, writes a value for each. `Ok(false)` asks for other
/// points or another prime.
pub type BlackBox<'a> = dyn FnMut(u64, &[u64], &mut [u64]) -> Result<bool> + 'a;

/// What is known of a black box, and the sizes at which it is given up as `TooLarge`.
pub struct BoxBounds<'a> {
    pub nvars: usize,
    /// The degree in each variable, if known.
    pub degrees: Option<&'a [u64]>,
    pub terms: u64,
    pub coefficient_bits: u64,
}

/// A black box over the rationals, as a numerator and a positive denominator.
pub fn interpolate_rational(
    _black_box: &mut BlackBox,
    _bounds: &BoxBounds,
    _control: &Control,
) -> Result<(Sparse<Int>, Int)> {
    pending()
}

/// A black box over a large word prime.
pub fn interpolate_modular(
    _field: &crate::domain::Zp,
    _black_box: &mut BlackBox,
    _bounds: &BoxBounds,
    _control: &Control,
) -> Result<Sparse<u64>> {
    pending()
}
