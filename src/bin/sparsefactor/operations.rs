//! What each operation reads, and which calls answer it.

use serde_json::{Number, Value};
use sparsefactor::{Context, Poly, Ring};

use crate::answer::{Answer, Factor};
use crate::arguments::{Form, InVariable, One, Question};
use crate::failure::{Failure, Status};
use crate::input::{self, Input};
use crate::output::Output;
use crate::session::{Run, Session};
use crate::syntax::{self, Names, Reading};

/// Answers an operation that takes polynomials and no tables.
pub fn answer(run: &'static Run, question: &Question) -> Result<(), Failure> {
    let inputs = read_inputs(question)?;
    run.start(None, true);
    let session = &mut Session::new(run, run.threads())?;
    let mentioned: Vec<&str> = match question {
        Question::Content(arguments) | Question::Derivative(arguments) => vec![&arguments.variable],
        Question::Substitute { set, .. } => set.iter().map(|(name, _)| &**name).collect(),
        _ => Vec::new(),
    };
    let texts =
        inputs.iter().map(|input| &input.text[..]).chain(mentioned.iter().map(|name| name.as_bytes()));
    let Reading { texts, names, notes, roots, .. } = syntax::read(&texts.collect::<Vec<_>>(), &run.rules());
    for (index, offset, note) in notes {
        if let Some(input) = inputs.get(index) {
            run.note(&input.origin, input.position(offset), note);
        }
    }
    let ring = session.infer_ring(&texts.iter().map(|text| &*text.text).collect::<Vec<_>>(), &roots);
    let ring = ring.map_err(|error| Failure::in_input(error, &inputs[0], None, &names))?;
    let mut polys = Vec::new();
    for (input, text) in inputs.iter().zip(&texts) {
        polys.push(session.call(|context| context.parse(&ring, &text.text)).map_err(|error| {
            let offset = error.offset().map(|offset| text.source(offset));
            Failure::in_input(error, input, offset, &names)
        })?);
    }
    let variables = mentioned.iter().zip(&texts[inputs.len()..]);
    let variables = variables.map(|(name, text)| variable(name, &text.text, &ring, &names, session));
    let variables = variables.collect::<Result<_, _>>()?;
    drop(texts);
    drop(inputs);
    let answer = perform(question, &polys, variables, session)?;
    let text = if run.options.json { answer.json(&ring, []) } else { answer.text(&ring) + "\n" };
    let mut output = Output::new(&run.progress, false);
    output.write(run.restored(text, &names).as_bytes())?;
    output.finish()
}

/// The index of the variable that `name` spells. `text` is its rewriting.
fn variable(
    name: &str,
    text: &[u8],
    ring: &Ring,
    names: &Names,
    session: &mut Session,
) -> Result<usize, Failure> {
    if let Some(call) = names.depending_on(name) {
        let message =
            format!("'{name}' occurs in {call}, which is read as one variable and cannot be looked into");
        return Err(Failure::new(Status::NotApplicable, message));
    }
    let named = session.call(|context| context.parse(ring, text)).map(|poly| poly.to_string());
    let index = ring.names().iter().position(|known| known == named.as_deref().unwrap_or(name));
    index.ok_or_else(|| Failure::new(Status::BadInput, format!("'{name}' is not a variable of {ring}")))
}

/// The texts that `question` works on: one at least, the main one first.
fn read_inputs(question: &Question) -> Result<Vec<Input>, Failure> {
    use Question::*;
    let read = |one: &One| input::read(one.argument(), "the polynomial");
    match question {
        Irreducible { input: one, .. } | Weight(one) => Ok(vec![read(one)?]),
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

fn perform(
    question: &Question,
    polys: &[Poly],
    variables: Vec<usize>,
    session: &mut Session,
) -> sparsefactor::Result<Answer> {
    let (f, rest) = (&polys[0], &polys[1..]);
    Ok(match question {
        Question::Root { k, .. } => {
            let (unit, root) = session.call(|context| context.root(f, *k))?;
            product(session.print(&unit)?, &[(root, *k)], session)?
        }
        Question::Gcd { cofactors: true, .. } => gcd_with_cofactors(polys, session)?,
        Question::Gcd { .. } => named("gcd", &session.call(|context| context.gcd_list(polys))?, session)?,
        Question::Lcm(_) => {
            let lcm = rest.iter().try_fold(f.clone(), |a, b| session.call(|context| context.lcm(&a, b)))?;
            named("lcm", &lcm, session)?
        }
        Question::Divide(_) => {
            let quotient = rest
                .iter()
                .try_fold(f.clone(), |a, b| session.call(|context| context.divide_exact(&a, b)))?;
            named("quotient", &quotient, session)?
        }
        Question::Content(_) => {
            let (content, primitive) = session.call(|context| context.content(f, variables[0]))?;
            let (content, primitive) = (session.print(&content)?, session.print(&primitive)?);
            Answer::Named(vec![("content", content.into()), ("primitive", primitive.into())])
        }
        Question::Irreducible { absolute, .. } => {
            let test = if *absolute { Context::is_absolutely_irreducible } else { Context::is_irreducible };
            Answer::Named(vec![("irreducible", session.call(|context| test(context, f))?.into())])
        }
        Question::Derivative(_) => {
            named("polynomial", &session.call(|context| context.derivative(f, variables[0]))?, session)?
        }
        Question::Substitute { .. } => {
            let values: Vec<_> = variables.into_iter().zip(rest.iter().cloned()).collect();
            named("polynomial", &session.call(|context| context.substitute(f, &values))?, session)?
        }
        Question::Weight(_) => Answer::Weight(session.call(|context| context.regularizing_weight(f))?),
    })
}

pub fn polynomial_in(form: Form, f: &Poly, session: &mut Session) -> sparsefactor::Result<Answer> {
    let factors = match form {
        Form::Cancel | Form::Expand => return named("polynomial", f, session),
        Form::Factor => session.call(|context| context.factor(f))?,
        Form::Absolute => session.call(|context| context.factor_absolute(f))?,
        Form::Squarefree => session.call(|context| context.factor_squarefree(f))?,
    };
    let mut answer = product(session.print(factors.unit())?, factors.powers(), session)?;
    if let (Form::Absolute, Answer::Product { factors: printed, .. }) = (form, &mut answer) {
        for (index, (factor, (base, _))) in printed.iter_mut().zip(&factors).enumerate() {
            factor.field = Some((base.ring().domain().into(), factors.conjugates(index)));
        }
    }
    Ok(answer)
}

fn named(key: &'static str, poly: &Poly, session: &mut Session) -> sparsefactor::Result<Answer> {
    Ok(Answer::Named(vec![(key, session.print(poly)?.into())]))
}

pub fn product(
    unit: String,
    powers: &[(Poly, impl Into<Number> + Copy)],
    session: &mut Session,
) -> sparsefactor::Result<Answer> {
    let factors = powers.iter().map(|(base, exponent)| {
        Ok(Factor { base: session.print(base)?, exponent: (*exponent).into(), field: None })
    });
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
