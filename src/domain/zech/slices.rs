//! The slice operations of a [`Zech`](super::Zech) field, as loops that the compiler turns into gathers.
//!
//! A loop that reads a table writes only to the stack, since a store that might change the table would keep it scalar.

use std::ops::Range;

use super::lookup::{Lookup, ZERO};
use super::sums::{BLOCK, Sums};
use super::tables::Tables;
use crate::thresholds::{ZECH_LONG_SUM, ZECH_TERM_BLOCK};

#[inline(always)]
pub fn scale(tables: &Tables, y: &mut [u32], c: u32) {
    let lookup = tables.lookup();
    for y in y {
        *y = lookup.mul(*y, c);
    }
}

#[inline(always)]
pub fn mul_each(tables: &Tables, y: &mut [u32], x: &[u32]) {
    let lookup = tables.lookup();
    for (y, &x) in y.iter_mut().zip(x) {
        *y = lookup.mul(*y, x);
    }
}

#[inline(always)]
pub fn mul_gathered(tables: &Tables, y: &mut [u32], table: &[u32], indices: &[u32]) {
    let mut factors = [0; BLOCK];
    for (y, indices) in y.chunks_mut(BLOCK).zip(indices.chunks(BLOCK)) {
        for (factor, &index) in factors.iter_mut().zip(indices) {
            *factor = table[index as usize];
        }
        mul_each(tables, y, &factors);
    }
}

/// `y[i] = a + b`, where `(a, b) = terms(y[i], x[i])`.
#[inline(always)]
fn add_pairs(lookup: Lookup, y: &mut [u32], x: &[u32], terms: impl Fn(u32, u32) -> (u32, u32)) {
    let (mut lows, mut cofactors) = ([0; BLOCK], [0; BLOCK]);
    for (y, x) in y.chunks_mut(BLOCK).zip(x.chunks(BLOCK)) {
        for (((low, cofactor), &y), &x) in lows.iter_mut().zip(&mut cofactors).zip(&*y).zip(x) {
            let (a, b) = terms(y, x);
            (*low, *cofactor) = lookup.factor_sum(a, b);
        }
        for ((y, &low), &cofactor) in y.iter_mut().zip(&lows).zip(&cofactors) {
            *y = lookup.mul(low, cofactor);
        }
    }
}

#[inline(always)]
pub fn add_scaled(tables: &Tables, y: &mut [u32], c: u32, x: &[u32]) {
    let lookup = tables.lookup();
    if c != ZERO {
        add_pairs(lookup, y, x, |y, x| (y, lookup.mul(c, x)));
    }
}

#[inline(always)]
pub fn evaluate_each(tables: &Tables, out: &mut [u32], coefficients: &[u32], points: &[u32]) {
    let lookup = tables.lookup();
    for (out, points) in out.chunks_mut(BLOCK).zip(points.chunks(BLOCK)) {
        let (mut sums, mut powers) = (Sums::new(tables.packing), [0; BLOCK]);
        for &c in coefficients {
            sums.add(0, powers[..out.len()].iter().map(|&power| lookup.term(c, power)));
            mul_each(tables, &mut powers, points);
        }
        sums.finish(&tables.logarithms, out);
    }
}

#[inline(always)]
pub fn dot(tables: &Tables, a: &[u32], b: &[u32]) -> u32 {
    let (lookup, mut sums) = (tables.lookup(), Sums::new(tables.packing));
    if a.len() < ZECH_LONG_SUM {
        return a.iter().zip(b).fold(ZERO, |sum, (&a, &b)| lookup.add(sum, lookup.mul(a, b)));
    }
    for (a, b) in a.chunks(BLOCK).zip(b.chunks(BLOCK)) {
        sums.add_block(a.iter().zip(b).map(|(&a, &b)| lookup.term(a, b)));
    }
    sums.total(&tables.logarithms)
}

/// Whether the lanes are better filled along the columns of a matrix than along its rows.
#[inline(always)]
fn is_tall(width: usize, rows: usize) -> bool {
    width < 2 * ZECH_LONG_SUM && rows >= BLOCK / 2
}

/// The sum of the first `len` products of two sequences.
#[inline(always)]
fn strided_dot<'a>(
    tables: &Tables,
    a: impl Iterator<Item = &'a u32>,
    b: impl Iterator<Item = &'a u32>,
    len: usize,
) -> u32 {
    let (lookup, mut sums, mut pairs) = (tables.lookup(), Sums::new(tables.packing), a.zip(b));
    for _ in 0..len.div_ceil(BLOCK) {
        let mut products = [ZERO; BLOCK];
        for (product, (&a, &b)) in products.iter_mut().zip(&mut pairs) {
            *product = lookup.mul(a, b);
        }
        sums.add(0, products.iter().map(|&product| lookup.coordinates(product)));
    }
    sums.total(&tables.logarithms)
}

#[inline(always)]
pub fn combine_rows(tables: &Tables, out: &mut [u32], scalars: &[u32], rows: &[u32], stride: usize) {
    let lookup = tables.lookup();
    if is_tall(out.len(), scalars.len()) {
        for (i, out) in out.iter_mut().enumerate() {
            *out =
                strided_dot(tables, scalars.iter(), rows[i..].iter().step_by(stride.max(1)), scalars.len());
        }
        return;
    }
    for (first, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
        let mut sums = Sums::new(tables.packing);
        for (j, &scalar) in scalars.iter().enumerate() {
            sums.add(0, rows[j * stride + first..][..out.len()].iter().map(|&x| lookup.term(scalar, x)));
        }
        sums.finish(&tables.logarithms, out);
    }
}

#[inline(always)]
pub fn convolve_rows(tables: &Tables, out: &mut [u32], a: &[u32], b: &[u32]) {
    let (lookup, width) = (tables.lookup(), out.len());
    if is_tall(width, a.len() / width) {
        for (i, out) in out.iter_mut().enumerate() {
            let column = b.chunks_exact(width).rev().map(|row| &row[i]);
            *out = strided_dot(tables, a.chunks_exact(width).map(|row| &row[i]), column, a.len() / width);
        }
        return;
    }
    for (first, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
        let mut sums = Sums::new(tables.packing);
        for (a, b) in a.chunks_exact(width).zip(b.chunks_exact(width).rev()) {
            sums.add(0, a[first..].iter().zip(&b[first..]).map(|(&a, &b)| lookup.term(a, b)));
        }
        sums.finish(&tables.logarithms, out);
    }
}

/// The indices into a factor of length `len` that, with the other factor, reach these coefficients of the product.
#[inline(always)]
fn reaching(wanted: Range<usize>, len: usize, other_len: usize) -> Range<usize> {
    (wanted.start + 1).saturating_sub(other_len).min(len)..wanted.end.min(len)
}

#[inline(always)]
pub fn convolve(tables: &Tables, out: &mut [u32], start: usize, a: &[u32], b: &[u32]) {
    let lookup = tables.lookup();
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if out.len() < ZECH_LONG_SUM && out.len() < short.len() {
        for (k, out) in (start..).zip(out) {
            let (mut sums, used) = (Sums::new(tables.packing), reaching(k..k + 1, a.len(), b.len()));
            let b = &b[..(k + 1 - used.start).min(b.len())];
            for (a, b) in a[used].chunks(BLOCK).zip(b.rchunks(BLOCK)) {
                sums.add(0, a.iter().zip(b.iter().rev()).map(|(&a, &b)| lookup.term(a, b)));
            }
            *out = sums.total(&tables.logarithms);
        }
        return;
    }
    for (first, out) in (start..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
        let (mut sums, end) = (Sums::new(tables.packing), first + out.len());
        for i in reaching(first..end, short.len(), long.len()) {
            let (c, from, to) = (short[i], first.max(i), end.min(i + long.len()));
            sums.add(from - first, long[from - i..to - i].iter().map(|&x| lookup.term(c, x)));
        }
        sums.finish(&tables.logarithms, out);
    }
}

#[inline(always)]
pub fn power_sums(tables: &Tables, out: &mut [u32], weights: &mut [u32], nodes: &[u32]) {
    let lookup = tables.lookup();
    out.fill(ZERO);
    for (weights, nodes) in weights.chunks_mut(ZECH_TERM_BLOCK).zip(nodes.chunks(ZECH_TERM_BLOCK)) {
        if weights.len() < ZECH_LONG_SUM {
            for (weight, &node) in weights.iter_mut().zip(nodes) {
                for out in &mut *out {
                    (*out, *weight) = (lookup.add(*out, *weight), lookup.mul(*weight, node));
                }
            }
            continue;
        }
        for out in &mut *out {
            let mut sums = Sums::new(tables.packing);
            for weights in weights.chunks(BLOCK) {
                sums.add_block(weights.iter().map(|&weight| lookup.coordinates(weight)));
            }
            *out = lookup.add(*out, sums.total(&tables.logarithms));
            mul_each(tables, weights, nodes);
        }
    }
}
