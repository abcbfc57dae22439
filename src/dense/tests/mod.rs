//! Seeded, planted inputs for the algorithms over a field, in each kind of field and across each threshold.

/// Runs a generic check in every kind of field.
macro_rules! in_every_field {
    ($check:ident) => {{
        let control = Control::default();
        for p in PRIMES {
            $check(&Zp::new(p), &control);
        }
        for (p, degree) in [(2, 2), (2, 12), (3, 5)] {
            $check(&Zech::new(p, degree, &control).unwrap(), &control);
        }
        $check(&Wide::prime(&((Int::ONE << 89) - Int::ONE)), &control);
        $check(&Wide::extension(&Int::from(10_007), &[1, 0, 1].map(Int::from)), &control);
    }};
}

mod bivariate;
mod factoring;
mod univariate;

use super::*;
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, Wide, Zech, Zp};

/// One more than `2^40` times a small number.
const SMOOTH_PRIME: u64 = 1_108_307_720_798_209;
const PRIMES: [u64; 7] = [2, 3, 7, 251, (1 << 31) - 1, SMOOTH_PRIME, u64::MAX - 58];

fn add<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    sub(field, a, &sub(field, &[], b))
}

fn random_row<F: FiniteField>(field: &F, len: usize, control: &Control) -> Vec<F::Elem> {
    (0..len).map(|_| field.random(control)).collect()
}

fn random_monic<F: FiniteField>(field: &F, degree: usize, control: &Control) -> Vec<F::Elem> {
    [random_row(field, degree, control), vec![field.one()]].concat()
}

fn random_polynomial<F: FiniteField>(field: &F, degree: usize, control: &Control) -> Vec<F::Elem> {
    [random_row(field, degree, control), vec![field.random_nonzero(control)]].concat()
}

/// `count` distinct elements, or as many as the field has.
fn distinct<F: FiniteField>(field: &F, count: usize, control: &Control) -> Vec<F::Elem> {
    let mut seen = std::collections::HashSet::new();
    let elements = std::iter::repeat_with(|| field.random(control)).filter(|x| seen.insert(x.clone()));
    elements.take(field.small_order().min(count as u64) as usize).collect()
}

/// Whether the lists, the second without repeats, differ at most in order.
fn same_items<T: PartialEq>(found: &[T], expected: &[T]) -> bool {
    found.len() == expected.len() && expected.iter().all(|item| found.contains(item))
}

/// The product of polynomials in two variables, by Kronecker's substitution.
fn expand<F: FiniteField>(
    field: &F,
    factors: &[Bivariate<F::Elem>],
    control: &Control,
) -> Bivariate<F::Elem> {
    let width = factors.iter().map(|f| f.width - 1).sum::<usize>() + 1;
    let spread = |f: &Bivariate<F::Elem>| -> Vec<F::Elem> {
        let rows = f.coefficients.chunks(f.width);
        rows.flat_map(|row| arithmetic::padded(field, row, width, control).unwrap()).collect()
    };
    let mut coefficients = product(field, &factors.iter().map(spread).collect::<Vec<_>>(), control).unwrap();
    trim(field, &mut coefficients);
    coefficients.resize(coefficients.len().next_multiple_of(width), field.zero());
    Bivariate { width, coefficients }
}
