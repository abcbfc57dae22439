//! The calls of one run: they share a context, one deadline, and the report that `--verbose` prints.

use std::fmt::Display;
use std::time::{Duration, Instant};

use sparsefactor::{Context, Poly, Report, Ring, Stage};

use crate::arguments::{Options, split_names};
use crate::failure::{Failure, Status};
use crate::input::Input;
use crate::progress::Spinner;

pub struct Session<'a> {
    options: &'a Options,
    context: Context,
    start: Instant,
    ring: Option<Ring>,
    reports: Vec<Report>,
}

impl<'a> Session<'a> {
    pub fn new(options: &'a Options) -> Result<Self, Failure> {
        let mut context = Context::new();
        context.set_method(&options.method)?;
        context.set_threads(options.threads as usize);
        context.set_memory_limit(options.memory.filter(|&bytes| bytes > 0));
        if let Some(seed) = options.seed {
            context.set_seed(seed);
        }
        Ok(Self { options, context, start: Instant::now(), ring: None, reports: Vec::new() })
    }

    /// Starts the clock.
    pub fn start(&mut self, spinner: Option<&Spinner>) {
        self.start = Instant::now();
        if let Some(spinner) = spinner {
            self.context.set_progress(spinner.listener());
        }
    }

    /// Makes one call of the library, in the time that is left.
    pub fn call<T>(
        &mut self,
        call: impl FnOnce(&mut Context) -> sparsefactor::Result<T>,
    ) -> sparsefactor::Result<T> {
        let timeout = self.options.timeout.filter(|timeout| !timeout.is_zero());
        let left =
            timeout.map(|timeout| timeout.saturating_sub(self.start.elapsed()).max(Duration::from_nanos(1)));
        self.context.set_time_limit(left);
        let outcome = call(&mut self.context);
        self.reports.push(self.context.report());
        outcome
    }

    /// The polynomials of `inputs`, of which there is one at least, in one ring. Unless its names are given, that
    /// ring has the names `mentioned` too.
    pub fn parse(&mut self, inputs: Vec<Input>, mentioned: &[&str]) -> Result<Vec<Poly>, Failure> {
        let Options { over, vars, laurent, .. } = self.options;
        let texts =
            inputs.iter().map(|input| &input.text[..]).chain(mentioned.iter().map(|name| name.as_bytes()));
        let (texts, names) = (texts.collect::<Vec<_>>(), vars.as_deref().map(split_names));
        let ring =
            self.call(|context| context.infer_ring(&texts, over.as_deref(), names.as_deref(), *laurent))?;
        self.ring = Some(ring.clone());
        let parse = |input: Input| {
            self.call(|context| context.parse(&ring, &input.text))
                .map_err(|error| Failure::in_text(error, &input.origin, &input.text))
        };
        inputs.into_iter().map(parse).collect()
    }

    /// The index of the variable that `name` spells.
    pub fn variable(&mut self, ring: &Ring, name: &str) -> Result<usize, Failure> {
        let named = self.context.parse(ring, name).map(|poly| poly.to_string());
        let index = ring.names().iter().position(|known| known == named.as_deref().unwrap_or(name));
        index.ok_or_else(|| Failure::new(Status::BadInput, format!("'{name}' is not a variable of {ring}")))
    }

    pub fn print(&mut self, poly: &Poly) -> sparsefactor::Result<String> {
        self.call(|context| context.print(poly))
    }

    /// What all the calls did, a fact on a line.
    pub fn report(&self) -> String {
        let mut lines = Vec::new();
        let mut line = |name: &str, value: &dyn Display| lines.push(format!("{name:<12}{value}"));
        if let Some(ring) = &self.ring {
            line("ring", ring);
        }
        if let Some(main) = self.reports.iter().find(|report| !report.method.is_empty()) {
            line("method", &main.method);
            if !main.weight.is_empty() {
                line("weight", &format_args!("{:?}", main.weight));
            }
        }
        let count = |field: fn(&Report) -> u64| self.reports.iter().map(field).sum::<u64>();
        line("primes", &count(|report| report.primes));
        line("points", &count(|report| report.points));
        line("lifts", &count(|report| report.lifts));
        line("retries", &count(|report| report.retries));
        for &stage in Stage::ALL {
            let time: Duration = self.reports.iter().map(|report| report.time(stage)).sum();
            if !time.is_zero() {
                line(stage.name(), &format_args!("{time:.1?}"));
            }
        }
        line("total", &format_args!("{:.1?}", self.start.elapsed()));
        lines.join("\n")
    }
}
