//! Lower bounds on the squared Gram-Schmidt lengths of a basis, true in spite of rounding.

use super::basis::{Basis, LANES};
use super::rows::{dot, subtract};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::vectorized;

/// Bounds that are close unless the square of the condition number nears the precision.
pub fn squares(basis: &Basis, control: &Control) -> Result<Vec<f64>> {
    by_cholesky(&basis.entries, basis.stride, 0.0, control)
}

/// Bounds that are close unless the condition number itself does, at four times the cost.
///
/// Taking any multiples of earlier rows from each row keeps the lengths. These make the rows nearly orthogonal.
pub fn squares_when_skew(basis: &Basis, control: &Control) -> Result<Vec<f64>> {
    let (rows, width, stride) = (basis.rows(), basis.stride, basis.rows().next_multiple_of(LANES));
    let (mut entries, mut steps) = (control.copy(&basis.entries)?, control.vec(0.0, rows * stride)?);
    let lengths: Vec<f64> = entries.chunks_exact(width).map(|row| dot(row, row).sqrt()).collect();
    let error = vectorized(
        #[inline(always)]
        || {
            for j in 0..rows {
                control.tick(rows * width / 2)?;
                steps[j * stride + j] = 1.0;
                let inverse = dot(&entries[j * width..][..width], &entries[j * width..]).recip();
                for k in j + 1..rows {
                    let along = dot(&entries[j * width..][..width], &entries[k * width..]) * inverse;
                    subtract(&mut entries, width, k, along, j, width);
                    subtract(&mut steps, stride, k, along, j, j + 1);
                }
            }
            // The rows are formed anew from the exact ones, so that their errors have a plain bound.
            entries.copy_from_slice(&basis.entries);
            let mut error = 0.0f64;
            for k in (0..rows).rev() {
                control.tick(rows * width / 4)?;
                let mut summed = lengths[k];
                for (j, &step) in steps[k * stride..][..k].iter().enumerate() {
                    subtract(&mut entries, width, k, -step, j, width);
                    summed += step.abs() * lengths[j];
                }
                let length = dot(&entries[k * width..][..width], &entries[k * width..]).sqrt();
                let own = 2.0 * (rows + 2) as f64 * f64::EPSILON * summed / length;
                error = if own < 1.0 { error.max(own) } else { 1.0 };
            }
            Result::<_>::Ok(error)
        },
    )?;
    by_cholesky(&entries, width, error, control)
}

/// Each row of `entries` is within `error ≤ 1` times its length of a true one.
///
/// The computed Cholesky factor of the computed Gram matrix has `L·Lᵀ = G + E`, with `|E[i][j]|` at most
/// `((rows + width + 4)·ε + 3·error)·√(G[i][i]·G[j][j])` to first order. Shrinking the diagonal by twice `rows` times that
/// proportion makes `G − L·Lᵀ` positive, and Schur complements are monotone.
fn by_cholesky(entries: &[f64], width: usize, error: f64, control: &Control) -> Result<Vec<f64>> {
    let rows = entries.len() / width;
    let stride = rows.next_multiple_of(LANES);
    let shrunk = 1.0 - 2.0 * rows as f64 * ((rows + width + 4) as f64 * f64::EPSILON + 3.0 * error);
    let (mut triangle, mut squares) = (control.vec(0.0, rows * stride)?, control.vec(0.0, rows)?);
    vectorized(
        #[inline(always)]
        || {
            // By columns, so that the products of one column do not wait for each other.
            for j in 0..rows {
                control.tick(rows * width / 4)?;
                let (row, known) = (&entries[j * width..][..width], j.next_multiple_of(LANES));
                let above = j * stride..j * stride + known;
                let square = dot(row, row) * shrunk - dot(&triangle[above.clone()], &triangle[j * stride..]);
                if square.is_nan() || square <= 0.0 {
                    break;
                }
                squares[j] = square * shrunk;
                let length = square.sqrt();
                for k in j + 1..rows {
                    let explained = dot(&triangle[above.clone()], &triangle[k * stride..]);
                    triangle[k * stride + j] = (dot(row, &entries[k * width..]) - explained) / length;
                }
            }
            Ok(squares)
        },
    )
}
