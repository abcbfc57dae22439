//! The engine's entry points, for every coefficient domain.
//!
//! Answers are checked and canonical: over the integers gcds and contents have a positive leading coefficient and
//! factors are also primitive; over a field all are monic.

mod extension;
mod job;

pub use job::Solver;

use crate::control::Control;
use crate::domain::{Domain, Int};
use crate::error::{Error, ErrorKind, Result};
pub use crate::factor::FactorMethod;
use crate::factor::{self, Powers};
pub use crate::gcd::GcdMethod;
use crate::sparse::{self, Monomials, Sparse, Support, Weight};
use job::Job;

/// `unit` times the product of the powers. Variables that divide the input are among the factors.
///
/// Factors are ordered by their number of terms, then by their monomials (greater first), then by their coefficients
/// (smaller first).
pub struct Factorization<E> {
    pub unit: E,
    pub factors: Vec<(Sparse<E>, u64)>,
}

fn pending<T>() -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, "this operation is not built yet"))
}

/// The answers of a job that has a fixed number of them.
fn answers<D: Solver, const N: usize>(
    domain: &D,
    job: Job,
    inputs: &[&Sparse<D::Elem>],
    control: &Control,
) -> Result<[Sparse<D::Elem>; N]> {
    let mut answers = domain.solve(job, inputs, control)?.into_iter();
    Ok(std::array::from_fn(|_| answers.next().expect("the job has this many answers").0))
}

pub fn gcd<D: Solver>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    answers(domain, Job::Gcd(method), &[a, b], control).map(|[gcd]| gcd)
}

/// The gcd, then each input divided by it.
pub fn gcd_cofactors<D: Solver>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Result<[Sparse<D::Elem>; 3]> {
    answers(domain, Job::Cofactors(method), &[a, b], control)
}

/// The gcd of the coefficients of `f` in `variable`, then `f` divided by it; both are 0 for 0.
pub fn content<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Result<[Sparse<D::Elem>; 2]> {
    answers(domain, Job::Content(variable), &[f], control)
}

/// `(unit, root)` with `f = unit·root^k`, for `k ≥ 1`, or `NotExact`. For 0 they are 0 and 1.
pub fn root<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    k: u64,
    control: &Control,
) -> Result<(D::Elem, Sparse<D::Elem>)> {
    if f.is_empty() {
        return Ok((domain.zero(), Sparse::constant(domain, f.nvars(), domain.one())));
    }
    let Factorization { unit, mut factors } = factorization(domain, Job::Root(k), f, control)?;
    Ok((unit, factors.swap_remove(0).0))
}

pub fn squarefree<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Factorization<D::Elem>> {
    factorization(domain, Job::Squarefree, f, control)
}

pub fn factor<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    method: FactorMethod,
    control: &Control,
) -> Result<Factorization<D::Elem>> {
    factorization(domain, Job::Factor(method), f, control)
}

fn factorization<D: Solver>(
    domain: &D,
    job: Job,
    f: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Factorization<D::Elem>> {
    if f.is_empty() {
        return Ok(Factorization { unit: domain.zero(), factors: Vec::new() });
    }
    let mut factors: Powers<D::Elem> = domain.solve(job, &[f], control)?;
    factors.sort_by(|(a, _), (b, _)| {
        let by_coefficients = || {
            a.coefficients
                .iter()
                .zip(&b.coefficients)
                .find(|(a, b)| a != b)
                .map(|(a, b)| domain.compare(a, b))
        };
        let by_monomials = a.len().cmp(&b.len()).then_with(|| sparse::compare(&b.monomials, &a.monomials));
        by_monomials.then_with(|| by_coefficients().unwrap_or(by_monomials))
    });
    factors.dedup_by(|(later, more), (earlier, multiplicity)| {
        sparse::equal(later, earlier).then(|| *multiplicity += *more).is_some()
    });
    Ok(Factorization {
        unit: factor::unit(domain, f, &factors).expect("the factors divide their product"),
        factors,
    })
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
pub fn regularizing_weight(support: &Monomials, control: &Control) -> Result<Vec<i64>> {
    Ok(Weight::regularizing(&[&Support::new(support, control)?], 1.0, control)?.entries)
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
