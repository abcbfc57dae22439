//! Gcd one variable at a time (Demin and van der Hoeven, Algorithm 3.1).
//!
//! The gcd in the earlier variables gives the support of the next (Remark 3.4) and the scale of each univariate gcd. A
//! step costs one evaluation of each input for each term so far, and one more to notice a term that had vanished.
//!
//! In each variable no common divisor has a greater degree than the gcd of two images, of which one keeps its degree. A
//! common divisor that reaches all these degrees is the gcd.

use super::Common;
use crate::control::{Control, Method, Stage};
use crate::domain::FiniteField;
use crate::interp::{Evaluation, Frame, Law, Reduce, Tagged, Vandermonde};
use crate::modular::{self, Attempt, Ground, Input, Places, Unlucky};
use crate::sparse::{self, Layout, Monomials, Sparse, Support};
use crate::{dense, thresholds};

pub(super) fn common_part<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Common<D::Elem>> {
    // All the terms are in one system, so their nodes must all differ.
    modular::require_points(
        domain,
        &inputs,
        inputs[0].divisor_terms().min(inputs[1].divisor_terms()).powi(2),
    )?;
    let [a, b] = inputs.map(|input| input.poly);
    let hint = domain.scalar_gcd(&a.coefficients[0], &b.coefficients[0], control)?;
    let solve = &mut |places: &D::Places| {
        let images: [(_, &Reduce<_>); 2] = [
            (&inputs[0].support, &|terms, out| places.reduce(out, &a.coefficients[terms])),
            (&inputs[1].support, &|terms, out| places.reduce(out, &b.coefficients[terms])),
        ];
        Ok(vec![modular_gcd(places.field(), images, control)?])
    };
    let check = &mut |mut candidates: Vec<Sparse<D::Elem>>| {
        let gcd = candidates.swap_remove(0);
        if gcd.is_constant() {
            return Ok(Some(Common::coprime(domain, gcd.nvars())));
        }
        let Some(first) = sparse::divide_exact(domain, a, &gcd, control)? else { return Ok(None) };
        let second = sparse::divide_exact(domain, b, &gcd, control)?;
        Ok(second.map(|second| Common { gcd, quotients: Some([first, second]) }))
    };
    let common =
        modular::retry(domain, control, |_| modular::over_places(domain, &hint, solve, check, control))?;
    control.settled_by(Method::Iterative);
    Ok(common)
}

type Inputs<'a, E> = [(&'a Support<'a>, &'a Reduce<'a, E>); 2];

/// The gcd in the variables done so far, with the value of each monomial at the base and the ratio of the progression.
struct Partial<E> {
    gcd: Sparse<E>,
    bases: Vec<E>,
    nodes: Vec<E>,
}

/// The monic gcd, whose degree in each variable is that of the gcd of two images.
fn modular_gcd<F: FiniteField>(
    field: &F,
    inputs: Inputs<F::Elem>,
    control: &Control,
) -> Attempt<Sparse<F::Elem>> {
    let [a, b] = inputs.map(|(support, _)| support);
    let (nvars, one) = (a.low.len(), || vec![field.one()]);
    let layout = Layout::new(nvars, a.widest_range());
    let monomials = Monomials { layout, words: vec![0; layout.words()] };
    let mut partial = Partial { gcd: Sparse { monomials, coefficients: one() }, bases: one(), nodes: one() };
    let base = (0..nvars).map(|_| field.random_nonzero(control)).collect();
    let (mut frame, mut degrees) =
        (Frame { law: Law::Product, base, ratio: vec![field.one(); nvars] }, vec![0; nvars]);
    for (step, variable) in a.active().filter(|&variable| b.range(variable) > 0).enumerate() {
        let value = std::mem::replace(&mut frame.base[variable], field.one());
        let columns =
            gcds(field, inputs, &frame, variable, (step > 0).then_some((&partial, &value)), control)?;
        degrees[variable] = columns.len() as u32 - 1;
        (frame.base[variable], frame.ratio[variable]) =
            (field.random_nonzero(control), field.random_nonzero(control));
        partial = interpolate(field, &partial, &columns, &frame, variable, control)?;
    }
    let Partial { mut gcd, .. } = partial;
    if gcd.monomials.ranges(control)? != (vec![0; nvars], degrees) {
        return Err(Unlucky::Point.into());
    }
    let lead = gcd.coefficients[0].clone();
    gcd = modular::divide_by_term(field, gcd, &lead, &[], control)?;
    Ok(gcd)
}

/// For each power of `variable`, its coefficient in the gcd at each point of the frame. `earlier` is the gcd where
/// that variable stands at some value, and scales the images.
fn gcds<F: FiniteField>(
    field: &F,
    inputs: Inputs<F::Elem>,
    frame: &Frame<F::Elem>,
    variable: usize,
    earlier: Option<(&Partial<F::Elem>, &F::Elem)>,
    control: &Control,
) -> Attempt<Vec<Vec<F::Elem>>> {
    let unit: Vec<i64> = (0..frame.base.len()).map(|other| i64::from(other == variable)).collect();
    let tag =
        |side: usize| Tagged::new(inputs[side].0, &unit, &inputs[side].0.extent(&unit, control)?, control);
    let tagged = [tag(0)?, tag(1)?];
    let start = |side: usize| Evaluation::new(field, &tagged[side], inputs[side].1, frame, control);
    let mut evaluations = [start(0)?, start(1)?];
    let (mut weights, mut count) = (Vec::new(), 1);
    if let Some((partial, _)) = earlier {
        (weights, count) = (control.copy(&partial.gcd.coefficients)?, partial.gcd.len() + 1);
        field.mul_each(&mut weights, &partial.bases);
    }
    let longest =
        (thresholds::BATCH_VALUES / (tagged[0].ecart + tagged[1].ecart)).clamp(1, thresholds::BATCH_POINTS);
    let (mut columns, mut scales): (Vec<Vec<_>>, _) = (Vec::new(), Vec::new());
    for done in (0..count).step_by(longest) {
        let points = longest.min(count - done);
        let batches = [evaluations[0].next(points, control)?, evaluations[1].next(points, control)?];
        let _stage = control.stage(Stage::Images);
        scales.resize(points, field.zero());
        if let Some((partial, _)) = earlier {
            for scales in scales.chunks_mut(16) {
                control.tick(16 * weights.len() * field.cost())?;
                field.power_sums(scales, &mut weights, &partial.nodes);
            }
        }
        for (point, scale) in scales.iter().enumerate() {
            let images = [batches[0].image(point, control)?, batches[1].image(point, control)?];
            let [first, second] = [0, 1].map(|side| dense::trimmed(field, &images[side]));
            if first.len() < images[0].len() && second.len() < images[1].len() {
                return Err(Unlucky::Point.into());
            }
            let mut gcd = dense::gcd(field, first, second, control)?;
            if let Some((_, value)) = earlier {
                let scale = field.divide(scale, &dense::evaluate(field, &gcd, value));
                field.scale(&mut gcd, &scale.ok_or(Unlucky::Point)?);
            }
            if columns.is_empty() {
                control.resize(&mut columns, gcd.len(), Vec::new())?;
            } else if columns.len() != gcd.len() {
                return Err(Unlucky::Point.into());
            }
            columns.iter_mut().zip(gcd).try_for_each(|(column, value)| control.push(column, value))?;
        }
    }
    control.record(|report| report.points += count as u64);
    Ok(columns)
}

/// Solves for each power of `variable` on the support so far. The terms stay in lex order.
fn interpolate<F: FiniteField>(
    field: &F,
    old: &Partial<F::Elem>,
    columns: &[Vec<F::Elem>],
    frame: &Frame<F::Elem>,
    variable: usize,
    control: &Control,
) -> Attempt<Partial<F::Elem>> {
    let _stage = control.stage(Stage::Interpolate);
    let system = Vandermonde::new(field, &old.nodes, &old.bases, control)?;
    let mut solutions = Vec::new();
    for (power, column) in columns.iter().enumerate().rev() {
        control.tick(column.len())?;
        if column.iter().any(|value| !field.is_zero(value)) {
            let factors = [&frame.base, &frame.ratio].map(|point| field.pow(&point[variable], power as u64));
            control.push(&mut solutions, (power as u32, factors, system.solve(field, column, control)?))?;
        }
    }
    let gcd = Sparse { monomials: Monomials::new(old.gcd.layout()), coefficients: Vec::new() };
    let mut new = Partial { gcd, bases: Vec::new(), nodes: Vec::new() };
    for term in 0..old.gcd.len() {
        let mut exponents = old.gcd.monomials.exponents(term);
        for (power, [base, node], coefficients) in &solutions {
            control.tick(exponents.len() + 4 * field.cost())?;
            if !field.is_zero(&coefficients[term]) {
                exponents[variable] = *power;
                new.gcd.monomials.push(&exponents, control)?;
                control.push(&mut new.gcd.coefficients, coefficients[term].clone())?;
                control.push(&mut new.bases, field.mul(&old.bases[term], base))?;
                control.push(&mut new.nodes, field.mul(&old.nodes[term], node))?;
            }
        }
    }
    if new.gcd.is_empty() { Err(Unlucky::Point.into()) } else { Ok(new) }
}
