//! Lattice reduction, after Lenstra, Lenstra and Lovász.
//!
//! Floating point only chooses the steps. A basis is always exact, and a vector is discarded only on a proof.

mod basis;
mod exact;
mod float;
mod reduce;
#[cfg(test)]
mod tests;

pub use basis::Basis;

use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::thresholds::LATTICE_STEP_BITS;

/// Shortens independent rows of any size, by reducing their leading bits for as long as the longest entry shrinks.
///
/// The result is reduced if the lattice's minima are within `2^LATTICE_STEP_BITS` of each other. Costs one small
/// reduction and one product of matrices for about that many bits removed.
pub fn shorten(rows: &mut Vec<Vec<Int>>, control: &Control) -> Result<()> {
    let longest = |rows: &[Vec<Int>]| rows.iter().flatten().map(integer::bits).max().unwrap_or(0);
    let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let mut size = longest(rows);
    loop {
        // The identity records the steps, and keeps the truncated rows independent.
        let mut basis = Basis::new(count, width + count, control)?;
        for (i, row) in rows.iter().enumerate() {
            control.tick(20 * width)?;
            let leading = basis.row_mut(i);
            for (leading, entry) in leading.iter_mut().zip(row) {
                *leading = integer::scaled(entry, LATTICE_STEP_BITS as isize - size as isize).trunc();
            }
            leading[width + i] = 1.0;
        }
        basis.reduce(f64::INFINITY, control)?;
        let mut shorter = control.with_capacity(count)?;
        let mut largest_step = 0.0f64;
        for i in 0..count {
            let mut sum = control.vec(Int::ZERO, width)?;
            for (&step, row) in
                basis.row(i)[width..].iter().zip(rows.iter()).filter(|(step, _)| **step != 0.0)
            {
                control.tick(width * integer::product_cost(64, size))?;
                largest_step = largest_step.max(step.abs());
                sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * step as i64);
            }
            shorter.push(sum);
        }
        *rows = shorter;
        let before = std::mem::replace(&mut size, longest(rows));
        // Long vectors beside short steps show that the truncation did not hold the reduction back.
        let data = (0..count).map(|i| basis.row(i)[..width].iter().fold(0.0f64, |top, x| top.max(x.abs())));
        if size >= before || data.fold(f64::INFINITY, f64::min) > 8.0 * largest_step {
            return Ok(());
        }
    }
}
