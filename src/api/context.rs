//! The context: what lasts from call to call.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use crate::control::{Control, Report, Stage, quietly};
use crate::engine::{FactorMethod, GcdMethod};
use crate::error::{Error, Result};
use crate::limits;

/// Settings, threads and the report of the last call. Every operation is a method of it.
///
/// Rings and polynomials do not belong to the context that made them, so give each thread a context of its own
/// and share the rest. A failed call leaves the context usable.
pub struct Context {
    control: Control,
    pub(super) gcd_method: GcdMethod,
    pub(super) factor_method: FactorMethod,
    pub(super) box_terms: u64,
    pub(super) box_bits: u64,
}

/// Stops the calls of a [`Context`] from any thread or signal handler.
///
/// ```
/// # use sparsefactor::{Context, ErrorKind};
/// let mut context = Context::new();
/// let handle = context.cancel_handle();
/// handle.cancel();
/// assert_eq!(context.ring("ZZ", &["x"]).unwrap_err().kind(), ErrorKind::Cancelled);
/// handle.reset();
/// assert!(context.ring("ZZ", &["x"]).is_ok());
/// ```
#[derive(Clone, Debug)]
pub struct CancelHandle(Arc<AtomicBool>);

impl CancelHandle {
    /// Ends the running call, and all later ones, with [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Lets calls run again.
    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }
}

impl Context {
    /// One thread, a fixed seed, the method `auto`, and no limit on time or memory.
    pub fn new() -> Self {
        Self {
            control: Control::default(),
            gcd_method: GcdMethod::Auto,
            factor_method: FactorMethod::Auto,
            box_terms: limits::BLACK_BOX_TERMS,
            box_bits: limits::BLACK_BOX_BITS,
        }
    }

    /// Lets calls use up to this many threads, the caller's among them; 0 is every core.
    pub fn set_threads(&mut self, threads: usize) {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.control.settings.threads = if threads == 0 { cores() } else { threads }.min(limits::THREADS);
    }

    /// Seeds the random choices, which change the time of a call and never its answer.
    pub fn set_seed(&mut self, seed: u64) {
        self.control.settings.seed = seed;
    }

    /// Forces a method: `iterative` or `weights` for gcds; `iterated`, `projective`, `homotopy` or `moments` for
    /// factoring. Each of the two operations has its own slot, and `auto` resets both.
    pub fn set_method(&mut self, method: &str) -> Result<()> {
        match method {
            "auto" => (self.gcd_method, self.factor_method) = Default::default(),
            "iterative" => self.gcd_method = GcdMethod::Iterative,
            "weights" => self.gcd_method = GcdMethod::Weights,
            "iterated" => self.factor_method = FactorMethod::Iterated,
            "projective" => self.factor_method = FactorMethod::Projective,
            "homotopy" => self.factor_method = FactorMethod::Homotopy,
            "moments" => self.factor_method = FactorMethod::Moments,
            _ => {
                return Err(Error::invalid(format!(
                    "unknown method '{method:.40}': there are auto, iterative and weights for gcds, and iterated, \
                     projective, homotopy and moments for factoring"
                )));
            }
        }
        Ok(())
    }

    /// Ends each call with [`TimeLimit`](crate::ErrorKind::TimeLimit) once it has run this long.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.control.settings.time_limit = limit;
    }

    /// Ends each call with [`MemoryLimit`](crate::ErrorKind::MemoryLimit) before it adds more than this many
    /// bytes. See [`Metered`](crate::Metered) for how they are counted.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.control.settings.memory_limit = bytes;
    }

    /// Caps the terms, and the bits of a coefficient, that [`Self::interpolate`] looks for. `None` restores the
    /// default: 2¹⁷ terms, 2¹⁶ bits.
    pub fn set_interpolation_limits(&mut self, terms: Option<u64>, bits: Option<u64>) {
        self.box_terms = terms.unwrap_or(limits::BLACK_BOX_TERMS).min(limits::TERMS as u64);
        self.box_bits = bits.unwrap_or(limits::BLACK_BOX_BITS).min(limits::INTEGER_BITS);
    }

    /// Has long calls ask `poll` often, on the calling thread; `true` cancels the call.
    pub fn set_poll(&mut self, poll: impl FnMut() -> bool + Send + 'static) {
        self.control.set_poll(Some(Box::new(poll)));
    }

    /// Removes the poll callback.
    pub fn clear_poll(&mut self) {
        self.control.set_poll(None);
    }

    /// Has long calls tell `progress` of their stage, on the calling thread. Short stages may pass untold.
    pub fn set_progress(&mut self, progress: impl FnMut(Stage) + Send + 'static) {
        self.control.set_progress(Some(Box::new(progress)));
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) {
        self.control.set_progress(None);
    }

    /// A handle that cancels this context's calls.
    pub fn cancel_handle(&self) -> CancelHandle {
        CancelHandle(self.control.settings.cancel.clone())
    }

    /// What the last call did, failed or not. Printing a result is a call too, so ask first.
    pub fn report(&self) -> Report {
        self.control.report()
    }

    /// Makes a call, in which a panic becomes an error. Each public operation does this once, and calls no other.
    #[inline]
    pub(super) fn call<T>(&mut self, work: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        self.control.begin()?;
        quietly(|| work(&self.control))
    }

    /// Makes a call that is all one stage.
    #[inline]
    pub(super) fn during<T>(&mut self, stage: Stage, work: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        self.call(|control| {
            let _stage = control.stage(stage);
            work(control)
        })
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Context"))
            .field("settings", &self.control.settings)
            .field("gcd_method", &self.gcd_method)
            .field("factor_method", &self.factor_method)
            .finish_non_exhaustive()
    }
}
