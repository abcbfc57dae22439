//! Operations on slices of residues, each run on the best lanes for the processor, the modulus and the length.
//!
//! Those that share a name with a method of `Domain` or `Field` are defined there.

use super::lanes::{Lanes, NARROW_LIMIT, WIDEST, portable::Portable};
#[cfg(target_arch = "x86_64")]
use super::lanes::{
    avx2::{Avx2, SHORT_LIMIT},
    avx512::Avx512,
};
use super::{Level, Modulus, butterflies, pointwise, power_sums, products, residue_ring};
use crate::thresholds::{VECTOR_LENGTH, WIDE_VECTOR_LENGTH};

/// Elements that share an inversion.
const INVERSION_BLOCK: usize = 1024;

/// A type of lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Narrow,
    Wide,
    #[cfg(target_arch = "x86_64")]
    Avx2Short,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512Narrow,
    #[cfg(target_arch = "x86_64")]
    Avx512Wide,
}

/// A modulus with its choice of kernels.
#[derive(Clone, Copy, Debug)]
pub struct Kernels {
    modulus: Modulus,
    /// What `unit` needs to know of the modulus.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    constants: [u64; 4],
    level: Level,
    unit: Unit,
    /// Slices shorter than `shortest` run on `scalar`.
    scalar: Unit,
    shortest: u8,
}

/// Evaluates `$body` with `$lanes` bound to the lanes that suit slices of length `$len`.
macro_rules! dispatch {
    ($kernels:ident, $len:expr, |$lanes:ident| $body:expr) => {{
        let Kernels { modulus, .. } = $kernels;
        match if $len < usize::from($kernels.shortest) { $kernels.scalar } else { $kernels.unit } {
            Unit::Narrow => Portable::<false>::run(
                modulus,
                #[inline(always)]
                move |$lanes| $body,
            ),
            Unit::Wide => Portable::<true>::run(
                modulus,
                #[inline(always)]
                move |$lanes| $body,
            ),
            // SAFETY: a unit is chosen only at a level that the processor has.
            #[cfg(target_arch = "x86_64")]
            Unit::Avx2Short => unsafe {
                Avx2::<true>::run(
                    modulus,
                    &$kernels.constants,
                    #[inline(always)]
                    move |$lanes| $body,
                )
            },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Unit::Avx2 => unsafe {
                Avx2::<false>::run(
                    modulus,
                    &$kernels.constants,
                    #[inline(always)]
                    move |$lanes| $body,
                )
            },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Unit::Avx512Narrow => unsafe {
                Avx512::<false>::run(
                    modulus,
                    &$kernels.constants,
                    #[inline(always)]
                    move |$lanes| $body,
                )
            },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Unit::Avx512Wide => unsafe {
                Avx512::<true>::run(
                    modulus,
                    &$kernels.constants,
                    #[inline(always)]
                    move |$lanes| $body,
                )
            },
        }
    }};
}

impl Kernels {
    /// Uses nothing above `cap`, nor above the current level.
    pub fn new(p: u64, cap: Level) -> Self {
        let (modulus, level, narrow) = (Modulus::new(p), cap.min(Level::current()), p < NARROW_LIMIT);
        let (scalar, shortest) =
            if narrow { (Unit::Narrow, VECTOR_LENGTH) } else { (Unit::Wide, WIDE_VECTOR_LENGTH) };
        let (unit, constants) = match level {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 if narrow => (Unit::Avx512Narrow, Avx512::<false>::constants(&modulus)),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => (Unit::Avx512Wide, Avx512::<true>::constants(&modulus)),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 if p < SHORT_LIMIT => (Unit::Avx2Short, Avx2::<true>::constants(&modulus)),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 if narrow => (Unit::Avx2, Avx2::<false>::constants(&modulus)),
            _ => (scalar, [0; 4]),
        };
        Self { modulus, constants, level, unit, scalar, shortest }
    }

    #[inline(always)]
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub fn level(&self) -> Level {
        self.level
    }

    /// Rough picoseconds for one product inside `convolve`, and for one butterfly.
    pub fn picoseconds(&self) -> (usize, usize) {
        match self.unit {
            Unit::Narrow => (400, 1200),
            Unit::Wide => (500, 1500),
            #[cfg(target_arch = "x86_64")]
            Unit::Avx2Short => (90, 330),
            #[cfg(target_arch = "x86_64")]
            Unit::Avx2 => (200, 380),
            #[cfg(target_arch = "x86_64")]
            Unit::Avx512Narrow => (60, 170),
            #[cfg(target_arch = "x86_64")]
            Unit::Avx512Wide => (170, 600),
        }
    }

    pub fn add_each(&self, y: &mut [u64], x: &[u64]) {
        dispatch!(self, y.len(), |lanes| pointwise::add_each(lanes, y, x));
    }

    pub fn sub_each(&self, y: &mut [u64], x: &[u64]) {
        dispatch!(self, y.len(), |lanes| pointwise::sub_each(lanes, y, x));
    }

    pub fn mul_each(&self, y: &mut [u64], x: &[u64]) {
        dispatch!(self, y.len(), |lanes| pointwise::mul_each(lanes, y, x));
    }

    /// `y[i] = x[i]` modulo `p`, as far as both go, for words below `bound`.
    pub fn reduce_words(&self, y: &mut [u64], x: &[u64], bound: u64) {
        if bound <= self.modulus.get() {
            y.iter_mut().zip(x).for_each(|(y, &x)| *y = x);
        } else if bound <= NARROW_LIMIT {
            dispatch!(self, y.len(), |lanes| pointwise::reduce_narrow(lanes, y, x));
        } else {
            y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.modulus.reduce(x));
        }
    }

    pub fn scale(&self, y: &mut [u64], c: u64) {
        dispatch!(self, y.len(), |lanes| pointwise::scale(lanes, y, c));
    }

    pub fn add_scaled(&self, y: &mut [u64], c: u64, x: &[u64]) {
        dispatch!(self, y.len(), |lanes| pointwise::add_scaled(lanes, y, c, x));
    }

    /// Montgomery's trick as a tree: three products for each element, and one inversion for each `INVERSION_BLOCK`.
    pub fn invert_each(&self, y: &mut [u64]) {
        if y.len() <= 64 {
            return self.invert_with(y, &mut [0; 64]);
        }
        let mut scratch = [0; INVERSION_BLOCK];
        y.chunks_mut(INVERSION_BLOCK).for_each(|y| self.invert_with(y, &mut scratch));
    }

    /// Inverts the products of pairs, one from each half, in `scratch`, which is as long as the power of 2 that holds `y`.
    fn invert_with(&self, y: &mut [u64], scratch: &mut [u64]) {
        if y.len() <= WIDEST {
            return self.modulus.invert_each(y, scratch);
        }
        let (low, high) = y.split_at_mut(y.len().div_ceil(2));
        let (products, scratch) = scratch.split_at_mut(low.len());
        products.copy_from_slice(low);
        self.mul_each(products, high);
        self.invert_with(products, scratch);
        let pairs = high.len();
        low[..pairs].swap_with_slice(high);
        low[pairs..].fill(1);
        self.mul_each(low, products);
        self.mul_each(high, products);
    }

    pub fn eliminate(&self, a: &mut [u64], c: &[u64; 3], b: &[u64]) {
        dispatch!(self, a.len(), |lanes| pointwise::eliminate(lanes, a, c, b));
    }

    pub fn mul_gathered(&self, y: &mut [u64], table: &[u64], indices: &[u32]) {
        dispatch!(self, y.len(), |lanes| pointwise::mul_gathered(lanes, y, table, indices));
    }

    pub fn evaluate_each(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        dispatch!(self, out.len(), |lanes| pointwise::evaluate_each(lanes, out, coefficients, points));
    }

    pub fn power_sums(&self, out: &mut [u64], weights: &mut [u64], nodes: &[u64]) {
        dispatch!(self, weights.len(), |lanes| power_sums::power_sums(lanes, out, weights, nodes));
    }

    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        // Adding up the lanes costs as much as several scalar products.
        dispatch!(self, a.len() / 4, |lanes| products::dot(lanes, &self.modulus, a, b))
    }

    /// `dot` for any words, residues or not.
    #[inline]
    pub fn dot_words(&self, a: &[u64], b: &[u64]) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.level == Level::Avx512 && a.len() >= crate::thresholds::VECTOR_LIMBS {
            // SAFETY: the processor has that level. A wide dot product uses no constant, so it suits any modulus.
            return unsafe {
                Avx512::<true>::run(
                    &self.modulus,
                    &self.constants,
                    #[inline(always)]
                    |lanes| products::dot(lanes, &self.modulus, a, b),
                )
            };
        }
        let lane = Portable::<true>::new(&self.modulus);
        lane.reduce(a.iter().zip(b).fold(lane.sum(0), |sum, (&a, &b)| lane.mul_add(sum, a, b)))
    }

    pub fn combine_rows(&self, out: &mut [u64], scalars: &[u64], rows: &[u64], stride: usize) {
        dispatch!(self, out.len(), |lanes| products::combine_rows(lanes, out, scalars, rows, stride));
    }

    pub fn convolve_rows(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        dispatch!(self, out.len(), |lanes| products::convolve_rows(lanes, out, a, b));
    }

    pub fn convolve(&self, out: &mut [u64], start: usize, a: &[u64], b: &[u64]) {
        dispatch!(self, out.len(), |lanes| products::convolve(lanes, out, start, a, b));
    }

    pub fn multiply_modulo(&self, a: &mut [u64], b: Option<&[u64]>, shift: usize, rows: &[u64]) -> bool {
        match self.scalar {
            _ if a.len() > residue_ring::DEGREE => return false,
            Unit::Narrow => residue_ring::multiply::<false>(&self.modulus, a, b, shift, rows),
            _ => residue_ring::multiply::<true>(&self.modulus, a, b, shift, rows),
        }
        true
    }

    /// One pass of a transform, on matching parts of the halves of a block. Their length is a multiple of 8.
    pub fn butterflies<const FORWARD: bool>(&self, low: &mut [u64], high: &mut [u64], root: u64) {
        dispatch!(self, low.len(), |lanes| butterflies::pass::<_, FORWARD>(lanes, low, high, root));
    }

    /// All passes of a transform on the block numbered `index`, whose length is a power of 2.
    pub fn transform<const FORWARD: bool>(&self, block: &mut [u64], roots: &[u64], index: usize) {
        let len = if block.len() < 2 * WIDEST { 0 } else { block.len() };
        dispatch!(self, len, |lanes| butterflies::transform::<_, FORWARD>(lanes, block, roots, index));
    }
}
