//! The words of a list of monomials, which remember their corners until they change.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A vector of words. If each is a whole monomial, it can keep their gcd and their lcm, which nearly every operation asks
/// for first. Any change forgets them.
#[derive(Debug)]
pub struct MonomialWords {
    words: Vec<u64>,
    /// Threads that share a polynomial can only store the same value, so each corner is valid by itself.
    corners: [AtomicU64; 2],
}

/// A corner with every bit set is simply found anew each time.
const UNKNOWN: u64 = u64::MAX;

impl MonomialWords {
    /// Gives back unused room, and keeps the corners.
    pub(in crate::sparse) fn shrink(&mut self) {
        self.words.shrink_to_fit();
    }

    #[inline]
    pub(in crate::sparse) fn known_corners(&self) -> Option<[u64; 2]> {
        let (low, high) = (self.corners[0].load(Relaxed), self.corners[1].load(Relaxed));
        (low != UNKNOWN && high != UNKNOWN).then_some([low, high])
    }

    #[inline]
    pub(in crate::sparse) fn remember_corners(&self, [low, high]: [u64; 2]) {
        self.corners[0].store(low, Relaxed);
        self.corners[1].store(high, Relaxed);
    }
}

impl From<Vec<u64>> for MonomialWords {
    #[inline]
    fn from(words: Vec<u64>) -> Self {
        Self { words, corners: [UNKNOWN.into(), UNKNOWN.into()] }
    }
}

impl Clone for MonomialWords {
    fn clone(&self) -> Self {
        let corners = self.known_corners().unwrap_or([UNKNOWN; 2]);
        Self { words: self.words.clone(), corners: corners.map(AtomicU64::new) }
    }
}

impl PartialEq for MonomialWords {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Deref for MonomialWords {
    type Target = Vec<u64>;

    #[inline]
    fn deref(&self) -> &Vec<u64> {
        &self.words
    }
}

impl DerefMut for MonomialWords {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<u64> {
        self.corners = [UNKNOWN.into(), UNKNOWN.into()];
        &mut self.words
    }
}
