//! Sums, multiples and derivatives, each in one pass over the terms.

use std::cmp::Ordering;
use std::hint::select_unpredictable;

use crate::control::Control;
use crate::domain::{Domain, price};
use crate::error::Result;
use crate::limits;
use crate::sparse::{Poly, Sparse};
use crate::thresholds::DEAR_DOMAIN_COST;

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
    let join = |x: &D::Elem, y: &D::Elem| if subtract { domain.sub(x, y) } else { domain.add(x, y) };
    let (mut i, mut j, zero) = (0, 0, domain.zero());
    if layout.words() == 1 && domain.cost() <= DEAR_DOMAIN_COST {
        // Adding a zero costs less than a branch that cannot be predicted.
        let (x, y) = (&left.words[..a.len()], &right.words[..b.len()]);
        while i < x.len() && j < y.len() {
            let (takes_a, takes_b) = (x[i] >= y[j], y[j] >= x[i]);
            let coefficient = join(
                select_unpredictable(takes_a, &a.coefficients[i], &zero),
                select_unpredictable(takes_b, &b.coefficients[j], &zero),
            );
            price::linear(&coefficient, control)?;
            if !domain.is_zero(&coefficient) {
                sum.append(&[x[i].max(y[j])], coefficient);
            }
            (i, j) = (i + usize::from(takes_a), j + usize::from(takes_b));
        }
    }
    loop {
        let order = match (i < a.len(), j < b.len()) {
            (true, true) => left.get(i).cmp(right.get(j)),
            (true, false) => Ordering::Greater,
            (false, true) => Ordering::Less,
            (false, false) => break,
        };
        let (monomial, coefficient) = match order {
            Ordering::Greater => (left.get(i), a.coefficients[i].clone()),
            Ordering::Less if subtract => (right.get(j), domain.neg(&b.coefficients[j])),
            Ordering::Less => (right.get(j), b.coefficients[j].clone()),
            Ordering::Equal => (left.get(i), join(&a.coefficients[i], &b.coefficients[j])),
        };
        control.tick(monomial.len())?;
        price::linear(&coefficient, control)?;
        if !domain.is_zero(&coefficient) {
            sum.append(monomial, coefficient);
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    limits::check("the number of terms", sum.len() as u128, limits::TERMS as u128)?;
    Ok(sum.trimmed())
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
            multiples.push(price::product(domain, coefficient, c, control)?);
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
