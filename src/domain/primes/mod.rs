//! Tests of primality, and the primes that we choose for ourselves.

mod big;
mod smooth;
mod table;
#[cfg(test)]
mod tests;

pub use big::is_prime_big;
pub use smooth::{SmoothPrimes, smooth_prime};

use crate::kernel::Modulus;

const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Sinclair's bases: no composite word is a strong probable prime to all of them.
const BASES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Whether `n` is prime, with certainty. Costs up to seven powers modulo `n`.
pub fn is_prime(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    if n < 53 * 53 {
        return n > 1;
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    BASES.iter().map(|&base| modulus.reduce(base)).filter(|&base| base != 0).all(|base| {
        let power = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(power), |&x| Some(modulus.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The Jacobi symbol `(a / n)`, for odd `n`.
pub fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

/// The distinct primes that divide `m`, ascending.
pub fn prime_divisors(mut m: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while m > 1 {
        if divisor * divisor > m {
            divisor = m;
        }
        if m.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while m.is_multiple_of(divisor) {
            m /= divisor;
        }
        divisor += 1;
    }
    primes
}
