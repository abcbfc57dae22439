//! The smooth part of the order of a group, as the radices of a logarithm's digits.

use crate::control::Control;
use crate::domain::{Int, integer, primes};
use crate::error::Result;
use crate::thresholds::{LOGARITHM_PRIME, LOGARITHM_RADIX};

/// Factors of a word up to this are found by trial division.
const TRIAL_DIVISOR: u64 = 256;
/// Steps of Pollard's walk between two gcds.
const RHO_BATCH: u64 = 32;

/// The least prime factors of `n`, with repeats, until their product reaches `wanted`; then the rest of `n`.
pub fn smooth_part(mut n: Int, wanted: u64, control: &Control) -> Result<(Vec<u64>, Int)> {
    let (mut primes, mut product) = (Vec::new(), 1u64);
    let mut divisor = 2;
    while product < wanted {
        let Some(prime) = least_factor(&n, divisor, control)? else { break };
        // A search is cheaper than a digit that is far wider than what is missing.
        let wasteful = prime > LOGARITHM_RADIX as u64 && prime / 4 > wanted / product;
        let Some(larger) = product.checked_mul(prime).filter(|_| !wasteful) else { break };
        primes.push(prime);
        (n, product, divisor) = (n / prime, larger, prime);
    }
    Ok((primes, n))
}

/// The least prime factor of `n`, which has none below `from`, if it is small.
fn least_factor(n: &Int, from: u64, control: &Control) -> Result<Option<u64>> {
    let word = u64::try_from(n).ok();
    // The longer the divisions, the fewer.
    let last = if word.is_some() { TRIAL_DIVISOR } else { LOGARITHM_PRIME / integer::bits(n) as u64 };
    for divisor in (from == 2).then_some(2).into_iter().chain((from | 1..=last).step_by(2)) {
        control.tick(integer::bits(n) / 8)?;
        if word.map_or_else(|| n % divisor, |n| n % divisor) == 0 {
            return Ok(Some(divisor));
        }
    }
    control.tick(100_000)?;
    Ok(word.and_then(least_by_rho).filter(|&prime| prime <= LOGARITHM_PRIME))
}

/// The least prime factor that Pollard's method finds, of a word without tiny factors.
fn least_by_rho(n: u64) -> Option<u64> {
    if n == 1 || primes::is_prime(n) {
        return (n > 1).then_some(n);
    }
    let factor = (1..=2).find_map(|increment| rho(n, increment))?;
    least_by_rho(factor).into_iter().chain(least_by_rho(n / factor)).min()
}

/// A proper factor of `n` by Brent's cycle search, nearly always if there is one up to [`LOGARITHM_PRIME`].
fn rho(n: u64, increment: u64) -> Option<u64> {
    let mul_add =
        |a: u64, b: u64, c: u64| ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(n)) as u64;
    let gcd = |a: u64| u64::try_from(integer::gcd(&a.into(), &n.into())).unwrap_or(n);
    let (mut x, mut anchor) = (2, 0);
    for batch in 0..8 * LOGARITHM_PRIME.isqrt() / RHO_BATCH {
        if batch.is_power_of_two() {
            anchor = x;
        }
        let differences = [(); RHO_BATCH as usize].map(|()| {
            x = mul_add(x, x, increment);
            x.abs_diff(anchor)
        });
        if gcd(differences.iter().fold(1, |product, &difference| mul_add(product, difference, 0))) != 1 {
            return differences.into_iter().map(gcd).find(|&factor| factor != 1 && factor != n);
        }
    }
    None
}

/// Merges neighbouring primes for as long as their product is at most `most`.
pub fn radices(primes: &[u64], most: u64) -> Vec<u64> {
    let mut radices: Vec<u64> = Vec::new();
    for &prime in primes {
        match radices.last_mut() {
            Some(last) if *last * prime <= most => *last *= prime,
            _ => radices.push(prime),
        }
    }
    radices
}

#[test]
fn factors_up_to_the_bound_are_found_and_larger_ones_are_left() {
    let small = [2, 2, 257, 257, 1_048_573];
    let n = Int::from(small.iter().product::<u64>()) * 16_777_259;
    assert_eq!(smooth_part(n, u64::MAX, &Control::default()), Ok((small.to_vec(), 16_777_259.into())));
}
