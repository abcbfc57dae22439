//! The last few products of many short factors that a context has expanded.
//!
//! A loop that adds to a sum needs nearly the same product in each round. One that differs in a few factors from a kept
//! one costs a few products and quotients, however many factors it has.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Factors;
use super::{Base, Powers, Terms};
use crate::control::Control;
use crate::error::Result;
use crate::ring::Ring;
use crate::sort;
use crate::thresholds::KEPT_PRODUCTS;

/// Bytes that a context keeps in products, at most, and in all but the last of them.
const BYTES: (usize, usize) = (16 << 20, 1 << 17);
/// Bytes in a product that is kept though the caller keeps a copy, at most.
const RESULT_BYTES: usize = 1 << 14;

/// What a product is for.
#[derive(Clone, Copy)]
pub enum Purpose {
    Operand,
    Result,
}

/// The oldest is the first.
#[derive(Default)]
struct Kept(Vec<Arc<Product>>);

pub struct Product {
    /// In the order of their hashes.
    powers: Powers,
    pub terms: Terms,
    bytes: usize,
}

/// The product of `factors`: from one that is kept if it is at most `reach` factors away, and otherwise by `expand`.
pub fn product(
    factors: &[(&Base, u32)],
    reach: u64,
    purpose: Purpose,
    ring: &Ring,
    control: &Control,
    expand: impl FnOnce() -> Result<Terms>,
) -> Result<Arc<Product>> {
    let mut powers: Powers = factors.iter().map(|&(base, exponent)| (base.clone(), exponent)).collect();
    control.tick(100 * powers.len())?;
    sort::by_key(&mut powers, |(base, _)| base.digest());
    let shared = control.shared::<Kept>(BYTES.0)?;
    let mut kept = shared.lock();
    let distances = kept.0.iter().map(|other| {
        difference(&powers, &other.powers).iter().flatten().map(|&(_, k)| u64::from(k)).sum::<u64>()
    });
    let nearest = distances.zip(0..).min().filter(|&(distance, _)| distance <= reach);
    let mut terms = match nearest {
        None => expand()?,
        Some((distance, index)) => {
            let nearest = kept.0.remove(index);
            kept.0.push(nearest.clone());
            if distance == 0 {
                return Ok(nearest);
            }
            adjusted(&nearest, &powers, ring, control)?
        }
    };
    terms.shrink();
    let bytes = terms.bytes() + powers.iter().map(|(base, _)| base.bytes()).sum::<usize>();
    let product = Arc::new(Product { powers, terms, bytes });
    let is_kept = match purpose {
        Purpose::Operand => bytes <= BYTES.0 - BYTES.1,
        Purpose::Result => bytes <= RESULT_BYTES,
    };
    if is_kept {
        while kept.0.len() >= KEPT_PRODUCTS || kept.0.iter().map(|other| other.bytes).sum::<usize>() > BYTES.1
        {
            kept.0.remove(0);
        }
        kept.0.push(product.clone());
    }
    Ok(product)
}

/// What `a` has beyond `b`, and what `b` has beyond `a`.
fn difference<'a>(mut a: &'a [(Base, u32)], mut b: &'a [(Base, u32)]) -> [Factors<'a>; 2] {
    let mut beyond = [Factors::new(), Factors::new()];
    loop {
        let order = match (a.first(), b.first()) {
            (None, None) => return beyond,
            (Some((x, _)), Some((y, _))) if x == y => Ordering::Equal,
            (Some((x, _)), Some((y, _))) if x.digest() > y.digest() => Ordering::Greater,
            (Some(_), _) => Ordering::Less,
            (None, _) => Ordering::Greater,
        };
        let x = order.is_le().then(|| a.split_off_first()).flatten();
        let y = order.is_ge().then(|| b.split_off_first()).flatten();
        let [m, n] = [x, y].map(|power| power.map_or(0, |power| power.1));
        if let (Some((base, _)), true) = (x.or(y), m != n) {
            beyond[usize::from(m < n)].push((base, m.abs_diff(n)));
        }
    }
}

/// The product of `powers`, which differ from those of `start`.
fn adjusted(start: &Product, powers: &Powers, ring: &Ring, control: &Control) -> Result<Terms> {
    let ([missing, spare], mut terms) = (difference(powers, &start.powers), None);
    let each = |&(base, exponent): &(_, u32)| std::iter::repeat_n(base, exponent as usize);
    for base in spare.iter().flat_map(each) {
        let quotient =
            terms.as_ref().unwrap_or(&start.terms).quotient(Base::terms(base), usize::MAX, ring, control)?;
        terms = Some(quotient.expect("a factor divides its product"));
    }
    for base in missing.iter().flat_map(each) {
        terms = Some(terms.as_ref().unwrap_or(&start.terms).mul(Base::terms(base), ring, control)?);
    }
    Ok(terms.expect("the powers differ"))
}
