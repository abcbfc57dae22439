//! Fields of high degree `k` over a tiny prime, with 16 bits for each coordinate and for each sum of products.
//!
//! A product costs `k²` multiplications in vector lanes, and a reduction by Barrett's method up to as many.

use std::hint::black_box;

use smallvec::SmallVec;

use super::arithmetic::{LEAST_CAPACITY, word};
use super::extension::{for_barrett, inverse_modulo};
use super::{Arithmetic, Element, Operations, boxed};
use crate::control::Control;
use crate::domain::kronecker::Kronecker;
use crate::domain::{Int, Zp};
use crate::error::Result;
use crate::kernel::vectorized;

/// Sums that are kept in registers together.
const LANES: usize = 64;
/// The degree past which transforms are quicker.
const DEGREE: usize = 1200;

type Row = SmallVec<[u16; 256]>;
type Words = SmallVec<[u64; 64]>;

pub fn new(base: Zp, modulus: &[u64]) -> Option<Box<dyn Operations>> {
    let (p, degree) = (u8::try_from(base.modulus()).ok()?, modulus.len() - 1);
    let capacity = usize::from(u16::MAX - u16::from(p)) / (usize::from(p - 1).pow(2) * degree);
    (capacity >= LEAST_CAPACITY && degree <= DEGREE).then(|| {
        let [tail, reciprocal] = for_barrett(&base, modulus).map(|factor| padded(&narrowed(&factor)));
        boxed(Halfwords { base, modulus: modulus.to_vec(), tail, reciprocal, capacity })
    })
}

struct Halfwords {
    base: Zp,
    modulus: Vec<u64>,
    /// The two polynomials of [`for_barrett`], each [`padded`].
    tail: Row,
    reciprocal: Row,
    capacity: usize,
}

#[inline]
fn narrowed(words: &[u64]) -> Row {
    let mut row = Row::from_elem(0, words.len());
    row.iter_mut().zip(words).for_each(|(lane, &c)| *lane = c as u16);
    row
}

/// With `LANES` zeros at each end.
#[inline]
fn padded(a: &[u16]) -> Row {
    let mut row = Row::from_elem(0, a.len() + 2 * LANES);
    row[LANES..][..a.len()].copy_from_slice(a);
    row
}

/// Adds the coefficients of `a·b` from `start` on to `sum`, where `b` is [`padded`].
#[inline(never)]
fn add_window(sum: &mut [u16], start: usize, a: &[u16], b: &[u16]) {
    vectorized(
        #[inline(always)]
        || {
            for (k, sum) in (start..).step_by(LANES).zip(sum.chunks_mut(LANES)) {
                let mut lanes = [0u16; LANES];
                for i in (k + 2 * LANES + 1).saturating_sub(b.len())..a.len().min(k + sum.len()) {
                    // Keeps the compiler from vectorizing this loop in place of the next.
                    black_box(());
                    for (lane, &y) in lanes.iter_mut().zip(&b[k + LANES - i..][..LANES]) {
                        *lane = lane.wrapping_add(a[i].wrapping_mul(y));
                    }
                }
                sum.iter_mut().zip(lanes).for_each(|(sum, lane)| *sum = sum.wrapping_add(lane));
            }
        },
    );
}

impl Halfwords {
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// Each lane modulo `p`. The estimate of a quotient is short by at most 1.
    #[inline(never)]
    fn reduce_lanes(&self, lanes: &mut [u16]) {
        let p = self.base.modulus() as u16;
        let inverse = u16::MAX / p;
        vectorized(
            #[inline(always)]
            || {
                for lane in lanes {
                    let rest = *lane - ((u32::from(*lane) * u32::from(inverse)) >> 16) as u16 * p;
                    *lane = rest.min(rest.wrapping_sub(p));
                }
            },
        );
    }
}

impl Arithmetic for Halfwords {
    /// Zeros fill it up to whole words.
    type Value = Row;
    type Sum = Row;

    fn load(&self, a: &Element) -> Row {
        let (mut words, mut value) = (Words::from_elem(0, self.degree().div_ceil(4)), self.value(&[]));
        a.read(&mut words);
        for (lanes, word) in value.as_chunks_mut().0.iter_mut().zip(&words) {
            *lanes = [0, 16, 32, 48].map(|shift| (word >> shift) as u16);
        }
        value
    }

    fn store(&self, out: &mut Element, a: &Row) {
        let mut words = Words::from_elem(0, a.len() / 4);
        for (word, lanes) in words.iter_mut().zip(a.as_chunks::<4>().0) {
            *word = lanes.iter().rev().fold(0, |word, &lane| word << 16 | u64::from(lane));
        }
        out.write(&words);
    }

    #[inline]
    fn value(&self, coordinates: &[Int]) -> Row {
        let mut value = Row::from_elem(0, self.degree().next_multiple_of(4));
        value.iter_mut().zip(coordinates).for_each(|(lane, c)| *lane = word(c) as u16);
        value
    }

    fn coordinates(&self, a: &Row) -> Vec<Int> {
        a[..self.degree()].iter().map(|&c| c.into()).collect()
    }

    fn add(&self, a: &Row, b: &Row) -> Row {
        let mut sum = Row::from_slice(a);
        sum.iter_mut().zip(b).for_each(|(sum, b)| *sum += b);
        self.reduce_lanes(&mut sum);
        sum
    }

    fn sub(&self, a: &Row, b: &Row) -> Row {
        let (mut difference, p) = (Row::from_slice(a), self.base.modulus() as u16);
        difference.iter_mut().zip(b).for_each(|(difference, b)| *difference += p - b);
        self.reduce_lanes(&mut difference);
        difference
    }

    fn inv(&self, a: &Row) -> Row {
        let words: Vec<u64> = a.iter().map(|&c| c.into()).collect();
        let mut inverse = narrowed(&inverse_modulo(&self.base, &words, &self.modulus).unwrap_or(words));
        inverse.resize(a.len(), 0);
        inverse
    }

    fn empty(&self) -> Row {
        Row::from_elem(0, 2 * self.degree() - 1)
    }

    fn accumulate(&self, sum: &mut Row, a: &Row, b: &Row) {
        let [a, b] =
            [a, b].map(|factor| &factor[..factor.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1)]);
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        add_window(sum, 0, short, &padded(long));
    }

    fn reduce(&self, mut sum: Row) -> Row {
        self.reduce_lanes(&mut sum);
        let (low, high) = sum.split_at_mut(self.degree());
        let mut quotient = Row::from_slice(high);
        add_window(&mut quotient, self.degree(), high, &self.reciprocal);
        self.reduce_lanes(&mut quotient);
        add_window(low, 0, &quotient, &self.tail);
        self.reduce_lanes(low);
        sum.truncate(self.degree());
        sum.resize(self.degree().next_multiple_of(4), 0);
        sum
    }

    fn capacity(&self) -> usize {
        self.capacity
    }

    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        let spread = |slot: &mut [u64], a: &Element| {
            slot.iter_mut().zip(self.load(a)).for_each(|(c, lane)| *c = lane.into())
        };
        let gather = |out: &mut Element, slot: &[u64]| self.store(out, &self.reduce(narrowed(slot)));
        let kronecker = Kronecker { base: &self.base, degree: self.degree(), cost: self.nanoseconds() };
        kronecker.multiply(out, start, [a, b], spread, gather, control)
    }

    fn nanoseconds(&self) -> usize {
        200 + self.degree() * (self.degree() + LANES) / 40
    }
}
