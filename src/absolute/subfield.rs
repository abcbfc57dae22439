//! The field that the coefficients of a polynomial generate, within a larger number field.

use super::univariate;
use crate::control::Control;
use crate::domain::{Algebraic, Coefficient, Domain, Int, Integers, NumberField, price};
use crate::error::Result;
use crate::ring::{AnyDomain, Fraction, Poly, Ring, Vector, clear_denominators};
use crate::sort;

/// A modulus in `ring` for the field of the coefficients of `g`, which is known to have this `degree`. The domain of
/// `g` is that of `ring` with one more generator.
pub(super) fn generated(g: &Poly, ring: &Ring, degree: usize, control: &Control) -> Result<Poly> {
    let rationals = NumberField::new(&[Int::ZERO, Int::ONE]);
    let [Some(field), base] = [g.ring(), ring].map(|ring| match ring.coefficients() {
        AnyDomain::Number(field) => Some(field),
        _ => None,
    }) else {
        return Err(price::internal("an extension in characteristic 0 is a number field"));
    };
    let over_base = |c: &Algebraic| -> Result<Vec<Algebraic>> {
        let Vector { mut numerators, denominator } = g.ring().scalars().coordinates(field, c, control)?;
        numerators.resize(field.degree(), Int::ZERO);
        let part = |part: &[Int]| Vector { numerators: part.to_vec(), denominator: denominator.clone() };
        let parts = numerators.chunks(ring.extension_degree()).map(part);
        parts.map(|part| ring.scalars().element(base.unwrap_or(&rationals), part, control)).collect()
    };
    let mut coefficients: Vec<_> =
        g.terms(field).coefficients.iter().filter(|c| c.numerators().len() > 1).collect();
    control.tick(100 * coefficients.len())?;
    sort::by_key(&mut coefficients, |c| c.bits());
    // Adds multiples of the coefficients, shortest first, wherever that raises the degree.
    let (mut element, mut modulus) = (field.zero(), Vec::new());
    for (multiple, c) in (1..).flat_map(|multiple| coefficients.iter().map(move |&c| (multiple, c))) {
        let sum = field.add(&element, &price::product(field, c, &field.small(multiple), control)?);
        let own = minimal_polynomial(field, base.unwrap_or(&rationals), &sum, &over_base, control)?;
        if own.len() > modulus.len() {
            (element, modulus) = (sum, own);
        }
        if modulus.len() > degree {
            break;
        }
    }
    if let Some(base) = base {
        return univariate(ring, base, modulus, control);
    }
    let fraction = |c: &Algebraic| {
        Fraction::new(c.numerators().first().cloned().unwrap_or_default(), c.denominator().clone())
    };
    univariate(
        ring,
        &Integers,
        clear_denominators(modulus.iter().map(fraction).collect(), control)?.0,
        control,
    )
}

/// The first linear relation over `base` among the powers of `element`, whose coordinates `over_base` gives.
fn minimal_polynomial(
    field: &NumberField,
    base: &NumberField,
    element: &Algebraic,
    over_base: &dyn Fn(&Algebraic) -> Result<Vec<Algebraic>>,
    control: &Control,
) -> Result<Vec<Algebraic>> {
    // Each row has coordinates, and then the polynomial in `element` that they are of. It is 1 at its pivot.
    let (mut rows, mut power) = (Vec::<(usize, Vec<Algebraic>)>::new(), field.one());
    loop {
        let mut row = over_base(&power)?;
        let width = row.len();
        row.resize(width + rows.len(), base.zero());
        row.push(base.one());
        for (pivot, earlier) in &rows {
            let scale = row[*pivot].clone();
            for (entry, own) in row.iter_mut().zip(earlier) {
                *entry = base.sub(entry, &price::product(base, &scale, own, control)?);
            }
        }
        let Some(pivot) = row[..width].iter().position(|entry| !base.is_zero(entry)) else {
            return Ok(row.split_off(width));
        };
        let inverse = base.inverse(&row[pivot], control)?;
        rows.push((
            pivot,
            row.iter().map(|entry| price::product(base, entry, &inverse, control)).collect::<Result<_>>()?,
        ));
        power = price::product(field, &power, element, control)?;
    }
}
