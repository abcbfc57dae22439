//! The integers modulo a prime that fits a word.

use super::{Domain, Field, FiniteField, Int, integer};
use crate::control::Control;

/// The field of `p` elements, for a prime below 2^64. Elements are their residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    p: u64,
}

impl Zp {
    /// `p` must be prime.
    pub fn new(p: u64) -> Self {
        Self { p }
    }

    pub fn modulus(&self) -> u64 {
        self.p
    }

    /// Any word, modulo `p`.
    #[inline]
    pub fn reduce(&self, n: u64) -> u64 {
        n % self.p
    }

    /// Any double word, modulo `p`.
    #[inline]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        (n % u128::from(self.p)) as u64
    }
}

impl Domain for Zp {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.p - b))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        if borrow { difference.wrapping_add(self.p) } else { difference }
    }

    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }

    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    fn integer(&self, n: &Int) -> u64 {
        let (negative, limbs) = integer::limbs(n);
        let magnitude =
            limbs.iter().rev().fold(0, |r, &limb| self.reduce_wide(u128::from(r) << 64 | u128::from(limb)));
        if negative { self.neg(&magnitude) } else { magnitude }
    }

    fn cost(&self) -> usize {
        1
    }
}

impl Field for Zp {
    fn inv(&self, a: &u64) -> u64 {
        self.pow(a, self.p - 2)
    }
}

impl FiniteField for Zp {
    fn characteristic(&self) -> Int {
        self.p.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, control: &Control) -> u64 {
        control.random_below(self.p)
    }

    fn coordinates(&self, a: &u64) -> Vec<Int> {
        vec![Int::from(*a)]
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> u64 {
        coordinates.first().map_or(0, |n| self.integer(n))
    }
}
