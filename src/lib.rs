//! Gcds and factorization of sparse multivariate polynomials.

#![allow(dead_code)]

mod control;
mod dense;
mod domain;
mod engine;
mod error;
mod interp;
mod kernel;
mod limits;
mod ring;
mod sparse;
mod text;
mod thresholds;

pub use error::{Error, ErrorKind, Result};
pub use ring::{Poly, Ring};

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
    pub mod sparse {
        pub use crate::sparse::*;
    }
}
