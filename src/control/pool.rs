//! The threads beside the caller's.
//!
//! Waking a sleeping thread takes as long as a pass over 50,000 terms, and a call has many passes. So once woken, the
//! threads keep looking for work until they have had none for a short while.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::error::Error;
use crate::kernel::allocator::has_room_for_threads;
use crate::kernel::{Board, start_elsewhere};

/// How long a thread looks for work before it sleeps.
const PATIENCE: Duration = Duration::from_millis(2);
/// How long it looks before it lets other threads have its processor, which takes a system call.
const SPIN: Duration = Duration::from_micros(10);

/// Threads, and the jobs on offer to them. `A` is what a thread that is in a call brings to a job.
pub(super) struct Pool<A: 'static> {
    workers: Option<rayon::ThreadPool>,
    process: u32,
    /// Workers that are at work or looking for it.
    awake: Arc<AtomicUsize>,
    pub board: Arc<Board<A>>,
    /// Workers that have no job, and threads that wait for their helpers.
    pub idle: AtomicUsize,
    /// What has ended the work under way.
    pub failure: Mutex<Option<Error>>,
}

impl<A> Pool<A> {
    /// It has no threads where the system refuses them, or has too little address space for them.
    pub fn new(threads: usize) -> Self {
        let spawn = |worker: rayon::ThreadBuilder| {
            let thread = std::thread::Builder::new().name(format!("sparsefactor-{}", worker.index()));
            thread.spawn(|| worker.run()).map(|thread| start_elsewhere(&thread))
        };
        let build = || rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(spawn).build().ok();
        let workers = has_room_for_threads(threads + 1).then(build).flatten();
        let idle = AtomicUsize::new(if workers.is_some() { threads } else { 0 });
        let (awake, board, failure) = Default::default();
        Self { workers, process: std::process::id(), awake, board, idle, failure }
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
        for _ in self.awake.load(Relaxed)..threads.min(workers.current_num_threads()) {
            let (awake, board) = (self.awake.clone(), self.board.clone());
            awake.fetch_add(1, Relaxed);
            workers.spawn(move || {
                while help_or_watch(&board, PATIENCE) {}
                awake.fetch_sub(1, Relaxed);
                // Whoever posted a job just now has counted on this thread.
                while board.help(0, None) {}
            });
        }
    }
}

/// Runs a job or sees the board change, unless neither happens in time.
fn help_or_watch<A>(board: &Board<A>, limit: Duration) -> bool {
    let seen = board.events();
    board.help(0, None) || watch(board, seen, limit)
}

/// Whether the count of events moves on from `seen` within `limit`. Other threads may have the processor meanwhile.
pub(super) fn watch<A>(board: &Board<A>, seen: u64, limit: Duration) -> bool {
    let start = Instant::now();
    while board.events() == seen
        && let waited = start.elapsed()
        && waited < limit
    {
        if waited < SPIN { std::hint::spin_loop() } else { std::thread::yield_now() }
    }
    board.events() != seen
}

impl<A> Drop for Pool<A> {
    fn drop(&mut self) {
        // After `fork` the threads are gone and their locks may be held for ever, so the child leaks the pool.
        if self.process != std::process::id() {
            std::mem::forget(self.workers.take());
        }
    }
}
