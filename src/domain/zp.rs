//! The integers modulo a prime that fits a word.

use super::{Domain, Field, FiniteField, Int, integer};
use crate::control::Control;
use crate::kernel::Modulus;

/// The field of `p` elements, for a prime below 2^64. Elements are their residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    modulus: Modulus,
}

impl Zp {
    /// `p` must be prime.
    pub fn new(p: u64) -> Self {
        Self { modulus: Modulus::new(p) }
    }

    pub fn modulus(&self) -> u64 {
        self.modulus.get()
    }

    /// Any word, modulo `p`.
    #[inline]
    pub fn reduce(&self, n: u64) -> u64 {
        self.modulus.reduce(n)
    }

    /// Any double word, modulo `p`.
    #[inline]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        self.modulus.reduce_wide(n)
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
        self.modulus.add(*a, *b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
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
        self.modulus.inv(*a)
    }
}

impl FiniteField for Zp {
    fn characteristic(&self) -> Int {
        self.modulus.get().into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, control: &Control) -> u64 {
        control.random_below(self.modulus.get())
    }

    fn coordinates(&self, a: &u64) -> Vec<Int> {
        vec![Int::from(*a)]
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> u64 {
        coordinates.first().map_or(0, |n| self.integer(n))
    }
}
