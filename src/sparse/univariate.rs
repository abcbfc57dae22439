//! Polynomials in one variable, to and from lists of coefficients that begin with the constant.

use super::{Layout, Monomials, Sparse};
use crate::control::Control;
use crate::domain::{Coefficient, Domain};
use crate::error::Result;

/// The coefficients of `f` over its monomial content, where that leaves only `variable`. `f` is not zero.
pub fn to_dense<D: Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let exponent = |monomial| f.layout().exponent(monomial, variable) as usize;
    let low = exponent(f.monomials.get(f.len() - 1));
    let mut dense = control.vec(domain.zero(), exponent(f.monomials.get(0)) - low + 1)?;
    for (monomial, c) in f.monomials.iter().zip(&f.coefficients) {
        control.tick(c.linear_cost())?;
        dense[exponent(monomial) - low].clone_from(c);
    }
    Ok(dense)
}

/// `layout` has room for the degree.
pub fn from_dense<D: Domain>(
    domain: &D,
    dense: Vec<D::Elem>,
    layout: Layout,
    variable: usize,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let (mut f, mut exponents) =
        (Sparse { monomials: Monomials::new(layout), coefficients: Vec::new() }, vec![0; layout.nvars()]);
    for (power, coefficient) in dense.into_iter().enumerate().rev().filter(|(_, c)| !domain.is_zero(c)) {
        control.tick(exponents.len())?;
        exponents[variable] = power as u32;
        f.monomials.push(&exponents, control)?;
        control.push(&mut f.coefficients, coefficient)?;
    }
    Ok(f)
}
