//! The top coefficients of `f·g′/g`, for each lifted factor `g` of `f`.
//!
//! They add when factors multiply, and for a true factor they are integers about as long as the coefficients of `f`
//! beside them. So, as fractions of the modulus, those of the pieces of a true factor sum to nearly an integer.

use super::hensel::PadicLift;
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;

/// For each `j`, a bound in bits on the coefficient of `t^(j − 1)` in `f·g′/g`, for any true factor `g`. `f(0) ≠ 0`.
///
/// That coefficient is a sum over roots `α` of `Σ_{i ≥ j} f[i]·α^(i − j)`, which is also `−Σ_{i < j}` of the same. On
/// one side or the other, depending on `|α|`, no term exceeds the Newton polygon at `j`.
pub(super) fn bounds(f: &[Int], control: &Control) -> Result<Vec<usize>> {
    control.tick(20 * f.len())?;
    let mut hull: Vec<(i64, i64)> = control.with_capacity(f.len())?;
    for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let (x, y) = (i as i64, integer::bits(c) as i64);
        while matches!(hull[..], [.., (x0, y0), (x1, y1)] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
            hull.pop();
        }
        hull.push((x, y));
    }
    let terms = (f.len() * f.len()).ilog2() as usize + 1;
    let mut bounds = control.with_capacity(f.len())?;
    for edge in hull.windows(2) {
        let ((x0, y0), (x1, y1)) = (edge[0], edge[1]);
        let height = |x| (((x1 - x) * y0 + (x - x0) * y1) as usize).div_ceil((x1 - x0) as usize);
        bounds.extend((x0..x1).map(|x| height(x) + terms));
    }
    Ok(bounds)
}

/// What has been computed at one precision, for each factor.
#[derive(Default)]
pub(super) struct Derivatives {
    bits: usize,
    /// The coefficients below the leading one, from the top down.
    coefficients: Vec<Vec<Int>>,
    /// The power sums of the roots, from the zeroth on.
    sums: Vec<Vec<Int>>,
}

impl Derivatives {
    /// The coefficient of `t^(n − 1 − depth)` for each factor, times `2^bits` over the modulus, rounded down, in
    /// `0..2^bits`. `depth` is at least 1, and less than the degree `n` of `f`.
    pub fn fractions(
        &mut self,
        f: &[Int],
        lift: &PadicLift,
        depth: usize,
        bits: usize,
        control: &Control,
    ) -> Result<Vec<Int>> {
        if self.bits != lift.bits() {
            self.bits = lift.bits();
            self.coefficients = control.vec(Vec::new(), lift.count())?;
            self.sums = (0..lift.count()).map(|factor| vec![Int::from(lift.degree(factor))]).collect();
        }
        let mut fractions = control.with_capacity(lift.count())?;
        for (factor, (coefficients, sums)) in self.coefficients.iter_mut().zip(&mut self.sums).enumerate() {
            let degree = lift.degree(factor);
            for k in sums.len()..=depth {
                // Newton's identities.
                control.tick(k * lift.coefficient_cost())?;
                let mut sum = integer::sum_of_products(coefficients.iter().zip(sums[1..].iter().rev()));
                if k <= degree {
                    coefficients.push(lift.coefficient(factor, degree - k));
                    sum += &coefficients[k - 1] * k;
                }
                sums.push(-sum % lift.modulus());
            }
            control.tick(depth * lift.coefficient_cost())?;
            let value = integer::sum_of_products(f[f.len() - 1 - depth..].iter().zip(&*sums));
            fractions.push((integer::modulo(&value, lift.modulus()) << bits) / lift.modulus());
        }
        Ok(fractions)
    }
}
