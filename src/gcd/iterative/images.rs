//! Univariate images of the inputs and of the target, along a geometric progression.
//!
//! Each variable is first scaled by its coordinate of a random point, so that a variable that stays at that point is 1,
//! and the progression starts where all are 1.

use std::ops::Range;

use super::plan::Step;
use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::{Domain, Field, FiniteField};
use crate::error::Result;
use crate::gcd::probe::Probe;
use crate::gcd::problem::Target;
use crate::interp::point::{STRIP, extend_by_powers, scatter};
use crate::modular::{self, Attempt, Ground, Places, Residue, Unlucky};
use crate::sparse::Form;
use crate::thresholds::{BATCH_VALUES, UNPOLLED_WORK, sorting_pays};

/// The terms of both inputs, those of the first first. At point `i` of the progression a term is `weight·node^i`.
pub struct Values<'v, 'a, D: Ground> {
    probe: &'v Probe<'v, 'a, D>,
    weights: Vec<Residue<D>>,
    /// Empty while all are 1.
    nodes: Vec<Residue<D>>,
    /// For each term, its slice in the variable of the last step: its exponent, counted on from the first input's last.
    slices: Vec<u32>,
}

impl<'v, 'a, D: Ground> Values<'v, 'a, D> {
    pub fn at(probe: &'v Probe<'v, 'a, D>, control: &Control) -> Attempt<Self> {
        let _stage = control.stage(Stage::Evaluate);
        let (terms, field) = (probe.problem.terms(), probe.places.field());
        let mut weights = control.vec(field.zero(), terms)?;
        let (first, second) = weights.split_at_mut(probe.problem.inputs[0].poly.len());
        let pieces = [first, second].into_iter().enumerate().flat_map(|(side, weights)| {
            weights
                .chunks_mut(64 * STRIP)
                .enumerate()
                .map(move |(piece, weights)| (side, 64 * STRIP * piece, weights))
        });
        modular::map_attempts(
            control,
            pieces,
            6 * terms * field.cost(),
            |(side, start, weights), control| {
                let mut indices = control.vec(0, weights.len().min(STRIP) * probe.point.groups.len())?;
                let mut strips = (start..).step_by(STRIP).zip(weights.chunks_mut(STRIP));
                strips.try_for_each(|(start, weights)| {
                    probe.evaluate(side, start, weights, &mut indices, control)
                })
            },
        )?;
        Ok(Self { probe, weights, nodes: Vec::new(), slices: control.vec(0, terms)? })
    }

    /// Lets the variable of the last step move along the progression, by `ratio`.
    pub fn advance_in(&mut self, variable: usize, ratio: &Residue<D>, control: &Control) -> Result<()> {
        let field = self.probe.places.field();
        let lens = self.probe.problem.ranges(variable).map(|range| range as usize + 1);
        let mut powers = control.with_capacity(lens[0] + lens[1])?;
        for len in lens {
            let start = powers.len();
            powers.push(field.one());
            extend_by_powers(field, &mut powers, start, ratio, len, control)?;
        }
        control.resize(&mut self.nodes, self.slices.len(), field.one())?;
        for (nodes, slices) in self.nodes.chunks_mut(STRIP).zip(self.slices.chunks(STRIP)) {
            control.tick(nodes.len() * field.cost())?;
            field.mul_gathered(nodes, &powers, slices);
        }
        Ok(())
    }

    /// A multiple of the image of the target in the variable of `step`, at each of the first `count` points. Each has
    /// `step.degree + 1` coefficients.
    pub fn images(
        &mut self,
        target: Target,
        step: &Step,
        count: usize,
        control: &Control,
    ) -> Attempt<Vec<Residue<D>>> {
        let field = self.probe.places.field();
        let lens = self.probe.problem.ranges(step.variable).map(|range| range as usize + 1);
        let (slices, len) = (lens[0] + lens[1], step.degree as usize + 1);
        self.find_slices(step.variable, lens[0], control)?;
        let mut walk = self.walk(slices, count, control)?;
        let mut targets = control.vec(field.zero(), count * len)?;
        for targets in targets.chunks_mut((BATCH_VALUES / slices).max(1) * len) {
            let batch = self.next(&mut walk, slices, targets.len() / len, control)?;
            let _stage = control.stage(Stage::Images);
            let work = batch.points * slices * (40 + slices / 8) * field.cost();
            let share = batch.points.div_ceil(4 * control.threads_for(work) - 3);
            let shares = (0..).step_by(share).zip(targets.chunks_mut(share * len));
            modular::map_attempts(control, shares, work, |(first, targets), control| {
                divisors(field, (&batch, first), lens, target, step, targets, control)
            })?;
        }
        control.record(|report| report.points += count as u64);
        Ok(targets)
    }

    fn find_slices(&mut self, variable: usize, offset: usize, control: &Control) -> Result<()> {
        let inputs = &self.probe.problem.inputs;
        let (first, second) = self.slices.split_at_mut(inputs[0].poly.len());
        for ((input, slices), offset) in inputs.iter().zip([first, second]).zip([0, offset]) {
            let mut slice = Form::default();
            slice.add_exponent(input.poly.layout(), variable, input.support.low[variable], 1);
            slice.constant += offset as i64;
            for (strip, slices) in slices.chunks_mut(16 * STRIP).enumerate() {
                control.tick(slices.len())?;
                slice.apply_from(&input.poly.monomials, strip * 16 * STRIP, slices);
            }
        }
        Ok(())
    }

    /// The terms at the first point, sorted by slice if `count` points repay that.
    fn walk(&self, slices: usize, count: usize, control: &Control) -> Result<Walk<Residue<D>>> {
        let _stage = control.stage(Stage::Evaluate);
        if !sorting_pays(self.weights.len(), slices, count) {
            return Ok(Walk::Unsorted { advanced: Vec::new(), is_first: true });
        }
        let mut ends = control.vec(0, slices + 1)?;
        for strip in self.slices.chunks(STRIP) {
            control.tick(2 * STRIP)?;
            strip.iter().for_each(|&slice| ends[slice as usize + 1] += 1);
        }
        (0..slices).for_each(|slice| ends[slice + 1] += ends[slice]);
        let field = self.probe.places.field();
        let (mut weights, mut nodes) = (control.copy(&self.weights)?, control.copy(&self.nodes)?);
        for (start, strip) in (0..).step_by(STRIP).zip(self.slices.chunks(STRIP)) {
            control.tick(4 * STRIP * field.cost())?;
            for ((&slice, weight), node) in strip.iter().zip(&self.weights[start..]).zip(&self.nodes[start..])
            {
                let end = &mut ends[slice as usize];
                weights[*end].clone_from(weight);
                nodes[*end].clone_from(node);
                *end += 1;
            }
        }
        Ok(Walk::Sorted { weights, nodes, ends })
    }

    /// The value of each slice at the next points.
    fn next(
        &self,
        walk: &mut Walk<Residue<D>>,
        slices: usize,
        points: usize,
        control: &Control,
    ) -> Result<Batch<Residue<D>>> {
        let _stage = control.stage(Stage::Evaluate);
        let field = self.probe.places.field();
        let mut values = control.vec(field.zero(), slices * points)?;
        match walk {
            Walk::Unsorted { advanced, is_first } => {
                for sums in values.chunks_mut(slices) {
                    if !*is_first && advanced.is_empty() {
                        *advanced = control.copy(&self.weights)?;
                    }
                    for start in (0..self.slices.len()).step_by(16 * STRIP) {
                        let terms = start..self.slices.len().min(start + 16 * STRIP);
                        control.tick(3 * terms.len() * field.cost())?;
                        if !*is_first {
                            field.mul_each(&mut advanced[terms.clone()], &self.nodes[terms.clone()]);
                        }
                        let weights = if *is_first { &self.weights } else { &*advanced };
                        scatter(field, sums, &weights[terms.clone()], &self.slices[terms]);
                    }
                    *is_first = false;
                }
                Ok(Batch { values, points, point_stride: slices, slice_stride: 1 })
            }
            Walk::Sorted { weights, nodes, ends } => {
                let (work, mut rest) =
                    (weights.len() * points * field.cost() / 4, (&mut weights[..], &nodes[..]));
                let rows = values.chunks_mut(points).zip(&*ends).map(|(row, &end)| {
                    let len = end + rest.1.len() - nodes.len();
                    (
                        row,
                        rest.0.split_off_mut(..len).unwrap_or_default(),
                        rest.1.split_off(..len).unwrap_or_default(),
                    )
                });
                control.map(rows, work, |(row, weights, nodes), control| {
                    power_sums(field, row, weights, nodes, control)
                })?;
                Ok(Batch { values, points, point_stride: 1, slice_stride: points })
            }
        }
    }
}

/// The terms on their way along the progression.
enum Walk<E> {
    /// A pass for each point, which adds each term to its slice. `advanced` holds the terms at the last point.
    Unsorted { advanced: Vec<E>, is_first: bool },
    /// One pass over each slice for all points. `ends` says where each slice ends.
    Sorted { weights: Vec<E>, nodes: Vec<E>, ends: Vec<usize> },
}

/// The value of each slice at some points.
struct Batch<E> {
    values: Vec<E>,
    points: usize,
    point_stride: usize,
    slice_stride: usize,
}

impl<E: Clone> Batch<E> {
    /// Writes the trimmed polynomial whose coefficients are these slices at one point.
    fn image<F: Field<Elem = E>>(
        &self,
        field: &F,
        image: &mut Vec<E>,
        point: usize,
        slices: Range<usize>,
        control: &Control,
    ) -> Result<()> {
        image.clear();
        control.reserve(image, slices.len())?;
        control.tick(slices.len() * field.cost())?;
        image.extend(
            slices.map(|slice| self.values[point * self.point_stride + slice * self.slice_stride].clone()),
        );
        dense::trim(field, image);
        Ok(())
    }
}

/// `Field::power_sums`, in pieces that are short enough to go without a poll.
fn power_sums<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    weights: &mut [F::Elem],
    nodes: &[F::Elem],
    control: &Control,
) -> Result<()> {
    let points = (UNPOLLED_WORK / (1 + weights.len() * field.cost())).max(1);
    out.chunks_mut(points.next_multiple_of(4)).try_for_each(|out| {
        control.tick(weights.len() * out.len() * field.cost() / 4)?;
        field.power_sums(out, weights, nodes);
        Ok(())
    })
}

/// Fills `targets` with the images of the target at the points of `batch` from `first`.
fn divisors<F: FiniteField>(
    field: &F,
    (batch, first): (&Batch<F::Elem>, usize),
    lens: [usize; 2],
    target: Target,
    step: &Step,
    targets: &mut [F::Elem],
    control: &Control,
) -> Attempt<()> {
    let (len, common) = (step.degree as usize + 1, step.common as usize + 1);
    let (slices, points) = ([0..lens[0], lens[0]..lens[0] + lens[1]], first..first + targets.len() / len);
    let (mut pair, mut gcds) = ([Vec::new(), Vec::new()], control.with_capacity(points.len() * common)?);
    for point in points.clone().filter(|_| common > 1) {
        (0..2)
            .try_for_each(|side| batch.image(field, &mut pair[side], point, slices[side].clone(), control))?;
        dense::gcd_in_place(field, &mut pair, control)?;
        if pair[0].len() != common {
            return Err(Unlucky::Point.into());
        }
        gcds.append(&mut pair[0]);
    }
    let Target::Cofactor(side) = target else {
        targets.swap_with_slice(&mut gcds);
        return Ok(());
    };
    let mut inverses: Vec<_> = gcds.chunks(common).map(|gcd| gcd[common - 1].clone()).collect();
    control.tick(inverses.len() * 4 * field.cost())?;
    field.invert_each(&mut inverses);
    for (number, (point, target)) in points.zip(targets.chunks_mut(len)).enumerate() {
        batch.image(field, &mut pair[0], point, slices[side].clone(), control)?;
        if common > 1 {
            let gcd = &mut gcds[number * common..][..common];
            field.scale(gcd, &inverses[number]);
            pair[0] = dense::quotient(field, &pair[0], gcd, control)?;
        }
        target[..pair[0].len()].swap_with_slice(&mut pair[0]);
    }
    Ok(())
}
