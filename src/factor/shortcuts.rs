//! Splits and proofs of irreducibility that need no image.

use crate::control::{Control, Stage};
use crate::error::Result;
use crate::interp::{self, Ground, Input};
use crate::sparse::{self, Sparse};
use crate::thresholds;

/// Canonical divisors, two or more, whose product is the input up to one term.
pub type Divisors<E> = Vec<Sparse<E>>;

/// The factors in disjoint sets of variables, which are coprime.
pub fn by_separation<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Option<Divisors<D::Elem>>> {
    let Some(factors) = sparse::separate(domain, input.poly, &input.support, control)? else {
        return Ok(None);
    };
    factors.into_iter().map(|factor| Ok(Some(interp::canonical(domain, factor, control)?.2))).collect()
}

/// A divisor that is read off the terms, and its cofactor.
pub fn by_inspection<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Result<Option<Divisors<D::Elem>>> {
    let Some(guess) = sparse::guess_divisor(domain, input.poly, control)? else { return Ok(None) };
    let divisor = interp::canonical(domain, guess, control)?.2;
    let _stage = control.stage(Stage::Verify);
    match sparse::divide_exact(domain, input.poly, &divisor, control)? {
        Some(rest) if rest.len() > 1 => Ok(Some(vec![divisor, interp::canonical(domain, rest, control)?.2])),
        _ => Ok(None),
    }
}

/// Whether a Newton polygon proves the input irreducible, for a small part of what an image would cost.
pub fn by_polygon<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Result<bool> {
    if !interp::polygons_pay(domain, &[input]) {
        return Ok(false);
    }
    let degree = input.support.widest_range() as usize;
    let effort = thresholds::polygon_effort(input.poly.len(), degree);
    // A projection can give the edges a common factor that they lack, which matters where an image is dear.
    for _ in 0..(degree / thresholds::LATTICE_DEGREE).clamp(1, thresholds::WEIGHT_TRIES) {
        if sparse::is_indecomposable(&input.support, effort, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}
