//! Rational functions: making them, their arithmetic, their factors and their text.

use super::Context;
use super::substitute::{Algebra, substitute};
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::frac::{self, Frac, FracFactors};
use crate::ring::{Poly, Ring, common_ring};
use crate::{parameters, text};

impl Context {
    /// `numerator / denominator`, in lowest terms; [`NotExact`](crate::ErrorKind::NotExact) if the denominator is 0.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("ZZ", &["x"])?;
    /// let (a, b) = (context.parse(&ring, "2x^2 - 2")?, context.parse(&ring, "-4x - 4")?);
    /// assert_eq!(context.frac(&a, &b)?.to_string(), "(-x + 1)/2");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn frac(&mut self, numerator: &Poly, denominator: &Poly) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| {
            common_ring([numerator, denominator])?;
            let above = parameters::to_frac(numerator, control)?;
            if denominator.is_one() {
                return Ok(above);
            }
            frac::div(&above, &parameters::to_frac(denominator, control)?, control)
        })
    }

    /// The polynomial `f` as a fraction.
    pub fn frac_from_poly(&mut self, f: &Poly) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| parameters::to_frac(f, control))
    }

    /// Like [`Self::parse`], but any divisor other than 0 is allowed, and so is any negative power of one.
    pub fn frac_parse(&mut self, ring: &Ring, text: impl AsRef<[u8]>) -> Result<Frac> {
        self.during(Stage::Parse, |control| text::parse_frac(ring, text.as_ref(), control))
    }

    /// Like [`Self::infer_ring`], for texts that are fractions. The domain is `ZZ` unless one is given, and the ring is
    /// never a Laurent ring.
    pub fn frac_infer_ring(
        &mut self,
        texts: &[impl AsRef<[u8]>],
        domain: Option<&str>,
        names: Option<&[&str]>,
    ) -> Result<Ring> {
        self.during(Stage::Parse, |control| {
            let ring = text::infer_ring(texts, domain.or(Some("ZZ")), names, false, control)?;
            if !ring.is_laurent() {
                return Ok(ring);
            }
            Ring::from_scalars(ring.scalars().clone(), ring.names().to_vec(), false)
        })
    }

    /// The expanded text, as in `2/(x^2 - 1)`. Unlike `to_string`, this keeps to the context's limits.
    pub fn frac_print(&mut self, f: &Frac) -> Result<String> {
        self.during(Stage::Print, |control| text::print_frac(f, control))
    }

    /// The factored text, as in `2/((x - 1)*(x + 1))`. Unlike `to_string`, this keeps to the context's limits.
    pub fn frac_print_factors(&mut self, factors: &FracFactors) -> Result<String> {
        self.during(Stage::Print, |control| text::print_factors(factors, control))
    }

    /// The numerator, expanded. Over `ZZ` its integer content is coprime to the denominator's.
    pub fn frac_numerator(&mut self, f: &Frac) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::side(f, true, control))
    }

    /// The denominator, expanded: over `ZZ` with a positive leading coefficient, over a field monic, and in a Laurent
    /// ring a polynomial that no variable divides. That of 0 is 1.
    pub fn frac_denominator(&mut self, f: &Frac) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::side(f, false, control))
    }

    /// `a + b`.
    pub fn frac_add(&mut self, a: &Frac, b: &Frac) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::add(a, b, control))
    }

    /// `a − b`.
    pub fn frac_sub(&mut self, a: &Frac, b: &Frac) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::sub(a, b, control))
    }

    /// `a·b`.
    pub fn frac_mul(&mut self, a: &Frac, b: &Frac) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::mul(a, b, control))
    }

    /// `a / b`; [`NotExact`](crate::ErrorKind::NotExact) if `b` is 0.
    pub fn frac_div(&mut self, a: &Frac, b: &Frac) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::div(a, b, control))
    }

    /// `−f`.
    pub fn frac_neg(&mut self, f: &Frac) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::neg(f, control))
    }

    /// `f^exponent`, where `0^0` is 1. A negative power of 0 is [`NotExact`](crate::ErrorKind::NotExact).
    pub fn frac_pow(&mut self, f: &Frac, exponent: i64) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::pow(f, exponent, control))
    }

    /// The partial derivative.
    pub fn frac_derivative(&mut self, f: &Frac, variable: usize) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::derivative(f, variable, control))
    }

    /// The sum of any number of fractions over `ring`. It is faster than adding them one by one.
    pub fn frac_sum(&mut self, ring: &Ring, summands: &[Frac]) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| frac::sum(ring, summands, control))
    }

    /// Puts each value in place of its variable, all at once; [`NotExact`](crate::ErrorKind::NotExact) if the
    /// denominator becomes 0.
    pub fn frac_substitute(&mut self, f: &Frac, values: &[(usize, Frac)]) -> Result<Frac> {
        self.during(Stage::Arithmetic, |control| {
            values.iter().try_for_each(|(_, value)| frac::check_ring(f.ring(), value))?;
            super::substitute::check_variables(f.ring(), values)?;
            let variables: Vec<usize> = values.iter().map(|&(variable, _)| variable).collect();
            frac::map(f, &variables, |poly| substitute(poly, values, control), control)
        })
    }

    /// Whether `a` and `b` are equal. Unlike `==`, this keeps to the context's limits.
    pub fn frac_equal(&mut self, a: &Frac, b: &Frac) -> Result<bool> {
        self.during(Stage::Arithmetic, |control| a.equals(b, control))
    }

    /// The factorization of the numerator and the denominator into irreducibles.
    pub fn frac_factor(&mut self, f: &Frac) -> Result<FracFactors> {
        let method = self.factor_method;
        self.call(|control| parameters::frac_factors(frac::factor(f, method, control)?, control))
    }

    /// The factorization into square-free, pairwise coprime parts: the variables, and one more part for each exponent.
    pub fn frac_factor_squarefree(&mut self, f: &Frac) -> Result<FracFactors> {
        self.call(|control| parameters::frac_factors(frac::squarefree(f, control)?, control))
    }
}

impl Algebra for Frac {
    fn from_poly(f: Poly, control: &Control) -> Result<Self> {
        Self::from_poly(&f, control)
    }

    fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        frac::add(self, other, control)
    }

    fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        frac::mul(self, other, control)
    }

    fn pow(&self, exponent: i64, control: &Control) -> Result<Self> {
        frac::pow(self, exponent, control)
    }
}
