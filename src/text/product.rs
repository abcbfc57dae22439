//! The product of the parenthesized factors of one term.

use super::scalar::balanced;
use crate::control::Control;
use crate::domain::Int;
use crate::error::Result;
use crate::limits;
use crate::ring::{Poly, Ring, arithmetic};
use crate::sort;

/// Multiplies in a balanced tree in one variable, where long products are fast. In more variables it multiplies by
/// one factor at a time, single terms first, since two halves may have far more pairs of terms than all such steps.
pub fn product(ring: &Ring, mut factors: Vec<Poly>, control: &Control) -> Result<Poly> {
    if let Some(zero) = factors.iter().find(|factor| factor.is_zero()) {
        return Ok(zero.clone());
    }
    let mul = |a: &Poly, b: &Poly| arithmetic::mul(a, b, control);
    let sums = factors.iter().filter(|factor| factor.len() > 1).count();
    let product = if factors.len() > 2 && (sums == 0 || count_variables(ring, &factors, control)? <= 1) {
        balanced(factors.into(), mul)?
    } else {
        sort::by_key(&mut factors, |factor| factor.len() > 1);
        let mut factors = factors.into_iter();
        factors
            .next()
            .map(|first| factors.try_fold(first, |product, factor| mul(&product, &factor)))
            .transpose()?
    };
    Ok(product.unwrap_or_else(|| Poly::integer(ring, &Int::ONE)))
}

/// How many variables vary within a factor. Fails if the factors that share no variable have too large a product.
fn count_variables(ring: &Ring, factors: &[Poly], control: &Control) -> Result<usize> {
    let mut taken = vec![false; ring.nvars()];
    let mut terms = 1;
    for factor in factors {
        control.tick(10 * ring.nvars())?;
        let (least, greatest) = factor.monomials().ranges(control)?;
        let mut shares = false;
        for variable in (0..ring.nvars()).filter(|&variable| least[variable] < greatest[variable]) {
            shares |= std::mem::replace(&mut taken[variable], true);
        }
        // A run of factors in new variables has a product in which no terms meet.
        terms = if shares { 1 } else { terms * factor.len() as u128 };
        limits::check("the number of terms", terms, limits::TERMS as u128)?;
    }
    Ok(taken.into_iter().filter(|&taken| taken).count())
}
