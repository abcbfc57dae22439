//! Irreducible factors of equal degree (Cantor and Zassenhaus; von zur Gathen and Shoup).
//!
//! Modulo each factor of degree `d`, the trace of a random residue is a random element of the field, or of its prime
//! field. Its quadratic character, or in characteristic 2 its absolute trace, parts the factors. A trace costs
//! `O(log d)` compositions, and serves for as long as it tells two factors of a part apart.

use super::frobenius::{Image, Powers, doubling_pays, iterate};
use super::splitting::by_halves;
use crate::control::Control;
use crate::dense::arithmetic::{add_into, trimmed};
use crate::dense::euclid::gcd;
use crate::dense::modulus::Modulus;
use crate::domain::FiniteField;
use crate::error::Result;

/// A residue that is a constant modulo each factor.
#[derive(Clone)]
pub struct Trace<E> {
    pub residue: Vec<E>,
    /// Whether those constants lie in the prime field.
    pub is_absolute: bool,
}

/// `powers` are modulo a multiple of `monic`.
pub fn split_by_traces<F: FiniteField>(
    field: &F,
    monic: Vec<F::Elem>,
    degree: usize,
    powers: &Powers<F::Elem>,
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    if monic.len() == degree + 1 {
        return Ok(vec![monic]);
    }
    let divide = |part: &[F::Elem], (powers, trace): &mut (Powers<F::Elem>, Trace<F::Elem>)| {
        let mut modulus = Modulus::new(field, part, control)?;
        for power in [&mut powers.by_order, &mut powers.by_characteristic]
            .into_iter()
            .filter(|power| !power.is_empty())
        {
            *power = modulus.residue(power, control)?;
        }
        loop {
            if let Some(factor) = trace.divide(&mut modulus, part, control)? {
                return Ok(factor);
            }
            *trace = Trace::random(&mut modulus, degree, powers, control)?;
        }
    };
    let hints = (powers.clone(), Trace { residue: Vec::new(), is_absolute: false });
    by_halves(field, (monic, hints), degree, divide, control)
}

impl<E: Clone + Send + Sync> Trace<E> {
    fn random<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<F>,
        degree: usize,
        powers: &Powers<E>,
        control: &Control,
    ) -> Result<Self> {
        let (field, mut residue) = (modulus.field, control.with_capacity(modulus.degree())?);
        residue.extend((0..modulus.degree()).map(|_| field.random(control)));
        let once = Image { t: control.copy(&powers.by_order)?, generator: None };
        iterate(modulus, &once, degree, &mut residue, false, control)?;
        let is_absolute = !powers.by_characteristic.is_empty() && doubling_pays(field, modulus.degree());
        if is_absolute {
            let once = Image::of_characteristic(field, control.copy(&powers.by_characteristic)?);
            iterate(modulus, &once, field.degree(), &mut residue, false, control)?;
        }
        Ok(Self { residue, is_absolute })
    }

    /// A proper factor of `part`, unless the trace is one constant modulo all of it. Random affine images of the trace
    /// are tried, as they cost no composition.
    pub fn divide<F: FiniteField<Elem = E>>(
        &mut self,
        modulus: &mut Modulus<F>,
        part: &[E],
        control: &Control,
    ) -> Result<Option<Vec<E>>> {
        let (field, trace) = (modulus.field, &mut self.residue);
        *trace = modulus.residue(trace, control)?;
        while trimmed(field, trace).len() > 1 {
            let mut test;
            if field.small_characteristic() == 2 {
                let squarings = if self.is_absolute { 0 } else { field.degree() - 1 };
                if squarings > 0 {
                    field.scale(trace, &field.random_nonzero(control));
                }
                test = control.copy(trace)?;
                for _ in 0..squarings {
                    modulus.square(&mut test, 0, control)?;
                    add_into(field, &mut test, trace, control)?;
                }
            } else {
                let (order, shift) = match self.is_absolute {
                    true => (field.characteristic(), field.small((control.random() >> 1) as i64)),
                    false => (field.order(), field.random(control)),
                };
                trace[0] = field.add(&trace[0], &shift);
                test = modulus.pow(trace, &(order >> 1), control)?;
                test[0] = field.sub(&test[0], &field.one());
            }
            let factor = gcd(field, part, trimmed(field, &test), control)?;
            if factor.len() > 1 && factor.len() < part.len() {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    }
}
