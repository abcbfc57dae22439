//! One lane in plain integers: Shoup's products, and sums in two words, or three for a wide modulus.

use super::Lanes;
use crate::kernel::modulus::{Modulus, mul_wide};

#[derive(Clone, Copy)]
pub struct Portable<const WIDE: bool>(Modulus);

impl<const WIDE: bool> Portable<WIDE> {
    #[inline(always)]
    pub fn new(modulus: &Modulus) -> Self {
        Self(*modulus)
    }

    /// Calls `body` with this lane, out of line.
    #[inline(never)]
    pub fn run<T>(modulus: &Modulus, body: impl FnOnce(Self) -> T) -> T {
        body(Self::new(modulus))
    }
}

impl<const WIDE: bool> Lanes for Portable<WIDE> {
    const WIDTH: usize = 1;
    const CAPACITY: usize = 1 << 24;

    type Vector = u64;
    /// A residue and its quotient.
    type Factor = (u64, u64);
    /// The low two words, and the carries out of them.
    type Sum = (u128, u64);
    type Mask = bool;

    #[inline(always)]
    fn mask(self, from: usize, to: usize) -> bool {
        from < to
    }

    #[inline(always)]
    unsafe fn read(self, source: *const u64) -> u64 {
        // SAFETY: the caller's promise.
        unsafe { *source }
    }

    #[inline(always)]
    unsafe fn read_masked(self, source: *const u64, mask: bool) -> u64 {
        // SAFETY: the caller's promise.
        if mask { unsafe { *source } } else { 0 }
    }

    #[inline(always)]
    unsafe fn write(self, target: *mut u64, count: usize, a: u64) {
        if count > 0 {
            // SAFETY: the caller's promise.
            unsafe { *target = a }
        }
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn repeat(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn shift_in(self, previous: u64, _: u64) -> u64 {
        previous
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn prepare(self, a: u64) -> (u64, u64) {
        (a, self.0.quotient(a))
    }

    #[inline(always)]
    fn mul_loosely(self, a: u64, (b, quotient): (u64, u64)) -> u64 {
        if !WIDE {
            self.0.mul_loosely(a, b, quotient)
        } else if self.0.shift == 0 {
            self.0.mul(a, b)
        } else {
            self.0.correct(self.0.mul_loosely(a, b, quotient))
        }
    }

    #[inline(always)]
    fn correct(self, a: u64) -> u64 {
        if WIDE { a } else { self.0.correct(a) }
    }

    #[inline(always)]
    fn add_loosely(self, a: u64, b: u64) -> u64 {
        if WIDE { self.add(a, b) } else { a + b }
    }

    #[inline(always)]
    fn tally(self, total: u64, a: u64) -> u64 {
        self.add_loosely(total, a)
    }

    #[inline(always)]
    fn tighten(self, a: u64) -> u64 {
        if WIDE { a } else { self.0.reduce(a) }
    }

    #[inline(always)]
    fn sum(self, a: u64) -> (u128, u64) {
        (a.into(), 0)
    }

    #[inline(always)]
    fn mul_add(self, sum: (u128, u64), a: u64, b: u64) -> (u128, u64) {
        self.merge(sum, (mul_wide(a, b), 0))
    }

    #[inline(always)]
    fn merge(self, a: (u128, u64), b: (u128, u64)) -> (u128, u64) {
        let (low, carry) = a.0.overflowing_add(b.0);
        (low, if WIDE { a.1 + b.1 + u64::from(carry) } else { 0 })
    }

    #[inline(always)]
    fn reduce(self, (low, carries): (u128, u64)) -> u64 {
        if WIDE { self.0.reduce_triple(carries, low) } else { self.0.reduce_wide(low) }
    }

    #[inline(always)]
    fn total(self, sum: (u128, u64)) -> u64 {
        self.reduce(sum)
    }

    #[inline(always)]
    fn totals(self, sums: &[(u128, u64)]) -> u64 {
        self.reduce(sums[0])
    }

    #[inline(always)]
    fn combine(self, a: [u64; 3], b: [(u64, u64); 3]) -> u64 {
        let first = self.mul_add(self.sum(0), a[0], b[0].0);
        self.reduce(self.mul_add(self.mul_add(first, a[1], b[1].0), a[2], b[2].0))
    }
}
