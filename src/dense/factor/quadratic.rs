//! Monic quadratics over a field of odd order, by their discriminants.

use crate::domain::FiniteField;

/// Whether `t² + b·t + c` has no root. None in characteristic 2, and past one word, where a power needs polls.
pub(super) fn is_irreducible<F: FiniteField>(field: &F, c: &F::Elem, b: &F::Elem) -> Option<bool> {
    let order = Some(field.small_order()).filter(|&order| order % 2 == 1 && order < u64::MAX)?;
    let symbol = field.pow(&discriminant(field, c, b), order / 2);
    Some(!field.is_zero(&symbol) && !field.is_one(&symbol))
}

/// Its two distinct roots, if it has them and the order is one word that is 3 modulo 4, so that one power finds them.
pub(super) fn roots<F: FiniteField>(field: &F, c: &F::Elem, b: &F::Elem) -> Option<[F::Elem; 2]> {
    let order = Some(field.small_order()).filter(|&order| order % 4 == 3 && order < u64::MAX)?;
    let square = discriminant(field, c, b);
    let root = field.pow(&square, order / 4 + 1);
    if field.is_zero(&root) || field.mul(&root, &root) != square {
        return None;
    }
    let half = field.small((field.small_characteristic() / 2) as i64);
    // That is −1/2.
    Some([field.add(b, &root), field.sub(b, &root)].map(|sum| field.mul(&sum, &half)))
}

fn discriminant<F: FiniteField>(field: &F, c: &F::Elem, b: &F::Elem) -> F::Elem {
    field.sub(&field.mul(b, b), &field.mul(c, &field.small(4)))
}
