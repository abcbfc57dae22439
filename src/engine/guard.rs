//! The last check of every factorization, whichever way it was found. It costs one pass over the terms.
//!
//! Each method proves its own answer. This only turns a fault in one into an error.

use std::num::Wrapping;

use smallvec::SmallVec;

use super::Factorization;
use crate::control::Control;
use crate::domain::{Coefficient, Domain, Kind, integer, price};
use crate::error::{Error, ErrorKind, Result};
use crate::sparse::Sparse;

/// Fails if a factor is constant, or if the product differs from `f` in the least or the greatest exponent of a variable,
/// or in its value at a random point whose coordinates are 1 and −1.
pub fn check<D: Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    found: &Factorization<D::Elem>,
    control: &Control,
) -> Result<()> {
    let fault = |what: &str| {
        Err(Error::new(ErrorKind::Internal, format!("internal error, please report it: {what}")))
    };
    let mut sums: SmallVec<[(u128, u128); 8]> = SmallVec::from_elem((0, 0), f.nvars());
    for piece in &found.factors {
        control.tick(50 + f.nvars())?;
        if piece.base.is_constant() {
            return fault("a factor is constant");
        }
        let ((low, high), times) = (piece.base.monomials.bounds(control)?, u128::from(piece.multiplicity));
        for ((sums, low), high) in sums.iter_mut().zip(low).zip(high) {
            *sums = (sums.0 + times * u128::from(low), sums.1 + times * u128::from(high));
        }
    }
    let (low, high) = f.monomials.bounds(control)?;
    if !low.into_iter().zip(high).map(|(low, high)| (low.into(), high.into())).eq(sums) {
        return fault("the degrees of the factors do not add up");
    }
    let signs = control.random();
    let agrees = if Kind::of(domain) == Kind::Integers {
        let word = |c: &D::Elem| c.as_integer().map_or(Wrapping(0), integer::low_word);
        let value = |f| {
            fold(
                f,
                signs,
                Wrapping(0),
                |sum, c, is_odd| sum + word(c) * Wrapping(1u64.wrapping_sub(2 * u64::from(is_odd))),
                control,
            )
        };
        let power = |base, exponent| num_traits::pow(base, exponent as usize);
        found.factors.iter().try_fold(word(&found.unit), |product, piece| {
            Result::<_>::Ok(product * power(value(&piece.base)?, piece.multiplicity))
        })? == value(f)?
    } else {
        let add = |sum: D::Elem, c: &D::Elem, is_odd: bool| {
            let short = domain.short_sum([&sum, c], [1, 1 - 2 * i64::from(is_odd)]);
            short.unwrap_or_else(|| if is_odd { domain.sub(&sum, c) } else { domain.add(&sum, c) })
        };
        let mut product = found.unit.clone();
        for piece in &found.factors {
            let value = fold(&piece.base, signs, domain.zero(), add, control)?;
            product = price::product(domain, &product, &domain.pow(&value, piece.multiplicity), control)?;
        }
        product == fold(f, signs, domain.zero(), add, control)?
    };
    if agrees { Ok(()) } else { fault("the factors do not multiply to the input") }
}

/// Adds up the coefficients. `add` is told whether a monomial is odd in the variables that the bits of `signs` pick.
#[inline]
fn fold<E: Coefficient, T>(
    f: &Sparse<E>,
    signs: u64,
    mut sum: T,
    add: impl Fn(T, &E, bool) -> T,
    control: &Control,
) -> Result<T> {
    let (layout, mut mask) = (f.layout(), SmallVec::<[u64; 4]>::from_elem(0, f.layout().words()));
    for variable in 0..f.nvars() {
        let (word, shift) = layout.place(variable);
        mask[word] |= (signs >> (variable % 64) & 1) << shift;
    }
    let mut terms = f.monomials.iter().zip(&f.coefficients);
    for coefficients in f.coefficients.chunks(64) {
        control.tick(coefficients.len() * (mask.len() + coefficients[0].linear_cost()))?;
        for (monomial, c) in terms.by_ref().take(64) {
            let picked = monomial.iter().zip(&mask).fold(0, |picked, (word, mask)| picked ^ word & mask);
            sum = add(sum, c, picked.count_ones() % 2 == 1);
        }
    }
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::{Integers, Zp};
    use crate::factor::Piece;
    use crate::sparse;

    fn faults_are_named<D: Domain>(domain: &D) {
        let control = Control::default();
        let term = |c: i64, x: u32, y: u32| Sparse::term(domain.small(c), &[x, y]);
        let sum = |a, b| sparse::add(domain, &a, &b, &control).unwrap();
        let (g, h) = (sum(term(1, 1, 0), term(3, 0, 1)), sum(term(1, 2, 1), term(5, 0, 0)));
        let f = sparse::mul(domain, &sparse::pow(domain, &g, 2, &control).unwrap(), &h, &control).unwrap();
        let outcome = |unit: i64, powers: &[(&Sparse<D::Elem>, u64)]| {
            let factors = powers.iter().map(|&(base, k)| Piece::plain(base.clone()).raised(k)).collect();
            check(domain, &f, &Factorization { unit: domain.small(unit), factors }, &control)
                .map_err(|error| error.to_string())
        };
        let names = |outcome: std::result::Result<(), String>, what| outcome.unwrap_err().contains(what);
        for _ in 0..8 {
            assert_eq!(outcome(1, &[(&g, 2), (&h, 1)]), Ok(()));
            assert!(names(outcome(1, &[(&g, 2), (&h, 1), (&term(1, 0, 0), 1)]), "constant"));
            assert!(names(outcome(1, &[(&g, 1), (&h, 1)]), "degrees"));
            assert!(names(outcome(2, &[(&g, 2), (&h, 1)]), "multiply"));
            assert!(names(outcome(1, &[(&g, 2), (&sum(term(1, 2, 1), term(6, 0, 0)), 1)]), "multiply"));
        }
    }

    #[test]
    fn a_constant_factor_a_wrong_degree_and_a_wrong_coefficient_are_errors() {
        faults_are_named(&Integers);
        faults_are_named(&Zp::new(101));
    }
}
