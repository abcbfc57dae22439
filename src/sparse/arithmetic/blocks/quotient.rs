//! Exact division by blocks.
//!
//! A block of the dividend loses the products of the quotient's known terms. What then is not zero, from the top
//! down, gives the next terms. The dividend is in order already, so only monomials that it lacks need a search.

use smallvec::smallvec;

use super::block_length;
use super::strays::Strays;
use super::sweep::Sweep;
use crate::control::Control;
use crate::error::Result;
use crate::sparse::Monomials;
use crate::sparse::arithmetic::sums::{Step, Sums};
use crate::sparse::monomials::bounds::{Fields, Packed};
use crate::sparse::monomials::search::partition_point;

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
        strays.restart(own);
        let mut scanned = 0;
        loop {
            let stray = strays.greatest(&touched, &sweep.table, sums, control)?;
            touched.clear();
            let above = stray.map_or(own, |stray| {
                scanned
                    + partition_point(&block[scanned * width..], width, |x| x > sweep.table.monomial(stray))
            });
            let slot = if let Some(slot) = sums.first_nonzero(scanned..above, control)? {
                scanned = slot + 1;
                slot
            } else if let Some(stray) = stray {
                scanned = above;
                strays.take(stray);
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
        }
        start = end;
    }
    Ok(Ending::Quotient(quotient))
}
