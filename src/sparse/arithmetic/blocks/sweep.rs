//! Walks down the products of two lists of monomials, one interval of the order at a time.

use super::table::{Table, for_width};
use crate::control::Control;
use crate::error::Result;
use crate::sparse::arithmetic::sums::{Product, Sums};
use crate::sparse::monomials::search::partition_point;

/// Products that are located before their coefficients are multiplied.
pub const BATCH: usize = 256;

/// Each term of the shorter operand is a row, with a cursor into the other operand: the products before the cursor
/// are done. Both operands descend, so the cursors form a staircase.
pub struct Sweep {
    pub table: Table,
    width: usize,
    /// Whether the rows are the terms of `b`, and not those of `a`.
    transposed: bool,
    cursors: Vec<u32>,
    batch: [Product; BATCH],
    filled: usize,
}

impl Sweep {
    /// A sweep whose products down to `ceiling`, if there is one, are done.
    pub fn new(
        a: &[u64],
        b: &[u64],
        width: usize,
        ceiling: Option<&[u64]>,
        control: &Control,
    ) -> Result<Self> {
        let transposed = a.len() > b.len();
        let (rows, columns) = if transposed { (b, a) } else { (a, b) };
        let mut cursors = control.vec(0, rows.len() / width)?;
        if let Some(ceiling) = ceiling {
            for (cursor, x) in cursors.iter_mut().zip(rows.chunks(width)) {
                control.tick(100)?;
                *cursor = partition_point(columns, width, |y| !is_below(x, y, ceiling)) as u32;
            }
        }
        let (table, batch) = (Table::new(width, control), [Product::default(); BATCH]);
        Ok(Self { table, width, transposed, cursors, batch, filled: 0 })
    }

    pub fn rows(&self) -> usize {
        self.cursors.len()
    }

    /// Adds to `sums` the products that are left, down to and including `floor`.
    pub fn descend(
        &mut self,
        a: &[u64],
        b: &[u64],
        floor: &[u64],
        sums: &mut dyn Sums,
        control: &Control,
    ) -> Result<()> {
        let (rows, columns) = if self.transposed { (b, a) } else { (a, b) };
        let mut row = self.cursors.partition_point(|&cursor| cursor as usize * self.width == columns.len());
        loop {
            self.table.reserve(BATCH, control)?;
            let is_done = for_width!(self.width, self.fill(&mut row, rows, columns, floor));
            control.tick(BATCH * (3 + self.width))?;
            sums.add(&self.batch[..self.filled], self.table.len(), control)?;
            if is_done {
                return Ok(());
            }
        }
    }

    /// Locates a batch of products from `next_row` on, and returns whether they were the last above `floor`.
    fn fill<const W: usize>(
        &mut self,
        next_row: &mut usize,
        rows: &[u64],
        columns: &[u64],
        floor: &[u64],
    ) -> bool {
        let mut table = self.table.view::<W>();
        let (width, transposed) = (table.width(), self.transposed);
        let (floor, end) = (&floor[..width], self.cursors.len().min(*next_row + 64 * BATCH));
        let mut filled = 0;
        for row in *next_row..end {
            let (x, start) = (&rows[row * width..][..width], self.cursors[row]);
            let mut column = start;
            for (y, product) in
                columns[start as usize * width..].chunks_exact(width).zip(&mut self.batch[filled..])
            {
                if is_below(x, y, floor) {
                    break;
                }
                let (a, b) = if transposed { (column, row as u32) } else { (row as u32, column) };
                *product = Product { slot: table.slot(x, y), a, b };
                column += 1;
            }
            self.cursors[row] = column;
            filled += (column - start) as usize;
            if filled == BATCH || column == 0 {
                (*next_row, self.filled) = (row, filled);
                return filled < BATCH;
            }
        }
        (*next_row, self.filled) = (end, filled);
        end == self.cursors.len()
    }

    /// Adds the products down to `floor` of the last term of `a`, which is new, and tells `touched` of their slots.
    pub fn extend(
        &mut self,
        [a, b]: [&[u64]; 2],
        floor: &[u64],
        sums: &mut dyn Sums,
        touched: &mut Vec<u32>,
        control: &Control,
    ) -> Result<()> {
        let (term, mut column) = (a.len() / self.width - 1, 0);
        loop {
            self.table.reserve(BATCH, control)?;
            for_width!(self.width, self.fill_row(term, column, [a, b], floor));
            control.tick(20 + self.filled * (3 + self.width))?;
            sums.add(&self.batch[..self.filled], self.table.len(), control)?;
            control.reserve(touched, self.filled)?;
            touched.extend(self.batch[..self.filled].iter().map(|product| product.slot));
            column += self.filled;
            if self.filled < BATCH {
                break;
            }
        }
        if self.transposed {
            self.cursors[..column].fill(term as u32 + 1);
            return Ok(());
        }
        control.push(&mut self.cursors, column as u32)?;
        if a.len() > b.len() { self.transpose(b.len() / self.width, control) } else { Ok(()) }
    }

    fn fill_row<const W: usize>(&mut self, term: usize, start: usize, [a, b]: [&[u64]; 2], floor: &[u64]) {
        let mut table = self.table.view::<W>();
        let width = table.width();
        let (x, floor, mut filled) = (&a[term * width..][..width], &floor[..width], 0);
        for (y, product) in b[start * width..].chunks_exact(width).zip(&mut self.batch) {
            if is_below(x, y, floor) {
                break;
            }
            *product = Product { slot: table.slot(x, y), a: term as u32, b: (start + filled) as u32 };
            filled += 1;
        }
        self.filled = filled;
    }

    /// Describes the same staircase by its `columns` columns.
    fn transpose(&mut self, columns: usize, control: &Control) -> Result<()> {
        let mut cursors = control.with_capacity(columns)?;
        for column in 0..columns as u32 {
            control.tick(20)?;
            cursors.push(self.cursors.partition_point(|&cursor| cursor > column) as u32);
        }
        (self.cursors, self.transposed) = (cursors, true);
        Ok(())
    }
}

/// Whether `x·y` is less than `floor`.
#[inline(always)]
fn is_below(x: &[u64], y: &[u64], floor: &[u64]) -> bool {
    let mut words = (0..floor.len()).rev().map(|word| (x[word] + y[word], floor[word]));
    let last = words.next().is_some_and(|(sum, floor)| sum < floor);
    words.fold(last, |rest, (sum, floor)| (sum < floor) | ((sum == floor) & rest))
}
