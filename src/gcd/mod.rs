//! Greatest common divisors, with their cofactors, and contents in one variable.
//!
//! A gcd is canonical: over the integers it includes the gcd of the contents and has a positive leading coefficient, and
//! over a field it is monic. `solve` is the way in, `choice` ranks the steps, and `problem` checks what they find.

mod choice;
mod content;
mod degrees;
mod euclid;
mod iterative;
mod lacunary;
mod probe;
mod problem;
mod reductions;
mod solve;
mod weights;

pub use content::{Content, content, content_by};
pub use problem::{Divided, Part, into_owned};
pub use solve::{GcdMethod, gcd, gcd_cofactors, solve};
