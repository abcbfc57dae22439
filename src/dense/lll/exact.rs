//! Reduction in integers alone (de Weger): right on any basis, in polynomial time, and slow.

use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;

/// The Gram-Schmidt data, scaled to integers.
pub(super) struct Gram {
    /// `volumes[i]` is the Gram determinant of the first `i` rows.
    pub(super) volumes: Vec<Int>,
    /// `along[k][j]` is `μ[k][j]·volumes[j + 1]`, for `j < k`.
    along: Vec<Vec<Int>>,
}

impl Gram {
    pub(super) fn new(rows: &[Vec<Int>], control: &Control) -> Result<Self> {
        let mut gram = Self { volumes: vec![Int::ONE], along: control.with_capacity(rows.len())? };
        for (k, row) in rows.iter().enumerate() {
            gram.along.push(control.with_capacity(k + 1)?);
            for (j, other) in rows[..=k].iter().enumerate() {
                control.tick(30 * row.len())?;
                let mut value: Int = row.iter().zip(other).map(|(a, b)| a * b).sum();
                for i in 0..j {
                    gram.tick(i, control)?;
                    value = (value * &gram.volumes[i + 1] - &gram.along[k][i] * &gram.along[j][i])
                        / &gram.volumes[i];
                }
                gram.along[k].push(value);
            }
            gram.volumes.extend(gram.along[k].pop());
        }
        Ok(gram)
    }

    fn tick(&self, i: usize, control: &Control) -> Result<()> {
        let size = integer::bits(&self.volumes[i + 1]);
        control.tick(6 * integer::product_cost(size, size))
    }

    fn size_reduce(&mut self, rows: &mut [Vec<Int>], k: usize, j: usize, control: &Control) -> Result<()> {
        self.tick(j, control)?;
        let volume = &self.volumes[j + 1];
        let remainder = integer::balanced(&self.along[k][j], volume);
        let q = (std::mem::replace(&mut self.along[k][j], remainder.clone()) - remainder) / volume;
        if !q.is_zero() {
            control.tick(
                (j + rows[k].len()) * integer::product_cost(integer::bits(&q), integer::bits(volume)),
            )?;
            for matrix in [rows, &mut self.along[..]] {
                let (before, after) = matrix.split_at_mut(k);
                after[0].iter_mut().zip(&before[j]).for_each(|(y, x)| *y -= &q * x);
            }
        }
        Ok(())
    }

    /// Exchanges rows `k − 1` and `k` if they fail Lovász's condition for 3/4.
    fn try_swap(&mut self, rows: &mut [Vec<Int>], k: usize, control: &Control) -> Result<bool> {
        let (along, volumes) = (self.along[k][k - 1].clone(), &self.volumes[k - 1..]);
        let swapped = (&volumes[0] * &volumes[2] + &along * &along) / &volumes[1];
        if &swapped * 4u8 >= &volumes[1] * 3u8 {
            return Ok(false);
        }
        rows.swap(k - 1, k);
        self.along.swap(k - 1, k);
        let last = self.along[k - 1].pop();
        self.along[k].extend(last);
        for i in k + 1..rows.len() {
            self.tick(k, control)?;
            let row = &mut self.along[i];
            let second = (&volumes[2] * &row[k - 1] - &along * &row[k]) / &volumes[1];
            row[k - 1] = (&swapped * &row[k] + &along * &second) / &volumes[2];
            row[k] = second;
        }
        self.volumes[k] = swapped;
        Ok(true)
    }
}

/// Reduces independent rows. Returns the Gram determinants of their first 0, 1, 2, … rows.
pub(super) fn reduce(rows: &mut [Vec<Int>], control: &Control) -> Result<Vec<Int>> {
    let (mut gram, mut k) = (Gram::new(rows, control)?, 1);
    while k < rows.len() {
        gram.size_reduce(rows, k, k - 1, control)?;
        if gram.try_swap(rows, k, control)? {
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().try_for_each(|j| gram.size_reduce(rows, k, j, control))?;
            k += 1;
        }
    }
    Ok(gram.volumes)
}
