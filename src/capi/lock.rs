//! The handle of a context, and the lock that keeps it to one call.

use std::cell::UnsafeCell;
use std::ffi::CString;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

use super::library::{c_string, spf_status};
use crate::{CancelHandle, Context, Result};

/// Settings, threads, and the error and report of the last call.
pub struct spf_ctx {
    // Other threads hold `&spf_ctx` during a call, so no `&mut` to the whole ever exists.
    pub(super) cancel: CancelHandle,
    state: AtomicU8,
    inner: UnsafeCell<Inner>,
}

struct Inner {
    context: Context,
    error: Option<LastError>,
}

pub(super) struct LastError {
    pub message: CString,
    pub offset: Option<usize>,
}

#[repr(u8)]
enum State {
    Idle,
    Busy,
    /// Freed during a call, which releases the memory as it ends.
    Freed,
}

/// Proof that this thread holds the context's lock.
pub(super) struct Entered(*mut spf_ctx);

impl spf_ctx {
    pub(super) fn new(context: Context) -> Self {
        let (cancel, state) = (context.cancel_handle(), AtomicU8::new(State::Idle as u8));
        Self { cancel, state, inner: Inner { context, error: None }.into() }
    }

    /// Releases the memory, or has the running call do so as it ends.
    ///
    /// # Safety
    /// `ctx` is NULL, or a live context from a `Box` that no later call uses.
    pub(super) unsafe fn free(ctx: *mut Self) {
        // SAFETY: the caller's promise. A context that was idle has no other user.
        unsafe {
            if !ctx.is_null() && (*ctx).state.swap(State::Freed as u8, AcqRel) == State::Idle as u8 {
                drop(Box::from_raw(ctx));
            }
        }
    }

    /// Takes the lock, unless the context is NULL or in a call.
    ///
    /// # Safety
    /// `ctx` is NULL or a live context.
    #[inline]
    pub(super) unsafe fn enter(ctx: *const Self) -> Option<Entered> {
        // SAFETY: the caller's promise.
        let state = &unsafe { ctx.as_ref() }?.state;
        state.compare_exchange(State::Idle as u8, State::Busy as u8, Acquire, Relaxed).ok()?;
        Some(Entered(ctx.cast_mut()))
    }
}

impl Entered {
    #[inline]
    fn inner(&mut self) -> &mut Inner {
        // SAFETY: the lock keeps the context alive, and gives this thread alone the inside of the cell.
        unsafe { &mut *(*self.0).inner.get() }
    }

    #[inline]
    pub(super) fn context(&mut self) -> &mut Context {
        &mut self.inner().context
    }

    pub(super) fn error(&mut self) -> Option<&LastError> {
        self.inner().error.as_ref()
    }

    /// Ends the call with this outcome.
    #[inline]
    pub(super) fn leave(mut self, outcome: Result<()>) -> spf_status {
        self.inner().error = None;
        let Err(error) = outcome else { return spf_status::SPF_OK };
        self.inner().error = Some(LastError { message: c_string(error.message()), offset: error.offset() });
        error.kind().into()
    }
}

impl Drop for Entered {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the lock keeps the context alive. If it was freed meanwhile, this is its last user.
        unsafe {
            if (*self.0).state.swap(State::Idle as u8, AcqRel) == State::Freed as u8 {
                drop(Box::from_raw(self.0));
            }
        }
    }
}
