//! Gcds: contents and degenerate inputs here, the rest in a file for each method.

mod content;
mod divide;
mod iterative;
mod lacunary;
mod shortcuts;
mod weights;

pub use content::content;

use crate::control::{Control, Method, Stage};
use crate::error::Result;
use crate::modular::{self, Attempt, Ground, Input};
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

/// The gcd of two inputs without its monomial and scalar content, and each input divided by it, if that came for free.
struct Common<E> {
    gcd: Sparse<E>,
    quotients: Option<[Sparse<E>; 2]>,
}

impl<E> Common<E> {
    fn coprime<D: Ground<Elem = E>>(domain: &D, nvars: usize) -> Self {
        Self { gcd: Sparse::constant(domain, nvars, domain.one()), quotients: None }
    }
}

/// The canonical gcd.
pub fn gcd<D: Ground>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Attempt<Sparse<D::Elem>> {
    Ok(solve(domain, [a, b], method, false, control)?.swap_remove(0))
}

/// The canonical gcd, then each input divided by it.
pub fn gcd_cofactors<D: Ground>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    method: GcdMethod,
    control: &Control,
) -> Attempt<[Sparse<D::Elem>; 3]> {
    Ok(solve(domain, [a, b], method, true, control)?.try_into().expect("a gcd and two cofactors"))
}

fn solve<D: Ground>(
    domain: &D,
    polys: [&Sparse<D::Elem>; 2],
    method: GcdMethod,
    cofactors: bool,
    control: &Control,
) -> Attempt<Vec<Sparse<D::Elem>>> {
    let _stage = control.stage(Stage::Prepare);
    if polys.iter().any(|poly| poly.is_empty()) {
        return Ok(with_zero(domain, polys, control)?);
    }
    let [a, b] = [Input::new(polys[0], control)?, Input::new(polys[1], control)?];
    let Common { mut gcd, quotients } = common_part(domain, [&a, &b], method, control)?;
    let [first, second] = polys.map(|poly| domain.content(&poly.coefficients, control));
    let scalar = domain.scalar_gcd(&first?, &second?, control)?;
    let monomial: Vec<u32> = a.support.low.iter().zip(&b.support.low).map(|(a, b)| *a.min(b)).collect();
    let mut answers = Vec::with_capacity(3);
    if cofactors {
        let divided = |poly| {
            sparse::divide_exact(domain, poly, &gcd, control).map(|quotient| quotient.expect("a gcd divides"))
        };
        for quotient in
            quotients.map_or_else(|| Ok::<_, crate::Error>([divided(polys[0])?, divided(polys[1])?]), Ok)?
        {
            answers.push(modular::divide_by_term(domain, quotient, &scalar, &monomial, control)?);
        }
    }
    if !domain.is_one(&scalar) || monomial.iter().any(|&exponent| exponent > 0) {
        gcd = sparse::mul(domain, &gcd, &Sparse::term(scalar, &monomial), control)?;
    }
    answers.insert(0, gcd);
    Ok(answers)
}

/// The gcd and cofactors where an input is zero.
fn with_zero<D: Ground>(
    domain: &D,
    polys: [&Sparse<D::Elem>; 2],
    control: &Control,
) -> Result<Vec<Sparse<D::Elem>>> {
    let nvars = polys[0].nvars();
    let mut answers = vec![Sparse::zero(nvars); 3];
    if let Some(side) = polys.iter().position(|poly| !poly.is_empty()) {
        let content = domain.content(&polys[side].coefficients, control)?;
        let unit =
            domain.divide(&content, &domain.scalar_gcd(&content, &content, control)?).expect("a gcd divides");
        answers[0] = modular::divide_by_term(domain, polys[side].try_clone(control)?, &unit, &[], control)?;
        answers[1 + side] = Sparse::constant(domain, nvars, unit);
    }
    Ok(answers)
}

fn common_part<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    method: GcdMethod,
    control: &Control,
) -> Attempt<Common<D::Elem>> {
    let [a, b] = inputs;
    if !a.support.active().any(|variable| b.support.range(variable) > 0) {
        control.settled_by(Method::Disjoint);
        return Ok(Common::coprime(domain, a.poly.nvars()));
    }
    if method == GcdMethod::Auto
        && let Some(common) = reduced(domain, inputs, control)?
    {
        return Ok(common);
    }
    match method {
        GcdMethod::Auto | GcdMethod::Weights => weights::common_part(domain, inputs, control),
        GcdMethod::Iterative => iterative::common_part(domain, inputs, control),
    }
}

/// The common part, where the inputs have a structure that spares their images or makes them smaller.
fn reduced<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Option<Common<D::Elem>>> {
    if let Some(common) = shortcuts::common(domain, inputs, control)? {
        return Ok(Some(common));
    }
    // A gcd commutes with an injective monomial map.
    if let Some(lattice) = modular::sublattice(&inputs, control)? {
        let [a, b] = inputs.map(|input| lattice.reduce(domain, input.poly, control));
        let reduced = gcd(domain, &a?, &b?, GcdMethod::Auto, control)?;
        let gcd = modular::canonical(domain, lattice.expand(domain, &reduced, control)?, control)?;
        return Ok(Some(Common { gcd, quotients: None }));
    }
    match modular::only_variable(inputs) {
        Some(variable) => lacunary::common(domain, inputs, variable, control),
        None => Ok(None),
    }
}
