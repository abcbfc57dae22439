//! Polynomials over the integers in plain words, for long chains of products and quotients by short factors.
//!
//! A monomial is one word, and all coefficients have one width, in two's complement. So a term of small coefficients
//! takes half the room that it has in a [`Sparse`], and a long coefficient needs no allocation. An operation that does
//! not suit its operands returns None, and the caller turns to the general one.

mod content;
mod limbs;
mod packed;
mod quotient;
mod streams;
#[cfg(test)]
mod tests;

use std::ops::Range;

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::{Int, Zp, integer};
use crate::error::Result;
use crate::sparse::monomials::bounds::Fields;
use crate::sparse::{Layout, Monomials, Sparse};
use crate::thresholds::{FLAT_FACTOR_TERMS, FLAT_LIMBS};
use streams::Stream;

/// Terms between two ticks.
const STRIP: usize = 256;

/// No exponent fills its field, so that a monomial plus 1 is never 0.
pub struct Flat {
    pub monomials: Monomials,
    /// The least that leaves `bits` three to spare.
    width: usize,
    /// No magnitude is above `2^bits`.
    bits: usize,
    limbs: Vec<u64>,
}

/// The limbs for magnitudes up to `2^bits`, unless they are too many.
fn width_for(bits: usize) -> Option<usize> {
    Some((bits + 3).div_ceil(64)).filter(|&width| width <= FLAT_LIMBS)
}

/// Whether the sum of two monomials leaves room in every field.
fn has_room(layout: Layout, a: u64, b: u64) -> bool {
    let (fields, most) = (Fields::of(layout), layout.capacity().min(crate::limits::EXPONENT) - 1);
    let corner = fields.each(most);
    fields.all_at_least(corner, a) && fields.all_at_least(corner - a, b)
}

impl Flat {
    /// The same polynomial, unless its exponents are too high or its coefficients too long or too uneven.
    pub fn new(f: &Sparse<Int>, control: &Control) -> Result<Option<Self>> {
        let (layout, mut bits, mut used) = (Layout::new(f.nvars(), 0), 0, 0);
        if layout.words() > 1
            || f.layout() != layout && f.monomials.bounds(control)?.1.iter().any(|&e| e >= layout.capacity())
        {
            return Ok(None);
        }
        for strip in f.coefficients.chunks(STRIP) {
            control.tick(2 * strip.len())?;
            let mut words = 0;
            for n in strip {
                match *integer::limbs(n).1 {
                    [word] => words |= word,
                    ref long => (bits, used) = (bits.max(integer::bits(n)), used + long.len() - 1),
                }
            }
            bits = bits.max(64 - words.leading_zeros() as usize);
        }
        let Some(width) = width_for(bits).filter(|width| width * f.len() <= 4 * (used + f.len()) + 64) else {
            return Ok(None);
        };
        let monomials = f.monomials.repack(layout, control)?;
        if !has_room(layout, monomials.corners(control)?.1[0], 0) {
            return Ok(None);
        }
        let mut limbs = control.vec(0, width * f.len())?;
        for (strip, limbs) in f.coefficients.chunks(STRIP).zip(limbs.chunks_mut(STRIP * width)) {
            control.tick(2 * limbs.len())?;
            match width {
                1 => {
                    strip.iter().zip(limbs).for_each(|(n, limb)| limbs::write(std::slice::from_mut(limb), n))
                }
                _ => strip.iter().zip(limbs.chunks_mut(width)).for_each(|(n, limbs)| limbs::write(limbs, n)),
            }
        }
        Ok(Some(Self { monomials, width, bits, limbs }))
    }

    /// From coefficients that leave three bits to spare, and may leave whole limbs.
    fn narrowed(
        monomials: Monomials,
        mut width: usize,
        mut limbs: Vec<u64>,
        control: &Control,
    ) -> Result<Self> {
        let (mut bits, len) = (0, monomials.len());
        for strip in limbs.chunks(STRIP * width) {
            control.tick(strip.len() / width)?;
            bits = bits.max(limbs::most_bits(strip, width));
        }
        if let Some(least) = width_for(bits).filter(|&least| least < width) {
            for term in 0..len {
                control.tick(least)?;
                (0..least).for_each(|limb| limbs[term * least + limb] = limbs[term * width + limb]);
            }
            limbs.truncate(len * least);
            width = least;
        }
        Ok(Self { monomials, width, bits, limbs })
    }

    pub fn to_sparse(&self, control: &Control) -> Result<Sparse<Int>> {
        Ok(Sparse { coefficients: self.integers(control)?, monomials: self.monomials.try_clone(control)? })
    }

    /// The same without a copy of the monomials.
    pub fn into_sparse(mut self, control: &Control) -> Result<Sparse<Int>> {
        self.shrink();
        Ok(Sparse { coefficients: self.integers(control)?, monomials: self.monomials })
    }

    fn integers(&self, control: &Control) -> Result<Vec<Int>> {
        let mut coefficients = control.with_capacity(self.len())?;
        for strip in self.limbs.chunks(STRIP * self.width) {
            control.tick(8 * strip.len())?;
            match self.width {
                1 => coefficients.extend(strip.iter().map(|&limb| limbs::read(&[limb]))),
                _ => coefficients.extend(strip.chunks(self.width).map(limbs::read)),
            }
        }
        Ok(coefficients)
    }

    pub fn len(&self) -> usize {
        self.monomials.words.len()
    }

    pub fn is_empty(&self) -> bool {
        self.limbs.is_empty()
    }

    /// The bytes of its terms.
    pub fn bytes(&self) -> usize {
        8 * (self.len() + self.limbs.len())
    }

    #[inline]
    pub fn coefficient(&self, term: usize) -> Int {
        limbs::read(&self.limbs[term * self.width..][..self.width])
    }

    /// Gives back the room that it does not use.
    pub fn shrink(&mut self) {
        if self.limbs.capacity() > self.limbs.len() + self.limbs.len() / 32 + 1 {
            self.limbs.shrink_to_fit();
            self.monomials.words.shrink();
        }
    }

    /// The images of some coefficients in a field of fewer than 2^56 elements.
    pub fn reduce(&self, field: &Zp, terms: Range<usize>, out: &mut [u64]) {
        limbs::reduce(field, &self.limbs[terms.start * self.width..terms.end * self.width], self.width, out);
    }

    fn high(&self, control: &Control) -> Result<u64> {
        Ok(self.monomials.corners(control)?.1[0])
    }

    /// `Σ c·x^exponents·f` over one or two summands.
    pub fn combine(summands: &[(&Int, &[u32], &Self)], control: &Control) -> Result<Option<Self>> {
        let (layout, mut streams) = (summands[0].2.monomials.layout, SmallVec::<[_; 2]>::new());
        for &(factor, exponents, f) in summands {
            if exponents.iter().any(|&exponent| exponent >= layout.capacity()) {
                return Ok(None);
            }
            let offset = layout.pack(exponents).sum();
            if offset != 0 && !has_room(layout, f.high(control)?, offset) {
                return Ok(None);
            }
            streams.push(Stream { f, offset, factor: factor.clone() });
        }
        streams::sum(&streams, control)
    }

    /// The product, if one operand is short.
    pub fn mul(&self, other: &Self, control: &Control) -> Result<Option<Self>> {
        let (long, short) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        if short.is_empty() {
            return Self::narrowed(Monomials::new(long.monomials.layout), 1, Vec::new(), control).map(Some);
        }
        let is_short = short.len() <= FLAT_FACTOR_TERMS[usize::from(long.bits + short.bits > 120)];
        if !is_short || !has_room(long.monomials.layout, long.high(control)?, short.high(control)?) {
            return Ok(None);
        }
        let product = streams::sum(&short.streams(long, 0..short.len()), control)?;
        Ok(product.inspect(|product| product.monomials.note_product_of([&long.monomials, &short.monomials])))
    }

    /// `f` times each of some terms of `self`.
    #[inline]
    fn streams<'a>(&self, f: &'a Self, terms: Range<usize>) -> SmallVec<[Stream<'a>; 8]> {
        terms
            .map(|term| Stream { f, offset: self.monomials.words[term], factor: self.coefficient(term) })
            .collect()
    }

    pub fn derivative(&self, variable: usize, control: &Control) -> Result<Option<Self>> {
        let layout = self.monomials.layout;
        let Some(width) = width_for(self.bits + layout.bits() as usize) else { return Ok(None) };
        let (mut words, mut limbs) =
            (control.with_capacity(self.len())?, control.vec(0, self.len() * width)?);
        for (&word, coefficient) in self.monomials.words.iter().zip(self.limbs.chunks(self.width)) {
            control.tick(2 * width)?;
            if let exponent @ 1.. = layout.exponent(&[word], variable) {
                limbs::add_multiple(
                    &mut limbs[words.len() * width..][..width],
                    coefficient,
                    exponent.into(),
                    false,
                );
                words.push(word - (1 << layout.place(variable).1));
            }
        }
        limbs.truncate(words.len() * width);
        Self::narrowed(Monomials::from_words(layout, words), width, limbs, control).map(Some)
    }
}

impl PartialEq for Flat {
    fn eq(&self, other: &Self) -> bool {
        self.monomials.words == other.monomials.words
            && match self.width == other.width {
                true => self.limbs == other.limbs,
                false => (0..self.len()).all(|term| self.coefficient(term) == other.coefficient(term)),
            }
    }
}
