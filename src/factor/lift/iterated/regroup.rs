//! The remedy of Remark 6.14: factors that do not lift are merged, as the factors of one bivariate image dictate.
//!
//! An irreducible factor of the image divides the image of one irreducible factor of the input, so only parts of one
//! true factor are ever merged. Factors of the image that are finer than ours do no harm, which settles (6.2).

use super::partial::Partial;
use crate::control::{Control, Stage};
use crate::dense::{self, Bivariate};
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::factor::image::is_squarefree;
use crate::factor::lift::seed::Problem;
use crate::factor::piece::{Piece, Splitter};
use crate::modular::{Attempt, Unlucky};
use crate::sparse::Sparse;

/// The irreducible factors of `f`, at `point`. `simple` is the monic image of `f` there, if that should be square-free.
pub fn images<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    simple: Option<&Vec<F::Elem>>,
    factor: Splitter<F, F::Elem>,
    control: &Control,
) -> Attempt<Vec<Vec<F::Elem>>> {
    let _stage = control.stage(Stage::Images);
    if let Some(image) = simple {
        if !is_squarefree(field, image, control)? {
            return Err(Unlucky::Point.into());
        }
        return Ok(dense::bivariate::split_image(field, f, point, control)?);
    }
    let mut exponents = control.with_capacity(2 * f.coefficients.len())?;
    exponents.extend(
        (0..f.coefficients.len()).flat_map(|cell| [(cell % f.width) as u32, (cell / f.width) as u32]),
    );
    let sparse = Sparse::from_exponents(field, 2, &exponents, control.copy(&f.coefficients)?, control)?;
    let mut images = Vec::new();
    for Piece { base: factor, .. } in factor(field, &sparse, control)? {
        let mut image = control.vec(field.zero(), factor.monomials.exponents(0)[0] as usize + 1)?;
        for (monomial, coefficient) in factor.monomials.iter().zip(&factor.coefficients) {
            control.tick(32 * field.cost())?;
            let [t, u] = [0, 1].map(|variable| factor.layout().exponent(monomial, variable) as usize);
            image[t] = field.add(&image[t], &field.mul(coefficient, &field.pow(point, u as u64)));
        }
        dense::trim(field, &mut image);
        images.push(image);
    }
    Ok(images)
}

/// For each of `fine`, the first that it is linked to. Two are linked if each has a root in common with one of `links`.
pub fn labels<F: Field>(
    field: &F,
    fine: &[Vec<F::Elem>],
    links: &[Vec<F::Elem>],
    control: &Control,
) -> Result<Vec<usize>> {
    let mut labels: Vec<usize> = (0..fine.len()).collect();
    for link in links {
        unite(&mut labels, &sharing_roots(field, fine, link, control)?);
    }
    Ok(labels)
}

/// Which of `polys` have a root in common with `link`.
pub fn sharing_roots<F: Field>(
    field: &F,
    polys: &[Vec<F::Elem>],
    link: &[F::Elem],
    control: &Control,
) -> Result<Vec<usize>> {
    let mut met = Vec::new();
    for (index, poly) in polys.iter().enumerate() {
        if dense::gcd(field, poly, link, control)?.len() > 1 {
            met.push(index);
        }
    }
    Ok(met)
}

/// Gives one label to the `members` and to all that share a label with one of them.
pub fn unite(labels: &mut [usize], members: &[usize]) {
    let met: Vec<usize> = members.iter().map(|&member| labels[member]).collect();
    if let Some(&least) = met.iter().min() {
        labels.iter_mut().filter(|label| met.contains(label)).for_each(|label| *label = least);
    }
}

/// Multiplies the factors of each label together. Unlucky if that changes nothing.
pub fn merge<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    factors: Vec<Partial<F::Elem>>,
    labels: &[usize],
    control: &Control,
) -> Attempt<Vec<Partial<F::Elem>>> {
    let mut merged: Vec<(usize, Partial<_>)> = Vec::new();
    for (factor, &label) in factors.into_iter().zip(labels) {
        match merged.iter_mut().find(|(known, _)| *known == label) {
            Some((_, other)) if other.multiplicity != factor.multiplicity => {
                return Err(Unlucky::Point.into());
            }
            Some((_, other)) => *other = other.merge(field, &factor, problem, control)?,
            None => merged.push((label, factor)),
        }
    }
    if merged.len() == labels.len() {
        return Err(Unlucky::Point.into());
    }
    Ok(merged.into_iter().map(|(_, factor)| factor).collect())
}
