//! Sums of products in the domain's own arithmetic.

use std::ops::Range;

use super::{Operands, Product, Step, Sums, SumsOf};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;

/// The cost of a product up to which a batch of them goes through one slice operation.
const GATHERED_COST: usize = 100;

/// Slots hold the negatives of the sums, so that loading is a copy.
pub struct Plain<'a, D: Domain> {
    domain: &'a D,
    operands: Operands<'a, D::Elem>,
    /// The inverse of the leading coefficient, if it has one.
    inverse: Option<D::Elem>,
    slots: Vec<D::Elem>,
    gathered: [Vec<D::Elem>; 2],
    results: Vec<D::Elem>,
}

impl<'a, D: Domain> Plain<'a, D> {
    pub fn new(domain: &'a D, operands: Operands<'a, D::Elem>, control: &Control) -> Result<Self> {
        let inverse = operands.lead.map_or(Ok(None), |lead| price::inverse(domain, lead, control))?;
        Ok(Self {
            domain,
            operands,
            inverse,
            slots: Vec::new(),
            gathered: Default::default(),
            results: Vec::new(),
        })
    }
}

impl<D: Domain> Sums for Plain<'_, D> {
    fn load(&mut self, terms: Range<usize>, control: &Control) -> Result<bool> {
        self.slots.clear();
        price::extend(&mut self.slots, &self.operands.f[terms], control)?;
        Ok(true)
    }

    fn add(&mut self, products: &[Product], slots: usize, control: &Control) -> Result<()> {
        let domain = self.domain;
        if slots > self.slots.len() {
            control.resize(&mut self.slots, slots, domain.zero())?;
        }
        let a = if self.operands.lead.is_some() { &self.results } else { self.operands.a };
        let (b, slots) = (self.operands.b, &mut self.slots[..]);
        if D::Elem::GROWS || domain.cost() > GATHERED_COST {
            for product in products {
                let value = price::product(domain, &a[product.a as usize], &b[product.b as usize], control)?;
                slots[product.slot as usize] = domain.sub(&slots[product.slot as usize], &value);
            }
            return Ok(());
        }
        control.tick(products.len() * domain.cost())?;
        let [left, right] = &mut self.gathered;
        left.clear();
        left.extend(products.iter().map(|product| a[product.a as usize].clone()));
        right.clear();
        right.extend(products.iter().map(|product| b[product.b as usize].clone()));
        domain.mul_each(left, right);
        for (product, value) in products.iter().zip(left) {
            slots[product.slot as usize] = domain.sub(&slots[product.slot as usize], value);
        }
        Ok(())
    }

    fn first_nonzero(&self, slots: Range<usize>, control: &Control) -> Result<Option<usize>> {
        super::first_nonzero(&self.slots, slots, 1, |slot| self.domain.is_zero(slot), control)
    }

    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let quotient = match (&self.inverse, self.operands.lead) {
            (Some(inverse), _) => Some(price::product(self.domain, &self.slots[slot], inverse, control)?),
            (None, Some(lead)) => price::quotient(self.domain, &self.slots[slot], lead, control)?,
            (None, None) => None,
        };
        let Some(quotient) = quotient else { return Ok(Step::Inexact) };
        let bits = quotient.bits();
        control.push(&mut self.results, quotient)?;
        Ok(Step::Term { bits })
    }

    fn keep(&mut self, order: &mut Vec<(u64, u32)>, control: &Control) -> Result<()> {
        let value = |slot: usize| {
            let slot = &self.slots[slot];
            price::linear(slot, control)?;
            Ok((!self.domain.is_zero(slot)).then(|| self.domain.neg(slot)))
        };
        super::keep(order, &mut self.results, value, control)
    }
}

impl<D: Domain> SumsOf<D::Elem> for Plain<'_, D> {
    fn results(&mut self) -> Vec<D::Elem> {
        std::mem::take(&mut self.results)
    }
}
