//! What the threads of one run share, and the calls of one thread.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use sparsefactor::{Context, Poly, Result, Ring};

use crate::arguments::{Options, split_names};
use crate::domain;
use crate::failure::{lock, tell};
use crate::progress::{Interrupt, Progress};
use crate::syntax::{Names, Note, Position, Rules};
use crate::totals::Totals;

/// Different notes that are given at most.
const NOTES: usize = 20;

/// Rings that a thread keeps at most.
const RINGS: usize = 256;

pub struct Run {
    pub options: &'static Options,
    pub progress: Progress,
    /// `--over`, in the library's spelling.
    domain: Option<String>,
    start: OnceLock<Instant>,
    notes: Mutex<Vec<Note>>,
    totals: Mutex<Totals>,
}

impl Run {
    pub fn new(options: &'static Options, interrupt: Interrupt) -> Result<Self> {
        Context::new().set_method(&options.method)?;
        Ok(Self {
            domain: options.over.as_deref().map(domain::respelled),
            options,
            progress: Progress::new(interrupt),
            start: OnceLock::new(),
            notes: Mutex::default(),
            totals: Mutex::default(),
        })
    }

    /// Starts the clock, and with `shown` the display of progress through a text of `len` bytes.
    pub fn start(&self, len: Option<u64>, shown: bool) {
        self.start.get_or_init(Instant::now);
        if shown {
            self.progress.show(len);
        }
    }

    pub fn threads(&self) -> usize {
        match self.options.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads as usize,
        }
    }

    pub fn rules(&self) -> Rules<'_> {
        let (domain, Options { calls, decimals, .. }) = (self.domain.as_deref().unwrap_or(""), self.options);
        Rules {
            vars: self.options.vars.as_deref().map(split_names),
            domain,
            calls: *calls,
            decimals: *decimals,
            ..Rules::default()
        }
    }

    /// An answer with the names and calls of the input in place of their stand-ins.
    pub fn restored(&self, text: String, names: &Names) -> String {
        names.restore(text, |spelling| match self.options.json {
            true => spelling.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ").into(),
            false => spelling.into(),
        })
    }

    /// Tells of a reading, the first time that it is taken.
    pub fn note(&self, origin: &str, at: Position, note: Note) {
        let mut told = lock(&self.notes);
        if told.len() <= NOTES && !told.contains(&note) {
            let text = if told.len() < NOTES { &note as &dyn Display } else { &"further notes are left out" };
            self.progress.aside(|| tell(&format!("note: {origin}, {at}: {text}")));
            told.push(note);
        }
    }

    /// Erases the display of progress, and gives the report that `--verbose` asks for.
    pub fn finish(&self) {
        self.progress.hide();
        if let Some(start) = self.start.get().filter(|_| self.options.verbose) {
            tell(&lock(&self.totals).report(start.elapsed()));
        }
    }
}

pub struct Session {
    pub run: &'static Run,
    context: Context,
    /// When the time of `--timeout` began.
    start: Instant,
    /// Those of fractions, by their roots and the names in the text. Making one tests its domain, which can take longer than an entry.
    rings: HashMap<Vec<String>, Ring>,
}

impl Session {
    pub fn new(run: &'static Run, threads: usize) -> Result<Self> {
        let (options, mut context) = (run.options, Context::new());
        context.set_method(&options.method)?;
        context.set_threads(threads);
        context.set_memory_limit(options.memory.filter(|&bytes| bytes > 0));
        if let Some(seed) = options.seed {
            context.set_seed(seed);
        }
        context.set_progress(|stage| run.progress.enter(stage));
        Ok(Self { run, context, start: *run.start.get_or_init(Instant::now), rings: HashMap::new() })
    }

    /// Gives the calls that follow the whole time of `--timeout`.
    pub fn restart(&mut self) {
        self.start = Instant::now();
    }

    /// Makes one call of the library, in the time that is left.
    pub fn call<T>(&mut self, call: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        let timeout = self.run.options.timeout.filter(|timeout| !timeout.is_zero());
        let left =
            timeout.map(|timeout| timeout.saturating_sub(self.start.elapsed()).max(Duration::from_nanos(1)));
        self.context.set_time_limit(left);
        let outcome = call(&mut self.context);
        self.record(|totals| totals.add(self.context.report()));
        outcome
    }

    fn record(&self, change: impl FnOnce(&mut Totals)) {
        if self.run.options.verbose {
            change(&mut lock(&self.run.totals));
        }
    }

    /// The ring of the polynomials in `texts`, which have these square `roots`.
    pub fn infer_ring(&mut self, texts: &[&[u8]], roots: &[String]) -> Result<Ring> {
        let (domain, options) = (domain::with_roots(self.run.domain.as_deref(), roots), self.run.options);
        let names = options.vars.as_deref().map(split_names);
        let ring = self.call(|context| {
            context.infer_ring(texts, domain.as_deref(), names.as_deref(), options.laurent)
        })?;
        self.record(|totals| totals.ring = Some(ring.clone()));
        Ok(ring)
    }

    /// The ring of the fraction in `text`.
    pub fn infer_fraction_ring(&mut self, text: &[u8], roots: &[String]) -> Result<Ring> {
        let (domain, options) = (domain::with_roots(self.run.domain.as_deref(), roots), self.run.options);
        let names = options.vars.as_deref().map(split_names);
        let mut ring = self.call(|context| context.frac_infer_ring(&[text], None, names.as_deref()))?;
        let key = (domain.is_some() || options.laurent).then(|| [roots, ring.names()].concat());
        if let Some(known) = key.as_ref().and_then(|key| self.rings.get(key)) {
            ring = known.clone();
        } else if let Some(key) = key {
            ring =
                self.call(|context| context.frac_infer_ring(&[text], domain.as_deref(), names.as_deref()))?;
            if options.laurent {
                ring = self.call(|context| context.laurent_ring(ring.domain(), ring.names()))?;
            }
            if self.rings.len() == RINGS {
                self.rings.clear();
            }
            self.rings.insert(key, ring.clone());
        }
        self.record(|totals| totals.ring = Some(ring.clone()));
        Ok(ring)
    }

    pub fn print(&mut self, poly: &Poly) -> Result<String> {
        self.call(|context| context.print(poly))
    }
}
