//! Long sums, kept as packed coordinates and reduced only when a digit could overflow.

use crate::domain::lanes::SmallModulus;

/// Sums that are kept side by side.
pub const BLOCK: usize = 64;

/// How the coordinates of an element share 32 bits: `width` bits each, the constant lowest.
///
/// For an odd prime the even digits, and likewise the odd ones, still fit 32 bits at twice that width.
#[derive(Clone, Copy)]
pub struct Packing {
    pub p: SmallModulus,
    pub degree: u32,
    pub width: u32,
    /// The bits of the even digits.
    even: u32,
    /// The greatest number in the room of two digits.
    lane: u32,
    /// Elements that a sum can hold.
    capacity: usize,
}

impl Packing {
    pub fn new(p: u32, degree: u32) -> Self {
        let width = match (p, degree) {
            (2, _) => 1,
            (_, 1) => 31,
            _ => 16 / degree.div_ceil(2),
        };
        // A whole block of lanes must add up within 32 bits.
        let lane = ((1u64 << (2 * width)) - 1).min(u64::from(u32::MAX) / BLOCK as u64) as u32;
        Self {
            p: SmallModulus::new(p),
            degree,
            width,
            even: (0..degree).step_by(2).map(|i| ((1 << width) - 1) << (i * width)).sum(),
            lane,
            capacity: if p == 2 { usize::MAX } else { (lane / (p - 1)) as usize },
        }
    }

    #[inline(always)]
    fn is_binary(self) -> bool {
        self.p.get() == 2
    }

    #[inline]
    pub fn digit(self, packed: u32, i: u32) -> u32 {
        packed >> (i * self.width) & ((1 << self.width) - 1)
    }
}

/// Up to [`BLOCK`] sums. It lives on the stack, which tells the compiler that writing to it changes no table.
pub struct Sums {
    packing: Packing,
    /// The even and the odd digits, at twice their width. In characteristic 2 the first has all bits.
    halves: [[u32; BLOCK]; 2],
    /// Elements that can still be added to each sum.
    room: usize,
}

impl Sums {
    #[inline(always)]
    pub fn new(packing: Packing) -> Self {
        Self { packing, halves: [[0; BLOCK]; 2], room: packing.capacity }
    }

    /// Adds packed coordinates to the sums from the one at `first` on.
    #[inline(always)]
    pub fn add(&mut self, first: usize, terms: impl Iterator<Item = u32>) {
        if self.packing.is_binary() {
            for (sum, term) in self.halves[0][first..].iter_mut().zip(terms) {
                *sum ^= term;
            }
            return;
        }
        if self.room == 0 {
            self.make_room();
        }
        self.room -= 1;
        let (Packing { even: mask, width, .. }, [even, odd]) = (self.packing, &mut self.halves);
        for ((even, odd), term) in even[first..].iter_mut().zip(&mut odd[first..]).zip(terms) {
            *even = even.wrapping_add(term & mask);
            *odd = odd.wrapping_add(term.wrapping_shr(width) & mask);
        }
    }

    /// Like `add` from the first sum on, but the additions fill whole vectors however the terms are fetched.
    #[inline(always)]
    pub fn add_block(&mut self, terms: impl Iterator<Item = u32>) {
        let mut block = [0; BLOCK];
        for (slot, term) in block.iter_mut().zip(terms) {
            *slot = term;
        }
        self.add(0, block.iter().copied());
    }

    #[inline(always)]
    fn make_room(&mut self) {
        let Packing { p, degree, width, lane, capacity, .. } = self.packing;
        for i in 0..degree {
            let shift = (i & !1) * width;
            for sum in &mut self.halves[i as usize % 2] {
                let digit = sum.wrapping_shr(shift) & lane;
                *sum ^= (digit ^ p.reduce(digit)).wrapping_shl(shift);
            }
        }
        self.room = capacity - 1;
    }

    /// Writes the logarithms of the first sums.
    #[inline(always)]
    pub fn finish(&self, logarithms: &[u32], out: &mut [u32]) {
        let Packing { p, degree, width, lane, .. } = self.packing;
        let mut indices = self.halves[0];
        if !self.packing.is_binary() {
            indices = [0; BLOCK];
            for i in (0..degree).rev() {
                let (shift, half) = ((i & !1) * width, &self.halves[i as usize % 2]);
                for (index, sum) in indices.iter_mut().zip(half) {
                    *index =
                        index.wrapping_mul(p.get()).wrapping_add(p.reduce(sum.wrapping_shr(shift) & lane));
                }
            }
        }
        for (out, index) in out.iter_mut().zip(indices) {
            *out = logarithms[index as usize];
        }
    }

    /// The logarithm of the sum of all sums.
    #[inline(always)]
    pub fn total(&self, logarithms: &[u32]) -> u32 {
        let Packing { p, degree, width, lane, .. } = self.packing;
        let mut index = 0;
        if self.packing.is_binary() {
            self.halves[0].iter().for_each(|sum| index ^= sum);
        } else {
            for i in (0..degree).rev() {
                let (shift, mut digit) = ((i & !1) * width, 0u32);
                for sum in &self.halves[i as usize % 2] {
                    digit = digit.wrapping_add(sum.wrapping_shr(shift) & lane);
                }
                index = index * p.get() + p.reduce(digit);
            }
        }
        logarithms[index as usize]
    }
}
