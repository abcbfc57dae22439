//! Polynomials over GF(2) with a bit for each coefficient, the constant lowest. The last word of one is not zero.

use crate::control::Control;
use crate::domain::{Domain, bits};
use crate::error::Result;
use crate::kernel::{add_carryless_product, carryless_mul, vectorized};

pub type Bits = Vec<u64>;

/// `field` has two elements.
pub fn pack<D: Domain>(field: &D, a: &[D::Elem], control: &Control) -> Result<Bits> {
    let mut words = control.with_capacity(a.len().div_ceil(64))?;
    for run in a.chunks(64) {
        control.tick(64)?;
        words.push(run.iter().rev().fold(0, |word, c| word << 1 | u64::from(!field.is_zero(c))));
    }
    Ok(trimmed(words))
}

pub fn unpack<D: Domain>(field: &D, a: &[u64], control: &Control) -> Result<Vec<D::Elem>> {
    let (mut coefficients, values) = (control.vec(field.zero(), length(a))?, [field.zero(), field.one()]);
    for (run, word) in coefficients.chunks_mut(64).zip(a) {
        control.tick(64)?;
        run.iter_mut().enumerate().for_each(|(i, c)| c.clone_from(&values[(word >> i & 1) as usize]));
    }
    Ok(coefficients)
}

pub fn trimmed(mut a: Vec<u64>) -> Bits {
    a.truncate(length(&a).div_ceil(64));
    a
}

/// The degree plus one; 0 for zero. Words of zeros may follow.
pub fn length(a: &[u64]) -> usize {
    a.iter().rposition(|&word| word != 0).map_or(0, |i| 64 * (i + 1) - a[i].leading_zeros() as usize)
}

/// The 64 bits from `from` up. Those below the constant are 0.
fn word_at(a: &[u64], from: isize) -> u64 {
    let word = |i: isize| u128::from(a.get(i as usize).copied().unwrap_or(0));
    ((word((from >> 6) + 1) << 64 | word(from >> 6)) >> (from & 63)) as u64
}

/// `len` words of `a·t^shift`.
fn shifted(a: &[u64], shift: isize, len: usize, control: &Control) -> Result<Vec<u64>> {
    let mut words = control.with_capacity(len)?;
    words.extend((0..len as isize).map(|i| word_at(a, 64 * i - shift)));
    control.tick(2 * len).map(|()| words)
}

/// The quotient and the remainder by a `b` that is not zero, a word of the quotient at a time.
pub fn div_rem(a: &[u64], b: &[u64], control: &Control) -> Result<(Bits, Bits)> {
    if length(a) < length(b) {
        return Ok((Vec::new(), trimmed(control.copy(a)?)));
    }
    // Both are shifted until the leading term of `b` is alone in its word.
    let n = length(b).div_ceil(64);
    let shift = (64 * n + 1 - length(b)) as isize;
    let (mut rest, tail) = (shifted(a, shift, a.len() + 1, control)?, shifted(b, shift, n, control)?);
    // The quotient of `t^128` by the top 65 bits, less its leading term.
    let reciprocal =
        (0..64).rev().fold(tail[n - 1], |r, i| r ^ ((r >> i & 1) * (tail[n - 1] >> 1 >> (63 - i))));
    for top in (n..rest.len()).rev() {
        control.tick(30 + n)?;
        let quotient = rest[top] ^ (carryless_mul(rest[top], reciprocal) >> 64) as u64;
        add_carryless_product(&mut rest[top - n..], &[quotient], &tail);
        rest[top] = quotient;
    }
    let remainder = shifted(&rest[..n], -shift, n, control)?;
    rest.drain(..n);
    Ok((trimmed(rest), trimmed(remainder)))
}

/// Lehmer's method: the top 128 bits decide the steps that take off a word. Quadratic.
pub fn gcd(a: &[u64], b: &[u64], control: &Control) -> Result<Bits> {
    let mut pair = [trimmed(control.copy(a)?), trimmed(control.copy(b)?)];
    loop {
        if length(&pair[0]) < length(&pair[1]) {
            pair.swap(0, 1);
        }
        let ([long, short], [a, b]) = ([length(&pair[0]), length(&pair[1])], &mut pair);
        if short == 0 {
            return Ok(std::mem::take(a));
        }
        if long - short >= 32 {
            *a = div_rem(a, b, control)?.1;
            continue;
        }
        let from = long as isize - 128;
        let top = |a: &[u64]| u128::from(word_at(a, from + 64)) << 64 | u128::from(word_at(a, from));
        let (mut u, mut v) = ((top(a), [1u64, 0]), (top(b), [0u64, 1]));
        while v.0 >> 65 != 0 {
            let shift = v.0.leading_zeros() - u.0.leading_zeros();
            u = (u.0 ^ v.0 << shift, [u.1[0] ^ v.1[0] << shift, u.1[1] ^ v.1[1] << shift]);
            if u.0 < v.0 {
                std::mem::swap(&mut u, &mut v);
            }
        }
        let row = |[x, y]: [u64; 2]| {
            let mut row = control.vec(0, a.len() + 1)?;
            bits::add_product(&mut row, a, &[x], control)?;
            bits::add_product(&mut row, b, &[y], control).map(|()| trimmed(row))
        };
        pair = [row(u.1)?, row(v.1)?];
    }
}

/// Arithmetic modulo that multiple of a polynomial by a power of `t` whose degree is `64n`. A residue has `n` words.
pub struct Modulus {
    words: usize,
    /// The modulus, and the quotient of `t^(128n)` by it, each less its leading term.
    tail: Bits,
    reciprocal: Bits,
}

impl Modulus {
    /// `f` is not constant.
    pub fn new(f: &[u64], control: &Control) -> Result<Self> {
        let words = (length(f) - 1).div_ceil(64);
        let mut modulus = shifted(f, (64 * words + 1 - length(f)) as isize, words + 1, control)?;
        let power = shifted(&[1], 128 * words as isize, 2 * words + 1, control)?;
        let mut reciprocal = div_rem(&power, &modulus, control)?.0;
        modulus.pop();
        reciprocal.pop();
        Ok(Self { words, tail: trimmed(modulus), reciprocal: trimmed(reciprocal) })
    }

    pub fn words(&self) -> usize {
        self.words
    }

    /// Whether a reduction, and so a square, costs little beside a product.
    pub fn is_sparse(&self) -> bool {
        16 * self.tail.len() <= self.words
    }

    /// The residue of a polynomial of at most `2n` words, by Barrett's method.
    pub fn reduce(&self, mut a: Vec<u64>, control: &Control) -> Result<Vec<u64>> {
        let n = self.words;
        control.resize(&mut a, 2 * n, 0)?;
        let mut product = control.vec(0, 2 * n)?;
        bits::add_product(&mut product, &a[n..], &self.reciprocal, control)?;
        bits::add(&mut product[n..], &a[n..]);
        bits::add_product(&mut a, &product[n..], &self.tail, control)?;
        a.truncate(n);
        Ok(a)
    }

    pub fn multiply(&self, a: &[u64], b: &[u64], control: &Control) -> Result<Vec<u64>> {
        self.reduce(bits::product(a, b, control)?, control)
    }

    pub fn square(&self, a: &[u64], control: &Control) -> Result<Vec<u64>> {
        let mut square = control.vec(0, 2 * a.len())?;
        vectorized(
            #[inline(always)]
            || {
                for (pair, &word) in square.as_chunks_mut().0.iter_mut().zip(a) {
                    let spread = carryless_mul(word, word);
                    *pair = [spread as u64, (spread >> 64) as u64];
                }
            },
        );
        self.reduce(square, control)
    }
}
