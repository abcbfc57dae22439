//! Writes a polynomial as its caller sees it: with any parameters collected in the coefficients, as in
//! `(t + 1)/(2*u)*x^2 - t*x + t - 1`.

use std::fmt;

use super::print::print_stored;
use crate::control::Control;
use crate::error::Result;
use crate::parameters;
use crate::ring::{Poly, arithmetic};

pub fn print(f: &Poly, control: &Control) -> Result<String> {
    if !f.ring().has_parameters() {
        return print_stored(f, control);
    }
    let mut parts = Vec::new();
    for term in 0..f.len() {
        control.tick(1000 + 10 * f.ring().arity())?;
        let (negative, text) =
            term_text(&parameters::coefficient(f, term, control)?, &monomial(f, term), control)?;
        let sign = [["", "-"], [" + ", " - "]][usize::from(term > 0)][usize::from(negative)];
        control.push(&mut parts, sign.to_owned() + &text)?;
    }
    control.ask(parts.iter().map(String::len).sum())?;
    Ok(if parts.is_empty() { "0".into() } else { parts.concat() })
}

/// `*name^exponent` for each variable of a term.
fn monomial(f: &Poly, term: usize) -> String {
    let exponents = f.monomials().exponents(f.stored_terms(term).start);
    let power =
        |(variable, name)| match i64::from(exponents[variable]) + f.shifts().get(variable).unwrap_or(&0) {
            0 => String::new(),
            1 => format!("*{name}"),
            exponent @ 2.. => format!("*{name}^{exponent}"),
            exponent => format!("*{name}^({exponent})"),
        };
    f.ring().names().iter().enumerate().map(power).collect()
}

/// Whether a term has a minus sign, and what follows the sign.
fn term_text(coefficient: &Poly, monomial: &str, control: &Control) -> Result<(bool, String)> {
    let (mut above, mut below) = (coefficient.clone(), coefficient.divisor().cloned());
    if let Some(below) = below.as_mut().filter(|_| !above.denominator().is_one()) {
        let scale = Poly::integer(above.ring(), above.denominator());
        (above, *below) =
            (arithmetic::mul(&above, &scale, control)?, arithmetic::mul(below, &scale, control)?);
    }
    let mut text = print_stored(&above, control)?;
    let negative = text.starts_with('-');
    if above.size() == 1 || monomial.is_empty() && below.is_none() {
        text.drain(..usize::from(negative));
    } else if negative {
        text = format!("({})", print_stored(&arithmetic::neg(&above, control)?, control)?);
    } else {
        text = format!("({text})");
    }
    match below.map(|below| print_stored(&below, control)).transpose()? {
        Some(below) if below.contains(['*', ' ']) => text += &format!("/({below})"),
        Some(below) => text += &format!("/{below}"),
        None => {}
    }
    Ok((negative, if text == "1" && !monomial.is_empty() { monomial[1..].into() } else { text + monomial }))
}

/// Prints without a limit and cannot be stopped.
impl fmt::Display for Poly {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&print(self, &Control::default()).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self} in {}", self.ring())
    }
}
