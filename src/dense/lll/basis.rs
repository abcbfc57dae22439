//! A basis of short integers, held exactly in floating-point rows.

use super::{exact, float};
use crate::control::Control;
use crate::domain::Int;
use crate::error::{Error, Result};

/// Rows are padded with zeros to a multiple of this, so that their loops have no tails.
pub(super) const LANES: usize = 8;
/// The bound on entries: below it, sums and products of integers are exact.
pub(super) const EXACT: f64 = (1u64 << 52) as f64;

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

    /// Reduces the basis, then discards last rows that no vector of squared length up to `bound` can involve.
    ///
    /// Floating point copes with a basis that is up to about 26 bits from reduced; integers take over if it fails.
    pub fn reduce(&mut self, bound: f64, control: &Control) -> Result<()> {
        for _ in 0..3 {
            let Some(last) = float::reduce(self, control)? else { continue };
            if last <= bound {
                return Ok(());
            }
            let proved = float::proved_squares(self, control)?;
            if proved[self.rows - 1] >= last / 2.0 || proved[self.rows - 1] > bound {
                self.truncate(proved.iter().rposition(|&square| square <= bound).map_or(0, |i| i + 1));
                return Ok(());
            }
        }
        self.reduce_exactly(bound, control)
    }

    pub(super) fn reduce_exactly(&mut self, bound: f64, control: &Control) -> Result<()> {
        let mut rows = control.with_capacity(self.rows)?;
        for i in 0..self.rows {
            control.tick(10 * self.width)?;
            rows.push(self.row(i).iter().map(|&x| Int::from(x as i64)).collect());
        }
        let volumes = exact::reduce(&mut rows, control)?;
        if bound.is_finite() {
            let bound = Int::from(bound.ceil() as u128);
            self.truncate(volumes.windows(2).rposition(|v| v[1] <= &v[0] * &bound).map_or(0, |i| i + 1));
        }
        for (i, row) in rows.iter().enumerate().take(self.rows) {
            for (out, entry) in self.row_mut(i).iter_mut().zip(row) {
                let entry = i64::try_from(entry).ok().map(|x| x as f64).filter(|x| x.abs() < EXACT);
                *out = entry.ok_or_else(|| Error::too_large("a reduced lattice has entries past 2^52"))?;
            }
        }
        Ok(())
    }

    fn truncate(&mut self, rows: usize) {
        self.rows = rows;
        self.entries.truncate(rows * self.stride);
    }
}
