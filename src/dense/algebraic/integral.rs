//! Algebraic numbers with their denominators cleared.

use crate::control::Control;
use crate::domain::{Algebraic, Coefficient, Int, integer};
use crate::error::Result;

/// Algebraic numbers over one denominator.
pub struct Integral {
    /// As many for each number as the degree of the field.
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

impl Integral {
    /// The numbers lie in a field of this degree.
    pub fn new(degree: usize, numbers: &[Algebraic], control: &Control) -> Result<Self> {
        let mut denominator = Int::ONE;
        for c in numbers {
            control.tick(
                8 * integer::product_cost(integer::bits(&denominator), integer::bits(c.denominator())),
            )?;
            if *c.denominator() != denominator && !(&denominator % c.denominator()).is_zero() {
                denominator *= c.denominator() / integer::gcd(&denominator, c.denominator());
            }
        }
        let mut numerators = control.with_capacity(numbers.len().saturating_mul(degree))?;
        for c in numbers {
            control.tick(degree * integer::product_cost(integer::bits(&denominator), c.bits()))?;
            let (missing, end) = (&denominator / c.denominator(), numerators.len() + degree);
            numerators.extend(c.numerators().iter().map(|n| n * &missing));
            numerators.resize(end, Int::ZERO);
        }
        Ok(Self { numerators, denominator })
    }
}
