//! Lifting down a balanced tree of splits into two factors, over any field and in quasi-linear time.
//!
//! The cross terms of a split come from a relaxed product (van der Hoeven): square blocks of orders, doubling in size,
//! each multiplied by Kronecker's substitution as soon as both its sides are known.

use crate::control::Control;
use crate::dense::arithmetic::{add_into, sub_from, subtract, trimmed};
use crate::dense::divide::{quotient, rem};
use crate::dense::euclid::inverse_mod;
use crate::dense::multiply::{mul, product};
use crate::domain::Field;
use crate::error::Result;

/// The splits, each before those of its two sides.
pub struct Tree<E>(Vec<Split<E>>);

struct Split<E> {
    /// Where the coefficients of its factors begin in a row.
    offset: usize,
    /// The two sides at `ε = 0`.
    sides: [Vec<E>; 2],
    /// The inverse of the second side modulo the first.
    inverse: Vec<E>,
    /// For each side, the low coefficients of each order from 1 on.
    series: [Vec<E>; 2],
    /// For each order from 2 on, the cross terms found so far, in rows one shorter than the degree.
    cross: Vec<E>,
}

impl<E: Clone> Tree<E> {
    /// Nothing unless the factors, at least two, are pairwise coprime.
    pub fn new<F: Field<Elem = E>>(field: &F, factors: &[&[E]], control: &Control) -> Result<Option<Self>> {
        let (mut splits, mut pending) = (control.with_capacity(factors.len())?, vec![(0, factors)]);
        while let Some((offset, factors)) = pending.pop() {
            let (left, right) = factors.split_at(factors.len() / 2);
            if left.is_empty() {
                continue;
            }
            let sides = [product(field, left, control)?, product(field, right, control)?];
            let Some(inverse) = inverse_mod(field, &sides[1], &sides[0], control)? else { return Ok(None) };
            pending.extend([(offset, left), (offset + sides[0].len() - 1, right)]);
            splits.push(Split { offset, sides, inverse, series: Default::default(), cross: Vec::new() });
        }
        Ok(Some(Self(splits)))
    }

    /// Turns `row` from an order of the product into that of the factors.
    pub fn step<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        order: usize,
        row: &mut [E],
        control: &Control,
    ) -> Result<()> {
        for split in &mut self.0 {
            let row = &mut row[split.offset..][..split.degree(0) + split.degree(1)];
            if order >= 2 {
                let stride = row.len() - 1;
                split.multiply_blocks(field, order, control)?;
                sub_from(field, row, &split.cross[(order - 2) * stride..][..stride], control)?;
            }
            split.solve(field, row, control)?;
        }
        Ok(())
    }
}

impl<E: Clone> Split<E> {
    fn degree(&self, side: usize) -> usize {
        self.sides[side].len() - 1
    }

    /// Adds the blocks whose lowest order is `order`.
    fn multiply_blocks<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        order: usize,
        control: &Control,
    ) -> Result<()> {
        let stride = self.degree(0) + self.degree(1) - 1;
        for size in (0..=order.trailing_zeros()).map(|bit| 1 << bit).filter(|size| 2 * size <= order) {
            let starts = [[size, order - size], [order - size, size]];
            for starts in &starts[..if 2 * size == order { 1 } else { 2 }] {
                let spread = |side: usize| -> Result<Vec<E>> {
                    let degree = self.degree(side);
                    let mut block = control.vec(field.zero(), (size - 1) * stride + degree)?;
                    let orders = self.series[side][(starts[side] - 1) * degree..].chunks_exact(degree);
                    block
                        .chunks_mut(stride)
                        .zip(orders)
                        .for_each(|(to, from)| to[..degree].clone_from_slice(from));
                    Ok(block)
                };
                let block = mul(field, &spread(0)?, &spread(1)?, control)?;
                let start = (order - 2) * stride;
                let len = self.cross.len().max(start + block.len());
                control.resize(&mut self.cross, len, field.zero())?;
                add_into(field, &mut self.cross[start..], &block, control)?;
            }
        }
        Ok(())
    }

    /// Replaces `row = a·sides[1] + b·sides[0]` by `a` and `b`, and records them.
    fn solve<F: Field<Elem = E>>(&mut self, field: &F, row: &mut [E], control: &Control) -> Result<()> {
        let [left, right] = &self.sides;
        let mut error = control.copy(trimmed(field, row))?;
        let reduced = rem(field, &error, left, control)?;
        let a = rem(field, &mul(field, &reduced, &self.inverse, control)?, left, control)?;
        subtract(field, &mut error, &mul(field, &a, right, control)?, control)?;
        let b = quotient(field, &error, left, control)?;
        row.fill(field.zero());
        let slots: [&mut [E]; 2] = row.split_at_mut(left.len() - 1).into();
        for ((slot, solution), series) in slots.into_iter().zip([a, b]).zip(&mut self.series) {
            slot[..solution.len()].clone_from_slice(&solution);
            control.reserve(series, slot.len())?;
            series.extend_from_slice(slot);
        }
        Ok(())
    }
}
