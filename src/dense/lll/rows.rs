//! Operations on rows of floating-point numbers, whose lengths are multiples of `LANES`.

use super::basis::LANES;

#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    std::hint::black_box(sums).iter().sum()
}

/// Row `k` less `q` times an earlier row `j`, on the first `len` entries or a few more.
#[inline(always)]
pub fn subtract(matrix: &mut [f64], stride: usize, k: usize, q: f64, j: usize, len: usize) {
    let (before, after) = matrix.split_at_mut(k * stride);
    let source = before[j * stride..][..len.next_multiple_of(LANES)].as_chunks::<LANES>().0;
    for (y, x) in after.as_chunks_mut::<LANES>().0.iter_mut().zip(source) {
        *y = std::array::from_fn(|lane| y[lane] - q * x[lane]);
    }
}

/// Exchanges rows `k − 1` and `k`, on the first `len` entries or a few more.
#[inline(always)]
pub fn exchange(matrix: &mut [f64], stride: usize, k: usize, len: usize) {
    let (before, after) = matrix.split_at_mut(k * stride);
    let upper = before[(k - 1) * stride..][..len.next_multiple_of(LANES)].as_chunks_mut::<LANES>().0;
    for (a, b) in upper.iter_mut().zip(after.as_chunks_mut::<LANES>().0) {
        (*a, *b) = (*b, *a);
    }
}
