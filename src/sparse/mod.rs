//! Sparse polynomials: packed terms and their arithmetic.
//!
//! Operands of one call have the same number of variables and may differ in layout. A result with an exponent past
//! `limits::EXPONENT` is `TooLarge`.

mod blocks;
mod check;
mod columns;
mod divide;
mod fields;
mod inspect;
pub mod lattice;
mod linear;
mod modular;
mod monomials;
mod multiply;
mod pairing;
mod polygon;
mod polynomial;
mod power;
pub mod price;
mod remainder;
mod search;
mod separate;
mod subfield;
mod substitution;
mod sums;
mod terms;
#[cfg(test)]
mod tests;
mod tiny;
mod variables;
mod weight;

pub use check::is_product;
pub use columns::{BLOCK, Columns, Form};
pub use divide::{dense_quotient_cost, divide_exact, divide_within};
pub use inspect::{CommonTerms, guess_divisor};
pub use lattice::Sublattice;
pub use linear::{add, derivative, neg, scale, sub};
pub use monomials::{Layout, Monomials};
pub use multiply::{cost as product_cost, mul};
pub use polygon::{have_no_common_summand, is_indecomposable};
pub use polynomial::Sparse;
pub use power::pow;
pub use price::max_bits;
pub use separate::separate;
pub use sums::number::Fixed;
pub use sums::number::Number;
pub(crate) use sums::number::for_bits;
pub use terms::{compare, equal};
pub use variables::{coefficients_in, end_coefficient, shift};
pub use weight::{Extent, Support, Weight};

/// A polynomial over the domain `D`.
type Poly<D> = Sparse<<D as crate::domain::Domain>::Elem>;

/// Runs `$body` with `$field` bound to `$domain`, if that is one of the finite fields that a user can name.
macro_rules! in_finite_field {
    ($domain:expr, $field:ident => $body:expr) => {{
        use $crate::domain::{Wide, Zech, Zp, cast};
        if let Some($field) = cast::<Zp>($domain) {
            $body
        } else if let Some($field) = cast::<Zech>($domain) {
            $body
        } else if let Some($field) = cast::<Wide>($domain) {
            $body
        }
    }};
}
use in_finite_field;
