//! Polynomials in one variable over a number field `QQ[a]/(m)` of degree `d`, and their irreducible factors.

mod arithmetic;
mod by_lifting;
mod by_norm;
mod ideals;
mod integral;
mod lattice;
mod local;
mod norm;
mod place;
mod reconstruction;
mod sizes;
#[cfg(test)]
mod tests;

pub use ideals::{Ideal, over_ideals};
pub use integral::Integral;
pub use place::Place;
pub use reconstruction::Reconstruction;

use arithmetic::{Factors, monic};
use local::Local;

use super::integer::make_primitive;
use crate::control::Control;
use crate::domain::{Algebraic, Domain, NumberField};
use crate::error::Result;
use crate::thresholds::norms_pay;

/// The monic irreducible factors of a square-free polynomial that is not constant. Dividing it by its leading coefficient
/// beforehand would make its coefficients `d` times as long, and the work with them.
pub fn factor_squarefree(field: &NumberField, f: &[Algebraic], control: &Control) -> Result<Factors> {
    if f.len() == 2 {
        return Ok(vec![monic(field, f, control)?]);
    }
    if field.is_zero(&f[0]) {
        let mut factors = factor_squarefree(field, &f[1..], control)?;
        factors.push(vec![field.zero(), field.one()]);
        return Ok(factors);
    }
    let mut numerators = sizes::integral_multiple(field, f, control)?;
    if field.degree() == 1 {
        make_primitive(&mut numerators, control)?;
        let lifted =
            |g: Vec<_>| monic(field, &g.iter().map(|c| field.integer(c)).collect::<Vec<_>>(), control);
        return super::integer::factor_squarefree(&numerators, control)?.into_iter().map(lifted).collect();
    }
    if norms_pay(f.len() - 1, field.degree()) {
        return by_norm::factor(field, f, control);
    }
    match Local::choose(field, &numerators, control)? {
        Some(local) => by_lifting::factor(field, f, &numerators, local, control),
        None => Ok(vec![monic(field, f, control)?]),
    }
}
