//! The sizes past which a call answers `TooLarge`. `docs/limits.md` lists them for users.

use crate::error::{Error, Result};

/// Variables in a ring.
pub const VARIABLES: usize = 10_000;
/// Terms in a polynomial.
pub const TERMS: usize = 1 << 30;
/// Bytes in a product or a power, as estimated before it is computed.
pub const POLYNOMIAL_BYTES: u64 = 1 << 35;
/// Products of two terms in a multiplication that is not dense.
pub const TERM_PRODUCTS: u64 = 1 << 42;
/// The magnitude of an exponent.
pub const EXPONENT: u32 = i32::MAX as u32;
/// Bits in one integer.
pub const INTEGER_BITS: u64 = 1 << 28;
/// Degree of a dense univariate image in a gcd, a root or a square-free factorization.
pub const GCD_DEGREE: usize = 1 << 24;
/// Degree of a dense univariate image that has to be factored.
pub const FACTOR_DEGREE: usize = 1 << 17;
/// The same for a binomial over the integers, which is factored by its structure.
pub const BINOMIAL_DEGREE: usize = 1 << 20;
/// Bits in the characteristic of a ring.
pub const PRIME_BITS: usize = 1 << 15;
/// Degree of a ring's domain over `QQ` or its prime field.
pub const EXTENSION_DEGREE: usize = 1 << 12;
/// The same for a domain with several generators.
pub const TOWER_DEGREE: usize = 1 << 8;
/// Generators of a domain.
pub const GENERATORS: usize = 1 << 8;
/// Bits in all the terms of a rational polynomial, once they are over one denominator.
pub const CLEARED_BITS: u64 = 1 << 37;
/// Bytes in a name.
pub const NAME_BYTES: usize = 1000;
/// Parentheses open at one time in a text.
pub const NESTING: usize = 1 << 21;

/// Bits in a coefficient of the univariate image from which a factorization over the integers starts.
pub const IMAGE_BITS: u64 = 1 << 24;

/// Fails, naming the limit, unless `value <= limit`.
pub fn check(what: &str, value: u128, limit: u128) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!("{what} would be {value}, past the limit of {limit}")))
}

/// Threads of a call. A context that is asked for more uses this many.
pub const THREADS: usize = 256;
/// Terms of a black box, unless the caller sets another cap.
pub const BLACK_BOX_TERMS: u64 = 1 << 17;
/// Bits in a coefficient of a black box, unless the caller sets another cap.
pub const BLACK_BOX_BITS: u64 = 1 << 16;
/// The least prime over which a black box is interpolated.
pub const BLACK_BOX_PRIME: u64 = 1 << 14;
