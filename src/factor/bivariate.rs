//! Two variables over a finite field: the dense layer factors the input itself, and one good point is all it needs.

use super::image::is_squarefree;
use super::piece::{IRREDUCIBLE, Piece};
use super::recover;
use crate::control::{Control, Stage};
use crate::dense::{self, Bivariate};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::modular::{self, Attempt, Input};
use crate::sort;
use crate::sparse::Sparse;
use crate::{limits, thresholds};

/// Points tried in each variable.
const POINTS: u64 = 4;

/// The irreducible factors that involve one of the variables, and the content in it.
/// Nothing if no image is square-free.
pub fn factor<F: FiniteField>(
    field: &F,
    input: &Input<F::Elem>,

    control: &Control,
) -> Attempt<Option<Vec<Piece<F::Elem>>>> {
    let (support, mut active) = (&input.support, input.support.active());
    let mut variables = [(); 2].map(|()| active.next().expect("the input has two variables"));
    let lengths = variables.map(|variable| support.range(variable) as usize + 1);
    if lengths[0].saturating_mul(lengths[1]) > limits::GCD_DEGREE {
        return Ok(None);
    }
    // Lifting by values wants three points for each degree.
    let degree = lengths[0].min(lengths[1]);
    modular::require_size(field, (3 * degree).min(thresholds::LIFT_MATRIX_DEGREE) as f64)?;
    sort::by_key(&mut variables, |&variable| support.range(variable));
    for [t, u] in [variables, [variables[1], variables[0]]] {
        let f = arranged(field, input, [t, u], control)?;
        for _ in 0..POINTS {
            let point = field.random(control);
            if is_good(field, &f, &point, control)? {
                return split(field, input, &f, &point, [t, u], control);
            }
        }
    }
    Ok(None)
}

fn arranged<F: FiniteField>(
    field: &F,
    input: &Input<F::Elem>,
    [t, u]: [usize; 2],
    control: &Control,
) -> Result<Bivariate<F::Elem>> {
    let (support, layout) = (&input.support, input.poly.layout());
    let width = support.range(t) as usize + 1;
    let mut coefficients = control.vec(field.zero(), width * (support.range(u) as usize + 1))?;
    for (monomial, coefficient) in input.poly.monomials.iter().zip(&input.poly.coefficients) {
        control.tick(5)?;
        let [column, row] = [t, u].map(|v| (layout.exponent(monomial, v) - support.low[v]) as usize);
        coefficients[row * width + column].clone_from(coefficient);
    }
    Ok(Bivariate { width, coefficients })
}

/// Whether the image at `point` keeps its degree and is square-free.
fn is_good<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    control: &Control,
) -> Result<bool> {
    let mut image = control.vec(field.zero(), f.width)?;
    for row in f.coefficients.chunks_exact(f.width).rev() {
        control.tick(2 * f.width * field.cost())?;
        field.scale(&mut image, point);
        field.add_each(&mut image, row);
    }
    Ok(!field.is_zero(&image[f.width - 1]) && is_squarefree(field, &image, control)?)
}

fn split<F: FiniteField>(
    field: &F,
    input: &Input<F::Elem>,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    variables: [usize; 2],
    control: &Control,
) -> Attempt<Option<Vec<Piece<F::Elem>>>> {
    let _stage = control.stage(Stage::Images);
    let (mut pieces, mut content) = (Vec::new(), f.column(field, f.width - 1, control)?);
    for factor in dense::bivariate::factor(field, f, point, control)? {
        content =
            dense::quotient(field, &content, &factor.column(field, factor.width - 1, control)?, control)?;
        pieces.push(Piece::new(
            packed(field, factor, variables, input.poly.nvars(), control)?,
            1,
            IRREDUCIBLE,
        ));
    }
    let content =
        packed(field, Bivariate { width: 1, coefficients: content }, variables, input.poly.nvars(), control)?;
    pieces.extend((content.len() > 1).then(|| Piece::plain(content)));
    Ok(recover::checked(field, input, pieces, None, control)?)
}

/// The canonical sparse form.
fn packed<F: FiniteField>(
    field: &F,
    f: Bivariate<F::Elem>,
    [t, u]: [usize; 2],
    nvars: usize,
    control: &Control,
) -> Result<Sparse<F::Elem>> {
    let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
    for (place, coefficient) in f.coefficients.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
        let start = exponents.len();
        control.resize(&mut exponents, start + nvars, 0)?;
        (exponents[start + t], exponents[start + u]) = ((place % f.width) as u32, (place / f.width) as u32);
        control.tick(10 + nvars)?;
        control.push(&mut coefficients, coefficient)?;
    }
    let f = Sparse::from_exponents(field, nvars, &exponents, coefficients, control)?;
    modular::canonical(field, f, control)
}
