//! One variable: square-free parts, then the dense layer.

use super::piece::{self, IRREDUCIBLE, Known, Piece, check_degree};
use super::splitting::Splitting;
use super::squarefree;
use crate::control::{Control, Method, Stage};
use crate::modular::{Attempt, Input};
use crate::sparse;

/// The irreducible factors of an input in `variable` alone.
pub fn factor<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    variable: usize,
    known: Known,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let (degree, terms) = (u64::from(input.support.range(variable)), input.poly.len() as u64);
    if degree == 1 {
        return Ok(piece::proved(domain, input, Method::Linear, control)?);
    }
    // Below the characteristic a multiplicity is less than the number of terms, so some part has this degree at least.
    if terms > 2 && domain.first_vanishing() > degree {
        check_degree(2 * degree / (terms * (terms - 1)))?;
    }
    let parts = if known.squarefree { Vec::new() } else { squarefree::parts(domain, input, control)? };
    let _stage = control.stage(Stage::Images);
    let mut found = Vec::new();
    let mut bases: Vec<_> = parts.iter().map(|part| (&part.base, part.multiplicity)).collect();
    let whole;
    if let [] | [(_, 1)] = bases[..] {
        whole = domain.dense_multiple(input, control)?;
        bases = vec![(&whole, 1)];
    }
    for (base, multiplicity) in bases {
        let degree = base.layout().exponent(base.monomials.get(0), variable);
        domain.check_dense_degree(degree.into(), base.len())?;
        for factor in domain.factor_dense(&sparse::to_dense(domain, base, variable, control)?, control)? {
            let factor = sparse::from_dense(domain, factor, base.layout(), variable, control)?;
            found.push(Piece::new(factor, multiplicity, IRREDUCIBLE));
        }
    }
    control.settled_by(Method::Univariate);
    Ok(found)
}
