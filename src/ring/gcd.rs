//! Gcds of polynomials of one ring: those of their terms, in the conventions of `QQ` and of Laurent rings.
//!
//! Over `ZZ` they have a positive leading coefficient and include the integer gcd; over a field they are monic. In
//! a Laurent ring no variable divides the terms beneath a polynomial, so none divides these.

use std::ptr;

use super::{AnyDomain, Poly, Stored, common_ring, with_domain};
use crate::control::Control;
use crate::domain::{Coefficient, Int};
use crate::engine::{self, Divided, GcdMethod, Part, Solver, into_owned};
use crate::error::Result;
use crate::sparse;

pub fn gcd(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<Poly> {
    with_domain!(common_ring([a, b])?, |domain| {
        let divided = domain.gcd([a.terms(domain), b.terms(domain)], method, false, control)?;
        Ok(divisor([a, b], domain, divided.gcd, control)?.poly)
    })
}

pub fn gcd_cofactors(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<(Poly, Poly, Poly)> {
    with_domain!(common_ring([a, b])?, |domain| {
        let Divided { gcd, cofactors } =
            domain.gcd([a.terms(domain), b.terms(domain)], method, true, control)?;
        let [a_rest, b_rest] = cofactors.expect("the cofactors were asked for");
        let gcd = divisor([a, b], domain, gcd, control)?;
        let (a_rest, b_rest) =
            (cofactor(a, domain, a_rest, &gcd, control)?, cofactor(b, domain, b_rest, &gcd, control)?);
        Ok((gcd.poly, a_rest, b_rest))
    })
}

/// The gcd of the coefficients of `f` in `variable`, then `f` divided by it.
pub fn content(f: &Poly, variable: usize, control: &Control) -> Result<(Poly, Poly)> {
    with_domain!(f.ring(), |domain| {
        let [content, rest] = engine::content(domain, f.terms(domain), variable, control)?;
        let content = divisor([f, f], domain, Part::Owned(content), control)?;
        let rest = cofactor(f, domain, Part::Owned(rest), &content, control)?;
        Ok((content.poly, rest))
    })
}

/// A divisor from the engine, as its ring has it.
struct Divisor {
    poly: Poly,
    /// The integer by which the engine's was divided, to make it monic over `QQ`.
    scale: Int,
}

/// Makes a polynomial of a divisor of the terms of `inputs`. If it is one of them, it shares that.
fn divisor<D: Stored>(
    inputs: [&Poly; 2],
    domain: &D,
    terms: Part<D::Elem>,
    control: &Control,
) -> Result<Divisor> {
    let ring = inputs[0].ring();
    let leading = terms.coefficients.first().filter(|_| matches!(ring.coefficients(), AnyDomain::Rationals));
    let scale = leading.and_then(Coefficient::as_integer).cloned().unwrap_or(Int::ONE);
    let is_same = |f: &&Poly| {
        ptr::eq(f.terms(domain), &*terms)
            && *f.denominator() == scale
            && f.shifts().iter().all(|&shift| shift == 0)
    };
    let poly = match inputs.into_iter().find(is_same) {
        Some(f) => f.clone(),
        None => {
            Poly::from_parts(ring, domain, into_owned(domain, terms, control)?, scale.clone(), &[], control)?
        }
    };
    Ok(Divisor { poly, scale })
}

/// The quotient of `f` by a divisor, from that of their terms. If it is `f`, it shares that.
fn cofactor<D: Stored>(
    f: &Poly,
    domain: &D,
    terms: Part<D::Elem>,
    divisor: &Divisor,
    control: &Control,
) -> Result<Poly> {
    let terms = match divisor.scale.is_one() {
        true if ptr::eq(f.terms(domain), &*terms) => return Ok(f.clone()),
        true => into_owned(domain, terms, control)?,
        false => sparse::scale(domain, &terms, &domain.integer(&divisor.scale), control)?,
    };
    Poly::from_parts(f.ring(), domain, terms, f.denominator().clone(), f.shifts(), control)
}
