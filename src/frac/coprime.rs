//! Making bases coprime: those of a numerator to those of a denominator, and those of two denominators to each other.
//!
//! Distinct irreducible bases need no work, and one irreducible base needs a look at images as a rule. Only the others
//! take a gcd, which splits them further.

use super::images::Images;
use super::places::{Places, are_many};
use super::{Base, Powers, checked, include};
use crate::control::Control;
use crate::engine::{Divided, GcdMethod, Solver, into_owned};
use crate::error::Result;
use crate::ring::{Stored, with_domain};

/// Bases, each with its exponents in two products.
pub type Joint = Vec<(Base, [u32; 2])>;

/// Divides `above` and `below`, whose bases are pairwise coprime and stay so, by their gcd.
pub fn cancel(above: &mut Powers, below: &mut Powers, control: &Control) -> Result<()> {
    if below.is_empty() {
        return Ok(());
    }
    let mut pending = std::mem::take(above);
    if are_many(below.len(), pending.len()) && below.iter().all(|(base, _)| base.is_irreducible()) {
        *above = pending.extract_if(.., |(base, _)| base.is_irreducible()).collect();
        cancel_equal(above, below, control)?;
    }
    while let Some((base, exponent)) = pending.pop() {
        control.tick(10 + below.len())?;
        if let Some((_, own)) = below.iter_mut().find(|(other, _)| *other == base) {
            let common = exponent.min(*own);
            *own -= common;
            below.retain(|&(_, exponent)| exponent > 0);
            include(above, base, (exponent - common).into(), control)?;
        } else if let Some(rest) = reduce(base, exponent, below, &mut pending, control)? {
            include(above, rest, exponent.into(), control)?;
        }
    }
    Ok(())
}

/// Divides two products by the powers of the bases that they share.
pub fn cancel_equal(a: &mut Powers, b: &mut Powers, control: &Control) -> Result<()> {
    let (places, mut left) = (Places::new(b, a.len(), control)?, control.with_capacity(b.len())?);
    left.extend(b.iter().map(|&(_, exponent)| exponent));
    for (base, exponent) in a.iter_mut() {
        if let Some(place) = places.find(base, control)? {
            let common = left[place].min(*exponent);
            (*exponent, left[place]) = (*exponent - common, left[place] - common);
        }
    }
    b.iter_mut().zip(left).for_each(|((_, exponent), left)| *exponent = left);
    [a, b].into_iter().for_each(|product| product.retain(|&(_, exponent)| exponent > 0));
    Ok(())
}

/// Cancels `base^exponent` against `below`. Returns what is left of the base if that is coprime to `below`, and adds
/// any other powers that are left to `pending`.
fn reduce(
    base: Base,
    exponent: u32,
    below: &mut Powers,
    pending: &mut Powers,
    control: &Control,
) -> Result<Option<Base>> {
    let (mut rest, mut index) = (base.clone(), 0);
    while let Some((divisor, own)) = below.get_mut(index) {
        index += 1;
        if divisor.is_irreducible() && base.is_irreducible() {
            continue;
        }
        // A bound from the whole base holds for what is left of it, and needs no new images.
        if divisor.is_irreducible()
            && let Some(bound) = divisor.multiplicity_bound(&base, own.div_ceil(exponent), control)?
        {
            for _ in 0..bound {
                let Some(quotient) = divide(&rest, divisor, usize::MAX, control)? else { break };
                let common = exponent.min(*own);
                *own -= common;
                include(pending, divisor.clone(), (exponent - common).into(), control)?;
                let Some(quotient) = quotient else {
                    below.retain(|&(_, exponent)| exponent > 0);
                    return Ok(None);
                };
                rest = quotient;
            }
            if *own == 0 {
                index -= 1;
                below.remove(index);
            }
        } else if let Some((gcd, [above_rest, below_rest])) = common_factor(&rest, divisor, control)? {
            let (_, own) = below.remove(index - 1);
            let mut pieces = Vec::new();
            for piece in [Some(gcd.clone()), below_rest].into_iter().flatten() {
                insert(&mut pieces, piece, [own, 0], control)?;
            }
            below.extend(pieces.into_iter().map(|(piece, [own, _])| (piece, own)));
            // The gcd is taken first.
            pending.extend([above_rest, Some(gcd)].into_iter().flatten().map(|piece| (piece, exponent)));
            return Ok(None);
        }
    }
    Ok(Some(rest))
}

/// Pairwise coprime bases for two products, each of which has such bases.
pub fn join(a: &[(Base, u32)], b: &[(Base, u32)], control: &Control) -> Result<Joint> {
    let mut joint: Joint = control.with_capacity(a.len() + b.len())?;
    joint.extend(a.iter().map(|(base, exponent)| (base.clone(), [*exponent, 0])));
    let (places, mut unmatched) = (Places::new(a, b.len(), control)?, Vec::new());
    let are_irreducible = a.iter().all(|(base, _)| base.is_irreducible());
    for (base, exponent) in b {
        match places.find(base, control)? {
            Some(index) => joint[index].1[1] = *exponent,
            None if base.is_irreducible() && are_irreducible => joint.push((base.clone(), [0, *exponent])),
            None => unmatched.push((base, *exponent)),
        }
    }
    if unmatched.is_empty() {
        return Ok(joint);
    }
    // A base of `b` can only meet one that `b` lacks.
    let mut open: Joint = joint.extract_if(.., |(_, [_, in_b])| *in_b == 0).collect();
    for (base, exponent) in unmatched {
        let mut meets = false;
        for (other, _) in &open {
            meets = meets || common_factor(base, other, control)?.is_some();
        }
        match meets {
            true => insert(&mut open, base.clone(), [0, exponent], control)?,
            false => joint.push((base.clone(), [0, exponent])),
        }
    }
    joint.append(&mut open);
    Ok(joint)
}

/// The product of two products of pairwise coprime bases, in such bases.
pub fn multiply(a: Powers, b: Powers, control: &Control) -> Result<Powers> {
    if a.is_empty() || b.is_empty() {
        return Ok(if a.is_empty() { b } else { a });
    }
    let joint = join(&a, &b, control)?;
    joint.into_iter().map(|(base, [a, b])| Ok((base, checked(a + b)?))).collect()
}

/// Adds a base to pairwise coprime ones, and splits it and them until all are so again.
fn insert(joint: &mut Joint, base: Base, exponents: [u32; 2], control: &Control) -> Result<()> {
    let mut pending = vec![(base, exponents)];
    'pending: while let Some((base, own)) = pending.pop() {
        for index in 0..joint.len() {
            if let Some((gcd, rests)) = common_factor(&base, &joint[index].0, control)? {
                let (_, its) = joint.swap_remove(index);
                pending
                    .extend(rests.into_iter().zip([own, its]).filter_map(|(rest, each)| Some((rest?, each))));
                pending.push((gcd, [checked(own[0] + its[0])?, checked(own[1] + its[1])?]));
                continue 'pending;
            }
        }
        control.push(joint, (base, own))?;
    }
    Ok(())
}

/// `f / b`, which is None for 1, if the division is exact. It may give up on a quotient of more than `most` terms.
pub fn divide(f: &Base, b: &Base, most: usize, control: &Control) -> Result<Option<Option<Base>>> {
    let quotient = f.terms().quotient(b.terms(), most, f.ring(), control)?;
    quotient.map(|terms| Base::new(f.ring(), terms, control)).transpose()
}

/// A gcd other than 1, and what is left of two bases beside it.
type Common = (Base, [Option<Base>; 2]);

fn common_factor(a: &Base, b: &Base, control: &Control) -> Result<Option<Common>> {
    control.tick(10)?;
    if a == b {
        return Ok(Some((if a.is_irreducible() { a } else { b }.clone(), [None, None])));
    }
    if a.is_irreducible() && b.is_irreducible() || a.variables() & b.variables() == 0 {
        return Ok(None);
    }
    for (divisor, other) in [(a, b), (b, a)] {
        if divisor.is_irreducible() && divisor.multiplicity_bound(other, 1, control)? == Some(0) {
            return Ok(None);
        }
    }
    [a, b].into_iter().for_each(Base::note_gcd);
    if let (Some(x), Some(y)) = (a.images(control)?, b.images(control)?)
        && Images::are_coprime([x, y], [a.degrees(), b.degrees()], control)?
    {
        return Ok(None);
    }
    with_domain!(a.ring(), |domain| by_gcd(domain, [a, b], control))
}

fn by_gcd<D: Stored + Solver>(domain: &D, bases: [&Base; 2], control: &Control) -> Result<Option<Common>> {
    let polys = [bases[0].poly(control)?, bases[1].poly(control)?];
    let terms = polys.each_ref().map(|f| f.terms(domain));
    let Divided { gcd, cofactors } = domain.gcd(terms, GcdMethod::Auto, true, control)?;
    control.release_scratch();
    if gcd.len() == 1 {
        return Ok(None);
    }
    let base = |part| Base::from_sparse(bases[0].ring(), domain, into_owned(domain, part, control)?, control);
    let [a_rest, b_rest] = cofactors.expect("the cofactors were asked for");
    let rests = [base(a_rest)?, base(b_rest)?];
    // A gcd that is one of the bases keeps what is known of it.
    let whole = rests.iter().position(Option::is_none).map(|side| bases[side].clone());
    Ok(if whole.is_some() { whole } else { base(gcd)? }.map(|gcd| (gcd, rests)))
}
