//! Arithmetic modulo a monic polynomial of degree `n ≥ 1`. A residue has exactly `n` coefficients, untrimmed.

use super::arithmetic::{add_into, padded, reversed, sub_from, trimmed};
use super::divide::{rem, series_inverse};
use super::matrix::fill_shifts;
use super::multiply::mul_window;
use crate::control::Control;
use crate::domain::{Field, Int, Multiplier, integer};
use crate::error::Result;
use crate::thresholds::{KARATSUBA_LENGTH, REDUCTION_MATRIX_DEGREE, for_cost};

enum Reduction<E> {
    /// The residues of `t^n, …, t^(2n − 1)`.
    Matrix(Vec<E>),
    /// The quotient of `t^(2n − 1)` by the modulus, less its leading term. It is short if the modulus less its own is.
    /// Where neither is short, the field may keep the transforms of both.
    Reciprocal(Vec<E>, Option<Transforms<E>>),
}

/// Multiplication by the reciprocal, and by the modulus with the product wrapped around at the first power of 2 that
/// holds a residue. The coefficients that wrap are those of the dividend, so they are known.
struct Transforms<E> {
    reciprocal: Multiplier<E>,
    modulus: Multiplier<E>,
}

impl<E: Clone> Transforms<E> {
    fn new<F: Field<Elem = E>>(
        field: &F,
        monic: &[E],
        reciprocal: &[E],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (n, mut wrapped) = (monic.len() - 1, control.copy(monic)?);
        if 2 * reciprocal.len().min(trimmed(field, &monic[..n]).len()) < n {
            return Ok(None);
        }
        if n.is_power_of_two() {
            wrapped.truncate(n);
            wrapped[0] = field.add(&wrapped[0], &field.one());
        }
        let len = n.next_power_of_two();
        let Some(modulus) = field.multiplier(&wrapped, len, control)? else { return Ok(None) };
        Ok(field.multiplier(reciprocal, 2 * len, control)?.map(|reciprocal| Self { reciprocal, modulus }))
    }
}

pub struct Modulus<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) monic: Vec<F::Elem>,
    reduction: Reduction<F::Elem>,
    /// Room for a product, of length `2n`, and a quotient.
    scratch: Vec<F::Elem>,
}

impl<'a, F: Field> Modulus<'a, F> {
    pub fn new(field: &'a F, monic: &[F::Elem], control: &Control) -> Result<Self> {
        let n = monic.len() - 1;
        let reduction = if n <= for_cost(REDUCTION_MATRIX_DEGREE.get(), field.cost()) {
            let mut rows = control.vec(field.zero(), n * n)?;
            field.sub_each(&mut rows[..n], &monic[..n]);
            fill_shifts(field, &mut rows, &monic[..n], control)?;
            Reduction::Matrix(rows)
        } else {
            let mut reciprocal = series_inverse(field, &reversed(monic, n, control)?, n, control)?;
            reciprocal.reverse();
            reciprocal.truncate(trimmed(field, &reciprocal[..n - 1]).len());
            let transforms = Transforms::new(field, monic, &reciprocal, control)?;
            Reduction::Reciprocal(reciprocal, transforms)
        };
        Ok(Self { field, monic: control.copy(monic)?, reduction, scratch: control.vec(field.zero(), 3 * n)? })
    }

    pub fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// The residue of any polynomial.
    pub fn residue(&self, a: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
        if a.len() <= self.degree() {
            return padded(self.field, a, self.degree(), control);
        }
        padded(self.field, &rem(self.field, a, &self.monic, control)?, self.degree(), control)
    }

    /// Writes the residue of the first `n + high` coefficients of `scratch` to `out`.
    fn reduce(
        &self,
        scratch: &mut [F::Elem],
        out: &mut [F::Elem],
        high: usize,
        control: &Control,
    ) -> Result<()> {
        let (field, n) = (self.field, self.degree());
        let (product, quotient) = scratch.split_at_mut(2 * n);
        let (low, top) = product[..n + high].split_at_mut(n);
        match &self.reduction {
            Reduction::Matrix(rows) => {
                field.combine_rows(out, top, rows, n);
                field.add_each(out, low);
                control.tick((n * n + 20) * field.cost())
            }
            Reduction::Reciprocal(_, Some(transforms)) if 2 * high > n => {
                let quotient = &mut quotient[..high];
                (transforms.reciprocal)(quotient, n - 1, top, control)?;
                add_into(field, quotient, top, control)?;
                (transforms.modulus)(out, 0, quotient, control)?;
                add_into(field, low, top.get(n.next_power_of_two() - n..).unwrap_or_default(), control)?;
                sub_from(field, low, out, control)?;
                out.swap_with_slice(low);
                Ok(())
            }
            Reduction::Reciprocal(reciprocal, _) => {
                let quotient = &mut quotient[..high];
                let reciprocal = reciprocal.get(n - high..).unwrap_or_default();
                mul_window(field, quotient, high.saturating_sub(1), top, reciprocal, control)?;
                add_into(field, quotient, top, control)?;
                mul_window(field, out, 0, quotient, trimmed(field, &self.monic[..n]), control)?;
                sub_from(field, low, out, control)?;
                out.swap_with_slice(low);
                Ok(())
            }
        }
    }

    /// Whether the field has done a product and its reduction in one step.
    fn at_once(&self, a: &mut [F::Elem], b: Option<&[F::Elem]>, shift: usize) -> bool {
        matches!(&self.reduction, Reduction::Matrix(rows) if self.field.multiply_modulo(a, b, shift, rows))
    }

    /// `a *= b`, where `b` has at most `n` coefficients.
    pub fn multiply(&mut self, a: &mut [F::Elem], b: &[F::Elem], control: &Control) -> Result<()> {
        self.with_scratch(|this, scratch| this.multiply_in(scratch, a, b, control))
    }

    /// The same with scratch space of its own, so that threads can share the modulus.
    pub(super) fn multiply_apart(&self, a: &mut [F::Elem], b: &[F::Elem], control: &Control) -> Result<()> {
        self.multiply_in(&mut control.vec(self.field.zero(), 3 * self.degree())?, a, b, control)
    }

    fn multiply_in(
        &self,
        scratch: &mut [F::Elem],
        a: &mut [F::Elem],
        b: &[F::Elem],
        control: &Control,
    ) -> Result<()> {
        if self.at_once(a, Some(b), 0) {
            return control.tick(a.len() * a.len());
        }
        let high = b.len().saturating_sub(1);
        mul_window(self.field, &mut scratch[..a.len() + high], 0, a, b, control)?;
        self.reduce(scratch, a, high, control)
    }

    fn with_scratch(&mut self, step: impl FnOnce(&Self, &mut [F::Elem]) -> Result<()>) -> Result<()> {
        let mut scratch = std::mem::take(&mut self.scratch);
        let outcome = step(self, &mut scratch);
        self.scratch = scratch;
        outcome
    }

    /// Rough nanoseconds for a product of two residues.
    pub(super) fn cost(&self) -> usize {
        self.degree() * self.degree().min(KARATSUBA_LENGTH.get()) * self.field.cost() / 2
    }

    /// The product of one or more residues.
    pub(super) fn product(&mut self, residues: &[Vec<F::Elem>], control: &Control) -> Result<Vec<F::Elem>> {
        let work = residues.len().saturating_sub(2) * self.cost();
        let partial;
        let mut residues = residues;
        if let threads @ 2.. = control.threads_for(work) {
            let runs = residues.chunks(residues.len().div_ceil(threads).max(2));
            partial = control.map(runs, work, |run, control| {
                let mut product = control.copy(&run[0])?;
                run[1..]
                    .iter()
                    .try_for_each(|residue| self.multiply_apart(&mut product, residue, control))?;
                Ok(product)
            })?;
            residues = &partial;
        }
        let mut product = control.copy(&residues[0])?;
        residues[1..].iter().try_for_each(|residue| self.multiply(&mut product, residue, control))?;
        Ok(product)
    }

    /// Replaces `a` by `a²·t^shift`, where `shift` is 0 or 1.
    pub fn square(&mut self, a: &mut [F::Elem], shift: usize, control: &Control) -> Result<()> {
        let n = a.len();
        if self.at_once(a, None, shift) {
            return control.tick(n * n);
        }
        self.scratch[0] = self.field.zero();
        let square = &mut self.scratch[shift..][..2 * n - 1];
        let known = trimmed(self.field, a);
        mul_window(self.field, square, 0, known, known, control)?;
        let high = (2 * known.len() + shift).saturating_sub(n + 1);
        self.with_scratch(|this, scratch| this.reduce(scratch, a, high, control))
    }

    /// `a^exponent`, for any polynomial `a` and a positive exponent. A power of `t` costs its squarings alone.
    pub fn pow(&mut self, a: &[F::Elem], exponent: &Int, control: &Control) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let is_t = matches!(trimmed(field, a), [low, high] if field.is_zero(low) && field.is_one(high));
        let base = self.residue(a, control)?;
        let mut power = control.copy(&base)?;
        for bit in integer::bits_from_top(exponent).skip(1) {
            self.square(&mut power, usize::from(bit && is_t), control)?;
            if bit && !is_t {
                self.multiply(&mut power, trimmed(field, &base), control)?;
            }
        }
        Ok(power)
    }
}
