//! The target in the variables done so far, and its extension by one more.

use super::plan::Step;
use crate::control::{Control, Stage};
use crate::domain::{Coefficient, FiniteField};
use crate::interp::Vandermonde;
use crate::interp::point::extend_by_powers;
use crate::modular::{self, Attempt, Unlucky};
use crate::sparse::{Layout, Monomials, Sparse};

/// A multiple of the target, with its variables scaled by the coordinates of a point and those not yet done at 1. The
/// terms are in no order.
pub struct Partial<E> {
    monomials: Monomials,
    coefficients: Vec<E>,
    /// The value of each monomial at the ratio of the progression.
    nodes: Vec<E>,
    /// For each term, one constant over the value of its monomial at the point. It undoes the scaling.
    corrections: Vec<E>,
    /// The ratio that gives the next variable nodes past those of the box so far.
    past_box: Option<E>,
}

impl<E: Coefficient> Partial<E> {
    pub fn one<F: FiniteField<Elem = E>>(field: &F, layout: Layout) -> Self {
        let (monomials, one) = (Monomials::from_words(layout, vec![0; layout.words()]), || vec![field.one()]);
        Self { monomials, coefficients: one(), nodes: one(), corrections: one(), past_box: None }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The ratio of the progression in the variable of `step`. If `is_boxed`, the nodes of all monomials within the
    /// degrees are different powers of one element, so that they differ in a field that is not much larger than the box.
    pub fn next_ratio<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        is_boxed: bool,
        step: &Step,
        control: &Control,
    ) -> E {
        let ratio = self.past_box.take().unwrap_or_else(|| field.random_nonzero(control));
        self.past_box = is_boxed.then(|| field.pow(&ratio, u64::from(step.degree) + 1));
        ratio
    }

    /// The target with the variable of `step`, from a multiple of its image in that variable at one point of the
    /// progression for each term so far.
    pub fn extend<F: FiniteField<Elem = E>>(
        self,
        field: &F,
        mut images: Vec<E>,
        step: &Step,
        coordinate: &E,
        ratio: &E,
        control: &Control,
    ) -> Attempt<Self> {
        let _stage = control.stage(Stage::Interpolate);
        let len = step.degree as usize + 1;
        debug_assert_eq!(images.len(), len * self.len());
        if self.len() > 1 {
            images = self.solve(field, &images, len, control)?;
        }
        let mut powers = control.with_capacity(2 * len)?;
        for base in [ratio, coordinate] {
            let start = powers.len();
            powers.push(field.one());
            extend_by_powers(field, &mut powers, start, base, len, control)?;
        }
        let (layout, terms) = (self.monomials.layout, images.iter().filter(|c| !field.is_zero(c)).count());
        let (word, shift) = layout.place(step.variable);
        let mut new = Self {
            monomials: Monomials::from_words(layout, control.with_capacity(terms * layout.words())?),
            coefficients: control.with_capacity(terms)?,
            nodes: control.with_capacity(terms)?,
            corrections: control.with_capacity(terms)?,
            past_box: self.past_box,
        };
        for (term, monomial) in self.monomials.iter().enumerate() {
            control.tick(len * (monomial.len() + 4 * field.cost()))?;
            for power in (0..len).rev() {
                let coefficient = &images[power * self.nodes.len() + term];
                if !field.is_zero(coefficient) {
                    let place = new.monomials.words.len() + word;
                    new.monomials.words.extend(monomial.iter().copied());
                    new.monomials.words[place] |= (power as u64) << shift;
                    new.coefficients.push(coefficient.clone());
                    new.nodes.push(field.mul(&self.nodes[term], &powers[power]));
                    new.corrections.push(field.mul(&self.corrections[term], &powers[2 * len - 1 - power]));
                }
            }
        }
        if terms == 0 { Err(Unlucky::Point.into()) } else { Ok(new) }
    }

    /// For each of the `len` powers of the new variable, its coefficients on the support so far.
    fn solve<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        images: &[E],
        len: usize,
        control: &Control,
    ) -> Attempt<Vec<E>> {
        // Where the new variable is 1, each image must take the value of the target so far.
        let (mut scales, mut weights) =
            (control.vec(field.zero(), self.len())?, control.copy(&self.coefficients)?);
        for scales in scales.chunks_mut(32) {
            control.tick(8 * weights.len() * field.cost())?;
            field.power_sums(scales, &mut weights, &self.nodes);
        }
        for (at_one, image) in weights.iter_mut().zip(images.chunks(len)) {
            control.tick(len * field.cost())?;
            *at_one = image.iter().fold(field.zero(), |sum, coefficient| field.add(&sum, coefficient));
        }
        if !crate::interp::divide_each(field, &mut scales, weights, control)? {
            return Err(Unlucky::Point.into());
        }
        let system = Vandermonde::new(field, &self.nodes, &[], control)?;
        let mut solutions = control.vec(field.zero(), images.len())?;
        let work = images.len() * self.len() * field.cost() / 3;
        modular::map_attempts(
            control,
            solutions.chunks_mut(self.len()).enumerate(),
            work,
            |(power, row), control| {
                row.iter_mut()
                    .zip(images.chunks(len))
                    .for_each(|(value, image)| value.clone_from(&image[power]));
                field.mul_each(row, &scales);
                row.swap_with_slice(&mut system.solve(field, row, control)?);
                Ok(())
            },
        )?;
        Ok(solutions)
    }

    /// The monic target in the variables of the inputs.
    pub fn finish<F: FiniteField<Elem = E>>(mut self, field: &F, control: &Control) -> Attempt<Sparse<E>> {
        control.tick(self.len() * field.cost())?;
        field.mul_each(&mut self.coefficients, &self.corrections);
        let target = Sparse::from_terms(field, self.monomials, self.coefficients, control)?;
        let lead = target.coefficients[0].clone();
        Ok(modular::divide_by_term(field, target, &lead, &[], control)?)
    }
}
