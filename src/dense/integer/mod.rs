//! Polynomials over the integers in one variable, and their irreducible factors.
//!
//! Low degrees, cyclotomic factors and polynomials in `t^k` are settled by their structure. The rest are factored
//! modulo one prime and lifted; the factors are grouped by a search of subsets if they are few, and by van Hoeij's
//! lattice if they are many.

mod arithmetic;
mod cyclotomic;
mod deflation;
mod derivatives;
mod digits;
mod hensel;
mod knapsack;
mod local;
mod recombine;
mod subsets;
#[cfg(test)]
mod tests;

pub use arithmetic::{divide, height, make_primitive};
pub(super) use derivatives::{Derivatives, bounds, polygon};
pub(super) use hensel::PadicLift;
pub(super) use knapsack::Knapsack;
pub use local::{Degrees, Primes, is_squarefree, reduce};

use recombine::{check_degree, factor_unstructured};

use crate::control::Control;
use crate::domain::remainders::combine_residues;
use crate::domain::{Domain, Int};
use crate::error::Result;

/// The irreducible factors of `f`, which is primitive, square-free and not constant. Its leading coefficient is
/// positive, and so are theirs.
pub fn factor_squarefree(f: &[Int], control: &Control) -> Result<Vec<Vec<Int>>> {
    if f.len() > 2 && f[0].is_zero() {
        let mut factors = factor_squarefree(&f[1..], control)?;
        control.push(&mut factors, vec![Int::ZERO, Int::ONE])?;
        return Ok(factors);
    }
    if f.len() <= 3 {
        return factor_unstructured(f, control);
    }
    if let k @ 2.. = deflation::stride(f, control)? {
        let deflated: Vec<Int> = f.iter().step_by(k).cloned().collect();
        return deflation::inflated_factors(factor_squarefree(&deflated, control)?, k, control);
    }
    check_degree(f.len() - 1)?;
    if cyclotomic::is_worth_seeking(f, control)? {
        let (mut factors, rest) = cyclotomic::extract(f, control)?;
        if rest.len() > 1 {
            factors.append(&mut factor_unstructured(&rest, control)?);
        }
        return Ok(factors);
    }
    factor_unstructured(f, control)
}

/// Whether `f`, which is not constant, is irreducible over the rationals.
pub fn is_irreducible(f: &[Int], control: &Control) -> Result<bool> {
    let mut f = control.copy(f)?;
    make_primitive(&mut f, control)?;
    Ok(may_be_irreducible(&f, control)? && factor_squarefree(&f, control)?.len() == 1)
}

/// Either proves `f` square-free by one image, or lifts its gcd with its derivative until that is a proper factor.
fn may_be_irreducible(f: &[Int], control: &Control) -> Result<bool> {
    let mut primes = local::Primes::new(usize::MAX);
    let (mut common, mut modulus) = (Vec::new(), Int::ONE);
    loop {
        let (field, image) = primes.next_image(f, control)?;
        let mut gcd = super::gcd(&field, &image, &super::differentiate(&field, &image, control)?, control)?;
        if gcd.len() == 1 {
            return Ok(true);
        }
        if common.is_empty() || gcd.len() < common.len() {
            (common, modulus) = (control.vec(Int::ZERO, gcd.len())?, Int::ONE);
        }
        field.scale(&mut gcd, &field.integer(&f[f.len() - 1]));
        if gcd.len() > common.len() {
            continue;
        }
        let changed = combine_residues(&mut common, &modulus, &field, &gcd, control)?;
        modulus *= field.modulus();
        if !changed {
            let mut candidate = control.copy(&common)?;
            make_primitive(&mut candidate, control)?;
            if divide(f, &candidate, control)?.is_some() {
                return Ok(false);
            }
        }
    }
}
