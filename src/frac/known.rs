//! Splitting a new denominator, with the help of those that the context has met.
//!
//! A denominator that was met before is looked up. From any other, the irreducible bases that were met last are divided
//! out, and what is left is factored if that is cheap. A long one stays whole, to be split by gcds.
//!
//! Factoring is an outlay that only later gcds repay, and the denominator of a continued fraction meets none. So all but
//! short denominators wait until they have taken a few gcds, or are about to.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};

use super::{Base, Power, Powers, Terms, coprime, factors, include_all, raise};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::engine::FactorMethod;
use crate::error::{ErrorKind, Result};
use crate::ring::AnyDomain;
use crate::thresholds::{self, FACTORED_DEGREE, FACTORED_TERM_BYTES, FACTORED_TERMS, RECENT_FACTORS};

/// Bytes that a context keeps about factors, at most.
pub const BYTES: usize = 1 << 18;

#[derive(Default)]
struct Known {
    /// The denominators that are not their own only piece.
    splits: HashMap<Key, Box<[(Base, u32)]>, QuickHash>,
    pieces: HashSet<Base, QuickHash>,
    /// Irreducible pieces, the one that was met last at the end.
    recent: Vec<Base>,
    bytes: usize,
}

/// A denominator that has been split is only ever compared again, so its terms are enough.
#[derive(PartialEq, Eq)]
enum Key {
    /// They do not tell the ring.
    Packed(Box<[u8]>),
    Whole(Base),
}

impl Key {
    fn new(base: &Base, control: &Control) -> Result<Self> {
        Ok(match base.terms() {
            Terms::Flat(f) if f.bytes() <= BYTES => Self::Packed(f.packed(base.digest(), control)?),
            _ => Self::Whole(base.clone()),
        })
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Packed(bytes) => bytes.len(),
            Self::Whole(base) => base.bytes(),
        }
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(match self {
            Self::Packed(bytes) => bytes.first_chunk().map_or(0, |digest| u64::from_le_bytes(*digest)),
            Self::Whole(base) => base.digest(),
        });
    }
}

/// A product of any bases, in pairwise coprime ones. `coming` is the number of gcds that each is about to take.
pub fn as_denominator(powers: &[(Base, u32)], coming: u32, control: &Control) -> Result<Powers> {
    let (mut irreducibles, mut others) = (Vec::new(), Vec::new());
    for (base, exponent) in powers {
        let mut pieces = match is_due(base, coming) {
            true if base.terms().len() > thresholds::SHORT_DENOMINATOR => pieces(base, control)?.to_vec(),
            false if coming == 0 || !has_images(base) => Vec::new(),
            _ => split(base, coming, control)?,
        };
        if pieces.is_empty() {
            pieces.push((base.clone(), 1));
        }
        raise(&mut pieces, (*exponent).into())?;
        irreducibles.extend(pieces.extract_if(.., |(piece, _)| piece.is_irreducible()));
        others = coprime::multiply(others, pieces, control)?;
    }
    if powers.len() > 1 {
        let all = std::mem::take(&mut irreducibles);
        include_all(&mut irreducibles, all, control)?;
    }
    coprime::multiply(irreducibles, others, control)
}

/// The same denominator, in which the bases that are due have been split.
#[inline]
pub fn refreshed<'a>(below: &'a [Power], coming: u32, control: &Control) -> Result<Cow<'a, [Power]>> {
    let mut powers = Cow::Borrowed(below);
    for (index, (base, exponent)) in below.iter().enumerate().rev() {
        if !base.is_irreducible()
            && is_due(base, coming)
            && let pieces @ [_, ..] = pieces(base, control)?
        {
            let mut pieces = pieces.to_vec();
            raise(&mut pieces, (*exponent).into())?;
            powers.to_mut().splice(index..=index, pieces);
        }
    }
    Ok(powers)
}

/// Factors are of use only in the domains that have images.
fn has_images(base: &Base) -> bool {
    !matches!(base.ring().coefficients(), AnyDomain::Wide(_) | AnyDomain::Number(_))
}

fn is_due(base: &Base, coming: u32) -> bool {
    let price = thresholds::gcds_per_factorization(base.terms().len(), base.degree(), base.is_univariate());
    has_images(base) && base.gcds().saturating_add(coming) >= price
}

fn pieces<'a>(base: &'a Base, control: &Control) -> Result<&'a [(Base, u32)]> {
    base.pieces(|| split(base, u32::MAX, control))
}

/// `base` as a product of pairwise coprime bases, of which those that are due are irreducible.
fn split(base: &Base, coming: u32, control: &Control) -> Result<Powers> {
    let shared = control.shared::<Known>(BYTES)?;
    let mut known = shared.lock();
    control.tick(100 + base.terms().len())?;
    let is_settled =
        |(piece, _): &(Base, u32)| piece.is_irreducible() || !is_due(piece, coming) || !is_cheap(piece);
    let whole = known.pieces.get(base).map(|kept| vec![(kept.clone(), 1)]);
    if let Some(whole) = whole.as_ref().filter(|whole| whole[0].0.is_irreducible()) {
        return Ok(whole.clone());
    }
    let key = Key::new(base, control)?;
    let earlier = known.splits.get(&key).filter(|powers| powers[0].0.ring() == base.ring());
    let mut powers = match earlier.map(|powers| powers.to_vec()).or(whole) {
        Some(powers) if powers.iter().all(is_settled) => return Ok(powers),
        Some(powers) => powers,
        None => known.divide_out(base, control)?,
    };
    for (piece, exponent) in powers.extract_if(.., |power| !is_settled(power)).collect::<Powers>() {
        let mut factors = match factors::pieces(&piece, Some(FactorMethod::Auto), control) {
            Err(error) if error.kind() == ErrorKind::TooLarge => vec![(piece, 1)],
            factored => factored?,
        };
        raise(&mut factors, exponent.into())?;
        powers.append(&mut factors);
    }
    let powers = powers.into_iter().map(|(piece, exponent)| (known.shared(piece), exponent)).collect();
    known.remember(key, &powers);
    Ok(powers)
}

fn is_cheap(base: &Base) -> bool {
    base.terms().bytes() <= FACTORED_TERM_BYTES * base.terms().len()
        && base.terms().len() <= FACTORED_TERMS
        && base.degree() as usize <= FACTORED_DEGREE.min(4 * base.terms().len())
}

impl Known {
    /// The powers of recent bases that divide `base`, and what is left of it.
    fn divide_out(&self, base: &Base, control: &Control) -> Result<Powers> {
        let (mut rest, mut powers) = (base.clone(), Vec::new());
        let recent =
            self.recent.iter().filter(|divisor| !base.is_irreducible() && divisor.ring() == base.ring());
        for divisor in recent {
            // The quotient of a sparse polynomial may be dense.
            let most = 2 * base.terms().len() + 16;
            let bound = divisor.multiplicity_bound(base, base.degree(), control)?.unwrap_or(0);
            let (mut count, mut quotient) = (0, Some(rest.clone()));
            while count < bound
                && let Some(dividend) = &quotient
                && let Some(next) = coprime::divide(dividend, divisor, most, control)?
            {
                (count, quotient) = (count + 1, next);
            }
            powers.extend((count > 0).then(|| (divisor.clone(), count)));
            match quotient {
                None => return Ok(powers),
                Some(quotient) if count == bound => rest = quotient,
                // A division that was given up may have been exact.
                Some(quotient) => return coprime::multiply(powers, vec![(quotient, 1)], control),
            }
        }
        powers.push((rest, 1));
        Ok(powers)
    }

    /// The copy of `base` that is kept, if there is one. Copies that are shared compare at once.
    fn shared(&self, base: Base) -> Base {
        match self.pieces.get(&base) {
            Some(kept) if kept.is_irreducible() || !base.is_irreducible() => kept.clone(),
            _ => base,
        }
    }

    /// Once the room is used up, everything is forgotten. What is still in use soon comes back.
    fn remember(&mut self, key: Key, powers: &Powers) {
        let pieces = || powers.iter().map(|(piece, _)| piece);
        let split_bytes =
            if matches!(powers[..], [(_, 1)]) { 0 } else { key.bytes() + 16 * powers.len() + 96 };
        let new_pieces = pieces().filter(|&piece| !self.pieces.contains(piece));
        if self.bytes + new_pieces.map(Base::bytes).sum::<usize>() + split_bytes > BYTES {
            if pieces().map(Base::bytes).sum::<usize>() > BYTES / 2 {
                return;
            }
            if split_bytes <= BYTES / 8 || self.bytes > BYTES / 2 {
                *self = Self::default();
            }
        }
        for piece in pieces() {
            if self.pieces.replace(piece.clone()).is_none() {
                self.bytes += piece.bytes();
            }
            if piece.is_irreducible() {
                self.recent.retain(|other| other != piece);
                self.recent.push(piece.clone());
            }
        }
        self.recent.drain(..self.recent.len().saturating_sub(RECENT_FACTORS));
        if split_bytes > 0 && self.bytes + split_bytes <= BYTES {
            self.splits.insert(key, powers[..].into());
            self.bytes += split_bytes;
        }
    }
}
