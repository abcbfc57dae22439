//! Kernels whose outputs are sums of products, with one reduction for each `CAPACITY` products.

use super::lanes::Lanes;
use super::{Modulus, tiles};
use crate::thresholds::TILED_LENGTH;

/// Vectors of outputs that one pass over the rows computes.
const TILE: usize = 4;

/// A walk through memory, `step` words at a time.
#[derive(Clone, Copy)]
struct Walk {
    start: *const u64,
    step: isize,
}

impl Walk {
    #[inline(always)]
    fn new(words: &[u64], start: usize, step: isize) -> Self {
        Self { start: words.as_ptr().wrapping_add(start), step }
    }

    #[inline(always)]
    fn at(self, index: usize) -> *const u64 {
        self.start.wrapping_offset(self.step.wrapping_mul(index as isize))
    }

    #[inline(always)]
    fn skip(self, steps: usize) -> Self {
        Self { start: self.at(steps), ..self }
    }

    #[inline(always)]
    fn shift(self, words: usize) -> Self {
        Self { start: self.start.wrapping_add(words), ..self }
    }
}

/// Adds to `sum` the product of a vector of `a`, or if `SPLAT` one word of it, and a vector of `b`.
///
/// # Safety
/// Those words must be readable: the ones in `mask`, or all if there is none.
#[inline(always)]
unsafe fn add_product<L: Lanes, const SPLAT: bool>(
    lanes: L,
    sum: L::Sum,
    (a, b): (*const u64, *const u64),
    mask: Option<L::Mask>,
) -> L::Sum {
    // SAFETY: the caller's promise.
    let (a, b) = unsafe {
        match mask {
            Some(mask) => {
                (if SPLAT { lanes.splat(*a) } else { lanes.read_masked(a, mask) }, lanes.read_masked(b, mask))
            }
            None => (if SPLAT { lanes.splat(*a) } else { lanes.read(a) }, lanes.read(b)),
        }
    };
    lanes.mul_add(sum, a, b)
}

/// `add_product` at `count` steps of both walks, in chains that run side by side.
///
/// # Safety
/// As for `add_product`, at each step.
#[inline(always)]
unsafe fn add_products<L: Lanes, const SPLAT: bool>(
    lanes: L,
    mut sum: L::Sum,
    (a, b): (Walk, Walk),
    count: usize,
    mask: Option<L::Mask>,
) -> L::Sum {
    let chains = if L::WIDTH == 8 { 4 } else { 2 };
    if count >= 2 * chains {
        let mut sums = [lanes.sum(lanes.zero()); 4];
        for round in 0..count / chains {
            for (chain, sum) in sums[..chains].iter_mut().enumerate() {
                let i = round * chains + chain;
                // SAFETY: `i < count`.
                *sum = unsafe { add_product::<L, SPLAT>(lanes, *sum, (a.at(i), b.at(i)), mask) };
            }
        }
        for &part in &sums[..chains] {
            sum = lanes.merge(sum, part);
        }
    }
    for i in (if count >= 2 * chains { count - count % chains } else { 0 })..count {
        // SAFETY: `i < count`.
        sum = unsafe { add_product::<L, SPLAT>(lanes, sum, (a.at(i), b.at(i)), mask) };
    }
    sum
}

/// `add_products` for any count. `sum` may hold up to `2·WIDTH` products.
///
/// # Safety
/// As for `add_products`.
#[inline(always)]
unsafe fn reduced_products<L: Lanes, const SPLAT: bool>(
    lanes: L,
    mut sum: L::Sum,
    (mut a, mut b): (Walk, Walk),
    mut count: usize,
    mask: Option<L::Mask>,
) -> L::Vector {
    loop {
        let block = count.min(L::CAPACITY - 2 * L::WIDTH);
        // SAFETY: the blocks are the caller's steps.
        let reduced = lanes.reduce(unsafe { add_products::<L, SPLAT>(lanes, sum, (a, b), block, mask) });
        if block == count {
            return reduced;
        }
        (sum, a, b, count) = (lanes.sum(reduced), a.skip(block), b.skip(block), count - block);
    }
}

/// The residue of `Σ a[i]·b[i]` as far as both go. Wide lanes take any words.
#[inline(always)]
pub fn dot<L: Lanes>(lanes: L, modulus: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    let len = a.len().min(b.len());
    let (mut a, mut b, mut total) = (&a[..len], &b[..len], 0);
    loop {
        let block = a.len().min(L::CAPACITY * L::WIDTH);
        let (count, rest) = (block / L::WIDTH, block % L::WIDTH);
        let walks = (Walk::new(a, 0, L::WIDTH as isize), Walk::new(b, 0, L::WIDTH as isize));
        let mut sum = lanes.sum(lanes.zero());
        if rest > 0 {
            sum = lanes.mul_add(sum, lanes.load_part(a, block - rest), lanes.load_part(b, block - rest));
        }
        // SAFETY: both slices have `count` whole vectors.
        sum = unsafe { add_products::<L, false>(lanes, sum, walks, count, None) };
        total = modulus.add(lanes.total(sum), total);
        (a, b) = (&a[block..], &b[block..]);
        if a.is_empty() {
            return total;
        }
    }
}

/// `out[i] = Σ_j a_j[i]·b_j[i]` over `count` steps, with `a_j[0]` for `a_j[i]` if `SPLAT`.
///
/// # Safety
/// Those words must be readable.
#[inline(always)]
unsafe fn sum_rows<L: Lanes, const SPLAT: bool>(
    lanes: L,
    out: &mut [u64],
    (a, b): (Walk, Walk),
    count: usize,
) {
    let mut at = 0;
    while L::WIDTH > 1 && out.len() - at >= TILE * L::WIDTH && count <= L::CAPACITY {
        let mut sums = [lanes.sum(lanes.zero()); TILE];
        for j in 0..count {
            for (i, sum) in sums.iter_mut().enumerate() {
                let column = at + i * L::WIDTH;
                let words = (a.shift(if SPLAT { 0 } else { column }).at(j), b.shift(column).at(j));
                // SAFETY: the tile lies within `out`.
                *sum = unsafe { add_product::<L, SPLAT>(lanes, *sum, words, None) };
            }
        }
        for sum in sums {
            lanes.store(&mut out[at..], lanes.reduce(sum));
            at += L::WIDTH;
        }
    }
    while at < out.len() {
        let mask = (L::WIDTH > 1).then_some(lanes.mask(0, (out.len() - at).min(L::WIDTH)));
        let walks = (a.shift(if SPLAT { 0 } else { at }), b.shift(at));
        // SAFETY: the mask ends where `out` does.
        let sum = unsafe { reduced_products::<L, SPLAT>(lanes, lanes.sum(lanes.zero()), walks, count, mask) };
        lanes.store_part(out, at, sum);
        at += L::WIDTH;
    }
}

#[inline(always)]
pub fn combine_rows<L: Lanes>(lanes: L, out: &mut [u64], scalars: &[u64], rows: &[u64], stride: usize) {
    let end =
        scalars.len().checked_sub(1).map_or(0, |last| last.saturating_mul(stride).saturating_add(out.len()));
    let walks = (Walk::new(scalars, 0, 1), Walk::new(&rows[..end], 0, stride as isize));
    // SAFETY: the last row ends at `end`.
    unsafe { sum_rows::<L, true>(lanes, out, walks, scalars.len()) }
}

#[inline(always)]
pub fn convolve_rows<L: Lanes>(lanes: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let width = out.len().max(1);
    let count = a.len().min(b.len()) / width;
    let last = (count * width).wrapping_sub(width);
    let walks = (Walk::new(a, 0, width as isize), Walk::new(b, last, -(width as isize)));
    // SAFETY: both slices have `count` rows as long as `out`.
    unsafe { sum_rows::<L, false>(lanes, out, walks, count) }
}

/// For each vector of outputs, slides a window down the longer operand, masked where it hangs over an end.
#[inline(always)]
pub fn convolve<L: Lanes>(lanes: L, out: &mut [u64], start: usize, a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if L::CONVERTS && a.len().min(out.len()) >= TILED_LENGTH {
        return tiles::convolve(lanes, out, start, a, b);
    }
    for at in (0..out.len()).step_by(L::WIDTH) {
        // `a[i]` meets the window at `b[k − i]`: in part for `i` in `first..last`, and whole in `from..to`.
        let k = start.saturating_add(at).min(a.len() + b.len());
        let last = (k + L::WIDTH).min(a.len());
        let first = (k + 1).saturating_sub(b.len()).min(last);
        let from = (k + L::WIDTH).saturating_sub(b.len()).min(last);
        let to = (k + 1).min(last).max(from);
        let walks = (Walk::new(a, 0, 1), Walk::new(b, k, -1));
        let mut sums = [lanes.sum(lanes.zero()); 2];
        if L::WIDTH > 1 {
            for (sum, edge) in sums.iter_mut().zip([first..from, to..last]) {
                for i in edge {
                    let mask = lanes.mask(i.saturating_sub(k), (b.len() + i - k).min(L::WIDTH));
                    // SAFETY: `i < a.len()`, and the mask keeps the lanes with `0 ≤ k − i + lane < b.len()`.
                    *sum = unsafe {
                        add_product::<L, true>(lanes, *sum, (walks.0.at(i), walks.1.at(i)), Some(mask))
                    };
                }
            }
        }
        let (sum, walks) = (lanes.merge(sums[0], sums[1]), (walks.0.skip(from), walks.1.skip(from)));
        // SAFETY: these windows lie within `b`.
        lanes.store_part(out, at, unsafe { reduced_products::<L, true>(lanes, sum, walks, to - from, None) });
    }
}
