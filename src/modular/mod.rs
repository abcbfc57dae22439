//! Solving a problem through its images over finite fields: the reduction, the way back, and retries after bad luck.

mod algebraic;
mod ground;
mod input;
mod integers;
mod luck;
mod places;

pub use ground::{Ground, Places, Residue};
pub use input::{
    Input, along_axes, canonical, cheapest_ecart, divide_by_term, expected_points, may_be_slanted,
    only_variable, polygons_pay, require_points, sublattice,
};
#[cfg(test)]
pub use luck::MET;
pub use luck::{Attempt, Failure, Unlucky, check_places, map_attempts, require_size, retry};
pub use places::{Check, over_places};
