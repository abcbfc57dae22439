//! Faults that a test plants in the calls of its own thread.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Any tick may be a poll, so this is a cancellation at every place that one can be seen.
    Tick,
    /// A request for memory is refused.
    Request,
    /// This many random words in a row have this value.
    Draws { count: u64, value: u64 },
}

thread_local! {
    /// The fault, the occasion at which it strikes, and the occasions so far.
    static PLANTED: Cell<Option<(Fault, u64, u64)>> = const { Cell::new(None) };
}

/// Runs `call` with `fault` at the occasion numbered `at`, and says how many occasions it met.
pub fn planted<T>(fault: Fault, at: u64, call: impl FnOnce() -> T) -> (T, u64) {
    PLANTED.set(Some((fault, at, 0)));
    (call(), PLANTED.take().map_or(0, |(_, _, met)| met))
}

/// Counts an occasion for the planted fault, if that is of this kind. Returns it with the occasions since it struck.
#[inline]
fn occasion(is_of_kind: fn(Fault) -> bool) -> Option<(Fault, u64)> {
    let (fault, at, met) = PLANTED.get().filter(|&(fault, ..)| is_of_kind(fault))?;
    PLANTED.set(Some((fault, at, met + 1)));
    Some((fault, met.checked_sub(at)?))
}

#[inline]
pub(super) fn tick() -> Result<()> {
    match occasion(|fault| fault == Fault::Tick) {
        Some((_, 0)) => Err(Error::new(ErrorKind::Cancelled, "a planted cancellation")),
        _ => Ok(()),
    }
}

#[inline]
pub(super) fn request() -> Result<()> {
    match occasion(|fault| fault == Fault::Request) {
        Some((_, 0)) => Err(Error::new(ErrorKind::MemoryLimit, "a planted refusal")),
        _ => Ok(()),
    }
}

#[inline]
pub(super) fn draw() -> Option<u64> {
    match occasion(|fault| matches!(fault, Fault::Draws { .. }))? {
        (Fault::Draws { count, value }, since) if since < count => Some(value),
        _ => None,
    }
}
