//! From monic factors that are series in `ε` to primitive factors that are polynomials (section 4.3).
//!
//! Let `h` exceed the degree of `f` in `ε`, and let each `Pᵢ` be its own leading coefficient `lᵢ` times a lifted factor
//! modulo `ε^h`. If `lead = c·Πlᵢ`, then `c·ΠPᵢ = f` modulo `ε^h`. If the degrees on the left add up to less than `h`,
//! the two are equal. So the proof needs neither a product nor a division in two variables.

use super::expansion::Expansion;
use super::{Bivariate, Factors};
use crate::control::Control;
use crate::dense::arithmetic::{reversed, trim, trimmed};
use crate::dense::matrix::combine;
use crate::dense::{Lift, div_rem, gcd, make_monic, mul_low, quotient};
use crate::domain::FiniteField;
use crate::error::Result;

/// The factors in `ε` with these images, whose product is the image of the expansion, if there are such.
pub fn recover<F: FiniteField>(
    field: &F,
    expansion: &mut Expansion<F>,
    images: &[Vec<F::Elem>],
    control: &Control,
) -> Result<Option<Factors<F::Elem>>> {
    let Some(mut lift) = Lift::new(field, images, control)? else { return Ok(None) };
    let height = expansion.height();
    expansion.drive(&mut lift, height, control)?;
    let (mut factors, mut degree) = (control.with_capacity(images.len())?, 0);
    let mut content = control.copy(&expansion.lead)?;
    for (index, image) in images.iter().enumerate() {
        let mut series =
            Bivariate { width: image.len(), coefficients: control.with_capacity(height * image.len())? };
        for order in 0..height {
            control.tick(image.len())?;
            series.coefficients.extend_from_slice(lift.coefficient(index, order));
            series.coefficients.push(if order == 0 { field.one() } else { field.zero() });
        }
        let factor = clear_denominator(field, &series, &content, control)?;
        let remainder;
        (content, remainder) =
            div_rem(field, &content, &factor.column(field, image.len() - 1, control)?, control)?;
        degree += factor.height() - 1;
        if !remainder.is_empty() || degree + content.len() > height {
            return Ok(None);
        }
        factors.push(factor);
    }
    Ok(Some(factors))
}

/// The primitive part of `multiple·series`, truncated to the height of `series`, with a monic leading coefficient.
fn clear_denominator<F: FiniteField>(
    field: &F,
    series: &Bivariate<F::Elem>,
    multiple: &[F::Elem],
    control: &Control,
) -> Result<Bivariate<F::Elem>> {
    let (width, height) = (series.width, series.height());
    let mut content = control.copy(multiple)?;
    // A random combination of the columns has no more in common with `multiple` than all of them, as a rule.
    let mut witness = control.with_capacity(height)?;
    if multiple.len() > 1 {
        let mut weights = control.with_capacity(width)?;
        weights.extend((0..width).map(|_| field.random(control)));
        for row in series.coefficients.chunks_exact(width) {
            control.tick(width * field.cost())?;
            witness.push(field.dot(row, &weights));
        }
    }
    loop {
        witness = mul_low(field, &witness, multiple, height, control)?;
        trim(field, &mut witness);
        content = gcd(field, &content, &witness, control)?;
        let mut lead = quotient(field, multiple, &content, control)?;
        make_monic(field, &mut lead);
        let scalars = reversed(&lead, lead.len(), control)?;
        let mut coefficients = control.vec(field.zero(), height * width)?;
        for (order, row) in coefficients.chunks_exact_mut(width).enumerate() {
            let terms = scalars.len().min(order + 1);
            let rows = &series.coefficients[(order + 1 - terms) * width..];
            combine(field, row, &scalars[scalars.len() - terms..], rows, width, control)?;
        }
        let top = trimmed(field, &coefficients).len() - 1;
        if top / width + content.len() <= height {
            coefficients.truncate((top / width + 1) * width);
            return Ok(Bivariate { width, coefficients });
        }
        // The content does not divide this column, so it shrinks.
        witness = series.column(field, top % width, control)?;
    }
}
