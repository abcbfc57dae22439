//! Number fields as a ground: images at places of degree one over smooth primes, and one lattice to come back by.

use super::luck::random_primes;
use super::{Ground, Places};
use crate::control::Control;
use crate::dense::algebraic::{Place, Reconstruction};
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Algebraic, Int, NumberField, Zp};
use crate::error::Result;
use crate::limits;

/// Primes among which the search for the first place starts, early enough to end on a smooth one.
const STARTS: u64 = 64;

impl Ground for NumberField {
    type Field = Zp;
    type Places = AlgebraicPlaces;

    fn places(&self, control: &Control) -> Result<AlgebraicPlaces> {
        let mut primes = random_primes(STARTS, control);
        let place = next_place(self, &mut primes, control)?;
        Ok(AlgebraicPlaces { field: self.clone(), primes, place, known: Reconstruction::new(self) })
    }
}

fn next_place(field: &NumberField, primes: &mut SmoothPrimes, control: &Control) -> Result<Place> {
    control.record(|report| report.primes += 1);
    Place::next(field, primes, control)
}

/// Vectors of algebraic numbers known at a growing set of places.
pub struct AlgebraicPlaces {
    field: NumberField,
    primes: SmoothPrimes,
    place: Place,
    known: Reconstruction,
}

impl Places<NumberField> for AlgebraicPlaces {
    fn field(&self) -> &Zp {
        &self.place.field
    }

    fn reduce(&self, out: &mut [u64], coefficients: &[Algebraic]) -> bool {
        self.place.reduce(out, coefficients)
    }

    fn absorb(&mut self, images: Vec<Vec<u64>>, control: &Control) -> Result<()> {
        limits::check("the bits of a coefficient", self.known.bits() as u128, limits::INTEGER_BITS.into())?;
        self.known.absorb(&self.place, &images, control)
    }

    fn guess(&self, index: usize, hint: &Algebraic, control: &Control) -> Result<Option<Vec<Algebraic>>> {
        match self.known.recover(index, hint.numerators(), control)? {
            None if hint.numerators() != [Int::ONE] => self.known.recover(index, &[Int::ONE], control),
            guess => Ok(guess),
        }
    }

    fn advance(&mut self, control: &Control) -> Result<bool> {
        self.place = next_place(&self.field, &mut self.primes, control)?;
        Ok(true)
    }
}
