//! Exponent vectors packed into words, so that lex order is the order of the words.

pub(super) mod bounds;
pub(super) mod forms;
pub(super) mod search;
mod words;

use crate::control::Control;
use crate::error::Result;
use words::MonomialWords;

/// How exponents are packed: fields of one width, the first variable in the highest field of the first word.
/// No field straddles two words, and there are no guard bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    // Every polynomial carries a layout, and a short call moves many, so this is one word.
    nvars: u32,
    words: u16,
    per_word: u8,
    bits: u8,
}

impl Layout {
    /// The layout with the fewest words that holds exponents up to `max`, and for those words the widest fields.
    /// Polynomials of like degree therefore share a layout as a rule.
    #[inline]
    pub fn new(nvars: usize, max: u32) -> Self {
        let needed = (u32::BITS - max.leading_zeros()).max(1) as usize;
        let (words, per_word) = if nvars.max(2) * needed <= 64 {
            (1, nvars.max(2) as u8)
        } else {
            let words = nvars.div_ceil(64 / needed).max(1);
            (u16::try_from(words).expect("the variables are limited"), nvars.div_ceil(words).max(2) as u8)
        };
        Self { nvars: nvars as u32, words, per_word, bits: 64 / per_word }
    }

    #[inline]
    pub fn nvars(&self) -> usize {
        self.nvars as usize
    }

    /// Words in a monomial, at least 1.
    #[inline]
    pub fn words(&self) -> usize {
        self.words.into()
    }

    /// The width of a field, at most 32.
    #[inline]
    pub fn bits(&self) -> u32 {
        self.bits.into()
    }

    /// Fields in a word.
    #[inline]
    pub fn per_word(&self) -> usize {
        self.per_word.into()
    }

    /// The largest exponent that a field holds, which is also its mask.
    #[inline]
    pub fn capacity(&self) -> u32 {
        u32::MAX >> (32 - self.bits())
    }

    /// The word and the shift of a variable's field.
    #[inline]
    pub fn place(&self, variable: usize) -> (usize, u32) {
        // A division costs more than all else that a short call does with a variable.
        let word = if variable < self.per_word() { 0 } else { variable / self.per_word() };
        (word, ((word + 1) * self.per_word() - 1 - variable) as u32 * self.bits())
    }

    #[inline]
    pub fn exponent(&self, monomial: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.place(variable);
        (monomial[word] >> shift) as u32 & self.capacity()
    }

    /// The words of the monomial with these exponents, each of which must fit.
    #[inline]
    pub fn pack(&self, exponents: &[u32]) -> impl Iterator<Item = u64> {
        let (bits, per_word, words, nvars) = (self.bits(), self.per_word(), self.words(), self.nvars());
        (0..words).map(move |word| {
            let fields = &exponents[word * per_word..nvars.min((word + 1) * per_word)];
            let packed = fields.iter().fold(0, |packed, &exponent| packed << bits | u64::from(exponent));
            packed.unbounded_shl((per_word - fields.len()) as u32 * bits)
        })
    }

    #[inline]
    pub fn unpack(&self, monomial: &[u64], exponents: &mut [u32]) {
        for (fields, word) in exponents.chunks_mut(self.per_word()).zip(monomial) {
            for (index, field) in fields.iter_mut().enumerate() {
                *field =
                    (word >> ((self.per_word() - 1 - index) as u32 * self.bits())) as u32 & self.capacity();
            }
        }
    }
}

/// A list of packed monomials.
#[derive(Clone, Debug)]
pub struct Monomials {
    pub layout: Layout,
    /// `layout.words()` words for each monomial.
    pub words: MonomialWords,
}

impl Monomials {
    pub fn new(layout: Layout) -> Self {
        Self::from_words(layout, Vec::new())
    }

    #[inline]
    pub fn from_words(layout: Layout, words: Vec<u64>) -> Self {
        Self { layout, words: words.into() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        if self.layout.words() == 1 { self.words.len() } else { self.words.len() / self.layout.words() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u64] {
        &self.words[index * self.layout.words()..][..self.layout.words()]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.layout.words())
    }

    pub fn exponents(&self, index: usize) -> Vec<u32> {
        let mut exponents = vec![0; self.layout.nvars()];
        self.layout.unpack(self.get(index), &mut exponents);
        exponents
    }

    /// Appends a monomial whose exponents fit the layout.
    #[inline]
    pub fn push(&mut self, exponents: &[u32], control: &Control) -> Result<()> {
        control.reserve(&mut self.words, self.layout.words())?;
        self.words.extend(self.layout.pack(exponents));
        Ok(())
    }
}
