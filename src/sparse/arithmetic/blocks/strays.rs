//! The slots of a block whose monomials the dividend lacks. As a rule they cancel, but one may give the next term.
//!
//! A search of them all for each term of the quotient costs least where the divisor is long. Once that has taken
//! several passes, they go on a heap.

use std::collections::BinaryHeap;

use super::table::Table;
use crate::control::Control;
use crate::error::Result;
use crate::sparse::arithmetic::sums::Sums;
use crate::sparse::monomials::bounds::Packed;

/// Passes over all strays that cost about as much as a heap of them.
const SEARCHES: usize = 24;

#[derive(Default)]
pub struct Strays {
    /// The first slot that is not the dividend's.
    first: usize,
    searches: usize,
    heap: BinaryHeap<(Packed, u32)>,
    /// Whether each is on the heap or has been taken.
    is_known: Vec<bool>,
}

impl Strays {
    pub fn restart(&mut self, first: usize) {
        (self.first, self.searches) = (first, 0);
        self.is_known.clear();
    }

    /// The greatest that is not zero and has not been taken. `touched` are the slots changed since the last call.
    #[inline]
    pub fn greatest(
        &mut self,
        touched: &[u32],
        table: &Table,
        sums: &dyn Sums,
        control: &Control,
    ) -> Result<Option<usize>> {
        if table.len() == self.first {
            return Ok(None);
        }
        control.resize(&mut self.is_known, table.len() - self.first, false)?;
        self.searches += 1;
        if self.searches <= SEARCHES {
            return self.search(table, sums, control);
        }
        for slot in touched.iter().map(|&slot| slot as usize) {
            self.queue(slot, table, control)?;
        }
        while let Some(&(_, slot)) = self.heap.peek() {
            let slot = slot as usize;
            if sums.first_nonzero(slot..slot + 1, control)?.is_some() {
                return Ok(Some(slot));
            }
            // A later term of the quotient may touch it again.
            control.tick(100)?;
            self.heap.pop();
            self.is_known[slot - self.first] = false;
        }
        Ok(None)
    }

    /// Takes the slot that `greatest` has just named.
    pub fn take(&mut self, slot: usize) {
        self.is_known[slot - self.first] = true;
        self.heap.pop();
    }

    /// The last search fills the heap.
    fn search(&mut self, table: &Table, sums: &dyn Sums, control: &Control) -> Result<Option<usize>> {
        let (mut greatest, mut start) = (None, self.first);
        while let Some(slot) = sums.first_nonzero(start..table.len(), control)? {
            start = slot + 1;
            control.tick(10)?;
            if self.is_known[slot - self.first] {
                continue;
            }
            if greatest.is_none_or(|greatest| table.monomial(slot) > table.monomial(greatest)) {
                greatest = Some(slot);
            }
            if self.searches == SEARCHES {
                self.queue(slot, table, control)?;
            }
        }
        Ok(greatest)
    }

    #[inline]
    fn queue(&mut self, slot: usize, table: &Table, control: &Control) -> Result<()> {
        if slot >= self.first && !std::mem::replace(&mut self.is_known[slot - self.first], true) {
            control.tick(100)?;
            control.push_on_heap(&mut self.heap, (Packed::from_slice(table.monomial(slot)), slot as u32))?;
        }
        Ok(())
    }
}
