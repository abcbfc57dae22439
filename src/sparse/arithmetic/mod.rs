//! Sums, products, powers and exact quotients of sparse polynomials, and the exact check of a product.

pub(super) mod arrays;
pub(super) mod blocks;
pub(super) mod check;
pub(super) mod divide;
pub(super) mod linear;
pub(super) mod multiply;
pub(super) mod pairing;
pub(super) mod power;
pub(super) mod remainder;
pub(super) mod subfield;
pub(super) mod sums;
pub(super) mod tiny;
