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
use crate::gcd::{self, Divided, GcdMethod, Part};
use crate::modular::{Attempt, Failure, Unlucky};
use crate::sparse::{self, Sparse};

pub fn solve<K: FiniteField>(
    base: &K,
    job: Job,
    f: &Sparse<K::Elem>,
    control: &Control,
) -> Result<Vec<Piece<K::Elem>>> {
    let in_larger = |larger| match larger {
        Larger::Zech(embedding) => in_extension(&embedding, job, f, control),
        Larger::Wide(embedding) => in_extension(&embedding, job, f, control),
    };
    until_large_enough(base, job.run(base, f, control), in_larger, control)
}

pub fn gcd<'a, K: FiniteField>(
    base: &'a K,
    polys: [&'a Sparse<K::Elem>; 2],
    method: GcdMethod,
    wants_cofactors: bool,
    control: &Control,
) -> Result<Divided<'a, K::Elem>> {
    let in_larger = |larger| match larger {
        Larger::Zech(embedding) => gcd_in_extension(&embedding, polys, method, wants_cofactors, control),
        Larger::Wide(embedding) => gcd_in_extension(&embedding, polys, method, wants_cofactors, control),
    };
    until_large_enough(base, gcd::solve(base, polys, method, wants_cofactors, control), in_larger, control)
}

/// `outcome`, or else what `in_larger` makes of the first extension that has points enough.
fn until_large_enough<K: FiniteField, T>(
    base: &K,
    mut outcome: Attempt<T>,
    in_larger: impl Fn(Larger<K>) -> Attempt<T>,
    control: &Control,
) -> Result<T> {
    while let Err(Failure::Unlucky(Unlucky::Field { bits })) = outcome {
        outcome = in_larger(tower::enlarge(base, bits, control)?);
    }
    outcome.map_err(Failure::into_error)
}

fn up<K: FiniteField, W: FiniteField>(
    embedding: &Embedding<K, W>,
    f: &Sparse<K::Elem>,
    control: &Control,
) -> Result<Sparse<W::Elem>> {
    Ok(Sparse {
        monomials: f.monomials.try_clone(control)?,
        coefficients: embedding.up(&f.coefficients, control)?,
    })
}

fn gcd_in_extension<'a, K: FiniteField, W: FiniteField>(
    embedding: &Embedding<K, W>,
    polys: [&Sparse<K::Elem>; 2],
    method: GcdMethod,
    wants_cofactors: bool,
    control: &Control,
) -> Attempt<Divided<'a, K::Elem>> {
    let (a, b) = (up(embedding, polys[0], control)?, up(embedding, polys[1], control)?);
    let Divided { gcd, cofactors } =
        gcd::solve(embedding.field(), [&a, &b], method, wants_cofactors, control)?;
    let down = |part: Part<W::Elem>| -> Result<Part<K::Elem>> {
        let coefficients =
            embedding.down(&part.coefficients, control)?.expect("a monic gcd is over the base field");
        Ok(Part::Owned(Sparse { monomials: part.monomials.try_clone(control)?, coefficients }))
    };
    let cofactors = match cofactors.filter(|_| wants_cofactors) {
        Some([a, b]) => Some([down(a)?, down(b)?]),
        None => None,
    };
    Ok(Divided { gcd: down(gcd)?, cofactors })
}

fn in_extension<K: FiniteField, W: FiniteField>(
    embedding: &Embedding<K, W>,
    job: Job,
    f: &Sparse<K::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<K::Elem>>> {
    let mut pending = job.run(embedding.field(), &up(embedding, f, control)?, control)?;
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
