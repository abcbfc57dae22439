//! One factor through one variable: its values before the step, its lifts, and its new terms.

use super::partial::Partial;
use crate::control::Control;
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::modular::{Attempt, Unlucky};
use crate::sparse::Monomials;
use crate::{dense, interp};

/// The change between powers of `x`, divided by `x^lead`, and powers of `y = x − b`, both up to `height`.
pub struct Shift<E> {
    /// Row `n` holds the coefficient of `y^n` in each power of `x`.
    pub to_series: Vec<E>,
    /// Row `n` holds the polynomial whose series is `y^n`.
    from_series: Vec<E>,
    lead: usize,
}

impl<E: Clone> Shift<E> {
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        b: &E,
        lead: usize,
        height: usize,
        control: &Control,
    ) -> Result<Self> {
        let (orders, linear) = (height + 1, [b.clone(), field.one()]);
        let mut denominator = dense::pow(field, &linear, lead as u64, control)?;
        let mut power = dense::series_inverse(field, &denominator, orders, control)?;
        control.resize(&mut power, orders, field.zero())?;
        control.resize(&mut denominator, orders, field.zero())?;
        let (mut to_series, mut from_series) =
            (control.vec(field.zero(), orders * orders)?, control.with_capacity(orders * orders)?);
        for index in 0..orders {
            control.tick(4 * orders * field.cost())?;
            to_series[index..]
                .iter_mut()
                .step_by(orders)
                .zip(&power)
                .for_each(|(entry, c)| entry.clone_from(c));
            let before = power.clone();
            field.scale(&mut power, b);
            field.add_each(&mut power[1..], &before[..height]);
            from_series.resize(from_series.len() + index, field.zero());
            from_series.extend_from_slice(&denominator[..orders - index]);
            dense::taylor_shift(field, &mut from_series[index * orders..], &field.neg(b), control)?;
        }
        Ok(Self { to_series, from_series, lead })
    }
}

/// One factor on its way through one variable.
pub struct Step<'a, E> {
    pub factor: &'a Partial<E>,
    bases: Vec<E>,
    nodes: Vec<E>,
    /// For each depth, its values before the step.
    before: Vec<E>,
    /// For each point and each column of the image, the coefficients of the powers of the variable.
    after: Vec<E>,
}

impl<'a, E: Clone> Step<'a, E> {
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        factor: &'a Partial<E>,
        bases: Vec<E>,
        nodes: Vec<E>,
        count: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut weights = control.copy(&factor.coefficients)?;
        field.mul_each(&mut weights, &bases);
        let (mut before, mut start) = (control.vec(field.zero(), factor.ends.len() * count)?, 0);
        for (values, &end) in before.chunks_mut(count).zip(&factor.ends) {
            for values in values.chunks_mut(16) {
                control.tick(16 * (end - start) * field.cost())?;
                field.power_sums(values, &mut weights[start..end], &nodes[start..end]);
            }
            start = end;
        }
        Ok(Self { factor, bases, nodes, before, after: Vec::new() })
    }

    fn degree(&self) -> usize {
        self.factor.ends.len() - 1
    }

    pub fn image(&self, index: usize, count: usize) -> Vec<E> {
        self.before[index..].iter().step_by(count).rev().cloned().collect()
    }

    /// Takes the lift of the factor's power at the next point, order by order. Returns its degree less its valuation in
    /// the variable, or None if it is no such power.
    pub fn push<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        series: &[E],
        shift: &Shift<E>,
        control: &Control,
    ) -> Result<Option<usize>> {
        let (start, multiplicity) = (self.after.len(), self.factor.multiplicity);
        let degree = self.degree() * multiplicity as usize;
        let (orders, mut column, mut low, mut high) =
            (series.len() / degree, Vec::new(), shift.lead, shift.lead);
        control.resize(&mut self.after, start + series.len(), field.zero())?;
        for (index, powers) in self.after[start..].chunks_mut(orders).enumerate() {
            control.tick(orders * orders * field.cost())?;
            column.clear();
            column.extend(series[index..].iter().step_by(degree).cloned());
            field.combine_rows(powers, &column, &shift.from_series, orders);
            if start == 0 {
                low = powers[..low].iter().position(|c| !field.is_zero(c)).unwrap_or(low);
                high = high.max(dense::trimmed(field, powers).len().saturating_sub(1));
            }
        }
        if multiplicity > 1 {
            // Kronecker's substitution makes the bivariate root of Remark 6.7 a univariate one.
            control.resize(&mut self.after, start + series.len() + shift.lead, field.zero())?;
            control.push(&mut self.after, field.one())?;
            let first = self.after[start..].iter().take_while(|c| field.is_zero(c)).count();
            let len = self.degree() * orders;
            let root = dense::root(field, &self.after[start + first..], multiplicity, control)?;
            let Some(root) = root.filter(|root| root.len() <= len + shift.lead + 1) else { return Ok(None) };
            self.after.truncate(start);
            self.after.resize(start + len + shift.lead + 1 - root.len(), field.zero());
            self.after.extend(root);
            self.after.truncate(start + len);
        }
        Ok(Some(high - low))
    }

    /// Solves each slice for every power of the variable at once.
    pub fn interpolate<F: Field<Elem = E>>(
        &self,
        field: &F,
        variable: usize,
        low: u32,
        orders: usize,
        count: usize,
        control: &Control,
    ) -> Attempt<Partial<E>> {
        let (old, degree) = (&self.factor.monomials, self.degree());
        let monomials = Monomials::from_words(old.layout, old.get(0).to_vec());
        let mut next = Partial {
            monomials,
            coefficients: vec![field.one()],
            ends: vec![1],
            multiplicity: self.factor.multiplicity,
        };
        let (mut powers, mut scales, mut sources) =
            (control.vec(field.zero(), orders)?, vec![field.one()], Vec::new());
        for (depth, ends) in (1..).zip(self.factor.ends.windows(2)) {
            let (nodes, values) = (&self.nodes[ends[0]..ends[1]], &self.after[(degree - depth) * orders..]);
            let polynomial = dense::from_roots(field, nodes, control)?;
            if nodes.len() < count {
                field.combine_rows(&mut powers, &polynomial, values, degree * orders);
                if powers.iter().any(|c| !field.is_zero(c)) {
                    return Err(Unlucky::Point.into());
                }
            }
            for (term, node) in (ends[0]..).zip(nodes) {
                control.tick((orders + 8) * nodes.len() * field.cost())?;
                // Over its value at the node, this is a row of the inverse of the Vandermonde matrix.
                sources.clear();
                sources.extend(polynomial[1..].iter().rev().scan(field.zero(), |sum, c| {
                    *sum = field.add(&field.mul(sum, node), c);
                    Some(sum.clone())
                }));
                sources.reverse();
                field.combine_rows(&mut powers, &sources, values, degree * orders);
                let (scale, mut exponents) = (
                    field.mul(&dense::evaluate(field, &sources, node), &self.bases[term]),
                    old.exponents(term),
                );
                if field.is_zero(&scale) {
                    return Err(Unlucky::Point.into());
                }
                for (power, coefficient) in powers.iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
                    exponents[variable] = low + power as u32;
                    next.monomials.push(&exponents, control)?;
                    control.push(&mut next.coefficients, coefficient.clone())?;
                    control.push(&mut scales, scale.clone())?;
                }
            }
            next.ends.push(next.coefficients.len());
        }
        interp::divide_each(field, &mut next.coefficients, scales, control)?;
        Ok(next)
    }
}
