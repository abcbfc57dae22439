//! Factorizations of fractions.

use std::ffi::c_char;

use safer_ffi::prelude::repr_c;

use super::boundary::{Handle, answer, null, read};
use super::frac::{frac_of, spf_frac};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{spf_poly, terminated};
use crate::FracFactors;

/// A unit times powers of bases, with exponents of either sign. The bases of the numerator come first, and on
/// each side they are normalized and ordered as in an `spf_factors`.
pub struct spf_frac_factors {
    factors: FracFactors,
    unit: spf_frac,
    bases: Vec<spf_poly>,
}

impl From<FracFactors> for spf_frac_factors {
    fn from(factors: FracFactors) -> Self {
        let bases = factors.powers().iter().map(|(base, _)| base.clone().into()).collect();
        Self { unit: factors.unit().clone().into(), bases, factors }
    }
}

impl Handle for spf_frac_factors {
    type Value = FracFactors;
}

/// The factorization of the numerator and the denominator into irreducibles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_factor(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac_factors>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_factor(frac_of(f)?)) }
}

/// The factorization into square-free, pairwise coprime parts: the variables, and one more part for each
/// exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_factor_squarefree(
    ctx: *mut spf_ctx,
    f: Option<&spf_frac>,
    out: *mut Option<repr_c::Box<spf_frac_factors>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.frac_factor_squarefree(frac_of(f)?)) }
}

/// The factored text, as in "2/((x - 1)*(x + 1))", which reads back as the fraction. Free it with
/// `spf_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_frac_factors_to_string(
    ctx: *mut spf_ctx,
    factors: Option<&spf_frac_factors>,
    out: *mut *mut c_char,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            let factors = factors.ok_or_else(|| null("a factorization"))?;
            terminated(context.frac_print_factors(&factors.factors)?)
        })
    }
}

/// The number of bases.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_factors_len(factors: Option<&spf_frac_factors>) -> usize {
    read(factors, 0, |factors| factors.bases.len())
}

/// The unit, borrowed: a constant, or in a Laurent ring one term. It is 0 for 0.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_factors_unit(factors: Option<&spf_frac_factors>) -> Option<&spf_frac> {
    Some(&factors?.unit)
}

/// Base `i`, borrowed; NULL past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_factors_base(factors: Option<&spf_frac_factors>, i: usize) -> Option<&spf_poly> {
    factors?.bases.get(i)
}

/// The exponent of base `i`, which is negative in the denominator; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_factors_exponent(factors: Option<&spf_frac_factors>, i: usize) -> i64 {
    read(factors, 0, |factors| factors.factors.powers().get(i).map_or(0, |power| power.1))
}

/// Frees a factorization, and with it what was borrowed from it. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_frac_factors_free(factors: Option<repr_c::Box<spf_frac_factors>>) {
    drop(factors);
}
