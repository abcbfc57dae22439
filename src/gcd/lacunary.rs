//! Gcds in one variable whose degree is too high for a dense image.
//!
//! A remainder by a binomial folds the exponents, and one by a short divisor takes powers by squaring. Euclid's
//! algorithm goes on for as long as its divisor is one of these. Where that makes coefficients grow, it runs modulo
//! primes, and exact remainders check the candidate.

use super::{Common, GcdMethod};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;
use crate::interp::{self, Attempt, Ground, Input, Lifter};
use crate::sparse::{self, Sparse};
use crate::{dense, thresholds};

/// Exponents, descending, with coefficients that are not zero.
type Terms<E> = Vec<(usize, E)>;

/// Bits past which the powers of the variable modulo a divisor are taken to grow for ever.
const GROWTH_BITS: usize = 1 << 12;
/// Primes after which a candidate is given up.
const PRIMES: usize = 32;

pub(super) fn common<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    variable: usize,
    control: &Control,
) -> Attempt<Option<Common<D::Elem>>> {
    let is_lacunary = |input: &&Input<D::Elem>| {
        input.support.range(variable) as usize > thresholds::LACUNARY_GAP.saturating_mul(input.poly.len())
    };
    if !inputs.iter().any(is_lacunary) {
        return Ok(None);
    }
    let terms = |input: &Input<D::Elem>| -> Result<Terms<D::Elem>> {
        let f = interp::canonical(domain, input.poly.try_clone(control)?, control)?.2;
        let mut terms = control.with_capacity(f.len())?;
        let exponents =
            f.monomials.iter().map(|monomial| f.monomials.layout.exponent(monomial, variable) as usize);
        terms.extend(exponents.zip(f.coefficients));
        Ok(terms)
    };
    let (pair, nvars) = ([terms(inputs[0])?, terms(inputs[1])?], inputs[0].poly.nvars());
    let polynomial = |terms: Terms<D::Elem>| {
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
    let gcd = if a[0].0 < pair[0][0].0.max(pair[1][0].0) {
        super::gcd(domain, &polynomial(a)?, &polynomial(b)?, GcdMethod::Auto, control)?
    } else {
        let Some(gcd) = by_primes(domain, &pair, control)? else { return Ok(None) };
        polynomial(gcd)?
    };
    control.record(|report| report.method = "lacunary");
    Ok(Some(Common { gcd: interp::canonical(domain, gcd, control)?.2, quotients: None }))
}

fn by_primes<D: Ground>(
    domain: &D,
    pair: &[Terms<D::Elem>; 2],
    control: &Control,
) -> Result<Option<Terms<D::Elem>>> {
    let (mut lifter, mut length) = (domain.lifter(control)?, None);
    for _ in 0..PRIMES {
        let field = lifter.field().clone();
        let reduce = |terms: &Terms<D::Elem>| {
            let image = |(exponent, c): &(usize, D::Elem)| {
                let mut image = [field.zero()];
                let is_unit = lifter.reduce(&mut image, std::slice::from_ref(c)) && !field.is_zero(&image[0]);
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
            lifter.absorb(vec![gcd], control)?;
            if let Some(mut guess) = lifter.guess(0, &domain.one(), control)? {
                guess.reverse();
                let gcd = packed(domain, guess);
                let divides =
                    |f| remainder(domain, f, &gcd, control).map(|rest| rest.is_some_and(|r| r.is_empty()));
                if gcd[0].0 == 0 || divides(&pair[0])? && divides(&pair[1])? {
                    return Ok(Some(gcd));
                }
            }
        }
        if !lifter.advance(control)? {
            break;
        }
    }
    Ok(None)
}

/// A pair of lower degrees, the higher first, with the same gcd up to a term. The second may be zero.
fn shrink<D: Domain>(
    domain: &D,
    mut pair: [Terms<D::Elem>; 2],
    control: &Control,
) -> Result<[Terms<D::Elem>; 2]> {
    if pair[0][0].0 < pair[1][0].0 {
        pair.swap(0, 1);
    }
    while pair[1].len() > 2 && pair[0][0].0 > thresholds::LACUNARY_DIVISOR || (1..=2).contains(&pair[1].len())
    {
        let Some(mut rest) = remainder(domain, &pair[0], &pair[1], control)? else { break };
        let valuation = rest.last().map_or(0, |term| term.0);
        rest.iter_mut().for_each(|term| term.0 -= valuation);
        pair = [std::mem::take(&mut pair[1]), rest];
    }
    Ok(pair)
}

/// `a` modulo `b`, whose constant term is not zero, if there is a cheap way to it.
fn remainder<D: Domain>(
    domain: &D,
    a: &Terms<D::Elem>,
    b: &Terms<D::Elem>,
    control: &Control,
) -> Result<Option<Terms<D::Elem>>> {
    let degree = b[0].0;
    if degree == 0 {
        return Ok(Some(Vec::new()));
    }
    // What `x^degree` is congruent to.
    let tail = b[1..].iter().map(|(exponent, c)| Some((*exponent, domain.divide(&domain.neg(c), &b[0].1)?)));
    let Some(tail) = tail.collect::<Option<Terms<_>>>() else { return Ok(None) };
    if let [(0, c)] = &tail[..] {
        return fold(domain, a, degree, c, control);
    }
    if degree > thresholds::LACUNARY_DIVISOR || (a.len() * degree).saturating_mul(degree) > 4 * a[0].0 {
        return Ok(None);
    }
    let ring = Residues { domain, tail: &expanded(domain, &tail, control)?, degree, control };
    let (mut rest, mut previous) = (control.vec(domain.zero(), degree)?, a[0].0);
    for (exponent, c) in a {
        if rest.iter().any(|c| !domain.is_zero(c)) {
            let Some(power) = ring.power_of_x(previous - exponent)? else { return Ok(None) };
            rest = ring.product(&rest, &power, 0)?;
        }
        (rest[0], previous) = (domain.add(&rest[0], c), *exponent);
    }
    Ok(Some(packed(domain, rest)))
}

/// `a` modulo `x^degree − c`.
fn fold<D: Domain>(
    domain: &D,
    a: &Terms<D::Elem>,
    degree: usize,
    c: &D::Elem,
    control: &Control,
) -> Result<Option<Terms<D::Elem>>> {
    let ring = Residues { domain, tail: std::slice::from_ref(c), degree: 1, control };
    let mut folded = control.with_capacity(a.len())?;
    for (exponent, coefficient) in a {
        let Some(power) = ring.power_of_x(exponent / degree)? else { return Ok(None) };
        folded.push((exponent % degree, domain.mul(coefficient, &power[0])));
    }
    folded.sort_unstable_by_key(|term| !term.0);
    folded.dedup_by(|later, earlier| {
        (later.0 == earlier.0).then(|| earlier.1 = domain.add(&earlier.1, &later.1)).is_some()
    });
    folded.retain(|term| !domain.is_zero(&term.1));
    Ok(Some(folded))
}

/// Dense polynomials modulo `x^degree − tail`, over any domain.
struct Residues<'a, D: Domain> {
    domain: &'a D,
    tail: &'a [D::Elem],
    degree: usize,
    control: &'a Control,
}

impl<D: Domain> Residues<'_, D> {
    /// `a·b·x^shift`, where `shift` is 0 or 1.
    fn product(&self, a: &[D::Elem], b: &[D::Elem], shift: usize) -> Result<Vec<D::Elem>> {
        let Self { domain, tail, degree, control } = *self;
        let mut product = control.vec(domain.zero(), 2 * degree)?;
        let cost = degree * domain.cost() * (1 + sparse::max_bits(a, control)? / 64).pow(2);
        for (place, c) in (shift..).zip(a) {
            control.tick(cost)?;
            domain.add_scaled(&mut product[place..][..degree], c, b);
        }
        for place in (0..degree).rev() {
            control.tick(cost)?;
            let top = product.pop().unwrap_or_else(|| domain.zero());
            domain.add_scaled(&mut product[place..][..tail.len()], &top, tail);
        }
        Ok(product)
    }

    /// Nothing if the coefficients grow.
    fn power_of_x(&self, exponent: usize) -> Result<Option<Vec<D::Elem>>> {
        let mut power = self.control.vec(self.domain.zero(), self.degree)?;
        power[0] = self.domain.one();
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            if sparse::max_bits(&power, self.control)? > GROWTH_BITS {
                return Ok(None);
            }
            power = self.product(&power, &power, exponent >> bit & 1)?;
        }
        Ok(Some(power))
    }
}

fn expanded<D: Domain>(domain: &D, terms: &Terms<D::Elem>, control: &Control) -> Result<Vec<D::Elem>> {
    let mut dense = control.vec(domain.zero(), terms.first().map_or(0, |term| term.0 + 1))?;
    terms.iter().for_each(|(exponent, c)| dense[*exponent].clone_from(c));
    Ok(dense)
}

fn packed<D: Domain>(domain: &D, dense: Vec<D::Elem>) -> Terms<D::Elem> {
    dense.into_iter().enumerate().rev().filter(|(_, c)| !domain.is_zero(c)).collect()
}
