//! Rational functions, kept as products of powers so that they seldom need a gcd.
//!
//! Denominators recur, and are products of small polynomials. A sum then takes the greater exponent of each, and only a
//! few of them can divide its numerator. Images modulo a word show that most of those do not. How a value is split into
//! powers depends on its history, and nothing that a caller sees does.

mod base;
mod coprime;
mod derivative;
mod equality;
mod expand;
mod factors;
mod images;
mod kept;
mod known;
mod multiply;
mod places;
mod sides;
mod sum;
mod terms;
#[cfg(test)]
mod tests;
mod unit;

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::{Poly, Ring};
use base::Base;
pub use derivative::derivative;
pub use factors::{FracFactors, factor, squarefree};
pub use multiply::{div, map, mul, neg, pow};
use places::include_all;
pub use sides::{denominator, numerator};
pub use sum::{add, sub, sum};
use terms::Terms;
use unit::Unit;

/// A quotient of two polynomials of a [`Ring`], in lowest terms. It never changes, and a clone shares its original.
#[derive(Clone)]
pub struct Frac(Arc<Parts>);

/// The value is `unit · x^shifts · above / below`. Zero has no shifts and no powers.
struct Parts {
    ring: Ring,
    unit: Unit,
    shifts: SmallVec<[i32; 4]>,
    /// The bases differ, and each is coprime to all that are below.
    above: Box<[Power]>,
    /// The bases are pairwise coprime.
    below: Box<[Power]>,
    /// Whether a sum has expanded `above`, and from the second such sum on, what that came to.
    was_expanded: AtomicBool,
    expanded: OnceLock<Box<Terms>>,
}

/// An exponent of either sign for each variable.
type Shifts = SmallVec<[i32; 10]>;
/// A base with a positive exponent.
type Power = (Base, u32);
type Powers = Vec<Power>;
/// Bases that are lent, each with a positive exponent.
type Factors<'a> = smallvec::SmallVec<[(&'a Base, u32); 12]>;

impl Frac {
    fn new(ring: &Ring, unit: Unit, shifts: &[i32], above: Powers, below: Powers) -> Self {
        let (shifts, above, below) = (SmallVec::from_slice(shifts), above.into(), below.into());
        let (was_expanded, expanded) = Default::default();
        Self(Arc::new(Parts { ring: ring.clone(), unit, shifts, above, below, was_expanded, expanded }))
    }

    pub(crate) fn integer(ring: &Ring, n: i64) -> Self {
        Self::new(ring, Unit::integer(ring, n), &Shifts::from_elem(0, ring.arity()), Vec::new(), Vec::new())
    }

    pub(crate) fn from_poly(f: &Poly, control: &Control) -> Result<Self> {
        if f.is_zero() {
            return Ok(Self::integer(f.ring(), 0));
        }
        let (unit, shifts, rest) = Terms::from_poly(f, control)?;
        Ok(Self::new(f.ring(), unit, &shifts, Base::alone(f.ring(), rest, control)?, Vec::new()))
    }

    /// The ring of its numerator and its denominator.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.0.unit.is_zero()
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.lacks(self.ring().arity()) && self.0.unit.is_one()
    }

    /// About the bytes that it keeps alive, some of which other fractions may share.
    pub fn bytes(&self) -> usize {
        size_of::<Parts>()
            + self.0.above.iter().chain(&self.0.below).map(|(base, _)| base.bytes()).sum::<usize>()
    }

    /// Whether no variable occurs in it, as is true of 0.
    pub fn is_constant(&self) -> bool {
        self.lacks(self.ring().nvars())
    }

    /// Whether the first `count` of the variables and parameters do not occur in it.
    fn lacks(&self, count: usize) -> bool {
        let mut bases = self.0.above.iter().chain(&self.0.below);
        bases.all(|(base, _)| base.degrees()[..count].iter().all(|&degree| degree == 0))
            && self.0.shifts[..count].iter().all(|&shift| shift == 0)
    }
}

/// Fails unless `f` is a fraction over `ring`.
#[inline]
pub fn check_ring(ring: &Ring, f: &Frac) -> Result<()> {
    if ring == f.ring() {
        return Ok(());
    }
    Err(Error::invalid(format!("the fractions are of different rings: {ring} and {}", f.ring())))
}

/// `exponent`, unless it is past the limit.
#[inline]
fn checked<T: TryFrom<i32> + Default>(exponent: impl Into<i128>) -> Result<T> {
    let exponent = exponent.into();
    limits::check("an exponent", exponent.unsigned_abs(), limits::EXPONENT.into())?;
    Ok(T::try_from(exponent as i32).unwrap_or_default())
}

/// The exponents of the product of two monomials.
#[inline]
fn shifted(a: &[i32], b: &[i32]) -> Result<Shifts> {
    let mut sums = Shifts::from_slice(a);
    for (sum, &b) in sums.iter_mut().zip(b) {
        *sum = checked(i64::from(*sum) + i64::from(b))?;
    }
    Ok(sums)
}

/// Multiplies `powers` by `base^exponent`.
fn include(powers: &mut Powers, base: Base, exponent: u64, control: &Control) -> Result<()> {
    control.tick(10 + powers.len())?;
    match powers.iter().position(|(other, _)| *other == base) {
        _ if exponent == 0 => {}
        Some(place) => powers[place].1 = checked(u64::from(powers[place].1) + exponent)?,
        // Most numerators have one base, and are kept for long.
        None if powers.capacity() == 0 => *powers = vec![(base, checked(exponent)?)],
        None => control.push(powers, (base, checked(exponent)?))?,
    }
    Ok(())
}

fn raise(powers: &mut Powers, k: u64) -> Result<()> {
    for (_, exponent) in powers {
        *exponent = checked(i128::from(*exponent) * i128::from(k))?;
    }
    Ok(())
}
