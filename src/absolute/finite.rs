//! Over a finite field there is one extension of each degree, so only the number of conjugates has to be found.

use super::{Split, along, degree, edges, least_factor, simple_factors, univariate};
use crate::control::Control;
use crate::dense;
use crate::domain::integer::word_gcd;
use crate::domain::primes::prime_divisors;
use crate::domain::{Domain, FiniteField, Int, Wide};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Ring, with_domain};
use crate::thresholds::CONJUGATE_IMAGE_DEGREE;

/// Over the extension of degree `d`, an input with `s` conjugates has `gcd(s, d)` factors.
pub(super) fn split(f: &Poly, mut bound: u64, control: &Control) -> Result<Option<Split>> {
    for edge in edges(f, control)? {
        bound = word_gcd(bound, edge.length().into());
        if bound > 1 && edge.length() <= CONJUGATE_IMAGE_DEGREE {
            let simple = simple_factors(&along(f, &edge, control)?, control)?;
            bound = simple.iter().fold(bound, |bound, factor| word_gcd(bound, degree(factor) as u64));
        }
    }
    let (bound, mut count, mut found) = (bound as usize, 1, None);
    for prime in prime_divisors(bound) {
        while bound.is_multiple_of(count * prime) {
            let split = least_factor(f, modulus(f.ring(), count * prime, control)?, control)?;
            if degree(&split.factor) * count * prime != degree(f) {
                break;
            }
            (count, found) = (count * prime, Some(split));
        }
    }
    Ok(found)
}

/// An irreducible polynomial of this degree, always the same. Over a prime field it is the default modulus.
fn modulus(ring: &Ring, degree: usize, control: &Control) -> Result<Poly> {
    ring.scalars().check_step(degree)?;
    match ring.coefficients() {
        AnyDomain::Wide(field) if field.degree() > 1 => {
            univariate(ring, field, search(field, degree, control)?, control)
        }
        _ => {
            let modulus = dense::tower::default_modulus(&ring.scalars().characteristic(), degree, control)?;
            with_domain!(ring, |domain| univariate(
                ring,
                domain,
                modulus.iter().map(|c| domain.integer(c)).collect(),
                control
            ))
        }
    }
}

/// Tries monic polynomials whose coordinates come from a fixed sequence, and grow slowly.
fn search(field: &Wide, degree: usize, control: &Control) -> Result<Vec<<Wide as Domain>::Elem>> {
    let mut state = 1u64;
    for attempt in 0.. {
        let size = field.small_characteristic().min(2 + attempt / (4 * degree as u64));
        let mut coordinate = || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            Int::from((state >> 33) % size)
        };
        let mut element =
            |_| field.with_coordinates(&(0..field.degree()).map(|_| coordinate()).collect::<Vec<_>>());
        control.tick(degree * (50 * field.degree() + field.cost()))?;
        let candidate: Vec<_> = (0..degree).map(&mut element).chain([field.one()]).collect();
        if dense::is_irreducible(field, &candidate, control)? {
            return Ok(candidate);
        }
    }
    unreachable!("one polynomial in about `degree` is irreducible")
}
