//! The exact check of a product, which never holds the product itself.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::direct::{self, Goal};
use super::multiply::Route;
use super::pairing::{Pieces, reduce_to_two};
use super::sums::{self, Format, Operands, Outcome, Room};
use super::{arrays, blocks, subfield};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::sparse::{Monomials, Poly, Sparse, equal, pow};

/// Whether `f` is the product of the powers `factors`. The answer depends on no random choice.
pub fn is_product<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    factors: &[(&Poly<D>, u64)],
    control: &Control,
) -> Result<bool> {
    let factors = factors.iter().filter(|&&(_, k)| k > 0);
    let vanishes = factors.clone().any(|(factor, _)| factor.is_empty());
    if vanishes || f.is_empty() {
        return Ok(vanishes && f.is_empty());
    }
    // Degrees add up, so a wrong product is refused before it can grow, and the layout of `f` holds a right one.
    let mut degrees: SmallVec<[u64; 16]> = smallvec![0; f.nvars()];
    let mut lead_bits: u64 = 0;
    for &(factor, k) in factors.clone() {
        for (sum, degree) in degrees.iter_mut().zip(factor.monomials.bounds(control)?.1) {
            *sum = sum.saturating_add(k.saturating_mul(degree.into()));
        }
        let bits = price::integer_bits(&factor.coefficients[0]).saturating_sub(1);
        lead_bits = lead_bits.saturating_add(k.saturating_mul(bits as u64));
    }
    if lead_bits > f.coefficients[0].bits() as u64
        || degrees.iter().zip(f.monomials.bounds(control)?.1).any(|(&sum, degree)| sum != u64::from(degree))
    {
        return Ok(false);
    }
    let mut pieces = Pieces::<D>::new();
    for &(factor, k) in
        factors.filter(|(factor, _)| !(factor.is_constant() && domain.is_one(&factor.coefficients[0])))
    {
        pieces.push(if k == 1 {
            Cow::Borrowed(factor)
        } else {
            Cow::Owned(pow(domain, factor, k, control)?)
        });
    }
    if pieces.len() > 2 {
        pieces = reduce_to_two(domain, pieces, control)?;
    }
    match &pieces[..] {
        [a, b] => is_product_of_two(domain, f, a, b, control),
        [a] => Ok(equal(f, a)),
        _ => Ok(equal(f, &Sparse::constant(domain, f.nvars(), domain.one()))),
    }
}

/// Whether `f = a·b`, where the degrees agree.
fn is_product_of_two<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    a: &Poly<D>,
    b: &Poly<D>,
    control: &Control,
) -> Result<bool> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (products, layout) = (a.len().saturating_mul(b.len()), f.layout());
    if f.len() > products {
        return Ok(false);
    }
    if let Some(subfield::Descended { field, operands }) = subfield::descend(domain, &[f, a, b], control)? {
        return is_product_of_two(&field, &operands[0], &operands[1], &operands[2], control);
    }
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    let (x, y, whole) = (&left.words[..], &right.words[..], &f.monomials.words[..]);
    let room = Room::for_product(&a.coefficients, &b.coefficients, control)?;
    let Route { ring, work } = Route::new([&left, &right], Format::of(domain, &room), 0, control)?;
    if arrays::may_gain(f.len(), work)
        && let Some(plan) = arrays::Plan::for_product(domain, a, b, work, control)?
    {
        return plan.check(domain, f, a, b, control);
    }
    let is_done = |outcome| matches!(outcome, Outcome::Done(_));
    if let Some(ring) = &ring {
        let low = |monomials: &Monomials| monomials.corners(control).map(|corners| corners.0[0]);
        let is_framed = whole[0] == x[0] + y[0]
            && whole[f.len() - 1] == x[a.len() - 1] + y[b.len() - 1]
            && low(&f.monomials)? == low(&left)? + low(&right)?;
        let pass = direct::Multiplication { ring, a: x, b: y, goal: Goal::Compare(whole) };
        return Ok(is_framed && is_done(sums::run(domain, Operands::check(f, a, b), &room, pass, control)?));
    }
    agrees_from(0, domain, [f, a, b], [x, y], &room, work, control)
}

/// Whether `f = a·b` below its first `start` terms. `words` are the monomials of `a` and `b` in the layout of `f`.
pub(super) fn agrees_from<D: Domain>(
    start: usize,
    domain: &D,
    [f, a, b]: [&Poly<D>; 3],
    words: [&[u64]; 2],
    room: &Room,
    work: usize,
    control: &Control,
) -> Result<bool> {
    let shares = blocks::shares(f.len() - start, a.len().min(b.len()), work, control);
    let verdicts = control.map(shares, work, |terms, control| {
        let pass = blocks::Comparison {
            f: &f.monomials,
            terms: start + terms.start..start + terms.end,
            operands: words,
        };
        Ok(matches!(sums::run(domain, Operands::check(f, a, b), room, pass, control)?, Outcome::Done(_)))
    })?;
    Ok(!verdicts.contains(&false))
}
