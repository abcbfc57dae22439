//! Products of vectors and matrices that may be too large for one slice operation.

use super::arithmetic::add_into;
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::thresholds::PRODUCTS_A_NANOSECOND;

/// Rough nanoseconds of one slice operation between two ticks.
const PIECE: usize = 1 << 22;
/// Words in a line of the cache.
const LINE: usize = 8;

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
    if let threads @ 2.. = control.threads_for(work / PRODUCTS_A_NANOSECOND)
        && out.len() >= 4 * LINE
    {
        return combine_columns(field, out, scalars, rows, stride, threads, control);
    }
    combine_alone(field, out, scalars, rows, stride, control)
}

/// Gives each thread a range of columns. From one product to the next, it then finds them in its own cache.
#[inline(never)]
fn combine_columns<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    scalars: &[F::Elem],
    rows: &[F::Elem],
    stride: usize,
    threads: usize,
    control: &Control,
) -> Result<()> {
    let (width, work) =
        (out.len().div_ceil(threads).next_multiple_of(LINE), out.len() * scalars.len() * field.cost());
    let columns = |(index, out): (usize, &mut [F::Elem]), control: &Control| {
        combine_alone(field, out, scalars, &rows[index * width..], stride, control)
    };
    control.map(out.chunks_mut(width).enumerate(), work / PRODUCTS_A_NANOSECOND, columns).map(drop)
}

#[inline]
fn combine_alone<F: Field>(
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
    combine_alone(field, out, first, rows, stride, control)?;
    combine_alone(field, &mut rest, second, &rows[first.len() * stride..], stride, control)?;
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

/// [`Field::convolve_rows`] with ticks, for any number of rows but none.
pub(super) fn convolve_rows<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let (width, work) = (out.len(), a.len() * field.cost() / PRODUCTS_A_NANOSECOND);
    let rows = (a.len() / width).div_ceil(control.threads_for(work));
    let piece = rows.min(PIECE / (width * field.cost())).max(1) * width;
    if piece >= a.len() {
        field.convolve_rows(out, a, b);
        return control.tick(a.len() * field.cost());
    }
    let parts = control.map(a.chunks(piece).zip(b.rchunks(piece)), work, |(a, b), control| {
        let mut part = control.vec(field.zero(), width)?;
        field.convolve_rows(&mut part, a, b);
        control.tick(a.len() * field.cost()).map(|()| part)
    })?;
    out.clone_from_slice(&parts[0]);
    parts[1..].iter().try_for_each(|part| add_into(field, out, part, control))
}
