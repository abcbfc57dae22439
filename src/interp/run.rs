//! Evaluation in one field, along one frame, until the targets are determined.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::evaluate::{Batch, Evaluation, Frame};
use super::recurrence::Recurrence;
use super::tables::Law;
use crate::control::{Control, Stage};
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::modular::Attempt;
use crate::thresholds;

/// The values so far of a divisor of an input, tagged and divided by its leading term.
pub struct Target<E> {
    /// The input that it divides, which is regular.
    pub home: usize,
    /// How often it divides it, as far as the images show.
    pub multiplicity: u64,
    /// Its degree in the tagging variable.
    pub degree: usize,
    /// For each point, the `degree` low coefficients of its image.
    pub values: Vec<E>,
    /// From the middle slice on, and then round. None until one is looked at.
    slices: Vec<Option<Reading<E>>>,
    /// How many of the first are stable.
    stable: usize,
}

/// The values of a slice, as far as its recurrence has needed them.
struct Reading<E> {
    recurrence: Recurrence<E>,
    values: Vec<E>,
    is_stable: bool,
}

impl<E: Clone + Send + Sync> Target<E> {
    pub fn new(home: usize, multiplicity: u64, degree: usize) -> Self {
        Self { home, multiplicity, degree, values: Vec::new(), slices: Vec::new(), stable: 0 }
    }

    /// The values of the slice at `depth`, which is at least 1.
    pub fn column(&self, depth: usize) -> impl ExactSizeIterator<Item = E> {
        self.values[self.degree - depth..].iter().step_by(self.degree).cloned()
    }

    /// Whether every slice is determined. It starts from the middle slice, which is the largest as a rule, and stops
    /// at the first that is not, so that a large target costs little until its turn has come.
    pub fn is_stable<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        margin: usize,
        control: &Control,
    ) -> Result<bool> {
        let mut slices = std::mem::take(&mut self.slices);
        let missing = self.degree - slices.len();
        control.reserve(&mut slices, missing)?;
        slices.resize_with(self.degree, || None);
        let are_stable = AtomicBool::new(true);
        let read = |(turn, slice): (usize, &mut Option<Reading<E>>), control: &Control| {
            if are_stable.load(Relaxed) && !self.read(field, turn, slice, margin, control)? {
                are_stable.store(false, Relaxed);
            }
            Ok(())
        };
        let mut open = slices.iter_mut().enumerate().skip(self.stable);
        open.next().map_or(Ok(()), |first| read(first, control))?;
        if are_stable.load(Relaxed) {
            let points = self.values.len() / self.degree.max(1);
            let work = open.len() * points * (20 + points * field.cost() / 16);
            control.map(open, work, read)?;
        }
        self.stable += slices[self.stable..]
            .iter()
            .map_while(Option::as_ref)
            .take_while(|slice| slice.is_stable)
            .count();
        self.slices = slices;
        Ok(self.stable == self.degree)
    }

    fn read<F: Field<Elem = E>>(
        &self,
        field: &F,
        turn: usize,
        slice: &mut Option<Reading<E>>,
        margin: usize,
        control: &Control,
    ) -> Result<bool> {
        let fresh = || Reading { recurrence: Recurrence::new(field), values: Vec::new(), is_stable: false };
        let Reading { recurrence, values, is_stable } = slice.get_or_insert_with(fresh);
        if !*is_stable {
            let column = self.column((turn + self.degree / 2) % self.degree + 1).skip(values.len());
            control.reserve(values, column.len())?;
            values.extend(column);
            *is_stable = recurrence.is_stable(field, values, margin, control)?;
        }
        Ok(*is_stable)
    }

    /// For a stable target, the characteristic polynomial and the values of a slice.
    pub fn slice(&self, depth: usize) -> (&[E], &[E]) {
        let slice = &self.slices[(depth - 1 + self.degree - self.degree / 2) % self.degree];
        let Reading { recurrence, values, .. } = slice.as_ref().expect("the target is stable");
        (&recurrence.polynomial, values)
    }

    /// For a stable target, its number of terms.
    pub fn terms(&self) -> usize {
        1 + self.slices.iter().flatten().map(|slice| slice.recurrence.order()).sum::<usize>()
    }
}

/// The part of a method that works on images.
pub trait Images<F: FiniteField> {
    /// Appends to `targets`, which the first call makes, their values for one batch of each input.
    fn extend(
        &mut self,
        field: &F,
        batches: &[Batch<F::Elem>],
        targets: &mut Vec<Target<F::Elem>>,
        control: &Control,
    ) -> Attempt<()>;
}

pub struct Run<'a, F: FiniteField> {
    pub field: F,
    pub frame: Frame<F::Elem>,
    pub evaluations: Vec<Evaluation<'a, F>>,
    pub images: Box<dyn Images<F> + 'a>,
    pub targets: Vec<Target<F::Elem>>,
}

impl<F: FiniteField> Run<'_, F> {
    pub fn points(&self) -> usize {
        self.evaluations[0].done
    }

    /// Goes on until there are `points` values.
    pub fn extend_to(&mut self, points: usize, control: &Control) -> Attempt<()> {
        let slices: usize = self.evaluations.iter().map(|evaluation| evaluation.tagged.ecart + 1).sum();
        while self.points() < points {
            let count = (points - self.points())
                .min(thresholds::BATCH_VALUES.div_ceil(slices))
                .min(thresholds::BATCH_POINTS);
            let batches =
                self.evaluations.iter_mut().map(|e| e.next(count, control)).collect::<Result<Vec<_>>>()?;
            control.record(|report| report.points += count as u64);
            self.images.extend(&self.field, &batches, &mut self.targets, control)?;
        }
        Ok(())
    }

    /// Values past the last that a recurrence needs, so that one too short is seldom believed.
    pub fn margin(&self) -> usize {
        if self.frame.law == Law::Product && self.field.small_order() >= thresholds::AMPLE_FIELD {
            1
        } else {
            2
        }
    }

    /// Goes on until `enough`, told the stable targets and the number of points, says so. Returns those targets.
    pub fn settle(
        &mut self,
        enough: &mut dyn FnMut(&[usize], usize) -> bool,
        control: &Control,
    ) -> Attempt<Vec<usize>> {
        // A batch streams the terms once, which is worth several points where there are many terms to a slice.
        let least = self.evaluations.iter().map(|e| e.tagged.terms() / (e.tagged.ecart + 1) / 8).max();
        let (least, margin) = (least.unwrap_or(0).clamp(2, 8), self.margin());
        let mut stable = Vec::new();
        loop {
            if self.points() > 0 {
                let _stage = control.stage(Stage::Interpolate);
                stable.clear();
                for (index, target) in self.targets.iter_mut().enumerate() {
                    if target.is_stable(&self.field, margin, control)? {
                        stable.push(index);
                    }
                }
                if enough(&stable, self.points()) {
                    return Ok(stable);
                }
            }
            self.extend_to((self.points() + least.max(self.points() / 32 * 8)).max(2 + margin), control)?;
        }
    }
}
