//! Vector arithmetic modulo a word, and whatever else needs `unsafe` below the C boundary.

pub mod allocator;
mod board;
mod butterflies;
mod carryless;
mod floats;
mod lanes;
mod level;
mod merge;
mod modulus;
pub mod pages;
mod placement;
mod pointwise;
mod power_sums;
mod products;
mod residue_ring;
#[cfg(all(test, target_arch = "x86_64"))]
pub mod rounding;
mod slices;
mod tiles;

pub use board::Board;
pub use carryless::{add_carryless_product, carryless_mul};
pub use floats::{DefaultFloats, as_host};
pub use level::{Level, vectorized};
pub use merge::merge;
pub use modulus::{Modulus, adic_inverse};
pub use placement::start_elsewhere;
pub use slices::Kernels;
