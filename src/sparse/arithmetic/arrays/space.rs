//! An array with a place for every monomial of a shape, and products and quotients of such arrays over a field.

use super::grid::Grid;
use super::shape::{Shape, for_each_point};
use crate::control::Control;
use crate::dense;
use crate::domain::FiniteField;
use crate::error::Result;
use crate::sparse::{Layout, Monomials};

/// Elements between two ticks.
const PIECE: usize = 1 << 12;

pub struct Space {
    axes: Vec<usize>,
    dependent: Option<usize>,
    degrees: Vec<usize>,
    /// Without one, places are exponents under Kronecker's substitution.
    grid: Option<Grid>,
}

/// A polynomial in a space: the places of its terms, their coefficients and its total degree.
pub struct Placed<'a, E> {
    pub places: &'a [u32],
    pub coefficients: &'a [E],
    pub degree: u64,
}

/// What came of a division of arrays.
pub enum Division<E> {
    /// The quotient, provided that it lies within the shape of one; otherwise there is a remainder.
    Candidate(Vec<E>),
    Remainder,
    /// The divisor vanished.
    Unlucky,
}

impl Space {
    pub fn new(shape: &Shape, on_grid: bool, control: &Control) -> Result<Self> {
        let (axes, dependent) = shape.axes();
        let degrees = shape.degrees(&axes);
        let grid = on_grid.then(|| Grid::new(&degrees, shape.most as usize, control)).transpose()?;
        Ok(Self { axes, dependent, degrees, grid })
    }

    /// The places of the monomials, which have this shape.
    pub fn places(&self, monomials: &Monomials, shape: &Shape, control: &Control) -> Result<Vec<u32>> {
        let mut all = control.with_capacity(monomials.len())?;
        monomials.for_each_strip(control, |columns| {
            let (mut places, mut used) = ([0u32; Monomials::STRIP], [0u32; Monomials::STRIP]);
            for (axis, (&variable, &degree)) in self.axes.iter().zip(&self.degrees).enumerate() {
                let exponents = columns.get(variable).map(|exponent| exponent - shape.low[variable]);
                for ((place, used), exponent) in places.iter_mut().zip(&mut used).zip(exponents) {
                    *place = match &self.grid {
                        Some(grid) => *place + grid.rank(axis, *used, exponent),
                        None => *place * (degree as u32 + 1) + exponent,
                    };
                    *used += exponent;
                }
            }
            let places = places[..columns.len()].iter();
            all.extend(places.map(|&place| self.grid.as_ref().map_or(place, |grid| grid.place(place))));
            Ok(())
        })?;
        Ok(all)
    }

    /// All the monomials of a shape within this space's, descending.
    pub fn monomials(&self, shape: &Shape, layout: Layout, control: &Control) -> Result<Monomials> {
        let mut words = control.with_capacity(shape.volume(&self.axes) as usize * layout.words())?;
        let corner: Vec<u64> = layout.pack(&shape.low).collect();
        let fields: Vec<_> = self.axes.iter().map(|&axis| layout.place(axis)).collect();
        let dependent =
            self.dependent.map(|variable| (layout.place(variable), u64::from(shape.spans[variable])));
        for_each_point(&shape.degrees(&self.axes), shape.most as usize, control, |point, sum| {
            let (start, rest) = (words.len(), shape.most - sum as u64);
            if dependent.is_some_and(|(_, span)| rest > span) {
                return;
            }
            words.extend(corner.iter().copied());
            for (&(word, shift), &exponent) in fields.iter().zip(point) {
                words[start + word] += (exponent as u64) << shift;
            }
            if let Some(((word, shift), _)) = dependent {
                words[start + word] += rest << shift;
            }
        })?;
        Ok(Monomials::from_words(layout, words))
    }

    fn spread<F: FiniteField>(
        &self,
        field: &F,
        a: &Placed<F::Elem>,
        control: &Control,
    ) -> Result<Vec<F::Elem>> {
        let len = self.grid.as_ref().map_or(a.places[0] as usize + 1, Grid::len);
        let mut array = control.vec(field.zero(), len)?;
        for (places, coefficients) in a.places.chunks(PIECE).zip(a.coefficients.chunks(PIECE)) {
            control.tick(places.len() * (2 + field.cost()))?;
            places.iter().zip(coefficients).for_each(|(&place, c)| array[place as usize].clone_from(c));
        }
        if self.grid.is_none() {
            dense::trim(field, &mut array);
        }
        Ok(array)
    }

    /// The array of `a·b`, which may lack zeros at its end.
    pub fn multiply<F: FiniteField>(
        &self,
        field: &F,
        [a, b]: [Placed<F::Elem>; 2],
        control: &Control,
    ) -> Result<Vec<F::Elem>> {
        let (x, y) = (self.spread(field, &a, control)?, self.spread(field, &b, control)?);
        let Some(grid) = &self.grid else { return dense::mul(field, &x, &y, control) };
        let product = on_values(grid, field, [(x, a.degree), (y, b.degree)], |_| true, control)?;
        Ok(product.unwrap_or_default())
    }

    pub fn divide<F: FiniteField>(
        &self,
        field: &F,
        [f, b]: [Placed<F::Elem>; 2],
        control: &Control,
    ) -> Result<Division<F::Elem>> {
        let (x, y) = (self.spread(field, &f, control)?, self.spread(field, &b, control)?);
        let Some(grid) = &self.grid else {
            if y.is_empty() {
                return Ok(Division::Unlucky);
            }
            let (quotient, remainder) = dense::div_rem(field, &x, &y, control)?;
            return Ok(if remainder.is_empty() {
                Division::Candidate(quotient)
            } else {
                Division::Remainder
            });
        };
        let invert = |values: &mut [F::Elem]| {
            let are_units = !values.iter().any(|value| field.is_zero(value));
            if are_units {
                field.invert_each(values);
            }
            are_units
        };
        let quotient = on_values(grid, field, [(x, f.degree), (y, b.degree)], invert, control)?;
        Ok(quotient.map_or(Division::Unlucky, Division::Candidate))
    }
}

/// Interpolates the values of `x` times what `adjust` makes of those of `y`, unless it fails.
fn on_values<F: FiniteField>(
    grid: &Grid,
    field: &F,
    [(mut x, x_degree), (mut y, y_degree)]: [(Vec<F::Elem>, u64); 2],
    adjust: impl Fn(&mut [F::Elem]) -> bool,
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let (triangles, mut spare) = (grid.triangles(field, control)?, control.vec(field.zero(), grid.len())?);
    grid.evaluate(field, &triangles, [&mut x, &mut spare], x_degree as usize, control)?;
    grid.evaluate(field, &triangles, [&mut y, &mut spare], y_degree as usize, control)?;
    for (x, y) in x.chunks_mut(PIECE).zip(y.chunks_mut(PIECE)) {
        control.tick(8 * x.len() * field.cost())?;
        if !adjust(y) {
            return Ok(None);
        }
        field.mul_each(x, y);
    }
    grid.interpolate(field, &triangles, [&mut x, &mut spare], control)?;
    Ok(Some(x))
}

/// The entries of `array` at distinct `places`, unless it has others that are not zero.
pub fn gather<F: FiniteField>(
    field: &F,
    mut array: Vec<F::Elem>,
    places: &[u32],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let mut entries = control.with_capacity(places.len())?;
    for places in places.chunks(PIECE) {
        control.tick(4 * places.len())?;
        entries.extend(places.iter().map(|&place| match array.get_mut(place as usize) {
            Some(entry) => std::mem::replace(entry, field.zero()),
            None => field.zero(),
        }));
    }
    for piece in array.chunks(PIECE) {
        control.tick(piece.len())?;
        if !piece.iter().fold(true, |all, entry| all & field.is_zero(entry)) {
            return Ok(None);
        }
    }
    Ok(Some(entries))
}
