//! Single images of an input, and of what is known of its factors.

use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::{Domain, Field, FiniteField};
use crate::error::Result;
use crate::interp::Tagged;
use crate::modular::{Attempt, Ground, Input, Places, Residue, Unlucky};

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
