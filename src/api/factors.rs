//! Factorizations and roots.
//!
//! The denominator of a polynomial over `QQ` and the shifts of a Laurent polynomial are units, so they join the
//! engine's unit and leave its factors as they are.

use super::Context;
use crate::control::Control;
use crate::engine::{self, FactorMethod, Factorization};
use crate::error::{Error, Result};
use crate::ring::{Poly, Stored, with_domain};
use crate::{absolute, parameters};

/// A unit times powers of bases.
///
/// Over `ZZ` and `QQ` the bases are primitive with a positive leading coefficient, and over other fields monic. In a
/// Laurent ring the unit is one term and no variable divides a base. Bases are ordered by their number of terms
/// (fewer first), then by their monomials (greater first), then by their coefficients (smaller first). With
/// parameters, the unit has all that lies in them alone, and the bases are as if the parameters were the last variables.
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

    /// The number of distinct factors that a base of [`Context::factor_absolute`] stands for, which is the degree of its
    /// field over that of the unit. It is 1 in any other factorization, and 0 past the end.
    pub fn conjugates(&self, index: usize) -> usize {
        let degree = self.powers.get(index).map_or(0, |(base, _)| base.ring().extension_degree());
        degree / self.unit.ring().extension_degree()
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
        self.call(|control| factor(f, Some(method), control))
    }

    /// A factorization into square-free, pairwise coprime parts. Parts may share an exponent, since merging them can
    /// swell.
    pub fn factor_squarefree(&mut self, f: &Poly) -> Result<Factors> {
        self.call(|control| factor(f, None, control))
    }

    /// The factorization over the algebraic closure, with one base for each of [`Self::factor`], in that order.
    ///
    /// A factor that does not split is its own base. One that splits is a product of conjugates, and its base is one of
    /// them: monic, and in a ring over the least field that holds it. That field is the domain of `f`, or `QQ` for `ZZ`,
    /// with one more generator. So `f` is the unit times the powers of all [conjugates](Factors::conjugates) of the
    /// bases. [`Unsupported`](crate::ErrorKind::Unsupported) if the domain has parameters.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("ZZ", &["x", "y"])?;
    /// let f = context.parse(&ring, "x^2 + y^2")?;
    /// let factors = context.factor_absolute(&f)?;
    /// let base = &factors.powers()[0].0;
    /// assert_eq!((base.ring().domain(), factors.conjugates(0)), ("QQ[a]/(a^2+1)", 2));
    /// assert_eq!(base.to_string(), "x + (-a)*y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn factor_absolute(&mut self, f: &Poly) -> Result<Factors> {
        let method = self.factor_method;
        self.call(|control| {
            absolute::check_ring(f.ring())?;
            let Factors { mut unit, mut powers } = factor(f, Some(method), control)?;
            for (base, exponent) in &mut powers {
                if let Some(conjugate) = absolute::factor(base, control)? {
                    let leading = parameters::coefficient(&std::mem::replace(base, conjugate), 0, control)?;
                    unit = parameters::mul(&unit, &parameters::pow(&leading, *exponent, control)?, control)?;
                }
            }
            Ok(Factors { unit, powers })
        })
    }

    /// Whether `f` is irreducible over the algebraic closure. As a rule this costs little more than
    /// [`Self::is_irreducible`].
    pub fn is_absolutely_irreducible(&mut self, f: &Poly) -> Result<bool> {
        let method = self.factor_method;
        self.call(|control| {
            absolute::check_ring(f.ring())?;
            match factor(f, Some(method), control)?.powers() {
                [(base, 1)] => absolute::is_irreducible(base, control),
                _ => Ok(false),
            }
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
            without_content(f, control, |f| {
                with_domain!(f.ring(), |domain| {
                    let (constant, root) = engine::root(domain, f.terms(domain), k, control)?;
                    Ok((f.unit(domain, constant, control)?, Poly::new(f.ring(), domain, root, control)?))
                })
            })
        })
    }
}

/// The irreducible factors of `f` by a method, or without one its square-free parts.
fn factor(f: &Poly, method: Option<FactorMethod>, control: &Control) -> Result<Factors> {
    let (unit, powers) = without_content(f, control, |f| {
        with_domain!(f.ring(), |domain| {
            let found = match method {
                Some(method) => engine::factor(domain, f.terms(domain), method, control)?,
                None => engine::squarefree(domain, f.terms(domain), control)?,
            };
            factors(f, domain, found, control)
        })
    })?;
    Ok(Factors { unit, powers })
}

/// The unit and the rest that `split` makes of `f`, with all that lies in the parameters alone in the unit.
#[inline]
fn without_content<T>(
    f: &Poly,
    control: &Control,
    split: impl Fn(&Poly) -> Result<(Poly, T)>,
) -> Result<(Poly, T)> {
    if !f.ring().has_parameters() || f.is_zero() {
        return split(f);
    }
    let (content, f) = parameters::primitive(f, control)?;
    let (unit, rest) = split(&f)?;
    Ok((parameters::mul(&content, &unit, control)?, rest))
}

fn factors<D: Stored>(
    f: &Poly,
    domain: &D,
    found: Factorization<D::Elem>,
    control: &Control,
) -> Result<(Poly, Vec<(Poly, u64)>)> {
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
    Ok((f.unit(domain, found.unit, control)?, powers))
}
