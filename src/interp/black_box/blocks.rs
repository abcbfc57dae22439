//! The shortest recurrence of a sequence that grows in blocks, in quasi-linear time.
//!
//! A step of Berlekamp and Massey's algorithm is a row operation on two polynomials, which depends only on the next
//! coefficient of their products with the sequence. So the steps of a block make one matrix, which is found by halves.

use crate::control::Control;
use crate::dense;
use crate::domain::{Domain, Zp};
use crate::error::Result;
use crate::interp::recurrence::Recurrence;
use crate::thresholds::RECURRENCE_LEAF;

type Pair = [Vec<u64>; 2];

pub struct LongRecurrence {
    /// The connection polynomial, and a shifted earlier one that mends it.
    pair: Pair,
    progress: Recurrence<u64>,
    seen: usize,
}

impl LongRecurrence {
    pub fn new(field: &Zp) -> Self {
        Self { pair: [vec![1], Vec::new()], progress: Recurrence::new(field), seen: 0 }
    }

    pub fn order(&self) -> usize {
        self.progress.order()
    }

    /// Reads on to the end of `values`.
    pub fn read(&mut self, field: &Zp, values: &[u64], control: &Control) -> Result<()> {
        let seen = std::mem::replace(&mut self.seen, values.len());
        let mut residuals = [control.vec(0, values.len() - seen)?, control.vec(0, values.len() - seen)?];
        for (residual, poly) in residuals.iter_mut().zip(&self.pair) {
            let from = seen.saturating_sub(poly.len());
            dense::mul_window(field, residual, seen - from, poly, &values[from..], control)?;
        }
        let [top, bottom] = steps(field, [&residuals[0], &residuals[1]], &mut self.progress, control)?;
        let pair = [&self.pair[0][..], &self.pair[1][..]];
        self.pair = [combine(field, &top, pair, control)?, combine(field, &bottom, pair, control)?];
        Ok(())
    }

    /// The monic polynomial whose roots are the nodes.
    pub fn polynomial(self, field: &Zp, control: &Control) -> Result<Vec<u64>> {
        let [mut polynomial, _] = self.pair;
        control.resize(&mut polynomial, self.progress.order() + 1, 0)?;
        polynomial.reverse();
        dense::make_monic(field, &mut polynomial);
        Ok(polynomial)
    }
}

/// A row of a matrix times a column.
fn combine(field: &Zp, row: &Pair, column: [&[u64]; 2], control: &Control) -> Result<Vec<u64>> {
    let mut sum = dense::mul(field, &row[0], column[0], control)?;
    let other = dense::mul(field, &row[1], column[1], control)?;
    let len = sum.len().max(other.len());
    control.resize(&mut sum, len, 0)?;
    field.add_each(&mut sum[..other.len()], &other);
    dense::trim(field, &mut sum);
    Ok(sum)
}

/// The rows of the matrix that does one step for each coefficient of the residuals.
fn steps(
    field: &Zp,
    residuals: [&[u64]; 2],
    progress: &mut Recurrence<u64>,
    control: &Control,
) -> Result<[Pair; 2]> {
    let (len, half) = (residuals[0].len(), residuals[0].len() / 2);
    if len <= RECURRENCE_LEAF {
        let mut matrix = progress.matrix(field, residuals, control)?;
        matrix.as_flattened_mut().iter_mut().for_each(|entry| dense::trim(field, entry));
        return Ok(matrix);
    }
    let first = steps(field, residuals.map(|residual| &residual[..half]), progress, control)?;
    let mut later =
        [combine(field, &first[0], residuals, control)?, combine(field, &first[1], residuals, control)?];
    later.iter_mut().try_for_each(|residual| control.resize(residual, len, 0))?;
    let second = steps(field, [&later[0][half..], &later[1][half..]], progress, control)?;
    let entry = |row: usize, column: usize| {
        combine(field, &second[row], [&first[0][column], &first[1][column]], control)
    };
    Ok([[entry(0, 0)?, entry(0, 1)?], [entry(1, 0)?, entry(1, 1)?]])
}
