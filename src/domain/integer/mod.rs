//! Integers of any size. The one module that names the crate behind them.

mod content;
mod rational;
mod sum;

use std::hint::select_unpredictable;
use std::num::Wrapping;

use dashu_int::ops::{DivRem, ExtendedGcd, Gcd, SquareRoot};
pub use dashu_int::{IBig as Int, Sign};

use super::{Cases, Coefficient, Domain};
pub use content::content;
pub use rational::rational_reconstruction;
pub use sum::sum_of_products;

/// Whether `n` is negative, and the limbs of its magnitude, least first; none for 0.
#[inline]
pub fn limbs(n: &Int) -> (bool, &[u64]) {
    let (sign, limbs) = n.as_sign_words();
    (sign == Sign::Negative, limbs)
}

#[inline(always)]
pub fn from_limbs(negative: bool, limbs: &[u64]) -> Int {
    match *limbs {
        [low] => from_double(negative, low.into()),
        [low, high] => from_double(negative, u128::from(high) << 64 | u128::from(low)),
        _ => Int::from_sign_words(if negative { Sign::Negative } else { Sign::Positive }, limbs),
    }
}

/// The integer of this sign and magnitude, with no allocation.
#[inline(always)]
pub fn from_double(negative: bool, magnitude: u128) -> Int {
    Int::from_parts_const(if negative { Sign::Negative } else { Sign::Positive }, magnitude)
}

/// `n`, if it is not zero and its magnitude is below 2^62, so that the sum of two does not overflow.
#[inline(always)]
fn to_word(n: &Int) -> Option<i64> {
    let (negative, &[magnitude @ ..0x4000_0000_0000_0000]) = limbs(n) else { return None };
    Some(select_unpredictable(negative, -(magnitude as i64), magnitude as i64))
}

#[inline(always)]
fn from_word(n: i64) -> Int {
    from_double(n < 0, n.unsigned_abs().into())
}

/// `n`, if its magnitude is below 2^126, so that the sum of two does not overflow.
#[inline(always)]
fn to_double(n: &Int) -> Option<i128> {
    let (negative, limbs) = limbs(n);
    let word = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let (magnitude, sign) = (i128::from(word(1) as i64) << 64 | i128::from(word(0)), -i128::from(negative));
    (limbs.len() <= 2 && word(1) >> 62 == 0).then(|| (magnitude ^ sign).wrapping_sub(sign))
}

#[inline(always)]
fn from_signed(n: i128) -> Int {
    from_double(n < 0, n.unsigned_abs())
}

#[inline]
pub fn is_negative(n: &Int) -> bool {
    n.sign() == Sign::Negative
}

pub fn abs(n: &Int) -> Int {
    if is_negative(n) { -n } else { n.clone() }
}

/// The length of `|n|` in bits.
#[inline]
pub fn bits(n: &Int) -> usize {
    let limbs = limbs(n).1;
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

/// The bits of `|n|`, greatest first.
pub fn bits_from_top(n: &Int) -> impl Iterator<Item = bool> {
    (0..bits(n)).rev().map(|bit| limbs(n).1[bit / 64] >> (bit % 64) & 1 == 1)
}

/// `len ≤ 64` bits of `|n|`, from bit `from` up.
pub fn bit_field(n: &Int, from: usize, len: usize) -> u64 {
    let limb = |i| u128::from(limbs(n).1.get(i).copied().unwrap_or(0u64));
    ((limb(from / 64 + 1) << 64 | limb(from / 64)) >> (from % 64) & ((1 << len) - 1)) as u64
}

/// `c` modulo 2^64.
#[inline]
pub fn low_word(c: &Int) -> Wrapping<u64> {
    let word = Wrapping(limbs(c).1.first().copied().unwrap_or(0));
    select_unpredictable(is_negative(c), -word, word)
}

/// `n·2^exponent`, to about 53 bits; perhaps 0 if that is below `2^−890`. It must be below `2^1000`.
pub fn scaled(n: &Int, exponent: isize) -> f64 {
    let (negative, limbs) = limbs(n);
    let skipped = limbs.len().saturating_sub(2);
    let top = limbs[skipped..].iter().rev().fold(0.0, |top, &limb| top * (1u128 << 64) as f64 + limb as f64);
    let exponent = (exponent + 64 * skipped as isize).clamp(-1100, 1000) as i32;
    if negative { -top * 2f64.powi(exponent) } else { top * 2f64.powi(exponent) }
}

/// The gcd, which is not negative.
pub fn gcd(a: &Int, b: &Int) -> Int {
    if a.is_zero() && b.is_zero() { Int::ZERO } else { a.gcd(b).into() }
}

/// The gcd of words, by Stein's binary method.
pub fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// The quotient rounded toward zero, and its remainder.
pub fn div_rem(a: &Int, b: &Int) -> (Int, Int) {
    a.div_rem(b)
}

/// `a` modulo a positive `m`, in `0..m`.
pub fn modulo(a: &Int, m: &Int) -> Int {
    let remainder = a % m;
    if is_negative(&remainder) { remainder + m } else { remainder }
}

/// `a` modulo a positive `m`, in `(−m/2, m/2]`.
#[inline]
pub fn balanced(a: &Int, m: &Int) -> Int {
    if let (Some(a), Some(m)) = (to_double(a), to_double(m)) {
        let remainder = if 2 * a.abs() < m { a } else { a.rem_euclid(m) };
        return from_signed(remainder - m * i128::from(2 * remainder > m));
    }
    let remainder = modulo(a, m);
    if &remainder << 1 > *m { remainder - m } else { remainder }
}

/// The inverse of `a` modulo a positive `m`, in `0..m`, if they are coprime.
pub fn inverse_mod(a: &Int, m: &Int) -> Option<Int> {
    let (divisor, inverse, _) = modulo(a, m).gcd_ext(m);
    divisor.is_one().then(|| modulo(&inverse, m))
}

/// The `k`-th root of `n`, for a positive `k`, if it is an integer.
pub fn exact_root(n: &Int, k: usize) -> Option<Int> {
    if is_negative(n) && k.is_multiple_of(2) {
        return None;
    }
    if bits(n) <= k {
        return (bits(n) <= 1).then(|| n.clone());
    }
    let root = if k == 2 { n.sqrt().into() } else { n.nth_root(k) };
    (root.pow(k) == *n).then_some(root)
}

/// Rough nanoseconds for a product or a quotient of integers of `a` and `b` bits.
#[inline]
pub fn product_cost(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b) / 64 + 1, a.max(b) / 64 + 1);
    20 + long.saturating_mul(if short <= 64 { short } else { 8 * short.isqrt() })
}

/// The ring of integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integers;

impl Coefficient for Int {
    const GROWS: bool = true;

    #[inline]
    fn bits(&self) -> usize {
        bits(self)
    }

    #[inline]
    fn as_integer(&self) -> Option<&Int> {
        Some(self)
    }
}

impl Domain for Integers {
    type Elem = Int;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<Int>) -> C::Output<Int> {
        cases.integers(input)
    }

    #[inline]
    fn zero(&self) -> Int {
        Int::ZERO
    }

    #[inline]
    fn one(&self) -> Int {
        Int::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    #[inline(always)]
    fn add(&self, a: &Int, b: &Int) -> Int {
        to_double(a).zip(to_double(b)).map_or_else(|| a + b, |(a, b)| from_signed(a + b))
    }

    #[inline(always)]
    fn sub(&self, a: &Int, b: &Int) -> Int {
        to_double(a).zip(to_double(b)).map_or_else(|| a - b, |(a, b)| from_signed(a - b))
    }

    #[inline(always)]
    fn short_sum(&self, [a, b]: [&Int; 2], [s, t]: [i64; 2]) -> Option<Int> {
        if let (Some(a), Some(b)) = (to_word(a), to_word(b)) {
            return Some(from_word(s * a + t * b));
        }
        Some(from_signed(i128::from(s) * to_double(a)? + i128::from(t) * to_double(b)?))
    }

    #[inline]
    fn neg(&self, a: &Int) -> Int {
        -a
    }

    #[inline]
    fn mul(&self, a: &Int, b: &Int) -> Int {
        to_word(a).zip(to_word(b)).map_or_else(|| a * b, |(a, b)| from_signed(i128::from(a) * i128::from(b)))
    }

    #[inline]
    fn is_one(&self, a: &Int) -> bool {
        a.is_one()
    }

    #[inline]
    fn divide(&self, a: &Int, b: &Int) -> Option<Int> {
        if let (Some(a), Some(b)) = (to_word(a), to_word(b)) {
            return (a % b == 0).then(|| from_word(a / b));
        }
        let (quotient, remainder) = (!b.is_zero()).then(|| div_rem(a, b))?;
        remainder.is_zero().then_some(quotient)
    }

    fn integer(&self, n: &Int) -> Int {
        n.clone()
    }

    #[inline]
    fn cost(&self) -> usize {
        20
    }

    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        sum_of_products(a.iter().zip(b))
    }
}
