//! Which modular factors belong together, by linear algebra on logarithmic derivatives (Lecerf).
//!
//! For the lifted factors `fᵢ`, let `Hᵢ = f·∂ₜfᵢ/fᵢ`. Summed over the factors of a true factor, `t·Hᵢ` is a polynomial
//! within the Newton polygon of `f`. Each coefficient outside it is a linear equation that every true factor's vector
//! of zeros and ones satisfies. The polygon is often narrow at the top degrees in `t`, so the search begins there at a
//! low precision and widens both ways geometrically.
//!
//! With all degrees in `t` and a precision past `(2·deg_t − 1)·deg_u`, those vectors span the solutions in every
//! characteristic: a solution `μ` with sum `g` makes each resultant of `f` and `g − μᵢ·∂ₜf` vanish (Belabas, van Hoeij,
//! Klüners and Steel). That holds for `μ` over the whole field, so no descent to the prime field is needed. In large
//! characteristic the precision `2·deg_u + 1` is enough.

use super::expansion::Expansion;
use crate::control::Control;
use crate::dense::arithmetic::{scale, sub_from};
use crate::dense::matrix::combine;
use crate::dense::multiply::pow_low;
use crate::dense::{Lift, mul_window, series_inverse};
use crate::domain::{Field, FiniteField};
use crate::error::{Error, Result};

/// A wrong grouping survives the spare equations of the first round with a chance near two to the minus this.
const SPARE_BITS: usize = 12;

pub struct Recombination<'a, F: FiniteField> {
    field: &'a F,
    lift: Lift<F>,
    /// At `j`, the exponents of `u` that the polygon allows beside `t^(n − j)`: the least, and how many.
    ranges: Vec<Span>,
    solutions: Solutions<F::Elem>,
    /// The next round uses `j` from 1 to this.
    depth: usize,
    /// The next round has at least this many equations.
    equations: usize,
    /// The number of groups last offered.
    offered: usize,
}

impl<'a, F: FiniteField> Recombination<'a, F> {
    pub fn new(
        field: &'a F,
        expansion: &Expansion<F>,
        modular: &[Vec<F::Elem>],
        control: &Control,
    ) -> Result<Self> {
        let lift = Lift::new(field, modular, control)?
            .ok_or_else(|| Error::invalid("the image is not square-free"))?;
        let equations = modular.len() + 1 + SPARE_BITS.div_ceil(field.small_order().ilog2() as usize);
        Ok(Self {
            field,
            lift,
            ranges: ranges(field, expansion, control)?,
            solutions: Solutions::new(field, modular.len(), control)?,
            depth: equations.min(expansion.degree() - 1),
            equations,
            offered: usize::MAX,
        })
    }

    /// A partition of the modular factors, coarser than the last, such that each true factor is a union of groups.
    pub fn next_groups(
        &mut self,
        expansion: &mut Expansion<F>,
        control: &Control,
    ) -> Result<Vec<Vec<usize>>> {
        loop {
            let mut precision = self.lift.precision() * 5 / 4 + 1;
            let counts = self.ranges[1..=self.depth].iter().map(|range| range.count);
            while counts.clone().map(|count| precision.saturating_sub(count)).sum::<usize>() < self.equations
            {
                control.tick(self.depth)?;
                precision += 1;
            }
            expansion.drive(&mut self.lift, precision, control)?;
            self.impose(expansion, control)?;
            self.depth = (3 * self.depth).min(expansion.degree() - 1);
            self.equations *= 4;
            if self.solutions.dimension < self.offered
                && let Some(groups) = self.solutions.partition(self.field, control)?
            {
                self.offered = groups.len();
                return Ok(groups);
            }
        }
    }

    /// Imposes the equations of the present depth and precision, in at most `depth·deg_t` products of series.
    fn impose(&mut self, expansion: &Expansion<F>, control: &Control) -> Result<()> {
        let (field, precision, count) = (self.field, self.lift.precision(), self.solutions.unknowns);
        let depth = (1..=self.depth).rfind(|&j| self.ranges[j].count < precision).unwrap_or(0);
        let mut top = control.with_capacity((depth + 1) * precision)?;
        for j in 0..=depth {
            top.extend(expansion.shifted.column(field, expansion.degree() - j, control)?);
            top.resize((j + 1) * precision, field.zero());
        }
        let derivatives = (0..count).map(|i| self.logarithmic_derivative(i, &top, control));
        let derivatives = derivatives.collect::<Result<Vec<_>>>()?;
        let u = [expansion.point.clone(), field.one()];
        let u_inverse =
            if field.is_zero(&u[0]) { Vec::new() } else { series_inverse(field, &u, precision, control)? };
        let (mut equation, mut excess) = (control.vec(field.zero(), count)?, Vec::new());
        for j in (1..=depth).filter(|&j| self.ranges[j].count < precision) {
            let Span { least, count: allowed } = self.ranges[j];
            let divisor =
                pow_low(field, &u_inverse, least as u64, if least == 0 { 1 } else { precision }, control)?;
            let len = precision - allowed;
            control.resize(&mut excess, count * len, field.zero())?;
            for (excess, h) in excess.chunks_exact_mut(len).zip(&derivatives) {
                mul_window(field, excess, allowed, &h[j * precision..][..precision], &divisor, control)?;
            }
            for order in 0..len {
                equation
                    .iter_mut()
                    .zip(excess.chunks_exact(len))
                    .for_each(|(to, from)| to.clone_from(&from[order]));
                self.solutions.impose(field, &equation, control)?;
                if self.solutions.dimension == 1 {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// The top coefficients in `t` of `Hᵢ`, from those of `f`, each a series. With `gₗ` those of `fᵢ`, of degree `d`,
    /// `Hⱼ = d·fⱼ + Σ gₗ·((d − l)·fⱼ₋ₗ − Hⱼ₋ₗ)` over `l ≥ 1`.
    fn logarithmic_derivative(
        &self,
        index: usize,
        top: &[F::Elem],
        control: &Control,
    ) -> Result<Vec<F::Elem>> {
        let (field, precision) = (self.field, self.lift.precision());
        let degree = self.lift.coefficient(index, 0).len();
        let terms = degree.min(top.len() / precision - 1);
        let mut g = control.with_capacity(terms * precision)?;
        for l in 1..=terms {
            control.tick(precision)?;
            g.extend((0..precision).map(|order| self.lift.coefficient(index, order)[degree - l].clone()));
        }
        let multipliers: Vec<_> = (0..=terms).map(|l| field.small(l as i64 - degree as i64)).collect();
        let mut h = control.copy(top)?;
        scale(field, &mut h, &field.neg(&multipliers[0]), control)?;
        let (mut operand, mut term) =
            (control.vec(field.zero(), precision)?, control.vec(field.zero(), precision)?);
        for start in (precision..h.len()).step_by(precision) {
            let (known, row) = h.split_at_mut(start);
            let earlier = known.rchunks_exact(precision).zip(top[..start].rchunks_exact(precision));
            for ((g, multiplier), (h, f)) in g.chunks_exact(precision).zip(&multipliers[1..]).zip(earlier) {
                operand.clone_from_slice(h);
                field.add_scaled(&mut operand, multiplier, f);
                mul_window(field, &mut term, 0, g, &operand, control)?;
                sub_from(field, row, &term, control)?;
            }
        }
        Ok(h)
    }
}

/// Consecutive exponents.
#[derive(Clone, Copy)]
struct Span {
    least: usize,
    count: usize,
}

/// The exponents of `u` within the Newton polygon, for each degree in `t` from the top down to 1. At the point 0 a
/// power of `u` cannot be divided out of a series, so the polygon is extended down to the axis.
fn ranges<F: FiniteField>(field: &F, expansion: &Expansion<F>, control: &Control) -> Result<Vec<Span>> {
    let n = expansion.degree();
    let mut ends = control.vec(None, n + 1)?;
    for (exponent, row) in (0..).zip(expansion.rows.chunks_exact(n + 1)) {
        control.tick(2 * n)?;
        for (end, _) in ends.iter_mut().zip(row.iter().rev()).filter(|(_, c)| !field.is_zero(c)) {
            end.get_or_insert([-exponent, exponent])[1] = exponent;
        }
    }
    let (below, above) = (upper_hull(&ends, 0, control)?, upper_hull(&ends, 1, control)?);
    let least = below.iter().map(|&below| if field.is_zero(expansion.point) { 0 } else { -below });
    Ok(least
        .zip(above)
        .map(|(least, most)| Span { least: least as usize, count: (most + 1 - least) as usize })
        .collect())
}

/// The upper convex hull of the points `(j, ends[j][side])`, rounded down, at each `j` up to the last point.
fn upper_hull(ends: &[Option<[i64; 2]>], side: usize, control: &Control) -> Result<Vec<i64>> {
    let mut vertices: Vec<(i64, i64)> = control.with_capacity(ends.len())?;
    for (x, y) in (0..).zip(ends).filter_map(|(x, end)| Some((x, (*end)?[side]))) {
        while matches!(vertices[..], [.., a, b] if (b.1 - a.1) * (x - a.0) <= (y - a.1) * (b.0 - a.0)) {
            vertices.pop();
        }
        vertices.push((x, y));
    }
    let mut hull = control.with_capacity(ends.len())?;
    hull.push(vertices[0].1);
    for (a, b) in vertices.iter().zip(&vertices[1..]) {
        hull.extend((1..=b.0 - a.0).map(|step| a.1 + ((b.1 - a.1) * step).div_euclid(b.0 - a.0)));
    }
    Ok(hull)
}

/// The solutions of the equations so far. Row `i` expresses unknown `i` in those that are still free.
struct Solutions<E> {
    unknowns: usize,
    dimension: usize,
    /// The stride is `unknowns`; the first `dimension` columns count.
    rows: Vec<E>,
    residual: Vec<E>,
}

impl<E: Clone> Solutions<E> {
    fn new<F: Field<Elem = E>>(field: &F, unknowns: usize, control: &Control) -> Result<Self> {
        let mut rows = control.vec(field.zero(), unknowns * unknowns)?;
        rows.iter_mut().step_by(unknowns + 1).for_each(|entry| *entry = field.one());
        Ok(Self { unknowns, dimension: unknowns, rows, residual: control.vec(field.zero(), unknowns)? })
    }

    fn impose<F: Field<Elem = E>>(&mut self, field: &F, equation: &[E], control: &Control) -> Result<()> {
        let residual = &mut self.residual[..self.dimension];
        combine(field, residual, equation, &self.rows, self.unknowns, control)?;
        let Some(pivot) = residual.iter().rposition(|c| !field.is_zero(c)) else { return Ok(()) };
        let factor = field.neg(&field.inv(&residual[pivot]));
        self.dimension -= 1;
        for row in self.rows.chunks_exact_mut(self.unknowns) {
            control.tick((pivot + 10) * field.cost())?;
            if !field.is_zero(&row[pivot]) {
                let multiple = field.mul(&row[pivot], &factor);
                field.add_scaled(&mut row[..pivot], &multiple, &residual[..pivot]);
            }
            row.swap(pivot, self.dimension);
        }
        Ok(())
    }

    /// The unknowns grouped by the free one that they equal, if each equals one.
    fn partition<F: Field<Elem = E>>(&self, field: &F, control: &Control) -> Result<Option<Vec<Vec<usize>>>> {
        let mut groups = control.vec(Vec::new(), self.dimension)?;
        for (unknown, row) in self.rows.chunks_exact(self.unknowns).enumerate() {
            control.tick(self.dimension)?;
            let mut terms = row[..self.dimension].iter().enumerate().filter(|(_, c)| !field.is_zero(c));
            match (terms.next(), terms.next()) {
                (Some((free, c)), None) if field.is_one(c) => groups[free].push(unknown),
                _ => return Ok(None),
            }
        }
        Ok(Some(groups))
    }
}
