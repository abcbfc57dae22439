//! Number fields `QQ[a]/(m)`, in the basis of the powers of `a`.
//!
//! This arithmetic is exact and quadratic in the degree. It serves input, output and checks; the algorithms that
//! would make coefficients swell work modulo primes.

mod inverse;

use std::sync::Arc;

use super::{Cases, Coefficient, Domain, Field, Int, Integers, integer};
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
    #[cfg(test)]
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

    /// `Σ a·b`, brought to lowest terms once.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Algebraic, &'a Algebraic)>,
        control: &Control,
    ) -> Result<Algebraic> {
        let (mut sum, mut denominator) = (Vec::new(), Int::ONE);
        for (a, b) in pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
            let cost = integer::product_cost(a.bits(), b.bits());
            let own = &a.denominator * &b.denominator;
            let common = integer::gcd(&denominator, &own);
            let (ours, theirs) = (own / &common, &denominator / common);
            if !ours.is_one() {
                sum.iter_mut().chain([&mut denominator]).for_each(|n| *n *= &ours);
            }
            let len = a.numerators.len() + b.numerators.len() - 1;
            sum.resize(sum.len().max(len), Int::ZERO);
            for (power, sum) in sum[..len].iter_mut().enumerate() {
                control.tick((a.numerators.len().min(b.numerators.len()) + 4) * cost)?;
                *sum += coefficient_of_product(&a.numerators, &b.numerators, power) * &theirs;
            }
        }
        Ok(self.element(sum, denominator))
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
    y.iter_mut()
        .zip(x)
        .filter(|(_, x)| !x.is_zero())
        .for_each(|(y, x)| *y = Integers.sub(y, &Integers.mul(c, x)));
}

/// The coefficient of `a^power` in the product of two polynomials in `a`.
fn coefficient_of_product(a: &[Int], b: &[Int], power: usize) -> Int {
    let b = &b[..b.len().min(power + 1)];
    integer::sum_of_products(a[power + 1 - b.len()..].iter().zip(b.iter().rev()))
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
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let powers = 0..a.numerators.len() + b.numerators.len() - 1;
        let product =
            powers.map(|power| coefficient_of_product(&a.numerators, &b.numerators, power)).collect();
        self.element(product, &a.denominator * &b.denominator)
    }

    fn divide(&self, a: &Algebraic, b: &Algebraic) -> Option<Algebraic> {
        (!self.is_zero(b)).then(|| self.mul(a, &self.inv(b)))
    }

    fn polled_divide(&self, a: &Algebraic, b: &Algebraic, control: &Control) -> Result<Option<Algebraic>> {
        (!self.is_zero(b)).then(|| Ok(self.mul(a, &self.inverse(b, control)?))).transpose()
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
        self.inverse(a, &Control::default()).expect("nothing stops a call that has no limits")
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
        for modulus in [
            &[3, 2][..],
            &[-2, 0, 1],
            &[1, 0, 0, 0, 1],
            &[6, -2, 0, 4, 0, -7],
            &[6, 2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 5],
        ] {
            let field = NumberField::new(&modulus.iter().map(|&c| Int::from(c)).collect::<Vec<_>>());
            let horner = |sum, &c| field.add(&field.mul(&sum, &field.generator()), &field.small(c));
            assert_eq!(modulus.iter().rev().fold(field.zero(), horner), field.zero());
            let small = || Int::from(control.random_below(9)) - 4;
            for len in (0..200).map(|round| round % 14) {
                let [a, b, c] =
                    [(); 3].map(|_| field.element((0..len).map(|_| small()).collect(), small() * 2 + 1));
                let difference = field.sub(&field.mul(&a, &c), &field.mul(&b, &c));
                assert_eq!(field.mul(&field.add(&a, &field.neg(&b)), &c), difference);
                assert_eq!(field.divide(&field.mul(&a, &b), &b), (!field.is_zero(&b)).then_some(a));
            }
        }
    }
}
