//! The integers as a ground: images modulo smooth primes, Chinese remainders and rational reconstruction.

use super::luck::random_primes;
use super::{Ground, Places};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::remainders::{combine_residues, fractions};
use crate::domain::{Field, Int, Integers, Zp, integer};
use crate::error::Result;
use crate::{limits, thresholds};

impl Ground for Integers {
    type Field = Zp;
    type Places = Remainders;

    fn places(&self, control: &Control) -> Result<Remainders> {
        let mut primes = random_primes(thresholds::FIRST_PRIMES, control);
        let field = next_prime(&mut primes, control);
        Ok(Remainders { primes, field, modulus: Int::ONE, count: 0, vectors: Vec::new() })
    }

    fn content(&self, coefficients: &[Int], control: &Control) -> Result<Int> {
        let content = integer::content(&[coefficients], control)?;
        Ok(if integer::is_negative(&coefficients[0]) { -content } else { content })
    }

    fn common_content(&self, lists: &[&[Int]], control: &Control) -> Result<Int> {
        integer::content(lists, control)
    }

    fn unit(&self, a: &Int) -> Int {
        a.signum()
    }
}

fn next_prime(primes: &mut SmoothPrimes, control: &Control) -> Zp {
    control.record(|report| report.primes += 1);
    primes.next_prime()
}

/// Vectors of integers known modulo a growing product of primes.
pub struct Remainders {
    primes: SmoothPrimes,
    field: Zp,
    modulus: Int,
    count: usize,
    /// Residues of least magnitude.
    vectors: Vec<Vec<Int>>,
}

impl Remainders {
    /// The bits of the product of the primes absorbed.
    pub fn bits(&self) -> usize {
        integer::bits(&self.modulus)
    }

    /// Whether `hint` clears the denominator of the last entry of a vector.
    fn fits(&self, index: usize, hint: &Int) -> bool {
        let scaled = |last| integer::balanced(&(last * hint), &self.modulus);
        self.vectors[index]
            .last()
            .is_none_or(|last| integer::bits(&scaled(last)) + thresholds::RECONSTRUCTION_SLACK <= self.bits())
    }
}

impl Places<Integers> for Remainders {
    fn field(&self) -> &Zp {
        &self.field
    }

    fn reduce(&self, out: &mut [u64], coefficients: &[Int]) -> bool {
        self.field.reduce_each(out, coefficients);
        true
    }

    fn absorb(&mut self, images: Vec<Vec<u64>>, control: &Control) -> Result<()> {
        limits::check("the bits of a coefficient", self.bits() as u128, limits::INTEGER_BITS.into())?;
        let field = &self.field;
        self.vectors.resize(images.len(), Vec::new());
        for (vector, image) in self.vectors.iter_mut().zip(images) {
            control.resize(vector, image.len(), Int::ZERO)?;
            combine_residues(vector, &self.modulus, field, &image, control)?;
        }
        self.modulus *= field.modulus();
        self.count += 1;
        Ok(())
    }

    fn guess(&self, index: usize, hint: &Int, control: &Control) -> Result<Option<Vec<Int>>> {
        if !thresholds::is_guess_due(self.count) {
            return Ok(None);
        }
        // A search for a denominator that fails is quadratic, and costs more than a prime does for a short input.
        if !thresholds::is_search_due(self.count) && !self.fits(index, hint) {
            return Ok(None);
        }
        let with_scale = |scale| fractions(&self.vectors[index], &self.modulus, scale, control);
        let guess = match with_scale(hint.clone())? {
            None if integer::bits(hint) > 1 => with_scale(Int::ONE)?,
            guess => guess,
        };
        Ok(guess.map(|(numerators, _)| numerators))
    }

    fn advance(&mut self, control: &Control) -> Result<bool> {
        self.field = next_prime(&mut self.primes, control);
        Ok(true)
    }
}
