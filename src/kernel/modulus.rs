//! Arithmetic on single residues modulo a word, without hardware division.
//!
//! Operands called residues are in `0..p`, as are all results.

use std::hint::select_unpredictable;

/// A modulus from 2 up, with its reciprocals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    pub(super) p: u64,
    /// `⌊(2^128 − 1) / (p << shift)⌋ − 2^64`.
    pub(super) reciprocal: u64,
    /// `⌊(2^64 − 1) / p⌋`.
    word_reciprocal: u64,
    /// `1/p` modulo 2^64, for odd `p`.
    adic_inverse: u64,
    /// The leading zeros of `p`.
    pub(super) shift: u32,
}

#[inline(always)]
pub(super) fn mul_wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
pub(super) fn mul_high(a: u64, b: u64) -> u64 {
    (mul_wide(a, b) >> 64) as u64
}

#[inline(always)]
pub(super) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// `1/odd` modulo 2^64.
#[inline]
pub fn adic_inverse(odd: u64) -> u64 {
    // 3n xor 2 is right to five bits, and each Newton step doubles them.
    let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, newton)
}

impl Modulus {
    /// Costs one division.
    #[inline]
    pub fn new(p: u64) -> Self {
        assert!(p >= 2, "a modulus is at least 2");
        let shift = p.leading_zeros();
        let reciprocal = (join(!(p << shift), u64::MAX) / u128::from(p << shift)) as u64;
        let word_reciprocal = (join(1, reciprocal) >> (64 - shift)) as u64;
        Self { p, reciprocal, word_reciprocal, adic_inverse: adic_inverse(p), shift }
    }

    #[inline(always)]
    pub fn get(&self) -> u64 {
        self.p
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        select_unpredictable(a < b, difference.wrapping_add(self.p), difference)
    }

    /// `−a` if `negative`, else `a`, without a branch.
    #[inline(always)]
    pub fn with_sign(&self, negative: bool, a: u64) -> u64 {
        select_unpredictable(negative & (a != 0), self.p.wrapping_sub(a), a)
    }

    /// From `0..2p` to `0..p`.
    #[inline(always)]
    pub(super) fn correct(&self, a: u64) -> u64 {
        select_unpredictable(a < self.p, a, a.wrapping_sub(self.p))
    }

    /// The product of residues. The work on `b` alone is hoisted from a loop in which it does not change.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift == 0 {
            return self.remainder(mul_wide(a, b));
        }
        self.correct(self.mul_loosely(a, b, self.quotient(b)))
    }

    /// `b·2^64 / p` for a residue `b`, too small by less than 2.
    #[inline(always)]
    pub(super) fn quotient(&self, b: u64) -> u64 {
        mul_high(b << self.shift, self.reciprocal).wrapping_add(b << self.shift)
    }

    /// Shoup's product, in `0..2p`, for `a` and `p` below 2^63.
    #[inline(always)]
    pub(super) fn mul_loosely(&self, a: u64, b: u64, quotient: u64) -> u64 {
        a.wrapping_mul(b).wrapping_sub(mul_high(a, quotient).wrapping_mul(self.p))
    }

    /// Any word, modulo `p`.
    #[inline(always)]
    pub fn reduce(&self, n: u64) -> u64 {
        self.correct(n.wrapping_sub(mul_high(n, self.word_reciprocal).wrapping_mul(self.p)))
    }

    /// Any double word, modulo `p`.
    #[inline(always)]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        let high = (n >> 64) as u64;
        self.reduce_pair(if high < self.p { high } else { self.reduce(high) }, n as u64)
    }

    /// `top·2^128 + rest` modulo `p`.
    #[inline(always)]
    pub fn reduce_triple(&self, top: u64, rest: u128) -> u64 {
        let high = (rest >> 64) as u64;
        // For a modulus of 64 bits the short cut would be taken at random.
        let short = self.shift > 0 && top == 0 && high < self.p;
        self.reduce_pair(if short { high } else { self.reduce_wide(join(top, high)) }, rest as u64)
    }

    /// `high·2^64 + low` modulo `p`, for a residue `high`.
    #[inline(always)]
    pub fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.remainder(join(high, low) << (self.shift & 63)) >> self.shift
    }

    /// Möller and Granlund's remainder by `p << shift`, which must exceed the high word of `n`.
    #[inline(always)]
    fn remainder(&self, n: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = mul_wide((n >> 64) as u64, self.reciprocal).wrapping_add(n);
        let r =
            (n as u64).wrapping_sub(divisor).wrapping_sub(((estimate >> 64) as u64).wrapping_mul(divisor));
        let r = select_unpredictable(r > estimate as u64, r.wrapping_add(divisor), r);
        if r < divisor { r } else { r - divisor }
    }

    /// `a^exponent`. The squarings and the products are two chains that run side by side.
    pub fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = select_unpredictable(exponent & 1 == 1, a, 1);
        while exponent > 1 {
            exponent >>= 1;
            a = self.mul(a, a);
            power = select_unpredictable(exponent & 1 == 1, self.mul(power, a), power);
        }
        power
    }

    /// The inverse of a residue modulo a prime, or 0 for 0: Kaliski's binary method, in about 0.7 steps a bit.
    pub fn inv(&self, a: u64) -> u64 {
        if a <= 1 {
            return a;
        }
        // With s = ±1: a·x ≡ s·v·2^twos and a·y ≡ −s·u·2^twos, while u·x + v·y = p bounds x and y.
        let mut twos = a.trailing_zeros();
        let (mut u, mut v, mut x, mut y) = (self.p, a >> twos, 1u64, 0u64);
        let mut negated = false;
        while u != v {
            let (zeros, swap) = (u.wrapping_sub(v).trailing_zeros(), u < v);
            let difference = select_unpredictable(swap, v.wrapping_sub(u), u.wrapping_sub(v));
            (u, v) = (difference >> zeros, select_unpredictable(swap, u, v));
            (x, y) = (select_unpredictable(swap, y, x) << zeros, x.wrapping_add(y));
            negated ^= swap;
            twos += zeros;
        }
        let scaled = select_unpredictable(negated, y, x);
        self.halve(self.halve(scaled, twos / 2), twos - twos / 2)
    }

    /// Inverts a few residues, none of them zero, with one inversion. `before` is scratch space as long as they are.
    pub fn invert_each(&self, y: &mut [u64], before: &mut [u64]) {
        let Some((first, rest)) = y.split_first_mut() else { return };
        let mut product = *first;
        for (&y, before) in rest.iter().zip(before.iter_mut()) {
            (*before, product) = (product, self.mul(product, y));
        }
        let mut inverse = self.inv(product);
        for (y, &before) in rest.iter_mut().zip(before.iter()).rev() {
            (*y, inverse) = (self.mul(inverse, before), self.mul(inverse, *y));
        }
        *first = inverse;
    }

    /// `a / 2^times` for odd `p` and at most 64 times, by Montgomery's reduction.
    #[inline(always)]
    fn halve(&self, a: u64, times: u32) -> u64 {
        let n = join(a, 0) >> times;
        self.sub((n >> 64) as u64, mul_high((n as u64).wrapping_mul(self.adic_inverse), self.p))
    }
}
