//! How each domain finds a seed: by an exact image in characteristic 0, and by a bivariate section over a finite field.

use super::section;
use super::seed::{Problem, Seed};
use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::primes::is_prime;
use crate::domain::{Algebraic, Domain, FiniteField, Int, Integers, NumberField, integer};
use crate::factor::image::is_squarefree;
use crate::interp;
use crate::modular::{Attempt, Ground, Places, Unlucky};
use crate::sort;

pub trait Seeding: Ground {
    /// A seed at a random point, or None if the image there is not square-free.
    fn seed(
        &self,
        problem: &Problem<Self::Elem>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Seed<Self::Elem>>>;
}

impl<F: FiniteField> Seeding for F {
    fn seed(
        &self,
        problem: &Problem<F::Elem>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Seed<F::Elem>>> {
        section::seed(self, problem, round, control)
    }
}

impl Seeding for Integers {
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
        Ok(Some(Seed { factors: dense::integer::factor_squarefree(&image, control)?, point }))
    }
}

impl Seeding for NumberField {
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
        let image: Vec<_> = rows.into_iter().map(|row| self.element(row, Int::ONE)).collect();
        Ok(Some(Seed { factors: dense::algebraic::factor_squarefree(self, &image, control)?, point }))
    }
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
