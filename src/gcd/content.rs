//! The content in one variable (Demin and van der Hoeven, section 5.1), as the gcd of the coefficients.

use super::{GcdMethod, gcd};
use crate::control::Control;
use crate::modular::{Attempt, Ground};
use crate::sort;
use crate::sparse::{self, Sparse};

/// The canonical gcd of the coefficients of `f` in `variable`, then `f` divided by it.
///
/// The smallest coefficients come first, so that each later gcd is as a rule one image and one division, or less.
pub fn content<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Attempt<[Sparse<D::Elem>; 2]> {
    let mut coefficients = sparse::coefficients_in(f, variable, control)?;
    sort::by_key(&mut coefficients, |(_, coefficient)| coefficient.len());
    let mut content = Sparse::zero(f.nvars());
    for (_, coefficient) in coefficients {
        if content.is_constant() && content.coefficients.iter().any(|c| domain.is_one(c)) {
            break;
        }
        content = gcd(domain, &content, &coefficient, GcdMethod::Auto, control)?;
    }
    if content.is_empty() {
        return Ok([content.clone(), content]);
    }
    let rest = sparse::divide_exact(domain, f, &content, control)?.expect("a content divides");
    Ok([content, rest])
}
