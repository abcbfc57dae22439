//! The polynomials in `a` that vanish where `a` is a root of the field's modulus modulo an integer `P`.
//!
//! They form a lattice of volume `P`. The image of a number fixes it modulo that lattice, and rounding in a reduced basis
//! finds every number whose `d` coefficients have together well under the bits of `P`.

use crate::control::Control;
use crate::dense::integer::{Primes, height};
use crate::dense::lll;
use crate::domain::{Domain, Field, Int, Zp, integer};
use crate::error::Result;

pub struct Lattice {
    /// Coefficient `j` is expected to be `2^weights[j]` times as long as the others.
    weights: Vec<usize>,
    modulus: Int,
    /// The images of `1, a, a², …`.
    powers: Vec<Int>,
    /// The rows of a short basis.
    basis: Vec<Vec<Int>>,
    /// The coordinates of `modulus` in that basis.
    dual: Vec<Int>,
}

impl Lattice {
    /// The lattice for `P = 1`.
    pub fn new(weights: Vec<usize>) -> Self {
        Self { weights, modulus: Int::ONE, powers: Vec::new(), basis: Vec::new(), dual: Vec::new() }
    }

    /// The length of `P`.
    pub fn bits(&self) -> usize {
        integer::bits(&self.modulus)
    }

    pub fn modulus(&self) -> &Int {
        &self.modulus
    }

    /// Rough nanoseconds for a product modulo `P`.
    fn cost(&self) -> usize {
        3 * integer::product_cost(self.bits(), self.bits())
    }

    /// Passes to a multiple of `P`, and to a root that extends the last.
    pub fn refine(&mut self, root: &Int, modulus: &Int, control: &Control) -> Result<()> {
        let (d, before) = (self.weights.len(), std::mem::replace(&mut self.modulus, modulus.clone()));
        self.powers = vec![Int::ONE];
        for j in 1..d {
            control.tick(self.cost())?;
            self.powers.push(integer::balanced(&(&self.powers[j - 1] * root), modulus));
        }
        for i in self.basis.len()..d {
            self.basis.push(control.vec(Int::ZERO, d)?);
            self.basis[i][i] = Int::ONE;
        }
        let values = self.basis.iter().map(|row| Ok(self.image(row, control)? / &before));
        let values = values.collect::<Result<_>>()?;
        lll::kernel(&mut self.basis, values, &(modulus / &before), &self.weights, control)?;
        self.dual = self.solve(control)?;
        Ok(())
    }

    /// The image of a polynomial in `a` of less than the field's degree, in `0..P`.
    pub fn image(&self, numerators: &[Int], control: &Control) -> Result<Int> {
        control.tick(
            2 * self.cost() + numerators.len() * integer::product_cost(height(numerators), self.bits()),
        )?;
        Ok(integer::modulo(&integer::sum_of_products(numerators.iter().zip(&self.powers)), &self.modulus))
    }

    /// The coordinates of `P`, one digit at a time (Dixon).
    fn solve(&self, control: &Control) -> Result<Vec<Int>> {
        let (d, mut primes) = (self.basis.len(), Primes::new(usize::MAX));
        let (field, inverse) = loop {
            let field = primes.next_prime(control)?;
            if let Some(inverse) = invert(&field, &self.basis, control)? {
                break (field, inverse);
            }
        };
        let (p, mut rest, mut digits) = (field.modulus(), control.vec(Int::ZERO, d)?, Vec::new());
        rest[0] = self.modulus.clone();
        let (mut residues, mut row) = (vec![0; d], vec![0; d]);
        while rest.iter().any(|entry| !entry.is_zero()) {
            field.reduce_each(&mut residues, &rest);
            field.combine_rows(&mut row, &residues, &inverse[d..], 2 * d);
            let row: Vec<Int> =
                row.iter().map(|&x| Int::from(x as i64 - p as i64 * i64::from(x > p / 2))).collect();
            for (j, rest) in rest.iter_mut().enumerate() {
                control.tick(d * (20 + self.bits() / (16 * d)))?;
                *rest -= integer::sum_of_products(row.iter().zip(self.basis.iter().map(|row| &row[j])));
                *rest /= p;
            }
            control.push(&mut digits, row)?;
        }
        let coordinate = |i: usize| {
            control.tick(digits.len() * integer::product_cost(64, self.bits()))?;
            Ok(digits.iter().rev().fold(Int::ZERO, |sum, row: &Vec<Int>| sum * p + &row[i]))
        };
        (0..d).map(coordinate).collect()
    }

    /// `P` times the coordinates of 1 in the basis.
    pub fn dual(&self) -> &[Int] {
        &self.dual
    }

    /// `vector·c`, balanced modulo `P`. Of [`Self::dual`] and an image, that is `P` times the coordinates of the
    /// shortest number with that image.
    pub fn times(&self, vector: &[Int], c: &Int, control: &Control) -> Result<Vec<Int>> {
        let product = |x| control.tick(self.cost()).map(|()| integer::balanced(&(x * c), &self.modulus));
        vector.iter().map(product).collect()
    }

    /// A bound in bits on `dual[i]` times the image of a number whose coefficients are below `2^weights`, modulo `P`.
    pub fn column_bits(&self, i: usize, control: &Control) -> Result<usize> {
        let column = self.times(&self.powers, &self.dual[i], control)?;
        let longest = column.iter().zip(&self.weights).map(|(x, weight)| integer::bits(x) + weight).max();
        Ok(longest.unwrap_or(0) + column.len().next_power_of_two().ilog2() as usize)
    }

    /// Whether chance would give coordinates this short less often than once in `2^slack`.
    pub fn is_short(&self, coordinates: &[Int], slack: usize) -> bool {
        let d = coordinates.len();
        d * (self.bits() - height(coordinates)) >= 2 * d + slack
    }

    /// The coefficients of the number that has `P` times these coordinates. Their leading bits are enough.
    pub fn numerators(&self, coordinates: &[Int], control: &Control) -> Result<Vec<Int>> {
        let length = self.basis.iter().map(|row| height(row)).max().unwrap_or(0) + 20;
        let shift = self.bits().saturating_sub(length);
        let (leading, modulus): (Vec<Int>, _) =
            (coordinates.iter().map(|x| x >> shift).collect(), &self.modulus >> shift);
        let numerator = |j: usize| {
            control.tick((leading.len() + 8) * integer::product_cost(length, length))?;
            let sum = integer::sum_of_products(leading.iter().zip(self.basis.iter().map(|row| &row[j])));
            Ok((&sum - integer::balanced(&sum, &modulus)) / &modulus)
        };
        (0..leading.len()).map(numerator).collect()
    }
}

/// The identity beside the inverse of a square matrix, row by row, if it has one.
fn invert(field: &Zp, matrix: &[Vec<Int>], control: &Control) -> Result<Option<Vec<u64>>> {
    let (d, width) = (matrix.len(), 2 * matrix.len());
    let mut rows = control.vec(0, d * width)?;
    for (i, (out, row)) in rows.chunks_exact_mut(width).zip(matrix).enumerate() {
        control.tick(d * (10 + height(row) / 32))?;
        field.reduce_each(&mut out[..d], row);
        out[d + i] = 1;
    }
    for k in 0..d {
        control.tick(d * (20 + d))?;
        let Some(pivot) = (k..d).find(|&i| rows[i * width + k] != 0) else { return Ok(None) };
        let mut row = rows[pivot * width..][..width].to_vec();
        rows.copy_within(k * width..(k + 1) * width, pivot * width);
        let inverse = field.inv(&row[k]);
        field.scale(&mut row, &inverse);
        for other in rows.chunks_exact_mut(width) {
            let multiple = field.neg(&other[k]);
            field.add_scaled(other, &multiple, &row);
        }
        rows[k * width..][..width].copy_from_slice(&row);
    }
    Ok(Some(rows))
}
