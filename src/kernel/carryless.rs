//! Products of polynomials over GF(2), given by their bits.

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

/// `out += a·b` by the schoolbook method, where `out` has the words of both. The first word is the lowest.
pub fn add_carryless_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (out, (a, b)) = (&mut out[..a.len() + b.len()], if a.len() <= b.len() { (a, b) } else { (b, a) });
    #[cfg(target_arch = "x86_64")]
    if b.len() >= 4
        && super::Level::current() == super::Level::Avx512
        && is_x86_feature_detected!("vpclmulqdq")
    {
        // SAFETY: the processor has those instructions.
        return unsafe { by_vectors(out, a, b) };
    }
    super::vectorized(
        #[inline(always)]
        || {
            for (shift, &x) in a.iter().enumerate() {
                let mut carry = 0;
                for (out, &y) in out[shift..].iter_mut().zip(b) {
                    let product = carryless_mul(x, y);
                    *out ^= product as u64 ^ std::mem::replace(&mut carry, (product >> 64) as u64);
                }
                out[shift + b.len()] ^= carry;
            }
        },
    );
}

/// For each eight words of `out`, slides a window down `b`. Products of its odd words land one word higher.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,vpclmulqdq,bmi2")]
fn by_vectors(out: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    let lanes = |from: usize, to: usize| ((u32::MAX << from) & !(u32::MAX << to.min(8))) as __mmask8;
    let mut carry = _mm512_setzero_si512();
    for (k, out) in (0usize..).step_by(8).zip(out.chunks_mut(8)) {
        let (mut even, mut odd) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        // `a[i]` meets the window at `b[k − i]`: in part for `i` in `first..last`, and whole in `from..to`.
        let last = (k + 8).min(a.len());
        let (first, from) =
            ((k + 1).saturating_sub(b.len()).min(last), (k + 8).saturating_sub(b.len()).min(last));
        let to = (k + 1).min(last).max(from);
        let mut add = |i: usize, mask: __mmask8| {
            // SAFETY: the mask keeps the lanes with `0 ≤ k − i + lane < b.len()`.
            let window =
                unsafe { _mm512_maskz_loadu_epi64(mask, b.as_ptr().wrapping_add(k).wrapping_sub(i).cast()) };
            let x = _mm512_set1_epi64(a[i] as i64);
            even = _mm512_xor_si512(even, _mm512_clmulepi64_epi128::<0x00>(x, window));
            odd = _mm512_xor_si512(odd, _mm512_clmulepi64_epi128::<0x10>(x, window));
        };
        for edge in [first..from, to..last] {
            for i in edge {
                add(i, lanes(i.saturating_sub(k), b.len() + i - k));
            }
        }
        for i in from..to {
            add(i, u8::MAX);
        }
        let sum = _mm512_xor_si512(even, _mm512_alignr_epi64::<7>(odd, std::mem::replace(&mut carry, odd)));
        let (mask, words) = (lanes(0, out.len()), out.as_mut_ptr().cast());
        // SAFETY: the mask ends where `out` does.
        unsafe {
            _mm512_mask_storeu_epi64(
                words,
                mask,
                _mm512_xor_si512(sum, _mm512_maskz_loadu_epi64(mask, words)),
            )
        };
    }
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

    #[test]
    fn long_products_agree_with_those_of_words() {
        let words: Vec<u64> = (1..80).map(|i| 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(i)).collect();
        for (m, n) in (0..20).flat_map(|m| (0..20).map(move |n| (m, n))) {
            let (a, b) = (&words[..m], &words[20..20 + n]);
            let (mut out, mut expected) = (words[30..].to_vec(), words[30..].to_vec());
            add_carryless_product(&mut out, a, b);
            for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
                expected[i + j] ^= carryless_mul(a[i], b[j]) as u64;
                expected[i + j + 1] ^= (carryless_mul(a[i], b[j]) >> 64) as u64;
            }
            assert_eq!(out, expected);
        }
    }
}
