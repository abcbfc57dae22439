//! Gcds and modular inverses.
//!
//! Remainders are kept only up to a constant, so that the usual step needs no inversion. That costs `3n²/2` products;
//! at high degree the half-gcd costs `O(M(n) log n)`.

use super::arithmetic::{add_shifted, make_monic, scale, subtract, trim};
use super::binary;
use super::divide::{div_rem, rem};
use super::multiply::mul;
use crate::control::Control;
use crate::domain::{Field, Kind};
use crate::error::Result;
use crate::thresholds::{
    BINARY_GCD_DEGREE, BINARY_LENGTH, FRACTION_FREE_GAP, FRACTION_FREE_WORK, HALF_GCD_BASE, HALF_GCD_DEGREE,
    INVERSION_PRODUCTS, for_cost,
};

/// Two consecutive remainders, or their cofactors.
type Pair<E> = [Vec<E>; 2];

/// The monic gcd; 0 for two zeros.
pub fn gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
    let mut pair = [control.copy(a)?, control.copy(b)?];
    gcd_in_place(field, &mut pair, control)?;
    let [mut gcd, _] = pair;
    make_monic(field, &mut gcd);
    Ok(gcd)
}

/// Leaves a constant multiple of the gcd as the first of the pair. On short inputs it neither allocates nor inverts.
pub fn gcd_in_place<F: Field>(field: &F, pair: &mut Pair<F::Elem>, control: &Control) -> Result<()> {
    if pair[0].len() < pair[1].len() {
        pair.swap(0, 1);
    }
    if pair[0].len() >= BINARY_LENGTH && Kind::of(field) == Kind::WordPrime(2) {
        advance(field, pair, BINARY_GCD_DEGREE, &mut [], control)?;
        let [a, b] = [binary::pack(field, &pair[0], control)?, binary::pack(field, &pair[1], control)?];
        *pair = [binary::unpack(field, &binary::gcd(&a, &b, control)?, control)?, Vec::new()];
    }
    advance(field, pair, 1, &mut [], control)?;
    if !pair[1].is_empty() {
        pair[0].truncate(1);
        pair[0][0] = field.one();
    }
    Ok(())
}

/// The inverse of `a` modulo `m`, which is not constant, unless they have a common factor.
pub fn inverse_mod<F: Field>(
    field: &F,
    a: &[F::Elem],
    m: &[F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    let Some((mut cofactor, constant)) = scaled_inverse_mod(field, a, m, control)? else { return Ok(None) };
    scale(field, &mut cofactor, &field.inv(&constant), control)?;
    Ok(Some(cofactor))
}

/// A polynomial and a constant that is not zero.
type Scaled<E> = (Vec<E>, E);

/// `(s, c)` such that `s·a = c` modulo `m`, for callers that share one inversion among several.
pub(super) fn scaled_inverse_mod<F: Field>(
    field: &F,
    a: &[F::Elem],
    m: &[F::Elem],
    control: &Control,
) -> Result<Option<Scaled<F::Elem>>> {
    let mut pair = [control.copy(m)?, rem(field, a, m, control)?];
    let mut cofactors = [[control.with_capacity(m.len())?, control.with_capacity(m.len())?]];
    cofactors[0][1].push(field.one());
    advance(field, &mut pair, 1, &mut cofactors, control)?;
    let [[_, cofactor]] = cofactors;
    Ok(pair[1].pop().map(|constant| (cofactor, constant)))
}

/// Runs Euclid's algorithm until the second remainder has at most `stop` coefficients, and does the same row
/// operations on each of `columns`. Each level of recursion at least halves the number of steps.
fn advance<F: Field>(
    field: &F,
    pair: &mut Pair<F::Elem>,
    stop: usize,
    columns: &mut [Pair<F::Elem>],
    control: &Control,
) -> Result<()> {
    let threshold =
        for_cost(if columns.is_empty() { HALF_GCD_DEGREE.get() } else { HALF_GCD_BASE.get() }, field.cost());
    while pair[1].len() > stop {
        if pair[1].len() > threshold {
            let (degree, drop) = (pair[0].len() - 1, pair[0].len() - 1 - stop);
            leap(field, pair, if 5 * drop <= 2 * degree { drop } else { degree / 4 }, columns, control)?;
            if pair[1].len() <= stop {
                break;
            }
        }
        let gap = pair[0].len() - pair[1].len();
        if (gap <= 1 || columns.is_empty() && gap <= FRACTION_FREE_GAP)
            && pair[1].len() * field.cost() <= FRACTION_FREE_WORK.get().max(INVERSION_PRODUCTS * field.cost())
        {
            while pair[0].len() >= pair[1].len() {
                eliminate(field, pair, columns, control)?;
            }
        } else {
            divide(field, pair, columns, control)?;
        }
        pair.swap(0, 1);
        columns.iter_mut().for_each(|column| column.swap(0, 1));
    }
    Ok(())
}

/// Clears the top two coefficients of a multiple of `a` by a multiple of `b`, which is not constant, or one coefficient if
/// their degrees are equal. Where there are columns, the degrees differ by at most 1.
#[inline]
fn eliminate<F: Field>(
    field: &F,
    [a, b]: &mut Pair<F::Elem>,
    columns: &mut [Pair<F::Elem>],
    control: &Control,
) -> Result<()> {
    let (n, shift) = (b.len() - 1, a.len().saturating_sub(b.len() + 1));
    control.tick((n + 30) * field.cost())?;
    let c = if let Some(top) = a.get(shift + n + 1) {
        let low = field.sub(&field.mul(top, &b[n - 1]), &field.mul(&a[shift + n], &b[n]));
        [field.mul(&b[n], &b[n]), low, field.neg(&field.mul(top, &b[n]))]
    } else {
        [b[n].clone(), field.neg(&a[n]), field.zero()]
    };
    a.truncate(shift + n);
    if shift > 0 {
        field.scale(&mut a[..shift], &c[0]);
    }
    field.eliminate(&mut a[shift..], &c, b);
    trim(field, a);
    for [u, v] in columns {
        let (v_len, len) = (v.len(), u.len().max(v.len() + 1));
        control.tick(len * field.cost())?;
        control.resize(u, len, field.zero())?;
        control.resize(v, len, field.zero())?;
        field.eliminate(u, &c, v);
        v.truncate(v_len);
        trim(field, u);
    }
    Ok(())
}

/// Replaces `a` by its remainder.
fn divide<F: Field>(
    field: &F,
    [a, b]: &mut Pair<F::Elem>,
    columns: &mut [Pair<F::Elem>],
    control: &Control,
) -> Result<()> {
    let quotient;
    (quotient, *a) = div_rem(field, a, b, control)?;
    columns.iter_mut().try_for_each(|[u, v]| subtract(field, u, &mul(field, &quotient, v, control)?, control))
}

/// Does the steps whose divisors are within `drop` of the first degree. They depend on `2·drop + 1` top coefficients.
fn leap<F: Field>(
    field: &F,
    pair: &mut Pair<F::Elem>,
    drop: usize,
    columns: &mut [Pair<F::Elem>],
    control: &Control,
) -> Result<()> {
    let shift = pair[0].len() - 1 - 2 * drop;
    if drop == 0 || pair[1].len() <= shift + drop {
        return Ok(());
    }
    let mut top = [control.copy(&pair[0][shift..])?, control.copy(&pair[1][shift..])?];
    let mut matrix = [[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]];
    advance(field, &mut top, drop, &mut matrix, control)?;
    pair.iter_mut().for_each(|remainder| remainder.truncate(shift));
    for column in columns.iter_mut().chain([&mut *pair]) {
        let row = |i: usize| -> Result<Vec<F::Elem>> {
            let mut sum = mul(field, &matrix[0][i], &column[0], control)?;
            add_shifted(field, &mut sum, &mul(field, &matrix[1][i], &column[1], control)?, 0, control)?;
            Ok(sum)
        };
        *column = [row(0)?, row(1)?];
    }
    pair.iter_mut().zip(&top).try_for_each(|(low, top)| add_shifted(field, low, top, shift, control))
}
