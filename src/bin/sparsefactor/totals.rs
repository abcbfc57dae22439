//! What all the calls of a run did, for `--verbose`.

use std::fmt::Display;
use std::time::Duration;

use sparsefactor::{Report, Ring, Stage};

#[derive(Default)]
pub struct Totals {
    /// The last one.
    pub ring: Option<Ring>,
    /// The first report that names a method.
    main: Option<Report>,
    counts: [u64; 4],
    times: [Duration; Stage::ALL.len()],
}

impl Totals {
    pub fn add(&mut self, report: Report) {
        let counts = [report.primes, report.points, report.lifts, report.retries];
        self.counts.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
        self.times.iter_mut().zip(Stage::ALL).for_each(|(total, &stage)| *total += report.time(stage));
        if self.main.is_none() && !report.method.is_empty() {
            self.main = Some(report);
        }
    }

    /// A fact on a line.
    pub fn report(&self, total: Duration) -> String {
        let mut lines = Vec::new();
        let mut line = |name: &str, value: &dyn Display| lines.push(format!("{name:<12}{value}"));
        if let Some(ring) = &self.ring {
            line("ring", ring);
        }
        if let Some(main) = &self.main {
            line("method", &main.method);
            if !main.weight.is_empty() {
                line("weight", &format_args!("{:?}", main.weight));
            }
        }
        for (name, count) in ["primes", "points", "lifts", "retries"].iter().zip(&self.counts) {
            line(name, count);
        }
        for (stage, time) in Stage::ALL.iter().zip(self.times).filter(|(_, time)| !time.is_zero()) {
            line(stage.name(), &format_args!("{time:.1?}"));
        }
        line("total", &format_args!("{total:.1?}"));
        lines.join("\n")
    }
}
