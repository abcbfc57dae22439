//! Algorithms 6.1 and 6.2 over a finite field: the factors of an image gain one variable at a time.
//!
//! Their supports in the earlier variables are known, so a step takes one bivariate lift for each term of the largest
//! slice, and one more to notice a term that had vanished.

use super::partial::Partial;
use super::regroup;
use super::start::Start;
use super::step::{Shift, Step};
use crate::control::{Control, Stage};
use crate::dense::{self, Lift};
use crate::domain::{Coefficient, FiniteField};
use crate::factor::lift::section::Grid;
use crate::factor::lift::seed::Problem;
use crate::factor::piece::{IRREDUCIBLE, Known, Piece, Splitter};
use crate::interp::Frame;
use crate::modular::{self, Attempt, Failure, Ground, Unlucky};
use crate::sort;
use crate::thresholds;

/// The arguments of an exact check: monic factors, and what is known of one more if that is left to a division.
pub type Unchecked<E> = (Vec<Piece<E>>, Option<Known>);

pub fn lift<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    start: &Start<F::Elem>,
    factor: Splitter<F, F::Elem>,
    control: &Control,
) -> Attempt<Unchecked<F::Elem>> {
    let mut ascent = Ascent { field, problem, point: &start.point, has_rest: false, factor, control };
    match ascent.run(start, true) {
        // Factors that are too fine cannot be merged with one that has been left behind.
        Err(Failure::Unlucky(Unlucky::Point)) if ascent.has_rest => ascent.run(start, false),
        outcome => outcome,
    }
}

struct Ascent<'a, F: FiniteField> {
    field: &'a F,
    problem: &'a Problem<'a, F::Elem>,
    point: &'a [F::Elem],
    /// Whether one simple factor is left to a division (Algorithm 6.1 and Remark 6.7).
    has_rest: bool,
    /// Factors a bivariate image.
    factor: Splitter<F, F::Elem>,
    control: &'a Control,
}

enum Outcome<E> {
    Lifted(Vec<Partial<E>>),
    /// The factors are too fine. Those with the same label belong together.
    Labels(Vec<usize>),
    /// A bivariate image is irreducible, and so is the input.
    Irreducible,
}

impl<F: FiniteField> Ascent<'_, F> {
    fn run(&mut self, start: &Start<F::Elem>, may_leave: bool) -> Attempt<Unchecked<F::Elem>> {
        let Self { field, problem, control, .. } = *self;
        let support = &problem.input.support;
        let mut factors: Vec<_> = start
            .powers
            .iter()
            .map(|(image, power)| Partial::of_image(field, problem, image, *power))
            .collect();
        // The depth of a term gives the exponent of one variable, so the widest that has a weight is never lifted.
        let last = support
            .active()
            .filter(|&v| problem.weight[v] != 0)
            .max_by_key(|&v| support.range(v))
            .ok_or(Unlucky::Weight)?;
        let mut variables: Vec<usize> = support.active().filter(|&variable| variable != last).collect();
        sort::by_key(&mut variables, |&variable| std::cmp::Reverse(support.range(variable)));
        let mut done = 0;
        self.has_rest = false;
        while let Some(&variable) = variables.get(done) {
            if may_leave
                && !self.has_rest
                && let Some(largest) = outsized(&factors)
            {
                factors.remove(largest);
                self.has_rest = true;
            }
            match self.lift_variable(&variables[..done], variable, &factors)? {
                Outcome::Lifted(lifted) => (factors, done) = (lifted, done + 1),
                Outcome::Labels(labels) => {
                    factors = regroup::merge(field, problem, factors, &labels, control)?
                }
                Outcome::Irreducible => return Ok((Vec::new(), Some(IRREDUCIBLE))),
            }
        }
        let mut powers = Vec::new();
        for factor in factors {
            let multiplicity = factor.multiplicity;
            let factor = factor.with_last(field, problem, last, &self.point[last], control)?;
            powers.push(Piece::new(modular::canonical(field, factor, control)?, multiplicity, IRREDUCIBLE));
        }
        Ok((powers, self.has_rest.then_some(IRREDUCIBLE)))
    }

    fn lift_variable(
        &self,
        lifted: &[usize],
        variable: usize,
        factors: &[Partial<F::Elem>],
    ) -> Attempt<Outcome<F::Elem>> {
        let Self { field, problem, point, control, .. } = *self;
        let unit: Vec<i64> = (0..point.len()).map(|other| i64::from(other == variable)).collect();
        let grid = Grid::new(problem, &unit, control)?;
        let mut frame = Frame::at(point.to_vec());
        frame.ratio.fill(field.one());
        frame.base[variable] = field.one();
        for &earlier in lifted {
            (frame.base[earlier], frame.ratio[earlier]) =
                (field.random_nonzero(control), field.random_nonzero(control));
        }
        let mut evaluation =
            problem.input.evaluation::<F>(&field.places(control)?, &grid.tagged, &frame, control)?;
        let count =
            factors.iter().map(Partial::largest_slice).max().unwrap_or(0) + usize::from(!lifted.is_empty());
        let mut steps = Vec::new();
        for factor in factors {
            let (bases, nodes) = evaluation.bases_and_nodes(&factor.monomials, control)?;
            steps.push(Step::new(field, factor, bases, nodes, count, control)?);
        }

        let (shift, mut lift) =
            (Shift::new(field, &point[variable], grid.lead_row, grid.height, control)?, None::<Lift<F>>);
        let (orders, degree) = (grid.height + 1, problem.tagged.ecart);
        let (mut row, mut series) = (control.vec(field.zero(), degree + 1)?, Vec::new());
        let mut batch = evaluation.next(count.min(16), control)?;
        for index in 0..count {
            if index > 0 && index % 16 == 0 {
                batch = evaluation.next((count - index).min(16), control)?;
            }
            let _stage = control.stage(Stage::Lift);
            control.record(|report| (report.points, report.lifts) = (report.points + 1, report.lifts + 1));
            let values = batch.values[index % 16..].iter().step_by(batch.count).cloned();
            let image = grid.arrange(field, values, control)?;
            let expand = |row: &mut [F::Elem], order: usize| {
                field.combine_rows(
                    row,
                    &shift.to_series[order * orders..][..orders],
                    &image.coefficients,
                    image.width,
                );
            };
            let mut starts = Vec::with_capacity(steps.len() + 1);
            for step in &steps {
                let start = step.image(index, count);
                starts.push(match step.factor.multiplicity {
                    1 => start,
                    multiplicity => dense::pow(field, &start, multiplicity, control)?,
                });
            }
            if self.has_rest {
                expand(&mut row, 0);
                let (rest, remainder) =
                    dense::div_rem(field, &row, &dense::product(field, &starts, control)?, control)?;
                starts.push(remainder.is_empty().then_some(rest).ok_or(Unlucky::Point)?);
            }
            let coprime = match &mut lift {
                Some(lift) => lift.restart(&starts, control)?,
                None => {
                    lift = Lift::new(field, &starts, control)?;
                    true
                }
            };
            let lift = lift.as_mut().filter(|_| coprime).ok_or(Unlucky::Point)?;
            for order in 1..orders {
                expand(&mut row[..degree], order);
                lift.step(&row[..degree], control)?;
            }
            // The degrees of polynomial factors add up. A series that does not end has the full degree by itself.
            let mut room = Some(grid.height);
            for (number, step) in steps.iter_mut().enumerate() {
                series.clear();
                (0..orders).for_each(|order| series.extend_from_slice(lift.coefficient(number, order)));
                room = step.push(field, &series, &shift, control)?.and_then(|range| room?.checked_sub(range));
            }
            if room.is_none() && (index > 0 || self.has_rest) {
                return Err(Unlucky::Point.into());
            } else if room.is_none() {
                expand(&mut row, 0);
                let simple = factors.iter().all(|factor| factor.multiplicity == 1);
                let images = regroup::images(
                    field,
                    &image,
                    &point[variable],
                    simple.then_some(&row),
                    self.factor,
                    control,
                )?;
                if simple && images.len() == 1 {
                    return Ok(Outcome::Irreducible);
                }
                return Ok(Outcome::Labels(regroup::labels(field, &starts, &images, control)?));
            }
        }
        let _stage = control.stage(Stage::Interpolate);
        let low = problem.input.support.low[variable];
        let lifted = steps.iter().map(|step| step.interpolate(field, variable, low, orders, count, control));
        lifted.collect::<Attempt<_>>().map(Outcome::Lifted)
    }
}

/// The simple factor that needs far more points than any other, if there is one.
fn outsized<E: Coefficient>(factors: &[Partial<E>]) -> Option<usize> {
    let mut sizes: Vec<_> = factors.iter().map(Partial::largest_slice).zip(0..).collect();
    sizes.sort_unstable();
    let [.., (next, _), (size, largest)] = sizes[..] else { return None };
    (factors[largest].multiplicity == 1 && size > next + next / 2 + thresholds::OUTSIZED_SLICE)
        .then_some(largest)
}
