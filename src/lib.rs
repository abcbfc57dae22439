//! Gcds and factorization of sparse multivariate polynomials, over `ZZ`, `QQ`, finite fields and number fields.
//!
//! Every operation is a method of [`Context`], which holds the limits on time, memory and threads. [`Ring`],
//! [`Poly`] and [`Frac`] are immutable, cheap to clone and may be shared among threads.
//!
//! ```
//! let mut context = sparsefactor::Context::new();
//! let ring = context.ring("ZZ", &["x", "y"])?;
//! let f = context.parse(&ring, "x^2 - y^2")?;
//! let bases: Vec<String> = context.factor(&f)?.iter().map(|(base, _)| base.to_string()).collect();
//! assert_eq!(bases, ["x - y", "x + y"]);
//! # Ok::<(), sparsefactor::Error>(())
//! ```

mod absolute;
mod api;
#[cfg(feature = "capi")]
mod capi;
mod control;
mod dense;
mod domain;
mod engine;
mod error;
mod factor;
mod frac;
mod gcd;
mod interp;
mod kernel;
mod limits;
mod modular;
mod parameters;
mod ring;
mod sort;
mod sparse;
mod text;
mod thresholds;
mod tunable;

pub use api::{CancelHandle, Coefficients, Context, DomainKind, Factors, Sample, kernel_name};
pub use control::{Report, Stage};
pub use error::{Error, ErrorKind, Result};
pub use frac::{Frac, FracFactors};
pub use kernel::allocator::Metered;
pub use ring::{Poly, Ring};

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct RustPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/fractions.md")]
struct FractionsPage;

/// The layers below the public API, for benchmarks and fuzzers. Nothing here is stable.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub mod control {
        pub use crate::control::*;
    }
    pub mod dense {
        pub use crate::dense::*;
    }
    pub mod domain {
        pub use crate::domain::*;
    }
    pub mod kernel {
        pub use crate::kernel::*;
    }
    pub mod thresholds {
        pub use crate::thresholds::*;
        pub use crate::tunable::Tunable;
    }
    pub mod sparse {
        pub use crate::sparse::*;
    }
}
