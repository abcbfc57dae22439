//! Dense work over an extension field whose operands lie in the prime field, where transforms and word arithmetic apply.

use crate::control::Control;
use crate::domain::{Cases, Coefficient, Domain, FiniteField, Zp};
use crate::error::Result;
use crate::sparse::{Poly, Sparse};
use crate::thresholds::DENSE_TERMS;

/// Operands over the prime field.
pub struct Descended {
    pub field: Zp,
    pub operands: Vec<Sparse<u64>>,
}

/// Nothing unless `domain` extends the field of a word prime, and the operands lie in that and are long enough to gain.
#[inline]
pub fn descend<D: Domain>(domain: &D, operands: &[&Poly<D>], control: &Control) -> Result<Option<Descended>> {
    domain.select(Descent(control), operands)
}

struct Descent<'a>(&'a Control);

impl<'a> Cases<'a> for Descent<'a> {
    type Input<E: Coefficient> = &'a [&'a Sparse<E>];
    type Output<E: Coefficient> = Result<Option<Descended>>;

    fn any<D: Domain>(self, _: &D, _: &[&Poly<D>]) -> Result<Option<Descended>> {
        Ok(None)
    }

    fn word_prime(self, _: &Zp, _: &[&Sparse<u64>]) -> Result<Option<Descended>> {
        Ok(None)
    }

    fn finite_field<F: FiniteField>(self, field: &F, operands: &[&Poly<F>]) -> Result<Option<Descended>> {
        if field.small_characteristic() == u64::MAX
            || field.degree() == 1
            || operands.iter().any(|f| f.len() < DENSE_TERMS.get())
        {
            return Ok(None);
        }
        let (control, mut descended) = (self.0, Vec::new());
        for f in operands.iter().rev() {
            let mut coefficients = control.with_capacity(f.len())?;
            for coefficient in &f.coefficients {
                control.tick(2 * field.cost())?;
                let Some(residue) = field.residue(coefficient) else { return Ok(None) };
                coefficients.push(residue);
            }
            descended.insert(0, Sparse { monomials: f.monomials.try_clone(control)?, coefficients });
        }
        Ok(Some(Descended { field: Zp::new(field.small_characteristic()), operands: descended }))
    }
}

/// A result over the prime field, back in `domain`.
pub fn ascend<D: Domain>(domain: &D, f: Sparse<u64>, control: &Control) -> Result<Poly<D>> {
    let mut coefficients = control.with_capacity(f.len())?;
    for residue in f.coefficients {
        control.tick(4 * domain.cost())?;
        coefficients.push(domain.integer(&residue.into()));
    }
    Ok(Sparse { monomials: f.monomials, coefficients })
}
