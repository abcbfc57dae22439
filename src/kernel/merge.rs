//! The common words of two descending lists, by blocks that are compared all against all.

use std::hint::select_unpredictable;
use std::ptr::read_volatile;

use super::Level;

#[cfg(any(test, target_arch = "x86_64"))]
const BLOCK: usize = 8;

/// Tells `found`, in order, of indices of `a` whose word plus `offset` is in `b`. No sum wraps past another.
///
/// It stops where a list has no whole block left, and returns how many words of each it is done with. It may have
/// found some of the next block of `a`.
pub fn merge(a: &[u64], b: &[u64], offset: u64, found: &mut dyn FnMut(usize)) -> [usize; 2] {
    merge_at(Level::current(), a, b, offset, found)
}

fn merge_at(level: Level, a: &[u64], b: &[u64], offset: u64, found: &mut dyn FnMut(usize)) -> [usize; 2] {
    match level.min(Level::current()) {
        // SAFETY: the processor has this level.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { x86::with_avx512(a, b, offset, found) },
        // SAFETY: likewise.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { x86::with_avx2(a, b, offset, found) },
        _ => by_blocks::<1>(a, b, offset, found, |x, y| (x[0].wrapping_add(offset) == y[0]).into()),
    }
}

/// `matches` has a bit for each word of its first block that is in the second.
#[inline(always)]
fn by_blocks<const N: usize>(
    a: &[u64],
    b: &[u64],
    offset: u64,
    found: &mut dyn FnMut(usize),
    matches: impl Fn(&[u64; N], &[u64; N]) -> u32,
) -> [usize; 2] {
    let (mut i, mut j) = (0, 0);
    while let (Some(x), Some(y)) = (a[i..].first_chunk(), b[j..].first_chunk()) {
        let mut mask = matches(x, y);
        while mask != 0 {
            found(i + mask.trailing_zeros() as usize);
            mask &= mask - 1;
        }
        // SAFETY: these are references. Plain reads would be taken from the vectors, at four times the latency.
        let (x, y) = unsafe { (read_volatile(&x[N - 1]).wrapping_add(offset), read_volatile(&y[N - 1])) };
        (i, j) = (select_unpredictable(x >= y, i + N, i), select_unpredictable(y >= x, j + N, j));
    }
    [i, j]
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{BLOCK, by_blocks};

    #[target_feature(enable = "avx512f,avx512dq")]
    pub fn with_avx512(a: &[u64], b: &[u64], offset: u64, found: &mut dyn FnMut(usize)) -> [usize; 2] {
        by_blocks::<BLOCK>(a, b, offset, found, |x, y| {
            // SAFETY: both types are 64 bytes of plain data.
            let x = unsafe { transmute::<[u64; BLOCK], __m512i>(*x) };
            let x = _mm512_add_epi64(x, _mm512_set1_epi64(offset as i64));
            let mut mask = 0;
            for &y in y {
                mask |= _mm512_cmpeq_epi64_mask(x, _mm512_set1_epi64(y as i64));
            }
            mask.into()
        })
    }

    #[target_feature(enable = "avx2")]
    pub fn with_avx2(a: &[u64], b: &[u64], offset: u64, found: &mut dyn FnMut(usize)) -> [usize; 2] {
        by_blocks::<BLOCK>(a, b, offset, found, |x, y| {
            // SAFETY: both types are 64 bytes of plain data.
            let halves = unsafe { transmute::<[u64; BLOCK], [__m256i; 2]>(*x) };
            let mut mask = 0;
            for (half, x) in halves.into_iter().enumerate() {
                let (x, mut hits) =
                    (_mm256_add_epi64(x, _mm256_set1_epi64x(offset as i64)), _mm256_setzero_si256());
                for &y in y {
                    hits = _mm256_or_si256(hits, _mm256_cmpeq_epi64(x, _mm256_set1_epi64x(y as i64)));
                }
                mask |= (_mm256_movemask_pd(_mm256_castsi256_pd(hits)) as u32) << (4 * half);
            }
            mask
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_finds_the_common_words_of_what_it_is_done_with() {
        let list =
            |step: u64| (0..500).rev().map(|i| u64::MAX - 9000 + i * step + i * i % step).collect::<Vec<_>>();
        for level in Level::available() {
            for (a, b, offset) in
                [(list(3), list(5), 7), (list(11), list(2), 4u64.wrapping_neg()), (list(1), list(1), 0)]
            {
                let mut found = Vec::new();
                let [i, j] = merge_at(level, &a, &b, offset, &mut |index| found.push(index));
                let is_common = |&index: &usize| b.contains(&a[index].wrapping_add(offset));
                let expected: Vec<_> = (0..a.len()).filter(is_common).collect();
                assert!(a.len() - i < BLOCK || b.len() - j < BLOCK);
                assert!(
                    expected.starts_with(&found) && found.len() >= (0..i).filter(is_common).count().max(10)
                );
            }
        }
    }
}
