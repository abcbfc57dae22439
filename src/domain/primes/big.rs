//! The Baillie-PSW test, which no known composite passes. Costs about four modular products for each bit.

use super::{SMALL_PRIMES, is_prime, jacobi};
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;

/// Whether `n` is prime: with certainty below 2^64, by the Baillie-PSW test above.
pub fn is_prime_big(n: &Int, control: &Control) -> Result<bool> {
    match integer::limbs(n) {
        (true, _) | (_, []) => return Ok(false),
        (_, &[word]) => return Ok(is_prime(word)),
        _ => {}
    }
    let small = remainder(n, SMALL_PRIMES.iter().product());
    if SMALL_PRIMES.iter().any(|&prime| small.is_multiple_of(prime)) {
        return Ok(false);
    }
    // The powers, a product of two of them, and the scratch space of its division.
    control.ask(2 * integer::bits(n))?;
    let residues = Residues { n, control };
    Ok(residues.passes_fermat()? && residues.passes_lucas()?)
}

fn remainder(n: &Int, divisor: u64) -> u64 {
    integer::limbs(&(n % Int::from(divisor))).1.first().copied().unwrap_or(0)
}

/// The odd part of a positive integer, and its number of twos.
fn split_twos(n: Int) -> (Int, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// Arithmetic modulo an odd `n`, which polls.
pub(super) struct Residues<'a> {
    pub n: &'a Int,
    pub control: &'a Control,
}

impl Residues<'_> {
    fn tick(&self) -> Result<()> {
        self.control.tick((integer::bits(self.n) / 64 + 8).saturating_pow(2).saturating_mul(2))
    }

    /// `a·b − c`.
    fn mul_sub(&self, a: &Int, b: &Int, c: u64) -> Result<Int> {
        self.tick()?;
        Ok(integer::modulo(&(a * b - Int::from(c)), self.n))
    }

    /// Whether `n` is a strong probable prime to base 2.
    pub fn passes_fermat(&self) -> Result<bool> {
        let minus_one = self.n - Int::ONE;
        let (odd, twos) = split_twos(minus_one.clone());
        let mut power = Int::ONE;
        for bit in integer::bits_from_top(&odd) {
            power = self.mul_sub(&power, &(&power << usize::from(bit)), 0)?;
        }
        if power == Int::ONE {
            return Ok(true);
        }
        for _ in 0..twos {
            if power == minus_one {
                return Ok(true);
            }
            power = self.mul_sub(&power, &power, 0)?;
        }
        Ok(false)
    }

    /// Whether `n` is an extra strong Lucas probable prime, with Baillie's parameters.
    pub fn passes_lucas(&self) -> Result<bool> {
        let Some(trace) = self.lucas_parameter()? else { return Ok(false) };
        let (odd, twos) = split_twos(self.n + Int::ONE);
        // The terms k and k + 1 of V, as k runs through the leading bits of `odd`.
        let (mut v, mut next) = (Int::from(2), Int::from(trace));
        for bit in integer::bits_from_top(&odd) {
            let middle = self.mul_sub(&v, &next, trace)?;
            (v, next) = if bit {
                (middle, self.mul_sub(&next, &next, 2)?)
            } else {
                (self.mul_sub(&v, &v, 2)?, middle)
            };
        }
        // U_k is a unit times 2·V_{k+1} − P·V_k.
        let u = integer::modulo(&((next << 1) - &v * Int::from(trace)), self.n);
        if u.is_zero() && integer::abs(&integer::balanced(&v, self.n)) == Int::from(2) {
            return Ok(true);
        }
        for _ in 1..twos {
            if v.is_zero() {
                return Ok(true);
            }
            v = self.mul_sub(&v, &v, 2)?;
        }
        Ok(false)
    }

    /// The least `P` from 3 up with `(P² − 4 / n) = −1`; none if `n` is a square or shows a small factor.
    fn lucas_parameter(&self) -> Result<Option<u64>> {
        if self.is_square()? {
            return Ok(None);
        }
        let mut trace = 3;
        loop {
            self.tick()?;
            // As a function of n, the symbol has the period 4·discriminant.
            let discriminant = trace * trace - 4;
            match jacobi(discriminant, remainder(self.n, 4 * discriminant)) {
                -1 => return Ok(Some(trace)),
                0 => return Ok(None),
                _ => trace += 1,
            }
        }
    }

    fn is_square(&self) -> Result<bool> {
        let mut root = Int::ONE << integer::bits(self.n).div_ceil(2);
        loop {
            self.tick()?;
            let next = (&root + self.n / &root) >> 1;
            if next >= root {
                return Ok(&root * &root == *self.n);
            }
            root = next;
        }
    }
}
