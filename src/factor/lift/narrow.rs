//! Inputs whose degree is low in one variable `x`, but whose images under a regularizing weight are long.
//!
//! Let `f` be primitive in `x`, of degree `d` and with the leading coefficient `c`. Then `F = c^(d−1)·f(x/c)` is monic in
//! `x`, so that `x` itself regularizes it. A factor `G` of `F` gives one of `f`: the primitive part of `G(c·x)`.

use crate::control::{Control, Method};
use crate::error::{ErrorKind, Result};
use crate::factor::piece::{self, IRREDUCIBLE, Known, Piece, Recursion};
use crate::factor::recover;
use crate::gcd::{self, Content};
use crate::modular::{self, Attempt, Failure, Ground, Input};
use crate::sparse::{self, Sparse};
use crate::{limits, thresholds};

/// The pieces of an input, unless a lift under a weight of this `ecart` is likely to cost less.
pub fn split<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    ecart: u64,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let (support, x) = (&input.support, input.support.narrowest());
    let degree = u64::from(support.range(x));
    if !thresholds::is_narrow(degree, ecart)
        || degree * u64::from(support.widest_range()) > limits::EXPONENT.into()
    {
        return Ok(None);
    }
    if degree == 1 {
        return linear(domain, input, known, control);
    }
    match gcd::content(domain, input.poly, x, thresholds::unswollen_terms(input.poly.len()), control)? {
        Content::Swells => return Ok(None),
        Content::Found(parts) => {
            return Ok(Some(piece::of_content(domain, parts, [known.inherited(); 2], control)?));
        }
        Content::None => {}
    }

    let f = piece::canonical_copy(domain, input, control)?;
    let lead = sparse::coefficient_in(&f, x, degree as u32, control)?;
    let most = thresholds::monic_terms(input.poly.len(), degree, ecart);
    let Some(monic) = made_monic(domain, &f, x, &lead, most, control)? else { return Ok(None) };
    let factors = (recursion.ground)(domain, &monic, control)?;
    if let [Piece { multiplicity: 1, .. }] = factors[..] {
        return Ok(Some(piece::whole(domain, input, IRREDUCIBLE, control)?));
    }
    let mut pieces = Vec::new();
    for Piece { base, multiplicity, .. } in factors {
        pieces.push(Piece::new(scaled_back(domain, &base, x, &lead, control)?, multiplicity, IRREDUCIBLE));
    }
    Ok(recover::checked(domain, input, pieces, None, control)?)
}

/// The pieces of an input of degree 1 in its narrowest variable, which is irreducible but for its content there.
pub fn linear<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let most = thresholds::unswollen_terms(input.poly.len());
    Ok(match gcd::content(domain, input.poly, input.support.narrowest(), most, control) {
        // A polygon may still prove the input irreducible.
        Err(Failure::Error(error)) if error.kind() == ErrorKind::TooLarge => None,
        content => match content? {
            Content::Swells => None,
            Content::Found(parts) => Some(piece::of_content(domain, parts, [known.inherited(); 2], control)?),
            Content::None => Some(piece::proved(domain, input, Method::Linear, control)?),
        },
    })
}

/// `lead^(d−1)·f(x/lead)`, unless that gains nothing or has more than `most` terms.
fn made_monic<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    x: usize,
    lead: &Sparse<D::Elem>,
    most: usize,
    control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    if lead.len() == 1 {
        return Ok(None);
    }
    let (coefficients, one) =
        (sparse::coefficients_in(f, x, control)?, Sparse::constant(domain, f.nvars(), domain.one()));
    let (degree, mut monic) = (coefficients[0].0, times_power(one.clone(), x, coefficients[0].0, control)?);
    let (mut power, mut exponent) = (one, 0);
    for (index, coefficient) in &coefficients[1..] {
        while exponent < degree - 1 - index && power.len() <= most {
            (power, exponent) = (sparse::mul(domain, &power, lead, control)?, exponent + 1);
        }
        // Products of terms that meet are the rule only in the powers.
        if monic.len() + power.len().max(power.len().saturating_mul(coefficient.len()) / 16) > most {
            return Ok(None);
        }
        let term = times_power(sparse::mul(domain, &power, coefficient, control)?, x, *index, control)?;
        monic = sparse::add(domain, &monic, &term, control)?;
    }
    Ok((monic.len() <= most).then_some(monic))
}

/// The canonical primitive part of `g(lead·x)`, for a factor `g` of the monic polynomial.
fn scaled_back<D: Ground>(
    domain: &D,
    g: &Sparse<D::Elem>,
    x: usize,
    lead: &Sparse<D::Elem>,
    control: &Control,
) -> Attempt<Sparse<D::Elem>> {
    let coefficients = sparse::coefficients_in(g, x, control)?;
    let (degree, top) = (coefficients[0].0, sparse::mul(domain, &coefficients[0].1, lead, control)?);
    // This is `g(lead·x)` over `lead^(degree−1)`.
    let mut multiple = times_power(top, x, degree, control)?;
    for (index, coefficient) in &coefficients[1..] {
        let power = sparse::pow(domain, lead, (degree - 1 - index).into(), control)?;
        let quotient = sparse::divide_exact(domain, coefficient, &power, control)?;
        let term = times_power(
            quotient.expect("the roots are multiples of those of a divisor"),
            x,
            *index,
            control,
        )?;
        multiple = sparse::add(domain, &multiple, &term, control)?;
    }
    if let Content::Found([_, rest]) = gcd::content(domain, &multiple, x, usize::MAX, control)? {
        multiple = rest;
    }
    Ok(modular::canonical(domain, multiple, control)?)
}

fn times_power<E>(f: Sparse<E>, x: usize, exponent: u32, control: &Control) -> Result<Sparse<E>> {
    let by: Vec<i64> =
        (0..f.nvars()).map(|variable| if variable == x { exponent.into() } else { 0 }).collect();
    sparse::shift(f, &by, control)
}
