//! The p-adic digits of a polynomial divided by its leading coefficient, one row at a time.

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::{Domain, Field, Int, Zp, integer};
use crate::error::Result;

/// Limbs up to which digits are divided off one by one.
const SHORT: usize = 24;

/// The inverse of an odd `p` modulo 2^128, by which an exact quotient is a product.
pub(super) fn wide_inverse(p: u64) -> u128 {
    (0..6).fold(p.into(), |x: u128, _| x.wrapping_mul(2u128.wrapping_sub(x.wrapping_mul(p.into()))))
}

/// Appends the digits of `|n|`, least first, and zeros up to `len` in all. `squares` caches `p, p², p⁴, …`.
fn expand(
    n: &Int,
    p: u64,
    squares: &mut Vec<Int>,
    out: &mut Vec<u64>,
    len: usize,
    control: &Control,
) -> Result<()> {
    let (limbs, end) = (integer::limbs(n).1, out.len() + len);
    if limbs.len() > SHORT {
        let level = (integer::bits(n) / (p.ilog2() as usize + 1) - 1).ilog2() as usize;
        control.tick(2 * integer::product_cost(integer::bits(n), integer::bits(n)))?;
        while squares.len() <= level {
            squares.push(squares.last().map_or(p.into(), |last| last * last));
        }
        let (high, low) = integer::div_rem(n, &squares[level]);
        expand(&low, p, squares, out, 1 << level, control)?;
        return expand(&high, p, squares, out, len.saturating_sub(1 << level), control);
    }
    control.tick(10 + 4 * limbs.len() * limbs.len())?;
    let mut limbs = SmallVec::<[u64; SHORT]>::from_slice(limbs);
    while !limbs.is_empty() {
        let mut remainder = 0;
        for limb in limbs.iter_mut().rev() {
            let wide = u128::from(remainder) << 64 | u128::from(*limb);
            *limb = (wide / u128::from(p)) as u64;
            remainder = (wide as u64).wrapping_sub(limb.wrapping_mul(p));
        }
        control.push(out, remainder)?;
        if limbs.last() == Some(&0) {
            limbs.pop();
        }
    }
    control.resize(out, end.max(out.len()), 0)
}

pub(super) struct Monic<'a> {
    f: &'a [Int],
    /// The digits of the magnitudes; those of `f[i]` begin at `starts[i]`.
    digits: Vec<u64>,
    starts: Vec<usize>,
    /// For each coefficient, what the digits so far, times the leading coefficient, exceed it by.
    excess: Vec<i128>,
    /// Minus the inverse of the leading coefficient, modulo `p`.
    scale: u64,
}

impl<'a> Monic<'a> {
    /// The leading coefficient of `f` is positive and not divisible by `p`.
    pub fn new(f: &'a [Int], field: &Zp, control: &Control) -> Result<Self> {
        let (mut digits, mut starts) =
            (control.with_capacity(4 * f.len())?, control.with_capacity(f.len() + 1)?);
        let mut squares = Vec::new();
        starts.push(0);
        for c in f {
            expand(c, field.modulus(), &mut squares, &mut digits, 0, control)?;
            starts.push(digits.len());
        }
        let scale = field.neg(&field.inv(&digits[starts[f.len() - 1]]));
        let mut monic = Self { f, digits, starts, excess: control.vec(0, f.len() - 1)?, scale };
        monic.subtract_digit(0);
        Ok(monic)
    }

    fn subtract_digit(&mut self, k: usize) {
        for ((excess, range), c) in self.excess.iter_mut().zip(self.starts.windows(2)).zip(self.f) {
            let digit = self.digits[range[0]..range[1]].get(k).map_or(0, |&digit| i128::from(digit));
            *excess -= if integer::is_negative(c) { -digit } else { digit };
        }
    }

    /// Writes the row after `rows` to `out`, without its leading coefficient. `inverse` is [`wide_inverse`] of `p`.
    pub fn next(
        &mut self,
        (field, inverse): (&Zp, u128),
        rows: &[u64],
        out: &mut [u64],
        control: &Control,
    ) -> Result<()> {
        let (len, leading) = (self.f.len(), &self.digits[self.starts[self.f.len() - 1]..]);
        let wide = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
        for (excess, &last) in self.excess.iter_mut().zip(&rows[rows.len() - len..]) {
            *excess = (*excess + wide(last, leading[0])).wrapping_mul(inverse as i128);
        }
        for (row, &digit) in rows.rchunks_exact(len).zip(&leading[1..]) {
            control.tick(len)?;
            self.excess.iter_mut().zip(row).for_each(|(excess, &x)| *excess += wide(x, digit));
        }
        self.subtract_digit(rows.len() / len);
        for (out, excess) in out.iter_mut().zip(&self.excess) {
            // The excess is above −p.
            *out = field.reduce_wide((excess + i128::from(field.modulus())) as u128);
        }
        field.scale(out, &self.scale);
        Ok(())
    }
}
