//! The exact check of a product.

use super::{Sparse, equal, mul, pow};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;

type Poly<D> = Sparse<<D as Domain>::Elem>;

/// Whether `f` is the product of the powers `factors`.
pub fn is_product<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    factors: &[(&Poly<D>, u64)],
    control: &Control,
) -> Result<bool> {
    let mut product = Sparse::constant(domain, f.nvars(), domain.one());
    for &(factor, k) in factors {
        product = mul(domain, &product, &pow(domain, factor, k, control)?, control)?;
    }
    Ok(equal(f, &product))
}
