//! Irreducible factors over a finite field: by degree, and then among those of one degree.

use super::distinct_degree::{Goal, frobenius_of_t, split_by_degree};
use super::equal_degree::split_by_traces;
use super::roots::roots;
use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;

/// The monic irreducible factors of a monic square-free polynomial, by ascending degree.
pub fn factor_squarefree<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    let frobenius = frobenius_of_t(field, monic, control)?;
    let mut factors = Vec::new();
    for (part, degree) in split_by_degree(field, monic, &frobenius, Goal::UpTo(usize::MAX), control)? {
        factors.extend(split(field, part, degree, &frobenius, control)?);
    }
    Ok(factors)
}

fn split<F: FiniteField>(
    field: &F,
    monic: Vec<F::Elem>,
    degree: usize,
    frobenius: &[F::Elem],
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    if degree > 1 || monic.len() == 2 {
        return split_by_traces(field, monic, degree, frobenius, control);
    }
    let roots = roots(field, &monic, control)?.unwrap_or_default();
    Ok(roots.iter().map(|root| vec![field.neg(root), field.one()]).collect())
}
