//! Dense work over a table field whose operands lie in the prime field, where transforms and word arithmetic apply.

use super::sums::take;
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Zech, Zp, cast};
use crate::error::Result;
use crate::sparse::{Poly, Sparse};
use crate::thresholds::DENSE_TERMS;

/// The prime field and the operands over it, if `domain` is a `Zech` field and they are long enough to gain.
pub fn descend<D: Domain>(
    domain: &D,
    operands: &[&Poly<D>],
    control: &Control,
) -> Result<Option<(Zp, Vec<Sparse<u64>>)>> {
    let Some(field) = cast::<Zech>(domain).filter(|_| operands.iter().all(|f| f.len() >= DENSE_TERMS.get()))
    else {
        return Ok(None);
    };
    let mut descended = Vec::new();
    for f in operands.iter().rev() {
        let mut coefficients = control.with_capacity(f.len())?;
        for coefficient in &f.coefficients {
            control.tick(2)?;
            let Some(residue) = cast(coefficient).and_then(|&c| field.residue(c)) else { return Ok(None) };
            coefficients.push(residue);
        }
        descended.insert(0, Sparse { monomials: f.monomials.try_clone(control)?, coefficients });
    }
    Ok(Some((Zp::new(field.small_characteristic()), descended)))
}

/// A result over the prime field, back in `domain`.
pub fn ascend<D: Domain>(domain: &D, f: Sparse<u64>, control: &Control) -> Result<Poly<D>> {
    let mut coefficients = control.with_capacity(f.len())?;
    if let Some(field) = cast::<Zech>(domain) {
        control.tick(f.len())?;
        coefficients.extend(f.coefficients.iter().map(|&residue| field.at(residue)));
    }
    Ok(Sparse { monomials: f.monomials, coefficients: take(&mut coefficients)? })
}
