//! Sums of products of integers.

use std::ops::Range;

use super::number::{self, Number, for_bits};
use super::{Boxed, Operands, Product, Room, Step, Sums, SumsOf};
use crate::control::Control;
use crate::domain::{Int, Integers, integer, price};
use crate::error::Result;

struct Exact<'a, N> {
    f: &'a [Int],
    lead: Option<&'a Int>,
    a: Vec<N>,
    b: Vec<N>,
    /// The bits that a sum of products has beyond those of `a`.
    growth: usize,
    demand: usize,
    slots: Vec<N>,
    results: Vec<Int>,
}

pub fn new<'a>(
    operands: Operands<'a, Int>,
    room: Option<&Room>,
    control: &Control,
) -> Result<Boxed<'a, Int>> {
    let Operands { f, a, b, lead } = operands;
    let meeting = if lead.is_some() { b.len() } else { a.len().min(b.len()) };
    let growth = price::max_bits(b, control)? + price::log2(meeting);
    let bits = match (lead, room) {
        (None, _) => price::max_bits(a, control)? + growth,
        (Some(_), None) => usize::MAX,
        // A guess: the quotient's bits and the divisor's add up to the dividend's.
        (Some(_), Some(room)) => room.bits.max(growth).max(price::sampled_bits(f) + price::log2(meeting) + 4),
    };
    for_bits!(bits, boxed(operands, growth, control))
}

fn boxed<'a, N: Number>(
    operands: Operands<'a, Int>,
    growth: usize,
    control: &Control,
) -> Result<Boxed<'a, Int>> {
    let (Operands { f, lead, .. }, mut a, mut b) = (&operands, Vec::<N>::new(), Vec::new());
    number::extend(&mut a, operands.a, false, control)?;
    number::extend(&mut b, operands.b, false, control)?;
    Ok(Box::new(Exact { f, lead: *lead, a, b, growth, demand: 0, slots: Vec::new(), results: Vec::new() }))
}

impl<N: Number> Sums for Exact<'_, N> {
    fn load(&mut self, terms: Range<usize>, control: &Control) -> Result<bool> {
        self.slots.clear();
        let fits = number::extend(&mut self.slots, &self.f[terms], true, control)?;
        if !fits {
            self.demand = price::max_bits(self.f, control)?;
        }
        Ok(fits)
    }

    fn add(&mut self, products: &[Product], slots: usize, control: &Control) -> Result<()> {
        if slots > self.slots.len() {
            control.resize(&mut self.slots, slots, N::zero())?;
        }
        let (slots, a, b) = (&mut self.slots[..], &self.a[..], &self.b[..]);
        for product in products {
            slots[product.slot as usize].add_product(
                &a[product.a as usize],
                &b[product.b as usize],
                control,
            )?;
        }
        Ok(())
    }

    fn first_nonzero(&self, slots: Range<usize>, control: &Control) -> Result<Option<usize>> {
        super::first_nonzero(&self.slots, slots, 1, N::is_zero, control)
    }

    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let one = Int::ONE;
        let lead = self.lead.unwrap_or(&one);
        let Some(quotient) = price::quotient(&Integers, &-self.slots[slot].to_int(), lead, control)? else {
            return Ok(Step::Inexact);
        };
        let bits = integer::bits(&quotient);
        if bits + self.growth > N::BITS {
            self.demand = bits + self.growth;
            return Ok(Step::Overflow);
        }
        control.push(&mut self.a, N::new(&quotient, false))?;
        control.push(&mut self.results, quotient)?;
        Ok(Step::Term { bits })
    }

    fn keep(&mut self, order: &mut Vec<(u64, u32)>, control: &Control) -> Result<()> {
        let value = |slot: usize| {
            let value = (!self.slots[slot].is_zero()).then(|| self.slots[slot].to_int());
            if N::BITS == usize::MAX {
                control.tick(value.as_ref().map_or(0, integer::bits) / 32)?;
            }
            Ok(value)
        };
        super::keep(order, &mut self.results, value, control)
    }

    fn demand(&self) -> Room {
        Room { bits: self.demand, ..Room::default() }
    }
}

impl<N: Number> SumsOf<Int> for Exact<'_, N> {
    fn results(&mut self) -> Vec<Int> {
        std::mem::take(&mut self.results)
    }
}
