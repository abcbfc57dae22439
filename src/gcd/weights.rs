//! Gcd through a regularizing weight (Demin and van der Hoeven, Algorithm 3.2).
//!
//! The gcd and both cofactors are interpolated side by side, and the first to be determined is taken. That costs one
//! evaluation of each input at twice as many points as its largest slice has terms, and two exact divisions.
//!
//! A divisor of a regular input has a monic image, of degree its ecart, so no common divisor has a greater ecart than
//! the degree of the gcd of two images. One that reaches that degree is the gcd.

use super::problem::{Divided, Problem, Target};
use crate::control::{Control, Method, Stage};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::interp::{Image, Interpolator, Pointwise, Tagged};
use crate::modular::{self, Attempt, Ground, Input, Places};
use crate::sparse::Weight;
use crate::{dense, thresholds};

pub fn gcd<'a, D: Ground>(problem: &Problem<'a, D>, control: &Control) -> Attempt<Divided<'a, D::Elem>> {
    let (domain, [a, b]) = (problem.domain, &problem.inputs);
    modular::require_points(domain, &[a, b], problem.divisor_terms())?;
    control.settled_by(Method::Weights);
    if modular::retry(domain, control, |_| are_coprime(domain, [a, b], control))? {
        return Ok(problem.coprime());
    }
    let weight = cheapest_weight(problem, control)?;
    let tag = |side: usize| {
        Tagged::new(&problem.inputs[side].support, &weight.entries, &weight.extents[side], control)
    };
    let tagged = [tag(0)?, tag(1)?];
    let answer = modular::retry(domain, control, |_| interpolate(problem, &tagged, control))?;
    control.record(|report| report.weight = weight.entries);
    Ok(answer)
}

/// A regularizing weight whose ecart balances the number of points against the cost of each.
fn cheapest_weight<D: Ground>(problem: &Problem<D>, control: &Control) -> Result<Weight> {
    let (terms, size) = (problem.divisor_terms(), problem.terms() as f64);
    let ecart = modular::cheapest_ecart(|ecart| {
        modular::expected_points(terms, ecart) * thresholds::gcd_point_cost(size, ecart)
    });
    Weight::regularizing(&problem.inputs.each_ref().map(|input| &input.support), ecart, control)
}

/// One attempt, along one geometric progression.
fn interpolate<'a, D: Ground>(
    problem: &Problem<'a, D>,
    tagged: &[Tagged; 2],
    control: &Control,
) -> Attempt<Divided<'a, D::Elem>> {
    let inputs = [(&problem.inputs[0], &tagged[0]), (&problem.inputs[1], &tagged[1])];
    let regular = [tagged[0].regular, tagged[1].regular];
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        gcd_and_cofactors(field, images, regular, control)
    };
    let scheme = Pointwise(&rule);
    let interpolator = Interpolator::new(problem.domain, &inputs, &scheme, control)?;
    let mut run = interpolator.start(control)?;
    if run.targets[0].degree == 0 {
        return Ok(problem.coprime());
    }
    let stable = interpolator.settle(&mut run, &mut |stable, _| !stable.is_empty(), control)?;
    let chosen = stable.into_iter().min_by_key(|&target| run.targets[target].degree.min(1)).unwrap_or(0);
    let target = if chosen == 0 { Target::Gcd } else { Target::Cofactor(run.targets[chosen].home) };
    let lead = |(input, tagged): (&Input<D::Elem>, &Tagged)| match tagged.regular {
        true => input.poly.coefficients[tagged.lead].clone(),
        false => problem.domain.zero(),
    };
    let hint = problem.likely_lead(target, &inputs.map(lead), control)?;
    let check = &mut |mut found: Vec<_>| problem.check(target, found.swap_remove(0), control);
    interpolator.finish(run, &[chosen], &[hint], check, control)
}

/// The gcd of two images and, unless it is 1, the cofactor of each regular one.
fn gcd_and_cofactors<F: FiniteField>(
    field: &F,
    images: &[Vec<F::Elem>],
    regular: [bool; 2],
    control: &Control,
) -> Attempt<Vec<Image<F::Elem>>> {
    let mut targets = Vec::with_capacity(3);
    targets.push(Image {
        poly: dense::gcd(field, &images[0], &images[1], control)?,
        home: usize::from(!regular[0]),
        multiplicity: 1,
    });
    for home in 0..2 {
        if regular[home] && targets[0].poly.len() > 1 {
            targets.push(Image {
                poly: dense::quotient(field, &images[home], &targets[0].poly, control)?,
                home,
                multiplicity: 1,
            });
        }
    }
    Ok(targets)
}

/// Whether one image proves long inputs coprime. It needs only one of them regular, as a rule in a single variable, and
/// costs much less than the first point of a progression.
fn are_coprime<D: Ground>(domain: &D, [a, b]: [&Input<D::Elem>; 2], control: &Control) -> Attempt<bool> {
    let (short, long) = if a.poly.len() <= b.poly.len() { (a, b) } else { (b, a) };
    let most = ((a.poly.len() + b.poly.len()) / thresholds::PROBE_TERMS_A_SLICE.get()) as u64;
    if u64::from(a.support.widest_range().max(b.support.widest_range())) > most {
        return Ok(false);
    }
    let weight = Weight::regularizing(&[&short.support], short.support.widest_range().into(), control)?;
    let extents = [weight.extents[0], long.support.extent(&weight.entries, control)?];
    if extents.iter().any(|extent| extent.ecart() > most) {
        return Ok(false);
    }
    let places = domain.places(control)?;
    let field = places.field();
    let point: Vec<_> = weight.entries.iter().map(|_| field.random_nonzero(control)).collect();
    let image = |input: &Input<D::Elem>, extent| {
        let tagged = Tagged::new(&input.support, &weight.entries, extent, control)?;
        input.image::<D>(&places, &tagged, &point, control)
    };
    let (a, b) = (image(short, &extents[0])?, image(long, &extents[1])?);
    control.record(|report| (report.weight, report.points) = (weight.entries, report.points + 1));
    let _stage = control.stage(Stage::Images);
    Ok(dense::gcd(field, &a, dense::trimmed(field, &b), control)?.len() == 1)
}
