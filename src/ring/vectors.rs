//! Vectors and matrices over a prime field, in integers. A characteristic `p` of 0 stands for `QQ`.

use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Int, price};
use crate::error::Result;

/// `numerators / denominator`. Entries past the last are 0.
#[derive(Clone, Debug)]
pub struct Vector {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

impl Vector {
    pub fn whole(numerators: Vec<Int>) -> Self {
        Self { numerators, denominator: Int::ONE }
    }

    /// The vector that is 1 at `index` and 0 elsewhere.
    pub fn unit(index: usize) -> Self {
        Self::whole((0..=index).map(|i| Int::from(u8::from(i == index))).collect())
    }

    /// `parts` one after another, each made `len` long.
    pub fn joined(parts: &[Self], len: usize, control: &Control) -> Result<Self> {
        let mut denominator = Int::ONE;
        for part in parts {
            control.tick(8 * product_cost(bits(&denominator), bits(&part.denominator)))?;
            denominator *= &part.denominator / integer::gcd(&denominator, &part.denominator);
        }
        let mut numerators = control.vec(Int::ZERO, parts.len() * len)?;
        for (part, place) in parts.iter().zip(numerators.chunks_mut(len)) {
            add_multiple(place, &(&denominator / &part.denominator), &part.numerators, control)?;
        }
        Ok(Self { numerators, denominator })
    }

    /// In lowest terms with a positive denominator, or as residues over 1.
    pub fn reduced(mut self, p: &Int, control: &Control) -> Result<Self> {
        if p.is_zero() {
            let common =
                integer::content(&[std::slice::from_ref(&self.denominator), &self.numerators], control)?;
            let common = if integer::is_negative(&self.denominator) { -common } else { common };
            divide(self.numerators.iter_mut().chain([&mut self.denominator]), &common, control)?;
            return Ok(self);
        }
        let inverse =
            integer::inverse_mod(&self.denominator, p).ok_or_else(|| price::internal("a division by 0"))?;
        for n in &mut self.numerators {
            control.tick(2 * product_cost(bits(n), bits(p)))?;
            *n = integer::modulo(&(&*n * &inverse), p);
        }
        Ok(Self::whole(self.numerators))
    }
}

/// A square matrix over one denominator.
#[derive(Debug)]
pub struct Matrix {
    entries: Vector,
    size: usize,
}

impl Matrix {
    pub fn new(rows: &[Vector], control: &Control) -> Result<Self> {
        Ok(Self { entries: Vector::joined(rows, rows.len(), control)?, size: rows.len() })
    }

    /// The sum of the rows, each times its entry of `vector`.
    pub fn combine(&self, vector: &Vector, p: &Int, control: &Control) -> Result<Vector> {
        let mut numerators = control.vec(Int::ZERO, self.size)?;
        for (c, row) in vector.numerators.iter().zip(self.entries.numerators.chunks(self.size)) {
            add_multiple(&mut numerators, c, row, control)?;
        }
        Vector { numerators, denominator: &vector.denominator * &self.entries.denominator }
            .reduced(p, control)
    }

    /// The inverse of the matrix of `rows`, if they are independent. Gauss–Jordan elimination, with each row kept
    /// primitive in place of a division by its pivot.
    pub fn inverse(rows: &[Vector], p: &Int, control: &Control) -> Result<Option<Self>> {
        let size = rows.len();
        let mut wide = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let mut entries = control.copy(&row.numerators)?;
            control.resize(&mut entries, 2 * size, Int::ZERO)?;
            entries[size + index] = row.denominator.clone();
            wide.push(entries);
        }
        for column in 0..size {
            let candidates = (column..size).filter(|&row| !wide[row][column].is_zero());
            let Some(shortest) = candidates.min_by_key(|&row| bits(&wide[row][column])) else {
                return Ok(None);
            };
            wide.swap(column, shortest);
            let pivot = std::mem::take(&mut wide[column]);
            for row in wide.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !entry.is_zero())) {
                *row = eliminated(row, &pivot, column, p, control)?;
            }
            wide[column] = pivot;
        }
        let solved = wide.into_iter().enumerate().map(|(index, mut row)| {
            Vector { numerators: row.split_off(size), denominator: row.swap_remove(index) }
                .reduced(p, control)
        });
        Self::new(&solved.collect::<Result<Vec<_>>>()?, control).map(Some)
    }
}

/// A short combination of `row` and `pivot` that is 0 in `column`.
fn eliminated(row: &[Int], pivot: &[Int], column: usize, p: &Int, control: &Control) -> Result<Vec<Int>> {
    let (mut sum, common) = (control.vec(Int::ZERO, row.len())?, integer::gcd(&row[column], &pivot[column]));
    add_multiple(&mut sum, &(&pivot[column] / &common), row, control)?;
    add_multiple(&mut sum, &(-&row[column] / common), pivot, control)?;
    if !p.is_zero() {
        return Ok(Vector::whole(sum).reduced(p, control)?.numerators);
    }
    let content = integer::content(&[&sum], control)?;
    divide(sum.iter_mut(), &content, control)?;
    Ok(sum)
}

fn add_multiple(sum: &mut [Int], c: &Int, row: &[Int], control: &Control) -> Result<()> {
    control.tick(row.len())?;
    for (sum, entry) in sum.iter_mut().zip(row).filter(|(_, entry)| !c.is_zero() && !entry.is_zero()) {
        control.tick(product_cost(bits(c), bits(entry)))?;
        *sum += c * entry;
    }
    Ok(())
}

/// Divides each of `integers` by a divisor of all.
pub(super) fn divide<'a>(
    integers: impl Iterator<Item = &'a mut Int>,
    divisor: &Int,
    control: &Control,
) -> Result<()> {
    for n in integers.take_while(|_| !divisor.is_one()) {
        control.tick(product_cost(bits(n), bits(divisor)))?;
        *n /= divisor;
    }
    Ok(())
}
