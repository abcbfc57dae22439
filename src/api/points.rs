//! Between a polynomial and its values modulo a word prime (Demin and van der Hoeven, sections 2.3 and 2.4).

use super::{Context, check_len, not_exact};
use crate::control::{Control, Stage};
use crate::domain::{Domain, Int, Integers, Zp, primes};
use crate::error::{Error, ErrorKind, Result};
use crate::interp::{self, BoxBounds};
use crate::kernel::as_host;
use crate::limits;
use crate::ring::embed::fractions_in;
use crate::ring::{AnyDomain, Poly, Ring};
use crate::sparse::Sparse;

/// What a black box did with a batch of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sample {
    /// It wrote every value.
    Written,
    /// It asks for other points or another prime, as when it would divide by zero.
    Refused,
}

impl Context {
    /// Writes `values[j] = f(start[0]·ratio[0]^j, start[1]·ratio[1]^j, …)` modulo `prime`. The domain is `ZZ`, `QQ`,
    /// or `GF(prime)` itself. [`NotExact`](crate::ErrorKind::NotExact) where a value needs a division by 0.
    pub fn evaluate_progression(
        &mut self,
        f: &Poly,
        prime: u64,
        start: &[u64],
        ratio: &[u64],
        values: &mut [u64],
    ) -> Result<()> {
        self.during(Stage::Evaluate, |control| {
            check_len("the start", start.len(), f.ring().nvars())?;
            check_len("the ratio", ratio.len(), f.ring().nvars())?;
            if !primes::is_prime(prime) {
                return Err(Error::invalid(format!("the modulus {prime} is not prime")));
            }
            let field = &Zp::new(prime);
            let is_plain = !f.ring().has_parameters();
            let reduced;
            let terms = match f.ring().coefficients() {
                AnyDomain::Word(own) if own.modulus() == prime && is_plain => f.terms(own),
                AnyDomain::Integers | AnyDomain::Rationals if is_plain => {
                    let residues =
                        fractions_in(field, &f.terms(&Integers).coefficients, f.denominator(), control)?;
                    reduced = Sparse::with_coefficients(field, f.monomials(), residues, control)?;
                    &reduced
                }
                _ => return Err(unsupported(format!("{} has no values modulo {prime}", f.ring().domain()))),
            };
            let [start, ratio] =
                [start, ratio].map(|point| point.iter().map(|&x| field.reduce(x)).collect::<Vec<_>>());
            let unshifted =
                interp::evaluate_progression(field, terms, &start, &ratio, values.len(), control)?;
            let mut shift = 1;
            let steps = [&start, &ratio].map(|point| monomial_at(field, point, f.shifts()));
            for (index, (value, unshifted)) in values.iter_mut().zip(&unshifted).enumerate() {
                control.tick(10)?;
                let step = steps[index.min(1)]
                    .ok_or_else(|| not_exact("a variable with a negative exponent is 0"))?;
                shift = field.mul(&shift, &step);
                *value = field.mul(unshifted, &shift);
            }
            Ok(())
        })
    }

    /// Recovers a polynomial over `ZZ`, `QQ` or a large word prime from its values; no bound on terms is needed.
    ///
    /// `black_box(prime, points, values)` writes the value at each point, whose coordinates lie side by side in
    /// `points`. `degree_bounds` bounds the magnitude of the exponents of each variable. Bounds save evaluations, and
    /// negative exponents are found only with them.
    ///
    /// Alone among the answers, this one is checked only at random points. A box that is no sparse polynomial ends
    /// in [`TooLarge`](crate::ErrorKind::TooLarge): see [`Self::set_interpolation_limits`].
    ///
    /// ```
    /// # use sparsefactor::{Context, Sample};
    /// # let mut context = Context::new();
    /// let ring = context.ring("ZZ", &["x", "y"])?;
    /// let f = context.interpolate(&ring, None, |prime, points, values| {
    ///     for (point, value) in points.chunks(2).zip(values) {
    ///         *value = ((u128::from(point[0]) * u128::from(point[1]) + 5) % u128::from(prime)) as u64;
    ///     }
    ///     Ok(Sample::Written)
    /// })?;
    /// assert_eq!(f.to_string(), "x*y + 5");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn interpolate(
        &mut self,
        ring: &Ring,
        degree_bounds: Option<&[u64]>,
        mut black_box: impl FnMut(u64, &[u64], &mut [u64]) -> Result<Sample>,
    ) -> Result<Poly> {
        let caps = BoxBounds {
            nvars: ring.nvars(),
            degrees: degree_bounds,
            terms: self.box_terms,
            coefficient_bits: self.box_bits,
        };
        self.call(|control| interpolate(ring, &caps, &mut black_box, control))
    }
}

type BlackBox<'a> = dyn FnMut(u64, &[u64], &mut [u64]) -> Result<Sample> + 'a;

/// A Laurent polynomial with bounds is found as its multiple by `x^bounds`.
fn interpolate(ring: &Ring, caps: &BoxBounds, black_box: &mut BlackBox, control: &Control) -> Result<Poly> {
    let (mut degrees, mut lifts) = (caps.degrees.map(<[u64]>::to_vec), Vec::new());
    if let Some(degrees) = &mut degrees {
        check_len("the degree bounds", degrees.len(), ring.nvars())?;
        for degree in degrees {
            *degree = (*degree).min(limits::EXPONENT.into());
            if ring.is_laurent() {
                lifts.push(*degree as i64);
                *degree *= 2;
                limits::check("the range of an exponent", (*degree).into(), limits::EXPONENT.into())?;
            }
        }
    }
    let bounds = BoxBounds { degrees: degrees.as_deref(), ..*caps };
    let mut lifted = |prime: u64, points: &[u64], values: &mut [u64]| {
        let sample = as_host(|| black_box(prime, points, values))?;
        // The time that the box took is not known, so it counts as long.
        control.poll_now()?;
        values.iter_mut().filter(|value| **value >= prime).for_each(|value| *value %= prime);
        if !lifts.is_empty() {
            let field = Zp::new(prime);
            for (value, point) in values.iter_mut().zip(points.chunks_exact(lifts.len())) {
                control.tick(100 * point.len())?;
                *value = field.mul(value, &monomial_at(&field, point, &lifts).unwrap_or(0));
            }
        }
        Ok(sample == Sample::Written)
    };
    let shifts: Vec<i64> = lifts.iter().map(|lift| -lift).collect();
    match ring.coefficients() {
        AnyDomain::Word(field) if !ring.has_parameters() => {
            let terms = interp::interpolate_modular(field, &mut lifted, &bounds, control)?;
            Poly::from_parts(ring, field, terms, Int::ONE, &shifts, control)
        }
        domain @ (AnyDomain::Integers | AnyDomain::Rationals) if !ring.has_parameters() => {
            let (terms, denominator) = interp::interpolate_rational(&mut lifted, &bounds, control)?;
            if matches!(domain, AnyDomain::Integers) && !denominator.is_one() {
                return Err(not_exact(
                    "the black box has a coefficient that is a fraction; interpolate over QQ",
                ));
            }
            Poly::from_parts(ring, &Integers, terms, denominator, &shifts, control)
        }
        _ => Err(unsupported(format!("a black box gives words, which {} does not fit", ring.domain()))),
    }
}

/// `point^exponents`, unless that divides by 0. No exponents stand for zeros.
fn monomial_at(field: &Zp, point: &[u64], exponents: &[i64]) -> Option<u64> {
    point.iter().zip(exponents).try_fold(1, |product, (x, &exponent)| {
        let power = field.pow(x, exponent.unsigned_abs());
        if exponent < 0 { field.divide(&product, &power) } else { Some(field.mul(&product, &power)) }
    })
}

fn unsupported(message: String) -> Error {
    Error::new(ErrorKind::Unsupported, message)
}
