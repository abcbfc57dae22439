//! In characteristic 0, a field that contains `L` is read off an edge or a section of the input.
//!
//! In a sparse input the polynomial along a short edge has degree `s` as a rule. In a dense one it has the whole degree,
//! and so large a field is used only in two variables. Every choice here is fixed, since the answer shows it.

use super::{Split, along, bound, degree, edges, least_factor, simple_factors, subfield, univariate};
use crate::control::Control;
use crate::domain::integer::{self, word_gcd};
use crate::domain::{Domain, Int, Integers, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Stored, Vector, collect, with_domain};
use crate::sort;
use crate::sparse::Sparse;
use crate::thresholds::DIRECT_FIELD_DEGREE;

/// Square factors of a discriminant are sought up to this. The generator's modulus shows it.
const TRIAL_DIVISORS: u32 = 1 << 10;

pub(super) fn split(f: &Poly, control: &Control) -> Result<Option<Split>> {
    let Some(modulus) = containing(f, control)? else { return Ok(None) };
    let split = least_factor(f, tidied(modulus, control)?, control)?;
    match degree(f) / degree(&split.factor) {
        1 => Ok(None),
        count if count == degree(&split.modulus) => Ok(Some(split)),
        count => {
            let modulus = subfield::generated(&split.factor, f.ring(), count, control)?;
            least_factor(f, tidied(modulus, control)?, control).map(Some)
        }
    }
}

/// The modulus of a field that contains `L`, unless `s` turns out to be 1.
fn containing(f: &Poly, control: &Control) -> Result<Option<Poly>> {
    let edges = edges(f, control)?;
    let mut fields =
        Fields { common: edges.iter().map(|edge| edge.length().into()).fold(0, word_gcd), least: None };
    let (_, degrees) = f.monomials().bounds(control)?;
    let mut variables: Vec<usize> = (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
    sort::by_key(&mut variables, |&variable| degrees[variable]);
    for edge in edges.iter().filter(|edge| edge.length() <= 2 * degrees[variables[0]]) {
        if !fields.is_settled() {
            simple_factors(&along(f, edge, control)?, control)?
                .into_iter()
                .for_each(|modulus| fields.add(modulus));
        }
    }
    // A section has two variables, or one if the input has two.
    variables.truncate((variables.len() - 1).min(2));
    let mut wanted = if variables.len() == 1 { 3 } else { 1 };
    for attempt in 1.. {
        if wanted == 0 || fields.is_settled() {
            break;
        }
        let section = with_domain!(f.ring(), |domain| section(domain, f, &variables, attempt, control)?);
        let Some(factor) = simple_factors(&section, control)?.into_iter().min_by_key(degree) else {
            continue;
        };
        wanted -= 1;
        if variables.len() == 1 {
            fields.add(factor);
            continue;
        }
        let bound = bound(&factor, control)?;
        match if bound > 1 { super::split(&factor, bound, control)? } else { None } {
            Some(split) => fields.add(split.modulus),
            None => return Ok(None),
        }
    }
    Ok(fields.least.filter(|_| fields.common > 1))
}

/// Fields that contain `L`.
struct Fields {
    /// A multiple of `s`.
    common: u64,
    /// The modulus of the first of the least degree.
    least: Option<Poly>,
}

impl Fields {
    fn add(&mut self, modulus: Poly) {
        self.common = word_gcd(self.common, degree(&modulus) as u64);
        if self.least.as_ref().is_none_or(|least| degree(&modulus) < degree(least)) {
            self.least = Some(modulus);
        }
    }

    fn is_settled(&self) -> bool {
        self.common == 1 || self.least.as_ref().is_some_and(|least| degree(least) <= DIRECT_FIELD_DEGREE)
    }
}

/// `f` with small integers for all variables but `kept`. Their range grows with each attempt.
fn section<D: Stored>(domain: &D, f: &Poly, kept: &[usize], attempt: u64, control: &Control) -> Result<Poly> {
    let (terms, nvars) = (f.terms(domain), f.ring().nvars());
    let values: Vec<Int> = (0..nvars as u64)
        .map(|variable| {
            let mixed = ((attempt << 16) + variable).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            Int::from(1 + (mixed >> 1) % attempt) * if mixed & 1 == 0 { 1 } else { -1 }
        })
        .collect();
    let mut exponents = control.with_capacity(terms.len() * nvars)?;
    let coefficients = collect(terms.len(), control, |term| {
        control.tick(50 + 10 * nvars)?;
        let (mut row, mut value) = (terms.monomials.exponents(term), Int::ONE);
        for (variable, exponent) in
            row.iter_mut().enumerate().filter(|(variable, e)| **e > 0 && !kept.contains(variable))
        {
            let power = price::power(&Integers, &values[variable], std::mem::take(exponent).into(), control)?;
            value = price::product(&Integers, &value, &power, control)?;
        }
        exponents.extend(row);
        price::product(domain, &terms.coefficients[term], &domain.integer(&value), control)
    })?;
    Poly::new(
        f.ring(),
        domain,
        Sparse::from_exponents(domain, nvars, &exponents, coefficients, control)?,
        control,
    )
}

/// A quadratic becomes `x² − d`, where `d` is integral and no small square divides it. Any other modulus stays as it is.
fn tidied(modulus: Poly, control: &Control) -> Result<Poly> {
    if degree(&modulus) != 2 {
        return Ok(modulus);
    }
    let ring = modulus.ring();
    let AnyDomain::Number(field) = ring.coefficients() else {
        let d = discriminant(&Integers, &modulus, control)?;
        let d = &d / square_part(&d, control)?;
        return univariate(ring, &Integers, vec![-d, Int::ZERO, Int::ONE], control);
    };
    let d = ring.scalars().coordinates(field, &discriminant(field, &modulus, control)?, control)?;
    let square = square_part(&(integer::content(&[&d.numerators], control)? * &d.denominator), control)?;
    let numerators = d.numerators.iter().map(|n| -n * &d.denominator / &square).collect();
    let constant = ring.scalars().element(field, Vector::whole(numerators), control)?;
    univariate(ring, field, vec![constant, field.zero(), field.one()], control)
}

fn discriminant<D: Stored>(domain: &D, quadratic: &Poly, control: &Control) -> Result<D::Elem> {
    let (cba, product) = (quadratic.dense(domain, control)?, |a, b| price::product(domain, a, b, control));
    Ok(domain.sub(&product(&cba[1], &cba[1])?, &domain.mul(&product(&cba[0], &cba[2])?, &domain.small(4))))
}

/// A square that divides `n`, which is not 0. It is the greatest, unless large primes divide `n` both once and twice.
fn square_part(n: &Int, control: &Control) -> Result<Int> {
    let (mut rest, mut kept) = (integer::abs(n), Int::ONE);
    for divisor in [2].into_iter().chain((3..TRIAL_DIVISORS).step_by(2)) {
        let mut is_odd = false;
        while control.tick(20 + integer::bits(&rest) / 16).map(|()| (&rest % Int::from(divisor)).is_zero())? {
            (rest, is_odd) = (rest / divisor, !is_odd);
        }
        kept *= if is_odd { divisor } else { 1 };
    }
    control.tick(8 * integer::product_cost(integer::bits(&rest), integer::bits(&rest)))?;
    Ok(integer::abs(n) / if integer::exact_root(&rest, 2).is_some() { kept } else { kept * rest })
}
