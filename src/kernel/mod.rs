//! Vector arithmetic modulo a word, and whatever else needs `unsafe` below the C boundary.

pub mod allocator;
mod carryless;
mod level;
mod modulus;

pub use carryless::carryless_mul;
pub use level::{Level, vectorized};
pub use modulus::Modulus;
