//! Algorithm 7.2: both factors are lifted at each point, and the first that interpolation determines is taken.
//!
//! A lift gives a factor up to a scalar. The cell at the right end of the border fixes that: there a factor is given the
//! value of the input, divided by that of the other factor's part on the last edge. What is interpolated is thus the
//! factor times some of the unplaced face factors, which are divided out again.

use super::matching::Faces;
use super::polygon::{Edge, Polygon};
use super::slopes;
use super::view::{self, View};
use crate::control::{Control, Stage};
use crate::dense;
use crate::domain::FiniteField;
use crate::error::Result;
use crate::interp::{Image, Interpolator, Pointwise};
use crate::modular::{self, Attempt, Ground, Input, Unlucky};
use crate::sparse::{self, Sparse};

/// The factor whose face factors are those of `group`, and its cofactor, in either order.
pub fn factors<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    view: &View<D::Elem>,
    faces: &Faces<D::Elem>,
    group: usize,
    control: &Control,
) -> Attempt<[Sparse<D::Elem>; 2]> {
    let (polygon, last) = (view.polygon, view.polygon.edges.len() - 1);
    let (mut parts, mut roles) = (Vec::new(), Vec::new());
    for (edge, own) in (0..=last).map(|edge| (edge, true)).chain([(last, false)]) {
        let mut part = Sparse::constant(domain, input.poly.nvars(), domain.one());
        for factor in
            faces.factors.iter().filter(|factor| factor.edge == edge && (factor.group == group) == own)
        {
            part = sparse::mul(
                domain,
                &part,
                &sparse::pow(domain, &factor.poly, factor.multiplicity, control)?,
                control,
            )?;
        }
        if !part.is_constant() {
            parts.push(part);
            roles.push(Role { edge: polygon.edges[edge], own, last: edge == last, degree: 0 });
        }
    }
    let parts = parts.iter().map(|part| Input::new(part, control)).collect::<Result<Vec<_>>>()?;
    let tagged = parts.iter().map(|part| view::by_variable(part, polygon.variable, control));
    let tagged = tagged.collect::<Result<Vec<_>>>()?;
    roles.iter_mut().zip(&tagged).for_each(|(role, tagged)| role.degree = tagged.ecart);
    let inputs: Vec<_> = [(view.input, view.tagged)].into_iter().chain(parts.iter().zip(&tagged)).collect();
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        lift_both(field, polygon, &roles, images, control)
    };
    let scheme = Pointwise(&rule);

    let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
    let mut run = interpolator.start(control)?;
    let chosen = interpolator.settle(&mut run, &mut |stable, _| !stable.is_empty(), control)?[0];
    let check = &mut |mut candidates: Vec<Sparse<D::Elem>>| {
        let mut factor = without_beacon(domain, &candidates.swap_remove(0), polygon.variable, control)?;
        for unplaced in &faces.unplaced {
            while let Some(quotient) = sparse::divide_exact(domain, &factor, unplaced, control)? {
                factor = quotient;
            }
        }
        let cofactor = sparse::divide_exact(domain, input.poly, &factor, control)?;
        let Some(cofactor) = cofactor.filter(|cofactor| cofactor.len().min(factor.len()) > 1) else {
            return Ok(None);
        };
        Ok(Some([factor, modular::canonical(domain, cofactor, control)?]))
    };
    interpolator.finish(run, &[chosen], &[domain.one()], check, control)
}

/// What an input after the first is: the part on an edge of the factor, or of its cofactor.
struct Role {
    edge: Edge,
    own: bool,
    last: bool,
    degree: usize,
}

fn lift_both<F: FiniteField>(
    field: &F,
    polygon: &Polygon,
    roles: &[Role],
    images: &[Vec<F::Elem>],
    control: &Control,
) -> Attempt<Vec<Image<F::Elem>>> {
    let _stage = control.stage(Stage::Lift);
    let cells = view::cells(field, polygon, &images[0], control)?;
    let (mut parts, mut vertices) =
        (Vec::new(), [cells[polygon.vertex].clone(), cells[polygon.vertex].clone()]);
    for (role, image) in roles.iter().zip(&images[1..]) {
        if image.len() <= role.degree || field.is_zero(&image[0]) || field.is_zero(&vertices[0]) {
            return Err(Unlucky::Point.into());
        }
        if role.last {
            let other = &mut vertices[usize::from(role.own)];
            *other = field.mul(other, &field.inv(&image[role.degree]));
        }
        if role.own {
            let mut monic = control.copy(image)?;
            dense::make_monic(field, &mut monic);
            parts.push((role.edge, monic));
        }
    }
    let factor = slopes::lift(field, polygon, &cells, &parts, control)?;
    control.record(|report| report.lifts += 1);
    let (cofactor, remainder) = dense::div_rem(field, &cells, &factor, control)?;
    if !remainder.is_empty() {
        return Err(Unlucky::Point.into());
    }
    let beacon = polygon.first + images[0].len() - 1;
    let placed = |(mut poly, value): (Vec<F::Elem>, F::Elem)| {
        let from = |start: usize| start + poly[start..].iter().take_while(|c| field.is_zero(c)).count();
        let (first, vertex) = (from(0), from((poly.len() - 1) / polygon.rows * polygon.rows));
        let (scale, degree) =
            (field.mul(&value, &field.inv(&poly[vertex])), beacon - polygon.vertex + vertex - first);
        poly.drain(..first);
        if poly.len() > degree || degree >= images[0].len() {
            return Err(Unlucky::Point.into());
        }
        field.scale(&mut poly, &scale);
        control.resize(&mut poly, degree + 1, field.zero())?;
        poly[degree] = field.one();
        Ok(Image { poly, home: 0, multiplicity: 1 })
    };
    [factor, cofactor].into_iter().zip(vertices).map(placed).collect()
}

/// The canonical polynomial that is left without the one term of highest degree in the main variable.
fn without_beacon<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    variable: usize,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let mut coefficients = control.copy(&f.coefficients)?;
    let beacon = (0..f.len()).max_by_key(|&term| f.layout().exponent(f.monomials.get(term), variable));
    if let Some(term) = beacon.filter(|_| f.len() > 1) {
        coefficients[term] = domain.zero();
    }
    modular::canonical(
        domain,
        Sparse::with_coefficients(domain, &f.monomials, coefficients, control)?,
        control,
    )
}
