//! Exponents of terms whose nodes and weights are known, one block of variables at a time.
//!
//! A block's exponents are the digits of one number `k·e`. Along a progression, moving the base by `g^k` multiplies each
//! weight by `g^(k·e)`, which costs one value a term and a logarithm. Among moments, adding `k` to the ratio adds `k·e`
//! to each node and keeps its weight, which needs no logarithm (compare Demin and van der Hoeven, Remark 2.4).

use std::collections::HashMap;

use super::evaluate::Frame;
use super::recurrence::Recurrence;
use super::run::{Run, Target};
use super::tables::Law;
use super::vandermonde::{divide_each, weights};
use crate::control::Control;
use crate::dense;
use crate::domain::{FiniteField, Int, Logarithm};
use crate::modular::{Attempt, Unlucky};

/// The terms of a target at one depth.
pub(super) struct Slice<E> {
    pub target: usize,
    pub depth: usize,
    pub nodes: Vec<E>,
    pub weights: Vec<E>,
    /// A monomial for each node; those of `unknown` are yet to be written.
    pub words: Vec<u64>,
    pub unknown: Vec<usize>,
}

/// The targets after so many points of another frame.
pub(super) type Resample<'a, E> = dyn FnMut(Frame<E>, usize) -> Attempt<Vec<Target<E>>> + 'a;

/// Cuts the variables into blocks whose numbers stay below `capacity`, and gives the multipliers `k` of each block,
/// which are 0 outside it. None if one radix alone is too large.
pub fn kronecker_blocks(radices: &[u64], capacity: u64) -> Option<Vec<Vec<u64>>> {
    let (mut blocks, mut size) = (vec![vec![0; radices.len()]], 1);
    for (variable, &radix) in radices.iter().enumerate().filter(|&(_, &radix)| radix > 1) {
        if radix > capacity {
            return None;
        }
        if radix > capacity / size {
            blocks.push(vec![0; radices.len()]);
            size = 1;
        }
        blocks.last_mut()?[variable] = size;
        size *= radix;
    }
    Some(blocks)
}

/// Writes the monomials that `slices` lack.
pub(super) fn find_unknown<F: FiniteField>(
    run: &Run<F>,
    slices: &mut [Slice<F::Elem>],
    resample: &mut Resample<F::Elem>,
    control: &Control,
) -> Attempt<()> {
    let (field, nvars) = (&run.field, run.frame.base.len());
    let mut slices: Vec<_> = slices.iter_mut().filter(|slice| !slice.unknown.is_empty()).collect();
    let home = |slice: &Slice<_>| run.evaluations[run.targets[slice.target].home].tagged;
    let mut homes: Vec<_> = slices.iter().map(|slice| home(slice).support).collect();
    homes.dedup_by(|a, b| std::ptr::eq(*a, *b));
    let radices: Vec<u64> = (0..nvars)
        .map(|v| homes.iter().map(|home| u64::from(home.range(v)) + 1).max().unwrap_or(1))
        .collect();
    let count = slices.iter().map(|slice| slice.unknown.len()).sum();
    let logarithm =
        if run.frame.law == Law::Product { Some(logarithm(field, &radices, count, control)?) } else { None };
    let capacity = logarithm.as_ref().map_or(field.small_characteristic(), Logarithm::range);
    let mut exponents = control.vec(0, count * nvars)?;
    for block in kronecker_blocks(&radices, capacity).ok_or(Unlucky::Characteristic)? {
        // The number of the leading term, which all others are relative to.
        let origin = |slice: &Slice<_>| -> u64 {
            let (tagged, support) = (home(slice), home(slice).support);
            let digit =
                |v: usize| support.monomials.layout.exponent(tagged.lead_monomial(), v) - support.low[v];
            (0..nvars).filter(|&v| block[v] > 0).map(|v| block[v] * u64::from(digit(v))).sum()
        };
        let numbers = match &logarithm {
            Some(logarithm) => by_logarithms(run, &slices, &block, &origin, logarithm, resample, control)?,
            None => by_differences(run, &slices, &block, &origin, resample, control)?,
        };
        for (row, number) in exponents.chunks_mut(nvars).zip(numbers) {
            control.tick(5 * nvars)?;
            (0..nvars)
                .filter(|&v| block[v] > 0)
                .for_each(|v| row[v] = (number / block[v] % radices[v]) as u32);
        }
    }
    let mut rows = exponents.chunks_mut(nvars);
    for slice in &mut slices {
        let (tagged, support) = (home(slice), home(slice).support);
        let layout = support.monomials.layout;
        for (&term, row) in slice.unknown.iter().zip(&mut rows) {
            if (0..nvars).any(|v| row[v] > support.range(v)) {
                return Err(Unlucky::Point.into());
            }
            row.iter_mut().zip(&support.low).for_each(|(exponent, low)| *exponent += low);
            let monomial = &mut slice.words[term * layout.words()..][..layout.words()];
            monomial.iter_mut().zip(layout.pack(row)).for_each(|(word, packed)| *word = packed);
            if tagged.depth.at(monomial) != slice.depth as i64 {
                return Err(Unlucky::Point.into());
            }
        }
    }
    Ok(())
}

/// Logarithms that reach as many variables at once as is cheap, and at least any one.
fn logarithm<F: FiniteField>(
    field: &F,
    radices: &[u64],
    count: usize,
    control: &Control,
) -> Attempt<Logarithm<F>> {
    let (all, widest) = radices
        .iter()
        .fold((1u64, 1), |(all, widest), &radix| (all.saturating_mul(radix), radix.max(widest)));
    let cheap = Logarithm::new(field, all, count, control)?;
    if cheap.range() >= widest {
        return Ok(cheap);
    }
    Ok(Logarithm::at_least(field, widest, count, control)?
        .ok_or(Unlucky::Field { bits: widest.ilog2() + 2 })?)
}

fn largest<E>(slices: &[&mut Slice<E>]) -> usize {
    slices.iter().map(|slice| slice.nodes.len()).max().unwrap_or(0)
}

fn by_logarithms<F: FiniteField>(
    run: &Run<F>,
    slices: &[&mut Slice<F::Elem>],
    block: &[u64],
    origin: &dyn Fn(&Slice<F::Elem>) -> u64,
    logarithm: &Logarithm<F>,
    resample: &mut Resample<F::Elem>,
    control: &Control,
) -> Attempt<Vec<u64>> {
    let (field, mut numbers) = (&run.field, Vec::new());
    let base = run
        .frame
        .base
        .iter()
        .zip(block)
        .map(|(b, &k)| field.mul(b, &field.pow(logarithm.base(), k)))
        .collect();
    let moved = resample(Frame { base, ..run.frame.clone() }, largest(slices))?;
    for slice in slices {
        let values: Vec<_> = moved[slice.target].column(slice.depth).collect();
        let polynomial = run.targets[slice.target].slice(slice.depth).0;
        let mut ratios = weights(field, polynomial, &values, &slice.nodes, control)?;
        if !divide_each(field, &mut ratios, control.copy(&slice.weights)?, control)? {
            return Err(Unlucky::Point.into());
        }
        field.scale(&mut ratios, &field.pow(logarithm.base(), origin(slice)));
        for &term in &slice.unknown {
            control.push(&mut numbers, logarithm.log(&ratios[term], control)?.ok_or(Unlucky::Point)?)?;
        }
    }
    Ok(numbers)
}

fn by_differences<F: FiniteField>(
    run: &Run<F>,
    slices: &[&mut Slice<F::Elem>],
    block: &[u64],
    origin: &dyn Fn(&Slice<F::Elem>) -> u64,
    resample: &mut Resample<F::Elem>,
    control: &Control,
) -> Attempt<Vec<u64>> {
    let (field, mut numbers) = (&run.field, Vec::new());
    let multipliers: Vec<_> = block.iter().map(|&k| field.integer(&Int::from(k))).collect();
    // Where the ratio is the block itself, the nodes are the numbers.
    let moved = if multipliers == run.frame.ratio {
        None
    } else {
        let ratio = run.frame.ratio.iter().zip(&multipliers).map(|(k, more)| field.add(k, more)).collect();
        Some(resample(Frame { ratio, ..run.frame.clone() }, 2 * largest(slices) + run.margin())?)
    };
    for slice in slices {
        let values = moved.as_ref().map(|moved| moved[slice.target].column(slice.depth).collect::<Vec<_>>());
        let nodes =
            values.map(|values| nodes_by_weight(field, &values, run.margin(), control)).transpose()?;
        let origin = field.integer(&Int::from(origin(slice)));
        for &term in &slice.unknown {
            control.tick(100)?;
            let difference = match &nodes {
                Some(nodes) => {
                    field.sub(nodes.get(&slice.weights[term]).ok_or(Unlucky::Point)?, &slice.nodes[term])
                }
                None => slice.nodes[term].clone(),
            };
            let number = field.coordinates(&field.add(&difference, &origin)).swap_remove(0);
            control.push(&mut numbers, u64::try_from(number).map_err(|_| Unlucky::Point)?)?;
        }
    }
    Ok(numbers)
}

/// Prony's method with no help: the node of each weight, where the weights are distinct.
fn nodes_by_weight<F: FiniteField>(
    field: &F,
    values: &[F::Elem],
    margin: usize,
    control: &Control,
) -> Attempt<HashMap<F::Elem, F::Elem>> {
    let mut recurrence = Recurrence::new(field);
    if !recurrence.is_stable(field, values, margin, control)? || recurrence.order() == 0 {
        return Err(Unlucky::Point.into());
    }
    let (order, mut polynomial) = (recurrence.order(), recurrence.polynomial);
    dense::make_monic(field, &mut polynomial);
    let nodes = dense::roots(field, &polynomial, control)?.ok_or(Unlucky::Point)?;
    let weights = weights(field, &polynomial, values, &nodes, control)?;
    let nodes: HashMap<_, _> = weights.into_iter().zip(nodes).collect();
    if nodes.len() == order { Ok(nodes) } else { Err(Unlucky::Point.into()) }
}
