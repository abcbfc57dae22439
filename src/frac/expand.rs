//! Multiplying out products of powers.
//!
//! The factors in one variable are multiplied among themselves first, since their product stays short. Then the longest
//! factor is multiplied by the others one at a time, the shortest last, when the product is at its longest.

use std::cmp::Reverse;
use std::ops::Deref;
use std::sync::Arc;

use smallvec::SmallVec;

use super::kept::Purpose;
use super::{Base, Factors, Power, Terms, kept};
use crate::control::Control;
use crate::domain::price;
use crate::error::Result;
use crate::ring::Ring;
use crate::thresholds::{KEPT_PRODUCT_FACTORS, REPEATED_EXPONENT, SERIAL_TERMS, SHORT_FACTOR};
use crate::{limits, sort, sparse};

/// A product, which may be one of its factors.
pub enum Expanded<'a> {
    Lent(&'a Terms),
    Made(Terms),
    Kept(Arc<kept::Product>),
}

impl Deref for Expanded<'_> {
    type Target = Terms;

    #[inline]
    fn deref(&self) -> &Terms {
        match self {
            Self::Lent(terms) => terms,
            Self::Made(terms) => terms,
            Self::Kept(product) => &product.terms,
        }
    }
}

/// The product of `factors`, times `start` if there is one.
pub fn expand<'a>(
    start: Option<&'a Terms>,
    factors: &mut [(&'a Base, u32)],
    purpose: Purpose,
    ring: &Ring,
    control: &Control,
) -> Result<Expanded<'a>> {
    match (start, &*factors) {
        (Some(terms), []) => return Ok(Expanded::Lent(terms)),
        (None, [(base, 1)]) => return Ok(Expanded::Lent(base.terms())),
        _ => {}
    }
    let mut parts: Parts = start.map(|terms| (Expanded::Lent(terms), 1)).into_iter().collect();
    if weight(factors, |_| 1) <= 2 {
        return serial(parts.into_iter().chain(as_parts(factors)), ring, control);
    }
    let is_long = |base: &Base| base.terms().len() > SHORT_FACTOR;
    sort::by_key(factors, |(base, _)| (is_long(base), base.variables()));
    let (short, long) = factors.split_at(factors.partition_point(|(base, _)| !is_long(base)));
    parts.extend(as_parts(long));
    // In many variables, a long factor times a product has far more pairs of terms than a chain of products.
    let variables = factors.iter().fold(0, |any, (base, _)| any | base.variables()).count_ones();
    let count = weight(short, |_| 1);
    if count >= KEPT_PRODUCT_FACTORS && short.len() > 1 && (parts.is_empty() || variables <= 2) {
        // In a chain, the mean factor meets a product that is about `variables + 1` times shorter than the last.
        let reach = (count / u64::from(variables + 2)).min(KEPT_PRODUCT_FACTORS);
        let anew = || match by_halves(short, variables <= 2, ring, control)? {
            Expanded::Made(terms) => Ok(terms),
            _ => Err(price::internal("a product of two factors is a new polynomial")),
        };
        let product = Arc::try_unwrap(kept::product(short, reach, purpose, ring, control, anew)?);
        parts.push((product.map_or_else(Expanded::Kept, |unshared| Expanded::Made(unshared.terms)), 1));
    } else {
        group(short, &mut parts, ring, control)?;
    }
    longest_first(parts, ring, control)
}

type Parts<'a> = SmallVec<[(Expanded<'a>, u32); 4]>;

fn as_parts<'a>(factors: &[(&'a Base, u32)]) -> impl Iterator<Item = (Expanded<'a>, u32)> {
    factors.iter().map(|&(base, exponent)| (Expanded::Lent(base.terms()), exponent))
}

/// The sum of `each` over the factors, with their multiplicities.
fn weight(factors: &[(&Base, u32)], each: impl Fn(&Base) -> usize) -> u64 {
    factors.iter().map(|&(base, exponent)| each(base) as u64 * u64::from(exponent)).sum()
}

/// Appends factors, which are in the order of their variables, with those in one variable multiplied together.
fn group<'a>(
    factors: &[(&'a Base, u32)],
    parts: &mut Parts<'a>,
    ring: &Ring,
    control: &Control,
) -> Result<()> {
    for group in factors.chunk_by(|(a, _), (b, _)| a.variables() == b.variables()) {
        match group[0].0.is_univariate() {
            true => parts.push((serial(as_parts(group), ring, control)?, 1)),
            false => parts.extend(as_parts(group)),
        }
    }
    Ok(())
}

/// Dense products of like size are fast, so many factors whose product `is_dense` are multiplied by halves.
fn by_halves<'a>(
    factors: &[(&'a Base, u32)],
    is_dense: bool,
    ring: &Ring,
    control: &Control,
) -> Result<Expanded<'a>> {
    let terms = |factors: &[(&Base, u32)]| weight(factors, |base| base.terms().len());
    if !is_dense || factors.len() == 1 || terms(factors) <= SERIAL_TERMS {
        let mut parts = Parts::new();
        group(factors, &mut parts, ring, control)?;
        return longest_first(parts, ring, control);
    }
    // Alternate factors give halves of one shape.
    let half = |first| {
        by_halves(&factors[first..].iter().step_by(2).copied().collect::<Factors>(), true, ring, control)
    };
    let (left, right) = (half(0)?, half(1)?);
    left.mul(&right, ring, control).map(Expanded::Made)
}

fn longest_first<'a>(mut parts: Parts<'a>, ring: &Ring, control: &Control) -> Result<Expanded<'a>> {
    sort::by_key(&mut parts, |(part, _)| Reverse(part.len()));
    if parts.iter().fold(1, |terms, (part, _)| part.len().saturating_mul(terms)) > limits::TERMS {
        sparse::count_variables(ring.arity(), parts.iter().map(|(part, _)| part.monomials()), control)?;
    }
    serial(parts.drain(..), ring, control)
}

fn serial<'a>(
    factors: impl Iterator<Item = (Expanded<'a>, u32)>,
    ring: &Ring,
    control: &Control,
) -> Result<Expanded<'a>> {
    let mut product: Option<Expanded> = None;
    for (mut factor, mut exponent) in factors {
        if exponent > REPEATED_EXPONENT {
            (factor, exponent) = (Expanded::Made(factor.pow(exponent, ring, control)?), 1);
        }
        for _ in u32::from(product.is_none())..exponent {
            product =
                Some(Expanded::Made(product.as_deref().unwrap_or(&factor).mul(&factor, ring, control)?));
        }
        product = product.or(Some(factor));
    }
    product.map_or_else(|| Terms::one(ring, control).map(Expanded::Made), Ok)
}

#[inline]
pub fn lent(powers: &[Power]) -> Factors<'_> {
    powers.iter().map(|(base, exponent)| (base, *exponent)).collect()
}
