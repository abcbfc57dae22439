//! Fields of characteristic 2, a bit for each coordinate in `n` words, in Montgomery's form `a·x^(64n)`.
//!
//! A product costs `n²` carryless word products and a reduction `n² + n`, whatever the modulus.

use std::marker::PhantomData;

use super::element::{Long, Row};
use super::{Arithmetic, Element, Operations, boxed};
use crate::control::Control;
use crate::domain::{Int, Zp, bits};
use crate::error::Result;
use crate::kernel::{Level, carryless_mul, vectorized};

pub fn new(base: Zp, modulus: &[u64]) -> Option<Box<dyn Operations>> {
    (base.modulus() == 2 && modulus[0] == 1).then(|| match modulus.len() - 1 {
        ..=64 => boxed(Binary::<[u64; 1], [u128; 2]>::new(modulus)),
        65..=128 => boxed(Binary::<[u64; 2], [u128; 4]>::new(modulus)),
        129..=256 => boxed(Binary::<[u64; 4], [u128; 8]>::new(modulus)),
        _ => boxed(Binary::<Long<u64>, Long<u128>>::new(modulus)),
    })
}

/// `V` has `n` words and `S` has `2n` columns.
struct Binary<V, S> {
    degree: usize,
    /// The low `n` words of the modulus.
    modulus: V,
    /// All ones if the modulus has degree `64n`, so that its leading term is not among them.
    overflow: u64,
    /// The inverse of the modulus modulo `x^64`.
    inverse: u64,
    /// The element 1, and `x^(128n)` modulo the modulus.
    one: V,
    r_squared: V,
    columns: PhantomData<S>,
}

impl<V: Row<u64>, S: Row<u128>> Binary<V, S> {
    fn new(coefficients: &[u64]) -> Self {
        let degree = coefficients.len() - 1;
        let n = V::zeroed(degree.div_ceil(64)).as_ref().len();
        let modulus: V = packed(coefficients.iter().take(64 * n).map(|&c| c == 1), n);
        let low_product = |a, b| carryless_mul(a, b) as u64;
        let inverse = (0..6).fold(1, |x, _| low_product(low_product(x, x), modulus[0]));
        let times_r = |mut a: V| {
            for _ in 0..64 * n {
                let mut carry = 0;
                let leading = bit(a.as_ref(), degree - 1);
                for (a, &m) in a.as_mut().iter_mut().zip(modulus.as_ref()) {
                    (*a, carry) = ((*a << 1 | carry) ^ (m * leading), *a >> 63);
                }
            }
            a
        };
        let one = times_r(packed([true].into_iter(), n));
        let r_squared = times_r(one.clone());
        let overflow = if degree == 64 * n { u64::MAX } else { 0 };
        Self { degree, modulus, overflow, inverse, one, r_squared, columns: PhantomData }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.modulus.as_ref().len()
    }

    /// `a` out of Montgomery's form.
    fn plain(&self, a: &V) -> V {
        self.mul(a, &packed([true].into_iter(), self.len()))
    }
}

fn packed<V: Row<u64>>(bits: impl Iterator<Item = bool>, len: usize) -> V {
    let mut words = V::zeroed(len);
    bits.enumerate().for_each(|(i, bit)| words[i / 64] |= u64::from(bit) << (i % 64));
    words
}

fn bit(words: &[u64], i: usize) -> u64 {
    words[i / 64] >> (i % 64) & 1
}

/// The degree plus one; 0 for zero.
#[inline]
fn length(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |i| 64 * (i + 1) - words[i].leading_zeros() as usize)
}

/// `a += b·x^shift`, on as many words as `a` has.
#[inline]
fn add_shifted(a: &mut [u64], b: &[u64], shift: usize) {
    let mut carry = 0;
    for (a, &b) in a.iter_mut().skip(shift / 64).zip(b) {
        let shifted = u128::from(b) << (shift % 64);
        *a ^= shifted as u64 ^ carry;
        carry = (shifted >> 64) as u64;
    }
}

impl<V: Row<u64>, S: Row<u128>> Arithmetic for Binary<V, S> {
    type Value = V;
    type Sum = S;
    const VECTORIZES: bool = true;

    #[inline(always)]
    fn load(&self, a: &Element) -> V {
        let mut value = V::zeroed(self.len());
        a.read(value.as_mut());
        value
    }

    #[inline(always)]
    fn store(&self, out: &mut Element, a: &V) {
        out.write(a.as_ref());
    }

    fn value(&self, coordinates: &[Int]) -> V {
        match coordinates {
            [constant] if constant.is_one() => self.one.clone(),
            _ => self.mul(&packed(coordinates.iter().map(Int::is_one), self.len()), &self.r_squared),
        }
    }

    fn coordinates(&self, a: &V) -> Vec<Int> {
        let plain = self.plain(a);
        (0..self.degree).map(|i| bit(plain.as_ref(), i).into()).collect()
    }

    #[inline(always)]
    fn add(&self, a: &V, b: &V) -> V {
        let mut sum = a.clone();
        sum.as_mut().iter_mut().zip(b.as_ref()).for_each(|(a, b)| *a ^= b);
        sum
    }

    #[inline(always)]
    fn sub(&self, a: &V, b: &V) -> V {
        self.add(a, b)
    }

    /// Euclid's algorithm a bit at a time. Each pair is a remainder and its cofactor of `a`.
    fn inv(&self, a: &V) -> V {
        let n = self.len();
        let mut large = (self.modulus.clone(), V::zeroed(n));
        let mut small = (self.plain(a), packed::<V>([true].into_iter(), n));
        let mut lengths = (self.degree + 1, length(small.0.as_ref()));
        while lengths.1 > 1 {
            add_shifted(large.0.as_mut(), small.0.as_ref(), lengths.0 - lengths.1);
            add_shifted(large.1.as_mut(), small.1.as_ref(), lengths.0 - lengths.1);
            lengths.0 = length(large.0.as_ref());
            if lengths.0 < lengths.1 {
                std::mem::swap(&mut large, &mut small);
                lengths = (lengths.1, lengths.0);
            }
        }
        self.mul(&small.1, &self.r_squared)
    }

    #[inline(always)]
    fn empty(&self) -> S {
        S::zeroed(2 * self.len())
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut S, a: &V, b: &V) {
        let sum = sum.as_mut();
        for (i, &a) in a.as_ref().iter().enumerate() {
            for (column, &b) in sum[i..].iter_mut().zip(b.as_ref()) {
                *column ^= carryless_mul(a, b);
            }
        }
    }

    #[inline(always)]
    fn reduce(&self, mut sum: S) -> V {
        let (sum, n) = (sum.as_mut(), self.len());
        for i in 0..n {
            let quotient = carryless_mul(sum[i] as u64, self.inverse) as u64;
            for (column, &m) in sum[i..].iter_mut().zip(self.modulus.as_ref()) {
                *column ^= carryless_mul(quotient, m);
            }
            sum[i + n] ^= u128::from(quotient & self.overflow);
            sum[i + 1] ^= sum[i] >> 64;
        }
        let (mut value, mut carry) = (V::zeroed(n), 0);
        for (word, column) in value.as_mut().iter_mut().zip(&sum[n..]) {
            (*word, carry) = (*column as u64 ^ carry, (column >> 64) as u64);
        }
        value
    }

    /// One product of bits, in which each coefficient has room for the square of an element.
    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        let n = self.len();
        if a.len().min(b.len()) * n < 32
            || Level::current() == Level::Portable && a.len().min(b.len()) < 1 << 10
        {
            return Ok(false);
        }
        let long = |a: &[Element]| {
            let mut long = control.vec(0, 2 * n * a.len())?;
            long.chunks_exact_mut(2 * n).zip(a).for_each(|(slot, a)| a.read(&mut slot[..n]));
            long.truncate(long.len() - n);
            Result::<_>::Ok(long)
        };
        for (out, slot) in
            out.iter_mut().zip(bits::product(&long(a)?, &long(b)?, control)?.chunks_exact(2 * n).skip(start))
        {
            control.tick(10 + self.nanoseconds())?;
            let mut sum = self.empty();
            sum.as_mut().iter_mut().zip(slot).for_each(|(column, &word)| *column = word.into());
            vectorized(
                #[inline(always)]
                || self.store(out, &self.reduce(sum)),
            );
        }
        Ok(true)
    }

    fn nanoseconds(&self) -> usize {
        3 * self.len().pow(2)
    }
}
