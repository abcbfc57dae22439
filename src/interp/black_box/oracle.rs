//! Questions to a black box. A batch that it refuses is an unlucky prime, once other points have been refused too.

use super::blocks::LongRecurrence;
use crate::control::{Control, Stage};
use crate::domain::{Domain, FiniteField, Zp};
use crate::error::Result;
use crate::interp::progression::evaluate_progression;
use crate::modular::{Attempt, Failure, Unlucky};
use crate::sparse::Sparse;
use crate::thresholds::{AMPLE_FIELD, BATCH_VALUES, BOX_REFUSALS};

/// A caller's polynomial: given a prime and points row by row, writes a value for each. `Ok(false)` asks for other
/// points or another prime.
pub type BlackBox<'a> = dyn FnMut(u64, &[u64], &mut [u64]) -> Result<bool> + 'a;

/// What is known of a black box, and the sizes at which it is given up as `TooLarge`.
pub struct BoxBounds<'a> {
    pub nvars: usize,
    /// The degree in each variable, if known.
    pub degrees: Option<&'a [u64]>,
    pub terms: u64,
    pub coefficient_bits: u64,
}

pub struct Oracle<'a, 'b> {
    black_box: &'a mut BlackBox<'b>,
    pub bounds: &'a BoxBounds<'a>,
    /// How far the last refused sequence had come. The next begins with one longer batch, so that a box which refuses
    /// every few batches is still asked few.
    reached: usize,
}

/// The values along a progression, as many as determine their recurrence.
pub struct Sequence {
    pub base: Vec<u64>,
    pub values: Vec<u64>,
    pub recurrence: LongRecurrence,
}

impl<'a, 'b> Oracle<'a, 'b> {
    pub fn new(black_box: &'a mut BlackBox<'b>, bounds: &'a BoxBounds<'a>) -> Self {
        Self { black_box, bounds, reached: 0 }
    }

    pub fn random_point(&self, field: &Zp, control: &Control) -> Vec<u64> {
        (0..self.bounds.nvars).map(|_| field.random_nonzero(control)).collect()
    }

    /// Calls `ask` with 0, 1, 2, … until the box answers. It must choose other points each time.
    pub fn insist<T>(
        &mut self,
        control: &Control,
        mut ask: impl FnMut(&mut Self, u32) -> Attempt<T>,
    ) -> Attempt<T> {
        for refusals in 0..BOX_REFUSALS.0 {
            match ask(self, refusals) {
                Err(Failure::Unlucky(Unlucky::Prime)) => control.record(|report| report.retries += 1),
                outcome => return outcome,
            }
        }
        Err(Unlucky::Prime.into())
    }

    /// Appends `count` values along a progression, and moves `point` past them.
    pub fn extend(
        &mut self,
        field: &Zp,
        values: &mut Vec<u64>,
        (point, ratio): (&mut [u64], &[u64]),
        count: usize,
        control: &Control,
    ) -> Attempt<()> {
        let _stage = control.stage(Stage::Evaluate);
        let (start, longest) = (values.len(), (BATCH_VALUES / (point.len() + 1)).min(count));
        let mut points = control.with_capacity(longest * point.len())?;
        control.resize(values, start + count, 0)?;
        for batch in values[start..].chunks_mut(longest) {
            points.clear();
            for _ in 0..batch.len() {
                control.tick(10 + 2 * point.len())?;
                points.extend_from_slice(point);
                field.mul_each(point, ratio);
            }
            control.record(|report| report.points += batch.len() as u64);
            if !(self.black_box)(field.modulus(), &points, batch)? {
                return Err(Unlucky::Prime.into());
            }
        }
        Ok(())
    }

    /// Goes along `ratio` from a random base until the recurrence is stable. None if its order is past `terms`.
    pub fn sequence(
        &mut self,
        field: &Zp,
        ratio: &[u64],
        terms: u64,
        control: &Control,
    ) -> Attempt<Option<Sequence>> {
        let margin = if field.modulus() >= AMPLE_FIELD { 1 } else { 2 };
        let most = usize::try_from(terms).unwrap_or(usize::MAX).saturating_mul(2).saturating_add(margin);
        let sequence = self.insist(control, |this, _| {
            let base = this.random_point(field, control);
            let (mut point, mut values, mut recurrence) =
                (base.clone(), Vec::new(), LongRecurrence::new(field));
            let mut count = (2 * this.reached).clamp(margin, most);
            loop {
                this.extend(field, &mut values, (&mut point, ratio), count, control)?;
                this.reached = values.len();
                recurrence.read(field, &values, control)?;
                if recurrence.order() as u64 > terms {
                    return Ok(None);
                }
                // Batches grow by a small share, so that few values are wasted and few products are long.
                count = match (2 * recurrence.order() + margin).saturating_sub(values.len()) {
                    0 => return Ok(Some(Sequence { base, values, recurrence })),
                    missing => missing.max(values.len() / 24).min(most - values.len()),
                };
            }
        })?;
        self.reached = 0;
        Ok(sequence)
    }

    /// Whether the box agrees with `f` at `count` independent random points.
    pub fn agrees(&mut self, field: &Zp, f: &Sparse<u64>, count: u32, control: &Control) -> Attempt<bool> {
        for _ in 0..count {
            let (point, value) = self.insist(control, |this, _| {
                let (point, mut value) = (this.random_point(field, control), Vec::new());
                this.extend(field, &mut value, (&mut point.clone(), &point), 1, control)?;
                Ok((point, value))
            })?;
            let _stage = control.stage(Stage::Verify);
            if evaluate_progression(field, f, &point, &point, 1, control)? != value {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
