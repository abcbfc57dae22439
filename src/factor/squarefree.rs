//! Square-free factorization (Demin and van der Hoeven, section 5.3).
//!
//! Each image is split by Yun's algorithm and the parts are interpolated. Parts that multiply to the input, and whose
//! ecarts add up to the degree of the radical of an image, are square-free and coprime.

use super::recover::{self, Patience};
use super::{Powers, inseparable};
use crate::control::Control;
use crate::error::Result;
use crate::interp::{self, Attempt, Ground, Image, Input, Pointwise, Tagged, Task};
use crate::sparse::{Sparse, Weight};
use crate::{dense, thresholds};

/// The parts of an input of two terms or more, one for each multiplicity.
pub fn parts<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Attempt<Powers<D::Elem>> {
    let characteristic = domain.first_vanishing();
    if let Some((root, power)) = inseparable::frobenius_root(domain, input, control)? {
        let parts = parts(domain, &Input::new(&root, control)?, control)?;
        return Ok(parts.into_iter().map(|(part, multiplicity)| (part, multiplicity * power)).collect());
    }
    // A monomial map keeps parts square-free unless the characteristic divides its index.
    if let Some(lattice) = interp::sublattice(&[input], control)?
        && (characteristic == u64::MAX || lattice.is_saturated() || lattice.rank() == 1)
    {
        let reduced = lattice.reduce(domain, input.poly, control)?;
        let expand = |(part, multiplicity)| {
            Ok((interp::canonical(domain, lattice.expand(domain, &part, control)?, control)?.2, multiplicity))
        };
        return parts(domain, &Input::new(&reduced, control)?, control)?.into_iter().map(expand).collect();
    }

    let (weight, tagged) = tag(domain, input, control)?;
    let inputs = [(input, &tagged)];
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        let parts = dense::squarefree(field, &images[0], control)?;
        Ok(parts.into_iter().map(|(poly, multiplicity)| Image { poly, home: 0, multiplicity }).collect())
    };
    let scheme = Pointwise(&rule);
    let parts = interp::retry(domain, control, |_| {
        let task = Task::new(domain, &inputs, &scheme, control)?;
        let run = task.start(control)?;
        match run.targets.iter().map(|target| target.multiplicity).max() {
            Some(1) => Ok(vec![(whole(domain, input, control)?, 1)]),
            // A factor that is inseparable in the tagging variable has an image that is a p-th power.
            Some(most) if most >= characteristic && interp::only_variable([input]).is_none() => {
                inseparable::parts(domain, input, control)
            }
            _ => {
                let hints = vec![input.poly.coefficients[tagged.lead].clone(); run.targets.len()];
                Ok(recover::product(domain, input, task, run, &hints, Patience::ENDLESS, control)?.powers)
            }
        }
    })?;
    control.record(|report| (report.method, report.weight) = ("weights", weight.entries));
    Ok(parts)
}

/// Tags an input for work that is like a gcd at each point.
pub fn tag<'a, D: Ground>(
    domain: &D,
    input: &'a Input<D::Elem>,
    control: &Control,
) -> Attempt<(Weight, Tagged<'a>)> {
    let (size, terms) = (input.poly.len() as f64, input.divisor_terms());
    interp::require_points(domain, &[input], terms)?;
    let ecart = interp::cheapest_ecart(|ecart| {
        interp::expected_points(terms, ecart) * thresholds::gcd_point_cost(size / 2.0, ecart)
    });
    let weight = Weight::regularizing(&[&input.support], ecart, control)?;
    let tagged = Tagged::new(&input.support, &weight.entries, &weight.extents[0], control)?;
    Ok((weight, tagged))
}

/// A canonical copy of an input.
pub fn whole<D: Ground>(domain: &D, input: &Input<D::Elem>, control: &Control) -> Result<Sparse<D::Elem>> {
    let content = domain.content(&input.poly.coefficients, control)?;
    interp::divide_by_term(domain, input.poly.try_clone(control)?, &content, &input.support.low, control)
}
