//! The polynomials within fractions: flat where they can be, and otherwise as their ring has them.

use smallvec::SmallVec;

use super::{Shifts, Unit};
use crate::control::Control;
use crate::domain::{Int, Integers, integer, price};
use crate::engine::Solver;
use crate::error::Result;
use crate::modular;
use crate::ring::{AnyDomain, Poly, Ring, Stored, arithmetic, with_domain};
use crate::sparse::{self, Flat, Monomials, Sparse};

/// A polynomial without a denominator or negative exponents. Equal ones may differ in form.
pub enum Terms {
    Flat(Flat),
    General(Poly),
}

/// The numerator of a unit, times a monomial and a polynomial.
pub type Summand<'a> = (&'a Unit, &'a [u32], &'a Terms);

impl Terms {
    pub fn new(f: Poly, control: &Control) -> Result<Self> {
        let is_integral = matches!(f.ring().coefficients(), AnyDomain::Integers | AnyDomain::Rationals);
        if !is_integral {
            return Ok(Self::General(f));
        }
        let flat = if f.shifts().iter().all(|&shift| shift == 0) {
            Flat::new(f.terms(&Integers), control)?
        } else {
            Flat::new(&sparse::shift(f.terms(&Integers).try_clone(control)?, f.shifts(), control)?, control)?
        };
        Ok(flat.map_or(Self::General(f), Self::Flat))
    }

    pub fn one(ring: &Ring, control: &Control) -> Result<Self> {
        Self::new(Poly::integer(ring, &Int::ONE), control)
    }

    pub fn poly(&self, ring: &Ring, control: &Control) -> Result<Poly> {
        match self {
            Self::Flat(f) => Poly::new(ring, &Integers, f.to_sparse(control)?, control),
            Self::General(f) => Ok(f.clone()),
        }
    }

    /// Without the shifts that a polynomial of a Laurent ring keeps apart.
    #[inline]
    pub fn monomials(&self) -> &Monomials {
        match self {
            Self::Flat(f) => &f.monomials,
            Self::General(f) => f.monomials(),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.monomials().len()
    }

    /// Gives back the room that it does not use.
    pub fn shrink(&mut self) {
        if let Self::Flat(f) = self {
            f.shrink();
        }
    }

    /// About the bytes of its terms.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Flat(f) => f.bytes(),
            Self::General(f) => {
                let bits =
                    with_domain!(f.ring(), |domain| price::sampled_bits(&f.terms(domain).coefficients));
                let scalars = f.ring().scalars();
                let bits = match f.ring().coefficients() {
                    AnyDomain::Wide(_) => {
                        scalars.degree() * integer::bits(&scalars.characteristic()).next_multiple_of(64)
                    }
                    _ => scalars.degree() * bits,
                };
                f.size() * (24 + 8 * f.monomials().layout.words() + bits / 8)
            }
        }
    }

    /// A coefficient over `ZZ` or `QQ`.
    pub fn integer(&self, term: usize) -> Int {
        match self {
            Self::Flat(f) => f.coefficient(term),
            Self::General(f) => f.terms(&Integers).coefficients[term].clone(),
        }
    }

    pub fn mul(&self, other: &Self, ring: &Ring, control: &Control) -> Result<Self> {
        if let (Self::Flat(a), Self::Flat(b)) = (self, other)
            && let Some(product) = a.mul(b, control)?
        {
            return Ok(Self::Flat(product));
        }
        let product = arithmetic::mul(&self.poly(ring, control)?, &other.poly(ring, control)?, control)?;
        control.release_scratch();
        Self::new(product, control)
    }

    pub fn pow(&self, k: u32, ring: &Ring, control: &Control) -> Result<Self> {
        let power = arithmetic::pow(&self.poly(ring, control)?, k.into(), control)?;
        Self::new(power, control)
    }

    /// The sum of one or two summands.
    pub fn combine(summands: &[Summand], ring: &Ring, control: &Control) -> Result<Self> {
        let flat = summands.iter().map_while(|&(unit, exponents, f)| match (unit, f) {
            (Unit::Rational(unit), Self::Flat(f)) => Some((&unit.numerator, exponents, f)),
            _ => None,
        });
        let flat: SmallVec<[_; 2]> = flat.collect();
        if flat.len() == summands.len()
            && let Some(sum) = Flat::combine(&flat, control)?
        {
            return Ok(Self::Flat(sum));
        }
        let multiple = |&(unit, exponents, f): &Summand| {
            let f = f.poly(ring, control)?;
            if unit.is_one() && exponents.iter().all(|&exponent| exponent == 0) {
                return Ok(f);
            }
            arithmetic::mul(&f, &unit.term(ring, exponents, control)?, control)
        };
        let sum = summands[1..].iter().try_fold(multiple(&summands[0])?, |sum, summand| {
            arithmetic::add(&sum, &multiple(summand)?, control)
        });
        Self::new(sum?, control)
    }

    pub fn derivative(&self, variable: usize, ring: &Ring, control: &Control) -> Result<Self> {
        if let Self::Flat(f) = self
            && let Some(derivative) = f.derivative(variable, control)?
        {
            return Ok(Self::Flat(derivative));
        }
        Self::new(arithmetic::derivative(&self.poly(ring, control)?, variable, control)?, control)
    }

    /// The quotient of two bases, if it is exact. It may give up on one of more than `most` terms.
    pub fn quotient(
        &self,
        divisor: &Self,
        most: usize,
        ring: &Ring,
        control: &Control,
    ) -> Result<Option<Self>> {
        if let (Self::Flat(f), Self::Flat(b)) = (self, divisor)
            && let Some(quotient) = f.quotient(b, most, control)?
        {
            return Ok(Some(Self::Flat(quotient)));
        }
        let (f, b) = (self.poly(ring, control)?, divisor.poly(ring, control)?);
        let quotient = with_domain!(ring, |domain| {
            let quotient = sparse::divide_within(domain, f.terms(domain), b.terms(domain), most, control)?;
            quotient.quotient().map(|terms| Poly::new(ring, domain, terms, control)).transpose()?
        });
        drop(f);
        control.release_scratch();
        quotient.map(|quotient| Self::new(quotient, control)).transpose()
    }

    /// Splits a polynomial that is not zero into a unit, a monomial, and what is a base or 1.
    pub fn normalized(mut self, ring: &Ring, control: &Control) -> Result<(Unit, Shifts, Self)> {
        if let Self::Flat(f) = &mut self {
            let (low, _) = f.monomials.bounds(control)?;
            if let Some(content) = f.make_primitive(&low, control)? {
                let shifts = low.iter().map(|&low| low as i32).collect();
                return Ok((Unit::whole(content), shifts, self));
            }
        }
        let f = self.poly(ring, control)?;
        drop(self);
        Self::normalized_poly(&f, control)
    }

    /// The same for any polynomial that is not zero.
    pub fn from_poly(f: &Poly, control: &Control) -> Result<(Unit, Shifts, Self)> {
        if matches!(f.ring().coefficients(), AnyDomain::Integers | AnyDomain::Rationals)
            && let Some(flat) = Flat::new(f.terms(&Integers), control)?
        {
            let (unit, mut shifts, rest) = Self::Flat(flat).normalized(f.ring(), control)?;
            shifts.iter_mut().zip(f.shifts()).for_each(|(shift, &own)| *shift += own as i32);
            return Ok((unit.over(f.denominator()), shifts, rest));
        }
        Self::normalized_poly(f, control)
    }

    fn normalized_poly(f: &Poly, control: &Control) -> Result<(Unit, Shifts, Self)> {
        let (unit, shifts, rest) = with_domain!(f.ring(), |domain| without_content(domain, f, control)?);
        Ok((unit, shifts, Self::new(rest, control)?))
    }

    /// Whether two bases are equal.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Flat(a), Self::Flat(b)) => a == b,
            (Self::General(a), Self::General(b)) => a == b,
            _ => {
                sparse::compare(self.monomials(), other.monomials()).is_eq()
                    && (0..self.len()).all(|term| self.integer(term) == other.integer(term))
            }
        }
    }
}

/// Shares `f` if there is nothing to take out of it.
fn without_content<D: Stored + Solver>(
    domain: &D,
    f: &Poly,
    control: &Control,
) -> Result<(Unit, Shifts, Poly)> {
    let terms: &Sparse<D::Elem> = f.terms(domain);
    let (content, (low, _)) = (domain.content(&terms.coefficients, control)?, f.monomials().bounds(control)?);
    let mut shifts: Shifts = low.iter().map(|&low| low as i32).collect();
    shifts.iter_mut().zip(f.shifts()).for_each(|(shift, &own)| *shift += own as i32);
    let rest =
        if domain.is_one(&content) && f.denominator().is_one() && shifts.iter().all(|&shift| shift == 0) {
            f.clone()
        } else {
            let rest = modular::divide_by_term(domain, terms.try_clone(control)?, &content, &low, control)?;
            Poly::new(f.ring(), domain, rest, control)?
        };
    Ok((Unit::new(f.ring(), domain, content).over(f.denominator()), shifts, rest))
}
