//! Sparse polynomials: packed terms and their arithmetic.

mod monomials;
mod polynomial;

pub use monomials::{Layout, Monomials};
pub use polynomial::Sparse;
