//! The slots of a block whose monomials the dividend lacks. As a rule they cancel, but one may give the next term.

use super::table::Table;
use crate::control::{Control, Scratch};
use crate::error::Result;

/// A binary heap of slots, ordered by their monomials in a table.
pub struct Strays<'a> {
    heap: Scratch<'a, u32>,
    /// The slots of the table that have been seen.
    seen: usize,
}

impl<'a> Strays<'a> {
    #[inline]
    pub fn new(control: &'a Control) -> Self {
        Self { heap: control.scratch_indices(), seen: 0 }
    }

    /// Starts a block whose `first` slots are the dividend's.
    #[inline]
    pub fn restart(&mut self, first: usize) {
        self.seen = first;
        self.heap.clear();
    }

    /// The greatest that has not been taken, among all that the table has by now.
    #[inline(always)]
    pub fn greatest(&mut self, table: &Table, control: &Control) -> Result<Option<usize>> {
        if self.seen < table.len() {
            self.catch_up(table, control)?;
        }
        Ok(self.heap.first().map(|&slot| slot as usize))
    }

    fn catch_up(&mut self, table: &Table, control: &Control) -> Result<()> {
        for slot in std::mem::replace(&mut self.seen, table.len())..table.len() {
            control.tick(100)?;
            control.push(&mut self.heap, 0)?;
            self.rise(self.heap.len() - 1, slot as u32, table);
        }
        Ok(())
    }

    /// Takes the greatest. Its hole sinks to a leaf, where the last entry fills it.
    pub fn take(&mut self, table: &Table) {
        let Some(last) = self.heap.pop().filter(|_| !self.heap.is_empty()) else { return };
        let (heap, mut hole) = (&mut self.heap[..], 0);
        while 2 * hole + 1 < heap.len() {
            let (left, right) = (2 * hole + 1, (2 * hole + 2).min(heap.len() - 1));
            let child = left + usize::from(table.exceeds(heap[right] as usize, heap[left] as usize));
            (heap[hole], hole) = (heap[child], child);
        }
        self.rise(hole, last, table);
    }

    fn rise(&mut self, mut hole: usize, slot: u32, table: &Table) {
        while hole > 0 && table.exceeds(slot as usize, self.heap[(hole - 1) / 2] as usize) {
            (self.heap[hole], hole) = (self.heap[(hole - 1) / 2], (hole - 1) / 2);
        }
        self.heap[hole] = slot;
    }
}
