//! The image of an integer polynomial at an integer point, exactly and in one pass.
//!
//! A bound on the image gives a number of words, and all arithmetic wraps at that width.

use super::Tagged;
use super::tables::Digits;
use crate::control::{Control, Stage};
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::sparse::{self, BLOCK, Columns, Number, Support, for_bits};
use crate::{limits, thresholds};

/// The coefficients in the tagging variable, constant first, once the monomial content is gone.
/// The coordinates of `point` are not zero, and fit a word.
pub fn integer_image(
    tagged: &Tagged,
    coefficients: &[Int],
    point: &[Int],
    control: &Control,
) -> Result<Vec<Int>> {
    let _stage = control.stage(Stage::Evaluate);
    // A variable that is cut into digits keeps its valuation in the tables.
    let (shifted, own);
    let (mut support, mut digits) = (tagged.support, &tagged.digits);
    if !digits.ignores_valuations {
        shifted = support.without_content(control)?;
        let support_of_shifted = Support::new(&shifted, control)?;
        own = (Digits::new(&support_of_shifted), support_of_shifted);
        (digits, support) = (&own.0, &own.1);
    }
    let bits = monomial_bits(support, point, control)?
        + sparse::max_bits(coefficients, control)?
        + coefficients.len().ilog2() as usize
        + 1;
    limits::check("the bits of an integer image", bits as u128, limits::IMAGE_BITS.into())?;
    control.ask((tagged.ecart + 1).saturating_mul(bits / 16))?;
    for_bits!(bits, sums(tagged, (support, digits), coefficients, point, control))
}

/// A bound on the bits of the value of a monomial.
fn monomial_bits(support: &Support, point: &[Int], control: &Control) -> Result<usize> {
    const FRACTION: f64 = 16.0;
    let logarithm = |n: &Int| integer::limbs(n).1.first().map_or(0.0, |&n| (n as f64).log2());
    let sizes: Vec<i64> = point.iter().map(|n| (logarithm(n) * FRACTION) as i64 + 1).collect();
    let exponents = support.monomials.exponents(0);
    let first =
        exponents.iter().zip(&support.low).zip(&sizes).map(|((e, low), size)| i64::from(e - low) * size);
    Ok((support.extent(&sizes, control)?.top.weight + first.sum::<i64>()) as usize / FRACTION as usize + 1)
}

#[inline(always)]
fn product<N: Number>(a: &N, b: &N, control: &Control) -> Result<N> {
    let mut product = N::ZERO;
    product.add_product(a, b, control)?;
    Ok(product)
}

fn sums<N: Number + Send + Sync>(
    tagged: &Tagged,
    (support, digits): (&Support, &Digits),
    coefficients: &[Int],
    point: &[Int],
    control: &Control,
) -> Result<Vec<Int>> {
    let mut tables = Vec::new();
    for group in &digits.groups {
        let mut table = control.with_capacity(group.size)?;
        table.push(N::new(&Int::ONE, false));
        for digit in &group.digits {
            let (base, below) = (N::new(&point[digit.variable], false), table.len());
            let step = (0..digit.shift).try_fold(base, |step, _| product(&step, &step, control))?;
            for entry in 0..below * (digit.size - 1) {
                table.push(product(&table[entry], &step, control)?);
            }
        }
        tables.push(table);
    }
    let (terms, cost) = (coefficients.len(), 4 * digits.groups());
    let share = terms
        .div_ceil(control.threads_for(terms * cost))
        .max(thresholds::CHUNK_TERMS)
        .next_multiple_of(BLOCK);
    let parts = control.map((0..terms).step_by(share), terms * cost, |first, control| {
        let mut sums = control.vec(N::ZERO, tagged.ecart + 1)?;
        let (mut columns, mut indices, mut values) =
            (Columns::new(support.monomials, control)?, Vec::new(), Vec::new());
        for start in (first..terms.min(first + share)).step_by(BLOCK) {
            control.tick(BLOCK * cost)?;
            columns.load(support.monomials, start);
            values.clear();
            for (group, table) in digits.groups.iter().zip(&tables) {
                group.index.apply_narrow(&columns, &mut indices);
                if values.is_empty() {
                    values.extend(indices.iter().map(|&index| table[index as usize].clone()));
                    continue;
                }
                for (value, &index) in values.iter_mut().zip(&indices) {
                    *value = product(value, &table[index as usize], control)?;
                }
            }
            columns.load(tagged.support.monomials, start);
            tagged.depth.apply_narrow(&columns, &mut indices);
            for ((value, &depth), c) in values.iter().zip(&indices).zip(&coefficients[start..]) {
                sums[depth as usize].add_product(value, &N::new(c, false), control)?;
            }
        }
        Ok(sums)
    })?;
    let mut image = control.vec(Int::ZERO, tagged.ecart + 1)?;
    for sums in parts {
        for (coefficient, sum) in image.iter_mut().rev().zip(sums) {
            *coefficient += sum.to_int();
            control.tick(20 + integer::bits(coefficient) / 32)?;
        }
    }
    Ok(image)
}
