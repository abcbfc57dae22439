//! Exact quotients.

use super::course::Course;
use super::quotient::{Watch, Window};
use super::sums::{self, Format, Operands, Outcome, Room};
use super::{arrays, blocks, check, direct, linear, subfield};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::sparse::monomials::bounds::{Fields, Packed};
use crate::sparse::structure::inspect;
use crate::sparse::{Monomials, Poly, Sparse, is_product};
use crate::thresholds::NEW_TERM_COST;

/// Overflows after which a division goes on in sums of any size.
const WIDENINGS: usize = 10;

/// Terms up to which a dividend is divided with no look at its last coefficient first.
const SHORT_DIVIDEND: usize = 16;

/// What came of a division whose quotient may have only so many terms.
pub enum Bounded<E> {
    Quotient(Sparse<E>),
    /// There is a remainder, or the divisor is zero.
    Inexact,
    /// The division was given up, and may or may not be exact.
    TooLong,
}

impl<E> Bounded<E> {
    #[inline]
    pub fn quotient(self) -> Option<Sparse<E>> {
        if let Self::Quotient(quotient) = self { Some(quotient) } else { None }
    }
}

impl<E> From<Option<Sparse<E>>> for Bounded<E> {
    #[inline]
    fn from(quotient: Option<Sparse<E>>) -> Self {
        quotient.map_or(Self::Inexact, Self::Quotient)
    }
}

/// `f / b`, unless `b` is zero or does not divide `f`.
#[inline]
pub fn divide_exact<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    control: &Control,
) -> Result<Option<Poly<D>>> {
    divide_within(domain, f, b, usize::MAX, control).map(Bounded::quotient)
}

/// The same, but it may give up once the quotient has more than `most` terms.
pub fn divide_within<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    most: usize,
    control: &Control,
) -> Result<Bounded<D::Elem>> {
    if f.is_empty() || b.is_empty() {
        return Ok((!b.is_empty()).then(|| Sparse::zero(f.nvars())).into());
    }
    let layout = f.layout();
    if b.layout().bits() > layout.bits()
        && b.monomials.bounds(control)?.1.iter().any(|&e| e > layout.capacity())
    {
        return Ok(Bounded::Inexact);
    }
    let divisor = b.monomials.in_layout(layout, control)?;
    let Some(window) = window(&f.monomials, &divisor, control)? else { return Ok(Bounded::Inexact) };
    if let [c] = &b.coefficients[..] {
        return divide_by_term(domain, f, &divisor.words, c, control).map(Bounded::from);
    }
    if f.len() > SHORT_DIVIDEND
        && f.coefficients[0].as_integer().is_some()
        && price::quotient(domain, &f.coefficients[f.len() - 1], &b.coefficients[b.len() - 1], control)?
            .is_none()
    {
        return Ok(Bounded::Inexact);
    }
    if let Some(subfield::Descended { field, operands }) = subfield::descend(domain, &[f, b], control)? {
        return Ok(match divide_within(&field, &operands[0], &operands[1], most, control)? {
            Bounded::Quotient(quotient) => Bounded::Quotient(subfield::ascend(domain, quotient, control)?),
            Bounded::Inexact => Bounded::Inexact,
            Bounded::TooLong => Bounded::TooLong,
        });
    }
    // The head of a division is serial, but a guess at its quotient and the check of a product are not.
    if control.threads_for(NEW_TERM_COST / 4 * f.len()) > 1
        && let Some(guess) = inspect::guess_quotient(domain, f, (&divisor, &b.coefficients), control)?
        && !guess.is_empty()
        && guess.monomials.iter().all(|monomial| window.contains(monomial))
        && let Some(quotient) = divide_by_term(domain, &guess, divisor.get(0), &b.coefficients[0], control)?
        && is_product(domain, f, &[(b, 1), (&quotient, 1)], control)?
    {
        return Ok(Bounded::Quotient(quotient));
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
pub(super) fn window(f: &Monomials, b: &Monomials, control: &Control) -> Result<Option<Window>> {
    let (fields, (f_low, f_high), (b_low, b_high)) =
        (Fields::of(f.layout), f.corners(control)?, b.corners(control)?);
    let (width, mut low, mut high) = (f.layout.words(), f_low, f_high);
    let (f_last, b_last) = (&f.words[f.words.len() - width..], &b.words[b.words.len() - width..]);
    for (word, (low, high)) in low.iter_mut().zip(high.iter_mut()).enumerate() {
        let minus = |x: u64, y: u64| fields.all_at_least(x, y).then(|| x - y);
        let (Some(least), Some(most)) = (minus(*low, b_low[word]), minus(*high, b_high[word])) else {
            return Ok(None);
        };
        let holds = |x, y| minus(x, y).is_some_and(|end| fields.is_between(end, least, most));
        if !(holds(f.words[word], b.words[word]) && holds(f_last[word], b_last[word])) {
            return Ok(None);
        }
        (*low, *high) = (least + b.words[word], most + b.words[word]);
    }
    Ok(Some(Window { fields, low, high }))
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
            control.push(&mut quotients, quotient)?;
        }
        quotients
    };
    let mut monomials = f.monomials.try_clone(control)?;
    monomials.translate(&monomial.iter().map(|word| word.wrapping_neg()).collect::<Packed>(), control)?;
    Ok(Some(Sparse { monomials, coefficients }))
}

/// Divides term by term, in sums that are widened as the quotient asks.
fn divide_at_length<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    b: &Poly<D>,
    divisor: &Monomials,
    window: &Window,
    most: usize,
    control: &Control,
) -> Result<Bounded<D::Elem>> {
    let mut room = Room::for_quotient(&f.coefficients, &b.coefficients, control)?;
    let mut course = Course::new(domain, f, b, most, control);
    for widening in 1.. {
        let format = Format::of(domain, &room);
        let ring = course.choose(&divisor.words, window, format, room.b_bits)?;
        if !course.starts()? {
            break;
        }
        // The terms past the head only confirm the quotient, and threads can share them.
        let is_shared = ring.is_none() && control.threads_for(course.expected) > 1;
        let head = if is_shared { blocks::head(&f.monomials, divisor) } else { f.len() };
        let (mut quotient, mut review) = (control.scratch_words(), |terms, bits| course.goes_on(terms, bits));
        let (watch, operands) = (Watch::new(b.len(), &mut review), Operands::quotient(f, b));
        let outcome = if let Some(ring) = &ring {
            let pass = direct::Division {
                ring,
                f: &f.monomials.words,
                b: &divisor.words,
                window,
                watch,
                quotient: &mut quotient,
            };
            sums::run(domain, operands, &room, pass, control)?
        } else {
            let pass = blocks::Division {
                f: &f.monomials,
                head,
                b: &divisor.words,
                window,
                watch,
                quotient: &mut quotient,
            };
            sums::run(domain, operands, &room, pass, control)?
        };
        match outcome {
            Outcome::Done(coefficients) => {
                let monomials = Monomials::from_words(f.layout(), control.copy(&quotient)?);
                let quotient = Sparse { monomials, coefficients };
                if head < f.len() && !confirms(head, domain, [f, &quotient, b], divisor, control)? {
                    break;
                }
                if let ([low], [high]) = (&window.low[..], &window.high[..]) {
                    quotient
                        .monomials
                        .words
                        .remember_corners([low - divisor.words[0], high - divisor.words[0]]);
                }
                return Ok(Bounded::Quotient(quotient));
            }
            Outcome::Stopped => break,
            Outcome::Overflow(_) if widening == 1 && !divides_at_one(domain, f, b, control)? => break,
            Outcome::Overflow(demand) => room = Room { is_unbounded: widening >= WIDENINGS, ..demand },
        }
    }
    Ok(if course.is_too_long() { Bounded::TooLong } else { course.answer.into() })
}

/// Whether the terms of `f` past its `head` are those of `a·b`. `divisor` is the support of `b` in the layout of both.
fn confirms<D: Domain>(
    head: usize,
    domain: &D,
    [f, a, b]: [&Poly<D>; 3],
    divisor: &Monomials,
    control: &Control,
) -> Result<bool> {
    let room = Room::for_product(&a.coefficients, &b.coefficients, control)?;
    let work = blocks::work(a.len(), b.len(), Format::of(domain, &room).product_cost() as usize);
    check::agrees_from(head, domain, [f, a, b], [&a.monomials.words, &divisor.words], &room, work, control)
}

/// Whether the sum of the coefficients of `b` divides that of `f`. A quotient that swells is, as a rule, none.
fn divides_at_one<D: Domain>(domain: &D, f: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<bool> {
    if f.coefficients[0].as_integer().is_none() {
        return Ok(true);
    }
    let sum = |p: &Poly<D>| {
        p.coefficients
            .iter()
            .try_fold(domain.zero(), |sum, c| price::linear(&sum, control).map(|()| domain.add(&sum, c)))
    };
    let value = sum(f)?;
    Ok(domain.is_zero(&value) || price::quotient(domain, &value, &sum(b)?, control)?.is_some())
}
