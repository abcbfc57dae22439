//! Text in and out: domains, polynomials as systems print them and people type them, and expanded output.
//!
//! Reading takes time linear in an expanded input and does not recurse on its depth. What is printed reads back
//! unchanged. `docs/text.md` describes both for users.

mod collected;
mod domain;
mod exponent;
mod infer;
mod lexer;
mod parser;
mod plain;
mod print;
mod product;
mod quotient;
mod scalar;
mod sums;
mod tower;

pub use collected::print;
pub use domain::parse_domain;
pub use infer::infer_ring;
pub use parser::{parse, parse_frac};
pub use quotient::{print_factors, print_frac};
