//! Most roots of a polynomial over a field whose `q − 1` is a small number times a power of two, by tangent Graeffe
//! transforms (Grenet, van der Hoeven and Lecerf).
//!
//! Each transform squares the roots, until they are among a few times as many roots of unity as the degree, which are
//! all tried. A tangent polynomial carried along tells the original root behind each simple one. That costs `4 log q`
//! products of half the degree, with no division and no gcd.

use crate::control::Control;
use crate::dense::arithmetic::{differentiate, reversed, scale, sub_from};
use crate::dense::multiply::mul_window;
use crate::dense::points::{evaluate_many, taylor_shift};
use crate::domain::{Field, FiniteField, Int};
use crate::error::Result;
use crate::thresholds::{CHIRP_LENGTH, GRAEFFE_DEGREE, GRAEFFE_POINTS, for_cost};

/// Distinct simple roots of `monic`: as a rule most of those in the field, but none where the method does not pay.
pub(super) fn most_roots<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let (degree, units) = (monic.len() as u64 - 1, field.small_order() - 1);
    let mut count = units >> units.trailing_zeros();
    if degree < GRAEFFE_DEGREE || units == u64::MAX - 1 || count > GRAEFFE_POINTS * (degree + 16) {
        return Ok(Vec::new());
    }
    let chirps = monic.len() > for_cost(CHIRP_LENGTH, field.cost());
    while count < units && count < if chirps { 4 * degree } else { 12 * (degree + 16) } {
        count *= 2;
    }
    let shift = field.random(control);
    let mut a = control.copy(monic)?;
    taylor_shift(field, &mut a, &shift, control)?;
    let mut tangent = differentiate(field, &a, control)?;
    control.resize(&mut tangent, a.len(), field.zero())?;
    let mut scratch = control.vec(field.zero(), 3 * a.len())?;
    for _ in 0..(units / count).ilog2() {
        transform(field, &mut a, &mut tangent, &mut scratch, control)?;
    }
    let points =
        powers(field, &root_of_unity(field, count, units / count, control), count as usize, control)?;
    let slope = differentiate(field, &a, control)?;
    let chirp = chirps.then(|| Chirp::new(field, &points, a.len(), control)).transpose()?;
    let values = match &chirp {
        Some(chirp) => chirp.values(field, &a, control)?,
        None => evaluate_many(field, &a, &points, control)?,
    };
    let mut zeros = control.with_capacity(a.len())?;
    zeros.extend((0..points.len()).filter(|&i| field.is_zero(&values[i])));
    let pick = |values: &[F::Elem]| -> Vec<F::Elem> { zeros.iter().map(|&i| values[i].clone()).collect() };
    let images = pick(&points);
    let at_zeros = |a: &[F::Elem]| match &chirp {
        Some(chirp) => Ok(pick(&chirp.values(field, a, control)?)),
        None => evaluate_many(field, a, &images, control),
    };
    // A simple root β of `a` comes from the root β·a′(β)/tangent(β).
    let (mut roots, mut tangents) = (at_zeros(&slope)?, at_zeros(&tangent)?);
    field.mul_each(&mut roots, &images);
    let mut slopes = roots.iter();
    tangents.retain(|_| slopes.next().is_some_and(|slope| !field.is_zero(slope)));
    roots.retain(|slope| !field.is_zero(slope));
    field.invert_each(&mut tangents);
    field.mul_each(&mut roots, &tangents);
    roots.iter_mut().for_each(|root| *root = field.add(root, &shift));
    Ok(roots)
}

/// With even and odd parts, `a ← aₑ² − t·aₒ²` and `b ← aₑ·bₑ − t·aₒ·bₒ`.
fn transform<F: Field>(
    field: &F,
    a: &mut [F::Elem],
    b: &mut [F::Elem],
    scratch: &mut [F::Elem],
    control: &Control,
) -> Result<()> {
    let (len, half) = (a.len(), a.len().div_ceil(2));
    let (parts, odd_product) = scratch.split_at_mut(2 * len + 1);
    let (a_parts, b_parts) = parts[..2 * len].split_at_mut(len);
    for (parts, whole) in [(&mut *a_parts, &*a), (&mut *b_parts, &*b)] {
        let (even, odd) = parts.split_at_mut(half);
        even[half - 1].clone_from(&whole[2 * half - 2]);
        for ((even, odd), pair) in even.iter_mut().zip(odd).zip(whole.chunks_exact(2)) {
            (*even, *odd) = (pair[0].clone(), pair[1].clone());
        }
    }
    for (whole, parts) in [(a, &*a_parts), (b, &*b_parts)] {
        mul_window(field, whole, 0, &a_parts[..half], &parts[..half], control)?;
        mul_window(field, odd_product, 0, &a_parts[half..], &parts[half..], control)?;
        sub_from(field, &mut whole[1..], odd_product, control)?;
    }
    Ok(())
}

/// An element of this `order`, where `order·cofactor = q − 1`.
pub(super) fn root_of_unity<F: FiniteField>(
    field: &F,
    order: u64,
    cofactor: impl Into<Int>,
    control: &Control,
) -> F::Elem {
    let (mut primes, mut rest, mut divisor, cofactor) = (Vec::new(), order, 2, cofactor.into());
    while divisor * divisor <= rest {
        primes.extend(rest.is_multiple_of(divisor).then_some(divisor));
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
        }
        divisor += 1;
    }
    primes.extend((rest > 1).then_some(rest));
    loop {
        let base = field.random_nonzero(control);
        let candidate = field.pow_big(&base, &cofactor);
        if primes.iter().all(|prime| !field.is_one(&field.pow(&candidate, order / prime))) {
            return candidate;
        }
    }
}

/// The first `len` powers of `ratio`.
fn powers<F: Field>(field: &F, ratio: &F::Elem, len: usize, control: &Control) -> Result<Vec<F::Elem>> {
    let mut powers = control.with_capacity(len)?;
    powers.push(field.one());
    while powers.len() < len {
        let known = powers.len();
        let next = field.mul(&powers[known - 1], ratio);
        powers.extend_from_within(..known.min(len - known));
        scale(field, &mut powers[known..], &next, control)?;
    }
    Ok(powers)
}

/// Evaluation at all powers of a root of unity `ω` as one product, by `ij = C(i + j, 2) − C(i, 2) − C(j, 2)` (Bluestein).
struct Chirp<E> {
    /// `ω^C(k, 2)`.
    rising: Vec<E>,
    /// `ω^−C(j, 2)`, from the last `j` down.
    falling: Vec<E>,
}

impl<E: Clone> Chirp<E> {
    /// For polynomials of up to `len` coefficients.
    fn new<F: Field<Elem = E>>(field: &F, points: &[E], len: usize, control: &Control) -> Result<Self> {
        let order = points.len();
        let (mut rising, mut falling) = (control.with_capacity(order + len)?, control.with_capacity(len)?);
        let mut exponent = 0;
        for k in 0..order + len - 1 {
            control.tick(4 * field.cost())?;
            rising.push(points[exponent].clone());
            falling.extend((k < len).then(|| points[(order - exponent) % order].clone()));
            exponent = (exponent + k) % order;
        }
        falling.reverse();
        Ok(Self { rising, falling })
    }

    /// The values of `a`, each times a factor that is not zero and depends on the point alone.
    fn values<F: Field<Elem = E>>(&self, field: &F, a: &[E], control: &Control) -> Result<Vec<E>> {
        let mut weighted = reversed(a, a.len(), control)?;
        field.mul_each(&mut weighted, &self.falling[self.falling.len() - a.len()..]);
        let mut values = control.vec(field.zero(), self.rising.len() + 1 - self.falling.len())?;
        mul_window(field, &mut values, a.len().saturating_sub(1), &weighted, &self.rising, control)?;
        Ok(values)
    }
}
