//! From a run whose targets multiply to the input, with their multiplicities, to a checked product.

use crate::control::Control;
use crate::error::Result;
use crate::factor::Powers;
use crate::interp::{Interpolator, Run};
use crate::modular::{self, Attempt, Ground, Input, Unlucky};
use crate::sort;
use crate::sparse::{self, Sparse};

/// Divisors of an input, each with the ecart and the multiplicity of one target.
pub struct Found<E> {
    pub powers: Powers<E>,
    /// The cofactor of all of them, if it stands for several targets.
    pub rest: Option<Sparse<E>>,
}

/// When to stop waiting for targets that may be no polynomials.
#[derive(Clone, Copy)]
pub struct Patience {
    pub points: usize,
    /// Whether the targets that are stable by then are worth having.
    pub partial: bool,
}

impl Patience {
    pub const ENDLESS: Self = Self { points: usize::MAX, partial: false };
}

/// Interpolates the targets, but leaves one to a division where that is cheaper. `hints` has one entry for each target.
pub fn product<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    interpolator: Interpolator<D>,
    mut run: Run<D::Field>,
    hints: &[D::Elem],
    patience: Patience,
    control: &Control,
) -> Attempt<Found<D::Elem>> {
    let multiplicities: Vec<u64> = run.targets.iter().map(|target| target.multiplicity).collect();
    let pair = multiplicities == [1, 1];
    let repeated = multiplicities.iter().filter(|&&multiplicity| multiplicity > 1).count();
    let one_simple_left = |stable: &[usize]| {
        stable.len() + 1 == multiplicities.len()
            && stable.iter().filter(|&&target| multiplicities[target] > 1).count() == repeated
    };
    // Of two factors, the division is the check. Of more, quotients can swell, so the last is given twice the time.
    let mut deadline = None;
    let mut enough = |stable: &[usize], points: usize| {
        stable.len() == multiplicities.len()
            || points >= patience.points
            || one_simple_left(stable) && (pair || points >= *deadline.get_or_insert(2 * points + 8))
    };
    let mut chosen = interpolator.settle(&mut run, &mut enough, control)?;
    if pair && chosen.len() == 2 {
        chosen = vec![usize::from(run.targets[1].terms() < run.targets[0].terms())];
    }
    let whole = chosen.len() == multiplicities.len() || one_simple_left(&chosen);
    if !whole && (!patience.partial || chosen.is_empty()) {
        return Err(Unlucky::Grouping.into());
    }
    let hints: Vec<_> = chosen.iter().map(|&target| hints[target].clone()).collect();
    let check = &mut |candidates: Vec<_>| {
        let mut powers: Powers<_> =
            candidates.into_iter().zip(chosen.iter().map(|&target| multiplicities[target])).collect();
        if powers.len() == multiplicities.len() {
            return Ok(is_product(domain, input, &powers, control)?.then_some(Found { powers, rest: None }));
        }
        let Some(mut rest) = cofactor(domain, input.poly, &mut powers, control)?.map(Some) else {
            return Ok(None);
        };
        powers.extend(rest.take_if(|_| whole).map(|last| (last, 1)));
        Ok(Some(Found { powers, rest }))
    };
    interpolator.finish(run, &chosen, &hints, check, control)
}

/// Whether the input is the product of canonical powers and one term.
pub fn is_product<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    powers: &Powers<D::Elem>,
    control: &Control,
) -> Result<bool> {
    let Some(unit) = unit(domain, input.poly, powers) else { return Ok(false) };
    let term = Sparse::term(unit, &input.support.low);
    let mut factors: Vec<_> = powers.iter().map(|(base, exponent)| (base, *exponent)).collect();
    if !term.is_constant() || !domain.is_one(&term.coefficients[0]) {
        factors.push((&term, 1));
    }
    sparse::is_product(domain, input.poly, &factors, control)
}

/// The leading coefficient of `f` over that of a product of powers.
pub fn unit<D: crate::domain::Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    powers: &Powers<D::Elem>,
) -> Option<D::Elem> {
    let lead = powers.iter().fold(domain.one(), |lead, (base, exponent)| {
        domain.mul(&lead, &domain.pow(&base.coefficients[0], *exponent))
    });
    if domain.is_one(&lead) {
        Some(f.coefficients[0].clone())
    } else {
        domain.divide(&f.coefficients[0], &lead)
    }
}

/// The canonical cofactor of some powers, at least one, if they divide `f`.
pub fn cofactor<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    powers: &mut Powers<D::Elem>,
    control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    sort::by_key(powers, |(base, exponent)| std::cmp::Reverse((*exponent, base.len())));
    let mut rest = None;
    for (base, exponent) in powers.iter() {
        let power = (*exponent > 1).then(|| sparse::pow(domain, base, *exponent, control)).transpose()?;
        rest = sparse::divide_exact(
            domain,
            rest.as_ref().unwrap_or(f),
            power.as_ref().unwrap_or(base),
            control,
        )?;
        if rest.is_none() {
            break;
        }
    }
    rest.map(|rest| modular::canonical(domain, rest, control)).transpose()
}
