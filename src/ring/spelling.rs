//! How an element of an extension, or its modulus, is written.

use std::fmt::Write;

use super::Fraction;
use crate::domain::{Int, integer};

/// Appends `Σ numerators[i]·generator^i / denominator`, which is not zero, as in `-1/2*a^2+a-3`.
pub fn spell_element(text: &mut String, numerators: &[Int], denominator: &Int, generator: &str) {
    let terms = numerators.iter().enumerate().rev().filter(|(_, numerator)| !numerator.is_zero());
    for (index, (power, numerator)) in terms.enumerate() {
        text.push_str(match (integer::is_negative(numerator), index) {
            (true, _) => "-",
            (false, 0) => "",
            (false, _) => "+",
        });
        let magnitude = Fraction::new(integer::abs(numerator), denominator.clone());
        // Writing to a string cannot fail.
        let _ = match (power, magnitude == Fraction::ONE) {
            (0, _) => write!(text, "{magnitude}"),
            (_, true) => write!(text, "{generator}"),
            (_, false) => write!(text, "{magnitude}*{generator}"),
        };
        if power > 1 {
            let _ = write!(text, "^{power}");
        }
    }
}
