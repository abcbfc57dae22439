//! The tables of a field: a search for a primitive polynomial, then a few nanoseconds for each element.

use super::lookup::{Lookup, ZERO};
use super::sums::{BLOCK, Packing};
use crate::control::Control;
use crate::domain::{Domain, Int, Wide};
use crate::error::Result;
use crate::kernel::vectorized;

pub struct Tables {
    /// The number of units.
    pub units: u32,
    /// The logarithm of −1.
    pub minus_one: u32,
    pub packing: Packing,
    /// The logarithm of the element whose coordinates are the digits of the index in base `p`.
    pub logarithms: Vec<u32>,
    /// The packed coordinates of `g^i`, and last those of 0.
    powers: Vec<u32>,
    /// The logarithm of `1 + g^i`, and last that of `1 + 0`.
    successors: Vec<u32>,
}

impl Tables {
    pub fn new(p: u32, degree: usize, control: &Control) -> Result<Self> {
        let (order, packing) = (p.pow(degree as u32) as usize, Packing::new(p, degree as u32));
        let units = order as u32 - 1;
        let mut powers = control.with_capacity(order + BLOCK)?;
        let mut logarithms = control.vec(ZERO, order)?;
        let mut successors = control.vec(0, order)?;
        let mut walk = PowerWalk::new(packing, &primitive_polynomial(p, degree, control)?, control)?;
        for first in (0..units).step_by(BLOCK) {
            control.tick(5 * BLOCK)?;
            let (packed, indices) = walk.next_block();
            powers.extend_from_slice(&packed);
            (first..units).zip(indices).for_each(|(i, index)| logarithms[index as usize] = i);
        }
        powers.truncate(order - 1);
        powers.push(0);
        // Adding 1 moves to the next index, cyclically within a run of `p`.
        for run in logarithms.chunks_exact(p as usize) {
            control.tick(2 * run.len())?;
            run.windows(2).for_each(|pair| successors[pair[0].min(units) as usize] = pair[1]);
            successors[run[run.len() - 1] as usize] = run[0];
        }
        Ok(Self { units, minus_one: logarithms[p as usize - 1], packing, logarithms, powers, successors })
    }

    #[inline(always)]
    pub fn lookup(&self) -> Lookup<'_> {
        Lookup::new(self.units, &self.powers, &self.successors)
    }
}

/// The powers of the generator, with all coordinates in one word and a spare bit above each.
struct PowerWalk {
    packing: Packing,
    width: u32,
    /// A 1 in each coordinate.
    ones: u64,
    /// `c·g^k`, for each residue `c`.
    overflows: Vec<u64>,
    power: u64,
}

impl PowerWalk {
    fn new(packing: Packing, modulus: &[u32], control: &Control) -> Result<Self> {
        let p = packing.p.get();
        let width = if p == 2 { 1 } else { p.ilog2() + 2 };
        let spread = |digit: &dyn Fn(u32) -> u32| {
            modulus[..modulus.len() - 1].iter().rev().fold(0, |word, &c| word << width | u64::from(digit(c)))
        };
        let overflows = control.with_capacity(p as usize)?;
        let mut walk = Self { packing, width, ones: spread(&|_| 1), overflows, power: 1 };
        let (top, mut multiple) = (spread(&|c| (p - c) % p), 0);
        for _ in 0..p {
            control.tick(3)?;
            walk.overflows.push(multiple);
            multiple = walk.add(multiple, top);
        }
        Ok(walk)
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        let (p, spare) = (u64::from(self.packing.p.get()), self.width - 1);
        if p == 2 {
            return a ^ b;
        }
        let reached_p = (a + b + self.ones * ((1 << spare) - p)) >> spare & self.ones;
        a + b - reached_p * p
    }

    /// The packed coordinates and the indices of the next powers.
    fn next_block(&mut self) -> ([u32; BLOCK], [u32; BLOCK]) {
        let (packing, width) = (self.packing, self.width);
        let (top, mut power, mut words) = ((packing.degree - 1) * width, self.power, [0; BLOCK]);
        for word in &mut words {
            *word = power;
            power = self.add((power & ((1 << top) - 1)) << width, self.overflows[(power >> top) as usize]);
        }
        self.power = power;
        if packing.p.get() == 2 {
            return (words.map(|word| word as u32), words.map(|word| word as u32));
        }
        vectorized(
            #[inline(always)]
            || {
                let (mut packed, mut indices) = ([0; BLOCK], [0; BLOCK]);
                for i in (0..packing.degree).rev() {
                    for ((packed, index), word) in packed.iter_mut().zip(&mut indices).zip(&words) {
                        let digit = (word >> (i * width)) as u32 & ((1 << width) - 1);
                        (*packed, *index) =
                            (*packed << packing.width | digit, *index * packing.p.get() + digit);
                    }
                }
                (packed, indices)
            },
        )
    }
}

/// The first monic polynomial whose root has order `p^degree − 1`; such a polynomial is irreducible.
fn primitive_polynomial(p: u32, degree: usize, control: &Control) -> Result<Vec<u32>> {
    let units = p.pow(degree as u32) - 1;
    let primes = prime_factors(units);
    // Past degree 1 no binomial is primitive.
    let mut number = if degree == 1 { 0 } else { p };
    loop {
        control.tick(5000)?;
        number += 1;
        if number % p == 0 {
            continue;
        }
        let modulus: Vec<u32> = (0..degree as u32).map(|i| number / p.pow(i) % p).chain([1]).collect();
        let ring = Wide::extension(&p.into(), &modulus.iter().map(|&c| c.into()).collect::<Vec<Int>>());
        let is_period = |exponent: u32| ring.is_one(&ring.pow(&ring.generator(), exponent.into()));
        if is_period(units) && !primes.iter().any(|prime| is_period(units / prime)) {
            return Ok(modulus);
        }
    }
}

fn prime_factors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    for divisor in 2..=n.isqrt() {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}
