//! Lifting with each factor's series kept as its values at `e` points.
//!
//! Values are divided by those at `ε = 0`, so every series begins with 1. An order of the product is then the sum of
//! that order of the factors and of cross terms from lower orders, and one convolution yields the cross terms of all
//! partial products `f₀⋯fᵢ · fᵢ₊₁` at once.

use std::collections::HashSet;

use crate::control::Control;
use crate::dense::arithmetic::{add_into, add_shifted, derivative, evaluate};
use crate::dense::euclid::scaled_inverse_mod;
use crate::dense::matrix::{combine, convolve_rows};
use crate::dense::multiply::mul;
use crate::dense::points::{evaluate_many, from_roots};
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::thresholds::PRODUCTS_A_NANOSECOND;

pub struct Values<E> {
    degrees: Vec<usize>,
    /// `e + 1` rows: the powers of the points.
    powers: Vec<E>,
    /// `e` rows: the Lagrange polynomials of the points.
    lagrange: Vec<E>,
    /// `e` rows: the numerators of the partial fractions of `t^j` over the factors.
    fractions: Vec<E>,
    /// The values of the product at `ε = 0`.
    product: Vec<E>,
    /// The inverses of the values of each factor at `ε = 0`.
    inverses: Vec<E>,
    /// For each order from 1 on, the values of `f₀, f₀f₁, …, f₀⋯fᵣ₋₂`.
    prefixes: Vec<E>,
    /// For each order from 1 on, the values of `f₁, …, fᵣ₋₁`.
    factors: Vec<E>,
    /// The cross terms of the latest order.
    cross: Vec<E>,
    /// Two rows.
    scratch: Vec<E>,
}

impl<E> Default for Values<E> {
    fn default() -> Self {
        let [powers, lagrange, fractions, product, inverses, prefixes, factors, cross, scratch] =
            Default::default();
        let degrees = Vec::new();
        Self { degrees, powers, lagrange, fractions, product, inverses, prefixes, factors, cross, scratch }
    }
}

impl<E: Clone + Eq + std::hash::Hash + Send + Sync> Values<E> {
    pub fn degree(&self) -> usize {
        self.product.len()
    }

    /// Returns whether the factors are pairwise coprime. The field has at least `3e` elements.
    pub fn restart<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        factors: &[&[E]],
        control: &Control,
    ) -> Result<bool> {
        self.degrees.clear();
        self.degrees.extend(factors.iter().map(|factor| factor.len() - 1));
        let e = self.degrees.iter().sum();
        let [numerator, product] = sum_of_reciprocals(field, factors, control)?;
        let (mut numerators, mut constants) = (Vec::with_capacity(factors.len()), Vec::new());
        for factor in factors {
            // Modulo a factor, the numerator is the product of the others.
            let Some((inverse, constant)) = scaled_inverse_mod(field, &numerator, factor, control)? else {
                return Ok(false);
            };
            numerators.push(inverse);
            constants.push(constant);
        }
        control.resize(&mut self.scratch, 2 * e, field.zero())?;
        control.resize(&mut self.product, e, field.zero())?;
        if self.powers.is_empty() {
            self.choose_points(field, None, control)?;
        }
        combine(field, &mut self.product, &product, &self.powers, e, control)?;
        if self.product.iter().any(|value| field.is_zero(value)) {
            self.choose_points(field, Some(&product), control)?;
            combine(field, &mut self.product, &product, &self.powers, e, control)?;
        }
        constants.extend_from_slice(&self.product);
        field.invert_each(&mut constants);
        numerators.iter_mut().zip(&constants).for_each(|(numerator, c)| field.scale(numerator, c));
        self.set_inverses(field, factors, &constants[factors.len()..], control)?;
        self.set_fractions(field, factors, &numerators, control)?;
        self.prefixes.clear();
        self.factors.clear();
        self.cross.clear();
        control.resize(&mut self.cross, (factors.len() - 1) * e, field.zero())?;
        Ok(true)
    }

    /// Draws distinct points, none of them a root of `avoid`, and builds their matrices.
    fn choose_points<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        avoid: Option<&[E]>,
        control: &Control,
    ) -> Result<()> {
        let e = self.degree();
        let (mut points, mut seen) = (Vec::with_capacity(e), HashSet::with_capacity(e));
        while points.len() < e {
            control.tick(e * field.cost())?;
            let point = field.random(control);
            if seen.insert(point.clone()) && avoid.is_none_or(|a| !field.is_zero(&evaluate(field, a, &point)))
            {
                points.push(point);
            }
        }
        let master = from_roots(field, &points, control)?;
        let mut weights = evaluate_many(field, &derivative(field, &master), &points, control)?;
        field.invert_each(&mut weights);
        let mut column = weights.clone();
        self.powers = control.with_capacity((e + 1) * e)?;
        self.powers.resize(e, field.one());
        control.resize(&mut self.lagrange, e * e, field.zero())?;
        for j in (0..e).rev() {
            control.tick(4 * e * field.cost())?;
            let start = self.powers.len();
            self.powers.extend_from_within(start - e..);
            field.mul_each(&mut self.powers[start..], &points);
            self.lagrange.chunks_exact_mut(e).zip(&column).for_each(|(row, c)| row[j].clone_from(c));
            field.mul_each(&mut column, &points);
            field.add_scaled(&mut column, &master[j], &weights);
        }
        Ok(())
    }

    /// Each inverse is that of the product, times the values of the factors before and after.
    fn set_inverses<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        factors: &[&[E]],
        of_product: &[E],
        control: &Control,
    ) -> Result<()> {
        let e = self.degree();
        let (values, running) = (&mut self.factors, &mut self.scratch[..e]);
        control.resize(values, factors.len() * e, field.zero())?;
        control.resize(&mut self.inverses, factors.len() * e, field.zero())?;
        running.clone_from_slice(of_product);
        for ((values, inverses), factor) in values.chunks_mut(e).zip(self.inverses.chunks_mut(e)).zip(factors)
        {
            combine(field, values, factor, &self.powers, e, control)?;
            inverses.clone_from_slice(running);
            field.mul_each(running, values);
        }
        running.clone_from_slice(&values[values.len() - e..]);
        for (values, inverses) in values.chunks(e).zip(self.inverses.chunks_mut(e)).rev().skip(1) {
            control.tick(e * field.cost())?;
            field.mul_each(inverses, running);
            field.mul_each(running, values);
        }
        Ok(())
    }

    /// Each row is `t` times the one before, modulo all factors at once.
    fn set_fractions<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        factors: &[&[E]],
        first: &[Vec<E>],
        control: &Control,
    ) -> Result<()> {
        let e = self.degree();
        control.resize(&mut self.fractions, e * e, field.zero())?;
        let (lows, carried) = self.scratch.split_at_mut(e);
        let mut start = 0;
        self.fractions[..e].fill(field.zero());
        for ((factor, numerator), degree) in factors.iter().zip(first).zip(&self.degrees) {
            lows[start..][..*degree].clone_from_slice(&factor[..*degree]);
            self.fractions[start..][..numerator.len()].clone_from_slice(numerator);
            start += degree;
        }
        for j in 1..e {
            control.tick(2 * e * field.cost())?;
            let (previous, row) = self.fractions[(j - 1) * e..][..2 * e].split_at_mut(e);
            row[1..].clone_from_slice(&previous[..e - 1]);
            let mut start = 0;
            for degree in &self.degrees {
                row[start] = field.zero();
                carried[start..][..*degree].fill(previous[start + degree - 1].clone());
                start += degree;
            }
            field.mul_each(carried, lows);
            field.sub_each(row, carried);
        }
        Ok(())
    }

    /// Turns `row` from an order of the product into that of the factors. `previous` is the order before, if not 0.
    pub fn step<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        previous: Option<&[E]>,
        row: &mut [E],
        control: &Control,
    ) -> Result<()> {
        let e = self.degree();
        if let Some(previous) = previous {
            self.record(field, previous, control)?;
            convolve_rows(field, &mut self.cross, &self.prefixes, &self.factors, control)?;
            let (sum, known) = self.scratch.split_at_mut(e);
            sum.clone_from_slice(&self.cross[..e]);
            self.cross[e..].chunks_exact(e).try_for_each(|cross| add_into(field, sum, cross, control))?;
            field.mul_each(sum, &self.product);
            combine(field, known, sum, &self.lagrange, e, control)?;
            field.sub_each(row, known);
        }
        let error = &mut self.scratch[..e];
        error.swap_with_slice(row);
        combine(field, row, error, &self.fractions, e, control)
    }

    /// Appends the values of an order of the factors and of the partial products.
    fn record<F: Field<Elem = E>>(&mut self, field: &F, mut row: &[E], control: &Control) -> Result<()> {
        let (e, start, width) = (self.degree(), self.prefixes.len(), self.cross.len());
        control.resize(&mut self.prefixes, start + width, field.zero())?;
        control.resize(&mut self.factors, start + width, field.zero())?;
        let (prefixes, factors) = (&mut self.prefixes[start..], &mut self.factors[start..]);
        let targets = std::iter::once(&mut prefixes[..e]).chain(factors.chunks_exact_mut(e));
        let orders = self.degrees.iter().map_while(|&degree| row.split_off(..degree));
        let parts = targets.zip(orders).zip(self.inverses.chunks_exact(e));
        control.map(
            parts,
            e * e * field.cost() / PRODUCTS_A_NANOSECOND,
            |((values, coefficients), inverses), control| {
                combine(field, values, coefficients, &self.powers, e, control)?;
                field.mul_each(values, inverses);
                Ok(())
            },
        )?;
        for at in (0..width - e).step_by(e) {
            let (before, prefix) = prefixes[at..][..2 * e].split_at_mut(e);
            prefix.clone_from_slice(before);
            field.add_each(prefix, &factors[at..][..e]);
            add_into(field, prefix, &self.cross[at..][..e], control)?;
        }
        Ok(())
    }
}

/// The numerator and the denominator of `Σ 1/factor`.
fn sum_of_reciprocals<F: Field>(
    field: &F,
    factors: &[&[F::Elem]],
    control: &Control,
) -> Result<[Vec<F::Elem>; 2]> {
    if let [factor] = factors {
        return Ok([vec![field.one()], factor.to_vec()]);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let ([a, b], [c, d]) =
        (sum_of_reciprocals(field, left, control)?, sum_of_reciprocals(field, right, control)?);
    let mut numerator = mul(field, &a, &d, control)?;
    add_shifted(field, &mut numerator, &mul(field, &b, &c, control)?, 0, control)?;
    Ok([numerator, mul(field, &b, &d, control)?])
}
