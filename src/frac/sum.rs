//! Sums. Only what the summands do not share is expanded, and only a base with the same exponent in both denominators
//! can cancel.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::sync::atomic::Ordering::Relaxed;

use smallvec::SmallVec;

use super::expand::{Expanded, expand, lent};
use super::kept::Purpose;
use super::known::refreshed;
use super::places::Places;
use super::{
    Base, Factors, Frac, Power, Powers, Shifts, Terms, check_ring, coprime, include_all, neg, shifted,
};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::error::Result;
use crate::ring::Ring;
use crate::sparse::Exponents;

pub fn add(a: &Frac, b: &Frac, control: &Control) -> Result<Frac> {
    combine(a, b, false, control)
}

pub fn sub(a: &Frac, b: &Frac, control: &Control) -> Result<Frac> {
    combine(a, b, true, control)
}

/// `a − b` if `subtract`, else `a + b`.
fn combine(a: &Frac, b: &Frac, subtract: bool, control: &Control) -> Result<Frac> {
    let ring = a.ring();
    check_ring(ring, b)?;
    if b.is_zero() {
        return Ok(a.clone());
    }
    if a.is_zero() {
        return if subtract { neg(b, control) } else { Ok(b.clone()) };
    }
    let [unit, a_unit, b_unit] = a.0.unit.cofactors(&b.0.unit, control)?;
    let b_unit = if subtract { b_unit.neg(control)? } else { b_unit };
    let shifts: Shifts = a.0.shifts.iter().zip(&b.0.shifts).map(|(a, b)| *a.min(b)).collect();
    let (a_below, b_below) = (refreshed(&a.0.below, 0, control)?, refreshed(&b.0.below, 0, control)?);
    let joint = coprime::join(&a_below, &b_below, control)?;
    let mut shared = Vec::new();
    let sum = {
        let (mut a_factors, mut b_factors) = (lent(&a.0.above), lent(&b.0.above));
        take_shared([&mut a_factors, &mut b_factors], &b.0.above, &mut shared, control)?;
        let lacked = |side: usize| {
            let lacked = joint.iter().filter(move |(_, exponents)| exponents[side] < exponents[1 - side]);
            lacked.map(|(base, [in_a, in_b])| (base, in_a.abs_diff(*in_b)))
        };
        let left = cofactor(a, &mut a_factors, shared.is_empty(), lacked(0), control)?;
        let right = cofactor(b, &mut b_factors, shared.is_empty(), lacked(1), control)?;
        let excess = |f: &Frac| -> Exponents {
            f.0.shifts.iter().zip(&shifts).map(|(own, least)| own.abs_diff(*least)).collect()
        };
        Terms::combine(&[(&a_unit, &excess(a), &left), (&b_unit, &excess(b), &right)], ring, control)?
    };
    if sum.len() == 0 {
        return Ok(Frac::integer(ring, 0));
    }
    let (content, low, sum) = sum.normalized(ring, control)?;

    let (mut below, mut candidates) = (control.with_capacity(joint.len())?, Vec::new());
    for (base, [in_a, in_b]) in joint {
        if in_a == in_b { &mut candidates } else { &mut below }.push((base, in_a.max(in_b)));
    }
    let mut rest = Base::alone(ring, sum, control)?;
    coprime::cancel(&mut rest, &mut candidates, control)?;
    below.append(&mut candidates);
    rest.iter_mut().for_each(|(base, _)| base.lighten());
    include_all(&mut rest, shared, control)?;
    Ok(Frac::new(ring, unit.mul(&content, control)?, &shifted(&shifts, &low)?, rest, below))
}

/// The product of `factors`, which are all of the numerator of `f` if `is_whole`, and of what its denominator lacks.
/// A numerator that sums keep asking for is expanded only twice.
#[inline]
fn cofactor<'a>(
    f: &'a Frac,
    factors: &mut Factors<'a>,
    is_whole: bool,
    lacked: impl Iterator<Item = (&'a Base, u32)>,
    control: &Control,
) -> Result<Expanded<'a>> {
    let mut start = None;
    if is_whole && !matches!(factors[..], [] | [(_, 1)]) && f.0.was_expanded.swap(true, Relaxed) {
        if f.0.expanded.get().is_none()
            && let Expanded::Made(mut terms) = expand(None, factors, Purpose::Operand, f.ring(), control)?
        {
            terms.shrink();
            f.0.expanded.get_or_init(|| Box::new(terms));
        }
        start = f.0.expanded.get().map(|terms| &**terms).inspect(|_| factors.clear());
    }
    factors.extend(lacked);
    expand(start, factors, Purpose::Operand, f.ring(), control)
}

/// Moves the powers that two products have in common to `shared`. The second is lent from `lender`.
fn take_shared(
    [a, b]: [&mut Factors; 2],
    lender: &[Power],
    shared: &mut Powers,
    control: &Control,
) -> Result<()> {
    let places = Places::new(lender, a.len(), control)?;
    for (base, in_a) in a.iter_mut() {
        if let Some(place) = places.find(base, control)? {
            let in_b = &mut b[place].1;
            let common = (*in_a).min(*in_b);
            (*in_a, *in_b) = (*in_a - common, *in_b - common);
            shared.push(((*base).clone(), common));
        }
    }
    if !shared.is_empty() {
        [a, b].into_iter().for_each(|product| product.retain(|(_, exponent)| *exponent > 0));
    }
    Ok(())
}

/// The sum of fractions over `ring`. Those with one denominator are added first. The rest keep their order, in which
/// neighbours are the likeliest to cancel.
pub fn sum(ring: &Ring, summands: &[Frac], control: &Control) -> Result<Frac> {
    let (mut groups, mut places) = (Vec::<Tree>::new(), HashMap::<u64, usize, QuickHash>::default());
    for f in summands {
        check_ring(ring, f)?;
        control.tick(50 + 5 * f.0.below.len())?;
        // Denominators that only share their hash are added early, which does no harm.
        let hashes = f.0.below.iter().map(|power| QuickHash::default().hash_one(power));
        let place = *places.entry(hashes.fold(0, u64::wrapping_add)).or_insert(groups.len());
        if place == groups.len() {
            control.push(&mut groups, Tree::default())?;
        }
        groups[place].push(f.clone(), control)?;
    }
    let mut whole = Tree::default();
    for group in groups {
        whole.push(group.total(ring, control)?, control)?;
    }
    whole.total(ring, control)
}

/// A sum in a balanced tree, of which only one partial sum of each size is kept.
#[derive(Default)]
struct Tree {
    partial: SmallVec<[Frac; 2]>,
    count: usize,
}

impl Tree {
    fn push(&mut self, mut f: Frac, control: &Control) -> Result<()> {
        for earlier in self.partial.drain(self.partial.len() - self.count.trailing_ones() as usize..).rev() {
            f = add(&earlier, &f, control)?;
        }
        self.partial.push(f);
        self.count += 1;
        Ok(())
    }

    fn total(mut self, ring: &Ring, control: &Control) -> Result<Frac> {
        let Some(last) = self.partial.pop() else { return Ok(Frac::integer(ring, 0)) };
        self.partial.iter().rev().try_fold(last, |sum, earlier| add(earlier, &sum, control))
    }
}
