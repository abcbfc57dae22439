//! Sums. Only what the summands do not share is expanded, and only a base with the same exponent in both denominators
//! can cancel.

use std::collections::HashMap;
use std::hash::BuildHasher;

use smallvec::SmallVec;

use super::expand::{Factors, expand, lent};
use super::{Base, Frac, Powers, Shifts, Terms, check_ring, coprime, include, neg, shifted};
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
    let joint = coprime::join(&a.0.below, &b.0.below, control)?;
    let (shared, sum) = {
        let mut factors = [lent(&a.0.above), lent(&b.0.above)];
        let shared = take_shared(&mut factors, control)?;
        for (base, [in_a, in_b]) in joint.iter().filter(|(_, [in_a, in_b])| in_a != in_b) {
            factors[usize::from(in_a > in_b)].push((base, in_a.abs_diff(*in_b)));
        }
        let (left, right) =
            (expand(&mut factors[0], ring, control)?, expand(&mut factors[1], ring, control)?);
        let [x, y]: [Exponents; 2] =
            [a, b].map(|f| f.0.shifts.iter().zip(&shifts).map(|(own, least)| own.abs_diff(*least)).collect());
        (shared, Terms::combine(&[(&a_unit, &x, &left), (&b_unit, &y, &right)], ring, control)?)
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
    for (base, exponent) in shared {
        include(&mut rest, base, exponent.into(), control)?;
    }
    Ok(Frac::new(ring, unit.mul(&content, control)?, shifted(&shifts, &low)?, rest, below))
}

/// Removes the powers that two products have in common, and returns them.
fn take_shared([a, b]: &mut [Factors; 2], control: &Control) -> Result<Powers> {
    let mut shared = Vec::new();
    for (base, in_a) in a.iter_mut() {
        control.tick(5 + b.len())?;
        if let Some((_, in_b)) = b.iter_mut().find(|(other, _)| other == base) {
            let common = (*in_a).min(*in_b);
            (*in_a, *in_b) = (*in_a - common, *in_b - common);
            shared.push(((*base).clone(), common));
        }
    }
    if !shared.is_empty() {
        [a, b].into_iter().for_each(|product| product.retain(|(_, exponent)| *exponent > 0));
    }
    Ok(shared)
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
