//! Unlucky choices as values, and the loop that makes other choices.

use super::{Ground, Input};
use crate::control::Control;
use crate::domain::primes::SmoothPrimes;
use crate::domain::{Domain, Integers, price};
use crate::error::{Error, ErrorKind};
use crate::thresholds;

/// A random choice that did not serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlucky {
    /// An image is not that of the answer, or two terms took the same value.
    Point,
    /// The prime divides a leading coefficient, a denominator or a resultant.
    Prime,
    /// A factor is inseparable in the tagging variable.
    Weight,
    /// An image has split further than the polynomial does.
    Grouping,
    /// The characteristic is below the precision that the method needs.
    Characteristic,
    /// The field should have about `2^bits` elements. Only the engine, which chose it, can mend that.
    Field { bits: u32 },
}

/// Why an attempt gave no answer.
#[derive(Debug)]
pub enum Failure {
    Unlucky(Unlucky),
    Error(Error),
}

/// The outcome of a randomized step.
pub type Attempt<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

#[cfg(test)]
thread_local! {
    /// The bad luck that this thread has had.
    pub static MET: std::cell::RefCell<Vec<Unlucky>> = const { std::cell::RefCell::new(Vec::new()) };
}

impl From<Unlucky> for Failure {
    fn from(unlucky: Unlucky) -> Self {
        #[cfg(test)]
        MET.with_borrow_mut(|met| met.push(unlucky));
        Self::Unlucky(unlucky)
    }
}

impl Failure {
    /// For a caller that has no further choice to make.
    pub fn into_error(self) -> Error {
        match self {
            Failure::Error(error) => error,
            Failure::Unlucky(last) => Error::new(
                ErrorKind::Internal,
                format!("internal error, please report it: every attempt failed ({last:?})"),
            ),
        }
    }
}

/// Calls `attempt` with 0, 1, 2, ... until it is not unlucky. It must choose anew each time.
///
/// After a few unlucky points a small field gives way to a larger one. In characteristic 0 the pool of primes grows.
pub fn retry<D: Ground, T>(
    domain: &D,
    control: &Control,
    mut attempt: impl FnMut(u32) -> Attempt<T>,
) -> Attempt<T> {
    let (mut last, mut points) = (Unlucky::Point, 0);
    for round in 0..thresholds::ATTEMPTS {
        let outer = control.round.replace(round.max(control.round.get()));
        let outcome = attempt(round);
        control.round.set(outer);
        last = match outcome {
            Err(Failure::Unlucky(unlucky)) if !matches!(unlucky, Unlucky::Field { .. }) => unlucky,
            outcome => return outcome,
        };
        control.record(|report| report.retries += 1);
        points += u32::from(last == Unlucky::Point);
        if domain.size() < thresholds::AMPLE_FIELD
            && points.max(round / 4) >= thresholds::SMALL_FIELD_ATTEMPTS
        {
            return Err(Unlucky::Field { bits: domain.size().ilog2() + 4 }.into());
        }
    }
    Err(last.into())
}

/// The primes of an attempt, from a random one of a pool. The pool starts with `first` primes and doubles with each further
/// failure, so that in the end no coefficient is long enough to be a multiple of them all.
pub fn random_primes(first: u64, control: &Control) -> SmoothPrimes {
    let pool = (first << control.round.get().saturating_sub(1).min(24)).min(SmoothPrimes::DISTINCT);
    SmoothPrimes::from_index(control.random_below(pool) as usize)
}

/// Fails once an attempt has combined more places than a divisor of the inputs is likely to need. After one unlucky
/// image, the images may belong to no polynomial at all. Over the integers Mignotte's bound makes the first limit
/// enough, and the limit doubles with each failure.
pub fn check_places<'a, D: Ground>(
    domain: &D,
    count: usize,
    inputs: impl IntoIterator<Item = &'a Input<'a, D::Elem>>,
    control: &Control,
) -> Attempt<()> {
    const LEAST: usize = 8;
    if count < LEAST || !count.is_power_of_two() {
        return Ok(());
    }
    let mut bits = 0;
    for Input { poly, support } in inputs {
        let degrees: usize = support.active().map(|variable| support.range(variable) as usize).sum();
        bits = bits.max(price::max_bits(&poly.coefficients, control)? + degrees);
    }
    let ample = (LEAST + bits / 16).saturating_mul(domain.cost().div_ceil(Integers.cost()));
    if count.unbounded_shr(control.round.get()) > ample { Err(Unlucky::Point.into()) } else { Ok(()) }
}

/// Fails unless the domain has about `size` elements.
pub fn require_size<D: Ground>(domain: &D, size: f64) -> Attempt<()> {
    if domain.size() as f64 >= size {
        Ok(())
    } else {
        Err(Unlucky::Field { bits: (size as u64).ilog2() + 1 }.into())
    }
}

/// `Control::map` for steps that may be unlucky.
pub fn map_attempts<I: Send, T: Send>(
    control: &Control,
    items: impl IntoIterator<Item = I>,
    work: usize,
    task: impl Fn(I, &Control) -> Attempt<T> + Sync,
) -> Attempt<Vec<T>> {
    if control.threads_for(work) == 1 {
        return items.into_iter().map(|item| task(item, control)).collect();
    }
    let outcomes = control.map(items, work, |item, control| match task(item, control) {
        Err(Failure::Error(error)) => Err(error),
        outcome => Ok(outcome),
    })?;
    outcomes.into_iter().collect()
}
