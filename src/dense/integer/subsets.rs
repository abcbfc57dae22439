//! Groups a few lifted factors by finding every subset whose fractions sum to nearly an integer.
//!
//! The two halves meet in the middle, so that `r` factors cost about `2^(r/2)` steps.

use crate::control::Control;
use crate::error::Result;
use crate::thresholds::SUBSET_FACTORS;

/// Subsets that may pass before the fractions count as uninformative.
const PASSES: usize = 1 << 14;

/// Groups of which every true factor is a union, and each of which passes the test itself; `None` if the fractions
/// are too many or do not give such groups. They are in units of `2^−64`, and sum to within `tolerance` of an integer
/// over any true factor.
pub(super) fn groups(
    fractions: &[u64],
    tolerance: u64,
    control: &Control,
) -> Result<Option<Vec<Vec<usize>>>> {
    let is_near = |sum: u64, tolerance: u64| sum.wrapping_add(tolerance) <= 2 * tolerance;
    let (alone, others): (Vec<_>, Vec<_>) =
        (0..fractions.len()).partition(|&i| is_near(fractions[i], tolerance));
    // A true factor still passes without those that pass alone, if the tolerance grows by theirs.
    let tolerance = tolerance.saturating_mul(alone.len() as u64 + 1);
    if others.len() > SUBSET_FACTORS || tolerance >= 1 << 60 {
        return Ok(None);
    }
    // A subset and its complement make the same cut, so the last factor stays out.
    let free = &others[..others.len().saturating_sub(1)];
    let (low, high) = free.split_at(free.len() / 2);
    let sums = |half: &[usize], shift: usize, start: u64, sign: u64| -> Result<Vec<(u64, u32)>> {
        control.tick(50 << half.len())?;
        let mut sums = control.with_capacity(1 << half.len())?;
        sums.push((start, 0));
        for (bit, &i) in half.iter().enumerate() {
            for known in 0..sums.len() {
                let (sum, subset) = sums[known];
                sums.push((sum.wrapping_add(fractions[i].wrapping_mul(sign)), subset | 1 << (shift + bit)));
            }
        }
        Ok(sums)
    };
    let mut table = sums(low, 0, tolerance, 1)?;
    table.sort_unstable_by_key(|entry| entry.0);
    let (mut cells, mut passes) = (vec![(1u32 << others.len()) - 1], 0);
    for (wanted, subset) in sums(high, low.len(), 0, u64::MAX)? {
        let (before, after) = table.split_at(table.partition_point(|entry| entry.0 < wanted));
        for (_, rest) in
            after.iter().chain(before).take_while(|entry| entry.0.wrapping_sub(wanted) <= 2 * tolerance)
        {
            passes += 1;
            if passes > PASSES {
                return Ok(None);
            }
            for index in 0..cells.len() {
                let inside = cells[index] & (subset | rest);
                if inside != 0 && inside != cells[index] {
                    cells[index] ^= inside;
                    cells.push(inside);
                }
            }
        }
    }
    let mut groups: Vec<_> = alone.into_iter().map(|i| vec![i]).collect();
    for cell in cells.into_iter().filter(|&cell| cell != 0) {
        let group: Vec<_> =
            (0..others.len()).filter(|bit| cell >> bit & 1 == 1).map(|bit| others[bit]).collect();
        if !is_near(group.iter().fold(0, |sum, &i| sum.wrapping_add(fractions[i])), tolerance) {
            return Ok(None);
        }
        groups.push(group);
    }
    Ok(Some(groups))
}
