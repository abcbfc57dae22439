//! Finite fields with too few points: the job is done in an extension, and its answer brought back.
//!
//! Gcds, roots and square-free parts do not change with the field. An irreducible factor splits into conjugates, which
//! are multiplied together again.

use super::job::Job;
use crate::control::Control;
use crate::dense::tower::{self, Embedding, Larger};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::factor::Piece;
use crate::modular::{Attempt, Failure, Unlucky};
use crate::sparse::{self, Monomials, Sparse};

pub fn solve<K: FiniteField>(
    base: &K,
    job: Job,
    inputs: &[&Sparse<K::Elem>],
    control: &Control,
) -> Result<Vec<Piece<K::Elem>>> {
    let mut outcome = job.run(base, inputs, control);
    while let Err(Failure::Unlucky(Unlucky::Field { bits })) = outcome {
        outcome = match tower::enlarge(base, bits, control)? {
            Larger::Zech(embedding) => in_extension(&embedding, job, inputs, control),
            Larger::Wide(embedding) => in_extension(&embedding, job, inputs, control),
        };
    }
    outcome.map_err(Failure::into_error)
}

fn in_extension<K: FiniteField, W: FiniteField>(
    embedding: &Embedding<K, W>,
    job: Job,
    inputs: &[&Sparse<K::Elem>],
    control: &Control,
) -> Attempt<Vec<Piece<K::Elem>>> {
    let up = |poly: &&Sparse<K::Elem>| {
        let monomials = Monomials { layout: poly.layout(), words: control.copy(&poly.monomials.words)? };
        Ok(Sparse { monomials, coefficients: embedding.up(&poly.coefficients, control)? })
    };
    let inputs = inputs.iter().map(up).collect::<Result<Vec<_>>>()?;
    let mut pending = job.run(embedding.field(), &inputs.iter().collect::<Vec<_>>(), control)?;
    let mut answers = Vec::new();
    while let Some(Piece { base: mut poly, multiplicity, known }) = pending.pop() {
        let mut coefficients = embedding.down(&poly.coefficients, control)?;
        if coefficients.is_none() {
            poly = norm(embedding, &poly, multiplicity, &mut pending, control)?;
            coefficients = embedding.down(&poly.coefficients, control)?;
        }
        let coefficients = coefficients.expect("a product of all conjugates is over the base field");
        answers.push(Piece::new(Sparse { monomials: poly.monomials, coefficients }, multiplicity, known));
    }
    answers.reverse();
    Ok(answers)
}

/// The product of a monic factor and its conjugates, which it takes from `others`.
fn norm<K: FiniteField, W: FiniteField>(
    embedding: &Embedding<K, W>,
    factor: &Sparse<W::Elem>,
    multiplicity: u64,
    others: &mut Vec<Piece<W::Elem>>,
    control: &Control,
) -> Result<Sparse<W::Elem>> {
    let (field, mut product, mut conjugate) =
        (embedding.field(), factor.try_clone(control)?, factor.try_clone(control)?);
    loop {
        for coefficient in &mut conjugate.coefficients {
            control.tick(64 * field.cost())?;
            *coefficient = embedding.conjugate(coefficient);
        }
        if conjugate.coefficients == factor.coefficients {
            return Ok(product);
        }
        // A factor may be listed more than once, and its multiplicity be spread over the entries.
        let mut missing = multiplicity;
        control.tick(10 * others.len())?;
        others.retain_mut(|Piece { base: other, multiplicity: count, .. }| {
            let taken = if sparse::equal(other, &conjugate) { missing.min(*count) } else { 0 };
            (missing, *count) = (missing - taken, *count - taken);
            *count > 0
        });
        product = sparse::mul(field, &product, &conjugate, control)?;
    }
}
