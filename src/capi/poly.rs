//! Polynomials: making them, their text, their accessors and their arithmetic.

use std::ffi::{CString, c_char};

use safer_ffi::prelude::repr_c;

use super::boundary::{
    Handle, answer, array, array_mut, disjoint, hash, null, read, refused, run, values_of,
};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::ring::{ring_of, spf_ring};
use crate::{Poly, Result};

/// An element of a ring, which it keeps alive.
pub struct spf_poly(Poly);

impl From<Poly> for spf_poly {
    fn from(poly: Poly) -> Self {
        Self(poly)
    }
}

impl Handle for spf_poly {
    type Value = Poly;
}

pub(super) fn poly_of(handle: Option<&spf_poly>) -> Result<&Poly> {
    handle.map(|handle| &handle.0).ok_or_else(|| null("a polynomial"))
}

/// # Safety
/// `handles` is NULL or holds `count` pointers, each NULL or live.
pub(super) unsafe fn polys_of(handles: *const Option<&spf_poly>, count: usize) -> Result<Vec<Poly>> {
    // SAFETY: the caller's promise.
    values_of(unsafe { array(handles, count, 1, "an array of polynomials") }?, poly_of)
}

/// Ends `text` with a zero byte in place, since it may be gigabytes long.
pub(super) fn terminated(text: String) -> Result<CString> {
    let mut bytes = text.into_bytes();
    bytes.try_reserve_exact(1).map_err(refused)?;
    // SAFETY: printed text is digits, signs and names, and no name holds a zero byte.
    Ok(unsafe { CString::from_vec_unchecked(bytes) })
}

/// Reads `len` bytes of UTF-8, which need no closing zero: any expression in + - * / ^ ( ), as other
/// systems print it and people type it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_parse(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    text: *const c_char,
    len: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            context.parse(ring_of(ring)?, array(text.cast::<u8>(), len, 1, "the text")?)
        })
    }
}

/// The expanded text, as in "-3/2*x^2*y + z - 1", which reads back unchanged. Free it with
/// `spf_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_to_string(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut *mut c_char,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| terminated(context.print(poly_of(f)?)?)) }
}

/// Frees a string from a `_to_string` function. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_string_free(string: *mut c_char) {
    // SAFETY: the header's contract.
    unsafe {
        if !string.is_null() {
            drop(CString::from_raw(string));
        }
    }
}

/// The constant `value`. Term arrays and text make larger ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_constant(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    value: i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.constant(ring_of(ring)?, value)) }
}

/// A variable, as a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_variable(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    variable: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.variable(ring_of(ring)?, variable)) }
}

/// The first generator of an extension or a number field, as a constant; SPF_UNSUPPORTED for other domains.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_generator(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.generator(ring_of(ring)?)) }
}

/// Generator `i` of the domain, as a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_generator_at(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    i: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.generator_at(ring_of(ring)?, i)) }
}

/// Parameter `i` of the domain, as a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_parameter(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    i: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.parameter(ring_of(ring)?, i)) }
}

/// Another handle on the same polynomial, in constant time. It is how a borrowed factor outlives its
/// factorization. It works on a cancelled context too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_clone(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |_| poly_of(f).cloned()) }
}

/// Frees a polynomial that is not borrowed. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_poly_free(f: Option<repr_c::Box<spf_poly>>) {
    drop(f);
}

/// A new handle on the ring of `f`, in constant time. It works on a cancelled context too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_ring(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_ring>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |_| Ok(poly_of(f)?.ring().clone())) }
}

/// Whether `a` and `b` have the same ring and the same terms.
#[unsafe(no_mangle)]
pub extern "C" fn spf_poly_equal(a: Option<&spf_poly>, b: Option<&spf_poly>) -> bool {
    read(a, false, |a| read(b, false, |b| a.0 == b.0))
}

/// A hash on which equal polynomials agree. It may change from version to version.
#[unsafe(no_mangle)]
pub extern "C" fn spf_poly_hash(f: Option<&spf_poly>) -> u64 {
    read(f, 0, |f| hash(&f.0))
}

/// The number of terms; 0 for the zero polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn spf_poly_len(f: Option<&spf_poly>) -> usize {
    read(f, 0, |f| f.0.len())
}

/// Writes the least and the greatest exponent of each variable, `nvars` entries to each array. For the zero
/// polynomial they are 0 and -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_degrees(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    least: *mut i64,
    greatest: *mut i64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let f = poly_of(f)?;
            let nvars = f.ring().nvars();
            disjoint((least, nvars), (greatest, nvars))?;
            let least = array_mut(least, nvars, 1, "the array of least exponents")?;
            let greatest = array_mut(greatest, nvars, 1, "the array of greatest exponents")?;
            for (variable, range) in context.degrees(f)?.into_iter().enumerate() {
                (least[variable], greatest[variable]) = range.into_inner();
            }
            Ok(())
        })
    }
}

/// The greatest sum of the exponents of a term; -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_total_degree(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut i64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| Ok(context.total_degree(poly_of(f)?)?.unwrap_or(-1))) }
}

/// The coefficient of a term, as a constant of the same ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_coefficient(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    term: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.coefficient(poly_of(f)?, term)) }
}

/// The least polynomial in the parameters whose product with f has none of them in a denominator, normalized
/// as a factor is. It is 1 in a ring without parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_parameter_denominator(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.parameter_denominator(poly_of(f)?)) }
}

/// a + b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_add(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.add(poly_of(a)?, poly_of(b)?)) }
}

/// a - b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_sub(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.sub(poly_of(a)?, poly_of(b)?)) }
}

/// -f.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_neg(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.neg(poly_of(f)?)) }
}

/// a * b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_mul(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.mul(poly_of(a)?, poly_of(b)?)) }
}

/// f^exponent, where 0^0 is 1. Only a unit has negative powers: SPF_NOT_EXACT for others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_pow(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    exponent: i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.pow(poly_of(f)?, exponent)) }
}

/// a / b; SPF_NOT_EXACT if b does not divide a, or is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_divide_exact(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.divide_exact(poly_of(a)?, poly_of(b)?)) }
}
