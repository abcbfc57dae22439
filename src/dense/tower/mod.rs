//! Larger fields to work in when the user's is too small, and the way there and back.

mod embedding;
mod linear;
mod modulus;
#[cfg(test)]
mod tests;

use crate::control::Control;
use crate::domain::{FiniteField, Int, Wide, Zech, Zp, integer};
use crate::error::Result;
pub use embedding::Embedding;
pub use modulus::default_modulus;

/// A field that contains `K`.
#[derive(Clone)]
pub enum Larger<K: FiniteField> {
    Zech(Embedding<K, Zech>),
    Wide(Embedding<K, Wide>),
}

/// The prime field of `W`.
pub enum PrimeField<W: FiniteField> {
    Word(Embedding<Zp, W>),
    Wide(Embedding<Wide, W>),
}

pub fn prime_field<W: FiniteField>(field: &W) -> PrimeField<W> {
    match field.small_characteristic() {
        u64::MAX => {
            PrimeField::Wide(Embedding::of_constants(Wide::prime(&field.characteristic()), field.clone()))
        }
        p => PrimeField::Word(Embedding::of_constants(Zp::new(p), field.clone())),
    }
}

/// The least field that contains `base` and has at least `2^bits` elements; it may have degree 1 over `base`.
///
/// It is a [`Zech`] field if its tables can hold it. The context keeps it for later calls.
pub fn enlarge<K: FiniteField>(base: &K, bits: u32, control: &Control) -> Result<Larger<K>> {
    let (p, order) = (base.characteristic(), base.order());
    let (mut size, mut degree) = (order.clone(), base.degree());
    while integer::bits(&size) <= bits as usize {
        control.tick(integer::bits(&size))?;
        (size, degree) = (size * &order, degree + base.degree());
    }
    let small_size = u64::try_from(size).ok().filter(|&size| size <= Zech::MAX_ORDER);
    let modulus = base.minimal_polynomial();
    let mut key = vec![degree as u64];
    for number in modulus.iter().chain([&p]) {
        let limbs = integer::limbs(number).1;
        key.push(limbs.len() as u64);
        key.extend(limbs);
    }
    // Counts the tables of a `Zech` field, which an embedding keeps alive.
    let bytes = 12 * small_size.unwrap_or(0) as usize + embedding::bytes(base, degree);
    control.cached(&key, bytes, || {
        Ok(if small_size.is_some() {
            let field = Zech::new(base.small_characteristic(), degree, control)?;
            Larger::Zech(Embedding::new(base, &modulus, field, control)?)
        } else {
            Larger::Wide(Embedding::new(base, &modulus, wide(&p, degree, &modulus, control)?, control)?)
        })
    })
}

/// A field of this degree: the base itself, given by its modulus, if that has the degree.
fn wide(p: &Int, degree: usize, base_modulus: &[Int], control: &Control) -> Result<Wide> {
    if degree + 1 == base_modulus.len() {
        return Ok(Wide::extension(p, base_modulus));
    }
    Ok(Wide::extension(p, &default_modulus(p, degree, control)?))
}
