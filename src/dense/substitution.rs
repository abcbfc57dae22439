//! Composition of residues modulo a polynomial.

use super::arithmetic::{add_into, padded};
use super::matrix::{combine, fill_shifts};
use super::modulus::Modulus;
use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::thresholds::{COMPOSITION_TABLE, FROBENIUS_MATRIX_DEGREE, for_cost};

/// The map `g ↦ g(h)` on residues, by Brent and Kung's method. With all `n` powers it is one matrix.
pub(super) struct Substitution<E> {
    /// The residues `h^0, …, h^m`.
    powers: Vec<E>,
    /// If two threads are to share an application, the power of `h` by which its upper half is multiplied.
    middle: Option<Vec<E>>,
}

impl<E: Clone + Send + Sync> Substitution<E> {
    /// Takes as many powers as balance their cost against that of `uses` applications.
    pub fn new<F: Field<Elem = E>>(
        modulus: &mut Modulus<F>,
        h: &[E],
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let (field, n) = (modulus.field, modulus.degree());
        let by_matrix = n <= for_cost(FROBENIUS_MATRIX_DEGREE.get(), field.cost());
        let balanced = (n * uses * if by_matrix { 2 } else { 1 }).isqrt();
        let count = balanced.min((COMPOSITION_TABLE / n).max(n.isqrt() / 4)).clamp(1, n);
        let count = n.div_ceil(n.div_ceil(count));
        let mut powers = control.vec(field.zero(), (count + 1) * n)?;
        powers[0] = field.one();
        powers[n..2 * n].clone_from_slice(h);
        if by_matrix && count >= 8 {
            let mut times_h = padded(field, h, n * n, control)?;
            fill_shifts(field, &mut times_h, &modulus.monic[..n], control)?;
            for start in (2 * n..powers.len()).step_by(n) {
                let (previous, power) = powers[start - n..start + n].split_at_mut(n);
                combine(field, power, previous, &times_h, n, control)?;
            }
        } else {
            // The highest power so far times each of the others doubles the table, by independent products.
            for known in (0..usize::BITS).map(|bit| 1 << bit).take_while(|&known| known < count) {
                let (lower, upper) = powers[n..].split_at_mut(known * n);
                let pairs = upper.chunks_exact_mut(n).zip(lower.chunks_exact(n));
                let work = pairs.len() * modulus.cost();
                control.map(pairs, work, |(power, lesser), control| {
                    power.clone_from_slice(lesser);
                    modulus.multiply_apart(power, &lower[lower.len() - n..], control)
                })?;
            }
        }
        let blocks = n.div_ceil(count);
        let is_shared = blocks > 2 && uses > 2 && control.threads_for(blocks * modulus.cost()) > 1;
        let middle =
            is_shared.then(|| modulus.pow(&powers[count * n..], &blocks.div_ceil(2).into(), control));
        Ok(Self { middle: middle.transpose()?, powers })
    }

    pub fn apply<F: Field<Elem = E>>(
        &self,
        modulus: &Modulus<F>,
        g: &[E],
        control: &Control,
    ) -> Result<Vec<E>> {
        let count = self.powers.len() / modulus.degree() - 1;
        let blocks = modulus.degree().div_ceil(count);
        let Some((middle, (low, high))) =
            self.middle.as_ref().zip(g.split_at_checked(blocks.div_ceil(2) * count))
        else {
            return self.by_blocks(modulus, g, control);
        };
        let mut halves = control.map(
            [(high, Some(middle)), (low, None)],
            blocks * modulus.cost(),
            |(half, shift), control| {
                let mut value = self.by_blocks(modulus, half, control)?;
                shift
                    .map_or(Ok(()), |shift| modulus.multiply_apart(&mut value, shift, control))
                    .map(|()| value)
            },
        )?;
        let mut sum = halves.swap_remove(0);
        add_into(modulus.field, &mut sum, &halves[0], control).map(|()| sum)
    }

    /// Horner's rule in `h^m`, on blocks of `m` coefficients.
    fn by_blocks<F: Field<Elem = E>>(
        &self,
        modulus: &Modulus<F>,
        g: &[E],
        control: &Control,
    ) -> Result<Vec<E>> {
        let (field, n) = (modulus.field, modulus.degree());
        let (powers, giant) = self.powers.split_at(self.powers.len() - n);
        let count = powers.len() / n;
        let mut blocks = control.vec(field.zero(), g.len().div_ceil(count).max(1) * n)?;
        // A panel of columns stays in the cache while every block of `g` passes over it.
        let panel = if count == n { n } else { ((1 << 15) / count).next_multiple_of(64).max(64) };
        for from in (0..n).step_by(panel) {
            for (block, scalars) in blocks.chunks_exact_mut(n).zip(g.chunks(count)) {
                combine(field, &mut block[from..n.min(from + panel)], scalars, &powers[from..], n, control)?;
            }
        }
        while blocks.len() > n {
            let top = blocks.len() - n;
            let (lower, sum) = blocks[top - n..].split_at_mut(n);
            modulus.multiply_apart(sum, giant, control)?;
            add_into(field, lower, sum, control)?;
            blocks.truncate(top);
        }
        blocks.shrink_to_fit();
        Ok(blocks)
    }
}
