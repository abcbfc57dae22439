//! Matching factors through homotopies (Demin and van der Hoeven, Algorithm 7.3).
//!
//! The line `x = p·(1 − λ + α·λ)` leads from each point `p` of a geometric progression to the next. On it the tagged input
//! is a polynomial in two variables. Its factors are Hensel-lifted from `λ = 0` and read at `λ = 1`, so that they keep
//! their order from point to point, and the tagging makes them monic. Interpolation does the rest.
//!
//! The paper's `t` and `u` serve to make the first factors the true ones. A seed does that once, so later images go
//! without them, and any characteristic will do. A point costs one evaluation for each power of `λ`, and one lift.

use std::collections::VecDeque;

use super::section;
use super::seed::{Problem, Seed};
use crate::control::{Control, Stage};
use crate::dense::{self, Bivariate};
use crate::domain::FiniteField;
use crate::factor::image;
use crate::factor::piece::{IRREDUCIBLE, Piece};
use crate::factor::recover::{self, Patience};

use crate::interp::{Batch, Evaluation, Frame, Images, Interpolator, Law, Scheme, Tagged, Target};
use crate::modular::{Attempt, Ground, Places, Residue, Unlucky};
use crate::{limits, thresholds};

pub fn lift<D: Ground>(
    domain: &D,
    problem: &Problem<D::Elem>,
    seed: &Seed<D::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let degree = section::total_degree(problem, control)?;
    let cells = (degree as u128 + 1) * (problem.tagged.ecart as u128 + 1);
    limits::check("the size of a bivariate image", cells, limits::GCD_DEGREE as u128)?;
    crate::modular::require_size(domain, 4.0 * (degree + problem.weight.len()) as f64)?;
    let (inputs, scheme) = ([(problem.input, problem.tagged)], Homotopy { problem, seed, degree });
    let hints = seed.hints(domain, problem, control)?;
    let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
    let run = interpolator.start(control)?;
    // Factors that lift along a random line are true ones, so their interpolation ends.
    recover::product(
        domain,
        problem.input,
        interpolator,
        run,
        &hints,
        Patience::ENDLESS,
        IRREDUCIBLE,
        control,
    )
}

struct Homotopy<'a, E> {
    problem: &'a Problem<'a, E>,
    seed: &'a Seed<E>,
    degree: usize,
}

impl<D: Ground> Scheme<D> for Homotopy<'_, D::Elem> {
    fn images(
        &self,
        places: &D::Places,
        frame: &Frame<Residue<D>>,
        control: &Control,
    ) -> Attempt<Box<dyn Images<D::Field> + '_>> {
        let factors = self.seed.factors.iter().map(|factor| image::reduce_monic::<D>(places, factor));
        let mut path = Path {
            tagged: self.problem.tagged,
            coefficients: image::residues::<D>(places, &self.problem.input.poly.coefficients, control)?,
            degree: self.degree,
            factors: factors.collect::<Attempt<_>>()?,
            ahead: VecDeque::new(),
            end: image::reduce::<D>(places, &self.seed.point)?,
            ratio: frame.ratio.clone(),
            walked: 0,
        };

        path.extend_ahead(places.field(), &frame.base, 1, control)?;
        Ok(Box::new(path))
    }
}

/// A walk from the seed's point along a progression.
struct Path<'a, E> {
    tagged: &'a Tagged<'a>,
    coefficients: Vec<E>,
    /// The total degree of the input, which bounds that in `λ`.
    degree: usize,
    /// The monic factors at the point reached.
    factors: Vec<Vec<E>>,
    /// The input on the lines that come next, and the point at which they end.
    ahead: VecDeque<Bivariate<E>>,
    end: Vec<E>,
    ratio: Vec<E>,
    walked: usize,
}

impl<E: Clone + Eq + Sync> Path<'_, E> {
    /// Adds the line to `next`, and its multiples by the ratio, `count` in all. For each value of `λ` their points make a
    /// geometric progression.
    fn extend_ahead<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        next: &[E],
        count: usize,
        control: &Control,
    ) -> Attempt<()> {
        let (mut slope, width) = (next.to_vec(), self.tagged.ecart + 1);
        field.sub_each(&mut slope, &self.end);
        let at = |lambda: &E| {
            let mut point = self.end.clone();
            field.add_scaled(&mut point, lambda, &slope);
            point
        };
        let mut nodes = control.with_capacity(self.degree + 1)?;
        while nodes.len() <= self.degree {
            control.tick((nodes.len() + next.len()) * field.cost())?;
            let lambda = field.random(control);
            if !nodes.contains(&lambda) && !at(&lambda).iter().any(|x| field.is_zero(x)) {
                nodes.push(lambda);
            }
        }
        let master = dense::from_roots(field, &nodes, control)?;
        let mut rows = control.vec(field.zero(), nodes.len() * width * count)?;
        let copy = |terms: std::ops::Range<usize>, out: &mut [E]| {
            out.clone_from_slice(&self.coefficients[terms]);
            true
        };
        for lambda in &nodes {
            let frame = Frame { law: Law::Product, base: at(lambda), ratio: self.ratio.clone() };
            let values =
                Evaluation::new(field, self.tagged, &copy, &frame, control)?.next(count, control)?.values;
            // Lagrange's formula, with the leading term put back.
            let basis = dense::quotient(field, &master, &[field.neg(lambda), field.one()], control)?;
            let scale = field.mul(
                &self.tagged.lead_at(field, &frame.base),
                &field.inv(&dense::evaluate(field, &basis, lambda)),
            );
            for (row, c) in rows.chunks_mut(values.len()).zip(&basis) {
                control.tick(values.len() * field.cost())?;
                field.add_scaled(row, &field.mul(c, &scale), &values);
            }
        }
        for line in 0..count {
            control.tick(4 * nodes.len() * width)?;
            let mut coefficients = control.with_capacity(nodes.len() * width)?;
            for row in rows.chunks(width * count) {
                coefficients.extend(row[line..].iter().step_by(count).rev().cloned());
            }
            self.ahead.push_back(Bivariate { width, coefficients });
        }
        self.end = next
            .iter()
            .zip(&self.ratio)
            .map(|(x, ratio)| field.mul(x, &field.pow(ratio, count as u64 - 1)))
            .collect();
        Ok(())
    }
}

impl<F: FiniteField> Images<F> for Path<'_, F::Elem> {
    fn extend(
        &mut self,
        field: &F,
        batches: &[Batch<F::Elem>],
        targets: &mut Vec<Target<F::Elem>>,
        control: &Control,
    ) -> Attempt<()> {
        let _stage = control.stage(Stage::Lift);
        if targets.is_empty() {
            targets.extend(self.factors.iter().map(|factor| Target::new(0, 1, factor.len() - 1)));
        }
        for _ in 0..batches[0].count {
            if self.ahead.is_empty() {
                let mut next = self.end.clone();
                field.mul_each(&mut next, &self.ratio);
                let most = thresholds::BATCH_VALUES.div_ceil((self.degree + 1) * (self.tagged.ecart + 1));
                self.extend_ahead(
                    field,
                    &next,
                    self.walked.max(thresholds::HOMOTOPY_LINES).min(most),
                    control,
                )?;
            }
            let line = self.ahead.pop_front().ok_or(Unlucky::Point)?;
            let lifted = dense::bivariate::lift(field, &line, &field.zero(), &self.factors, control)?;
            let lifted = lifted.ok_or(if self.walked == 0 { Unlucky::Grouping } else { Unlucky::Point })?;
            for ((factor, lifted), target) in self.factors.iter_mut().zip(lifted).zip(targets.iter_mut()) {
                factor.fill(field.zero());
                lifted.coefficients.chunks(lifted.width).for_each(|row| field.add_each(factor, row));
                dense::make_monic(field, factor);
                control.reserve(&mut target.values, target.degree)?;
                target.values.extend_from_slice(&factor[..target.degree]);
            }
            self.walked += 1;
            control.record(|report| report.lifts += 1);
        }
        Ok(())
    }
}
