//! The monomials of a product, from cyclic projections (Demin and van der Hoeven, section 2.4 and Remark 2.9).
//!
//! A round sends each exponent to one of `r` buckets by a linear map, which evaluates at the `r`-th roots of unity. A few
//! cyclic products then tell, for each bucket, how many pairs of terms fall into it, and the sums of their exponents and of
//! the squares of those. The monomials found before are taken out. A bucket whose exponents have the variance 0 holds one
//! new monomial. That is a proof, since no count is negative, so the result needs no check.

use super::kronecker_blocks;
use crate::control::Control;
use crate::domain::primes::{is_prime, smooth_prime};
use crate::domain::{Domain, Field, Ntt, Zp};
use crate::error::Result;
use crate::sparse::Support;

/// The longest transform that both primes have, and the shortest that is used.
const LONGEST: usize = 1 << 24;
const SHORTEST: usize = 1 << 10;
/// Words between two ticks.
const PIECE: usize = 1 << 14;

pub struct Sumset {
    /// For each coordinate, the multiplier of each variable in it.
    blocks: Vec<Vec<u64>>,
    radices: Vec<u64>,
    low: Vec<u32>,
    /// The coordinates of the terms of each factor, and of the monomials found.
    points: [Vec<u64>; 3],
    /// The pairs of terms that give each monomial found, and all those that are left.
    counts: Vec<u64>,
    missing: u64,
    /// An estimate of the monomials that are left.
    unknown: usize,
}

/// The bucket of each term of each factor, and of each monomial found so far. New ones are alone among the new.
pub struct Round {
    pub len: usize,
    pub buckets: [Vec<u32>; 3],
}

impl Sumset {
    /// None if the product seems to have more than `most` terms.
    pub fn new([a, b]: [&Support; 2], most: usize, control: &Control) -> Result<Option<Self>> {
        let (nvars, lens) = (a.low.len(), [a, b].map(|support| support.monomials.len()));
        let radices: Vec<u64> =
            (0..nvars).map(|v| u64::from(a.range(v)) + u64::from(b.range(v)) + 1).collect();
        // A count stays below one prime. A variance that is looked at stays below the product of the two.
        let bits = ((96 - lens[0].min(lens[1]).ilog2() - nvars.max(1).ilog2()) / 2).min(40);
        let missing = lens[0] as u64 * lens[1] as u64;
        let Some(blocks) = kronecker_blocks(&radices, 1 << bits).filter(|_| missing < 1 << 49) else {
            return Ok(None);
        };
        let points = [coordinates(a, &blocks, control)?, coordinates(b, &blocks, control)?, Vec::new()];
        let low = a.low.iter().zip(&b.low).map(|(a, b)| a + b).collect();
        let mut this = Self { blocks, radices, low, points, counts: Vec::new(), missing, unknown: 0 };
        let (mut size, field) = (2 * (lens[0] + lens[1]), smooth_prime(0));
        let most = most.min(LONGEST);
        while size < 2 * most {
            let round = this.project(size.min(most / 2), control)?;
            let counts = Convolver::new(field, &round, control)?.counts()?;
            this.unknown = load(&counts);
            if this.unknown <= 2 * round.len {
                return Ok((this.unknown <= most).then_some(this));
            }
            size = 4 * size.max(round.len / 2);
        }
        Ok(None)
    }

    pub fn is_complete(&self) -> bool {
        self.missing == 0
    }

    /// Finds about a third of the monomials that are left, or more.
    pub fn round(&mut self, control: &Control) -> Result<Round> {
        let (width, known) = (self.blocks.len(), self.counts.len());
        let lens = [0, 1].map(|side| self.points[side].len() / width);
        // A round passes over all the known terms, so it is not made much shorter than they are.
        let mut round = self.project(self.unknown.max((lens[0] + lens[1] + known) / 6), control)?;
        let fields = [smooth_prime(0), smooth_prime(1)];
        let planes =
            control.map(fields, 100 * round.len, |field, control| self.moments(field, &round, control))?;
        let (mut mean, first) = (vec![0; width], &fields[0]);
        for (bucket, &count) in planes[0][0].iter().enumerate() {
            control.tick(5 + 20 * width)?;
            // One monomial has no more pairs than the shorter factor has terms.
            if count == 0 || count > lens[0].min(lens[1]) as u64 {
                continue;
            }
            // The sums are right modulo the first prime, and may have wrapped around it.
            let inverse = first.inv(&count);
            mean.iter_mut()
                .zip(&planes[0][2..])
                .for_each(|(mean, sums)| *mean = first.mul(&sums[bucket], &inverse));
            let is_pure = |(field, planes): (&Zp, &Vec<Vec<u64>>)| {
                let variance =
                    mean.iter().zip(&planes[2..]).fold(planes[1][bucket], |variance, (mean, sums)| {
                        let factor =
                            field.sub(&field.mul(&count, mean), &field.add(&sums[bucket], &sums[bucket]));
                        field.add(&variance, &field.mul(mean, &factor))
                    });
                variance == 0
            };
            if mean.iter().zip(&self.blocks).all(|(&mean, block)| mean < self.volume(block))
                && fields.iter().zip(&planes).all(is_pure)
            {
                control.reserve(&mut self.points[2], width)?;
                self.points[2].extend_from_slice(&mean);
                control.push(&mut self.counts, count)?;
                control.push(&mut round.buckets[2], bucket as u32)?;
                self.missing -= count;
            }
        }
        self.unknown = load(&planes[0][0]).saturating_sub(self.counts.len() - known);
        control.record(|report| report.points += round.len as u64);
        Ok(round)
    }

    /// The exponents of the monomials found, row by row.
    pub fn exponents(&self, control: &Control) -> Result<Vec<u32>> {
        let mut rows = control.with_capacity(self.counts.len() * self.low.len())?;
        for point in self.points[2].chunks(self.blocks.len()) {
            control.tick(10 * self.low.len())?;
            let start = rows.len();
            rows.extend_from_slice(&self.low);
            for (block, number) in self.blocks.iter().zip(point) {
                let digits =
                    rows[start..].iter_mut().zip(block).zip(&self.radices).filter(|((_, k), _)| **k > 0);
                digits.for_each(|((exponent, k), radix)| *exponent += (number / k % radix) as u32);
            }
        }
        Ok(rows)
    }

    /// One more than the greatest value of a coordinate.
    fn volume(&self, block: &[u64]) -> u64 {
        block.iter().zip(&self.radices).map(|(k, radix)| k * radix).fold(1, u64::max)
    }

    /// A random linear map to a prime number of buckets, about `size` or more, which fills half of a transform.
    fn project(&self, size: usize, control: &Control) -> Result<Round> {
        let half = ((size + size / 2).next_power_of_two() / 2).clamp(SHORTEST, LONGEST / 2) as u64;
        let start = half - control.random_below(half / 8);
        let ring = Zp::new((2..start).rfind(|&n| is_prime(n)).unwrap_or(2));
        let multipliers: Vec<u64> =
            self.blocks.iter().map(|_| 1 + control.random_below(ring.modulus() - 1)).collect();
        let mut round = Round { len: ring.modulus() as usize, buckets: Default::default() };
        for (buckets, points) in round.buckets.iter_mut().zip(&self.points) {
            *buckets = control.with_capacity(points.len() / multipliers.len())?;
            for point in points.chunks(multipliers.len()) {
                control.tick(5 * point.len())?;
                let sum = point.iter().zip(&multipliers).map(|(&x, &k)| u128::from(x) * u128::from(k)).sum();
                buckets.push(ring.reduce_wide(sum) as u32);
            }
        }
        Ok(round)
    }

    /// For the pairs that are left in each bucket: their number, the sum of their squared lengths, and the sum of each
    /// coordinate.
    fn moments(&self, field: Zp, round: &Round, control: &Control) -> Result<Vec<Vec<u64>>> {
        let (width, convolver) = (self.blocks.len(), Convolver::new(field, round, control)?);
        let square = |side: usize, term: usize| {
            let point = &self.points[side][term * width..][..width];
            point.iter().fold(0, |sum, x| field.add(&sum, &field.mul(x, x)))
        };
        let mut squares = convolver.against_ones(&convolver.values(&square)?)?;
        let mut planes = vec![convolver.counts()?, Vec::new()];
        for coordinate in 0..width {
            let mut values = convolver.values(&|side, term| self.points[side][term * width + coordinate])?;
            planes.push(convolver.buckets(convolver.against_ones(&values)?)?);
            let [a, b] = &mut values;
            for ((squares, a), b) in squares.chunks_mut(PIECE).zip(a.chunks_mut(PIECE)).zip(b.chunks(PIECE)) {
                control.tick(2 * a.len())?;
                field.mul_each(a, b);
                field.add_scaled(squares, &2, a);
            }
        }
        planes[1] = convolver.buckets(squares)?;
        for (index, plane) in planes.iter_mut().enumerate() {
            for (term, (&bucket, count)) in round.buckets[2].iter().zip(&self.counts).enumerate() {
                control.tick(10)?;
                let value = match index {
                    0 => 1,
                    1 => square(2, term),
                    _ => self.points[2][term * width + index - 2],
                };
                plane[bucket as usize] = field.sub(&plane[bucket as usize], &field.mul(count, &value));
            }
        }
        Ok(planes)
    }
}

fn coordinates(support: &Support, blocks: &[Vec<u64>], control: &Control) -> Result<Vec<u64>> {
    let (mut points, mut exponents) =
        (control.with_capacity(support.monomials.len() * blocks.len())?, support.low.clone());
    for monomial in support.monomials.iter() {
        control.tick(2 * exponents.len() * blocks.len())?;
        support.monomials.layout.unpack(monomial, &mut exponents);
        let digits = || exponents.iter().zip(&support.low).map(|(e, low)| u64::from(e - low));
        points
            .extend(blocks.iter().map(|block| digits().zip(block).map(|(digit, k)| digit * k).sum::<u64>()));
    }
    Ok(points)
}

/// The number of monomials that would leave as many buckets empty, if they fell at random.
fn load(counts: &[u64]) -> usize {
    let (len, empty) = (counts.len() as f64, counts.iter().filter(|&&count| count == 0).count());
    (len * (len / empty.max(1) as f64).ln()) as usize
}

/// Cyclic products of weights on the terms of the two factors.
struct Convolver<'a> {
    field: Zp,
    ntt: Ntt,
    round: &'a Round,
    /// The transforms of the weight 1.
    ones: [Vec<u64>; 2],
    control: &'a Control,
}

impl<'a> Convolver<'a> {
    fn new(field: Zp, round: &'a Round, control: &'a Control) -> Result<Self> {
        let ntt = Ntt::new(&field, 2 * round.len, control)?;
        let mut this = Self { field, ntt, round, ones: Default::default(), control };
        this.ones = this.values(&|_, _| 1)?;
        Ok(this)
    }

    /// The transform for each factor of the weights that `weight(side, term)` gives.
    fn values(&self, weight: &dyn Fn(usize, usize) -> u64) -> Result<[Vec<u64>; 2]> {
        let side = |side: usize| {
            let mut values = self.control.vec(0, (2 * self.round.len).next_power_of_two())?;
            for (term, &bucket) in self.round.buckets[side].iter().enumerate() {
                self.control.tick(10)?;
                values[bucket as usize] = self.field.add(&values[bucket as usize], &weight(side, term));
            }
            self.ntt.forward(&mut values, self.control).map(|()| values)
        };
        Ok([side(0)?, side(1)?])
    }

    /// The transform for the sum of the weights of the two terms of a pair.
    fn against_ones(&self, [a, b]: &[Vec<u64>; 2]) -> Result<Vec<u64>> {
        let (mut sum, other) = (self.product(a, &self.ones[1])?, self.product(b, &self.ones[0])?);
        self.field.add_each(&mut sum, &other);
        Ok(sum)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        let mut product = self.control.copy(a)?;
        for (product, b) in product.chunks_mut(PIECE).zip(b.chunks(PIECE)) {
            self.control.tick(b.len())?;
            self.field.mul_each(product, b);
        }
        Ok(product)
    }

    fn counts(&self) -> Result<Vec<u64>> {
        self.buckets(self.product(&self.ones[0], &self.ones[1])?)
    }

    fn buckets(&self, mut values: Vec<u64>) -> Result<Vec<u64>> {
        self.ntt.inverse(&mut values, self.control)?;
        let (low, high) = values.split_at_mut(self.round.len);
        self.field.add_each(low, &high[..self.round.len]);
        values.truncate(self.round.len);
        values.shrink_to_fit();
        Ok(values)
    }
}
