//! Irreducible factorization: the reductions that come first, down to one variable or to a lift.

use super::lift::{choice, forced, narrow};
use super::method::FactorMethod;
use super::piece::{self, IRREDUCIBLE, Known, Piece, Recursion, UNKNOWN, proved};
use super::splitting::Splitting;
use super::steps::{self, Step};
use super::{inflation, inseparable, shortcuts, survey, univariate};
use crate::control::{Control, Method};
use crate::modular::{self, Attempt, Input};
use crate::sparse::Sublattice;

/// The irreducible factors of an input of two terms or more.
pub fn factors<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    method: FactorMethod,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let (mut pending, mut factors) = (split(domain, input, known, method, recursion, control)?, Vec::new());
    let mut credit = forced::Credit::new(method);
    while let Some(piece) = pending.pop() {
        credit.keep(control);
        if piece.known.irreducible {
            factors.push(piece);
        } else {
            let pieces =
                split(domain, &Input::new(&piece.base, control)?, piece.known, method, recursion, control)?;
            pending.extend(pieces.into_iter().map(|inner| inner.raised(piece.multiplicity)));
        }
    }
    Ok(factors)
}

/// One step: the input as pieces that are smaller, or of which more is known.
fn split<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    mut known: Known,
    method: FactorMethod,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    if let Some((root, order)) = inseparable::frobenius_root(domain, input, control)? {
        return Ok(vec![Piece::new(modular::canonical(domain, root, control)?, order, known)]);
    }
    if method == FactorMethod::Auto {
        for step in steps::ranked(domain, input, known) {
            if let Some(pieces) = take(step, domain, input, &mut known, recursion, control)? {
                return Ok(pieces);
            }
        }
    }
    match modular::only_variable([input]) {
        Some(variable) => univariate::factor(domain, input, variable, known, control),
        None => choice::split(domain, input, known, method, recursion, control),
    }
}

/// The pieces of the input, if this step finds any.
fn take<D: Splitting>(
    step: Step,
    domain: &D,
    input: &Input<D::Elem>,
    known: &mut Known,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let once = |divisors| piece::simple(divisors, known.inherited());
    let (method, pieces) = match step {
        Step::Inspection => (Method::Inspection, shortcuts::by_inspection(domain, input, control)?.map(once)),
        Step::Separation => (Method::Separation, shortcuts::by_separation(domain, input, control)?.map(once)),
        Step::Polygon => {
            let whole = || piece::whole(domain, input, IRREDUCIBLE, control);
            (Method::Polygon, shortcuts::by_polygon(domain, input, control)?.then(whole).transpose()?)
        }
        Step::Bivariate => (Method::Bivariate, domain.factor_bivariate(input, control)?),
        Step::Lattice => return in_lattice(domain, input, *known, recursion, control),
        Step::Slant => return along_axes(domain, input, *known, recursion, control),
        Step::Linear => return narrow::linear(domain, input, *known, control),
        Step::Survey => return survey::split(domain, input, known, control),
    };
    Ok(pieces.inspect(|_| control.settled_by(method)))
}

/// Factors in the lattice that the support spans (Demin and van der Hoeven, Example 6.6 and Remark 7.4).
fn in_lattice<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let Some(mut lattice) = modular::sublattice(&[input], control)? else { return Ok(None) };
    // A monomial map pulls a hyperplane back to a Fermat hypersurface, which is irreducible unless it is a p-th power.
    if lattice.rank() >= 2 && input.poly.len() == lattice.rank() + 1 {
        return Ok(Some(proved(domain, input, Method::Simplex, control)?));
    }
    if known.inflated {
        if lattice.rank() == input.support.active().count() {
            return Ok(None);
        }
        lattice = lattice.saturation(control)?;
    }
    let reduced = lattice.reduce(domain, input.poly, control)?;
    expanded(domain, &lattice, &Input::new(&reduced, control)?, known, recursion, control).map(Some)
}

/// Factors in other coordinates, if the support is thin along a direction that is no axis.
fn along_axes<D: Splitting>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let Some((lattice, turned)) = modular::along_axes(domain, &[input], control)? else { return Ok(None) };
    expanded(domain, &lattice, &Input::new(&turned[0], control)?, known, recursion, control).map(Some)
}

/// The pieces of an input in the coordinates of a lattice, back in the old ones.
fn expanded<D: Splitting>(
    domain: &D,
    lattice: &Sublattice,
    reduced: &Input<D::Elem>,
    known: Known,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let (saturated, mut found) = (lattice.is_saturated(), Vec::new());
    for inner in split(domain, reduced, known, FactorMethod::Auto, recursion, control)? {
        let base = modular::canonical(domain, lattice.expand(domain, &inner.base, control)?, control)?;
        let is_whole = inner.known.irreducible;
        let known =
            match saturated || is_whole && !inflation::may_split(&Input::new(&base, control)?, control)? {
                true => inner.known,
                false => Known { inflated: is_whole, ..UNKNOWN },
            };
        found.push(Piece::new(base, inner.multiplicity, known));
    }
    Ok(found)
}
