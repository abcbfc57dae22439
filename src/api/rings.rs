//! Making rings and their first polynomials, and text in and out.

use super::Context;
use crate::control::Stage;
use crate::domain::{FiniteField, Int, integer};
use crate::error::{Error, ErrorKind, Result};
use crate::ring::{AnyDomain, Poly, Ring};
use crate::{limits, text};

/// The kind of a ring's coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DomainKind {
    /// `ZZ`.
    Integers,
    /// `QQ`.
    Rationals,
    /// `GF(p)`.
    PrimeField,
    /// `GF(p)[a]/(m)`.
    ExtensionField,
    /// `QQ[a]/(m)`.
    NumberField,
}

impl Ring {
    /// The kind of the domain.
    pub fn kind(&self) -> DomainKind {
        match self.coefficients() {
            AnyDomain::Integers => DomainKind::Integers,
            AnyDomain::Rationals => DomainKind::Rationals,
            AnyDomain::Number(_) => DomainKind::NumberField,
            _ if self.generator_name().is_some() => DomainKind::ExtensionField,
            _ => DomainKind::PrimeField,
        }
    }

    /// The limbs of the characteristic, least first; none in characteristic 0.
    pub fn characteristic(&self) -> Vec<u64> {
        integer::limbs(&self.scalars().characteristic()).1.to_vec()
    }

    /// The degree of the modulus of an extension or a number field; 1 for the other domains.
    pub fn extension_degree(&self) -> usize {
        self.scalars().degree()
    }

    /// How many integers stand for one coefficient in a term array: see [`AnyDomain`](crate::Coefficients).
    pub fn coefficient_width(&self) -> usize {
        self.extension_degree()
            + usize::from(matches!(self.kind(), DomainKind::Rationals | DomainKind::NumberField))
    }
}

impl Context {
    /// A polynomial ring over `ZZ`, `QQ`, `GF(p)` for a prime of any size, `GF(p^k)`, or an extension such as
    /// `GF(2)[a]/(a^2+a+1)` or `QQ[a]/(a^2+1)`. The first name is the greatest variable.
    pub fn ring(&mut self, domain: &str, names: &[impl AsRef<str>]) -> Result<Ring> {
        self.new_ring(domain, names, false)
    }

    /// Like [`Self::ring`], for a ring whose exponents may be negative.
    pub fn laurent_ring(&mut self, domain: &str, names: &[impl AsRef<str>]) -> Result<Ring> {
        self.new_ring(domain, names, true)
    }

    fn new_ring(&mut self, domain: &str, names: &[impl AsRef<str>], laurent: bool) -> Result<Ring> {
        self.call(|control| {
            limits::check("the number of variables", names.len() as u128, limits::VARIABLES as u128)?;
            let names = names.iter().map(|name| name.as_ref().to_owned()).collect();
            Ring::from_scalars(text::parse_domain(domain, control)?, names, laurent)
        })
    }

    /// The ring that `texts` call for, where `domain` or `names` is not given: the identifiers that occur are the
    /// names, the domain is `ZZ`, or `QQ` if there is a fraction, and a negative power makes it a Laurent ring.
    pub fn infer_ring(
        &mut self,
        texts: &[impl AsRef<[u8]>],
        domain: Option<&str>,
        names: Option<&[&str]>,
        laurent: bool,
    ) -> Result<Ring> {
        self.during(Stage::Parse, |control| text::infer_ring(texts, domain, names, laurent, control))
    }

    /// Reads any expression in `+ - * / ^ ( )`, as other systems print it and people type it. The text is UTF-8.
    pub fn parse(&mut self, ring: &Ring, text: impl AsRef<[u8]>) -> Result<Poly> {
        self.during(Stage::Parse, |control| text::parse(ring, text.as_ref(), control))
    }

    /// The expanded text, as in `-3/2*x^2*y + z - 1`. Unlike `to_string`, this keeps to the context's limits.
    pub fn print(&mut self, f: &Poly) -> Result<String> {
        self.during(Stage::Print, |control| text::print(f, control))
    }

    /// The constant `value`.
    pub fn constant(&mut self, ring: &Ring, value: i64) -> Result<Poly> {
        self.call(|_| Ok(Poly::integer(ring, &value.into())))
    }

    /// The variable with this index.
    pub fn variable(&mut self, ring: &Ring, variable: usize) -> Result<Poly> {
        self.call(|control| Poly::variable(ring, variable, control))
    }

    /// The generator of an extension or a number field, as a constant.
    pub fn generator(&mut self, ring: &Ring) -> Result<Poly> {
        self.call(|_| match (ring.coefficients(), &ring.scalars().modulus[..]) {
            (AnyDomain::Number(field), _) => Ok(Poly::constant(ring, field, field.generator())),
            (_, [constant, _monic]) => Ok(Poly::integer(ring, &-constant)),
            (AnyDomain::Wide(field), [_, ..]) => {
                Ok(Poly::constant(ring, field, field.with_coordinates(&[Int::ZERO, Int::ONE])))
            }
            _ => Err(Error::new(ErrorKind::Unsupported, format!("{} has no generator", ring.domain()))),
        })
    }
}
