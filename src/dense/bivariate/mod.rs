//! Factoring in two variables `t` and `u` over a finite field (Demin and van der Hoeven, section 4).
//!
//! Each function takes a `point` at which `f(t, point)` keeps the degree of `f` in `t`. Factors are primitive in `t`,
//! and their leading coefficient is monic in `u`; the content of `f` is left out.

mod expansion;
mod polynomial;
mod recombine;
mod recover;

use expansion::Expansion;
pub use polynomial::Bivariate;
use polynomial::Factors;
use recombine::Recombination;
use recover::recover;

use super::{factor_squarefree, product};
use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;

/// The monic images at `point` of the irreducible factors of `f` that involve `t`, where `f(t, point)` is square-free.
pub fn split_image<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    Ok(split(field, &mut Expansion::new(field, f, point, control)?, control)?.images)
}

/// The irreducible factors of `f` that involve `t`, where `f(t, point)` is square-free.
pub fn factor<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    control: &Control,
) -> Result<Factors<F::Elem>> {
    let mut expansion = Expansion::new(field, f, point, control)?;
    let Split { images, shifted } = split(field, &mut expansion, control)?;
    let shifted = match shifted {
        Some(shifted) => shifted,
        None => recover(field, &mut expansion, &images, control)?.unwrap_or_default(),
    };
    shifted.iter().map(|factor| expansion.shift_back(factor, control)).collect()
}

/// The factors of `f` with these monic images at `point`, if the images are pairwise coprime and there are such factors
/// (section 4.3). Costs one lift to the degree of `f` in `u`.
pub fn lift<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    images: &[Vec<F::Elem>],
    control: &Control,
) -> Result<Option<Factors<F::Elem>>> {
    let mut expansion = Expansion::new(field, f, point, control)?;
    if product(field, images, control)? != expansion.image(control)? {
        return Ok(None);
    }
    let Some(shifted) = recover(field, &mut expansion, images, control)? else { return Ok(None) };
    shifted.iter().map(|factor| expansion.shift_back(factor, control).map(Some)).collect()
}

/// The images of the irreducible factors, and the factors in `u − point` if the proof needed them.
struct Split<E> {
    images: Vec<Vec<E>>,
    shifted: Option<Factors<E>>,
}

/// Every true factor is a union of the groups that recombination offers. So one group proves `f` irreducible, and
/// groups that lift to factors are the irreducible ones.
fn split<F: FiniteField>(
    field: &F,
    expansion: &mut Expansion<F>,
    control: &Control,
) -> Result<Split<F::Elem>> {
    let image = expansion.image(control)?;
    let modular = factor_squarefree(field, &image, control)?;
    if modular.len() <= 1 {
        return Ok(Split { images: modular, shifted: None });
    }
    let mut recombination = Recombination::new(field, expansion, &modular, control)?;
    loop {
        let groups = recombination.next_groups(expansion, control)?;
        if groups.len() == 1 {
            return Ok(Split { images: vec![image], shifted: None });
        }
        let images = groups
            .iter()
            .map(|group| product(field, &group.iter().map(|&i| &modular[i]).collect::<Vec<_>>(), control))
            .collect::<Result<Vec<_>>>()?;
        if let Some(shifted) = recover(field, expansion, &images, control)? {
            return Ok(Split { images, shifted: Some(shifted) });
        }
    }
}
