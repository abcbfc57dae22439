//! A guess at the field of the conjugates of a polynomial in characteristic 0, from its absolute factors modulo primes.
//!
//! The values of the monic conjugates at a point are the roots of a polynomial over `K`, which is a modulus of their
//! field if they are distinct. A prime can make more absolute factors and never fewer, so their number is a proved bound.

use super::{bound, degree, simple_factors, split, univariate};
use crate::control::Control;
use crate::dense;
use crate::domain::{Domain, FiniteField, Int, Integers, Zp, price};
use crate::error::Result;
use crate::modular::{Ground, Places};
use crate::ring::{AnyDomain, Poly, Ring, Scalars, Stored, collect, with_domain};
use crate::sparse::Sparse;

/// Points at which the values of the conjugates are compared, before a prime is given up.
const POINTS: u64 = 64;

pub(super) enum Guess {
    /// It is proved to be absolutely irreducible.
    Irreducible,
    /// The number of its absolute factors modulo a prime does not divide the bound.
    TooMany,
    /// It has no more conjugates than the degree of this polynomial.
    Modulus(Poly),
}

/// For `f` irreducible, and of use only if the number of its conjugates divides `bound`.
pub(super) fn guess(f: &Poly, bound: u64, control: &Control) -> Result<Guess> {
    match f.ring().coefficients() {
        AnyDomain::Number(field) => guess_over(field, f, bound, control),
        _ => guess_over(&Integers, f, bound, control),
    }
}

fn guess_over<D: Stored + Ground<Field = Zp>>(
    domain: &D,
    f: &Poly,
    bound: u64,
    control: &Control,
) -> Result<Guess> {
    let mut places = domain.places(control)?;
    // The number of factors and the point at the places so far, and what they suggest.
    let (mut shape, mut suggested) = (None, None::<Vec<D::Elem>>);
    loop {
        if let Some(factors) = absolute_factors(domain, f, &places, control)? {
            let (field, count) =
                (places.field(), factors.iter().map(|g| g.ring().extension_degree()).sum::<usize>());
            if count == 1 || !bound.is_multiple_of(count as u64) {
                return Ok(if count == 1 { Guess::Irreducible } else { Guess::TooMany });
            }
            let Some((point, mut image)) = distinct_values(field, &factors, control)? else {
                return Ok(Guess::TooMany);
            };
            if *shape.get_or_insert((count, point)) != (count, point) {
                // One of the primes is unlucky.
                (places, shape, suggested) = (domain.places(control)?, None, None);
                continue;
            }
            image.reverse();
            if let Some(mut modulus) = suggested.take() {
                let mut own = vec![0; image.len()];
                let is_reduced = places.reduce(&mut own, &modulus) && own[0] != 0;
                if is_reduced && own.iter().zip(&image).all(|(c, wanted)| *c == field.mul(wanted, &own[0])) {
                    modulus.reverse();
                    return univariate(f.ring(), domain, modulus, control).map(Guess::Modulus);
                }
            }
            places.absorb(vec![image], control)?;
            suggested = places.guess(0, &domain.one(), control)?;
        }
        places.advance(control)?;
    }
}

/// One monic absolute factor for each irreducible factor of the image of `f` at a place, unless that image loses its
/// leading term or has a repeated factor.
fn absolute_factors<D: Stored + Ground<Field = Zp>>(
    domain: &D,
    f: &Poly,
    places: &D::Places,
    control: &Control,
) -> Result<Option<Vec<Poly>>> {
    let mut residues = control.vec(0, f.size())?;
    if !places.reduce_all(&mut residues, &f.terms(domain).coefficients, control)? || residues[0] == 0 {
        return Ok(None);
    }
    let scalars = Scalars::prime_field(&places.field().characteristic(), control)?;
    let ring = Ring::from_scalars(scalars, f.ring().names().to_vec(), false)?;
    let terms = Sparse::with_coefficients(places.field(), f.monomials(), residues, control)?;
    let mut factors = simple_factors(&Poly::new(&ring, places.field(), terms, control)?, control)?;
    if factors.iter().map(degree).sum::<usize>() != degree(f) {
        return Ok(None);
    }
    for factor in &mut factors {
        if let Some(split) = split(factor, bound(factor, control)?, control)? {
            *factor = split.factor;
        }
    }
    Ok(Some(factors))
}

/// The first point at which all conjugates of `factors` have distinct values, and the polynomial with those roots.
fn distinct_values(field: &Zp, factors: &[Poly], control: &Control) -> Result<Option<(u64, Vec<u64>)>> {
    for point in 0..POINTS {
        let mut product = vec![1];
        for factor in factors {
            let value = section(factor, &[], point, control)?;
            let own = match value.ring().coefficients() {
                AnyDomain::Wide(extension) => characteristic_polynomial(extension, &value, control)?,
                _ => characteristic_polynomial(field, &value, control)?,
            };
            product = dense::mul(field, &product, &own, control)?;
        }
        if dense::gcd(field, &product, &dense::derivative(field, &product), control)?.len() == 1 {
            return Ok(Some((point, product)));
        }
    }
    Ok(None)
}

/// The polynomial over the prime field whose roots are the conjugates of a constant.
fn characteristic_polynomial<F: Stored + FiniteField>(
    field: &F,
    constant: &Poly,
    control: &Control,
) -> Result<Vec<u64>> {
    let mut root = constant.terms(field).coefficients.first().cloned().unwrap_or_else(|| field.zero());
    let roots = collect(field.degree(), control, |_| {
        control.tick(128 * field.cost())?;
        root = field.pow(&root, field.small_characteristic());
        Ok(root.clone())
    })?;
    let residue = |c| field.residue(c).ok_or_else(|| price::internal("a norm lies in the prime field"));
    dense::from_roots(field, &roots, control)?.iter().map(residue).collect()
}

/// `f` with small integers for all variables but `kept`. They are 0 at attempt 0, and their range grows from there.
pub(super) fn section(f: &Poly, kept: &[usize], attempt: u64, control: &Control) -> Result<Poly> {
    with_domain!(f.ring(), |domain| section_over(domain, f, kept, attempt, control))
}

fn section_over<D: Stored>(
    domain: &D,
    f: &Poly,
    kept: &[usize],
    attempt: u64,
    control: &Control,
) -> Result<Poly> {
    let (terms, nvars) = (f.terms(domain), f.ring().nvars());
    let values: Vec<Int> = (0..nvars as u64)
        .map(|variable| {
            let mixed = ((attempt << 16) + variable).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            Int::from((mixed >> 1).checked_rem(attempt).map_or(0, |rest| rest + 1))
                * if mixed & 1 == 0 { 1 } else { -1 }
        })
        .collect();
    let mut exponents = control.with_capacity(terms.len() * nvars)?;
    let coefficients = collect(terms.len(), control, |term| {
        control.tick(50 + 10 * nvars)?;
        let (mut row, mut value) = (terms.monomials.exponents(term), Int::ONE);
        for (variable, exponent) in
            row.iter_mut().enumerate().filter(|(variable, e)| **e > 0 && !kept.contains(variable))
        {
            let power = price::power(&Integers, &values[variable], std::mem::take(exponent).into(), control)?;
            value = price::product(&Integers, &value, &power, control)?;
        }
        exponents.extend(row);
        price::product(domain, &terms.coefficients[term], &domain.integer(&value), control)
    })?;
    Poly::new(
        f.ring(),
        domain,
        Sparse::from_exponents(domain, nvars, &exponents, coefficients, control)?,
        control,
    )
}
