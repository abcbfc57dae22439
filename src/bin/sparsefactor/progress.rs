//! Ctrl-C, and on a terminal a display of progress for work that lasts.
//!
//! The command owns nothing that needs closing, so Ctrl-C ends the process at once, after the display is erased.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;
use sparsefactor::Stage;

use crate::failure::{Status, lock};

/// Work shorter than this shows no progress.
const QUIET: Duration = Duration::from_millis(400);
/// How often the spinner turns and looks for Ctrl-C.
const FRAME: Duration = Duration::from_millis(30);

/// What Ctrl-C does.
pub struct Interrupt {
    /// While this is set, the signal handler itself ends the process.
    at_once: Arc<AtomicBool>,
    raised: Arc<AtomicBool>,
}

impl Interrupt {
    /// Where a handler cannot be installed, the signal's default action ends the process as promptly.
    pub fn install() -> Self {
        let interrupt = Self { at_once: Arc::new(AtomicBool::new(true)), raised: Arc::default() };
        let _ = flag::register_conditional_shutdown(
            SIGINT,
            Status::Interrupted as i32,
            interrupt.at_once.clone(),
        )
        .and_then(|_| flag::register(SIGINT, interrupt.raised.clone()));
        interrupt
    }
}

/// Shows the stage of the work, and in a table how many entries are done.
pub struct Progress {
    state: Arc<State>,
    thread: Mutex<Option<JoinHandle<()>>>,
}

struct State {
    interrupt: Interrupt,
    bar: ProgressBar,
    stage: Mutex<Stage>,
    entries: AtomicU64,
    bytes: AtomicU64,
    is_over: AtomicBool,
}

impl Progress {
    pub fn new(interrupt: Interrupt) -> Self {
        let (bar, stage) = (ProgressBar::hidden(), Mutex::new(Stage::Parse));
        let state =
            State { interrupt, bar, stage, entries: 0.into(), bytes: 0.into(), is_over: false.into() };
        Self { state: state.into(), thread: Mutex::default() }
    }

    /// Does nothing unless standard error is a terminal. `len` is the size of the input, if it is known.
    pub fn show(&self, len: Option<u64>) {
        if io::stderr().is_terminal() {
            let state = self.state.clone();
            *lock(&self.thread) = thread::Builder::new().spawn(move || state.spin(len)).ok();
        }
    }

    pub fn hide(&self) {
        self.state.is_over.store(true, SeqCst);
        if let Some(thread) = lock(&self.thread).take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }

    pub fn enter(&self, stage: Stage) {
        *lock(&self.state.stage) = stage;
    }

    /// Counts `entries`, and `bytes` of input, as done.
    pub fn advance(&self, entries: usize, bytes: usize) {
        self.state.bytes.fetch_add(bytes as u64, Relaxed);
        self.state.entries.fetch_add(entries as u64, Relaxed);
    }

    /// Runs `write` with the display out of its way. A write may block, so Ctrl-C does not wait for it.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.state.bar.suspend(|| {
            self.state.interrupt.at_once.store(true, SeqCst);
            write()
        })
    }
}

impl State {
    fn spin(&self, len: Option<u64>) {
        let (start, Self { interrupt, bar, .. }) = (Instant::now(), self);
        let style = |template| ProgressStyle::with_template(template).expect("the template is valid");
        while !interrupt.raised.load(SeqCst) && !self.is_over.load(SeqCst) {
            if start.elapsed() > QUIET {
                let entries = self.entries.load(Relaxed);
                let has_bar = entries > 0 && len.is_some();
                bar.set_style(style(if has_bar {
                    "{bar:30} {msg} {elapsed}"
                } else {
                    "{spinner} {msg} {elapsed}"
                }));
                bar.set_message(match entries {
                    0 => lock(&self.stage).name().into(),
                    1 => "1 entry".into(),
                    _ => format!("{} entries", HumanCount(entries)),
                });
                if bar.is_hidden() {
                    bar.set_length(len.unwrap_or(0));
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.set_position(self.bytes.load(Relaxed));
                bar.tick();
                interrupt.at_once.store(false, SeqCst);
            }
            thread::park_timeout(FRAME);
        }
        interrupt.at_once.store(true, SeqCst);
        bar.finish_and_clear();
        if interrupt.raised.load(SeqCst) {
            std::process::exit(Status::Interrupted as i32);
        }
    }
}
