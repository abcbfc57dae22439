//! What bounds a support: a box, cut by a least and a greatest total degree. Shapes add when polynomials multiply.

use crate::control::Control;
use crate::error::Result;
use crate::sparse::Monomials;
use crate::sparse::monomials::bounds::Exponents;

/// Total degrees up to which the points of a shape are counted, and not bounded by its box.
const COUNTED_DEGREE: u64 = 1 << 10;

#[derive(Clone, PartialEq, Eq)]
pub struct Shape {
    pub low: Exponents,
    /// The degrees, once `low` is divided out.
    pub spans: Exponents,
    /// The least and the greatest total degree, once `low` is divided out.
    pub least: u64,
    pub most: u64,
}

impl Shape {
    /// The shape of at least one monomial.
    pub fn of(monomials: &Monomials, control: &Control) -> Result<Self> {
        let (low, high) = monomials.bounds(control)?;
        let (mut least, mut most) = (u64::MAX, 0);
        monomials.for_each_strip(control, |columns| {
            let mut totals = [0u64; Monomials::STRIP];
            let totals = &mut totals[..columns.len()];
            for (variable, &low) in low.iter().enumerate() {
                totals
                    .iter_mut()
                    .zip(columns.get(variable))
                    .for_each(|(total, e)| *total += u64::from(e - low));
            }
            (least, most) =
                totals.iter().fold((least, most), |(least, most), &t| (least.min(t), most.max(t)));
            Ok(())
        })?;
        Ok(Self { spans: high.iter().zip(&low).map(|(high, low)| high - low).collect(), low, least, most })
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = |x: &Exponents, y| x.iter().zip(y).map(|(x, y)| x + y).collect();
        let (least, most) = (self.least + other.least, self.most + other.most);
        Self { low: sum(&self.low, &other.low), spans: sum(&self.spans, &other.spans), least, most }
    }

    /// The shape of a quotient, if there can be one.
    pub fn minus(&self, other: &Self) -> Option<Self> {
        let difference =
            |x: &Exponents, y| x.iter().zip(y).map(|(x, &y)| x.checked_sub(y)).collect::<Option<_>>();
        let (least, most) = (self.least.checked_sub(other.least)?, self.most.checked_sub(other.most)?);
        let (low, spans) = (difference(&self.low, &other.low)?, difference(&self.spans, &other.spans)?);
        (least <= most).then_some(Self { low, spans, least, most })
    }

    /// The variables that vary. In a homogeneous shape the last follows from the others, and is returned apart.
    pub fn axes(&self) -> (Vec<usize>, Option<usize>) {
        let mut axes: Vec<_> = (0..self.spans.len()).filter(|&variable| self.spans[variable] > 0).collect();
        let dependent = if self.least == self.most { axes.pop() } else { None };
        (axes, dependent)
    }

    pub fn degrees(&self, axes: &[usize]) -> Vec<usize> {
        axes.iter().map(|&axis| self.spans[axis] as usize).collect()
    }

    /// The points of the box along `axes`.
    pub fn box_volume(&self, axes: &[usize]) -> f64 {
        axes.iter().map(|&axis| f64::from(self.spans[axis]) + 1.0).product()
    }

    /// The points of the box along `axes` up to the greatest total degree, or more.
    pub fn volume(&self, axes: &[usize]) -> f64 {
        if self.most > COUNTED_DEGREE || axes.len() < 2 {
            return self.box_volume(axes);
        }
        by_degree(self.degrees(axes), self.most as usize).iter().sum::<usize>() as f64
    }
}

/// For each total degree up to `total`, the points of that degree in a box. Counts past 2^40 are cut to that.
pub fn by_degree(degrees: impl IntoIterator<Item = usize>, total: usize) -> Vec<usize> {
    let mut counts = vec![0; total + 1];
    counts[0] = 1;
    for degree in degrees {
        (1..=total).for_each(|sum| counts[sum] += counts[sum - 1]);
        (degree + 1..=total).rev().for_each(|sum| counts[sum] -= counts[sum - degree - 1]);
        counts.iter_mut().for_each(|count| *count = (*count).min(1 << 40));
    }
    counts
}

/// Visits in descending lex order the points of a box up to a `total` degree, each with its own.
#[inline]
pub fn for_each_point(
    degrees: &[usize],
    total: usize,
    control: &Control,
    mut visit: impl FnMut(&[usize], usize),
) -> Result<()> {
    let (mut point, mut sum, mut free) = (vec![0; degrees.len()], 0, 0);
    loop {
        control.tick(5 + 3 * degrees.len())?;
        for (exponent, &degree) in point[free..].iter_mut().zip(&degrees[free..]) {
            *exponent = degree.min(total - sum);
            sum += *exponent;
        }
        visit(&point, sum);
        let Some(last) = point.iter().rposition(|&exponent| exponent > 0) else { return Ok(()) };
        point[last] -= 1;
        (sum, free) = (sum - 1, last + 1);
    }
}
