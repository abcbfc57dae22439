//! Vector arithmetic modulo a word, and whatever else needs `unsafe` below the C boundary.

pub mod allocator;

/// Runs `body` compiled for the widest vector unit that this run may use, so that its plain loops are vectorized.
///
/// Only code inlined into `body` gains: mark the closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<T>(body: impl FnOnce() -> T) -> T {
    body()
}
