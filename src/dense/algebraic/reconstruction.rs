//! Algebraic numbers from their images at places of degree one.
//!
//! The polynomials in `a` that vanish at places over distinct primes form a lattice, whose volume is the product `P` of
//! the primes. The images of a number fix it modulo that lattice, and rounding in one reduced basis finds every number
//! whose coefficients are well below `P^(1/d)`. So a number takes as many places as it has words in all.

use std::sync::OnceLock;

use super::Place;
use crate::control::Control;
use crate::dense::integer::combine_residues;
use crate::dense::lll;
use crate::domain::{Algebraic, Domain, Field, Int, NumberField, integer};
use crate::error::{Error, ErrorKind, Result};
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
    /// The rows of a short basis of the lattice.
    basis: Vec<Vec<Int>>,
    /// The coordinates of `modulus` in that basis.
    dual: OnceLock<Vec<Int>>,
}

impl Reconstruction {
    pub fn new(field: &NumberField) -> Self {
        let (vectors, generator, basis) = Default::default();
        Self { field: field.clone(), modulus: Int::ONE, vectors, generator, basis, dual: OnceLock::new() }
    }

    /// The length of the product of the primes.
    pub fn bits(&self) -> usize {
        integer::bits(&self.modulus)
    }

    /// Takes the images of the vectors at a place over a new prime. Their lengths are the same at every place.
    pub fn absorb(&mut self, place: &Place, images: &[Vec<u64>], control: &Control) -> Result<()> {
        if self.basis.is_empty() {
            for i in 0..self.field.degree() {
                self.basis.push(control.vec(Int::ZERO, self.field.degree())?);
                self.basis[i][i] = Int::ONE;
            }
            self.vectors =
                images.iter().map(|images| control.vec(Int::ZERO, images.len())).collect::<Result<_>>()?;
        }
        for (values, images) in self.vectors.iter_mut().zip(images) {
            combine_residues(values, &self.modulus, &place.field, images, control)?;
        }
        combine_residues(&mut self.generator, &self.modulus, &place.field, &[place.root], control)?;
        self.modulus *= place.field.modulus();
        self.dual = OnceLock::new();
        self.intersect(place, control)
    }

    /// Passes to the sublattice that vanishes at `place`.
    fn intersect(&mut self, place: &Place, control: &Control) -> Result<()> {
        let values: Vec<u64> = self.basis.iter().map(|row| place.evaluate(row)).collect();
        let Some(index) = values.iter().position(|&value| value != 0) else { return Err(repeated()) };
        let (pivot, inverse) = (self.basis[index].clone(), place.field.inv(&values[index]));
        for (row, value) in self.basis.iter_mut().zip(&values).skip(index + 1) {
            control.tick(50 * row.len() + integer::bits(&self.modulus))?;
            let multiple = place.field.mul(value, &inverse);
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= pivot * multiple);
        }
        self.basis[index].iter_mut().for_each(|entry| *entry *= place.field.modulus());
        lll::shorten(&mut self.basis, control)
    }

    /// Solves for the coordinates by Bareiss's elimination.
    fn dual(&self, control: &Control) -> Result<&[Int]> {
        if let Some(dual) = self.dual.get() {
            return Ok(dual);
        }
        let d = self.basis.len();
        let equation =
            |j: usize| self.basis.iter().map(|row| row[j].clone()).chain([Int::from(j == 0)]).collect();
        let (mut rows, mut divisor): (Vec<Vec<Int>>, _) = ((0..d).map(equation).collect(), Int::ONE);
        for k in 0..d {
            let pivot = (k..d).find(|&i| !rows[i][k].is_zero()).ok_or_else(repeated)?;
            rows.swap(k, pivot);
            let (above, below) = rows.split_at_mut(k + 1);
            for (row, j) in (0..below.len()).flat_map(|row| (k + 1..=d).map(move |j| (row, j))) {
                control.tick(4 * integer::product_cost(self.bits(), self.bits()))?;
                let row = &mut below[row];
                row[j] = (&row[j] * &above[k][k] - &row[k] * &above[k][j]) / &divisor;
            }
            divisor = above[k][k].clone();
        }
        let mut dual = vec![Int::ZERO; d];
        for (k, row) in rows.iter().enumerate().rev() {
            control.tick(d * integer::product_cost(self.bits(), self.bits()))?;
            dual[k] = (&row[d] * &self.modulus - integer::sum_of_products(row.iter().zip(&dual))) / &row[k];
        }
        Ok(self.dual.get_or_init(|| dual))
    }

    /// Vector `index` times `multiplier`, a polynomial in `a`, if all its numbers are shorter than chance would make
    /// them. Fails at the first that is not.
    pub fn recover(
        &self,
        index: usize,
        multiplier: &[Int],
        control: &Control,
    ) -> Result<Option<Vec<Algebraic>>> {
        let (d, modulus) = (self.basis.len(), &self.modulus);
        let times = |vector: &[Int], c: &Int| -> Result<Vec<Int>> {
            let product = |x| {
                control.tick(3 * integer::product_cost(self.bits(), self.bits()))?;
                Ok(integer::balanced(&(x * c), modulus))
            };
            vector.iter().map(product).collect()
        };
        control.tick(3 * multiplier.len() * integer::product_cost(self.bits(), self.bits()))?;
        let multiplier =
            multiplier.iter().rev().fold(Int::ZERO, |sum, c| (sum * &self.generator[0] + c) % modulus);
        let (mut dual, mut denominator) = (times(self.dual(control)?, &multiplier)?, Int::ONE);
        let slack = reconstruction_slack(SLACK, self.bits());
        let mut numbers = Vec::new();
        for value in &self.vectors[index] {
            let mut coordinates = times(&dual, value)?;
            let mut spent = 0;
            // A coordinate that is not a small part of the modulus shows a factor of the denominator.
            while let Some(longest) = coordinates.iter().max_by_key(|x| integer::bits(x))
                && d * (self.bits() - integer::bits(longest)) < 2 * d + spent + slack
            {
                let fraction = integer::rational_reconstruction(longest, modulus, 4, control)?;
                let Some((_, more)) = fraction.filter(|(_, more)| !more.is_one()) else { return Ok(None) };
                spent += integer::bits(&more) + 2;
                if d * spent > self.bits() {
                    return Ok(None);
                }
                (coordinates, dual) = (times(&coordinates, &more)?, times(&dual, &more)?);
                denominator *= more;
            }
            control.tick(3 * d * integer::product_cost(self.bits(), self.bits()))?;
            let numerator = |j: usize| {
                integer::sum_of_products(coordinates.iter().zip(self.basis.iter().map(|row| &row[j])))
                    / modulus
            };
            control.push(
                &mut numbers,
                self.field.element((0..d).map(numerator).collect(), denominator.clone()),
            )?;
        }
        Ok(Some(numbers))
    }
}

fn repeated() -> Error {
    Error::new(ErrorKind::Internal, "two places lie over one prime")
}
