//! Gcds over a number field of high degree, from those over its residue fields (Langemyr and McCallum; Encarnación).
//!
//! Where neither leading coefficient vanishes, the gcd of the images is a multiple of the image of the gcd. So a common
//! divisor that has its leading monomial is the gcd.

use super::solver::Solver;
use crate::control::{Control, Stage};
use crate::dense::algebraic::{Ideal, over_ideals};
use crate::domain::{Algebraic, Domain, NumberField};
use crate::error::Result;
use crate::gcd::{Divided, GcdMethod, Part, into_owned};
use crate::sparse::{self, Monomials, Sparse};

/// Neither polynomial is zero.
pub fn gcd<'a>(
    field: &NumberField,
    polys: [&Sparse<Algebraic>; 2],
    control: &Control,
) -> Result<Divided<'a, Algebraic>> {
    let solve = |ideal: &Ideal| {
        let image = |f: &Sparse<Algebraic>| {
            let images =
                ideal.reduce(&f.coefficients, control)?.filter(|images| !ideal.field.is_zero(&images[0]));
            images
                .map(|images| Sparse::with_coefficients(&ideal.field, &f.monomials, images, control))
                .transpose()
        };
        let (Some(a), Some(b)) = (image(polys[0])?, image(polys[1])?) else { return Ok(None) };
        let gcd = ideal.field.gcd([&a, &b], GcdMethod::Auto, false, control)?.gcd;
        let Sparse { monomials, coefficients } = into_owned(&ideal.field, gcd, control)?;
        Ok(Some((monomials, coefficients)))
    };
    let check = |monomials: &Monomials, coefficients| {
        let _stage = control.stage(Stage::Verify);
        let gcd = Sparse::with_coefficients(field, monomials, coefficients, control)?;
        let Some(a) = sparse::divide_exact(field, polys[0], &gcd, control)? else { return Ok(None) };
        let Some(b) = sparse::divide_exact(field, polys[1], &gcd, control)? else { return Ok(None) };
        Ok(Some(Divided { gcd: Part::Owned(gcd), cofactors: Some([a, b].map(Part::Owned)) }))
    };
    over_ideals(field, solve, |a, b| sparse::compare(a, b).is_eq(), check, control)
}
