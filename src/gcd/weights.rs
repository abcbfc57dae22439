//! Gcd through a regularizing weight (Demin and van der Hoeven, Algorithm 3.2).
//!
//! The gcd and both cofactors are interpolated side by side, and the first to be determined is taken. That costs one
//! evaluation of each input at twice as many points as its largest slice has terms, and two exact divisions.
//!
//! A divisor of a regular input has a monic image, of degree its ecart, so no common divisor has a greater ecart than
//! the degree of the gcd of two images. One that reaches that degree is the gcd.

use super::{Common, divide};
use crate::control::{Control, Method, Stage};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::interp::{Image, Interpolator, Pointwise, Tagged};
use crate::modular::{self, Attempt, Ground, Input, Places};
use crate::sparse::{Sparse, Weight};
use crate::{dense, thresholds};

pub(super) fn common_part<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Common<D::Elem>> {
    let (supports, terms) =
        (inputs.map(|input| &input.support), inputs[0].divisor_terms().min(inputs[1].divisor_terms()));
    modular::require_points(domain, &inputs, terms)?;
    let size = (inputs[0].poly.len() + inputs[1].poly.len()) as f64;
    if modular::retry(domain, control, |_| are_coprime(domain, inputs, control))? {
        return Ok(Common::coprime(domain, inputs[0].poly.nvars()));
    }
    let ecart = modular::cheapest_ecart(|ecart| {
        modular::expected_points(terms, ecart) * thresholds::gcd_point_cost(size, ecart)
    });
    let weight = Weight::regularizing(&supports, ecart, control)?;
    let tag = |side: usize| Tagged::new(supports[side], &weight.entries, &weight.extents[side], control);
    let tagged = [tag(0)?, tag(1)?];
    let inputs = [(inputs[0], &tagged[0]), (inputs[1], &tagged[1])];
    let regular = [tagged[0].regular, tagged[1].regular];
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        gcd_and_cofactors(field, images, regular, control)
    };
    let scheme = Pointwise(&rule);

    let common = modular::retry(domain, control, |_| {
        let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
        let mut run = interpolator.start(control)?;
        if run.targets[0].degree == 0 {
            return Ok(Common::coprime(domain, inputs[0].0.poly.nvars()));
        }
        let stable = interpolator.settle(&mut run, &mut |stable, _| !stable.is_empty(), control)?;
        let chosen = stable.into_iter().min_by_key(|&target| run.targets[target].degree.min(1)).unwrap_or(0);
        let cofactor_of = (chosen > 0).then_some(run.targets[chosen].home);
        let hint = leading_coefficient(domain, &inputs, cofactor_of, control)?;
        let polys = inputs.map(|(input, _)| input.poly);
        interpolator.finish(
            run,
            &[chosen],
            &[hint],
            &mut |mut found| check(domain, polys, found.swap_remove(0), cofactor_of, control),
            control,
        )
    })?;
    control.settled_by(Method::Weights);
    control.record(|report| report.weight = weight.entries);
    Ok(common)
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

/// What the leading coefficient of the gcd, or of a cofactor, is likely to be.
fn leading_coefficient<D: Ground>(
    domain: &D,
    inputs: &[(&Input<D::Elem>, &Tagged); 2],
    cofactor_of: Option<usize>,
    control: &Control,
) -> Result<D::Elem> {
    let leads =
        inputs.map(
            |(input, tagged)| {
                if tagged.regular { input.poly.coefficients[tagged.lead].clone() } else { domain.zero() }
            },
        );
    let common = domain.scalar_gcd(&leads[0], &leads[1], control)?;
    Ok(cofactor_of.and_then(|side| domain.divide(&leads[side], &common)).unwrap_or(common))
}

/// The exact check of a candidate for the gcd or for one cofactor.
fn check<D: Ground>(
    domain: &D,
    [a, b]: [&Sparse<D::Elem>; 2],
    candidate: Sparse<D::Elem>,
    cofactor_of: Option<usize>,
    control: &Control,
) -> Result<Option<Common<D::Elem>>> {
    let divided = match cofactor_of {
        None => divide::by_divisor(domain, [a, b], candidate, control)?,
        Some(0) => divide::by_cofactor(domain, [a, b], &candidate, control)?,
        Some(_) => {
            divide::by_cofactor(domain, [b, a], &candidate, control)?.map(|(gcd, [b, a])| (gcd, [a, b]))
        }
    };
    Ok(divided.map(|(gcd, quotients)| Common { gcd, quotients: Some(quotients) }))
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
    control.settled_by(Method::Weights);
    control.record(|report| (report.weight, report.points) = (weight.entries, report.points + 1));
    let _stage = control.stage(Stage::Images);
    Ok(dense::gcd(field, &a, dense::trimmed(field, &b), control)?.len() == 1)
}
