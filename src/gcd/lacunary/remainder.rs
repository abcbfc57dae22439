//! Remainders of sparse univariate polynomials, where they are cheap whatever the degree: a binomial folds the
//! exponents, a divisor of low degree takes powers by squaring, and a short quotient takes a few steps.

use crate::control::Control;
use crate::domain::Domain;
use crate::domain::price;
use crate::error::Result;
use crate::sort;
use crate::thresholds;

/// Exponents, descending, with coefficients that are not zero.
pub type Lacunary<E> = Vec<(usize, E)>;

/// Bits past which coefficients are taken to grow for ever.
const GROWTH_BITS: usize = 1 << 12;
/// The terms of a short quotient, and of what it leaves.
const SHORT: (usize, usize) = (64, 1024);

/// A scalar multiple of `a` modulo `b`, whose constant term is not zero, if there is a cheap way to it.
pub fn remainder<D: Domain>(
    domain: &D,
    a: &Lacunary<D::Elem>,
    b: &Lacunary<D::Elem>,
    control: &Control,
) -> Result<Option<Lacunary<D::Elem>>> {
    match by_powers(domain, a, b, control)? {
        None => by_steps(domain, a, b, control),
        rest => Ok(rest),
    }
}

fn by_steps<D: Domain>(
    domain: &D,
    a: &Lacunary<D::Elem>,
    b: &Lacunary<D::Elem>,
    control: &Control,
) -> Result<Option<Lacunary<D::Elem>>> {
    let mut rest = control.copy(a)?;
    for _ in 0..SHORT.0 {
        let Some((top, lead)) = rest.first().filter(|term| term.0 >= b[0].0) else { return Ok(Some(rest)) };
        let (shift, factor) = (top - b[0].0, domain.neg(lead));
        let scalars = [factor.clone(), b[0].1.clone()];
        if rest.len() + b.len() > SHORT.1 || price::max_bits(&scalars, control)? > GROWTH_BITS {
            break;
        }
        control.tick(32 * (rest.len() + b.len()) * domain.cost())?;
        rest.iter_mut().for_each(|term| term.1 = domain.mul(&term.1, &b[0].1));
        rest.extend(b.iter().map(|(exponent, c)| (exponent + shift, domain.mul(c, &factor))));
        gather(domain, &mut rest);
    }
    Ok(None)
}

/// Sorts, and adds up the terms of one exponent.
fn gather<D: Domain>(domain: &D, terms: &mut Lacunary<D::Elem>) {
    sort::by_key(terms, |term| !term.0);
    terms.dedup_by(|later, earlier| {
        (later.0 == earlier.0).then(|| earlier.1 = domain.add(&earlier.1, &later.1)).is_some()
    });
    terms.retain(|term| !domain.is_zero(&term.1));
}

/// Nothing unless the leading coefficient of `b` divides its others.
fn by_powers<D: Domain>(
    domain: &D,
    a: &Lacunary<D::Elem>,
    b: &Lacunary<D::Elem>,
    control: &Control,
) -> Result<Option<Lacunary<D::Elem>>> {
    let degree = b[0].0;
    if degree == 0 {
        return Ok(Some(Vec::new()));
    }
    // What `x^degree` is congruent to.
    let tail = b[1..].iter().map(|(exponent, c)| Some((*exponent, domain.divide(&domain.neg(c), &b[0].1)?)));
    let Some(tail) = tail.collect::<Option<Lacunary<_>>>() else { return Ok(None) };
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
    a: &Lacunary<D::Elem>,
    degree: usize,
    c: &D::Elem,
    control: &Control,
) -> Result<Option<Lacunary<D::Elem>>> {
    let ring = Residues { domain, tail: std::slice::from_ref(c), degree: 1, control };
    let mut folded = control.with_capacity(a.len())?;
    for (exponent, coefficient) in a {
        let Some(power) = ring.power_of_x(exponent / degree)? else { return Ok(None) };
        folded.push((exponent % degree, domain.mul(coefficient, &power[0])));
    }
    gather(domain, &mut folded);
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
        let cost = degree * domain.cost() * (1 + price::max_bits(a, control)? / 64).pow(2);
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
            if price::max_bits(&power, self.control)? > GROWTH_BITS {
                return Ok(None);
            }
            power = self.product(&power, &power, exponent >> bit & 1)?;
        }
        Ok(Some(power))
    }
}

pub fn expanded<D: Domain>(domain: &D, terms: &Lacunary<D::Elem>, control: &Control) -> Result<Vec<D::Elem>> {
    let mut dense = control.vec(domain.zero(), terms.first().map_or(0, |term| term.0 + 1))?;
    terms.iter().for_each(|(exponent, c)| dense[*exponent].clone_from(c));
    Ok(dense)
}

pub fn packed<D: Domain>(domain: &D, dense: Vec<D::Elem>) -> Lacunary<D::Elem> {
    dense.into_iter().enumerate().rev().filter(|(_, c)| !domain.is_zero(c)).collect()
}
