//! Polynomials over a field of rational functions, such as `QQ(t,u)`, with the parameters as variables to the engine.
//!
//! Such a polynomial is stored as one in variables and parameters, over a *divisor* in the parameters alone. The
//! functions of `crate::ring` see the first and ignore the second. Those here take both into account, and in a ring
//! without parameters they hand their arguments on. By Gauss's lemma, the factors and gcds are those of the stored
//! terms, less what lies in the parameters alone.

mod arithmetic;
mod fractions;

pub use arithmetic::{add, content, derivative, gcd, gcd_cofactors, mul, neg, pow, quotient, sub};
pub use fractions::{frac_factors, from_frac, side, to_frac};

use std::borrow::Cow;

use crate::control::Control;
use crate::domain::{Int, price};
use crate::engine::GcdMethod;
use crate::error::Result;
use crate::modular::Ground;
use crate::ring::{self, Poly, arithmetic as stored, with_domain};
use crate::sparse::{Layout, Monomials, Sparse};

/// The stored terms of `f`, without their divisor.
pub fn dividend<'a>(f: &'a Poly, control: &Control) -> Result<Cow<'a, Poly>> {
    match f.divisor() {
        None => Ok(Cow::Borrowed(f)),
        Some(_) => f.clone().with_divisor(None, control).map(Cow::Owned),
    }
}

pub fn divisor(f: &Poly) -> Poly {
    f.divisor().cloned().unwrap_or_else(|| Poly::integer(f.ring(), &Int::ONE))
}

/// `above / below` in lowest terms. Neither has a divisor, and `below` is in the parameters alone and not 0.
pub fn over(mut above: Poly, mut below: Poly, control: &Control) -> Result<Poly> {
    if above.is_zero() || below.is_one() {
        return Ok(above);
    }
    let common = common_divisor(&above, below.clone(), control)?;
    if !common.is_number() {
        above = stored::divide_exact(&above, &common, control)?;
        below = stored::divide_exact(&below, &common, control)?;
    }
    let unit = unit(&below, control)?;
    if !unit.is_one() {
        above = stored::divide_exact(&above, &unit, control)?;
        below = stored::divide_exact(&below, &unit, control)?;
    }
    above.with_divisor(Some(below), control)
}

/// `(c, g)` with `f = c·g`, where `c` is a coefficient and `g` has no factor in the parameters alone, is normalized as
/// a factor is, and has no divisor. In a Laurent ring `c` is one term. `f` is not 0.
pub fn primitive(f: &Poly, control: &Control) -> Result<(Poly, Poly)> {
    let above = dividend(f, control)?;
    let shortest = (0..f.len()).min_by_key(|&term| f.starts()[term + 1] - f.starts()[term]).unwrap_or(0);
    let content = common_divisor(&above, stored_coefficient(f, shortest, control)?, control)?;
    let rest = stored::divide_exact(&above, &content, control)?;
    let unit = unit(&rest, control)?;
    let rest = if unit.is_one() { rest } else { stored::divide_exact(&rest, &unit, control)? };
    Ok((stored::mul(&content, &unit, control)?.with_divisor(f.divisor().cloned(), control)?, rest))
}

/// The coefficient of a term, as a constant.
pub fn coefficient(f: &Poly, term: usize, control: &Control) -> Result<Poly> {
    over(stored_coefficient(f, term, control)?, divisor(f), control)
}

/// The monomials of `f` in its variables.
pub fn support<'a>(f: &'a Poly, control: &Control) -> Result<Cow<'a, Monomials>> {
    let (stored, nvars) = (f.monomials(), f.ring().nvars());
    if !f.ring().has_parameters() {
        return Ok(Cow::Borrowed(stored));
    }
    let mut monomials =
        Monomials::new(Layout::new(nvars, stored.bounds(control)?.1.into_iter().max().unwrap_or(0)));
    for &start in &f.starts()[..f.len()] {
        control.tick(50 + f.ring().arity())?;
        monomials.push(&stored.exponents(start as usize)[..nvars], control)?;
    }
    Ok(Cow::Owned(monomials))
}

/// The coefficient of a term, times the divisor.
fn stored_coefficient(f: &Poly, term: usize, control: &Control) -> Result<Poly> {
    let (ring, layout) = (f.ring(), f.monomials().layout);
    let terms = f.stored_terms(term);
    let (mut exponents, mut shifts) = (f.monomials().exponents(terms.start), f.shifts().to_vec());
    exponents[ring.nvars()..].fill(0);
    shifts.iter_mut().take(ring.nvars()).for_each(|shift| *shift = 0);
    let monomial: Vec<u64> = layout.pack(&exponents).collect();
    let mut words = control.with_capacity(terms.len() * layout.words())?;
    for term in terms.clone() {
        control.tick(2 + layout.words())?;
        words.extend(f.monomials().get(term).iter().zip(&monomial).map(|(word, own)| word - own));
    }
    with_domain!(ring, |domain| {
        let mut coefficients = control.with_capacity(terms.len())?;
        price::extend(&mut coefficients, &f.terms(domain).coefficients[terms], control)?;
        let terms = Sparse { monomials: Monomials::from_words(layout, words), coefficients };
        Poly::from_parts(ring, domain, terms, f.denominator().clone(), &shifts, control)
    })
}

/// A gcd of `common` and the coefficients of `f`, which has no divisor.
fn common_divisor(f: &Poly, mut common: Poly, control: &Control) -> Result<Poly> {
    for term in 0..f.len() {
        if common.is_number() {
            break;
        }
        control.tick(500)?;
        common = ring::gcd::gcd(&common, &stored_coefficient(f, term, control)?, GcdMethod::Auto, control)?;
    }
    Ok(common)
}

/// What `f` is divided by to be normalized as a factor is: a number, or in a Laurent ring one stored term.
fn unit(f: &Poly, control: &Control) -> Result<Poly> {
    with_domain!(f.ring(), |domain| f.unit(
        domain,
        domain.content(&f.terms(domain).coefficients, control)?,
        control
    ))
}
