//! Square-free factorization (Demin and van der Hoeven, section 5.3).
//!
//! Each image is split by Yun's algorithm and the parts are interpolated. Parts that multiply to the input, and whose
//! ecarts add up to the degree of the radical of an image, are square-free and coprime.

use super::image::RandomImage;
use super::piece::{self, Piece, SQUAREFREE};
use super::recover::{self, Patience};
use super::{inseparable, shortcuts};
use crate::control::{Control, Method};
use crate::gcd::{self, GcdMethod};
use crate::interp::{Image, Interpolator, Pointwise, Tagged};
use crate::modular::{self, Attempt, Ground, Input};
use crate::sort;
use crate::sparse::{self, Sparse, Weight};
use crate::{dense, thresholds};

/// The parts of an input of two terms or more. Two share a multiplicity only where their product might be longer than
/// the input, and a square-free input is its own part.
pub fn parts<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    if let Some((root, order)) = inseparable::frobenius_root(domain, input, control)? {
        return Ok(parts_of(domain, &root, control)?.into_iter().map(|part| part.raised(order)).collect());
    }
    if shortcuts::by_polygon(domain, input, control)? {
        return Ok(piece::whole(domain, input, SQUAREFREE, control)?);
    }
    if let Some(divisors) = shortcuts::by_separation(domain, input, control)? {
        return of_coprime(domain, input, &divisors, control);
    }
    if let Some(parts) = in_lattice(domain, input, control)? {
        return Ok(parts);
    }
    // Where an image is cheap it comes before inspection, since it proves most inputs square-free.
    let is_lacunary =
        (input.support.widest_range() as usize).pow(2) > thresholds::LACUNARY_GAP * input.poly.len();
    let early = (!is_lacunary).then(|| tag(domain, input, control)).transpose()?;
    if let Some((weight, tagged)) = &early
        && has_squarefree_image(domain, input, tagged, control)?
    {
        control.settled_by(Method::Image);
        control.record(|report| report.weight.clone_from(&weight.entries));
        return Ok(piece::whole(domain, input, SQUAREFREE, control)?);
    }
    if let Some(parts) = by_inspection(domain, input, control)? {
        return Ok(parts);
    }
    let (weight, tagged) = early.map_or_else(|| tag(domain, input, control), Ok)?;
    control.record(|report| report.weight = weight.entries);
    by_images(domain, input, &tagged, control)
}

fn parts_of<D: Ground>(domain: &D, f: &Sparse<D::Elem>, control: &Control) -> Attempt<Vec<Piece<D::Elem>>> {
    parts(domain, &Input::new(f, control)?, control)
}

/// A monomial map keeps parts square-free unless the characteristic divides its index.
fn in_lattice<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let characteristic = domain.first_vanishing();
    let Some(lattice) = modular::sublattice(&[input], control)?.filter(|lattice| {
        characteristic == u64::MAX || lattice.has_index_prime_to(characteristic) || lattice.rank() == 1
    }) else {
        return Ok(None);
    };
    let mut parts = parts_of(domain, &lattice.reduce(domain, input.poly, control)?, control)?;
    for part in &mut parts {
        part.base = modular::canonical(domain, lattice.expand(domain, &part.base, control)?, control)?;
    }
    Ok(Some(parts))
}

/// The parts of an input that is likely to have a repeated factor. Gcds have less to set up, and interpolation of the
/// parts never meets their powers.
pub fn by_size<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    if input.poly.len() <= thresholds::SQUAREFREE_GCD_TERMS {
        return inseparable::parts(domain, input, parts_of, control);
    }
    by_images(domain, input, &tag(domain, input, control)?.1, control)
}

/// The parts of a regular input, from those of its images.
fn by_images<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    tagged: &Tagged,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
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
            Some(1) => Ok(piece::whole(domain, input, SQUAREFREE, control)?),
            // A factor that is inseparable in the tagging variable has an image that is a p-th power.
            Some(most) if most >= characteristic && modular::only_variable([input]).is_none() => {
                inseparable::parts(domain, input, parts_of, control)
            }
            _ => {
                let hints = vec![input.poly.coefficients[tagged.lead].clone(); run.targets.len()];
                recover::product(
                    domain,
                    input,
                    interpolator,
                    run,
                    &hints,
                    Patience::ENDLESS,
                    SQUAREFREE,
                    control,
                )
            }
        }
    })?;
    // The order decides which parts a caller merges, so it must not depend on the images.
    sort::by_key(&mut parts, |part| part.multiplicity);
    control.settled_by(Method::Weights);
    Ok(parts)
}

/// False also for an input so short that interpolation, whose first image shows as much, costs little more.
fn has_squarefree_image<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    tagged: &Tagged,
    control: &Control,
) -> Attempt<bool> {
    if input.poly.len() <= thresholds::PROBE_TERMS_A_SLICE.get() * tagged.ecart {
        return Ok(false);
    }
    modular::retry(domain, control, |_| {
        control.record(|report| report.points += 1);
        Ok(RandomImage::new(domain, input, tagged, control)?.is_squarefree(control)?)
    })
}

fn by_inspection<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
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
) -> Attempt<Vec<Piece<D::Elem>>> {
    let mut found = Vec::new();
    for divisor in divisors {
        found.extend(parts_of(domain, divisor, control)?);
    }
    if found.iter().all(|part| part.multiplicity == 1) {
        return Ok(piece::whole(domain, input, SQUAREFREE, control)?);
    }
    let mut merged: Vec<Piece<D::Elem>> = Vec::new();
    for part in found {
        let fits = |other: &&mut Piece<D::Elem>| {
            other.multiplicity == part.multiplicity
                && other.base.len().saturating_mul(part.base.len()) <= input.poly.len()
        };
        match merged.iter_mut().find(fits) {
            Some(other) => other.base = sparse::mul(domain, &other.base, &part.base, control)?,
            None => merged.push(part),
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
