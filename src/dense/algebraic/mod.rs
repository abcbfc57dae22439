//! Factors of a polynomial in one variable over a number field (Trager), with all the work done modulo primes.
//!
//! If the norm of `f` is square-free, its irreducible factors over the integers are the norms of those of `f`. So any
//! exact factorization of `f` into as many factors is the complete one.

mod integral;
mod norm;
mod place;
mod reconstruction;
#[cfg(test)]
mod tests;

pub use integral::Integral;
pub use place::Place;
pub use reconstruction::Reconstruction;

use super::integer::{Degrees, height, is_squarefree, make_primitive, reduce};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Algebraic, Coefficient, Domain, Int, NumberField, integer};
use crate::error::Result;
use crate::thresholds::PATTERN_PATIENCE;

type Factors = Vec<Vec<Algebraic>>;

/// The monic irreducible factors of a monic square-free polynomial that is not constant.
pub fn factor_squarefree(field: &NumberField, monic: &[Algebraic], control: &Control) -> Result<Factors> {
    if monic.len() <= 2 || monic.iter().any(|c| c.numerators().len() > 1) {
        return factor_by_norm(field, monic, control);
    }
    // Factors over the rationals cost far less, and know cyclotomic and binomial structure.
    let numerators = Integral::new(field, monic, control)?.numerators;
    let mut rational: Vec<Int> = numerators.into_iter().step_by(field.degree()).collect();
    make_primitive(&mut rational, control)?;
    let mut factors = Vec::new();
    for factor in super::integer::factor_squarefree(&rational, control)? {
        let (degree, mut monic) = (factor.len() - 1, control.with_capacity(factor.len())?);
        for c in &factor {
            control
                .tick(200 + 8 * integer::product_cost(integer::bits(c), integer::bits(&factor[degree])))?;
            monic.push(field.element(vec![c.clone()], factor[degree].clone()));
        }
        if integer::gcd(&degree.into(), &field.degree().into()).is_one() {
            factors.push(monic);
        } else {
            factors.append(&mut factor_by_norm(field, &monic, control)?);
        }
    }
    Ok(factors)
}

fn factor_by_norm(field: &NumberField, f: &[Algebraic], control: &Control) -> Result<Factors> {
    let mut images = Images { field, f, primes: SmoothPrimes::default(), seen: Vec::new() };
    if f.len() > 2 && !images.prove_irreducible(control)? {
        let (shift, norm) = norm::squarefree_norm(field, &Integral::new(field, f, control)?, control)?;
        let norms = super::integer::factor_squarefree(&norm, control)?;
        if norms.len() > 1 {
            return images.factors_with_norms(&norms, shift, control);
        }
    }
    Ok(vec![control.copy(f)?])
}

/// The images of `f` at successive places.
struct Images<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    primes: SmoothPrimes,
    /// Those that have been found and can serve again.
    seen: Vec<(Place, Vec<u64>)>,
}

impl Images<'_> {
    fn next(&mut self, control: &Control) -> Result<(Place, Vec<u64>)> {
        let mut image = control.vec(0, self.f.len())?;
        loop {
            let place = Place::next(self.field, &mut self.primes, control)?;
            control.tick(self.f.len() * self.field.degree() * (10 + self.f[0].bits() / 32))?;
            if place.reduce(&mut image, self.f) {
                return Ok((place, image));
            }
        }
    }

    /// Compares the degrees of modular factors, for as long as that rules out degrees of true ones.
    fn prove_irreducible(&mut self, control: &Control) -> Result<bool> {
        let mut degrees = Degrees::new(self.f.len() - 1, control)?;
        let (mut fewest, mut idle) = (usize::MAX, 0);
        while fewest > 0 && idle < PATTERN_PATIENCE + self.field.degree().ilog2() as usize {
            let (place, image) = self.next(control)?;
            if is_squarefree(&place.field, &image, control)? {
                let parts = super::distinct_degree(&place.field, &image, usize::MAX, control)?;
                let pattern =
                    parts.iter().flat_map(|(part, d)| std::iter::repeat_n(*d, (part.len() - 1) / d));
                let left = degrees.restrict(pattern, control)?;
                (fewest, idle) = (left, if left < fewest { 0 } else { idle + 1 });
                self.seen.push((place, image));
            }
        }
        Ok(fewest == 0)
    }

    /// The factors `g` of `f` for which `g(t − shift·a)` has these norms.
    fn factors_with_norms(mut self, norms: &[Vec<Int>], shift: i64, control: &Control) -> Result<Factors> {
        let (mut reconstruction, mut next_try) = (Reconstruction::new(self.field), 0);
        let mut found: Factors = control.with_capacity(norms.len())?;
        loop {
            let (place, image) = self.seen.pop().map_or_else(|| self.next(control), Ok)?;
            let Some(images) = self.split(&place, image, norms, shift, control)? else { continue };
            reconstruction.absorb(&place, &images, control)?;
            if reconstruction.bits() < next_try {
                continue;
            }
            next_try = reconstruction.bits() + reconstruction.bits() / 8;
            while let Some(mut factor) = reconstruction.recover(found.len(), &[Int::ONE], control)? {
                factor.reverse();
                found.push(factor);
                if found.len() == norms.len() {
                    if product(self.field, &found, control)? == self.f {
                        return Ok(found);
                    }
                    found.clear();
                    break;
                }
            }
        }
    }

    /// The images of the factors, leading coefficient first, unless the place confuses them.
    fn split(
        &self,
        place: &Place,
        mut rest: Vec<u64>,
        norms: &[Vec<Int>],
        shift: i64,
        control: &Control,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let field = &place.field;
        let offset = field.mul(&field.small(shift), &place.root);
        if shift != 0 {
            super::taylor_shift(field, &mut rest, &field.neg(&offset), control)?;
        }
        let mut factors = control.with_capacity(norms.len())?;
        for norm in &norms[..norms.len() - 1] {
            let factor = super::gcd(field, &rest, &reduce(field, norm, control)?, control)?;
            if (factor.len() - 1) * self.field.degree() != norm.len() - 1 {
                return Ok(None);
            }
            rest = super::quotient(field, &rest, &factor, control)?;
            factors.push(factor);
        }
        factors.push(rest);
        for factor in &mut factors {
            if shift != 0 {
                super::taylor_shift(field, factor, &offset, control)?;
            }
            factor.reverse();
        }
        Ok(Some(factors))
    }
}

/// The product of polynomials, with one reduction to lowest terms for each coefficient of each partial product.
fn product(field: &NumberField, factors: &[Vec<Algebraic>], control: &Control) -> Result<Vec<Algebraic>> {
    let (d, mut product) = (field.degree(), control.copy(&factors[0])?);
    for factor in &factors[1..] {
        let (a, b) = (Integral::new(field, &product, control)?, Integral::new(field, factor, control)?);
        let cost = d * integer::product_cost(height(&a.numerators), height(&b.numerators));
        let (denominator, len) = (&a.denominator * &b.denominator, product.len());
        product = control.with_capacity(len + factor.len())?;
        for k in 0..len + factor.len() - 1 {
            let mut numerators = Vec::new();
            for power in 0..2 * d - 1 {
                control.tick((factor.len() + 8) * cost)?;
                let pairs = |i: usize| {
                    let (a, b) = (&a.numerators[i * d..][..d], &b.numerators[(k - i) * d..][..d]);
                    a[(power + 1).saturating_sub(d)..].iter().zip(b[..d.min(power + 1)].iter().rev())
                };
                let range = (k + 1).saturating_sub(factor.len())..len.min(k + 1);
                numerators.push(integer::sum_of_products(range.flat_map(pairs)));
            }
            product.push(field.element(numerators, denominator.clone()));
        }
    }
    Ok(product)
}
