//! Coefficients: the traits that algorithms are written against, and the rings that fill them.

pub mod bits;
mod cases;
mod hash;
pub mod integer;
mod kronecker;
mod lanes;
#[cfg(test)]
pub mod laws;
mod logarithm;
mod number_field;
pub mod price;
pub mod primes;
pub mod remainders;
mod traits;
mod wide;
mod zech;
mod zp;

pub use cases::{Cases, Kind};
pub use hash::QuickHash;
pub use integer::{Int, Integers};
pub use logarithm::Logarithm;
pub use number_field::{Algebraic, NumberField};
pub use traits::{Coefficient, Domain, Field, FiniteField, LogarithmTable, Multiplier};
pub use wide::{Element as WideElement, Wide};
pub use zech::Zech;
pub use zp::{Ntt, Zp};
