//! A random point, and the value there of each term of the two inputs.
//!
//! Variables are taken in groups, each with one table of all its monomials, so a term costs one product for each group.

use std::ops::Range;

use smallvec::SmallVec;

use super::problem::Problem;
use crate::control::Control;
use crate::domain::{Coefficient, Domain, Field, FiniteField};
use crate::error::Result;
use crate::modular::{Attempt, Ground, Places, Residue, Unlucky};
use crate::sparse::Form;
use crate::thresholds::{POINT_TABLE_ENTRIES, POINT_TABLE_SHARE};

/// Terms that a pass treats at once.
pub const STRIP: usize = 256;

/// A variable that occurs in one input at least, once the monomial contents are gone.
#[derive(Clone, Copy)]
pub struct Axis {
    pub variable: usize,
    /// The coefficients of the longer image along it.
    pub size: usize,
    /// Its step in the table of its group.
    pub stride: usize,
}

pub struct Group {
    /// Its axes, of those of the point.
    pub axes: Range<usize>,
    /// Its part of the tables; empty for a variable whose degree is too high for a table.
    pub entries: Range<usize>,
    /// The place of a monomial within that part, for each input.
    pub index: [Form; 2],
}

pub struct Point<'p, 'a, D: Ground> {
    pub problem: &'p Problem<'a, D>,
    pub places: &'p D::Places,
    pub axes: SmallVec<[Axis; 8]>,
    /// One for each axis, and none zero.
    pub coordinates: SmallVec<[Residue<D>; 8]>,
    pub groups: SmallVec<[Group; 3]>,
    pub tables: Vec<Residue<D>>,
}

impl<'p, 'a, D: Ground> Point<'p, 'a, D> {
    /// Every variable that both inputs have gets a table.
    pub fn random(problem: &'p Problem<'a, D>, places: &'p D::Places, control: &Control) -> Result<Self> {
        let (axes, coordinates, groups, tables) = Default::default();
        let mut point = Self { problem, places, axes, coordinates, groups, tables };
        let longest =
            (problem.terms() / POINT_TABLE_SHARE).clamp(POINT_TABLE_ENTRIES.0, POINT_TABLE_ENTRIES.1);
        for variable in 0..problem.nvars() {
            let [a, b] = problem.ranges(variable);
            if a.max(b) > 0 {
                let size = a.max(b) as usize + 1;
                point.add_axis(variable, size, a.min(b) > 0 || size <= 16 * problem.terms(), longest);
                point.coordinates.push(places.field().random_nonzero(control));
            }
        }
        point.tables = control.with_capacity(point.groups.last().map_or(0, |group| group.entries.end))?;
        for group in point.groups.iter().filter(|group| !group.entries.is_empty()) {
            point.tables.push(places.field().one());
            for axis in group.axes.clone() {
                let (step, size) = (&point.coordinates[axis], point.axes[axis].size);
                extend_by_powers(
                    places.field(),
                    &mut point.tables,
                    group.entries.start,
                    step,
                    size,
                    control,
                )?;
            }
        }
        Ok(point)
    }

    fn add_axis(&mut self, variable: usize, size: usize, has_table: bool, longest: usize) {
        let fits = |group: &Group| has_table && (1..=longest / size).contains(&group.entries.len());
        if !self.groups.last().is_some_and(fits) {
            let (axis, entry) = (self.axes.len(), self.groups.last().map_or(0, |group| group.entries.end));
            let entries = entry..entry + usize::from(has_table);
            self.groups.push(Group { axes: axis..axis, entries, index: Default::default() });
        }
        let group = self.groups.last_mut().expect("there is a group");
        let stride = group.entries.len().max(1);
        for (index, input) in group.index.iter_mut().zip(&self.problem.inputs) {
            index.add_exponent(input.poly.layout(), variable, input.support.low[variable], stride as i32);
        }
        (group.axes.end, group.entries.end) =
            (group.axes.end + 1, group.entries.start + group.entries.len() * size);
        self.axes.push(Axis { variable, size, stride });
    }

    pub fn coordinate(&self, variable: usize) -> &Residue<D> {
        &self.coordinates[self.axes.partition_point(|axis| axis.variable < variable)]
    }

    /// Writes the values of up to `STRIP` terms of the input on `side`, from `start`. Leaves in `indices` a row for each
    /// group, as long as `values`, with the places of the monomials in its table.
    pub fn evaluate(
        &self,
        side: usize,
        start: usize,
        values: &mut [Residue<D>],
        indices: &mut [u32],
        control: &Control,
    ) -> Attempt<()> {
        let (field, poly) = (self.places.field(), self.problem.inputs[side].poly);
        let reduction = poly.coefficients[start].linear_cost() / 4;
        control.tick(values.len() * (reduction + 3 * self.groups.len() * field.cost()))?;
        if !self.places.reduce(values, &poly.coefficients[start..start + values.len()]) {
            return Err(Unlucky::Prime.into());
        }
        for (group, indices) in self.groups.iter().zip(indices.chunks_exact_mut(values.len())) {
            group.index[side].apply_from(&poly.monomials, start, indices);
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
