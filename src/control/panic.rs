//! Turns a panic into an error, and keeps it off the host's standard error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::error::{Error, ErrorKind, Result};
use crate::kernel::DefaultFloats;

thread_local! {
    /// Whether this thread is inside one of our calls.
    static INSIDE: Cell<bool> = const { Cell::new(false) };
}

/// Runs `call` in the default floating-point state; a panic in it becomes an `Internal` error.
#[inline]
pub fn quietly<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    let _floats = DefaultFloats::enter();
    let outer = INSIDE.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    INSIDE.set(outer);
    outcome.unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        // This is how big integers report an allocation that failed.
        if text == "out of memory" {
            return Err(Error::new(ErrorKind::MemoryLimit, "the system refused the memory for an integer"));
        }
        Err(Error::new(ErrorKind::Internal, format!("internal error, please report it: {text}")))
    })
}

/// Installs, once, a panic hook that is silent inside [`quietly`] and elsewhere calls the hook that it replaced.
#[cfg(feature = "capi")]
pub fn silence_our_panics() {
    static INSTALLED: std::sync::Once = std::sync::Once::new();
    INSTALLED.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !INSIDE.get() {
                previous(info);
            }
        }));
    });
}
