//! Divisors read off the terms of a product, where few products of two terms meet.
//!
//! In `f = g·h`, each term of `g` carries a copy of `h`. Call *anchors* the first terms of a few such copies. The terms
//! that every anchor's shift carries into `f` are then those of the first copy, and two copies that agree on a
//! coefficient give it. That takes one merge of `f` with itself, in any domain and at any degree.
//!
//! All answers here are guesses for an exact check. They depend on no random choice.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::control::Control;
use crate::domain::{Coefficient, Domain, Kind, integer, price};
use crate::error::Result;
use crate::sparse::monomials::search::{Shift, overlap};
use crate::sparse::{Monomials, Poly, Sparse};
use crate::thresholds::{ANCHOR_TRIAL_SHARE, CHUNK_TERMS, CROWD_MATCHES, CROWD_SAMPLE, SMALLEST_FIELD};

/// Copies that must all have a term, and among which two must agree on its coefficient.
const ANCHORS: usize = 8;

/// The terms of a polynomial, with its monomials in the layout of the search.
type View<'a, E> = (&'a Monomials, &'a [E]);

fn terms<E>(f: &Sparse<E>) -> View<'_, E> {
    (&f.monomials, &f.coefficients)
}

/// A multiple by one term of what seems to be a proper divisor of `f`.
pub fn guess_divisor<D: Domain>(domain: &D, f: &Poly<D>, control: &Control) -> Result<Option<Poly<D>>> {
    if f.len() < 4 {
        return Ok(None);
    }
    // The first two terms differ in one factor alone. The places where that step recurs are terms of the other.
    let [first, _] = recurrences(domain, terms(f), f.len(), terms(f), 1, control)?;
    let Some(&step) = first.get(1) else { return Ok(None) };
    let [second, _] = recurrences(domain, terms(f), f.len(), terms(f), step, control)?;
    // Anchors that lie close belong to the longer factor, which leaves the shorter to be found.
    let closeness = |anchors: &[usize]| (anchors.len(), std::cmp::Reverse(anchors[anchors.len() - 1]));
    let anchors = if closeness(&first) >= closeness(&second) { first } else { second };
    let divisor = first_copy(domain, f, &anchors, control)?;
    Ok((2..=f.len() * 3 / 4).contains(&divisor.len()).then_some(divisor))
}

/// Some first terms of a common divisor, as they stand in the first of two polynomials.
pub struct CommonTerms(Vec<usize>);

impl CommonTerms {
    /// Nothing unless `a` and `b`, each over its leading term, share a term near their start.
    pub fn find<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Option<Self>> {
        let layout = if a.layout().bits() >= b.layout().bits() { a.layout() } else { b.layout() };
        let (left, right) =
            (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
        let (a, b) = ((&*left, &a.coefficients[..]), (&*right, &b.coefficients[..]));
        let [anchors, _] = recurrences(domain, a, a.1.len().min(64 + a.1.len() / 3), b, 0, control)?;
        Ok((anchors.len() > 1).then_some(Self(anchors)))
    }

    /// A multiple by one term of what seems to be the common divisor, unless its cofactor in `a` has too few terms to
    /// tell.
    pub fn divisor<D: Domain>(&self, domain: &D, a: &Poly<D>, control: &Control) -> Result<Option<Poly<D>>> {
        let [anchors, _] = recurrences(domain, terms(a), a.len(), terms(a), self.0[1], control)?;
        if anchors.len() < self.0.len().min(ANCHORS / 2) {
            return Ok(None);
        }
        Ok(Some(first_copy(domain, a, &anchors, control)?).filter(|divisor| divisor.len() > 1))
    }

    /// A multiple by one term of what seems to be its cofactor in `a`, or zero.
    pub fn cofactor<D: Domain>(&self, domain: &D, a: &Poly<D>, control: &Control) -> Result<Poly<D>> {
        first_copy(domain, a, &self.0, control)
    }
}

/// What seems to be `f / b`, times the leading term of `b`, or zero. `divisor` is the support of `b` in the layout of `f`.
pub(in crate::sparse) fn guess_quotient<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    divisor: View<D::Elem>,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    let [_, anchors] = recurrences(domain, divisor, divisor.1.len(), terms(f), 0, control)?;
    (anchors.len() >= divisor.1.len().min(ANCHORS))
        .then(|| first_copy(domain, f, &anchors, control))
        .transpose()
}

/// Up to `ANCHORS` terms `i < reach` of `a`, beginning with 0, and terms `j` of `b`, with `a[i]/a[0] = b[j]/b[base]`.
fn recurrences<D: Domain>(
    domain: &D,
    a: View<D::Elem>,
    reach: usize,
    b: View<D::Elem>,
    base: usize,
    control: &Control,
) -> Result<[Vec<usize>; 2]> {
    let shift = Shift::between(a.0.get(0), b.0.get(base));
    let mut found = [0, base].map(|first| {
        let mut terms = Vec::with_capacity(ANCHORS);
        terms.push(first);
        terms
    });
    let (mut start, mut cursor, mut trials) = (1, base, 4 * ANCHORS + reach / ANCHOR_TRIAL_SHARE);
    while start < reach {
        let end = reach.min(start + start.clamp(64, CHUNK_TERMS.get()));
        for term in overlap(a.0, start..end, b.0, &shift, control)? {
            let term = term as usize;
            b.0.seek(&mut cursor, a.0.get(term), &shift);
            if in_proportion(domain, [&a.1[term], &a.1[0]], [&b.1[cursor], &b.1[base]], control)? {
                found[0].push(term);
                found[1].push(cursor);
            }
            trials -= 1;
            if trials == 0 || found[0].len() == ANCHORS {
                return Ok(found);
            }
        }
        start = end;
    }
    Ok(found)
}

/// Integers are compared by their low words, where those say anything.
#[inline]
fn in_proportion<D: Domain>(
    domain: &D,
    a: [&D::Elem; 2],
    b: [&D::Elem; 2],
    control: &Control,
) -> Result<bool> {
    let low = |c: &D::Elem| {
        let (negative, limbs) = integer::limbs(c.as_integer()?);
        let word = limbs.first().copied().unwrap_or(0);
        Some(std::hint::select_unpredictable(negative, word.wrapping_neg(), word))
    };
    if let [Some(a0), Some(a1), Some(b0), Some(b1)] = [a[0], a[1], b[0], b[1]].map(low)
        && (a0.wrapping_mul(b1) | a1.wrapping_mul(b0)) as u32 != 0
    {
        return Ok(a0.wrapping_mul(b1) == a1.wrapping_mul(b0));
    }
    Ok(price::product(domain, a[0], b[1], control)? == price::product(domain, a[1], b[0], control)?)
}

/// The terms, with the leading one of `f` first, of which `f` has a copy at each of two anchors or more.
/// Zero if many have copies that do not agree, which shows that too many products meet.
fn first_copy<D: Domain>(domain: &D, f: &Poly<D>, anchors: &[usize], control: &Control) -> Result<Poly<D>> {
    if seems_crowded(domain, f, anchors[anchors.len() - 1], control)? {
        return Ok(Sparse::zero(f.nvars()));
    }
    let (starts, is_crowded) = ((0..f.len()).step_by(CHUNK_TERMS.get()), AtomicBool::new(false));
    let parts = control.map(starts, 2 * f.len() * f.layout().words(), |start, control| {
        let (terms, mut part) = (start..f.len().min(start + CHUNK_TERMS.get()), Vec::new());
        if is_crowded.load(Relaxed) {
            return Ok(part);
        }
        let (allowance, mut wasted) = (4 * ANCHORS.pow(2) + terms.len() / 8, 0);
        for places in copies(&f.monomials, terms, anchors, control)? {
            match agreed(domain, &f.coefficients, &places, anchors, control)? {
                Some(coefficient) => control.push(&mut part, (places[0], coefficient))?,
                None => wasted += anchors.len() * (anchors.len() - 1) / 2,
            }
            if wasted > allowance + 4 * part.len() {
                is_crowded.store(true, Relaxed);
                break;
            }
        }
        Ok(part)
    })?;
    if is_crowded.into_inner() {
        return Ok(Sparse::zero(f.nvars()));
    }
    let mut copy = Sparse::with_capacity(f.layout(), parts.iter().map(Vec::len).sum(), control)?;
    for (term, coefficient) in parts.into_iter().flatten() {
        control.tick(6 + 4 * f.layout().words())?;
        copy.append(f.monomials.get(term as usize), coefficient);
    }
    Ok(copy)
}

/// Whether the shift to an anchor carries many of a sample of terms into `f` by chance, with unrelated coefficients.
fn seems_crowded<D: Domain>(domain: &D, f: &Poly<D>, anchor: usize, control: &Control) -> Result<bool> {
    // Where images are dear, even a small chance is worth the search.
    let has_cheap_images = match Kind::of(domain) {
        Kind::Integers => f.coefficients[f.len() / 2].bits() <= 128,
        kind => matches!(kind, Kind::WordPrime(p) if p as f64 >= SMALLEST_FIELD),
    };
    if f.len() < 2 * CROWD_SAMPLE || !has_cheap_images {
        return Ok(false);
    }
    let (monomials, c) = terms(f);
    let (shift, mut cursor, mut counts) =
        (Shift::between(monomials.get(0), monomials.get(anchor)), 0, [0; 2]);
    for start in [1, 2].map(|part| f.len() * part / 4) {
        for term in overlap(monomials, start..start + CROWD_SAMPLE / 2, monomials, &shift, control)? {
            let term = term as usize;
            monomials.seek(&mut cursor, monomials.get(term), &shift);
            counts[usize::from(in_proportion(
                domain,
                [&c[term], &c[0]],
                [&c[cursor], &c[anchor]],
                control,
            )?)] += 1;
        }
    }
    let [unrelated, related] = counts;
    Ok(unrelated > CROWD_MATCHES + 2 * related)
}

/// For each of the `terms` that recurs at every anchor, its places.
fn copies(
    f: &Monomials,
    terms: std::ops::Range<usize>,
    anchors: &[usize],
    control: &Control,
) -> Result<Vec<[u32; ANCHORS]>> {
    let shift = |anchor: usize| Shift::between(f.get(0), f.get(anchors[anchor]));
    // The longest shift has the fewest matches by chance.
    let candidates = overlap(f, terms, f, &shift(anchors.len() - 1), control)?;
    let mut places = control.with_capacity(candidates.len())?;
    places.extend(candidates.into_iter().map(|term| [term; ANCHORS]));
    for anchor in 1..anchors.len() {
        control.tick(30 * places.len())?;
        let (shift, mut cursor) = (shift(anchor), 0);
        places.retain_mut(|places| {
            cursor = cursor.max(places[anchor - 1] as usize);
            let is_present = f.seek(&mut cursor, f.get(places[0] as usize), &shift);
            places[anchor] = cursor as u32;
            is_present
        });
    }
    Ok(places)
}

/// The coefficient in the first copy of a term on which two copies agree.
fn agreed<D: Domain>(
    domain: &D,
    coefficients: &[D::Elem],
    places: &[u32; ANCHORS],
    anchors: &[usize],
    control: &Control,
) -> Result<Option<D::Elem>> {
    let ratio = |copy: usize| [&coefficients[places[copy] as usize], &coefficients[anchors[copy]]];
    for (later, earlier) in
        (1..anchors.len()).flat_map(|later| (0..later).map(move |earlier| (later, earlier)))
    {
        if in_proportion(domain, ratio(earlier), ratio(later), control)? {
            let [term, lead] = ratio(earlier);
            return match earlier {
                0 => Ok(Some(term.clone())),
                _ => price::quotient(
                    domain,
                    &price::product(domain, term, &coefficients[0], control)?,
                    lead,
                    control,
                ),
            };
        }
    }
    Ok(None)
}
