//! Exact quotients.

use std::collections::BTreeMap;

use super::fields::{Exponents, greatest};
use super::{Layout, Sparse, price};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;

type Poly<D> = Sparse<<D as Domain>::Elem>;

/// `a / b`, unless `b` is zero or does not divide `a`.
pub fn divide_exact<D: Domain>(
    domain: &D,
    a: &Poly<D>,
    b: &Poly<D>,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    if b.is_empty() {
        return Ok(None);
    }
    let (high, reach) = (a.monomials.bounds(control)?.1, b.monomials.bounds(control)?.1);
    let divisor: Vec<_> = b.monomials.iter().map(|monomial| b.layout().unpacked(monomial)).collect();
    let terms = a.monomials.iter().map(|monomial| a.layout().unpacked(monomial));
    let mut rest: BTreeMap<_, _> = terms.zip(a.coefficients.iter().cloned()).collect();
    let mut quotient = Sparse::with_capacity(Layout::new(a.nvars(), greatest(&high)), 0, control)?;
    while let Some((top, c)) = rest.pop_last() {
        if domain.is_zero(&c) {
            continue;
        }
        if (0..a.nvars()).any(|i| top[i] < divisor[0][i] || top[i] - divisor[0][i] + reach[i] > high[i]) {
            return Ok(None);
        }
        let Some(c) = domain.divide(&c, &b.coefficients[0]) else { return Ok(None) };
        let monomial: Exponents = top.iter().zip(&divisor[0]).map(|(x, y)| x - y).collect();
        for (exponents, d) in divisor.iter().zip(&b.coefficients).skip(1) {
            let sum = rest.entry(monomial.iter().zip(exponents).map(|(x, y)| x + y).collect());
            let sum = sum.or_insert_with(|| domain.zero());
            *sum = domain.sub(sum, &price::product(domain, &c, d, control)?);
        }
        quotient.monomials.push(&monomial, control)?;
        control.push(&mut quotient.coefficients, c)?;
    }
    Ok(Some(quotient))
}
