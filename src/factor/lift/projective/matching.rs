//! The factors of the faces, and which of them belong together (section 7.5).
//!
//! The factors of one bivariate image link the face factors that they have on their edges. Factors of the input that
//! share a face factor end in one group, so different groups are coprime on every edge.

use super::polygon::{Edge, Polygon};
use super::view::{self, View};
use crate::control::{Control, Stage};
use crate::dense::{self, Bivariate};
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::factor::image::is_squarefree;
use crate::factor::lift::iterated;
use crate::factor::piece::{Piece, Recursion};
use crate::interp::{Frame, Tagged};
use crate::modular::{Attempt, Ground, Input, Places, Unlucky};
use crate::sparse::{Monomials, Sparse};

/// An irreducible factor of the terms on an edge, which involves the main variable.
pub struct FaceFactor<E> {
    pub edge: usize,
    pub poly: Sparse<E>,
    pub multiplicity: u64,
    pub group: usize,
}

pub struct Faces<E> {
    pub factors: Vec<FaceFactor<E>>,
    /// The factors on the last edge that lack the main variable. No image tells whose they are.
    pub unplaced: Vec<Sparse<E>>,
}

/// None if the image is irreducible, or if one face is the whole input (Remark 7.4).
pub fn faces<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    view: &View<D::Elem>,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Faces<D::Elem>>> {
    let (places, polygon) = (domain.places(control)?, view.polygon);
    let (field, frame) = (places.field(), Frame::geometric(places.field(), input.poly.nvars(), control));
    let image = |input: &Input<_>, tagged: &Tagged| -> Attempt<Vec<_>> {
        Ok(input.evaluation::<D>(&places, tagged, &frame, control)?.next(1, control)?.image(0, control)?)
    };
    let cells = view::cells(field, polygon, &image(view.input, view.tagged)?, control)?;
    let images = bivariate_factors(field, polygon, &cells, control)?;
    if images.len() < 2 {
        return Ok(None);
    }
    let (mut faces, mut labels) =
        (Faces { factors: Vec::new(), unplaced: Vec::new() }, Vec::from_iter(0..images.len()));
    for (index, edge) in polygon.edges.iter().enumerate() {
        let face = face(input, polygon, edge, control)?;
        if face.len() == input.poly.len() {
            return Ok(None);
        }
        let parts: Vec<_> = images.iter().map(|image| part_on_edge(field, image, edge)).collect();
        for Piece { base: poly, multiplicity, .. } in (recursion.ground)(domain, &face, control)? {
            let factor = Input::new(&poly, control)?;
            if factor.support.range(polygon.variable) == 0 {
                if poly.len() > 1 && index + 1 == polygon.edges.len() {
                    faces.unplaced.push(poly);
                }
                continue;
            }
            let mut link = image(&factor, &view::by_variable(&factor, polygon.variable, control)?)?;
            dense::trim(field, &mut link);
            let met = iterated::sharing_roots(field, &parts, &link, control)?;
            iterated::unite(&mut labels, &met);
            faces.factors.push(FaceFactor {
                edge: index,
                poly,
                multiplicity,
                group: *met.first().ok_or(Unlucky::Point)?,
            });
        }
    }
    faces.factors.iter_mut().for_each(|factor| factor.group = labels[factor.group]);
    Ok(Some(faces))
}

/// The factors of an image that involve the main variable. The point is random, so `t = 1` serves for the expansion.
fn bivariate_factors<F: FiniteField>(
    field: &F,
    polygon: &Polygon,
    cells: &[F::Elem],
    control: &Control,
) -> Attempt<Vec<Bivariate<F::Elem>>> {
    let (_stage, width) = (control.stage(Stage::Images), polygon.columns);
    let (mut coefficients, mut at_one) =
        (control.with_capacity(cells.len())?, control.vec(field.zero(), width)?);
    for row in 0..polygon.rows {
        control.tick(2 * width * field.cost())?;
        coefficients.extend(cells[row..].iter().step_by(polygon.rows).cloned());
        field.add_each(&mut at_one, &coefficients[row * width..]);
    }
    if field.is_zero(&at_one[width - 1]) || !is_squarefree(field, &at_one, control)? {
        // No larger field helps a factor that is inseparable in the main variable.
        let separable = field.small_characteristic() >= width as u64;
        return Err(if separable { Unlucky::Point } else { Unlucky::Weight }.into());
    }
    Ok(dense::bivariate::factor(field, &Bivariate { width, coefficients }, &field.one(), control)?)
}

/// The cells of least grade, as a polynomial in the main variable.
fn part_on_edge<F: Field>(field: &F, f: &Bivariate<F::Elem>, edge: &Edge) -> Vec<F::Elem> {
    let cells = f.coefficients.iter().enumerate().filter(|(_, c)| !field.is_zero(c));
    let grade = |cell: usize| edge.grade(cell % f.width, cell / f.width);
    let (least, mut part) = (cells.clone().map(|(cell, _)| grade(cell)).min(), vec![field.zero(); f.width]);
    cells
        .filter(|&(cell, _)| Some(grade(cell)) == least)
        .for_each(|(cell, c)| part[cell % f.width] = c.clone());
    dense::trim(field, &mut part);
    part
}

/// The terms on an edge.
fn face<E: Clone>(input: &Input<E>, polygon: &Polygon, edge: &Edge, control: &Control) -> Result<Sparse<E>> {
    let mut face = Sparse { monomials: Monomials::new(input.poly.layout()), coefficients: Vec::new() };
    for (monomial, coefficient) in input.poly.monomials.iter().zip(&input.poly.coefficients) {
        control.tick(8 + input.poly.nvars())?;
        let (column, row) = polygon.cell(&input.support, monomial);
        if edge.grade(column, row) == 0 {
            control.reserve(&mut face.monomials.words, monomial.len())?;
            face.monomials.words.extend_from_slice(monomial);
            control.push(&mut face.coefficients, coefficient.clone())?;
        }
    }
    Ok(face)
}
