//! Gcds, contents, roots and divisibility.

use safer_ffi::prelude::repr_c;

use super::boundary::{answer, answer_each};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{poly_of, polys_of, spf_poly};

/// The greatest common divisor. gcd(0, 0) is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_gcd(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.gcd(poly_of(a)?, poly_of(b)?)) }
}

/// The gcd and the two quotients by it. For 0 and 0 all three are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_gcd_cofactors(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    gcd: *mut Option<repr_c::Box<spf_poly>>,
    a_over_gcd: *mut Option<repr_c::Box<spf_poly>>,
    b_over_gcd: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer_each(ctx, [gcd, a_over_gcd, b_over_gcd], |context| {
            context.gcd_cofactors(poly_of(a)?, poly_of(b)?).map(Into::into)
        })
    }
}

/// The gcd of `count` polynomials, at least one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_gcd_list(
    ctx: *mut spf_ctx,
    polys: *const Option<&spf_poly>,
    count: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.gcd_list(&polys_of(polys, count)?)) }
}

/// The least common multiple, normalized as a gcd is. It is 0 if a or b is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_lcm(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.lcm(poly_of(a)?, poly_of(b)?)) }
}

/// Whether a divides b, that is, b = a * q for some q. Everything divides 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_divides(
    ctx: *mut spf_ctx,
    a: Option<&spf_poly>,
    b: Option<&spf_poly>,
    out: *mut bool,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.divides(poly_of(a)?, poly_of(b)?)) }
}

/// f = content * rest, where `content` is the gcd of the coefficients of f as a polynomial in `variable`.
/// For 0 both are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_content(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    variable: usize,
    content: *mut Option<repr_c::Box<spf_poly>>,
    rest: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer_each(ctx, [content, rest], |context| context.content(poly_of(f)?, variable).map(Into::into))
    }
}

/// f = unit * root^k, for k >= 1, with unit and root normalized as in a factorization; SPF_NOT_EXACT if there
/// is no such root. For 0 they are 0 and 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_root(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    k: u64,
    unit: *mut Option<repr_c::Box<spf_poly>>,
    root: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer_each(ctx, [unit, root], |context| context.root(poly_of(f)?, k).map(Into::into)) }
}
