//! The gcd of many integers. After the first few it seldom changes, so each further one costs a test of divisibility.

use super::{Int, abs, bits, gcd, limbs, product_cost, word_gcd};
use crate::control::Control;
use crate::error::Result;

/// The gcd of all the integers in `lists`, which is not negative.
pub fn content(lists: &[&[Int]], control: &Control) -> Result<Int> {
    // The ends of a polynomial are its shortest coefficients as a rule.
    let ends = lists.iter().flat_map(|list| list.first().into_iter().chain(list.last()));
    let Some(shortest) = ends.filter(|n| !n.is_zero()).min_by_key(|n| limbs(n).1.len()) else {
        return of_all(Int::ZERO, lists, control);
    };
    of_all(abs(shortest), lists, control)
}

fn of_all(mut divisor: Int, lists: &[&[Int]], control: &Control) -> Result<Int> {
    // Neighbours often share a factor that the ends do not.
    let ends = lists.iter().filter_map(|list| list.last());
    let mut numbers = ends.chain(lists.iter().copied().flatten());
    let mut word = loop {
        if let [word] = *limbs(&divisor).1 {
            break word;
        }
        let Some(n) = numbers.next() else { return Ok(divisor) };
        control.tick(8 * product_cost(bits(n), bits(&divisor)))?;
        divisor = match (limbs(&divisor).1, limbs(n).1) {
            ([], _) => abs(n),
            (&[low, high], &[n_low, n_high]) => pair_gcd(join(low, high), join(n_low, n_high)).into(),
            _ => match n % &divisor {
                rest if rest.is_zero() => continue,
                rest => gcd(&divisor, &rest),
            },
        };
    };
    while word > 1
        && let Some(n) = numbers.next()
    {
        let limbs = limbs(n).1;
        control.tick(10 * limbs.len())?;
        let rest = match *limbs {
            [low] => low % word,
            _ => limbs.iter().rev().fold(0, |high, &low| (join(low, high) % u128::from(word)) as u64),
        };
        word = word_gcd(word, rest);
    }
    Ok(word.into())
}

fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Euclid's algorithm, until both numbers fit a word.
fn pair_gcd(mut a: u128, mut b: u128) -> u128 {
    while a != 0 && a.max(b) >> 64 != 0 {
        (a, b) = (b % a, a);
    }
    if a == 0 { b } else { word_gcd(a as u64, b as u64).into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_plain_gcds_at_the_edges_of_words() {
        let control = &Control::default();
        let edge = || {
            let power =
                Int::ONE << [0, 1, 31, 62, 63, 64, 65, 127, 128, 192][control.random_below(10) as usize];
            (power + control.random_below(3) - 1u8) * [1, -1][control.random_below(2) as usize]
        };
        for _ in 0..3000 {
            let common = edge();
            let list = || (0..control.random_below(4)).map(|_| edge() * &common).collect::<Vec<_>>();
            let (a, b) = (list(), list());
            let expected = a.iter().chain(&b).fold(Int::ZERO, |common, n| gcd(&common, n));
            assert_eq!(content(&[&a, &b], control), Ok(expected), "{a:?} {b:?}");
        }
    }
}
