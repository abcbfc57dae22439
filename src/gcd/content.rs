//! The content in one variable (Demin and van der Hoeven, section 5.1), as the gcd of the coefficients.

use super::solve::{GcdMethod, gcd};
use crate::control::Control;
use crate::domain::Coefficient;
use crate::error::Error;
use crate::modular::{self, Attempt, Ground};
use crate::sort;
use crate::sparse::{self, Bounded, Sparse};

/// The gcd of the coefficients in one variable, without its scalar and monomial content.
pub enum Content<E> {
    /// It is 1.
    None,
    /// The gcd, and the polynomial over it.
    Found([Sparse<E>; 2]),
    /// The search was given up, since a quotient grew too long.
    Swells,
}

/// The content in `variable` of `f`, which is not zero. The quotient may have `most` terms.
pub fn content<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    most: usize,
    control: &Control,
) -> Attempt<Content<D::Elem>> {
    content_by(domain, f, variable, most, |a, b| gcd(domain, a, b, GcdMethod::Auto, control), control)
}

/// The same, with the caller's way to a gcd.
///
/// The two outer coefficients are as a rule the shortest, and their gcd is the content. Otherwise the others follow,
/// the shortest first. Each new candidate is tried on `f`.
pub fn content_by<D: Ground, Failure: From<Error>>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    most: usize,
    gcd: impl Fn(&Sparse<D::Elem>, &Sparse<D::Elem>) -> Result<Sparse<D::Elem>, Failure>,
    control: &Control,
) -> Result<Content<D::Elem>, Failure> {
    let (low, high) = f.monomials.bounds(control)?;
    let outer = |exponents: &[u32]| sparse::coefficient_in(f, variable, exponents[variable], control);
    let (mut common, mut others) = (gcd(&outer(&low)?, &outer(&high)?)?, None);
    while common.len() > 1 {
        let candidate = modular::canonical(domain, common, control)?;
        match sparse::divide_within(domain, f, &candidate, most, control)? {
            Bounded::Quotient(rest) => return Ok(Content::Found([candidate, rest])),
            Bounded::TooLong => return Ok(Content::Swells),
            Bounded::Inexact => {}
        }
        let others = match &mut others {
            Some(others) => others,
            None => others.insert(inner_coefficients(f, variable, control)?),
        };
        common = loop {
            let (_, coefficient) = others.pop().expect("a divisor of every coefficient divides");
            let smaller = gcd(&candidate, &coefficient)?;
            if !sparse::equal(&smaller, &candidate) {
                break smaller;
            }
        };
    }
    Ok(Content::None)
}

/// The coefficients but the first and the last, each after its exponent, with the shortest last.
fn inner_coefficients<E: Coefficient>(
    f: &Sparse<E>,
    variable: usize,
    control: &Control,
) -> Result<Vec<(u32, Sparse<E>)>, Error> {
    let mut coefficients = sparse::coefficients_in(f, variable, control)?;
    coefficients.pop();
    coefficients.swap_remove(0);
    sort::by_key(&mut coefficients, |(_, coefficient)| std::cmp::Reverse(coefficient.len()));
    Ok(coefficients)
}
