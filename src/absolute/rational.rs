//! In characteristic 0, the field `L` is read off an edge of the input, or guessed modulo primes.
//!
//! In a sparse input the polynomial along a short edge has degree `s` as a rule. In a dense one it has the whole degree,
//! and factoring over so large a field would cost far more than the guess. The answer shows which modulus was taken, so
//! the edges, sections and points that are tried are always the same.

use super::guess::{Guess, guess, section};
use super::{Split, along, degree, edges, least_factor, line, simple_factors, univariate};
use crate::control::Control;
use crate::domain::integer::{self, word_gcd};
use crate::domain::{Domain, Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Stored, Vector};
use crate::sort;
use crate::thresholds::{EDGE_FIELD_DEGREE, EDGE_LENGTH, SECTIONS};

/// Square factors of a discriminant are sought up to this. The generator's modulus shows it.
const TRIAL_DIVISORS: u32 = 1 << 10;

pub(super) fn split(f: &Poly, mut bound: u64, control: &Control) -> Result<Option<Split>> {
    let mut moduli = Vec::new();
    for edge in edges(f, control)? {
        bound = word_gcd(bound, edge.length().into());
        if bound > 1 && edge.length() <= EDGE_LENGTH {
            moduli.extend(simple_factors(&along(f, &edge, control)?, control)?);
            bound = moduli.iter().fold(bound, |bound, modulus| word_gcd(bound, degree(modulus) as u64));
        }
    }
    // A field that contains `L` gives `s`, and is `L` if that is its degree.
    let least = moduli.into_iter().min_by_key(degree).filter(|modulus| degree(modulus) <= EDGE_FIELD_DEGREE);
    if let Some(modulus) = least.filter(|modulus| bound > 1 && degree(modulus) as u64 == bound) {
        let split = least_factor(f, tidied(modulus, control)?, control)?;
        bound = (degree(f) / degree(&split.factor)) as u64;
        if bound == degree(&split.modulus) as u64 {
            return Ok(Some(split));
        }
    }
    let (_, degrees) = f.monomials().bounds(control)?;
    let mut variables: Vec<usize> = (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
    sort::by_key(&mut variables, |&variable| degrees[variable]);
    for attempt in (1..).take_while(|_| bound > 1) {
        let part = match attempt <= SECTIONS && variables.len() > 2 {
            true => simple_factors(&section(f, &variables[..2], attempt, control)?, control)?
                .into_iter()
                .max_by_key(degree),
            false => Some(f.clone()),
        };
        let Some(part) = part.filter(|part| part.size() > 1) else { continue };
        if line(&part, control)?.is_some() {
            continue;
        }
        match guess(&part, bound, control)? {
            Guess::Irreducible => break,
            Guess::TooMany => {}
            Guess::Modulus(modulus) => {
                if let Some(split) = confirmed(f, modulus, control)? {
                    return Ok(Some(split));
                }
            }
        }
    }
    Ok(None)
}

/// The split of `f` into as many conjugates as the degree of `modulus`, which is known to be `s` or more.
fn confirmed(f: &Poly, modulus: Poly, control: &Control) -> Result<Option<Split>> {
    let count = degree(&modulus);
    let Some(modulus) = simple_factors(&modulus, control)?.pop().filter(|factor| degree(factor) == count)
    else {
        return Ok(None);
    };
    let split = least_factor(f, tidied(modulus, control)?, control)?;
    Ok(Some(split).filter(|split| degree(&split.factor) * count == degree(f)))
}

/// A quadratic becomes `x² − d`, where `d` is integral and no small square divides it. Any other modulus stays as it is.
fn tidied(modulus: Poly, control: &Control) -> Result<Poly> {
    if degree(&modulus) != 2 {
        return Ok(modulus);
    }
    let ring = modulus.ring();
    let AnyDomain::Number(field) = ring.coefficients() else {
        let d = discriminant(&Integers, &modulus, control)?;
        let d = &d / square_part(&d, control)?;
        return univariate(ring, &Integers, vec![-d, Int::ZERO, Int::ONE], control);
    };
    let d = ring.scalars().coordinates(field, &discriminant(field, &modulus, control)?, control)?;
    let square = square_part(&(integer::content(&[&d.numerators], control)? * &d.denominator), control)?;
    let numerators = d.numerators.iter().map(|n| -n * &d.denominator / &square).collect();
    let constant = ring.scalars().element(field, Vector::whole(numerators), control)?;
    univariate(ring, field, vec![constant, field.zero(), field.one()], control)
}

fn discriminant<D: Stored>(domain: &D, quadratic: &Poly, control: &Control) -> Result<D::Elem> {
    let (cba, product) = (quadratic.dense(domain, control)?, |a, b| price::product(domain, a, b, control));
    Ok(domain.sub(&product(&cba[1], &cba[1])?, &domain.mul(&product(&cba[0], &cba[2])?, &domain.small(4))))
}

/// A square that divides `n`, which is not 0. It is the greatest, unless large primes divide `n` both once and twice.
fn square_part(n: &Int, control: &Control) -> Result<Int> {
    let (mut rest, mut kept) = (integer::abs(n), Int::ONE);
    for divisor in [2].into_iter().chain((3..TRIAL_DIVISORS).step_by(2)) {
        let mut is_odd = false;
        while control.tick(20 + integer::bits(&rest) / 16).map(|()| (&rest % Int::from(divisor)).is_zero())? {
            (rest, is_odd) = (rest / divisor, !is_odd);
        }
        kept *= if is_odd { divisor } else { 1 };
    }
    control.tick(8 * integer::product_cost(integer::bits(&rest), integer::bits(&rest)))?;
    Ok(integer::abs(n) / if integer::exact_root(&rest, 2).is_some() { kept } else { kept * rest })
}
