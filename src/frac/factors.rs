//! The factorizations of a fraction, from those of its bases.

use std::collections::BTreeMap;

use super::expand::expand;
use super::kept::Purpose;
use super::{Base, Factors, Frac, Power, Powers, Shifts, Terms, coprime, include_all, raise};
use crate::control::Control;
use crate::engine::{self, FactorMethod};
use crate::error::Result;
use crate::ring::{Poly, with_domain};
use crate::sort;

/// A unit times powers of bases, with exponents of either sign.
///
/// The bases are normalized as in [`Factors`](crate::Factors). Those of the numerator come first, and on each side
/// they are in the order that they have there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FracFactors {
    unit: Frac,
    powers: Vec<(Poly, i64)>,
}

impl FracFactors {
    pub(crate) fn new(unit: Frac, powers: Vec<(Poly, i64)>) -> Self {
        Self { unit, powers }
    }

    /// What is left beside the bases: a constant, or in a Laurent ring one term. It is 0 for 0.
    pub fn unit(&self) -> &Frac {
        &self.unit
    }

    /// Each base with its exponent, which is negative for a factor of the denominator.
    pub fn powers(&self) -> &[(Poly, i64)] {
        &self.powers
    }
}

/// The factorization into irreducibles.
pub fn factor(f: &Frac, method: FactorMethod, control: &Control) -> Result<FracFactors> {
    arranged(f, control, |powers| {
        let (mut all, mut irreducibles) = (Vec::new(), Vec::new());
        for (base, exponent) in powers {
            all.append(&mut raised_pieces(base, *exponent, Some(method), control)?);
        }
        include_all(&mut irreducibles, all, control)?;
        Ok(irreducibles)
    })
}

/// The square-free factorization with one part for each exponent, beside the variables. No finer one is independent of
/// how `f` is split.
pub fn squarefree(f: &Frac, control: &Control) -> Result<FracFactors> {
    arranged(f, control, |powers| {
        let (mut parts, others): (Powers, _) =
            powers.iter().cloned().partition(|(base, _)| base.is_irreducible());
        for (base, exponent) in others {
            parts = coprime::multiply(parts, raised_pieces(&base, exponent, None, control)?, control)?;
        }
        let mut products = BTreeMap::<u32, Factors>::new();
        for (part, exponent) in &parts {
            products.entry(*exponent).or_default().push((part, 1));
        }
        let mut merged = Vec::new();
        for (exponent, mut factors) in products {
            let product =
                expand(None, &mut factors, Purpose::Result, f.ring(), control)?.poly(f.ring(), control)?;
            let part = Base::new(f.ring(), Terms::General(product), control)?;
            merged.extend(part.map(|part| (part, exponent)));
        }
        Ok(merged)
    })
}

/// The [`pieces`] of `base^exponent`.
fn raised_pieces(
    base: &Base,
    exponent: u32,
    method: Option<FactorMethod>,
    control: &Control,
) -> Result<Powers> {
    control.tick(50)?;
    let mut pieces = pieces(base, method, control)?;
    raise(&mut pieces, exponent.into()).map(|()| pieces)
}

/// The irreducible factors of `base` by a method, or without one its square-free parts.
pub(super) fn pieces(base: &Base, method: Option<FactorMethod>, control: &Control) -> Result<Powers> {
    if base.is_irreducible() {
        return Ok(vec![(base.clone(), 1)]);
    }
    let (f, mut powers) = (base.poly(control)?, Vec::new());
    with_domain!(f.ring(), |domain| {
        let found = match method {
            Some(method) => engine::factor(domain, f.terms(domain), method, control)?.factors,
            None => engine::squarefree(domain, f.terms(domain), control)?.factors,
        };
        let is_whole = matches!(&found[..], [only] if only.multiplicity == 1);
        for factor in found {
            let piece = if is_whole {
                Some(base.clone())
            } else {
                Base::from_sparse(f.ring(), domain, factor.base, control)?
            };
            powers.extend(piece.map(|piece| (piece, factor.multiplicity as u32)));
        }
    });
    control.release_scratch();
    if method.is_some() {
        powers.iter().for_each(|(piece, _)| piece.note_irreducible());
    }
    Ok(powers)
}

/// The factorization of `f`, with each of its sides as `split` gives it.
fn arranged(f: &Frac, control: &Control, split: impl Fn(&[Power]) -> Result<Powers>) -> Result<FracFactors> {
    let (ring, mut shifts, mut powers): (_, Shifts, _) = (f.ring(), f.0.shifts[..].into(), Vec::new());
    for (variable, shift) in
        shifts.iter_mut().enumerate().filter(|(_, shift)| **shift != 0 && !ring.is_laurent())
    {
        powers.push((Poly::variable(ring, variable, control)?, i64::from(std::mem::take(shift))));
    }
    for (side, sign) in [(&f.0.above, 1), (&f.0.below, -1)] {
        for (base, exponent) in split(side)? {
            control.tick(200)?;
            powers.push((base.poly(control)?, sign * i64::from(exponent)));
        }
    }
    sort::polled(&mut powers, control, |(a, m), (b, n)| {
        let by_bases =
            || with_domain!(ring, |domain| engine::order(domain, a.terms(domain), b.terms(domain)));
        (*m < 0).cmp(&(*n < 0)).then_with(by_bases)
    })?;
    Ok(FracFactors { unit: Frac::new(ring, f.0.unit.clone(), &shifts, Vec::new(), Vec::new()), powers })
}
