//! Eight lanes of integers, multiplied 52 bits at a time by IFMA.
//!
//! A reduced lane is in `0..p`. For a narrow modulus a loose product is below `2p`. A wide residue is split into 52
//! and 12 bits, a product in a sum takes seven multiplications, and nothing is ever loose.
//!
//! Each `unsafe` block without a reason of its own runs instructions that `self` proves to exist.

use std::arch::x86_64::*;

use super::{Lanes, WIDEST};
use crate::kernel::modulus::{Modulus, join};

type Words = __m512i;

const DIGIT: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub struct Avx512<'a, const WIDE: bool> {
    modulus: &'a Modulus,
    /// A copy, which no store can be thought to change.
    p: u64,
    constants: [u64; 4],
}

impl<'a, const WIDE: bool> Avx512<'a, WIDE> {
    /// Narrow: the high and low digits of `⌊(2^104 − 1) / p⌋`, then 2^52 and 2^103 modulo `p`.
    /// Wide: 2^96 modulo `p`, the doubles `1/p` and `2^52/p`, and 2^64 modulo `p`.
    pub fn constants(modulus: &Modulus) -> [u64; 4] {
        if WIDE {
            let inverse = 1.0 / modulus.p as f64;
            let doubles = [inverse, inverse * (1u64 << 52) as f64].map(f64::to_bits);
            return [modulus.reduce_wide(1 << 96), doubles[0], doubles[1], modulus.reduce_wide(1 << 64)];
        }
        let ratio = (u128::MAX >> 24) / u128::from(modulus.p);
        [(ratio >> 52) as u64, ratio as u64 & DIGIT, modulus.reduce(1 << 52), modulus.reduce_wide(1 << 103)]
    }

    /// Calls `body` with these lanes, and compiles it for them.
    #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,bmi1,bmi2")]
    pub fn run<T>(modulus: &'a Modulus, constants: &[u64; 4], body: impl FnOnce(Self) -> T) -> T {
        body(Self { modulus, p: modulus.p, constants: *constants })
    }

    /// `sum` plus the low digit of the product of the low digits of `a` and `b`.
    #[inline(always)]
    fn low(self, sum: Words, a: Words, b: Words) -> Words {
        unsafe { _mm512_madd52lo_epu64(sum, a, b) }
    }

    /// `sum` plus the high digit of that product.
    #[inline(always)]
    fn high(self, sum: Words, a: Words, b: Words) -> Words {
        unsafe { _mm512_madd52hi_epu64(sum, a, b) }
    }

    #[inline(always)]
    fn plus(self, a: Words, b: Words) -> Words {
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn minus(self, a: Words, b: Words) -> Words {
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: Words, mask: u64) -> Words {
        unsafe { _mm512_and_si512(a, self.splat(mask)) }
    }

    #[inline(always)]
    fn shift_down<const BITS: u32>(self, a: Words) -> Words {
        unsafe { _mm512_srli_epi64::<BITS>(a) }
    }

    #[inline(always)]
    fn constant(self, index: usize) -> Words {
        self.splat(self.constants[index])
    }

    /// From `0..2·bound` to `0..bound`.
    #[inline(always)]
    fn below(self, a: Words, bound: u64) -> Words {
        unsafe { _mm512_min_epu64(a, self.minus(a, self.splat(bound))) }
    }

    /// `a − quotient·p`, which must fit a digit.
    #[inline(always)]
    fn remainder(self, a: Words, quotient: Words) -> Words {
        self.and(self.low(a, quotient, self.splat(self.p.wrapping_neg())), DIGIT)
    }

    /// Picks from the sixteen lanes of `a` and `b`.
    #[inline(always)]
    fn pick(self, a: Words, b: Words, lanes: [u64; 8]) -> Words {
        unsafe { _mm512_permutex2var_epi64(a, self.load(&lanes), b) }
    }

    /// `high·2^52 + low` modulo a narrow `p`, if it is below 2^104. Each digit's quotient is short by less than 2.
    #[inline(always)]
    fn reduce_digits(self, low: Words, high: Words) -> Words {
        let high = self.plus(high, self.shift_down::<52>(low));
        let quotient = self.high(self.high(self.zero(), low, self.constant(0)), high, self.constant(1));
        let remainder = self.remainder(self.low(low, high, self.constant(2)), quotient);
        self.below(self.below(remainder, 2 * self.p), self.p)
    }

    /// `a·2^52 / p` for a wide residue, too small by less than 17 in any rounding mode.
    #[inline(always)]
    fn ratio(self, a: Words) -> Words {
        let inverse = f64::from_bits(self.constants[2]) * (1.0 - 8.0 * f64::EPSILON);
        unsafe { _mm512_cvttpd_epu64(_mm512_mul_pd(_mm512_cvtepu64_pd(a), _mm512_set1_pd(inverse))) }
    }

    /// Multiplies each half of `a` by its own residue, so that the quotient is small enough to find to within 2^−13.
    #[inline(always)]
    fn mul_by_halves(self, a: Words, [(low, low_ratio), (high, high_ratio)]: [(Words, Words); 2]) -> Words {
        let (a_low, a_high, p) = (self.and(a, u32::MAX.into()), self.shift_down::<32>(a), self.splat(self.p));
        unsafe {
            // The quotient plus a half, with 19 bits after the point.
            let estimate = self.high(self.splat(1 << 18), _mm512_slli_epi64::<19>(a_low), low_ratio);
            let estimate = self.high(estimate, _mm512_slli_epi64::<19>(a_high), high_ratio);
            let product = self.plus(_mm512_mullo_epi64(a_low, low), _mm512_mullo_epi64(a_high, high));
            let remainder = self.minus(product, _mm512_mullo_epi64(self.shift_down::<19>(estimate), p));
            // The top bit is a sign only if the quotient was rounded up; otherwise the remainder may pass 2^63.
            let negative =
                _mm512_movepi64_mask(_mm512_andnot_si512(_mm512_slli_epi64::<45>(estimate), remainder));
            _mm512_mask_add_epi64(remainder, negative, remainder, p)
        }
    }

    /// Folds the bits from the 96th up, so that the quotient is below 2^47 and doubles find it to within 1/8.
    #[inline(always)]
    fn reduce_wide(self, [low, middle, top]: [Words; 3]) -> Words {
        let (p, power) = (self.splat(self.p), self.constant(0));
        unsafe {
            let excess = self.plus(_mm512_slli_epi64::<8>(top), self.shift_down::<44>(middle));
            let middle = self.low(self.and(middle, (1 << 44) - 1), excess, self.shift_down::<52>(power));
            let (low, middle) = (self.low(low, excess, power), self.high(middle, excess, power));

            let inverse = _mm512_castsi512_pd(self.constant(1));
            let estimate = _mm512_fmadd_pd(_mm512_cvtepu64_pd(low), inverse, _mm512_set1_pd(0.5));
            let inverse = _mm512_castsi512_pd(self.constant(2));
            let quotient =
                _mm512_cvttpd_epu64(_mm512_fmadd_pd(_mm512_cvtepu64_pd(middle), inverse, estimate));

            // The remainder is below p in magnitude, which takes 65 bits: its sign is that of its high digit.
            let low = self.minus(low, self.low(self.zero(), quotient, p));
            let taken = self.high(self.low(self.zero(), quotient, self.shift_down::<52>(p)), quotient, p);
            let middle = self.minus(middle, taken);
            let negative = _mm512_movepi64_mask(self.plus(middle, _mm512_srai_epi64::<52>(low)));
            let remainder = self.plus(low, _mm512_slli_epi64::<52>(middle));
            _mm512_mask_add_epi64(remainder, negative, remainder, p)
        }
    }
}

impl<const WIDE: bool> Lanes for Avx512<'_, WIDE> {
    const WIDTH: usize = 8;
    /// Small enough that the eight lanes of a sum can be added up.
    const CAPACITY: usize = if WIDE { 128 } else { 256 };

    type Vector = Words;
    /// A vector with its ratio, which is the same times `2^52 / p`; if narrow, too small by less than 5/4.
    /// If wide, the second pair is for the vector times 2^32.
    type Factor = [(Words, Words); 2];
    /// Digits in base 2^52, with their carries left in them. Narrow sums use two.
    type Sum = [Words; 3];
    type Mask = __mmask8;

    #[inline(always)]
    fn mask(self, from: usize, to: usize) -> __mmask8 {
        ((u32::MAX << from) & !(u32::MAX << to)) as __mmask8
    }

    #[inline(always)]
    unsafe fn read(self, source: *const u64) -> Words {
        // SAFETY: the caller's promise.
        unsafe { _mm512_loadu_epi64(source.cast()) }
    }

    #[inline(always)]
    unsafe fn read_masked(self, source: *const u64, mask: __mmask8) -> Words {
        // SAFETY: the caller's promise.
        unsafe { _mm512_maskz_loadu_epi64(mask, source.cast()) }
    }

    #[inline(always)]
    unsafe fn write(self, target: *mut u64, count: usize, a: Words) {
        // SAFETY: the caller's promise.
        unsafe { _mm512_mask_storeu_epi64(target.cast(), self.mask(0, count), a) }
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> Words {
        unsafe { _mm512_set1_epi64(residue as i64) }
    }

    #[inline(always)]
    fn repeat(self, words: &[u64]) -> Words {
        match *words {
            [a, b] => self.load(&[a, b, a, b, a, b, a, b]),
            [a, b, c, d] => self.load(&[a, b, c, d, a, b, c, d]),
            _ => self.load(words),
        }
    }

    #[inline(always)]
    fn shift_in(self, previous: Words, a: Words) -> Words {
        unsafe { _mm512_alignr_epi64::<7>(a, previous) }
    }

    #[inline(always)]
    fn zip(self, a: Words, b: Words) -> (Words, Words) {
        (self.pick(a, b, [0, 8, 1, 9, 2, 10, 3, 11]), self.pick(a, b, [4, 12, 5, 13, 6, 14, 7, 15]))
    }

    #[inline(always)]
    fn unzip(self, a: Words, b: Words) -> (Words, Words) {
        (self.pick(a, b, [0, 2, 4, 6, 8, 10, 12, 14]), self.pick(a, b, [1, 3, 5, 7, 9, 11, 13, 15]))
    }

    #[inline(always)]
    fn add(self, a: Words, b: Words) -> Words {
        let p = self.p;
        if WIDE { self.sub(a, self.minus(self.splat(p), b)) } else { self.below(self.plus(a, b), p) }
    }

    #[inline(always)]
    fn sub(self, a: Words, b: Words) -> Words {
        let (difference, p) = (self.minus(a, b), self.splat(self.p));
        unsafe { _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(a, b), difference, p) }
    }

    #[inline(always)]
    fn prepare(self, a: Words) -> Self::Factor {
        if !WIDE {
            return [(a, self.high(self.low(self.zero(), a, self.constant(0)), a, self.constant(1))); 2];
        }
        let (low, high) = (self.splat(1 << 32), self.constant(3));
        let shifted = self.mul_by_halves(a, [(low, self.ratio(low)), (high, self.ratio(high))]);
        [(a, self.ratio(a)), (shifted, self.ratio(shifted))]
    }

    #[inline(always)]
    fn mul_loosely(self, a: Words, factor @ [(b, ratio), _]: Self::Factor) -> Words {
        if WIDE {
            return self.mul_by_halves(a, factor);
        }
        self.remainder(self.low(self.zero(), a, b), self.high(self.zero(), a, ratio))
    }

    #[inline(always)]
    fn correct(self, a: Words) -> Words {
        if WIDE { a } else { self.below(a, self.p) }
    }

    #[inline(always)]
    fn add_loosely(self, a: Words, b: Words) -> Words {
        if WIDE { self.add(a, b) } else { self.plus(a, b) }
    }

    #[inline(always)]
    fn tally(self, total: Words, a: Words) -> Words {
        self.add_loosely(total, a)
    }

    #[inline(always)]
    fn tighten(self, a: Words) -> Words {
        if WIDE { a } else { self.reduce_digits(a, self.zero()) }
    }

    #[inline(always)]
    fn sum(self, a: Words) -> [Words; 3] {
        if WIDE {
            [self.and(a, DIGIT), self.shift_down::<52>(a), self.zero()]
        } else {
            [a, self.zero(), self.zero()]
        }
    }

    #[inline(always)]
    fn mul_add(self, [low, middle, top]: [Words; 3], a: Words, b: Words) -> [Words; 3] {
        let (low, middle) = (self.low(low, a, b), self.high(middle, a, b));
        if !WIDE {
            return [low, middle, top];
        }
        let (a_top, b_top) = (self.shift_down::<52>(a), self.shift_down::<52>(b));
        let middle = self.low(self.low(middle, a, b_top), a_top, b);
        [low, middle, self.low(self.high(self.high(top, a, b_top), a_top, b), a_top, b_top)]
    }

    #[inline(always)]
    fn merge(self, a: [Words; 3], b: [Words; 3]) -> [Words; 3] {
        [self.plus(a[0], b[0]), self.plus(a[1], b[1]), if WIDE { self.plus(a[2], b[2]) } else { a[2] }]
    }

    #[inline(always)]
    fn reduce(self, sum @ [low, high, _]: [Words; 3]) -> Words {
        if WIDE {
            return self.reduce_wide(sum);
        }
        let (excess, power) = (self.shift_down::<51>(high), self.constant(3));
        self.reduce_digits(self.low(low, excess, power), self.high(self.and(high, DIGIT >> 1), excess, power))
    }

    #[inline(always)]
    fn total(self, [low, middle, top]: [Words; 3]) -> u64 {
        let (low, middle) =
            unsafe { (_mm512_reduce_add_epi64(low) as u64, _mm512_reduce_add_epi64(middle) as u64) };
        let sum = u128::from(low) + (u128::from(middle) << 52);
        if !WIDE {
            return self.modulus.reduce_wide(sum);
        }
        let top = unsafe { _mm512_reduce_add_epi64(top) } as u64;
        let (sum, carry) = sum.overflowing_add(join(top << 40, 0));
        self.modulus.reduce_triple((top >> 24) + u64::from(carry), sum)
    }

    /// Adds the lanes first and reduces once, so the sums may hold a quarter of `CAPACITY`.
    #[inline(always)]
    fn totals(self, sums: &[[Words; 3]]) -> Words {
        let mut totals = [self.zero(); 3];
        for (digit, total) in totals.iter_mut().enumerate().take(if WIDE { 3 } else { 2 }) {
            let mut rows = [self.zero(); WIDEST];
            for (row, sum) in rows.iter_mut().zip(sums) {
                *row = sum[digit];
            }
            *total = self.add_across(
                rows,
                #[inline(always)]
                |a, b| self.plus(a, b),
            );
        }
        self.reduce(totals)
    }

    #[inline(always)]
    fn combine(self, a: [Words; 3], b: [Self::Factor; 3]) -> Words {
        let first = self.mul_add([self.zero(); 3], a[0], b[0][0].0);
        let sum = self.mul_add(self.mul_add(first, a[1], b[1][0].0), a[2], b[2][0].0);
        if WIDE { self.reduce_wide(sum) } else { self.reduce_digits(sum[0], sum[1]) }
    }
}
