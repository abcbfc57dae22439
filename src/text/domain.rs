//! Reads a domain: `ZZ`, `QQ`, `GF(p)`, `GF(p^k)`, `GF(p)[a]/(m)` or `QQ[a]/(m)`.

use super::lexer::Lexer;
use super::parser::parse_within;
use crate::control::Control;
use crate::domain::{FiniteField, Int, Integers};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::ring::{AnyDomain, Poly, Ring, Scalars};

/// Bits in a number within the text of a domain.
const DOMAIN_BITS: usize = 4 * limits::PRIME_BITS;

pub fn parse_domain(text: &str, control: &Control) -> Result<Scalars> {
    let unknown = || {
        let found = Lexer::new(text.as_bytes(), control).quote(0, text.len());
        Error::invalid(format!(
            "unknown domain {found}: expected ZZ, QQ, GF(p), GF(p^k), GF(p)[a]/(m) or QQ[a]/(m)"
        ))
    };
    let (base, extension) = text.split_once('[').map_or((text, None), |(base, rest)| (base, Some(rest)));
    let base = match base.trim() {
        "ZZ" if extension.is_none() => Scalars::integers(),
        "QQ" => Scalars::rationals(),
        base => finite_field(base.strip_prefix("GF").and_then(parenthesized).ok_or_else(unknown)?, control)?,
    };
    let Some(extension) = extension else { return Ok(base) };
    let (generator, modulus) = extension.split_once('/').ok_or_else(unknown)?;
    let generator = generator.trim_end().strip_suffix(']').ok_or_else(unknown)?.trim();
    if base.generator.is_some() {
        return Err(Error::invalid("an extension needs a prime field or QQ beneath it"));
    }
    let ring = Ring::from_scalars(base.clone(), vec![generator.into()], false)?;
    let modulus = read(&ring, parenthesized(modulus).ok_or_else(unknown)?, "the modulus", control)?;
    base.extension(generator, &dense_coefficients(&modulus)?, control)
}

fn parenthesized(text: &str) -> Option<&str> {
    text.trim().strip_prefix('(')?.strip_suffix(')')
}

/// `order` is `p^k` in digits, or any expression for a prime, such as `2^61 - 1`.
fn finite_field(order: &str, control: &Control) -> Result<Scalars> {
    let numbers = Ring::from_scalars(Scalars::integers(), Vec::new(), false)?;
    let number = |text| -> Result<Int> {
        let value = read(&numbers, text, "the order of the field", control)?;
        Ok(value.terms(&Integers).coefficients.first().cloned().unwrap_or_default())
    };
    let is_digits = |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_operand =
        |text: &str| is_digits(text) || parenthesized(text).is_some_and(|inner| !inner.contains(')'));
    match order.rsplit_once('^').or_else(|| order.rsplit_once("**")) {
        Some((prime, degree)) if is_operand(prime) && is_digits(degree) => {
            let degree = usize::try_from(number(degree)?).unwrap_or(usize::MAX);
            if degree == 0 {
                return Err(Error::invalid("the degree k of GF(p^k) must be at least 1"));
            }
            Scalars::prime_field(&number(prime)?, control)?.default_extension(degree, control)
        }
        _ => Scalars::prime_field(&number(order)?, control),
    }
}

/// Parses a part of the domain. Its faults are those of an argument, and have no place in a polynomial's text.
fn read(ring: &Ring, text: &str, what: &str, control: &Control) -> Result<Poly> {
    parse_within(ring, text.as_bytes(), DOMAIN_BITS, control).map_err(|error| match error.kind() {
        ErrorKind::Parse => Error::invalid(format!("in {what}, {error}")),
        ErrorKind::TooLarge => Error::too_large(format!("in {what}, {error}")),
        _ => error,
    })
}

/// The numerators or the residues of a univariate polynomial, constant first.
fn dense_coefficients(poly: &Poly) -> Result<Vec<Int>> {
    let monomials = poly.monomials();
    let powers = || monomials.iter().map(|monomial| monomials.layout.exponent(monomial, 0) as usize);
    let degree = powers().next().unwrap_or(0);
    limits::check("the degree of an extension", degree as u128, limits::EXTENSION_DEGREE as u128)?;
    let mut dense = vec![Int::ZERO; degree + 1];
    for (index, power) in powers().enumerate() {
        dense[power] = match poly.ring().coefficients() {
            AnyDomain::Word(field) => poly.terms(field).coefficients[index].into(),
            AnyDomain::Wide(field) => {
                field.coordinates(&poly.terms(field).coefficients[index]).swap_remove(0)
            }
            _ => poly.terms(&Integers).coefficients[index].clone(),
        };
    }
    Ok(dense)
}
