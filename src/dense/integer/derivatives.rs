//! The top coefficients of `f·g′/g`, for each lifted factor `g` of `f`.
//!
//! They add when factors multiply, and for a true factor they are integers about as long as the coefficients of `f`
//! beside them. So, as fractions of the modulus, those of the pieces of a true factor sum to nearly an integer.

use super::hensel::PadicLift;
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;

/// The least concave function above some lengths in bits, rounded up. A length of 0 stands for a coefficient 0, and the
/// first and the last are not 0.
pub fn polygon(lengths: impl ExactSizeIterator<Item = usize>, control: &Control) -> Result<Vec<usize>> {
    control.tick(20 * lengths.len())?;
    let mut heights = control.with_capacity(lengths.len())?;
    let mut hull: Vec<(i64, i64)> = control.with_capacity(lengths.len())?;
    for (x, y) in (0..).zip(lengths.map(|length| length as i64)).filter(|&(_, y)| y > 0) {
        while matches!(hull[..], [.., (x0, y0), (x1, y1)] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
            hull.pop();
        }
        hull.push((x, y));
    }
    for edge in hull.windows(2) {
        let ((x0, y0), (x1, y1)) = (edge[0], edge[1]);
        let height = |x| (((x1 - x) * y0 + (x - x0) * y1) as usize).div_ceil((x1 - x0) as usize);
        heights.extend((x0..x1).map(height));
    }
    heights.extend(hull.last().map(|&(_, y)| y as usize));
    Ok(heights)
}

/// For each `j`, a bound in bits on the coefficient of `t^(j − 1)` in `f·g′/g`, for any factor `g` over the complex
/// numbers, from the [`polygon`] of `f`.
///
/// That coefficient is a sum over roots `α` of `Σ_{i ≥ j} f[i]·α^(i − j)`, which is also `−Σ_{i < j}` of the same. On
/// one side or the other, depending on `|α|`, no term exceeds the polygon at `j`.
pub fn bounds(mut polygon: Vec<usize>) -> Vec<usize> {
    let terms = polygon.len().pow(2).ilog2() as usize + 1;
    polygon.iter_mut().for_each(|height| *height += terms);
    polygon
}

/// What has been computed at one precision, for each factor `g`. All lists go from the top down.
#[derive(Default)]
pub struct Derivatives {
    bits: usize,
    factors: Vec<Known>,
}

#[derive(Clone, Default)]
struct Known {
    /// The coefficients of `g` below the leading one.
    coefficients: Vec<Int>,
    /// Those of `g′`.
    slopes: Vec<Int>,
    /// Those of `f/g`.
    quotient: Vec<Int>,
}

impl Derivatives {
    /// The coefficient of `t^(n − 1 − depth)` for each factor, not reduced. `depth` is less than the degree `n` of `f`.
    pub fn values(
        &mut self,
        f: &[Int],
        lift: &PadicLift,
        depth: usize,
        control: &Control,
    ) -> Result<Vec<Int>> {
        if self.bits != lift.bits() {
            *self = Self { bits: lift.bits(), factors: control.vec(Known::default(), lift.count())? };
        }
        let mut values = control.with_capacity(lift.count())?;
        for (factor, Known { coefficients, slopes, quotient }) in self.factors.iter_mut().enumerate() {
            let degree = lift.degree(factor);
            for k in quotient.len()..=depth {
                control.tick((2 + coefficients.len()) * lift.coefficient_cost())?;
                if k == 0 {
                    slopes.push(degree.into());
                } else if k <= degree {
                    coefficients.push(lift.coefficient(factor, degree - k));
                    slopes.push(&coefficients[k - 1] * (degree - k));
                }
                let known = integer::sum_of_products(coefficients.iter().zip(quotient.iter().rev()));
                quotient.push((&f[f.len() - 1 - k] - known) % lift.modulus());
            }
            values.push(integer::sum_of_products(slopes.iter().zip(quotient[..=depth].iter().rev())));
        }
        Ok(values)
    }
}
