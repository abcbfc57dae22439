//! The polynomials that define finite fields.

use crate::control::Control;
use crate::dense::is_irreducible;
use crate::domain::{FiniteField, Int, Wide, Zp, integer};
use crate::error::Result;
use crate::limits;

/// The modulus of `GF(p^k)` for a prime `p` and `k ≥ 1`, constant first, with coefficients in `0..p`.
///
/// Among the monic irreducible polynomials of degree `k` whose greatest coefficient is least, it is the first in
/// lexicographic order from the leading term down: a² + a + 1 for `GF(4)`, a² + 1 for `GF(9)`, a for `GF(p)`. About
/// `k` candidates are tested.
pub fn default_modulus(p: &Int, k: usize, control: &Control) -> Result<Vec<Int>> {
    limits::check("the degree of a finite field", k as u128, limits::EXTENSION_DEGREE as u128)?;
    let key = [&[k as u64], integer::limbs(p).1].concat();
    control.cached(&key, k * size_of::<Int>(), || match u64::try_from(p) {
        Ok(p) => first_irreducible(&Zp::new(p), k, control),
        Err(_) => first_irreducible(&Wide::prime(p), k, control),
    })
}

fn first_irreducible<F: FiniteField>(field: &F, k: usize, control: &Control) -> Result<Vec<Int>> {
    let mut digits = vec![0; k + 1];
    digits[k] = 1;
    let mut height = 1;
    if k == 1 {
        return Ok(vec![Int::ZERO, Int::ONE]);
    }
    loop {
        control.tick(10 * k)?;
        // Counts in base `height + 1`, and starts again in the next base when the digits run out.
        let raised = digits[..k].iter().position(|&digit| digit < height);
        digits[..raised.unwrap_or(k)].fill(0);
        match raised {
            Some(i) => digits[i] += 1,
            None => height += 1,
        }
        if digits[0] != 0 && digits.contains(&height) {
            let candidate: Vec<_> = digits.iter().map(|&digit| field.small(digit)).collect();
            if is_irreducible(field, &candidate, control)? {
                break;
            }
        }
    }
    Ok(digits.into_iter().map(Int::from).collect())
}
