//! Repeated factors over a finite field of any characteristic: roots of powers, and Yun's decomposition.

use super::arithmetic::{differentiate, reversed, scale, subtract};
use super::divide::{doublings, quotient, series_inverse};
use super::euclid::gcd;
use super::multiply::{mul_window, pow, pow_low};
use crate::control::Control;
use crate::domain::{FiniteField, Int};
use crate::error::Result;
use crate::sort;

/// Pairwise coprime monic polynomials, each with a multiplicity.
type Parts<E> = Vec<(Vec<E>, u64)>;

/// The monic polynomial whose `k`-th power is `monic`, if there is one. Costs `O(log k)` products.
pub fn root<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    mut k: u64,
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let mut power = control.copy(monic)?;
    if power.len() <= 1 {
        return Ok(Some(power));
    }
    if !(power.len() as u64 - 1).is_multiple_of(k) {
        return Ok(None);
    }
    let p = field.small_characteristic();
    while k.is_multiple_of(p) {
        let Some(root) = inseparable_root(field, &power, control)? else { return Ok(None) };
        (power, k) = (root, k / p);
    }
    if k == 1 {
        return Ok(Some(power));
    }
    // Newton's iteration for y = series^(−1/k) divides by k alone.
    let len = (power.len() - 1) / k as usize + 1;
    let series = reversed(&power, len, control)?;
    let factor = field.inv(&field.small(-(k as i64)));
    let mut y = control.vec(field.one(), len)?;
    for (from, to) in doublings(len) {
        let (known, new) = y[..to].split_at_mut(from);
        let mut error = control.vec(field.zero(), new.len())?;
        mul_window(field, &mut error, from, &series, &pow_low(field, known, k, to, control)?, control)?;
        scale(field, &mut error, &factor, control)?;
        mul_window(field, new, 0, &error, known, control)?;
    }
    let mut root = series_inverse(field, &y, len, control)?;
    root.reverse();
    Ok((pow(field, &root, k, control)? == power).then_some(root))
}

/// The `p`-th root of `a`, if it has one, for a characteristic `p` that is at most its degree.
fn inseparable_root<F: FiniteField>(
    field: &F,
    a: &[F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let p = field.small_characteristic() as usize;
    let exponent = Int::from(p).pow(field.degree() - 1);
    let mut root = control.with_capacity(a.len().div_ceil(p))?;
    for block in a.chunks(p) {
        control.tick(p + 64 * field.degree() * field.cost())?;
        if !block[1..].iter().all(|c| field.is_zero(c)) {
            return Ok(None);
        }
        root.push(field.pow_big(&block[0], &exponent));
    }
    Ok(Some(root))
}

/// The square-free parts of `monic` that are not 1, by ascending multiplicity. Costs a few gcds of its degree.
pub fn squarefree<F: FiniteField>(field: &F, monic: &[F::Elem], control: &Control) -> Result<Parts<F::Elem>> {
    if monic.len() <= 1 {
        return Ok(Vec::new());
    }
    let slope = differentiate(field, monic, control)?;
    let mut repeated = gcd(field, monic, &slope, control)?;
    if repeated.len() == 1 {
        return Ok(vec![(control.copy(monic)?, 1)]);
    }
    let mut parts = yun(field, monic, &slope, &repeated, control)?;
    if parts.iter().map(|(part, k)| (part.len() - 1) * *k as usize).sum::<usize>() == monic.len() - 1 {
        return Ok(parts);
    }
    // Yun's multiplicities are right modulo p, and the rest is a p-th power: recurse on its root and merge.
    for (part, k) in &parts {
        repeated = quotient(field, &repeated, &pow(field, part, k - 1, control)?, control)?;
    }
    let root = inseparable_root(field, &repeated, control)?.unwrap_or_default();
    let (p, residues) = (field.small_characteristic(), parts.len());
    for (mut high, k) in squarefree(field, &root, control)? {
        for i in 0..residues {
            let common = gcd(field, &high, &parts[i].0, control)?;
            if common.len() > 1 {
                high = quotient(field, &high, &common, control)?;
                parts[i].0 = quotient(field, &parts[i].0, &common, control)?;
                parts.push((common, p * k + parts[i].1));
            }
        }
        parts.push((high, p * k));
    }
    parts.retain(|(part, _)| part.len() > 1);
    sort::by_key(&mut parts, |part| part.1);
    Ok(parts)
}

/// The factors whose multiplicity the characteristic does not divide, grouped by its residue.
fn yun<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    slope: &[F::Elem],
    repeated: &[F::Elem],
    control: &Control,
) -> Result<Parts<F::Elem>> {
    let mut rest = quotient(field, monic, repeated, control)?;
    let mut slope = quotient(field, slope, repeated, control)?;
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        subtract(field, &mut slope, &differentiate(field, &rest, control)?, control)?;
        let part = gcd(field, &rest, &slope, control)?;
        if part.len() > 1 {
            rest = quotient(field, &rest, &part, control)?;
            slope = quotient(field, &slope, &part, control)?;
            parts.push((part, multiplicity));
        }
    }
    Ok(parts)
}
