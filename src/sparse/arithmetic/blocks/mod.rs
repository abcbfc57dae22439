//! Products, their checks and quotients, by blocks: intervals of the monomial order that fit the cache.
//!
//! A block's monomials are numbered by a hash table, and [`Sums`] keeps a coefficient for each number. All of it is
//! exact. It costs a few nanoseconds for each product of two terms, and memory for one block. Nothing here depends on
//! the domain, and operands share a layout that holds their product.

mod quotient;
mod strays;
mod sweep;
mod table;

use std::ops::Range;

use smallvec::smallvec;

use super::merge::Runs;
use super::sums::{Ending, Pass, Sums};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::sparse::Monomials;
use crate::sparse::monomials::bounds::Packed;
use crate::sparse::terms::descending_order;
use crate::thresholds::{BLOCK_LENGTH, BLOCK_RUN, BLOCK_SAMPLES, MERGED_MEETING, TERM_PRODUCT_COST};
pub use quotient::{Division, head};
use sweep::Sweep;

/// Terms in a block. Every row is visited for each block, so blocks grow with the number of rows.
fn block_length(rows: usize) -> usize {
    BLOCK_LENGTH.get().max(BLOCK_RUN.get() * rows)
}

/// The rough nanoseconds for all products of `a` and `b`, where each costs `cost` beside its monomial.
pub fn work(a: usize, b: usize, cost: usize) -> usize {
    a.saturating_mul(b).saturating_mul(TERM_PRODUCT_COST + cost)
}

/// Cuts `0..len` into runs for the threads. Each run converts both operands, so there are few if one is short.
pub fn shares(
    len: usize,
    rows: usize,
    work: usize,
    control: &Control,
) -> impl Iterator<Item = Range<usize>> + use<> {
    let threads = control.threads_for(work);
    let count = if threads == 1 { 1 } else { (rows / 16).clamp(threads, 4 * threads).min(len) };
    (0..count).map(move |share| len * share / count..len * (share + 1) / count)
}

/// Whether `a·b` agrees with the `terms` of `f`, and has no others between them or, at an end of `f`, beyond.
pub struct Comparison<'a> {
    pub f: &'a Monomials,
    pub terms: Range<usize>,
    pub operands: [&'a [u64]; 2],
}

impl Pass for Comparison<'_> {
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let Self { f, terms, operands: [a, b] } = self;
        let (width, ceiling) = (f.layout.words(), terms.start.checked_sub(1).map(|term| f.get(term)));
        let mut sweep = Sweep::new(a, b, width, ceiling, control)?;
        let (bottom, length): (Packed, _) = (smallvec![0; width], block_length(sweep.rows()));
        for start in terms.clone().step_by(length) {
            let end = terms.end.min(start + length);
            if !sums.load(start..end, control)? {
                return Ok(Ending::Stopped);
            }
            sweep.table.load(&f.words[start * width..end * width], 0, control)?;
            sweep.descend([a, b], if end < f.len() { f.get(end - 1) } else { &bottom }, sums, control)?;
            if sums.first_nonzero(0..sweep.table.len()).is_some() {
                return Ok(Ending::Stopped);
            }
        }
        Ok(Ending::Done)
    }
}

/// `count` monomials of products of a term of `a` and one of `b`, drawn by a fixed sequence, in descending order.
pub fn sample([a, b]: [&Monomials; 2], count: usize, control: &Control) -> Result<Monomials> {
    use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut below = |len: usize| ((u128::from(random.next_u64()) * len as u128) >> 64) as usize;
    let mut words = control.with_capacity(count * a.layout.words())?;
    for _ in 0..count {
        control.tick(20 + a.layout.words())?;
        words.extend(a.get(below(a.len())).iter().zip(b.get(below(b.len()))).map(|(x, y)| x + y));
    }
    let drawn = Monomials::from_words(a.layout, words);
    let mut words = control.with_capacity(drawn.words.len())?;
    for (_, index) in descending_order(&drawn.words, a.layout.words(), control)? {
        control.tick(10 + a.layout.words())?;
        words.extend_from_slice(drawn.get(index as usize));
    }
    Ok(Monomials::from_words(a.layout, words))
}

/// The least monomials of blocks with about equally many products. The last is 1.
pub fn floors([a, b]: [&Monomials; 2], control: &Control) -> Result<Monomials> {
    let width = a.layout.words();
    let blocks = a.len().saturating_mul(b.len()) / block_length(a.len().min(b.len()));
    let mut floors = Monomials::from_words(a.layout, control.with_capacity((blocks + 1) * width)?);
    if blocks > 1 {
        let sample = sample([a, b], blocks * BLOCK_SAMPLES, control)?;
        for floor in sample.iter().step_by(BLOCK_SAMPLES).skip(1) {
            control.tick(10)?;
            floors.words.extend_from_slice(floor);
        }
    }
    floors.words.extend(std::iter::repeat_n(0, width));
    Ok(floors)
}

/// The product of `a` and the shorter `b` in the `blocks` of `floors`, whose monomials are appended to `product`.
pub struct Multiplication<'a> {
    pub operands: [&'a [u64]; 2],
    pub floors: &'a Monomials,
    pub blocks: Range<usize>,
    pub product: &'a mut Vec<u64>,
}

impl Pass for Multiplication<'_> {
    /// Blocks are merged until one shows that many products meet, and from then on go through the table.
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let Self { operands: [a, b], floors, blocks, product } = self;
        let (width, ceiling) =
            (floors.layout.words(), blocks.start.checked_sub(1).map(|block| floors.get(block)));
        let mut sweep = Sweep::new(a, b, width, ceiling, control)?;
        let expected = (a.len() / width).saturating_mul(sweep.rows()).min(block_length(sweep.rows()));
        let mut runs = (width == 1).then(|| Runs::new(control));
        for floor in blocks.map(|block| floors.get(block)) {
            let known = product.len();
            limits::check("the number of terms", (known / width) as u128, limits::TERMS as u128)?;
            if let Some(merged) = &mut runs {
                sweep.collect([a, b], floor[0], merged, control)?;
                let products = merged.len();
                merged.finish(sums, product, control)?;
                runs.take_if(|_| {
                    products * sweep.rows().ilog2() as usize > MERGED_MEETING * (product.len() - known)
                });
                continue;
            }
            sums.resize(0, control)?;
            sweep.table.load(&[], expected, control)?;
            sweep.descend([a, b], floor, sums, control)?;
            let order = descending_order(sweep.table.monomials(), width, control)?;
            sums.reserve(order.len(), control)?;
            control.reserve(product, order.len() * width)?;
            for (_, slot) in order {
                control.tick(6 + 4 * width)?;
                if sums.keep(slot as usize, control)? {
                    product.extend(sweep.table.monomial(slot as usize).iter().copied());
                }
            }
        }
        Ok(Ending::Done)
    }
}
