//! The way in: the exits that cost nothing, and then a method.

use std::borrow::Cow;

use smallvec::smallvec;

use super::problem::{CommonTerm, Divided, Problem, into_owned, over};
use super::{choice, degrees, weights};
use crate::control::{Control, Method, Stage};
use crate::error::Result;
use crate::modular::{Attempt, Ground, Input};
use crate::sparse::{self, Sparse};

/// A method for gcds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GcdMethod {
    /// The cheapest by estimate, with every shortcut.
    #[default]
    Auto,
    /// One variable at a time (Demin and van der Hoeven, Algorithm 3.1).
    Iterative,
    /// Through a regularizing weight (Algorithm 3.2).
    Weights,
}

/// The canonical gcd.
pub fn gcd<D: Ground>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Attempt<Sparse<D::Elem>> {
    Ok(into_owned(domain, solve(domain, [a, b], method, false, control)?.gcd, control)?)
}

/// The canonical gcd, then each input divided by it.
pub fn gcd_cofactors<D: Ground>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Attempt<[Sparse<D::Elem>; 3]> {
    let Divided { gcd, cofactors } = solve(domain, [a, b], method, true, control)?;
    let [a, b] = cofactors.expect("the cofactors were asked for");
    Ok([into_owned(domain, gcd, control)?, into_owned(domain, a, control)?, into_owned(domain, b, control)?])
}

/// The canonical gcd, with the cofactors at least where `wants_cofactors`. For two zeros all three are zero.
pub fn solve<'a, D: Ground>(
    domain: &'a D,
    polys: [&'a Sparse<D::Elem>; 2],
    method: GcdMethod,
    wants_cofactors: bool,
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    let _stage = control.stage(Stage::Prepare);
    let [a, b] = polys;
    let mut answer = if a.is_empty() || b.is_empty() {
        of_one(domain, polys, wants_cofactors, control)?
    } else if a.len() == 1 || b.len() == 1 {
        control.settled_by(Method::Disjoint);
        with_term(domain, polys, control)?
    } else if method == GcdMethod::Auto && sparse::equal(a, b) {
        control.settled_by(Method::Division);
        of_one(domain, polys, wants_cofactors, control)?
    } else {
        by_method(domain, polys, method, control)?
    };
    if wants_cofactors && answer.cofactors.is_none() {
        answer.cofactors =
            Some([over(domain, a, &answer.gcd, control)?, over(domain, b, &answer.gcd, control)?]);
    }
    Ok(answer)
}

fn by_method<'a, D: Ground>(
    domain: &'a D,
    polys: [&'a Sparse<D::Elem>; 2],
    method: GcdMethod,
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    let inputs = [Input::new(polys[0], control)?, Input::new(polys[1], control)?];
    let content = CommonTerm::of(domain, polys, [&inputs[0].support.low, &inputs[1].support.low], control)?;
    let problem = Problem { domain, inputs, content, recurse };
    match method {
        GcdMethod::Auto => choice::auto(&problem, control),
        _ if degrees::by_ranges(&problem).iter().all(|&range| range == 0) => {
            control.settled_by(Method::Disjoint);
            Ok(problem.coprime())
        }
        GcdMethod::Iterative => choice::iterative(&problem, control),
        GcdMethod::Weights => weights::gcd(&problem, control),
    }
}

fn recurse<'a, D: Ground>(
    domain: &'a D,
    polys: [&'a Sparse<D::Elem>; 2],
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    solve(domain, polys, GcdMethod::Auto, false, control)
}

/// The gcd where each input is zero or one and the same polynomial.
fn of_one<'a, D: Ground>(
    domain: &D,
    polys: [&'a Sparse<D::Elem>; 2],
    wants_cofactors: bool,
    control: &Control,
) -> Result<Divided<'a, D::Elem>> {
    let Some(f) = polys.into_iter().find(|poly| !poly.is_empty()) else {
        return Ok(Divided { gcd: Cow::Borrowed(polys[0]), cofactors: Some(polys.map(Cow::Borrowed)) });
    };
    let unit = domain.unit(&f.coefficients[0]);
    let gcd = match domain.is_one(&unit) {
        true => Cow::Borrowed(f),
        false => over(domain, f, &Sparse::constant(domain, f.nvars(), unit.clone()), control)?,
    };
    let cofactor = |poly: &'a Sparse<D::Elem>| match poly.is_empty() {
        true => Cow::Borrowed(poly),
        false => Cow::Owned(Sparse::constant(domain, f.nvars(), unit.clone())),
    };
    Ok(Divided { gcd, cofactors: wants_cofactors.then(|| polys.map(cofactor)) })
}

/// The gcd where one input is a single term, and neither is zero.
fn with_term<'a, D: Ground>(
    domain: &D,
    polys: [&'a Sparse<D::Elem>; 2],
    control: &Control,
) -> Result<Divided<'a, D::Elem>> {
    let lows = match polys.iter().any(|poly| poly.is_constant()) {
        true => [smallvec![0; polys[0].nvars()], smallvec![0; polys[0].nvars()]],
        false => [polys[0].monomials.bounds(control)?.0, polys[1].monomials.bounds(control)?.0],
    };
    let CommonTerm { scalar, exponents } = CommonTerm::of(domain, polys, [&lows[0], &lows[1]], control)?;
    Ok(Divided::owned(Sparse::term(scalar, &exponents), None))
}
