//! Sparse evaluation at a geometric progression: `out[j] = Σ weights[i]·nodes[i]^j`.
//!
//! Stepping costs a modular product for each term and output. Baby steps and giant steps cost a product without its
//! reduction, after a table for each term, so they win on long runs.

use std::mem::MaybeUninit;

use super::lanes::Lanes;
use crate::thresholds::{GIANT_STEP_OUTPUTS, GIANT_STEP_TERMS, SCALAR_GIANT_STEP_OUTPUTS};

/// Terms that a tally may take.
const TALLY_TERMS: usize = 4096;
/// Outputs that one pass over the terms computes by stepping.
const PASS_OUTPUTS: usize = 32;

#[inline(always)]
pub fn power_sums<L: Lanes>(lanes: L, out: &mut [u64], weights: &mut [u64], nodes: &[u64]) {
    let len = weights.len().min(nodes.len());
    let (weights, nodes) = (&mut weights[..len], &nodes[..len]);
    if len == 0 {
        return out.fill(0);
    }
    // In doubles, a product costs nearly as much without its reduction as with it.
    let done = if L::WIDTH == 8 && out.len() >= GIANT_STEP_OUTPUTS.get() && len >= GIANT_STEP_TERMS.get() {
        by_giant_steps::<L, 8, 24>(lanes, out, weights, nodes)
    } else if L::WIDTH == 1 && out.len() >= SCALAR_GIANT_STEP_OUTPUTS && len > 4 {
        by_giant_steps::<L, 4, 128>(lanes, out, weights, nodes)
    } else {
        0
    };
    for (block, (weights, nodes)) in
        weights.chunks_mut(TALLY_TERMS).zip(nodes.chunks(TALLY_TERMS)).enumerate()
    {
        for out in out[done..].chunks_mut(PASS_OUTPUTS) {
            by_stepping(lanes, out, block == 0, weights, nodes);
        }
    }
}

/// Fills the part of a buffer that a call needs: clearing all of it would cost more than a short slice does.
#[inline(always)]
fn initialize<T>(buffer: &mut [MaybeUninit<T>], value: impl Fn(usize) -> T) -> &mut [T] {
    for (i, place) in buffer.iter_mut().enumerate() {
        place.write(value(i));
    }
    // SAFETY: each place has just been written.
    unsafe { &mut *(std::ptr::from_mut(buffer) as *mut [T]) }
}

/// Adds `totals` to the first lanes of `out`, or if `first` stores them.
#[inline(always)]
fn deposit<L: Lanes>(lanes: L, out: &mut [u64], first: bool, totals: L::Vector) {
    lanes.store_part(out, 0, if first { totals } else { lanes.add(lanes.load_part(out, 0), totals) });
}

#[inline(always)]
fn by_stepping<L: Lanes>(lanes: L, out: &mut [u64], first: bool, weights: &mut [u64], nodes: &[u64]) {
    let mut tallies = [const { MaybeUninit::uninit() }; PASS_OUTPUTS];
    let tallies = initialize(
        &mut tallies[..out.len().next_multiple_of(L::WIDTH)],
        #[inline(always)]
        |_| lanes.zero(),
    );
    let mut at = 0;
    while at < weights.len() {
        let (tallies, weights, nodes) = (&mut tallies[..out.len()], &mut weights[at..], &nodes[at..]);
        at += match weights.len().div_ceil(L::WIDTH) {
            1 => step_group::<L, 1>(lanes, tallies, weights, nodes),
            2 => step_group::<L, 2>(lanes, tallies, weights, nodes),
            5.. if L::WIDTH == 8 => step_group::<L, 8>(lanes, tallies, weights, nodes),
            5.. if L::WIDTH == 4 => step_group::<L, 6>(lanes, tallies, weights, nodes),
            _ => step_group::<L, 4>(lanes, tallies, weights, nodes),
        };
    }
    for (out, tallies) in out.chunks_mut(L::WIDTH).zip(tallies.chunks_exact(L::WIDTH)) {
        deposit(lanes, out, first, lanes.tally_totals(tallies));
    }
}

/// Steps the first `GROUP` vectors of terms through all outputs in registers, and returns how many terms those hold.
#[inline(always)]
fn step_group<L: Lanes, const GROUP: usize>(
    lanes: L,
    tallies: &mut [L::Vector],
    weights: &mut [u64],
    nodes: &[u64],
) -> usize {
    let nodes = &nodes[..weights.len()];
    let mut values = [lanes.zero(); GROUP];
    let mut factors = [lanes.prepare(lanes.zero()); GROUP];
    for i in 0..GROUP {
        values[i] = lanes.load_part(weights, i * L::WIDTH);
        factors[i] = lanes.prepare(lanes.load_part(nodes, i * L::WIDTH));
    }
    for tally in tallies {
        let mut sum = values[0];
        for &value in &values[1..] {
            sum = lanes.add_loosely(sum, value);
        }
        *tally = lanes.tally(*tally, sum);
        for i in 0..GROUP {
            values[i] = lanes.mul_loosely(values[i], factors[i]);
        }
    }
    for (i, &value) in values.iter().enumerate() {
        lanes.store_part(weights, i * L::WIDTH, lanes.correct(value));
    }
    GROUP * L::WIDTH
}

/// A vector of terms.
struct Steps<L: Lanes, const BABY: usize> {
    /// The weight, and then the powers of the node from the first up.
    values: [L::Vector; BABY],
    /// The node to the power `BABY`.
    giant: L::Factor,
}

/// Computes the outputs in whole rows of `BABY`, for `BLOCK` vectors of terms at a time, and returns their number.
#[inline(always)]
fn by_giant_steps<L: Lanes, const BABY: usize, const BLOCK: usize>(
    lanes: L,
    out: &mut [u64],
    weights: &mut [u64],
    nodes: &[u64],
) -> usize {
    let mut table = [const { MaybeUninit::<Steps<L, BABY>>::uninit() }; BLOCK];
    let blocks = weights.chunks_mut(BLOCK * L::WIDTH).zip(nodes.chunks(BLOCK * L::WIDTH));
    for (block, (weights, nodes)) in blocks.enumerate() {
        let table = initialize(
            &mut table[..weights.len().div_ceil(L::WIDTH)],
            #[inline(always)]
            |i| {
                let mut values = [lanes.load_part(nodes, i * L::WIDTH); BABY];
                values[0] = lanes.load_part(weights, i * L::WIDTH);
                Steps { values, giant: lanes.prepare(values[1]) }
            },
        );
        // A power at a time, so that products in a row do not wait for each other. `giant` is still the node.
        for j in 2..BABY {
            for Steps { values, giant } in table.iter_mut() {
                values[j] = lanes.mul_loosely(values[j - 1], *giant);
            }
        }
        for Steps { values, giant } in table.iter_mut() {
            *giant = lanes.prepare(lanes.mul_by(values[BABY - 1], *giant));
        }
        for out in out.chunks_exact_mut(BABY) {
            let mut sums = [lanes.sum(lanes.zero()); BABY];
            for Steps { values, giant } in table.iter_mut() {
                let weight = values[0];
                sums[0] = lanes.merge(sums[0], lanes.sum(weight));
                for j in 1..BABY {
                    sums[j] = lanes.mul_add(sums[j], weight, values[j]);
                }
                values[0] = lanes.mul_loosely(weight, *giant);
            }
            for (out, sums) in out.chunks_mut(L::WIDTH).zip(sums.chunks(L::WIDTH)) {
                deposit(lanes, out, block == 0, lanes.totals(sums));
            }
        }
        for (i, steps) in table.iter().enumerate() {
            lanes.store_part(weights, i * L::WIDTH, lanes.correct(steps.values[0]));
        }
    }
    out.len() - out.len() % BABY
}
