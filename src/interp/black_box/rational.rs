//! A black box over the rationals: terms from the first prime, then Chinese remainders and rational reconstruction.

use super::oracle::Oracle;
use super::{BlackBox, BoxBounds, persist, terms};
use crate::control::{Control, Stage};
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::primes::{SmoothPrimes, is_prime};
use crate::domain::remainders::combine_residues;
use crate::domain::{Domain, Int, Integers, Zp};
use crate::error::{Error, Result};
use crate::modular::{Attempt, Failure, Unlucky};
use crate::sparse::{self, Monomials, Sparse};
use crate::{interp, limits, thresholds};

/// Unused bits of the modulus from which a residue is taken for an integer without looking for a smaller fraction.
const INTEGER_SLACK: usize = 40;

/// A black box over the rationals, as a numerator and a positive denominator.
pub fn interpolate_rational(
    black_box: &mut BlackBox,
    bounds: &BoxBounds,
    control: &Control,
) -> Result<(Sparse<Int>, Int)> {
    let (_stage, oracle) = (control.stage(Stage::Interpolate), &mut Oracle::new(black_box, bounds));
    let mut primes = SmoothPrimes::from_index(control.random_below(thresholds::FIRST_PRIMES) as usize);
    let mut known = Residues { poly: Sparse::zero(bounds.nvars), modulus: Int::ONE, hardest: 0 };
    let (cap, mut searches) = (bounds.coefficient_bits.min(limits::INTEGER_BITS), 0);
    let too_long = || {
        Error::too_large(format!(
            "a coefficient of the black box has more bits than the limit of {cap}, or it is no polynomial"
        ))
    };
    for count in 1usize.. {
        let (field, image) = persist(thresholds::AMPLE_FIELD, bounds, control, &mut |doubts| {
            control.record(|report| report.primes += 1);
            let field = primes.next_prime();
            if count > 1 {
                match terms::on_support(oracle, &field, &known.poly.monomials, control) {
                    // Every earlier prime divides a coefficient.
                    Err(Failure::Unlucky(Unlucky::Point)) => searches += 1,
                    image => return Ok((field, image?)),
                }
            }
            if searches > thresholds::BOX_SEARCHES {
                return Err(Error::too_large(
                    "the terms of the black box change from prime to prime: it is no polynomial",
                )
                .into());
            }
            Ok((field, terms::find(oracle, &field, doubts, control)?))
        })?;
        known.absorb(&field, &image, control)?;
        limits::check("the terms of the black box", known.poly.len() as u128, bounds.terms.into())?;

        let last = bits(&known.modulus) as u64 > 2 * cap + 2 * INTEGER_SLACK as u64;
        if last || thresholds::is_guess_due(count) {
            let found =
                persist(thresholds::AMPLE_FIELD, bounds, control, &mut |_| known.answer(oracle, control))?;
            if let Some(fractions) = found {
                if fractions.iter().flatten().any(|n| bits(n) as u64 > cap) {
                    break;
                }
                return over_one_denominator(&known.poly.monomials, fractions, control);
            }
        }
        if last {
            break;
        }
    }
    Err(too_long())
}

/// A numerator and a denominator.
type Ratio = [Int; 2];

/// The polynomial modulo the primes so far, in residues of least magnitude.
struct Residues {
    poly: Sparse<Int>,
    modulus: Int,
    /// The last term that was no fraction yet, which the next guess tries first.
    hardest: usize,
}

impl Residues {
    fn absorb(&mut self, field: &Zp, image: &Sparse<u64>, control: &Control) -> Result<()> {
        let old = residues(field, self.poly.coefficients.iter(), control)?;
        let old = Sparse::with_coefficients(field, &self.poly.monomials, old, control)?;
        let Sparse { monomials, coefficients: errors } = sparse::sub(field, image, &old, control)?;
        let mut coefficients = control.vec(Int::ZERO, errors.len())?;
        combine_residues(&mut coefficients, &self.modulus, field, &errors, control)?;
        self.poly = sparse::add(&Integers, &self.poly, &Sparse { monomials, coefficients }, control)?;
        self.modulus *= field.modulus();
        Ok(())
    }

    /// The residues as integers, or else as the smallest fractions, if the box agrees.
    fn answer(&mut self, oracle: &mut Oracle, control: &Control) -> Attempt<Option<Vec<Ratio>>> {
        let mut fractions = control.with_capacity(self.poly.len())?;
        for residue in &self.poly.coefficients {
            control.tick(product_cost(64, bits(residue)))?;
            fractions.push([residue.clone(), Int::ONE]);
        }
        if self.agrees(oracle, &fractions, control)? {
            return Ok(Some(fractions));
        }
        let (first, mut changed) = (self.hardest.min(fractions.len()), false);
        for term in (first..fractions.len()).chain(0..first) {
            let residue = &self.poly.coefficients[term];
            if bits(residue) + thresholds::reconstruction_slack(INTEGER_SLACK, bits(&self.modulus))
                > bits(&self.modulus)
            {
                let slack = thresholds::RECONSTRUCTION_SLACK;
                let Some((top, bottom)) =
                    integer::rational_reconstruction(residue, &self.modulus, slack, control)?
                else {
                    self.hardest = term;
                    return Ok(None);
                };
                changed |= !bottom.is_one();
                fractions[term] = [top, bottom];
            }
        }
        Ok((changed && self.agrees(oracle, &fractions, control)?).then_some(fractions))
    }

    /// Compares at two random points, each modulo a random prime of 62 bits.
    fn agrees(&self, oracle: &mut Oracle, fractions: &[Ratio], control: &Control) -> Attempt<bool> {
        for _ in 0..2 {
            let candidates = std::iter::repeat_with(|| control.random() >> 2 | 1 << 61 | 1);
            let field = &Zp::new(candidates.into_iter().find(|&n| is_prime(n)).ok_or(Unlucky::Prime)?);
            let mut values = residues(field, fractions.iter().map(|[numerator, _]| numerator), control)?;
            let denominators =
                residues(field, fractions.iter().map(|[_, denominator]| denominator), control)?;
            if !interp::divide_each(field, &mut values, denominators, control)? {
                return Err(Unlucky::Prime.into());
            }
            let image = Sparse::with_coefficients(field, &self.poly.monomials, values, control)?;
            if !oracle.agrees(field, &image, 1, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn residues<'a>(
    field: &Zp,
    integers: impl ExactSizeIterator<Item = &'a Int>,
    control: &Control,
) -> Result<Vec<u64>> {
    let mut residues = control.with_capacity(integers.len())?;
    for n in integers {
        control.tick(product_cost(64, bits(n)))?;
        residues.push(field.integer(n));
    }
    Ok(residues)
}

fn over_one_denominator(
    support: &Monomials,
    fractions: Vec<Ratio>,
    control: &Control,
) -> Result<(Sparse<Int>, Int)> {
    let (mut common, mut numerators) = (Int::ONE, control.with_capacity(fractions.len())?);
    for [_, denominator] in fractions.iter().filter(|[_, denominator]| !denominator.is_one()) {
        control.tick(8 * product_cost(bits(&common), bits(denominator)))?;
        common *= denominator / integer::gcd(&common, denominator);
        let cleared = bits(&common) as u128 * fractions.len() as u128;
        limits::check("the bits of the terms over one denominator", cleared, limits::CLEARED_BITS.into())?;
    }
    for [numerator, denominator] in fractions {
        control.tick(2 * product_cost(bits(&common), bits(&numerator) + bits(&denominator)))?;
        numerators.push(numerator * (&common / denominator));
    }
    Ok((Sparse::with_coefficients(&Integers, support, numerators, control)?, common))
}
