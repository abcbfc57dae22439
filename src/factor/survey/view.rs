//! The images of an input on a line through a random point, and on the planes through that line.
//!
//! Each variable is scaled by its coordinate, so that the point is at 1 and a term has one value in all the images.

use super::cheap::CheapImages;
use crate::control::Control;
use crate::dense;
use crate::domain::{Domain, FiniteField};
use crate::error::Result;
use crate::modular::Input;
use crate::sparse::Support;

/// Terms that are evaluated together.
const BLOCK: usize = 256;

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
    /// The image alone, in the field of `round`. None if it loses its degree.
    pub fn new<D: CheapImages<Field = F>>(
        domain: &D,
        input: &Input<D::Elem>,
        main: usize,
        round: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(field) = domain.image_field(round, control) else { return Ok(None) };
        let reduce = |out: &mut [F::Elem], start: usize| {
            domain.reduce_into(&field, out, &input.poly.coefficients[start..start + out.len()]);
        };
        Self::evaluate(&field, &input.support, &reduce, main, Vec::new(), control)
    }

    /// The image and its planes, in the field of round 0.
    pub fn with_planes<D: CheapImages<Field = F>>(
        domain: &D,
        input: &Input<D::Elem>,
        main: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(field) = domain.image_field(0, control) else { return Ok(None) };
        let reduce = |out: &mut [F::Elem], start: usize| {
            domain.reduce_into(&field, out, &input.poly.coefficients[start..start + out.len()]);
        };
        let (support, mut end) = (&input.support, 0);
        let plane = |variable| {
            let start = end;
            end += (support.range(main) as usize + 1) * (support.range(variable) as usize + 1);
            Plane { variable, cells: start..end }
        };
        let planes = support.active().filter(|&variable| variable != main).map(plane).collect();
        Self::evaluate(&field, support, &reduce, main, planes, control)
    }

    fn evaluate(
        field: &F,
        support: &Support,
        reduce: &dyn Fn(&mut [F::Elem], usize),
        main: usize,
        planes: Vec<Plane>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (terms, width) = (support.monomials.len(), support.range(main) as usize + 1);
        let point: Vec<_> = support.low.iter().map(|_| field.random_nonzero(control)).collect();
        let powers = powers(field, support, &point, control)?;
        let mut image = control.vec(field.zero(), width)?;
        let mut cells = control.vec(field.zero(), planes.last().map_or(0, |plane| plane.cells.end))?;
        let mut values = vec![field.zero(); terms.min(BLOCK)];
        let (mut columns, mut rows) = ([0; BLOCK], [0; BLOCK]);
        for start in (0..terms).step_by(BLOCK) {
            let len = BLOCK.min(terms - start);
            control.tick(len * (8 + 4 * point.len()) * field.cost())?;
            let (values, columns, rows) = (&mut values[..len], &mut columns[..len], &mut rows[..len]);
            reduce(values, start);
            let mut powers = &powers[..];
            for variable in support.active() {
                let exponents = if variable == main { &mut *columns } else { &mut *rows };
                read_exponents(support, variable, start, exponents);
                field.mul_gathered(values, powers, exponents);
                powers = &powers[support.range(variable) as usize + 1..];
            }
            for plane in &planes {
                read_exponents(support, plane.variable, start, rows);
                let cells = &mut cells[plane.cells.clone()];
                for ((value, &column), &row) in values.iter().zip(&*columns).zip(&*rows) {
                    let cell = &mut cells[row as usize * width + column as usize];
                    *cell = field.add(cell, value);
                }
            }
            if planes.is_empty() {
                for (value, &column) in values.iter().zip(&*columns) {
                    image[column as usize] = field.add(&image[column as usize], value);
                }
            }
        }
        if let Some(plane) = planes.first() {
            cells[plane.cells.clone()].chunks_exact(width).for_each(|row| field.add_each(&mut image, row));
        }
        control.record(|report| report.points += 1);
        Ok((!field.is_zero(&image[width - 1])).then(|| Self {
            field: field.clone(),
            main,
            point,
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

/// The powers of each coordinate up to the range of its variable, one variable after another.
fn powers<F: Domain>(
    field: &F,
    support: &Support,
    point: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut powers =
        control.with_capacity(support.active().map(|variable| support.range(variable) as usize + 1).sum())?;
    for variable in support.active() {
        control.tick(4 * support.range(variable) as usize * field.cost())?;
        powers.extend([field.one(), point[variable].clone()]);
        (1..support.range(variable))
            .for_each(|_| powers.push(field.mul(&powers[powers.len() - 1], &point[variable])));
    }
    Ok(powers)
}

/// The exponents of a variable, less the least, in the terms from `start` on.
fn read_exponents(support: &Support, variable: usize, start: usize, out: &mut [u32]) {
    let (layout, low) = (support.monomials.layout, support.low[variable]);
    let ((word, shift), mask) = (layout.place(variable), layout.capacity());
    let words = &support.monomials.words[start * layout.words() + word..];
    let read = |(out, word): (&mut u32, &u64)| *out = ((word >> shift) as u32 & mask) - low;
    match layout.words() {
        1 => out.iter_mut().zip(words).for_each(read),
        width => out.iter_mut().zip(words.iter().step_by(width)).for_each(read),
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
