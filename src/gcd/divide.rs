//! The exact checks of a candidate for a common divisor, or for one cofactor.

use crate::control::{Control, Stage};
use crate::error::Result;
use crate::modular::{self, Ground};
use crate::sparse::{self, Sparse};

/// A canonical common divisor, and each of two polynomials divided by it.
pub type Divided<E> = (Sparse<E>, [Sparse<E>; 2]);

/// Nothing unless `divisor`, which is canonical, divides both. On one thread the first is tried first.
pub fn by_divisor<D: Ground>(
    domain: &D,
    polys: [&Sparse<D::Elem>; 2],
    divisor: Sparse<D::Elem>,
    control: &Control,
) -> Result<Option<Divided<D::Elem>>> {
    let _stage = control.stage(Stage::Verify);
    let divide = |poly, control: &Control| sparse::divide_exact(domain, poly, &divisor, control);
    let (short, long) = (polys[0].len().min(polys[1].len()), polys[0].len().max(polys[1].len()));
    // More threads than two do better inside each division.
    let quotients = if control.threads_for(10 * short) == 2 && 2 * short > long {
        let mut quotients = control.map(polys, 10 * short, divide)?.into_iter();
        quotients.next().flatten().zip(quotients.next().flatten())
    } else {
        let Some(first) = divide(polys[0], control)? else { return Ok(None) };
        divide(polys[1], control)?.map(|second| (first, second))
    };
    Ok(quotients.map(|quotients| (divisor, quotients.into())))
}

/// Nothing unless `cofactor` divides the first polynomial, and their quotient, up to one term, the second.
pub fn by_cofactor<D: Ground>(
    domain: &D,
    [a, b]: [&Sparse<D::Elem>; 2],
    cofactor: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Option<Divided<D::Elem>>> {
    let _stage = control.stage(Stage::Verify);
    let Some(multiple) = sparse::divide_exact(domain, a, cofactor, control)? else { return Ok(None) };
    let (scalar, (monomial, _)) =
        (domain.content(&multiple.coefficients, control)?, multiple.monomials.ranges(control)?);
    let divisor = modular::divide_by_term(domain, multiple, &scalar, &monomial, control)?;
    let Some(other) = sparse::divide_exact(domain, b, &divisor, control)? else { return Ok(None) };
    let own = sparse::mul(domain, cofactor, &Sparse::term(scalar, &monomial), control)?;
    Ok(Some((divisor, [own, other])))
}
