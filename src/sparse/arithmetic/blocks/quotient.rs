//! Exact division by blocks.
//!
//! A block of the dividend loses the products of the quotient's known terms. What then is not zero, from the top
//! down, gives the next terms. The dividend is in order already, so only monomials that it lacks need a search.

use smallvec::smallvec;

use super::block_length;
use super::strays::Strays;
use super::sweep::Sweep;
use super::table::Table;
use crate::control::Control;
use crate::error::Result;
use crate::sparse::Monomials;
use crate::sparse::arithmetic::quotient::{Watch, Window};
use crate::sparse::arithmetic::sums::{Ending, Pass, Product, Sums};
use crate::sparse::monomials::bounds::Packed;
use crate::sparse::monomials::search::partition_point;

/// Products of a new term that are located at a time.
const BATCH: usize = 16;

/// The quotient of `f` by `b`, in one layout, whose monomials are appended to `quotient`.
pub struct Division<'a> {
    pub f: &'a Monomials,
    /// The terms of `f` down to which it divides. The caller checks the products that are below them.
    pub head: usize,
    pub b: &'a [u64],
    pub window: &'a Window,
    pub watch: Watch<'a>,
    pub quotient: &'a mut Vec<u64>,
}

impl Pass for Division<'_> {
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        if self.f.layout.words() == 1 {
            self.divide::<S, 1>(sums, control)
        } else {
            self.divide::<S, 0>(sums, control)
        }
    }
}

impl Division<'_> {
    /// For monomials of `W` words, or of any number if `W` is 0.
    fn divide<S: Sums + ?Sized, const W: usize>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let Self { f, head, b, window, mut watch, quotient } = self;
        let width = if W == 0 { f.layout.words() } else { W };
        let ((lead, rest), len) = (b.split_at(width), f.words.len() / width);
        let mut sweep = Sweep::new(&[], rest, width, None, control)?;
        let (mut strays, bottom): (_, Packed) = (Strays::new(control), smallvec![0; width]);
        let (mut start, mut terms, columns, mut batch) =
            (0, 0, rest.len() / width, [Product::default(); BATCH]);
        while start < head {
            let end = head.min(start + block_length(sweep.rows()));
            let floor = if end < len { f.get(end - 1) } else { &bottom };
            if !sums.load(start..end, control)? {
                return Ok(Ending::Overflow);
            }
            sweep.table.load(&f.words[start * width..end * width], 0, control)?;
            if terms > 0 {
                sweep.descend([quotient, rest], floor, sums, control)?;
            }
            // Where nothing is left, the strays need no order.
            let is_settled =
                sweep.table.len() > end - start && sums.first_nonzero(0..sweep.table.len()).is_none();
            strays.restart(if is_settled { sweep.table.len() } else { end - start });
            let (mut own, mut slots) = (0..end - start, sweep.table.len());
            while let Some(slot) = next_slot(&mut own, &mut strays, &sweep.table, sums, control)? {
                let monomial = &sweep.table.monomial(slot)[..width];
                if !window.contains(monomial) {
                    return Ok(Ending::Stopped);
                }
                if let Some(ending) = watch.ending(sums.divide(slot, control)?)? {
                    return Ok(ending);
                }
                control.reserve(quotient, width)?;
                quotient.extend(monomial.iter().zip(lead).map(|(x, y)| x - y));
                let mut done = 0;
                loop {
                    let batch = &mut batch[..BATCH.min(columns - done)];
                    control.tick(10 + batch.len() * (3 + width))?;
                    sweep.table.reserve(batch.len(), control)?;
                    let filled = sweep.fill_row::<W>(batch, &quotient[terms * width..], rest, done, floor);
                    if sweep.table.len() > slots {
                        slots = sweep.table.len();
                        sums.resize(slots, control)?;
                    }
                    batch[..filled].iter_mut().for_each(|product| product.a = terms as u32);
                    sums.add(&batch[..filled], control)?;
                    done += filled;
                    if filled < BATCH {
                        break;
                    }
                }
                if end < head {
                    sweep.add_term(terms, done, columns, control)?;
                }
                terms += 1;
            }
            start = end;
        }
        Ok(Ending::Done)
    }
}

/// How many terms of `f` determine its quotient by `b`: those down to the first of `b` times the quotient's last.
pub fn head(f: &Monomials, b: &Monomials) -> usize {
    let (ends, lead) = (f.get(f.len() - 1).iter().zip(b.get(b.len() - 1)), b.get(0));
    let last: Packed = ends.zip(lead).map(|((f, b), lead)| f - b + lead).collect();
    f.len().min(1 + partition_point(&f.words, last.len(), |monomial| *monomial > last[..]))
}

/// The greatest slot that is not zero, among the dividend's `own` and the strays. It and those above it are passed.
#[inline(always)]
fn next_slot<S: Sums + ?Sized>(
    own: &mut std::ops::Range<usize>,
    strays: &mut Strays,
    table: &Table,
    sums: &mut S,
    control: &Control,
) -> Result<Option<usize>> {
    while let Some(stray) = strays.greatest(table, control)? {
        let slot = if own.start < own.end && table.exceeds(own.start, stray) {
            own.start += 1;
            own.start - 1
        } else {
            control.tick(100)?;
            strays.take(table);
            stray
        };
        if sums.first_nonzero(slot..slot + 1).is_some() {
            return Ok(Some(slot));
        }
    }
    Ok(sums.first_nonzero(own.clone()).inspect(|slot| own.start = slot + 1))
}
