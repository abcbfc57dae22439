//! Evaluation and interpolation on a lower set: the points of a box up to a total degree.
//!
//! A Vandermonde matrix is a lower times an upper triangle, by way of Newton's basis, and either triangle maps a
//! lower set to itself. So a polynomial on `N` points in `n` variables becomes its values on as many points by `2n`
//! passes, each a triangular product along one variable. A box would need `n!` times the points of a simplex.
//!
//! For a pass, the points are laid out in rows by their exponent in its variable, and within a row by the degree of
//! the rest. Each row then lines up with the beginning of the row before, and the work is on long slices.

use super::shape::{by_degree, for_each_point};
use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;

/// Columns that a pass gathers at a time.
const TILE: usize = 256;

pub struct Grid {
    total: usize,
    axes: Vec<Axis>,
    /// For each point in ascending lex order, its place in the order of the last axis, in which arrays rest.
    home: Vec<u32>,
}

struct Axis {
    degree: usize,
    /// Where each row starts.
    starts: Vec<usize>,
    /// For each `s`, the points of a row whose other exponents add up to less than `s`.
    below: Vec<usize>,
    /// For each place, the place of the same point in the order of the axis before.
    sources: Vec<u32>,
    /// For each `s`, the sum over `r < s` of the points of the later axes with a degree up to `r`.
    ranks: Vec<u32>,
}

/// Four square matrices for one axis, by rows.
pub struct Triangles<E> {
    to_newton: Vec<E>,
    to_values: Vec<E>,
    from_values: Vec<E>,
    from_newton: Vec<E>,
}

impl Grid {
    /// A grid on at least one axis.
    pub fn new(degrees: &[usize], total: usize, control: &Control) -> Result<Self> {
        let running = |counts: Vec<usize>| -> Vec<usize> {
            let sums =
                counts.into_iter().scan(0, |sum, count| Some(*sum + count).inspect(|&next| *sum = next));
            std::iter::once(0).chain(sums).collect()
        };
        let len = by_degree(degrees.iter().copied(), total).iter().sum();
        let (mut axes, mut next_places) = (Vec::new(), Vec::new());
        for (axis, &degree) in degrees.iter().enumerate() {
            let others = degrees[..axis].iter().chain(&degrees[axis + 1..]).copied();
            let below = running(by_degree(others, total));
            let starts = running((0..=degree).map(|row| below[total + 1 - row]).collect());
            let later = running(by_degree(degrees[axis + 1..].iter().copied(), total)).split_off(1);
            let ranks = running(later).into_iter().map(|rank| rank as u32).collect();
            let places = starts
                .iter()
                .flat_map(|start| below[..=total].iter().map(move |below| (start + below) as u32));
            next_places.push(places.collect::<Vec<_>>());
            control.tick((degree + degrees.len()) * total)?;
            axes.push(Axis { degree, starts, below, sources: control.vec(0, len)?, ranks });
        }
        let (mut home, mut rank) = (control.vec(0, len)?, len);
        for_each_point(degrees, total, control, |point, sum| {
            let (mut first, mut before) = (None, 0);
            for ((axis, next_places), &exponent) in axes.iter_mut().zip(&mut next_places).zip(point) {
                let place = &mut next_places[exponent * total + sum];
                axis.sources[*place as usize] = before;
                before = *place;
                *place += 1;
                first.get_or_insert(before);
            }
            rank -= 1;
            (axes[0].sources[first.unwrap_or(0) as usize], home[rank]) = (before, before);
        })?;
        Ok(Self { total, axes, home })
    }

    pub fn len(&self) -> usize {
        self.home.len()
    }

    /// The number of points before one, in ascending lex order, is the sum of this over the axes: for `exponent` on
    /// `axis`, where the exponents before it add up to `used`.
    #[inline(always)]
    pub fn rank(&self, axis: usize, used: u32, exponent: u32) -> u32 {
        let (ranks, left) = (&self.axes[axis].ranks, self.total + 1 - used as usize);
        ranks[left].wrapping_sub(ranks[left - exponent as usize])
    }

    #[inline(always)]
    pub fn place(&self, rank: u32) -> u32 {
        self.home[rank as usize]
    }

    /// The matrices for random coordinates. The field has at least twice as many elements as an axis has points.
    pub fn triangles<F: FiniteField>(&self, field: &F, control: &Control) -> Result<Vec<Triangles<F::Elem>>> {
        self.axes.iter().map(|axis| Triangles::new(field, axis.degree + 1, control)).collect()
    }

    /// Replaces the coefficients of a polynomial of at most this total `degree` by its values.
    pub fn evaluate<F: FiniteField>(
        &self,
        field: &F,
        triangles: &[Triangles<F::Elem>],
        [array, spare]: [&mut Vec<F::Elem>; 2],
        degree: usize,
        control: &Control,
    ) -> Result<()> {
        for (axis, triangles) in self.axes.iter().zip(triangles) {
            axis.pass(field, &triangles.to_newton, Triangle::Upper, [degree; 2], [array, spare], control)?;
        }
        for (axis, triangles) in self.axes.iter().zip(triangles) {
            axis.pass(
                field,
                &triangles.to_values,
                Triangle::Lower,
                [degree, self.total],
                [array, spare],
                control,
            )?;
        }
        Ok(())
    }

    /// Replaces values by the coefficients of the one polynomial on the grid that has them.
    pub fn interpolate<F: FiniteField>(
        &self,
        field: &F,
        triangles: &[Triangles<F::Elem>],
        [array, spare]: [&mut Vec<F::Elem>; 2],
        control: &Control,
    ) -> Result<()> {
        for (axis, triangles) in self.axes.iter().zip(triangles) {
            axis.pass(
                field,
                &triangles.from_values,
                Triangle::Lower,
                [self.total; 2],
                [array, spare],
                control,
            )?;
        }
        for (axis, triangles) in self.axes.iter().zip(triangles) {
            axis.pass(
                field,
                &triangles.from_newton,
                Triangle::Upper,
                [self.total; 2],
                [array, spare],
                control,
            )?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Triangle {
    Lower,
    Upper,
}

impl Axis {
    /// Multiplies `array` by `matrix` along this axis, and leaves it in this axis's order. Rows past `last` are zero
    /// before, and points past the total degree `total` are zero before and after.
    fn pass<F: FiniteField>(
        &self,
        field: &F,
        matrix: &[F::Elem],
        triangle: Triangle,
        [last, total]: [usize; 2],
        [array, spare]: [&mut Vec<F::Elem>; 2],
        control: &Control,
    ) -> Result<()> {
        let (size, last) = (self.degree + 1, last.min(self.degree));
        let length = |row: usize| self.below[(total + 1).saturating_sub(row)];
        let stride = TILE.min(length(0));
        let mut tile = control.vec(field.zero(), (last + 1) * stride)?;
        for column in (0..length(0)).step_by(stride) {
            let rows = (0..size).take_while(|&row| length(row) > column).count();
            let width = |row: usize| stride.min(length(row) - column);
            let inputs = rows.min(last + 1);
            for (row, cells) in tile.chunks_mut(stride).enumerate().take(inputs) {
                let (cells, padding) = cells.split_at_mut(width(row));
                let sources = &self.sources[self.starts[row] + column..];
                cells
                    .iter_mut()
                    .zip(sources)
                    .for_each(|(cell, &source)| cell.clone_from(&array[source as usize]));
                if triangle == Triangle::Upper {
                    padding.fill(field.zero());
                }
            }
            for row in 0..rows {
                let used = if triangle == Triangle::Upper { row..inputs } else { 0..inputs.min(row + 1) };
                let out = &mut spare[self.starts[row] + column..][..width(row)];
                control.tick(out.len() * (2 + used.len()) * field.cost())?;
                field.combine_rows(
                    out,
                    &matrix[row * size..][used.clone()],
                    &tile[used.start * stride..],
                    stride,
                );
            }
        }
        for row in 0..size {
            for piece in spare[self.starts[row] + length(row)..self.starts[row + 1]].chunks_mut(1 << 16) {
                control.tick(piece.len())?;
                piece.fill(field.zero());
            }
        }
        std::mem::swap(array, spare);
        Ok(())
    }
}

impl<E: Clone + PartialEq> Triangles<E> {
    /// Newton's basis is `N_j = (t − x_0)…(t − x_(j−1))`, for `size` distinct points `x`.
    fn new<F: FiniteField<Elem = E>>(field: &F, size: usize, control: &Control) -> Result<Self> {
        let mut x = Vec::with_capacity(size);
        while x.len() < size {
            let point = field.random(control);
            if !x.contains(&point) {
                x.push(point);
            }
        }
        let square = || control.vec(field.zero(), size * size);
        let (mut to_newton, mut to_values, mut from_values, mut from_newton) =
            (square()?, square()?, square()?, square()?);
        (to_newton[0], from_newton[0]) = (field.one(), field.one());
        for k in 0..size {
            control.tick(50 * size * field.cost())?;
            for j in (0..=k).filter(|_| k > 0) {
                // t·N_j = N_(j+1) + x_j·N_j, read once for the powers of t and once for the basis.
                let diagonal = |m: &[E]| if j > 0 { m[(j - 1) * size + k - 1].clone() } else { field.zero() };
                let at = j * size + k;
                to_newton[at] = field.add(&diagonal(&to_newton), &field.mul(&x[j], &to_newton[at - 1]));
                from_newton[at] =
                    field.sub(&diagonal(&from_newton), &field.mul(&x[k - 1], &from_newton[at - 1]));
            }
            // Row j of the divided differences has the inverses of Π (x_k − x_m) over m ≤ j, m ≠ k.
            let mut product = field.one();
            for j in 0..size {
                if j <= k {
                    to_values[k * size + j] = product.clone();
                }
                if j != k {
                    product = field.mul(&product, &field.sub(&x[k], &x[j]));
                }
            }
            let mut inverse = field.inv(&product);
            for j in (k..size).rev() {
                let next = field.mul(&inverse, &field.sub(&x[k], &x[j]));
                from_values[j * size + k] = std::mem::replace(&mut inverse, next);
            }
        }
        Ok(Self { to_newton, to_values, from_values, from_newton })
    }
}
