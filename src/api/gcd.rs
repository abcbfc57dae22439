//! Gcds, lcms and contents.
//!
//! Over `ZZ` they have a positive leading coefficient and include the integer gcd; over a field they are monic. In
//! a Laurent ring no variable divides the terms beneath a polynomial, so none divides these.

use std::ptr;

use super::Context;
use crate::control::Control;
use crate::domain::{Coefficient, Int};
use crate::engine::{self, Divided, GcdMethod, Part, Solver, into_owned};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Stored, arithmetic, common_ring, with_domain};
use crate::sparse::{self};

impl Context {
    /// The greatest common divisor: over `ZZ` with a positive leading coefficient and the integer gcd, over a field
    /// monic, and in a Laurent ring a polynomial that no variable divides. gcd(0, 0) is 0.
    pub fn gcd(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let method = self.gcd_method;
        self.call(|control| gcd(a, b, method, control))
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
        self.call(|control| gcd_cofactors(a, b, method, control))
    }

    /// The gcd of one or more polynomials.
    pub fn gcd_list(&mut self, polys: &[Poly]) -> Result<Poly> {
        let method = self.gcd_method;
        self.call(|control| {
            common_ring(polys)?;
            // The shortest comes first, so that every gcd has a short operand.
            let shortest = polys.iter().filter(|f| !f.is_zero()).min_by_key(|f| f.len()).unwrap_or(&polys[0]);
            let mut common = normalized(shortest, control)?;
            for f in polys.iter().filter(|&f| !ptr::eq(f, shortest)) {
                if common.is_one() {
                    break;
                }
                control.tick(500)?;
                common = gcd(&common, f, method, control)?;
            }
            Ok(common)
        })
    }

    /// The least common multiple, normalized as a gcd is. It is 0 if `a` or `b` is.
    pub fn lcm(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        let method = self.gcd_method;
        self.call(|control| {
            let (_, a_rest, b_rest) = gcd_cofactors(a, b, method, control)?;
            let cheaper = a.len() * b_rest.len() <= b.len() * a_rest.len();
            let (whole, rest) = if cheaper { (a, b_rest) } else { (b, a_rest) };
            arithmetic::mul(&normalized(whole, control)?, &normalized(&rest, control)?, control)
        })
    }

    /// The gcd of the coefficients of `f` as a polynomial in `variable`, then `f` divided by it. For 0 both are 0.
    pub fn content(&mut self, f: &Poly, variable: usize) -> Result<(Poly, Poly)> {
        self.call(|control| {
            f.ring().check_variable(variable)?;
            with_domain!(f.ring(), |domain| {
                let [content, rest] = engine::content(domain, f.terms(domain), variable, control)?;
                let content = divisor([f, f], domain, Part::Owned(content), control)?;
                let rest = cofactor(f, domain, Part::Owned(rest), &content, control)?;
                Ok((content.poly, rest))
            })
        })
    }
}

fn gcd(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<Poly> {
    with_domain!(common_ring([a, b])?, |domain| {
        let divided = domain.gcd([a.terms(domain), b.terms(domain)], method, false, control)?;
        Ok(divisor([a, b], domain, divided.gcd, control)?.poly)
    })
}

fn gcd_cofactors(a: &Poly, b: &Poly, method: GcdMethod, control: &Control) -> Result<(Poly, Poly, Poly)> {
    with_domain!(common_ring([a, b])?, |domain| {
        let Divided { gcd, cofactors } =
            domain.gcd([a.terms(domain), b.terms(domain)], method, true, control)?;
        let [a_rest, b_rest] = cofactors.expect("the cofactors were asked for");
        let gcd = divisor([a, b], domain, gcd, control)?;
        let (a_rest, b_rest) =
            (cofactor(a, domain, a_rest, &gcd, control)?, cofactor(b, domain, b_rest, &gcd, control)?);
        Ok((gcd.poly, a_rest, b_rest))
    })
}

/// The multiple of `f` by a unit that is its gcd with 0.
fn normalized(f: &Poly, control: &Control) -> Result<Poly> {
    gcd(f, &Poly::integer(f.ring(), &Int::ZERO), GcdMethod::Auto, control)
}

/// A divisor from the engine, as its ring has it.
struct Divisor {
    poly: Poly,
    /// The integer by which the engine's was divided, to make it monic over `QQ`.
    scale: Int,
}

/// Makes a polynomial of a divisor of the terms of `inputs`. If it is one of them, it shares that.
fn divisor<D: Stored>(
    inputs: [&Poly; 2],
    domain: &D,
    terms: Part<D::Elem>,
    control: &Control,
) -> Result<Divisor> {
    let ring = inputs[0].ring();
    let leading = terms.coefficients.first().filter(|_| matches!(ring.coefficients(), AnyDomain::Rationals));
    let scale = leading.and_then(Coefficient::as_integer).cloned().unwrap_or(Int::ONE);
    let is_same = |f: &&Poly| {
        ptr::eq(f.terms(domain), &*terms)
            && *f.denominator() == scale
            && f.shifts().iter().all(|&shift| shift == 0)
    };
    let poly = match inputs.into_iter().find(is_same) {
        Some(f) => f.clone(),
        None => {
            Poly::from_parts(ring, domain, into_owned(domain, terms, control)?, scale.clone(), &[], control)?
        }
    };
    Ok(Divisor { poly, scale })
}

/// The quotient of `f` by a divisor, from that of their terms. If it is `f`, it shares that.
fn cofactor<D: Stored>(
    f: &Poly,
    domain: &D,
    terms: Part<D::Elem>,
    divisor: &Divisor,
    control: &Control,
) -> Result<Poly> {
    let terms = match divisor.scale.is_one() {
        true if ptr::eq(f.terms(domain), &*terms) => return Ok(f.clone()),
        true => into_owned(domain, terms, control)?,
        false => sparse::scale(domain, &terms, &domain.integer(&divisor.scale), control)?,
    };
    Poly::from_parts(f.ring(), domain, terms, f.denominator().clone(), f.shifts(), control)
}
