//! Dense polynomials in one and two variables.
//!
//! A univariate polynomial is a slice of coefficients, constant first, whose last is not zero; 0 is the empty slice.

pub mod algebraic;
mod arithmetic;
pub mod bivariate;
mod distinct_degree;
mod divide;
mod equal_degree;
mod euclid;
mod factor;
mod graeffe;
pub mod integer;
mod lift;
pub mod lll;
mod matrix;
mod modulus;
mod multiply;
mod points;
mod quadratic;
mod roots;
mod squarefree;
#[cfg(test)]
mod tests;
pub mod tower;

pub use arithmetic::{derivative, differentiate, evaluate, make_monic, sub, trim, trimmed};
pub use bivariate::Bivariate;
pub use distinct_degree::{distinct_degree, is_irreducible};
pub use divide::{div_rem, quotient, rem, series_inverse};
pub use euclid::{gcd, gcd_in_place, inverse_mod};
pub use factor::factor_squarefree;
pub use lift::Lift;
pub use modulus::Modulus;
pub use multiply::{mul, mul_low, mul_window, pow, product};
pub use points::{evaluate_many, from_roots, interpolate, taylor_shift};
pub use roots::roots;
pub use squarefree::{root, squarefree};
