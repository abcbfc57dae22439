//! Integers in a fixed number of words, in two's complement, beside integers of any size under one trait.

use std::ops::{Add, AddAssign, MulAssign};

use num_traits::Zero;

use crate::control::Control;
use crate::domain::{Int, Integers, integer, price};
use crate::error::Result;

pub trait Number: Clone + Zero + for<'a> AddAssign<&'a Self> + MulAssign<u64> + 'static {
    /// The bits of a magnitude that leave room for a sign and one addition.
    const BITS: usize;

    /// `n` or `−n`; of no use unless it has at most `BITS` bits.
    fn new(n: &Int, negated: bool) -> Self;
    fn fits(n: &Int) -> bool;
    fn to_int(&self) -> Int;
    fn add_product(&mut self, a: &Self, b: &Self, control: &Control) -> Result<()>;
}

/// An integer modulo `2^(64·L)`.
#[derive(Clone, Copy)]
pub struct Fixed<const L: usize>([u64; L]);

/// Calls a function with the narrowest [`Number`] of at least `$bits` bits.
macro_rules! for_bits {
    ($bits:expr, $function:ident($($argument:expr),*)) => {{
        use $crate::sparse::Fixed;
        match $bits.saturating_add(2).div_ceil(64) {
            1 => $function::<Fixed<1>>($($argument),*),
            2 => $function::<Fixed<2>>($($argument),*),
            3 => $function::<Fixed<3>>($($argument),*),
            4 => $function::<Fixed<4>>($($argument),*),
            5 | 6 => $function::<Fixed<6>>($($argument),*),
            7..=9 => $function::<Fixed<9>>($($argument),*),
            _ => $function::<Int>($($argument),*),
        }
    }};
}
pub(crate) use for_bits;

impl<const L: usize> Fixed<L> {
    /// Without a branch, since signs are random.
    #[inline(always)]
    fn negated_if(self, negated: bool) -> Self {
        let (mask, mut carry) = (u64::from(negated).wrapping_neg(), negated);
        Self(self.0.map(|limb| {
            let sum;
            (sum, carry) = (limb ^ mask).overflowing_add(carry.into());
            sum
        }))
    }
}

impl<const L: usize> Number for Fixed<L> {
    const BITS: usize = 64 * L - 2;

    #[inline(always)]
    fn new(n: &Int, negated: bool) -> Self {
        let (negative, limbs) = integer::limbs(n);
        Self(std::array::from_fn(|limb| limbs.get(limb).copied().unwrap_or(0)))
            .negated_if(negative != negated)
    }

    #[inline(always)]
    fn fits(n: &Int) -> bool {
        let limbs = integer::limbs(n).1;
        limbs.len() < L || (limbs.len() == L && limbs[L - 1] >> 62 == 0)
    }

    #[inline]
    fn to_int(&self) -> Int {
        match self.0[..] {
            [word] => Int::from(word as i64),
            [low, high] => Int::from(i128::from(high as i64) << 64 | i128::from(low)),
            _ => {
                let negative = self.0[L - 1] >> 63 == 1;
                let magnitude = self.negated_if(negative).0;
                integer::from_limbs(
                    negative,
                    &magnitude[..L - magnitude.iter().rev().take_while(|&&limb| limb == 0).count()],
                )
            }
        }
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self, _: &Control) -> Result<()> {
        let mut sum = self.0;
        for i in 0..L {
            let mut carry = 0;
            for j in 0..L - i {
                let wide = u128::from(a.0[i]) * u128::from(b.0[j]) + u128::from(sum[i + j]) + carry;
                (sum[i + j], carry) = (wide as u64, wide >> 64);
            }
        }
        self.0 = sum;
        Ok(())
    }
}

impl<const L: usize> Zero for Fixed<L> {
    #[inline(always)]
    fn zero() -> Self {
        Self([0; L])
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, limb| any | limb) == 0
    }
}

impl<const L: usize> Add for Fixed<L> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, a: Self) -> Self {
        self += &a;
        self
    }
}

impl<const L: usize> AddAssign<&Self> for Fixed<L> {
    #[inline(always)]
    fn add_assign(&mut self, a: &Self) {
        let mut carry = 0;
        for (limb, &other) in self.0.iter_mut().zip(&a.0) {
            let wide = u128::from(*limb) + u128::from(other) + carry;
            (*limb, carry) = (wide as u64, wide >> 64);
        }
    }
}

impl<const L: usize> MulAssign<u64> for Fixed<L> {
    #[inline(always)]
    fn mul_assign(&mut self, factor: u64) {
        let mut carry = 0;
        for limb in &mut self.0 {
            let wide = u128::from(*limb) * u128::from(factor) + carry;
            (*limb, carry) = (wide as u64, wide >> 64);
        }
    }
}

impl Number for Int {
    const BITS: usize = usize::MAX;

    fn new(n: &Int, negated: bool) -> Self {
        if negated { -n } else { n.clone() }
    }

    fn fits(_: &Int) -> bool {
        true
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn add_product(&mut self, a: &Self, b: &Self, control: &Control) -> Result<()> {
        price::linear(self, control)?;
        *self += price::product(&Integers, a, b, control)?;
        Ok(())
    }
}

/// Appends `integers`, or their negatives, to `numbers`, and returns whether they all fit.
pub fn extend<N: Number>(
    numbers: &mut Vec<N>,
    integers: &[Int],
    negated: bool,
    control: &Control,
) -> Result<bool> {
    control.reserve(numbers, integers.len())?;
    let (mut all_fit, is_unbounded) = (true, N::BITS == usize::MAX);
    for piece in integers.chunks(if is_unbounded { 1 } else { 1 << 14 }) {
        control.tick(4 * piece.len() + if is_unbounded { integer::bits(&piece[0]) / 32 } else { 0 })?;
        numbers.extend(piece.iter().map(|n| {
            all_fit &= N::fits(n);
            N::new(n, negated)
        }));
    }
    Ok(all_fit)
}
