//! Primes of `n ≥ 2` limbs, in Montgomery's form `a·R` with `R = 2^(64(n + 1))`.
//!
//! `R` has a limb more than `p`, so that one reduction brings a sum of up to 2^64 products below `2p`. A product costs
//! `n²` word products and a reduction `(n + 1)²`.

use std::marker::PhantomData;
use std::sync::OnceLock;

use super::element::{Long, Row};
use super::residues::Residues;
use super::{Arithmetic, Element, Operations, boxed};
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::thresholds::RESIDUE_PRODUCT_LIMBS;

pub fn new(p: &Int) -> Box<dyn Operations> {
    match integer::limbs(p).1.len() {
        2 => boxed(Montgomery::<[u64; 2], [u64; 5]>::new(p)),
        3 => boxed(Montgomery::<[u64; 3], [u64; 7]>::new(p)),
        4 => boxed(Montgomery::<[u64; 4], [u64; 9]>::new(p)),
        _ => boxed(Montgomery::<Long<u64>, Long<u64>>::new(p)),
    }
}

/// `V` has `n` limbs and `S` has `2n + 1`.
struct Montgomery<V, S> {
    prime: Int,
    p: V,
    /// `−1/p` modulo 2^64.
    negated_inverse: u64,
    /// `R²` modulo `p`.
    r_squared: V,
    /// Made for the first long product.
    residues: OnceLock<Residues>,
    sums: PhantomData<S>,
}

impl<V: Row<u64>, S: Row<u64>> Montgomery<V, S> {
    fn new(p: &Int) -> Self {
        let limbs = integer::limbs(p).1;
        // Each of Newton's steps doubles the correct bits, of which there is one at first.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(limbs[0].wrapping_mul(x))));
        Self {
            prime: p.clone(),
            p: padded(p, limbs.len()),
            negated_inverse: inverse.wrapping_neg(),
            r_squared: padded(&((Int::ONE << (128 * (limbs.len() + 1))) % p), limbs.len()),
            residues: OnceLock::new(),
            sums: PhantomData,
        }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.p.as_ref().len()
    }

    /// `a + carry·2^(64n)`, which is below `2p`, modulo `p`.
    #[inline(always)]
    fn normalize(&self, mut a: V, carry: bool) -> V {
        let borrow = subtract(a.as_mut(), self.p.as_ref());
        add_if(a.as_mut(), self.p.as_ref(), borrow & !carry);
        a
    }

    fn residue(&self, a: &V) -> Int {
        let mut sum = self.empty();
        sum.as_mut()[..self.len()].copy_from_slice(a.as_ref());
        integer::from_limbs(false, self.reduce(sum).as_ref())
    }
}

fn padded<V: Row<u64>>(n: &Int, len: usize) -> V {
    let mut row = V::zeroed(len);
    row.as_mut().iter_mut().zip(integer::limbs(n).1).for_each(|(out, &limb)| *out = limb);
    row
}

/// `sum += c·x`, where `sum` has one limb more than `x`, and `carry` joins that limb. Returns the carry out of it.
#[inline(always)]
fn add_multiple(sum: &mut [u64], c: u64, x: &[u64], carry: bool) -> bool {
    let mut high = 0;
    for (sum, &x) in sum.iter_mut().zip(x) {
        let total = u128::from(c) * u128::from(x) + u128::from(*sum) + u128::from(high);
        (*sum, high) = (total as u64, (total >> 64) as u64);
    }
    let total = u128::from(sum[x.len()]) + u128::from(high) + u128::from(carry);
    sum[x.len()] = total as u64;
    total >> 64 != 0
}

/// `a += b` if `wanted`, without a branch. Returns the carry.
#[inline(always)]
fn add_if(a: &mut [u64], b: &[u64], wanted: bool) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(std::hint::select_unpredictable(wanted, b, 0));
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    carry
}

/// `a -= b`. Returns the borrow.
#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    borrow
}

impl<V: Row<u64>, S: Row<u64>> Arithmetic for Montgomery<V, S> {
    type Value = V;
    type Sum = S;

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
        self.mul(&padded(coordinates.first().unwrap_or(&Int::ZERO), self.len()), &self.r_squared)
    }

    fn coordinates(&self, a: &V) -> Vec<Int> {
        vec![self.residue(a)]
    }

    #[inline(always)]
    fn add(&self, a: &V, b: &V) -> V {
        let mut sum = a.clone();
        let carry = add_if(sum.as_mut(), b.as_ref(), true);
        self.normalize(sum, carry)
    }

    #[inline(always)]
    fn sub(&self, a: &V, b: &V) -> V {
        let mut difference = a.clone();
        let borrow = subtract(difference.as_mut(), b.as_ref());
        add_if(difference.as_mut(), self.p.as_ref(), borrow);
        difference
    }

    fn inv(&self, a: &V) -> V {
        self.value(integer::inverse_mod(&self.residue(a), &self.prime).as_slice())
    }

    #[inline(always)]
    fn empty(&self) -> S {
        S::zeroed(2 * self.len() + 1)
    }

    #[inline(always)]
    fn accumulate(&self, sum: &mut S, a: &V, b: &V) {
        let (sum, n, mut carry) = (sum.as_mut(), self.len(), false);
        for (i, &a) in a.as_ref().iter().enumerate() {
            carry = add_multiple(&mut sum[i..=i + n], a, b.as_ref(), carry);
        }
        sum[2 * n] = sum[2 * n].wrapping_add(carry.into());
    }

    #[inline(always)]
    fn reduce(&self, mut sum: S) -> V {
        let (sum, n, mut carry) = (sum.as_mut(), self.len(), false);
        for i in 0..n + 1 {
            let quotient = sum[i].wrapping_mul(self.negated_inverse);
            carry = add_multiple(&mut sum[i..=i + n], quotient, self.p.as_ref(), carry);
        }
        let mut value = V::zeroed(n);
        value.as_mut().copy_from_slice(&sum[n + 1..]);
        self.normalize(value, carry)
    }

    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        let (n, shorter) = (self.len(), a.len().min(b.len()));
        if shorter * n < RESIDUE_PRODUCT_LIMBS || shorter > Residues::LONGEST {
            return Ok(false);
        }
        let residues = match self.residues.get() {
            Some(residues) => residues,
            None => {
                // A product of Montgomery forms is `c·R²`. The weights take off `R`, but for the limbs that are shifted out.
                let scale =
                    integer::inverse_mod(&(Int::ONE << (64 * (n - 1))), &self.prime).unwrap_or_default();
                let weight = |w: &Int| integer::modulo(&(w * &scale), &self.prime);
                let residues = Residues::new(&self.prime, weight, control)?;
                self.residues.get_or_init(|| residues)
            }
        };
        let (mut sum, len) = (vec![0; n + 2], out.len());
        let finish = |index: usize, digits: &[u64]| {
            // Digits are below 2^50 and fewer than 2^14, so that a column fits two words.
            let mut carry = 0;
            for (limb, sum) in sum.iter_mut().enumerate() {
                let column = residues.weights(limb).iter().zip(digits);
                carry =
                    column.fold(carry, |sum, (&weight, &digit)| sum + u128::from(weight) * u128::from(digit));
                (*sum, carry) = (carry as u64, carry >> 64);
            }
            let mut carry = false;
            for i in 0..2 {
                let quotient = sum[i].wrapping_mul(self.negated_inverse);
                carry = add_multiple(&mut sum[i..=i + n], quotient, self.p.as_ref(), carry);
            }
            let mut value = V::zeroed(n);
            value.as_mut().copy_from_slice(&sum[2..]);
            self.store(&mut out[index], &self.normalize(value, carry));
        };
        residues.multiply(start..start + len, a, b, finish, control).map(|()| true)
    }

    fn nanoseconds(&self) -> usize {
        self.len().pow(2) + if self.len() > super::element::INLINE { 30 } else { 0 }
    }
}
