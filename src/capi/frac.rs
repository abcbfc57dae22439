//! Fractions: making them, their text, their accessors and their arithmetic.

use std::ffi::c_char;

use safer_ffi::prelude::repr_c;

use super::boundary::{Handle, answer, array, hash, null, read, values_of};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{poly_of, spf_poly, terminated};
use super::ring::{ring_of, spf_ring};
use crate::{Error, Frac, Result};

/// A quotient of two polynomials of a ring, in lowest terms. It keeps the ring alive.
pub struct spf_frac(Frac);

impl From<Frac> for spf_frac {
    fn from(frac: Frac) -> Self {
        Self(frac)
    }
}

impl Handle for spf_frac {
    type Value = Frac;
}

pub(super) fn frac_of(handle: Option<&spf_frac>) -> Result<&Frac> {
    handle.map(|handle| &handle.0).ok_or_else(|| null("a fraction"))
}

/// # Safety
/// `handles` is NULL or holds `count` pointers, each NULL or live.
unsafe fn fracs_of(handles: *const Option<&spf_frac>, count: usize) -> Result<Vec<Frac>> {
    // SAFETY: the caller's promise.
    values_of(unsafe { array(handles, count, 1, "an array of fractions") }?, frac_of)
}

/// numerator / denominator, for any two polynomials of one ring; SPF_NOT_EXACT if the denominator is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_new(
    ctx: *mut spf_ctx,
    numerator: Option<&spf_poly>,
    denominator: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac(poly_of(numerator)?, poly_of(denominator)?)) }
}

/// The polynomial f as a fraction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_from_poly(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_from_poly(poly_of(f)?)) }
}

/// Like `spf_poly_parse`, but any divisor other than 0 is allowed, and so is any negative power of one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_parse(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    text: *const c_char,
    len: usize,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            context.frac_parse(ring_of(ring)?, array(text.cast::<u8>(), len, 1, "the text")?)
        })
    }
}

/// The expanded text, as in "2/(x^2 - 1)", which reads back unchanged. Free it with `spf_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_to_string(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut *mut c_char,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| terminated(context.frac_print(frac_of(f)?)?)) }
}

/// Another handle on the same fraction, in constant time. It works on a cancelled context too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_clone(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |_| frac_of(f).cloned()) }
}

/// Frees a fraction that is not borrowed. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_free(f: Option<repr_c::Box<spf_frac>>) {
    drop(f);
}

/// A new handle on the ring of `f`, in constant time. It works on a cancelled context too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_ring(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_ring>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |_| Ok(frac_of(f)?.ring().clone())) }
}

/// Whether `a` and `b` have the same ring and the same value. It takes a context because it may take gcds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_equal(
    ctx: *mut spf_ctx,
    a: Option<&spf_frac>,
    b: Option<&spf_frac>,
    out: *mut bool,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_equal(frac_of(a)?, frac_of(b)?)) }
}

/// A hash on which equal fractions agree. It may change from version to version.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_hash(f: Option<&spf_frac>) -> u64 {
    read(f, 0, |f| hash(&f.0))
}

/// Whether `f` is 0, in constant time.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_is_zero(f: Option<&spf_frac>) -> bool {
    read(f, false, |f| f.0.is_zero())
}

/// About the bytes that `f` keeps alive, some of which other fractions may share. It is for a host whose
/// garbage collector has to know.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_bytes(f: Option<&spf_frac>) -> usize {
    read(f, 0, |f| f.0.bytes())
}

/// The numerator, expanded. Over ZZ its integer content is coprime to the denominator's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_numerator(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_numerator(frac_of(f)?)) }
}

/// The denominator, expanded: over ZZ with a positive leading coefficient, over a field monic, and in a
/// Laurent ring a polynomial that no variable divides. That of 0 is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_denominator(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_denominator(frac_of(f)?)) }
}

/// a + b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_add(
    ctx: *mut spf_ctx,
    a: Option<&spf_frac>,
    b: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_add(frac_of(a)?, frac_of(b)?)) }
}

/// a - b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_sub(
    ctx: *mut spf_ctx,
    a: Option<&spf_frac>,
    b: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_sub(frac_of(a)?, frac_of(b)?)) }
}

/// a * b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_mul(
    ctx: *mut spf_ctx,
    a: Option<&spf_frac>,
    b: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_mul(frac_of(a)?, frac_of(b)?)) }
}

/// a / b; SPF_NOT_EXACT if b is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_div(
    ctx: *mut spf_ctx,
    a: Option<&spf_frac>,
    b: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_div(frac_of(a)?, frac_of(b)?)) }
}

/// -f.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_neg(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_neg(frac_of(f)?)) }
}

/// f^exponent, where 0^0 is 1; SPF_NOT_EXACT for a negative power of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_pow(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    exponent: i64,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_pow(frac_of(f)?, exponent)) }
}

/// The partial derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_derivative(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    variable: usize,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_derivative(frac_of(f)?, variable)) }
}

/// The sum of `count` fractions over `ring`, which is 0 for none. It is faster than adding them one by one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_sum(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    summands: *const Option<&spf_frac>,
    count: usize,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_sum(ring_of(ring)?, &fracs_of(summands, count)?)) }
}

/// Puts values[i] in place of variables[i], for all i < count at once. The variables are distinct.
/// SPF_NOT_EXACT if the denominator becomes 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_substitute(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    variables: *const usize,
    values: *const Option<&spf_frac>,
    count: usize,
    out: *mut Option<repr_c::Box<spf_frac>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let f = frac_of(f)?;
            if count > f.ring().nvars() {
                return Err(Error::invalid("there are more values than variables"));
            }
            let variables = array(variables, count, 1, "the array of variables")?;
            let values: Vec<_> = variables.iter().copied().zip(fracs_of(values, count)?).collect();
            context.frac_substitute(f, &values)
        })
    }
}
