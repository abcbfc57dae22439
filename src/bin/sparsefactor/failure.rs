//! How the command fails: a message on standard error and an exit status.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, PoisonError};

use sparsefactor::{Error, ErrorKind};

/// The exit statuses other than 0. `--help` and `docs/command.md` list them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    NotExact = 1,
    BadInput = 2,
    Io = 3,
    NotApplicable = 4,
    Time = 5,
    Memory = 6,
    TooLarge = 7,
    Internal = 70,
    Interrupted = 130,
}

pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::NotExact => Status::NotExact,
            ErrorKind::InvalidArgument | ErrorKind::Parse => Status::BadInput,
            ErrorKind::NotApplicable | ErrorKind::Unsupported => Status::NotApplicable,
            ErrorKind::TimeLimit => return Self::new(Status::Time, "the time limit of --timeout has passed"),
            ErrorKind::MemoryLimit => Status::Memory,
            ErrorKind::TooLarge => Status::TooLarge,
            ErrorKind::Cancelled => Status::Interrupted,
            _ => Status::Internal,
        };
        Self::new(status, error.message())
    }
}

/// Runs `work`; a panic in it becomes an internal error.
pub fn guarded(work: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    outcome.unwrap_or_else(|_| Err(Failure::new(Status::Internal, "internal error, please report it")))
}

/// A panic under a lock is reported by the thread that had it, so others need not mind.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
