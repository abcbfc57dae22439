//! Long products over an extension of degree `k`, as one product over its prime field that is `2k − 1` times as long.

use super::Field;
use crate::control::Control;
use crate::error::Result;
use crate::thresholds::KRONECKER_COORDINATE;

/// An extension, as far as such a product needs to know it.
pub struct Kronecker<'a, B> {
    pub base: &'a B,
    pub degree: usize,
    /// Rough nanoseconds for a product in the extension.
    pub cost: usize,
}

impl<B: Field> Kronecker<'_, B> {
    /// As [`Field::multiply_long`]. `spread` writes the `k` coordinates of an element, and `gather` sets an element to a
    /// polynomial of `2k − 1` coefficients in the generator.
    pub fn multiply<E>(
        &self,
        out: &mut [E],
        start: usize,
        [a, b]: [&[E]; 2],
        spread: impl Fn(&mut [B::Elem], &E),
        gather: impl Fn(&mut E, &[B::Elem]),
        control: &Control,
    ) -> Result<bool> {
        let (base, degree, stride) = (self.base, self.degree, 2 * self.degree - 1);
        let step = KRONECKER_COORDINATE * (degree + 1) * base.cost() + self.cost;
        // Karatsuba's method spends about `5·n^0.58` products on each coefficient.
        let shorter = a.len().min(b.len()) as f64;
        if (5.0 * shorter.powf(0.58)).min(shorter) * (self.cost as f64) < step as f64 {
            return Ok(false);
        }
        let long = |a: &[E]| {
            let mut long = control.vec(base.zero(), a.len() * stride)?;
            for (slot, c) in long.chunks_exact_mut(stride).zip(a) {
                control.tick(50 + degree * base.cost())?;
                spread(&mut slot[..degree], c);
            }
            long.truncate(long.len() - (degree - 1));
            Result::<_>::Ok(long)
        };
        let mut product = control.vec(base.zero(), out.len() * stride)?;
        if !base.multiply_long(&mut product, start * stride, &long(a)?, &long(b)?, control)? {
            return Ok(false);
        }
        for (out, slot) in out.iter_mut().zip(product.chunks_exact(stride)) {
            control.tick(step)?;
            gather(out, slot);
        }
        Ok(true)
    }
}
