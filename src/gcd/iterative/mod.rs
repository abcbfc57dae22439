//! Gcd one variable at a time (Demin and van der Hoeven, Algorithm 3.1).
//!
//! The target, which is the gcd or a cofactor, is first found in one variable, with the others at a random point. Its
//! terms in the variables so far give the support for the next (Remark 3.4), and the scale of each univariate image. A
//! step costs one evaluation of each input for each of those terms.
//!
//! A common divisor whose degrees reach the proved bounds is the gcd.

mod images;
mod partial;
mod plan;

pub use plan::Plan;

use super::probe::Probe;
use super::problem::{Divided, Problem};
use crate::control::Control;
use crate::modular::{self, Attempt, Ground, Places, Residue, Unlucky};
use crate::sparse::Sparse;
use images::Values;
use partial::Partial;

/// One attempt. It gives nothing if the target has so many terms that it would cost more than `budget` at one place.
pub fn gcd<'a, D: Ground>(
    problem: &Problem<'a, D>,
    plan: &Plan,
    budget: f64,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let mut is_over_budget = false;
    let solve = &mut |places: &D::Places| {
        let target = target_at(problem, plan, places, budget, control)?;
        is_over_budget = target.is_none();
        Ok(vec![target.ok_or(Unlucky::Point)?])
    };
    let check = &mut |mut candidates: Vec<Sparse<D::Elem>>| {
        let candidate = candidates.swap_remove(0);
        // Then the divisor that is checked has the degrees of the bounds.
        match plan.has_degrees_of(&candidate, control)? {
            true => problem.check(plan.target, candidate, control),
            false => Ok(None),
        }
    };
    let hint = problem.likely_lead(
        plan.target,
        &problem.polys().map(|poly| poly.coefficients[0].clone()),
        control,
    )?;
    match modular::over_places(problem.domain, &problem.inputs, &hint, solve, check, control) {
        Err(modular::Failure::Unlucky(_)) if is_over_budget => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The monic image of the target at one place.
fn target_at<D: Ground>(
    problem: &Problem<D>,
    plan: &Plan,
    places: &D::Places,
    mut budget: f64,
    control: &Control,
) -> Attempt<Option<Sparse<Residue<D>>>> {
    let (field, probe) = (places.field(), Probe::random(problem, places, control)?);
    let mut values = Values::at(&probe, control)?;
    let mut partial = Partial::one(field, plan.layout(problem));
    for (number, step) in plan.steps.iter().enumerate() {
        budget -= step.cost(partial.len() as f64);
        if budget < 0.0 || !plan.has_nodes_for(partial.len(), problem.domain) {
            return Ok(None);
        }
        let images = values.images(plan.target, step, partial.len(), control)?;
        let ratio = partial.next_ratio(field, plan.is_boxed, step, control);
        partial =
            partial.extend(field, images, step, probe.point.coordinate(step.variable), &ratio, control)?;
        if number + 1 < plan.steps.len() {
            values.advance_in(step.variable, &ratio, control)?;
        }
    }
    Ok(Some(partial.finish(field, control)?))
}
