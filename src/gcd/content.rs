//! The content in one variable (Demin and van der Hoeven, section 5.1), as the gcd of the coefficients.

use super::solve::{GcdMethod, gcd};
use crate::control::Control;
use crate::error::Error;
use crate::modular::{Attempt, Ground};
use crate::sort;
use crate::sparse::{self, Sparse};

/// The canonical gcd of the coefficients of `f` in `variable`, then `f` divided by it.
pub fn content<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Attempt<[Sparse<D::Elem>; 2]> {
    content_by(domain, f, variable, |a, b| gcd(domain, a, b, GcdMethod::Auto, control), control)
}

/// The same, with the caller's way to a gcd.
///
/// The smallest coefficients come first, so that each later gcd is as a rule one image and one division, or less.
pub fn content_by<D: Ground, Failure: From<Error>>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    gcd: impl Fn(&Sparse<D::Elem>, &Sparse<D::Elem>) -> Result<Sparse<D::Elem>, Failure>,
    control: &Control,
) -> Result<[Sparse<D::Elem>; 2], Failure> {
    let mut coefficients = sparse::coefficients_in(f, variable, control)?;
    sort::by_key(&mut coefficients, |(_, coefficient)| coefficient.len());
    let mut content = Sparse::zero(f.nvars());
    for (_, coefficient) in coefficients {
        if content.is_constant() && content.coefficients.iter().any(|c| domain.is_one(c)) {
            break;
        }
        content = gcd(&content, &coefficient)?;
    }
    if content.is_empty() {
        return Ok([content.clone(), content]);
    }
    let rest = sparse::divide_exact(domain, f, &content, control)?.expect("a content divides");
    Ok([content, rest])
}
