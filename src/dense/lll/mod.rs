//! Lattice reduction, after Lenstra, Lenstra and Lovász.
//!
//! Floating point only chooses the steps. A basis is always exact, and a vector is discarded only on a proof.

mod basis;
mod exact;
mod float;
mod kernel;
mod proof;
mod reduce;
mod rows;
#[cfg(test)]
mod tests;

pub use basis::{Basis, ENTRY_BITS};
pub use kernel::kernel;
