//! The image of a tagged polynomial at one point, in a single pass that sorts and stores nothing.

use super::evaluate::{Evaluation, Frame};
use super::evaluate::{Reduce, lead_inverse};
use super::tables::{Law, Tables, look_up};
use super::tagged::Tagged;
use crate::control::{Control, Stage};
use crate::domain::FiniteField;
use crate::modular::{Attempt, Unlucky};
use crate::modular::{Ground, Input, Places, Residue};
use crate::sparse::{BLOCK, Columns};
use crate::thresholds;

impl<E: Sync> Input<'_, E> {
    /// Its image at the current place, tagged and ready to follow `frame`.
    pub fn evaluation<'t, D: Ground<Elem = E>>(
        &self,
        places: &D::Places,
        tagged: &'t Tagged<'t>,
        frame: &Frame<Residue<D>>,
        control: &Control,
    ) -> Attempt<Evaluation<'t, D::Field>> {
        let coefficients = &self.poly.coefficients;
        Evaluation::new(
            places.field(),
            tagged,
            &|terms, out| places.reduce(out, &coefficients[terms]),
            frame,
            control,
        )
    }

    /// Its tagged image at one point of the current place, over its leading term and not trimmed.
    pub fn image<D: Ground<Elem = E>>(
        &self,
        places: &D::Places,
        tagged: &Tagged,
        point: &[Residue<D>],
        control: &Control,
    ) -> Attempt<Vec<Residue<D>>> {
        let coefficients = &self.poly.coefficients;
        image_at(
            places.field(),
            tagged,
            &|terms, out| places.reduce(out, &coefficients[terms]),
            point,
            control,
        )
    }
}

/// The polynomial over its leading term, at a point with no zero coordinate: constant first, and not trimmed.
pub fn image_at<F: FiniteField>(
    field: &F,
    tagged: &Tagged,
    coefficients: &Reduce<F::Elem>,
    point: &[F::Elem],
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    let _stage = control.stage(Stage::Evaluate);
    let (monomials, digits, terms) = (tagged.support.monomials, &tagged.digits, tagged.terms());
    let scale = lead_inverse(field, tagged, coefficients)?;
    let tables = Tables::new(field, digits, Law::Product, point, tagged.lead_monomial(), control)?;
    let cost = (4 + digits.groups()) * field.cost() + monomials.layout.words();
    let share = terms
        .div_ceil(control.threads_for(terms * cost))
        .max(thresholds::CHUNK_TERMS.get())
        .next_multiple_of(BLOCK);
    let parts = control.map((0..terms).step_by(share), terms * cost, |first, control| {
        let mut sums = control.vec(field.zero(), tagged.ecart + 1)?;
        let (mut columns, mut indices) = (Columns::new(monomials, control)?, Vec::new());
        let mut buffer = vec![field.zero(); 2 * BLOCK.min(terms)];
        for start in (first..terms.min(first + share)).step_by(BLOCK) {
            control.tick(4 * BLOCK * cost)?;
            let len = columns.load(monomials, start);
            let (values, reduced) = buffer[..2 * len].split_at_mut(len);
            if !coefficients(start..start + len, reduced) {
                return Ok(None);
            }
            look_up(field, digits, &columns, &mut indices, &mut [(&tables, values)]);
            field.mul_each(values, reduced);
            tagged.depth.apply_narrow(&columns, &mut indices);
            for (value, &depth) in values.iter().zip(&indices) {
                sums[depth as usize] = field.add(&sums[depth as usize], value);
            }
        }
        Ok(Some(sums))
    })?;
    let mut parts = parts.into_iter().collect::<Option<Vec<_>>>().ok_or(Unlucky::Prime)?;
    let mut image = parts.pop().unwrap_or_default();
    control.tick((1 + parts.len()) * image.len() * field.cost())?;
    parts.iter().for_each(|sums| field.add_each(&mut image, sums));
    field.scale(&mut image, &scale);
    image.reverse();
    Ok(image)
}
