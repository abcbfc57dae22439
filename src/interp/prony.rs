//! Prony's method on one sequence of power sums `s[i] = Σ weight·node^i` (Demin and van der Hoeven, section 2.3).

use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::error::Result;

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey's algorithm without inversions.
/// Each new value costs three products for each term of the recurrence.
#[derive(Clone, Debug)]
pub struct Recurrence<E> {
    /// The characteristic polynomial, up to a scalar. Its roots are the nodes.
    pub polynomial: Vec<E>,
    /// The polynomial before the last change of degree, its discrepancy, and the value at which it failed.
    earlier: Vec<E>,
    discrepancy: E,
    failed_at: isize,
    seen: usize,
}

impl<E: Clone> Recurrence<E> {
    pub fn new<F: Field<Elem = E>>(field: &F) -> Self {
        Self {
            polynomial: vec![field.one()],
            earlier: Vec::new(),
            discrepancy: field.one(),
            failed_at: -1,
            seen: 0,
        }
    }

    /// The number of nodes, once the recurrence is stable.
    pub fn order(&self) -> usize {
        self.polynomial.len() - 1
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
            self.read(field, &values[..=self.seen], control)?;
        }
        Ok(true)
    }

    fn read<F: Field<Elem = E>>(&mut self, field: &F, values: &[E], control: &Control) -> Result<()> {
        let (index, order) = (self.seen, self.order());
        self.seen += 1;
        let discrepancy = field.dot(&self.polynomial, &values[index - order..]);
        if field.is_zero(&discrepancy) {
            return Ok(());
        }
        let longer = order.max(index + 1 - order);
        let mut replaced = None;
        if longer > order {
            let mut shifted = control.with_capacity(longer + 1)?;
            shifted.resize(longer - order, field.zero());
            shifted.extend_from_slice(&self.polynomial);
            replaced = Some(std::mem::replace(&mut self.polynomial, shifted));
        }
        field.scale(&mut self.polynomial, &self.discrepancy);
        let end = longer + 1 - (index as isize - self.failed_at) as usize;
        field.add_scaled(
            &mut self.polynomial[end - self.earlier.len()..end],
            &field.neg(&discrepancy),
            &self.earlier,
        );
        if let Some(replaced) = replaced {
            (self.earlier, self.discrepancy, self.failed_at) = (replaced, discrepancy, index as isize);
        }
        Ok(())
    }
}

/// Solves a transposed Vandermonde system: the weights of `nodes`, unless two of them are equal. Quadratic.
///
/// The nodes are the roots of `polynomial`, and `values` are at least as many.
pub fn weights<F: Field>(
    field: &F,
    polynomial: &[F::Elem],
    values: &[F::Elem],
    nodes: &[F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let order = nodes.len();
    if order <= 1 {
        return Ok(Some(values[..order].to_vec()));
    }
    let mut numerator = control.with_capacity(order)?;
    for power in 0..order {
        control.tick(10 + order * field.cost() / 4)?;
        numerator.push(field.dot(&polynomial[power + 1..], &values[..order - power]));
    }
    let at_nodes = |poly: &[F::Elem]| -> Result<_> {
        let mut values = control.vec(field.zero(), order)?;
        for (values, nodes) in values.chunks_mut(64).zip(nodes.chunks(64)) {
            control.tick(16 * order * field.cost())?;
            field.evaluate_each(values, poly, nodes);
        }
        Ok(values)
    };
    let (mut weights, slopes) =
        (at_nodes(&numerator)?, at_nodes(&dense::differentiate(field, polynomial, control)?)?);
    Ok(divide_each(field, &mut weights, slopes, control)?.then_some(weights))
}

/// Turns numerators into quotients with few inversions. Returns false, having done nothing, if a denominator is zero.
pub fn divide_each<F: Field>(
    field: &F,
    numerators: &mut [F::Elem],
    mut denominators: Vec<F::Elem>,
    control: &Control,
) -> Result<bool> {
    if denominators.iter().any(|denominator| field.is_zero(denominator)) {
        return Ok(false);
    }
    for (numerators, denominators) in numerators.chunks_mut(4096).zip(denominators.chunks_mut(4096)) {
        control.tick(8 * numerators.len() * field.cost())?;
        field.invert_each(denominators);
        field.mul_each(numerators, denominators);
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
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
            assert_eq!(
                weights(&field, &recurrence.polynomial, &values, &nodes, &control).unwrap(),
                Some(planted)
            );
        }
    }
}
