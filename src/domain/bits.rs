//! Products of polynomials over GF(2) that have a bit for each coefficient, the constant lowest.

use crate::control::Control;
use crate::error::Result;
use crate::kernel::{Level, add_carryless_product};

/// Words of the shorter factor from which a product is Karatsuba's, and rough picoseconds for a product of two words.
fn tuning() -> (usize, usize) {
    match Level::current() {
        Level::Avx512 => (48, 250),
        Level::Avx2 => (20, 800),
        Level::Portable => (4, 15_000),
    }
}

/// `y += x`, where `y` is no shorter.
#[inline]
pub fn add(y: &mut [u64], x: &[u64]) {
    y[..x.len()].iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// `out += a·b`, where `out` has at least the words of both.
pub fn add_product(out: &mut [u64], a: &[u64], b: &[u64], control: &Control) -> Result<()> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let ((shortest, picoseconds), half) = (tuning(), a.len().div_ceil(2));
    if b.len() < shortest && a.len() <= 1 << 12 {
        add_carryless_product(out, a, b);
        return control.tick(20 + a.len() * b.len() * picoseconds / 1000);
    }
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        add_product(out, a_low, b, control)?;
        return add_product(&mut out[half..], a_high, b, control);
    }
    let (b_low, b_high) = b.split_at(half);
    let mut scratch = control.vec(0, 2 * half)?;
    for (shift, a, b) in [(0, a_low, b_low), (half, a_high, b_high)] {
        let product = &mut scratch[..a.len() + b.len()];
        product.fill(0);
        add_product(product, a, b, control)?;
        add(&mut out[shift..], product);
        add(&mut out[shift + half..], product);
    }
    let (a_sum, b_sum) = scratch.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.copy_from_slice(low);
        add(sum, high);
    }
    add_product(&mut out[half..], a_sum, b_sum, control)
}

pub fn product(a: &[u64], b: &[u64], control: &Control) -> Result<Vec<u64>> {
    let mut product = control.vec(0, a.len() + b.len())?;
    add_product(&mut product, a, b, control).map(|()| product)
}
