//! The coefficients of a block: for each slot, a sum of products `a[i]·b[j]` less a coefficient of `f`.
//!
//! Integers and number fields add in a fixed number of words that a bound proves enough. Other domains use their own
//! arithmetic.

mod algebraic;
mod integers;
pub mod number;
mod plain;

use std::any::Any;
use std::ops::Range;

use crate::control::Control;
use crate::domain::{Domain, Int, Integers, NumberField};
use crate::error::{Error, Result};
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
    /// A vector of the domain's elements.
    fn results(&mut self) -> &mut dyn Any;
    /// What the sums need to get past their overflow.
    fn demand(&self) -> Room {
        Room::default()
    }
}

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

/// The polynomials of a multiplication, a check or a division.
pub enum Operation<'a, E> {
    Multiply { a: &'a Sparse<E>, b: &'a Sparse<E> },
    Check { f: &'a Sparse<E>, a: &'a Sparse<E>, b: &'a Sparse<E> },
    Divide { f: &'a Sparse<E>, b: &'a Sparse<E> },
}

impl<'a, E: Any> Operation<'a, E> {
    /// The coefficients, as the type `T` that they have.
    fn operands<T: Any>(&self) -> Result<Operands<'a, T>> {
        let cast =
            |p: &'a Sparse<E>| (&p.coefficients as &dyn Any).downcast_ref::<Vec<T>>().ok_or_else(mistyped);
        Ok(match *self {
            Self::Multiply { a, b } => Operands { f: &[], a: cast(a)?, b: cast(b)?, lead: None },
            Self::Check { f, a, b } => Operands { f: cast(f)?, a: cast(a)?, b: cast(b)?, lead: None },
            Self::Divide { f, b } => {
                Operands { f: cast(f)?, a: &[], b: &cast(b)?[1..], lead: cast(b)?.first() }
            }
        })
    }
}

/// The fastest sums for `operation` that have `room`; without it, sums that never overflow.
pub fn new<'a, D: Domain>(
    domain: &'a D,
    operation: &Operation<'a, D::Elem>,
    room: Option<&Room>,
    control: &Control,
) -> Result<Box<dyn Sums + 'a>> {
    let any = domain as &dyn Any;
    if any.is::<Integers>() {
        return integers::new(operation.operands()?, room, control);
    }
    if let (Some(field), Some(room)) = (any.downcast_ref::<NumberField>(), room)
        && let Some(sums) = algebraic::new(field, operation.operands()?, room, control)?
    {
        return Ok(sums);
    }
    Ok(Box::new(plain::Plain::new(domain, operation.operands()?, control)?))
}

/// Moves out the contents of `vector`, which is a `Vec<E>`.
pub fn take<E: Any>(vector: &mut dyn Any) -> Result<Vec<E>> {
    vector.downcast_mut().map(std::mem::take).ok_or_else(mistyped)
}

pub fn mistyped() -> Error {
    crate::domain::price::internal("coefficients of another domain")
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
