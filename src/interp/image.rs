//! The image of a tagged polynomial at one point, in a single pass that sorts and stores nothing.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::evaluate::{Evaluation, Frame, Reduce, lead_inverse};
use super::tables::{Law, Tables, look_up};
use super::tagged::Tagged;
use crate::control::{Control, Stage};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::modular::{Attempt, Ground, Input, Places, Residue, Unlucky};
use crate::sparse::{BLOCK, Columns, Monomials};

/// What one thread keeps as it goes through blocks of terms: a sum for each depth, and room for one block.
pub(super) struct Pass<E> {
    pub sums: Vec<E>,
    pub columns: Columns,
    pub indices: Vec<u32>,
    pub values: Vec<E>,
}

impl<E> Pass<E> {
    pub fn new(monomials: &Monomials, sums: Vec<E>, control: &Control) -> Result<Self> {
        Ok(Self { sums, columns: Columns::new(monomials, control)?, indices: Vec::new(), values: Vec::new() })
    }
}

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
    let has_image = AtomicBool::new(true);
    let parts = control.fold(
        terms.div_ceil(BLOCK),
        terms * cost,
        &|control| Pass::new(monomials, control.vec(field.zero(), tagged.ecart + 1)?, control),
        &|Pass { sums, columns, indices, values }, block, control| {
            control.tick(4 * BLOCK * cost)?;
            let (start, len) = (block * BLOCK, columns.load(monomials, block * BLOCK));
            values.resize(2 * len, field.zero());
            let (values, reduced) = values.split_at_mut(len);
            if !coefficients(start..start + len, reduced) {
                has_image.store(false, Relaxed);
                return Ok(());
            }
            look_up(field, digits, columns, indices, &mut [(&tables, values)]);
            field.mul_each(values, reduced);
            tagged.depth.apply_narrow(columns, indices);
            for (value, &depth) in values.iter().zip(&*indices) {
                sums[depth as usize] = field.add(&sums[depth as usize], value);
            }
            Ok(())
        },
    )?;
    if !has_image.into_inner() {
        return Err(Unlucky::Prime.into());
    }
    let mut parts = parts.into_iter().map(|pass| pass.sums);
    let mut image = parts.next().unwrap_or_default();
    control.tick((1 + parts.len()) * image.len() * field.cost())?;
    parts.for_each(|sums| field.add_each(&mut image, &sums));
    field.scale(&mut image, &scale);
    image.reverse();
    Ok(image)
}
