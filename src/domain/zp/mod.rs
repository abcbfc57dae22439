//! The integers modulo a prime that fits a word.

mod integers;
mod multiply;
mod ntt;
mod packed;
#[cfg(test)]
mod tests;
mod way;

pub use ntt::Ntt;

use super::{Cases, Coefficient, Domain, Field, FiniteField, Int, LogarithmTable, Multiplier};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Kernels, Level, Modulus};
use way::Way;

/// The field of `p` elements, for a prime below 2^64. Elements are their residues in `0..p`.
#[derive(Clone, Copy, Debug)]
pub struct Zp {
    kernels: Kernels,
}

impl PartialEq for Zp {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for Zp {}

impl Zp {
    /// `p` must be prime.
    pub fn new(p: u64) -> Self {
        Self::at_level(p, Level::current())
    }

    /// The same field, with kernels of `level` at most.
    pub fn at_level(p: u64, level: Level) -> Self {
        Self { kernels: Kernels::new(p, level) }
    }

    #[inline(always)]
    fn scalar(&self) -> &Modulus {
        self.kernels.modulus()
    }

    #[inline(always)]
    pub fn modulus(&self) -> u64 {
        self.scalar().get()
    }

    /// Any word, modulo `p`.
    #[inline(always)]
    pub fn reduce(&self, n: u64) -> u64 {
        self.scalar().reduce(n)
    }

    /// Any double word, modulo `p`.
    #[inline(always)]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        self.scalar().reduce_wide(n)
    }

    /// `top·2^128 + rest` modulo `p`.
    #[inline(always)]
    pub fn reduce_triple(&self, top: u64, rest: u128) -> u64 {
        self.scalar().reduce_triple(top, rest)
    }
}

impl Coefficient for u64 {
    const GROWS: bool = false;
}

impl Domain for Zp {
    type Elem = u64;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<u64>) -> C::Output<u64> {
        cases.word_prime(self, input)
    }

    #[inline(always)]
    fn zero(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn one(&self) -> u64 {
        1
    }

    #[inline(always)]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.scalar().add(*a, *b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.scalar().sub(*a, *b)
    }

    #[inline(always)]
    fn neg(&self, a: &u64) -> u64 {
        self.scalar().sub(0, *a)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.scalar().mul(*a, *b)
    }

    #[inline]
    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    #[inline]
    fn integer(&self, n: &Int) -> u64 {
        integers::reduce(self, n)
    }

    #[inline]
    fn cost(&self) -> usize {
        1
    }

    #[inline(always)]
    fn short_sum(&self, [a, b]: [&u64; 2], [s, t]: [i64; 2]) -> Option<u64> {
        let signed = |a: u64, sign: i64| self.scalar().with_sign(sign < 0, a * sign.unsigned_abs());
        Some(self.add(&signed(*a, s), &signed(*b, t)))
    }

    #[inline]
    fn small(&self, n: i64) -> u64 {
        self.scalar().with_sign(n < 0, self.reduce(n.unsigned_abs()))
    }

    #[inline]
    fn pow(&self, a: &u64, exponent: u64) -> u64 {
        self.scalar().pow(*a, exponent)
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.kernels.dot(a, b)
    }

    #[inline]
    fn scale(&self, y: &mut [u64], c: &u64) {
        self.kernels.scale(y, *c);
    }

    #[inline]
    fn add_scaled(&self, y: &mut [u64], c: &u64, x: &[u64]) {
        self.kernels.add_scaled(y, *c, x);
    }

    #[inline]
    fn add_each(&self, y: &mut [u64], x: &[u64]) {
        self.kernels.add_each(y, x);
    }

    #[inline]
    fn sub_each(&self, y: &mut [u64], x: &[u64]) {
        self.kernels.sub_each(y, x);
    }

    #[inline]
    fn mul_each(&self, y: &mut [u64], x: &[u64]) {
        self.kernels.mul_each(y, x);
    }
}

impl Field for Zp {
    #[inline]
    fn inv(&self, a: &u64) -> u64 {
        self.scalar().inv(*a)
    }

    #[inline]
    fn invert_each(&self, y: &mut [u64]) {
        self.kernels.invert_each(y);
    }

    #[inline]
    fn combine_rows(&self, out: &mut [u64], scalars: &[u64], rows: &[u64], stride: usize) {
        self.kernels.combine_rows(out, scalars, rows, stride);
    }

    #[inline]
    fn convolve_rows(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.kernels.convolve_rows(out, a, b);
    }

    #[inline]
    fn convolve(&self, out: &mut [u64], start: usize, a: &[u64], b: &[u64]) {
        self.kernels.convolve(out, start, a, b);
    }

    #[inline]
    fn multiply_modulo(&self, a: &mut [u64], b: Option<&[u64]>, shift: usize, rows: &[u64]) -> bool {
        self.kernels.multiply_modulo(a, b, shift, rows)
    }

    #[inline]
    fn eliminate(&self, a: &mut [u64], c: &[u64; 3], b: &[u64]) {
        self.kernels.eliminate(a, c, b);
    }

    #[inline]
    fn power_sums(&self, out: &mut [u64], weights: &mut [u64], nodes: &[u64]) {
        self.kernels.power_sums(out, weights, nodes);
    }

    #[inline]
    fn evaluate_each(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        self.kernels.evaluate_each(out, coefficients, points);
    }

    #[inline]
    fn mul_gathered(&self, y: &mut [u64], table: &[u64], indices: &[u32]) {
        self.kernels.mul_gathered(y, table, indices);
    }

    fn reduce_each(&self, out: &mut [u64], integers: &[Int]) {
        integers::reduce_each(self, out, integers);
    }

    #[inline]
    fn multiply_long(
        &self,
        out: &mut [u64],
        start: usize,
        a: &[u64],
        b: &[u64],
        control: &Control,
    ) -> Result<bool> {
        match self.way(out.len(), a.len(), b.len()) {
            Way::Schoolbook => return Ok(false),
            Way::Packed => multiply::from_whole(out, start, [a, b], control, |out| {
                packed::multiply(self, out, a, b, control)
            })?,
            Way::Transforms => multiply::multiply(self, out, start, a, b, control)?,
        }
        Ok(true)
    }

    fn multiplier(&self, b: &[u64], len: usize, control: &Control) -> Result<Option<Multiplier<u64>>> {
        let pays = self.way(2 * b.len(), b.len(), b.len()) == Way::Transforms;
        pays.then(|| multiply::multiplier(self, b, len, control)).transpose()
    }
}

impl FiniteField for Zp {
    fn characteristic(&self) -> Int {
        self.modulus().into()
    }

    #[inline]
    fn degree(&self) -> usize {
        1
    }

    #[inline]
    fn random(&self, control: &Control) -> u64 {
        control.random_below(self.modulus())
    }

    fn coordinates(&self, a: &u64) -> Vec<Int> {
        vec![Int::from(*a)]
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> u64 {
        coordinates.first().map_or(0, |n| self.integer(n))
    }

    #[inline]
    fn residue(&self, a: &u64) -> Option<u64> {
        Some(*a)
    }

    #[inline]
    fn with_residue(&self, residue: u64) -> u64 {
        residue
    }

    #[inline]
    fn logarithm_table(&self) -> Option<&dyn LogarithmTable<u64>> {
        None
    }

    fn order(&self) -> Int {
        self.characteristic()
    }

    #[inline]
    fn small_order(&self) -> u64 {
        self.modulus()
    }

    #[inline]
    fn small_characteristic(&self) -> u64 {
        self.modulus()
    }
}
