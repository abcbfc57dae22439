//! Reduction guided by a floating-point triangular factor.
//!
//! The factor is computed once, in cubic time; a swap then costs one Givens rotation and a few row operations.

use super::basis::{Basis, EXACT, LANES, largest};
use super::rows::{dot, exchange, subtract};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::vectorized;
use crate::thresholds::LOVASZ;

/// Coefficients up to this count as reduced; the margin over 1/2 stops rounding errors from causing cycles.
const REDUCED: f64 = 0.51;
/// Swaps for each row after which the triangle has gathered so much error that it is computed anew.
const SWAPS_A_ROW: usize = 1000;
/// Swaps depend on neighbours alone, so a row is reduced by the others only once it is this much longer than it need be.
const EXCESS: f64 = 16.0;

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
                return self.give_up(k, control);
            }
            let limit = EXCESS * longest[k].max(self.triangle[k * (self.stride + 1)].abs());
            if self.heights[k] > 2.0 * limit && self.measure(k) > limit {
                if !self.reduce_row(k) {
                    return self.give_up(k, control);
                }
                self.measure(k);
            }
            (k, swaps) = if self.try_swap(k) { ((k - 1).max(1), swaps - 1) } else { (k + 1, swaps) };
        }
        for k in 1..rows {
            control.tick(k * self.basis.stride / 8)?;
            if !self.reduce_row(k) {
                return self.give_up(k, control);
            }
        }
        Ok(true)
    }

    /// Reduces the rows from `first` on by those before it, so that the next attempt starts from short ones. On the way a
    /// row may outgrow a mantissa, so it is summed in double words. The triangle is of no use afterwards.
    #[cold]
    fn give_up(&mut self, first: usize, control: &Control) -> Result<bool> {
        for k in first..self.basis.rows() {
            control.tick(first * self.basis.stride)?;
            let mut sums: Vec<i128> = self.basis.row(k).iter().map(|&x| (x as i64).into()).collect();
            for j in (0..first).rev() {
                let ratio = self.triangle[k * self.stride + j] / self.triangle[j * (self.stride + 1)];
                let q = ratio.round_ties_even().clamp(-EXACT, EXACT) as i64;
                subtract(&mut self.triangle, self.stride, k, q as f64, j, j + 1);
                sums.iter_mut()
                    .zip(self.basis.row(j))
                    .for_each(|(sum, &x)| *sum -= i128::from(q) * i128::from(x as i64));
            }
            if sums.iter().all(|sum| sum.abs() < EXACT as i128) {
                self.basis.row_mut(k).iter_mut().zip(sums).for_each(|(out, sum)| *out = sum as i64 as f64);
            }
        }
        Ok(false)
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
