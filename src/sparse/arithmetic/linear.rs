//! Sums, multiples and derivatives, each in one pass over the terms.

use std::cmp::Ordering;
use std::mem::take;

use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::limits;
use crate::sparse::{Poly, Sparse};

/// Terms of each summand between two ticks.
const STRIP: usize = 1 << 12;

pub fn add<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    merge(domain, a, b, false, control)
}

pub fn sub<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    merge(domain, a, b, true, control)
}

fn merge<D: Domain>(
    domain: &D,
    a: &Poly<D>,
    b: &Poly<D>,
    subtract: bool,
    control: &Control,
) -> Result<Poly<D>> {
    let layout = if a.layout().bits() >= b.layout().bits() { a.layout() } else { b.layout() };
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    let mut sum = Sparse::with_capacity(layout, a.len() + b.len(), control)?;
    let (mut i, mut j) = match layout.words() {
        1 => {
            let terms = [(&left.words[..], &a.coefficients[..]), (&right.words, &b.coefficients)];
            merge_short(domain, terms, subtract, &mut sum, control)?
        }
        _ => (0, 0),
    };
    while j < b.len() {
        let order = if i < a.len() { left.get(i).cmp(right.get(j)) } else { Ordering::Less };
        let (monomial, coefficient) = match order {
            Ordering::Greater => (left.get(i), a.coefficients[i].clone()),
            Ordering::Less if subtract => (right.get(j), domain.neg(&b.coefficients[j])),
            Ordering::Less => (right.get(j), b.coefficients[j].clone()),
            Ordering::Equal if subtract => (left.get(i), domain.sub(&a.coefficients[i], &b.coefficients[j])),
            Ordering::Equal => (left.get(i), domain.add(&a.coefficients[i], &b.coefficients[j])),
        };
        control.tick(8 * monomial.len() + coefficient.linear_cost())?;
        if !domain.is_zero(&coefficient) {
            sum.append(monomial, coefficient);
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    if i < a.len() {
        price::extend(&mut sum.monomials.words, &left.words[i * layout.words()..], control)?;
        price::extend(&mut sum.coefficients, &a.coefficients[i..], control)?;
    }
    limits::check("the number of terms", sum.len() as u128, limits::TERMS as u128)?;
    Ok(sum.trimmed())
}

/// Merges terms whose monomials are one word, until a list ends or a coefficient is long. Returns how many of each list
/// it took. Adding a zero costs less than a branch that cannot be predicted.
#[inline]
fn merge_short<D: Domain>(
    domain: &D,
    [(x, a), (y, b)]: [(&[u64], &[D::Elem]); 2],
    subtract: bool,
    sum: &mut Poly<D>,
    control: &Control,
) -> Result<(usize, usize)> {
    let (mut words, mut coefficients) = (take(&mut *sum.monomials.words), take(&mut sum.coefficients));
    let (a, b, sign) = (&a[..x.len()], &b[..y.len()], if subtract { -1 } else { 1 });
    let (mut i, mut j) = (0, 0);
    'strips: while i < x.len() && j < y.len() {
        let (x, y) = (&x[..x.len().min(i + STRIP)], &y[..y.len().min(j + STRIP)]);
        control.tick(2 * (x.len() - i + y.len() - j))?;
        while i < x.len() && j < y.len() {
            let (takes_a, takes_b) = (x[i] >= y[j], y[j] >= x[i]);
            let signs = [takes_a.into(), sign * i64::from(takes_b)];
            let Some(coefficient) = domain.short_sum([&a[i], &b[j]], signs) else { break 'strips };
            if !domain.is_zero(&coefficient) {
                control.push(&mut coefficients, coefficient)?;
                control.push(&mut words, x[i].max(y[j]))?;
            }
            (i, j) = (i + usize::from(takes_a), j + usize::from(takes_b));
        }
    }
    (*sum.monomials.words, sum.coefficients) = (words, coefficients);
    Ok((i, j))
}

pub fn neg<D: Domain>(domain: &D, a: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    let mut coefficients = control.with_capacity(a.len())?;
    for coefficient in &a.coefficients {
        price::linear(coefficient, control)?;
        coefficients.push(domain.neg(coefficient));
    }
    Ok(Sparse { monomials: a.monomials.try_clone(control)?, coefficients })
}

/// `c·a`.
pub fn scale<D: Domain>(domain: &D, a: &Poly<D>, c: &D::Elem, control: &Control) -> Result<Poly<D>> {
    if domain.is_zero(c) {
        return Ok(Sparse::zero(a.nvars()));
    }
    let coefficients = multiples(domain, &a.coefficients, c, control)?;
    Ok(Sparse { monomials: a.monomials.try_clone(control)?, coefficients })
}

/// Each of `coefficients` times `c`.
pub(in crate::sparse) fn multiples<D: Domain>(
    domain: &D,
    coefficients: &[D::Elem],
    c: &D::Elem,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    let mut multiples = control.with_capacity(coefficients.len())?;
    if domain.is_one(c) {
        price::extend(&mut multiples, coefficients, control)?;
    } else if std::mem::needs_drop::<D::Elem>() {
        for coefficient in coefficients {
            control.push(&mut multiples, price::product(domain, coefficient, c, control)?)?;
        }
    } else {
        for piece in coefficients.chunks(1 << 10) {
            control.tick(piece.len() * (1 + domain.cost()))?;
            let start = multiples.len();
            multiples.extend_from_slice(piece);
            domain.scale(&mut multiples[start..], c);
        }
    }
    Ok(multiples)
}

pub fn derivative<D: Domain>(domain: &D, a: &Poly<D>, variable: usize, control: &Control) -> Result<Poly<D>> {
    let layout = a.layout();
    let (word, shift) = layout.place(variable);
    let mut result = Sparse::with_capacity(layout, a.len(), control)?;
    for (monomial, coefficient) in a.monomials.iter().zip(&a.coefficients) {
        control.tick(5 + monomial.len())?;
        let exponent = layout.exponent(monomial, variable);
        if exponent > 0 {
            let coefficient = price::product(domain, coefficient, &domain.small(exponent.into()), control)?;
            if !domain.is_zero(&coefficient) {
                let place = result.monomials.words.len() + word;
                result.append(monomial, coefficient);
                result.monomials.words[place] -= 1 << shift;
            }
        }
    }
    Ok(result.trimmed())
}
