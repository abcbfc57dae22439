//! Sparse evaluation and interpolation, which all methods share.

mod algebraic;
mod ground;

pub use ground::{Ground, Lifter, Residue};
