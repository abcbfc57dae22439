//! Powers.

use super::{Sparse, mul};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;

type Poly<D> = Sparse<<D as Domain>::Elem>;

pub fn pow<D: Domain>(domain: &D, a: &Poly<D>, k: u64, control: &Control) -> Result<Poly<D>> {
    let mut power = Sparse::constant(domain, a.nvars(), domain.one());
    for bit in (0..u64::BITS - k.leading_zeros()).rev() {
        power = mul(domain, &power, &power, control)?;
        if k >> bit & 1 == 1 {
            power = mul(domain, &power, a, control)?;
        }
    }
    Ok(power)
}
