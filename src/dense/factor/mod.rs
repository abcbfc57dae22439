//! Irreducible factors over a finite field: by degree, and then among those of one degree.

mod conjugates;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod graeffe;
mod over_two;
mod quadratic;
mod roots;
mod splitting;

pub use distinct_degree::{distinct_degree, is_irreducible};
pub use roots::roots;

use distinct_degree::by_degree;
use equal_degree::split_by_traces;
use frobenius::{Powers, doubling_pays};
use splitting::Goal;

use crate::control::Control;
use crate::domain::{FiniteField, Wide, Zp};
use crate::error::Result;
use crate::limits;

/// The monic irreducible factors of a monic square-free polynomial, by ascending degree.
pub fn factor_squarefree<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    limits::check(
        "the degree to be factored",
        monic.len().saturating_sub(1) as u128,
        limits::FACTOR_DEGREE as u128,
    )?;
    if over_two::suits(field, monic) {
        return over_two::factor(field, monic, control);
    }
    let from_below = match field.small_characteristic() {
        _ if field.degree() == 1 || monic.len() <= 2 => None,
        u64::MAX => conjugates::factor(
            field,
            &Wide::prime(&field.characteristic()),
            monic,
            factor_squarefree,
            control,
        )?,
        p => conjugates::factor(field, &Zp::new(p), monic, factor_squarefree, control)?,
    };
    from_below.map_or_else(|| over_any(field, monic, control), Ok)
}

fn over_any<F: FiniteField>(field: &F, monic: &[F::Elem], control: &Control) -> Result<Vec<Vec<F::Elem>>> {
    let (powers, mut factors) = (Powers::new(field, monic, control)?, Vec::new());
    for (part, degree) in by_degree(field, monic, &powers.by_order, Goal::UpTo(usize::MAX), control)? {
        if degree > 1
            || part.len() == 2
            || field.small_characteristic() == 2
            || doubling_pays(field, part.len() - 1)
        {
            factors.extend(split_by_traces(field, part, degree, &powers, control)?);
        } else {
            let roots = roots(field, &part, control)?.unwrap_or_default();
            factors.extend(roots.iter().map(|root| vec![field.neg(root), field.one()]));
        }
    }
    Ok(factors)
}
