//! Exact quotients by a short divisor, with a cursor in the quotient for each of its later terms.
//!
//! The sums are modulo a power of 2. They are the true ones if no coefficient of the quotient has too many bits, which
//! is checked at the end.

use std::hint::select_unpredictable;

use smallvec::{SmallVec, smallvec};

use super::limbs::{self, WordDivisor};
use super::streams::{Output, Short, key, specialized};
use super::{Flat, width_for};
use crate::control::Control;
use crate::domain::{Int, price};
use crate::error::Result;
use crate::sparse::arithmetic::divide::window;
use crate::sparse::arithmetic::quotient::Window;
use crate::thresholds::FLAT_FACTOR_TERMS;

/// Bits by which a coefficient of the quotient may exceed those of the dividend, at least.
const GROWTH: usize = 6;

struct Division<'a> {
    f: &'a Flat,
    window: Window,
    lead: (u64, WordDivisor),
    /// The later terms of the divisor, negated.
    tail: SmallVec<[(u64, Int); 8]>,
}

impl Flat {
    /// `self / divisor`, for a short divisor with a positive leading word, if that is exact and has at most `most`
    /// terms. None says nothing about the division.
    pub fn quotient(&self, divisor: &Self, most: usize, control: &Control) -> Result<Option<Self>> {
        let spread = divisor.bits + price::log2(divisor.len() + 1);
        let (Some(width), Ok(lead)) =
            (width_for(self.bits + spread + GROWTH), u64::try_from(divisor.coefficient(0)))
        else {
            return Ok(None);
        };
        if divisor.len() > FLAT_FACTOR_TERMS[usize::from(width > 2)] {
            return Ok(None);
        }
        let Some(window) = window(&self.monomials, &divisor.monomials, control)? else { return Ok(None) };
        let words = &divisor.monomials.words;
        let tail = (1..divisor.len()).map(|term| (words[term], -divisor.coefficient(term))).collect();
        let division = &Division { f: self, window, lead: (words[0], WordDivisor::new(lead)), tail };
        let mut out = Output::new(width, self.len(), self.len().min(most), control)?;
        let arguments = (division, &mut out, most);
        if !specialized!(divide_short, divide_long, width, division.tail.len(), (arguments, control), 1 2 3 4 5 6 7)?
        {
            return Ok(None);
        }
        let quotient = out.finish(self, control)?;
        let Window { low, high, .. } = &division.window;
        quotient.monomials.words.remember_corners([low[0] - words[0], high[0] - words[0]]);
        Ok((quotient.bits + spread + 3 <= 64 * width).then_some(quotient))
    }
}

impl Division<'_> {
    /// Makes a term of the quotient of a sum at the key `top`, unless that shows a remainder.
    #[inline(always)]
    fn settle(&self, top: u64, sum: &mut [u64]) -> Option<u64> {
        let Window { fields, low, high } = &self.window;
        (fields.is_between(top - 1, low[0], high[0]) && self.lead.1.divide(sum))
            .then(|| top - 1 - self.lead.0)
    }
}

fn divide_short<N: Short, const K: usize>(
    (division, out, most): (&Division, &mut Output, usize),
    control: &Control,
) -> Result<bool> {
    let (f, tail) = (division.f, &division.tail[..K]);
    let offsets: [u64; K] = std::array::from_fn(|k| tail[k].0);
    let factors: [N; K] = std::array::from_fn(|k| N::new(&tail[k].1));
    let (mut own, mut at) = (0, [0; K]);
    while out.len <= most {
        let steps = out.next_steps(4 + K, control)?;
        let (words, limbs, mut len) = (&mut out.monomials[..], &mut out.limbs[..], out.len);
        for _ in 0..steps {
            // A cursor may wait at the end of the quotient so far.
            let head =
                |k: usize| select_unpredictable(at[k] < len, words[at[k]].wrapping_add(offsets[k] + 1), 0);
            let (first, heads) = (key(&f.monomials.words, own, 0), std::array::from_fn::<_, K, _>(head));
            let top = heads.iter().fold(first, |top, &head| head.max(top));
            if top == 0 {
                out.len = len;
                return Ok(len <= most);
            }
            let mut sum = select_unpredictable(first == top, N::load(&f.limbs, f.width, own), N::default());
            own += usize::from(first == top);
            for k in 0..K {
                let product = N::load(limbs, N::WIDTH, at[k]).wrapping_mul(&factors[k]);
                sum = sum.wrapping_add(&select_unpredictable(heads[k] == top, product, N::default()));
                at[k] += usize::from(heads[k] == top);
            }
            if sum != N::default() {
                let place = &mut limbs[len * N::WIDTH..][..N::WIDTH];
                sum.store(place);
                let Some(monomial) = division.settle(top, place) else { return Ok(false) };
                words[len] = monomial;
                len += 1;
            }
        }
        out.len = len;
    }
    Ok(false)
}

fn divide_long((division, out, most): (&Division, &mut Output, usize), control: &Control) -> Result<bool> {
    let (f, tail, width) = (division.f, &division.tail[..], out.width);
    let (mut own, mut cursors): (_, SmallVec<[usize; 32]>) = (0, smallvec![0; tail.len()]);
    while out.len <= most {
        for _ in 0..out.next_steps((1 + tail.len()) * (2 + width * width / 4), control)? {
            let (words, first) = (&out.monomials[..out.len], key(&f.monomials.words, own, 0));
            let top =
                cursors.iter().zip(tail).fold(first, |top, (&at, term)| key(words, at, term.0).max(top));
            if top == 0 {
                return Ok(out.len <= most);
            }
            let (earlier, rest) = out.limbs.split_at_mut(out.len * width);
            let sum = &mut rest[..width];
            if first == top {
                limbs::add_multiple(sum, &f.limbs[own * f.width..][..f.width], 1, false);
                own += 1;
            }
            for (at, (offset, factor)) in cursors.iter_mut().zip(tail) {
                if key(words, *at, *offset) == top {
                    limbs::add_product(sum, &earlier[*at * width..][..width], factor);
                    *at += 1;
                }
            }
            if sum.iter().any(|&limb| limb != 0) {
                let Some(monomial) = division.settle(top, sum) else { return Ok(false) };
                out.monomials[out.len] = monomial;
                out.len += 1;
            }
        }
    }
    Ok(false)
}
