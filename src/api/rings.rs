//! Making rings and their first polynomials, and text in and out.

use super::Context;
use crate::control::Stage;
use crate::domain::integer;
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
    /// `GF(p)[a]/(m)`, or a tower over `GF(p)`.
    ExtensionField,
    /// `QQ[a]/(m)`, or a tower over `QQ`.
    NumberField,
    /// A field with parameters, such as `QQ(t,u)`.
    FunctionField,
}

impl Ring {
    /// The kind of the domain.
    pub fn kind(&self) -> DomainKind {
        match self.coefficients() {
            _ if self.has_parameters() => DomainKind::FunctionField,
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

    /// The product of the degrees of the [generators](Self::generators); 1 if there is none.
    pub fn extension_degree(&self) -> usize {
        self.scalars().degree()
    }

    /// How many integers stand for one coefficient in a term array: see [`Coefficients`](crate::Coefficients).
    pub fn coefficient_width(&self) -> usize {
        self.extension_degree()
            + usize::from(matches!(self.coefficients(), AnyDomain::Rationals | AnyDomain::Number(_)))
    }
}

impl Context {
    /// A polynomial ring over `ZZ`, `QQ`, `GF(p)` for a prime of any size, `GF(p^k)`, an extension such as
    /// `GF(2)[a]/(a^2+a+1)`, `QQ[a,b]/(a^2-2, b^2-a)` or `QQ[I, sqrt(2)]`, or one of those fields with parameters, as in
    /// `QQ(t,u)`. The first name is the greatest variable.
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
        self.call(|control| {
            ring.check_variable(variable).and_then(|()| Poly::variable(ring, variable, control))
        })
    }

    /// The parameter with this index, as a constant.
    pub fn parameter(&mut self, ring: &Ring, index: usize) -> Result<Poly> {
        self.call(|control| match index < ring.parameter_names().len() {
            true => Poly::variable(ring, ring.nvars() + index, control),
            false => Err(Error::invalid(format!("{} has no parameter {index}", ring.domain()))),
        })
    }

    /// The first generator of an extension or a number field, as a constant.
    pub fn generator(&mut self, ring: &Ring) -> Result<Poly> {
        self.generator_at(ring, 0)
    }

    /// The generator with this index, as a constant.
    pub fn generator_at(&mut self, ring: &Ring, index: usize) -> Result<Poly> {
        self.call(|control| match ring.generators().len() {
            0 => Err(Error::new(ErrorKind::Unsupported, format!("{} has no generator", ring.domain()))),
            count if index >= count => {
                Err(Error::invalid(format!("{} has no generator {index}", ring.domain())))
            }
            _ => Poly::generator(ring, index, control),
        })
    }
}
