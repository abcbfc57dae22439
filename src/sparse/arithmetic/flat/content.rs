//! Taking out an integer content of one word.

use super::limbs::{self, WordDivisor};
use super::{Flat, STRIP, width_for};
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::sparse::{Layout, Monomials};

impl Flat {
    /// Divides by the content, with the sign of the leading coefficient, and by `x^exponents`. Returns that content,
    /// unless it may be longer than a word: then nothing has changed.
    pub fn make_primitive(&mut self, exponents: &[u32], control: &Control) -> Result<Option<Int>> {
        let Some(content) = self.word_content(control)? else { return Ok(None) };
        let (width, negative) = (self.width, (self.limbs[self.width - 1] as i64) < 0);
        if let offset @ 1.. = self.monomials.layout.pack(exponents).sum::<u64>() {
            self.monomials.translate(&[offset.wrapping_neg()], control)?;
        }
        if content > 1 || negative {
            let divisor = WordDivisor::new(content);
            let divide = |limbs: &mut [u64]| {
                if content > 1 {
                    divisor.divide(limbs);
                }
                limbs::negate_if(limbs, negative);
            };
            for strip in self.limbs.chunks_mut(STRIP * width) {
                control.tick(2 * strip.len())?;
                match width {
                    1 => strip.as_chunks_mut::<1>().0.iter_mut().for_each(|limb| divide(limb)),
                    _ => strip.chunks_mut(width).for_each(divide),
                }
            }
            self.bits -= (content.ilog2() as usize).min(self.bits);
            if width_for(self.bits) != Some(width) {
                let monomials = std::mem::replace(&mut self.monomials, Monomials::new(Layout::new(0, 0)));
                *self = Self::narrowed(monomials, width, std::mem::take(&mut self.limbs), control)?;
            }
        }
        Ok(Some(integer::from_double(negative, content.into())))
    }

    /// The gcd of the coefficients, if that of a few of them fits a word.
    fn word_content(&self, control: &Control) -> Result<Option<u64>> {
        let ends = [0, self.len() - 1, self.len() / 2, self.len() / 3];
        let mut content = match self.width {
            1 => ends
                .iter()
                .try_fold(0, |gcd, &term| {
                    Some(integer::word_gcd(gcd, (self.limbs[term] as i64).unsigned_abs()))
                        .filter(|&gcd| gcd > 1)
                })
                .unwrap_or(1),
            _ => match u64::try_from(integer::content(&[&ends.map(|term| self.coefficient(term))], control)?)
            {
                Ok(word) => word,
                Err(_) => return Ok(None),
            },
        };
        let mut divisor = WordDivisor::new(content);
        for strip in self.limbs.chunks(STRIP * self.width) {
            control.tick(2 * strip.len())?;
            for coefficient in strip.chunks(self.width) {
                if content == 1 {
                    return Ok(Some(1));
                }
                if !divisor.divides(coefficient) {
                    let rest = integer::modulo(&limbs::read(coefficient), &content.into());
                    content = integer::word_gcd(content, u64::try_from(rest).unwrap_or(1));
                    divisor = WordDivisor::new(content);
                }
            }
        }
        Ok(Some(content))
    }
}
