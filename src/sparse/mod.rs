//! Sparse polynomials: packed terms and their arithmetic.
//!
//! Operands of one call have the same number of variables and may differ in layout. A result with an exponent past
//! `limits::EXPONENT` is `TooLarge`.

mod check;
mod columns;
mod divide;
mod fields;
mod linear;
mod monomials;
mod multiply;
mod polynomial;
mod power;
mod price;
mod terms;
mod variables;
mod weight;

pub use check::is_product;
pub use columns::{BLOCK, Columns, Form};
pub use divide::divide_exact;
pub use linear::{add, derivative, neg, scale, sub, sum};
pub use monomials::{Layout, Monomials};
pub use multiply::mul;
pub use polynomial::Sparse;
pub use power::pow;
pub use terms::{compare, equal};
pub use variables::{coefficients_in, place_variables, select_variables, shift};
pub use weight::{Extent, Support, Weight};
