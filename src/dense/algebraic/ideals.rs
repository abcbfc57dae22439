//! Algebraic numbers from their images at all the prime ideals over each prime.
//!
//! Those images give every coefficient modulo the prime, so no lattice is needed. The price is arithmetic in extensions.

use crate::control::Control;
use crate::dense;
use crate::dense::integer::{Primes, is_squarefree};
use crate::domain::remainders::{combine_residues, fractions};
use crate::domain::{
    Algebraic, Coefficient, Domain, Field, FiniteField, Int, NumberField, Wide, WideElement, Zp, integer,
};
use crate::error::Result;
use crate::limits;
use crate::thresholds::is_guess_due;

/// A prime ideal, which is given by an irreducible factor of the field's modulus modulo a prime.
pub struct Ideal {
    /// The residue field, whose generator is the image of `a`.
    pub field: Wide,
    base: Zp,
    factor: Vec<u64>,
}

impl Ideal {
    fn new(base: Zp, factor: Vec<u64>) -> Self {
        Self { field: Wide::extension(&base.characteristic(), &integers(&factor)), base, factor }
    }

    fn element(&self, polynomial: &[u64], control: &Control) -> Result<WideElement> {
        Ok(self.field.with_coordinates(&integers(&dense::rem(
            &self.base,
            polynomial,
            &self.factor,
            control,
        )?)))
    }

    /// The images of some numbers, unless the prime divides a denominator.
    pub fn reduce(&self, numbers: &[Algebraic], control: &Control) -> Result<Option<Vec<WideElement>>> {
        let mut images = control.with_capacity(numbers.len())?;
        for c in numbers {
            control.tick(200 + c.numerators().len() * (20 + c.bits() / 32))?;
            let Some(scale) = self.base.divide(&1, &self.base.integer(c.denominator())) else {
                return Ok(None);
            };
            let mut residues = vec![0; c.numerators().len()];
            self.base.reduce_each(&mut residues, c.numerators());
            self.base.scale(&mut residues, &scale);
            images.push(self.element(&residues, control)?);
        }
        Ok(Some(images))
    }

    /// Adds, to each row of `sums`, the polynomial in `a` that has the image here and vanishes at the other ideals.
    fn spread(
        &self,
        sums: &mut [u64],
        images: &[WideElement],
        modulus: &[u64],
        control: &Control,
    ) -> Result<()> {
        let others = dense::quotient(&self.base, modulus, &self.factor, control)?;
        let scale = self.field.inv(&self.element(&others, control)?);
        let mut residues = vec![0; self.factor.len() - 1];
        for (sum, image) in sums.chunks_exact_mut(modulus.len() - 1).zip(images) {
            control.tick(200 + self.field.cost())?;
            self.base.reduce_each(&mut residues, &self.field.coordinates(&self.field.mul(image, &scale)));
            self.base.add_each(sum, &dense::mul(&self.base, &residues, &others, control)?);
        }
        Ok(())
    }
}

fn integers(residues: &[u64]) -> Vec<Int> {
    residues.iter().map(|&c| c.into()).collect()
}

/// The images of some numbers at one ideal, and a shape that says what they stand for.
pub type Images<S> = (S, Vec<WideElement>);

/// Combines what `solve` finds at each ideal, until `check` accepts the numbers. A shape that differs from the last shows
/// that one of the two ideals was unlucky, and starts the work again. At all but finitely many, `solve` must be right.
pub fn over_ideals<S, T>(
    field: &NumberField,
    mut solve: impl FnMut(&Ideal) -> Result<Option<Images<S>>>,
    is_same: impl Fn(&S, &S) -> bool,
    mut check: impl FnMut(&S, Vec<Algebraic>) -> Result<Option<T>>,
    control: &Control,
) -> Result<T> {
    let (d, mut primes) = (field.degree(), Primes::new(usize::MAX));
    let (mut known, mut values, mut product, mut count) = (None, Vec::new(), Int::ONE, 0);
    'primes: loop {
        let (base, modulus) = primes.next_image(field.modulus(), control)?;
        control.record(|report| report.primes += 1);
        if !is_squarefree(&base, &modulus, control)? {
            continue;
        }
        let mut sums = Vec::new();
        for factor in dense::factor_squarefree(&base, &modulus, control)? {
            let ideal = Ideal::new(base, factor);
            let Some((shape, images)) = solve(&ideal)? else { continue 'primes };
            if !known.as_ref().is_some_and(|known| is_same(known, &shape)) {
                (known, values, product, count) =
                    (Some(shape), control.vec(Int::ZERO, d * images.len())?, Int::ONE, 0);
                if !sums.is_empty() {
                    continue 'primes;
                }
            }
            control.resize(&mut sums, values.len(), 0)?;
            ideal.spread(&mut sums, &images, &modulus, control)?;
        }
        combine_residues(&mut values, &product, &base, &sums, control)?;
        (product, count) = (product * base.modulus(), count + 1);
        limits::check(
            "the bits of a coefficient",
            integer::bits(&product) as u128,
            limits::INTEGER_BITS.into(),
        )?;
        if is_guess_due(count)
            && let Some(shape) = &known
            && let Some((numerators, denominator)) = fractions(&values, &product, Int::ONE, control)?
        {
            let mut numbers = control.with_capacity(numerators.len() / d)?;
            for row in numerators.chunks_exact(d) {
                control.tick(d * (200 + count * count))?;
                numbers.push(field.element(row.to_vec(), denominator.clone()));
            }
            if let Some(answer) = check(shape, numbers)? {
                return Ok(answer);
            }
        }
    }
}
