//! Number fields `QQ[a]/(m)`, in the basis of the powers of `a`.
//!
//! This arithmetic is exact and quadratic in the degree. It serves input, output and checks; the algorithms that
//! would make coefficients swell work modulo primes.

use std::convert::Infallible;
use std::sync::Arc;

use super::{Cases, Coefficient, Domain, Field, Int, integer};
use crate::control::Control;
use crate::error::Result;

/// The field `QQ[a]/(m)`. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberField {
    modulus: Arc<[Int]>,
}

/// An element of a number field: a polynomial in `a` of less than the field's degree, over a positive denominator,
/// in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebraic {
    numerators: Vec<Int>,
    denominator: Int,
}

impl Algebraic {
    /// The coefficients of `1, a, a², …`, up to the last that is not zero; none for 0.
    pub fn numerators(&self) -> &[Int] {
        &self.numerators
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    fn in_lowest_terms(mut numerators: Vec<Int>, mut denominator: Int) -> Self {
        trim(&mut numerators);
        if !denominator.is_one() {
            let common = gcd_with(integer::abs(&denominator), &numerators);
            let common = if integer::is_negative(&denominator) { -common } else { common };
            if !common.is_one() {
                numerators.iter_mut().chain([&mut denominator]).for_each(|n| *n /= &common);
            }
        }
        Self { numerators, denominator }
    }

    /// `self + other`, or `self − other`.
    fn combine(&self, other: &Self, subtract: bool) -> Self {
        let (mut sum, mut denominator) = (self.numerators.clone(), self.denominator.clone());
        sum.resize(sum.len().max(other.numerators.len()), Int::ZERO);
        let mut add = |i: usize, n: &Int| if subtract { sum[i] -= n } else { sum[i] += n };
        if denominator == other.denominator {
            other.numerators.iter().enumerate().for_each(|(i, n)| add(i, n));
        } else {
            let common = integer::gcd(&denominator, &other.denominator);
            let (ours, theirs) = (&other.denominator / &common, &denominator / &common);
            let theirs = if subtract { -theirs } else { theirs };
            sum.iter_mut().chain([&mut denominator]).for_each(|n| *n *= &ours);
            sum.iter_mut().zip(&other.numerators).for_each(|(sum, n)| *sum += n * &theirs);
        }
        Self::in_lowest_terms(sum, denominator)
    }
}

impl NumberField {
    /// `modulus` has its constant first, is primitive and irreducible, and has degree at least 1.
    pub fn new(modulus: &[Int]) -> Self {
        let negative = modulus.last().is_some_and(integer::is_negative);
        Self { modulus: modulus.iter().map(|c| if negative { -c } else { c.clone() }).collect() }
    }

    /// The coefficients of `m`, constant first; the last is positive.
    pub fn modulus(&self) -> &[Int] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The element `a`.
    pub fn generator(&self) -> Algebraic {
        self.element(vec![Int::ZERO, Int::ONE], Int::ONE)
    }

    /// `Σ numerators[i]·a^i / denominator`, for any number of numerators and a denominator that is not zero.
    pub fn element(&self, mut numerators: Vec<Int>, mut denominator: Int) -> Algebraic {
        let (low, leading) = (&self.modulus[..self.degree()], &self.modulus[self.degree()]);
        while let Some(top) = numerators.len().checked_sub(1).filter(|&top| top >= low.len()) {
            let quotient = numerators.swap_remove(top);
            if quotient.is_zero() {
                continue;
            }
            if !leading.is_one() {
                numerators.iter_mut().chain([&mut denominator]).for_each(|n| *n *= leading);
            }
            subtract_multiple(&mut numerators[top - low.len()..], &quotient, low);
        }
        Algebraic::in_lowest_terms(numerators, denominator)
    }

    /// Euclid's algorithm on pairs `(r, s)` with `r ≡ s·a`. Without their content they are no longer than the
    /// subresultants. `tick` is told the cost of each step.
    fn inverse<E>(&self, a: &Algebraic, tick: impl Fn(usize) -> Result<(), E>) -> Result<Algebraic, E> {
        let cost = |m: &Int, n: &Int| integer::product_cost(integer::bits(m), integer::bits(n));
        let mut before = (self.modulus.to_vec(), Vec::new());
        let mut last = (a.numerators.clone(), vec![a.denominator.clone()]);
        while let [_, .., leading] = &last.0[..] {
            let (r, s) = &mut before;
            s.resize(s.len().max(r.len() - last.0.len() + last.1.len()), Int::ZERO);
            while let Some(shift) = r.len().checked_sub(last.0.len()) {
                let top = r[r.len() - 1].clone();
                for n in r.iter_mut().chain(s.iter_mut()) {
                    tick(cost(n, leading))?;
                    *n *= leading;
                }
                for (y, x) in r[shift..].iter_mut().zip(&last.0).chain(s[shift..].iter_mut().zip(&last.1)) {
                    tick(cost(&top, x))?;
                    *y -= &top * x;
                }
                trim(r);
            }
            let mut content = Int::ZERO;
            for n in r.iter().chain(&*s) {
                tick(4 * cost(n, n))?;
                content = gcd_with(content, std::slice::from_ref(n));
            }
            for n in r.iter_mut().chain(s.iter_mut()) {
                tick(cost(n, &content))?;
                *n /= &content;
            }
            std::mem::swap(&mut before, &mut last);
        }
        Ok(last.0.pop().map_or_else(|| self.zero(), |constant| self.element(last.1, constant)))
    }
}

fn trim(coefficients: &mut Vec<Int>) {
    coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
}

fn gcd_with(mut common: Int, integers: &[Int]) -> Int {
    for n in integers {
        if common.is_one() {
            break;
        }
        common = integer::gcd(&common, n);
    }
    common
}

fn subtract_multiple(y: &mut [Int], c: &Int, x: &[Int]) {
    y.iter_mut().zip(x).filter(|(_, x)| !x.is_zero()).for_each(|(y, x)| *y -= c * x);
}

/// Adds the product of two polynomials in `a` to `sum`.
fn add_product(sum: &mut Vec<Int>, a: &[Int], b: &[Int]) {
    sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), Int::ZERO);
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        sum[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
}

impl Coefficient for Algebraic {
    const GROWS: bool = true;

    /// Those of the longest integer.
    fn bits(&self) -> usize {
        self.numerators.iter().map(integer::bits).fold(integer::bits(&self.denominator), usize::max)
    }

    fn linear_cost(&self) -> usize {
        let bits = self.bits();
        200 + 20 * integer::product_cost(bits, bits)
    }
}

impl Domain for NumberField {
    type Elem = Algebraic;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<Algebraic>) -> C::Output<Algebraic> {
        cases.number_field(self, input)
    }

    fn zero(&self) -> Algebraic {
        Algebraic { numerators: Vec::new(), denominator: Int::ONE }
    }

    fn one(&self) -> Algebraic {
        self.integer(&Int::ONE)
    }

    fn is_zero(&self, a: &Algebraic) -> bool {
        a.numerators.is_empty()
    }

    fn is_one(&self, a: &Algebraic) -> bool {
        a.numerators == [Int::ONE] && a.denominator.is_one()
    }

    fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        a.combine(b, false)
    }

    fn sub(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        a.combine(b, true)
    }

    fn neg(&self, a: &Algebraic) -> Algebraic {
        Algebraic {
            numerators: a.numerators.iter().map(|n| -n).collect(),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let mut product = Vec::new();
        add_product(&mut product, &a.numerators, &b.numerators);
        self.element(product, &a.denominator * &b.denominator)
    }

    fn divide(&self, a: &Algebraic, b: &Algebraic) -> Option<Algebraic> {
        (!self.is_zero(b)).then(|| self.mul(a, &self.inv(b)))
    }

    fn polled_divide(&self, a: &Algebraic, b: &Algebraic, control: &Control) -> Result<Option<Algebraic>> {
        (!self.is_zero(b)).then(|| Ok(self.mul(a, &self.inverse(b, |work| control.tick(work))?))).transpose()
    }

    fn integer(&self, n: &Int) -> Algebraic {
        Algebraic::in_lowest_terms(vec![n.clone()], Int::ONE)
    }

    fn cost(&self) -> usize {
        200 + 40 * self.degree() * self.degree()
    }
}

impl Field for NumberField {
    fn inv(&self, a: &Algebraic) -> Algebraic {
        let Ok(inverse) = self.inverse(a, |_| Ok::<_, Infallible>(()));
        inverse
    }

    /// One by one: a running product would be as long as all the elements together.
    fn invert_each(&self, y: &mut [Algebraic]) {
        y.iter_mut().for_each(|y| *y = self.inv(y));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn field_laws_hold_and_the_generator_is_a_root() {
        let control = Control::default();
        for modulus in [&[3, 2][..], &[-2, 0, 1], &[1, 0, 0, 0, 1], &[6, -2, 0, 4, 0, -7]] {
            let field = NumberField::new(&modulus.iter().map(|&c| Int::from(c)).collect::<Vec<_>>());
            let horner = |sum, &c| field.add(&field.mul(&sum, &field.generator()), &field.small(c));
            assert_eq!(modulus.iter().rev().fold(field.zero(), horner), field.zero());
            let small = || Int::from(control.random_below(9)) - 4;
            for len in (0..200).map(|round| round % 9) {
                let [a, b, c] =
                    [(); 3].map(|_| field.element((0..len).map(|_| small()).collect(), small() * 2 + 1));
                let difference = field.sub(&field.mul(&a, &c), &field.mul(&b, &c));
                assert_eq!(field.mul(&field.add(&a, &field.neg(&b)), &c), difference);
                assert_eq!(field.divide(&field.mul(&a, &b), &b), (!field.is_zero(&b)).then_some(a));
            }
        }
    }
}
