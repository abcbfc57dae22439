//! Long products by transforms: modulo `p` itself if it has the roots of unity, or else modulo enough of our own
//! primes to give the product over the integers. Each prime costs three transforms.

use super::ntt::PIECE;
use super::{Ntt, Zp};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Domain, Field};
use crate::error::Result;
use crate::thresholds::{TRANSFORM_SETUP_NS, TRANSFORM_SHORTEST};

/// Each of our primes has more bits than this.
const PRIME_BITS: u32 = 49;

impl Zp {
    /// Whether `multiply_long` takes on these lengths.
    #[inline]
    pub fn transforms_pay(&self, a: usize, b: usize) -> bool {
        a.min(b) >= TRANSFORM_SHORTEST && self.transform_cost(a, b) < self.schoolbook_cost(a, b)
    }

    fn schoolbook_cost(&self, a: usize, b: usize) -> usize {
        a.saturating_mul(b).saturating_mul(self.kernels.picoseconds().0) / 1000
    }

    fn transform_cost(&self, a: usize, b: usize) -> usize {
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

/// `out = a·b`, for operands that are not empty.
pub fn multiply(field: &Zp, out: &mut [u64], a: &[u64], b: &[u64], control: &Control) -> Result<()> {
    let (len, excess) = shape(a.len(), b.len());
    let (cyclic, top) = out.split_at_mut(len.min(out.len()));
    multiply_cyclic(field, cyclic, len, [a, b], control)?;
    if excess > 0 {
        // What wrapped around is the top of the product of the tops, and both operands are that long.
        let (a, b) = (&a[a.len() - excess..], &b[b.len() - excess..]);
        if field.transforms_pay(excess, excess) {
            let mut product = control.vec(0, 2 * excess - 1)?;
            multiply(field, &mut product, a, b, control)?;
            in_pieces(top, &product[excess - 1..], control, |top, product| top.copy_from_slice(product))?;
        } else {
            field.convolve(top, excess - 1, a, b);
        }
        in_pieces(cyclic, top, control, |low, top| field.sub_each(low, top))?;
    }
    Ok(())
}

/// The first coefficients of a product modulo `t^len − 1`, by Garner's mixed-radix digits.
fn multiply_cyclic(
    field: &Zp,
    out: &mut [u64],
    len: usize,
    factors: [&[u64]; 2],
    control: &Control,
) -> Result<()> {
    let count = auxiliary_primes(field, len, factors[0].len().min(factors[1].len()));
    let mut scratch = Vec::new();
    if count == 0 {
        let product = product_modulo(field, field, len, factors, &mut scratch, control)?;
        return in_pieces(out, &product, control, |out, product| out.copy_from_slice(product));
    }
    let (mut primes, mut radix) = (SmoothPrimes::default(), 1);
    let mut digits: Vec<(Zp, Vec<u64>)> = Vec::new();
    for _ in 0..count {
        let prime = field.auxiliary(&mut primes);
        let mut digit = product_modulo(&prime, field, len, factors, &mut scratch, control)?;
        digit.truncate(out.len());
        for (earlier, known) in &digits {
            let inverse = prime.inv(&prime.reduce(earlier.modulus()));
            in_pieces(&mut digit, known, control, |digit, known| {
                prime.sub_each(digit, residues(&prime, earlier, known, &mut scratch));
                prime.scale(digit, &inverse);
            })?;
        }
        in_pieces(out, &digit, control, |out, digit| match residues(field, &prime, digit, &mut scratch) {
            digit if digits.is_empty() => out.copy_from_slice(digit),
            digit => field.add_scaled(out, &radix, digit),
        })?;
        radix = field.mul(&radix, &field.reduce(prime.modulus()));
        digits.push((prime, digit));
    }
    Ok(())
}

/// The cyclic product modulo `prime` of polynomials over `field`. Leaves `scratch` with `len` words.
fn product_modulo(
    prime: &Zp,
    field: &Zp,
    len: usize,
    [a, b]: [&[u64]; 2],
    scratch: &mut Vec<u64>,
    control: &Control,
) -> Result<Vec<u64>> {
    let mut product = Vec::new();
    for (words, factor) in [(&mut product, a), (&mut *scratch, b)] {
        words.clear();
        control.reserve(words, len)?;
        for piece in factor.chunks(PIECE) {
            control.tick(2 * piece.len())?;
            if field.modulus() <= prime.modulus() {
                words.extend_from_slice(piece);
            } else {
                words.extend(piece.iter().map(|&word| prime.reduce(word)));
            }
        }
        control.resize(words, len, 0)?;
    }
    Ntt::new(prime, len, control)?.multiply_cyclic(&mut product, scratch, control)?;
    Ok(product)
}

/// The residues in `target` of `words`, which are residues in `source`.
fn residues<'a>(target: &Zp, source: &Zp, words: &'a [u64], scratch: &'a mut [u64]) -> &'a [u64] {
    if source.modulus() <= target.modulus() {
        return words;
    }
    scratch.iter_mut().zip(words).for_each(|(residue, &word)| *residue = target.reduce(word));
    &scratch[..words.len()]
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
