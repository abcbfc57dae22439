//! A short basis of the vectors of a lattice at which a linear form vanishes modulo an integer.
//!
//! The values of the form are a last column, and the modulus is one more row. Reducing leading bits, with more and more
//! weight on that column, is an extended gcd that keeps the rows short (Havas, Majewski and Matthews). The steps are
//! gathered in a matrix of words, and applied to the long integers only when it is full.

use super::basis::{Basis, ENTRY_BITS, largest};
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;

/// Replaces the `rows` of a square basis, at which the form has these `values`. Column `j` counts in units of
/// `2^weights[j]`. The result is reduced unless the lattice's minima are far apart.
pub fn kernel(
    rows: &mut Vec<Vec<Int>>,
    values: Vec<Int>,
    modulus: &Int,
    weights: &[usize],
    control: &Control,
) -> Result<()> {
    let d = rows.len();
    rows.push(control.vec(Int::ZERO, d)?);
    // A multiple of the form by a unit has the same kernel, and no value so short that leading bits would miss it.
    let (bits, unit) = (integer::bits(modulus), random_unit(modulus, control)?);
    for (row, value) in rows.iter_mut().zip(values) {
        control.tick(3 * integer::product_cost(bits, bits))?;
        row.push(value * &unit % modulus);
    }
    rows[d].push(modulus.clone());
    let longest = |rows: &[Vec<Int>]| rows.iter().map(|row| integer::bits(&row[d])).max();
    let is_done = |rows: &[Vec<Int>]| rows.iter().filter(|row| !row[d].is_zero()).count() <= 1;
    while !is_done(rows) {
        let shorter = combine(&steps(rows, weights, control)?, rows, control)?;
        if longest(&shorter) < longest(rows) || is_done(&shorter) {
            *rows = shorter;
        } else {
            divide_longest(rows, control)?;
        }
    }
    rows.retain_mut(|row| row.pop().is_some_and(|value| value.is_zero()));
    Ok(())
}

fn random_unit(modulus: &Int, control: &Control) -> Result<Int> {
    loop {
        control.tick(integer::bits(modulus).pow(2) / 1000)?;
        let limbs: Vec<u64> = integer::limbs(modulus).1.iter().map(|_| control.random()).collect();
        let unit = integer::from_limbs(false, &limbs);
        if integer::gcd(&unit, modulus).is_one() {
            return Ok(unit);
        }
    }
}

/// A unimodular matrix that shortens the last column, at the price of a few bits in the others.
fn steps(rows: &[Vec<Int>], weights: &[usize], control: &Control) -> Result<Vec<Vec<Int>>> {
    let (d, last) = (weights.len(), 2 * weights.len() + 1);
    // The leading bits must outweigh the condition number of a reduced basis.
    let leading = (10 + d / 8).min(28);
    let full = (leading + 7).max(26);
    let lengths = rows.iter().flat_map(|row| row.iter().zip(weights)).filter(|(entry, _)| !entry.is_zero());
    let size = lengths.map(|(entry, &weight)| integer::bits(entry) as isize - weight as isize).max();
    let shift = leading as isize - size.unwrap_or(0);
    // The identity records the steps, and keeps the truncated rows independent.
    let mut basis = Basis::new(d + 1, last + 1, control)?;
    for (i, row) in rows.iter().enumerate() {
        control.tick(30 * d)?;
        for ((out, entry), &weight) in basis.row_mut(i).iter_mut().zip(row).zip(weights) {
            *out = integer::scaled(entry, shift - weight as isize).round();
        }
        basis.row_mut(i)[d + i] = 1.0;
    }
    let mut left = rows.iter().map(|row| integer::bits(&row[d])).max().unwrap_or(0);
    // The row of the modulus may have nothing but its value.
    let mut lengths: Vec<u32> = (0..=d).map(|i| (largest(basis.row(i)) as u64).ilog2()).collect();
    lengths.sort_unstable();
    let mut step = (lengths[1] as usize + basis.step()).min(ENTRY_BITS);
    while step > 0 {
        let taken = step.min(left);
        left -= taken;
        let digit = |row: &Vec<Int>| {
            let magnitude = (integer::bit_field(&row[d], left, taken) << (step - taken)) as i64;
            if integer::is_negative(&row[d]) { -magnitude } else { magnitude }
        };
        let digits: Vec<i64> = rows.iter().map(digit).collect();
        for i in 0..=d {
            control.tick(2 * d)?;
            let row = basis.row_mut(i);
            let products = row[d..].iter().zip(&digits).map(|(&x, &y)| i128::from(x as i64) * i128::from(y));
            row[last] = ((i128::from(row[last] as i64) << step) + products.sum::<i128>()) as f64;
        }
        basis.reduce(f64::INFINITY, control)?;
        if basis.bits(0..last) >= full
            || left == 0 && (0..=d).filter(|&i| basis.row(i)[last] != 0.0).count() <= 1
        {
            break;
        }
        // A new digit is multiplied by a whole row of steps.
        let length = basis.bits(last..last + 1).max(basis.bits(d..last) + d.ilog2() as usize + 2);
        step = ENTRY_BITS.saturating_sub(length).min(basis.step());
    }
    Ok((0..=d).map(|i| basis.row(i)[d..last].iter().map(|&x| Int::from(x as i64)).collect()).collect())
}

/// The product of two square matrices.
fn combine(steps: &[Vec<Int>], rows: &[Vec<Int>], control: &Control) -> Result<Vec<Vec<Int>>> {
    let entry = |steps: &[Int], j: usize| {
        control.tick(rows.len() * integer::product_cost(64, integer::bits(&rows[0][j])))?;
        Ok(integer::sum_of_products(steps.iter().zip(rows.iter().map(|row| &row[j]))))
    };
    steps.iter().map(|steps| (0..rows.len()).map(|j| entry(steps, j)).collect()).collect()
}

/// A step of Euclid's algorithm on the two longest values, for where leading bits do not show the quotient.
fn divide_longest(rows: &mut [Vec<Int>], control: &Control) -> Result<()> {
    let d = rows.len() - 1;
    for end in [d, d - 1] {
        let longest = (0..=end).max_by_key(|&i| integer::abs(&rows[i][d])).unwrap_or(end);
        rows.swap(longest, end);
    }
    let (others, longest) = rows.split_at_mut(d);
    let quotient = &longest[0][d] / &others[d - 1][d];
    for (y, x) in longest[0].iter_mut().zip(&others[d - 1]) {
        control.tick(2 * integer::product_cost(integer::bits(&quotient), integer::bits(x)))?;
        *y -= &quotient * x;
    }
    Ok(())
}
