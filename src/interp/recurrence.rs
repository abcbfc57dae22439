//! The recurrence of power sums `s[i] = Σ weight·node^i`, with which Prony's method starts (Demin and van der Hoeven,
//! section 2.3).

use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey's algorithm without inversions.
/// Each new value costs three products for each term of the recurrence.
#[derive(Clone, Debug)]
pub struct Recurrence<E> {
    /// The characteristic polynomial, up to a scalar. Its roots are the nodes.
    pub polynomial: Vec<E>,
    /// The polynomial before the last change of order, its discrepancy, and the values read since.
    earlier: Vec<E>,
    discrepancy: E,
    gap: usize,
    order: usize,
    seen: usize,
}

impl<E: Clone> Recurrence<E> {
    pub fn new<F: Field<Elem = E>>(field: &F) -> Self {
        let (polynomial, earlier) = (vec![field.one()], vec![field.zero()]);
        Self { polynomial, earlier, discrepancy: field.one(), gap: 1, order: 0, seen: 0 }
    }

    /// The number of nodes, once the recurrence is stable.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Reads on in `values`, and says whether `margin` values past those that determine the recurrence obey it.
    pub fn is_stable<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        values: &[E],
        margin: usize,
        control: &Control,
    ) -> Result<bool> {
        while self.seen < 2 * self.order() + margin {
            if self.seen == values.len() {
                return Ok(false);
            }
            control.tick(20 + self.order() * field.cost())?;
            self.read(field, &values[..=self.seen], 1, control)?;
        }
        Ok(true)
    }

    /// Takes a step for each coefficient of the residuals, and returns the matrix that does those steps.
    ///
    /// The caller keeps the two polynomials, reversed and with the earlier one shifted by the gap. The residuals are
    /// their products with the sequence, from the next value on. The same steps then work on rows of two entries.
    pub fn matrix<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        residuals: [&[E]; 2],
        control: &Control,
    ) -> Result<[[Vec<E>; 2]; 2]> {
        (self.polynomial, self.earlier, self.gap) =
            (vec![field.one(), field.zero()], vec![field.zero(), field.one()], 0);
        let mut values = control.with_capacity(2 * residuals[0].len())?;
        for (first, second) in residuals[0].iter().zip(residuals[1]) {
            control.tick(30 + values.len() * field.cost())?;
            values.extend([first.clone(), second.clone()]);
            self.read(field, &values, 2, control)?;
        }
        self.earlier.resize(self.earlier.len() + 2 * self.gap, field.zero());
        let entry = |row: &[E], side: usize| row[side..].iter().step_by(2).rev().cloned().collect();
        Ok([&self.polynomial, &self.earlier].map(|row| [entry(row, 0), entry(row, 1)]))
    }

    /// Takes in the last of `values`. Each value, and each coefficient of the polynomials, is `width` elements.
    fn read<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        values: &[E],
        width: usize,
        control: &Control,
    ) -> Result<()> {
        let discrepancy = field.dot(&self.polynomial, &values[values.len() - self.polynomial.len()..]);
        let (grows, reach) = (2 * self.order <= self.seen, self.earlier.len() + self.gap * width);
        (self.seen, self.gap) = (self.seen + 1, self.gap + 1);
        if field.is_zero(&discrepancy) {
            return Ok(());
        }
        let (len, mut former) = (reach.max(self.polynomial.len()), Vec::new());
        if grows || len > self.polynomial.len() {
            former = std::mem::replace(&mut self.polynomial, control.with_capacity(len)?);
            self.polynomial.resize(len - former.len(), field.zero());
            self.polynomial.extend_from_slice(&former);
        }
        field.scale(&mut self.polynomial, &self.discrepancy);
        field.add_scaled(
            &mut self.polynomial[len - reach..][..self.earlier.len()],
            &field.neg(&discrepancy),
            &self.earlier,
        );
        if grows {
            (self.earlier, self.discrepancy, self.gap, self.order) =
                (former, discrepancy, 1, self.seen - self.order);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::vandermonde::weights;
    use super::*;
    use crate::domain::{FiniteField, Zp};

    #[test]
    fn nodes_and_weights_come_back_from_two_values_a_term() {
        let (field, control) = (Zp::new(1_000_000_007), Control::default());
        for order in 0..40 {
            // The first node is 0, and with two terms or more the first value is 0.
            let nodes: Vec<u64> = (0..order).map(|i| i * 7919).collect();
            let mut planted: Vec<u64> = nodes.iter().map(|_| field.random_nonzero(&control)).collect();
            if order > 1 {
                planted[0] = field.modulus() - planted[1..].iter().sum::<u64>() % field.modulus();
            }
            let mut values = vec![0; 2 * nodes.len() + 2];
            field.power_sums(&mut values, &mut planted.clone(), &nodes);
            let mut recurrence = Recurrence::new(&field);
            assert!(!recurrence.is_stable(&field, &values[..values.len() - 1], 2, &control).unwrap());
            assert!(recurrence.is_stable(&field, &values, 2, &control).unwrap());
            assert_eq!(recurrence.order(), nodes.len());
            assert_eq!(weights(&field, &recurrence.polynomial, &values, &nodes, &control).unwrap(), planted);
        }
    }
}
