//! Sparse interpolation of a caller's black box, with no bound on its terms (Demin and van der Hoeven, section 2.3).
//!
//! This is the one answer that cannot be checked exactly. It is compared with the box at random points (Remark 2.5).

mod blocks;
mod oracle;
mod rational;
mod terms;

pub use oracle::BoxBounds;
pub use rational::interpolate_rational;

use crate::control::{Control, Method, Stage};
use crate::domain::Zp;
use crate::error::{Error, ErrorKind, Result};
use crate::modular::{Attempt, Failure, Unlucky};
use crate::sparse::Sparse;
use crate::{limits, thresholds};
use oracle::{BlackBox, Oracle};

/// A black box over a large word prime.
pub fn interpolate_modular(
    field: &Zp,
    black_box: &mut BlackBox,
    bounds: &BoxBounds,
    control: &Control,
) -> Result<Sparse<u64>> {
    let (p, degree) =
        (field.modulus(), bounds.degrees.and_then(|degrees| degrees.iter().max()).map_or(0, |&d| d));
    let least = limits::BLACK_BOX_PRIME.max(degree + 2);
    if p < least {
        let message = format!(
            "GF({p}) has too few points to tell polynomials apart: interpolation needs a prime from {least} on"
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let (_stage, oracle) = (control.stage(Stage::Interpolate), &mut Oracle::new(black_box, bounds));
    persist(p, bounds, control, &mut |doubts| terms::find(oracle, field, doubts, control))
}

/// Repeats an attempt in fields of at least `size` elements, and tells it how many have failed for want of luck.
fn persist<T>(
    size: u64,
    bounds: &BoxBounds,
    control: &Control,
    attempt: &mut dyn FnMut(u32) -> Attempt<T>,
) -> Result<T> {
    let attempts =
        if size >= thresholds::AMPLE_FIELD { thresholds::BOX_ATTEMPTS.0 } else { thresholds::BOX_ATTEMPTS.1 };
    let (mut doubts, mut refusals) = (0, 0);
    control.settled_by(Method::Prony);
    while doubts < attempts {
        match attempt(doubts) {
            Ok(answer) => return Ok(answer),
            Err(Failure::Error(error)) => return Err(error),
            Err(Failure::Unlucky(Unlucky::Prime)) => refusals += 1,
            Err(Failure::Unlucky(_)) => doubts += 1,
        }
        control.record(|report| report.retries += 1);
        if refusals == thresholds::BOX_REFUSALS.1 {
            return Err(Error::new(
                ErrorKind::CallbackFailed,
                "the black box keeps refusing every choice of points and prime",
            ));
        }
    }
    Err(Error::too_large(match bounds.degrees {
        Some(_) => "the black box is no polynomial within the degree bounds".to_owned(),
        None => format!("the black box is no polynomial with exponents from 0 to {}", limits::EXPONENT),
    }))
}
