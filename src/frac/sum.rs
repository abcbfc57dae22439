//! Sums. Only what the summands do not share is expanded, and only a base with the same exponent in both denominators
//! can cancel.

use std::collections::HashMap;
use std::hash::BuildHasher;

use smallvec::SmallVec;

use super::expand::{Product, expand};
use super::{Frac, Normalized, Powers, Shifts, check_ring, coprime, include, neg, shifted};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::error::Result;
use crate::ring::{Ring, with_domain};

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
    let mut products = [(a, a_unit), (b, b_unit)].map(|(f, unit)| Product {
        unit,
        exponents: f.0.shifts.iter().zip(&shifts).map(|(own, least)| own.abs_diff(*least)).collect(),
        powers: f.0.above.iter().map(|(base, exponent)| (base, *exponent)).collect(),
    });
    let mut above = take_shared(&mut products, control)?;
    for (base, [in_a, in_b]) in joint.iter().filter(|(_, [in_a, in_b])| in_a != in_b) {
        products[usize::from(in_a > in_b)].powers.push((base, in_a.abs_diff(*in_b)));
    }
    let Some(sum) = normalized_sum(ring, &mut products, control)? else { return Ok(Frac::integer(ring, 0)) };
    drop(products);

    let (mut below, mut candidates) = (control.with_capacity(joint.len())?, Vec::new());
    for (base, [in_a, in_b]) in joint {
        if in_a == in_b { &mut candidates } else { &mut below }.push((base, in_a.max(in_b)));
    }
    let mut rest: Powers = sum.base.map(|base| (base, 1)).into_iter().collect();
    coprime::cancel(&mut rest, &mut candidates, control)?;
    below.append(&mut candidates);
    for (base, exponent) in above.drain(..) {
        include(&mut rest, base, exponent.into(), control)?;
    }
    Ok(Frac::new(ring, unit.mul(&sum.unit, control)?, shifted(&shifts, &sum.shifts)?, rest, below))
}

/// Removes the powers that two products have in common, and returns them.
fn take_shared([a, b]: &mut [Product; 2], control: &Control) -> Result<Powers> {
    let mut shared = Vec::new();
    for (base, in_a) in &mut a.powers {
        control.tick(5 + b.powers.len())?;
        if let Some((_, in_b)) = b.powers.iter_mut().find(|(other, _)| other == base) {
            let common = (*in_a).min(*in_b);
            (*in_a, *in_b) = (*in_a - common, *in_b - common);
            shared.push(((*base).clone(), common));
        }
    }
    if !shared.is_empty() {
        [a, b].into_iter().for_each(|product| product.powers.retain(|(_, exponent)| *exponent > 0));
    }
    Ok(shared)
}

/// The sum of `products`, unless it is zero.
fn normalized_sum(ring: &Ring, products: &mut [Product], control: &Control) -> Result<Option<Normalized>> {
    with_domain!(ring, |domain| {
        let terms = expand(domain, products, control)?;
        (!terms.is_empty()).then(|| Normalized::of_terms(ring, domain, terms, control)).transpose()
    })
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
