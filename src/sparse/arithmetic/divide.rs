//! Exact quotients.
//!
//! The length of a quotient is not known beforehand. Division by blocks therefore keeps count of its work, and as
//! that grows it turns to a dense division, or asks whether univariate images leave a remainder.

use super::blocks::{self, Ending, Window};
use super::remainder::Images;
use super::sums::{self, Operands, Room};
use super::{arrays, linear, subfield, tiny};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::sparse::monomials::bounds::{Fields, Packed};
use crate::sparse::structure::inspect;
use crate::sparse::{Monomials, Poly, Sparse, is_product};
use crate::thresholds::{NEW_TERM_COST, REVIEW_WORK, TINY_PRODUCTS};

/// Overflows after which a division goes on in sums of any size.
const WIDENINGS: usize = 10;

/// `f / b`, unless `b` is zero or does not divide `f`.
pub fn divide_exact<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    divide_within(domain, f, b, usize::MAX, control)
}

/// The same, but it may give up once the quotient has more than `most` terms.
pub fn divide_within<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    most: usize,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    if f.is_empty() || b.is_empty() {
        return Ok((!b.is_empty()).then(|| Sparse::zero(f.nvars())));
    }
    let layout = f.layout();
    if b.layout().bits() > layout.bits()
        && b.monomials.bounds(control)?.1.iter().any(|&e| e > layout.capacity())
    {
        return Ok(None);
    }
    let divisor = b.monomials.in_layout(layout, control)?;
    let Some(window) = window(&f.monomials, &divisor, control)? else { return Ok(None) };
    if let [c] = &b.coefficients[..] {
        return divide_by_term(domain, f, &divisor.words, c, control);
    }
    if f.len().max(b.len()) <= TINY_PRODUCTS
        && layout.words() == 1
        && let Some(answer) = tiny::divide(domain, f, (&divisor, &b.coefficients), &window, control)?
    {
        return Ok(answer);
    }
    if D::Elem::GROWS
        && price::integer_bits(&f.coefficients[0]) > 0
        && price::quotient(domain, &f.coefficients[f.len() - 1], &b.coefficients[b.len() - 1], control)?
            .is_none()
    {
        return Ok(None);
    }
    if let Some(subfield::Descended { field, operands }) = subfield::descend(domain, &[f, b], control)? {
        let quotient = divide_within(&field, &operands[0], &operands[1], most, control)?;
        return quotient.map(|quotient| subfield::ascend(domain, quotient, control)).transpose();
    }
    // A division is serial, but a guess at its quotient and the check of a product are not.
    if control.threads_for(NEW_TERM_COST / 4 * f.len()) > 1
        && let Some(guess) = inspect::guess_quotient(domain, f, (&divisor, &b.coefficients), control)?
        && !guess.is_empty()
        && guess.monomials.iter().all(|monomial| window.contains(Fields::of(layout), monomial))
        && let Some(quotient) = divide_by_term(domain, &guess, divisor.get(0), &b.coefficients[0], control)?
        && is_product(domain, f, &[(b, 1), (&quotient, 1)], control)?
    {
        return Ok(Some(quotient));
    }
    divide_at_length(domain, f, b, &divisor, &window, most, control)
}

/// The rough nanoseconds of a dense division, if there is a plan for one.
pub fn dense_quotient_cost<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    control: &Control,
) -> Result<Option<usize>> {
    Ok(arrays::Plan::for_quotient(domain, f, b, control)?.map(|plan| plan.cost()))
}

/// The bounds of the quotient's exponents, times the leading monomial of `b`. Nothing if they show a remainder.
fn window(f: &Monomials, b: &Monomials, control: &Control) -> Result<Option<Window>> {
    let (fields, (f_low, f_high), (b_low, b_high)) =
        (Fields::of(f.layout), f.corners(control)?, b.corners(control)?);
    let minus = |x: &[u64], y: &[u64]| -> Option<Packed> {
        x.iter().zip(y).map(|(&x, &y)| fields.all_at_least(x, y).then(|| x - y)).collect()
    };
    let bounds = || {
        let (mut low, mut high) = (minus(&f_low, &b_low)?, minus(&f_high, &b_high)?);
        for end in [minus(f.get(0), b.get(0))?, minus(f.get(f.len() - 1), b.get(b.len() - 1))?] {
            minus(&end, &low).and(minus(&high, &end))?;
        }
        for ((low, high), lead) in low.iter_mut().zip(&mut high).zip(b.get(0)) {
            (*low, *high) = (*low + lead, *high + lead);
        }
        Some(Window { low, high })
    };
    Ok(bounds())
}

/// Divides by `c` and a monomial that divides every term.
fn divide_by_term<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    monomial: &[u64],
    c: &D::Elem,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    let coefficients = if let Some(inverse) = price::inverse(domain, c, control)? {
        linear::multiples(domain, &f.coefficients, &inverse, control)?
    } else {
        let mut quotients = control.with_capacity(f.len())?;
        for coefficient in &f.coefficients {
            let Some(quotient) = price::quotient(domain, coefficient, c, control)? else { return Ok(None) };
            quotients.push(quotient);
        }
        quotients
    };
    let mut monomials = f.monomials.try_clone(control)?;
    monomials.translate(&monomial.iter().map(|word| word.wrapping_neg()).collect::<Packed>(), control)?;
    Ok(Some(Sparse { monomials, coefficients }))
}

fn divide_at_length<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    divisor: &Monomials,
    window: &Window,
    most: usize,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    let (f_bits, b_bits) = (price::sampled_bits(&f.coefficients), price::sampled_bits(&b.coefficients));
    let term_cost =
        |bits| NEW_TERM_COST + bits / 8 + blocks::work(1, b.len(), price::cost(domain, bits, b_bits));
    let usual_cost = term_cost(f_bits.saturating_sub(b_bits));
    let mut plan = arrays::Plan::for_quotient(domain, f, b, control)?;
    if let Some(plan) = plan.take_if(|plan| plan.cost() < plan.likely_terms(f, b).saturating_mul(usual_cost))
        && let Some(answer) = plan.divide(domain, f, b, control)?
    {
        return Ok(answer);
    }

    let (mut spent, mut images, mut answer) = (0usize, Images::default(), None);
    let mut review = REVIEW_WORK + 4 * f.len() * (usual_cost / b.len());
    let mut room = Some(Room::default());
    for widening in 1.. {
        let mut terms = 0;
        let mut watch = |bits| {
            (terms, spent) = (terms + 1, spent.saturating_add(term_cost(bits)));
            price::check_size(terms, bits / 16)?;
            if terms > most as u128 {
                return Ok(false);
            }
            if let Some(plan) = plan.take_if(|plan| plan.cost() < spent)
                && let Some(dense) = plan.divide(domain, f, b, control)?
            {
                answer = dense;
                return Ok(false);
            }
            if spent > review {
                review = spent.saturating_mul(2);
                return images.may_divide(domain, f, b, spent / 8, control);
            }
            Ok(true)
        };
        let mut sums = sums::new(domain, Operands::quotient(f, b), room.as_ref(), control)?;
        match blocks::divide(&f.monomials, divisor, window, &mut *sums, &mut watch, control)? {
            Ending::Quotient(monomials) => {
                return Ok(Some(Sparse { monomials, coefficients: sums.results() }));
            }
            Ending::Stopped => break,
            Ending::Overflow => room = (widening < WIDENINGS).then(|| sums.demand()),
        }
    }
    Ok(answer)
}
