//! Rings, and what can be asked of one.

use std::ffi::{CString, c_char};
use std::ptr;
use std::sync::OnceLock;

use safer_ffi::prelude::repr_c;

use super::boundary::{Handle, answer, array, null, read, string};
use super::library::{c_string, spf_status};
use super::lock::spf_ctx;
use crate::{DomainKind, Result, Ring, limits};

/// A ring of polynomials or of Laurent polynomials: a domain of coefficients, and named variables.
pub struct spf_ring {
    ring: Ring,
    borrowed: OnceLock<Borrowed>,
}

/// What the accessors lend, made when first asked for, so that a handle on a polynomial's ring is cheap.
struct Borrowed {
    domain: CString,
    generators: Vec<CString>,
    parameters: Vec<CString>,
    constant_domain: CString,
    names: Vec<CString>,
    characteristic: Vec<u64>,
}

impl spf_ring {
    fn borrowed(&self) -> &Borrowed {
        self.borrowed.get_or_init(|| Borrowed {
            domain: c_string(self.ring.domain()),
            generators: self.ring.generators().map(|(name, _)| c_string(name)).collect(),
            parameters: self.ring.parameter_names().iter().map(|name| c_string(name)).collect(),
            constant_domain: c_string(self.ring.constant_domain()),
            names: self.ring.names().iter().map(|name| c_string(name)).collect(),
            characteristic: self.ring.characteristic(),
        })
    }
}

impl From<Ring> for spf_ring {
    fn from(ring: Ring) -> Self {
        Self { ring, borrowed: OnceLock::new() }
    }
}

impl Handle for spf_ring {
    type Value = Ring;
}

pub(super) fn ring_of(handle: Option<&spf_ring>) -> Result<&Ring> {
    handle.map(|handle| &handle.ring).ok_or_else(|| null("the ring"))
}

/// # Safety
/// `names` is NULL or holds `nvars` pointers, each NULL or a C string.
unsafe fn names_of<'a>(names: *const *const c_char, nvars: usize) -> Result<Vec<&'a str>> {
    limits::check("the number of variables", nvars as u128, limits::VARIABLES as u128)?;
    // SAFETY: the caller's promise.
    unsafe {
        array(names, nvars, 1, "the array of names")?.iter().map(|&name| string(name, "a name")).collect()
    }
}

/// The kind of a ring's coefficients, passed as a 32-bit integer.
#[repr(C)]
pub enum spf_domain_kind {
    /// The answer for NULL.
    SPF_DOMAIN_NONE = 0,
    /// ZZ.
    SPF_DOMAIN_INTEGERS = 1,
    /// QQ.
    SPF_DOMAIN_RATIONALS = 2,
    /// GF(p).
    SPF_DOMAIN_PRIME_FIELD = 3,
    /// GF(p)[a]/(m), or a tower over GF(p).
    SPF_DOMAIN_EXTENSION_FIELD = 4,
    /// QQ[a]/(m), or a tower over QQ.
    SPF_DOMAIN_NUMBER_FIELD = 5,
    /// A field with parameters, such as QQ(t,u).
    SPF_DOMAIN_FUNCTION_FIELD = 6,
}

/// Makes a polynomial ring. `domain` is "ZZ", "QQ", "GF(p)" for a prime of any size, "GF(p^k)", or as in
/// "GF(2)[a]/(a^2+a+1)", "QQ[a,b]/(a^2-2, b^2-a)" and "QQ[I, sqrt(2)]". A field may be followed by
/// parameters, as in "QQ(t,u)". `names` holds `nvars` distinct names, in UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ring_new(
    ctx: *mut spf_ctx,
    domain: *const c_char,
    names: *const *const c_char,
    nvars: usize,
    out: *mut Option<repr_c::Box<spf_ring>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| context.ring(string(domain, "the domain")?, &names_of(names, nvars)?))
    }
}

/// Like `spf_ring_new`, for a ring whose exponents may be negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ring_new_laurent(
    ctx: *mut spf_ctx,
    domain: *const c_char,
    names: *const *const c_char,
    nvars: usize,
    out: *mut Option<repr_c::Box<spf_ring>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe {
        answer(ctx, out, |context| {
            context.laurent_ring(string(domain, "the domain")?, &names_of(names, nvars)?)
        })
    }
}

/// Another handle on the same ring, in constant time. It works on a cancelled context too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ring_clone(
    ctx: *mut spf_ctx,
    ring: Option<&spf_ring>,
    out: *mut Option<repr_c::Box<spf_ring>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |_| ring_of(ring).cloned()) }
}

/// Frees a handle. The ring's polynomials stay valid. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_free(ring: Option<repr_c::Box<spf_ring>>) {
    drop(ring);
}

/// Whether two rings have the same kind, domain and names.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_equal(a: Option<&spf_ring>, b: Option<&spf_ring>) -> bool {
    read(a, false, |a| read(b, false, |b| a.ring == b.ring))
}

/// The domain in a canonical form, which `spf_ring_new` reads back. It spells out an extension's modulus.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_domain(ring: Option<&spf_ring>) -> *const c_char {
    read(ring, ptr::null(), |ring| ring.borrowed().domain.as_ptr())
}

/// The kind of the domain.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_domain_kind(ring: Option<&spf_ring>) -> spf_domain_kind {
    let kind = |ring: &spf_ring| match ring.ring.kind() {
        DomainKind::Integers => spf_domain_kind::SPF_DOMAIN_INTEGERS,
        DomainKind::Rationals => spf_domain_kind::SPF_DOMAIN_RATIONALS,
        DomainKind::PrimeField => spf_domain_kind::SPF_DOMAIN_PRIME_FIELD,
        DomainKind::ExtensionField => spf_domain_kind::SPF_DOMAIN_EXTENSION_FIELD,
        DomainKind::NumberField => spf_domain_kind::SPF_DOMAIN_NUMBER_FIELD,
        DomainKind::FunctionField => spf_domain_kind::SPF_DOMAIN_FUNCTION_FIELD,
    };
    read(ring, spf_domain_kind::SPF_DOMAIN_NONE, kind)
}

/// The number of 64-bit limbs in the characteristic; 0 in characteristic 0.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_characteristic_len(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.borrowed().characteristic.len())
}

/// Limb `i` of the characteristic, least first; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_characteristic(ring: Option<&spf_ring>, i: usize) -> u64 {
    read(ring, 0, |ring| ring.borrowed().characteristic.get(i).copied().unwrap_or(0))
}

/// The degree k of an extension or a number field, which is the product of those of its generators; 1 for
/// the other domains.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_extension_degree(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.ring.extension_degree())
}

/// The name of the first generator of an extension or a number field; NULL for the other domains.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_generator_name(ring: Option<&spf_ring>) -> *const c_char {
    spf_ring_generator_name_at(ring, 0)
}

/// The number of generators of the domain.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_ngenerators(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.ring.generators().len())
}

/// The name of generator `i`; NULL past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_generator_name_at(ring: Option<&spf_ring>, i: usize) -> *const c_char {
    read(ring, ptr::null(), |ring| name_at(&ring.borrowed().generators, i))
}

/// The degree of generator `i` over the field of those before it; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_generator_degree(ring: Option<&spf_ring>, i: usize) -> usize {
    read(ring, 0, |ring| ring.ring.generators().nth(i).map_or(0, |(_, degree)| degree))
}

/// The number of parameters of the domain. They are not among the `nvars` variables.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_nparameters(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.ring.parameter_names().len())
}

/// The name of parameter `i`; NULL past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_parameter_name(ring: Option<&spf_ring>, i: usize) -> *const c_char {
    read(ring, ptr::null(), |ring| name_at(&ring.borrowed().parameters, i))
}

/// The domain without its parameters, such as "QQ" for "QQ(t,u)".
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_constant_domain(ring: Option<&spf_ring>) -> *const c_char {
    read(ring, ptr::null(), |ring| ring.borrowed().constant_domain.as_ptr())
}

/// How many integers stand for one coefficient in a term array.
///
/// - `ZZ` and `GF(p)`: 1, the integer or the residue.
/// - `QQ`: 2, the numerator and the denominator.
/// - `GF(p)[a]/(m)`, of degree k: k, the coordinates on 1, a, ..., a^(k-1).
/// - `QQ[a]/(m)`: k + 1, the numerators of those coordinates, then their common denominator.
///
/// In a tower the basis is the products of powers of the generators, with the exponent of the first running
/// fastest: 1, a, b, a*b. With parameters the width is that of the constant domain. Terms can then only go
/// in: to read coefficients, make the parameters variables by `spf_poly_change_ring`.
///
/// Going in, residues may be any integers, and fractions need only a denominator other than 0. Coming out,
/// residues lie in 0 to p - 1, and each coefficient is in lowest terms with a positive denominator.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_coefficient_width(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.ring.coefficient_width())
}

/// Whether exponents may be negative.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_is_laurent(ring: Option<&spf_ring>) -> bool {
    read(ring, false, |ring| ring.ring.is_laurent())
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_nvars(ring: Option<&spf_ring>) -> usize {
    read(ring, 0, |ring| ring.ring.nvars())
}

/// The name of a variable; NULL past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_ring_name(ring: Option<&spf_ring>, variable: usize) -> *const c_char {
    read(ring, ptr::null(), |ring| name_at(&ring.borrowed().names, variable))
}

fn name_at(names: &[CString], index: usize) -> *const c_char {
    names.get(index).map_or(ptr::null(), |name| name.as_ptr())
}
