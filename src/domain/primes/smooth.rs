//! A fixed sequence of distinct primes between 2^49 and 2^50, the range of the fastest kernels.
//!
//! For the first 256, `p − 1` is 2^24 or more times primes up to 23, so that transforms, roots and logarithms are
//! cheap. The rest, which serve to lift long coefficients, are `c·2^18 + 1` for any odd `c`. The sequence repeats
//! only after 2^24 primes, whose product is three times as long as the longest integer allowed.

use super::is_prime;
use super::table::TABLE;
use crate::domain::Zp;

/// The power of 2 in `p − 1` past the table. No prime of the table has it.
const TWOS: u32 = 18;
/// Candidates in a run. Each run gives its first primes only, so that an index is found without those before it.
const RUN_CANDIDATES: u64 = 2048;
/// Primes taken from a run, which holds 118 on average.
const RUN_PRIMES: usize = 32;
/// Runs above 2^49.
const RUNS: usize = (1 << (48 - TWOS)) / RUN_CANDIDATES as usize;

/// The prime at `index`. Costs nanoseconds for the first 256, and up to 0.2 ms after them.
#[inline]
pub fn smooth_prime(index: usize) -> Zp {
    SmoothPrimes::from_index(index).next_prime()
}

/// The primes of [`smooth_prime`] in order, without end. Each costs a few microseconds at most, on average.
#[derive(Clone, Debug, Default)]
pub struct SmoothPrimes {
    index: usize,
    /// The prime before `index`, if that is past the table and has been found.
    previous: Option<u64>,
}

impl SmoothPrimes {
    /// The primes that come before any repeats.
    pub const DISTINCT: u64 = (RUNS * RUN_PRIMES) as u64;

    pub fn from_index(index: usize) -> Self {
        Self { index, previous: None }
    }

    /// Like `next`, which never fails.
    pub fn next_prime(&mut self) -> Zp {
        let p = match TABLE.get(self.index) {
            Some(&(odd, twos)) => (u64::from(odd) << twos) + 1,
            None => self.search(self.index - TABLE.len()),
        };
        self.index = self.index.wrapping_add(1);
        Zp::new(p)
    }

    fn search(&mut self, position: usize) -> u64 {
        const STEP: u64 = 2 << TWOS;
        let (run, place) = ((position / RUN_PRIMES % RUNS) as u64, position % RUN_PRIMES);
        let (mut p, mut wanted) = match self.previous {
            Some(previous) if place > 0 => (previous, 1),
            _ => ((1 << 50) + (1 << TWOS) + 1 - run * RUN_CANDIDATES * STEP, place + 1),
        };
        while wanted > 0 {
            p -= STEP;
            wanted -= usize::from(is_prime(p));
        }
        *self.previous.insert(p)
    }
}

impl Iterator for SmoothPrimes {
    type Item = Zp;

    fn next(&mut self) -> Option<Zp> {
        Some(self.next_prime())
    }
}
