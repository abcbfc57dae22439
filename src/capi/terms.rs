//! Polynomials from and to arrays of terms.

use std::ops::Range;

use safer_ffi::prelude::repr_c;

use super::boundary::{answer, array, array_mut, disjoint, run};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{poly_of, spf_poly};
use super::ring::{ring_of, spf_ring};
use crate::api::check_terms;
use crate::{Coefficients, Poly, Result, Ring, limits};

/// # Safety
/// `exponents` is NULL or holds the exponents of `len` terms.
unsafe fn exponents_of<'a>(ring: &Ring, len: usize, exponents: *const i64) -> Result<&'a [i64]> {
    limits::check("the number of terms", len as u128, limits::TERMS as u128)?;
    // SAFETY: the caller's promise.
    unsafe { array(exponents, len, ring.nvars(), "the array of exponents") }
}

/// Checks the range before any array is taken to be that long.
fn terms_of(f: Option<&spf_poly>, start: usize, count: usize) -> Result<(&Poly, Range<usize>)> {
    let (f, terms) = (poly_of(f)?, start..start.saturating_add(count));
    check_terms(f, &terms)?;
    Ok((f, terms))
}

/// The sum of `len` terms, in any order, with repeats and zeros allowed. `exponents` has len * nvars entries
/// and `coefficients` len * width, where width is `spf_ring_coefficient_width`. Sorted input is the fastest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_from_terms_i64(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    len: usize,
    exponents: *const i64,
    coefficients: *const i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let ring = ring_of(ring)?;
            let exponents = exponents_of(ring, len, exponents)?;
            let words = array(coefficients, len, ring.coefficient_width(), "the array of coefficients")?;
            context.poly_from_terms(ring, exponents, Coefficients::I64(words))
        })
    }
}

/// Like `spf_poly_from_terms_i64`, for unsigned words, such as residues modulo a 64-bit prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_from_terms_u64(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    len: usize,
    exponents: *const i64,
    coefficients: *const u64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let ring = ring_of(ring)?;
            let exponents = exponents_of(ring, len, exponents)?;
            let words = array(coefficients, len, ring.coefficient_width(), "the array of coefficients")?;
            context.poly_from_terms(ring, exponents, Coefficients::U64(words))
        })
    }
}

/// Like `spf_poly_from_terms_i64`, for integers of any size. `sizes` has len * width entries: as in GMP, each
/// is the number of limbs of an integer, negated if that is negative. `limbs` has `nlimbs` entries: the
/// magnitudes one after another, each with its least limb first. Zero limbs at the top do no harm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_from_terms_limbs(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    len: usize,
    exponents: *const i64,
    sizes: *const i64,
    limbs: *const u64,
    nlimbs: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let ring = ring_of(ring)?;
            let exponents = exponents_of(ring, len, exponents)?;
            let sizes = array(sizes, len, ring.coefficient_width(), "the array of sizes")?;
            let limbs = array(limbs, nlimbs, 1, "the array of limbs")?;
            context.poly_from_terms(ring, exponents, Coefficients::Limbs { sizes, limbs })
        })
    }
}

/// Writes the count * nvars exponents of the `count` terms from `start` on. Here and in the functions on
/// coefficients, 0 and `spf_poly_len` give all terms, and the cost follows `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_exponents(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    start: usize,
    count: usize,
    exponents: *mut i64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let (f, terms) = terms_of(f, start, count)?;
            context.exponents(
                f,
                terms,
                array_mut(exponents, count, f.ring().nvars(), "the array of exponents")?,
            )
        })
    }
}

/// Writes the count * width integers of those terms; SPF_TOO_LARGE if one does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_coefficients_i64(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    start: usize,
    count: usize,
    coefficients: *mut i64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let (f, terms) = terms_of(f, start, count)?;
            let words =
                array_mut(coefficients, count, f.ring().coefficient_width(), "the array of coefficients")?;
            context.coefficients_i64(f, terms, words)
        })
    }
}

/// Like `spf_poly_coefficients_i64`, for unsigned words, which no negative integer fits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_coefficients_u64(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    start: usize,
    count: usize,
    coefficients: *mut u64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let (f, terms) = terms_of(f, start, count)?;
            let words =
                array_mut(coefficients, count, f.ring().coefficient_width(), "the array of coefficients")?;
            context.coefficients_u64(f, terms, words)
        })
    }
}

/// The number of limbs that `spf_poly_coefficients_limbs` writes for those terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_limb_count(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    start: usize,
    count: usize,
    out: *mut usize,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let (f, terms) = terms_of(f, start, count)?;
            context.limb_count(f, terms)
        })
    }
}

/// Writes count * width `sizes`, and the `limbs` that go with them, as `spf_poly_from_terms_limbs` reads them.
/// Zero has size 0, and no top limb is zero. SPF_INVALID_ARGUMENT if `capacity` limbs are too few.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_coefficients_limbs(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    start: usize,
    count: usize,
    sizes: *mut i64,
    limbs: *mut u64,
    capacity: usize,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let (f, terms) = terms_of(f, start, count)?;
            let width = f.ring().coefficient_width();
            disjoint((sizes, count * width), (limbs, capacity))?;
            let sizes = array_mut(sizes, count, width, "the array of sizes")?;
            context.coefficients_limbs(f, terms, sizes, array_mut(limbs, capacity, 1, "the array of limbs")?)
        })
    }
}
