//! A polynomial together with its ring, in the one form that makes equal values equal.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::rationals::clear_denominators;
use super::stored::Terms;
use super::{Fraction, Ring, Stored, vectors, with_domain};
use crate::control::Control;
use crate::domain::integer;
use crate::domain::{Domain, Int, Integers};
use crate::error::{Error, Result};
use crate::limits;
use crate::sparse::{self, Monomials, Sparse};

/// An element of a [`Ring`]. It never changes, and a clone shares its original.
#[derive(Clone)]
pub struct Poly(Arc<Parts>);

/// The value is `terms · x^shifts / denominator`, over the divisor if there is one.
struct Parts {
    ring: Ring,
    /// In a Laurent ring, no variable divides them.
    terms: Terms,
    /// There are none with a denominator of 1, unless the ring is a Laurent ring or has parameters.
    extras: Option<Box<Extras>>,
}

struct Extras {
    /// Positive and coprime to the content of the terms; 1 unless the domain is `QQ`.
    denominator: Int,
    /// One for each variable of a Laurent ring, zeros for 0; none in other rings.
    shifts: Vec<i64>,
    /// A polynomial in the parameters, not constant, normalized as a factor is, and coprime to the terms.
    divisor: Option<Poly>,
    /// With parameters, the first stored term of each monomial in the variables, and then the number of stored terms.
    starts: OnceLock<Vec<u32>>,
}

impl Poly {
    #[inline]
    fn assemble(ring: &Ring, terms: Terms, denominator: Int, shifts: Vec<i64>) -> Self {
        let extras = (!denominator.is_one() || !shifts.is_empty() || ring.has_parameters())
            .then(|| Box::new(Extras { denominator, shifts, divisor: None, starts: OnceLock::new() }));
        Self(Arc::new(Parts { ring: ring.clone(), terms, extras }))
    }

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
        Ok(Self::assemble(ring, terms, denominator, shifts))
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
        Ok(Self::assemble(ring, terms, denominator, shifts))
    }

    /// The constant `value`, which may be zero.
    pub(crate) fn constant<D: Stored>(ring: &Ring, domain: &D, value: D::Elem) -> Self {
        let terms = D::wrap(Sparse::constant(domain, ring.arity(), value));
        let shifts = vec![0; if ring.is_laurent() { ring.arity() } else { 0 }];
        Self::assemble(ring, terms, Int::ONE, shifts)
    }

    /// The image of an integer.
    pub(crate) fn integer(ring: &Ring, n: &Int) -> Self {
        with_domain!(ring, |domain| Self::constant(ring, domain, domain.integer(n)))
    }

    /// The product of the variables to these powers, one for each.
    pub(crate) fn monomial(ring: &Ring, exponents: &[i64], control: &Control) -> Result<Self> {
        with_domain!(ring, |domain| {
            let one = Sparse::constant(domain, ring.arity(), domain.one());
            Self::from_parts(ring, domain, one, Int::ONE, exponents, control)
        })
    }

    /// The variable or the parameter with this index.
    pub(crate) fn variable(ring: &Ring, variable: usize, control: &Control) -> Result<Self> {
        let exponents: Vec<i64> = (0..ring.arity()).map(|index| i64::from(index == variable)).collect();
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
        self.starts().len().checked_sub(1).unwrap_or_else(|| self.size())
    }

    /// The number of stored terms, in which parameters count as variables.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.monomials().len()
    }

    /// In a ring with parameters, the first stored term of each term, and then the number of stored terms.
    pub(crate) fn starts(&self) -> &[u32] {
        let find = || {
            let monomials = self.monomials();
            let mask: Vec<u32> = (0..self.ring().arity())
                .map(|index| if index < self.ring().nvars() { monomials.layout.capacity() } else { 0 })
                .collect();
            let mask: Vec<u64> = monomials.layout.pack(&mask).collect();
            let is_new = |&term: &usize| {
                let pairs = || monomials.get(term - 1).iter().zip(monomials.get(term));
                term == 0
                    || term == self.size()
                    || pairs().zip(&mask).any(|((a, b), mask)| (a ^ b) & mask != 0)
            };
            (0..=self.size()).filter(is_new).map(|term| term as u32).collect()
        };
        let extras = self.0.extras.as_ref().filter(|_| self.ring().has_parameters());
        extras.map_or(&[], |extras| extras.starts.get_or_init(find))
    }

    /// The stored terms that make up a term.
    pub(crate) fn stored_terms(&self, term: usize) -> Range<usize> {
        match self.starts() {
            [] => term..term + 1,
            starts => starts[term] as usize..starts[term + 1] as usize,
        }
    }

    /// `constant` times what this polynomial has beside its terms: its denominator and its shifts.
    pub(crate) fn unit<D: Stored>(&self, domain: &D, constant: D::Elem, control: &Control) -> Result<Self> {
        let terms = Sparse::constant(domain, self.ring().arity(), constant);
        Self::from_parts(self.ring(), domain, terms, self.denominator().clone(), self.shifts(), control)
    }

    /// The polynomial in the parameters that the terms are over, unless that is 1.
    #[inline]
    pub(crate) fn divisor(&self) -> Option<&Self> {
        self.0.extras.as_ref()?.divisor.as_ref()
    }

    /// The same terms over another divisor, which is coprime to them and normalized as a factor is.
    pub(crate) fn with_divisor(mut self, divisor: Option<Self>, control: &Control) -> Result<Self> {
        let divisor = divisor.filter(|divisor| !divisor.is_one());
        if divisor.is_none() && self.divisor().is_none() {
            return Ok(self);
        }
        if Arc::get_mut(&mut self.0).is_none() {
            let terms =
                with_domain!(self.ring(), |domain| wrap(domain, self.terms(domain).try_clone(control)?));
            self = Self::assemble(self.ring(), terms, self.denominator().clone(), self.shifts().to_vec());
        }
        let parts = Arc::get_mut(&mut self.0).expect("a new polynomial is not shared");
        parts.extras.as_mut().expect("only a ring with parameters has divisors").divisor = divisor;
        Ok(self)
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.monomials().is_empty()
    }

    /// Whether no variable occurs in it, as is true of 0.
    pub fn is_constant(&self) -> bool {
        let (monomials, nvars) = (self.monomials(), self.ring().nvars());
        self.is_zero()
            || (0..nvars).all(|variable| monomials.layout.exponent(monomials.get(0), variable) == 0)
                && self.shifts().iter().take(nvars).all(|&shift| shift == 0)
    }

    /// Whether neither a variable nor a parameter occurs in it.
    pub(crate) fn is_number(&self) -> bool {
        self.size() <= 1
            && self.divisor().is_none()
            && self.monomials().words.iter().all(|&word| word == 0)
            && self.shifts().iter().all(|&shift| shift == 0)
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.is_number()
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
        static ONE: Int = Int::ONE;
        self.0.extras.as_ref().map_or(&ONE, |extras| &extras.denominator)
    }

    /// In a Laurent ring, the least exponent of each variable; otherwise empty.
    pub(crate) fn shifts(&self) -> &[i64] {
        self.0.extras.as_ref().map_or(&[], |extras| &extras.shifts)
    }
}

fn wrap<D: Stored>(_domain: &D, terms: Sparse<D::Elem>) -> Terms {
    D::wrap(terms)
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
    let kept = if ring.is_laurent() { ring.arity() } else { 0 };
    if terms.is_empty() {
        return Ok((terms, vec![0; kept]));
    }
    let (least, greatest) = terms.monomials.ranges(control)?;
    let mut settled = Vec::with_capacity(kept);
    let mut moves = Vec::with_capacity(ring.arity());
    for (variable, name) in ring.all_names().iter().enumerate() {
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
    vectors::divide(numerators.iter_mut().chain([denominator]), &divisor, control)
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.ring() == other.ring()
                && self.denominator() == other.denominator()
                && self.divisor() == other.divisor()
                && self.shifts().iter().eq(other.shifts())
                && with_domain!(self.ring(), |domain| sparse::equal(self.terms(domain), other.terms(domain)))
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ring(), self.denominator(), self.divisor(), self.shifts()).hash(state);
        with_domain!(self.ring(), |domain| self.terms(domain).coefficients.hash(state));
        let mut exponents = vec![0; self.ring().arity()];
        for monomial in self.monomials().iter() {
            self.monomials().layout.unpack(monomial, &mut exponents);
            exponents.hash(state);
        }
    }
}
