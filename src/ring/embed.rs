//! The images of coefficients in another domain.

use std::borrow::Cow;

use super::stored::Terms;
use super::{AnyDomain, Extension, Fraction, Poly, Ring, Stored, clear_denominators, with_domain};
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, Integers, integer, price};
use crate::error::{Error, ErrorKind, Result};
use crate::sparse::Sparse;

/// The images in `ring` of the stored coefficients of `f`, over a denominator that is 1 except over `QQ`. They must lie in
/// the field of the first generators, as far as both rings have the same ones.
pub fn coefficients<D: Stored>(
    f: &Poly,
    ring: &Ring,
    domain: &D,
    control: &Control,
) -> Result<(Vec<D::Elem>, Int)> {
    if f.ring().constant_domain() == ring.constant_domain() {
        let mut copies = control.with_capacity(f.size())?;
        price::extend(&mut copies, &f.terms(domain).coefficients, control)?;
        return Ok((copies, f.denominator().clone()));
    }
    let shared = f.ring().scalars().shared_degree(ring.scalars());
    let terms = match (f.ring().coefficients(), ring.coefficients()) {
        (AnyDomain::Wide(from), AnyDomain::Wide(to)) if shared > 1 => {
            in_tower(f, ring, [from, to], shared, control)?
        }
        (AnyDomain::Number(from), AnyDomain::Number(to)) if shared > 1 => {
            in_tower(f, ring, [from, to], shared, control)?
        }
        (_, target) => {
            let (numerators, denominator) = prime_coefficients(f, control)?;
            return Ok(match target {
                AnyDomain::Rationals => (fractions_in(domain, &numerators, &Int::ONE, control)?, denominator),
                _ => (fractions_in(domain, &numerators, &denominator, control)?, Int::ONE),
            });
        }
    };
    Ok((D::unwrap(terms).expect("the domain is that of the ring").coefficients, Int::ONE))
}

/// `f` in a ring that has the same names.
pub fn poly(f: &Poly, ring: &Ring, control: &Control) -> Result<Poly> {
    with_domain!(ring, |domain| {
        let (images, denominator) = coefficients(f, ring, domain, control)?;
        let terms = Sparse::with_coefficients(domain, f.monomials(), images, control)?;
        Poly::from_parts(ring, domain, terms, denominator, f.shifts(), control)
    })
}

fn in_tower<F: Extension>(
    f: &Poly,
    ring: &Ring,
    [from, to]: [&F; 2],
    shared: usize,
    control: &Control,
) -> Result<Terms> {
    let coefficients = collect(f.size(), control, |term| {
        control.tick(from.cost() + to.cost())?;
        let mut vector = f.ring().scalars().coordinates(from, &f.terms(from).coefficients[term], control)?;
        if vector.numerators.iter().skip(shared).any(|n| !n.is_zero()) {
            return Err(no_image());
        }
        vector.numerators.truncate(shared);
        ring.scalars().element(to, vector, control)
    })?;
    Ok(F::wrap(Sparse { monomials: f.monomials().try_clone(control)?, coefficients }))
}

fn no_image() -> Error {
    Error::new(ErrorKind::NotExact, "a coefficient that involves the generator has no image")
}

/// The images of `numerators / denominator`, where no prime of the denominator divides all numerators.
pub fn fractions_in<D: Domain>(
    domain: &D,
    numerators: &[Int],
    denominator: &Int,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let inverse = domain.divide(&domain.one(), &domain.integer(denominator));
    let inverse = inverse
        .ok_or_else(|| Error::new(ErrorKind::NotExact, "a denominator has no inverse in the domain"))?;
    collect(numerators.len(), control, |term| {
        control.tick(2 * domain.cost() + 20 * integer::limbs(&numerators[term]).1.len())?;
        let image = domain.integer(&numerators[term]);
        if denominator.is_one() { Ok(image) } else { Ok(domain.mul(&image, &inverse)) }
    })
}

/// The coefficients of `f` as integers over one denominator, unless one lies outside the prime ring.
fn prime_coefficients<'a>(f: &'a Poly, control: &Control) -> Result<(Cow<'a, [Int]>, Int)> {
    let first = |coordinates: &[Int]| {
        control.tick(20 * coordinates.len())?;
        match coordinates {
            [first, others @ ..] if others.iter().all(Int::is_zero) => {
                control.tick(integer::bits(first) / 32).map(|()| first.clone())
            }
            _ => Err(no_image()),
        }
    };
    let (numerators, denominator) = match f.ring().coefficients() {
        AnyDomain::Integers | AnyDomain::Rationals => {
            return Ok((Cow::Borrowed(&f.terms(&Integers).coefficients), f.denominator().clone()));
        }
        AnyDomain::Word(field) => {
            (collect(f.size(), control, |term| first(&[f.terms(field).coefficients[term].into()]))?, Int::ONE)
        }
        AnyDomain::Wide(field) => (
            collect(f.size(), control, |term| first(&field.coordinates(&f.terms(field).coefficients[term])))?,
            Int::ONE,
        ),
        AnyDomain::Number(field) => {
            let fractions = collect(f.size(), control, |term| {
                let c = &f.terms(field).coefficients[term];
                Ok(Fraction { numerator: first(c.numerators())?, denominator: c.denominator().clone() })
            })?;
            clear_denominators(fractions, control)?
        }
    };
    Ok((Cow::Owned(numerators), denominator))
}

/// The items for `0..len`.
#[inline]
pub fn collect<T>(len: usize, control: &Control, mut item: impl FnMut(usize) -> Result<T>) -> Result<Vec<T>> {
    let mut items = control.with_capacity(len)?;
    for index in 0..len {
        items.push(item(index)?);
    }
    Ok(items)
}
