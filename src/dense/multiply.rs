//! Products: schoolbook, Karatsuba's, or the field's own transform. Inputs need not be trimmed, and the product of
//! trimmed inputs is trimmed.

use super::arithmetic::{add_into, padded, sub_from};
use crate::control::Control;
use crate::domain::{Field, Kind};
use crate::error::Result;
use crate::limits;
use crate::thresholds::{KARATSUBA_LENGTH, for_cost};

/// Coefficients of a schoolbook product between two ticks.
const WINDOW: usize = 1 << 10;

pub fn mul<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let mut product = control.vec(field.zero(), a.len() + b.len() - 1)?;
    mul_into(field, &mut product, a, b, control)?;
    Ok(product)
}

/// `a·b` modulo `t^len`, with exactly `len` coefficients.
pub fn mul_low<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    len: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut product = control.vec(field.zero(), len)?;
    mul_window(field, &mut product, 0, a, b, control)?;
    Ok(product)
}

/// Writes the coefficients of `a·b` from `start` on to `out`.
pub fn mul_window<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    start: usize,
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let full = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let (out, beyond) = out.split_at_mut(full.clamp(start, end) - start);
    beyond.fill(field.zero());
    if out.is_empty() {
        Ok(())
    } else if out.len() == full {
        mul_into(field, out, a, b, control)
    } else if out.len().min(a.len()).min(b.len()) < 2 * for_cost(KARATSUBA_LENGTH.get(), field.cost()) {
        schoolbook(field, out, start, a, b, control)
    } else if field.multiply_long(out, start, a, b, control)? {
        Ok(())
    } else if outruns_karatsuba(field) {
        schoolbook(field, out, start, a, b, control)
    } else {
        out.clone_from_slice(&mul(field, a, b, control)?[start..][..out.len()]);
        Ok(())
    }
}

/// Whether the field's kernels stay ahead of Karatsuba's method up to the length at which its transforms take over.
fn outruns_karatsuba<F: Field>(field: &F) -> bool {
    matches!(Kind::of(field), Kind::WordPrime(_))
}

fn schoolbook<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    start: usize,
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if out.len() <= WINDOW && long.len() <= WINDOW {
        field.convolve(out, start, short, long);
        return control.tick(out.len() * short.len() * field.cost());
    }
    let window = (WINDOW * WINDOW / (short.len() * field.cost())).clamp(1, WINDOW);
    for (index, out) in out.chunks_mut(window).enumerate() {
        control.tick(out.len() * short.len() * field.cost())?;
        let start = start + index * window;
        let from = (start + 1).saturating_sub(short.len());
        field.convolve(out, start - from, short, &long[from..long.len().min(start + out.len())]);
    }
    Ok(())
}

/// The whole product of two polynomials that are not empty. Recurses to the depth of the logarithm of the length.
fn mul_into<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() < for_cost(KARATSUBA_LENGTH.get(), field.cost()) {
        return schoolbook(field, out, 0, a, b, control);
    }
    if field.multiply_long(out, 0, a, b, control)? {
        return Ok(());
    }
    if outruns_karatsuba(field) {
        return schoolbook(field, out, 0, a, b, control);
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        let (low, high) = out.split_at_mut(half + b.len() - 1);
        mul_into(field, low, a_low, b, control)?;
        high.fill(field.zero());
        return add_into(field, &mut out[half..], &mul(field, a_high, b, control)?, control);
    }
    let (b_low, b_high) = b.split_at(half);
    let (mut a_sum, mut b_sum) = (control.copy(a_low)?, control.copy(b_low)?);
    add_into(field, &mut a_sum, a_high, control)?;
    add_into(field, &mut b_sum, b_high, control)?;
    let mut middle = mul(field, &a_sum, &b_sum, control)?;
    mul_into(field, &mut out[..2 * half - 1], a_low, b_low, control)?;
    out[2 * half - 1] = field.zero();
    mul_into(field, &mut out[2 * half..], a_high, b_high, control)?;
    sub_from(field, &mut middle, &out[..2 * half - 1], control)?;
    sub_from(field, &mut middle, &out[2 * half..], control)?;
    add_into(field, &mut out[half..], &middle, control)
}

pub fn pow<F: Field>(field: &F, a: &[F::Elem], k: u64, control: &Control) -> Result<Vec<F::Elem>> {
    if a.is_empty() && k > 0 {
        return Ok(Vec::new());
    }
    let degree = a.len().saturating_sub(1) as u128 * u128::from(k);
    limits::check("the degree of a dense power", degree, limits::GCD_DEGREE as u128)?;
    pow_low(field, a, k, degree as usize + 1, control)
}

/// `a^k` modulo `t^len`, with exactly `len` coefficients.
pub(super) fn pow_low<F: Field>(
    field: &F,
    a: &[F::Elem],
    k: u64,
    len: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let Some(top) = k.checked_ilog2() else { return padded(field, &[field.one()], len, control) };
    let times = |a: &[F::Elem], b: &[F::Elem]| mul_low(field, a, b, len.min(a.len() + b.len() - 1), control);
    let mut power = control.copy(&a[..a.len().min(len)])?;
    for bit in (0..top).rev() {
        power = times(&power, &power)?;
        if k >> bit & 1 == 1 {
            power = times(&power, a)?;
        }
    }
    control.resize(&mut power, len, field.zero())?;
    Ok(power)
}

/// The product of all `factors`, by a balanced tree.
pub fn product<F: Field>(
    field: &F,
    factors: &[impl AsRef<[F::Elem]>],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    match factors {
        [] => Ok(vec![field.one()]),
        [a] => control.copy(a.as_ref()),
        [a, b] => mul(field, a.as_ref(), b.as_ref(), control),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(field, &product(field, left, control)?, &product(field, right, control)?, control)
        }
    }
}
