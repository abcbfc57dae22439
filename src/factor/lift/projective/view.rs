//! An input as the interpolation along a polygon sees it.

use super::polygon::Polygon;
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::interp::Tagged;
use crate::modular::Input;

/// The input and one more term, a beacon, past its last column. Tagged cell by cell, this sum is regular although no cell
/// of the input need hold just one term, and that is what the interpolation of a divisor asks for.
pub struct View<'a, E> {
    pub polygon: &'a Polygon,
    pub input: &'a Input<'a, E>,
    pub tagged: &'a Tagged<'a>,
}

/// A face factor tagged by the main variable.
pub fn by_variable<'a, E>(input: &'a Input<E>, variable: usize, control: &Control) -> Result<Tagged<'a>> {
    let unit: Vec<i64> = (0..input.poly.nvars()).map(|other| i64::from(other == variable)).collect();
    Tagged::new(&input.support, &unit, &input.support.extent(&unit, control)?, control)
}

/// The cells of the input, from an image of its view.
pub fn cells<F: Field>(
    field: &F,
    polygon: &Polygon,
    image: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut cells = control.vec(field.zero(), polygon.columns * polygon.rows)?;
    cells[polygon.first..].iter_mut().zip(image).for_each(|(cell, value)| cell.clone_from(value));
    Ok(cells)
}
