//! The passes of a number-theoretic transform.
//!
//! A block numbered `j` holds a polynomial modulo `t^2m − roots[j]²`. A forward pass splits it into the blocks `2j`
//! and `2j + 1`, modulo `t^m ∓ roots[j]`. The backward passes are their transposes, so they use the same roots.

use super::lanes::Lanes;

/// Stores a result of a butterfly as residues.
#[inline(always)]
fn finish<L: Lanes>(lanes: L, words: &mut [u64], a: L::Vector) {
    lanes.store(words, if L::CONVERTS { lanes.tighten(a) } else { a });
}

/// One pass over matching parts of the halves of a block, in whole vectors.
#[inline(always)]
pub fn pass<L: Lanes, const FORWARD: bool>(lanes: L, low: &mut [u64], high: &mut [u64], root: u64) {
    let root = lanes.prepare(lanes.splat(root));
    for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let (a, b) = lanes.butterfly::<FORWARD>((lanes.load(low), lanes.load(high)), root);
        finish(lanes, low, a);
        finish(lanes, high, b);
    }
}

/// All passes on the block numbered `index`, whose length is a power of 2 and at least `2·WIDTH`.
#[inline(always)]
pub fn transform<L: Lanes, const FORWARD: bool>(lanes: L, block: &mut [u64], roots: &[u64], index: usize) {
    let (passes, inner) = (block.len().ilog2(), L::WIDTH.ilog2());
    if L::CONVERTS {
        for words in block.chunks_exact_mut(L::WIDTH) {
            lanes.keep(words, lanes.load(words));
        }
    }
    for step in 0..passes {
        let depth = if FORWARD { step } else { passes - 1 - step };
        let (roots, half) = (&roots[index << depth..], block.len() >> (depth + 1));
        if depth < passes - inner {
            for (block, &root) in block.chunks_exact_mut(2 * half).zip(roots) {
                let ((low, high), root) = (block.split_at_mut(half), lanes.prepare(lanes.splat(root)));
                for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
                    let (a, b) = lanes.butterfly::<FORWARD>((lanes.resume(low), lanes.resume(high)), root);
                    lanes.keep(low, a);
                    lanes.keep(high, b);
                }
            }
        } else if half == 1 {
            inner_pass::<L, FORWARD, true>(lanes, block, roots, L::WIDTH);
        } else if 2 * half == L::WIDTH {
            inner_pass::<L, FORWARD, false>(lanes, block, roots, 2);
        } else {
            inner_pass::<L, FORWARD, false>(lanes, block, roots, 4);
        }
    }
    if L::CONVERTS {
        for words in block.chunks_exact_mut(L::WIDTH) {
            finish(lanes, words, lanes.resume(words));
        }
    }
}

/// A pass on blocks shorter than two vectors, `count` of them in each pair of vectors. A `zip` brings their halves
/// face to face, with the blocks taking turns across the lanes; one more after the `LAST` pass restores the order.
#[inline(always)]
fn inner_pass<L: Lanes, const FORWARD: bool, const LAST: bool>(
    lanes: L,
    words: &mut [u64],
    roots: &[u64],
    count: usize,
) {
    for (words, roots) in words.chunks_exact_mut(2 * L::WIDTH).zip(roots.chunks_exact(count)) {
        let (low, high) = words.split_at_mut(L::WIDTH);
        let (mut a, mut b) = (lanes.resume(low), lanes.resume(high));
        if FORWARD || LAST {
            (a, b) = if FORWARD { lanes.zip(a, b) } else { lanes.unzip(a, b) };
        }
        (a, b) = lanes.butterfly::<FORWARD>((a, b), lanes.prepare(lanes.repeat(roots)));
        if !FORWARD || LAST {
            (a, b) = if FORWARD { lanes.zip(a, b) } else { lanes.unzip(a, b) };
        }
        lanes.keep(low, a);
        lanes.keep(high, b);
    }
}
