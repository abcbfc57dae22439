//! Sparse evaluation and interpolation, which all methods share.
//!
//! A method tags its inputs by a weight ([`Tagged`]) and says how their univariate images give those of its targets
//! ([`Scheme`]). A [`Task`] then evaluates until some targets are determined, finds their terms, and lifts their
//! coefficients over as many primes as the method's exact check asks for.

mod algebraic;
mod decode;
mod evaluate;
mod exact;
mod exponents;
mod ground;
mod image;
mod input;
mod integers;
mod known;
mod luck;
mod places;
mod pointwise;
mod prony;
mod run;
mod sumset;
mod tables;
mod tagged;
mod task;

pub use evaluate::{Batch, Coefficients, Evaluation, Frame};
pub use exact::integer_image;
pub use exponents::kronecker_blocks;
pub use ground::{Ground, Lifter, Residue};
pub use input::{
    Input, canonical, cheapest_ecart, divide_by_term, expected_points, only_variable, polygons_pay,
    require_points, sublattice,
};
pub use known::Vandermonde;
#[cfg(test)]
pub use luck::MET;
pub use luck::{Attempt, Failure, Unlucky, require_size, retry};
pub use places::over_places;
pub use pointwise::{Image, Pointwise};
pub use prony::divide_each;
pub use run::{Images, Run, Target};
pub use sumset::{Round, Sumset};
pub use tables::Law;
pub use tagged::Tagged;
pub use task::{Scheme, Task};
