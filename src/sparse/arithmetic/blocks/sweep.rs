//! Walks down the products of two lists of monomials, one interval of the order at a time.

use super::table::{Table, for_width};
use crate::control::{Control, Scratch};
use crate::error::Result;
use crate::sparse::arithmetic::merge::Runs;
use crate::sparse::arithmetic::sums::{Product, Sums};
use crate::sparse::monomials::search::partition_point;

/// Products that are located before their coefficients are multiplied.
const BATCH: usize = 256;

/// Each term of the shorter operand is a row, with a cursor into the other operand: the products before the cursor
/// are done. Both operands descend, so the cursors form a staircase.
pub struct Sweep<'c> {
    pub table: Table<'c>,
    width: usize,
    /// Whether the rows are the terms of `b`, and not those of `a`.
    transposed: bool,
    cursors: Scratch<'c, u32>,
}

impl<'c> Sweep<'c> {
    /// A sweep whose products down to `ceiling`, if there is one, are done.
    pub fn new(
        a: &[u64],
        b: &[u64],
        width: usize,
        ceiling: Option<&[u64]>,
        control: &'c Control,
    ) -> Result<Self> {
        let transposed = a.len() >= b.len();
        let (rows, columns) = if transposed { (b, a) } else { (a, b) };
        let mut cursors = control.scratch_indices();
        control.resize(&mut cursors, rows.len() / width, 0)?;
        if let Some(ceiling) = ceiling {
            for (cursor, x) in cursors.iter_mut().zip(rows.chunks(width)) {
                control.tick(100)?;
                *cursor = partition_point(columns, width, |y| !is_below(x, y, ceiling)) as u32;
            }
        }
        Ok(Self { table: Table::new(width, control), width, transposed, cursors })
    }

    pub fn rows(&self) -> usize {
        self.cursors.len()
    }

    /// Adds to `sums` the products that are left, down to and including `floor`.
    #[inline]
    pub fn descend<S: Sums + ?Sized>(
        &mut self,
        operands: [&[u64]; 2],
        floor: &[u64],
        sums: &mut S,
        control: &Control,
    ) -> Result<()> {
        self.locate(
            operands,
            floor,
            &mut |products, slots| {
                sums.resize(slots, control)?;
                sums.add(products, control)
            },
            control,
        )
    }

    /// Tells `add` of the products down to `floor`, a batch at a time, and of the number of slots.
    fn locate(
        &mut self,
        [a, b]: [&[u64]; 2],
        floor: &[u64],
        add: &mut dyn FnMut(&[Product], usize) -> Result<()>,
        control: &Control,
    ) -> Result<()> {
        let (rows, columns) = if self.transposed { (b, a) } else { (a, b) };
        let mut row = self.cursors.partition_point(|&cursor| cursor as usize * self.width == columns.len());
        let mut batch = [Product::default(); BATCH];
        loop {
            self.table.reserve(BATCH.min(rows.len() * columns.len()), control)?;
            let filled = for_width!(self.width, self.fill(&mut batch, &mut row, rows, columns, floor));
            control.tick(BATCH * (3 + self.width))?;
            add(&batch[..filled], self.table.len())?;
            if row == self.cursors.len() {
                return Ok(());
            }
        }
    }

    /// Gives to `runs` the products that are left down to `floor`, for monomials of one word. `a` is the longer.
    pub fn collect(
        &mut self,
        [a, b]: [&[u64]; 2],
        floor: u64,
        runs: &mut Runs,
        control: &Control,
    ) -> Result<()> {
        debug_assert!(self.width == 1 && self.transposed);
        let first = self.cursors.partition_point(|&cursor| cursor as usize == a.len());
        for (row, cursor) in self.cursors.iter_mut().enumerate().skip(first) {
            let start = *cursor as usize;
            let end = start + a[start..].iter().take_while(|&x| x + b[row] >= floor).count();
            *cursor = end as u32;
            if end > start {
                runs.push([a, b], start..end, row, control)?;
            } else if end == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Locates a batch of products from `next_row` on, and returns their number. No row is next after the last product above `floor`.
    fn fill<const W: usize>(
        &mut self,
        batch: &mut [Product; BATCH],
        next_row: &mut usize,
        rows: &[u64],
        columns: &[u64],
        floor: &[u64],
    ) -> usize {
        let mut table = self.table.view::<W>();
        let (width, transposed) = (table.width(), self.transposed);
        let (floor, end) = (&floor[..width], self.cursors.len().min(*next_row + 64 * BATCH));
        let mut filled = 0;
        for row in *next_row..end {
            let (x, start) = (&rows[row * width..][..width], self.cursors[row]);
            let mut column = start;
            for (y, product) in
                columns[start as usize * width..].chunks_exact(width).zip(&mut batch[filled..])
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
                *next_row = if filled == BATCH { row } else { self.cursors.len() };
                return filled;
            }
        }
        *next_row = end;
        filled
    }

    /// Locates in `batch` the products of `x` and the terms of `b` from `start` on, down to `floor`, and returns their number.
    #[inline(always)]
    pub fn fill_row<const W: usize>(
        &mut self,
        batch: &mut [Product],
        x: &[u64],
        b: &[u64],
        start: usize,
        floor: &[u64],
    ) -> usize {
        let mut table = self.table.view::<W>();
        let width = table.width();
        let (x, floor, mut filled) = (&x[..width], &floor[..width], 0);
        for (y, product) in b[start * width..].chunks_exact(width).zip(batch) {
            if is_below(x, y, floor) {
                break;
            }
            (product.slot, product.b) = (table.slot(x, y), (start + filled) as u32);
            filled += 1;
        }
        filled
    }

    /// Notes that `a` has a new `term`, whose products with the first `done` of the `terms` of `b` are done.
    #[inline]
    pub fn add_term(&mut self, term: usize, done: usize, terms: usize, control: &Control) -> Result<()> {
        if self.transposed {
            self.cursors[..done].fill(term as u32 + 1);
            return Ok(());
        }
        control.push(&mut self.cursors, done as u32)?;
        if term >= terms { self.transpose(terms, control) } else { Ok(()) }
    }

    /// Describes the same staircase by its `columns` columns.
    fn transpose(&mut self, columns: usize, control: &Control) -> Result<()> {
        let mut cursors = control.with_capacity(columns)?;
        for column in 0..columns as u32 {
            control.tick(20)?;
            cursors.push(self.cursors.partition_point(|&cursor| cursor > column) as u32);
        }
        (*self.cursors, self.transposed) = (cursors, true);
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
