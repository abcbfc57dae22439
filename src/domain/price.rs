//! The size of coefficients and the cost of arithmetic on them, known before it starts.

use super::{Coefficient, Domain, Int, Kind, integer};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// The length in bits of an integer; 0 in other domains.
#[inline]
pub fn integer_bits<E: Coefficient>(c: &E) -> usize {
    c.as_integer().map_or(0, integer::bits)
}

pub fn max_bits<E: Coefficient>(coefficients: &[E], control: &Control) -> Result<usize> {
    let mut max = 0;
    for piece in coefficients.chunks(1 << 14).filter(|_| E::GROWS) {
        control.tick(5 * piece.len())?;
        max = piece.iter().map(E::bits).fold(max, usize::max);
    }
    Ok(max)
}

/// The most bits among a few coefficients, evenly spread.
pub fn sampled_bits<E: Coefficient>(coefficients: &[E]) -> usize {
    coefficients.iter().step_by(coefficients.len() / 32 + 1).map(E::bits).max().unwrap_or(0)
}

/// The mean bits of a few coefficients, evenly spread.
pub fn typical_bits<E: Coefficient>(coefficients: &[E]) -> usize {
    let sample = coefficients.iter().step_by(coefficients.len() / 32 + 1);
    sample.clone().map(E::bits).sum::<usize>() / sample.len().max(1)
}

/// The bits that a sum of `count` numbers has beyond theirs.
pub fn log2(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}

/// Rough nanoseconds for a product of coefficients of `m` and `n` bits in the sums of a block.
pub fn cost<D: Domain>(domain: &D, m: usize, n: usize) -> usize {
    if !D::Elem::GROWS {
        return domain.cost();
    }
    let words = (m + n) / 64 + 1;
    let integers = if words <= 9 { words * words / 4 } else { 40 + integer::product_cost(m, n) };
    if Kind::of(domain) == Kind::Integers { integers } else { (1 + integers) * (domain.cost() / 40) }
}

/// Counts a copy or a sum of `c`.
#[inline]
pub fn linear<E: Coefficient>(c: &E, control: &Control) -> Result<()> {
    control.tick(c.linear_cost())
}

/// Appends copies of `coefficients`.
pub fn extend<E: Coefficient>(copies: &mut Vec<E>, coefficients: &[E], control: &Control) -> Result<()> {
    control.reserve(copies, coefficients.len())?;
    for piece in coefficients.chunks(if std::mem::needs_drop::<E>() { 64 } else { 1 << 14 }) {
        control.tick(4 * piece.len() + piece.iter().map(E::bits).sum::<usize>() / 16)?;
        copies.extend_from_slice(piece);
        // An element of a wide field may hold kilobytes, of which `bits` knows nothing.
        control.ask(0)?;
    }
    Ok(())
}

/// Counts a product or a quotient of `a` and `b`, and asks for its memory.
#[inline]
fn charge<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, control: &Control) -> Result<()> {
    let (m, n) = (a.bits(), b.bits());
    if m + n <= 128 {
        return control.tick(domain.cost());
    }
    control.ask((m + n) / 4)?;
    control.tick(domain.cost().saturating_mul(1 + integer::product_cost(m, n) / 20))
}

/// `a·b`, priced first.
#[inline]
pub fn product<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, control: &Control) -> Result<D::Elem> {
    check_bits((a.bits() + b.bits()).saturating_sub(1) as u128)?;
    charge(domain, a, b, control)?;
    Ok(domain.mul(a, b))
}

/// `a / b`, priced first, unless `b` does not divide `a`.
#[inline]
pub fn quotient<D: Domain>(
    domain: &D,
    a: &D::Elem,
    b: &D::Elem,
    control: &Control,
) -> Result<Option<D::Elem>> {
    charge(domain, a, b, control)?;
    domain.polled_divide(a, b, control)
}

/// `1 / a`, if `a` is a unit.
pub fn inverse<D: Domain>(domain: &D, a: &D::Elem, control: &Control) -> Result<Option<D::Elem>> {
    if domain.is_one(a) { Ok(Some(a.clone())) } else { domain.polled_divide(&domain.one(), a, control) }
}

/// `a^k`, refused at once if it is plainly too long.
pub fn power<D: Domain>(domain: &D, a: &D::Elem, k: u64, control: &Control) -> Result<D::Elem> {
    let Some(top) = k.checked_ilog2() else { return Ok(domain.one()) };
    if let Some(n) = a.as_integer() {
        check_bits((magnitude(n) * k as f64) as u128)?;
    }
    let mut power = a.clone();
    for bit in (0..top).rev() {
        // The powers of an algebraic number may stay short, so their growth is measured.
        if power.bits() > 64 * a.bits() + 4096 {
            check_bits((power.bits() as u128) << bit)?;
        }
        power = product(domain, &power, &power, control)?;
        if k >> bit & 1 == 1 {
            power = product(domain, &power, a, control)?;
        }
    }
    Ok(power)
}

/// `log2 |n|`, or a little less; 0 for 0.
pub fn magnitude(n: &Int) -> f64 {
    integer::limbs(n)
        .1
        .split_last()
        .map_or(0.0, |(&top, rest)| (top as f64).log2() + 64.0 * rest.len() as f64)
}

#[inline]
pub fn check_bits(bits: u128) -> Result<()> {
    limits::check("the bits of a coefficient", bits, limits::INTEGER_BITS.into())
}

/// Fails unless a polynomial of about this many terms, each of `bytes` bytes, is within the limits.
pub fn check_size(terms: u128, bytes: usize) -> Result<()> {
    limits::check("the number of terms", terms, limits::TERMS as u128)?;
    limits::check("the bytes of a polynomial", terms * bytes as u128, limits::POLYNOMIAL_BYTES.into())
}

#[cold]
pub fn internal(cause: &'static str) -> Error {
    Error::new(ErrorKind::Internal, cause)
}
