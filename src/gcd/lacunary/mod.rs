//! Gcds in one variable whose degree is too high for a dense image.
//!
//! Euclid's algorithm goes on for as long as its remainders are cheap. Where that makes coefficients grow, it runs
//! modulo primes, and exact remainders check the candidate.

mod remainder;

use remainder::{Lacunary, expanded, packed, remainder};

use super::problem::{Divided, Problem, into_owned};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;
use crate::modular::{self, Attempt, Ground, Input, Places};
use crate::sparse::Sparse;
use crate::{dense, thresholds};

/// Primes after which a candidate is given up.
const PRIMES: usize = 32;
/// More steps than Euclid's algorithm takes on two exponents.
const REMAINDERS: usize = 64;

/// Nothing unless the inputs have one variable between them, and one of them has few terms for its degree.
pub fn gcd<'a, D: Ground>(
    problem: &Problem<'a, D>,
    control: &Control,
) -> Attempt<Option<Divided<'a, D::Elem>>> {
    let (domain, inputs) = (problem.domain, problem.inputs.each_ref());
    let Some(variable) = modular::only_variable(inputs) else { return Ok(None) };
    let is_lacunary = |input: &&Input<D::Elem>| {
        input.support.range(variable) as usize > thresholds::LACUNARY_GAP.saturating_mul(input.poly.len())
    };
    if !inputs.iter().any(is_lacunary) {
        return Ok(None);
    }
    let terms = |input: &Input<D::Elem>| -> Result<Lacunary<D::Elem>> {
        let f = modular::canonical(domain, input.poly.try_clone(control)?, control)?;
        let mut terms = control.with_capacity(f.len())?;
        let exponents =
            f.monomials.iter().map(|monomial| f.monomials.layout.exponent(monomial, variable) as usize);
        terms.extend(exponents.zip(f.coefficients));
        Ok(terms)
    };
    let (pair, nvars) = ([terms(inputs[0])?, terms(inputs[1])?], inputs[0].poly.nvars());
    let polynomial = |terms: Lacunary<D::Elem>| {
        let mut exponents = control.vec(0, terms.len() * nvars)?;
        exponents.chunks_mut(nvars).zip(&terms).for_each(|(row, term)| row[variable] = term.0 as u32);
        Sparse::from_exponents(
            domain,
            nvars,
            &exponents,
            terms.into_iter().map(|term| term.1).collect(),
            control,
        )
    };
    let [a, b] = shrink(domain, [control.copy(&pair[0])?, control.copy(&pair[1])?], control)?;
    let gcd = if b.is_empty() || 2 * a[0].0 <= pair[0][0].0.max(pair[1][0].0) {
        into_owned(
            domain,
            (problem.recurse)(domain, [&polynomial(a)?, &polynomial(b)?], control)?.gcd,
            control,
        )?
    } else {
        let Some(gcd) = by_primes(domain, &pair, control)? else { return Ok(None) };
        polynomial(gcd)?
    };
    Ok(Some(problem.proved(modular::canonical(domain, gcd, control)?, control)?))
}

fn by_primes<D: Ground>(
    domain: &D,
    pair: &[Lacunary<D::Elem>; 2],
    control: &Control,
) -> Result<Option<Lacunary<D::Elem>>> {
    let (mut places, mut length) = (domain.places(control)?, None);
    for _ in 0..PRIMES {
        let field = places.field().clone();
        let reduce = |terms: &Lacunary<D::Elem>| {
            let image = |(exponent, c): &(usize, D::Elem)| {
                let mut image = [field.zero()];
                let is_unit = places.reduce(&mut image, std::slice::from_ref(c)) && !field.is_zero(&image[0]);
                is_unit.then(|| (*exponent, image[0].clone()))
            };
            terms.iter().map(image).collect::<Option<Vec<_>>>()
        };
        if let (Some(a), Some(b)) = (reduce(&pair[0]), reduce(&pair[1])) {
            let [a, b] = shrink(&field, [a, b], control)?;
            if a[0].0 > thresholds::LACUNARY_DIVISOR {
                break;
            }
            let mut gcd = dense::gcd(
                &field,
                &expanded(&field, &a, control)?,
                &expanded(&field, &b, control)?,
                control,
            )?;
            if *length.get_or_insert(gcd.len()) != gcd.len() {
                break;
            }
            gcd.reverse();
            places.absorb(vec![gcd], control)?;
            if let Some(mut guess) = places.guess(0, &domain.one(), control)? {
                guess.reverse();
                let gcd = packed(domain, guess);
                let divides =
                    |f| remainder(domain, f, &gcd, control).map(|rest| rest.is_some_and(|r| r.is_empty()));
                if gcd[0].0 == 0 || divides(&pair[0])? && divides(&pair[1])? {
                    return Ok(Some(gcd));
                }
            }
        }
        if !places.advance(control)? {
            break;
        }
    }
    Ok(None)
}

/// A pair of lower degrees, the higher first, with the same gcd up to a term. The second may be zero.
fn shrink<D: Domain>(
    domain: &D,
    mut pair: [Lacunary<D::Elem>; 2],
    control: &Control,
) -> Result<[Lacunary<D::Elem>; 2]> {
    if pair[0][0].0 < pair[1][0].0 {
        pair.swap(0, 1);
    }
    for _ in 0..REMAINDERS {
        if pair[1].is_empty() || pair[1].len() > 2 && pair[0][0].0 <= thresholds::LACUNARY_DIVISOR {
            break;
        }
        let Some(mut rest) = remainder(domain, &pair[0], &pair[1], control)? else { break };
        let valuation = rest.last().map_or(0, |term| term.0);
        rest.iter_mut().for_each(|term| term.0 -= valuation);
        pair = [std::mem::take(&mut pair[1]), rest];
    }
    Ok(pair)
}
