//! Coefficients: the traits that algorithms are written against, and the rings that fill them.

pub mod integer;
mod traits;
mod zp;

pub use integer::{Int, Integers};
pub use traits::{Domain, Field, FiniteField};
pub use zp::Zp;
