//! The engine's entry points, for every coefficient domain.
//!
//! Answers are checked and canonical: over the integers gcds and contents have a positive leading coefficient and
//! factors are also primitive; over a field all are monic.

mod domains;
mod extension;
mod guard;
mod ideals;
mod job;
mod solver;
mod subfield;

pub use solver::Solver;

use crate::control::Control;
use crate::error::Result;
pub use crate::factor::FactorMethod;
use crate::factor::{self, Piece};
use crate::gcd::{Content, content_by};
pub use crate::gcd::{Divided, GcdMethod, Part, into_owned};
use crate::modular::Input;
use crate::sort;
use crate::sparse::{self, Monomials, Sparse, Support, Weight};
use job::Job;

/// `unit` times the product of the powers. Variables that divide the input are among the factors.
///
/// Factors are ordered by their number of terms, then by their monomials (greater first), then by their coefficients
/// (smaller first).
pub struct Factorization<E> {
    pub unit: E,
    pub factors: Vec<Piece<E>>,
}

/// The gcd of the coefficients of `f` in `variable`, then `f` divided by it; both are 0 for 0.
pub fn content<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Result<[Sparse<D::Elem>; 2]> {
    let gcd =
        |a: &_, b: &_| into_owned(domain, domain.gcd([a, b], GcdMethod::Auto, false, control)?.gcd, control);
    if f.is_empty() {
        return Ok([f.clone(), f.clone()]);
    }
    let (mut exponents, _) = f.monomials.bounds(control)?;
    exponents[variable] = 0;
    let term = Sparse::term(domain.common_content(&[&f.coefficients], control)?, &exponents);
    let over_term =
        |f: &_| sparse::divide_exact(domain, f, &term, control).map(|rest| rest.expect("a content divides"));
    Ok(match content_by(domain, f, variable, usize::MAX, gcd, control)? {
        Content::Found([content, rest]) => {
            [sparse::mul(domain, &content, &term, control)?, over_term(&rest)?]
        }
        _ => [term.clone(), over_term(f)?],
    })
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
    Ok((unit, factors.swap_remove(0).base))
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

/// The factors of a polynomial that is irreducible over a subfield.
pub fn split<D: Solver>(
    domain: &D,
    f: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Factorization<D::Elem>> {
    factorization(domain, Job::Split, f, control)
}

/// A divisor of `bound` that the number of absolute factors of `f` divides, where `f` is irreducible and that number
/// divides `bound`.
pub fn conjugates<D: Solver>(domain: &D, f: &Sparse<D::Elem>, bound: u64, control: &Control) -> Result<u64> {
    factor::conjugates(domain, &Input::new(f, control)?, bound, control)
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
    let mut factors = domain.solve(job, f, control)?;
    sort::polled(&mut factors, control, |a, b| order(domain, &a.base, &b.base))?;
    factors.dedup_by(|later, earlier| {
        sparse::equal(&later.base, &earlier.base)
            .then(|| earlier.multiplicity += later.multiplicity)
            .is_some()
    });
    let unit = factor::unit(domain, f, &factors).expect("the factors divide their product");
    let found = Factorization { unit, factors };
    // The root of a constant is the one factor that may be a constant.
    if !(matches!(job, Job::Root(_)) && f.is_constant()) {
        guard::check(domain, f, &found, control)?;
    }
    Ok(found)
}

/// The order in which factors are listed.
pub fn order<D: Solver>(domain: &D, a: &Sparse<D::Elem>, b: &Sparse<D::Elem>) -> std::cmp::Ordering {
    let by_coefficients = || {
        a.coefficients.iter().zip(&b.coefficients).find(|(a, b)| a != b).map(|(a, b)| domain.compare(a, b))
    };
    let by_monomials = a.len().cmp(&b.len()).then_with(|| sparse::compare(&b.monomials, &a.monomials));
    by_monomials.then_with(|| by_coefficients().unwrap_or(by_monomials))
}

/// A weight of small ecart under which this support, which is not empty, has one leading term.
pub fn regularizing_weight(support: &Monomials, control: &Control) -> Result<Vec<i64>> {
    Ok(Weight::regularizing(&[&Support::new(support, control)?], 1.0, control)?.entries)
}
