//! Maps between polynomials, weights, evaluation and interpolation.

use std::ffi::{c_int, c_void};

use safer_ffi::prelude::repr_c;

use super::boundary::{answer, array, array_mut, null, run};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{poly_of, polys_of, spf_poly};
use super::ring::{ring_of, spf_ring};
use crate::{Error, ErrorKind, Sample};

/// Writes values[i] = f(points[i * nvars ...]) modulo `prime`, for i < count, on the calling thread. Returns 0,
/// or 1 to ask for other points or another prime, or any other value to fail. Primes that the library
/// chooses are below 2^63.
pub type spf_black_box = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        prime: u64,
        points: *const u64,
        count: usize,
        values: *mut u64,
    ) -> c_int,
>;

/// The partial derivative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_derivative(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    variable: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.derivative(poly_of(f)?, variable)) }
}

/// Puts values[i] in place of variables[i], for all i < count at once. The variables are distinct. One with
/// a negative exponent needs a unit as its value: SPF_NOT_EXACT otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_substitute(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    variables: *const usize,
    values: *const Option<&spf_poly>,
    count: usize,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let f = poly_of(f)?;
            if count > f.ring().nvars() {
                return Err(Error::invalid("there are more values than variables"));
            }
            let variables = array(variables, count, 1, "the array of variables")?;
            let values: Vec<_> = variables.iter().copied().zip(polys_of(values, count)?).collect();
            context.substitute(f, &values)
        })
    }
}

/// The image of f in `ring`. Variables and parameters are matched by name, and each that occurs in f must be
/// there as one or the other. Integers and fractions go to any domain, and residues to one of their own
/// characteristic or, as integers in 0 to p - 1, of characteristic 0. Generators have an image as far as both
/// domains begin with the same ones. SPF_NOT_EXACT if a coefficient or a negative exponent has no image;
/// SPF_UNSUPPORTED between two prime characteristics.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_change_ring(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    ring: Option<&spf_ring>,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.change_ring(poly_of(f)?, ring_of(ring)?)) }
}

/// Takes each term c * x^e of f to c * y^(M e) in `ring`, which has the same domain. `matrix` is M, row by
/// row: a row for each variable of `ring`, a column for each variable of f. SPF_NOT_EXACT if an exponent
/// becomes negative and `ring` is not a Laurent ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_monomial_map(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    ring: Option<&spf_ring>,
    matrix: *const i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let (f, ring) = (poly_of(f)?, ring_of(ring)?);
            context.monomial_map(f, ring, array(matrix, ring.nvars(), f.ring().nvars(), "the matrix")?)
        })
    }
}

/// Writes to `weight` `nvars` entries, under which one term of f outweighs all others and the weights of its
/// terms span a small range. f is not 0. Which such weight comes out may depend on the seed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_regularizing_weight(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    weight: *mut i64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let f = poly_of(f)?;
            array_mut(weight, f.ring().nvars(), 1, "the weight")?
                .copy_from_slice(&context.regularizing_weight(f)?);
            Ok(())
        })
    }
}

/// The terms c * x^e of f for which the scalar product of e and `weight`, of `nvars` entries, is greatest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_leading_part(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    weight: *const i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let f = poly_of(f)?;
            context.leading_part(f, array(weight, f.ring().nvars(), 1, "the weight")?)
        })
    }
}

/// Like `spf_poly_leading_part`, for the least scalar product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_poly_trailing_part(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    weight: *const i64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let f = poly_of(f)?;
            context.trailing_part(f, array(weight, f.ring().nvars(), 1, "the weight")?)
        })
    }
}

/// Evaluates f at a geometric progression modulo a prime: values[j] = f(start[0] * ratio[0]^j, ...) for
/// j < count. `start` and `ratio` have `nvars` entries. The domain is ZZ, QQ, or GF(prime) itself;
/// SPF_UNSUPPORTED for others. SPF_NOT_EXACT where the value would need a division by 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_evaluate_progression(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    prime: u64,
    start: *const u64,
    ratio: *const u64,
    count: usize,
    values: *mut u64,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        run(ctx, |context| {
            let f = poly_of(f)?;
            let nvars = f.ring().nvars();
            // Copies, so that `values` may be the place of either.
            let start = array(start, nvars, 1, "the start")?.to_vec();
            let ratio = array(ratio, nvars, 1, "the ratio")?.to_vec();
            context.evaluate_progression(
                f,
                prime,
                &start,
                &ratio,
                array_mut(values, count, 1, "the array of values")?,
            )
        })
    }
}

/// Recovers a polynomial over ZZ, QQ or a large word prime from its values; no bound on terms is needed.
/// `degree_bounds` is NULL, or bounds the magnitude of the exponents of each variable. Bounds save
/// evaluations, and negative exponents are found only with them. `user` may be NULL.
/// Alone among the answers, this one is checked only at random points.
/// A box that is no sparse polynomial ends in SPF_TOO_LARGE: see `spf_ctx_set_interpolation_limits`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_interpolate(
    ctx: *mut spf_ctx,
    ring: *const spf_ring,
    black_box: spf_black_box,
    user: *mut c_void,
    degree_bounds: *const u64,
    out: *mut Option<repr_c::Box<spf_poly>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let (ring, black_box) =
                (ring_of(ring.as_ref())?, black_box.ok_or_else(|| null("the black box"))?);
            let bounds =
                (!degree_bounds.is_null()).then(|| array(degree_bounds, ring.nvars(), 1, "the bounds"));
            // Copies, since the box may free or change what it was given. So the ring is no reference either.
            let (ring, bounds) = (ring.clone(), bounds.transpose()?.map(<[u64]>::to_vec));
            context.interpolate(&ring, bounds.as_deref(), |prime, points, values| {
                match black_box(user, prime, points.as_ptr(), values.len(), values.as_mut_ptr()) {
                    0 => Ok(Sample::Written),
                    1 => Ok(Sample::Refused),
                    code => {
                        Err(Error::new(ErrorKind::CallbackFailed, format!("the black box returned {code}")))
                    }
                }
            })
        })
    }
}
