//! Rings and their polynomials, as callers hold them: immutable, cheap to clone and shared among threads.
//!
//! A [`Ring`] chooses its coefficients at run time. `with_domain!` turns that choice into a type, [`Poly::terms`]
//! lends the `Sparse` beneath a polynomial, and [`Poly::new`] or [`Poly::from_parts`] wraps a result again:
//!
//! ```text
//! let ring = common_ring([a, b])?;
//! with_domain!(ring, |domain| Poly::new(ring, domain, work(domain, a.terms(domain), b.terms(domain))?, control))
//! ```
//!
//! The parameters of a domain such as `QQ(t)` are the ring's last variables to all code here. What makes them
//! coefficients is in `crate::parameters`.

pub mod arithmetic;
mod coefficients;
pub mod embed;
pub mod gcd;
mod names;
mod poly;
mod radical;
mod rationals;
mod spelling;
mod stored;
mod tower;
mod vectors;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::error::{Error, Result};
pub use coefficients::{AnyDomain, Generator, Scalars, abridge};
pub use embed::collect;
pub use names::{Names, is_letter, name_length, subscript_digit, without_subscripts};
pub use poly::Poly;
pub use radical::Radical;
pub use rationals::{Fraction, Rationals, clear_denominators};
pub use spelling::spell_element;
pub use stored::Stored;
pub(crate) use stored::with_domain;
pub use tower::Extension;
pub use vectors::Vector;

/// A ring of polynomials or of Laurent polynomials: a domain of coefficients and named variables.
///
/// Rings of the same kind, domain and names are equal, however they were made. A clone shares its original.
#[derive(Clone)]
pub struct Ring(Arc<Parts>);

struct Parts {
    scalars: Scalars,
    /// The variables, and then the parameters.
    names: Vec<String>,
    lookup: Names,
    laurent: bool,
}

impl Ring {
    /// Fails unless the names are valid, distinct, not too many, and none is the domain's.
    pub(crate) fn from_scalars(scalars: Scalars, mut names: Vec<String>, laurent: bool) -> Result<Self> {
        names.extend_from_slice(&scalars.parameters);
        let lookup = Names::new(&names, scalars.parameters.len(), &scalars.generators)?;
        Ok(Self(Arc::new(Parts { scalars, names, lookup, laurent })))
    }

    /// The domain of the coefficients in its canonical spelling, such as `GF(2)[a]/(a^2+a+1)` for `GF(2^2)`.
    pub fn domain(&self) -> &str {
        &self.0.scalars.spelling
    }

    /// The names of the variables, greatest first.
    pub fn names(&self) -> &[String] {
        &self.0.names[..self.nvars()]
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.arity() - self.parameter_names().len()
    }

    /// The names of the parameters of a domain such as `QQ(t,u)`.
    pub fn parameter_names(&self) -> &[String] {
        &self.0.scalars.parameters
    }

    /// The domain without its parameters, such as `QQ` for `QQ(t,u)`.
    pub fn constant_domain(&self) -> &str {
        self.0.scalars.constants()
    }

    /// The name of each generator, with its degree over the field of those before it.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.0.scalars.generators.iter().map(|generator| (&*generator.name, generator.degree))
    }

    /// The number of variables and parameters, which is the number of exponents in a stored term.
    #[inline]
    pub(crate) fn arity(&self) -> usize {
        self.0.names.len()
    }

    /// The names of the variables, and then of the parameters.
    pub(crate) fn all_names(&self) -> &[String] {
        &self.0.names
    }

    #[inline]
    pub(crate) fn has_parameters(&self) -> bool {
        !self.parameter_names().is_empty()
    }

    /// Whether exponents may be negative.
    pub fn is_laurent(&self) -> bool {
        self.0.laurent
    }

    /// The name of the first generator of an extension field; `None` for `ZZ`, `QQ` and `GF(p)`.
    pub fn generator_name(&self) -> Option<&str> {
        self.generators().next().map(|(name, _)| name)
    }

    pub(crate) fn scalars(&self) -> &Scalars {
        &self.0.scalars
    }

    pub(crate) fn coefficients(&self) -> &AnyDomain {
        &self.0.scalars.coefficients
    }

    pub(crate) fn lookup(&self) -> &Names {
        &self.0.lookup
    }

    /// Fails unless `variable` is the index of a variable.
    pub(crate) fn check_variable(&self, variable: usize) -> Result<()> {
        if variable < self.nvars() {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "there is no variable {variable} in a ring of {} variables",
            self.nvars()
        )))
    }
}

/// The ring of all of `polys`, of which there must be one at least.
#[inline]
pub fn common_ring<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Result<&'a Ring> {
    let mut rings = polys.into_iter().map(Poly::ring);
    let first = rings.next().ok_or_else(|| Error::invalid("at least one polynomial is needed"))?;
    match rings.find(|&ring| ring != first) {
        None => Ok(first),
        Some(other) => Err(different(first, other)),
    }
}

#[cold]
fn different(first: &Ring, other: &Ring) -> Error {
    Error::invalid(format!("the polynomials are of different rings: {first} and {other}"))
}

impl PartialEq for Ring {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.is_laurent(), self.domain(), self.names())
                == (other.is_laurent(), other.domain(), other.names())
    }
}

impl Eq for Ring {}

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.is_laurent(), self.domain(), self.names()).hash(state);
    }
}

/// Shows `ZZ[x, y]` or `Laurent QQ[x]`, and a long list of names by its ends.
impl fmt::Display for Ring {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_laurent() { "Laurent " } else { "" };
        match self.names() {
            names @ [.., last] if names.len() > 12 => {
                write!(formatter, "{kind}{}[{}, ..., {last}]", self.domain(), names[..10].join(", "))
            }
            names => write!(formatter, "{kind}{}[{}]", self.domain(), names.join(", ")),
        }
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
