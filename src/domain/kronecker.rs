//! Long products over an extension of degree `k`, as one product over its prime field that is `2k − 1` times as long.

use super::{FiniteField, Int};
use crate::control::Control;
use crate::error::Result;
use crate::thresholds::KRONECKER_COORDINATE;

/// As [`Field::multiply_long`](super::Field::multiply_long), where `base` is the prime field of `field`.
pub fn multiply<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<bool> {
    let (degree, stride) = (field.degree(), 2 * field.degree() - 1);
    let step = KRONECKER_COORDINATE * (degree + 1) * base.cost();
    // Karatsuba's method spends about `5·n^0.58` products on each coefficient.
    if 5.0 * (a.len().min(b.len()) as f64).powf(0.58) * (field.cost() as f64) < step as f64 {
        return Ok(false);
    }
    let spread = |a: &[F::Elem]| {
        let mut spread = control.vec(base.zero(), a.len() * stride)?;
        for (slot, c) in spread.chunks_exact_mut(stride).zip(a) {
            control.tick(step)?;
            base.reduce_each(&mut slot[..degree], &field.coordinates(c));
        }
        spread.truncate(spread.len() - (degree - 1));
        Result::<_>::Ok(spread)
    };
    let mut product = control.vec(base.zero(), out.len() * stride)?;
    if !base.multiply_long(&mut product, &spread(a)?, &spread(b)?, control)? {
        return Ok(false);
    }
    let top = field.pow(&field.with_coordinates(&[Int::ZERO, Int::ONE][..degree.min(2)]), degree as u64);
    let mut coordinates = Vec::with_capacity(stride);
    for (out, slot) in out.iter_mut().zip(product.chunks_exact(stride)) {
        control.tick(step + field.cost())?;
        coordinates.clear();
        for c in slot {
            match base.residue(c) {
                Some(residue) => coordinates.push(residue.into()),
                None => coordinates.extend(base.coordinates(c)),
            }
        }
        let (low, high) = coordinates.split_at(degree);
        *out = field.add(&field.with_coordinates(low), &field.mul(&top, &field.with_coordinates(high)));
    }
    Ok(true)
}
