//! Sums of products of single words, in one to three words: small integers, and residues modulo a word prime.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::slots::{Operands, Product, Room, Row, Step, Sums, SumsOf, first_nonzero_word};
use crate::control::{Control, Scratch};
use crate::domain::{Domain, Field, Int, Integers, Zp, integer};
use crate::error::Result;
use crate::kernel::adic_inverse;

/// Coefficients converted between two ticks.
const PIECE: usize = 1 << 14;

/// What words, and sums of `W` words, stand for.
pub trait Reading {
    type Elem;
    /// Whether they are in two's complement.
    const SIGNED: bool;

    fn word(a: &Self::Elem) -> u64;
    fn element(word: u64) -> Self::Elem;
    /// `−a` as a sum, if it fits.
    fn negative<const W: usize>(&mut self, a: &Self::Elem) -> Option<[u64; W]>;
    /// Whether the sum stands for zero. It may be replaced by a shorter one, and is all zeros if it does.
    fn vanishes<const W: usize>(&self, sum: &mut [u64; W]) -> bool;
    fn value<const W: usize>(&self, sum: [u64; W]) -> Option<Self::Elem>;
    /// The word that cancels a sum, as `vanishes` left it, when multiplied by the leading coefficient.
    fn quotient<const W: usize>(&mut self, sum: [u64; W]) -> Result<u64, Step>;
    /// The bits that a quotient needs, after an overflow.
    fn demand(&self) -> usize;
}

/// The two low words of a sum, the second from the sign if there is only one.
#[inline(always)]
fn low<const W: usize>(sum: [u64; W]) -> u128 {
    if W == 1 { sum[0] as i64 as u128 } else { u128::from(sum[1]) << 64 | u128::from(sum[0]) }
}

/// A double word as a sum, with `top` above it.
#[inline(always)]
fn spread<const W: usize>(low: u128, top: u64) -> [u64; W] {
    std::array::from_fn(|index| [low as u64, (low >> 64) as u64, top][index])
}

#[inline(always)]
fn plus<const W: usize>(x: [u64; W], y: [u64; W]) -> [u64; W] {
    let (sum, carry) = low(x).overflowing_add(low(y));
    spread(sum, x[W - 1].wrapping_add(y[W - 1]).wrapping_add(carry.into()))
}

#[inline(always)]
fn product<R: Reading, const W: usize>(a: u64, b: u64) -> [u64; W] {
    if R::SIGNED {
        let product = i128::from(a as i64) * i128::from(b as i64);
        spread(product as u128, (product >> 127) as u64)
    } else {
        spread(u128::from(a) * u128::from(b), 0)
    }
}

/// Integers below 2^63.
pub struct Signed {
    /// A bound for the magnitude of a coefficient of the quotient.
    largest: u64,
    lead: u64,
    /// The leading coefficient is `2^twos` times a number whose inverse modulo 2^64 is `−inverse`.
    twos: u32,
    inverse: u64,
    b_bits: usize,
    demand: usize,
}

impl Signed {
    #[inline]
    pub fn new(words: usize, room: &Room, lead: Option<&Int>) -> Self {
        let largest = (1 << (64 * words - 2 - room.growth()).min(63)) - 1;
        let lead = lead.map_or(1, Self::word);
        let twos = lead.trailing_zeros();
        let inverse = if lead == 1 { 1 } else { adic_inverse((lead as i64 >> twos) as u64) };
        Self { largest, lead, twos, inverse: inverse.wrapping_neg(), b_bits: room.b_bits, demand: 0 }
    }

    /// Why a sum has no quotient among the words that there is room for.
    #[cold]
    fn failure(&mut self, sum: Option<Int>) -> Step {
        let quotient = sum.and_then(|sum| Integers.divide(&sum, &Self::element(self.lead)));
        quotient.map_or(Step::Inexact, |quotient| {
            self.demand = integer::bits(&quotient);
            Step::Overflow
        })
    }
}

impl Reading for Signed {
    type Elem = Int;
    const SIGNED: bool = true;

    #[inline(always)]
    fn word(a: &Int) -> u64 {
        let (negative, limbs) = integer::limbs(a);
        let word = limbs.first().copied().unwrap_or(0);
        select_unpredictable(negative, word.wrapping_neg(), word)
    }

    #[inline(always)]
    fn element(word: u64) -> Int {
        integer::from_double((word as i64) < 0, (word as i64).unsigned_abs().into())
    }

    /// Three words leave room for the sum of 2^62 products, so a longer coefficient is no such sum.
    #[inline(always)]
    fn negative<const W: usize>(&mut self, a: &Int) -> Option<[u64; W]> {
        let (negative, limbs) = integer::limbs(a);
        let magnitude: [u64; W] = std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0));
        if limbs.len() > W || magnitude[W - 1] >> 62 != 0 {
            self.demand = integer::bits(a) + 1 - self.b_bits;
            return None;
        }
        let mask = u64::from(negative).wrapping_sub(1);
        Some(plus(magnitude.map(|word| word ^ mask), spread((mask & 1).into(), 0)))
    }

    #[inline(always)]
    fn vanishes<const W: usize>(&self, sum: &mut [u64; W]) -> bool {
        sum.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn value<const W: usize>(&self, mut sum: [u64; W]) -> Option<Int> {
        if self.vanishes(&mut sum) {
            return None;
        }
        let mask = (sum[W - 1] as i64 >> 63) as u64;
        let magnitude = plus(sum.map(|word| word ^ mask), spread((mask & 1).into(), 0));
        Some(if W == 3 && magnitude[W - 1] != 0 {
            integer::from_limbs(mask != 0, &magnitude)
        } else {
            integer::from_double(mask != 0, if W == 1 { magnitude[0].into() } else { low(magnitude) })
        })
    }

    #[inline(always)]
    fn quotient<const W: usize>(&mut self, sum: [u64; W]) -> Result<u64, Step> {
        let odd =
            if W == 1 { (sum[0] as i64 >> self.twos) as u64 } else { (low(sum) >> (self.twos & 63)) as u64 };
        let quotient = odd.wrapping_mul(self.inverse);
        let mut rest = plus(sum, product::<Self, W>(quotient, self.lead));
        if (quotient as i64).unsigned_abs() <= self.largest && self.vanishes(&mut rest) {
            Ok(quotient)
        } else {
            Err(self.failure(self.value(sum)))
        }
    }

    fn demand(&self) -> usize {
        self.demand
    }
}

/// Residues modulo a prime.
pub struct Residues<'a> {
    field: &'a Zp,
    /// `−1` over the leading coefficient.
    inverse: u64,
}

impl<'a> Residues<'a> {
    #[inline]
    pub fn new(field: &'a Zp, lead: Option<&u64>) -> Self {
        Self { field, inverse: lead.map_or(0, |lead| field.neg(&field.inv(lead))) }
    }

    #[inline(always)]
    fn reduce<const W: usize>(&self, sum: [u64; W]) -> u64 {
        match W {
            1 => self.field.reduce(sum[0]),
            2 => self.field.reduce_wide(low(sum)),
            _ => self.field.reduce_triple(sum[W - 1], low(sum)),
        }
    }
}

impl Reading for Residues<'_> {
    type Elem = u64;
    const SIGNED: bool = false;

    #[inline(always)]
    fn word(a: &u64) -> u64 {
        *a
    }

    #[inline(always)]
    fn element(word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn negative<const W: usize>(&mut self, a: &u64) -> Option<[u64; W]> {
        Some(spread((self.field.modulus() - a).into(), 0))
    }

    #[inline(always)]
    fn vanishes<const W: usize>(&self, sum: &mut [u64; W]) -> bool {
        *sum = spread(self.reduce(*sum).into(), 0);
        sum[0] == 0
    }

    #[inline(always)]
    fn value<const W: usize>(&self, sum: [u64; W]) -> Option<u64> {
        Some(self.reduce(sum)).filter(|&residue| residue != 0)
    }

    #[inline(always)]
    fn quotient<const W: usize>(&mut self, sum: [u64; W]) -> Result<u64, Step> {
        Ok(self.field.mul(&sum[0], &self.inverse))
    }

    fn demand(&self) -> usize {
        0
    }
}

pub struct Words<'a, R: Reading, const W: usize> {
    reading: R,
    f: &'a [R::Elem],
    divides: bool,
    a: Scratch<'a, u64>,
    b: Scratch<'a, u64>,
    slots: Scratch<'a, u64>,
    results: Vec<R::Elem>,
}

impl<'a, R: Reading, const W: usize> Words<'a, R, W> {
    #[inline]
    pub fn new(
        reading: R,
        Operands { f, a, b, lead }: Operands<'a, R::Elem>,
        control: &'a Control,
    ) -> Result<Self> {
        let (mut left, mut right) = (control.scratch_words(), control.scratch_words());
        convert(&mut left, a, R::word, control)?;
        convert(&mut right, b, R::word, control)?;
        Ok(Self {
            reading,
            f,
            divides: lead.is_some(),
            a: left,
            b: right,
            slots: control.scratch_words(),
            results: Vec::new(),
        })
    }

    #[inline(always)]
    fn slot(&mut self, slot: usize) -> &mut [u64; W] {
        &mut self.slots.as_chunks_mut().0[slot]
    }
}

#[inline]
fn convert<S, T>(
    targets: &mut Vec<T>,
    sources: &[S],
    map: impl Fn(&S) -> T,
    control: &Control,
) -> Result<()> {
    control.reserve(targets, sources.len())?;
    for piece in sources.chunks(PIECE) {
        control.tick(2 * piece.len())?;
        targets.extend(piece.iter().map(&map));
    }
    Ok(())
}

impl<R: Reading, const W: usize> Sums for Words<'_, R, W> {
    #[inline]
    fn resize(&mut self, slots: usize, control: &Control) -> Result<()> {
        control.resize(&mut self.slots, slots * W, 0)
    }

    #[inline(always)]
    fn subtract(&mut self, slot: usize, term: usize, _: &Control) -> Result<bool> {
        let Some(negative) = self.reading.negative(&self.f[term]) else { return Ok(false) };
        let sum = self.slot(slot);
        *sum = plus(*sum, negative);
        Ok(true)
    }

    #[inline(always)]
    fn add(&mut self, products: &[Product], _: &Control) -> Result<()> {
        let (slots, a, b) = (self.slots.as_chunks_mut().0, &self.a[..], &self.b[..]);
        for pair in products {
            let sum = &mut slots[pair.slot as usize];
            *sum = plus(*sum, product::<R, W>(a[pair.a as usize], b[pair.b as usize]));
        }
        Ok(())
    }

    #[inline(always)]
    fn add_row(&mut self, Row { a, base, offsets, mask }: Row<'_>, _: &Control) -> Result<()> {
        let (slots, a) = (&mut self.slots.as_chunks_mut().0[..=mask], self.a[a]);
        for (&offset, &b) in offsets.iter().zip(&self.b[..]) {
            let sum = &mut slots[(base + offset as usize) & mask];
            *sum = plus(*sum, product::<R, W>(a, b));
        }
        Ok(())
    }

    #[inline(always)]
    fn first_nonzero(&mut self, Range { mut start, end }: Range<usize>) -> Option<usize> {
        loop {
            start += first_nonzero_word(&self.slots[start * W..end * W])? / W;
            if R::SIGNED || !self.reading.vanishes::<W>(&mut self.slots.as_chunks_mut().0[start]) {
                return Some(start);
            }
            start += 1;
        }
    }

    #[inline(always)]
    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let sum = std::mem::replace(self.slot(slot), [0; W]);
        match self.reading.quotient(sum) {
            Ok(quotient) => control.push(&mut self.a, quotient).map(|()| Step::Term { bits: 0 }),
            Err(step) => Ok(step),
        }
    }

    #[inline]
    fn reserve(&mut self, terms: usize, control: &Control) -> Result<()> {
        control.reserve(&mut self.results, terms)
    }

    #[inline(always)]
    fn keep(&mut self, slot: usize, control: &Control) -> Result<bool> {
        let sum = std::mem::replace(self.slot(slot), [0; W]);
        let Some(value) = self.reading.value(sum) else { return Ok(false) };
        control.push(&mut self.results, value).map(|()| true)
    }
}

impl<R: Reading, const W: usize> SumsOf<R::Elem> for Words<'_, R, W> {
    #[inline]
    fn results(&mut self, control: &Control) -> Result<Vec<R::Elem>> {
        if self.divides {
            convert(&mut self.results, &self.a, |&word| R::element(word), control)?;
        }
        Ok(std::mem::take(&mut self.results))
    }

    fn demand(&self, room: &Room) -> Room {
        room.widened(self.reading.demand())
    }
}
