//! Evaluation at a geometric progression (Demin and van der Hoeven, section 2.4).
//!
//! The values are power sums. They cost one product for each term and point, or, where both are many, the expansion of
//! one rational function.

use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::error::Result;
use crate::sparse::{Monomials, Sparse};
use crate::thresholds::{EXPANSION_LEAF, EXPANSION_LENGTH};

/// Terms between two ticks, and points that they go through at a time.
const TERMS: usize = 4096;
const POINTS: usize = 512;

/// `f` at the points `start·ratio^i`, for `i < count`.
pub fn evaluate_progression<F: Field>(
    field: &F,
    f: &Sparse<F::Elem>,
    start: &[F::Elem],
    ratio: &[F::Elem],
    count: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut weights = control.copy(&f.coefficients)?;
    scale_by_monomials(field, &mut weights, &f.monomials, start, control)?;
    let (mut nodes, mut values) = (control.vec(field.one(), f.len())?, control.vec(field.zero(), count)?);
    if count > 1 {
        scale_by_monomials(field, &mut nodes, &f.monomials, ratio, control)?;
    }
    control.record(|report| report.points += count as u64);
    if count.min(f.len()) >= EXPANSION_LENGTH {
        for (weights, nodes) in weights.chunks_mut(count).zip(nodes.chunks(count)) {
            let [numerator, denominator] = generating_function(field, weights, nodes, control)?;
            let inverse = dense::series_inverse(field, &denominator, count, control)?;
            field.add_each(&mut values, &dense::mul_low(field, &numerator, &inverse, count, control)?);
        }
        return Ok(values);
    }
    let mut sums = vec![field.zero(); count.min(POINTS)];
    for (weights, nodes) in weights.chunks_mut(TERMS).zip(nodes.chunks(TERMS)) {
        for values in values.chunks_mut(POINTS) {
            control.tick(values.len() * (1 + nodes.len() * field.cost() / 4))?;
            field.power_sums(&mut sums[..values.len()], weights, nodes);
            field.add_each(values, &sums[..values.len()]);
        }
    }
    Ok(values)
}

/// Multiplies each of `values` by the value of its monomial at `point`, whose coordinates may be 0.
pub fn scale_by_monomials<F: Field>(
    field: &F,
    values: &mut [F::Elem],
    monomials: &Monomials,
    point: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let (layout, high, mut digits) = (monomials.layout, monomials.ranges(control)?.1, Vec::new());
    // An exponent is cut into digits, so that no table of powers is longer than the polynomial.
    let bits = values.len().clamp(4, 2048).ilog2();
    for (variable, x) in point.iter().enumerate().filter(|&(variable, _)| high[variable] > 0) {
        let mut step = x.clone();
        for shift in (0..=high[variable].ilog2()).step_by(bits as usize) {
            let mut table = Vec::new();
            let mut power = field.one();
            for _ in 0..=(high[variable] >> shift).min((1 << bits) - 1) {
                let next = field.mul(&power, &step);
                table.push(std::mem::replace(&mut power, next));
            }
            step = power;
            for (values, words) in
                values.chunks_mut(TERMS).zip(monomials.words.chunks(TERMS * layout.words()))
            {
                control.tick(8 * values.len() * field.cost())?;
                digits.clear();
                digits.extend(
                    words
                        .chunks_exact(layout.words())
                        .map(|m| (layout.exponent(m, variable) >> shift) % (1 << bits)),
                );
                field.mul_gathered(values, &table, &digits);
            }
        }
    }
    Ok(())
}

/// The numerator and the denominator of `Σ weight/(1 − node·t)`, with as many coefficients as terms, and one more.
fn generating_function<F: Field>(
    field: &F,
    weights: &mut [F::Elem],
    nodes: &[F::Elem],
    control: &Control,
) -> Result<[Vec<F::Elem>; 2]> {
    let len = nodes.len();
    if len <= EXPANSION_LEAF {
        control.tick(len * len * field.cost() / 4)?;
        let (mut denominator, mut sums) =
            (dense::from_roots(field, nodes, control)?, vec![field.zero(); len]);
        denominator.reverse();
        field.power_sums(&mut sums, weights, nodes);
        return Ok([dense::mul_low(field, &sums, &denominator, len, control)?, denominator]);
    }
    let (left, right) = weights.split_at_mut(len / 2);
    let [a, b] = generating_function(field, left, &nodes[..len / 2], control)?;
    let [c, d] = generating_function(field, right, &nodes[len / 2..], control)?;
    let mut numerator = dense::mul(field, &a, &d, control)?;
    field.add_each(&mut numerator, &dense::mul(field, &c, &b, control)?);
    Ok([numerator, dense::mul(field, &b, &d, control)?])
}
