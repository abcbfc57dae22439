//! Factoring over GF(2), on bits. The Frobenius map is a squaring, which costs less than any table of it.

use super::splitting::{Block, Euclidean, Goal, Parts, by_blocks, by_halves};
use crate::control::Control;
use crate::dense::binary::{self, Bits, Modulus};
use crate::domain::primes::prime_divisors;
use crate::domain::{FiniteField, bits};
use crate::error::Result;
use crate::thresholds::BINARY_LENGTH;

struct Binary;

impl Euclidean for Binary {
    type Word = u64;

    fn degree_of(&self, a: &[u64]) -> usize {
        binary::length(a).saturating_sub(1)
    }

    fn gcd(&self, a: &[u64], b: &[u64], control: &Control) -> Result<Bits> {
        binary::gcd(a, b, control)
    }

    fn quotient(&self, a: &[u64], b: &[u64], control: &Control) -> Result<Bits> {
        Ok(binary::div_rem(a, b, control)?.0)
    }
}

pub fn suits<F: FiniteField>(field: &F, monic: &[F::Elem]) -> bool {
    field.small_order() == 2 && monic.len() >= BINARY_LENGTH
}

pub fn by_degree(f: &[u64], goal: Goal, control: &Control) -> Result<Parts<u64>> {
    let (mut modulus, mut power, mut is_tested) = (None::<Modulus>, vec![0b10], false);
    let next_block = |rest: &[u64], done: usize| {
        let degree = Binary.degree_of(rest);
        // The first few powers have a low degree, and their gcds need no modulus.
        if done < degree.ilog2() as usize {
            power = bits::product(&power, &power, control).map(binary::trimmed)?;
            let mut difference = power.clone();
            difference[0] ^= 0b10;
            return Ok(Block { differences: vec![difference.clone()], product: difference });
        }
        let modulus = match modulus.take().filter(|modulus| 8 * degree.div_ceil(64) > 7 * modulus.words()) {
            Some(kept) => modulus.insert(kept),
            None => {
                power = binary::div_rem(&power, rest, control)?.1;
                modulus.insert(Modulus::new(rest, control)?)
            }
        };
        if done > degree.isqrt()
            && modulus.is_sparse()
            && !std::mem::replace(&mut is_tested, true)
            && is_irreducible(rest, modulus, control)?
        {
            return Ok(Block { differences: control.vec(vec![1], degree / 2 - done)?, product: vec![1] });
        }
        let mut block = Block { differences: Vec::new(), product: vec![1] };
        for _ in 0..done.min(degree.isqrt()).min(degree / 2 - done) {
            power = modulus.square(&power, control)?;
            let mut difference = control.copy(&power)?;
            difference[0] ^= 0b10;
            block.product = modulus.multiply(&block.product, &difference, control)?;
            block.differences.push(difference);
        }
        Ok(block)
    };
    by_blocks(&Binary, f, goal, next_block, control)
}

/// Rabin's test, which takes only squares. `modulus` is a multiple of `f`.
fn is_irreducible(f: &[u64], modulus: &Modulus, control: &Control) -> Result<bool> {
    let (n, mut power) = (Binary.degree_of(f), vec![0b10]);
    let primes = prime_divisors(n);
    for k in 1..=n {
        power = modulus.square(&power, control)?;
        if k == n || primes.iter().any(|prime| k * prime == n) {
            let mut difference = control.copy(&power)?;
            difference[0] ^= 0b10;
            if Binary.degree_of(&binary::gcd(f, &difference, control)?) != if k == n { n } else { 0 } {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

pub fn factor<F: FiniteField>(field: &F, monic: &[F::Elem], control: &Control) -> Result<Vec<Vec<F::Elem>>> {
    let mut factors = Vec::new();
    for (part, degree) in by_degree(&binary::pack(field, monic, control)?, Goal::UpTo(usize::MAX), control)? {
        let divide = |part: &[u64], (): &mut ()| by_trace(part, degree, control);
        for factor in by_halves(&Binary, (part, ()), degree, divide, control)? {
            control.push(&mut factors, binary::unpack(field, &factor, control)?)?;
        }
    }
    Ok(factors)
}

/// A proper factor of a product of factors of this degree, at half of which the trace of a random residue vanishes.
fn by_trace(part: &[u64], degree: usize, control: &Control) -> Result<Bits> {
    let modulus = Modulus::new(part, control)?;
    loop {
        let random: Vec<u64> = (0..modulus.words()).map(|_| control.random()).collect();
        let mut trace = control.copy(&random)?;
        for _ in 1..degree {
            trace = modulus.square(&trace, control)?;
            bits::add(&mut trace, &random);
        }
        let factor = binary::gcd(part, &trace, control)?;
        if (1..Binary.degree_of(part)).contains(&Binary.degree_of(&factor)) {
            return Ok(factor);
        }
    }
}
