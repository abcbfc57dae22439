//! Seeds: one univariate image of an input, split into the images of its irreducible factors.
//!
//! Under a regularizing weight every factor has a monic image of positive degree. So an input has no more factors than
//! its seed, and divisors that match the seed's are irreducible. A seed may split too far (Demin and van der Hoeven,
//! Example 6.3), but by Hilbert's irreducibility theorem seldom does as its point grows more generic with each round.

use super::recover::Found;
use super::{iterated, section};
use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::primes::is_prime;
use crate::domain::{Algebraic, Domain, Field, FiniteField, Int, Integers, NumberField, integer};
use crate::error::Result;
use crate::interp::{Attempt, Evaluation, Failure, Frame, Ground, Input, Lifter, Tagged, Unlucky};
use crate::sparse::Support;

/// An input under a regularizing weight.
pub struct Problem<'a, E> {
    pub input: &'a Input<'a, E>,
    pub weight: &'a [i64],
    pub tagged: &'a Tagged<'a>,
}

pub struct Seed<E> {
    /// No coordinate is zero.
    pub point: Vec<E>,
    /// Coprime polynomials in the tagging variable, whose product is the image at `point` up to a scalar.
    pub factors: Vec<Vec<E>>,
}

/// A ground over which polynomials can be factored.
pub trait Splitting: iterated::Iterate {
    /// The irreducible factors of a canonical square-free univariate polynomial.
    fn factor_dense(&self, f: &[Self::Elem], control: &Control) -> Result<Vec<Vec<Self::Elem>>>;

    /// A seed at a random point, or None if the image there is not square-free.
    fn seed(
        &self,
        problem: &Problem<Self::Elem>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Seed<Self::Elem>>>;

    /// Lifts a seed one variable at a time.
    fn lift_iterated(
        &self,
        _problem: &Problem<Self::Elem>,
        _seed: &Seed<Self::Elem>,
        _control: &Control,
    ) -> Attempt<Found<Self::Elem>> {
        Err(crate::Error::not_applicable("iterated lifting needs a finite field").into())
    }
}

impl<F: FiniteField> Splitting for F {
    fn factor_dense(&self, f: &[F::Elem], control: &Control) -> Result<Vec<Vec<F::Elem>>> {
        dense::factor_squarefree(self, f, control)
    }

    fn seed(
        &self,
        problem: &Problem<F::Elem>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Seed<F::Elem>>> {
        section::seed(self, problem, round, control)
    }

    fn lift_iterated(
        &self,
        problem: &Problem<F::Elem>,
        seed: &Seed<F::Elem>,
        control: &Control,
    ) -> Attempt<Found<F::Elem>> {
        iterated::lift(self, problem, seed, control)
    }
}

impl Splitting for Integers {
    fn factor_dense(&self, f: &[Int], control: &Control) -> Result<Vec<Vec<Int>>> {
        dense::integer::factor_squarefree(f, control)
    }

    fn seed(&self, problem: &Problem<Int>, round: u32, control: &Control) -> Attempt<Option<Seed<Int>>> {
        let point = integer_point(&problem.input.support, round, control);
        let image = integer_image(problem.tagged, &problem.input.poly.coefficients, &point, true, control)?;
        let Some(mut image) = image else { return Ok(None) };
        let _stage = control.stage(Stage::Images);
        let content = self.content(&image, control)?;
        let content = if integer::is_negative(&content) == image.last().is_some_and(integer::is_negative) {
            content
        } else {
            -content
        };
        if !content.is_one() {
            image.iter_mut().for_each(|coefficient| *coefficient /= &content);
        }
        Ok(Some(Seed { factors: self.factor_dense(&image, control)?, point }))
    }
}

impl Splitting for NumberField {
    fn factor_dense(&self, f: &[Algebraic], control: &Control) -> Result<Vec<Vec<Algebraic>>> {
        dense::algebraic::factor_squarefree(self, f, control)
    }

    fn seed(
        &self,
        problem: &Problem<Algebraic>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Seed<Algebraic>>> {
        let (tagged, coefficients) = (problem.tagged, &problem.input.poly.coefficients);
        let integers = integer_point(&problem.input.support, round, control);
        let point: Vec<_> = integers.iter().map(|n| self.integer(n)).collect();
        let lifter = self.lifter(control)?;
        let frame = Frame::at(integers.iter().map(|n| lifter.field().integer(n)).collect());
        let modular = problem
            .input
            .evaluation::<Self>(&lifter, tagged, &frame, control)?
            .next(1, control)?
            .image(0, control)?;
        if !is_squarefree(lifter.field(), &modular, control)? {
            return Ok(None);
        }
        let mut denominator = Int::ONE;
        for coefficient in coefficients {
            denominator *= coefficient.denominator()
                / Integers.scalar_gcd(&denominator, coefficient.denominator(), control)?;
        }
        // Each coordinate is an integer polynomial. It borrows the leading coefficient 1, which alone makes depth 0.
        let mut rows = vec![Vec::new(); tagged.ecart + 1];
        for power in 0..self.degree() {
            let mut coordinate = control.with_capacity(coefficients.len())?;
            for c in coefficients {
                control.tick(self.cost() / self.degree())?;
                coordinate.push(
                    c.numerators().get(power).map_or(Int::ZERO, |n| n * (&denominator / c.denominator())),
                );
            }
            let lead = std::mem::replace(&mut coordinate[tagged.lead], Int::ONE);
            let mut image =
                integer_image(tagged, &coordinate, &integers, false, control)?.unwrap_or_default();
            image[tagged.ecart] *= lead;
            rows.iter_mut().zip(image).for_each(|(row, entry)| row.push(entry));
        }
        let _stage = control.stage(Stage::Images);
        let mut image: Vec<_> = rows.into_iter().map(|row| self.element(row, Int::ONE)).collect();
        dense::make_monic(self, &mut image);
        Ok(Some(Seed { factors: self.factor_dense(&image, control)?, point }))
    }
}

/// Whether a monic image is square-free and keeps its trailing coefficient.
pub fn is_squarefree<F: Field>(field: &F, image: &[F::Elem], control: &Control) -> Result<bool> {
    let _stage = control.stage(Stage::Images);
    Ok(!field.is_zero(&image[0])
        && dense::gcd(field, image, &dense::derivative(field, image), control)?.len() == 1)
}

/// At first the least primes, which keep the image small and share no relation. Later, ever larger random numbers.
fn integer_point(support: &Support, round: u32, control: &Control) -> Vec<Int> {
    let mut variables: Vec<usize> = support.active().collect();
    variables.sort_by_key(|&variable| std::cmp::Reverse(support.range(variable)));
    let (mut point, bound) =
        (vec![Int::ONE; support.low.len()], (variables.len() as u64) << (2 + 2 * round).min(32));
    for (variable, prime) in variables.into_iter().zip((2..).filter(|&n| is_prime(n))) {
        let magnitude = Int::from(if round == 0 { prime } else { 2 + control.random_below(bound) });
        point[variable] = if control.random() & 1 == 0 { magnitude } else { -magnitude };
    }
    point
}

/// The exact image at an integer point, from one pass for each of as many primes as a bound asks for.
/// With `squarefree_only`, None if it is not square-free modulo the first.
fn integer_image(
    tagged: &Tagged,
    coefficients: &[Int],
    point: &[Int],
    squarefree_only: bool,
    control: &Control,
) -> Attempt<Option<Vec<Int>>> {
    const FRACTION: f64 = 16.0;
    let (support, terms) = (tagged.support, tagged.terms());
    let logarithm = |n: &Int| integer::limbs(n).1.first().map_or(0.0, |&n| (n as f64).log2());
    let sizes: Vec<i64> = point.iter().map(|n| (logarithm(n) * FRACTION) as i64 + 1).collect();
    let first = support
        .monomials
        .exponents(0)
        .into_iter()
        .zip(&support.low)
        .zip(&sizes)
        .map(|((e, low), size)| i64::from(e - low) * size);
    let monomial_bits =
        (support.extent(&sizes, control)?.top.weight + first.sum::<i64>()) as usize / FRACTION as usize + 1;
    let coefficient_bits = control.map(coefficients.chunks(1 << 16), terms, |chunk, control| {
        control.tick(chunk.len()).map(|()| chunk.iter().map(integer::bits).max())
    })?;
    let bits = coefficient_bits.into_iter().flatten().max().unwrap_or(0)
        + monomial_bits
        + terms.ilog2() as usize
        + 3;
    crate::limits::check("the bits of an integer image", bits as u128, crate::limits::IMAGE_BITS.into())?;

    let mut lifter = Integers.lifter(control)?;
    loop {
        let field = *lifter.field();
        let frame = Frame::at(point.iter().map(|n| field.integer(n)).collect());
        match Evaluation::new(
            &field,
            tagged,
            &|terms, out| lifter.reduce(out, &coefficients[terms]),
            &frame,
            control,
        ) {
            Ok(mut evaluation) => {
                let mut image = evaluation.next(1, control)?.image(0, control)?;
                if squarefree_only && lifter.bits() == 1 && !is_squarefree(&field, &image, control)? {
                    return Ok(None);
                }
                field.scale(
                    &mut image,
                    &field.mul(
                        &field.integer(&coefficients[tagged.lead]),
                        &tagged.lead_at(&field, &frame.base),
                    ),
                );
                lifter.absorb(vec![image], control)?;
            }
            Err(Failure::Unlucky(Unlucky::Prime)) => control.record(|report| report.retries += 1),
            Err(failure) => return Err(failure),
        }
        if lifter.bits() > bits {
            return Ok(Some(lifter.balanced(0)));
        }
        lifter.advance(control)?;
    }
}
