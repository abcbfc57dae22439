//! Whether a dense product or quotient pays, and on which array.

use super::residues;
use super::shape::Shape;
use crate::control::Control;
use crate::domain::{Domain, Kind, price};
use crate::error::Result;
use crate::sparse::Poly;
use crate::thresholds::{DENSE_POINTS, DENSE_PRIMES, DENSE_TERM_COST, DENSE_TERMS, DENSE_WORK, GRID_DEGREE};

/// Variables past which no array pays.
const AXES: usize = 24;
/// Points of its shape for each term, past which a divisor counts as sparse.
const SPARSITY: f64 = 64.0;

/// A way to compute or to check `whole = a·b`, where `a` may be a quotient.
pub struct Plan {
    pub(super) a: Shape,
    pub(super) b: Shape,
    pub(super) whole: Shape,
    pub(super) on_grid: bool,
    /// Over the integers, the bits of `whole`: a bound in a product, and a guess at one in a division.
    pub(super) bits: usize,
    cost: usize,
}

/// Whether an array could check a product of `terms` terms in less than `work` nanoseconds.
pub fn may_gain(terms: usize, work: usize) -> bool {
    work / terms > DENSE_TERM_COST
}

impl Plan {
    /// A plan that costs less than `work`, if there is one.
    pub fn for_product<D: Domain>(
        domain: &D,
        a: &Poly<D>,
        b: &Poly<D>,
        work: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        if a.len().min(b.len()) < DENSE_TERMS.get() || work < DENSE_WORK || !may_gain(a.len() + b.len(), work)
        {
            return Ok(None);
        }
        let bits = price::max_bits(&a.coefficients, control)? + price::max_bits(&b.coefficients, control)?;
        let bits = bits + price::log2(a.len().min(b.len()));
        let (a, b) = (Shape::of(&a.monomials, control)?, Shape::of(&b.monomials, control)?);
        Ok(Self::new(domain, a.plus(&b), a, b, bits, false).filter(|plan| plan.cost < work))
    }

    /// A plan for a divisor that is dense, whatever it costs.
    pub fn for_quotient<D: Domain>(
        domain: &D,
        f: &Poly<D>,
        b: &Poly<D>,
        control: &Control,
    ) -> Result<Option<Self>> {
        if b.len() < 2 * DENSE_TERMS.get() {
            return Ok(None);
        }
        let divisor = Shape::of(&b.monomials, control)?;
        let axes = divisor.axes().0;
        if axes.len() > AXES || divisor.volume(&axes) > SPARSITY * b.len() as f64 {
            return Ok(None);
        }
        let whole = Shape::of(&f.monomials, control)?;
        let Some(quotient) = whole.minus(&divisor) else { return Ok(None) };
        let bits = price::max_bits(&f.coefficients, control)? + price::log2(b.len());
        Ok(Self::new(domain, whole, quotient, divisor, bits, true))
    }

    fn new<D: Domain>(
        domain: &D,
        whole: Shape,
        a: Shape,
        b: Shape,
        bits: usize,
        divides: bool,
    ) -> Option<Self> {
        // The rough nanoseconds for a product in a long slice, and whether transforms multiply.
        let (primes, order, each, has_transform) = match Kind::of(domain) {
            Kind::Integers if residues::count(bits) <= DENSE_PRIMES => {
                (residues::count(bits), u64::MAX, 0.15, true)
            }
            Kind::WordPrime(p) => (1, p, if p >> 50 == 0 { 0.25 } else { 0.6 }, true),
            Kind::Finite { order, .. } => (1, order, domain.cost() as f64, false),
            Kind::Integers | Kind::Infinite => return None,
        };
        let (primes, order, axes) = (primes as f64, order as f64, whole.axes().0);
        if axes.is_empty() || axes.len() > AXES {
            return None;
        }
        let (n, total, points, length) =
            (axes.len() as f64, whole.most as f64, whole.volume(&axes), whole.box_volume(&axes));
        let kronecker = match has_transform {
            true => length * (3.0 + 5.0 * each * length.log2()),
            false => 2.0 * each * length.powf(1.6),
        };
        let kronecker = if length <= DENSE_POINTS as f64 { kronecker } else { f64::INFINITY };
        let mut grid = f64::INFINITY;
        // A divisor vanishes at about one point in `order`.
        let is_roomy = order > 2.0 * total + 2.0 && (!divides || order > 8.0 * points);
        if is_roomy && whole.most <= GRID_DEGREE && points * n <= 4.0 * DENSE_POINTS as f64 {
            let row = |&axis: &usize| (f64::from(whole.spans[axis]) / 2.0).min(total / (n + 1.0));
            let square = |&axis: &usize| f64::from(whole.spans[axis]).powi(2);
            grid = axes
                .iter()
                .map(|axis| {
                    4.0 * points * (1.0 + each * (2.0 + row(axis))) + square(axis) * (20.0 + 4.0 * each)
                })
                .sum();
        }
        let products = kronecker.min(grid) * if divides { 2.0 } else { 1.0 };
        let cost = primes * (products + 3000.0 + points * (4.0 + primes / 2.0)) + points * (10.0 + 3.0 * n);
        cost.is_finite().then_some(Self { a, b, whole, on_grid: grid < kronecker, bits, cost: cost as usize })
    }

    /// In rough nanoseconds.
    pub fn cost(&self) -> usize {
        self.cost
    }
}
