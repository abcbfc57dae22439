//! Moment lifting: one Hensel lift finds all the terms of all the factors.
//!
//! Put `x = b·exp(k·ε)` in the tagged input. A term `c·x^e` becomes `c·b^e·exp((k·e)·ε)`, so `i!` times the coefficient
//! of `ε^i` in a slice is the power sum `Σ c·b^e·(k·e)^i`. Lifting the seed in `ε` gives the same sums for each factor,
//! and Prony's method gives their terms. The precision is twice the largest slice of the factors that are needed, and
//! must stay below the characteristic. Each order costs one product for each term of the input, and a step of the lift.

use super::seed::{Problem, Seed};
use crate::control::{Control, Stage};
use crate::dense::Lift;
use crate::domain::{Domain, FiniteField, Int};
use crate::factor::image;
use crate::factor::piece::{IRREDUCIBLE, Piece};
use crate::factor::recover::{self, Patience};
use crate::interp::{self, Batch, Frame, Images, Interpolator, Law, Scheme, Target};
use crate::modular::{Attempt, Ground, Places, Residue, Unlucky};
use crate::sparse::Support;
use crate::thresholds;

/// `should_restart` is asked once the lift takes longer than expected.
pub fn lift<D: Ground>(
    domain: &D,
    problem: &Problem<D::Elem>,
    seed: &Seed<D::Elem>,
    patience: Patience,
    should_restart: &dyn Fn() -> Attempt<bool>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let (inputs, scheme) =
        ([(problem.input, problem.tagged)], Moments { seed, support: &problem.input.support });
    let hints = seed.hints(domain, problem, control)?;
    let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
    let mut run = interpolator.start(control)?;
    let (is_done, expected) =
        (|stable: &[usize]| stable.len() + 1 >= hints.len(), patience.points / thresholds::MOMENT_REVIEW);
    let stable = interpolator.settle(
        &mut run,
        &mut |stable, points| is_done(stable) || points >= expected,
        control,
    )?;
    if !is_done(&stable) && should_restart()? {
        return Err(Unlucky::Grouping.into());
    }
    recover::product(domain, problem.input, interpolator, run, &hints, patience, IRREDUCIBLE, control)
}

struct Moments<'a, E> {
    seed: &'a Seed<E>,
    support: &'a Support<'a>,
}

impl<D: Ground> Scheme<D> for Moments<'_, D::Elem> {
    /// Kronecker's multipliers where they fit, since a node then spells its exponents; otherwise random ones.
    fn frame(&self, places: &D::Places, nvars: usize, control: &Control) -> Attempt<Frame<Residue<D>>> {
        let field = places.field();
        let radices: Vec<u64> =
            (0..nvars).map(|variable| u64::from(self.support.range(variable)) + 1).collect();
        let ratio = match interp::kronecker_blocks(&radices, field.small_characteristic()).as_deref() {
            Some([multipliers]) => multipliers.iter().map(|&k| field.integer(&Int::from(k))).collect(),
            _ => radices.iter().map(|_| field.random(control)).collect(),
        };
        Ok(Frame { law: Law::Sum, base: image::reduce::<D>(places, &self.seed.point)?, ratio })
    }

    fn images(
        &self,
        places: &D::Places,
        _frame: &Frame<Residue<D>>,
        control: &Control,
    ) -> Attempt<Box<dyn Images<D::Field> + '_>> {
        let _stage = control.stage(Stage::Lift);
        let field = places.field();
        let factors = self.seed.factors.iter().map(|factor| image::reduce_monic::<D>(places, factor));
        let factors = factors.collect::<Attempt<Vec<_>>>()?;
        let lift = Lift::new(field, &factors, control)?.ok_or(Unlucky::Prime)?;
        control.record(|report| report.lifts += 1);
        Ok(Box::new(Series { lift, factors, order: 0, factorial: field.one() }))
    }
}

struct Series<F: FiniteField> {
    lift: Lift<F>,
    factors: Vec<Vec<F::Elem>>,
    /// The next order, and the factorial of the one before it.
    order: u64,
    factorial: F::Elem,
}

impl<F: FiniteField> Images<F> for Series<F> {
    fn extend(
        &mut self,
        field: &F,
        batches: &[Batch<F::Elem>],
        targets: &mut Vec<Target<F::Elem>>,
        control: &Control,
    ) -> Attempt<()> {
        let _stage = control.stage(Stage::Lift);
        let orders = self.order..self.order + batches[0].count as u64;
        if orders.end > field.small_characteristic() {
            return Err(Unlucky::Characteristic.into());
        }
        if targets.is_empty() {
            targets.extend(self.factors.iter().map(|factor| Target::new(0, 1, factor.len() - 1)));
        }
        let mut factorials = Vec::with_capacity(batches[0].count);
        for order in orders.clone() {
            self.factorial = field.mul(&self.factorial, &field.small(order.max(1) as i64));
            factorials.push(self.factorial.clone());
        }
        let mut inverses = factorials.clone();
        field.invert_each(&mut inverses);
        for (index, order) in orders.clone().enumerate() {
            if order > 0 {
                let mut coefficient = batches[0].image(index, control)?;
                coefficient.pop();
                field.scale(&mut coefficient, &inverses[index]);
                self.lift.step(&coefficient, control)?;
            }
            for (factor, target) in targets.iter_mut().enumerate() {
                let start = target.values.len();
                control.reserve(&mut target.values, target.degree)?;
                target.values.extend_from_slice(self.lift.coefficient(factor, order as usize));
                field.scale(&mut target.values[start..], &factorials[index]);
            }
        }
        self.order = orders.end;
        Ok(())
    }
}
