//! A polynomial together with its ring, in the one form that makes equal values equal.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::rationals::clear_denominators;
use super::stored::Terms;
use super::{Fraction, Ring, Stored, with_domain};
use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Domain, Int, Integers};
use crate::error::{Error, Result};
use crate::limits;
use crate::sparse::{self, Monomials, Sparse};

/// An element of a [`Ring`]. It never changes, and a clone shares its original.
#[derive(Clone)]
pub struct Poly(Arc<Parts>);

/// The value is `terms · x^shifts / denominator`.
struct Parts {
    ring: Ring,
    /// In a Laurent ring, no variable divides them.
    terms: Terms,
    /// Positive and coprime to the content of the terms; 1 unless the domain is `QQ`.
    denominator: Int,
    /// One for each variable of a Laurent ring, zeros for 0; none in other rings.
    shifts: Vec<i64>,
}

impl Poly {
    /// The polynomial with these terms. `domain` is the one that `with_domain!` gives for `ring`.
    pub(crate) fn new<D: Stored>(
        ring: &Ring,
        domain: &D,
        terms: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Self> {
        Self::from_parts(ring, domain, terms, Int::ONE, &[], control)
    }

    /// `terms · x^shifts / denominator`, brought to its canonical form. The denominator is not zero, and is 1 except
    /// over `QQ`. There is a shift for each variable, or none. Fails if the ring cannot hold an exponent.
    pub(crate) fn from_parts<D: Stored>(
        ring: &Ring,
        _domain: &D,
        terms: Sparse<D::Elem>,
        mut denominator: Int,
        shifts: &[i64],
        control: &Control,
    ) -> Result<Self> {
        let (terms, shifts) = settle_shifts(ring, terms, shifts, control)?;
        let mut terms = D::wrap(terms);
        if let (Terms::Integers(terms), false) = (&mut terms, denominator.is_one()) {
            cancel(&mut terms.coefficients, &mut denominator, control)?;
        }
        Ok(Self(Arc::new(Parts { ring: ring.clone(), terms, denominator, shifts })))
    }

    /// `terms · x^shifts` over `QQ`, for terms that each have their own denominator.
    pub(crate) fn from_fractions(
        ring: &Ring,
        terms: Sparse<Fraction>,
        shifts: &[i64],
        control: &Control,
    ) -> Result<Self> {
        let (Sparse { monomials, coefficients }, shifts) = settle_shifts(ring, terms, shifts, control)?;
        let (coefficients, denominator) = clear_denominators(coefficients, control)?;
        let terms = Integers::wrap(Sparse { monomials, coefficients });
        Ok(Self(Arc::new(Parts { ring: ring.clone(), terms, denominator, shifts })))
    }

    /// The constant `value`, which may be zero.
    pub(crate) fn constant<D: Stored>(ring: &Ring, domain: &D, value: D::Elem) -> Self {
        let terms = D::wrap(Sparse::constant(domain, ring.nvars(), value));
        let shifts = vec![0; if ring.is_laurent() { ring.nvars() } else { 0 }];
        Self(Arc::new(Parts { ring: ring.clone(), terms, denominator: Int::ONE, shifts }))
    }

    /// The image of an integer.
    pub(crate) fn integer(ring: &Ring, n: &Int) -> Self {
        with_domain!(ring, |domain| Self::constant(ring, domain, domain.integer(n)))
    }

    /// The product of the variables to these powers, one for each.
    pub(crate) fn monomial(ring: &Ring, exponents: &[i64], control: &Control) -> Result<Self> {
        with_domain!(ring, |domain| {
            let one = Sparse::constant(domain, ring.nvars(), domain.one());
            Self::from_parts(ring, domain, one, Int::ONE, exponents, control)
        })
    }

    /// The variable with this index.
    pub(crate) fn variable(ring: &Ring, variable: usize, control: &Control) -> Result<Self> {
        ring.check_variable(variable)?;
        let exponents: Vec<i64> = (0..ring.nvars()).map(|index| i64::from(index == variable)).collect();
        Self::monomial(ring, &exponents, control)
    }

    /// The same polynomial, which has just been read and is still in the cache, with its degrees noted.
    pub(crate) fn with_bounds(self, control: &Control) -> Result<Self> {
        self.monomials().note_bounds(control).map(|()| self)
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The number of terms.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.monomials().len()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.monomials().is_empty()
    }

    /// Whether no variable occurs in it, as is true of 0.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1
            && self.monomials().words.iter().all(|&word| word == 0)
            && self.shifts().iter().all(|&shift| shift == 0)
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.is_constant()
            && self.denominator().is_one()
            && with_domain!(self.ring(), |domain| self.terms(domain).coefficients == [domain.one()])
    }

    /// The terms, without denominator and shifts. `domain` is the one that `with_domain!` gives for the ring.
    pub(crate) fn terms<D: Stored>(&self, _domain: &D) -> &Sparse<D::Elem> {
        D::lend(&self.0.terms).expect("a polynomial is read in the domain of its ring")
    }

    /// The monomials of the terms, without the shifts.
    pub(crate) fn monomials(&self) -> &Monomials {
        with_domain!(self.ring(), |domain| &self.terms(domain).monomials)
    }

    /// Positive; 1 unless the domain is `QQ`.
    pub(crate) fn denominator(&self) -> &Int {
        &self.0.denominator
    }

    /// In a Laurent ring, the least exponent of each variable; otherwise empty.
    pub(crate) fn shifts(&self) -> &[i64] {
        &self.0.shifts
    }
}

/// Moves the monomial content into the shifts in a Laurent ring, and the shifts into the monomials in any other.
#[inline]
fn settle_shifts<E>(
    ring: &Ring,
    terms: Sparse<E>,
    shifts: &[i64],
    control: &Control,
) -> Result<(Sparse<E>, Vec<i64>)> {
    match !ring.is_laurent() && shifts.iter().all(|&shift| shift == 0) {
        true => Ok((terms, Vec::new())),
        false => move_shifts(ring, terms, shifts, control),
    }
}

#[inline(never)]
fn move_shifts<E>(
    ring: &Ring,
    terms: Sparse<E>,
    shifts: &[i64],
    control: &Control,
) -> Result<(Sparse<E>, Vec<i64>)> {
    let kept = if ring.is_laurent() { ring.nvars() } else { 0 };
    if terms.is_empty() {
        return Ok((terms, vec![0; kept]));
    }
    let (least, greatest) = terms.monomials.ranges(control)?;
    let mut settled = Vec::with_capacity(kept);
    let mut moves = Vec::with_capacity(ring.nvars());
    for (variable, name) in ring.names().iter().enumerate() {
        let shift = shifts.get(variable).copied().unwrap_or(0);
        let [low, high] = [least[variable], greatest[variable]].map(|end| shift.saturating_add(end.into()));
        let magnitude = low.unsigned_abs().max(high.unsigned_abs());
        limits::check("an exponent", magnitude.into(), limits::EXPONENT.into())?;
        if ring.is_laurent() {
            settled.push(low);
            moves.push(-i64::from(least[variable]));
        } else if low < 0 {
            return Err(Error::invalid(format!("a negative power of {name} needs a Laurent ring")));
        } else {
            moves.push(shift);
        }
    }
    let moved = moves.iter().any(|&step| step != 0);
    Ok((if moved { sparse::shift(terms, &moves, control)? } else { terms }, settled))
}

/// Brings `numerators / denominator` to lowest terms, with a positive denominator.
fn cancel(numerators: &mut [Int], denominator: &mut Int, control: &Control) -> Result<()> {
    let divisor = integer::content(&[std::slice::from_ref(denominator), numerators], control)?;
    let divisor = if integer::is_negative(denominator) { -divisor } else { divisor };
    if !divisor.is_one() {
        for n in numerators.iter_mut().chain([denominator]) {
            control.tick(product_cost(bits(n), bits(&divisor)))?;
            *n /= &divisor;
        }
    }
    Ok(())
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.ring() == other.ring()
                && self.denominator() == other.denominator()
                && self.shifts().iter().eq(other.shifts())
                && with_domain!(self.ring(), |domain| sparse::equal(self.terms(domain), other.terms(domain)))
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ring(), self.denominator(), self.shifts()).hash(state);
        with_domain!(self.ring(), |domain| self.terms(domain).coefficients.hash(state));
        let mut exponents = vec![0; self.ring().nvars()];
        for monomial in self.monomials().iter() {
            self.monomials().layout.unpack(monomial, &mut exponents);
            exponents.hash(state);
        }
    }
}
