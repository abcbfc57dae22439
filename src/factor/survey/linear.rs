//! Factors of total degree 1, as tangent planes at the roots of an image.
//!
//! Let `f = Lᵐ·h`, and let `L` but not `h` vanish at a point. There the gradient of `∂ₓᵐ⁻¹f` is a multiple of that of
//! `L`. So each root of the image gives one candidate, and a division decides.

use super::cheap::CheapImages;
use super::pattern::Class;
use super::view::{Plane, View};
use crate::control::{Control, Stage};
use crate::domain::{Domain, FiniteField};
use crate::error::Result;
use crate::factor::piece::{IRREDUCIBLE, Known, Piece};
use crate::factor::recover;
use crate::modular::{self, Input, Residue};
use crate::sparse::{self, Bounded, Monomials, Sparse};
use crate::{dense, thresholds};

/// Some linear factors and their cofactor, of which `known` is true.
pub fn peel<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    view: &View<D::Field>,
    classes: &[Class<Residue<D>>],
    known: Known,
    control: &Control,
) -> Result<Option<Vec<Piece<D::Elem>>>> {
    let mut forms = Vec::new();
    for &Class { ref product, degree, multiplicity } in classes {
        if degree > 1 || multiplicity >= domain.first_vanishing() {
            continue;
        }
        let roots = dense::roots(&view.field, product, control)?.unwrap_or_default();
        for tangent in tangents(view, &roots, multiplicity, control)? {
            forms.extend(domain.small_multiple(&view.field, tangent).map(|form| (form, multiplicity)));
        }
    }
    if !D::REFUSES_CHANCE && !forms.is_empty() {
        let Some(other) = View::new(domain, input, view.main, 0, false, control)? else { return Ok(None) };
        forms.retain(|(form, _)| shares_root(domain, form, view, &other));
    }

    let mut candidates = Vec::with_capacity(forms.len() + 1);
    for (form, multiplicity) in forms {
        let base = packed(domain, input, view, form, control)?;
        candidates.extend((base.len() > 1).then(|| Piece::new(base, multiplicity, IRREDUCIBLE)));
    }
    let degree: u64 = candidates.iter().map(|candidate| candidate.multiplicity).sum();
    if degree < input.support.range(view.main).into() {
        return divide_out(domain, input, candidates, known, control);
    }
    // The cofactor lacks the main variable. So it is the leading coefficient, but for one term.
    let lead = sparse::coefficient_in(input.poly, view.main, input.support.high[view.main], control)?;
    let rest = modular::canonical(domain, lead, control)?;
    candidates.extend((rest.len() > 1).then(|| Piece::new(rest, 1, known)));
    recover::checked(domain, input, candidates, None, control)
}

/// The candidates that divide the input, up to the first whose quotient swells, and their cofactor.
fn divide_out<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    candidates: Vec<Piece<D::Elem>>,
    known: Known,
    control: &Control,
) -> Result<Option<Vec<Piece<D::Elem>>>> {
    let _stage = control.stage(Stage::Verify);
    let (mut pieces, mut rest) = (Vec::new(), None);
    let most = thresholds::unswollen_terms(input.poly.len());
    for Piece { base, multiplicity: expected, .. } in candidates {
        let (mut multiplicity, mut swells) = (0, false);
        while multiplicity < expected {
            match sparse::divide_within(domain, rest.as_ref().unwrap_or(input.poly), &base, most, control)? {
                Bounded::Quotient(quotient) => (rest, multiplicity) = (Some(quotient), multiplicity + 1),
                outcome => {
                    swells = matches!(outcome, Bounded::TooLong);
                    break;
                }
            }
        }
        pieces.extend((multiplicity > 0).then(|| Piece::new(base, multiplicity, IRREDUCIBLE)));
        if swells {
            break;
        }
    }
    let Some(rest) = rest else { return Ok(None) };
    debug_assert!(rest.len() > 1, "the image has another factor");
    pieces.push(Piece::new(modular::canonical(domain, rest, control)?, 1, known));
    Ok(Some(pieces))
}

/// For each root, the tangent plane: a coefficient for the variable of each plane, a constant, and 1 for the main one.
fn tangents<F: FiniteField>(
    view: &View<F>,
    roots: &[F::Elem],
    multiplicity: u64,
    control: &Control,
) -> Result<Vec<Vec<F::Elem>>> {
    let (field, width) = (&view.field, view.image.len());
    let order = multiplicity as usize - 1;
    // The factors that the derivatives of this order and of the next give to each power.
    let falling = |power: usize| {
        (power - order + 1..=power).fold(field.one(), |c, k| field.mul(&c, &field.small(k as i64)))
    };
    control.tick(4 * width * (order + 1) * field.cost())?;
    let mut factors = control.with_capacity(width)?;
    factors.extend((order..width).map(falling));
    let mut poly = control.copy(&view.image[order..])?;
    field.mul_each(&mut poly, &factors);
    let mut inverses = dense::evaluate_many(field, &dense::derivative(field, &poly), roots, control)?;
    if inverses.iter().any(|slope| field.is_zero(slope)) {
        return Ok(Vec::new());
    }
    inverses.extend(view.planes.iter().map(|plane| view.point[plane.variable].clone()));
    field.invert_each(&mut inverses);
    let (inverses, reciprocals) = inverses.split_at_mut(roots.len());
    let scale = &view.point[view.main];
    field.scale(inverses, scale);

    let mut constants: Vec<_> = roots.iter().map(|root| field.neg(&field.mul(root, scale))).collect();
    let mut tangents: Vec<_> = roots.iter().map(|_| Vec::with_capacity(view.planes.len() + 2)).collect();
    let (mut tail, mut slopes) = (poly.clone(), constants.clone());
    for (plane, reciprocal) in view.planes.iter().zip(&*reciprocals) {
        // Row `j` lies in `j` of the tails that are summed.
        poly.fill(field.zero());
        tail.fill(field.zero());
        for row in view.rows(plane).skip(1).rev() {
            control.tick(2 * width * field.cost())?;
            field.add_each(&mut tail, &row[order..]);
            field.add_each(&mut poly, &tail);
        }
        control.tick(roots.len() * width * field.cost())?;
        field.mul_each(&mut poly, &factors);
        field.evaluate_each(&mut slopes, &poly, roots);
        field.mul_each(&mut slopes, inverses);
        field.sub_each(&mut constants, &slopes);
        tangents
            .iter_mut()
            .zip(&slopes)
            .for_each(|(tangent, slope)| tangent.push(field.mul(slope, reciprocal)));
    }
    tangents
        .iter_mut()
        .zip(constants)
        .for_each(|(tangent, constant)| tangent.extend([constant, field.one()]));
    Ok(tangents)
}

/// Whether a form that was found in `view` vanishes at a root of the `other` image, over the same field.
fn shares_root<D: CheapImages>(
    domain: &D,
    form: &[D::Elem],
    view: &View<D::Field>,
    other: &View<D::Field>,
) -> bool {
    let (field, count) = (&other.field, view.planes.len());
    let mut residues = vec![field.zero(); form.len()];
    domain.reduce_into(field, &mut residues, form);
    let term = |sum, (plane, c): (&Plane, _)| field.add(&sum, &field.mul(c, &other.point[plane.variable]));
    let rest = view.planes.iter().zip(&residues).fold(residues[count].clone(), term);
    field
        .divide(&field.neg(&rest), &field.mul(&residues[count + 1], &other.point[view.main]))
        .is_some_and(|root| field.is_zero(&dense::evaluate(field, &other.image, &root)))
}

/// The canonical polynomial of a form, in the layout of the input.
fn packed<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    view: &View<D::Field>,
    mut form: Vec<D::Elem>,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let layout = input.poly.layout();
    form[view.planes.partition_point(|plane| plane.variable < view.main)..].rotate_right(1);
    let mut words = control.vec(0, form.len() * layout.words())?;
    let (mut variables, mut kept) = (input.support.active(), 0);
    form.retain(|coefficient| {
        let (variable, is_term) = (variables.next(), !domain.is_zero(coefficient));
        if let Some((word, shift)) = variable.filter(|_| is_term).map(|variable| layout.place(variable)) {
            words[kept * layout.words() + word] = 1 << shift;
        }
        kept += usize::from(is_term);
        is_term
    });
    words.truncate(kept * layout.words());
    let content = domain.content(&form, control)?;
    modular::divide_by_term(
        domain,
        Sparse { monomials: Monomials::from_words(layout, words), coefficients: form },
        &content,
        &[],
        control,
    )
}
