//! The terms of a black box modulo one prime, by Prony's method (Demin and van der Hoeven, section 2.3).
//!
//! The variables are cut into blocks whose exponents are the digits of one discrete logarithm. Two values a term give
//! the nodes and weights. Moving the base by `g^k` multiplies each weight by `g^(k·e)`, so one more value a term gives a
//! block. The ratio is `g^k` on the first block, which is therefore read off the nodes once the others are known.

use super::oracle::{Oracle, Sequence};
use crate::control::Control;
use crate::domain::{Domain, Logarithm, Zp};
use crate::error::{Error, Result};
use crate::interp::progression::scale_by_monomials;
use crate::interp::{self, Vandermonde};
use crate::modular::{Attempt, Unlucky};
use crate::sparse::{Layout, Monomials, Sparse};
use crate::{dense, limits, thresholds};

/// Queries that a table of logarithms is made for, before the number of terms is known.
const QUERIES: usize = 1024;
const WIDEST: u64 = limits::EXPONENT as u64 + 1;

/// The polynomial, checked at random points. `doubts` counts the attempts that have failed.
pub fn find(oracle: &mut Oracle, field: &Zp, doubts: u32, control: &Control) -> Attempt<Sparse<u64>> {
    let nvars = oracle.bounds.nvars;
    let mut radices: Option<Vec<u64>> =
        oracle.bounds.degrees.map(|degrees| degrees.iter().map(|d| d + 1).collect());
    let volume =
        radices.as_ref().map_or(u64::MAX, |radices| radices.iter().fold(1, |v, &r| r.saturating_mul(v)));
    let needed = match &radices {
        Some(radices) => radices.iter().copied().max().unwrap_or(1),
        None if doubts == 0 => 1,
        None => (nvars as u64 * WIDEST).min(field.modulus() - 1),
    };
    let mut logarithm = Logarithm::new(field, volume, QUERIES, control)?;
    if logarithm.range() < needed {
        logarithm = Logarithm::at_least(field, needed, QUERIES, control)?.ok_or(Unlucky::Prime)?;
    }
    // Without bounds, the range of a logarithm is shared evenly on trial. If the shares are small, degrees are probed.
    let share = even_share(logarithm.range(), nvars);
    if radices.is_none() && share < thresholds::BOX_PROBE_TERMS {
        radices = probe(oracle, field, &logarithm, control)?;
    }
    let guess = (doubts == 0 && share >= thresholds::BOX_PROBE_TERMS).then(|| vec![share; nvars]);
    let planned = radices.as_ref().or(guess.as_ref());
    let blocks = planned.and_then(|radices| interp::kronecker_blocks(radices, logarithm.range()));
    let mut ratio = oracle.random_point(field, control);
    for (x, &k) in ratio.iter_mut().zip(blocks.iter().flat_map(|blocks| &blocks[0])).filter(|(_, k)| **k > 0)
    {
        *x = field.pow(logarithm.base(), k);
    }

    let cap = oracle.bounds.terms;
    let Some(sequence) = oracle.sequence(field, &ratio, cap.min(volume), control)? else {
        let too_many = Error::too_large(format!(
            "the black box has more terms than the limit of {cap}, or is no polynomial"
        ));
        return Err(if volume <= cap { Unlucky::Point.into() } else { too_many.into() });
    };
    let Sequence { base, values, recurrence } = sequence;
    let nodes =
        dense::roots(field, &recurrence.polynomial(field, control)?, control)?.ok_or(Unlucky::Point)?;
    let system = Vandermonde::new(field, &nodes, &[], control)?;
    let weights = system.solve(field, &values, control)?;
    let mut terms =
        Located { oracle, field, logarithm, base, ratio, nodes: &nodes, system, weights, control };

    if let Some((planned, blocks)) = planned.zip(blocks)
        && let Some(f) = terms.decode(planned, &blocks, true)?
    {
        return Ok(f);
    }
    if radices.is_some() {
        return Err(Unlucky::Point.into());
    }
    let degrees = terms.moved(&vec![1; nvars])?.ok_or(Unlucky::Point)?;
    let radices = vec![WIDEST.min(degrees.into_iter().max().unwrap_or(0) + 1); nvars];
    let blocks = interp::kronecker_blocks(&radices, terms.logarithm.range()).ok_or(Unlucky::Point)?;
    Ok(terms.decode(&radices, &blocks, false)?.ok_or(Unlucky::Point)?)
}

/// The greatest radix of which `nvars` digits fit in `range`.
fn even_share(range: u64, nvars: usize) -> u64 {
    let mut radix = WIDEST.min((range as f64).powf(1.0 / nvars.max(1) as f64) as u64 + 1);
    while radix.checked_pow(nvars as u32).is_none_or(|volume| volume > range) {
        radix -= 1;
    }
    radix
}

/// One more than the degree in each variable, unless one has many different exponents.
fn probe(
    oracle: &mut Oracle,
    field: &Zp,
    logarithm: &Logarithm<Zp>,
    control: &Control,
) -> Attempt<Option<Vec<u64>>> {
    let (mut ratio, mut radices) = (vec![1; oracle.bounds.nvars], Vec::new());
    for variable in 0..ratio.len() {
        ratio[variable] = *logarithm.base();
        let Some(sequence) = oracle.sequence(field, &ratio, thresholds::BOX_PROBE_TERMS, control)? else {
            return Ok(None);
        };
        let nodes = dense::roots(field, &sequence.recurrence.polynomial(field, control)?, control)?;
        let exponents =
            logarithms(logarithm, &nodes.ok_or(Unlucky::Point)?, control)?.ok_or(Unlucky::Point)?;
        radices.push(WIDEST.min(exponents.into_iter().max().unwrap_or(0) + 1));
        ratio[variable] = 1;
    }
    Ok(Some(radices))
}

fn logarithms(logarithm: &Logarithm<Zp>, powers: &[u64], control: &Control) -> Result<Option<Vec<u64>>> {
    let mut numbers = control.with_capacity(powers.len())?;
    for power in powers {
        let Some(number) = logarithm.log(power, control)? else { return Ok(None) };
        numbers.push(number);
    }
    Ok(Some(numbers))
}

/// Terms whose nodes and weights are known.
struct Located<'a, 'o, 'b> {
    oracle: &'a mut Oracle<'o, 'b>,
    field: &'a Zp,
    logarithm: Logarithm<Zp>,
    base: Vec<u64>,
    ratio: Vec<u64>,
    nodes: &'a [u64],
    system: Vandermonde<'a, u64>,
    weights: Vec<u64>,
    control: &'a Control,
}

impl Located<'_, '_, '_> {
    /// `k·e` for each term, unless one is out of range.
    fn moved(&mut self, multipliers: &[u64]) -> Attempt<Option<Vec<u64>>> {
        let Self { field, control, .. } = *self;
        let (skipped, values) = self.oracle.insist(control, |oracle, refusals| {
            let (skipped, mut values) = (if refusals == 0 { 0 } else { control.random() }, Vec::new());
            let mut point = self.base.clone();
            for ((x, ratio), &k) in point.iter_mut().zip(&self.ratio).zip(multipliers) {
                *x = field
                    .mul(x, &field.mul(&field.pow(ratio, skipped), &field.pow(self.logarithm.base(), k)));
            }
            oracle.extend(field, &mut values, (&mut point, &self.ratio), self.nodes.len().max(1), control)?;
            Ok((skipped, values))
        })?;
        let (mut powers, mut before) =
            (self.system.solve(field, &values, control)?, control.copy(&self.weights)?);
        for (weight, node) in before.iter_mut().zip(self.nodes) {
            control.tick(200)?;
            *weight = field.mul(weight, &field.pow(node, skipped));
        }
        if !interp::divide_each(field, &mut powers, before, control)? {
            return Ok(None);
        }
        Ok(logarithms(&self.logarithm, &powers, control)?)
    }

    /// The polynomial, if the box agrees with it. `in_ratio` tells that the ratio was made for the first block.
    fn decode(
        &mut self,
        radices: &[u64],
        blocks: &[Vec<u64>],
        in_ratio: bool,
    ) -> Attempt<Option<Sparse<u64>>> {
        let Self { field, control, .. } = *self;
        let layout = Layout::checked(radices.len(), radices.iter().max().map_or(0, |radix| radix - 1))?;
        let mut monomials = Monomials::from_words(layout, control.vec(0, self.nodes.len() * layout.words())?);
        let over = |values: &[u64], monomials: &Monomials, point: &[u64]| -> Result<Vec<u64>> {
            let (mut values, mut inverse) = (control.copy(values)?, point.to_vec());
            inverse.iter_mut().for_each(|x| *x = crate::domain::Field::inv(field, x));
            scale_by_monomials(field, &mut values, monomials, &inverse, control).map(|()| values)
        };
        for (index, block) in blocks.iter().enumerate().rev() {
            let numbers = match index == 0 && in_ratio {
                true => logarithms(&self.logarithm, &over(self.nodes, &monomials, &self.ratio)?, control)?,
                false => self.moved(block)?,
            };
            let Some(numbers) = numbers else { return Ok(None) };
            for variable in (0..radices.len()).filter(|&variable| block[variable] > 0) {
                control.tick(10 * numbers.len())?;
                let (word, shift) = layout.place(variable);
                for (monomial, number) in monomials.words.chunks_mut(layout.words()).zip(&numbers) {
                    monomial[word] |= (number / block[variable] % radices[variable]) << shift;
                }
            }
        }
        let coefficients = over(&self.weights, &monomials, &self.base)?;
        let f = Sparse::from_terms(field, monomials, coefficients, control)?;
        let checks = thresholds::BOX_CHECK_BITS.div_ceil(field.modulus().ilog2());
        Ok(self.oracle.agrees(field, &f, checks, control)?.then_some(f))
    }
}

/// The polynomial on a known support, from one value a term and one more. Unlucky if the support lacks a term.
pub fn on_support(
    oracle: &mut Oracle,
    field: &Zp,
    support: &Monomials,
    control: &Control,
) -> Attempt<Sparse<u64>> {
    let (base, ratio, values) = oracle.insist(control, |oracle, _| {
        let (base, ratio, mut values) =
            (oracle.random_point(field, control), oracle.random_point(field, control), Vec::new());
        oracle.extend(field, &mut values, (&mut base.clone(), &ratio), support.len() + 1, control)?;
        Ok((base, ratio, values))
    })?;
    let (mut bases, mut nodes) = (control.vec(1, support.len())?, control.vec(1, support.len())?);
    scale_by_monomials(field, &mut bases, support, &base, control)?;
    scale_by_monomials(field, &mut nodes, support, &ratio, control)?;
    let coefficients = Vandermonde::new(field, &nodes, &bases, control)?.solve(field, &values, control)?;
    Ok(Sparse::with_coefficients(field, support, coefficients, control)?)
}
