//! The reduction of a basis: in floating point, and in integers where that fails.

use super::basis::{Basis, EXACT};
use super::{exact, float, proof};
use crate::control::Control;
use crate::domain::Int;
use crate::error::{Error, Result};

/// Each starts from where the last gave up, with a fresh triangle.
const FLOAT_ATTEMPTS: usize = 24;

impl Basis {
    /// Reduces the basis, then discards last rows that no vector of squared length up to `bound` can involve.
    ///
    /// Floating point copes with a basis that is up to [`Self::step`] bits from reduced; integers take over if it fails.
    pub fn reduce(&mut self, bound: f64, control: &Control) -> Result<()> {
        for _ in 0..FLOAT_ATTEMPTS {
            let Some(last) = float::reduce(self, control)? else { continue };
            if last <= bound {
                return Ok(());
            }
            for prove in [proof::squares, proof::squares_when_skew] {
                let proved = prove(self, control)?;
                if proved[self.rows() - 1] >= last / 2.0 || proved[self.rows() - 1] > bound {
                    self.truncate(proved.iter().rposition(|&square| square <= bound).map_or(0, |i| i + 1));
                    return Ok(());
                }
            }
        }
        self.reduce_exactly(bound, control)
    }

    pub(super) fn reduce_exactly(&mut self, bound: f64, control: &Control) -> Result<()> {
        let mut rows = control.with_capacity(self.rows())?;
        for i in 0..self.rows() {
            control.tick(10 * self.width())?;
            rows.push(self.row(i).iter().map(|&x| Int::from(x as i64)).collect());
        }
        let volumes = exact::reduce(&mut rows, control)?;
        if bound.is_finite() {
            let bound = Int::from(bound.ceil() as u128);
            self.truncate(volumes.windows(2).rposition(|v| v[1] <= &v[0] * &bound).map_or(0, |i| i + 1));
        }
        for (i, row) in rows.iter().enumerate().take(self.rows()) {
            for (out, entry) in self.row_mut(i).iter_mut().zip(row) {
                let entry = i64::try_from(entry).ok().map(|x| x as f64).filter(|x| x.abs() < EXACT);
                *out = entry.ok_or_else(|| Error::too_large("a reduced lattice has entries past 2^52"))?;
            }
        }
        Ok(())
    }
}
