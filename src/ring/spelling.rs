//! How an element of an extension, or its modulus, is written.

use std::fmt::Write;

use super::{Fraction, Generator};
use crate::domain::{Int, integer};

/// Appends the element with the coordinates `numerators / denominator`, which is not zero, as in `-1/2*a^2*b+a-3`. The
/// last generator may have any exponent.
pub fn spell_element(text: &mut String, numerators: &[Int], denominator: &Int, generators: &[Generator]) {
    let terms = numerators.iter().enumerate().rev().filter(|(_, numerator)| !numerator.is_zero());
    for (index, (mut place, numerator)) in terms.enumerate() {
        text.push_str(match (integer::is_negative(numerator), index) {
            (true, _) => "-",
            (false, 0) => "",
            (false, _) => "+",
        });
        let (magnitude, start) = (Fraction::new(integer::abs(numerator), denominator.clone()), text.len());
        // Writing to a string cannot fail.
        if place == 0 || magnitude != Fraction::ONE {
            let _ = write!(text, "{magnitude}");
        }
        for (number, Generator { name, degree, .. }) in generators.iter().enumerate() {
            let power = if number + 1 == generators.len() { place } else { place % degree };
            let times = if text.len() > start { "*" } else { "" };
            let _ = match power {
                0 => Ok(()),
                1 => write!(text, "{times}{name}"),
                _ => write!(text, "{times}{name}^{power}"),
            };
            place /= degree;
        }
    }
}
