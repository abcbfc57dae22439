//! What each operation reads, and which calls answer it.

use serde_json::Value;
use sparsefactor::{Poly, Ring};

use crate::answer::Answer;
use crate::arguments::{InVariable, One, Operation};
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::session::Session;

/// The texts that `operation` works on: one at least, the main one first.
pub fn read_inputs(operation: &Operation) -> Result<Vec<Input>, Failure> {
    use Operation::*;
    let read = |one: &One| input::read(one.polynomial.as_deref().unwrap_or("-".as_ref()), "the polynomial");
    match operation {
        Factor(one) | Squarefree(one) | Expand(one) | Irreducible(one) | Weight(one) => Ok(vec![read(one)?]),
        Root { input, .. } | Content(InVariable { input, .. }) | Derivative(InVariable { input, .. }) => {
            Ok(vec![read(input)?])
        }
        Gcd { inputs, .. } | Lcm(inputs) | Divide(inputs) => input::read_several(&inputs.polynomials),
        Substitute { set, input } => {
            let values =
                set.iter().map(|(name, value)| input::read(value.as_ref(), &format!("the value of {name}")));
            [read(input)].into_iter().chain(values).collect()
        }
    }
}

pub fn perform(
    operation: &Operation,
    inputs: Vec<Input>,
    session: &mut Session,
) -> Result<(Ring, Answer), Failure> {
    let mentioned: Vec<&str> = match operation {
        Operation::Content(arguments) | Operation::Derivative(arguments) => vec![&arguments.variable],
        Operation::Substitute { set, .. } => set.iter().map(|(name, _)| &**name).collect(),
        _ => Vec::new(),
    };
    let polys = session.parse(inputs, &mentioned)?;
    let (f, rest) = (&polys[0], &polys[1..]);
    let variables =
        mentioned.iter().map(|name| session.variable(f.ring(), name)).collect::<Result<Vec<_>, _>>()?;
    let answer = match operation {
        Operation::Factor(_) => {
            let factors = session.call(|context| context.factor(f))?;
            product(factors.unit(), factors.powers(), session)?
        }
        Operation::Squarefree(_) => {
            let factors = session.call(|context| context.factor_squarefree(f))?;
            product(factors.unit(), factors.powers(), session)?
        }
        Operation::Root { k, .. } => {
            let (unit, root) = session.call(|context| context.root(f, *k))?;
            product(&unit, &[(root, *k)], session)?
        }
        Operation::Gcd { cofactors: true, .. } => gcd_with_cofactors(&polys, session)?,
        Operation::Gcd { .. } => named("gcd", &session.call(|context| context.gcd_list(&polys))?, session)?,
        Operation::Expand(_) => named("polynomial", f, session)?,
        Operation::Lcm(_) => {
            let lcm = rest.iter().try_fold(f.clone(), |a, b| session.call(|context| context.lcm(&a, b)))?;
            named("lcm", &lcm, session)?
        }
        Operation::Divide(_) => {
            let quotient = rest
                .iter()
                .try_fold(f.clone(), |a, b| session.call(|context| context.divide_exact(&a, b)))?;
            named("quotient", &quotient, session)?
        }
        Operation::Content(_) => {
            let (content, primitive) = session.call(|context| context.content(f, variables[0]))?;
            let (content, primitive) = (session.print(&content)?, session.print(&primitive)?);
            Answer::Named(vec![("content", content.into()), ("primitive", primitive.into())])
        }
        Operation::Irreducible(_) => {
            Answer::Named(vec![("irreducible", session.call(|context| context.is_irreducible(f))?.into())])
        }
        Operation::Derivative(_) => {
            named("polynomial", &session.call(|context| context.derivative(f, variables[0]))?, session)?
        }
        Operation::Substitute { .. } => {
            let values: Vec<_> = variables.into_iter().zip(rest.iter().cloned()).collect();
            named("polynomial", &session.call(|context| context.substitute(f, &values))?, session)?
        }
        Operation::Weight(_) => Answer::Weight(session.call(|context| context.regularizing_weight(f))?),
    };
    Ok((f.ring().clone(), answer))
}

fn named(key: &'static str, poly: &Poly, session: &mut Session) -> sparsefactor::Result<Answer> {
    Ok(Answer::Named(vec![(key, session.print(poly)?.into())]))
}

fn product(unit: &Poly, powers: &[(Poly, u64)], session: &mut Session) -> sparsefactor::Result<Answer> {
    let unit = session.print(unit)?;
    let factors = powers.iter().map(|(base, exponent)| Ok((session.print(base)?, *exponent)));
    Ok(Answer::Product { unit, factors: factors.collect::<sparsefactor::Result<_>>()? })
}

fn gcd_with_cofactors(polys: &[Poly], session: &mut Session) -> sparsefactor::Result<Answer> {
    let (gcd, cofactors) = if let [a, b] = polys {
        let (gcd, a, b) = session.call(|context| context.gcd_cofactors(a, b))?;
        (gcd, vec![a, b])
    } else {
        let gcd = session.call(|context| context.gcd_list(polys))?;
        let cofactor = |f: &Poly| {
            if f.is_zero() { Ok(f.clone()) } else { session.call(|context| context.divide_exact(f, &gcd)) }
        };
        let cofactors = polys.iter().map(cofactor).collect::<Result<_, _>>()?;
        (gcd, cofactors)
    };
    let cofactors: Value =
        cofactors.iter().map(|cofactor| session.print(cofactor)).collect::<Result<_, _>>()?;
    Ok(Answer::Named(vec![("gcd", session.print(&gcd)?.into()), ("cofactors", cofactors)]))
}
