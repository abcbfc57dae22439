//! From the recurrences of a stable target to its terms.
//!
//! Write a divisor and its cofactor as `1 + g` and `1 + h`, each over its leading term. The input is then
//! `1 + g + h + g·h`, so that each term of `g` is a term of the input, at the same depth, unless it cancels. The nodes of
//! the input are at hand, and trying them finds roots and exponents at once, in any field and any number of variables.
//! Only the terms that have cancelled need root finding, and then `exponents`.

use std::collections::HashMap;

use super::evaluate::Evaluation;
use super::exponents::{self, Resample, Slice};
use super::run::{Run, Target};
use super::vandermonde::{Vandermonde, divide_each, weights};
use crate::control::{Control, Stage};
use crate::domain::FiniteField;
use crate::modular::{Attempt, Failure, Unlucky, map_attempts};
use crate::sparse::Monomials;
use crate::{dense, thresholds};

/// The support of a target, times the monomial that gives it the leading term of its home, in whose box it then lies.
pub struct Skeleton {
    pub target: usize,
    pub home: usize,
    /// By depth, the leading one first.
    pub monomials: Monomials,
    /// Where the monomials of each depth end.
    pub ends: Vec<usize>,
}

/// The skeletons of some stable targets, and their coefficients.
pub(super) type Decoded<E> = (Vec<Skeleton>, Vec<Vec<E>>);

pub(super) fn decode<F: FiniteField>(
    run: &Run<F>,
    chosen: &[usize],
    resample: &mut Resample<F::Elem>,
    control: &Control,
) -> Attempt<Decoded<F::Elem>> {
    let _stage = control.stage(Stage::Interpolate);
    let (field, targets, evaluations) = (&run.field, &run.targets, &run.evaluations);
    let places =
        chosen.iter().flat_map(|&target| (1..=targets[target].degree).map(move |depth| (target, depth)));
    let places = places.filter(|&(target, depth)| targets[target].slice(depth).0.len() > 1);
    let work = evaluations[0].tagged.terms() * run.points() * field.cost() / 32;
    let mut slices = map_attempts(control, places, work, |(index, depth), control| {
        let target = &targets[index];
        decode_slice(&evaluations[target.home], target, index, depth, control)
    })?;
    if slices.iter().any(|slice| !slice.unknown.is_empty()) {
        exponents::find_unknown(run, &mut slices, resample, control)?;
    }
    let mut decoded = (Vec::new(), Vec::new());
    for &index in chosen {
        let (target, evaluation) = (&targets[index], &evaluations[targets[index].home]);
        let layout = evaluation.tagged.support.monomials.layout;
        let mut monomials =
            Monomials::from_words(layout, control.with_capacity(target.terms() * layout.words())?);
        let (mut coefficients, mut ends) =
            (control.with_capacity(target.terms())?, control.with_capacity(target.degree + 1)?);
        monomials.words.extend_from_slice(evaluation.tagged.lead_monomial());
        coefficients.push(field.one());
        for slice in slices.iter().filter(|slice| slice.target == index) {
            ends.resize(slice.depth, coefficients.len());
            monomials.words.extend_from_slice(&slice.words);
            coefficients.extend_from_slice(&slice.weights);
        }
        ends.push(coefficients.len());
        // Proofs count on the ecart of the divisor being the degree of its image.
        if ends.len() <= target.degree {
            return Err(Unlucky::Point.into());
        }
        divide_each(field, &mut coefficients, evaluation.bases_and_nodes(&monomials, control)?.0, control)?;
        decoded.0.push(Skeleton { target: index, home: target.home, monomials, ends });
        decoded.1.push(coefficients);
    }
    Ok(decoded)
}

fn decode_slice<F: FiniteField>(
    home: &Evaluation<F>,
    target: &Target<F::Elem>,
    index: usize,
    depth: usize,
    control: &Control,
) -> Attempt<Slice<F::Elem>> {
    let (field, monomials, (polynomial, values)) =
        (&home.field, home.tagged.support.monomials, target.slice(depth));
    let (order, width) = (polynomial.len() - 1, monomials.layout.words());
    // In a small field a term of the input can have the node of another by chance. Its weight then gives it away.
    let doubtful = (field.small_order() / thresholds::CHANCE_MATCH_ODDS)
        < (home.slice_len(depth) * target.degree * order) as u64;
    let suspects = home.terms_at_roots(depth, polynomial, doubtful, control)?;
    let mut numbers = HashMap::new();
    let mut nodes: Vec<F::Elem> = control.with_capacity(order)?;
    for suspect in &suspects {
        if !doubtful || !numbers.contains_key(&suspect.node) {
            numbers.extend(doubtful.then_some((&suspect.node, nodes.len())));
            nodes.push(suspect.node.clone());
        }
    }
    if nodes.len() < order {
        let mut rest =
            dense::quotient(field, polynomial, &dense::from_roots(field, &nodes, control)?, control)?;
        dense::make_monic(field, &mut rest);
        nodes.extend(dense::roots(field, &rest, control)?.ok_or(Unlucky::Point)?);
    }
    if nodes.len() != order {
        return Err(Unlucky::Point.into());
    }
    let weights = weights(field, polynomial, values, &nodes, control)?;
    let mut terms = control.vec(None, order)?;
    for (mut number, suspect) in suspects.iter().enumerate() {
        if doubtful {
            number = numbers[&suspect.node];
            let weight = field.mul(&weights[number], &field.small(target.multiplicity as i64));
            let alone = suspects.len() == numbers.len()
                && field.small_order() / thresholds::CHANCE_MATCH_ODDS >= home.slice_len(depth) as u64;
            if !alone && field.mul(&weight, &field.pow(&suspect.node, home.done as u64)) != suspect.advanced {
                continue;
            }
        }
        terms[number] = Some(suspect.term);
    }
    let (mut words, mut unknown) = (control.vec(0, order * width)?, Vec::new());
    for (number, (term, monomial)) in terms.into_iter().zip(words.chunks_mut(width)).enumerate() {
        match term {
            Some(term) => monomial.copy_from_slice(monomials.get(term)),
            None => unknown.push(number),
        }
    }
    Ok(Slice { target: index, depth, nodes, weights, words, unknown })
}

impl Skeleton {
    /// The most terms at one depth.
    pub fn largest_slice(&self) -> usize {
        self.ends.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0)
    }

    /// The coefficients in another run, which has one point more than the largest slice has terms.
    /// That point shows a term that the skeleton lacks.
    pub(super) fn coefficients<F: FiniteField>(
        &self,
        run: &Run<F>,
        control: &Control,
    ) -> Attempt<Vec<F::Elem>> {
        let _stage = control.stage(Stage::Interpolate);
        let field = &run.field;
        let target = run
            .targets
            .get(self.target)
            .filter(|target| target.degree + 1 == self.ends.len())
            .ok_or(Unlucky::Point)?;
        let (bases, nodes) = run.evaluations[self.home].bases_and_nodes(&self.monomials, control)?;
        let work = nodes.len() * (100 + self.largest_slice()) * field.cost();
        let slices =
            map_attempts(control, self.ends.windows(2).enumerate(), work, |(above, ends), control| {
                let nodes = &nodes[ends[0]..ends[1]];
                let values: Vec<_> = target.column(above + 1).take(nodes.len() + 1).collect();
                let system =
                    Vandermonde::new(field, nodes, &[], control).map_err(|failure| match failure {
                        Failure::Unlucky(_) => Unlucky::Prime.into(),
                        error => error,
                    })?;
                system.solve(field, &values, control)
            })?;
        let mut coefficients = control.with_capacity(nodes.len())?;
        coefficients.extend(std::iter::once(field.one()).chain(slices.into_iter().flatten()));
        divide_each(field, &mut coefficients, bases, control)?;
        Ok(coefficients)
    }
}
