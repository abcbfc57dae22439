//! Reconstruction for methods that solve their whole problem anew at each place.

use super::input::{Input, canonical};
use super::luck::{Attempt, Failure, Unlucky, check_places};
use super::{Ground, Places, Residue};
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::sparse::{self, Sparse};
use crate::thresholds;

/// The exact check of some canonical candidates. It gives the method's answer if they are right.
pub type Check<'a, E, T> = dyn FnMut(Vec<Sparse<E>>) -> Result<Option<T>> + 'a;

/// The monic images of some polynomials at the current place.
type AtPlace<'a, D> = dyn FnMut(&<D as Ground>::Places) -> Attempt<Vec<Sparse<Residue<D>>>> + 'a;

/// Combines the answers of `solve`, which divide `inputs`, until `check` accepts. The first place fixes their supports, and a later one that
/// differs is passed over. `hint` is for `Places::guess`.
pub fn over_places<D: Ground, T>(
    domain: &D,
    inputs: &[Input<D::Elem>],
    hint: &D::Elem,
    solve: &mut AtPlace<D>,
    check: &mut Check<D::Elem, T>,
    control: &Control,
) -> Attempt<T> {
    let mut places = domain.places(control)?;
    let (supports, mut images): (Vec<_>, Vec<_>) =
        solve(&places)?.into_iter().map(|image| (image.monomials, image.coefficients)).unzip();
    let (mut refused, mut count) = (None, 0);
    'places: loop {
        count += 1;
        check_places(domain, count, inputs, control)?;
        places.absorb(images, control)?;
        let guesses = (0..supports.len()).map(|index| places.guess(index, hint, control));
        let guesses = guesses.collect::<Result<Option<Vec<_>>>>()?;
        if let Some(coefficients) = &guesses {
            if guesses == refused {
                return Err(Unlucky::Point.into());
            }
            let _stage = control.stage(Stage::Verify);
            let mut candidates = Vec::new();
            for (support, coefficients) in supports.iter().zip(coefficients) {
                let candidate =
                    Sparse::with_coefficients(domain, support, control.copy(coefficients)?, control)?;
                candidates.push(canonical(domain, candidate, control)?);
            }
            if let Some(answer) = check(candidates)? {
                return Ok(answer);
            }
            refused = guesses;
        }
        for _ in 0..thresholds::PRIME_ATTEMPTS {
            if !places.advance(control)? {
                break;
            }
            match solve(&places) {
                Ok(found)
                    if found.len() == supports.len()
                        && found
                            .iter()
                            .zip(&supports)
                            .all(|(a, b)| sparse::compare(&a.monomials, b).is_eq()) =>
                {
                    images = found.into_iter().map(|image| image.coefficients).collect();
                    continue 'places;
                }
                Err(Failure::Error(error)) => return Err(error.into()),
                _ => control.record(|report| report.retries += 1),
            }
        }
        return Err(Unlucky::Point.into());
    }
}
