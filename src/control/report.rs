//! The record of what a call did.

use std::fmt;
use std::time::{Duration, Instant};

use super::{Control, Method};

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
    times: [Duration; Stage::ALL.len()],
}

impl Report {
    /// Time spent in `stage`, without the stages that it entered.
    pub fn time(&self, stage: Stage) -> Duration {
        self.times[stage as usize]
    }
}

#[derive(Default)]
pub(super) struct Recorder {
    report: Report,
    current: Option<(Stage, Instant)>,
    announced: Option<Stage>,
}

impl Recorder {
    pub(super) fn clear(&mut self) {
        *self = Self::default();
    }

    fn switch(&mut self, stage: Option<Stage>) -> Option<Stage> {
        let previous = self.current.map(|(stage, _)| stage);
        if previous != stage {
            let now = Instant::now();
            if let Some((previous, since)) = self.current {
                self.report.times[previous as usize] += now - since;
            }
            self.current = stage.map(|stage| (stage, now));
        }
        previous
    }
}

/// Returns to the outer stage when dropped.
#[must_use]
pub struct StageGuard<'a> {
    control: &'a Control,
    outer: Option<Stage>,
}

impl Drop for StageGuard<'_> {
    fn drop(&mut self) {
        self.control.recorder.borrow_mut().switch(self.outer);
    }
}

impl Control {
    /// Enters `stage` until the guard is dropped. Reads the clock twice, so it belongs outside inner loops.
    pub fn stage(&self, stage: Stage) -> StageGuard<'_> {
        StageGuard { control: self, outer: self.recorder.borrow_mut().switch(Some(stage)) }
    }

    /// Writes to the report. What other threads than the caller's write is dropped.
    pub fn record(&self, write: impl FnOnce(&mut Report)) {
        write(&mut self.recorder.borrow_mut().report);
    }

    /// Names `method` in the report, as the one that settled the latest piece of work.
    pub fn settled_by(&self, method: Method) {
        self.record(|report| report.method = method.name());
    }

    pub fn report(&self) -> Report {
        self.recorder.borrow().report.clone()
    }

    /// Tells the progress callback of a new stage. Polls do this, so that short stages cost the host nothing.
    pub(super) fn announce_stage(&self) {
        let mut recorder = self.recorder.borrow_mut();
        let current = recorder.current.map(|(stage, _)| stage);
        let changed = std::mem::replace(&mut recorder.announced, current) != current;
        drop(recorder);
        if let (true, Some(stage), Some(progress)) = (changed, current, self.progress.borrow_mut().as_mut()) {
            progress(stage);
        }
    }
}
