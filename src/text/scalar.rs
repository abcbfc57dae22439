//! Coefficients as the parser needs them: one for each term, with arithmetic that is priced before it starts.

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::{Coefficient, Domain, Int, Integers, NumberField, Wide, Zp, integer};
use crate::error::Result;
use crate::limits;
use crate::ring::{Fraction, Poly, Rationals, Ring, Stored};
use crate::sparse::Sparse;

/// Bits past which the growth of a power shows what its size will be.
const STEADY_BITS: usize = 1 << 12;

/// The domain in which the terms of a ring are read.
pub trait Scalar: Domain {
    /// The length in bits of an element that can grow; 0 in a finite field.
    fn bits(&self, _value: &Self::Elem) -> usize {
        0
    }

    /// The generator of `ring` that has this index. Only an extension is asked.
    fn generator(&self, _ring: &Ring, _index: usize, _control: &Control) -> Result<Self::Elem> {
        Ok(self.one())
    }

    fn literal(&self, n: Int) -> Self::Elem {
        self.integer(&n)
    }

    /// `numerator / denominator`, if the domain has it.
    fn fraction(&self, numerator: Int, denominator: Int) -> Option<Self::Elem> {
        self.divide(&self.literal(numerator), &self.literal(denominator))
    }

    /// `terms · x^shifts`.
    fn poly(&self, ring: &Ring, terms: Sparse<Self::Elem>, shifts: &[i64], control: &Control)
    -> Result<Poly>;

    fn coefficient(&self, poly: &Poly, index: usize) -> Self::Elem;
}

/// The two methods that are the same wherever a ring keeps the coefficients that the parser reads.
macro_rules! stored_as_read {
    () => {
        fn poly(
            &self,
            ring: &Ring,
            terms: Sparse<Self::Elem>,
            shifts: &[i64],
            control: &Control,
        ) -> Result<Poly> {
            Poly::from_parts(ring, self, terms, Int::ONE, shifts, control)?.with_bounds(control)
        }

        fn coefficient(&self, poly: &Poly, index: usize) -> Self::Elem {
            stored_coefficient(self, poly, index)
        }
    };
}

fn stored_coefficient<D: Stored>(domain: &D, poly: &Poly, index: usize) -> D::Elem {
    poly.terms(domain).coefficients[index].clone()
}

impl Scalar for Integers {
    stored_as_read!();

    fn bits(&self, value: &Int) -> usize {
        integer::bits(value)
    }

    fn literal(&self, n: Int) -> Int {
        n
    }
}

impl Scalar for Zp {
    stored_as_read!();
}

impl Scalar for Wide {
    stored_as_read!();

    fn generator(&self, ring: &Ring, index: usize, control: &Control) -> Result<Self::Elem> {
        ring.scalars().generator(self, index, control)
    }
}

impl Scalar for NumberField {
    stored_as_read!();

    fn bits(&self, value: &Self::Elem) -> usize {
        value.bits()
    }

    fn generator(&self, ring: &Ring, index: usize, control: &Control) -> Result<Self::Elem> {
        ring.scalars().generator(self, index, control)
    }

    fn fraction(&self, numerator: Int, denominator: Int) -> Option<Self::Elem> {
        (!denominator.is_zero()).then(|| self.element(vec![numerator], denominator))
    }
}

impl Scalar for Rationals {
    fn bits(&self, value: &Fraction) -> usize {
        value.bits()
    }

    fn literal(&self, numerator: Int) -> Fraction {
        Fraction { numerator, denominator: Int::ONE }
    }

    fn fraction(&self, numerator: Int, denominator: Int) -> Option<Fraction> {
        (!denominator.is_zero()).then(|| Fraction::new(numerator, denominator))
    }

    fn poly(&self, ring: &Ring, terms: Sparse<Fraction>, shifts: &[i64], control: &Control) -> Result<Poly> {
        Poly::from_fractions(ring, terms, shifts, control)?.with_bounds(control)
    }

    fn coefficient(&self, poly: &Poly, index: usize) -> Fraction {
        Fraction::new(stored_coefficient(&Integers, poly, index), poly.denominator().clone())
    }
}

/// Operands of a sum or a product. A term has one or two as a rule.
pub type Operands<S> = SmallVec<[<S as Domain>::Elem; 2]>;

/// Arithmetic that polls, asks the budget, and refuses results of more than `max_bits` bits.
pub struct Priced<'a, S> {
    pub domain: &'a S,
    pub max_bits: usize,
    pub control: &'a Control,
}

impl<S: Scalar> Priced<'_, S> {
    pub fn mul(&self, a: &S::Elem, b: &S::Elem) -> Result<S::Elem> {
        self.price(a, b)?;
        Ok(self.domain.mul(a, b))
    }

    /// `a / b`, if the domain has it.
    pub fn divide(&self, a: &S::Elem, b: &S::Elem) -> Result<Option<S::Elem>> {
        self.price(a, b)?;
        self.control.tick(100 * self.domain.cost())?;
        self.domain.polled_divide(a, b, self.control)
    }

    pub fn pow(&self, base: &S::Elem, exponent: u64) -> Result<S::Elem> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.domain.one()) };
        let mut power = base.clone();
        for bit in (0..top).rev() {
            let bits = self.domain.bits(&power);
            // The base's own size may be that of a denominator that its powers cancel, so it is not counted on.
            if bits > STEADY_BITS + 2 * self.domain.bits(base) {
                self.check((bits as u128 - 1) * u128::from(exponent) / u128::from(exponent >> (bit + 1)))?;
            } else if bits > STEADY_BITS {
                self.check((bits as u128) << bit >> 2)?;
            }
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }

    pub fn product(&self, factors: Operands<S>) -> Result<S::Elem> {
        Ok(balanced(factors, |a, b| self.mul(a, b))?.unwrap_or_else(|| self.domain.one()))
    }

    pub fn sum(&self, terms: Operands<S>) -> Result<S::Elem> {
        let add = |a: &S::Elem, b: &S::Elem| self.price(a, b).map(|()| self.domain.add(a, b));
        Ok(balanced(terms, add)?.unwrap_or_else(|| self.domain.zero()))
    }

    fn price(&self, a: &S::Elem, b: &S::Elem) -> Result<()> {
        let (a, b) = (self.domain.bits(a), self.domain.bits(b));
        if a + b <= 128 {
            return self.control.tick(self.domain.cost());
        }
        self.check((a + b - 2) as u128)?;
        self.control.ask((a + b) / 2)?;
        self.control.tick(integer::product_cost(a, b).saturating_mul(self.domain.cost().div_ceil(20)))
    }

    fn check(&self, bits: u128) -> Result<()> {
        limits::check("the bits of an integer", bits, self.max_bits as u128)
    }
}

/// Joins neighbours in rounds, so that operands are of like size and growing ones cost quasi-linear time.
pub fn balanced<T>(mut items: SmallVec<[T; 2]>, join: impl Fn(&T, &T) -> Result<T>) -> Result<Option<T>> {
    while items.len() > 1 {
        let (pairs, len) = (items.len() / 2, items.len());
        for pair in 0..pairs {
            items[pair] = join(&items[2 * pair], &items[2 * pair + 1])?;
        }
        if len % 2 == 1 {
            items.swap(pairs, len - 1);
        }
        items.truncate(len.div_ceil(2));
    }
    Ok(items.pop())
}
