//! Hensel lifting over the p-adic integers, one word-sized digit at a time.
//!
//! The factors are the leaves of a tree of products. Each node takes the next digit of its product and finds the next
//! digits of its two factors, so the lift can stop and go on at no cost. For degree `n`, `k` digits take `(n·k)²/4`
//! products of words, and no long integer is formed until a coefficient is asked for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::digits::{Monic, wide_inverse};
use crate::control::Control;
use crate::dense::{self, mul_window};
use crate::domain::primes::smooth_prime;
use crate::domain::{Domain, Int, Zp, integer};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

/// Products of two digits, each below 2^50, that a signed double word can sum.
const SUM_LIMIT: u128 = 1 << 26;
/// Digits in the shorter row from which a product of two is worth a call of a kernel.
const VECTOR_ROW: usize = 12;

/// A monic polynomial, as one row of `len` digits for each power of `p`.
struct Digits {
    len: usize,
    rows: Vec<u64>,
}

impl Digits {
    fn row(&self, k: usize) -> &[u64] {
        &self.rows[k * self.len..][..self.len]
    }

    /// Appends the next digits of all coefficients but the leading one.
    fn push(&mut self, digits: &[u64], control: &Control) -> Result<()> {
        control.reserve(&mut self.rows, self.len)?;
        self.rows.extend_from_slice(digits);
        self.rows.push(0);
        Ok(())
    }
}

/// The part of a product of digits that has not yet been matched, for each coefficient but the leading one.
struct Carries {
    sums: Vec<u128>,
    /// A field whose modulus exceeds every product of two rows, if those are long enough to gain by its kernels.
    exact: Option<(Zp, Vec<u64>)>,
}

impl Carries {
    /// Moves from digit `k − 1` of `a·b`, which is `last`, to digit `k`, and writes what `next` lacks to `error`.
    /// `inverse` is that of `p` modulo 2^128, and `a` is no longer than `b`.
    fn advance(
        &mut self,
        (field, inverse): (&Zp, u128),
        [a, b]: [&Digits; 2],
        [last, next]: [&[u64]; 2],
        error: &mut [u64],
        control: &Control,
    ) -> Result<()> {
        let k = a.rows.len() / a.len;
        self.add_product(a.row(0), b.row(k - 1), control)?;
        if k > 1 {
            self.add_product(a.row(k - 1), b.row(0), control)?;
        }
        for (sum, &last) in self.sums.iter_mut().zip(last) {
            *sum = (*sum - u128::from(last)).wrapping_mul(inverse);
        }
        for i in 1..k {
            self.add_product(a.row(i), b.row(k - i), control)?;
        }
        for ((error, &sum), next) in error.iter_mut().zip(&self.sums).zip(next) {
            *error = field.sub(next, &field.reduce_wide(sum));
        }
        Ok(())
    }

    /// `sums` has room for the whole product. Four rows at a time share their loads and stores.
    #[inline]
    fn add_product(&mut self, a: &[u64], b: &[u64], control: &Control) -> Result<()> {
        if let Some((field, product)) = &mut self.exact {
            mul_window(field, product, 0, a, b, control)?;
            self.sums.iter_mut().zip(product).for_each(|(sum, &mut c)| *sum += u128::from(c));
            return Ok(());
        }
        let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let (fours, others) = a.as_chunks::<4>();
        for (i, &[a0, a1, a2, a3]) in fours.iter().enumerate() {
            control.tick(2 * b.len())?;
            let (sums, tail) = self.sums[4 * i..].split_at_mut(b.len());
            let (mut b1, mut b2, mut b3) = (0, 0, 0);
            for (sum, &b0) in sums.iter_mut().zip(b) {
                *sum += wide(a0, b0) + wide(a1, b1) + wide(a2, b2) + wide(a3, b3);
                (b1, b2, b3) = (b0, b1, b2);
            }
            tail[0] += wide(a1, b1) + wide(a2, b2) + wide(a3, b3);
            tail[1] += wide(a2, b1) + wide(a3, b2);
            tail[2] += wide(a3, b1);
        }
        for (i, &x) in others.iter().enumerate().filter(|(_, x)| **x != 0) {
            self.sums[4 * fours.len() + i..].iter_mut().zip(b).for_each(|(sum, &y)| *sum += wide(x, y));
        }
        control.tick(2 * b.len())
    }
}

/// A product `a·b`, where `a` has the lower degree.
struct Node {
    factors: [usize; 2],
    carries: Carries,
    /// The inverse of `b` modulo `a` and `p`.
    inverse: Vec<u64>,
    /// The quotient of `t^(deg ab − 1)` by `a`, modulo `p`.
    reciprocal: Vec<u64>,
}

impl Node {
    fn new(field: &Zp, factors: [usize; 2], [a, b]: [&[u64]; 2], control: &Control) -> Result<Self> {
        let inverse = dense::inverse_mod(field, b, a, control)?
            .ok_or_else(|| Error::new(ErrorKind::Internal, "factors to be lifted are not coprime"))?;
        let mut reversed = control.copy(a)?;
        reversed.reverse();
        let mut reciprocal = dense::series_inverse(field, &reversed, b.len() - 1, control)?;
        reciprocal.reverse();
        let (len, wide) = (a.len() + b.len() - 1, smooth_prime(0));
        let is_exact = u128::from(field.modulus()).pow(2) * (a.len() as u128) < wide.modulus().into();
        let exact = if is_exact && a.len() >= VECTOR_ROW { Some((wide, control.vec(0, len)?)) } else { None };
        let carries = Carries { sums: control.vec(0, len)?, exact };
        Ok(Self { factors, carries, inverse, reciprocal })
    }

    /// The quotient by `a` of a polynomial whose coefficients from the degree of `a` on are `top`.
    fn quotient(&self, field: &Zp, out: &mut [u64], top: &[u64], control: &Control) -> Result<()> {
        let reciprocal = &self.reciprocal[self.reciprocal.len() - top.len()..];
        mul_window(field, &mut out[..top.len()], top.len().saturating_sub(1), top, reciprocal, control)
    }

    /// Replaces `error` by `δa` followed by `δb`, where `δa·b + a·δb = error`.
    fn solve(
        &self,
        field: &Zp,
        [a, b]: [&[u64]; 2],
        error: &mut [u64],
        scratch: &mut [u64],
        control: &Control,
    ) -> Result<()> {
        let (low, top) = error.split_at_mut(a.len() - 1);
        let (quotient, rest) = scratch.split_at_mut(top.len());
        let (product, rest) = rest.split_at_mut(2 * low.len() - 1);
        let degree = low.len();
        self.quotient(field, quotient, top, control)?;
        mul_window(field, &mut rest[..degree], 0, quotient, a, control)?;
        field.sub_each(low, &rest[..degree]);
        mul_window(field, product, 0, low, &self.inverse, control)?;
        low.copy_from_slice(&product[..degree]);
        if degree > 1 {
            self.quotient(field, quotient, &product[degree..], control)?;
            mul_window(field, &mut rest[..degree], 0, &quotient[..degree - 1], a, control)?;
            field.sub_each(low, &rest[..degree]);
        }
        mul_window(field, quotient, degree, low, b, control)?;
        field.sub_each(top, quotient);
        self.quotient(field, quotient, top, control)?;
        top.copy_from_slice(quotient);
        Ok(())
    }
}

/// The monic factors of a polynomial, modulo a power of `p` that can be raised.
pub struct PadicLift<'a> {
    f: &'a [Int],
    field: Zp,
    modulus: Int,
    count: usize,
    /// The factors, then the products of the nodes. The last is `f` made monic.
    polynomials: Vec<Digits>,
    nodes: Vec<Node>,
    /// Made with the nodes, when the first digit is not enough.
    monic: Option<Monic<'a>>,
}

impl<'a> PadicLift<'a> {
    /// `factors` are monic and coprime, and their product is the monic image of `f`. The prime is odd and below 2^50.
    pub fn new(f: &'a [Int], field: Zp, factors: Vec<Vec<u64>>, control: &Control) -> Result<Self> {
        let mut polynomials = control.with_capacity(2 * factors.len())?;
        polynomials.extend(factors.into_iter().map(|rows| Digits { len: rows.len(), rows }));
        let (modulus, count) = (field.modulus().into(), polynomials.len());
        Ok(Self { f, field, modulus, count, polynomials, nodes: Vec::new(), monic: None })
    }

    /// The number of factors.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn degree(&self, factor: usize) -> usize {
        self.polynomials[factor].len - 1
    }

    pub fn modulus(&self) -> &Int {
        &self.modulus
    }

    /// The modulus is at least 2 to this power.
    pub fn bits(&self) -> usize {
        integer::bits(&self.modulus) - 1
    }

    /// A coefficient of a factor, in `0..modulus`.
    pub fn coefficient(&self, factor: usize, index: usize) -> Int {
        let digits = &self.polynomials[factor];
        let mut limbs = SmallVec::<[u64; 16]>::new();
        for row in digits.rows.chunks_exact(digits.len).rev() {
            let mut carry = row[index];
            for limb in &mut limbs {
                let wide = u128::from(*limb) * u128::from(self.field.modulus()) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            if carry != 0 {
                limbs.push(carry);
            }
        }
        integer::from_limbs(false, &limbs)
    }

    /// Each value over the modulus, modulo 1, in units of `2^−bits` and rounded down.
    pub fn fractions(
        &self,
        values: impl Iterator<Item = Int>,
        bits: usize,
        control: &Control,
    ) -> Result<Vec<Int>> {
        let fraction = |value| {
            control.tick(self.coefficient_cost())?;
            Ok((integer::modulo(&value, &self.modulus) << bits) / &self.modulus)
        };
        values.map(fraction).collect()
    }

    /// Rough nanoseconds for a coefficient and a modular product.
    pub fn coefficient_cost(&self) -> usize {
        200 + 4 * (self.bits() / 64).pow(2)
    }

    /// A new lift, of the products of these groups of factors.
    pub fn grouped(&self, groups: &[Vec<usize>], control: &Control) -> Result<Self> {
        let product = |group: &Vec<usize>| {
            let images: Vec<_> = group.iter().map(|&factor| self.polynomials[factor].row(0)).collect();
            dense::product(&self.field, &images, control)
        };
        Self::new(self.f, self.field, groups.iter().map(product).collect::<Result<_>>()?, control)
    }

    /// Pairs the lowest degrees first.
    fn build_tree(&mut self, control: &Control) -> Result<()> {
        let lengths = self.polynomials.iter().enumerate().map(|(index, digits)| Reverse((digits.len, index)));
        let mut queue: BinaryHeap<_> = lengths.collect();
        self.nodes = control.with_capacity(self.count)?;
        while let (Some(Reverse((_, a))), Some(Reverse((_, b)))) = (queue.pop(), queue.pop()) {
            let images = [a, b].map(|index| self.polynomials[index].row(0));
            self.nodes.push(Node::new(&self.field, [a, b], images, control)?);
            let rows = dense::mul(&self.field, images[0], images[1], control)?;
            queue.push(Reverse((rows.len(), self.polynomials.len())));
            self.polynomials.push(Digits { len: rows.len(), rows });
        }
        Ok(())
    }

    /// Lifts until the modulus is at least `2^bits`.
    pub fn raise(&mut self, bits: usize, control: &Control) -> Result<()> {
        if self.bits() >= bits {
            return Ok(());
        }
        let (field, p, n) = (self.field, self.field.modulus(), self.f.len() - 1);
        let digits = bits.div_ceil(p.ilog2() as usize);
        limits::check("the words of a lifted factor", (n as u128 + 1) * digits as u128, SUM_LIMIT)?;
        let monic = match &mut self.monic {
            Some(monic) => monic,
            None => {
                self.build_tree(control)?;
                self.monic.insert(Monic::new(self.f, &field, control)?)
            }
        };
        let inverse = wide_inverse(p);
        let mut buffer = control.vec(0, 4 * n)?;
        let (error, scratch) = buffer.split_at_mut(n);
        while integer::bits(&self.modulus) <= bits {
            let root = &mut self.polynomials[2 * self.count - 2];
            let k = root.rows.len() / root.len;
            monic.next((&field, inverse), &root.rows, error, control)?;
            root.push(error, control)?;
            for (index, node) in self.nodes.iter_mut().enumerate().rev() {
                let product = &self.polynomials[self.count + index];
                let factors = node.factors.map(|factor| &self.polynomials[factor]);
                let error = &mut error[..product.len - 1];
                let digits = [product.row(k - 1), product.row(k)];
                node.carries.advance((&field, inverse), factors, digits, error, control)?;
                node.solve(&field, factors.map(|factor| factor.row(0)), error, scratch, control)?;
                let (low, high) = error.split_at(factors[0].len - 1);
                self.polynomials[node.factors[0]].push(low, control)?;
                self.polynomials[node.factors[1]].push(high, control)?;
            }
            self.modulus *= p;
        }
        Ok(())
    }
}
