//! Online Hensel lifting: the factors of a monic `F(t, ε)` as series in `ε`, one order for each order of `F`.
//!
//! For degree `e`, `r` factors and `n` orders, lifting by values costs `3e²n + ren²/2` products, all in long vectors.
//! Where the field has too few points or the matrices would be too large, a tree of relaxed products costs
//! `O(M(en) log n log r)`.

mod by_tree;
mod by_values;

use by_tree::Tree;
use by_values::Values;

use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;
use crate::thresholds::LIFT_MATRIX_DEGREE;

pub struct Lift<F: FiniteField> {
    field: F,
    /// Where each factor begins in a row, and then the length `e` of a row.
    offsets: Vec<usize>,
    /// For each order, the low coefficients of all factors.
    rows: Vec<F::Elem>,
    precision: usize,
    stepper: Stepper<F::Elem>,
}

enum Stepper<E> {
    /// At most one factor is not constant.
    Single,
    Values(Box<Values<E>>),
    Tree(Tree<E>),
}

impl<F: FiniteField> Lift<F> {
    /// Starts from the monic factors at `ε = 0`, unless two of them have a common factor.
    pub fn new(field: &F, factors: &[Vec<F::Elem>], control: &Control) -> Result<Option<Self>> {
        let (offsets, rows) = (Vec::new(), Vec::new());
        let mut lift = Self { field: field.clone(), offsets, rows, precision: 0, stepper: Stepper::Single };
        Ok(lift.restart(factors, control)?.then_some(lift))
    }

    /// Starts anew from other factors, keeping the buffers and, if the total degree is the same, the matrices of the
    /// points. Returns false if two factors have a common one; the lift then waits for another restart.
    pub fn restart(&mut self, factors: &[Vec<F::Elem>], control: &Control) -> Result<bool> {
        self.precision = 1;
        self.rows.clear();
        self.offsets.clear();
        self.offsets.push(0);
        for factor in factors {
            control.reserve(&mut self.rows, factor.len())?;
            self.rows.extend_from_slice(&factor[..factor.len() - 1]);
            control.push(&mut self.offsets, self.rows.len())?;
        }
        let (field, degree) = (&self.field, self.rows.len());
        let proper: Vec<&[F::Elem]> = factors.iter().filter(|f| f.len() > 1).map(Vec::as_slice).collect();
        let previous = std::mem::replace(&mut self.stepper, Stepper::Single);
        if proper.len() < 2 {
            return Ok(true);
        }
        let mut values = match previous {
            Stepper::Values(values) if values.degree() == degree => values,
            _ if degree <= LIFT_MATRIX_DEGREE && field.small_order() >= 3 * degree as u64 => Box::default(),
            _ => {
                let Some(tree) = Tree::new(field, &proper, control)? else { return Ok(false) };
                self.stepper = Stepper::Tree(tree);
                return Ok(true);
            }
        };
        let coprime = values.restart(field, &proper, control)?;
        self.stepper = Stepper::Values(values);
        Ok(coprime)
    }

    /// Takes the `e` low coefficients in `t` of the next power of `ε` in `F`.
    pub fn step(&mut self, coefficient: &[F::Elem], control: &Control) -> Result<()> {
        let (field, known, degree) = (&self.field, self.rows.len(), coefficient.len());
        control.reserve(&mut self.rows, degree)?;
        self.rows.extend_from_slice(coefficient);
        let (previous, row) = self.rows[known - degree..].split_at_mut(degree);
        match &mut self.stepper {
            Stepper::Single => control.tick(degree + 1)?,
            Stepper::Values(values) => {
                values.step(field, (self.precision > 1).then_some(previous), row, control)?
            }
            Stepper::Tree(tree) => tree.step(field, self.precision, row, control)?,
        }
        self.precision += 1;
        Ok(())
    }

    /// The number of orders known.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The low coefficients in `t`, as many as its degree, of `ε^order` in a factor.
    pub fn coefficient(&self, factor: usize, order: usize) -> &[F::Elem] {
        &self.row(order)[self.offsets[factor]..self.offsets[factor + 1]]
    }

    /// The coefficients of `ε^order` in all factors, one after another.
    pub fn row(&self, order: usize) -> &[F::Elem] {
        let degree = self.offsets[self.offsets.len() - 1];
        &self.rows[order * degree..][..degree]
    }
}
