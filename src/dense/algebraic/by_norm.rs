//! Factors from the factors of a norm (Trager), for a low degree over a field of high degree.
//!
//! If the norm of `f` is square-free, its irreducible factors over the integers are the norms of those of `f`. So any
//! exact factorization of `f` into as many factors is the complete one.

use super::Integral;
use super::arithmetic::{Factors, completed, monic};
use super::ideals::{Ideal, over_ideals};
use super::norm::squarefree_norm;
use crate::control::Control;
use crate::dense;
use crate::domain::{Algebraic, Domain, Field, Int, NumberField, WideElement};
use crate::error::Result;

pub fn factor(field: &NumberField, f: &[Algebraic], control: &Control) -> Result<Factors> {
    let leading = &f[f.len() - 1];
    if leading.numerators().len() == 1 {
        return factor_monic(field, monic(field, f, control)?, control);
    }
    // Multiplying the roots by the leading coefficient lengthens the others far less than dividing by it.
    let mut lower = control.copy(&f[..f.len() - 1])?;
    lower.reverse();
    let mut stretched = stretch(field, lower, leading, control)?;
    stretched.reverse();
    stretched.push(field.one());
    let restored = |g| monic(field, &stretch(field, g, leading, control)?, control);
    factor_monic(field, stretched, control)?.into_iter().map(restored).collect()
}

/// `f(c·t)`.
fn stretch(
    field: &NumberField,
    mut f: Vec<Algebraic>,
    c: &Algebraic,
    control: &Control,
) -> Result<Vec<Algebraic>> {
    let mut power = field.one();
    for coefficient in &mut f[1..] {
        power = field.sum_of_products([(&power, c)].into_iter(), control)?;
        *coefficient = field.sum_of_products([(&power, &*coefficient)].into_iter(), control)?;
    }
    Ok(f)
}

fn factor_monic(field: &NumberField, f: Vec<Algebraic>, control: &Control) -> Result<Factors> {
    let (shift, norm) = squarefree_norm(field, &Integral::new(field.degree(), &f, control)?, control)?;
    let mut norms = dense::integer::factor_squarefree(&norm, control)?;
    crate::sort::by_key(&mut norms, Vec::len);
    norms.pop();
    if norms.is_empty() {
        return Ok(vec![f]);
    }
    let solve = |ideal: &Ideal| match ideal.reduce(&f, control)? {
        Some(image) => {
            Ok(split(ideal, image, &norms, field.degree(), shift, control)?.map(|images| ((), images)))
        }
        None => Ok(None),
    };
    let check = |_: &(), numbers: Vec<Algebraic>| {
        let mut numbers = numbers.into_iter();
        let next = |norm: &Vec<Int>| numbers.by_ref().take((norm.len() - 1) / field.degree() + 1).collect();
        completed(field, &f, norms.iter().map(next).collect(), control)
    };
    over_ideals(field, solve, |(), ()| true, check, control)
}

/// The coefficients of the factors `g` of an image for which `g(t − shift·a)` has these norms from a field of degree
/// `d`, unless the ideal confuses them.
fn split(
    ideal: &Ideal,
    mut image: Vec<WideElement>,
    norms: &[Vec<Int>],
    d: usize,
    shift: i64,
    control: &Control,
) -> Result<Option<Vec<WideElement>>> {
    let field = &ideal.field;
    let offset = field.mul(&field.small(shift), &field.generator());
    dense::taylor_shift(field, &mut image, &field.neg(&offset), control)?;
    let mut coefficients = Vec::new();
    for norm in norms {
        let mut reduced = control.vec(field.zero(), norm.len())?;
        field.reduce_each(&mut reduced, norm);
        let mut factor = dense::gcd(field, &image, dense::trimmed(field, &reduced), control)?;
        if (factor.len() - 1) * d != norm.len() - 1 {
            return Ok(None);
        }
        dense::taylor_shift(field, &mut factor, &offset, control)?;
        coefficients.append(&mut factor);
    }
    Ok(Some(coefficients))
}
