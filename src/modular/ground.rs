//! How a coefficient domain reduces to finite fields, and how results come back from them.

use std::slice;

use crate::control::Control;
use crate::domain::{Coefficient, Domain, FiniteField};
use crate::error::Result;

/// An element of the fields that `D` reduces to.
pub type Residue<D> = <<D as Ground>::Field as Domain>::Elem;

/// A domain over which the engine solves problems. A finite field is its own image.
pub trait Ground: Domain {
    type Field: FiniteField;
    type Places: Places<Self>;

    /// Starts a reconstruction, at a random first place.
    fn places(&self, control: &Control) -> Result<Self::Places>;

    /// The scalar by which a polynomial with these coefficients, leading one first, is divided to make it canonical:
    /// the signed content over the integers, the leading coefficient over a field.
    fn content(&self, coefficients: &[Self::Elem], _control: &Control) -> Result<Self::Elem> {
        Ok(coefficients[0].clone())
    }

    /// The canonical gcd of all the scalars in `lists`, which are not all zero.
    fn common_content(&self, _lists: &[&[Self::Elem]], _control: &Control) -> Result<Self::Elem> {
        Ok(self.one())
    }

    /// The canonical gcd of two scalars, not both zero.
    fn scalar_gcd(&self, a: &Self::Elem, b: &Self::Elem, control: &Control) -> Result<Self::Elem> {
        self.common_content(&[slice::from_ref(a), slice::from_ref(b)], control)
    }

    /// The unit by which a scalar that is not zero differs from its canonical associate.
    fn unit(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// Rough nanoseconds for a product in the fields of its images.
    fn image_cost(&self) -> usize {
        1
    }

    /// The characteristic, or `u64::MAX` if it is larger or zero.
    fn first_vanishing(&self) -> u64 {
        u64::MAX
    }

    /// In characteristic `p`, the `p`-th root.
    fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// The number of elements, or `u64::MAX` if it is larger.
    fn size(&self) -> u64 {
        u64::MAX
    }
}

/// A sequence of places, each a homomorphism onto a finite field, and what has been learnt at them about some
/// vectors of fractions. Each vector holds the coefficients of a polynomial divided by one of them, so it begins with 1.
pub trait Places<D: Ground>: Sync {
    /// The field of the current place.
    fn field(&self) -> &D::Field;

    /// Writes the images of `coefficients` at the current place. Returns false if one has none.
    fn reduce(&self, out: &mut [Residue<D>], coefficients: &[D::Elem]) -> bool;

    /// The same with polls.
    fn reduce_all(
        &self,
        out: &mut [Residue<D>],
        coefficients: &[D::Elem],
        control: &Control,
    ) -> Result<bool> {
        for (out, coefficients) in out.chunks_mut(64).zip(coefficients.chunks(64)) {
            control.tick(coefficients.iter().map(Coefficient::linear_cost).sum())?;
            if !self.reduce(out, coefficients) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes the images of the vectors at the current place. Their lengths are the same at every place.
    fn absorb(&mut self, images: Vec<Vec<Residue<D>>>, control: &Control) -> Result<()>;

    /// A scalar multiple of vector `index`, if the images so far suggest one; the caller checks it. Once there are
    /// enough places it is right. `hint` is likely to be near the leading coefficient of the vector's smallest integral
    /// multiple. It is asked after each place, so it must fail cheaply.
    fn guess(&self, index: usize, hint: &D::Elem, control: &Control) -> Result<Option<Vec<D::Elem>>>;

    /// Moves to a new place, whether or not the current one was absorbed. Returns false if there is none.
    fn advance(&mut self, control: &Control) -> Result<bool>;
}

impl<F: FiniteField> Ground for F {
    type Field = F;
    type Places = Identity<F>;

    fn places(&self, _control: &Control) -> Result<Identity<F>> {
        Ok(Identity { field: self.clone(), images: Vec::new() })
    }

    fn image_cost(&self) -> usize {
        self.cost()
    }

    fn first_vanishing(&self) -> u64 {
        self.small_characteristic()
    }

    fn frobenius_root(&self, a: &F::Elem) -> F::Elem {
        (1..self.degree()).fold(a.clone(), |power, _| self.pow_big(&power, &self.characteristic()))
    }

    fn size(&self) -> u64 {
        self.small_order()
    }
}

/// The one place of a finite field.
pub struct Identity<F: FiniteField> {
    field: F,
    images: Vec<Vec<F::Elem>>,
}

impl<F: FiniteField> Places<F> for Identity<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn reduce(&self, out: &mut [F::Elem], coefficients: &[F::Elem]) -> bool {
        out.clone_from_slice(coefficients);
        true
    }

    fn absorb(&mut self, images: Vec<Vec<F::Elem>>, _control: &Control) -> Result<()> {
        self.images = images;
        Ok(())
    }

    fn guess(&self, index: usize, _hint: &F::Elem, control: &Control) -> Result<Option<Vec<F::Elem>>> {
        control.copy(&self.images[index]).map(Some)
    }

    fn advance(&mut self, _control: &Control) -> Result<bool> {
        Ok(false)
    }
}
