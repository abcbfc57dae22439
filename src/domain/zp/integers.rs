//! Residues of integers. A long one is a dot product of its limbs with the powers of 2^64.

use super::Zp;
use crate::domain::{Domain, Int, integer};

/// Limbs in one dot product.
const BLOCK: usize = 128;

#[inline]
pub fn reduce(field: &Zp, n: &Int) -> u64 {
    let (negative, limbs) = integer::limbs(n);
    let magnitude = match limbs.len() {
        ..=2 => by_horner(field, limbs),
        _ => reduce_long(field, limbs),
    };
    field.with_sign(negative, magnitude)
}

fn reduce_long(field: &Zp, limbs: &[u64]) -> u64 {
    if limbs.len() > 2 * BLOCK { Powers::new().reduce(field, limbs) } else { by_horner(field, limbs) }
}

pub fn reduce_each(field: &Zp, out: &mut [u64], integers: &[Int]) {
    let (local, mut powers) = (*field, None);
    for (out, n) in out.iter_mut().zip(integers) {
        let (negative, limbs) = integer::limbs(n);
        let magnitude = match *limbs {
            [] => 0,
            [low] => local.reduce(low),
            [low, high] => local.scalar().reduce_pair(local.reduce(high), low),
            _ => powers.get_or_insert_with(Powers::new).reduce(field, limbs),
        };
        *out = local.with_sign(negative, magnitude);
    }
}

#[inline(always)]
fn by_horner(field: &Zp, limbs: &[u64]) -> u64 {
    let Some((&top, rest)) = limbs.split_last() else { return 0 };
    rest.iter().rev().fold(field.reduce(top), |high, &limb| field.scalar().reduce_pair(high, limb))
}

/// The powers of 2^64, as far as they have been needed.
struct Powers {
    values: [u64; BLOCK + 1],
    known: usize,
}

impl Powers {
    #[cold]
    fn new() -> Self {
        Self { values: [1; BLOCK + 1], known: 1 }
    }

    #[inline(never)]
    fn reduce(&mut self, field: &Zp, limbs: &[u64]) -> u64 {
        while self.known < limbs.len().min(BLOCK + 1) {
            self.values[self.known] = field.scalar().reduce_pair(self.values[self.known - 1], 0);
            self.known += 1;
        }
        let blocks = limbs.chunks(BLOCK).rev().map(|block| field.kernels.dot_words(block, &self.values));
        blocks.reduce(|high, low| field.add(&field.mul(&high, &self.values[BLOCK]), &low)).unwrap_or(0)
    }
}
