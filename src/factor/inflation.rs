//! Whether a polynomial that is irreducible in the lattice of its support can split in a finer one.
//!
//! Go there in steps of prime index. By Capelli's theorem, where it first splits, at an index `ℓ`, it is the product of
//! the `ℓ` conjugates of one factor. Then the vertices of its Newton polytope differ by multiples of `ℓ`, and their
//! coefficients by `ℓ`-th powers, up to sign.

use crate::control::Control;
use crate::dense::integer::make_primitive;
use crate::domain::primes::prime_divisors;
use crate::domain::{Coefficient, integer};
use crate::error::Result;
use crate::modular::Input;

/// False only if it stays irreducible.
pub fn may_split<E: Coefficient>(input: &Input<E>, control: &Control) -> Result<bool> {
    let (poly, vertices) = (input.poly, vertices(input, control)?);
    let (first, mut common) = (poly.monomials.exponents(0), 0);
    for &vertex in &vertices {
        control.tick(20 * first.len())?;
        let differences =
            poly.monomials.exponents(vertex).into_iter().zip(&first).map(|(a, &b)| a.abs_diff(b));
        common = differences.map(u64::from).fold(common, integer::word_gcd);
    }
    'primes: for prime in prime_divisors(common as usize) {
        for &vertex in &vertices {
            let [Some(a), Some(b)] = [0, vertex].map(|term| poly.coefficients[term].as_integer()) else {
                return Ok(true);
            };
            let (mut ratio, bits) = ([a, b].map(integer::abs), a.bits().max(b.bits()));
            control.tick(40 * integer::product_cost(bits, bits))?;
            make_primitive(&mut ratio, control)?;
            if ratio.iter().any(|part| integer::exact_root(part, prime).is_none()) {
                continue 'primes;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// Some terms at vertices: the last, and for a few variables the first and the last of each outer coefficient.
fn vertices<E>(input: &Input<E>, control: &Control) -> Result<Vec<usize>> {
    let (monomials, support) = (&input.poly.monomials, &input.support);
    let mut vertices = vec![monomials.len() - 1];
    for variable in support.active().take(8) {
        for end in [support.low[variable], support.high[variable]] {
            let mut terms = None;
            for (term, monomial) in monomials.iter().enumerate() {
                control.tick(2)?;
                if monomials.layout.exponent(monomial, variable) == end {
                    terms.get_or_insert([term; 2])[1] = term;
                }
            }
            vertices.extend(terms.into_iter().flatten());
        }
    }
    Ok(vertices)
}
