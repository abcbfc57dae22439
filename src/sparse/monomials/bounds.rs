//! Passes over all the exponents of a list of monomials: their ranges, and their move to another layout.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::control::Control;
use crate::error::Result;
use crate::sparse::{Layout, Monomials};
use crate::{kernel, limits};

/// One packed monomial.
pub(in crate::sparse) type Packed = SmallVec<[u64; 4]>;
/// One exponent for each variable.
pub type Exponents = SmallVec<[u32; 16]>;

const STRIP: usize = Monomials::STRIP;
/// Monomials whose extremes are kept side by side, to fill the vector lanes.
const LANES: usize = 32;

/// Compares all the fields of two words at once.
#[derive(Clone, Copy)]
pub(in crate::sparse) struct Fields {
    /// The top bit of each field.
    tops: u64,
    top_shift: u32,
}

impl Fields {
    #[inline]
    pub fn of(layout: Layout) -> Self {
        /// By the number of fields in a word.
        static TOPS: [u64; 65] = {
            let (mut tops, mut fields) = ([0; 65], 2);
            while fields <= 64 {
                let bits = 64 / fields;
                tops[fields] = ((u64::MAX >> (64 - bits * fields)) / ((1 << bits) - 1)) << (bits - 1);
                fields += 1;
            }
            tops
        };
        Self { tops: TOPS[layout.per_word()], top_shift: layout.bits() - 1 }
    }

    /// The word with `value` in every field.
    #[inline(always)]
    pub fn each(self, value: u32) -> u64 {
        (self.tops >> self.top_shift) * u64::from(value)
    }

    /// The top bit of each field in which `x >= y`.
    #[inline(always)]
    fn tops_at_least(self, x: u64, y: u64) -> u64 {
        let low = (x | self.tops).wrapping_sub(y & !self.tops);
        ((x & !y) | (!(x ^ y) & low)) & self.tops
    }

    /// Whether `x >= y` in every field.
    #[inline(always)]
    pub fn all_at_least(self, x: u64, y: u64) -> bool {
        self.tops_at_least(x, y) == self.tops
    }

    /// Whether `low <= x <= high` in every field.
    #[inline(always)]
    pub fn is_between(self, x: u64, low: u64, high: u64) -> bool {
        self.tops_at_least(x, low) & self.tops_at_least(high, x) == self.tops
    }

    /// The fields of `x ^ y` in which `x >= y`: what turns `x` into the minimum and `y` into the maximum.
    #[inline(always)]
    fn exchange(self, x: u64, y: u64) -> u64 {
        let tops = self.tops_at_least(x, y);
        (tops | tops.wrapping_sub(tops >> self.top_shift)) & (x ^ y)
    }

    /// Widens the ranges `low[i]..=high[i]` by `lows[i]..=highs[i]`.
    #[inline(always)]
    fn widen(self, low: &mut [u64], high: &mut [u64], lows: &[u64], highs: &[u64]) {
        for (((low, high), &x), &y) in low.iter_mut().zip(high).zip(lows).zip(highs) {
            *low ^= self.exchange(*low, x);
            *high ^= self.exchange(y, *high);
        }
    }
}

impl Layout {
    /// The layout for exponents up to `max`, unless that is past the limit.
    pub fn checked(nvars: usize, max: u64) -> Result<Self> {
        limits::check("an exponent", max.into(), limits::EXPONENT.into())?;
        Ok(Self::new(nvars, max as u32))
    }

    #[inline]
    pub(in crate::sparse) fn unpacked(&self, monomial: &[u64]) -> Exponents {
        let mut exponents = match self.nvars() {
            nvars @ ..=16 => Exponents::from_buf_and_len([0; 16], nvars),
            nvars => smallvec![0; nvars],
        };
        self.unpack(monomial, &mut exponents);
        exponents
    }
}

/// A few monomials, read one variable at a time.
pub(in crate::sparse) struct ByVariable<'a> {
    layout: Layout,
    /// The first words of all the monomials, then the second words, and so on.
    words: &'a [u64],
    len: usize,
}

impl ByVariable<'_> {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, variable: usize) -> impl Iterator<Item = u32> {
        let ((word, shift), mask) = (self.layout.place(variable), self.layout.capacity());
        self.words[word * self.len..][..self.len].iter().map(move |word| (word >> shift) as u32 & mask)
    }
}

impl Monomials {
    /// Monomials that a pass treats at once, so that they stay in the first cache.
    pub(in crate::sparse) const STRIP: usize = 256;

    pub(in crate::sparse) fn for_each_strip(
        &self,
        control: &Control,
        mut visit: impl FnMut(ByVariable<'_>) -> Result<()>,
    ) -> Result<()> {
        let (layout, mut transposed) = (self.layout, Vec::new());
        for mut words in self.words.chunks(STRIP * layout.words()) {
            let len = words.len() / layout.words();
            control.tick(2 * len * (1 + layout.nvars()))?;
            if layout.words() > 1 {
                transposed.clear();
                (0..layout.words())
                    .for_each(|word| transposed.extend(words[word..].iter().step_by(layout.words())));
                words = &transposed;
            }
            visit(ByVariable { layout, words, len })?;
        }
        Ok(())
    }

    /// The least and the greatest exponent of each variable; zeros if there is no monomial.
    pub fn ranges(&self, control: &Control) -> Result<(Vec<u32>, Vec<u32>)> {
        let (low, high) = self.bounds(control)?;
        Ok((low.into_vec(), high.into_vec()))
    }

    /// [`Self::ranges`], without an allocation for few variables.
    #[inline]
    pub fn bounds(&self, control: &Control) -> Result<(Exponents, Exponents)> {
        let (low, high) = self.corners(control)?;
        Ok((self.layout.unpacked(&low), self.layout.unpacked(&high)))
    }

    /// Finds the bounds ahead of their use, if they can be kept.
    pub fn note_bounds(&self, control: &Control) -> Result<()> {
        if self.layout.words() == 1 { self.corners(control).map(drop) } else { Ok(()) }
    }

    /// Keeps the bounds of a product, which are the sums of those of its factors, if they are known.
    #[inline]
    pub(in crate::sparse) fn note_product_of(&self, [a, b]: [&Self; 2]) {
        if let (Some(x), Some(y)) = (a.words.known_corners(), b.words.known_corners())
            && [a.layout, b.layout] == [self.layout; 2]
            && !self.is_empty()
        {
            self.words.remember_corners([x[0] + y[0], x[1] + y[1]]);
        }
    }

    /// The gcd and the lcm of the monomials.
    #[inline]
    pub(in crate::sparse) fn corners(&self, control: &Control) -> Result<(Packed, Packed)> {
        if let Some(corners) = self.words.known_corners() {
            debug_assert!(self.has_corners(corners), "the corners that are kept are those of the words");
            let [low, high] = corners.map(|corner| Packed::from_buf_and_len([corner; 4], 1));
            return Ok((low, high));
        }
        let (low, high) = self.find_corners(control)?;
        if let ([low], [high]) = (&low[..], &high[..]) {
            self.words.remember_corners([*low, *high]);
        }
        Ok((low, high))
    }

    fn has_corners(&self, corners: [u64; 2]) -> bool {
        let (fields, first) = (Fields::of(self.layout), self.words.first().copied().unwrap_or(0));
        let widened = |[low, high]: [u64; 2], &word: &u64| {
            [low ^ fields.exchange(low, word), high ^ fields.exchange(word, high)]
        };
        self.layout.words() == 1 && self.words.iter().fold([first; 2], widened) == corners
    }

    fn find_corners(&self, control: &Control) -> Result<(Packed, Packed)> {
        let threads = control.threads_for(self.words.len());
        if threads == 1 {
            return self.corners_of(&self.words, control);
        }
        let shares = self.words.chunks(self.len().div_ceil(threads) * self.layout.words());
        let corners =
            control.map(shares, self.words.len(), |words, control| self.corners_of(words, control))?;
        let words: Vec<u64> =
            corners.into_iter().flat_map(|(low, high)| low.into_iter().chain(high)).collect();
        self.corners_of(&words, control)
    }

    fn corners_of(&self, words: &[u64], control: &Control) -> Result<(Packed, Packed)> {
        let (width, fields) = (self.layout.words(), Fields::of(self.layout));
        let mut low: Packed = words.get(..width).map_or_else(|| smallvec![0; width], Packed::from_slice);
        let mut high = low.clone();
        let row = LANES * width;
        let (mut lows, mut highs) = (words, words);
        let mut lanes;
        if words.len() >= 4 * row {
            lanes = (words[..row].to_vec(), words[..row].to_vec());
            for strip in words.chunks(STRIP * row) {
                control.tick(strip.len())?;
                let (low, high) = (&mut lanes.0[..], &mut lanes.1[..]);
                kernel::vectorized(
                    #[inline(always)]
                    || {
                        for words in strip.chunks(row) {
                            fields.widen(low, high, words, words);
                        }
                    },
                );
            }
            (lows, highs) = (&lanes.0, &lanes.1);
        }
        for (word, (low, high)) in low.iter_mut().zip(&mut high).enumerate() {
            for (&x, &y) in lows.iter().zip(highs).skip(word).step_by(width) {
                *low ^= fields.exchange(*low, x);
                *high ^= fields.exchange(y, *high);
            }
        }
        Ok((low, high))
    }

    pub fn try_clone(&self, control: &Control) -> Result<Self> {
        let copy = Self::from_words(self.layout, control.copy(&self.words)?);
        if let Some(corners) = self.words.known_corners() {
            copy.words.remember_corners(corners);
        }
        Ok(copy)
    }

    /// The same monomials in a layout that holds their exponents.
    pub fn repack(&self, layout: Layout, control: &Control) -> Result<Self> {
        if layout == self.layout {
            return self.try_clone(control);
        }
        self.moved((0..layout.nvars()).map(|variable| (variable, variable)), layout, control)
    }

    /// [`Self::repack`], without a copy where the layout is the same.
    pub fn in_layout(&self, layout: Layout, control: &Control) -> Result<Cow<'_, Self>> {
        Ok(if layout == self.layout {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(self.repack(layout, control)?)
        })
    }

    /// The monomials in which, for each `(from, to)` of `moves`, variable `to` has the exponent that `from` had.
    pub(in crate::sparse) fn moved(
        &self,
        moves: impl Iterator<Item = (usize, usize)>,
        layout: Layout,
        control: &Control,
    ) -> Result<Self> {
        let moves: SmallVec<[_; 16]> =
            moves.map(|(from, to)| (self.layout.place(from), layout.place(to))).collect();
        let (old, new, mask) = (self.layout.words(), layout.words(), u64::from(self.layout.capacity()));
        let mut words = control.vec(0, self.len().saturating_mul(new))?;
        for (sources, targets) in self.words.chunks(STRIP * old).zip(words.chunks_mut(STRIP * new)) {
            control.tick(STRIP * moves.len() / 2)?;
            kernel::vectorized(
                #[inline(always)]
                || {
                    for &((from, down), (to, up)) in &moves {
                        if old == 1 && new == 1 {
                            for (target, source) in targets.iter_mut().zip(sources) {
                                *target |= (source >> down & mask) << up;
                            }
                        } else {
                            for (target, source) in targets.chunks_mut(new).zip(sources.chunks(old)) {
                                target[to] |= (source[from] >> down & mask) << up;
                            }
                        }
                    }
                },
            );
        }
        Ok(Self::from_words(layout, words))
    }

    /// Adds `offset` to every monomial, word by word and modulo 2^64, so that it may stand for negative exponents.
    pub(in crate::sparse) fn translate(&mut self, offset: &[u64], control: &Control) -> Result<()> {
        let corners = self.words.known_corners().filter(|_| !self.is_empty());
        for strip in self.words.chunks_mut(STRIP * offset.len()) {
            control.tick(strip.len())?;
            if let [offset] = *offset {
                strip.iter_mut().for_each(|word| *word = word.wrapping_add(offset));
            } else {
                strip
                    .iter_mut()
                    .zip(offset.iter().cycle())
                    .for_each(|(word, &by)| *word = word.wrapping_add(by));
            }
        }
        if let Some(corners) = corners {
            self.words.remember_corners(corners.map(|corner| corner.wrapping_add(offset[0])));
        }
        Ok(())
    }
}

/// The greatest of `exponents`, or 0.
pub(in crate::sparse) fn greatest(exponents: &[u32]) -> u32 {
    exponents.iter().copied().max().unwrap_or(0)
}
