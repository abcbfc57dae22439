//! Gcds, lcms and contents.
//!
//! Over `ZZ` they have a positive leading coefficient and include the integer gcd; over a field they are monic. In
//! a Laurent ring no variable divides the terms beneath a polynomial, so none divides these.

use super::Context;
use crate::control::Control;
use crate::domain::{Coefficient, Int};
use crate::engine::{self, GcdMethod};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Ring, Stored, arithmetic, common_ring, with_domain};
use crate::sparse::{self, Sparse};

impl Context {
    /// The greatest common divisor: over `ZZ` with a positive leading coefficient and the integer gcd, over a field
    /// monic, and in a Laurent ring a polynomial that no variable divides. gcd(0, 0) is 0.
    pub fn gcd(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let method = self.gcd_method;
        gcd(a, b, method, self.begin()?)
    }

    /// The gcd, then `a` and `b` divided by it. For 0 and 0 all three are 0.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("QQ", &["x", "y"])?;
    /// let (a, b) = (context.parse(&ring, "4x^2 - y^2")?, context.parse(&ring, "6x + 3y")?);
    /// let (gcd, a_rest, b_rest) = context.gcd_cofactors(&a, &b)?;
    /// assert_eq!(format!("{gcd}; {a_rest}; {b_rest}"), "x + 1/2*y; 4*x - 2*y; 6");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn gcd_cofactors(&mut self, a: &Poly, b: &Poly) -> Result<(Poly, Poly, Poly)> {
        let method = self.gcd_method;
        gcd_cofactors(a, b, method, self.begin()?)
    }

    /// The gcd of one or more polynomials.
    pub fn gcd_list(&mut self, polys: &[Poly]) -> Result<Poly> {
        let method = self.gcd_method;
        let control = self.begin()?;
        common_ring(polys)?;
        // The shortest comes first, so that every gcd has a short operand.
        let shortest = polys.iter().filter(|f| !f.is_zero()).min_by_key(|f| f.len()).unwrap_or(&polys[0]);
        let mut common = normalized(shortest, control)?;
        for f in polys.iter().filter(|&f| !std::ptr::eq(f, shortest)) {
            if common.is_one() {
                break;
            }
            control.tick(500)?;
            common = gcd(&common, f, method, control)?;
        }
        Ok(common)
    }

    /// The least common multiple, normalized as a gcd is. It is 0 if `a` or `b` is.
    pub fn lcm(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let method = self.gcd_method;
        let control = self.begin()?;
        let (_, a_rest, b_rest) = gcd_cofactors(a, b, method, control)?;
        let cheaper = a.len() * b_rest.len() <= b.len() * a_rest.len();
        let (whole, rest) = if cheaper { (a, b_rest) } else { (b, a_rest) };
        arithmetic::mul(&normalized(whole, control)?, &normalized(&rest, control)?, control)
    }

    /// The gcd of the coefficients of `f` as a polynomial in `variable`, then `f` divided by it. For 0 both are 0.
    pub fn content(&mut self, f: &Poly, variable: usize) -> Result<(Poly, Poly)> {
        let control = self.begin()?;
        f.ring().check_variable(variable)?;
        with_domain!(f.ring(), |domain| {
            let [content, rest] = engine::content(domain, f.terms(domain), variable, control)?;
            let (content, scale) = divisor(f.ring(), domain, content, control)?;
            Ok((content, cofactor(f, domain, rest, &scale, control)?))
        })
    }
}

fn gcd(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<Poly> {
    let ring = common_ring([a, b])?;
    with_domain!(ring, |domain| {
        let gcd = engine::gcd(domain, a.terms(domain), b.terms(domain), method, control)?;
        Ok(divisor(ring, domain, gcd, control)?.0)
    })
}

fn gcd_cofactors(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<(Poly, Poly, Poly)> {
    let ring = common_ring([a, b])?;
    with_domain!(ring, |domain| {
        let [gcd, a_rest, b_rest] =
            engine::gcd_cofactors(domain, a.terms(domain), b.terms(domain), method, control)?;
        let (gcd, scale) = divisor(ring, domain, gcd, control)?;
        Ok((
            gcd,
            cofactor(a, domain, a_rest, &scale, control)?,
            cofactor(b, domain, b_rest, &scale, control)?,
        ))
    })
}

/// The multiple of `f` by a unit that is its gcd with 0.
fn normalized(f: &Poly, control: &Control) -> Result<Poly> {
    gcd(f, &Poly::integer(f.ring(), &Int::ZERO), GcdMethod::Auto, control)
}

/// A divisor from the engine, and the integer that it was divided by to make it monic over `QQ`.
fn divisor<D: Stored>(
    ring: &Ring,
    domain: &D,
    terms: Sparse<D::Elem>,
    control: &Control,
) -> Result<(Poly, Int)> {
    let leading = terms.coefficients.first().filter(|_| matches!(ring.coefficients(), AnyDomain::Rationals));
    let scale = leading.and_then(Coefficient::as_integer).cloned().unwrap_or(Int::ONE);
    Ok((Poly::from_parts(ring, domain, terms, scale.clone(), &[], control)?, scale))
}

/// The quotient of `f` by a [`divisor`], from that of their terms.
fn cofactor<D: Stored>(
    f: &Poly,
    domain: &D,
    mut terms: Sparse<D::Elem>,
    scale: &Int,
    control: &Control,
) -> Result<Poly> {
    if !scale.is_one() {
        terms = sparse::scale(domain, &terms, &domain.integer(scale), control)?;
    }
    Poly::from_parts(f.ring(), domain, terms, f.denominator().clone(), f.shifts(), control)
}
