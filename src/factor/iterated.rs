//! Iterated Hensel lifting (Demin and van der Hoeven, Algorithm 6.2), tagged by a regularizing weight.
//!
//! The factors begin as those of a seed and gain one variable at a time. Their supports in the earlier variables are
//! then known, so a step takes one bivariate lift for each term of the largest slice, and one more to notice a seed that
//! has split too far. It needs no logarithm and no factorial, and works in every characteristic.

use super::recover::{self, Found};
use super::section::Grid;
use super::seed::{Problem, Seed};
use crate::control::{Control, Stage};
use crate::dense::{self, Lift};
use crate::domain::{Field, FiniteField};
use crate::error::Result;
use crate::interp::{self, Attempt, Frame, Ground, Unlucky};
use crate::sparse::{Monomials, Sparse};

/// A factor over its leading term, times that of the input. The variables not yet lifted stand at the seed's point.
struct Partial<E> {
    /// By depth, the leading term first.
    monomials: Monomials,
    coefficients: Vec<E>,
    /// Where the terms of each depth end.
    ends: Vec<usize>,
}

pub fn lift<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    seed: &Seed<F::Elem>,
    control: &Control,
) -> Attempt<Found<F::Elem>> {
    let support = &problem.input.support;
    let mut factors: Vec<_> =
        seed.factors.iter().map(|image| Partial::of_image(field, problem, image)).collect();
    // The depth of a term gives the exponent of one variable, so the widest that has a weight is never lifted.
    let last = support
        .active()
        .filter(|&v| problem.weight[v] != 0)
        .max_by_key(|&v| support.range(v))
        .ok_or(Unlucky::Weight)?;
    let mut variables: Vec<usize> = support.active().filter(|&variable| variable != last).collect();
    variables.sort_by_key(|&variable| std::cmp::Reverse(support.range(variable)));
    for (step, &variable) in variables.iter().enumerate() {
        factors =
            lift_variable(field, problem, &seed.point, &variables[..step], variable, &factors, control)?;
    }
    let mut powers = Vec::new();
    for factor in factors {
        let factor = factor.with_last(field, problem, last, &seed.point[last], control)?;
        powers.push((interp::canonical(field, factor, control)?.2, 1));
    }
    let _stage = control.stage(Stage::Verify);
    if recover::is_product(field, problem.input, &powers, control)? {
        Ok(Found { powers, rest: None })
    } else {
        Err(Unlucky::Point.into())
    }
}

fn lift_variable<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    point: &[F::Elem],
    lifted: &[usize],
    variable: usize,
    factors: &[Partial<F::Elem>],
    control: &Control,
) -> Attempt<Vec<Partial<F::Elem>>> {
    let unit: Vec<i64> = (0..point.len()).map(|other| i64::from(other == variable)).collect();
    let grid = Grid::new(problem, &unit, control)?;
    let mut frame = Frame::at(point.to_vec());
    frame.ratio.fill(field.one());
    frame.base[variable] = field.one();
    for &earlier in lifted {
        (frame.base[earlier], frame.ratio[earlier]) =
            (field.random_nonzero(control), field.random_nonzero(control));
    }
    let mut evaluation =
        problem.input.evaluation::<F>(&field.lifter(control)?, &grid.tagged, &frame, control)?;
    let count =
        factors.iter().map(Partial::largest_slice).max().unwrap_or(0) + usize::from(!lifted.is_empty());
    let mut steps = Vec::new();
    for factor in factors {
        let (bases, nodes) = evaluation.bases_and_nodes(&factor.monomials, control)?;
        steps.push(Step::new(field, factor, bases, nodes, count, control)?);
    }

    let (shift, mut lift) =
        (Shift::new(field, &point[variable], grid.lead_row, grid.height, control)?, None::<Lift<F>>);
    let (orders, degree) = (grid.height + 1, problem.tagged.ecart);
    let (mut row, mut series) = (control.vec(field.zero(), degree)?, Vec::new());
    let mut batch = evaluation.next(count.min(16), control)?;
    for index in 0..count {
        if index > 0 && index % 16 == 0 {
            batch = evaluation.next((count - index).min(16), control)?;
        }
        let _stage = control.stage(Stage::Lift);
        let image =
            grid.arrange(field, batch.values[index % 16..].iter().step_by(batch.count).cloned(), control)?;
        let starts: Vec<_> = steps.iter().map(|step| step.image(index, count)).collect();
        let coprime = match &mut lift {
            Some(lift) => lift.restart(&starts, control)?,
            None => {
                lift = Lift::new(field, &starts, control)?;
                true
            }
        };
        let lift = lift.as_mut().filter(|_| coprime).ok_or(Unlucky::Point)?;
        for order in 1..orders {
            field.combine_rows(
                &mut row,
                &shift.to_series[order * orders..][..orders],
                &image.coefficients,
                image.width,
            );
            lift.step(&row, control)?;
        }
        for (number, step) in steps.iter_mut().enumerate() {
            series.clear();
            (0..orders).for_each(|order| series.extend_from_slice(lift.coefficient(number, order)));
            step.push(field, &series, &shift, control)?;
        }
    }
    control.record(|report| {
        (report.points, report.lifts) = (report.points + count as u64, report.lifts + count as u64)
    });
    let _stage = control.stage(Stage::Interpolate);
    let low = problem.input.support.low[variable];
    steps.iter().map(|step| step.interpolate(field, variable, low, orders, count, control)).collect()
}

/// The change between powers of `x`, divided by `x^lead`, and powers of `y = x − b`, both up to `height`.
struct Shift<E> {
    /// Row `n` holds the coefficient of `y^n` in each power of `x`.
    to_series: Vec<E>,
    /// Row `n` holds the polynomial whose series is `y^n`.
    from_series: Vec<E>,
}

impl<E: Clone> Shift<E> {
    fn new<F: Field<Elem = E>>(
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
        Ok(Self { to_series, from_series })
    }
}

/// One factor on its way through one variable.
struct Step<'a, E> {
    factor: &'a Partial<E>,
    bases: Vec<E>,
    nodes: Vec<E>,
    /// For each depth, its values before the step.
    before: Vec<E>,
    /// For each point and each column of the image, the coefficients of the powers of the variable.
    after: Vec<E>,
}

impl<'a, E: Clone> Step<'a, E> {
    fn new<F: Field<Elem = E>>(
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

    fn image(&self, index: usize, count: usize) -> Vec<E> {
        self.before[index..].iter().step_by(count).rev().cloned().collect()
    }

    /// Takes the lifted image at the next point, order by order.
    fn push<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        series: &[E],
        shift: &Shift<E>,
        control: &Control,
    ) -> Result<()> {
        let (start, degree) = (self.after.len(), self.degree());
        let (orders, mut column) = (series.len() / degree, Vec::new());
        control.resize(&mut self.after, start + series.len(), field.zero())?;
        for (index, powers) in self.after[start..].chunks_mut(orders).enumerate() {
            control.tick(orders * orders * field.cost())?;
            column.clear();
            column.extend(series[index..].iter().step_by(degree).cloned());
            field.combine_rows(powers, &column, &shift.from_series, orders);
        }
        Ok(())
    }

    /// Solves each slice for every power of the variable at once.
    fn interpolate<F: Field<Elem = E>>(
        &self,
        field: &F,
        variable: usize,
        low: u32,
        orders: usize,
        count: usize,
        control: &Control,
    ) -> Attempt<Partial<E>> {
        let (old, degree) = (&self.factor.monomials, self.degree());
        let monomials = Monomials { layout: old.layout, words: old.get(0).to_vec() };
        let mut next = Partial { monomials, coefficients: vec![field.one()], ends: vec![1] };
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

impl<E: Clone + Sync + 'static> Partial<E> {
    fn of_image<F: Field<Elem = E>>(field: &F, problem: &Problem<E>, image: &[E]) -> Self {
        let mut this = Self {
            monomials: Monomials::new(problem.input.poly.layout()),
            coefficients: Vec::new(),
            ends: Vec::new(),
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

    fn largest_slice(&self) -> usize {
        self.ends.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0)
    }

    /// The factor itself, given that only the variable `last` still stands at the value `b`.
    fn with_last<F: Field<Elem = E>>(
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
