//! What the iterative gcd interpolates, in which order of the variables, and at what cost.

use smallvec::SmallVec;

use crate::control::Control;
use crate::error::Result;
use crate::gcd::problem::{Problem, Target};
use crate::modular::Ground;
use crate::sparse::{Layout, Sparse};
use crate::thresholds;

/// The step that adds one variable to the target.
#[derive(Clone, Copy)]
pub struct Step {
    pub variable: usize,
    /// The degree of the target in it.
    pub degree: u32,
    /// The degree of the gcd in it.
    pub common: u32,
    /// The terms of both inputs.
    terms: f64,
    /// Rough nanoseconds for the gcd of two images.
    euclid: f64,
}

impl Step {
    /// Rough nanoseconds over a word prime, where the target so far has `known` terms.
    pub fn cost(&self, known: f64) -> f64 {
        let solving = 0.3 * known.min(thresholds::MULTIPOINT_LENGTH as f64) * f64::from(self.degree + 2);
        1000.0 + 6.0 * self.terms + known * (0.2 * self.terms + self.euclid + solving)
    }
}

pub struct Plan {
    pub target: Target,
    /// The variables of the target, the highest degree last, since the number of terms in the others sets the cost.
    pub steps: SmallVec<[Step; 8]>,
    /// Whether the field has room for a node of its own for each monomial of those others, within their degrees.
    pub is_boxed: bool,
    /// Rough nanoseconds at one place.
    pub cost: f64,
}

impl Plan {
    /// The cheapest plan for a gcd of these degrees, which are not all zero.
    pub fn cheapest<D: Ground>(problem: &Problem<D>, degrees: &[u32]) -> Self {
        let cofactors = [0, 1].map(|side| Self::new(problem, degrees, Target::Cofactor(side)));
        let is_possible = |plan: &Self| {
            let is_short = |step: &Step| (step.degree as usize) < 16 * problem.terms() || step.common > 0;
            !plan.steps.is_empty() && plan.steps.iter().all(is_short)
        };
        let better = |best: Self, other: Self| if other.cost < best.cost { other } else { best };
        cofactors.into_iter().filter(is_possible).fold(Self::new(problem, degrees, Target::Gcd), better)
    }

    pub fn new<D: Ground>(problem: &Problem<D>, degrees: &[u32], target: Target) -> Self {
        let (terms, mut steps) = (problem.terms() as f64, SmallVec::<[Step; 8]>::new());
        for (variable, &common) in degrees.iter().enumerate() {
            let ranges = problem.ranges(variable);
            let (degree, division) = match target {
                Target::Gcd => (common, 0.0),
                Target::Cofactor(side) => {
                    (ranges[side] - common, 100.0 + 10.0 * f64::from(ranges[side] - common))
                }
            };
            if degree > 0 {
                let euclid =
                    if common == 0 { 0.0 } else { division + thresholds::euclid_cost(ranges, common) };
                let place = steps.partition_point(|step| step.degree <= degree);
                steps.insert(place, Step { variable, degree, common, terms, euclid });
            }
        }
        let likely = match target {
            Target::Gcd => problem.divisor_terms(),
            Target::Cofactor(side) => problem.inputs[side].divisor_terms(),
        };
        let (mut cost, mut known, mut volume) = (0.0, 1.0, 1.0);
        for step in &steps {
            known = volume;
            cost += step.cost(f64::min(known, 2.0 * likely));
            volume *= f64::from(step.degree + 1);
        }
        Self { target, steps, is_boxed: 4.0 * known <= problem.domain.size() as f64, cost }
    }

    /// Whether `terms` monomials are likely to have different nodes.
    pub fn has_nodes_for<D: Ground>(&self, terms: usize, domain: &D) -> bool {
        self.is_boxed || (terms as u64).saturating_pow(2) <= domain.size()
    }

    pub fn layout<D: Ground>(&self, problem: &Problem<D>) -> Layout {
        Layout::new(problem.nvars(), self.steps.last().map_or(0, |step| step.degree))
    }

    /// Whether a canonical candidate, which has only the variables of the steps, has their degrees.
    pub fn has_degrees_of<E>(&self, candidate: &Sparse<E>, control: &Control) -> Result<bool> {
        let (_, high) = candidate.monomials.bounds(control)?;
        Ok(self.steps.iter().all(|step| high[step.variable] == step.degree))
    }
}
