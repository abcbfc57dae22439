//! Sums, products, powers and exact quotients of sparse polynomials, and the exact check of a product.

pub(super) mod arrays;
pub(super) mod blocks;
pub(super) mod check;
pub(super) mod course;
pub(super) mod direct;
pub(super) mod divide;
pub(super) mod flat;
pub(super) mod linear;
pub(super) mod merge;
pub(super) mod multiply;
pub(super) mod pairing;
pub(super) mod power;
pub(super) mod quotient;
pub(super) mod remainder;
pub(super) mod subfield;
pub(super) mod sums;
