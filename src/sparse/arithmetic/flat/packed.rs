//! A short form of the terms, for one who only has to know them again.

use super::{Flat, STRIP};
use crate::control::Control;
use crate::error::Result;

impl Flat {
    /// `tag`, then bytes that differ for any two polynomials in the same variables. They are the same for equal ones as
    /// a rule. Each monomial and each coefficient takes only the bytes that the greatest needs.
    pub fn packed(&self, tag: u64, control: &Control) -> Result<Box<[u8]>> {
        let (layout, high) = (self.monomials.layout, self.high(control)?);
        // The fields are moved together, each as wide as its greatest exponent.
        let (mut moves, mut bits) = (smallvec::SmallVec::<[(u64, u32); 16]>::new(), 0);
        for shift in (0..layout.per_word() as u32).map(|field| field * layout.bits()) {
            if let width @ 1.. = u32::BITS - ((high >> shift) as u32 & layout.capacity()).leading_zeros() {
                moves.push((((1 << width) - 1) << shift, shift - bits));
                bits += width;
            }
        }
        let sizes = [bits.div_ceil(8) as usize, (self.bits + 2).div_ceil(8)];
        let len = 18 + self.len() * (sizes[0] + sizes[1]);
        // Whole words are written, each over the spare bytes of the last.
        let (mut bytes, mut at) = (control.vec(0, len + 8)?, 0);
        let mut put = |word: u64, size: usize| {
            bytes[at..at + 8].copy_from_slice(&word.to_le_bytes());
            at += size;
        };
        [(tag, 8), (high, 8), (sizes[1] as u64, 2)].into_iter().for_each(|(word, size)| put(word, size));
        for (words, limbs) in self.monomials.words.chunks(STRIP).zip(self.limbs.chunks(STRIP * self.width)) {
            control.tick(words.len() * moves.len() + 2 * limbs.len())?;
            for (word, coefficient) in words.iter().zip(limbs.chunks(self.width)) {
                put(moves.iter().fold(0, |packed, (mask, shift)| packed | (word & mask) >> shift), sizes[0]);
                (0..sizes[1].div_ceil(8))
                    .for_each(|limb| put(coefficient[limb], (sizes[1] - 8 * limb).min(8)));
            }
        }
        bytes[len..].fill(0);
        Ok(bytes.into())
    }
}
