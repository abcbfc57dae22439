//! Products by merging, for monomials of one word.
//!
//! The products of one term are in order, so a tree of merges sorts those of `k` terms in `log k` passes without a
//! branch. That is less than a table and a sort cost, unless many products meet in each monomial.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::sums::{Ending, Pass, Product, Sums};
use crate::control::{Control, Scratch};
use crate::error::Result;

/// Products that are added at a time.
const BATCH: usize = 32;

/// The monomial of a product, and the indices of its terms of `a` and `b` in the halves of a word.
type Item = [u64; 2];

/// Runs of products, each in descending order.
pub struct Runs<'a> {
    items: Scratch<'a, u64>,
    spare: Scratch<'a, u64>,
    ends: Scratch<'a, u32>,
}

impl<'a> Runs<'a> {
    #[inline]
    pub fn new(control: &'a Control) -> Self {
        Self {
            items: control.scratch_words(),
            spare: control.scratch_words(),
            ends: control.scratch_indices(),
        }
    }

    /// The number of products.
    pub fn len(&self) -> usize {
        self.items.len() / 2
    }

    /// Adds the products of some `terms` of `a` and one term of `b`.
    #[inline]
    pub fn push(
        &mut self,
        [a, b]: [&[u64]; 2],
        terms: Range<usize>,
        term: usize,
        control: &Control,
    ) -> Result<()> {
        control.tick(5 + terms.len())?;
        control.reserve(&mut self.items, 2 * terms.len())?;
        let (y, first) = (b[term], (term << 32 | terms.start) as u64);
        self.items.extend(a[terms].iter().enumerate().flat_map(|(index, x)| [x + y, first + index as u64]));
        control.push(&mut self.ends, (self.items.len() / 2) as u32)
    }

    /// Keeps the sums of the products, appends their monomials, and starts anew.
    #[inline]
    pub fn finish<S: Sums + ?Sized>(
        &mut self,
        sums: &mut S,
        monomials: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        self.sort(control)?;
        let items: &[Item] = self.items.as_chunks().0;
        let terms = items.windows(2).filter(|pair| pair[0][0] != pair[1][0]).count() + items.len().min(1);
        control.reserve(monomials, terms)?;
        sums.reserve(terms, control)?;
        // The last sum of a batch may go on in the next, so the slots are taken in a circle.
        let (mut products, mut keys) = ([Product::default(); BATCH], [0; 2 * BATCH]);
        let (mut open, mut last) = (0, items.first().map_or(0, |item| item[0]));
        sums.resize(terms.min(2 * BATCH), control)?;
        for (index, batch) in items.chunks(BATCH).enumerate() {
            control.tick(8 * BATCH)?;
            let mut count = open;
            for (product, &[monomial, terms]) in products.iter_mut().zip(batch) {
                count += usize::from(monomial != std::mem::replace(&mut last, monomial));
                keys[count % (2 * BATCH)] = monomial;
                *product =
                    Product { slot: (count % (2 * BATCH)) as u32, a: terms as u32, b: (terms >> 32) as u32 };
            }
            sums.add(&products[..batch.len()], control)?;
            let end = count + usize::from((index + 1) * BATCH >= items.len());
            for slot in (std::mem::replace(&mut open, count)..end).map(|count| count % (2 * BATCH)) {
                if sums.keep(slot, control)? {
                    monomials.push(keys[slot]);
                }
            }
        }
        self.items.clear();
        self.ends.clear();
        Ok(())
    }

    fn sort(&mut self, control: &Control) -> Result<()> {
        control.resize(&mut self.spare, self.items.len(), 0)?;
        while self.ends.len() > 1 {
            let (items, merged) = (self.items.as_chunks().0, self.spare.as_chunks_mut().0);
            let (runs, mut start) = (self.ends.len(), 0);
            for pair in 0..runs.div_ceil(2) {
                let (middle, end) =
                    (self.ends[2 * pair] as usize, self.ends[(2 * pair + 1).min(runs - 1)] as usize);
                control.tick(2 * (end - start))?;
                merge(&items[start..middle], &items[middle..end], &mut merged[start..end]);
                (self.ends[pair], start) = (end as u32, end);
            }
            self.ends.truncate(runs.div_ceil(2));
            std::mem::swap(&mut self.items, &mut self.spare);
        }
        Ok(())
    }
}

/// Merges from both ends at once, which are two chains of dependent steps in place of one.
#[inline]
fn merge(mut x: &[Item], mut y: &[Item], mut out: &mut [Item]) {
    loop {
        // Neither list runs out within this many steps from one end.
        let steps = x.len().min(y.len());
        if steps == 0 {
            return out.iter_mut().zip(if x.is_empty() { y } else { x }).for_each(|(out, item)| *out = *item);
        }
        let (front, rest) = out.split_at_mut(steps);
        let (middle, back) = rest.split_at_mut(rest.len() - steps);
        let (mut i, mut j, mut m, mut n) = (0, 0, x.len() - 1, y.len() - 1);
        for (first, last) in front.iter_mut().zip(back.iter_mut().rev()) {
            let takes_x = x[i][0] >= y[j][0];
            *first = *select_unpredictable(takes_x, &x[i], &y[j]);
            (i, j) = (i + usize::from(takes_x), j + usize::from(!takes_x));
            let takes_x = x[m][0] < y[n][0];
            *last = *select_unpredictable(takes_x, &x[m], &y[n]);
            (m, n) = (m.wrapping_sub(takes_x.into()), n.wrapping_sub((!takes_x).into()));
        }
        (x, y, out) = (&x[i..m.wrapping_add(1)], &y[j..n.wrapping_add(1)], middle);
    }
}

/// The whole product of `a` and the shorter `b`, whose monomials are appended to `product`.
pub struct Multiplication<'a> {
    pub a: &'a [u64],
    pub b: &'a [u64],
    pub product: &'a mut Vec<u64>,
}

impl Pass for Multiplication<'_> {
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let (Self { a, b, product }, mut runs) = (self, Runs::new(control));
        for term in 0..b.len() {
            runs.push([a, b], 0..a.len(), term, control)?;
        }
        runs.finish(sums, product, control).map(|()| Ending::Done)
    }
}
