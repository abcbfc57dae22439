//! What a call carries: its random source, budget, cancellation, threads and report.
//!
//! Every long loop calls [`Control::tick`] with its cost. Every buffer sized by a degree or a term count comes from
//! [`Control::vec`] or [`Control::with_capacity`], or grows by [`Control::reserve`].

mod cache;
#[cfg(test)]
pub mod faults;
mod memory;
mod method;
mod panic;
mod parallel;
mod pool;
mod report;
mod scratch;
mod unmetered;

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::error::{Error, ErrorKind, Result};
use crate::kernel::{allocator, as_host};
pub use method::Method;
pub use panic::quietly;
#[cfg(feature = "capi")]
pub use panic::silence_our_panics;
pub use report::{Report, Stage};
pub use scratch::Scratch;

/// Work between two polls, in the rough nanoseconds that `tick` counts.
const POLL_INTERVAL: i64 = 200_000;
/// Work after which a call starts to time its stages.
const UNTIMED_WORK: i64 = 20_000;

/// Asked on the calling thread whether the call should stop.
pub type Poll = Box<dyn FnMut() -> bool + Send>;
/// Told on the calling thread of the stage that the call is in.
pub type Progress = Box<dyn FnMut(Stage) + Send>;

/// What the caller sets; it lasts from call to call.
#[derive(Clone, Debug)]
pub struct Settings {
    pub seed: u64,
    /// At least 1.
    pub threads: usize,
    pub time_limit: Option<Duration>,
    /// Bytes that a call may add.
    pub memory_limit: Option<usize>,
    /// Stops calls for as long as it is set.
    pub cancel: Arc<AtomicBool>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { seed: 0, threads: 1, time_limit: None, memory_limit: None, cancel: Arc::default() }
    }
}

impl Settings {
    /// Only polls see what big integers allocate, at up to some bytes a nanosecond, so a small limit needs more of them.
    fn poll_interval(&self) -> i64 {
        let within = |limit: usize| (limit / 32 / self.threads).clamp(2000, POLL_INTERVAL as usize) as i64;
        self.memory_limit.map_or(POLL_INTERVAL, within)
    }

    #[inline]
    fn untimed_interval(&self) -> i64 {
        if self.memory_limit.is_none() { UNTIMED_WORK } else { 0 }
    }
}

/// What the threads of one call have in common.
#[derive(Default)]
struct Shared {
    /// Set once one thread has failed, so that the others stop.
    abandoned: AtomicBool,
    /// Bytes that the call holds, as far as its threads have reported them.
    held: AtomicIsize,
    /// Bytes up to which the call is known to have headroom.
    probed: AtomicUsize,
    /// Stands in for `held` if the allocator does not count.
    estimate: unmetered::Estimate,
}

/// One thread's handle on the running call.
pub struct Control {
    pub settings: Settings,
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    fuel: Cell<i64>,
    /// This thread's allocation meter when it last reported to `shared`.
    metered: Cell<isize>,
    /// Likewise its count of pages, for the estimate.
    touched: Cell<Option<usize>>,
    random: RefCell<Xoshiro256PlusPlus>,
    poll: RefCell<Option<Poll>>,
    progress: RefCell<Option<Progress>>,
    recorder: RefCell<report::Recorder>,
    pool: RefCell<Option<Arc<pool::Pool<Control>>>>,
    cache: RefCell<cache::Cache>,
    spares: scratch::Spares,
    /// Inside parallel work, further work is shared only with threads that are idle.
    in_parallel: Cell<bool>,
    /// Set while no work is to be shared.
    alone: Cell<bool>,
    /// Work that threads would have shared, had they been awake.
    unshared: Cell<usize>,
    /// The unlucky attempts before the current one. Pools of choices and bounds on work grow with them.
    pub round: Cell<u32>,
}

impl Default for Control {
    fn default() -> Self {
        Self::new(Settings::default(), Arc::default())
    }
}

impl Control {
    fn new(settings: Settings, shared: Arc<Shared>) -> Self {
        Self {
            random: RefCell::new(Xoshiro256PlusPlus::seed_from_u64(settings.seed)),
            fuel: Cell::new(settings.untimed_interval()),
            settings,
            shared,
            deadline: None,
            metered: Cell::new(allocator::held_by_thread()),
            touched: Cell::new(None),
            poll: RefCell::default(),
            progress: RefCell::default(),
            recorder: RefCell::default(),
            pool: RefCell::default(),
            cache: RefCell::default(),
            spares: scratch::Spares::default(),
            in_parallel: Cell::new(false),
            alone: Cell::new(false),
            unshared: Cell::new(0),
            round: Cell::new(0),
        }
    }

    pub fn set_poll(&mut self, poll: Option<Poll>) {
        *self.poll.get_mut() = poll;
    }

    pub fn set_progress(&mut self, progress: Option<Progress>) {
        *self.progress.get_mut() = progress;
    }

    /// Starts a call: the clock, the meter, the random source and the report begin anew.
    pub fn begin(&mut self) -> Result<()> {
        self.deadline = self.settings.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        self.shared.abandoned.store(false, Relaxed);
        self.shared.held.store(0, Relaxed);
        self.metered.set(allocator::held_by_thread());
        if !allocator::is_metered() {
            self.touched.set(None);
            self.shared.estimate.reset();
        }
        self.shared.probed.store(0, Relaxed);
        self.fuel.set(self.settings.untimed_interval());
        self.in_parallel.set(false);
        self.alone.set(false);
        self.unshared.set(0);
        self.round.set(0);
        self.reseed(self.settings.seed);
        *self.recorder.get_mut() = Default::default();
        self.check_cancelled()
    }

    /// Counts `work`, in rough nanoseconds, and fails if the call has to stop. Costs one subtraction as a rule.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        #[cfg(test)]
        faults::tick()?;
        let fuel = self.fuel.get() - work.min(1 << 40) as i64;
        self.fuel.set(fuel);
        if fuel < 0 { self.refuel() } else { Ok(()) }
    }

    /// The first fuel of a call lasts until the clock starts, and the rest of its interval until the first poll.
    #[cold]
    fn refuel(&self) -> Result<()> {
        if self.start_clock() {
            self.fuel.set(self.fuel.get() + self.settings.poll_interval() - self.settings.untimed_interval());
        }
        if self.fuel.get() < 0 { self.poll_now() } else { Ok(()) }
    }

    /// Returns false if it was running.
    fn start_clock(&self) -> bool {
        let is_due = !self.recorder.borrow().is_timed();
        if is_due {
            self.recorder.borrow_mut().start_clock(self.untimed_work());
        }
        is_due
    }

    /// The work of the call so far, as long as the clock has not started.
    #[inline]
    fn untimed_work(&self) -> u64 {
        (self.settings.untimed_interval() - self.fuel.get().max(0)) as u64
    }

    /// Fails if the call has to stop.
    #[cold]
    pub fn poll_now(&self) -> Result<()> {
        self.start_clock();
        self.fuel.set(self.settings.poll_interval());
        self.check_cancelled()?;
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let limit = self.settings.time_limit.unwrap_or_default().as_millis();
            return Err(Error::new(ErrorKind::TimeLimit, format!("the time limit of {limit} ms has passed")));
        }
        if self.settings.memory_limit.is_some() && !allocator::is_metered() {
            self.shared.estimate.count_pages(&self.touched);
        }
        self.check_memory(0)?;
        self.announce_stage();
        if self.poll.borrow_mut().as_mut().is_some_and(as_host) {
            return Err(Error::new(ErrorKind::Cancelled, "the poll callback cancelled the call"));
        }
        Ok(())
    }

    fn check_cancelled(&self) -> Result<()> {
        if self.settings.cancel.load(Relaxed) || self.shared.abandoned.load(Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the call was cancelled"));
        }
        Ok(())
    }

    /// A uniform random word.
    #[inline]
    pub fn random(&self) -> u64 {
        #[cfg(test)]
        if let Some(rigged) = faults::draw() {
            return rigged;
        }
        self.random.borrow_mut().next_u64()
    }

    /// A random number in `0..bound`, uniform up to `bound / 2^64`.
    #[inline]
    pub fn random_below(&self, bound: u64) -> u64 {
        ((u128::from(self.random()) * u128::from(bound)) >> 64) as u64
    }

    pub fn reseed(&self, seed: u64) {
        *self.random.borrow_mut() = Xoshiro256PlusPlus::seed_from_u64(seed);
    }
}
