//! Splits and proofs of irreducibility that need no image.
//!
//! A split is two canonical divisors or more, whose product is the input up to one term.

use crate::control::{Control, Stage};
use crate::error::Result;
use crate::modular::{self, Ground, Input};
use crate::sparse::{self, Sparse};
use crate::thresholds;

/// The factors in disjoint sets of variables, which are coprime.
pub fn by_separation<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Option<Vec<Sparse<D::Elem>>>> {
    let Some(factors) = sparse::separate(domain, input.poly, &input.support, control)? else {
        return Ok(None);
    };
    factors.into_iter().map(|factor| Ok(Some(modular::canonical(domain, factor, control)?))).collect()
}

/// A divisor that is read off the terms, and its cofactor. Nothing unless that is shorter than the input, since one that
/// swells may have short factors.
pub fn by_inspection<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Option<Vec<Sparse<D::Elem>>>> {
    let Some(guess) = sparse::guess_divisor(domain, input.poly, control)? else { return Ok(None) };
    let divisor = modular::canonical(domain, guess, control)?;
    let _stage = control.stage(Stage::Verify);
    match sparse::divide_within(domain, input.poly, &divisor, input.poly.len(), control)?.quotient() {
        Some(rest) if (2..=input.poly.len()).contains(&rest.len()) => {
            Ok(Some(vec![divisor, modular::canonical(domain, rest, control)?]))
        }
        _ => Ok(None),
    }
}

/// Whether a Newton polygon proves the input irreducible, for a small part of what an image would cost.
pub fn by_polygon<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Result<bool> {
    if !modular::polygons_pay(domain, &[input]) {
        return Ok(false);
    }
    let degree = input.support.widest_range() as usize;
    let effort = thresholds::polygon_effort(input.poly.len(), degree);
    // A projection can give the edges a common factor that they lack, which matters where an image is dear.
    let most = if input.support.active().count() == 2 { 1 } else { thresholds::WEIGHT_TRIES };
    for _ in 0..(degree / thresholds::LATTICE_DEGREE).clamp(1, most) {
        if sparse::is_indecomposable(&input.support, effort, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}
