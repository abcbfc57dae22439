//! What the terms of a polynomial reveal without any evaluation: its support, lattice, polygons, weights and factors.

pub mod edge;
pub mod inspect;
pub mod polygon;
pub mod separate;
pub mod sublattice;
pub mod substitution;
pub mod support;
pub mod weight;
