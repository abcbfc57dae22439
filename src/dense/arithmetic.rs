//! Operations on one polynomial or two that take linear time.

use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::thresholds::UNPOLLED_WORK;

/// Elements that one slice operation takes between two ticks.
const PIECE: usize = 1 << 12;

/// Fewer where each takes a costly product.
#[inline]
fn product_piece<F: Field>(field: &F) -> usize {
    if field.cost() <= UNPOLLED_WORK / PIECE { PIECE } else { UNPOLLED_WORK.div_ceil(field.cost()) }
}

/// Drops leading zeros.
#[inline]
pub fn trim<F: Field>(field: &F, a: &mut Vec<F::Elem>) {
    a.truncate(trimmed(field, a).len());
}

/// `a` without its leading zeros.
#[inline]
pub fn trimmed<'a, F: Field>(field: &F, a: &'a [F::Elem]) -> &'a [F::Elem] {
    &a[..a.iter().rposition(|c| !field.is_zero(c)).map_or(0, |top| top + 1)]
}

/// Divides by the leading coefficient, if there is one.
pub fn make_monic<F: Field>(field: &F, a: &mut [F::Elem]) {
    if let Some((lead, rest)) = a.split_last_mut().filter(|(lead, _)| !field.is_one(lead)) {
        if !rest.is_empty() {
            field.scale(rest, &field.inv(lead));
        }
        *lead = field.one();
    }
}

pub fn derivative<F: Field>(field: &F, a: &[F::Elem]) -> Vec<F::Elem> {
    let mut result = a.get(1..).unwrap_or_default().to_vec();
    scale_by_position(field, &mut result, 1);
    trim(field, &mut result);
    result
}

/// [`derivative`] for any length: it polls and asks the budget.
pub fn differentiate<F: Field>(field: &F, a: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
    let mut result = control.copy(a.get(1..).unwrap_or_default())?;
    let len = product_piece(field);
    for (index, piece) in result.chunks_mut(len).enumerate() {
        control.tick(4 * piece.len() * field.cost())?;
        scale_by_position(field, piece, index * len + 1);
    }
    trim(field, &mut result);
    Ok(result)
}

/// `a[i] *= first + i`.
fn scale_by_position<F: Field>(field: &F, a: &mut [F::Elem], first: usize) {
    let (one, mut position) = (field.one(), field.small(first as i64));
    for c in a {
        *c = field.mul(c, &position);
        position = field.add(&position, &one);
    }
}

pub fn evaluate<F: Field>(field: &F, a: &[F::Elem], x: &F::Elem) -> F::Elem {
    a.iter().rev().fold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
}

pub fn sub<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = a.to_vec();
    difference.resize(a.len().max(b.len()), field.zero());
    field.sub_each(&mut difference[..b.len()], b);
    trim(field, &mut difference);
    difference
}

/// `a += t^shift·b`, trimmed.
pub(super) fn add_shifted<F: Field>(
    field: &F,
    a: &mut Vec<F::Elem>,
    b: &[F::Elem],
    shift: usize,
    control: &Control,
) -> Result<()> {
    control.resize(a, a.len().max(shift + b.len()), field.zero())?;
    add_into(field, &mut a[shift..], b, control)?;
    trim(field, a);
    Ok(())
}

/// `a −= b`, trimmed.
pub(super) fn subtract<F: Field>(
    field: &F,
    a: &mut Vec<F::Elem>,
    b: &[F::Elem],
    control: &Control,
) -> Result<()> {
    control.resize(a, a.len().max(b.len()), field.zero())?;
    sub_from(field, a, b, control)?;
    trim(field, a);
    Ok(())
}

/// Adds `x` to the beginning of `y`.
pub(super) fn add_into<F: Field>(
    field: &F,
    y: &mut [F::Elem],
    x: &[F::Elem],
    control: &Control,
) -> Result<()> {
    y[..x.len()].chunks_mut(PIECE).zip(x.chunks(PIECE)).try_for_each(|(y, x)| {
        field.add_each(y, x);
        control.tick(x.len() * field.cost())
    })
}

/// Subtracts `x` from the beginning of `y`.
pub(super) fn sub_from<F: Field>(
    field: &F,
    y: &mut [F::Elem],
    x: &[F::Elem],
    control: &Control,
) -> Result<()> {
    y[..x.len()].chunks_mut(PIECE).zip(x.chunks(PIECE)).try_for_each(|(y, x)| {
        field.sub_each(y, x);
        control.tick(x.len() * field.cost())
    })
}

/// `y *= c`.
pub(super) fn scale<F: Field>(field: &F, y: &mut [F::Elem], c: &F::Elem, control: &Control) -> Result<()> {
    y.chunks_mut(product_piece(field)).try_for_each(|y| {
        field.scale(y, c);
        control.tick(y.len() * field.cost())
    })
}

/// The first `len` coefficients of `a`, with zeros for those it lacks.
pub(super) fn padded<F: Field>(
    field: &F,
    a: &[F::Elem],
    len: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut result = control.vec(field.zero(), len)?;
    let known = len.min(a.len());
    result[..known].clone_from_slice(&a[..known]);
    Ok(result)
}

/// The top `len` coefficients of `a`, or all, greatest first.
pub(super) fn reversed<E: Clone>(a: &[E], len: usize, control: &Control) -> Result<Vec<E>> {
    let mut result = control.copy(&a[a.len().saturating_sub(len)..])?;
    result.reverse();
    Ok(result)
}
