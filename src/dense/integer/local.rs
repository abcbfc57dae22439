//! The choice of a prime, and the factors modulo it.

use crate::control::Control;
use crate::dense;
use crate::domain::primes::is_prime;
use crate::domain::{Domain, Int, Zp, integer};
use crate::error::Result;
use crate::thresholds::{PRIME_SEARCH_SHARE, SHORT_PRIME_BITS, TRANSFORM_DEGREE};

/// For each length `b`, the least `c` for which `2^b + c` is prime. Powers by these take few products beside squares.
const FIRST_PRIMES: [(usize, u64); 6] = [(18, 3), (25, 35), (31, 11), (37, 9), (43, 29), (49, 69)];

/// Successive primes below 2^50.
pub struct Primes {
    next: u64,
    is_known_prime: bool,
}

impl Primes {
    /// Starts above `2^bits`, or above 2^49 if that is less.
    pub fn new(bits: usize) -> Self {
        let (length, offset) =
            FIRST_PRIMES.into_iter().find(|first| first.0 >= bits).unwrap_or(FIRST_PRIMES[5]);
        Self { next: (1 << length) + offset, is_known_prime: true }
    }

    pub fn next_prime(&mut self, control: &Control) -> Result<Zp> {
        loop {
            let candidate = self.next;
            self.next += 2;
            control.tick(200)?;
            if std::mem::take(&mut self.is_known_prime) || is_prime(candidate) {
                return Ok(Zp::new(candidate));
            }
        }
    }

    /// The next prime that divides neither the leading coefficient of `f` nor a constant other than 0, and the monic
    /// image.
    pub fn next_image(&mut self, f: &[Int], control: &Control) -> Result<(Zp, Vec<u64>)> {
        loop {
            let field = self.next_prime(control)?;
            let mut image = reduce(&field, f, control)?;
            if image.len() == f.len() && (image[0] != 0 || f[0].is_zero()) {
                dense::make_monic(&field, &mut image);
                return Ok((field, image));
            }
        }
    }
}

/// The image of `f`, trimmed.
pub fn reduce(field: &Zp, f: &[Int], control: &Control) -> Result<Vec<u64>> {
    let mut image = control.with_capacity(f.len())?;
    for c in f {
        control.tick(5 + integer::bits(c) / 32)?;
        image.push(field.integer(c));
    }
    dense::trim(field, &mut image);
    Ok(image)
}

pub fn is_squarefree(field: &Zp, image: &[u64], control: &Control) -> Result<bool> {
    Ok(dense::gcd(field, image, &dense::differentiate(field, image, control)?, control)?.len() == 1)
}

/// The degrees that a factor may have, given the images seen so far.
pub struct Degrees {
    possible: Vec<bool>,
}

impl Degrees {
    pub fn new(degree: usize, control: &Control) -> Result<Self> {
        Ok(Self { possible: control.vec(true, degree / 2 + 1)? })
    }

    /// Keeps the sums of subsets of `degrees`. Returns how many degrees of a smaller proper factor are left.
    pub fn restrict(&mut self, degrees: impl Iterator<Item = usize>, control: &Control) -> Result<usize> {
        let mut sums = control.vec(false, self.possible.len())?;
        sums[0] = true;
        for degree in degrees {
            control.tick(sums.len())?;
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        self.possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        Ok(self.possible[1..].iter().filter(|&&possible| possible).count())
    }

    /// The greatest degree that the smaller of two factors may have.
    pub fn greatest(&self) -> usize {
        self.possible.iter().rposition(|&possible| possible).unwrap_or(0)
    }
}

/// The distinct monic irreducible factors of an image.
pub(super) struct Local {
    pub field: Zp,
    pub factors: Vec<Vec<u64>>,
}

impl Local {
    /// Factors `f`, to be lifted to about `bits`, or gives `None` if it proves `f` irreducible. Further primes are
    /// tried only while they are cheap beside the lifting and the lattice that they might spare.
    pub fn choose(f: &[Int], bits: usize, control: &Control) -> Result<Option<Self>> {
        let n = f.len() - 1;
        // From a degree of some hundreds on, a product modulo a short prime takes a third of the transforms.
        let is_short = bits <= SHORT_PRIME_BITS || n >= TRANSFORM_DEGREE && bits <= 16 * n;
        let mut primes = Primes::new(if is_short { 0 } else { bits });
        let mut best = Self::next(f, &mut primes, control)?;
        let mut degrees = None;
        let prime_cost = 3000 + 40 * n * n + n * n * n / 16;
        for tried in 1.. {
            if best.factors.len() == 1 {
                return Ok(None);
            }
            let lifting = (n * (bits / 49 + 1)).saturating_pow(2) / 8;
            let lattice = best.factors.len().saturating_pow(4) / 4;
            if tried >= 8 || tried * prime_cost > lifting.saturating_add(lattice) / PRIME_SEARCH_SHARE {
                break;
            }
            let possible = match &mut degrees {
                Some(possible) => possible,
                None => degrees.insert(Degrees::new(n, control)?),
            };
            let other = Self::next(f, &mut primes, control)?;
            for local in [&best, &other] {
                if possible.restrict(local.factors.iter().map(|factor| factor.len() - 1), control)? == 0 {
                    return Ok(None);
                }
            }
            match other.factors.len().cmp(&best.factors.len()) {
                std::cmp::Ordering::Less => best = other,
                // A count that does not vary with the prime is that of a Galois group with few kinds of element.
                std::cmp::Ordering::Equal if lattice > lifting && tried > 1 => break,
                _ => {}
            }
        }
        Ok(Some(best))
    }

    fn next(f: &[Int], primes: &mut Primes, control: &Control) -> Result<Self> {
        loop {
            let (field, image) = primes.next_image(f, control)?;
            if is_squarefree(&field, &image, control)? {
                return Ok(Self { field, factors: dense::factor_squarefree(&field, &image, control)? });
            }
        }
    }
}
