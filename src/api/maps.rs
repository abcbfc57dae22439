//! Maps from one ring to another: by a matrix on the exponents, or by names and domains.

use std::borrow::Cow;
use std::collections::HashMap;

use super::export::Exponents;
use super::import::{Support, collect};
use super::weights::{copy_coefficients, degrees};
use super::{Context, check_len, not_exact};
use crate::control::{Control, Stage};
use crate::domain::{Domain, FiniteField, Int, Integers, integer};
use crate::error::{Error, ErrorKind, Result};
use crate::ring::{AnyDomain, Fraction, Poly, Ring, clear_denominators, with_domain};

/// An entry of a matrix that is not zero: its row, its column and its value.
type Entry = (usize, usize, i64);

impl Context {
    /// Takes each term `c·x^e` of `f` to `c·y^(M·e)` in `ring`, which has the same domain. `matrix` is `M`, row by
    /// row: a row for each variable of `ring`, a column for each variable of `f`.
    /// [`NotExact`](crate::ErrorKind::NotExact) if an exponent becomes negative outside a Laurent ring.
    pub fn monomial_map(&mut self, f: &Poly, ring: &Ring, matrix: &[i64]) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| {
            let columns = f.ring().nvars();
            check_len("the matrix", matrix.len(), ring.nvars() * columns)?;
            if f.ring().domain() != ring.domain() {
                return Err(Error::invalid(format!("{} and {ring} have different domains", f.ring())));
            }
            let mut entries = Vec::new();
            for (index, &value) in matrix.iter().enumerate() {
                control.tick(1)?;
                if value != 0 {
                    control.push(&mut entries, (index / columns, index % columns, value))?;
                }
            }
            image(f, ring, &entries, control)
        })
    }

    /// The image of `f` in `ring`. Variables are matched by name, and each that occurs in `f` must be there.
    ///
    /// Between different domains only coefficients of the prime ring have an image: integers and fractions go to any
    /// domain, and residues to one of their own characteristic or, as integers in `0..p`, of characteristic 0.
    /// [`NotExact`](crate::ErrorKind::NotExact) if a coefficient or a negative exponent has no image.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let (source, target) = (context.ring("QQ", &["x", "y"])?, context.ring("GF(7)", &["y", "t", "x"])?);
    /// let f = context.parse(&source, "x/2 - y")?;
    /// assert_eq!(context.change_ring(&f, &target)?, context.parse(&target, "4x + 6y")?);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn change_ring(&mut self, f: &Poly, ring: &Ring) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| {
            let [from, to] = [f.ring(), ring].map(|ring| ring.scalars().characteristic());
            if !from.is_zero() && !to.is_zero() && from != to {
                let message = format!("there is no map from {} to {}", f.ring().domain(), ring.domain());
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            let rows: HashMap<&String, usize> = ring.names().iter().zip(0..).collect();
            let mut entries = Vec::new();
            for (column, (name, range)) in f.ring().names().iter().zip(degrees(f, control)?).enumerate() {
                if !range.is_empty() && range != (0..=0) {
                    let row = rows
                        .get(name)
                        .ok_or_else(|| Error::invalid(format!("{ring} has no variable {name}")))?;
                    entries.push((*row, column, 1));
                }
            }
            image(f, ring, &entries, control)
        })
    }
}

fn image(f: &Poly, ring: &Ring, matrix: &[Entry], control: &Control) -> Result<Poly> {
    let support = mapped_support(f, ring.nvars(), matrix, control)?;
    let image = with_domain!(ring, |domain| {
        if f.ring().domain() == ring.domain() {
            let coefficients = copy_coefficients(f.terms(domain), 0..f.len(), control)?;
            support.with(ring, domain, coefficients, f.denominator().clone(), control)
        } else {
            let (numerators, mut denominator) = prime_coefficients(f, control)?;
            let keeps_denominator = matches!(ring.coefficients(), AnyDomain::Rationals);
            let divisor =
                if keeps_denominator { Int::ONE } else { std::mem::replace(&mut denominator, Int::ONE) };
            support.with(
                ring,
                domain,
                fractions_in(domain, &numerators, &divisor, control)?,
                denominator,
                control,
            )
        }
    });
    // All that a ring can refuse here as an argument is a negative exponent.
    image.map_err(|error| match error.kind() {
        ErrorKind::InvalidArgument => Error::new(ErrorKind::NotExact, error.message().to_owned()),
        _ => error,
    })
}

fn mapped_support(f: &Poly, nvars: usize, matrix: &[Entry], control: &Control) -> Result<Support> {
    let (mut exponents, mut source, mut sums) =
        (Exponents::of(f), vec![0; f.ring().nvars()], vec![0i128; nvars]);
    Support::new(nvars, f.len(), control, |term, target| {
        exponents.write(term, &mut source);
        control.tick(source.len())?;
        for entries in matrix.chunks(1 << 16) {
            control.tick(2 * entries.len())?;
            for &(row, column, value) in entries {
                sums[row] += i128::from(value) * i128::from(source[column]);
            }
        }
        for (exponent, sum) in target.iter_mut().zip(&mut sums) {
            // What is cut short here is still far past the limit.
            *exponent = std::mem::take(sum).clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        }
        Ok(())
    })
}

/// The images of `numerators / denominator`, where no prime of the denominator divides all numerators.
pub(super) fn fractions_in<D: Domain>(
    domain: &D,
    numerators: &[Int],
    denominator: &Int,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let inverse = domain.divide(&domain.one(), &domain.integer(denominator));
    let inverse = inverse.ok_or_else(|| not_exact("a denominator has no inverse in the domain"))?;
    collect(numerators.len(), control, |term| {
        control.tick(2 * domain.cost() + 20 * integer::limbs(&numerators[term]).1.len())?;
        let image = domain.integer(&numerators[term]);
        if denominator.is_one() { Ok(image) } else { Ok(domain.mul(&image, &inverse)) }
    })
}

/// The coefficients of `f` as integers over one denominator, unless one lies outside the prime ring.
fn prime_coefficients<'a>(f: &'a Poly, control: &Control) -> Result<(Cow<'a, [Int]>, Int)> {
    let first = |coordinates: &[Int]| {
        control.tick(20 * coordinates.len())?;
        match coordinates {
            [first, others @ ..] if others.iter().all(Int::is_zero) => {
                control.tick(integer::bits(first) / 32).map(|()| first.clone())
            }
            _ => Err(not_exact("a coefficient that involves the generator has no image")),
        }
    };
    let (numerators, denominator) = match f.ring().coefficients() {
        AnyDomain::Integers | AnyDomain::Rationals => {
            return Ok((Cow::Borrowed(&f.terms(&Integers).coefficients), f.denominator().clone()));
        }
        AnyDomain::Word(field) => {
            (collect(f.len(), control, |term| first(&[f.terms(field).coefficients[term].into()]))?, Int::ONE)
        }
        AnyDomain::Wide(field) => (
            collect(f.len(), control, |term| first(&field.coordinates(&f.terms(field).coefficients[term])))?,
            Int::ONE,
        ),
        AnyDomain::Number(field) => {
            let fractions = collect(f.len(), control, |term| {
                let c = &f.terms(field).coefficients[term];
                Ok(Fraction { numerator: first(c.numerators())?, denominator: c.denominator().clone() })
            })?;
            clear_denominators(fractions, control)?
        }
    };
    Ok((Cow::Owned(numerators), denominator))
}
