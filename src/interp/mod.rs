//! Sparse evaluation and interpolation, which all methods share.
//!
//! A method tags its inputs by a weight ([`Tagged`]) and says how their univariate images give those of its targets
//! ([`Scheme`]). An [`Interpolator`] then evaluates until some targets are determined, finds their terms, and
//! reconstructs their coefficients over as many primes as the method's exact check asks for.

mod black_box;
mod decode;
mod evaluate;
mod exact;
mod exponents;
mod image;
mod interpolator;
pub mod point;
mod pointwise;
mod product;
mod progression;
mod recurrence;
mod run;
mod sumset;
mod tables;
mod tagged;
mod vandermonde;

pub use black_box::{BoxBounds, interpolate_modular, interpolate_rational};
pub use evaluate::{Batch, Evaluation, Frame};
pub use exact::integer_image;
pub use exponents::kronecker_blocks;
pub use interpolator::{Interpolator, Scheme};
pub use pointwise::{Image, Pointwise};
pub use product::{product, quotient};
pub use progression::evaluate_progression;
pub use run::{Images, Run, Target};
pub use sumset::{Round, Sumset};
pub use tables::Law;
pub use tagged::Tagged;
pub use vandermonde::{Vandermonde, divide_each};
