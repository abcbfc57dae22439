//! Factorizations.

use safer_ffi::prelude::repr_c;

use super::boundary::{Handle, answer, read};
use super::library::spf_status;
use super::lock::spf_ctx;
use super::poly::{poly_of, spf_poly};
use crate::Factors;

/// A unit times powers of bases. Bases are ordered by their number of terms (fewer first), then by their
/// monomials (greater first), then by their coefficients (smaller first).
pub struct spf_factors {
    unit: spf_poly,
    powers: Vec<(spf_poly, u64)>,
    conjugates: Vec<usize>,
}

impl From<Factors> for spf_factors {
    fn from(factors: Factors) -> Self {
        let unit = factors.unit().clone().into();
        let conjugates = (0..factors.len()).map(|index| factors.conjugates(index)).collect();
        Self {
            unit,
            conjugates,
            powers: factors.into_iter().map(|(base, exponent)| (base.into(), exponent)).collect(),
        }
    }
}

impl Handle for spf_factors {
    type Value = Factors;
}

/// The factorization into irreducibles. A variable that divides f is a factor like any other, except in a
/// Laurent ring. The factorization of 0 has unit 0 and no factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_factor(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_factors>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.factor(poly_of(f)?)) }
}

/// A factorization into square-free, pairwise coprime parts. Parts may share an exponent, since merging them
/// can swell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_factor_squarefree(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_factors>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.factor_squarefree(poly_of(f)?)) }
}

/// Whether `spf_factor` gives one factor with exponent 1. So no constant is irreducible, and over ZZ the
/// integer content does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_is_irreducible(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut bool,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.is_irreducible(poly_of(f)?)) }
}

/// The factorization over the algebraic closure, with one base for each factor that `spf_factor` gives, in that
/// order. A factor that does not split is its own base. One that splits is a product of conjugates, and its
/// base is one of them: monic, and in a ring over the least field that holds it, which `spf_poly_ring` gives.
/// That field is the domain of f, or QQ for ZZ, with one more generator. So f is the unit times the powers of
/// all conjugates of the bases. SPF_UNSUPPORTED if the domain has parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_factor_absolute(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut Option<repr_c::Box<spf_factors>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.factor_absolute(poly_of(f)?)) }
}

/// Whether f is irreducible over the algebraic closure. As a rule this costs little more than
/// `spf_is_irreducible`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_is_absolutely_irreducible(
    ctx: *mut spf_ctx,
    f: Option<&spf_poly>,
    out: *mut bool,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| context.is_absolutely_irreducible(poly_of(f)?)) }
}

/// The number of bases.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_len(factors: Option<&spf_factors>) -> usize {
    read(factors, 0, |factors| factors.powers.len())
}

/// The unit, borrowed.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_unit(factors: Option<&spf_factors>) -> Option<&spf_poly> {
    Some(&factors?.unit)
}

/// Base `i`, borrowed; NULL past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_base(factors: Option<&spf_factors>, i: usize) -> Option<&spf_poly> {
    factors?.powers.get(i).map(|(base, _)| base)
}

/// The exponent of base `i`; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_exponent(factors: Option<&spf_factors>, i: usize) -> u64 {
    read(factors, 0, |factors| factors.powers.get(i).map_or(0, |power| power.1))
}

/// The number of distinct factors that base `i` stands for, which is 1 unless it is from
/// `spf_factor_absolute`; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_conjugates(factors: Option<&spf_factors>, i: usize) -> usize {
    read(factors, 0, |factors| factors.conjugates.get(i).copied().unwrap_or(0))
}

/// Frees a factorization, and with it the polynomials borrowed from it. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_factors_free(factors: Option<repr_c::Box<spf_factors>>) {
    drop(factors);
}
