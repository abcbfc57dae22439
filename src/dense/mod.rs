//! Dense polynomials in one and two variables.
//!
//! A univariate polynomial is a slice of coefficients, constant first, whose last is not zero; 0 is the empty slice.

pub mod algebraic;
mod arithmetic;
mod binary;
pub mod bivariate;
mod divide;
mod euclid;
mod factor;
pub mod integer;
mod lift;
pub mod lll;
mod matrix;
mod modulus;
mod multiply;
mod points;
mod squarefree;
mod substitution;
#[cfg(test)]
mod tests;
pub mod tower;

pub use arithmetic::{derivative, differentiate, evaluate, make_monic, sub, trim, trimmed};
pub use bivariate::Bivariate;
pub use divide::{div_rem, quotient, rem, series_inverse};
pub use euclid::{gcd, gcd_in_place, inverse_mod};
pub use factor::{distinct_degree, factor_squarefree, is_irreducible, roots};
pub use lift::Lift;
pub use modulus::Modulus;
pub use multiply::{mul, mul_low, mul_window, pow, product};
pub use points::{evaluate_many, from_roots, interpolate, taylor_shift};
pub use squarefree::{root, squarefree};
