//! Products of vectors and matrices that may be too large for one slice operation.

use super::arithmetic::add_into;
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;

/// Rough nanoseconds of one slice operation between two ticks.
const PIECE: usize = 1 << 22;

/// [`Field::combine_rows`] with ticks, for any sizes.
#[inline]
pub(super) fn combine<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    scalars: &[F::Elem],
    rows: &[F::Elem],
    stride: usize,
    control: &Control,
) -> Result<()> {
    let work = out.len() * scalars.len() * field.cost();
    if work > PIECE && scalars.len() > 1 {
        return combine_halves(field, out, scalars, rows, stride, control);
    }
    field.combine_rows(out, scalars, rows, stride);
    control.tick(work / 2 + 10)
}

#[cold]
fn combine_halves<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    scalars: &[F::Elem],
    rows: &[F::Elem],
    stride: usize,
    control: &Control,
) -> Result<()> {
    let (first, second) = scalars.split_at(scalars.len() / 2);
    let mut rest = control.vec(field.zero(), out.len())?;
    combine(field, out, first, rows, stride, control)?;
    combine(field, &mut rest, second, &rows[first.len() * stride..], stride, control)?;
    add_into(field, out, &rest, control)
}

/// Fills the rows of `rows` after the first with its products by `t, t², …` modulo `t^n + low`; `n` is their length.
pub(super) fn fill_shifts<F: Field>(
    field: &F,
    rows: &mut [F::Elem],
    low: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let n = low.len();
    for start in (n..rows.len()).step_by(n) {
        control.tick((n + 10) * field.cost())?;
        let (previous, row) = rows[start - n..start + n].split_at_mut(n);
        row[0] = field.zero();
        row[1..].clone_from_slice(&previous[..n - 1]);
        field.add_scaled(row, &field.neg(&previous[n - 1]), low);
    }
    Ok(())
}

/// [`Field::convolve_rows`] with ticks, for any number of rows.
pub(super) fn convolve_rows<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let piece = (PIECE / (out.len() * field.cost())).max(1) * out.len();
    let mut part = Vec::new();
    for (index, (a, b)) in a.chunks(piece).zip(b.rchunks(piece)).enumerate() {
        control.tick(a.len() * field.cost())?;
        if index == 0 {
            field.convolve_rows(out, a, b);
        } else {
            control.resize(&mut part, out.len(), field.zero())?;
            field.convolve_rows(&mut part, a, b);
            field.add_each(out, &part);
        }
    }
    Ok(())
}
