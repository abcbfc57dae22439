//! A random point, and the value there of each term of one or two polynomials without their monomial contents.
//!
//! Variables are taken in groups, each with one table of all its monomials, so a term costs one product for each group.
//! The sums of the terms that use each entry of a table then give the images along all the variables of its group.

use std::iter::StepBy;
use std::ops::Range;

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;
use crate::sparse::{Form, Monomials, Support};
use crate::thresholds::{POINT_TABLE_ENTRIES, POINT_TABLE_SHARE};

/// Terms that a pass treats at once.
pub const STRIP: usize = 256;

/// A variable that occurs in one polynomial at least.
#[derive(Clone, Copy)]
pub struct Axis {
    pub variable: usize,
    /// The coefficients of the longest image along it.
    pub size: usize,
    /// Its step in the table of its group.
    pub stride: usize,
}

pub struct Group {
    /// Its axes, of those of the point.
    pub axes: Range<usize>,
    /// Its part of the tables; empty for a variable whose degree is too high for a table.
    pub entries: Range<usize>,
    /// The place of a monomial within that part, for each polynomial.
    index: [Form; 2],
}

pub struct Point<E> {
    pub axes: SmallVec<[Axis; 8]>,
    /// One for each axis, and none zero.
    coordinates: SmallVec<[E; 8]>,
    pub groups: SmallVec<[Group; 3]>,
    tables: Vec<E>,
}

impl<E: Clone> Point<E> {
    /// Every variable that all the supports have gets a table. The one that is `apart` shares its group with no other,
    /// and the other groups are small enough for a sum for each entry and each power of it.
    #[inline]
    pub fn random<F: FiniteField<Elem = E>>(
        field: &F,
        supports: &[&Support],
        apart: Option<usize>,
        control: &Control,
    ) -> Result<Self> {
        let (axes, coordinates, groups, tables) = Default::default();
        let mut point = Self { axes, coordinates, groups, tables };
        let terms: usize = supports.iter().map(|support| support.monomials.len()).sum();
        let longest = match apart {
            Some(apart) => terms / POINT_TABLE_SHARE / (supports[0].range(apart) as usize + 1) * 2,
            None => (terms / POINT_TABLE_SHARE).max(POINT_TABLE_ENTRIES.0),
        };
        let longest = longest.min(POINT_TABLE_ENTRIES.1);
        for variable in 0..supports[0].low.len() {
            let [a, b] = [0, supports.len() - 1].map(|side| supports[side].range(variable));
            if a.max(b) > 0 {
                let size = a.max(b) as usize + 1;
                let before = point.axes.last().map(|axis| axis.variable);
                let is_new = apart == Some(variable) || apart == before;
                let has_table = a.min(b) > 0 || size <= 16 * terms;
                point.add_axis(supports, variable, size, has_table, if is_new { 0 } else { longest });
                point.coordinates.push(field.random_nonzero(control));
            }
        }
        point.tables = control.with_capacity(point.entries())?;
        for group in point.groups.iter().filter(|group| !group.entries.is_empty()) {
            point.tables.push(field.one());
            for axis in group.axes.clone() {
                let (step, size) = (&point.coordinates[axis], point.axes[axis].size);
                extend_by_powers(field, &mut point.tables, group.entries.start, step, size, control)?;
            }
        }
        Ok(point)
    }

    fn add_axis(
        &mut self,
        supports: &[&Support],
        variable: usize,
        size: usize,
        has_table: bool,
        longest: usize,
    ) {
        let fits = |group: &Group| has_table && (1..=longest).contains(&(group.entries.len() * size));
        if !self.groups.last().is_some_and(fits) {
            let (axis, entry) = (self.axes.len(), self.entries());
            let entries = entry..entry + usize::from(has_table);
            self.groups.push(Group { axes: axis..axis, entries, index: Default::default() });
        }
        let group = self.groups.last_mut().expect("there is a group");
        let stride = group.entries.len().max(1);
        for (index, support) in group.index.iter_mut().zip(supports) {
            index.add_exponent(support.monomials.layout, variable, support.low[variable], stride as i32);
        }
        (group.axes.end, group.entries.end) =
            (group.axes.end + 1, group.entries.start + group.entries.len() * size);
        self.axes.push(Axis { variable, size, stride });
    }

    /// The entries of all the tables.
    pub fn entries(&self) -> usize {
        self.groups.last().map_or(0, |group| group.entries.end)
    }

    pub fn coordinate(&self, variable: usize) -> &E {
        &self.coordinates[self.axes.partition_point(|axis| axis.variable < variable)]
    }

    /// Multiplies up to `STRIP` values by the `monomials` from `start`, which are the support on `side`. Leaves in
    /// `indices` a row for each group, as long as `values`, with the places of the monomials in its table.
    pub fn multiply<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        (side, monomials): (usize, &Monomials),
        start: usize,
        values: &mut [E],
        indices: &mut [u32],
        control: &Control,
    ) -> Result<()> {
        control.tick(3 * values.len() * self.groups.len() * field.cost())?;
        for (group, indices) in self.groups.iter().zip(indices.chunks_exact_mut(values.len())) {
            group.index[side].apply_from(monomials, start, indices);
            if !group.entries.is_empty() {
                field.mul_gathered(values, &self.tables[group.entries.clone()], indices);
                continue;
            }
            for (value, &exponent) in values.iter_mut().zip(&*indices) {
                control.tick(64 * field.cost())?;
                *value = field.mul(value, &field.pow(&self.coordinates[group.axes.start], exponent.into()));
            }
        }
        Ok(())
    }
}

impl Axis {
    /// From `width` sums for each entry of its group, adds up `width` for each of its first powers, as many as fit `out`.
    #[inline]
    pub fn project<F: FiniteField>(&self, field: &F, out: &mut [F::Elem], sums: &[F::Elem], width: usize) {
        let run = self.stride * width;
        for period in sums.chunks(run * self.size) {
            for offset in (0..run).step_by(width) {
                for (power, out) in out.chunks_exact_mut(width).enumerate() {
                    let sums = &period[offset + power * run..];
                    out.iter_mut().zip(sums).for_each(|(out, sum)| *out = field.add(out, sum));
                }
            }
        }
    }
}

/// Appends to `table` copies of its part from `start`, times each power of `step`, until there are `count` in all.
pub fn extend_by_powers<F: FiniteField>(
    field: &F,
    table: &mut Vec<F::Elem>,
    start: usize,
    step: &F::Elem,
    count: usize,
    control: &Control,
) -> Result<()> {
    let (mut step, mut back, end) =
        (step.clone(), table.len() - start, start + (table.len() - start) * count);
    while table.len() < end {
        let (from, len) = (table.len() - back, back.min(end - table.len()));
        control.tick(len * field.cost())?;
        if len < 8 {
            (from..from + len).for_each(|entry| table.push(field.mul(&table[entry], &step)));
        } else {
            table.extend_from_within(from..from + len);
            field.scale(&mut table[from + back..], &step);
        }
        // The products of one round do not wait for each other, so each round is twice as long, up to a strip.
        if back < STRIP {
            (back, step) = (2 * back, field.mul(&step, &step));
        }
    }
    Ok(())
}

/// Adds to sums the strips of terms that begin at some places.
pub type AddStrips<'a, E> = dyn Fn(&mut [E], StepBy<Range<usize>>, &Control) -> Result<()> + Sync + 'a;

/// `size` sums over all the `terms`, which threads share. `work` is the cost of all, in rough nanoseconds.
#[inline]
pub fn sum_strips<F: FiniteField>(
    field: &F,
    terms: usize,
    size: usize,
    work: usize,
    control: &Control,
    add: &AddStrips<F::Elem>,
) -> Result<Vec<F::Elem>> {
    let start = |control: &Control| control.vec(field.zero(), size);
    if control.threads_for(work) == 1 {
        let mut sums = start(control)?;
        return add(&mut sums, (0..terms).step_by(STRIP), control).map(|()| sums);
    }
    const PIECE: usize = 4 * STRIP;
    let step = |sums: &mut Vec<F::Elem>, piece: usize, control: &Control| {
        add(sums, (piece * PIECE..terms.min((piece + 1) * PIECE)).step_by(STRIP), control)
    };
    let mut parts = control.fold(terms.div_ceil(PIECE), work, &start, &step)?;
    let mut sums = parts.pop().unwrap_or_default();
    parts.iter().for_each(|part| field.add_each(&mut sums, part));
    Ok(sums)
}

/// Adds each value to the sum that its index names.
#[inline]
pub fn scatter<F: FiniteField>(field: &F, sums: &mut [F::Elem], values: &[F::Elem], indices: &[u32]) {
    // Neighbours often share a sum and would wait for each other, so the two halves take turns.
    let half = values.len() / 2;
    let mut add = |term: usize| {
        let sum = &mut sums[indices[term] as usize];
        *sum = field.add(sum, &values[term]);
    };
    for term in 0..half {
        add(term);
        add(half + term);
    }
    (2 * half..values.len()).for_each(add);
}
