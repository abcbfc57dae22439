//! The coefficients of a block: for each slot, a sum of products `a[i]·b[j]` less a coefficient of `f`.
//!
//! Integers and number fields add in a fixed number of words that a bound proves enough. Other domains use their own
//! arithmetic.

mod algebraic;
mod integers;
pub mod number;
mod plain;

use std::ops::Range;

use crate::control::Control;
use crate::domain::{Algebraic, Cases, Coefficient, Domain, Int, NumberField};
use crate::error::Result;
use crate::sparse::Sparse;

/// `a[self.a]·b[self.b]` belongs to `slot`.
#[derive(Clone, Copy, Default)]
pub struct Product {
    pub slot: u32,
    pub a: u32,
    pub b: u32,
}

/// What came of dividing a slot by the divisor's leading coefficient.
pub enum Step {
    Term { bits: usize },
    Inexact,
    Overflow,
}

pub trait Sums {
    /// Starts anew, with a slot for each of the `terms` of `f`. False if one of them does not fit, which shows that
    /// `f` is not the product of known operands.
    fn load(&mut self, terms: Range<usize>, control: &Control) -> Result<bool>;
    /// Adds `products`. There are `slots` slots by now, and the new ones start at zero.
    fn add(&mut self, products: &[Product], slots: usize, control: &Control) -> Result<()>;
    fn first_nonzero(&self, slots: Range<usize>, control: &Control) -> Result<Option<usize>>;
    /// Appends to `a`, and to the results, the coefficient that cancels `slot` when multiplied by the leading one.
    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step>;
    /// Appends the slots that `order` names to the results, and drops from both those that are zero.
    fn keep(&mut self, order: &mut Vec<(u64, u32)>, control: &Control) -> Result<()>;
    /// What the sums need to get past their overflow.
    fn demand(&self) -> Room {
        Room::default()
    }
}

/// Sums whose results have the type `E`.
pub trait SumsOf<E>: Sums {
    fn results(&mut self) -> Vec<E>;
}

type Boxed<'a, E> = Box<dyn SumsOf<E> + 'a>;

/// What sums provide for while one operand, a quotient, is unknown.
#[derive(Clone, Debug)]
pub struct Room {
    /// The bits of a sum, at least.
    pub bits: usize,
    /// A common denominator of the quotient.
    pub denominator: Int,
}

impl Default for Room {
    fn default() -> Self {
        Self { bits: 0, denominator: Int::ONE }
    }
}

/// The coefficients that sums work on.
pub struct Operands<'a, E> {
    /// What the products are compared with; empty in a multiplication.
    pub f: &'a [E],
    /// Empty in a division, whose quotient takes its place.
    pub a: &'a [E],
    /// In a division, the divisor less its leading term.
    pub b: &'a [E],
    /// In a division, the divisor's leading coefficient.
    pub lead: Option<&'a E>,
}

impl<'a, E> Operands<'a, E> {
    pub fn product(a: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &[], a: &a.coefficients, b: &b.coefficients, lead: None }
    }

    pub fn check(f: &'a Sparse<E>, a: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &f.coefficients, ..Self::product(a, b) }
    }

    pub fn quotient(f: &'a Sparse<E>, b: &'a Sparse<E>) -> Self {
        Self { f: &f.coefficients, a: &[], b: &b.coefficients[1..], lead: b.coefficients.first() }
    }
}

/// The fastest sums that have `room`; without it, sums that never overflow.
pub fn new<'a, D: Domain>(
    domain: &'a D,
    operands: Operands<'a, D::Elem>,
    room: Option<&Room>,
    control: &Control,
) -> Result<Boxed<'a, D::Elem>> {
    domain.select(Choice { room, control }, operands)
}

struct Choice<'c> {
    room: Option<&'c Room>,
    control: &'c Control,
}

impl<'a> Cases<'a> for Choice<'_> {
    type Input<E: Coefficient> = Operands<'a, E>;
    type Output<E: Coefficient> = Result<Boxed<'a, E>>;

    fn any<D: Domain>(self, domain: &'a D, operands: Operands<'a, D::Elem>) -> Result<Boxed<'a, D::Elem>> {
        Ok(Box::new(plain::Plain::new(domain, operands, self.control)?))
    }

    fn integers(self, operands: Operands<'a, Int>) -> Result<Boxed<'a, Int>> {
        integers::new(operands, self.room, self.control)
    }

    fn number_field(
        self,
        field: &'a NumberField,
        operands: Operands<'a, Algebraic>,
    ) -> Result<Boxed<'a, Algebraic>> {
        match self.room.map(|room| algebraic::new(field, &operands, room, self.control)).transpose()? {
            Some(Some(sums)) => Ok(sums),
            _ => self.any(field, operands),
        }
    }
}

/// The first of `slots` that is not zero, where a slot has `stride` cells.
#[inline]
fn first_nonzero<T>(
    cells: &[T],
    slots: Range<usize>,
    stride: usize,
    is_zero: impl Fn(&T) -> bool,
    control: &Control,
) -> Result<Option<usize>> {
    let mut start = slots.start * stride;
    for piece in cells[start..slots.end * stride].chunks(1 << 16) {
        let found = piece.iter().position(|cell| !is_zero(cell));
        control.tick(found.unwrap_or(piece.len()))?;
        if let Some(cell) = found {
            return Ok(Some((start + cell) / stride));
        }
        start += piece.len();
    }
    Ok(None)
}

/// Appends what `value` makes of each slot in `order` to `results`, and drops from `order` those that give nothing.
#[inline]
fn keep<E>(
    order: &mut Vec<(u64, u32)>,
    results: &mut Vec<E>,
    mut value: impl FnMut(usize) -> Result<Option<E>>,
    control: &Control,
) -> Result<()> {
    crate::limits::check("the number of terms", results.len() as u128, crate::limits::TERMS as u128)?;
    control.reserve(results, order.len())?;
    let mut kept = 0;
    for index in 0..order.len() {
        control.tick(10)?;
        if let Some(value) = value(order[index].1 as usize)? {
            results.push(value);
            order[kept] = order[index];
            kept += 1;
        }
    }
    order.truncate(kept);
    Ok(())
}
