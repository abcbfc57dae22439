//! From factors modulo `p` to factors over the integers (Demin and van der Hoeven, Remark 6.10).
//!
//! The supports are known. Each round evaluates modulo the square of the last modulus, at one point for each term of the
//! largest slice, takes a step of Newton's iteration on each univariate factor, and interpolates the corrections.
//!
//! The integers modulo a power of `p` are a `Wide`, whose arithmetic needs only an odd modulus and units to invert.

use crate::control::{Control, Stage};
use crate::domain::{Domain, Field, FiniteField, Int, Integers, Wide, WideElement, Zp, integer};
use crate::error::Result;
use crate::factor::lift::seed::Problem;
use crate::factor::piece::Piece;
use crate::interp::{Evaluation, Frame, Tagged, Vandermonde};
use crate::modular::{self, Attempt, Ground, Unlucky};
use crate::sparse::{Sparse, Support};
use crate::{dense, limits, thresholds};

/// A factor over its leading term under the weight.
struct Approximation<'a> {
    tagged: Tagged<'a>,
    multiplicity: u64,
    /// The terms at each depth.
    slices: Vec<Vec<usize>>,
    residues: Vec<Int>,
}

/// Lifts until `check` accepts the canonical candidates.
pub fn lift<T>(
    field: &Zp,
    problem: &Problem<Int>,
    powers: &[Piece<u64>],
    check: &dyn Fn(Vec<Sparse<Int>>) -> Result<Option<T>>,
    control: &Control,
) -> Attempt<T> {
    let supports = powers.iter().map(|image| Support::new(&image.base.monomials, control));
    let (supports, mut factors) = (supports.collect::<Result<Vec<_>>>()?, Vec::new());
    for (support, Piece { base: image, multiplicity, .. }) in supports.iter().zip(powers) {
        let tagged =
            Tagged::new(support, problem.weight, &support.extent(problem.weight, control)?, control)?;
        let (mut slices, mut residues) = (control.vec(Vec::new(), tagged.ecart + 1)?, Vec::new());
        let scale = field.inv(&image.coefficients[tagged.lead]);
        for (term, (monomial, coefficient)) in image.monomials.iter().zip(&image.coefficients).enumerate() {
            control.tick(20 + image.nvars())?;
            control.push(&mut slices[tagged.depth.at(monomial) as usize], term)?;
            control.push(&mut residues, field.mul(coefficient, &scale).into())?;
        }
        factors.push(Approximation { tagged, multiplicity: *multiplicity, slices, residues });
    }
    let coefficients = &problem.input.poly.coefficients;
    let lead = &coefficients[problem.tagged.lead] / Integers.content(coefficients, control)?;
    let (mut modulus, mut rings, mut refusals) = (Int::from(field.modulus()), Vec::new(), 0);
    loop {
        let candidates = factors.iter().map(|factor| factor.candidate(&lead, &modulus, control));
        if let Some(candidates) = candidates.collect::<Result<Option<_>>>()? {
            if let Some(answer) = check(candidates)? {
                return Ok(answer);
            }
            // Past the first digit, small coefficients are no accident, so the terms are wrong.
            refusals += 1;
            if refusals > 1 {
                return Err(Unlucky::Point.into());
            }
        }
        modular::check_places(&Integers, 1 << rings.len(), [problem.input], control)?;
        let bits = 2 * integer::bits(&modulus);
        limits::check("the bits of a p-adic coefficient", bits as u128, limits::IMAGE_BITS.into())?;
        control.tick(integer::product_cost(bits, bits))?;
        modulus = &modulus * &modulus;
        let ring = Wide::prime(&modulus);
        refine(field, &rings, &ring, problem, &mut factors, control)?;
        rings.push(ring);
    }
}

impl Approximation<'_> {
    /// The leading coefficient of the input is a multiple of every denominator, so no reconstruction is needed.
    fn candidate(&self, lead: &Int, modulus: &Int, control: &Control) -> Result<Option<Sparse<Int>>> {
        let (bits, mut coefficients) = (integer::bits(modulus), control.with_capacity(self.residues.len())?);
        if integer::bits(lead) >= bits {
            return Ok(None);
        }
        for residue in &self.residues {
            control.tick(3 * integer::product_cost(bits, bits))?;
            let coefficient = integer::balanced(&(residue * lead), modulus);
            if integer::bits(&coefficient) + thresholds::RECONSTRUCTION_SLACK > bits {
                return Ok(None);
            }
            coefficients.push(coefficient);
        }
        let candidate =
            Sparse::with_coefficients(&Integers, self.tagged.support.monomials, coefficients, control)?;
        Ok(Some(modular::canonical(&Integers, candidate, control)?))
    }
}

/// Doubles the precision of the factors to that of `ring`. The `earlier` rings have 2, 4, 8, … digits.
fn refine(
    field: &Zp,
    earlier: &[Wide],
    ring: &Wide,
    problem: &Problem<Int>,
    factors: &mut [Approximation],
    control: &Control,
) -> Attempt<()> {
    let frame = Frame::geometric(ring, problem.weight.len(), control);
    let evaluate = |tagged, coefficients: &[Int]| {
        let reduce = |terms: std::ops::Range<usize>, out: &mut [WideElement]| {
            ring.reduce_each(out, &coefficients[terms]);
            true
        };
        Evaluation::new(ring, tagged, &reduce, &frame, control)
    };
    let points = |factor: &Approximation| 1 + factor.slices.iter().map(Vec::len).max().unwrap_or(0);
    let count = factors.iter().map(points).max().unwrap_or(0);
    let images = evaluate(problem.tagged, &problem.input.poly.coefficients)?.next(count, control)?;
    control.record(|report| {
        (report.points, report.lifts) = (report.points + count as u64, report.lifts + count as u64)
    });
    for factor in factors {
        let (count, degree) = (points(factor), factor.tagged.ecart);
        let mut evaluation = evaluate(&factor.tagged, &factor.residues)?;
        let (own, _stage) = (evaluation.next(count, control)?, control.stage(Stage::Lift));
        let mut corrections = control.vec(ring.zero(), degree * count)?;
        for point in 0..count {
            // A factor of multiplicity ν is a simple factor of the derivative of order ν − 1.
            let mut image = images.image(point, control)?;
            for _ in 1..factor.multiplicity {
                image = dense::differentiate(ring, &image, control)?;
            }
            let correction = newton_step(field, earlier, ring, &image, &own.image(point, control)?, control)?;
            corrections[point..].iter_mut().step_by(count).zip(correction).for_each(|(entry, c)| *entry = c);
        }
        let _stage = control.stage(Stage::Interpolate);
        let (bases, nodes) = evaluation.bases_and_nodes(factor.tagged.support.monomials, control)?;
        for (terms, values) in factor.slices[1..].iter().zip(corrections.chunks(count).rev()) {
            let [bases, nodes] =
                [&bases, &nodes].map(|all| terms.iter().map(|&t| all[t].clone()).collect::<Vec<_>>());
            let solution = Vandermonde::new(ring, &nodes, &bases, control)?.solve(ring, values, control)?;
            for (&term, correction) in terms.iter().zip(solution) {
                control.tick(4 * ring.cost())?;
                factor.residues[term] += ring.coordinates(&correction).swap_remove(0);
            }
        }
    }
    Ok(())
}

/// What the monic `factor` of `f` lacks: the remainder of `f` over the quotient, modulo the factor.
fn newton_step(
    field: &Zp,
    earlier: &[Wide],
    ring: &Wide,
    f: &[WideElement],
    factor: &[WideElement],
    control: &Control,
) -> Attempt<Vec<WideElement>> {
    let (quotient, remainder) = dense::div_rem(ring, f, factor, control)?;
    let [cofactor, modulus] =
        [&dense::rem(ring, &quotient, factor, control)?[..], factor].map(|a| integers(ring, a));
    let [a, m] = [&cofactor, &modulus].map(|a| residues(field, a, control));
    let inverse = dense::inverse_mod(field, &a?, &m?, control)?.ok_or(Unlucky::Point)?;
    // The remainder vanishes to half the precision, so the inverse needs only the other half.
    let mut inverse: Vec<Int> = inverse.into_iter().map(Int::from).collect();
    for ring in earlier {
        let [s, a, m] = [&inverse, &cofactor, &modulus].map(|a| residues(ring, a, control));
        let (s, m) = (s?, m?);
        let times = |a: &[_], b: &[_]| dense::rem(ring, &dense::mul(ring, a, b, control)?, &m, control);
        inverse = integers(ring, &times(&s, &dense::sub(ring, &[ring.small(2)], &times(&s, &a?)?))?);
    }
    Ok(dense::rem(
        ring,
        &dense::mul(ring, &remainder, &residues(ring, &inverse, control)?, control)?,
        factor,
        control,
    )?)
}

fn integers(ring: &Wide, a: &[WideElement]) -> Vec<Int> {
    a.iter().map(|c| ring.coordinates(c).swap_remove(0)).collect()
}

fn residues<F: Field>(ring: &F, a: &[Int], control: &Control) -> Result<Vec<F::Elem>> {
    let mut residues = control.with_capacity(a.len())?;
    for c in a {
        control.tick(3 * integer::product_cost(integer::bits(c), integer::bits(c)))?;
        residues.push(ring.integer(c));
    }
    dense::trim(ring, &mut residues);
    Ok(residues)
}
