//! Multiples of a polynomial whose coefficients are algebraic integers, and bounds on their complex absolute values.

use super::Integral;
use super::arithmetic::scaled;
use crate::control::Control;
use crate::dense::integer::height;
use crate::domain::{Algebraic, Int, NumberField, integer};
use crate::error::Result;

/// `m′(a)`, for the field's modulus `m`. Its product with any algebraic integer has integer coefficients.
pub fn slope(field: &NumberField) -> Algebraic {
    field.element(field.modulus().iter().enumerate().skip(1).map(|(i, c)| c * i).collect(), Int::ONE)
}

/// A short multiple of `f` whose coefficients are algebraic integers, each as `d` integers.
pub fn integral_multiple(field: &NumberField, f: &[Algebraic], control: &Control) -> Result<Vec<Int>> {
    let mut numerators = Integral::new(field.degree(), f, control)?.numerators;
    // Long denominators often come from the index of `ZZ[a]` alone.
    if f.iter().any(|c| integer::bits(c.denominator()) > height(field.modulus())) {
        let other =
            Integral::new(field.degree(), &scaled(field, f, &slope(field), control)?, control)?.numerators;
        if 2 * height(&other) < height(&numerators) {
            numerators = other;
        }
    }
    // The modulus's leading coefficient times `a` is an algebraic integer.
    let used =
        (0..field.degree()).rfind(|&j| numerators[j..].iter().step_by(field.degree()).any(|n| !n.is_zero()));
    let scale = field.modulus()[field.degree()].pow(used.unwrap_or(0));
    for n in numerators.iter_mut().filter(|_| !scale.is_one()) {
        control.tick(integer::product_cost(integer::bits(n), integer::bits(&scale)))?;
        *n *= &scale;
    }
    Ok(numerators)
}

/// For each `d` integers, a bound in bits on that polynomial in `a` at every complex root of the modulus; 0 for 0.
pub fn houses(field: &NumberField, numerators: &[Int], control: &Control) -> Result<Vec<usize>> {
    let d = field.degree();
    let is_rational = numerators.chunks_exact(d).all(|c| c[1..].iter().all(Int::is_zero));
    let radius = if is_rational { 0.0 } else { root_bits(field.modulus(), control)? };
    let house = |c: &[Int]| {
        let terms = c.iter().enumerate().filter(|(_, n)| !n.is_zero());
        let longest =
            terms.clone().map(|(j, n)| integer::bits(n) + (j as f64 * radius).ceil() as usize).max();
        longest.map_or(0, |longest| longest + terms.count().next_power_of_two().ilog2() as usize)
    };
    control.tick(20 * numerators.len())?;
    Ok(numerators.chunks_exact(d).map(house).collect())
}

/// A bound, not below 0, on the binary logarithms of the roots of `m`. Fujiwara's bound may be some bits too high, and
/// each squaring of the roots (Graeffe) halves that.
pub fn root_bits(m: &[Int], control: &Control) -> Result<f64> {
    let (d, mut m) = (m.len() - 1, control.copy(m)?);
    let squarings = (d / 8).max(1).ilog2();
    for _ in 0..squarings {
        let mirrored: Vec<Int> =
            m.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect();
        let coefficient = |k: usize| {
            control.tick(d * integer::product_cost(height(&m), height(&m)))?;
            let low = &m[..=d.min(2 * k)];
            Ok(integer::sum_of_products(mirrored[2 * k + 1 - low.len()..].iter().zip(low.iter().rev())))
        };
        m = (0..=d).map(coefficient).collect::<Result<_>>()?;
    }
    let ratio = |k: usize| ((integer::bits(&m[d - k]) + 1) as f64 - integer::bits(&m[d]) as f64) / k as f64;
    Ok((1.001 + (1..=d).map(ratio).fold(-1.0, f64::max)) / f64::from(1 << squarings))
}
