//! The choice of a place, and the factors there.

use super::Place;
use crate::control::Control;
use crate::dense;
use crate::dense::integer::{Degrees, Primes, height, is_squarefree};
use crate::domain::{Int, NumberField};
use crate::error::Result;
use crate::thresholds::{PATTERN_PATIENCE, SHORT_PRIME_BITS};

/// The distinct monic irreducible factors of an image.
pub struct Local {
    pub place: Place,
    pub factors: Vec<Vec<u64>>,
}

impl Local {
    /// Factors the polynomial that has these numerators, `d` for each coefficient, or gives `None` if it proves it
    /// irreducible. Places are tried for as long as they rule out degrees of true factors.
    pub fn choose(field: &NumberField, numerators: &[Int], control: &Control) -> Result<Option<Self>> {
        let (d, n) = (field.degree(), numerators.len() / field.degree() - 1);
        // A rational polynomial has one image at all the places over a prime.
        let is_rational = numerators.chunks_exact(d).all(|c| c[1..].iter().all(Int::is_zero));
        let is_long =
            d < 32 && n * d * (height(numerators) + height(field.modulus())) > 200 * SHORT_PRIME_BITS;
        let (mut primes, mut degrees) =
            (Primes::new(if is_long { usize::MAX } else { 0 }), Degrees::new(n, control)?);
        let (mut best, mut fewest, mut idle) = (None::<(usize, Place, Vec<u64>)>, usize::MAX, 0);
        while idle < PATTERN_PATIENCE + d.ilog2() as usize / 2 {
            for place in Place::over(field, primes.next_prime(control)?, control)?.take(if is_rational {
                1
            } else {
                2
            }) {
                control.tick(numerators.len() * (10 + height(numerators) / 32))?;
                let mut image: Vec<u64> = numerators.chunks_exact(d).map(|c| place.evaluate(c)).collect();
                if image[n] == 0 || !is_squarefree(&place.field, &image, control)? {
                    continue;
                }
                dense::make_monic(&place.field, &mut image);
                let parts = dense::distinct_degree(&place.field, &image, usize::MAX, control)?;
                let pattern =
                    parts.iter().flat_map(|(part, k)| std::iter::repeat_n(*k, (part.len() - 1) / k));
                let (count, left) = (pattern.clone().count(), degrees.restrict(pattern, control)?);
                if left == 0 {
                    return Ok(None);
                }
                (fewest, idle) = (left, if left < fewest { 0 } else { idle + 1 });
                if best.as_ref().is_none_or(|best| count < best.0) {
                    best = Some((count, place, image));
                }
            }
        }
        let (_, place, image) = best.expect("a place was idle");
        Ok(Some(Self { factors: dense::factor_squarefree(&place.field, &image, control)?, place }))
    }
}
