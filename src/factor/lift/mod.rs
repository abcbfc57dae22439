//! Factors by Hensel lifting from an image: the seed, each way to lift it, and the choice among them.

pub(super) mod choice;
pub(super) mod forced;
pub(super) mod homotopy;
pub(super) mod iterated;
pub(super) mod moments;
pub(super) mod narrow;
pub(super) mod projective;
pub(super) mod section;
pub(super) mod seed;
pub(super) mod seeding;
