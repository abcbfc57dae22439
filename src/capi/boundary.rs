//! The way into every call: pointers become references, errors and panics a status, results handles.
//!
//! Outputs are written last, so one may be the very place that an input was read from.

use std::collections::TryReserveError;
use std::ffi::{CStr, CString, c_char};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::{ptr, slice};

use safer_ffi::boxed::Box_;

use super::library::spf_status;
use super::lock::spf_ctx;
use crate::control::quietly;
use crate::{Context, Error, ErrorKind, Result};

/// What C receives through an output pointer.
pub(super) trait Output {
    type Value;
    /// What a failed call leaves there.
    const BLANK: Self;
    fn new(value: Self::Value) -> Self;
}

/// A heap object that C owns until it calls the `_free` function.
pub(super) trait Handle: From<Self::Value> {
    type Value;
}

// This is `repr_c::Box`, which as an alias cannot stand in an `impl`.
impl<H: Handle> Output for Option<Box_<H>> {
    type Value = H::Value;
    const BLANK: Self = None;

    fn new(value: H::Value) -> Self {
        Some(Box_::new(value.into()))
    }
}

impl Output for *mut c_char {
    type Value = CString;
    const BLANK: Self = ptr::null_mut();

    fn new(value: CString) -> Self {
        value.into_raw()
    }
}

macro_rules! plain_outputs {
    ($($type:ty = $blank:expr),*) => {$(
        impl Output for $type {
            type Value = Self;
            const BLANK: Self = $blank;

            fn new(value: Self) -> Self {
                value
            }
        }
    )*};
}
plain_outputs!(bool = false, usize = 0, i64 = 0);

/// Runs `body` as the context's one call, and keeps its error there.
///
/// # Safety
/// `ctx` is NULL or a live context.
#[inline]
pub(super) unsafe fn run(ctx: *mut spf_ctx, body: impl FnOnce(&mut Context) -> Result<()>) -> spf_status {
    // SAFETY: the caller's promise.
    let Some(mut entered) = (unsafe { spf_ctx::enter(ctx) }) else { return spf_status::SPF_INVALID_ARGUMENT };
    let outcome = quietly(|| body(entered.context()));
    entered.leave(outcome)
}

/// Like [`run`], and hands the results of `body` to C.
///
/// # Safety
/// `ctx` is NULL or a live context, and each output is NULL or writable.
#[inline]
pub(super) unsafe fn answer_each<O: Output, const N: usize>(
    ctx: *mut spf_ctx,
    outputs: [*mut O; N],
    body: impl FnOnce(&mut Context) -> Result<[O::Value; N]>,
) -> spf_status {
    let checked = |context: &mut Context| {
        for (index, output) in outputs.iter().enumerate() {
            if output.is_null() {
                return Err(null("an output"));
            }
            if outputs[..index].contains(output) {
                return Err(Error::invalid("two outputs are at one address"));
            }
        }
        for (output, value) in outputs.into_iter().zip(body(context)?) {
            // SAFETY: it is not NULL, so it is writable.
            unsafe { output.write_unaligned(O::new(value)) };
        }
        Ok(())
    };
    // SAFETY: the caller's promise.
    let status = unsafe { run(ctx, checked) };
    if status != spf_status::SPF_OK {
        for output in outputs.into_iter().filter(|output| !output.is_null()) {
            // SAFETY: it is not NULL, so it is writable.
            unsafe { output.write_unaligned(O::BLANK) };
        }
    }
    status
}

/// [`answer_each`] for one output.
///
/// # Safety
/// As for [`answer_each`].
#[inline]
pub(super) unsafe fn answer<O: Output>(
    ctx: *mut spf_ctx,
    output: *mut O,
    body: impl FnOnce(&mut Context) -> Result<O::Value>,
) -> spf_status {
    // SAFETY: the caller's promise.
    unsafe { answer_each(ctx, [output], |context| Ok([body(context)?])) }
}

/// Reads a handle without a context. NULL, or a panic, gives `blank`.
#[inline]
pub(super) fn read<H, T>(handle: Option<&H>, blank: T, body: impl FnOnce(&H) -> T) -> T {
    handle.and_then(|handle| quietly(|| Ok(body(handle))).ok()).unwrap_or(blank)
}

/// # Safety
/// `text` is NULL or a C string that outlives the call.
pub(super) unsafe fn string<'a>(text: *const c_char, what: &str) -> Result<&'a str> {
    if text.is_null() {
        return Err(null(what));
    }
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }.to_str().map_err(|_| Error::invalid(format!("{what} is not UTF-8")))
}

/// An array of `rows · columns` elements.
///
/// # Safety
/// If an array of that length can exist at `start`, it does, and does not change during the call.
pub(super) unsafe fn array<'a, T>(
    start: *const T,
    rows: usize,
    columns: usize,
    what: &str,
) -> Result<&'a [T]> {
    Ok(match possible_len(start, rows, columns, what)? {
        0 => &[],
        // SAFETY: the caller's promise.
        len => unsafe { slice::from_raw_parts(start, len) },
    })
}

/// An array of `rows · columns` elements to fill.
///
/// # Safety
/// If an array of that length can exist at `start`, it does, and nothing else uses it during the call.
pub(super) unsafe fn array_mut<'a, T>(
    start: *mut T,
    rows: usize,
    columns: usize,
    what: &str,
) -> Result<&'a mut [T]> {
    Ok(match possible_len(start, rows, columns, what)? {
        0 => &mut [],
        // SAFETY: the caller's promise.
        len => unsafe { slice::from_raw_parts_mut(start, len) },
    })
}

/// The values behind an array of handles.
pub(super) fn values_of<H, T: Clone>(
    handles: &[Option<&H>],
    value_of: impl Fn(Option<&H>) -> Result<&T>,
) -> Result<Vec<T>> {
    let mut values = Vec::new();
    values.try_reserve_exact(handles.len()).map_err(refused)?;
    for &handle in handles {
        values.push(value_of(handle)?.clone());
    }
    Ok(values)
}

pub(super) fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// No process has more addresses than this, so a longer array is a mistake, such as a negative length.
const ADDRESS_SPACE: usize = 1 << 47;

fn possible_len<T>(start: *const T, rows: usize, columns: usize, what: &str) -> Result<usize> {
    match rows.saturating_mul(columns) {
        0 => Ok(0),
        _ if start.is_null() => Err(null(what)),
        _ if !start.is_aligned() => Err(Error::invalid(format!("{what} is not aligned"))),
        len if len >= ADDRESS_SPACE / size_of::<T>() => {
            Err(Error::invalid(format!("{what} cannot have a length of {rows}")))
        }
        len => Ok(len),
    }
}

/// Fails if two output arrays, each given by its start and its length, share memory.
pub(super) fn disjoint<A, B>(a: (*mut A, usize), b: (*mut B, usize)) -> Result<()> {
    let a_end = a.0.addr().saturating_add(a.1.saturating_mul(size_of::<A>()));
    let b_end = b.0.addr().saturating_add(b.1.saturating_mul(size_of::<B>()));
    if a.0.addr().max(b.0.addr()) < a_end.min(b_end) && !a.0.is_null() && !b.0.is_null() {
        return Err(Error::invalid("two output arrays overlap"));
    }
    Ok(())
}

#[cold]
pub(super) fn refused(_: TryReserveError) -> Error {
    Error::new(ErrorKind::MemoryLimit, "the system refused an allocation")
}

#[cold]
pub(super) fn null(what: &str) -> Error {
    Error::invalid(format!("{what} is NULL"))
}

#[cfg(test)]
mod tests {
    use super::super::context::{spf_ctx_error, spf_ctx_free, spf_ctx_new};
    use super::*;

    #[test]
    fn a_panic_is_a_status_and_leaves_the_context_usable() {
        let (mut ctx, mut out) = (ptr::null_mut(), 7usize);
        // SAFETY: the pointers are those of live locals, and the context is freed once, at the end.
        unsafe {
            assert!(spf_ctx_new(&raw mut ctx) == spf_status::SPF_OK);
            assert!(answer(ctx, &raw mut out, |_| panic!("a\0bug")) == spf_status::SPF_INTERNAL && out == 0);
            assert!(CStr::from_ptr(spf_ctx_error(ctx)).to_bytes().ends_with(b"a\\0bug"));
            assert!(answer(ctx, &raw mut out, |_| Ok(5)) == spf_status::SPF_OK && out == 5);
            spf_ctx_free(ctx);
        }
    }
}
