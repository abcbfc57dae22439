//! What iterated lifting starts from.

use crate::factor::lift::seed::Seed;

/// The image of an input at a point with no zero coordinate, as coprime square-free factors with their multiplicities.
pub struct Start<E> {
    pub point: Vec<E>,
    pub powers: Vec<(Vec<E>, u64)>,
}

impl<E> From<Seed<E>> for Start<E> {
    fn from(seed: Seed<E>) -> Self {
        Self { point: seed.point, powers: seed.factors.into_iter().map(|factor| (factor, 1)).collect() }
    }
}
