//! Van Hoeij's lattice, fed a few bits at a time (van Hoeij and Novocin).
//!
//! A row is a combination of the lifted factors, times `unit`, followed by its sum of fractions in each column so far.
//! The 0–1 vector of a true factor has at most `unit` in every entry, so a reduction that discards only longer
//! vectors keeps all true factors in the lattice.

use crate::control::Control;
use crate::dense::lll::{Basis, ENTRY_BITS};
use crate::domain::{Int, integer};
use crate::error::Result;

pub struct Knapsack {
    count: usize,
    /// Exceeds `count`, the most that rounding adds to a sum of fractions.
    unit: f64,
    basis: Basis,
}

impl Knapsack {
    pub fn new(count: usize, control: &Control) -> Result<Self> {
        let (mut basis, unit) = (Basis::new(count, count, control)?, (count + 1).next_power_of_two() as f64);
        (0..count).for_each(|i| basis.row_mut(i)[i] = unit);
        Ok(Self { count, unit, basis })
    }

    pub fn rank(&self) -> usize {
        self.basis.rows()
    }

    /// For each row, its combination of `len` bits of the fractions.
    fn combinations(
        &self,
        fractions: &[Int],
        from: usize,
        len: usize,
        control: &Control,
    ) -> Result<Vec<i128>> {
        let digits: Vec<i64> =
            fractions.iter().map(|fraction| integer::bit_field(fraction, from, len) as i64).collect();
        let mut sums = control.with_capacity(self.rank())?;
        for i in 0..self.rank() {
            control.tick(self.count)?;
            let products = self.basis.row(i).iter().zip(&digits);
            let sum: i128 = products.map(|(&x, &digit)| i128::from(x as i64) * i128::from(digit)).sum();
            sums.push(sum >> (self.unit as u64).ilog2());
        }
        Ok(sums)
    }

    /// Whether each row's entry is no more than rounding would explain.
    fn explains(&self, entries: &[i128]) -> bool {
        let weight = |i| self.basis.row(i)[..self.count].iter().map(|x| x.abs()).sum::<f64>() / self.unit;
        entries.iter().enumerate().all(|(i, entry)| entry.abs() as f64 <= 2.0 * weight(i))
    }

    /// Adds a column of fractions in units of `2^−bits`, each rounded down from numbers whose sum over a true factor is
    /// within one unit of an integer. Returns false, having done nothing, if every row passes already.
    pub fn feed(&mut self, fractions: &[Int], bits: usize, control: &Control) -> Result<bool> {
        let first = bits.min(self.basis.step() + self.basis.bits(0..self.basis.width()).min(20));
        let mut left = bits - first;
        let mut entries = self.combinations(fractions, left, first, control)?;
        entries.iter_mut().for_each(|entry| *entry = *entry << (128 - first) >> (128 - first));
        if self.explains(&entries) {
            return Ok(false);
        }
        self.basis.grow(control)?;
        entries.insert(0, 1 << first);
        let last = self.basis.width() - 1;
        let bound = self.unit * self.unit * self.basis.width() as f64;
        loop {
            entries.iter().enumerate().for_each(|(i, &entry)| self.basis.row_mut(i)[last] = entry as f64);
            self.basis.reduce(bound, control)?;
            let room = ENTRY_BITS.saturating_sub(self.basis.bits(0..last + 1));
            let step = left.min(self.basis.step()).min(room);
            if step == 0 || self.rank() == 1 {
                return Ok(true);
            }
            left -= step;
            entries = self.combinations(fractions, left, step, control)?;
            for (i, entry) in entries.iter_mut().enumerate() {
                *entry += (self.basis.row(i)[last] as i128) << step;
            }
            if self.explains(&entries) {
                return Ok(true);
            }
        }
    }

    /// The classes of factors that no row tells apart. Every true factor is a union of them.
    pub fn groups(&self, control: &Control) -> Result<Vec<Vec<usize>>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for factor in 0..self.count {
            control.tick(4 * groups.len() + self.rank())?;
            let is_like = |other: usize| {
                (0..self.rank()).map(|i| self.basis.row(i)).all(|row| row[factor] == row[other])
            };
            match groups.iter_mut().find(|group| is_like(group[0])) {
                Some(group) => group.push(factor),
                None => groups.push(vec![factor]),
            }
        }
        Ok(groups)
    }
}
