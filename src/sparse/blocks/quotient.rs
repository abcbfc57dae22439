//! Exact division by blocks.
//!
//! A block of the dividend loses the products of the quotient's known terms. What then is not zero, from the top
//! down, gives the next terms. The dividend is in order already, so only monomials that it lacks pass through a heap.

use std::collections::BinaryHeap;

use smallvec::smallvec;

use super::block_length;
use super::sweep::{Sweep, partition_point};
use crate::control::Control;
use crate::error::Result;
use crate::sparse::Monomials;
use crate::sparse::fields::{Fields, Packed};
use crate::sparse::sums::{Step, Sums};

/// Where the terms of a quotient may lie: the monomials of the dividend that can give one are in `low..=high`,
/// field by field.
pub struct Window {
    pub low: Packed,
    pub high: Packed,
}

impl Window {
    #[inline]
    pub fn contains(&self, fields: Fields, monomial: &[u64]) -> bool {
        let mut words = monomial.iter().zip(self.low.iter().zip(&self.high));
        words.all(|(&word, (&low, &high))| fields.all_at_least(word, low) && fields.all_at_least(high, word))
    }
}

/// How a division ended.
pub enum Ending {
    /// With these monomials, whose coefficients the sums hold.
    Quotient(Monomials),
    /// There is a remainder, or the watch has stopped the division.
    Stopped,
    /// The sums were too narrow.
    Overflow,
}

/// Told the bits of each coefficient of the quotient; returns whether to go on.
pub type Watch<'a> = dyn FnMut(usize) -> Result<bool> + 'a;

/// The slots of a block whose monomials are not the dividend's and that have yet to be looked at, greatest first.
#[derive(Default)]
struct Strays {
    heap: BinaryHeap<(u64, Box<[u64]>, u32)>,
    is_queued: Vec<bool>,
}

/// Divides `f` by `b`, in one layout. `sums` multiplies the quotient by `b` less its leading term.
pub fn divide(
    f: &Monomials,
    b: &Monomials,
    window: &Window,
    sums: &mut dyn Sums,
    watch: &mut Watch<'_>,
    control: &Control,
) -> Result<Ending> {
    let (width, fields) = (f.layout.words(), Fields::of(f.layout));
    let (lead, rest) = b.words.split_at(width);
    let mut quotient = Monomials::new(f.layout);
    let mut sweep = Sweep::new(&[], rest, width, None, control)?;
    let (mut strays, mut touched, bottom): (_, _, Packed) =
        (Strays::default(), Vec::new(), smallvec![0; width]);
    let mut start = 0;
    while start < f.len() {
        let end = f.len().min(start + block_length(sweep.rows()));
        let (own, block) = (end - start, &f.words[start * width..end * width]);
        let floor = if end < f.len() { f.get(end - 1) } else { &bottom };
        if !sums.load(start..end, control)? {
            return Ok(Ending::Overflow);
        }
        sweep.table.load(block, 0, control)?;
        sweep.descend(&quotient.words, rest, floor, sums, control)?;
        strays.is_queued.clear();
        let mut slot = own;
        while let Some(stray) = sums.first_nonzero(slot..sweep.table.len(), control)? {
            strays.queue(stray, own, &sweep, control)?;
            slot = stray + 1;
        }
        let mut scanned = 0;
        loop {
            let stray = strays.heap.peek().map(|&(_, _, slot)| slot as usize);
            let above = stray.map_or(own, |stray| {
                scanned
                    + partition_point(&block[scanned * width..], width, |x| x > sweep.table.monomial(stray))
            });
            let slot = if let Some(slot) = sums.first_nonzero(scanned..above, control)? {
                scanned = slot + 1;
                slot
            } else if let Some(stray) = stray {
                scanned = above;
                strays.heap.pop();
                if sums.first_nonzero(stray..stray + 1, control)?.is_none() {
                    continue;
                }
                stray
            } else {
                break;
            };
            let monomial = sweep.table.monomial(slot);
            if !window.contains(fields, monomial) {
                return Ok(Ending::Stopped);
            }
            match sums.divide(slot, control)? {
                Step::Term { bits } if watch(bits)? => {}
                Step::Term { .. } | Step::Inexact => return Ok(Ending::Stopped),
                Step::Overflow => return Ok(Ending::Overflow),
            }
            control.reserve(&mut quotient.words, width)?;
            quotient.words.extend(monomial.iter().zip(lead).map(|(x, y)| x - y));
            sweep.extend([&quotient.words, rest], floor, sums, &mut touched, control)?;
            for slot in touched.drain(..).filter(|&slot| slot as usize >= own) {
                strays.queue(slot as usize, own, &sweep, control)?;
            }
        }
        start = end;
    }
    Ok(Ending::Quotient(quotient))
}

impl Strays {
    /// Queues `slot`, unless it has been. The first `own` slots are the dividend's.
    #[inline]
    fn queue(&mut self, slot: usize, own: usize, sweep: &Sweep, control: &Control) -> Result<()> {
        if self.is_queued.len() <= slot - own {
            control.resize(&mut self.is_queued, sweep.table.len() - own, false)?;
        }
        if !std::mem::replace(&mut self.is_queued[slot - own], true) {
            control.tick(100)?;
            let monomial = sweep.table.monomial(slot);
            control.push_on_heap(&mut self.heap, (monomial[0], monomial[1..].into(), slot as u32))?;
        }
        Ok(())
    }
}
