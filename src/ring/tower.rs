//! Fields with several generators, each a root of a polynomial over the field of those before it.
//!
//! The engine sees one generator, a primitive element θ. The caller sees coordinates in the products of powers of its
//! own generators, with the exponent of the first running fastest. Two matrices lead from one basis to the other.

use std::sync::Arc;

use super::coefficients::{Bases, check_degree};
use super::vectors::{Matrix, Vector};
use super::{AnyDomain, Poly, Ring, Scalars, Stored};
use crate::control::Control;
use crate::domain::{Field, FiniteField, Int, Integers, NumberField, Wide, integer, price};
use crate::error::Result;
use crate::limits;

/// A field that is stored by coordinates in the powers of one element.
pub trait Extension: Stored + Field {
    fn vector(&self, a: &Self::Elem) -> Vector;
    /// The numerators of a residue may be any integers, and its denominator is 1.
    fn with_vector(&self, vector: Vector) -> Self::Elem;
}

impl Extension for NumberField {
    fn vector(&self, a: &Self::Elem) -> Vector {
        Vector { numerators: a.numerators().to_vec(), denominator: a.denominator().clone() }
    }

    fn with_vector(&self, vector: Vector) -> Self::Elem {
        self.element(vector.numerators, vector.denominator)
    }
}

impl Extension for Wide {
    fn vector(&self, a: &Self::Elem) -> Vector {
        Vector::whole(self.coordinates(a))
    }

    fn with_vector(&self, Vector { mut numerators, .. }: Vector) -> Self::Elem {
        let p = self.characteristic();
        numerators.iter_mut().for_each(|n| *n = integer::modulo(n, &p));
        self.with_coordinates(&numerators)
    }
}

impl Scalars {
    /// The caller's coordinates of `a`.
    pub fn coordinates<F: Extension>(&self, field: &F, a: &F::Elem, control: &Control) -> Result<Vector> {
        match &self.bases {
            Some(bases) => bases.outward.combine(&field.vector(a), &self.characteristic(), control),
            None => Ok(field.vector(a)),
        }
    }

    /// The element that has these of the caller's coordinates.
    pub fn element<F: Extension>(&self, field: &F, vector: Vector, control: &Control) -> Result<F::Elem> {
        Ok(field.with_vector(match &self.bases {
            Some(bases) => bases.inward.combine(&vector, &self.characteristic(), control)?,
            None => vector,
        }))
    }

    pub fn generator<F: Extension>(&self, field: &F, index: usize, control: &Control) -> Result<F::Elem> {
        self.element(field, self.generators[index].value.clone(), control)
    }

    /// Fails if an extension of this degree would be past the limits.
    pub fn check_step(&self, degree: usize) -> Result<()> {
        match self.generators.is_empty() || degree == 1 {
            true => check_degree(degree),
            false => limits::check(
                "the degree of a tower",
                self.degree() as u128 * degree as u128,
                limits::TOWER_DEGREE as u128,
            ),
        }
    }

    /// The extension by a root of `modulus`, which is irreducible, is over these scalars and has one variable.
    pub fn adjoin(&self, name: &str, modulus: &Poly, control: &Control) -> Result<Self> {
        let relation = self.relation(modulus, control)?;
        let mut scalars = self.with_generator(name, &relation, control)?;
        let degree = relation.len() / self.degree() - 1;
        self.check_step(degree)?;
        match &self.coefficients {
            _ if self.generators.is_empty() => scalars.coefficients = self.quotient(&relation),
            AnyDomain::Wide(field) if degree > 1 => self.stack(field, modulus, &mut scalars, control)?,
            AnyDomain::Number(field) if degree > 1 => self.stack(field, modulus, &mut scalars, control)?,
            _ => {}
        }
        Ok(scalars)
    }

    /// How `modulus` would be spelled as that of a new generator.
    pub fn spelled(&self, name: &str, modulus: &Poly, control: &Control) -> Result<String> {
        let mut scalars = self.with_generator(name, &self.relation(modulus, control)?, control)?;
        Ok(scalars.generators.swap_remove(self.generators.len()).relation)
    }

    /// The coordinates of the coefficients of `modulus`, made monic, one after another and without their denominator.
    fn relation(&self, modulus: &Poly, control: &Control) -> Result<Vec<Int>> {
        let flattened = match &self.coefficients {
            AnyDomain::Wide(field) => self.flattened(field, &monic(field, modulus, control)?, control)?,
            AnyDomain::Number(field) => self.flattened(field, &monic(field, modulus, control)?, control)?,
            _ => return self.normalized(&modulus.prime_coefficients(control)?, control),
        };
        Ok(flattened.numerators)
    }

    fn flattened<F: Extension>(&self, field: &F, f: &[F::Elem], control: &Control) -> Result<Vector> {
        let parts: Result<Vec<_>> = f.iter().map(|c| self.coordinates(field, c, control)).collect();
        Vector::joined(&parts?, self.degree(), control)
    }

    /// Gives `scalars` the arithmetic of `field` modulo `modulus`, by a primitive element.
    fn stack<F: Extension>(
        &self,
        field: &F,
        modulus: &Poly,
        scalars: &mut Self,
        control: &Control,
    ) -> Result<()> {
        let modulus = monic(field, modulus, control)?;
        let (below, degree, p) = (self.degree(), modulus.len() - 1, self.characteristic());
        let flattened = |f: &[F::Elem]| self.flattened(field, f, control);
        // Some sum of the new root and an element of the field is primitive, even if the field is tiny.
        for attempt in 0u64.. {
            let shift = field.with_vector(shift(attempt, &p, below));
            let mut power = vec![field.zero(); degree];
            power[0] = field.one();
            let mut rows = Vec::new();
            for _ in 0..below * degree {
                rows.push(flattened(&power)?);
                power = times_sum(field, &power, &shift, &modulus, control)?;
            }
            if let Some(inward) = Matrix::inverse(&rows, &p, control)? {
                let Vector { mut numerators, denominator } =
                    inward.combine(&flattened(&power)?, &p, control)?;
                numerators.push(-denominator);
                scalars.coefficients = self.quotient(&self.normalized(&numerators, control)?);
                scalars.bases = Some(Arc::new(Bases { outward: Matrix::new(&rows, control)?, inward }));
                break;
            }
        }
        Ok(())
    }
}

fn monic<F: Extension>(field: &F, f: &Poly, control: &Control) -> Result<Vec<F::Elem>> {
    let f = f.dense(field, control)?;
    let inverse = price::inverse(field, &f[f.len() - 1], control)?.expect("a leading coefficient is not 0");
    f.iter().map(|c| price::product(field, c, &inverse, control)).collect()
}

/// The element without a constant term whose coordinates are the digits of `attempt` in base `p`.
fn shift(mut attempt: u64, p: &Int, degree: usize) -> Vector {
    let base = u64::try_from(p).ok().filter(|&p| p > 0).unwrap_or(u64::MAX);
    let digits = (1..degree).map(|_| {
        let digit = attempt % base;
        attempt /= base;
        digit.into()
    });
    Vector::whole([Int::ZERO].into_iter().chain(digits).collect())
}

/// `f·(x + shift)` modulo a monic polynomial.
fn times_sum<F: Field>(
    field: &F,
    f: &[F::Elem],
    shift: &F::Elem,
    modulus: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let entry = |i: usize| {
        let own = price::product(field, &f[i], shift, control)?;
        let own = field.sub(&own, &price::product(field, &f[f.len() - 1], &modulus[i], control)?);
        Ok(if i > 0 { field.add(&own, &f[i - 1]) } else { own })
    };
    (0..f.len()).map(entry).collect()
}

impl Poly {
    /// The generator with this index, which `ring` has.
    pub(crate) fn generator(ring: &Ring, index: usize, control: &Control) -> Result<Self> {
        match ring.coefficients() {
            AnyDomain::Number(field) => {
                Ok(Self::constant(ring, field, ring.scalars().generator(field, index, control)?))
            }
            AnyDomain::Wide(field) => {
                Ok(Self::constant(ring, field, ring.scalars().generator(field, index, control)?))
            }
            _ => Err(price::internal("a domain with a generator is an extension")),
        }
    }

    /// The coefficients of a polynomial in one variable, whichever that is, constant first.
    pub(crate) fn dense<D: Stored>(&self, domain: &D, control: &Control) -> Result<Vec<D::Elem>> {
        let f = self.terms(domain);
        let power = |term| f.monomials.exponents(term).into_iter().max().unwrap_or(0) as usize;
        let degree = if f.is_empty() { 0 } else { power(0) };
        check_degree(degree)?;
        let mut dense = control.vec(domain.zero(), degree + 1)?;
        for (term, c) in f.coefficients.iter().enumerate() {
            control.tick(50 + f.nvars())?;
            dense[power(term)] = c.clone();
        }
        Ok(dense)
    }

    /// The numerators or the residues of a polynomial in one variable over a prime field, constant first.
    pub(crate) fn prime_coefficients(&self, control: &Control) -> Result<Vec<Int>> {
        Ok(match self.ring().coefficients() {
            AnyDomain::Word(field) => self.dense(field, control)?.into_iter().map(Int::from).collect(),
            AnyDomain::Wide(field) => {
                self.dense(field, control)?.iter().map(|c| field.coordinates(c).swap_remove(0)).collect()
            }
            _ => self.dense(&Integers, control)?,
        })
    }
}
