//! Writes a fraction expanded, as in `2/(x^2 - 1)`, or factored, as in `-3*(x - 1)^2/(2*y*(x + 1))`.
//!
//! There are no parentheses but those that it takes to read the text back.

use std::fmt;

use super::collected::print;
use crate::control::Control;
use crate::error::Result;
use crate::frac::{self, Frac, FracFactors};
use crate::ring::{Poly, arithmetic};

pub fn print_frac(f: &Frac, control: &Control) -> Result<String> {
    let [numerator, denominator] = sides(f, control)?;
    quotient([&[(&numerator, 1)], &[(&denominator, 1)]], control)
}

pub fn print_factors(factors: &FracFactors, control: &Control) -> Result<String> {
    let unit = sides(factors.unit(), control)?;
    let mut sides = [vec![(&unit[0], 1)], vec![(&unit[1], 1)]];
    for (base, exponent) in factors.powers() {
        sides[usize::from(*exponent < 0)].push((base, exponent.unsigned_abs()));
    }
    quotient([&sides[0], &sides[1]], control)
}

/// Over `QQ` with parameters, no fraction of numbers is left within a fraction of polynomials.
fn sides(f: &Frac, control: &Control) -> Result<[Poly; 2]> {
    let mut sides = [frac::numerator(f, control)?, frac::denominator(f, control)?];
    for side in (0..2).filter(|_| f.ring().has_parameters()) {
        let scale = Poly::integer(f.ring(), sides[side].denominator());
        if !scale.is_one() && !sides[1].is_one() {
            sides =
                [arithmetic::mul(&sides[0], &scale, control)?, arithmetic::mul(&sides[1], &scale, control)?];
        }
    }
    Ok(sides)
}

/// Each side is a polynomial with the exponent 1, and then any powers of variables and of sums.
fn quotient(sides: [&[(&Poly, u64)]; 2], control: &Control) -> Result<String> {
    let [above, below] = sides.map(|side| if side[0].0.is_one() { &side[1..] } else { side });
    if let ([(alone, 1)], []) = (above, below) {
        return print(alone, control);
    }
    let mut parts = if above.is_empty() { vec!["1".into()] } else { product(above, control)? };
    if !below.is_empty() {
        let divisor = product(below, control)?;
        let is_one_factor = matches!(below, [(alone, _)] if alone.size() > 1 || !divisor[0].contains('*'));
        parts.push(if is_one_factor { "/" } else { "/(" }.into());
        parts.extend(divisor);
        parts.extend((!is_one_factor).then(|| ")".into()));
    }
    control.ask(parts.iter().map(String::len).sum())?;
    Ok(parts.concat())
}

/// The pieces of the text of a product.
fn product(powers: &[(&Poly, u64)], control: &Control) -> Result<Vec<String>> {
    let mut parts: Vec<String> = Vec::new();
    for &(base, exponent) in powers {
        match &mut parts[..] {
            [] => {}
            [sign] if sign == "-1" => sign.truncate(1),
            _ => parts.push("*".into()),
        }
        match print(base, control)? {
            text if base.size() > 1 => parts.extend(["(".into(), text, ")".into()]),
            text => parts.push(text),
        }
        parts.extend((exponent > 1).then(|| format!("^{exponent}")));
    }
    Ok(parts)
}

/// Prints without a limit and cannot be stopped.
impl fmt::Display for Frac {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&print_frac(self, &Control::default()).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Frac {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} over {}", self.ring())
    }
}

/// Prints without a limit and cannot be stopped.
impl fmt::Display for FracFactors {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&print_factors(self, &Control::default()).map_err(|_| fmt::Error)?)
    }
}
