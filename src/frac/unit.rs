//! The constant factor of a fraction.

use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Coefficient, Domain, Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Fraction, Poly, Rationals, Ring, Stored, arithmetic, with_domain};

/// A rational number over `ZZ` and `QQ`, and a constant polynomial over any other domain.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Unit {
    Rational(Fraction),
    Element(Poly),
}

impl Unit {
    pub fn integer(ring: &Ring, n: i64) -> Self {
        match ring.coefficients() {
            AnyDomain::Integers | AnyDomain::Rationals => Self::Rational(Rationals.small(n)),
            _ => Self::Element(Poly::integer(ring, &n.into())),
        }
    }

    pub fn whole(numerator: Int) -> Self {
        Self::Rational(Fraction { numerator, denominator: Int::ONE })
    }

    pub fn new<D: Stored>(ring: &Ring, domain: &D, value: D::Elem) -> Self {
        match value.as_integer() {
            Some(n) => Self::whole(n.clone()),
            None => Self::Element(Poly::constant(ring, domain, value)),
        }
    }

    /// Gives an integer a positive denominator that is coprime to it.
    pub fn over(mut self, denominator: &Int) -> Self {
        if let Self::Rational(value) = &mut self {
            value.denominator = denominator.clone();
        }
        self
    }

    /// The numerator times a monomial.
    pub fn term(&self, ring: &Ring, exponents: &[u32], control: &Control) -> Result<Poly> {
        let constant = match self {
            Self::Rational(value) => &Poly::integer(ring, &value.numerator),
            Self::Element(value) => value,
        };
        let shifts: Vec<i64> = exponents.iter().map(|&exponent| exponent.into()).collect();
        with_domain!(ring, |domain| {
            Poly::from_parts(ring, domain, constant.terms(domain).clone(), Int::ONE, &shifts, control)
        })
    }

    pub fn denominator(&self) -> &Int {
        match self {
            Self::Rational(value) => &value.denominator,
            Self::Element(value) => value.denominator(),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Rational(value) => value.numerator.is_zero(),
            Self::Element(value) => value.is_zero(),
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Self::Rational(value) => value.numerator.is_one() && value.denominator.is_one(),
            Self::Element(value) => value.is_one(),
        }
    }

    pub fn neg(&self, control: &Control) -> Result<Self> {
        match self {
            Self::Rational(value) => Ok(Self::Rational(Rationals.neg(value))),
            Self::Element(value) => arithmetic::neg(value, control).map(Self::Element),
        }
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        match (self, other) {
            (one, value) | (value, one) if one.is_one() => Ok(value.clone()),
            (Self::Rational(a), Self::Rational(b)) => {
                let [_, a_above, b_below] = cofactors(&a.numerator, &b.denominator, control)?;
                let [_, b_above, a_below] = cofactors(&b.numerator, &a.denominator, control)?;
                Ok(Self::Rational(Fraction {
                    numerator: product(&a_above, &b_above, control)?,
                    denominator: product(&a_below, &b_below, control)?,
                }))
            }
            (Self::Element(a), Self::Element(b)) => arithmetic::mul(a, b, control).map(Self::Element),
            _ => Err(mixed()),
        }
    }

    /// It is not zero.
    pub fn inverse(&self, control: &Control) -> Result<Self> {
        match self {
            Self::Rational(Fraction { numerator, denominator }) => Ok(Self::Rational(Fraction {
                numerator: if integer::is_negative(numerator) { -denominator } else { denominator.clone() },
                denominator: integer::abs(numerator),
            })),
            Self::Element(value) => {
                let one = Poly::integer(value.ring(), &Int::ONE);
                arithmetic::divide_exact(&one, value, control).map(Self::Element)
            }
        }
    }

    pub fn pow(&self, k: u64, control: &Control) -> Result<Self> {
        match self {
            Self::Rational(value) => Ok(Self::Rational(Fraction {
                numerator: price::power(&Integers, &value.numerator, k, control)?,
                denominator: price::power(&Integers, &value.denominator, k, control)?,
            })),
            Self::Element(value) => arithmetic::pow(value, k, control).map(Self::Element),
        }
    }

    /// A common divisor of two units that are not zero, then each over it. The quotients have no denominator.
    pub fn cofactors(&self, other: &Self, control: &Control) -> Result<[Self; 3]> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => {
                let [numerator, a_above, b_above] = cofactors(&a.numerator, &b.numerator, control)?;
                let [_, a_below, b_below] = cofactors(&a.denominator, &b.denominator, control)?;
                let denominator = product(&a.denominator, &b_below, control)?;
                Ok([
                    Self::Rational(Fraction { numerator, denominator }),
                    Self::whole(product(&a_above, &b_below, control)?),
                    Self::whole(product(&b_above, &a_below, control)?),
                ])
            }
            (Self::Element(a), Self::Element(_)) => {
                Ok([Self::integer(a.ring(), 1), self.clone(), other.clone()])
            }
            _ => Err(mixed()),
        }
    }
}

#[inline]
fn product(a: &Int, b: &Int, control: &Control) -> Result<Int> {
    price::product(&Integers, a, b, control)
}

/// The gcd of two integers that are not zero, then each over it.
#[inline]
fn cofactors(a: &Int, b: &Int, control: &Control) -> Result<[Int; 3]> {
    if let ((a_negative, &[x]), (b_negative, &[y])) = (integer::limbs(a), integer::limbs(b)) {
        let gcd = if x == 1 || y == 1 { 1 } else { integer::word_gcd(x, y) };
        let signed = |negative, n: u64| integer::from_double(negative, n.into());
        return Ok([signed(false, gcd), signed(a_negative, x / gcd), signed(b_negative, y / gcd)]);
    }
    control.ask((bits(a) + bits(b)) / 4)?;
    control.tick(10 * product_cost(bits(a), bits(b)))?;
    let gcd = integer::gcd(a, b);
    let (a, b) = (a / &gcd, b / &gcd);
    Ok([gcd, a, b])
}

#[cold]
fn mixed() -> crate::Error {
    price::internal("the units of one ring are of one kind")
}
