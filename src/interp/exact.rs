//! The image of an integer polynomial at an integer point, exactly and in one pass.
//!
//! A bound on the image gives a number of words, and all arithmetic wraps at that width.

use super::Tagged;
use super::image::Pass;
use super::tables::{Digits, Group};
use crate::control::{Control, Stage};
use crate::domain::price;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::limits;
use crate::sparse::{BLOCK, Form, Number, Support, for_bits};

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
        + price::max_bits(coefficients, control)?
        + coefficients.len().ilog2() as usize
        + 1;
    limits::check("the bits of an integer image", bits as u128, limits::IMAGE_BITS.into())?;
    control.ask((tagged.ecart + 1).saturating_mul(bits / 16))?;
    for_bits!(bits, sums(tagged, (support, digits), coefficients, point, bits, control))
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

/// The magnitudes of the monomials of one group of variables.
struct Table<N> {
    /// Those that fit a word, as nearly all that occur do; 0 for the others.
    words: Vec<u64>,
    /// The powers of each digit.
    powers: Vec<Vec<N>>,
}

impl<N: Number> Table<N> {
    fn new(group: &Group, point: &[Int], control: &Control) -> Result<Self> {
        let mut table = Self { words: control.with_capacity(group.size)?, powers: Vec::new() };
        table.words.push(1);
        for digit in &group.digits {
            let base = integer::abs(&point[digit.variable]);
            let word =
                u64::try_from(&base).ok().and_then(|base| base.checked_pow(1 << digit.shift)).unwrap_or(0);
            control.tick(2 * group.size)?;
            for entry in 0..table.words.len() * (digit.size - 1) {
                table.words.push(table.words[entry].checked_mul(word).unwrap_or(0));
            }
            let step =
                (0..digit.shift).try_fold(N::new(&base, false), |step, _| product(&step, &step, control))?;
            let mut powers = vec![N::new(&Int::ONE, false)];
            for power in 1..digit.size {
                powers.push(product(&powers[power - 1], &step, control)?);
            }
            table.powers.push(powers);
        }
        Ok(table)
    }

    #[inline(always)]
    fn multiply(&self, value: &mut N, mut index: u32, control: &Control) -> Result<()> {
        if let word @ 1.. = self.words[index as usize] {
            *value *= word;
            return Ok(());
        }
        for powers in &self.powers {
            *value = product(value, &powers[(index % powers.len() as u32) as usize], control)?;
            index /= powers.len() as u32;
        }
        Ok(())
    }
}

fn product<N: Number>(a: &N, b: &N, control: &Control) -> Result<N> {
    let mut product = N::zero();
    product.add_product(a, b, control)?;
    Ok(product)
}

fn sums<N: Number + Send + Sync>(
    tagged: &Tagged,
    (support, digits): (&Support, &Digits),
    coefficients: &[Int],
    point: &[Int],
    bits: usize,
    control: &Control,
) -> Result<Vec<Int>> {
    let tables = digits.groups.iter().map(|group| Table::<N>::new(group, point, control));
    let tables = tables.collect::<Result<Vec<_>>>()?;
    // Its parity is the sign of a monomial.
    let negatives: Vec<i64> = point.iter().map(|n| integer::is_negative(n).into()).collect();
    let mut sign = Form::weight(support.monomials.layout, &negatives);
    sign.constant = -negatives.iter().zip(&support.low).map(|(n, &low)| n * i64::from(low)).sum::<i64>();
    let (terms, cost) = (coefficients.len(), (2 + digits.groups()) * (2 + bits / 128));
    let parts = control.fold(
        terms.div_ceil(BLOCK),
        terms * cost,
        &|control| Pass::new(support.monomials, control.vec(N::zero(), tagged.ecart + 1)?, control),
        &|Pass { sums, columns, indices, values }, block, control| {
            let start = block * BLOCK;
            control.tick(BLOCK * cost)?;
            control.ask(BLOCK.min(terms) * (bits / 8))?;
            columns.load(support.monomials, start);
            sign.apply_narrow(columns, indices);
            values.clear();
            values.extend(
                coefficients[start..].iter().zip(&*indices).map(|(c, sign)| N::new(c, sign & 1 == 1)),
            );
            for (group, table) in digits.groups.iter().zip(&tables) {
                group.index.apply_narrow(columns, indices);
                for (value, &index) in values.iter_mut().zip(&*indices) {
                    table.multiply(value, index, control)?;
                }
            }
            columns.load(tagged.support.monomials, start);
            tagged.depth.apply_narrow(columns, indices);
            values.iter().zip(&*indices).for_each(|(value, &depth)| sums[depth as usize] += value);
            Ok(())
        },
    )?;
    let mut image = control.vec(Int::ZERO, tagged.ecart + 1)?;
    for Pass { sums, .. } in parts {
        for (coefficient, sum) in image.iter_mut().rev().zip(sums) {
            *coefficient += sum.to_int();
            control.tick(20 + integer::bits(coefficient) / 32)?;
        }
    }
    Ok(image)
}
