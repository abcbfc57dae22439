//! A fraction from its residue, by Monagan's rule of the maximal quotient.
//!
//! Each row of Euclid's algorithm on the modulus `m` and the residue is a candidate `n/d`, and the quotient `q` that
//! follows it has `m/(q + 2) < |n|·d ≤ m/q`. So the greatest quotient marks the smallest fraction, whatever the
//! balance of its two sizes. Quadratic in the length of `m`.

use super::{Int, abs, bits, div_rem, gcd, is_negative, modulo, product_cost};
use crate::control::Control;
use crate::error::Result;

/// The fraction `n/d` in lowest terms, with `d > 0`, that is `residue` modulo a positive `modulus` and marked by the
/// greatest quotient, provided that `|n|·d·2^slack_bits < modulus`.
pub fn rational_reconstruction(
    residue: &Int,
    modulus: &Int,
    slack_bits: usize,
    control: &Control,
) -> Result<Option<(Int, Int)>> {
    let size = bits(modulus);
    control.tick(product_cost(bits(residue), size) + 4 * size)?;
    let residue = modulo(residue, modulus);
    if residue.is_zero() {
        return Ok(Some((Int::ZERO, Int::ONE)));
    }
    if slack_bits >= size {
        return Ok(None);
    }
    let (n, d) = match (u128::try_from(modulus), u128::try_from(&residue)) {
        (Ok(modulus), Ok(residue)) => smallest_in_words(residue, modulus),
        _ => smallest(residue, modulus, slack_bits, control)?,
    };
    let fits = !n.is_zero() && (abs(&n) * &d) << slack_bits < *modulus && gcd(&n, &d).is_one();
    Ok(fits.then_some((n, d)))
}

fn smallest_in_words(residue: u128, modulus: u128) -> (Int, Int) {
    // The cofactors alternate in sign, so their magnitudes add.
    let (mut r, mut t, mut negative) = ([modulus, residue], [0u128, 1], false);
    let (mut greatest, mut best) = (0, (false, 0, 1));
    while r[1] != 0 && r[0] > greatest {
        let quotient = r[0] / r[1];
        if quotient > greatest {
            (greatest, best) = (quotient, (negative, r[1], t[1]));
        }
        (r, t, negative) = ([r[1], r[0] - quotient * r[1]], [t[1], t[0] + quotient * t[1]], !negative);
    }
    (if best.0 { -Int::from(best.1) } else { best.1.into() }, best.2.into())
}

/// Gives `0/1` if no quotient comes near `2^slack_bits`.
fn smallest(residue: Int, modulus: &Int, slack_bits: usize, control: &Control) -> Result<(Int, Int)> {
    let size = bits(modulus);
    let (mut r, mut t) = ([modulus.clone(), residue], [Int::ZERO, Int::ONE]);
    let (mut greatest, mut best) = (((Int::ONE << slack_bits) - 2u8).max(Int::ZERO), (Int::ZERO, Int::ONE));
    while !r[1].is_zero() && r[0] > greatest {
        control.tick(400 + size / 8)?;
        if let Some(matrix) = lehmer(&r, i64::try_from(&greatest).unwrap_or(i64::MAX)) {
            let apply = |v: &[Int; 2]| matrix.map(|[a, b]| &v[0] * a + &v[1] * b);
            (r, t) = (apply(&r), apply(&t));
            continue;
        }
        control.tick(2 * product_cost(bits(&r[0]) - bits(&r[1]), size))?;
        let (quotient, remainder) = div_rem(&r[0], &r[1]);
        t[0] -= &quotient * &t[1];
        if quotient > greatest {
            (greatest, best) =
                (quotient, (if is_negative(&t[1]) { -&r[1] } else { r[1].clone() }, abs(&t[1])));
        }
        r[0] = remainder;
        r.swap(0, 1);
        t.swap(0, 1);
    }
    Ok(best)
}

/// The steps of Euclid's algorithm that the leading words decide, up to the first quotient above `greatest`.
fn lehmer(r: &[Int; 2], greatest: i64) -> Option<[[i64; 2]; 2]> {
    let shift = bits(&r[0]).saturating_sub(61);
    let (mut u, mut v) = (i64::try_from(&r[0] >> shift).ok()?, i64::try_from(&r[1] >> shift).ok()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        if quotient > greatest || quotient != (u + b) / (v + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use super::super::{from_limbs, inverse_mod};
    use super::*;

    #[test]
    fn fractions_of_any_balance_come_back_if_the_slack_allows() {
        let control = Control::default();
        let random = |size: usize| {
            let limbs: Vec<u64> = (0..20).map(|_| control.random() | 1 << 63).collect();
            from_limbs(false, &limbs) >> (20 * 64 - size)
        };
        for size in [61, 127, 521, 1279] {
            let modulus = (Int::ONE << size) - 1u8;
            for top in (1..size - 25).step_by(7) {
                let (n, d) = (random(top) * [1, -1][top % 2], random(size - 25 - top));
                let (n, d) = (&n / gcd(&n, &d), &d / gcd(&n, &d));
                let residue = &n * inverse_mod(&d, &modulus).unwrap();
                let beyond = size + 2 - bits(&n) - bits(&d);
                assert_eq!(rational_reconstruction(&residue, &modulus, beyond, &control), Ok(None));
                assert_eq!(rational_reconstruction(&residue, &modulus, 20, &control), Ok(Some((n, d))));
            }
            assert_eq!(rational_reconstruction(&random(size - 1), &modulus, 30, &control), Ok(None));
        }
    }
}
