//! Places of degree one: homomorphisms from a number field onto `GF(p)` that send `a` to a root of its modulus.
//!
//! Among primes, at least one in `d` has such a place, whatever the Galois group of a field of degree `d`.

use crate::control::Control;
use crate::dense::integer::{is_squarefree, reduce};
use crate::dense::{self, Modulus};
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Algebraic, Domain, Field, Int, NumberField, Zp};
use crate::error::Result;

pub struct Place {
    pub field: Zp,
    /// The image of `a`.
    pub root: u64,
    /// The images of `1, a, …, a^(d − 1)`.
    powers: Vec<u64>,
}

impl Place {
    /// A place at the next prime that has one.
    pub fn next(number_field: &NumberField, primes: &mut SmoothPrimes, control: &Control) -> Result<Self> {
        loop {
            if let Some(place) = Self::over(number_field, primes.next_prime(), control)?.next() {
                return Ok(place);
            }
        }
    }

    /// The places over a prime; none if it divides the leading coefficient or the discriminant.
    pub fn over(
        number_field: &NumberField,
        field: Zp,
        control: &Control,
    ) -> Result<impl Iterator<Item = Self> + use<>> {
        control.tick(5000)?;
        let (mut image, mut roots) = (reduce(&field, number_field.modulus(), control)?, None);
        let d = number_field.degree();
        if image.len() > d {
            dense::make_monic(&field, &mut image);
            let frobenius =
                Modulus::new(&field, &image, control)?.pow(&[0, 1], &field.modulus().into(), control)?;
            let linear = dense::gcd(&field, &image, &dense::sub(&field, &frobenius, &[0, 1]), control)?;
            if linear.len() > 1 && is_squarefree(&field, &image, control)? {
                roots = dense::roots(&field, &linear, control)?;
            }
        }
        Ok(roots.into_iter().flatten().map(move |root| {
            let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &root)));
            Self { field, root, powers: powers.take(d).collect() }
        }))
    }

    /// The image of a polynomial in `a` of less than the field's degree.
    pub fn evaluate(&self, numerators: &[Int]) -> u64 {
        let mut terms = numerators.iter().zip(&self.powers);
        let constant = terms.next().map_or(0, |(c, _)| self.field.integer(c));
        terms.fold(constant, |sum, (c, power)| {
            self.field.add(&sum, &self.field.mul(&self.field.integer(c), power))
        })
    }

    /// Writes the images of `elements`. Returns false if the prime divides a denominator.
    pub fn reduce(&self, out: &mut [u64], elements: &[Algebraic]) -> bool {
        const BATCH: usize = 256;
        let mut denominators = [0; BATCH];
        for (out, elements) in out.chunks_mut(BATCH).zip(elements.chunks(BATCH)) {
            let denominators = &mut denominators[..out.len()];
            for ((out, denominator), element) in out.iter_mut().zip(&mut *denominators).zip(elements) {
                (*out, *denominator) =
                    (self.evaluate(element.numerators()), self.field.integer(element.denominator()));
            }
            if denominators.contains(&0) {
                return false;
            }
            if denominators.iter().any(|&denominator| denominator != 1) {
                self.field.invert_each(denominators);
                self.field.mul_each(out, denominators);
            }
        }
        true
    }
}
