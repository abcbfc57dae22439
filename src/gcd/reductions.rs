//! Gcds that reduce to smaller ones without any image: by inspection of the terms, by disjoint variables, and by a
//! change of lattice.

use std::borrow::Cow;

use super::problem::{Divided, Problem, Target, into_owned};
use crate::control::Control;
use crate::error::Result;
use crate::modular::{self, Attempt, Ground, Input};
use crate::sparse::{self, CommonTerms, Sparse, Sublattice};
use crate::thresholds;

/// A common divisor that is read off the shorter input and divides both, times the gcd of the quotients.
pub fn by_inspection<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let (domain, polys) = (problem.domain, problem.polys());
    let short = usize::from(polys[1].len() < polys[0].len());
    let Some(Divided { gcd: divisor, cofactors: Some([a, b]) }) = inspect(problem, short, control)? else {
        return Ok(None);
    };
    // The depth of the recursion stays logarithmic.
    if divisor.len() == 1 || 4 * [&a, &b][short].len() > 3 * polys[short].len() {
        return Ok(None);
    }
    let rest = (problem.recurse)(domain, [&a, &b], control)?;
    if rest.gcd.len() == 1 {
        debug_assert!(rest.gcd.is_constant(), "the divisor holds the common content");
        return Ok(Some(Divided { gcd: divisor, cofactors: Some([a, b]) }));
    }
    let owned = |part| into_owned(domain, part, control).map(Cow::Owned);
    let cofactors = match rest.cofactors {
        Some([a, b]) => Some([owned(a)?, owned(b)?]),
        None => None,
    };
    Ok(Some(Divided { gcd: Cow::Owned(sparse::mul(domain, &divisor, &rest.gcd, control)?), cofactors }))
}

/// A common divisor that the terms of the input on `side` show, or whose cofactor they show.
fn inspect<'a, D: Ground>(
    problem: &Problem<'a, D>,
    side: usize,
    control: &Control,
) -> Result<Option<Divided<'a, D::Elem>>> {
    let (domain, own, other) = (problem.domain, problem.inputs[side].poly, problem.inputs[1 - side].poly);
    let Some(terms) = CommonTerms::find(domain, own, other, control)? else { return Ok(None) };
    if let Some(guess) = terms.divisor(domain, own, control)?
        && let Some(divided) =
            problem.check(Target::Gcd, modular::canonical(domain, guess, control)?, control)?
    {
        return Ok(Some(divided));
    }
    let guess = terms.cofactor(domain, own, control)?;
    if guess.is_empty() || 4 * guess.len() > 3 * own.len() {
        return Ok(None);
    }
    problem.check(Target::Cofactor(side), modular::canonical(domain, guess, control)?, control)
}

/// The product of the gcds of factors in disjoint variables, whose cofactors stay small where their product does not.
pub fn by_separation<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let Problem { domain, inputs, .. } = problem;
    let separated = |input: &Input<D::Elem>| sparse::separate(*domain, input.poly, &input.support, control);
    let factors = [separated(&inputs[0])?, separated(&inputs[1])?];
    let [left, right] =
        [0, 1].map(|side| factors[side].as_deref().unwrap_or(std::slice::from_ref(inputs[side].poly)));
    let terms = |factors: &[Sparse<D::Elem>]| factors.iter().map(Sparse::len).sum::<usize>();
    if left.len() + right.len() == 2
        || terms(left) * right.len() + terms(right) * left.len()
            > thresholds::SEPARATED_GCD_GROWTH * problem.terms()
    {
        return Ok(None);
    }
    let mut product = Sparse::constant(*domain, problem.nvars(), domain.one());
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        let gcd = into_owned(*domain, (problem.recurse)(domain, [a, b], control)?.gcd, control)?;
        product = sparse::mul(*domain, &product, &modular::canonical(*domain, gcd, control)?, control)?;
    }
    Ok(Some(problem.proved(product, control)?))
}

/// The gcd in the coordinates of the lattice that the supports span. A gcd commutes with an injective monomial map.
pub fn by_sublattice<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let Some(lattice) = modular::sublattice(&problem.inputs.each_ref(), control)? else { return Ok(None) };
    let [a, b] = problem.polys().map(|poly| lattice.reduce(problem.domain, poly, control));
    expanded(problem, &lattice, [&a?, &b?], control).map(Some)
}

/// The gcd in other coordinates, if the supports are thin along a direction that is no axis.
pub fn along_axes<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let Some((lattice, turned)) = modular::along_axes(problem.domain, &problem.inputs.each_ref(), control)?
    else {
        return Ok(None);
    };
    expanded(problem, &lattice, [&turned[0], &turned[1]], control).map(Some)
}

/// The gcd, from the inputs in the coordinates of a lattice.
fn expanded<'a, D: Ground>(
    problem: &Problem<'a, D>,
    lattice: &Sublattice,
    reduced: [&Sparse<D::Elem>; 2],
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    let gcd = (problem.recurse)(problem.domain, reduced, control)?.gcd;
    let gcd = modular::canonical(problem.domain, lattice.expand(problem.domain, &gcd, control)?, control)?;
    Ok(problem.proved(gcd, control)?)
}
