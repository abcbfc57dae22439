//! Changes to the exponents that keep the order of the terms, and which variables a product has.

use std::collections::BTreeMap;

use smallvec::smallvec;

use super::monomials::bounds::Packed;

use super::{Layout, Monomials, Sparse};
use crate::control::Control;
use crate::domain::{Coefficient, price};
use crate::error::{Error, Result};
use crate::limits;

/// `a` times the monomial with the exponents `by`, which must leave no exponent negative.
pub fn shift<E>(mut a: Sparse<E>, by: &[i64], control: &Control) -> Result<Sparse<E>> {
    if a.is_empty() || by.iter().all(|&by| by == 0) {
        return Ok(a);
    }
    let (low, high) = a.monomials.bounds(control)?;
    if low.iter().zip(by).any(|(&low, &by)| by < -i64::from(low)) {
        return Err(Error::invalid("an exponent would be negative"));
    }
    let max = high.iter().zip(by).map(|(&high, &by)| u64::from(high).saturating_add_signed(by)).max();
    let layout = Layout::checked(a.nvars(), max.unwrap_or(0))?;
    if layout.bits() > a.layout().bits() {
        a.monomials = a.monomials.repack(layout, control)?;
    }
    let mut offset: Packed = smallvec![0; a.layout().words()];
    for (variable, &by) in by.iter().enumerate() {
        let (word, shift) = a.layout().place(variable);
        offset[word] = offset[word].wrapping_add((by as u64) << shift);
    }
    a.monomials.translate(&offset, control)?;
    if layout.words() < a.layout().words() {
        a.monomials = a.monomials.repack(layout, control)?;
    }
    Ok(a)
}

/// The coefficient of one power of `variable`: a polynomial in the same variables.
pub fn coefficient_in<E: Coefficient>(
    a: &Sparse<E>,
    variable: usize,
    exponent: u32,
    control: &Control,
) -> Result<Sparse<E>> {
    let (layout, words) = (a.layout(), &a.monomials.words[..]);
    let (width, (word, shift)) = (layout.words(), layout.place(variable));
    let (mask, power) = (u64::from(layout.capacity()) << shift, u64::from(exponent) << shift);
    let mut terms = control.scratch_indices();
    for start in (0..a.len()).step_by(Monomials::STRIP) {
        let (strip, mut count) = (start..a.len().min(start + Monomials::STRIP), terms.len());
        control.tick(strip.len())?;
        control.resize(&mut terms, count + strip.len(), 0)?;
        for term in strip {
            terms[count] = term as u32;
            count += usize::from(words[term * width + word] & mask == power);
        }
        terms.truncate(count);
    }
    let mut part = Sparse::with_capacity(layout, terms.len(), control)?;
    for (place, &term) in terms.iter().enumerate() {
        let coefficient = &a.coefficients[term as usize];
        control.tick(width + coefficient.linear_cost())?;
        part.append(a.monomials.get(term as usize), coefficient.clone());
        part.monomials.words[place * width + word] -= power;
    }
    Ok(part)
}

/// The exponents of `variable` in `a`, descending, each with its coefficient: a polynomial in the same variables.
pub fn coefficients_in<E: Coefficient>(
    a: &Sparse<E>,
    variable: usize,
    control: &Control,
) -> Result<Vec<(u32, Sparse<E>)>> {
    let layout = a.layout();
    let (word, shift) = layout.place(variable);
    let mut parts = BTreeMap::new();
    for (monomial, coefficient) in a.monomials.iter().zip(&a.coefficients) {
        control.tick(20 + monomial.len())?;
        price::linear(coefficient, control)?;
        let exponent = layout.exponent(monomial, variable);
        let part = parts
            .entry(exponent)
            .or_insert_with(|| Sparse { monomials: Monomials::new(layout), coefficients: Vec::new() });
        part.reserve(1, control)?;
        let place = part.monomials.words.len() + word;
        part.append(monomial, coefficient.clone());
        part.monomials.words[place] -= u64::from(exponent) << shift;
    }
    let mut descending = control.with_capacity(parts.len())?;
    for part in parts.into_iter().rev() {
        control.tick(20)?;
        descending.push(part);
    }
    Ok(descending)
}

/// How many variables vary within a factor. Fails if the factors that share no variable have too large a product.
pub fn count_variables<'a>(
    nvars: usize,
    factors: impl Iterator<Item = &'a Monomials>,
    control: &Control,
) -> Result<usize> {
    let mut taken = vec![false; nvars];
    let mut terms = 1;
    for factor in factors {
        control.tick(10 * nvars)?;
        let (least, greatest) = factor.ranges(control)?;
        let mut shares = false;
        for variable in (0..nvars).filter(|&variable| least[variable] < greatest[variable]) {
            shares |= std::mem::replace(&mut taken[variable], true);
        }
        // A run of factors in new variables has a product in which no terms meet.
        terms = if shares { 1 } else { terms * factor.len() as u128 };
        limits::check("the number of terms", terms, limits::TERMS as u128)?;
    }
    Ok(taken.into_iter().filter(|&taken| taken).count())
}
