//! The product of the parenthesized factors of one term.

use super::scalar::balanced;
use crate::control::Control;
use crate::domain::Int;
use crate::error::Result;
use crate::ring::{Poly, Ring, arithmetic};
use crate::{sort, sparse};

/// Multiplies in a balanced tree in one variable, where long products are fast. In more variables it multiplies by
/// one factor at a time, single terms first, since two halves may have far more pairs of terms than all such steps.
pub fn product(ring: &Ring, mut factors: Vec<Poly>, control: &Control) -> Result<Poly> {
    if let Some(zero) = factors.iter().find(|factor| factor.is_zero()) {
        return Ok(zero.clone());
    }
    let mul = |a: &Poly, b: &Poly| arithmetic::mul(a, b, control);
    let sums = factors.iter().filter(|factor| factor.size() > 1).count();
    let product = if factors.len() > 2
        && (sums == 0
            || sparse::count_variables(ring.arity(), factors.iter().map(Poly::monomials), control)? <= 1)
    {
        balanced(factors.into(), mul)?
    } else {
        sort::by_key(&mut factors, |factor| factor.size() > 1);
        let mut factors = factors.into_iter();
        factors
            .next()
            .map(|first| factors.try_fold(first, |product, factor| mul(&product, &factor)))
            .transpose()?
    };
    Ok(product.unwrap_or_else(|| Poly::integer(ring, &Int::ONE)))
}
