//! Factorizations and roots.
//!
//! The denominator of a polynomial over `QQ` and the shifts of a Laurent polynomial are units, so they join the
//! engine's unit and leave its factors as they are.

use super::Context;
use crate::control::Control;
use crate::engine::{self, Factorization};
use crate::error::{Error, Result};
use crate::ring::{Poly, Stored, with_domain};
use crate::sparse::Sparse;

/// A unit times powers of bases.
///
/// Over `ZZ` and `QQ` the bases are primitive with a positive leading coefficient, and over other fields monic. In a
/// Laurent ring the unit is one term and no variable divides a base. Bases are ordered by their number of terms
/// (fewer first), then by their monomials (greater first), then by their coefficients (smaller first).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factors {
    unit: Poly,
    powers: Vec<(Poly, u64)>,
}

impl Factors {
    /// What is left beside the bases; over `ZZ`, the signed integer content. It is 0 for 0.
    pub fn unit(&self) -> &Poly {
        &self.unit
    }

    /// Each base with its exponent.
    pub fn powers(&self) -> &[(Poly, u64)] {
        &self.powers
    }

    /// The number of bases.
    pub fn len(&self) -> usize {
        self.powers.len()
    }

    /// Whether there is only the unit.
    pub fn is_empty(&self) -> bool {
        self.powers.is_empty()
    }

    /// Each base with its exponent.
    pub fn iter(&self) -> std::slice::Iter<'_, (Poly, u64)> {
        self.powers.iter()
    }
}

impl IntoIterator for Factors {
    type Item = (Poly, u64);
    type IntoIter = std::vec::IntoIter<(Poly, u64)>;

    fn into_iter(self) -> Self::IntoIter {
        self.powers.into_iter()
    }
}

impl<'a> IntoIterator for &'a Factors {
    type Item = &'a (Poly, u64);
    type IntoIter = std::slice::Iter<'a, (Poly, u64)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl Context {
    /// The factorization into irreducibles. A variable that divides `f` is a factor like any other, except in a
    /// Laurent ring.
    pub fn factor(&mut self, f: &Poly) -> Result<Factors> {
        let method = self.factor_method;
        self.call(|control| {
            with_domain!(f.ring(), |domain| {
                factors(f, domain, engine::factor(domain, f.terms(domain), method, control)?, control)
            })
        })
    }

    /// A factorization into square-free, pairwise coprime parts. Parts may share an exponent, since merging them can
    /// swell.
    pub fn factor_squarefree(&mut self, f: &Poly) -> Result<Factors> {
        self.call(|control| {
            with_domain!(f.ring(), |domain| factors(
                f,
                domain,
                engine::squarefree(domain, f.terms(domain), control)?,
                control
            ))
        })
    }

    /// Whether [`Self::factor`] gives one factor with exponent 1. So no constant is irreducible, and over `ZZ` the
    /// integer content does not count.
    pub fn is_irreducible(&mut self, f: &Poly) -> Result<bool> {
        Ok(matches!(self.factor(f)?.powers(), [(_, 1)]))
    }

    /// `(unit, root)` with `f = unit·root^k`, normalized as in a factorization;
    /// [`NotExact`](crate::ErrorKind::NotExact) if there is no such root. For 0 they are 0 and 1.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("ZZ", &["x", "y"])?;
    /// let f = context.parse(&ring, "-3*(y - x)^2")?;
    /// let (unit, root) = context.root(&f, 2)?;
    /// assert_eq!(format!("{unit}; {root}"), "-3; x - y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn root(&mut self, f: &Poly, k: u64) -> Result<(Poly, Poly)> {
        self.call(|control| {
            if k == 0 {
                return Err(Error::invalid("the index of a root must be at least 1"));
            }
            with_domain!(f.ring(), |domain| {
                let (constant, root) = engine::root(domain, f.terms(domain), k, control)?;
                Ok((unit(f, domain, constant, control)?, Poly::new(f.ring(), domain, root, control)?))
            })
        })
    }
}

fn factors<D: Stored>(
    f: &Poly,
    domain: &D,
    found: Factorization<D::Elem>,
    control: &Control,
) -> Result<Factors> {
    let mut powers = control.with_capacity(found.factors.len())?;
    // An input that is its own only factor shares its terms.
    let is_whole = matches!(&found.factors[..], [only] if only.multiplicity == 1)
        && domain.is_one(&found.unit)
        && f.denominator().is_one()
        && f.shifts().iter().all(|&shift| shift == 0);
    for factor in found.factors {
        let base = if is_whole { f.clone() } else { Poly::new(f.ring(), domain, factor.base, control)? };
        powers.push((base, factor.multiplicity));
    }
    Ok(Factors { unit: unit(f, domain, found.unit, control)?, powers })
}

/// The unit of `f`, from that of its terms.
fn unit<D: Stored>(f: &Poly, domain: &D, constant: D::Elem, control: &Control) -> Result<Poly> {
    let terms = Sparse::constant(domain, f.ring().nvars(), constant);
    Poly::from_parts(f.ring(), domain, terms, f.denominator().clone(), f.shifts(), control)
}
