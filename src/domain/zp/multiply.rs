//! Long products by transforms: modulo `p` itself if it has the roots of unity, or else modulo enough of our own
//! primes to give the product over the integers. Each prime costs three transforms.

use super::ntt::PIECE;
use super::{Ntt, Zp};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Domain, Field, Multiplier};
use crate::error::Result;
use crate::thresholds::TRANSFORM_SETUP_NS;

/// Each of our primes has more bits than this.
const PRIME_BITS: u32 = 49;

impl Zp {
    /// Rough nanoseconds for a product by transforms.
    pub(super) fn transform_cost(&self, a: usize, b: usize) -> usize {
        let (len, excess) = shape(a.max(1), b.max(1));
        let (primes, field) = match auxiliary_primes(self, len, a.min(b)) {
            0 => (1, *self),
            primes => (primes, self.auxiliary(&mut SmoothPrimes::default())),
        };
        // The passes that load, multiply and combine count as six more levels.
        let butterflies = (len + 2 * excess).saturating_mul(3 * (len.ilog2() as usize + 6)) / 2;
        primes * (TRANSFORM_SETUP_NS + butterflies.saturating_mul(field.kernels.picoseconds().1) / 1000)
    }

    pub(super) fn auxiliary(&self, primes: &mut SmoothPrimes) -> Zp {
        Zp::at_level(primes.next_prime().modulus(), self.kernels.level())
    }
}

/// The length of the transforms, and how many coefficients wrap around. It pays to let a few do so.
fn shape(a: usize, b: usize) -> (usize, usize) {
    let product = a + b - 1;
    let half = product.next_power_of_two() / 2;
    if product - half <= half / 4 && a.max(b) <= half {
        (half, product - half)
    } else {
        (product.next_power_of_two(), 0)
    }
}

/// How many of our primes a product needs whose coefficients are sums of `terms` products; 0 if `field` will do.
fn auxiliary_primes(field: &Zp, len: usize, terms: usize) -> usize {
    if len <= Ntt::longest(field) {
        return 0;
    }
    (2 * ((field.modulus() - 1).ilog2() + 1) + terms.next_power_of_two().ilog2()).div_ceil(PRIME_BITS)
        as usize
}

/// [`Field::multiply_long`] by transforms. Coefficients may wrap around onto those below the window.
pub fn multiply(
    field: &Zp,
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
    control: &Control,
) -> Result<()> {
    let (len, excess) = shape(a.len(), b.len());
    let least = (start + out.len()).max(a.len() + b.len() - 1 - start).max(a.len()).max(b.len());
    if least <= len {
        return multiply_cyclic(field, out, start, least.next_power_of_two(), [a, b], control);
    }
    from_whole(out, start, [a, b], control, |whole| {
        let (cyclic, top) = whole.split_at_mut(len);
        multiply_cyclic(field, cyclic, 0, len, [a, b], control)?;
        // What wrapped around is the top of the product of the tops, and both operands are that long.
        let (a, b) = (&a[a.len() - excess..], &b[b.len() - excess..]);
        if !field.multiply_long(top, excess - 1, a, b, control)? {
            field.convolve(top, excess - 1, a, b);
        }
        in_pieces(cyclic, top, control, |low, top| field.sub_each(low, top))
    })
}

/// A window of `a·b`, by a method that writes all of it.
pub fn from_whole(
    out: &mut [u64],
    start: usize,
    [a, b]: [&[u64]; 2],
    control: &Control,
    write: impl FnOnce(&mut [u64]) -> Result<()>,
) -> Result<()> {
    if out.len() == a.len() + b.len() - 1 {
        return write(out);
    }
    let mut whole = control.vec(0, a.len() + b.len() - 1)?;
    write(&mut whole)?;
    in_pieces(out, &whole[start..], control, |out, whole| out.copy_from_slice(whole))
}

/// A window of a product modulo `t^len − 1`. One prime at a time holds transforms.
fn multiply_cyclic(
    field: &Zp,
    out: &mut [u64],
    start: usize,
    len: usize,
    [a, b]: [&[u64]; 2],
    control: &Control,
) -> Result<()> {
    let images = primes(field, len, a.len().min(b.len())).map(|prime| {
        let ntt = Ntt::new(&prime, len, control)?;
        let product = values(&ntt, field, a, len, control)?;
        let other =
            if std::ptr::eq(a, b) { control.copy(&product)? } else { values(&ntt, field, b, len, control)? };
        image(&ntt, product, &other, control)
    });
    recombine(field, out, start, images, control)
}

/// [`Field::multiplier`]. Each use costs two transforms for each prime.
pub fn multiplier(field: &Zp, b: &[u64], len: usize, control: &Control) -> Result<Multiplier<u64>> {
    let (field, mut parts) = (*field, Vec::new());
    for prime in primes(&field, len, b.len()) {
        let ntt = Ntt::new(&prime, len, control)?;
        parts.push((values(&ntt, &field, b, len, control)?, ntt));
    }
    Ok(Box::new(move |out, start, a, control| {
        let images =
            parts.iter().map(|(b, ntt)| image(ntt, values(ntt, &field, a, len, control)?, b, control));
        recombine(&field, out, start, images, control)
    }))
}

/// The fields in which to take transforms.
fn primes(field: &Zp, len: usize, terms: usize) -> impl Iterator<Item = Zp> {
    let (count, mut primes) = (auxiliary_primes(field, len, terms), SmoothPrimes::default());
    (0..count.max(1)).map(move |_| if count == 0 { *field } else { field.auxiliary(&mut primes) })
}

/// The transform of a polynomial over `field`.
fn values(ntt: &Ntt, field: &Zp, a: &[u64], len: usize, control: &Control) -> Result<Vec<u64>> {
    let mut words = control.vec(0, len)?;
    in_pieces(&mut words, a, control, |words, a| {
        ntt.field().kernels.reduce_words(words, a, field.modulus())
    })?;
    ntt.forward(&mut words, control).map(|()| words)
}

/// A product modulo one prime, from the transforms of its factors.
fn image(ntt: &Ntt, mut a: Vec<u64>, b: &[u64], control: &Control) -> Result<(Zp, Vec<u64>)> {
    in_pieces(&mut a, b, control, |a, b| ntt.field().mul_each(a, b))?;
    ntt.inverse(&mut a, control).map(|()| (*ntt.field(), a))
}

/// The coefficients from `start` on of the polynomial that has these images, by Garner's mixed-radix digits.
fn recombine(
    field: &Zp,
    out: &mut [u64],
    start: usize,
    images: impl Iterator<Item = Result<(Zp, Vec<u64>)>>,
    control: &Control,
) -> Result<()> {
    let (mut digits, mut scratch, mut radix) = (Vec::<(u64, Vec<u64>)>::new(), Vec::new(), 1);
    for image in images {
        let (prime, mut image) = image?;
        let digit = &mut image[start..][..out.len()];
        if digits.is_empty() {
            in_pieces(out, digit, control, |out, digit| {
                field.kernels.reduce_words(out, digit, prime.modulus())
            })?;
        } else {
            control.resize(&mut scratch, out.len().min(PIECE), 0)?;
            for (earlier, known) in &digits {
                let inverse = prime.inv(&prime.reduce(*earlier));
                in_pieces(digit, &known[start..], control, |digit, known| {
                    prime.kernels.reduce_words(&mut scratch, known, *earlier);
                    prime.sub_each(digit, &scratch[..digit.len()]);
                    prime.scale(digit, &inverse);
                })?;
            }
            in_pieces(out, digit, control, |out, digit| {
                field.kernels.reduce_words(&mut scratch, digit, prime.modulus());
                field.add_scaled(out, &radix, &scratch[..out.len()]);
            })?;
        }
        radix = field.mul(&radix, &field.reduce(prime.modulus()));
        digits.push((prime.modulus(), image));
    }
    Ok(())
}

/// Calls `step` on matching pieces of `y` and `x`, as far as both go, and ticks between them.
fn in_pieces(
    y: &mut [u64],
    x: &[u64],
    control: &Control,
    mut step: impl FnMut(&mut [u64], &[u64]),
) -> Result<()> {
    let len = y.len().min(x.len());
    for (y, x) in y[..len].chunks_mut(PIECE).zip(x[..len].chunks(PIECE)) {
        control.tick(2 * y.len())?;
        step(y, x);
    }
    Ok(())
}
