//! Sums of products in the domain's own arithmetic.

use std::ops::Range;

use super::slots::{Operands, Product, Step, Sums, SumsOf};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;

pub struct Plain<'a, D: Domain> {
    domain: &'a D,
    operands: Operands<'a, D::Elem>,
    /// The inverse of the leading coefficient, if it has one.
    inverse: Option<D::Elem>,
    slots: Vec<D::Elem>,
    results: Vec<D::Elem>,
}

impl<'a, D: Domain> Plain<'a, D> {
    pub fn new(domain: &'a D, operands: Operands<'a, D::Elem>, control: &Control) -> Result<Self> {
        let inverse = operands.lead.map_or(Ok(None), |lead| price::inverse(domain, lead, control))?;
        Ok(Self { domain, operands, inverse, slots: Vec::new(), results: Vec::new() })
    }

    fn take(&mut self, slot: usize) -> D::Elem {
        std::mem::replace(&mut self.slots[slot], self.domain.zero())
    }
}

impl<D: Domain> Sums for Plain<'_, D> {
    fn resize(&mut self, slots: usize, control: &Control) -> Result<()> {
        control.resize(&mut self.slots, slots, self.domain.zero())
    }

    fn subtract(&mut self, slot: usize, term: usize, control: &Control) -> Result<bool> {
        price::linear(&self.operands.f[term], control)?;
        self.slots[slot] = self.domain.sub(&self.slots[slot], &self.operands.f[term]);
        Ok(true)
    }

    fn add(&mut self, products: &[Product], control: &Control) -> Result<()> {
        let a = if self.operands.lead.is_some() { &self.results } else { self.operands.a };
        let (domain, b) = (self.domain, self.operands.b);
        for product in products {
            let value = price::product(domain, &a[product.a as usize], &b[product.b as usize], control)?;
            let sum = &mut self.slots[product.slot as usize];
            if D::Elem::GROWS {
                price::linear(sum, control)?;
            }
            *sum = if D::Elem::GROWS && domain.is_zero(sum) { value } else { domain.add(sum, &value) };
        }
        Ok(())
    }

    fn first_nonzero(&mut self, slots: Range<usize>) -> Option<usize> {
        self.slots[slots.clone()]
            .iter()
            .position(|slot| !self.domain.is_zero(slot))
            .map(|index| slots.start + index)
    }

    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let rest = self.domain.neg(&self.take(slot));
        let quotient = match (&self.inverse, self.operands.lead) {
            (Some(inverse), _) => Some(price::product(self.domain, &rest, inverse, control)?),
            (None, Some(lead)) => price::quotient(self.domain, &rest, lead, control)?,
            (None, None) => None,
        };
        let Some(quotient) = quotient else { return Ok(Step::Inexact) };
        let bits = quotient.bits();
        control.push(&mut self.results, quotient)?;
        Ok(Step::Term { bits })
    }

    fn reserve(&mut self, terms: usize, control: &Control) -> Result<()> {
        control.reserve(&mut self.results, terms)
    }

    fn keep(&mut self, slot: usize, control: &Control) -> Result<bool> {
        let value = self.take(slot);
        if self.domain.is_zero(&value) {
            return Ok(false);
        }
        control.push(&mut self.results, value).map(|()| true)
    }
}

impl<D: Domain> SumsOf<D::Elem> for Plain<'_, D> {
    fn results(&mut self, _: &Control) -> Result<Vec<D::Elem>> {
        Ok(std::mem::take(&mut self.results))
    }
}
