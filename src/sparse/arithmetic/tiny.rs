//! Products and quotients of a few terms whose monomials are one word, with no set-up.

use smallvec::SmallVec;

use super::blocks::Window;
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::sparse::monomials::bounds::Fields;
use crate::sparse::{Monomials, Sparse};
use crate::thresholds::TINY_PRODUCTS;

/// Monomials in the layout of the result, and their coefficients.
pub type View<'a, E> = (&'a Monomials, &'a [E]);

pub fn multiply<D: Domain>(
    domain: &D,
    a: View<'_, D::Elem>,
    b: View<'_, D::Elem>,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let mut pairs = SmallVec::<[(u64, u32, u32); TINY_PRODUCTS]>::new();
    for (i, x) in (0..).zip(&a.0.words) {
        pairs.extend((0..).zip(&b.0.words).map(|(j, y)| (x + y, i, j)));
    }
    pairs.sort_unstable_by_key(|pair| !pair.0);
    let mut product = Sparse::with_capacity(a.0.layout, pairs.len(), control)?;
    let value =
        |&(_, i, j): &(u64, u32, u32)| price::product(domain, &a.1[i as usize], &b.1[j as usize], control);
    for run in pairs.chunk_by(|x, y| x.0 == y.0) {
        let mut sum = value(&run[0])?;
        for pair in &run[1..] {
            sum = domain.add(&sum, &value(pair)?);
        }
        if !domain.is_zero(&sum) {
            product.append(&[run[0].0], sum);
        }
    }
    Ok(product)
}

/// What [`super::divide_exact`] answers, unless the quotient turns out to have more than a few terms.
pub fn divide<D: Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    b: View<'_, D::Elem>,
    window: &Window,
    control: &Control,
) -> Result<Option<Option<Sparse<D::Elem>>>> {
    let (fields, most) = (Fields::of(f.layout()), 2 * TINY_PRODUCTS / b.1.len());
    let mut quotient = Sparse::with_capacity(f.layout(), most.min(f.len()), control)?;
    // For each term of the quotient, its next product.
    let mut cursors = SmallVec::<[u8; TINY_PRODUCTS]>::new();
    let inverse = if D::Elem::GROWS { None } else { price::inverse(domain, &b.1[0], control)? };
    let mut term = 0;
    loop {
        let next = |(&x, &cursor): (&u64, &u8)| b.0.words.get(cursor as usize).map(|y| x + y);
        let products = quotient.monomials.words.iter().zip(&cursors).filter_map(next);
        let Some(top) = products.chain(f.monomials.words.get(term).copied()).max() else {
            return Ok(Some(Some(quotient)));
        };
        let mut rest = domain.zero();
        if f.monomials.words.get(term) == Some(&top) {
            rest = f.coefficients[term].clone();
            term += 1;
        }
        for ((x, c), cursor) in quotient.monomials.words.iter().zip(&quotient.coefficients).zip(&mut cursors)
        {
            if next((x, cursor)) == Some(top) {
                rest = domain.sub(&rest, &price::product(domain, c, &b.1[*cursor as usize], control)?);
                *cursor += 1;
            }
        }
        if domain.is_zero(&rest) {
            continue;
        }
        if !window.contains(fields, &[top]) {
            return Ok(Some(None));
        }
        if quotient.len() == most || rest.bits() > 1 << 12 {
            return Ok(None);
        }
        let coefficient = match &inverse {
            Some(inverse) => Some(domain.mul(&rest, inverse)),
            None => price::quotient(domain, &rest, &b.1[0], control)?,
        };
        let Some(coefficient) = coefficient else { return Ok(Some(None)) };
        quotient.append(&[top - b.0.words[0]], coefficient);
        cursors.push(1);
    }
}
