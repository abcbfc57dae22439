//! The order in which many factors are multiplied, so that their partial products stay short.
//!
//! A long factor of a short polynomial collapses only against its short cofactors (Demin and van der Hoeven, section 5.4
//! and Example 6.9). Those have the same variables, or some of them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;
use crate::sort;
use crate::sparse::{Poly, mul};
use crate::thresholds::BATCH_TERMS;

pub type Pieces<'a, D> = SmallVec<[Cow<'a, Poly<D>>; 4]>;

/// The variables that vary, the last first.
type Variables = SmallVec<[u16; 8]>;

/// Multiplies pieces together until two are left. Those of one set of variables come together first, and their product
/// joins the pieces of the least set that contains theirs.
pub fn reduce_to_two<'a, D: Domain>(
    domain: &D,
    pieces: Pieces<'a, D>,
    control: &Control,
) -> Result<Pieces<'a, D>> {
    let mut groups: BTreeMap<(usize, Variables), Pieces<D>> = BTreeMap::new();
    for piece in pieces {
        let variables = variables::<D>(&piece, control)?;
        groups.entry((variables.len(), variables)).or_default().push(piece);
    }
    let (mut outermost, mut nvars) = (Pieces::<D>::new(), 0);
    while let Some(((count, variables), mut group)) = groups.pop_first() {
        control.tick(groups.len() * (10 + count))?;
        if groups.is_empty() && outermost.is_empty() {
            return multiply_down_to(2, domain, group, count, control);
        }
        group = multiply_down_to(1, domain, group, count, control)?;
        let contains = |others: &Variables| variables.iter().all(|variable| others.contains(variable));
        match groups.iter_mut().find(|((_, others), _)| contains(others)) {
            Some((_, larger)) => larger.append(&mut group),
            None => {
                outermost.append(&mut group);
                nvars += count;
            }
        }
    }
    multiply_down_to(2, domain, outermost, nvars, control)
}

fn variables<D: Domain>(piece: &Poly<D>, control: &Control) -> Result<Variables> {
    let (low, high) = piece.monomials.bounds(control)?;
    control.tick(100 + low.len())?;
    Ok((0..low.len()).rev().filter(|&i| low[i] < high[i]).map(|i| i as u16).collect())
}

/// One running product takes in the pieces, which have `nvars` variables, short ones first. Very short pieces join it
/// in batches.
fn multiply_down_to<'a, D: Domain>(
    count: usize,
    domain: &D,
    pieces: Pieces<'a, D>,
    nvars: usize,
    control: &Control,
) -> Result<Pieces<'a, D>> {
    if pieces.len() <= count {
        return Ok(pieces);
    }
    let mut waiting = in_order::<D>(pieces, control)?.into_iter().peekable();
    let mut stack = Pieces::<D>::new();
    while let Some(mut piece) = waiting.next() {
        // In one or two variables nothing swells much, and a balanced tree gains from dense products.
        while let Some(top) = stack.last() {
            let pieces_left = stack.len() + 1 + waiting.len();
            let is_due = match nvars {
                0..=2 => top.len() <= piece.len(),
                _ => {
                    stack.len() > 1
                        || waiting.peek().is_some_and(|next| piece.len() * next.len() > BATCH_TERMS)
                }
            };
            let is_short = top.len() * piece.len() <= BATCH_TERMS;
            if pieces_left == count || !(is_due || is_short) {
                break;
            }
            piece = Cow::Owned(mul(domain, top, &piece, control)?);
            stack.pop();
        }
        stack.push(piece);
    }
    while let (true, [.., a, b]) = (stack.len() > count, &stack[..]) {
        let product = mul(domain, a, b, control)?;
        stack.truncate(stack.len() - 2);
        stack.push(Cow::Owned(product));
    }
    Ok(stack)
}

/// Sorts by length, within a factor of two, and then by the last variable and the last but one and so on, so that
/// the factors in the first few variables come together, as they do in a Vandermonde determinant.
fn in_order<'a, D: Domain>(pieces: Pieces<'a, D>, control: &Control) -> Result<Vec<Cow<'a, Poly<D>>>> {
    let mut keyed = control.with_capacity(pieces.len())?;
    for piece in pieces {
        keyed.push(((piece.len().ilog2(), variables::<D>(&piece, control)?, piece.len()), piece));
    }
    sort::by(&mut keyed, |x, y| x.0.cmp(&y.0));
    Ok(keyed.into_iter().map(|(_, piece)| piece).collect())
}
