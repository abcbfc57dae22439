//! The record of what a call did.

use std::fmt;
use std::time::{Duration, Instant};

use super::{Control, Method};
use crate::kernel::as_host;

/// A step of a call, as the report and the progress callback name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading text or term arrays.
    Parse,
    /// Writing text or term arrays.
    Print,
    /// Sums, products and quotients that the caller asked for.
    Arithmetic,
    /// Degrees, contents, lattices and the choice of a weight.
    Prepare,
    /// Evaluating the inputs.
    Evaluate,
    /// Gcds, roots and factors of images in one or two variables.
    Images,
    /// Hensel lifting.
    Lift,
    /// Recovering terms from values.
    Interpolate,
    /// The exact check of an answer.
    Verify,
}

impl Stage {
    /// Every stage, in the order in which a call passes through them.
    pub const ALL: &[Stage] = &[
        Self::Parse,
        Self::Print,
        Self::Arithmetic,
        Self::Prepare,
        Self::Evaluate,
        Self::Images,
        Self::Lift,
        Self::Interpolate,
        Self::Verify,
    ];

    /// The stage's name, in lower case.
    pub fn name(self) -> &'static str {
        ["parse", "print", "arithmetic", "prepare", "evaluate", "images", "lift", "interpolate", "verify"]
            [self as usize]
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// What the last call did. Unlike the answer, it depends on the seed and the method.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The method or shortcut that gave the answer; empty if none was needed.
    pub method: &'static str,
    /// The regularizing weight that it used; empty if none.
    pub weight: Vec<i64>,
    /// Primes chosen for modular images.
    pub primes: u64,
    /// Points at which the inputs were evaluated, or orders to which they were expanded.
    pub points: u64,
    /// Hensel lifts.
    pub lifts: u64,
    /// Attempts that an unlucky choice ended.
    pub retries: u64,
    nanoseconds: [u64; Stage::ALL.len()],
}

impl Report {
    /// Time spent in `stage`, without the stages that it entered. The first 20 µs of a call are estimated from its work.
    pub fn time(&self, stage: Stage) -> Duration {
        Duration::from_nanos(self.nanoseconds[stage as usize])
    }
}

/// When the current stage began.
#[derive(Clone, Copy)]
enum Since {
    /// At this much work. Two readings of the clock would be a large part of a short call, so its start is counted.
    Work(u64),
    Time(Instant),
}

pub(super) struct Recorder {
    report: Report,
    current: Option<Stage>,
    since: Since,
    announced: Option<Stage>,
}

impl Default for Recorder {
    fn default() -> Self {
        Self { report: Report::default(), current: None, since: Since::Work(0), announced: None }
    }
}

impl Recorder {
    pub(super) fn is_timed(&self) -> bool {
        matches!(self.since, Since::Time(_))
    }

    /// Goes over from counting work, of which there has been this much, to reading the clock.
    pub(super) fn start_clock(&mut self, work: u64) {
        self.switch(self.current, work);
        self.since = Since::Time(Instant::now());
    }

    /// Ends the current stage, and returns it. `work` is that of the call so far, unless the clock has started.
    #[inline]
    fn switch(&mut self, stage: Option<Stage>, work: u64) -> Option<Stage> {
        let nanoseconds = match &mut self.since {
            Since::Work(since) => work.saturating_sub(std::mem::replace(since, work)).max(1),
            Since::Time(_) if stage == self.current => 0,
            Since::Time(since) => {
                let now = Instant::now();
                (now - std::mem::replace(since, now)).as_nanos() as u64
            }
        };
        if let Some(current) = self.current {
            self.report.nanoseconds[current as usize] += nanoseconds;
        }
        std::mem::replace(&mut self.current, stage)
    }
}

/// Returns to the outer stage when dropped.
#[must_use]
pub struct StageGuard<'a> {
    control: &'a Control,
    outer: Option<Stage>,
}

impl Drop for StageGuard<'_> {
    #[inline]
    fn drop(&mut self) {
        self.control.recorder.borrow_mut().switch(self.outer, self.control.untimed_work());
    }
}

impl Control {
    /// Enters `stage` until the guard is dropped. In a long call it reads the clock twice, so it belongs outside inner loops.
    #[inline]
    pub fn stage(&self, stage: Stage) -> StageGuard<'_> {
        StageGuard {
            control: self,
            outer: self.recorder.borrow_mut().switch(Some(stage), self.untimed_work()),
        }
    }

    /// Writes to the report. What other threads than the caller's write is dropped.
    pub fn record(&self, write: impl FnOnce(&mut Report)) {
        write(&mut self.recorder.borrow_mut().report);
    }

    /// Names `method` in the report, as the one that settled the latest piece of work.
    #[inline]
    pub fn settled_by(&self, method: Method) {
        self.record(|report| report.method = method.name());
    }

    pub fn report(&self) -> Report {
        self.recorder.borrow().report.clone()
    }

    /// Tells the progress callback of a new stage. Polls do this, so that short stages cost the host nothing.
    pub(super) fn announce_stage(&self) {
        let mut recorder = self.recorder.borrow_mut();
        let current = recorder.current;
        let changed = std::mem::replace(&mut recorder.announced, current) != current;
        drop(recorder);
        if let (true, Some(stage), Some(progress)) = (changed, current, self.progress.borrow_mut().as_mut()) {
            as_host(|| progress(stage));
        }
    }
}
