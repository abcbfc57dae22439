//! The choice of a method for a product of polynomials modulo a word, by estimated cost.

use super::{Zp, packed};
use crate::thresholds::{PACKING_PICOSECONDS, SCHOOLBOOK_LONGEST, TRANSFORM_SHORTEST};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Schoolbook,
    Packed,
    Transforms,
}

impl Zp {
    /// The cheapest way to `window` coefficients of a product of operands of these lengths.
    pub(super) fn way(&self, window: usize, a: usize, b: usize) -> Way {
        let terms = a.min(b);
        if terms < TRANSFORM_SHORTEST {
            return Way::Schoolbook;
        }
        if packed::is_binary(self, terms) {
            return Way::Packed;
        }
        let (way, cost) = self.unpacked_way(window, a, b);
        let in_pairs = || {
            let (_, cost) = self.auxiliary(&mut Default::default()).unpacked_way(a + b, a / 2, b / 2);
            cost + (a + b) * PACKING_PICOSECONDS / 1000
        };
        if packed::fits_pairs(self, terms) && in_pairs() < cost { Way::Packed } else { way }
    }

    /// The same with one coefficient in each word, and its rough nanoseconds.
    fn unpacked_way(&self, window: usize, a: usize, b: usize) -> (Way, usize) {
        // A window is taken to lie at an end of the product, where it has the fewest terms.
        let (short, long) = (a.min(b), a.max(b));
        let products = window.saturating_sub(short / 2).max(window / 2).min(long).saturating_mul(short);
        let schoolbook = products.saturating_mul(self.kernels.picoseconds().0) / 1000;
        match self.transform_cost(a, b) {
            cost if cost < schoolbook || short > SCHOOLBOOK_LONGEST => (Way::Transforms, cost),
            _ => (Way::Schoolbook, schoolbook),
        }
    }
}
