//! Integers in two's complement, in slices of any one length, least limb first.

use smallvec::SmallVec;

use crate::domain::{Domain, Int, Zp, integer};
use crate::kernel::adic_inverse;
use crate::thresholds::FLAT_ROW_LIMBS;

type Copied = SmallVec<[u64; 16]>;

/// All ones if `n` is negative, and otherwise 0.
#[inline(always)]
fn sign(n: &[u64]) -> u64 {
    (n[n.len() - 1] as i64 >> 63) as u64
}

#[inline(always)]
pub fn negate_if(n: &mut [u64], negate: bool) {
    let (mask, mut carry) = (u64::from(negate).wrapping_neg(), negate);
    for limb in n {
        (*limb, carry) = (*limb ^ mask).overflowing_add(carry.into());
    }
}

/// Stores an integer that fits, in limbs that are 0.
#[inline(always)]
pub fn write(out: &mut [u64], n: &Int) {
    let (negative, magnitude) = integer::limbs(n);
    out.iter_mut().zip(magnitude).for_each(|(out, &limb)| *out = limb);
    negate_if(out, negative);
}

#[inline(always)]
pub fn read(n: &[u64]) -> Int {
    let negative = sign(n) != 0;
    match *n {
        [word] => integer::from_double(negative, (word as i64).unsigned_abs().into()),
        [low, high] => {
            integer::from_double(negative, (i128::from(high) << 64 | i128::from(low)).unsigned_abs())
        }
        _ => read_long(n, negative),
    }
}

fn read_long(n: &[u64], negative: bool) -> Int {
    let magnitude = &mut Copied::from_slice(n)[..];
    negate_if(magnitude, negative);
    let len = magnitude.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
    integer::from_limbs(negative, &magnitude[..len])
}

/// The least `k` with `−2^k ≤ n < 2^k` for each `n` of a list.
#[inline]
pub fn most_bits(list: &[u64], width: usize) -> usize {
    let length = |limb: usize, any: u64| (any != 0).then(|| 64 * limb + 64 - any.leading_zeros() as usize);
    if width == 1 {
        return length(0, list.iter().fold(0, |any, &n| any | (n ^ sign(&[n])))).unwrap_or(0);
    }
    let in_limb =
        |limb: usize| length(limb, list.chunks_exact(width).fold(0, |any, n| any | (n[limb] ^ sign(n))));
    (0..width).rev().find_map(in_limb).unwrap_or(0)
}

/// `sum += n·factor`, or `sum −= n·factor`, modulo the range of `sum`.
#[inline(always)]
pub fn add_multiple(sum: &mut [u64], n: &[u64], factor: u64, subtract: bool) {
    // −n is !n + 1.
    let mask = u64::from(subtract).wrapping_neg();
    let mut carry = factor & mask;
    let mut step = |sum: &mut u64, limb: u64| {
        // The carry comes last, so that the next limb waits for only one addition.
        let product = u128::from(limb ^ mask) * u128::from(factor);
        let (low, first) = (product as u64).overflowing_add(*sum);
        let high = (product >> 64) as u64 + u64::from(first);
        let (low, second) = low.overflowing_add(carry);
        (*sum, carry) = (low, high.wrapping_add(second.into()));
    };
    let (low, high) = sum.split_at_mut(n.len().min(sum.len()));
    low.iter_mut().zip(n).for_each(|(sum, &limb)| step(sum, limb));
    high.iter_mut().for_each(|sum| step(sum, sign(n)));
}

/// `sum += n·factor`, modulo the range of `sum`, which holds `factor`.
#[inline(always)]
pub fn add_product(sum: &mut [u64], n: &[u64], factor: &Int) {
    let (negative, magnitude) = integer::limbs(factor);
    if magnitude.len().min(n.len()) > FLAT_ROW_LIMBS {
        return add_long_product(sum, n, factor);
    }
    for (shift, &limb) in magnitude.iter().enumerate() {
        add_multiple(&mut sum[shift..], n, limb, negative);
    }
}

/// The general product is faster for two long factors, by more than it takes to convert them.
#[inline(never)]
fn add_long_product(sum: &mut [u64], n: &[u64], factor: &Int) {
    let product = read(n) * factor;
    let (negative, magnitude) = integer::limbs(&product);
    let (mask, mut carry) = (u64::from(negative).wrapping_neg(), negative);
    for (sum, limb) in sum.iter_mut().zip(magnitude.iter().chain(std::iter::repeat(&0))) {
        let total = u128::from(*sum) + u128::from(limb ^ mask) + u128::from(carry);
        (*sum, carry) = (total as u64, total >> 64 != 0);
    }
}

/// The residues of a list, modulo a prime below 2^56.
pub fn reduce(field: &Zp, list: &[u64], width: usize, out: &mut [u64]) {
    if width == 1 {
        // A multiple of the prime, by which every integer that leaves three bits to spare becomes positive.
        let lift = field.modulus() << (field.modulus().leading_zeros() - 1);
        return out.iter_mut().zip(list).for_each(|(out, &n)| *out = field.reduce(n.wrapping_add(lift)));
    }
    let mut powers = Copied::from_elem(1, width + 1);
    (0..width).for_each(|limb| powers[limb + 1] = field.reduce_wide(u128::from(powers[limb]) << 64));
    let wrap = field.neg(&powers[width]);
    for (out, n) in out.iter_mut().zip(list.chunks_exact(width)) {
        let products = n.iter().zip(&powers).map(|(&limb, &power)| u128::from(limb) * u128::from(power));
        *out = field.reduce_wide(products.sum::<u128>() + u128::from(wrap & sign(n)));
    }
}

/// A positive word, ready for divisions that are exact.
pub struct WordDivisor {
    twos: u32,
    odd: u64,
    /// `1 / odd` modulo 2^64.
    inverse: u64,
}

impl WordDivisor {
    #[inline]
    pub fn new(n: u64) -> Self {
        let (twos, odd) = (n.trailing_zeros(), n >> n.trailing_zeros());
        Self { twos, odd, inverse: if odd == 1 { 1 } else { adic_inverse(odd) } }
    }

    /// Replaces `n` by its quotient, and returns true, if the division is exact.
    #[inline(always)]
    pub fn divide(&self, n: &mut [u64]) -> bool {
        let (is_even_enough, extension, mut borrow) = (n[0].trailing_zeros() >= self.twos, sign(n), 0);
        for index in 0..n.len() {
            let pair =
                u128::from(n.get(index + 1).copied().unwrap_or(extension)) << 64 | u128::from(n[index]);
            let (rest, wrapped) = ((pair >> (self.twos & 63)) as u64).overflowing_sub(borrow);
            n[index] = rest.wrapping_mul(self.inverse);
            borrow = ((u128::from(n[index]) * u128::from(self.odd)) >> 64) as u64 + u64::from(wrapped);
        }
        // The next limb of the product must be that of the dividend too.
        is_even_enough && borrow.wrapping_sub(self.odd & sign(n)) == extension
    }

    #[inline(always)]
    pub fn divides(&self, n: &[u64]) -> bool {
        if self.odd == 1 {
            return n[0].trailing_zeros() >= self.twos;
        }
        if let [word] = *n {
            return self.divide(&mut [word]);
        }
        self.divide(&mut Copied::from_slice(n))
    }
}
