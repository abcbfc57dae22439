//! The polynomials whose powers make up a fraction.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::images::{Divisor, Images};
use super::{Shifts, Unit};
use crate::control::Control;
use crate::domain::{Int, QuickHash};
use crate::engine::Solver;
use crate::error::Result;
use crate::ring::{Poly, Ring, Stored, with_domain};
use crate::sparse::{self, Exponents, Sparse};

/// A polynomial of two terms or more that no variable divides: primitive with a positive leading coefficient over `ZZ`
/// and `QQ`, and otherwise monic. Products and exact quotients of bases are bases.
#[derive(Clone)]
pub struct Base(Arc<Facts>);

struct Facts {
    /// Equal for equal bases, and made from a few terms.
    hash: u64,
    /// Bit `v % 64` is set if variable `v` occurs.
    variables: u64,
    /// Set once it is proved.
    is_irreducible: AtomicBool,
    poly: Poly,
    degrees: Exponents,
    images: OnceLock<Images>,
    divisor: OnceLock<Option<Divisor>>,
}

impl Base {
    pub fn new(poly: Poly, control: &Control) -> Result<Self> {
        let (monomials, len) = (poly.monomials(), poly.len());
        let (_, degrees) = monomials.bounds(control)?;
        control.tick(100 + 4 * degrees.len())?;
        let occurring = degrees.iter().enumerate().filter(|&(_, &degree)| degree > 0);
        let variables = occurring.fold(0, |bits, (variable, _)| bits | 1 << (variable % 64));
        let hash = with_domain!(poly.ring(), |domain| {
            let coefficients = &poly.terms(domain).coefficients;
            let samples = [0, len / 2, len - 1].map(|term| &coefficients[term]);
            QuickHash::default().hash_one((len, &degrees[..], samples))
        });
        // If a variable occurs in one term only, and there to the first power, a factor without it divides that term.
        let is_lone = |variable| {
            let occurs = |monomial: &&[u64]| monomials.layout.exponent(monomial, variable) > 0;
            degrees[variable] == 1 && monomials.iter().filter(occurs).nth(1).is_none()
        };
        let is_irreducible = len <= 16 && (0..degrees.len()).any(is_lone);
        let (is_irreducible, images, divisor) = (is_irreducible.into(), OnceLock::new(), OnceLock::new());
        Ok(Self(Arc::new(Facts { hash, variables, is_irreducible, poly, degrees, images, divisor })))
    }

    /// From terms that are those of a base or of 1.
    pub fn from_terms<D: Stored>(
        ring: &Ring,
        domain: &D,
        terms: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Option<Self>> {
        (terms.len() > 1).then(|| Self::new(Poly::new(ring, domain, terms, control)?, control)).transpose()
    }

    pub fn poly(&self) -> &Poly {
        &self.0.poly
    }

    pub fn degrees(&self) -> &[u32] {
        &self.0.degrees
    }

    /// Bit `v % 64` is set if variable `v` occurs.
    pub fn variables(&self) -> u64 {
        self.0.variables
    }

    /// Whether it is known to be irreducible.
    pub fn is_irreducible(&self) -> bool {
        self.0.is_irreducible.load(Relaxed)
    }

    pub fn note_irreducible(&self) {
        self.0.is_irreducible.store(true, Relaxed);
    }

    /// None over a domain that has no images.
    pub fn images(&self, control: &Control) -> Result<Option<&Images>> {
        if self.0.images.get().is_none()
            && let Some(images) = Images::of(self.poly(), self.degrees(), control)?
        {
            return Ok(Some(self.0.images.get_or_init(|| images)));
        }
        Ok(self.0.images.get())
    }

    /// A number from 0 to `most` such that no higher power of `self`, up to `most`, divides `other`. None if neither
    /// degrees nor images say anything, when an exact division might take far longer than a gcd.
    pub fn multiplicity_bound(&self, other: &Self, most: u32, control: &Control) -> Result<Option<u32>> {
        control.tick(5 + self.degrees().len())?;
        if self.variables() & !other.variables() != 0
            || self.degrees().iter().zip(other.degrees()).any(|(own, other)| own > other)
        {
            return Ok(Some(0));
        }
        let divisor = match self.0.divisor.get() {
            Some(divisor) => divisor,
            None => {
                let divisor = self.images(control)?.and_then(Images::divisor);
                self.0.divisor.get_or_init(|| divisor)
            }
        };
        let (Some(divisor), Some(images)) = (divisor, other.images(control)?) else { return Ok(None) };
        images.multiplicity(divisor, most, control).map(Some)
    }
}

/// Bases of one ring are compared.
impl PartialEq for Base {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && self.poly() == other.poly()
    }
}

impl Eq for Base {}

impl Hash for Base {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// A polynomial that is not zero, as `unit · x^shifts · base`.
pub struct Normalized {
    pub unit: Unit,
    pub shifts: Shifts,
    pub base: Option<Base>,
}

impl Normalized {
    /// Shares `f` if it is a base.
    pub fn of(f: &Poly, control: &Control) -> Result<Self> {
        with_domain!(f.ring(), |domain| Self::of_poly(domain, f, control))
    }

    fn of_poly<D: Stored + Solver>(domain: &D, f: &Poly, control: &Control) -> Result<Self> {
        let terms = f.terms(domain);
        let (content, (low, _)) =
            (domain.content(&terms.coefficients, control)?, f.monomials().bounds(control)?);
        let mut shifts: Shifts = low.iter().map(|&low| low as i32).collect();
        shifts.iter_mut().zip(f.shifts()).for_each(|(shift, &own)| *shift += own as i32);
        let base = if terms.len() == 1 {
            None
        } else if domain.is_one(&content)
            && f.denominator().is_one()
            && shifts.iter().all(|&shift| shift == 0)
        {
            Some(Base::new(f.clone(), control)?)
        } else {
            let terms = sparse::over_term(domain, terms.try_clone(control)?, &content, &low, control)?;
            Base::from_terms(f.ring(), domain, terms, control)?
        };
        Ok(Self { unit: Unit::new(f.ring(), domain, content, f.denominator()), shifts, base })
    }

    pub fn of_terms<D: Stored + Solver>(
        ring: &Ring,
        domain: &D,
        terms: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Self> {
        let content = domain.content(&terms.coefficients, control)?;
        let (low, _) = terms.monomials.bounds(control)?;
        let terms = sparse::over_term(domain, terms, &content, &low, control)?;
        Ok(Self {
            unit: Unit::new(ring, domain, content, &Int::ONE),
            shifts: low.iter().map(|&low| low as i32).collect(),
            base: Base::from_terms(ring, domain, terms, control)?,
        })
    }
}
