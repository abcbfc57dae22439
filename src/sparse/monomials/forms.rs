//! Linear forms in the exponents, computed for a block of monomials at a time on the vector unit.

use crate::control::Control;
use crate::error::Result;
use crate::kernel;
use crate::sparse::{Layout, Monomials};

/// Monomials in a block: few enough that their values stay in the first cache.
pub const BLOCK: usize = 512;

/// A block of monomials, word by word: all first words, then all second words.
pub struct Columns {
    words: Vec<u64>,
    len: usize,
}

impl Columns {
    /// Room for a block of `monomials`.
    pub fn new(monomials: &Monomials, control: &Control) -> Result<Self> {
        Ok(Self {
            words: control.with_capacity(monomials.len().min(BLOCK) * monomials.layout.words())?,
            len: 0,
        })
    }

    /// Takes the monomials from `start`, as many as fit, and returns their number.
    pub fn load(&mut self, monomials: &Monomials, start: usize) -> usize {
        let width = monomials.layout.words();
        self.len = BLOCK.min(monomials.len() - start);
        let words = &monomials.words[start * width..][..self.len * width];
        self.words.clear();
        if width == 1 {
            self.words.extend_from_slice(words);
        } else {
            (0..width)
                .for_each(|word| self.words.extend(words.chunks_exact(width).map(|monomial| monomial[word])));
        }
        self.len
    }
}

/// A multiple of some bits of one word.
#[derive(Clone, Copy, Debug)]
struct Piece {
    word: u16,
    shift: u8,
    mask: u32,
    multiplier: i32,
}

/// An affine form in the exponents, or in runs of their bits. It wraps, so only its values need to fit.
#[derive(Clone, Debug, Default)]
pub struct Form {
    pieces: smallvec::SmallVec<[Piece; 4]>,
    pub constant: i64,
}

impl Form {
    /// `weight·e`, for entries that fit 32 bits.
    pub fn weight(layout: Layout, weight: &[i64]) -> Self {
        let mut form = Self::default();
        for (variable, &entry) in weight.iter().enumerate().filter(|&(_, &entry)| entry != 0) {
            form.add(layout, variable, 0..layout.bits(), entry as i32);
        }
        form
    }

    /// Adds `multiplier` times the number that these bits of an exponent spell.
    pub fn add(&mut self, layout: Layout, variable: usize, bits: std::ops::Range<u32>, multiplier: i32) {
        let (word, shift) = layout.place(variable);
        let mask = u32::MAX >> (32 - (bits.end.min(layout.bits()) - bits.start));
        self.pieces.push(Piece { word: word as u16, shift: (shift + bits.start) as u8, mask, multiplier });
    }

    /// Adds `multiplier` times the exponent of `variable`, less `least`.
    pub fn add_exponent(&mut self, layout: Layout, variable: usize, least: u32, multiplier: i32) {
        self.add(layout, variable, 0..layout.bits(), multiplier);
        self.constant -= i64::from(least) * i64::from(multiplier);
    }

    /// Writes the values, which must fit 32 bits, on the monomials from `start`, which need not be in columns.
    pub fn apply_from(&self, monomials: &Monomials, start: usize, out: &mut [u32]) {
        let (words, width) = (&monomials.words[start * monomials.layout.words()..], monomials.layout.words());
        kernel::vectorized(
            #[inline(always)]
            || {
                out.fill(self.constant as u32);
                for &piece in &self.pieces {
                    let add = |(sum, &word): (&mut u32, &u64)| *sum = sum.wrapping_add(piece.at(word) as u32);
                    match width {
                        1 => out.iter_mut().zip(words).for_each(add),
                        _ => out
                            .iter_mut()
                            .zip(words[usize::from(piece.word)..].iter().step_by(width))
                            .for_each(add),
                    }
                }
            },
        );
    }

    /// Rough nanoseconds for a block.
    pub fn cost(&self) -> usize {
        (self.pieces.len() + 2) * BLOCK / 4
    }

    pub fn at(&self, monomial: &[u64]) -> i64 {
        self.pieces
            .iter()
            .fold(self.constant, |sum, piece| sum.wrapping_add(piece.at(monomial[usize::from(piece.word)])))
    }

    /// Replaces `out` by the values on a block.
    pub fn apply(&self, columns: &Columns, out: &mut Vec<i64>) {
        out.clear();
        out.resize(columns.len, self.constant);
        self.accumulate(columns, out, |sum, value| *sum = sum.wrapping_add(value));
    }

    /// The same, for values known to fit 32 bits.
    pub fn apply_narrow(&self, columns: &Columns, out: &mut Vec<u32>) {
        out.clear();
        out.resize(columns.len, self.constant as u32);
        self.accumulate(columns, out, |sum, value| *sum = sum.wrapping_add(value as u32));
    }

    #[inline(always)]
    fn accumulate<T>(&self, columns: &Columns, out: &mut [T], add: impl Fn(&mut T, i64)) {
        kernel::vectorized(
            #[inline(always)]
            || {
                for &piece in &self.pieces {
                    let column = &columns.words[usize::from(piece.word) * columns.len..][..columns.len];
                    for (sum, &word) in out.iter_mut().zip(column) {
                        add(sum, piece.at(word));
                    }
                }
            },
        );
    }
}

impl Piece {
    #[inline(always)]
    fn at(self, word: u64) -> i64 {
        i64::from(((word >> self.shift) as u32 & self.mask) as i32) * i64::from(self.multiplier)
    }
}
