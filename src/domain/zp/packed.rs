//! Long products modulo a tiny prime, with several coefficients in each word.

use super::Zp;
use super::ntt::PIECE;
use crate::control::Control;
use crate::domain::{Field, bits};
use crate::error::Result;
use crate::kernel::{Level, vectorized};

/// Words of the shorter operand up to which a binary product is taken on bits, with and without the instruction.
const BINARY_WORDS: (usize, usize) = (1 << 20, 1 << 10);
/// Bits of a field, of which three fit below each of our primes.
const FIELD_BITS: u32 = 16;

/// Whether a sum of this many products fits a field.
pub fn fits_pairs(field: &Zp, terms: usize) -> bool {
    u128::from(field.modulus() - 1).pow(2).saturating_mul(terms as u128 + 1) >> FIELD_BITS == 0
}

/// Whether a product whose shorter operand has this many terms is taken on bits.
pub fn is_binary(field: &Zp, terms: usize) -> bool {
    let words = if Level::current() >= Level::Avx2 { BINARY_WORDS.0 } else { BINARY_WORDS.1 };
    field.modulus() == 2 && terms <= 64 * words
}

/// Writes `a·b` to `out`, on bits or else in pairs, which must fit.
pub fn multiply(field: &Zp, out: &mut [u64], a: &[u64], b: &[u64], control: &Control) -> Result<()> {
    match is_binary(field, a.len().min(b.len())) {
        true => binary(out, a, b, control),
        false => in_pairs(field, out, a, b, control),
    }
}

/// `count` coefficients in each word, the first lowest.
#[inline(always)]
fn pack(coefficients: &[u64], count: usize, bits: u32, control: &Control) -> Result<Vec<u64>> {
    let mut words = control.vec(0, coefficients.len().div_ceil(count))?;
    control.tick(coefficients.len())?;
    vectorized(
        #[inline(always)]
        || {
            for (word, group) in words.iter_mut().zip(coefficients.chunks(count)) {
                for (place, &coefficient) in group.iter().enumerate() {
                    *word |= coefficient << (place as u32 * bits);
                }
            }
        },
    );
    Ok(words)
}

fn binary(out: &mut [u64], a: &[u64], b: &[u64], control: &Control) -> Result<()> {
    let (a, b) = (pack(a, 64, 1, control)?, pack(b, 64, 1, control)?);
    let product = bits::product(&a, &b, control)?;
    control.tick(out.len())?;
    vectorized(
        #[inline(always)]
        || {
            for (bits, word) in out.chunks_mut(64).zip(product) {
                for (place, bit) in bits.iter_mut().enumerate() {
                    *bit = word >> place & 1;
                }
            }
        },
    );
    Ok(())
}

/// A product of half the length over the integers. Each of its words holds parts of three coefficients.
fn in_pairs(field: &Zp, out: &mut [u64], a: &[u64], b: &[u64], control: &Control) -> Result<()> {
    let (a, b) = (pack(a, 2, FIELD_BITS, control)?, pack(b, 2, FIELD_BITS, control)?);
    let (wide, mut product) =
        (field.auxiliary(&mut Default::default()), control.vec(0, a.len() + b.len() - 1)?);
    if !wide.multiply_long(&mut product, 0, &a, &b, control)? {
        for (start, piece) in (0..).step_by(PIECE).zip(product.chunks_mut(PIECE)) {
            control.tick(piece.len() * a.len().min(b.len()) / 8)?;
            wide.convolve(piece, start, &a, &b);
        }
    }
    control.tick(2 * out.len())?;
    let (mask, mut carry) = ((1 << FIELD_BITS) - 1, 0);
    for (pair, word) in out.chunks_mut(2).zip(product.into_iter().chain([0])) {
        let sums = [
            (word & mask) + std::mem::replace(&mut carry, word >> (2 * FIELD_BITS)),
            word >> FIELD_BITS & mask,
        ];
        pair.iter_mut().zip(sums).for_each(|(coefficient, sum)| *coefficient = field.reduce(sum));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_products_agree_with_the_schoolbook_up_to_full_fields() {
        let control = Control::default();
        for (p, m, n) in [
            (2, 49, 48),
            (2, 64, 65),
            (2, 700, 1001),
            (2, 6300, 3300),
            (2, 9000, 3100),
            (3, 333, 500),
            (7, 1819, 1819),
            (13, 454, 2001),
        ] {
            let field = Zp::new(p);
            for is_full in [false, true] {
                let draw =
                    |len| (0..len).map(|_| if is_full { p - 1 } else { control.random_below(p) }).collect();
                let (a, b): (Vec<u64>, Vec<u64>) = (draw(m), draw(n));
                let (mut packed, mut plain) = (vec![0; m + n - 1], vec![0; m + n - 1]);
                assert!(fits_pairs(&field, m.min(n)));
                multiply(&field, &mut packed, &a, &b, &control).unwrap();
                field.convolve(&mut plain, 0, &a, &b);
                assert_eq!(packed, plain, "{p}");
            }
        }
    }
}
