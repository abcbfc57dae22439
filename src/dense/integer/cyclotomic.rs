//! Cyclotomic polynomials, and those among the factors of a polynomial.
//!
//! `Φ_m` is `±Π (1 − t^(m/d))^μ(d)` over the square-free divisors `d` of `m`, so multiplying or dividing a series by
//! it takes one pass of additions for each divisor.

use std::f64::consts::TAU;
use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use super::arithmetic::height;
use crate::control::Control;
use crate::domain::integer::low_word;
use crate::domain::primes::prime_divisors;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::thresholds::{CYCLOTOMIC_DEGREE, CYCLOTOMIC_SEARCH_DEGREE};

pub(super) fn totient(m: usize) -> usize {
    prime_divisors(m).into_iter().fold(m, |count, prime| count / prime * (prime - 1))
}

/// Multiplies or divides a series by `Φ_m`, up to its sign. `cost` is that of a sum.
fn apply<T>(series: &mut [T], m: usize, divide: bool, cost: usize, control: &Control) -> Result<()>
where
    T: for<'a> AddAssign<&'a T> + for<'a> SubAssign<&'a T>,
{
    let primes = prime_divisors(m);
    for subset in 0..1usize << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
        let shift = chosen.fold(m, |shift, (_, prime)| shift / prime);
        let is_division = divide != (subset.count_ones() % 2 == 1);
        for step in shift..series.len() {
            let i = if is_division { step } else { series.len() - 1 + shift - step };
            let (low, high) = series.split_at_mut(i);
            control.tick(cost)?;
            if is_division { high[0] += &low[i - shift] } else { high[0] -= &low[i - shift] }
        }
    }
    Ok(())
}

/// The same over the integers, with the sign.
fn apply_exactly(series: &mut [Int], m: usize, divide: bool, control: &Control) -> Result<()> {
    apply(series, m, divide, 20 + height(series) / 64, control)?;
    if m == 1 {
        series.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }
    Ok(())
}

/// `Φ_m`.
pub(super) fn polynomial(m: usize, control: &Control) -> Result<Vec<Int>> {
    let mut series = control.vec(Int::ZERO, totient(m) + 1)?;
    series[0] = Int::ONE;
    apply_exactly(&mut series, m, false, control)?;
    Ok(series)
}

/// Whether `f` is monic and reads the same in both directions up to sign, as a product of cyclotomic polynomials does.
pub(super) fn is_reciprocal(f: &[Int]) -> bool {
    let is_mirrored = |(a, b): (&Int, &Int)| integer::limbs(a).1 == integer::limbs(b).1;
    f[f.len() - 1].is_one() && f.iter().zip(f.iter().rev()).all(is_mirrored)
}

/// Whether `f` shows a sign of cyclotomic factors, or is so long that the search costs little beside factoring.
pub(super) fn is_worth_seeking(f: &[Int], control: &Control) -> Result<bool> {
    control.tick(5 * f.len())?;
    let may_vanish = |x| f.iter().fold(Wrapping(0), |sum, c| sum * Wrapping(x) + low_word(c)).0 == 0;
    let shows_sign = || is_reciprocal(f) || may_vanish(1) || may_vanish(u64::MAX);
    Ok(f.len() > CYCLOTOMIC_SEARCH_DEGREE || f.len() > CYCLOTOMIC_DEGREE && shows_sign())
}

/// A polynomial in floating point, for finding the roots of unity at which it may vanish.
struct Approximation {
    coefficients: Vec<f64>,
    /// The terms of the polynomial or of its product with `1 − t`, if either has few.
    terms: Option<Vec<(usize, f64)>>,
    /// Values below this may be rounding errors.
    noise: f64,
}

impl Approximation {
    fn new(f: &[Int], control: &Control) -> Result<Self> {
        control.tick(40 * f.len())?;
        let (mut coefficients, exponent) = (control.with_capacity(f.len())?, -(height(f) as isize));
        coefficients.extend(f.iter().map(|c| integer::scaled(c, exponent)));
        let at = |i: usize| coefficients.get(i).copied().unwrap_or(0.0);
        let terms = [0.0, 1.0].into_iter().find_map(|shifted| {
            let terms = (0..=f.len()).map(|i| (i, at(i) - shifted * at(i.wrapping_sub(1))));
            let few: Vec<_> = terms.filter(|term| term.1 != 0.0).take(f.len() / 16).collect();
            (few.len() < f.len() / 16).then_some(few)
        });
        let noise = 16.0 * f64::EPSILON * f.len() as f64 * coefficients.iter().map(|c| c.abs()).sum::<f64>();
        Ok(Self { coefficients, terms, noise })
    }

    fn may_vanish(&self, m: usize, control: &Control) -> Result<bool> {
        // Far from 1, where a polynomial with positive coefficients or many roots of unity is often small.
        let turns = (m / 3..).find(|&turns| integer::word_gcd(turns as u64, m as u64) == 1).unwrap_or(1);
        let root = |power: usize| (TAU * (power * turns % m) as f64 / m as f64).sin_cos();
        let (imaginary, real) = if let Some(terms) = &self.terms {
            control.tick(50 + 30 * terms.len())?;
            terms
                .iter()
                .map(|&(i, c)| (root(i), c))
                .fold((0.0, 0.0), |(y, x), ((sin, cos), c)| (y + c * sin, x + c * cos))
        } else {
            control.tick(50 + 2 * self.coefficients.len())?;
            let (sin, cos) = root(1);
            self.coefficients
                .iter()
                .rev()
                .fold((0.0, 0.0), |(y, x), c| (x * sin + y * cos, x * cos - y * sin + c))
        };
        Ok(real.abs() + imaginary.abs() <= self.noise)
    }
}

/// Cyclotomic factors of a square-free `f`, and the cofactor. Floating point proposes them and division proves them.
pub(super) fn extract(f: &[Int], control: &Control) -> Result<(Vec<Vec<Int>>, Vec<Int>)> {
    let approximation = Approximation::new(f, control)?;
    let (mut factors, mut rest) = (Vec::new(), control.copy(f)?);
    // `m < 6·φ(m)` for every `m` below 2·10^8.
    for m in 1..6 * f.len() {
        if m >= 6 * (rest.len() - 1) {
            break;
        }
        control.tick(50 + m.isqrt())?;
        let degree = totient(m);
        if degree < rest.len() && approximation.may_vanish(m, control)? {
            // Long coefficients may cancel so far that every root of unity passes.
            let mut words = control.with_capacity(rest.len())?;
            words.extend(rest.iter().map(low_word));
            apply(&mut words, m, true, 1, control)?;
            if words[rest.len() - degree..].iter().any(|word| word.0 != 0) {
                continue;
            }
            let mut quotient = control.copy(&rest)?;
            apply_exactly(&mut quotient, m, true, control)?;
            if quotient.drain(rest.len() - degree..).all(|c| c.is_zero()) {
                rest = quotient;
                control.push(&mut factors, polynomial(m, control)?)?;
            }
        }
    }
    Ok((factors, rest))
}
