//! What every kind of sums offers, and what it is made from.

use std::ops::Range;

use crate::control::Control;
use crate::domain::{Coefficient, Int, price};
use crate::error::Result;
use crate::sparse::Sparse;

/// `a[self.a]·b[self.b]` belongs to `slot`.
#[derive(Clone, Copy, Default)]
pub struct Product {
    pub slot: u32,
    pub a: u32,
    pub b: u32,
}

/// For each `j`, `a[self.a]·b[j]` belongs to slot `(base + offsets[j]) & mask`.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub a: usize,
    pub base: usize,
    pub offsets: &'a [u64],
    pub mask: usize,
}

/// What came of dividing a slot by the divisor's leading coefficient.
pub enum Step {
    /// With the bits of a long coefficient, and otherwise perhaps 0.
    Term {
        bits: usize,
    },
    Inexact,
    Overflow,
}

pub trait Sums {
    /// Drops the slots past `slots`, or adds new ones, which are zero.
    fn resize(&mut self, slots: usize, control: &Control) -> Result<()>;
    /// Subtracts a `term` of `f`, at most once from each sum. False if it does not fit, which shows that `f` is not
    /// the product of known operands.
    fn subtract(&mut self, slot: usize, term: usize, control: &Control) -> Result<bool>;
    fn add(&mut self, products: &[Product], control: &Control) -> Result<()>;
    /// The first of `slots` that is not zero. The caller ticks for them.
    fn first_nonzero(&mut self, slots: Range<usize>) -> Option<usize>;
    /// Appends to `a` the coefficient that cancels `slot` when multiplied by the leading one, and clears the slot.
    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step>;
    /// Makes room for keeping this many more slots.
    fn reserve(&mut self, terms: usize, control: &Control) -> Result<()>;
    /// Moves `slot` to the results unless it is zero, and returns whether it did.
    fn keep(&mut self, slot: usize, control: &Control) -> Result<bool>;

    /// Starts anew, with a slot for each of the `terms` of `f`. False if one of them does not fit.
    fn load(&mut self, terms: Range<usize>, control: &Control) -> Result<bool> {
        self.resize(0, control)?;
        self.resize(terms.len(), control)?;
        control.tick(2 * terms.len())?;
        for (slot, term) in terms.enumerate() {
            if !self.subtract(slot, term, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn add_row(&mut self, row: Row<'_>, control: &Control) -> Result<()> {
        const PIECE: usize = 16;
        let mut products = [Product { a: row.a as u32, ..Product::default() }; PIECE];
        for (start, offsets) in (0..).step_by(PIECE).zip(row.offsets.chunks(PIECE)) {
            for ((product, &offset), b) in products.iter_mut().zip(offsets).zip(start..) {
                (product.slot, product.b) = (((row.base + offset as usize) & row.mask) as u32, b);
            }
            self.add(&products[..offsets.len()], control)?;
        }
        Ok(())
    }
}

/// Sums whose results have the type `E`.
pub trait SumsOf<E>: Sums {
    /// What was kept, or in a division the quotient.
    fn results(&mut self, control: &Control) -> Result<Vec<E>>;

    /// What it takes to get past an overflow in `room`.
    fn demand(&self, room: &Room) -> Room {
        room.clone()
    }
}

/// What sums provide for.
#[derive(Clone, Debug)]
pub struct Room {
    /// The bits of a coefficient of `a`: a bound, or for a quotient a guess at one.
    pub a_bits: usize,
    /// A bound for the bits of a coefficient of `b`.
    pub b_bits: usize,
    /// A bound for the products in one sum.
    pub meeting: usize,
    /// In a number field, a guess at a common denominator of a quotient.
    pub denominator: Int,
    /// Whether guesses have failed so often that the sums must hold anything.
    pub is_unbounded: bool,
}

impl Room {
    #[inline]
    pub fn for_product<E: Coefficient>(a: &[E], b: &[E], control: &Control) -> Result<Self> {
        let (a_bits, b_bits) = (price::max_bits(a, control)?, price::max_bits(b, control)?);
        Ok(Self { a_bits, b_bits, meeting: a.len().min(b.len()), denominator: Int::ONE, is_unbounded: false })
    }

    /// The guess is that the quotient's bits and the divisor's add up to the dividend's.
    #[inline]
    pub fn for_quotient<E: Coefficient>(f: &[E], b: &[E], control: &Control) -> Result<Self> {
        let b_bits = price::max_bits(b, control)?;
        let samples = (f.len() / 4).clamp(1, 32);
        let sample = f[f.len() / samples / 2..].iter().step_by(f.len() / samples);
        let f_bits = if E::GROWS { sample.map(E::bits).fold(0, usize::max) } else { 0 };
        // A margin is not worth another limb.
        let likely = f_bits.saturating_sub(b_bits + price::log2(b.len()) / 2);
        let limit = if likely < 64 { 63 } else { likely.next_multiple_of(64) };
        let a_bits = ((f_bits + f_bits / 32).saturating_sub(b_bits) + 2).min(limit);
        Ok(Self { a_bits, b_bits, meeting: b.len(), denominator: Int::ONE, is_unbounded: false })
    }

    /// The bits that a sum of products has beyond those of `a`.
    #[inline]
    pub fn growth(&self) -> usize {
        self.b_bits + price::log2(self.meeting)
    }

    /// The same room, for a quotient that has `a_bits` bits and probably some more.
    pub fn widened(&self, a_bits: usize) -> Self {
        Self { a_bits: a_bits.max(self.a_bits) * 9 / 8 + 1, ..self.clone() }
    }
}

/// The coefficients that sums work on.
pub struct Operands<'a, E> {
    /// What the products are compared with; empty in a multiplication.
    pub f: &'a [E],
    /// Empty in a division, whose quotient takes its place.
    pub a: &'a [E],
    /// In a division, the divisor less its leading term.
    pub b: &'a [E],
    /// In a division, the divisor's leading coefficient.
    pub lead: Option<&'a E>,
}

impl<'a, E> Operands<'a, E> {
    pub fn product(a: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &[], a: &a.coefficients, b: &b.coefficients, lead: None }
    }

    pub fn check(f: &'a Sparse<E>, a: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &f.coefficients, ..Self::product(a, b) }
    }

    pub fn quotient(f: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &f.coefficients, a: &[], b: &b.coefficients[1..], lead: b.coefficients.first() }
    }
}

/// The index of the first word that is not zero. Runs of zeros are passed a block at a time.
#[inline(always)]
pub fn first_nonzero_word(words: &[u64]) -> Option<usize> {
    const BLOCK: usize = 8;
    if *words.first()? != 0 {
        return Some(0);
    }
    let (blocks, rest) = words.as_chunks::<BLOCK>();
    for (index, block) in blocks.iter().enumerate() {
        if block.iter().fold(0, |any, word| any | word) != 0 {
            let mask = block.iter().rev().fold(0, |mask: u32, &word| 2 * mask + u32::from(word != 0));
            return Some(index * BLOCK + mask.trailing_zeros() as usize);
        }
    }
    rest.iter().position(|&word| word != 0).map(|index| blocks.len() * BLOCK + index)
}
