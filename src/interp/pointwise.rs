//! Methods that treat each point of a geometric progression on its own: gcds, roots, square-free parts, quotients.

use super::Scheme;
use super::evaluate::{Batch, Frame};
use super::run::{Images, Target};
use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::FiniteField;
use crate::modular::{Attempt, Unlucky, map_attempts};
use crate::modular::{Ground, Residue};

/// The image of a target at one point.
pub struct Image<E> {
    /// Monic.
    pub poly: Vec<E>,
    pub home: usize,
    pub multiplicity: u64,
}

type Rule<'a, F, E> = dyn Fn(&F, &[Vec<E>], &Control) -> Attempt<Vec<Image<E>>> + Sync + 'a;

/// A rule from the images of the inputs, of which the regular ones are monic, to those of the targets.
/// A point is unlucky if its images differ in shape from those at the first.
pub struct Pointwise<'a, F: FiniteField>(pub &'a Rule<'a, F, F::Elem>);

impl<D: Ground> Scheme<D> for Pointwise<'_, D::Field> {
    fn images(
        &self,
        _places: &D::Places,
        _frame: &Frame<Residue<D>>,
        _control: &Control,
    ) -> Attempt<Box<dyn Images<D::Field> + '_>> {
        Ok(Box::new(Pointwise(self.0)))
    }
}

impl<F: FiniteField> Images<F> for Pointwise<'_, F> {
    fn extend(
        &mut self,
        field: &F,
        batches: &[Batch<F::Elem>],
        targets: &mut Vec<Target<F::Elem>>,
        control: &Control,
    ) -> Attempt<()> {
        let _stage = control.stage(Stage::Images);
        let (count, rule) = (batches[0].count, self.0);
        let degree = batches[0].values.len() / count;
        let work = count * degree * (30 + degree.min(4000) * field.cost() / 8);
        let points = map_attempts(control, 0..count, work, |point, control| {
            let mut inputs =
                batches.iter().map(|batch| batch.image(point, control)).collect::<crate::Result<Vec<_>>>()?;
            inputs.iter_mut().for_each(|image| dense::trim(field, image));
            rule(field, &inputs, control)
        })?;
        let shape = |image: &Image<F::Elem>| (image.home, image.multiplicity, image.poly.len() - 1);
        if targets.is_empty() {
            targets.extend(
                points[0]
                    .iter()
                    .map(shape)
                    .map(|(home, multiplicity, degree)| Target::new(home, multiplicity, degree)),
            );
        }
        for images in points {
            if !images
                .iter()
                .map(shape)
                .eq(targets.iter().map(|target| (target.home, target.multiplicity, target.degree)))
            {
                return Err(Unlucky::Point.into());
            }
            for (target, image) in targets.iter_mut().zip(images) {
                control.reserve(&mut target.values, target.degree)?;
                target.values.extend(image.poly.into_iter().take(target.degree));
            }
        }
        Ok(())
    }
}
