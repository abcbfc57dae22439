//! Splitting a new denominator, with the help of those that the context has met.
//!
//! A denominator that was met before is looked up. From any other, the irreducible bases that were met last are divided
//! out, and what is left is factored if that is cheap. A long one stays whole, to be split by gcds.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Base, Powers, coprime, factors};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::engine::FactorMethod;
use crate::error::{ErrorKind, Result};
use crate::ring::AnyDomain;
use crate::thresholds::{FACTORED_DEGREE, FACTORED_TERMS, IMAGE_SLACK, RECENT_FACTORS};

/// Bytes that a context keeps about factors, at most.
pub const BYTES: usize = 1 << 18;

#[derive(Default)]
struct Known {
    splits: HashMap<Base, Powers, QuickHash>,
    /// Irreducible bases of `splits`, the one that was met last at the end.
    recent: Vec<Base>,
    bytes: usize,
}

/// What a context knows. The lock is there for the type of its cache, and is never contended.
#[derive(Clone, Default)]
struct Shared(Arc<Mutex<Known>>);

impl Shared {
    fn of(control: &Control) -> Result<Self> {
        control.cached(&[], BYTES, || Ok(Self::default()))
    }

    fn lock(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// `base` as a product of pairwise coprime bases.
pub fn split(base: &Base, control: &Control) -> Result<Powers> {
    let is_word = !matches!(base.ring().coefficients(), AnyDomain::Wide(_) | AnyDomain::Number(_));
    if !is_word {
        return Ok(vec![(base.clone(), 1)]);
    }
    let shared = Shared::of(control)?;
    let mut known = shared.lock();
    control.tick(100 + base.terms().len())?;
    if let Some(powers) = known.splits.get(base) {
        return Ok(powers.clone());
    }
    let mut powers = Vec::new();
    let rest = match base.is_irreducible() {
        true => Some(base.clone()),
        false => known.divide_out(base, &mut powers, control)?,
    };
    if let Some(rest) = rest {
        let factors = factor_if_cheap(rest, control)?.into_iter();
        let factors = factors.map(|(factor, exponent)| (known.shared(factor), exponent)).collect();
        powers = coprime::multiply(powers, factors, control)?;
    }
    known.remember(base, &powers);
    Ok(powers)
}

impl Known {
    /// Moves the recent bases that divide `base` to `powers`, and returns what is left of it.
    fn divide_out(&self, base: &Base, powers: &mut Powers, control: &Control) -> Result<Option<Base>> {
        let mut rest = base.clone();
        for divisor in self.recent.iter().filter(|divisor| divisor.ring() == base.ring()) {
            let most = base.degrees().iter().copied().max().unwrap_or(0);
            for _ in 0..divisor.multiplicity_bound(base, most, control)?.unwrap_or(0) {
                // The quotient of a sparse polynomial may be dense.
                let most = 2 * base.terms().len() + 16;
                let Some(quotient) = coprime::divide(&rest, divisor, most, control)? else { break };
                super::include(powers, divisor.clone(), 1, control)?;
                let Some(quotient) = quotient else { return Ok(None) };
                rest = quotient;
            }
        }
        Ok(Some(rest))
    }

    /// The copy of `base` that is kept, if there is one. Copies that are shared compare at once.
    fn shared(&self, base: Base) -> Base {
        match self.splits.get(&base).map(Vec::as_slice) {
            Some([(kept, 1)]) => kept.clone(),
            _ => base,
        }
    }

    /// Once the room is used up, everything is forgotten. What is still in use soon comes back.
    fn remember(&mut self, base: &Base, powers: &Powers) {
        let pieces = || powers.iter().map(|(piece, _)| piece);
        let new_pieces = pieces().filter(|&piece| !self.splits.contains_key(piece));
        if self.bytes + new_pieces.chain([base]).map(bytes).sum::<usize>() > BYTES {
            if pieces().map(bytes).sum::<usize>() > BYTES / 2 {
                return;
            }
            if bytes(base) <= BYTES / 8 || self.bytes > BYTES / 2 {
                *self = Self::default();
            }
        }
        for piece in pieces() {
            self.keep(piece, || vec![(piece.clone(), 1)]);
            if piece.is_irreducible() {
                self.recent.retain(|other| other != piece);
                self.recent.push(piece.clone());
            }
        }
        self.recent.drain(..self.recent.len().saturating_sub(RECENT_FACTORS));
        if self.bytes + bytes(base) <= BYTES {
            self.keep(base, || powers.clone());
        }
    }

    fn keep(&mut self, base: &Base, powers: impl FnOnce() -> Powers) {
        self.splits.entry(base.clone()).or_insert_with(|| {
            self.bytes += bytes(base);
            powers()
        });
    }
}

/// About what it takes to keep a base, with its images and its entry.
fn bytes(base: &Base) -> usize {
    let terms = base.terms();
    let degrees = base.degrees().iter().map(|&degree| degree as usize).sum::<usize>();
    400 + 20 * base.degrees().len() + 8 * degrees.min(IMAGE_SLACK + 2 * terms.len()) + terms.bytes()
}

/// The irreducible factors of `base`, or itself.
fn factor_if_cheap(base: Base, control: &Control) -> Result<Powers> {
    let (f, degree) = (base.terms(), base.degrees().iter().copied().max().unwrap_or(0) as usize);
    if base.is_irreducible() || f.len() > FACTORED_TERMS || degree > FACTORED_DEGREE.min(4 * f.len()) {
        return Ok(vec![(base, 1)]);
    }
    match factors::pieces(&base, Some(FactorMethod::Auto), control) {
        Err(error) if error.kind() == ErrorKind::TooLarge => Ok(vec![(base, 1)]),
        factored => factored,
    }
}
