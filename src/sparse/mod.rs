//! Sparse polynomials: packed terms, their arithmetic, and what their supports reveal.
//!
//! Operands of one call have the same number of variables and may differ in layout. A result with an exponent past
//! `limits::EXPONENT` is `TooLarge`.

mod arithmetic;
mod monomials;
mod polynomial;
mod structure;
mod terms;
#[cfg(test)]
mod tests;
mod univariate;
mod variables;

pub use arithmetic::check::is_product;
pub use arithmetic::divide::{Bounded, dense_quotient_cost, divide_exact, divide_within};
pub use arithmetic::flat::Flat;
pub use arithmetic::linear::{add, derivative, neg, scale, sub};
pub use arithmetic::multiply::{cost as product_cost, mul};
pub use arithmetic::power::pow;
pub(crate) use arithmetic::sums::number::for_bits;
pub use arithmetic::sums::number::{Fixed, Number};
pub use monomials::bounds::Exponents;
pub use monomials::forms::{BLOCK, Columns, Form};
pub use monomials::{Layout, Monomials};
pub use polynomial::Sparse;
pub use structure::edge::Edge;
pub use structure::inspect::{CommonTerms, guess_divisor};
pub use structure::polygon::{have_no_common_summand, is_indecomposable};
pub use structure::separate::separate;
pub use structure::sublattice::Sublattice;
pub use structure::support::{Extent, Support};
pub use structure::weight::Weight;
pub use terms::{compare, equal};
pub use univariate::{from_dense, to_dense};
pub use variables::{coefficient_in, coefficients_in, count_variables, shift};

/// A polynomial over the domain `D`.
type Poly<D> = Sparse<<D as crate::domain::Domain>::Elem>;
