//! A basis of short integers, held exactly in floating-point rows.

use std::ops::Range;

use crate::control::Control;
use crate::error::Result;

/// Rows are padded with zeros to a multiple of this, so that their loops have no tails.
pub(super) const LANES: usize = 8;
/// The bound on entries: below it, sums and products of integers are exact.
pub(super) const EXACT: f64 = (1u64 << 52) as f64;

/// Bits that an entry should have at most before a reduction.
pub const ENTRY_BITS: usize = 44;

/// Independent rows of integers below 2^52.
pub struct Basis {
    rows: usize,
    width: usize,
    pub(super) stride: usize,
    pub(super) entries: Vec<f64>,
}

impl Basis {
    /// Rows of zeros, for the caller to fill.
    pub fn new(rows: usize, width: usize, control: &Control) -> Result<Self> {
        let stride = width.next_multiple_of(LANES);
        Ok(Self { rows, width, stride, entries: control.vec(0.0, rows.saturating_mul(stride))? })
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.stride..][..self.width]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[i * self.stride..][..self.width]
    }

    /// The bits by which a column may grow between two reductions. A mantissa must hold twice as many, beside the spread
    /// of the Gram-Schmidt lengths, which grows with the rows.
    pub fn step(&self) -> usize {
        22usize.saturating_sub(self.rows / 20).max(6)
    }

    /// The length of the longest entry in these columns.
    pub fn bits(&self, columns: Range<usize>) -> usize {
        let largest = (0..self.rows).map(|i| largest(&self.row(i)[columns.clone()])).fold(1.0, f64::max);
        (largest as u64).ilog2() as usize + 1
    }

    /// Adds a first row and a last column, both zero.
    pub fn grow(&mut self, control: &Control) -> Result<()> {
        let mut larger = Self::new(self.rows + 1, self.width + 1, control)?;
        for i in 0..self.rows {
            control.tick(self.width)?;
            larger.row_mut(i + 1)[..self.width].copy_from_slice(self.row(i));
        }
        *self = larger;
        Ok(())
    }

    pub(super) fn truncate(&mut self, rows: usize) {
        self.rows = rows;
        self.entries.truncate(rows * self.stride);
    }
}

/// The greatest magnitude. The bits of magnitudes are ordered as they are, and integer maxima vectorize.
#[inline(always)]
pub(super) fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().fold(0, |top, x| top.max(x.abs().to_bits())))
}
