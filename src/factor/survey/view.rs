//! The images of an input on a line through a random point, and on the planes through that line.
//!
//! Each variable is scaled by its coordinate, so that the point is at 1 and a term has one value in all the images.

use super::cheap::CheapImages;
use crate::control::Control;
use crate::dense;
use crate::domain::{Domain, FiniteField};
use crate::error::Result;
use crate::interp::point::{Group, Point, STRIP, scatter, sum_strips};
use crate::modular::Input;
use crate::sparse::Support;

pub struct View<F: Domain> {
    pub field: F,
    pub main: usize,
    /// A coordinate for each variable, none of them zero.
    pub point: Vec<F::Elem>,
    /// The image in the main variable, which has the degree of the input.
    pub image: Vec<F::Elem>,
    /// The other variables that occur, if their planes were asked for.
    pub planes: Vec<Plane>,
    /// The rows of all the planes, each as long as the image.
    cells: Vec<F::Elem>,
}

/// The image in the main variable and one other, with a row for each power of the other.
pub struct Plane {
    pub variable: usize,
    cells: std::ops::Range<usize>,
}

impl<F: FiniteField> View<F> {
    /// The image in the field of `round`, with its planes if `has_planes`. None if it loses its degree.
    pub fn new<D: CheapImages<Field = F>>(
        domain: &D,
        input: &Input<D::Elem>,
        main: usize,
        round: usize,
        has_planes: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(field) = domain.image_field(round, control) else { return Ok(None) };
        let reduce = |out: &mut [F::Elem], start: usize| {
            domain.reduce_into(&field, out, &input.poly.coefficients[start..start + out.len()]);
        };
        Self::evaluate(&field, &input.support, &reduce, main, has_planes, control)
    }

    /// The same in any field, to which `reduce` takes the coefficients from an index on.
    pub fn evaluate(
        field: &F,
        support: &Support,
        reduce: &(dyn Fn(&mut [F::Elem], usize) + Sync),
        main: usize,
        has_planes: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (terms, width) = (support.monomials.len(), support.range(main) as usize + 1);
        let point = Point::random(field, &[support], Some(main), control)?;
        let own = point.groups.iter().position(|group| point.axes[group.axes.start].variable == main);
        let own = own.expect("the main variable occurs");
        let others = || point.groups.iter().enumerate().filter(|&(number, _)| has_planes && number != own);
        // Each entry of the tables of the other variables has a row of sums.
        let sums_of = |Group { entries, .. }: &Group| {
            let skipped = if entries.start > point.groups[own].entries.start { width } else { 0 };
            (entries.start - skipped) * width..(entries.end - skipped) * width
        };
        // Without planes, the one row of sums is the image.
        let size = others().next_back().map_or(width, |(_, last)| sums_of(last).end);
        let work = terms * (8 + 2 * point.groups.len()) * field.cost();
        let mut cells = sum_strips(field, terms, size, work, control, &|cells, strips, control| {
            let strip = terms.min(STRIP);
            let (mut values, mut indices) = (control.vec(field.zero(), strip)?, control.scratch_indices());
            control.resize(&mut indices, strip * (point.groups.len() + 1), 0)?;
            let (places, indices) = indices.split_at_mut(strip);
            for start in strips {
                let len = STRIP.min(terms - start);
                control.tick(work / terms * len)?;
                let values = &mut values[..len];
                reduce(values, start);
                point.multiply(field, (0, support.monomials), start, values, indices, control)?;
                let columns = &indices[own * len..][..len];
                for (number, group) in others() {
                    let rows = places.iter_mut().zip(&indices[number * len..]);
                    rows.zip(columns).for_each(|((place, row), column)| *place = row * width as u32 + column);
                    scatter(field, &mut cells[sums_of(group)], values, places);
                }
                if others().next().is_none() {
                    scatter(field, cells, values, columns);
                }
            }
            Ok(())
        })?;

        let mut planes = Vec::with_capacity(if has_planes { point.axes.len() - 1 } else { 0 });
        for (_, group) in others() {
            for axis in &point.axes[group.axes.clone()] {
                let (mut plane, end) =
                    (Plane { variable: axis.variable, cells: sums_of(group) }, cells.len());
                if group.axes.len() > 1 {
                    control.tick(plane.cells.len() * field.cost())?;
                    control.resize(&mut cells, end + axis.size * width, field.zero())?;
                    let (sums, own) = cells.split_at_mut(end);
                    axis.project(field, own, &sums[plane.cells], width);
                    plane.cells = end..cells.len();
                }
                planes.push(plane);
            }
        }
        let mut image = control.vec(field.zero(), width)?;
        let rows = planes.first().map_or(0..width, |plane| plane.cells.clone());
        cells[rows].chunks_exact(width).for_each(|row| field.add_each(&mut image, row));
        let mut coordinates = vec![field.one(); support.low.len()];
        point
            .axes
            .iter()
            .for_each(|axis| coordinates[axis.variable] = point.coordinate(axis.variable).clone());
        control.record(|report| report.points += 1);
        let keeps_degree = !field.is_zero(&image[width - 1]);
        Ok(keeps_degree.then(|| Self {
            field: field.clone(),
            main,
            point: coordinates,
            image,
            planes,
            cells,
        }))
    }

    pub fn squarefree_parts(&self, control: &Control) -> Result<Vec<(Vec<F::Elem>, u64)>> {
        let mut monic = control.copy(&self.image)?;
        dense::make_monic(&self.field, &mut monic);
        dense::squarefree(&self.field, &monic, control)
    }

    pub fn rows(&self, plane: &Plane) -> std::slice::ChunksExact<'_, F::Elem> {
        self.cells[plane.cells.clone()].chunks_exact(self.image.len())
    }

    /// Whether the planes prove that there is no content in the main variable. A content would involve the variable of
    /// one plane, and there divide both the leading coefficient and the sum of all the coefficients. It would keep its
    /// degree where that sum does.
    pub fn is_primitive(&self, control: &Control) -> Result<bool> {
        let (field, mut lead, mut sum) = (&self.field, Vec::new(), Vec::new());
        for plane in &self.planes {
            control.tick(plane.cells.len() * field.cost())?;
            lead.clear();
            sum.clear();
            for row in self.rows(plane) {
                control.push(&mut lead, row[row.len() - 1].clone())?;
                control.push(&mut sum, row.iter().fold(field.zero(), |sum, cell| field.add(&sum, cell)))?;
            }
            if field.is_zero(&sum[sum.len() - 1]) || !are_coprime(field, &sum, &lead, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A variable in which there seems to be a content that involves the main one.
    pub fn variable_with_content(&self, control: &Control) -> Result<Option<usize>> {
        for plane in &self.planes {
            if !are_coprime(
                &self.field,
                &self.image,
                self.rows(plane).next_back().unwrap_or_default(),
                control,
            )? {
                return Ok(Some(plane.variable));
            }
        }
        Ok(None)
    }
}

/// For `a` trimmed and not constant, and any `b`.
fn are_coprime<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<bool> {
    let mut b = dense::trimmed(field, b);
    if !field.is_zero(&a[0]) {
        b = &b[b.iter().position(|c| !field.is_zero(c)).unwrap_or(0)..];
    }
    Ok(b.len() == 1 || dense::gcd(field, a, b, control)?.len() == 1)
}
