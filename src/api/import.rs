//! Polynomials from arrays of terms. Two passes over the exponents and one over the coefficients, then a sort unless
//! the terms came in order.

use smallvec::{SmallVec, smallvec};

use super::{Context, check_len};
use crate::control::{Control, Stage};
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Domain, Int, Integers};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::{self, Fraction, Poly, Rationals, Ring, Stored, Vector, collect};
use crate::sparse::{Layout, Monomials, Sparse};

/// Integers between two ticks.
const STRIP: usize = 1 << 12;
/// Rows of exponents that are packed together, while they are in the cache.
const ROWS: usize = 256;

/// The coefficients of a list of terms, each as [`Ring::coefficient_width`] integers.
///
/// | Domain | Width | Integers |
/// |---|---|---|
/// | `ZZ`, `GF(p)` | 1 | the integer or the residue |
/// | `QQ` | 2 | numerator, denominator |
/// | `GF(p)[a]/(m)` | k | the coordinates on 1, a, …, a^(k−1) |
/// | `QQ[a]/(m)` | k + 1 | the numerators of those coordinates, then their common denominator |
///
/// In a tower, k is the product of the degrees, and the basis is the products of powers of the generators, with the
/// exponent of the first running fastest: 1, a, b, a·b. With parameters, terms can only go in, and have none.
///
/// Going in, residues may be any integers, and fractions need only a denominator other than 0. Coming out, residues
/// lie in `0..p`, and each coefficient is in lowest terms with a positive denominator.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Coefficients<'a> {
    /// Signed words.
    I64(&'a [i64]),
    /// Unsigned words.
    U64(&'a [u64]),
    /// Integers of any size.
    Limbs {
        /// For each integer, its number of limbs, negated if it is negative.
        sizes: &'a [i64],
        /// The magnitudes one after another, each with its least limb first.
        limbs: &'a [u64],
    },
}

impl Coefficients<'_> {
    /// The number of integers left.
    fn len(&self) -> usize {
        match self {
            Self::I64(words) | Self::Limbs { sizes: words, .. } => words.len(),
            Self::U64(words) => words.len(),
        }
    }

    /// Takes the first integer, and pays for reducing it.
    #[inline]
    fn take(&mut self, control: &Control) -> Result<Int> {
        control.tick(10)?;
        let short = || Error::invalid("the sizes ask for more limbs than there are");
        match self {
            Self::I64(words) => Ok((*words.split_off_first().ok_or_else(short)?).into()),
            Self::U64(words) => Ok((*words.split_off_first().ok_or_else(short)?).into()),
            Self::Limbs { sizes, limbs } => {
                let size = *sizes.split_off_first().ok_or_else(short)?;
                let magnitude = limbs.split_off(..size.unsigned_abs() as usize).ok_or_else(short)?;
                if magnitude.len() > 2 {
                    limits::check(
                        "the bits of an integer",
                        64 * magnitude.len() as u128,
                        limits::INTEGER_BITS.into(),
                    )?;
                    control.ask(size_of_val(magnitude))?;
                    control.tick(20 * magnitude.len())?;
                }
                Ok(integer::from_limbs(size < 0, magnitude))
            }
        }
    }

    /// Takes all the integers, as elements of `domain`.
    fn take_all<D: Domain>(
        &mut self,
        domain: &D,
        image: impl Fn(Int) -> D::Elem,
        control: &Control,
    ) -> Result<Vec<D::Elem>> {
        let mut elements = control.with_capacity(self.len())?;
        while self.len() > 0 {
            let count = self.len().min(STRIP);
            control.tick(5 * count)?;
            match self {
                Self::I64(words) => elements
                    .extend(words.split_off(..count).unwrap_or_default().iter().map(|&n| domain.small(n))),
                Self::U64(words) => elements
                    .extend(words.split_off(..count).unwrap_or_default().iter().map(|&n| image(n.into()))),
                Self::Limbs { .. } => {
                    (0..count).try_for_each(|_| self.take(control).map(|n| elements.push(image(n))))?
                }
            }
        }
        Ok(elements)
    }

    /// Takes a denominator, and pays for cancelling it against numerators of this many bits in all.
    fn take_denominator(&mut self, numerator_bits: usize, control: &Control) -> Result<Int> {
        let denominator = self.take(control)?;
        control.tick(8 * product_cost(numerator_bits, bits(&denominator)))?;
        if denominator.is_zero() { Err(Error::invalid("a denominator is 0")) } else { Ok(denominator) }
    }
}

impl Context {
    /// The sum of terms that come in any order, with repeats and zeros. Each has [`Ring::nvars`] exponents.
    ///
    /// ```
    /// # use sparsefactor::{Coefficients, Context};
    /// # let mut context = Context::new();
    /// let ring = context.ring("QQ", &["x", "y"])?;
    /// let f = context.poly_from_terms(&ring, &[0, 1, 2, 0, 0, 1], Coefficients::I64(&[1, 2, -3, 1, 1, 4]))?;
    /// assert_eq!(f.to_string(), "-3*x^2 + 3/4*y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn poly_from_terms(
        &mut self,
        ring: &Ring,
        exponents: &[i64],
        mut coefficients: Coefficients,
    ) -> Result<Poly> {
        self.during(Stage::Parse, |control| {
            let (nvars, len) = (ring.nvars(), coefficients.len().div_ceil(ring.coefficient_width()));
            check_len("the coefficients", coefficients.len(), len * ring.coefficient_width())?;
            check_len("the exponents", exponents.len(), len.saturating_mul(nvars))?;
            let support = Support::of_rows(ring, len, exponents, control)?;
            let f = read_terms(ring, support, &mut coefficients, control)?;
            match coefficients {
                Coefficients::Limbs { limbs: [_, ..], .. } => {
                    Err(Error::invalid("there are more limbs than the sizes ask for"))
                }
                _ => Ok(f),
            }
        })
    }
}

fn read_terms(ring: &Ring, support: Support, integers: &mut Coefficients, control: &Control) -> Result<Poly> {
    let (len, degree) = (support.monomials.len(), ring.extension_degree());
    match ring.coefficients() {
        ring::AnyDomain::Rationals => {
            let fractions = collect(len, control, |_| {
                let numerator = integers.take(control)?;
                let denominator = integers.take_denominator(bits(&numerator), control)?;
                Ok(Fraction::new(numerator, denominator))
            })?;
            let terms = Sparse::from_terms(&Rationals, support.monomials, fractions, control)?;
            Poly::from_fractions(ring, terms, &support.shifts, control)?.with_bounds(control)
        }
        ring::AnyDomain::Number(field) => {
            let elements = collect(len, control, |_| {
                let numerators = collect(degree, control, |_| integers.take(control))?;
                let denominator = integers.take_denominator(numerators.iter().map(bits).sum(), control)?;
                ring.scalars().element(field, Vector { numerators, denominator }, control)
            })?;
            support.with(ring, field, elements, Int::ONE, control)
        }
        ring::AnyDomain::Wide(field) => {
            let elements = collect(len, control, |_| {
                control.tick(field.cost())?;
                let coordinates = collect(degree, control, |_| integers.take(control))?;
                ring.scalars().element(field, Vector::whole(coordinates), control)
            })?;
            support.with(ring, field, elements, Int::ONE, control)
        }
        ring::AnyDomain::Word(field) => support.with(
            ring,
            field,
            integers.take_all(field, |n| field.integer(&n), control)?,
            Int::ONE,
            control,
        ),
        ring::AnyDomain::Integers => {
            support.with(ring, &Integers, integers.take_all(&Integers, |n| n, control)?, Int::ONE, control)
        }
    }
}

/// Monomials with signed exponents, in any order: `monomials · x^shifts`.
pub(super) struct Support {
    monomials: Monomials,
    shifts: Vec<i64>,
}

impl Support {
    /// Packs `len` rows of exponents of the variables of `ring`.
    fn of_rows(ring: &Ring, len: usize, exponents: &[i64], control: &Control) -> Result<Self> {
        let (nvars, mut any) = (ring.nvars(), 0);
        for strip in exponents.chunks(STRIP) {
            control.tick(strip.len())?;
            any = strip.iter().fold(any, |any, &exponent| any | exponent as u64);
        }
        if any > limits::EXPONENT.into() || nvars == 0 || ring.has_parameters() {
            return Self::new(ring.arity(), len, control, |term, row| {
                row[..nvars].copy_from_slice(&exponents[term * nvars..][..nvars]);
                Ok(())
            });
        }
        limits::check("the number of terms", len as u128, limits::TERMS as u128)?;
        let layout = Layout::new(nvars, any as u32);
        let (bits, per_word, width) = (layout.bits(), layout.per_word(), layout.words());
        let mut words = control.vec(0, len * width)?;
        for (words, rows) in words.chunks_mut(ROWS * width).zip(exponents.chunks(ROWS * nvars)) {
            for word in 0..width {
                let fields = word * per_word..nvars.min((word + 1) * per_word);
                let padding = (per_word - fields.len()) as u32 * bits;
                control.tick(rows.len() / width + 1)?;
                for (monomial, row) in words.chunks_exact_mut(width).zip(rows.chunks_exact(nvars)) {
                    let packed = row[fields.clone()]
                        .iter()
                        .fold(0, |packed: u64, &exponent| packed << bits | exponent as u64);
                    monomial[word] = packed.unbounded_shl(padding);
                }
            }
        }
        Ok(Self { monomials: Monomials::from_words(layout, words), shifts: Vec::new() })
    }

    /// Packs the exponents that `write` gives for each of `len` terms. It is asked twice for each.
    pub(super) fn new(
        nvars: usize,
        len: usize,
        control: &Control,
        mut write: impl FnMut(usize, &mut [i64]) -> Result<()>,
    ) -> Result<Self> {
        limits::check("the number of terms", len as u128, limits::TERMS as u128)?;
        let mut scratch: SmallVec<[i64; 32]> = smallvec![0; 2 * nvars];
        let (row, greatest) = scratch.split_at_mut(nvars);
        let mut shifts = vec![0; nvars];
        for term in 0..len {
            control.tick(2 + nvars)?;
            write(term, row)?;
            for ((&exponent, least), greatest) in row.iter().zip(&mut shifts).zip(&mut *greatest) {
                (*least, *greatest) = (exponent.min(*least), exponent.max(*greatest));
            }
        }
        let span = shifts.iter().zip(&*greatest).map(|(&least, &greatest)| greatest.abs_diff(least)).max();
        let layout = Layout::checked(nvars, span.unwrap_or(0))?;
        let mut words = control.with_capacity(len * layout.words())?;
        let mut shifted: SmallVec<[u32; 16]> = smallvec![0; nvars];
        for term in 0..len {
            control.tick(2 + nvars)?;
            write(term, row)?;
            for ((shifted, exponent), shift) in shifted.iter_mut().zip(&*row).zip(&shifts) {
                *shifted = (exponent - shift) as u32;
            }
            words.extend(layout.pack(&shifted));
        }
        Ok(Self { monomials: Monomials::from_words(layout, words), shifts })
    }

    /// The sum of these monomials times `coefficients`, over `denominator`.
    pub(super) fn with<D: Stored>(
        self,
        ring: &Ring,
        domain: &D,
        coefficients: Vec<D::Elem>,
        denominator: Int,
        control: &Control,
    ) -> Result<Poly> {
        let terms = Sparse::from_terms(domain, self.monomials, coefficients, control)?;
        Poly::from_parts(ring, domain, terms, denominator, &self.shifts, control)?.with_bounds(control)
    }
}
