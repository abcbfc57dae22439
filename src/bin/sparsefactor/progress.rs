//! Ctrl-C, and a spinner on a terminal for work that lasts.
//!
//! The command owns nothing that needs closing, so Ctrl-C ends the process at once, after the spinner is erased.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;
use sparsefactor::Stage;

use crate::failure::Status;

/// Work shorter than this shows no spinner.
const QUIET: Duration = Duration::from_millis(400);
/// How often the spinner turns and looks for Ctrl-C.
const FRAME: Duration = Duration::from_millis(30);

/// What Ctrl-C does.
#[derive(Clone)]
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

/// Shows the stage of the work until it is dropped.
pub struct Spinner {
    /// `None` ends the thread.
    stages: Sender<Option<Stage>>,
    thread: Option<JoinHandle<()>>,
}

impl Spinner {
    /// `None` unless standard error is a terminal.
    pub fn start(interrupt: &Interrupt) -> Option<Self> {
        io::stderr().is_terminal().then_some(())?;
        let ((stages, receiver), interrupt) = (mpsc::channel(), interrupt.clone());
        let thread = thread::Builder::new().spawn(move || spin(&receiver, &interrupt)).ok()?;
        Some(Self { stages, thread: Some(thread) })
    }

    /// A progress callback.
    pub fn listener(&self) -> impl FnMut(Stage) + Send + 'static {
        let stages = self.stages.clone();
        move |stage| {
            let _ = stages.send(Some(stage));
        }
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        let _ = self.stages.send(None);
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

fn spin(stages: &Receiver<Option<Stage>>, interrupt: &Interrupt) {
    let (start, mut stage) = (Instant::now(), Stage::Parse);
    let style = ProgressStyle::with_template("{spinner} {msg} {elapsed}").expect("the template is valid");
    let bar = ProgressBar::new_spinner().with_style(style);
    while !interrupt.raised.load(SeqCst) {
        match stages.recv_timeout(FRAME) {
            Ok(Some(next)) => stage = next,
            Err(RecvTimeoutError::Timeout) => {}
            _ => break,
        }
        if start.elapsed() > QUIET {
            interrupt.at_once.store(false, SeqCst);
            bar.set_message(stage.name());
            bar.tick();
        }
    }
    bar.finish_and_clear();
    interrupt.at_once.store(true, SeqCst);
    if interrupt.raised.load(SeqCst) {
        std::process::exit(Status::Interrupted as i32);
    }
}
