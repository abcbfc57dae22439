//! Products of polynomials over GF(2) that fit a word.

/// The product of two polynomials over GF(2), given by their bits. One instruction inside `vectorized`.
#[inline(always)]
pub fn carryless_mul(a: u64, b: u64) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if super::Level::current() >= super::Level::Avx2 {
        // SAFETY: that level includes PCLMUL.
        return unsafe { by_instruction(a, b) };
    }
    by_integer_products(a, b)
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "pclmulqdq")]
fn by_instruction(a: u64, b: u64) -> u128 {
    use std::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128};
    let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
    // SAFETY: both types are 16 bytes of plain data.
    unsafe { std::mem::transmute::<__m128i, u128>(product) }
}

/// Takes every fifth bit of each operand: at most 13 ones meet in a column, so carries stay in the gaps.
fn by_integer_products(a: u64, b: u64) -> u128 {
    const COMB: u128 = (((1 << 125) - 1) / 31) << 5 | 1;
    let part = |word: u64, shift: usize| u128::from(word & (COMB << shift) as u64);
    (0..5).fold(0, |product, k| {
        let column = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + k - i) % 5)));
        product | column & COMB << k
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_versions_agree_with_shifts_and_xors() {
        let words = (0..40).map(|i| 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(i)).chain([0, 1 << 63, u64::MAX]);
        for a in words.clone() {
            for b in words.clone() {
                let expected = (0..64).filter(|i| b >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(a) << i);
                assert_eq!(carryless_mul(a, b), expected);
                assert_eq!(by_integer_products(a, b), expected);
            }
        }
    }
}
