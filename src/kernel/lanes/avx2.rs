//! Four lanes of doubles, for narrow moduli.
//!
//! A reduced lane is an integer of either sign below `p` in magnitude. Every bound holds in all four rounding modes:
//! the one rounding that must go to nearest says so in its instruction, and the mode is neither read nor set.
//!
//! Each `unsafe` block without a reason of its own runs instructions that `self` proves to exist.

use std::arch::x86_64::*;

use super::Lanes;
use crate::kernel::modulus::{Modulus, join};

/// Below this, twice `CAPACITY` products add up to at most 2^53.
pub const SHORT_LIMIT: u64 = 1 << 21;
/// Adding this to an integer in `0..2^52` puts it in the low bits of a double.
const TWO_52: f64 = (1u64 << 52) as f64;
/// Adding this to a product rounds it to a multiple of 2^50, and puts the multiplier in the low bits.
const HIGH_BIAS: f64 = (3u128 << 101) as f64;
/// Adding this to an integer below 2^51 in magnitude puts it in the low bits.
const LOW_BIAS: f64 = (3u64 << 51) as f64;

/// `SHORT` is for a modulus below `SHORT_LIMIT`, whose products and their sums are exact in one double.
#[derive(Clone, Copy)]
pub struct Avx2<'a, const SHORT: bool> {
    modulus: &'a Modulus,
    p: __m256d,
    inverse: __m256d,
    powers: [u64; 2],
}

/// `high·2^50 + low`, in integer lanes that each hold `count` biases besides. For a short modulus, the doubles in `low`.
#[derive(Clone, Copy)]
pub struct Sum {
    low: __m256i,
    high: __m256i,
    count: u64,
}

impl<'a, const SHORT: bool> Avx2<'a, SHORT> {
    /// The double nearest to `1/p`, then 2^50 and 2^100 modulo `p`.
    pub fn constants(modulus: &Modulus) -> [u64; 4] {
        let mantissa = (join(1, modulus.reciprocal) + (1 << 11)) >> 12;
        let inverse = (u64::from(1023 - 65 + modulus.shift) << 52) + mantissa as u64;
        let power = modulus.reduce(1 << 50);
        [inverse, power, modulus.mul(power, power), 0]
    }

    /// Calls `body` with these lanes, and compiles it for them.
    #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
    pub fn run<T>(modulus: &'a Modulus, constants: &[u64; 4], body: impl FnOnce(Self) -> T) -> T {
        let (p, inverse) =
            (_mm256_set1_pd(modulus.p as i64 as f64), _mm256_set1_pd(f64::from_bits(constants[0])));
        body(Self { modulus, p, inverse, powers: [constants[1], constants[2]] })
    }

    /// From words below 2^52, less `offset`.
    #[inline(always)]
    fn doubles(self, words: __m256i, offset: f64) -> __m256d {
        unsafe {
            let biased = _mm256_or_pd(_mm256_castsi256_pd(words), _mm256_set1_pd(TWO_52));
            _mm256_sub_pd(biased, _mm256_set1_pd(TWO_52 + offset))
        }
    }

    /// To residues in `0..p`.
    #[inline(always)]
    fn words(self, a: __m256d) -> __m256i {
        unsafe {
            let (bias, negative) =
                (_mm256_set1_pd(TWO_52), _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd()));
            let biased = _mm256_add_pd(_mm256_add_pd(a, bias), _mm256_and_pd(negative, self.p));
            _mm256_castpd_si256(_mm256_xor_pd(biased, bias))
        }
    }

    /// `a − q·p`, for the integer `q` nearest to `quotient`.
    #[inline(always)]
    fn remainder(self, a: __m256d, quotient: __m256d) -> __m256d {
        const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        unsafe { _mm256_fnmadd_pd(_mm256_round_pd::<NEAREST>(quotient), self.p, a) }
    }
}

impl<const SHORT: bool> Lanes for Avx2<'_, SHORT> {
    const WIDTH: usize = 4;
    const CAPACITY: usize = 1024;
    const CONVERTS: bool = true;

    type Vector = __m256d;
    /// A vector, and the same over `p`.
    type Factor = (__m256d, __m256d);
    type Sum = Sum;
    type Mask = __m256i;

    #[inline(always)]
    fn mask(self, from: usize, to: usize) -> __m256i {
        static RAMP: [i64; 8] = [-1, -1, -1, -1, 0, 0, 0, 0];
        // SAFETY: each load begins in the first five words of the eight.
        unsafe {
            let from = _mm256_loadu_si256(RAMP.as_ptr().add(4 - from.min(4)).cast());
            _mm256_andnot_si256(from, _mm256_loadu_si256(RAMP.as_ptr().add(4 - to.min(4)).cast()))
        }
    }

    #[inline(always)]
    unsafe fn read(self, source: *const u64) -> __m256d {
        // SAFETY: the caller's promise.
        self.doubles(unsafe { _mm256_loadu_si256(source.cast()) }, 0.0)
    }

    #[inline(always)]
    unsafe fn read_masked(self, source: *const u64, mask: __m256i) -> __m256d {
        // SAFETY: the caller's promise.
        self.doubles(unsafe { _mm256_maskload_epi64(source.cast(), mask) }, 0.0)
    }

    #[inline(always)]
    unsafe fn write(self, target: *mut u64, count: usize, a: __m256d) {
        let words = self.words(a);
        // SAFETY: the caller's promise.
        unsafe {
            if count == 4 {
                _mm256_storeu_si256(target.cast(), words);
            } else if count > 0 {
                _mm256_maskstore_epi64(target.cast(), self.mask(0, count), words);
            }
        }
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> __m256d {
        self.doubles(unsafe { _mm256_set1_epi64x(residue as i64) }, 0.0)
    }

    #[inline(always)]
    fn zero(self) -> __m256d {
        unsafe { _mm256_setzero_pd() }
    }

    #[inline(always)]
    fn repeat(self, words: &[u64]) -> __m256d {
        match *words {
            [a, b] => self.load(&[a, b, a, b]),
            _ => self.load(words),
        }
    }

    #[inline(always)]
    fn shift_in(self, previous: __m256d, a: __m256d) -> __m256d {
        unsafe { _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(previous, a), a) }
    }

    #[inline(always)]
    fn zip(self, a: __m256d, b: __m256d) -> (__m256d, __m256d) {
        unsafe {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            (_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd))
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m256d, b: __m256d) -> (__m256d, __m256d) {
        unsafe {
            let (low, high) = (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b));
            (_mm256_unpacklo_pd(low, high), _mm256_unpackhi_pd(low, high))
        }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        self.tighten(self.add_loosely(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        self.tighten(unsafe { _mm256_sub_pd(a, b) })
    }

    #[inline(always)]
    fn prepare(self, a: __m256d) -> (__m256d, __m256d) {
        (a, unsafe { _mm256_mul_pd(a, self.inverse) })
    }

    /// For `|a| ≤ 2^50`, each of three roundings moves the quotient by at most 1/8, so the result is below `7p/8`.
    #[inline(always)]
    fn mul_loosely(self, a: __m256d, (b, ratio): (__m256d, __m256d)) -> __m256d {
        unsafe {
            let rounded = _mm256_mul_pd(a, b);
            let remainder = self.remainder(rounded, _mm256_mul_pd(a, ratio));
            if SHORT { remainder } else { _mm256_add_pd(remainder, _mm256_fmsub_pd(a, b, rounded)) }
        }
    }

    /// For `|a| ≤ 4p`, each rounding in a product moves the quotient by at most 1/2, so the product is within `2p`. Forward
    /// results are thus within `3p` and backward ones within `2p`, and nothing past `4p` is multiplied.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(
        self,
        (a, b): (__m256d, __m256d),
        root: (__m256d, __m256d),
    ) -> (__m256d, __m256d) {
        if FORWARD {
            let (a, b) = (self.tighten(a), self.mul_loosely(b, root));
            (self.add_loosely(a, b), unsafe { _mm256_sub_pd(a, b) })
        } else {
            (self.add(a, b), self.mul_loosely(unsafe { _mm256_sub_pd(a, b) }, root))
        }
    }

    #[inline(always)]
    fn keep(self, words: &mut [u64], a: __m256d) {
        // SAFETY: the slice has that many.
        unsafe { _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn resume(self, words: &[u64]) -> __m256d {
        // SAFETY: the slice has that many.
        unsafe { _mm256_loadu_pd(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn resume_splat(self, word: u64) -> __m256d {
        unsafe { _mm256_set1_pd(f64::from_bits(word)) }
    }

    #[inline(always)]
    fn correct(self, a: __m256d) -> __m256d {
        a
    }

    #[inline(always)]
    fn add_loosely(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn tally(self, total: __m256d, a: __m256d) -> __m256d {
        self.add(total, a)
    }

    #[inline(always)]
    fn tighten(self, a: __m256d) -> __m256d {
        self.remainder(a, unsafe { _mm256_mul_pd(a, self.inverse) })
    }

    #[inline(always)]
    fn sum(self, a: __m256d) -> Sum {
        unsafe {
            let low = _mm256_castpd_si256(if SHORT { a } else { _mm256_add_pd(a, _mm256_set1_pd(LOW_BIAS)) });
            Sum { low, high: _mm256_set1_epi64x(HIGH_BIAS.to_bits() as i64), count: 1 }
        }
    }

    #[inline(always)]
    fn mul_add(self, sum: Sum, a: __m256d, b: __m256d) -> Sum {
        unsafe {
            if SHORT {
                return self.sum(_mm256_fmadd_pd(a, b, _mm256_castsi256_pd(sum.low)));
            }
            let high = _mm256_fmadd_pd(a, b, _mm256_set1_pd(HIGH_BIAS));
            let low = _mm256_fmadd_pd(a, b, _mm256_sub_pd(_mm256_set1_pd(HIGH_BIAS + LOW_BIAS), high));
            self.merge(sum, Sum { low: _mm256_castpd_si256(low), high: _mm256_castpd_si256(high), count: 1 })
        }
    }

    #[inline(always)]
    fn merge(self, a: Sum, b: Sum) -> Sum {
        if SHORT {
            return self
                .sum(unsafe { _mm256_add_pd(_mm256_castsi256_pd(a.low), _mm256_castsi256_pd(b.low)) });
        }
        let (low, high) = unsafe { (_mm256_add_epi64(a.low, b.low), _mm256_add_epi64(a.high, b.high)) };
        Sum { low, high, count: a.count + b.count }
    }

    /// Trades the biases for 2^61, which makes both words positive, and splits the sum into three 50-bit digits.
    #[inline(always)]
    fn reduce(self, sum: Sum) -> __m256d {
        if SHORT {
            return self.tighten(unsafe { _mm256_castsi256_pd(sum.low) });
        }
        let excess = |bias: f64| bias.to_bits().wrapping_mul(sum.count).wrapping_sub(1 << 61) as i64;
        unsafe {
            let low = _mm256_sub_epi64(sum.low, _mm256_set1_epi64x(excess(LOW_BIAS)));
            let high =
                _mm256_sub_epi64(sum.high, _mm256_set1_epi64x(excess(HIGH_BIAS).wrapping_add(1 << 11)));
            let high = _mm256_add_epi64(high, _mm256_srli_epi64::<50>(low));
            let digit = _mm256_set1_epi64x((1 << 50) - 1);
            let first = self.doubles(_mm256_and_si256(low, digit), 0.0);
            let second = self.doubles(_mm256_and_si256(high, digit), 0.0);
            let third = self.doubles(_mm256_srli_epi64::<50>(high), 2048.0);
            let second = self.mul(second, self.splat(self.powers[0]));
            self.add(self.add_loosely(first, second), self.mul(third, self.splat(self.powers[1])))
        }
    }

    #[inline(always)]
    fn total(self, sum: Sum) -> u64 {
        if SHORT {
            let mut residues = [0; 4];
            self.store(&mut residues, self.reduce(sum));
            return self.modulus.reduce(residues.iter().sum());
        }
        // SAFETY: both types are 32 bytes of plain data.
        let [low, high] = unsafe { std::mem::transmute::<[__m256i; 2], [[u64; 4]; 2]>([sum.low, sum.high]) };
        let signed = |lanes: [u64; 4], bias: f64| {
            let total = lanes[0].wrapping_add(lanes[1]).wrapping_add(lanes[2].wrapping_add(lanes[3]));
            i128::from(total.wrapping_sub(bias.to_bits().wrapping_mul(4 * sum.count)) as i64)
        };
        let total = (signed(high, HIGH_BIAS) << 50) + signed(low, LOW_BIAS);
        let magnitude = self.modulus.reduce_wide(total.unsigned_abs());
        if total < 0 { self.modulus.sub(0, magnitude) } else { magnitude }
    }

    #[inline(always)]
    fn combine(self, a: [__m256d; 3], b: [(__m256d, __m256d); 3]) -> __m256d {
        self.add(self.add_loosely(self.mul_by(a[0], b[0]), self.mul_by(a[1], b[1])), self.mul_by(a[2], b[2]))
    }
}
