//! Single images of an input, and of what is known of its factors.

use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::{Domain, Field, FiniteField};
use crate::error::Result;
use crate::interp::Tagged;
use crate::modular::{Attempt, Ground, Input, Places, Residue, Unlucky};
use crate::sparse::{Layout, Monomials, Sparse};

/// The monic image of a regular input at a random place and point.
pub struct RandomImage<F: Field> {
    pub field: F,
    /// No coordinate is zero.
    pub point: Vec<F::Elem>,
    pub poly: Vec<F::Elem>,
}

impl<F: FiniteField> RandomImage<F> {
    pub fn new<D: Ground<Field = F>>(
        domain: &D,
        input: &Input<D::Elem>,
        tagged: &Tagged,
        control: &Control,
    ) -> Attempt<Self> {
        let places = domain.places(control)?;
        let point: Vec<_> = (0..input.poly.nvars()).map(|_| places.field().random_nonzero(control)).collect();
        let poly = input.image::<D>(&places, tagged, &point, control)?;
        Ok(Self { field: places.field().clone(), point, poly })
    }

    pub fn is_squarefree(&self, control: &Control) -> Result<bool> {
        is_squarefree(&self.field, &self.poly, control)
    }
}

/// Whether an image is square-free and keeps its trailing coefficient.
pub fn is_squarefree<F: Field>(field: &F, image: &[F::Elem], control: &Control) -> Result<bool> {
    let _stage = control.stage(Stage::Images);
    Ok(!field.is_zero(&image[0])
        && dense::gcd(field, image, &dense::differentiate(field, image, control)?, control)?.len() == 1)
}

/// The images of elements at the current place, of which the last must not vanish.
pub fn reduce<D: Ground>(places: &D::Places, elements: &[D::Elem]) -> Attempt<Vec<Residue<D>>> {
    let mut images = vec![places.field().zero(); elements.len()];
    let reduced = places.reduce(&mut images, elements)
        && images.last().is_none_or(|last| !places.field().is_zero(last));
    if reduced { Ok(images) } else { Err(Unlucky::Prime.into()) }
}

/// The monic image of a univariate polynomial at the current place, of the same degree.
pub fn reduce_monic<D: Ground>(places: &D::Places, poly: &[D::Elem]) -> Attempt<Vec<Residue<D>>> {
    let mut image = reduce::<D>(places, poly)?;
    dense::make_monic(places.field(), &mut image);
    Ok(image)
}

/// The images of any number of coefficients at the current place.
pub fn residues<D: Ground>(
    places: &D::Places,
    coefficients: &[D::Elem],
    control: &Control,
) -> Attempt<Vec<Residue<D>>> {
    const BLOCK: usize = 256;
    let mut residues = control.vec(places.field().zero(), coefficients.len())?;
    for (out, block) in residues.chunks_mut(BLOCK).zip(coefficients.chunks(BLOCK)) {
        control.tick(32 * BLOCK)?;
        if !places.reduce(out, block) {
            return Err(Unlucky::Prime.into());
        }
    }
    Ok(residues)
}

/// The dense form of a polynomial in `variable` alone, which is not zero.
pub fn coefficients<D: Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let exponent = |monomial| f.layout().exponent(monomial, variable) as usize;
    let mut dense = control.vec(domain.zero(), exponent(f.monomials.get(0)) + 1)?;
    f.monomials.iter().zip(&f.coefficients).for_each(|(monomial, c)| dense[exponent(monomial)] = c.clone());
    Ok(dense)
}

/// The sparse form of a dense polynomial, in a layout that holds its degree.
pub fn in_variable<D: Domain>(
    domain: &D,
    dense: Vec<D::Elem>,
    layout: Layout,
    variable: usize,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let (mut f, mut exponents) =
        (Sparse { monomials: Monomials::new(layout), coefficients: Vec::new() }, vec![0; layout.nvars()]);
    for (power, coefficient) in dense.into_iter().enumerate().rev().filter(|(_, c)| !domain.is_zero(c)) {
        control.tick(exponents.len())?;
        exponents[variable] = power as u32;
        f.monomials.push(&exponents, control)?;
        control.push(&mut f.coefficients, coefficient)?;
    }
    Ok(f)
}
