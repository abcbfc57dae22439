//! What a call holds, in a Rust program whose allocator is not [`Metered`](crate::Metered).
//!
//! Two numbers are known to exceed it: what the call's threads have asked for or touched afresh, which ignores what they
//! have freed, and the growth of the process, which includes its other threads. The estimate is the lesser.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::kernel::pages;

/// The least that a call takes between two looks at the process, each of which reads a file.
const LEAST_STEP: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Estimate {
    taken: AtomicUsize,
    /// The value of `taken` at the last look, or 0.
    looked_at: AtomicUsize,
    /// The least size that the process was seen to have.
    floor: AtomicUsize,
    held: AtomicUsize,
}

impl Estimate {
    /// Counts the pages that this thread has touched since it left `mark`.
    pub fn count_pages(&self, mark: &Cell<Option<usize>>) {
        let now = pages::touched_by_thread();
        self.taken.fetch_add(now.wrapping_sub(mark.replace(Some(now)).unwrap_or(now)), Relaxed);
    }

    /// The bytes held before `bytes` more are taken, give or take a sixteenth of `limit`.
    pub fn held_before(&self, bytes: usize, limit: usize) -> usize {
        let (taken, looked_at) =
            (self.taken.fetch_add(bytes.min(limit), Relaxed), self.looked_at.load(Relaxed));
        if taken.saturating_sub(looked_at) >= LEAST_STEP.max(limit / 16)
            && let Some(resident) = pages::resident()
        {
            let floor = if looked_at == 0 { resident } else { resident.min(self.floor.load(Relaxed)) };
            self.floor.store(floor, Relaxed);
            self.looked_at.store(taken, Relaxed);
            self.held.store(taken.min(resident - floor), Relaxed);
        }
        self.held.load(Relaxed)
    }

    pub fn reset(&self) {
        for count in [&self.taken, &self.looked_at, &self.held] {
            count.store(0, Relaxed);
        }
    }
}
