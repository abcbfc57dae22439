//! Inverses in a number field: by Euclid's algorithm where it has few steps, and otherwise modulo primes.

use super::{Algebraic, NumberField, gcd_with, trim};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::remainders::{combine_residues, fractions};
use crate::domain::wide::inverse_modulo;
use crate::domain::{Coefficient, Domain, Field, Int, integer};
use crate::error::Result;
use crate::thresholds::MODULAR_INVERSE_DEGREE;

impl NumberField {
    /// `1/a`, or 0 for 0.
    pub fn inverse(&self, a: &Algebraic, control: &Control) -> Result<Algebraic> {
        match a.numerators.len() > MODULAR_INVERSE_DEGREE {
            true => self.by_residues(a, control),
            false => self.by_remainders(a, control),
        }
    }

    /// Takes as many primes as the answer needs, which is often far less than its bound.
    fn by_residues(&self, a: &Algebraic, control: &Control) -> Result<Algebraic> {
        let d = self.degree();
        let (mut values, mut product, mut due) = (control.vec(Int::ZERO, d)?, Int::ONE, 0);
        let (mut primes, mut modulus, mut image) = (SmoothPrimes::default(), vec![0; d + 1], vec![0; d]);
        loop {
            let field = primes.next_prime();
            control.tick(d * (200 + d + a.bits() / 32))?;
            field.reduce_each(&mut modulus, &self.modulus);
            field.reduce_each(&mut image, &a.numerators);
            let Some(mut inverse) =
                (modulus[d] != 0).then(|| inverse_modulo(&field, &image, &modulus)).flatten()
            else {
                continue;
            };
            field.scale(&mut inverse, &field.integer(&a.denominator));
            combine_residues(&mut values, &product, &field, &inverse, control)?;
            product *= field.modulus();
            if integer::bits(&product) >= due {
                due = integer::bits(&product) * 5 / 4;
                if let Some((numerators, denominator)) = fractions(&values, &product, Int::ONE, control)? {
                    let inverse = self.element(numerators, denominator);
                    if self.is_one(&self.sum_of_products([(a, &inverse)].into_iter(), control)?) {
                        return Ok(inverse);
                    }
                }
            }
        }
    }

    /// Euclid's algorithm on pairs `(r, s)` with `r ≡ s·a`. Without their content they are no longer than the
    /// subresultants.
    fn by_remainders(&self, a: &Algebraic, control: &Control) -> Result<Algebraic> {
        let cost = |m: &Int, n: &Int| integer::product_cost(integer::bits(m), integer::bits(n));
        let mut before = (self.modulus.to_vec(), Vec::new());
        let mut last = (a.numerators.clone(), vec![a.denominator.clone()]);
        while let [_, .., leading] = &last.0[..] {
            let (r, s) = &mut before;
            s.resize(s.len().max(r.len() - last.0.len() + last.1.len()), Int::ZERO);
            while let Some(shift) = r.len().checked_sub(last.0.len()) {
                let top = r[r.len() - 1].clone();
                for n in r.iter_mut().chain(s.iter_mut()) {
                    control.tick(cost(n, leading))?;
                    *n *= leading;
                }
                for (y, x) in r[shift..].iter_mut().zip(&last.0).chain(s[shift..].iter_mut().zip(&last.1)) {
                    control.tick(cost(&top, x))?;
                    *y -= &top * x;
                }
                trim(r);
            }
            let mut content = Int::ZERO;
            for n in r.iter().chain(&*s) {
                control.tick(4 * cost(n, n))?;
                content = gcd_with(content, std::slice::from_ref(n));
            }
            for n in r.iter_mut().chain(s.iter_mut()) {
                control.tick(cost(n, &content))?;
                *n /= &content;
            }
            std::mem::swap(&mut before, &mut last);
        }
        Ok(last.0.pop().map_or_else(|| self.zero(), |constant| self.element(last.1, constant)))
    }
}
