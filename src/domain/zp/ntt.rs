//! Number-theoretic transforms, whose length is a power of 2 that divides `p − 1`.
//!
//! One of length `n` costs `n/2·log n` butterflies and polls as it goes.

use super::Zp;
use crate::control::Control;
use crate::domain::Domain;
use crate::domain::primes::jacobi;
use crate::error::{Error, Result};

/// Blocks up to this length are transformed at once, in the first cache.
const LEAF: usize = 2048;
/// Words between two ticks.
pub(super) const PIECE: usize = 1 << 14;

/// The roots of unity for transforms up to some length.
pub struct Ntt {
    field: Zp,
    /// The first half of the powers of a primitive root of unity, in bit-reversed order.
    roots: Vec<u64>,
}

impl Ntt {
    /// The greatest length that `field` allows.
    pub fn longest(field: &Zp) -> usize {
        1 << (field.modulus() - 1).trailing_zeros().min(usize::BITS - 2)
    }

    /// For lengths up to `len`, rounded up to a power of 2.
    pub fn new(field: &Zp, len: usize, control: &Control) -> Result<Self> {
        if len > Self::longest(field) {
            return Err(Error::too_large(format!(
                "GF({}) has no transform of length {len}",
                field.modulus()
            )));
        }
        let (p, len) = (field.modulus(), len.next_power_of_two());
        let mut roots = control.vec(1, len / 2)?;
        if len > 2 {
            let nonresidue = (2..p).find(|&a| jacobi(a, p) == -1).unwrap_or(1);
            // The entry at 2^k has the order 2^(k + 2).
            let mut root = field.pow(&nonresidue, (p - 1) / len as u64);
            for k in (0..len.ilog2() - 1).rev() {
                (roots[1 << k], root) = (root, field.mul(&root, &root));
            }
            for k in 1..len.ilog2() - 1 {
                let (known, next) = roots.split_at_mut(1 << k);
                let root = next[0];
                for (known, next) in known.chunks(PIECE).zip(next[..1 << k].chunks_mut(PIECE)) {
                    control.tick(known.len())?;
                    next.copy_from_slice(known);
                    field.scale(next, &root);
                }
            }
        }
        Ok(Self { field: *field, roots })
    }

    pub fn field(&self) -> &Zp {
        &self.field
    }

    /// The point whose value `forward` puts at `index`: `ω^i`, where `i` is `index` with its bits reversed.
    #[cfg(test)]
    pub fn point(&self, index: usize) -> u64 {
        self.field.scalar().with_sign(index % 2 == 1, self.roots.get(index / 2).copied().unwrap_or(1))
    }

    /// From coefficients to values, for a length that is a power of 2.
    pub fn forward(&self, words: &mut [u64], control: &Control) -> Result<()> {
        self.passes::<true>(words, 0, control)
    }

    /// From values back to coefficients.
    pub fn inverse(&self, words: &mut [u64], control: &Control) -> Result<()> {
        // The transposed passes give the coefficients times the length, at negated indices.
        self.passes::<false>(words, 0, control)?;
        let (field, len) = (&self.field, words.len());
        let factor = field.neg(&((field.modulus() - 1) / len as u64));
        let (low, high) = words[1..].split_at_mut(len / 2);
        for (low, high) in low.chunks_mut(PIECE).zip(high.rchunks_mut(PIECE)) {
            control.tick(2 * low.len())?;
            low.iter_mut().zip(high.iter_mut().rev()).for_each(|(low, high)| std::mem::swap(low, high));
        }
        for piece in words.chunks_mut(PIECE) {
            control.tick(piece.len())?;
            field.scale(piece, &factor);
        }
        Ok(())
    }

    /// Goes depth first, so that most passes run in a cache.
    fn passes<const FORWARD: bool>(&self, block: &mut [u64], index: usize, control: &Control) -> Result<()> {
        if block.len() <= LEAF {
            self.field.kernels.transform::<FORWARD>(block, &self.roots, index);
            return control.tick(4 * block.len());
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        if FORWARD {
            self.pass::<FORWARD>(low, high, index, control)?;
        }
        self.passes::<FORWARD>(low, 2 * index, control)?;
        self.passes::<FORWARD>(high, 2 * index + 1, control)?;
        if FORWARD { Ok(()) } else { self.pass::<FORWARD>(low, high, index, control) }
    }

    fn pass<const FORWARD: bool>(
        &self,
        low: &mut [u64],
        high: &mut [u64],
        index: usize,
        control: &Control,
    ) -> Result<()> {
        for (low, high) in low.chunks_mut(PIECE).zip(high.chunks_mut(PIECE)) {
            control.tick(low.len())?;
            self.field.kernels.butterflies::<FORWARD>(low, high, self.roots[index]);
        }
        Ok(())
    }
}
