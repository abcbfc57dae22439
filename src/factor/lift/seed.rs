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
use crate::domain::{Algebraic, Domain, Field, FiniteField, Int, Integers, NumberField, integer, price};
use crate::error::Result;
use crate::factor::bivariate;
use crate::interp::{self, Tagged};
use crate::modular::{Attempt, Ground, Input, Places, Unlucky};
use crate::sort;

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

    /// The factors of an input in two variables, if the domain has a dense way to them.
    fn factor_bivariate(
        &self,
        _input: &Input<Self::Elem>,
        _variables: [usize; 2],
        _control: &Control,
    ) -> Attempt<Option<Found<Self::Elem>>> {
        Ok(None)
    }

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

    fn factor_bivariate(
        &self,
        input: &Input<F::Elem>,
        variables: [usize; 2],
        control: &Control,
    ) -> Attempt<Option<Found<F::Elem>>> {
        bivariate::factor(self, input, variables, control)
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
        let point = integer_point(problem, round, control);
        let mut image =
            interp::integer_image(problem.tagged, &problem.input.poly.coefficients, &point, control)?;
        let field = *self.places(control)?.field();
        let modular = dense::integer::reduce(&field, &image, control)?;
        if modular.len() < image.len() {
            return Err(Unlucky::Prime.into());
        }
        if !is_squarefree(&field, &modular, control)? {
            return Ok(None);
        }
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
        let integers = integer_point(problem, round, control);
        let point: Vec<_> = integers.iter().map(|n| self.integer(n)).collect();
        let places = self.places(control)?;
        let reduced: Vec<_> = integers.iter().map(|n| places.field().integer(n)).collect();
        let modular = problem.input.image::<Self>(&places, tagged, &reduced, control)?;
        if !is_squarefree(places.field(), &modular, control)? {
            return Ok(None);
        }
        let mut denominator = Int::ONE;
        for coefficient in coefficients {
            denominator *= coefficient.denominator()
                / Integers.scalar_gcd(&denominator, coefficient.denominator(), control)?;
        }
        // Each coordinate is an integer polynomial.
        let mut rows = vec![Vec::new(); tagged.ecart + 1];
        for power in 0..self.degree() {
            let mut coordinate = control.with_capacity(coefficients.len())?;
            for c in coefficients {
                control.tick(self.cost() / self.degree())?;
                coordinate.push(
                    c.numerators().get(power).map_or(Int::ZERO, |n| n * (&denominator / c.denominator())),
                );
            }
            let image = interp::integer_image(tagged, &coordinate, &integers, control)?;
            rows.iter_mut().zip(image).for_each(|(row, entry)| row.push(entry));
        }
        let _stage = control.stage(Stage::Images);
        let mut image: Vec<_> = rows.into_iter().map(|row| self.element(row, Int::ONE)).collect();
        let inverse = price::inverse(self, &image[tagged.ecart], control)?.expect("the lead is not zero");
        for coefficient in &mut image {
            *coefficient = price::product(self, coefficient, &inverse, control)?;
        }
        Ok(Some(Seed { factors: self.factor_dense(&image, control)?, point }))
    }
}

/// Whether an image is square-free and keeps its trailing coefficient.
pub fn is_squarefree<F: Field>(field: &F, image: &[F::Elem], control: &Control) -> Result<bool> {
    let _stage = control.stage(Stage::Images);
    Ok(!field.is_zero(&image[0])
        && dense::gcd(field, image, &dense::differentiate(field, image, control)?, control)?.len() == 1)
}

/// At first the least primes, which keep the image small and share no relation. Later, ever larger random numbers.
fn integer_point<E>(problem: &Problem<E>, round: u32, control: &Control) -> Vec<Int> {
    let support = &problem.input.support;
    let mut variables: Vec<usize> = support.active().collect();
    sort::by_key(&mut variables, |&variable| std::cmp::Reverse(support.range(variable)));
    // A variable of weight 1 is the tagging variable but for a scale, so it may as well stand at 1.
    if let (0, Some(free)) =
        (round, variables.iter().position(|&variable| problem.weight[variable].abs() == 1))
    {
        variables.remove(free);
    }
    let (mut point, bound) =
        (vec![Int::ONE; support.low.len()], (variables.len() as u64) << (2 + 2 * round).min(32));
    for (variable, prime) in variables.into_iter().zip((2..).filter(|&n| is_prime(n))) {
        let magnitude = Int::from(if round == 0 { prime } else { 2 + control.random_below(bound) });
        point[variable] = if control.random() & 1 == 0 { magnitude } else { -magnitude };
    }
    point
}
