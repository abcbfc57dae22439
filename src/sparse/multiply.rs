//! Products.

use super::{Layout, Sparse, price};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;

type Poly<D> = Sparse<<D as Domain>::Elem>;

pub fn mul<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    let (x, y) = (a.monomials.bounds(control)?.1, b.monomials.bounds(control)?.1);
    let layout =
        Layout::checked(a.nvars(), x.iter().zip(&y).map(|(x, y)| u64::from(x + y)).max().unwrap_or(0))?;
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    let mut terms = Sparse::with_capacity(layout, a.len() * b.len(), control)?;
    for (x, c) in left.iter().zip(&a.coefficients) {
        for (y, d) in right.iter().zip(&b.coefficients) {
            terms.monomials.words.extend(x.iter().zip(y).map(|(x, y)| x + y));
            terms.coefficients.push(price::product(domain, c, d, control)?);
        }
    }
    Sparse::from_terms(domain, terms.monomials, terms.coefficients, control)
}
