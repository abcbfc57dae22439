//! Seeds over a finite field, where a univariate image splits although the input does not. Its factors are grouped by
//! factoring a bivariate section through it (Demin and van der Hoeven, section 4).

use super::seed::{Problem, Seed};
use crate::control::{Control, Stage};
use crate::dense::{self, Bivariate};
use crate::domain::FiniteField;
use crate::error::Result;
use crate::factor::image::RandomImage;
use crate::interp::Tagged;
use crate::modular::{Attempt, Ground, Unlucky};
use crate::thresholds;

pub fn seed<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    round: u32,
    control: &Control,
) -> Attempt<Option<Seed<F::Elem>>> {
    let image = RandomImage::new(field, problem.input, problem.tagged, control)?;
    if !image.is_squarefree(control)? {
        return Ok(None);
    }
    let point = image.point;
    let degree = total_degree(problem, control)?;
    let line_is_cheap = degree.saturating_mul(problem.tagged.terms() + 100) <= thresholds::LINE_SECTION_TERMS;
    let (section, at) = if line_is_cheap || round >= thresholds::MONOMIAL_SECTION_ROUNDS {
        (along_line(field, problem, &point, degree, control)?, field.zero())
    } else {
        (along_monomials(field, problem, &point, round, control)?, field.one())
    };
    let _stage = control.stage(Stage::Images);
    Ok(Some(Seed { factors: dense::bivariate::split_image(field, &section, &at, control)?, point }))
}

fn image<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    tagged: &Tagged,
    point: &[F::Elem],
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    problem.input.image::<F>(&field.places(control)?, tagged, point, control)
}

pub fn total_degree<E>(problem: &Problem<E>, control: &Control) -> Result<usize> {
    let support = &problem.input.support;
    let first: usize =
        support.monomials.exponents(0).iter().zip(&support.low).map(|(e, low)| (e - low) as usize).sum();
    Ok(first + support.extent(&vec![1; support.low.len()], control)?.top.weight as usize)
}

/// The input tagged by its weight and then by a second one, whose powers make the rows of a bivariate image.
pub struct Grid<'a> {
    pub tagged: Tagged<'a>,
    /// The ecart of the second weight, and how far above its least value the leading term stands.
    pub height: usize,
    pub lead_row: usize,
    width: usize,
}

impl<'a> Grid<'a> {
    pub fn new<E>(problem: &Problem<'a, E>, second: &[i64], control: &Control) -> Result<Self> {
        let support = problem.tagged.support;
        let extent = support.extent(second, control)?;
        let (height, width) = (extent.ecart() as usize, problem.tagged.ecart + 1);
        let cells = (height as u128 + 1)
            * width.max(problem.weight.iter().map(|w| w.unsigned_abs() as usize).sum()) as u128;
        crate::limits::check("the size of a bivariate image", cells, crate::limits::GCD_DEGREE as u128)?;
        let both: Vec<i64> = problem
            .weight
            .iter()
            .zip(second)
            .map(|(first, second)| first * (height as i64 + 1) + second)
            .collect();
        let tagged = Tagged::new(support, &both, &support.extent(&both, control)?, control)?;
        let form = crate::sparse::Form::weight(support.monomials.layout, second);
        let lead_row = form.at(tagged.lead_monomial()) - form.at(support.monomials.get(extent.bottom.term));
        Ok(Self { tagged, height, lead_row: lead_row as usize, width })
    }

    /// Arranges the values of one point, by depth, in rows.
    pub fn arrange<F: FiniteField>(
        &self,
        field: &F,
        values: impl Iterator<Item = F::Elem>,
        control: &Control,
    ) -> Result<Bivariate<F::Elem>> {
        let mut coefficients = control.vec(field.zero(), (self.height + 1) * self.width)?;
        let (mut row, mut column) = (self.lead_row, self.width - 1);
        for value in values {
            control.tick(2)?;
            coefficients[row * self.width + column] = value;
            (row, column) = if row == 0 { (self.height, column.wrapping_sub(1)) } else { (row - 1, column) };
        }
        Ok(Bivariate { width: self.width, coefficients })
    }
}

/// The section `x = point·t^w·u^v` for a small random `v`. It takes one pass, but need not keep factors irreducible.
fn along_monomials<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    point: &[F::Elem],
    round: u32,
    control: &Control,
) -> Attempt<Bivariate<F::Elem>> {
    let (support, reach) = (&problem.input.support, u64::from(round) + 1);
    let mut second = vec![0; point.len()];
    let parallel = |v: &[i64]| {
        let pivot = support.active().find(|&j| problem.weight[j] != 0).unwrap_or(0);
        support.active().all(|j| v[j] * problem.weight[pivot] == v[pivot] * problem.weight[j])
    };
    while parallel(&second) {
        support.active().for_each(|variable| {
            second[variable] = control.random_below(2 * reach + 1) as i64 - reach as i64
        });
    }
    let grid = Grid::new(problem, &second, control)?;
    Ok(grid.arrange(
        field,
        image(field, problem, &grid.tagged, point, control)?.into_iter().rev(),
        control,
    )?)
}

/// The section `x = (point + slope·u)·t^w`, which keeps a factor irreducible for almost every line. It takes one pass
/// for each power of `u`.
fn along_line<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    point: &[F::Elem],
    degree: usize,
    control: &Control,
) -> Attempt<Bivariate<F::Elem>> {
    let width = problem.tagged.ecart + 1;
    crate::limits::check(
        "the size of a bivariate image",
        (degree as u128 + 1) * width as u128,
        crate::limits::GCD_DEGREE as u128,
    )?;
    let needed = 4 * (degree + point.len()) as u64;
    if field.small_order() < needed {
        return Err(Unlucky::Field { bits: needed.ilog2() + 1 }.into());
    }
    let slope: Vec<_> = point.iter().map(|_| field.random(control)).collect();
    let (mut nodes, mut columns) = (Vec::new(), vec![Vec::new(); width]);
    while nodes.len() <= degree {
        let u = field.random(control);
        let mut moved = point.to_vec();
        field.add_scaled(&mut moved, &u, &slope);
        if nodes.contains(&u) || moved.iter().any(|x| field.is_zero(x)) {
            continue;
        }
        let mut values = image(field, problem, problem.tagged, &moved, control)?;
        field.scale(&mut values, &problem.tagged.lead_at(field, &moved));
        for (column, value) in columns.iter_mut().zip(values) {
            control.push(column, value)?;
        }
        nodes.push(u);
    }
    let _stage = control.stage(Stage::Images);
    let mut coefficients = control.vec(field.zero(), (degree + 1) * width)?;
    for (power, column) in columns.iter().enumerate() {
        for (row, coefficient) in dense::interpolate(field, &nodes, column, control)?.into_iter().enumerate()
        {
            coefficients[row * width + power] = coefficient;
        }
    }
    while coefficients[coefficients.len() - width..].iter().all(|c| field.is_zero(c)) {
        coefficients.truncate(coefficients.len() - width);
    }
    Ok(Bivariate { width, coefficients })
}
