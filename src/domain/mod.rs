//! Coefficients: the traits that algorithms are written against, and the rings that fill them.

pub mod integer;
mod lanes;
#[cfg(test)]
pub mod laws;
mod number_field;
mod traits;
mod wide;
mod zp;

pub use integer::{Int, Integers};
pub use number_field::{Algebraic, NumberField};
pub use traits::{Domain, Field, FiniteField};
pub use wide::Wide;
pub use zp::Zp;
