//! The size of coefficients and the cost of arithmetic on them, known before it starts.

use std::any::Any;

use crate::control::Control;
use crate::domain::{Domain, Int, integer};
use crate::error::Result;
use crate::limits;

/// The length in bits of a coefficient that can grow; 0 in a finite field.
#[inline]
pub(super) fn bits<E: Any>(c: &E) -> usize {
    (c as &dyn Any).downcast_ref::<Int>().map_or(0, integer::bits)
}

/// Counts a copy or a sum of `c`.
#[inline]
pub(super) fn linear<E: Any>(c: &E, control: &Control) -> Result<()> {
    control.tick(10 + bits(c) / 32)
}

/// `a·b`, priced first.
#[inline]
pub(super) fn product<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, control: &Control) -> Result<D::Elem> {
    let (m, n) = (bits(a), bits(b));
    if m + n > 128 {
        limits::check("the bits of a coefficient", (m + n - 1) as u128, limits::INTEGER_BITS.into())?;
        control.ask((m + n) / 4)?;
    }
    control.tick(domain.cost() + (m / 64) * (n / 64) + (m + n) / 32)?;
    Ok(domain.mul(a, b))
}
