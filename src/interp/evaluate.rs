//! Sparse evaluation of each slice of a tagged polynomial (Demin and van der Hoeven, section 2.4).
//!
//! A frame gives each term a weight and a node, and the `i`-th value of a slice is `Σ weight·node^i`. Setting up costs
//! a few nanoseconds a term, and each value then costs one product a term.

use std::ops::Range;

use super::tables::{Law, Tables, look_up};
use super::tagged::{Chunk, Tagged};
use crate::control::{Control, Stage};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::modular::{Attempt, Unlucky};
use crate::sparse::{BLOCK, Columns, Monomials};
use crate::thresholds;

/// A sequence of evaluations. The term `c·x^e` has the weight `c·base^e`, and as its node the value of `x^e` at `ratio`.
///
/// Under `Law::Product` the values are those at the geometric progression `base·ratio^i`. Under `Law::Sum` they are
/// the derivatives at `ε = 0` along the curve `base·exp(ratio·ε)`.
#[derive(Clone, Debug)]
pub struct Frame<E> {
    pub law: Law,
    pub base: Vec<E>,
    pub ratio: Vec<E>,
}

impl<E: Clone> Frame<E> {
    /// A random geometric progression. In a large field it starts at its ratio, which saves a pass.
    pub fn geometric<F: FiniteField<Elem = E>>(field: &F, nvars: usize, control: &Control) -> Self {
        let point = || (0..nvars).map(|_| field.random_nonzero(control)).collect::<Vec<_>>();
        let ratio = point();
        let base = if field.small_order() >= thresholds::AMPLE_FIELD { ratio.clone() } else { point() };
        Self { law: Law::Product, base, ratio }
    }

    /// One point, over and over.
    pub fn at(point: Vec<E>) -> Self {
        Self { law: Law::Product, base: point.clone(), ratio: point }
    }
}

/// Writes the images of a range of a polynomial's coefficients, or returns false if one has none.
pub type Reduce<'a, E> = dyn Fn(Range<usize>, &mut [E]) -> bool + Sync + 'a;

type BasesAndNodes<E> = (Vec<E>, Vec<E>);

/// Consecutive values of each slice.
pub struct Batch<E> {
    pub count: usize,
    /// `count` values for each depth.
    pub values: Vec<E>,
}

impl<E: Clone> Batch<E> {
    /// One image as a dense polynomial in the tagging variable, not trimmed.
    pub fn image(&self, index: usize, control: &Control) -> Result<Vec<E>> {
        let mut image = control.with_capacity(self.values.len() / self.count)?;
        for rows in self.values.rchunks(self.count << 14) {
            control.tick(4 * rows.len() / self.count)?;
            image.extend(rows.chunks_exact(self.count).rev().map(|row| row[index].clone()));
        }
        Ok(image)
    }
}

/// A tagged polynomial, divided by its leading term, on its way along a frame.
pub struct Evaluation<'a, F: FiniteField> {
    pub field: F,
    pub tagged: &'a Tagged<'a>,
    chunks: &'a [Chunk],
    /// Values given so far.
    pub done: usize,
    /// None where the base is the ratio.
    base: Option<Tables<F::Elem>>,
    ratio: Tables<F::Elem>,
    /// Each term's `weight·node^done` and its node, in the order of the chunks.
    weights: Vec<F::Elem>,
    nodes: Vec<F::Elem>,
}

impl<'a, F: FiniteField> Evaluation<'a, F> {
    pub fn new(
        field: &F,
        tagged: &'a Tagged<'a>,
        coefficients: &Reduce<F::Elem>,
        frame: &Frame<F::Elem>,
        control: &Control,
    ) -> Attempt<Self> {
        let _stage = control.stage(Stage::Evaluate);
        let (scale, chunks) = (lead_inverse(field, tagged, coefficients)?, tagged.chunks(control)?);
        let tables =
            |law, vector| Tables::new(field, &tagged.digits, law, vector, tagged.lead_monomial(), control);
        let shared = frame.law == Law::Product && frame.base == frame.ratio;
        let base = if shared { None } else { Some(tables(Law::Product, &frame.base)?) };
        let ratio = tables(frame.law, &frame.ratio)?;
        let mut this = Self {
            field: field.clone(),
            tagged,
            chunks,
            done: 0,
            base,
            ratio,
            weights: Vec::new(),
            nodes: Vec::new(),
        };
        let buffers =
            control.map(0..2, tagged.terms(), |_, control| control.vec(field.zero(), tagged.terms()))?;
        let [mut weights, mut nodes] = buffers.try_into().unwrap_or_default();
        let parts =
            chunks.iter().zip(weights.chunks_mut(tagged.chunk_len).zip(nodes.chunks_mut(tagged.chunk_len)));
        let reduced =
            control.map(parts, 8 * tagged.terms() * field.cost(), |(chunk, (weights, nodes)), control| {
                this.fill(chunk, coefficients, &scale, weights, nodes, control)
            })?;
        (this.weights, this.nodes) = (weights, nodes);
        if reduced.contains(&false) { Err(Unlucky::Prime.into()) } else { Ok(this) }
    }

    fn fill(
        &self,
        chunk: &Chunk,
        coefficients: &Reduce<F::Elem>,
        scale: &F::Elem,
        weights: &mut [F::Elem],
        nodes: &mut [F::Elem],
        control: &Control,
    ) -> Result<bool> {
        let (field, digits, monomials) = (&self.field, &self.tagged.digits, self.tagged.support.monomials);
        // The terms are read in their own order, which the memory likes, and sorted within the cache.
        let mut unsorted = control.vec(field.zero(), nodes.len())?;
        let (mut columns, mut indices, mut bases) =
            (Columns::new(monomials, control)?, Vec::new(), Vec::new());
        let len = (thresholds::UNPOLLED_WORK / (digits.groups() * field.cost())).clamp(1, BLOCK);
        for (block, (weights, nodes)) in nodes.chunks_mut(len).zip(unsorted.chunks_mut(len)).enumerate() {
            control.tick(len * ((16 + 2 * digits.groups()) * field.cost() + monomials.layout.words()))?;
            let start = chunk.start + block * len;
            if !coefficients(start..start + weights.len(), weights) {
                return Ok(false);
            }
            field.scale(weights, scale);
            columns.load(monomials, start);
            if let Some(base) = &self.base {
                bases.resize(nodes.len(), field.zero());
                look_up(
                    field,
                    digits,
                    &columns,
                    &mut indices,
                    &mut [(&self.ratio, nodes), (base, &mut bases)],
                );
                field.mul_each(weights, &bases);
            } else {
                look_up(field, digits, &columns, &mut indices, &mut [(&self.ratio, nodes)]);
                field.mul_each(weights, nodes);
            }
        }
        let sort = |sorted: &mut [F::Elem], unsorted: &[F::Elem]| -> Result<()> {
            for (sorted, order) in sorted.chunks_mut(BLOCK).zip(chunk.order.chunks(BLOCK)) {
                control.tick(2 * BLOCK * field.cost())?;
                sorted.iter_mut().zip(order).for_each(|(to, &term)| to.clone_from(&unsorted[term as usize]));
            }
            Ok(())
        };
        sort(weights, nodes)?;
        sort(nodes, &unsorted).map(|()| true)
    }

    /// The number of terms at `depth`.
    pub fn slice_len(&self, depth: usize) -> usize {
        self.chunks.iter().map(|chunk| chunk.slice(depth).len()).sum()
    }

    /// The next `count` values of every slice.
    pub fn next(&mut self, count: usize, control: &Control) -> Result<Batch<F::Elem>> {
        let _stage = control.stage(Stage::Evaluate);
        let (field, tagged) = (&self.field, self.tagged);
        let work = tagged.terms() * (count + 8) * field.cost() / 8;
        let threads = control.threads_for(work);
        let together = self.chunks.len().div_ceil(if threads == 1 { 1 } else { 4 * threads });
        let step = together * tagged.chunk_len;
        let parts =
            self.chunks.chunks(together).zip(self.weights.chunks_mut(step).zip(self.nodes.chunks(step)));
        let mut sums = control.map(parts, work, |(chunks, (weights, nodes)), control| {
            let mut sums = control.vec(field.zero(), (tagged.ecart + 1) * count)?;
            let mut partial = control.vec(field.zero(), count)?;
            let longest = (thresholds::UNPOLLED_WORK / (count * field.cost())).max(1);
            for (chunk, (weights, nodes)) in
                chunks.iter().zip(weights.chunks_mut(tagged.chunk_len).zip(nodes.chunks(tagged.chunk_len)))
            {
                for (depth, sums) in sums.chunks_exact_mut(count).enumerate() {
                    let slice = chunk.slice(depth);
                    control.tick(1)?;
                    for start in slice.clone().step_by(longest) {
                        let terms = start..slice.end.min(start + longest);
                        control.tick(terms.len() * count * field.cost() / 4)?;
                        field.power_sums(&mut partial, &mut weights[terms.clone()], &nodes[terms]);
                        field.add_each(sums, &partial);
                    }
                }
            }
            Ok(sums)
        })?;
        let mut values = sums.pop().unwrap_or_default();
        sums.iter().for_each(|sums| field.add_each(&mut values, sums));
        self.done += count;
        Ok(Batch { count, values })
    }

    /// For monomials in the box of the support, their values at the base and their nodes.
    pub fn bases_and_nodes(
        &self,
        monomials: &Monomials,
        control: &Control,
    ) -> Result<BasesAndNodes<F::Elem>> {
        let values = |tables: &Tables<_>| tables.values(&self.field, &self.tagged.digits, monomials, control);
        let nodes = values(&self.ratio)?;
        Ok((self.base.as_ref().map_or_else(|| control.copy(&nodes), values)?, nodes))
    }

    /// The terms of one slice whose nodes are roots of `poly`. With `all` unset, stops once it has as many as the degree.
    pub fn terms_at_roots(
        &self,
        depth: usize,
        poly: &[F::Elem],
        all: bool,
        control: &Control,
    ) -> Result<Vec<Suspect<F::Elem>>> {
        let (field, mut suspects, mut values) = (&self.field, Vec::new(), Vec::new());
        let longest = (thresholds::UNPOLLED_WORK / (poly.len() * field.cost())).clamp(1, BLOCK);
        for chunk in self.chunks {
            let slice = chunk.slice(depth);
            for start in slice.clone().step_by(longest) {
                if !all && suspects.len() + 1 >= poly.len() {
                    return Ok(suspects);
                }
                let nodes = &self.nodes[chunk.start + start..chunk.start + slice.end.min(start + longest)];
                control.tick(nodes.len() * poly.len() * field.cost() / 4)?;
                values.resize(nodes.len(), field.zero());
                field.evaluate_each(&mut values, poly, nodes);
                for (index, _) in values.iter().enumerate().filter(|(_, value)| field.is_zero(value)) {
                    let (node, advanced) =
                        (nodes[index].clone(), self.weights[chunk.start + start + index].clone());
                    let term = chunk.start + chunk.order[start + index] as usize;
                    control.push(&mut suspects, Suspect { term, node, advanced })?;
                }
            }
        }
        Ok(suspects)
    }
}

/// The inverse of the image of the leading coefficient.
pub(super) fn lead_inverse<F: FiniteField>(
    field: &F,
    tagged: &Tagged,
    coefficients: &Reduce<F::Elem>,
) -> Attempt<F::Elem> {
    let mut lead = [field.zero()];
    if !coefficients(tagged.lead..tagged.lead + 1, &mut lead) || field.is_zero(&lead[0]) {
        return Err(Unlucky::Prime.into());
    }
    Ok(field.inv(&lead[0]))
}

/// A term of an input that may also be a term of its divisor.
pub struct Suspect<E> {
    pub term: usize,
    pub node: E,
    /// `weight·node^done`.
    pub advanced: E,
}
