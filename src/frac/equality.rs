//! Equality and hashing, which depend on the value alone and expand nothing.
//!
//! Bases are normalized, so the unit and the shifts of a fraction are those of its value. So are the degrees and the
//! values of the products above and below.

use std::hash::{Hash, Hasher};

use super::{Frac, Power, coprime, denominator, numerator};
use crate::control::Control;
use crate::domain::{Domain, Field, Integers, Zp};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Stored};

/// The total degree up to which a value in a number field, which grows with it, is part of a hash.
const HASHED_DEGREE: u64 = 256;
/// The prime modulo which values over the integers are hashed.
const PRIME: u64 = (1 << 61) - 1;

impl Frac {
    /// Whether the values are equal. It may take gcds.
    pub(crate) fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        let (a, b) = (&*self.0, &*other.0);
        if a.ring != b.ring || a.unit != b.unit || a.shifts != b.shifts {
            return Ok(false);
        }
        let sides = [(&a.below, &b.below), (&a.above, &b.above)];
        if sides.iter().any(|(a, b)| degrees(self, a) != degrees(self, b)) {
            return Ok(false);
        }
        for (a, b) in sides {
            if !are_equal(a, b, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn are_equal(a: &[Power], b: &[Power], control: &Control) -> Result<bool> {
    let (mut above, mut others) = (control.copy(a)?, control.copy(b)?);
    coprime::cancel_equal(&mut above, &mut others, control)?;
    let mut below = others
        .into_iter()
        .try_fold(Vec::new(), |below, power| coprime::multiply(below, vec![power], control))?;
    coprime::cancel(&mut above, &mut below, control)?;
    Ok(above.is_empty() && below.is_empty())
}

/// The degree of a product in each variable.
fn degrees(f: &Frac, powers: &[Power]) -> Vec<u64> {
    let degree = |variable: usize| {
        let each = powers.iter().map(|(base, k)| u64::from(base.degrees()[variable]) * u64::from(*k));
        each.fold(0, u64::saturating_add)
    };
    (0..f.ring().arity()).map(degree).collect()
}

/// Compares without a limit and cannot be stopped.
impl PartialEq for Frac {
    fn eq(&self, other: &Self) -> bool {
        let control = &Control::default();
        // Past the limits of a gcd, the polynomials may still be short.
        let expanded = |f| Ok::<_, crate::Error>((numerator(f, control)?, denominator(f, control)?));
        self.equals(other, control)
            .unwrap_or_else(|_| expanded(self).is_ok_and(|own| expanded(other) == Ok(own)))
    }
}

impl Eq for Frac {}

impl Hash for Frac {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ring(), &self.0.unit, &self.0.shifts).hash(state);
        for powers in [&self.0.above, &self.0.below] {
            let degrees = degrees(self, powers);
            degrees.hash(state);
            match self.ring().coefficients() {
                AnyDomain::Integers | AnyDomain::Rationals => {
                    let field = &Zp::new(PRIME);
                    value(&Integers, field, powers, |n| field.integer(n)).hash(state)
                }
                AnyDomain::Word(field) => value(field, field, powers, Clone::clone).hash(state),
                AnyDomain::Wide(field) => value(field, field, powers, Clone::clone).hash(state),
                AnyDomain::Number(_) if degrees.into_iter().fold(0, u64::saturating_add) > HASHED_DEGREE => {}
                AnyDomain::Number(field) => value(field, field, powers, Clone::clone).hash(state),
            }
        }
    }
}

/// The value of a product at a fixed point of `field`, into which `image` maps its coefficients.
fn value<D: Stored, F: Field>(
    domain: &D,
    field: &F,
    powers: &[Power],
    image: impl Fn(&D::Elem) -> F::Elem,
) -> F::Elem {
    let of_poly = |f: &Poly| {
        let (terms, mut exponents) = (f.terms(domain), vec![0; f.ring().arity()]);
        terms.monomials.iter().zip(&terms.coefficients).fold(field.zero(), |sum, (monomial, coefficient)| {
            terms.layout().unpack(monomial, &mut exponents);
            let occurring = (0..).zip(&exponents).filter(|&(_, &exponent)| exponent > 0);
            let term = occurring.fold(image(coefficient), |term, (variable, &exponent)| {
                field.mul(&term, &field.pow(&field.small(1009 + 30 * variable * variable), exponent.into()))
            });
            field.add(&sum, &term)
        })
    };
    powers.iter().fold(field.one(), |product, (base, k)| {
        let value = base.poly(&Control::default()).map_or_else(|_| field.one(), |f| of_poly(&f));
        field.mul(&product, &field.pow(&value, (*k).into()))
    })
}
