//! The threads beside the caller's.
//!
//! Waking a sleeping thread takes as long as a pass over 50,000 terms, and a call has many passes. So once woken, the
//! threads keep looking for work until they have had none for a short while.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::kernel::allocator::has_room_for_threads;
use crate::kernel::start_elsewhere;

/// How long a thread looks for work before it sleeps.
pub(super) const PATIENCE: Duration = Duration::from_millis(2);

pub(super) struct Pool {
    /// None where the system refuses threads, or has too little address space for them.
    pub workers: Option<rayon::ThreadPool>,
    process: u32,
    awake: Arc<AtomicUsize>,
}

impl Pool {
    pub fn new(threads: usize) -> Self {
        let spawn = |worker: rayon::ThreadBuilder| {
            let thread = std::thread::Builder::new().name(format!("sparsefactor-{}", worker.index()));
            thread.spawn(|| worker.run()).map(|thread| start_elsewhere(&thread))
        };
        let build = || rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(spawn).build().ok();
        let workers = has_room_for_threads(threads + 1).then(build).flatten();
        Self { workers, process: std::process::id(), awake: Arc::default() }
    }

    /// Whether it has this many threads, in this process.
    pub fn has(&self, threads: usize) -> bool {
        let has_threads =
            self.workers.as_ref().is_some_and(|workers| workers.current_num_threads() == threads);
        has_threads && self.process == std::process::id()
    }

    pub fn is_awake(&self) -> bool {
        self.awake.load(Relaxed) > 0
    }

    /// Has `threads` threads look for work, without waiting for them.
    pub fn wake(&self, threads: usize) {
        let Some(workers) = &self.workers else { return };
        for _ in self.awake.load(Relaxed)..threads {
            let awake = self.awake.clone();
            awake.fetch_add(1, Relaxed);
            workers.spawn(move || {
                let mut last_busy = Instant::now();
                while last_busy.elapsed() < PATIENCE {
                    match rayon::yield_now() {
                        Some(rayon::Yield::Executed) => last_busy = Instant::now(),
                        _ => std::thread::yield_now(),
                    }
                }
                awake.fetch_sub(1, Relaxed);
            });
        }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        // After `fork` the threads are gone and their locks may be held for ever, so the child leaks the pool.
        if self.process != std::process::id() {
            std::mem::forget(self.workers.take());
        }
    }
}
