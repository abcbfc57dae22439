//! The Rust API: every operation is a method of [`Context`], a file for each group of them.
//!
//! The engine knows neither denominators nor negative exponents. These methods hand it the terms beneath a
//! polynomial, and turn its answers into the conventions of `QQ` and of Laurent rings.

mod arithmetic;
mod context;
mod export;
mod factors;
mod fractions;
mod gcd;
mod import;
mod maps;
mod points;
mod rings;
mod substitute;
#[cfg(test)]
mod tests;
mod weights;

pub use context::{CancelHandle, Context};
#[cfg(feature = "capi")]
pub(crate) use export::check_terms;
pub use factors::Factors;
pub use import::Coefficients;
pub use points::Sample;
pub use rings::DomainKind;

use crate::error::{Error, ErrorKind, Result};

/// The vector kernel in use: `portable`, `avx2` or `avx512`. The environment variable `SPF_SIMD` caps it.
pub fn kernel_name() -> &'static str {
    crate::kernel::Level::current().name()
}

/// Fails unless an argument has as many entries as it must.
fn check_len(what: &str, len: usize, wanted: usize) -> Result<()> {
    if len == wanted {
        Ok(())
    } else {
        Err(Error::invalid(format!("{what} must have {wanted} entries, not {len}")))
    }
}

fn not_exact(message: &'static str) -> Error {
    Error::new(ErrorKind::NotExact, message)
}
