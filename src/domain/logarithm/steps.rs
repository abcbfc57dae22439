//! Shanks's search for a logarithm in a range: one table of `s` powers, then `range / s` products for each query.

use std::collections::HashMap;

use crate::control::Control;
use crate::domain::{FiniteField, QuickHash};
use crate::error::{Error, ErrorKind, Result};
use crate::thresholds::LOGARITHM_BABY_STEPS;

/// Baby steps and giant steps among the first `range` powers of a base.
pub struct Steps<F: FiniteField> {
    pub range: u64,
    /// The exponents of the first `stride` powers.
    babies: HashMap<F::Elem, u32, QuickHash>,
    stride: u64,
    /// The base to the power `−stride`.
    giant: F::Elem,
}

impl<F: FiniteField> Steps<F> {
    pub fn new(field: &F, base: &F::Elem, range: u64, count: usize, control: &Control) -> Result<Self> {
        let balanced = (range.saturating_mul(count as u64) / 2).max(range).isqrt();
        let stride = balanced.min(range).clamp(1, LOGARITHM_BABY_STEPS);
        let mut babies = HashMap::default();
        control.ask(2 * stride as usize * size_of::<(F::Elem, u32)>())?;
        babies
            .try_reserve(stride as usize)
            .map_err(|_| Error::new(ErrorKind::MemoryLimit, "the system refused a table of logarithms"))?;
        let mut power = field.one();
        for exponent in 0..stride as u32 {
            control.tick(20 + field.cost())?;
            let next = field.mul(&power, base);
            babies.insert(std::mem::replace(&mut power, next), exponent);
        }
        Ok(Self { range, babies, stride, giant: field.inv(&power) })
    }

    /// Whether the base has order at least `range`.
    pub fn are_distinct(&self, field: &F, control: &Control) -> Result<bool> {
        // The least `k` with `base^k = base^−stride` is the order minus the stride.
        Ok(self.babies.len() as u64 == self.stride
            && self.find(field, self.giant.clone(), control)?.is_none_or(|k| k >= self.range - self.stride))
    }

    /// The least `k < range` with `base^k = x`.
    pub fn find(&self, field: &F, mut x: F::Elem, control: &Control) -> Result<Option<u64>> {
        for first in (0..self.range).step_by(self.stride as usize) {
            if let Some(&offset) = self.babies.get(&x) {
                return Ok(first.checked_add(offset.into()).filter(|&k| k < self.range));
            }
            control.tick(10 + field.cost())?;
            x = field.mul(&x, &self.giant);
        }
        Ok(None)
    }
}
