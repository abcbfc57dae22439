//! Sums of products of integers of several limbs, with no allocation for a product or a sum.
//!
//! A factor is a sign and a magnitude, padded to the length of the longest. A sum is in two's complement, one limb longer
//! than a product. Since `!(!s + p) = s − p`, one loop adds and subtracts without a branch.

use std::ops::Range;

use super::slots::{Operands, Product, Room, Step, Sums, SumsOf, first_nonzero_word};
use crate::control::{Control, Scratch};
use crate::domain::{Int, integer, price};
use crate::error::Result;
use crate::kernel::adic_inverse;

/// Limbs of a factor up to which its products are unrolled.
const UNROLLED: usize = 8;

/// Whether padding to `limbs` limbs in all wastes little.
pub fn are_even(operands: &Operands<'_, Int>, limbs: usize) -> bool {
    let long = if operands.lead.is_some() {
        price::typical_bits(operands.f)
    } else {
        price::typical_bits(operands.a) + price::typical_bits(operands.b)
    };
    limbs <= 2 * UNROLLED || 64 * limbs <= 4 * long
}

/// A list of factors. Each is a word of its sign, all ones if it is negative, and then `limbs` limbs.
struct Factors<'a> {
    limbs: usize,
    words: Scratch<'a, u64>,
}

impl<'a> Factors<'a> {
    fn new(integers: &[Int], limbs: usize, control: &'a Control) -> Result<Self> {
        let mut words = control.scratch_words();
        control.resize(&mut words, integers.len() * (limbs + 1), 0)?;
        for (words, n) in words.chunks_exact_mut(limbs + 1).zip(integers) {
            control.tick(4 + limbs)?;
            let (negative, magnitude) = integer::limbs(n);
            words[0] = u64::from(negative).wrapping_neg();
            words[1..=magnitude.len()].copy_from_slice(magnitude);
        }
        Ok(Self { limbs, words })
    }
}

/// Adds products to the slots. The longer factors come first, and are those of `b` if the flag is set.
type Kernel = fn(&mut [u64], [&Factors<'_>; 2], bool, &[Product]);

pub struct Limbs<'a> {
    f: &'a [Int],
    a: Factors<'a>,
    b: Factors<'a>,
    divisor: Option<Divisor<'a>>,
    kernel: Kernel,
    /// The limbs of a slot.
    width: usize,
    slots: Scratch<'a, u64>,
    demand: usize,
    results: Vec<Int>,
}

/// A leading coefficient, as `±2^twos·odd`.
struct Divisor<'a> {
    sign: u64,
    bits: usize,
    twos: usize,
    odd: Scratch<'a, u64>,
    /// `1/odd` modulo 2^64.
    inverse: u64,
}

impl<'a> Limbs<'a> {
    pub fn new(
        [m, n]: [usize; 2],
        Operands { f, a, b, lead }: Operands<'a, Int>,
        control: &'a Control,
    ) -> Result<Self> {
        macro_rules! kernel {
            ($($long:literal: $($short:literal)*;)*) => {
                match (m.max(n), m.min(n)) {
                    $($(($long, $short) => unrolled::<$long, $short>,)*)*
                    _ => looped,
                }
            };
        }
        let kernel: Kernel = kernel!(1: 1; 2: 1 2; 3: 1 2 3; 4: 1 2 3 4; 5: 1 2 3 4 5; 6: 1 2 3 4 5 6; 7: 1 2 3 4 5 6 7; 8: 1 2 3 4 5 6 7 8;);
        let divisor = lead.map(|lead| {
            let ((negative, limbs), twos) = (integer::limbs(lead), lead.trailing_zeros().unwrap_or(0));
            let mut odd = control.scratch_words();
            odd.extend_from_slice(&limbs[twos / 64..]);
            shift_down(&mut odd, twos % 64);
            Divisor {
                sign: u64::from(negative).wrapping_neg(),
                bits: integer::bits(lead),
                twos,
                inverse: adic_inverse(odd[0]),
                odd,
            }
        });
        let (a, b) = (Factors::new(a, m, control)?, Factors::new(b, n, control)?);
        Ok(Self {
            f,
            a,
            b,
            divisor,
            kernel,
            width: m + n + 1,
            slots: control.scratch_words(),
            demand: 0,
            results: Vec::new(),
        })
    }
}

/// Row by row, on a window of `M` limbs of the sum that stays in registers.
fn unrolled<const M: usize, const N: usize>(
    slots: &mut [u64],
    [long, short]: [&Factors<'_>; 2],
    swapped: bool,
    products: &[Product],
) {
    let (long, short) = (&long.words[..], &short.words[..]);
    for product in products {
        let (i, j) = if swapped { (product.b, product.a) } else { (product.a, product.b) };
        let (x, y) = (&long[i as usize * (M + 1)..][..=M], &short[j as usize * (N + 1)..][..=N]);
        let (sum, sign) = (&mut slots[product.slot as usize * (M + N + 1)..][..=M + N], x[0] ^ y[0]);
        let (mut window, mut top): ([u64; M], _) = (std::array::from_fn(|i| sum[i] ^ sign), 0);
        for row in 0..N {
            let mut carry = 0;
            for (limb, &x) in window.iter_mut().zip(&x[1..]) {
                let wide = u128::from(x) * u128::from(y[1 + row]) + u128::from(*limb) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            sum[row] = window[0] ^ sign;
            let wide = u128::from(sum[M + row] ^ sign) + u128::from(carry) + u128::from(top);
            window = std::array::from_fn(|i| if i + 1 < M { window[i + 1] } else { wide as u64 });
            top = (wide >> 64) as u64;
        }
        (0..M).for_each(|i| sum[N + i] = window[i] ^ sign);
        sum[M + N] = (sum[M + N] ^ sign).wrapping_add(top) ^ sign;
    }
}

/// Row by row, for factors of any length.
fn looped(slots: &mut [u64], [long, short]: [&Factors<'_>; 2], swapped: bool, products: &[Product]) {
    let (m, n) = (long.limbs, short.limbs);
    for product in products {
        let (i, j) = if swapped { (product.b, product.a) } else { (product.a, product.b) };
        let (x, y) = (&long.words[i as usize * (m + 1)..][..=m], &short.words[j as usize * (n + 1)..][..=n]);
        let (sum, sign) = (&mut slots[product.slot as usize * (m + n + 1)..][..=m + n], x[0] ^ y[0]);
        let top = add_product(sum, &x[1..], &y[1..], sign);
        sum[m + n] = (sum[m + n] ^ sign).wrapping_add(top) ^ sign;
    }
}

/// Adds `x·y` to the low limbs of `sum`, or subtracts it if `sign` is all ones. Returns the carry or the borrow.
#[inline(always)]
fn add_product(sum: &mut [u64], x: &[u64], y: &[u64], sign: u64) -> u64 {
    let mut top = 0;
    for (shift, &factor) in y.iter().enumerate() {
        top = add_multiple(&mut sum[shift..], x, factor, sign, top);
    }
    top
}

/// The same for `x·factor` and `x.len() + 1` limbs, in the last of which `top` counts too.
#[inline(always)]
fn add_multiple(sum: &mut [u64], x: &[u64], factor: u64, sign: u64, top: u64) -> u64 {
    let ((sum, high), mut carry) = (sum.split_at_mut(x.len()), 0);
    for (sum, &limb) in sum.iter_mut().zip(x) {
        let wide = u128::from(limb) * u128::from(factor) + u128::from(*sum ^ sign) + u128::from(carry);
        (*sum, carry) = (wide as u64 ^ sign, (wide >> 64) as u64);
    }
    let wide = u128::from(high[0] ^ sign) + u128::from(carry) + u128::from(top);
    high[0] = wide as u64 ^ sign;
    (wide >> 64) as u64
}

/// Shifts by fewer than 64 bits.
#[inline]
fn shift_down(limbs: &mut [u64], shift: usize) {
    let mut above = 0;
    for limb in limbs.iter_mut().rev().filter(|_| shift > 0) {
        (*limb, above) = (*limb >> shift | above << (64 - shift), *limb);
    }
}

/// Replaces a sum by its magnitude, and returns its sign and the limbs that the magnitude takes.
#[inline(always)]
fn magnitude(sum: &mut [u64]) -> (u64, usize) {
    let sign = (sum[sum.len() - 1] as i64 >> 63) as u64;
    let (mut carry, mut len) = (sign != 0, 0);
    for (index, limb) in sum.iter_mut().enumerate() {
        (*limb, carry) = (*limb ^ sign).overflowing_add(carry.into());
        len = std::hint::select_unpredictable(*limb != 0, index + 1, len);
    }
    (sign, len)
}

impl Sums for Limbs<'_> {
    fn resize(&mut self, slots: usize, control: &Control) -> Result<()> {
        control.resize(&mut self.slots, slots * self.width, 0)
    }

    #[inline]
    fn subtract(&mut self, slot: usize, term: usize, control: &Control) -> Result<bool> {
        control.tick(self.width)?;
        let (negative, limbs) = integer::limbs(&self.f[term]);
        if limbs.len() > self.width || limbs.get(self.width - 1).is_some_and(|top| top >> 62 != 0) {
            self.demand = 64 * (limbs.len() - self.b.limbs);
            return Ok(false);
        }
        let (sign, mut carry) = (u64::from(negative).wrapping_sub(1), 0);
        for (index, sum) in self.slots[slot * self.width..][..self.width].iter_mut().enumerate() {
            let wide = u128::from(*sum ^ sign) + u128::from(limbs.get(index).copied().unwrap_or(0)) + carry;
            (*sum, carry) = (wide as u64 ^ sign, wide >> 64);
        }
        Ok(true)
    }

    #[inline]
    fn add(&mut self, products: &[Product], control: &Control) -> Result<()> {
        let (a, b) = (&self.a, &self.b);
        control.tick(products.len() * (2 + a.limbs * b.limbs))?;
        let swapped = a.limbs < b.limbs;
        (self.kernel)(&mut self.slots, if swapped { [b, a] } else { [a, b] }, swapped, products);
        Ok(())
    }

    fn first_nonzero(&mut self, slots: Range<usize>) -> Option<usize> {
        let word = first_nonzero_word(&self.slots[slots.start * self.width..slots.end * self.width])?;
        Some(slots.start + if word < self.width { 0 } else { word / self.width })
    }

    /// Hensel's division, from the low limbs up. It leaves zero exactly if there is no remainder.
    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let Some(divisor) = &self.divisor else { return Ok(Step::Inexact) };
        control.tick(10 + self.width * divisor.odd.len())?;
        let sum = &mut self.slots[slot * self.width..][..self.width];
        let (sign, len) = magnitude(sum);
        let bits = (64 * len + 1 - sum[len - 1].leading_zeros() as usize).saturating_sub(divisor.bits);
        let (low, rest) = sum.split_at_mut(divisor.twos / 64);
        if bits == 0
            || low.iter().any(|&limb| limb != 0)
            || (rest[0].trailing_zeros() as usize) < divisor.twos % 64
        {
            return Ok(Step::Inexact);
        }
        if bits > 64 * self.a.limbs {
            self.demand = bits;
            return Ok(Step::Overflow);
        }
        shift_down(rest, divisor.twos % 64);
        let (quotient, mut borrow) = (&mut self.a.words, 0);
        control.reserve(quotient, self.a.limbs + 1)?;
        quotient.push(!(sign ^ divisor.sign));
        let limbs = bits.div_ceil(64);
        for index in 0..self.a.limbs {
            let mut digit = 0;
            if index < limbs {
                digit = rest[index].wrapping_mul(divisor.inverse);
                borrow = add_multiple(&mut rest[index..], &divisor.odd, digit, u64::MAX, borrow);
            }
            quotient.push(digit);
        }
        Ok(if rest[limbs..].iter().fold(borrow, |any, limb| any | limb) == 0 {
            Step::Term { bits }
        } else {
            Step::Inexact
        })
    }

    fn reserve(&mut self, terms: usize, control: &Control) -> Result<()> {
        control.reserve(&mut self.results, terms)
    }

    fn keep(&mut self, slot: usize, control: &Control) -> Result<bool> {
        control.tick(30 + self.width)?;
        let sum = &mut self.slots[slot * self.width..][..self.width];
        let (sign, len) = magnitude(sum);
        if len > 0 {
            control.push(&mut self.results, integer::from_limbs(sign != 0, &sum[..len]))?;
            sum.fill(0);
        }
        Ok(len > 0)
    }
}

impl SumsOf<Int> for Limbs<'_> {
    fn results(&mut self, control: &Control) -> Result<Vec<Int>> {
        if self.divisor.is_some() {
            let factors = self.a.words.chunks_exact(self.a.limbs + 1);
            control.reserve(&mut self.results, factors.len())?;
            for factor in factors {
                control.tick(30 + factor.len())?;
                let len = factor.iter().rposition(|&limb| limb != 0).unwrap_or(0);
                control.push(&mut self.results, integer::from_limbs(factor[0] != 0, &factor[1..=len]))?;
            }
        }
        Ok(std::mem::take(&mut self.results))
    }

    fn demand(&self, room: &Room) -> Room {
        room.widened(self.demand)
    }
}
