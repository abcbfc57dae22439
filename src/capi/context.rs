//! The context: its settings, its callbacks and its last error.

use std::ffi::{c_char, c_int, c_void};
use std::time::Duration;

use super::boundary::{run, string};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::report::spf_stage;
use crate::Context;
use crate::control::{quietly, silence_our_panics};

/// Asked often during a long call, about every 0.2 ms. Any answer but 0 ends the call with SPF_CANCELLED.
pub type spf_poll = Option<unsafe extern "C" fn(user: *mut c_void) -> c_int>;

/// Told during a long call that it is in another stage. Short stages may pass untold.
pub type spf_progress = Option<unsafe extern "C" fn(user: *mut c_void, stage: spf_stage)>;

/// The pointer that a callback gets back.
struct User(*mut c_void);

// SAFETY: it is never read here, and the callback gets it on the thread that the host chose to call from.
unsafe impl Send for User {}

impl User {
    fn pointer(&self) -> *mut c_void {
        self.0
    }
}

/// Makes a context: one thread, a fixed seed, the method "auto", and no limit on time or memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_new(out: *mut *mut spf_ctx) -> spf_status {
    if out.is_null() {
        return spf_status::SPF_INVALID_ARGUMENT;
    }
    let made = quietly(|| {
        silence_our_panics();
        Ok(Box::into_raw(Box::new(spf_ctx::new(Context::new()))))
    });
    // SAFETY: it is not NULL, so by the header's contract it is writable.
    unsafe { out.write_unaligned(made.clone().unwrap_or_default()) };
    made.map_or_else(|error| error.kind().into(), |_| spf_status::SPF_OK)
}

/// Frees a context and ends its threads; from one of its callbacks, once the call returns. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_free(ctx: *mut spf_ctx) {
    // SAFETY: the header's contract.
    unsafe { spf_ctx::free(ctx) }
}

/// Why the last call failed, in UTF-8; "" if it did not. Never NULL; valid until the context's next call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_error(ctx: *const spf_ctx) -> *const c_char {
    // SAFETY: the header's contract.
    match unsafe { spf_ctx::enter(ctx) } {
        Some(mut entered) => entered.error().map_or(c"".as_ptr(), |error| error.message.as_ptr()),
        None if ctx.is_null() => c"the context is NULL".as_ptr(),
        None => c"the context is serving another call".as_ptr(),
    }
}

/// The byte of the text at which the last call failed; -1 if it did not fail in a text, or for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_error_offset(ctx: *const spf_ctx) -> i64 {
    // SAFETY: the header's contract.
    let entered = unsafe { spf_ctx::enter(ctx) };
    entered.and_then(|mut entered| entered.error()?.offset).map_or(-1, |offset| offset as i64)
}

/// Changes a setting that cannot be refused.
///
/// # Safety
/// `ctx` is NULL or a live context.
unsafe fn set(ctx: *mut spf_ctx, change: impl FnOnce(&mut Context)) -> spf_status {
    let body = |context: &mut Context| {
        change(context);
        Ok(())
    };
    // SAFETY: the caller's promise.
    unsafe { run(ctx, body) }
}

/// Lets calls use up to this many threads, the caller's among them. The default is 1; 0 is every core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_threads(ctx: *mut spf_ctx, threads: u32) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { set(ctx, |context| context.set_threads(threads as usize)) }
}

/// Seeds the random choices, which change the time of a call and never its answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_seed(ctx: *mut spf_ctx, seed: u64) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { set(ctx, |context| context.set_seed(seed)) }
}

/// Forces a method: "iterative" or "weights" for gcds; "iterated", "projective", "homotopy" or "moments"
/// for factoring. Each of the two operations has its own slot, and "auto", the default, resets both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_method(ctx: *mut spf_ctx, method: *const c_char) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { run(ctx, |context| context.set_method(string(method, "the method")?)) }
}

/// Ends each call with SPF_TIME_LIMIT once it has run this long; 0 is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_time_limit_ms(ctx: *mut spf_ctx, milliseconds: u64) -> spf_status {
    let limit = (milliseconds != 0).then(|| Duration::from_millis(milliseconds));
    // SAFETY: the header's contract.
    unsafe { set(ctx, |context| context.set_time_limit(limit)) }
}

/// Ends each call with SPF_MEMORY_LIMIT before it adds more than this many bytes; 0 is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_memory_limit(ctx: *mut spf_ctx, bytes: u64) -> spf_status {
    let limit = usize::try_from(bytes).ok().filter(|&bytes| bytes != 0);
    // SAFETY: the header's contract.
    unsafe { set(ctx, |context| context.set_memory_limit(limit)) }
}

/// Caps the terms, and the bits of a coefficient, that `spf_interpolate` looks for before it returns
/// SPF_TOO_LARGE. For either, 0 restores the default, which is finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_interpolation_limits(
    ctx: *mut spf_ctx,
    terms: u64,
    bits: u64,
) -> spf_status {
    let cap = |cap: u64| (cap != 0).then_some(cap);
    // SAFETY: the header's contract.
    unsafe { set(ctx, |context| context.set_interpolation_limits(cap(terms), cap(bits))) }
}

/// Sets the poll callback, for a host that keeps its own interrupt flag; NULL removes it. `user` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_poll(
    ctx: *mut spf_ctx,
    poll: spf_poll,
    user: *mut c_void,
) -> spf_status {
    let user = User(user);
    // SAFETY: the header's contract, by which the callback accepts `user` until it is replaced.
    unsafe {
        set(ctx, |context| match poll {
            Some(poll) => context.set_poll(move || poll(user.pointer()) != 0),
            None => context.clear_poll(),
        })
    }
}

/// Sets the progress callback; NULL removes it. `user` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_set_progress(
    ctx: *mut spf_ctx,
    progress: spf_progress,
    user: *mut c_void,
) -> spf_status {
    let user = User(user);
    // SAFETY: the header's contract, by which the callback accepts `user` until it is replaced.
    unsafe {
        set(ctx, |context| match progress {
            Some(progress) => context.set_progress(move |stage| progress(user.pointer(), stage.into())),
            None => context.clear_progress(),
        })
    }
}

/// Ends the running call, and all later ones, with SPF_CANCELLED. Safe from any thread or signal handler.
/// Settings can still be changed and the report read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_cancel(ctx: *mut spf_ctx) {
    // SAFETY: the header's contract. A running call changes nothing outside the cell and the atomics.
    if let Some(ctx) = unsafe { ctx.as_ref() } {
        ctx.cancel.cancel();
    }
}

/// Lets calls run again after `spf_ctx_cancel`. Safe from any thread or signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_reset_cancel(ctx: *mut spf_ctx) {
    // SAFETY: as in `spf_ctx_cancel`.
    if let Some(ctx) = unsafe { ctx.as_ref() } {
        ctx.cancel.reset();
    }
}
