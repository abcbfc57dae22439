//! Products modulo a polynomial of low degree, unrolled. Vector lanes would wait on each other longer than they work.

use super::Modulus;
use super::lanes::{Lanes, portable::Portable};

/// The greatest degree.
pub const DEGREE: usize = 8;

/// `a ← a·b·t^shift`, or `a ← a²·t^shift` without `b`, where `shift` is 0 or 1. The `n` coefficients of `a` are at most
/// `DEGREE`, those of `b` are no more, and `rows` are the residues of `t^n, …, t^(2n − 1)`.
pub fn multiply<const WIDE: bool>(
    modulus: &Modulus,
    a: &mut [u64],
    b: Option<&[u64]>,
    shift: usize,
    rows: &[u64],
) {
    let product = match a.len() {
        1 => product::<WIDE, 1>,
        2 => product::<WIDE, 2>,
        3 => product::<WIDE, 3>,
        4 => product::<WIDE, 4>,
        5 => product::<WIDE, 5>,
        6 => product::<WIDE, 6>,
        7 => product::<WIDE, 7>,
        _ => product::<WIDE, DEGREE>,
    };
    product(modulus, a, b, shift, rows);
}

fn product<const WIDE: bool, const N: usize>(
    modulus: &Modulus,
    a: &mut [u64],
    b: Option<&[u64]>,
    shift: usize,
    rows: &[u64],
) {
    let lane = Portable::<WIDE>::new(modulus);
    let reduce = |sum: (u128, u64)| match u64::try_from(sum.0) {
        Ok(word) if !WIDE => modulus.reduce(word),
        _ => lane.reduce(sum),
    };
    let (a, rows) = (&mut a[..N], &rows[..N * N]);
    let b: [u64; N] = std::array::from_fn(|i| b.map_or(a[i], |b| b.get(i).copied().unwrap_or(0)));
    // The product begins at 1, so that a shift only moves the window that is read.
    let mut sums = [lane.sum(0); 2 * DEGREE + 1];
    for i in 0..N {
        for j in 0..N {
            sums[1 + i + j] = lane.mul_add(sums[1 + i + j], a[i], b[j]);
        }
    }
    let sums = &sums[usize::from(shift == 0)..];
    let high: [u64; N] = std::array::from_fn(|i| reduce(sums[N + i]));
    for (column, a) in a.iter_mut().enumerate() {
        *a = reduce(
            (0..N).fold(sums[column], |sum, row| lane.mul_add(sum, high[row], rows[row * N + column])),
        );
    }
}
