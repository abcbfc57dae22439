//! Division by a polynomial that is not zero: a dot product for each coefficient of a short quotient, Newton's
//! iteration for a long one. The dividend need not be trimmed.

use super::arithmetic::{reversed, scale, sub_from, trim, trimmed};
use super::multiply::{mul_low, mul_window};
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::thresholds::{NEWTON_LENGTH, for_cost};

/// A quotient and a remainder.
type Division<E> = (Vec<E>, Vec<E>);

pub fn div_rem<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<Division<F::Elem>> {
    let quotient = quotient(field, a, b, control)?;
    let mut remainder = control.copy(&a[..a.len().min(b.len() - 1)])?;
    if !quotient.is_empty() {
        let product = mul_low(field, &quotient, b, remainder.len(), control)?;
        sub_from(field, &mut remainder, &product, control)?;
    }
    trim(field, &mut remainder);
    Ok((quotient, remainder))
}

pub fn rem<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
    Ok(div_rem(field, a, b, control)?.1)
}

/// The quotient alone, which depends on only as many top coefficients as it has itself.
pub fn quotient<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let a = trimmed(field, a);
    let len = (a.len() + 1).saturating_sub(b.len());
    let mut quotient = reversed(a, len, control)?;
    if len.min(b.len()) >= for_cost(NEWTON_LENGTH.get(), field.cost()) {
        divide_in_blocks(field, &mut quotient, &reversed(b, len, control)?, control)?;
    } else if len > 0 {
        divide_by_reverse(field, &mut quotient, b, control)?;
    }
    quotient.reverse();
    Ok(quotient)
}

/// Divides a series by the reverse of `b`, term by term.
fn divide_by_reverse<F: Field>(
    field: &F,
    series: &mut [F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let (low, lead) = (&b[..b.len() - 1], &b[b.len() - 1]);
    let inverse = (!field.is_one(lead)).then(|| field.inv(lead));
    for k in 0..series.len() {
        let terms = k.min(low.len());
        control.tick((terms + 10) * field.cost())?;
        let rest = field.sub(&series[k], &field.dot(&low[low.len() - terms..], &series[k - terms..k]));
        series[k] = if let Some(inverse) = &inverse { field.mul(&rest, inverse) } else { rest };
    }
    Ok(())
}

/// Divides a series by `b`, in blocks no longer than `b`. There are at least two, which halves the inverse.
fn divide_in_blocks<F: Field>(
    field: &F,
    series: &mut [F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let block = b.len().min(series.len().div_ceil(2));
    let inverse = series_inverse(field, b, block, control)?;
    for start in (0..series.len()).step_by(block) {
        let (known, rest) = series.split_at_mut(start);
        let len = block.min(rest.len());
        let known = &known[start.saturating_sub(b.len())..];
        let mut carried = control.vec(field.zero(), len)?;
        mul_window(field, &mut carried, known.len(), known, b, control)?;
        sub_from(field, rest, &carried, control)?;
        mul_window(field, &mut carried, 0, &rest[..len], &inverse, control)?;
        rest[..len].swap_with_slice(&mut carried);
    }
    Ok(())
}

/// The first `len` coefficients of `1/a`, where `a[0]` is not zero. Costs a few products.
pub fn series_inverse<F: Field>(
    field: &F,
    a: &[F::Elem],
    len: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut inverse = control.vec(field.zero(), len)?;
    let Some(first) = inverse.first_mut() else { return Ok(inverse) };
    *first = if field.is_one(&a[0]) { field.one() } else { field.inv(&a[0]) };
    let mut error = control.vec(field.zero(), len / 2)?;
    let minus_one = field.neg(&field.one());
    for (from, to) in doublings(len) {
        let (known, new) = inverse[..to].split_at_mut(from);
        let error = &mut error[..new.len()];
        mul_window(field, error, from, a, known, control)?;
        scale(field, error, &minus_one, control)?;
        mul_window(field, new, 0, error, known, control)?;
    }
    Ok(inverse)
}

/// The precisions before and after each step of a Newton iteration from 1 to `len`.
pub(super) fn doublings(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len.next_power_of_two().ilog2())
        .rev()
        .map(move |step| (len.div_ceil(2 << step), len.div_ceil(1 << step)))
}
