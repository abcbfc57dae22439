//! Contents and exact quotients of polynomials over the integers. All are schoolbook.

use crate::control::Control;
use crate::domain::{Domain, Int, Integers, integer};
use crate::error::Result;

/// The length in bits of the longest coefficient.
pub fn height(f: &[Int]) -> usize {
    f.iter().map(integer::bits).max().unwrap_or(0)
}

/// Divides by the content, which has the sign of the last coefficient. That one is not zero.
pub fn make_primitive(f: &mut [Int], control: &Control) -> Result<()> {
    let Some(leading) = f.last() else { return Ok(()) };
    let content = integer::content(&[f], control)?;
    let content = if integer::is_negative(leading) { -content } else { content };
    for c in f.iter_mut().filter(|_| !content.is_one()) {
        control.tick(integer::product_cost(integer::bits(c), integer::bits(&content)))?;
        *c /= &content;
    }
    Ok(())
}

/// `t^n·f(1/t)`, with a positive leading coefficient, for `f(0) ≠ 0`.
pub(super) fn reverse(f: &mut [Int]) {
    f.reverse();
    if f.last().is_some_and(integer::is_negative) {
        f.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }
}

/// A bound in bits on the coefficients of `lc(f)·g/lc(g)`, for any factor `g` of this degree (Mignotte).
pub(super) fn factor_height(f: &[Int], degree: usize) -> usize {
    height(f) + degree + f.len().ilog2() as usize / 2 + 1
}

/// `f/g`, if that is a polynomial over the integers. Neither is zero.
pub fn divide(f: &[Int], g: &[Int], control: &Control) -> Result<Option<Vec<Int>>> {
    let degree = g.len() - 1;
    if f.len() < g.len() || !(f[0].is_zero() || Integers.divide(&f[0], &g[0]).is_some()) {
        return Ok(None);
    }
    let (len, limit) = (f.len() - degree, factor_height(f, f.len() - g.len()));
    let cost = integer::product_cost(height(f), height(g));
    let mut quotient = control.vec(Int::ZERO, len)?;
    for (k, c) in f.iter().enumerate().rev() {
        let (first, end) = ((k + 1).saturating_sub(degree).min(len), len.min(k + 1));
        let mut rest = c.clone();
        // In pieces, so that long coefficients do not keep a poll waiting.
        let piece = (1_000_000 / cost).max(1);
        for from in (first..end).step_by(piece) {
            let known = &quotient[from..end.min(from + piece)];
            control.tick(known.len() * cost)?;
            rest -= integer::sum_of_products(known.iter().zip(g[..=k - from].iter().rev()));
        }
        if k >= degree {
            match Integers.divide(&rest, &g[degree]) {
                Some(next) if integer::bits(&next) <= limit => quotient[k - degree] = next,
                _ => return Ok(None),
            }
        } else if !rest.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(quotient))
}
