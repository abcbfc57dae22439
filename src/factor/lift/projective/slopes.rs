//! Bivariate Hensel lifting from the edges of a Newton polygon (sections 7.2 and 7.4).
//!
//! A polynomial is the list of its cells, column by column. On each edge, the known part of a factor lifts to a monic
//! factor over `K((t))`, one grade at a time. The product of these, times the leading coefficient of the input, is a
//! polynomial, and its primitive part is the factor. An edge costs about the square of the number of cells.

use super::polygon::{Edge, Polygon};
use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::error::Result;
use crate::modular::{Attempt, Unlucky};

/// The primitive factor of `cells` that has these monic parts, as polynomials in `x`, on edges listed from left to right.
/// If there is no such factor, the answer does not divide the input.
pub fn lift<F: Field>(
    field: &F,
    polygon: &Polygon,
    cells: &[F::Elem],
    parts: &[(Edge, Vec<F::Elem>)],
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    // Going leftward, the border of the product stays among the rows, and is right for as many rows above it.
    let (rows, stride) = (polygon.rows, 4 * polygon.rows);
    let mut product = control.copy(&cells[cells.len() - rows..])?;
    for (edge, part) in parts.iter().rev() {
        let (series, degree) = (lift_on_edge(field, polygon, cells, edge, part, control)?, part.len() - 1);
        let floor = |column| ceiling(edge.rise * (column as i64 - degree as i64), edge.run);
        let (lowest, mut factor) = (floor(0).min(0), control.vec(field.zero(), part.len() * stride)?);
        for (column, entries) in series.chunks(rows).enumerate() {
            let start = column * stride + (floor(column) - lowest) as usize;
            factor[start..]
                .iter_mut()
                .zip(entries.iter().rev())
                .for_each(|(cell, entry)| cell.clone_from(entry));
        }
        let columns = product.len().div_ceil(stride) + degree;
        product = dense::mul_low(field, &product, &factor, columns * stride, control)?;
        for column in product.chunks_mut(stride) {
            column.rotate_left(lowest.unsigned_abs() as usize);
            column[2 * rows..].fill(field.zero());
        }
    }
    Ok(primitive_part(field, &product, stride, rows, control)?)
}

fn ceiling(numerator: i64, denominator: i64) -> i64 {
    -(-numerator).div_euclid(denominator)
}

/// The monic factor with this part on the edge: for each column its first cells on or above the edge, the highest first.
fn lift_on_edge<F: Field>(
    field: &F,
    polygon: &Polygon,
    cells: &[F::Elem],
    edge: &Edge,
    part: &[F::Elem],
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    let (rows, columns, degree) = (polygon.rows, polygon.columns, part.len() - 1);
    let line = |column: usize| edge.run * edge.row + edge.rise * (column as i64 - edge.column);
    let own: Vec<i64> = (0..=degree).map(|c| ceiling(line(c) - line(degree), edge.run)).collect();
    let others: Vec<i64> = (degree..columns).map(|c| ceiling(line(c), edge.run)).collect();
    let mut factor = control.vec(field.zero(), own.len() * rows)?;
    let mut cofactor = control.vec(field.zero(), others.len() * rows)?;
    let (mut error, mut rest, mut inverse) = (control.vec(field.zero(), columns)?, Vec::new(), Vec::new());
    for grade in 0..=edge.run * (rows as i64 - 1) {
        control.tick(4 * columns)?;
        error.fill(field.zero());
        for column in (0..columns).filter(|&column| (grade + line(column)) % edge.run == 0) {
            control.tick(degree * (20 + rows * field.cost()))?;
            let row = (grade + line(column)) / edge.run;
            if (0..rows as i64).contains(&row) {
                error[column].clone_from(&cells[column * rows + row as usize]);
            }
            for left in (column + 1).saturating_sub(others.len())..=degree.min(column) {
                if let Ok(height) = usize::try_from(row - own[left] - others[column - left]) {
                    let known = field.dot(
                        &factor[(left + 1) * rows - 1 - height..][..=height],
                        &cofactor[(column - left) * rows..][..=height],
                    );
                    error[column] = field.sub(&error[column], &known);
                }
            }
        }
        let error = dense::trimmed(field, &error);
        let (new, other) = if grade == 0 {
            rest = dense::quotient(field, error, part, control)?;
            inverse = dense::inverse_mod(field, &rest, part, control)?.ok_or(Unlucky::Point)?;
            (part.to_vec(), rest.clone())
        } else if error.is_empty() {
            continue;
        } else {
            let new = dense::rem(field, &dense::mul(field, error, &inverse, control)?, part, control)?;
            let left = dense::sub(field, error, &dense::mul(field, &new, &rest, control)?);
            (new, dense::quotient(field, &left, part, control)?)
        };
        // The columns of other grades at this height hold 0 here, and must keep what they have.
        let height = (grade / edge.run) as usize;
        for (entries, values) in [(&mut factor[rows - 1 - height..], new), (&mut cofactor[height..], other)] {
            let pairs = entries.iter_mut().step_by(rows).zip(values);
            pairs.filter(|(_, value)| !field.is_zero(value)).for_each(|(entry, value)| *entry = value);
        }
    }
    Ok(factor)
}

/// The first `rows` cells of each column, divided by their gcd as polynomials in `t`.
fn primitive_part<F: Field>(
    field: &F,
    cells: &[F::Elem],
    stride: usize,
    rows: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let columns = || cells.chunks(stride).map(|column| dense::trimmed(field, &column[..rows]));
    let content =
        columns().try_fold(Vec::new(), |content, column| dense::gcd(field, &content, column, control))?;
    let mut primitive = control.with_capacity(cells.len() / stride * rows)?;
    for (index, column) in columns().enumerate() {
        primitive.resize(index * rows, field.zero());
        primitive.extend(dense::quotient(field, column, &content, control)?);
    }
    dense::trim(field, &mut primitive);
    Ok(primitive)
}
