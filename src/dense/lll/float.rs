//! Reduction guided by a floating-point triangular factor, and proved bounds on the Gram-Schmidt lengths.
//!
//! The factor is computed once, in cubic time; a swap then costs one Givens rotation and a few row operations.

use super::basis::{Basis, EXACT, LANES, largest};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::vectorized;
use crate::thresholds::LOVASZ;

/// Coefficients up to this count as reduced; the margin over 1/2 stops rounding errors from causing cycles.
const REDUCED: f64 = 0.51;
/// Swaps for each row after which the triangle has gathered so much error that it is computed anew.
const SWAPS_A_ROW: usize = 200;
/// Swaps depend on neighbours alone, so a row is reduced by the others only once it is this much longer than it need be.
const EXCESS: f64 = 16.0;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    std::hint::black_box(sums).iter().sum()
}

/// Row `k` less `q` times an earlier row `j`, on the first `len` entries or a few more.
#[inline(always)]
fn subtract(matrix: &mut [f64], stride: usize, k: usize, q: f64, j: usize, len: usize) {
    let (before, after) = matrix.split_at_mut(k * stride);
    let source = before[j * stride..][..len.next_multiple_of(LANES)].as_chunks::<LANES>().0;
    for (y, x) in after.as_chunks_mut::<LANES>().0.iter_mut().zip(source) {
        *y = std::array::from_fn(|lane| y[lane] - q * x[lane]);
    }
}

/// Exchanges rows `k − 1` and `k`, on the first `len` entries or a few more.
#[inline(always)]
fn exchange(matrix: &mut [f64], stride: usize, k: usize, len: usize) {
    let (before, after) = matrix.split_at_mut(k * stride);
    let upper = before[(k - 1) * stride..][..len.next_multiple_of(LANES)].as_chunks_mut::<LANES>().0;
    for (a, b) in upper.iter_mut().zip(after.as_chunks_mut::<LANES>().0) {
        (*a, *b) = (*b, *a);
    }
}

/// A basis `B` and a lower triangle `L` with `L·Lᵀ ≈ B·Bᵀ`.
struct Reduction<'a> {
    basis: &'a mut Basis,
    triangle: Vec<f64>,
    stride: usize,
    /// For each row of the basis, a bound on its entries.
    heights: Vec<f64>,
}

impl Reduction<'_> {
    /// Modified Gram-Schmidt, whose triangle is backward stable.
    #[inline(always)]
    fn orthogonalize(&mut self, control: &Control) -> Result<()> {
        let (mut rest, width) = (control.copy(&self.basis.entries)?, self.basis.stride);
        for j in 0..self.basis.rows() {
            control.tick(self.basis.rows() * width / 4)?;
            let length = dot(&rest[j * width..][..width], &rest[j * width..]).sqrt();
            let inverse = length.recip();
            self.triangle[j * self.stride + j] = length;
            for k in j + 1..self.basis.rows() {
                let along = dot(&rest[j * width..][..width], &rest[k * width..]) * inverse;
                self.triangle[k * self.stride + j] = along;
                subtract(&mut rest, width, k, along * inverse, j, width);
            }
        }
        Ok(())
    }

    /// Makes the bound on row `k` exact.
    #[inline(always)]
    fn measure(&mut self, k: usize) -> f64 {
        self.heights[k] = largest(&self.basis.entries[k * self.basis.stride..][..self.basis.stride]);
        self.heights[k]
    }

    /// Reduces row `k` by row `j`. Returns false if that might not be exact.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> bool {
        let (along, length) = (self.triangle[k * self.stride + j], self.triangle[j * self.stride + j]);
        if along.abs() <= REDUCED * length {
            return true;
        }
        let q = (along / length).round_ties_even();
        let fits = |heights: &[f64]| heights[k] + q.abs() * heights[j] < EXACT;
        if !fits(&self.heights) {
            self.measure(j);
            self.measure(k);
            if !fits(&self.heights) {
                return false;
            }
        }
        self.heights[k] += q.abs() * self.heights[j];
        subtract(&mut self.triangle, self.stride, k, q, j, j + 1);
        let width = self.basis.stride;
        subtract(&mut self.basis.entries, width, k, q, j, width);
        true
    }

    /// Exchanges rows `k − 1` and `k` if they fail Lovász's condition.
    #[inline(always)]
    fn try_swap(&mut self, k: usize) -> bool {
        let at = k * self.stride + k;
        let (a, b, above) = (self.triangle[at - 1], self.triangle[at], self.triangle[at - 1 - self.stride]);
        let square = a * a + b * b;
        if square >= LOVASZ * above * above {
            return false;
        }
        let width = self.basis.stride;
        exchange(&mut self.basis.entries, width, k, width);
        exchange(&mut self.triangle, self.stride, k, k + 1);
        self.heights.swap(k - 1, k);
        let inverse = square.sqrt().recip();
        let (cosine, sine) = (a * inverse, b * inverse);
        for row in self.triangle[(k - 1) * self.stride..].chunks_exact_mut(self.stride) {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cosine * x + sine * y, sine * x - cosine * y);
        }
        self.triangle[at - self.stride] = 0.0;
        true
    }

    #[inline(always)]
    fn run(&mut self, control: &Control) -> Result<bool> {
        self.orthogonalize(control)?;
        let rows = self.basis.rows();
        let mut swaps = SWAPS_A_ROW * rows;
        // For each row, the greatest Gram-Schmidt length before it.
        let (mut k, mut longest) = (1, control.vec(0.0f64, rows)?);
        while k < rows {
            control.tick(20 + k * self.basis.stride / 64)?;
            longest[k] = longest[k - 1].max(self.triangle[(k - 1) * (self.stride + 1)]);
            if !self.size_reduce(k, k - 1) || swaps == 0 {
                return Ok(false);
            }
            let limit = EXCESS * longest[k].max(self.triangle[k * (self.stride + 1)].abs());
            if self.heights[k] > 2.0 * limit && self.measure(k) > limit {
                if !self.reduce_row(k) {
                    return Ok(false);
                }
                self.measure(k);
            }
            (k, swaps) = if self.try_swap(k) { ((k - 1).max(1), swaps - 1) } else { (k + 1, swaps) };
        }
        for k in 1..rows {
            control.tick(k * self.basis.stride / 8)?;
            if !self.reduce_row(k) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Reduces row `k` by all those before it.
    #[inline(always)]
    fn reduce_row(&mut self, k: usize) -> bool {
        for j in (0..k).rev() {
            if !self.size_reduce(k, j) {
                return false;
            }
        }
        true
    }
}

/// Reduces `basis`, and estimates its last squared Gram-Schmidt length. On `None` it gave up, leaving a basis still.
pub(super) fn reduce(basis: &mut Basis, control: &Control) -> Result<Option<f64>> {
    let (rows, stride) = (basis.rows(), basis.rows().next_multiple_of(LANES));
    let Some(last) = rows.checked_sub(1) else { return Ok(Some(0.0)) };
    let (triangle, heights) = (control.vec(0.0, rows * stride)?, control.vec(EXACT, rows)?);
    let mut reduction = Reduction { basis, triangle, stride, heights };
    let finished = vectorized(
        #[inline(always)]
        || reduction.run(control),
    )?;
    Ok(Some(reduction.triangle[last * stride + last].powi(2)).filter(|square| finished && square.is_finite()))
}

/// Lower bounds on the squared Gram-Schmidt lengths, true in spite of rounding.
///
/// The computed Cholesky factor of the computed Gram matrix `G` has `L·Lᵀ = G + E`, with `|E[i][j]|` at most
/// `(rows + width + 4)·ε·√(G[i][i]·G[j][j])` to first order. Shrinking the diagonal by twice `rows` times that
/// proportion makes `G − L·Lᵀ` positive, and Schur complements are monotone.
pub(super) fn proved_squares(basis: &Basis, control: &Control) -> Result<Vec<f64>> {
    let (rows, width, stride) = (basis.rows(), basis.stride, basis.rows().next_multiple_of(LANES));
    let shrunk = 1.0 - (2 * rows * (rows + width + 4)) as f64 * f64::EPSILON;
    let (mut triangle, mut squares) = (control.vec(0.0, rows * stride)?, control.vec(0.0, rows)?);
    vectorized(
        #[inline(always)]
        || {
            // By columns, so that the products of one column do not wait for each other.
            for j in 0..rows {
                control.tick(rows * width / 4)?;
                let (row, known) = (&basis.entries[j * width..][..width], j.next_multiple_of(LANES));
                let above = j * stride..j * stride + known;
                let square = dot(row, row) * shrunk - dot(&triangle[above.clone()], &triangle[j * stride..]);
                if square.is_nan() || square <= 0.0 {
                    break;
                }
                squares[j] = square * shrunk;
                let length = square.sqrt();
                for k in j + 1..rows {
                    let explained = dot(&triangle[above.clone()], &triangle[k * stride..]);
                    triangle[k * stride + j] = (dot(row, &basis.entries[k * width..]) - explained) / length;
                }
            }
            Ok(squares)
        },
    )
}
