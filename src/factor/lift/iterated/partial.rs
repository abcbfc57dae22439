//! A factor of which only some variables have been lifted.

use crate::control::Control;
use crate::domain::{Coefficient, Field};
use crate::factor::lift::seed::Problem;
use crate::modular::{Attempt, Unlucky};
use crate::sparse::{self, Monomials, Sparse};

/// A factor over its leading term, times that of the input. The variables not yet lifted stand at the starting point.
pub struct Partial<E> {
    /// By depth, the leading term first.
    pub monomials: Monomials,
    pub coefficients: Vec<E>,
    /// Where the terms of each depth end.
    pub ends: Vec<usize>,
    pub multiplicity: u64,
}

impl<E: Coefficient> Partial<E> {
    pub fn of_image<F: Field<Elem = E>>(
        field: &F,
        problem: &Problem<E>,
        image: &[E],
        multiplicity: u64,
    ) -> Self {
        let mut this = Self {
            monomials: Monomials::new(problem.input.poly.layout()),
            coefficients: Vec::new(),
            ends: Vec::new(),
            multiplicity,
        };
        for coefficient in image.iter().rev() {
            if !field.is_zero(coefficient) {
                this.monomials.words.extend_from_slice(problem.tagged.lead_monomial());
                this.coefficients.push(coefficient.clone());
            }
            this.ends.push(this.coefficients.len());
        }
        this
    }

    pub fn largest_slice(&self) -> usize {
        self.ends.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0)
    }

    /// The product of two factors of one multiplicity, which the depth keeps apart as one more variable.
    pub fn merge<F: Field<Elem = E>>(
        &self,
        field: &F,
        other: &Self,
        problem: &Problem<E>,
        control: &Control,
    ) -> Attempt<Self> {
        let (support, lead) = (&problem.input.support, self.monomials.exponents(0));
        let deepened = |factor: &Self| {
            let mut rows = control.with_capacity(factor.coefficients.len() * (lead.len() + 1))?;
            for term in 0..factor.coefficients.len() {
                control.tick(30 + 2 * lead.len())?;
                rows.push(factor.ends.partition_point(|&end| end <= term) as u32);
                rows.extend(
                    factor.monomials.exponents(term).iter().zip(&support.low).map(|(e, low)| e - low),
                );
            }
            Sparse::from_exponents(field, lead.len() + 1, &rows, control.copy(&factor.coefficients)?, control)
        };
        let mut product = sparse::mul(field, &deepened(self)?, &deepened(other)?, control)?;
        let (mut monomials, mut ends) = (Monomials::new(self.monomials.layout), Vec::new());
        for term in (0..product.len()).rev() {
            control.tick(30 + 4 * lead.len())?;
            let mut row = product.monomials.exponents(term);
            ends.resize(row[0] as usize, monomials.len());
            for (variable, exponent) in row[1..].iter_mut().enumerate() {
                let above = exponent.checked_sub(lead[variable] - support.low[variable]);
                *exponent = support.low[variable]
                    + above.filter(|&e| e <= support.range(variable)).ok_or(Unlucky::Point)?;
            }
            monomials.push(&row[1..], control)?;
        }
        ends.resize(self.ends.len() + other.ends.len() - 1, monomials.len());
        product.coefficients.reverse();
        Ok(Self { monomials, coefficients: product.coefficients, ends, multiplicity: self.multiplicity })
    }

    /// The factor itself, given that only the variable `last` still stands at the value `b`.
    pub fn with_last<F: Field<Elem = E>>(
        mut self,
        field: &F,
        problem: &Problem<E>,
        last: usize,
        b: &E,
        control: &Control,
    ) -> Attempt<Sparse<E>> {
        let (support, inverse) = (&problem.input.support, field.inv(b));
        let mut monomials = Monomials::new(self.monomials.layout);
        for (term, coefficient) in self.coefficients.iter_mut().enumerate() {
            control.tick(problem.weight.len() + 64 * field.cost())?;
            let depth = self.ends.partition_point(|&end| end <= term) as i64;
            let (excess, mut exponents) =
                (problem.tagged.depth.at(self.monomials.get(term)) - depth, self.monomials.exponents(term));
            let change = excess / problem.weight[last];
            let exponent = i64::from(exponents[last]) + change;
            if excess % problem.weight[last] != 0
                || exponent < support.low[last].into()
                || exponent > support.high[last].into()
            {
                return Err(Unlucky::Point.into());
            }
            exponents[last] = exponent as u32;
            monomials.push(&exponents, control)?;
            *coefficient = field
                .mul(coefficient, &field.pow(if change < 0 { b } else { &inverse }, change.unsigned_abs()));
        }
        Ok(Sparse::from_terms(field, monomials, self.coefficients, control)?)
    }
}
