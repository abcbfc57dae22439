//! Fractions, for terms on their way into or out of a polynomial over `QQ`, which has one denominator for all.

use std::fmt;

use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Cases, Coefficient, Domain, Int};
use crate::error::Result;
use crate::limits;

/// A rational number in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Int,
    pub denominator: Int,
}

impl Fraction {
    pub const ONE: Self = Self { numerator: Int::ONE, denominator: Int::ONE };

    /// `denominator` is not zero.
    #[inline]
    pub fn new(numerator: Int, denominator: Int) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let divisor = integer::gcd(&numerator, &denominator);
        let divisor = if integer::is_negative(&denominator) { -divisor } else { divisor };
        if divisor.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator / &divisor, denominator: denominator / divisor }
    }

    /// The length in bits of the longer of its two integers.
    pub fn bits(&self) -> usize {
        bits(&self.numerator).max(bits(&self.denominator))
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(formatter, "/{}", self.denominator) }
    }
}

/// The field of rational numbers. Sums and products take gcds of the smallest operands that will do.
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

/// Those who compute with fractions price each step themselves.
impl Coefficient for Fraction {
    const GROWS: bool = false;
}

impl Domain for Rationals {
    type Elem = Fraction;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<Fraction>) -> C::Output<Fraction> {
        cases.any(self, input)
    }

    fn zero(&self) -> Fraction {
        self.integer(&Int::ZERO)
    }

    fn one(&self) -> Fraction {
        Fraction::ONE
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if a.denominator == b.denominator {
            return Fraction::new(&a.numerator + &b.numerator, a.denominator.clone());
        }
        let shared = integer::gcd(&a.denominator, &b.denominator);
        let (a_rest, b_rest) = (&a.denominator / &shared, &b.denominator / &shared);
        let sum = Fraction::new(&a.numerator * &b_rest + &b.numerator * &a_rest, shared);
        Fraction { numerator: sum.numerator, denominator: sum.denominator * a_rest * b_rest }
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        // A square is in lowest terms already, and a gcd of long integers costs far more than their product.
        if a == b {
            return Fraction { numerator: a.numerator.pow(2), denominator: a.denominator.pow(2) };
        }
        let left = Fraction::new(a.numerator.clone(), b.denominator.clone());
        let right = Fraction::new(b.numerator.clone(), a.denominator.clone());
        Fraction {
            numerator: left.numerator * right.numerator,
            denominator: left.denominator * right.denominator,
        }
    }

    fn divide(&self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        let numerator =
            if integer::is_negative(&b.numerator) { -&b.denominator } else { b.denominator.clone() };
        (!self.is_zero(b))
            .then(|| self.mul(a, &Fraction { numerator, denominator: integer::abs(&b.numerator) }))
    }

    fn integer(&self, n: &Int) -> Fraction {
        Fraction { numerator: n.clone(), denominator: Int::ONE }
    }

    fn cost(&self) -> usize {
        200
    }
}

/// The numerators of `fractions` over their least common denominator, and that denominator.
///
/// Linear in the size of the result, for denominators that are short beside their lcm.
pub fn clear_denominators(fractions: Vec<Fraction>, control: &Control) -> Result<(Vec<Int>, Int)> {
    let mut common = Int::ONE;
    for Fraction { denominator, .. } in &fractions {
        control.tick(product_cost(bits(&common), bits(denominator)))?;
        if !denominator.is_one() && !(&common % denominator).is_zero() {
            common *= denominator / integer::gcd(&common, denominator);
            limits::check("the bits of a denominator", bits(&common) as u128, limits::INTEGER_BITS.into())?;
            let total = bits(&common) as u128 * fractions.len() as u128;
            limits::check("the bits of all terms over one denominator", total, limits::CLEARED_BITS.into())?;
        }
    }
    control.ask(bits(&common) / 8 * fractions.len())?;
    let mut numerators = control.with_capacity(fractions.len())?;
    for Fraction { numerator, denominator } in fractions {
        control.tick(2 * product_cost(bits(&common), bits(&numerator).max(bits(&denominator))))?;
        numerators.push(if denominator == common { numerator } else { numerator * (&common / denominator) });
    }
    Ok((numerators, common))
}
