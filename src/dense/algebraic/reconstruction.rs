//! Algebraic numbers from their images at places of degree one over distinct primes.
//!
//! Together the places are one root modulo the product of the primes. So a number takes as many places as it has words
//! in all.

use super::Place;
use super::lattice::Lattice;
use crate::control::Control;
use crate::domain::remainders::combine_residues;
use crate::domain::{Algebraic, Int, NumberField, integer};
use crate::error::Result;
use crate::thresholds::reconstruction_slack;

/// Bits by which a number must be shorter than chance would make it.
const SLACK: usize = 14;

/// Vectors of algebraic numbers, as known at the places so far.
pub struct Reconstruction {
    field: NumberField,
    /// The product of the primes.
    modulus: Int,
    /// For each number, an integer that has the same images.
    vectors: Vec<Vec<Int>>,
    /// The same for `a`.
    generator: [Int; 1],
    /// It follows the modulus only when that has grown by enough to be worth a guess.
    lattice: Lattice,
}

impl Reconstruction {
    pub fn new(field: &NumberField) -> Self {
        let (vectors, generator) = Default::default();
        let lattice = Lattice::new(vec![0; field.degree()]);
        Self { field: field.clone(), modulus: Int::ONE, vectors, generator, lattice }
    }

    /// The length of the product of the primes.
    pub fn bits(&self) -> usize {
        integer::bits(&self.modulus)
    }

    /// Takes the images of the vectors at a place over a new prime. Their lengths are the same at every place.
    pub fn absorb(&mut self, place: &Place, images: &[Vec<u64>], control: &Control) -> Result<()> {
        self.vectors.resize(images.len(), Vec::new());
        for (values, images) in self.vectors.iter_mut().zip(images) {
            control.resize(values, images.len(), Int::ZERO)?;
            combine_residues(values, &self.modulus, &place.field, images, control)?;
        }
        combine_residues(&mut self.generator, &self.modulus, &place.field, &[place.root], control)?;
        self.modulus *= place.field.modulus();
        let known = self.lattice.bits();
        if self.bits() >= known + (known / 8).max(4 * self.field.degree()) {
            self.lattice.refine(&self.generator[0], &self.modulus, control)?;
        }
        Ok(())
    }

    /// Whether the lattice has all the places, so that a guess is due.
    pub(super) fn is_current(&self) -> bool {
        *self.lattice.modulus() == self.modulus
    }

    /// Vector `index` times `multiplier`, a polynomial in `a`, if a guess is due and all its numbers are shorter than
    /// chance would make them. Fails at the first that is not.
    pub fn recover(
        &self,
        index: usize,
        multiplier: &[Int],
        control: &Control,
    ) -> Result<Option<Vec<Algebraic>>> {
        let Self { lattice, modulus, .. } = self;
        if !self.is_current() {
            return Ok(None);
        }
        let mut dual = lattice.times(lattice.dual(), &lattice.image(multiplier, control)?, control)?;
        let (slack, mut denominator) = (reconstruction_slack(SLACK, self.bits()), Int::ONE);
        let mut numbers = Vec::new();
        for value in &self.vectors[index] {
            let mut coordinates = lattice.times(&dual, value, control)?;
            let mut spent = 0;
            // A coordinate that is not a small part of the modulus shows a factor of the denominator.
            while !lattice.is_short(&coordinates, spent + slack)
                && let Some(longest) = coordinates.iter().max_by_key(|x| integer::bits(x))
            {
                let fraction = integer::rational_reconstruction(longest, modulus, 4, control)?;
                let Some((_, more)) = fraction.filter(|(_, more)| !more.is_one()) else { return Ok(None) };
                spent += integer::bits(&more) + 2;
                if dual.len() * spent > self.bits() {
                    return Ok(None);
                }
                coordinates = lattice.times(&coordinates, &more, control)?;
                dual = lattice.times(&dual, &more, control)?;
                denominator *= more;
            }
            let numerators = lattice.numerators(&coordinates, control)?;
            control.push(&mut numbers, self.field.element(numerators, denominator.clone()))?;
        }
        Ok(Some(numbers))
    }
}
