//! A bivariate polynomial as a series in `ε = u − point`, computed as far as it is asked for.
//!
//! An order costs two products of a vector and a matrix no larger than the polynomial, in any characteristic.

use super::Bivariate;
use crate::control::Control;
use crate::dense::arithmetic::{padded, scale, sub_from, trimmed};
use crate::dense::matrix::combine;
use crate::dense::{Lift, taylor_shift};
use crate::domain::{Field, FiniteField};
use crate::error::{Error, Result};

pub struct Expansion<'a, F: Field> {
    field: &'a F,
    /// The rows of the polynomial, without those at either end that are zero.
    pub rows: &'a [F::Elem],
    pub point: &'a F::Elem,
    /// The leading coefficient in `t`, as a polynomial in `ε`.
    pub lead: Vec<F::Elem>,
    lead_reversed: Vec<F::Elem>,
    lead_inverse: F::Elem,
    taylor: Taylor<F::Elem>,
    /// The orders known so far, up to the last that is not zero.
    pub shifted: Bivariate<F::Elem>,
    /// The low coefficients of each known order of the polynomial over its leading coefficient.
    monic: Vec<F::Elem>,
    known: usize,
}

impl<'a, F: FiniteField> Expansion<'a, F> {
    pub fn new(
        field: &'a F,
        f: &'a Bivariate<F::Elem>,
        point: &'a F::Elem,
        control: &Control,
    ) -> Result<Self> {
        let width = f.width;
        let first = f.coefficients.iter().position(|c| !field.is_zero(c)).unwrap_or(0) / width;
        let first = if field.is_zero(point) { 0 } else { first };
        let rows =
            &f.coefficients[first * width..trimmed(field, &f.coefficients).len().next_multiple_of(width)];
        let mut lead = f.column(field, width - 1, control)?;
        lead.drain(..first.min(lead.len()));
        taylor_shift(field, &mut lead, point, control)?;
        let Some(value) = lead.first().filter(|value| !field.is_zero(value)) else {
            return Err(Error::invalid("the leading coefficient vanishes at the point"));
        };
        let mut lead_reversed = control.copy(&lead[1..])?;
        lead_reversed.reverse();
        Ok(Self {
            field,
            rows,
            point,
            lead_inverse: field.inv(value),
            lead,
            lead_reversed,
            taylor: Taylor::new(field, rows.len() / width, point.clone(), control)?,
            shifted: Bivariate { width, coefficients: Vec::new() },
            monic: Vec::new(),
            known: 0,
        })
    }

    /// The degree in `t`.
    pub fn degree(&self) -> usize {
        self.shifted.width - 1
    }

    /// One more than the degree in `ε`.
    pub fn height(&self) -> usize {
        self.rows.len() / self.shifted.width
    }

    /// The monic image at `ε = 0`.
    pub fn image(&mut self, control: &Control) -> Result<Vec<F::Elem>> {
        let (field, degree) = (self.field, self.degree());
        let mut image = padded(field, self.monic(0, control)?, degree + 1, control)?;
        image[degree] = field.one();
        Ok(image)
    }

    /// Carries a lift of factors of the image on to `precision`.
    pub fn drive(&mut self, lift: &mut Lift<F>, precision: usize, control: &Control) -> Result<()> {
        (lift.precision()..precision).try_for_each(|order| lift.step(self.monic(order, control)?, control))
    }

    fn monic(&mut self, order: usize, control: &Control) -> Result<&[F::Elem]> {
        let (field, n) = (self.field, self.degree());
        for k in self.known..=order {
            control.resize(&mut self.monic, (k + 1) * n, field.zero())?;
            let height = self.height();
            let (lower, row) = self.monic.split_at_mut(k * n);
            let terms = k.min(self.lead_reversed.len());
            let scalars = &self.lead_reversed[self.lead_reversed.len() - terms..];
            combine(field, row, scalars, &lower[(k - terms) * n..], n, control)?;
            if k < height {
                self.taylor.append_order(field, &mut self.shifted, self.rows, control)?;
                sub_from(field, row, &self.shifted.coefficients[k * (n + 1)..][..n], control)?;
            }
            scale(field, row, &field.neg(&self.lead_inverse), control)?;
            self.known += 1;
        }
        Ok(&self.monic[order * n..][..n])
    }

    /// A polynomial in `ε` as one in `u`.
    pub fn shift_back(&self, f: &Bivariate<F::Elem>, control: &Control) -> Result<Bivariate<F::Elem>> {
        let mut taylor = Taylor::new(self.field, f.height(), self.field.neg(self.point), control)?;
        let mut result =
            Bivariate { width: f.width, coefficients: control.with_capacity(f.coefficients.len())? };
        (0..f.height())
            .try_for_each(|_| taylor.append_order(self.field, &mut result, &f.coefficients, control))?;
        Ok(result)
    }
}

/// The coefficients of `ε^k` in `(point + ε)^j` for `j` from `k` on, where `k` is the next order.
struct Taylor<E> {
    point: E,
    weights: Vec<E>,
}

impl<E: Clone> Taylor<E> {
    fn new<F: Field<Elem = E>>(field: &F, height: usize, point: E, control: &Control) -> Result<Self> {
        Ok(Self { point, weights: padded(field, &[field.one()], height, control)? })
    }

    fn append_order<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        shifted: &mut Bivariate<E>,
        rows: &[E],
        control: &Control,
    ) -> Result<()> {
        let (start, width) = (shifted.coefficients.len(), shifted.width);
        let terms = if field.is_zero(&self.point) { 1 } else { self.weights.len() };
        control.tick(8 * terms * field.cost())?;
        for j in 1..terms {
            self.weights[j] = field.add(&self.weights[j], &field.mul(&self.point, &self.weights[j - 1]));
        }
        control.resize(&mut shifted.coefficients, start + width, field.zero())?;
        combine(
            field,
            &mut shifted.coefficients[start..],
            &self.weights[..terms],
            &rows[start..],
            width,
            control,
        )?;
        self.weights.pop();
        Ok(())
    }
}
