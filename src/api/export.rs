//! The terms of a polynomial as arrays. Any range of terms can be read, at a cost that follows its length.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::{Context, check_len};
use crate::control::{Control, Stage};
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Domain, Int, Integers};
use crate::error::{Error, ErrorKind, Result};
use crate::parameters;
use crate::ring::{AnyDomain, Fraction, Poly, Vector};
use crate::sparse::Monomials;

impl Context {
    /// Writes [`Ring::nvars`](crate::Ring::nvars) exponents for each of `terms`. Terms are in lex order, first
    /// variable greatest, and `0..f.len()` is all of them.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.laurent_ring("ZZ", &["x", "y"])?;
    /// let f = context.parse(&ring, "7/x - 5*y^2")?;
    /// let (mut exponents, mut coefficients) = ([0; 4], [0; 2]);
    /// context.exponents(&f, 0..2, &mut exponents)?;
    /// context.coefficients_i64(&f, 0..2, &mut coefficients)?;
    /// assert_eq!((exponents, coefficients), ([0, 2, -1, 0], [-5, 7]));
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn exponents(&mut self, f: &Poly, terms: Range<usize>, exponents: &mut [i64]) -> Result<()> {
        self.during(Stage::Print, |control| {
            check_terms(f, &terms)?;
            let nvars = f.ring().nvars();
            check_len("the exponents", exponents.len(), terms.len() * nvars)?;
            let mut reader = Exponents::of(f);
            for (term, row) in terms.zip(exponents.chunks_exact_mut(nvars.max(1))) {
                control.tick(2 + 3 * nvars)?;
                reader.write(f.stored_terms(term).start, row);
            }
            Ok(())
        })
    }

    /// The coefficient of one term, as a constant of the same ring.
    pub fn coefficient(&mut self, f: &Poly, term: usize) -> Result<Poly> {
        self.during(Stage::Print, |control| {
            check_terms(f, &(term..term.saturating_add(1)))?;
            parameters::coefficient(f, term, control)
        })
    }

    /// The least polynomial in the parameters whose product with `f` has none of them in a denominator, normalized as a
    /// factor is. It is 1 in a ring without parameters.
    pub fn parameter_denominator(&mut self, f: &Poly) -> Result<Poly> {
        self.call(|_| Ok(parameters::divisor(f)))
    }

    /// Writes the integers of those terms, as [`Coefficients`](crate::Coefficients) lays them out;
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if one does not fit. If the domain has parameters this is
    /// [`Unsupported`](crate::ErrorKind::Unsupported): make them variables by [`Self::change_ring`].
    pub fn coefficients_i64(&mut self, f: &Poly, terms: Range<usize>, words: &mut [i64]) -> Result<()> {
        self.write_integers(f, terms, words, |n| i64::try_from(n).map_err(|_| no_fit("a signed")))
    }

    /// Like [`Self::coefficients_i64`], for unsigned words, which no negative integer fits.
    pub fn coefficients_u64(&mut self, f: &Poly, terms: Range<usize>, words: &mut [u64]) -> Result<()> {
        self.write_integers(f, terms, words, |n| u64::try_from(n).map_err(|_| no_fit("an unsigned")))
    }

    /// The number of limbs that [`Self::coefficients_limbs`] writes for those terms.
    pub fn limb_count(&mut self, f: &Poly, terms: Range<usize>) -> Result<usize> {
        self.during(Stage::Print, |control| {
            check_terms(f, &terms)?;
            let mut count = 0;
            for_each_integer(f, terms, control, &mut |n| {
                count += integer::limbs(n).1.len();
                Ok(())
            })?;
            Ok(count)
        })
    }

    /// Like [`Self::coefficients_i64`], for integers of any size. Zero has size 0, and no top limb is zero. `limbs`
    /// may be longer than [`Self::limb_count`].
    pub fn coefficients_limbs(
        &mut self,
        f: &Poly,
        terms: Range<usize>,
        sizes: &mut [i64],
        mut limbs: &mut [u64],
    ) -> Result<()> {
        self.write_integers(f, terms, sizes, |n| {
            let (negative, magnitude) = integer::limbs(n);
            let place = limbs.split_off_mut(..magnitude.len());
            place
                .ok_or_else(|| Error::invalid("the array of limbs is too short"))?
                .copy_from_slice(magnitude);
            Ok(if negative { -1 } else { 1 } * magnitude.len() as i64)
        })
    }

    fn write_integers<T>(
        &mut self,
        f: &Poly,
        terms: Range<usize>,
        out: &mut [T],
        mut convert: impl FnMut(&Int) -> Result<T>,
    ) -> Result<()> {
        self.during(Stage::Print, |control| {
            check_terms(f, &terms)?;
            check_len("the coefficients", out.len(), terms.len() * f.ring().coefficient_width())?;
            let mut next = 0;
            for_each_integer(f, terms, control, &mut |n| {
                out[next] = convert(n)?;
                next += 1;
                Ok(())
            })
        })
    }
}

/// Fails unless `f` has all of `terms`.
pub(crate) fn check_terms(f: &Poly, terms: &Range<usize>) -> Result<()> {
    if terms.start <= terms.end && terms.end <= f.len() {
        return Ok(());
    }
    Err(Error::invalid(format!("a polynomial of {} terms has no terms {terms:?}", f.len())))
}

#[cold]
fn no_fit(word: &str) -> Error {
    Error::too_large(format!("a coefficient does not fit {word} 64-bit word; read it as limbs"))
}

fn for_each_integer(
    f: &Poly,
    terms: Range<usize>,
    control: &Control,
    visit: &mut dyn FnMut(&Int) -> Result<()>,
) -> Result<()> {
    if f.ring().has_parameters() {
        let message = format!(
            "the coefficients of {} are no integers: make its parameters variables",
            f.ring().domain()
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut visit = |n: &Int| {
        control.tick(8 + 4 * integer::limbs(n).1.len())?;
        visit(n)
    };
    match f.ring().coefficients() {
        AnyDomain::Integers => f.terms(&Integers).coefficients[terms].iter().try_for_each(visit),
        AnyDomain::Rationals => f.terms(&Integers).coefficients[terms].iter().try_for_each(|n| {
            control.tick(8 * product_cost(bits(n), bits(f.denominator())))?;
            let fraction = Fraction::new(n.clone(), f.denominator().clone());
            visit(&fraction.numerator)?;
            visit(&fraction.denominator)
        }),
        AnyDomain::Word(field) => {
            f.terms(field).coefficients[terms].iter().try_for_each(|&c| visit(&c.into()))
        }
        AnyDomain::Wide(field) => f.terms(field).coefficients[terms].iter().try_for_each(|c| {
            control.tick(field.cost())?;
            f.ring().scalars().coordinates(field, c, control)?.numerators.iter().try_for_each(&mut visit)
        }),
        AnyDomain::Number(field) => f.terms(field).coefficients[terms].iter().try_for_each(|c| {
            let Vector { numerators, denominator } = f.ring().scalars().coordinates(field, c, control)?;
            (0..field.degree()).try_for_each(|power| visit(numerators.get(power).unwrap_or(&Int::ZERO)))?;
            visit(&denominator)
        }),
    }
}

/// Reads the signed exponents of a polynomial's terms.
pub(super) struct Exponents<'a> {
    monomials: &'a Monomials,
    shifts: &'a [i64],
    unpacked: SmallVec<[u32; 16]>,
}

impl<'a> Exponents<'a> {
    pub(super) fn of(f: &'a Poly) -> Self {
        Self { monomials: f.monomials(), shifts: f.shifts(), unpacked: smallvec![0; f.ring().arity()] }
    }

    #[inline]
    pub(super) fn write(&mut self, term: usize, row: &mut [i64]) {
        self.monomials.layout.unpack(self.monomials.get(term), &mut self.unpacked);
        row.iter_mut().zip(&self.unpacked).for_each(|(exponent, &unpacked)| *exponent = unpacked.into());
        row.iter_mut().zip(self.shifts).for_each(|(exponent, shift)| *exponent += shift);
    }
}
