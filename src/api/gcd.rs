//! Gcds, lcms and contents.

use std::ptr;

use super::Context;
use crate::control::Control;
use crate::domain::Int;
use crate::engine::GcdMethod;
use crate::error::Result;
use crate::parameters::{self, gcd, gcd_cofactors};
use crate::ring::{Poly, common_ring};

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
            let shortest =
                polys.iter().filter(|f| !f.is_zero()).min_by_key(|f| f.size()).unwrap_or(&polys[0]);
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
            let cheaper = a.size() * b_rest.size() <= b.size() * a_rest.size();
            let (whole, rest) = if cheaper { (a, b_rest) } else { (b, a_rest) };
            parameters::mul(&normalized(whole, control)?, &normalized(&rest, control)?, control)
        })
    }

    /// The gcd of the coefficients of `f` as a polynomial in `variable`, then `f` divided by it. For 0 both are 0.
    pub fn content(&mut self, f: &Poly, variable: usize) -> Result<(Poly, Poly)> {
        self.call(|control| {
            f.ring().check_variable(variable)?;
            parameters::content(f, variable, control)
        })
    }
}

/// The multiple of `f` by a unit that is its gcd with 0.
fn normalized(f: &Poly, control: &Control) -> Result<Poly> {
    gcd(f, &Poly::integer(f.ring(), &Int::ZERO), GcdMethod::Auto, control)
}
