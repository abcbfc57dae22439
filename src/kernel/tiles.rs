//! Schoolbook products of long operands, for lanes that convert what they load.
//!
//! Pieces of both are copied to the stack, in the form that registers hold and with zeros around them. So the inner loop
//! converts nothing and masks nothing, and each vector that it loads serves two products.

use super::lanes::{Lanes, WIDEST};

/// Vectors of outputs that are summed side by side.
const TILE: usize = 4;
/// Coefficients of the shorter operand in a piece. A sum holds that many products.
const SPAN: usize = 112;
/// Outputs in a piece, which is a whole number of tiles.
const OUTPUTS: usize = 128;
/// The span, and the zeros that the last step of a tile may read past it.
const PADDED: usize = SPAN + 2 * WIDEST;

/// Writes `words` from `at` on, for `resume` to read, and zeros elsewhere. A vector must fit past their end.
#[inline(always)]
fn copy<L: Lanes>(lanes: L, buffer: &mut [u64], at: usize, words: &[u64]) {
    buffer.fill(0);
    let whole = words.len() - words.len() % L::WIDTH;
    for (target, source) in buffer[at..].chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
        lanes.keep(target, lanes.load(source));
    }
    lanes.keep(&mut buffer[at + whole..], lanes.load_part(words, whole));
}

/// `out[k] = Σ a[i]·b[j]` over `i + j = start + k`.
#[inline(always)]
pub fn convolve<L: Lanes>(lanes: L, out: &mut [u64], start: usize, a: &[u64], b: &[u64]) {
    let (mut scalars, mut window) = ([0; PADDED], [0; PADDED + OUTPUTS + WIDEST]);
    out.fill(0);
    for (k, out) in (start..).step_by(OUTPUTS).zip(out.chunks_mut(OUTPUTS)) {
        let end = (k + out.len()).min(a.len());
        for i in ((k + 1).saturating_sub(b.len())..end).step_by(SPAN) {
            // `scalars[j]` is `a[i + j]`, and it meets `window[PADDED + at − j]` in `out[at]`.
            let (span, from) = (&a[i..end.min(i + SPAN)], k.saturating_sub(i + PADDED));
            copy(lanes, &mut scalars, 0, span);
            copy(lanes, &mut window, from + i + PADDED - k, &b[from..b.len().min(k + out.len() - i)]);
            for (at, out) in (0..).step_by(TILE * L::WIDTH).zip(out.chunks_mut(TILE * L::WIDTH)) {
                let first = (k + at + 1).saturating_sub(b.len() + i);
                let last = (k + at + out.len()).saturating_sub(i).min(span.len());
                if first < last {
                    add_tile(
                        lanes,
                        out,
                        &scalars[first..],
                        &window[..PADDED + at + TILE * L::WIDTH - first],
                        last - first,
                    );
                }
            }
        }
    }
}

/// Adds the products of at least `count` scalars with a tile's length of `window`, which slides down from its end.
#[inline(always)]
fn add_tile<L: Lanes>(lanes: L, out: &mut [u64], scalars: &[u64], window: &[u64], count: usize) {
    let width = L::WIDTH;
    let mut sums = [lanes.sum(lanes.zero()); TILE];
    for (step, scalars) in scalars.chunks_exact(2 * width).take(count.div_ceil(2 * width)).enumerate() {
        let window = &window[window.len() - (2 * step + TILE + 2) * width..][..(TILE + 2) * width];
        for j in 0..width {
            let (near, far) = (lanes.resume_splat(scalars[j]), lanes.resume_splat(scalars[width + j]));
            let mut lower = lanes.resume(&window[width - j..]);
            for (vector, sum) in sums.iter_mut().enumerate() {
                let upper = lanes.resume(&window[(vector + 2) * width - j..]);
                *sum = lanes.mul_add(lanes.mul_add(*sum, near, upper), far, lower);
                lower = upper;
            }
        }
    }
    for (at, sum) in (0..out.len()).step_by(width).zip(sums) {
        let sum = lanes.merge(lanes.sum(lanes.load_part(out, at)), sum);
        lanes.store_part(out, at, lanes.reduce(sum));
    }
}
