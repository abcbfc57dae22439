//! The sizes past which a call answers `TooLarge`. `docs/limits.md` lists them for users.

use crate::error::{Error, Result};

/// Variables in a ring.
pub const VARIABLES: usize = 10_000;
/// Terms in a polynomial.
pub const TERMS: usize = 1 << 30;
/// The magnitude of an exponent.
pub const EXPONENT: u32 = i32::MAX as u32;
/// Bits in one integer.
pub const INTEGER_BITS: u64 = 1 << 28;
/// Degree of a dense univariate image in a gcd, a root or a square-free factorization.
pub const GCD_DEGREE: usize = 1 << 24;
/// Degree of a dense univariate image that has to be factored.
pub const FACTOR_DEGREE: usize = 1 << 17;

/// Fails, naming the limit, unless `value <= limit`.
pub fn check(what: &str, value: u128, limit: u128) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!("{what} would be {value}, past the limit of {limit}")))
}
