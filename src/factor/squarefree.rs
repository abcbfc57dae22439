//! Square-free factorization (Demin and van der Hoeven, section 5.3).
//!
//! Each image is split by Yun's algorithm and the parts are interpolated. Parts that multiply to the input, and whose
//! ecarts add up to the degree of the radical of an image, are square-free and coprime.

use super::lift::recover::{self, Patience};
use super::lift::seed::is_squarefree;
use super::{Powers, inseparable, shortcuts};
use crate::control::Control;
use crate::domain::FiniteField;
use crate::error::Result;
use crate::gcd::{self, GcdMethod};
use crate::interp::{Image, Interpolator, Pointwise, Tagged};
use crate::modular::{self, Attempt, Ground, Input, Places};
use crate::sort;
use crate::sparse::{self, Sparse, Weight};
use crate::{dense, thresholds};

/// The parts of an input of two terms or more. Two share a multiplicity only where their product might be longer than
/// the input, and a square-free input is its own part.
pub fn parts<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Attempt<Powers<D::Elem>> {
    let characteristic = domain.first_vanishing();
    if let Some((root, power)) = inseparable::frobenius_root(domain, input, control)? {
        let parts = parts(domain, &Input::new(&root, control)?, control)?;
        return Ok(parts.into_iter().map(|(part, multiplicity)| (part, multiplicity * power)).collect());
    }
    if shortcuts::by_polygon(domain, input, control)? {
        return Ok(vec![(whole(domain, input, control)?, 1)]);
    }
    if let Some(divisors) = shortcuts::by_separation(domain, input, control)? {
        return of_coprime(domain, input, &divisors, control);
    }
    // Where an image is cheap it comes first, since it proves most inputs square-free.
    let is_lacunary =
        (input.support.widest_range() as usize).pow(2) > thresholds::LACUNARY_GAP * input.poly.len();
    if is_lacunary && let Some(parts) = by_inspection(domain, input, control)? {
        return Ok(parts);
    }
    // A monomial map keeps parts square-free unless the characteristic divides its index.
    if let Some(lattice) = modular::sublattice(&[input], control)?
        && (characteristic == u64::MAX || lattice.has_index_prime_to(characteristic) || lattice.rank() == 1)
    {
        let reduced = lattice.reduce(domain, input.poly, control)?;
        let expand = |(part, multiplicity)| {
            Ok((modular::canonical(domain, lattice.expand(domain, &part, control)?, control)?, multiplicity))
        };
        return parts(domain, &Input::new(&reduced, control)?, control)?.into_iter().map(expand).collect();
    }

    let (weight, tagged) = tag(domain, input, control)?;
    if input.poly.len() > thresholds::PROBE_TERMS_A_SLICE.get() * tagged.ecart
        && modular::retry(domain, control, |_| has_squarefree_image(domain, input, &tagged, control))?
    {
        control.record(|report| (report.method, report.weight) = ("image", weight.entries));
        return Ok(vec![(whole(domain, input, control)?, 1)]);
    }
    if !is_lacunary && let Some(parts) = by_inspection(domain, input, control)? {
        return Ok(parts);
    }
    control.record(|report| report.weight = weight.entries);
    by_images(domain, input, &tagged, control)
}

/// The parts of a regular input, from those of its images.
pub fn by_images<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    tagged: &Tagged,
    control: &Control,
) -> Attempt<Powers<D::Elem>> {
    let (inputs, characteristic) = ([(input, tagged)], domain.first_vanishing());
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        let parts = dense::squarefree(field, &images[0], control)?;
        Ok(parts.into_iter().map(|(poly, multiplicity)| Image { poly, home: 0, multiplicity }).collect())
    };
    let scheme = Pointwise(&rule);
    let mut parts = modular::retry(domain, control, |_| {
        let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
        let run = interpolator.start(control)?;
        match run.targets.iter().map(|target| target.multiplicity).max() {
            Some(1) => Ok(vec![(whole(domain, input, control)?, 1)]),
            // A factor that is inseparable in the tagging variable has an image that is a p-th power.
            Some(most) if most >= characteristic && modular::only_variable([input]).is_none() => {
                inseparable::parts(domain, input, control)
            }
            _ => {
                let hints = vec![input.poly.coefficients[tagged.lead].clone(); run.targets.len()];
                Ok(recover::product(domain, input, interpolator, run, &hints, Patience::ENDLESS, control)?
                    .powers)
            }
        }
    })?;
    // The order decides which parts a caller merges, so it must not depend on the images.
    sort::by_key(&mut parts, |&(_, multiplicity)| multiplicity);
    control.record(|report| report.method = "weights");
    Ok(parts)
}

fn has_squarefree_image<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    tagged: &Tagged,
    control: &Control,
) -> Attempt<bool> {
    let places = domain.places(control)?;
    let point: Vec<_> = (0..input.poly.nvars()).map(|_| places.field().random_nonzero(control)).collect();
    control.record(|report| report.points += 1);
    Ok(is_squarefree(places.field(), &input.image::<D>(&places, tagged, &point, control)?, control)?)
}

fn by_inspection<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Attempt<Option<Powers<D::Elem>>> {
    let Some(divisors) = shortcuts::by_inspection(domain, input, control)? else { return Ok(None) };
    if divisors.iter().any(|divisor| 4 * divisor.len() > 3 * input.poly.len())
        || gcd::gcd(domain, &divisors[0], &divisors[1], GcdMethod::Auto, control)?.len() > 1
    {
        return Ok(None);
    }
    of_coprime(domain, input, &divisors, control).map(Some)
}

/// The parts of a product of coprime divisors.
fn of_coprime<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    divisors: &[Sparse<D::Elem>],
    control: &Control,
) -> Attempt<Powers<D::Elem>> {
    let mut found = Vec::new();
    for divisor in divisors {
        found.extend(parts(domain, &Input::new(divisor, control)?, control)?);
    }
    if found.iter().all(|&(_, multiplicity)| multiplicity == 1) {
        return Ok(vec![(whole(domain, input, control)?, 1)]);
    }
    let mut merged: Powers<D::Elem> = Vec::new();
    for (part, multiplicity) in found {
        let fits = |other: &&mut (Sparse<D::Elem>, u64)| {
            other.1 == multiplicity && other.0.len().saturating_mul(part.len()) <= input.poly.len()
        };
        match merged.iter_mut().find(fits) {
            Some((other, _)) => *other = sparse::mul(domain, other, &part, control)?,
            None => merged.push((part, multiplicity)),
        }
    }
    Ok(merged)
}

/// Tags an input for work that is like a gcd at each point.
pub fn tag<'a, D: Ground>(
    domain: &D,
    input: &'a Input<D::Elem>,
    control: &Control,
) -> Attempt<(Weight, Tagged<'a>)> {
    let (size, terms) = (input.poly.len() as f64, input.divisor_terms());
    modular::require_points(domain, &[input], terms)?;
    let ecart = modular::cheapest_ecart(|ecart| {
        modular::expected_points(terms, ecart) * thresholds::gcd_point_cost(size / 2.0, ecart)
    });
    let weight = Weight::regularizing(&[&input.support], ecart, control)?;
    let tagged = Tagged::new(&input.support, &weight.entries, &weight.extents[0], control)?;
    Ok((weight, tagged))
}

/// A canonical copy of an input.
pub fn whole<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Result<Sparse<D::Elem>> {
    let content = domain.content(&input.poly.coefficients, control)?;
    modular::divide_by_term(domain, input.poly.try_clone(control)?, &content, &input.support.low, control)
}
