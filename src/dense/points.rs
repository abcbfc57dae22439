//! Polynomials and their values: products of linear factors, shifts, evaluation and interpolation.
//!
//! Each is quadratic on short inputs and halves long ones.

use super::arithmetic::{add_into, add_shifted, differentiate, reversed, trim};
use super::divide::rem;
use super::multiply::{mul, mul_window};
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::thresholds::{HORNER_LENGTH, MULTIPOINT_LENGTH, for_cost};

/// `Π (t − root)`.
pub fn from_roots<F: Field>(field: &F, roots: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
    let n = roots.len();
    if n > HORNER_LENGTH {
        let (left, right) = roots.split_at(n / 2);
        return mul(field, &from_roots(field, left, control)?, &from_roots(field, right, control)?, control);
    }
    control.tick(n * n * field.cost())?;
    let (mut product, mut scratch) = (vec![field.zero(); n + 1], Vec::with_capacity(n));
    product[n] = field.one();
    for (i, root) in roots.iter().enumerate().rev() {
        horner_step(field, &mut product[i..], &field.neg(root), &mut scratch);
    }
    Ok(product)
}

/// Turns `a₀ + t·r` into `a₀ + (t + c)·r`.
fn horner_step<F: Field>(field: &F, a: &mut [F::Elem], c: &F::Elem, scratch: &mut Vec<F::Elem>) {
    scratch.clear();
    scratch.extend_from_slice(&a[1..]);
    field.add_scaled(&mut a[..scratch.len()], c, scratch);
}

/// Replaces `a(t)` by `a(t + c)`, in any characteristic. `a` need not be trimmed.
pub fn taylor_shift<F: Field>(field: &F, a: &mut [F::Elem], c: &F::Elem, control: &Control) -> Result<()> {
    if field.is_zero(c) {
        return Ok(());
    }
    let mut scratch = Vec::with_capacity(a.len().min(HORNER_LENGTH));
    for block in a.chunks_mut(HORNER_LENGTH) {
        control.tick(block.len() * block.len() * field.cost())?;
        (0..block.len() - 1).rev().for_each(|i| horner_step(field, &mut block[i..], c, &mut scratch));
    }
    let (mut power, mut half) = (vec![c.clone(), field.one()], HORNER_LENGTH);
    while half < a.len() {
        while power.len() <= half {
            power = mul(field, &power, &power, control)?;
        }
        for block in a.chunks_mut(2 * half).filter(|block| block.len() > half) {
            let lower = mul(field, &block[half..], &power[..half], control)?;
            add_into(field, block, &lower, control)?;
        }
        half *= 2;
    }
    Ok(())
}

/// The values of `a` at `points`.
pub fn evaluate_many<F: Field>(
    field: &F,
    a: &[F::Elem],
    points: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut values = control.vec(field.zero(), points.len())?;
    evaluate_into(field, &mut values, a, points, control)?;
    Ok(values)
}

fn evaluate_into<F: Field>(
    field: &F,
    values: &mut [F::Elem],
    a: &[F::Elem],
    points: &[F::Elem],
    control: &Control,
) -> Result<()> {
    if points.len().min(a.len()) > for_cost(MULTIPOINT_LENGTH, field.cost()) {
        let part = points.len().div_ceil(4);
        return values.chunks_mut(part).zip(points.chunks(part)).try_for_each(|(values, points)| {
            let remainder = rem(field, a, &from_roots(field, points, control)?, control)?;
            evaluate_into(field, values, &remainder, points, control)
        });
    }
    let work = a.len().max(1) * field.cost();
    let part = ((1 << 22) / work).max(1);
    values.chunks_mut(part).zip(points.chunks(part)).try_for_each(|(values, points)| {
        field.evaluate_each(values, a, points);
        control.tick(work * points.len())
    })
}

/// The polynomial of least degree with these values at distinct points.
pub fn interpolate<F: Field>(
    field: &F,
    points: &[F::Elem],
    values: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let master = from_roots(field, points, control)?;
    let mut weights = evaluate_many(field, &differentiate(field, &master, control)?, points, control)?;
    for (weights, values) in weights.chunks_mut(1 << 10).zip(values.chunks(1 << 10)) {
        control.tick(16 * weights.len() * field.cost())?;
        field.invert_each(weights);
        field.mul_each(weights, values);
    }
    numerator(field, &master, points, &mut weights, control)
}

/// `master·Σ weights[i]/(t − points[i])`, where `master` is the product of the denominators. Spoils `weights`.
fn numerator<F: Field>(
    field: &F,
    master: &[F::Elem],
    points: &[F::Elem],
    weights: &mut [F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let n = points.len();
    if n > for_cost(MULTIPOINT_LENGTH / 4, field.cost()) {
        let ((left, right), (left_weights, right_weights)) =
            (points.split_at(n / 2), weights.split_at_mut(n / 2));
        let masters = [from_roots(field, left, control)?, from_roots(field, right, control)?];
        let left = numerator(field, &masters[0], left, left_weights, control)?;
        let right = numerator(field, &masters[1], right, right_weights, control)?;
        let mut sum = mul(field, &left, &masters[1], control)?;
        add_shifted(field, &mut sum, &mul(field, &right, &masters[0], control)?, 0, control)?;
        return Ok(sum);
    }
    // The sum expands at infinity into the power sums of the points.
    control.tick(n * n * field.cost())?;
    let mut result = control.vec(field.zero(), n)?;
    field.power_sums(&mut result, weights, points);
    let sums = reversed(&result, n, control)?;
    mul_window(field, &mut result, n, master, &sums, control)?;
    trim(field, &mut result);
    Ok(result)
}
