//! Residues of integers. A long one is a dot product of its limbs with the powers of 2^64.

use super::Zp;
use crate::domain::{Domain, Int, integer};
use crate::kernel::Modulus;

/// Limbs in one dot product.
const BLOCK: usize = 128;

#[inline]
pub fn reduce(field: &Zp, n: &Int) -> u64 {
    let (negative, limbs) = integer::limbs(n);
    let magnitude = match limbs.len() {
        ..=2 => by_horner(field, limbs),
        _ => reduce_long(field, limbs),
    };
    field.scalar().with_sign(negative, magnitude)
}

fn reduce_long(field: &Zp, limbs: &[u64]) -> u64 {
    if limbs.len() > 2 * BLOCK { Powers::new().reduce(field, limbs) } else { by_horner(field, limbs) }
}

pub fn reduce_each(field: &Zp, out: &mut [u64], integers: &[Int]) {
    let (modulus, mut powers) = (*field.scalar(), None);
    let (len, mut done) = (out.len().min(integers.len()), 0);
    while done < len {
        done += reduce_short(modulus, &mut out[done..len], &integers[done..len]);
        for (out, n) in out[done..len].iter_mut().zip(&integers[done..len]) {
            let (negative, limbs @ [_, _, _, ..]) = integer::limbs(n) else { break };
            *out = field
                .scalar()
                .with_sign(negative, powers.get_or_insert_with(Powers::new).reduce(field, limbs));
            done += 1;
        }
    }
}

/// Reduces integers until one has more than two limbs, and returns their number. The loop makes no calls.
#[inline(never)]
fn reduce_short(modulus: Modulus, out: &mut [u64], integers: &[Int]) -> usize {
    for (i, (out, n)) in out.iter_mut().zip(integers).enumerate() {
        let (negative, limbs) = integer::limbs(n);
        let magnitude = match *limbs {
            [] => 0,
            [low] => modulus.reduce(low),
            [low, high] => modulus.reduce_pair(modulus.reduce(high), low),
            _ => return i,
        };
        *out = modulus.with_sign(negative, magnitude);
    }
    out.len()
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

    #[inline]
    fn reduce(&mut self, field: &Zp, limbs: &[u64]) -> u64 {
        while self.known < limbs.len().min(BLOCK + 1) {
            self.values[self.known] = field.scalar().reduce_pair(self.values[self.known - 1], 0);
            self.known += 1;
        }
        if limbs.len() <= BLOCK {
            return field.kernels.dot_words(limbs, &self.values);
        }
        let blocks = limbs.chunks(BLOCK).rev().map(|block| field.kernels.dot_words(block, &self.values));
        blocks.reduce(|high, low| field.add(&field.mul(&high, &self.values[BLOCK]), &low)).unwrap_or(0)
    }
}
