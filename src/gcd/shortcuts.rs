//! Gcds that need no image: by disjoint variables, by inspection of the terms, and by Newton polygons.

use super::divide::{self, Divided};
use super::{Common, GcdMethod, common_part};
use crate::control::{Control, Method};
use crate::error::Result;
use crate::modular::{self, Attempt, Ground, Input};
use crate::sparse::{self, CommonTerms, Sparse};
use crate::thresholds;

pub(super) fn common<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Option<Common<D::Elem>>> {
    let (method, common) = if let Some(common) = by_inspection(domain, inputs, control)? {
        (Method::Inspection, common)
    } else if modular::polygons_pay(domain, &inputs)
        && sparse::have_no_common_summand(inputs.map(|input| &input.support), control)?
    {
        (Method::Polygon, Common::coprime(domain, inputs[0].poly.nvars()))
    } else if let Some(common) = by_separation(domain, inputs, control)? {
        (Method::Separation, common)
    } else {
        return Ok(None);
    };
    control.settled_by(method);
    Ok(Some(common))
}

fn inner<D: Ground>(domain: &D, polys: [&Sparse<D::Elem>; 2], control: &Control) -> Attempt<Common<D::Elem>> {
    let inputs = [Input::new(polys[0], control)?, Input::new(polys[1], control)?];
    common_part(domain, inputs.each_ref(), GcdMethod::Auto, control)
}

/// A common divisor that is read off the shorter input and divides both, times the gcd of the quotients.
fn by_inspection<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Option<Common<D::Elem>>> {
    let swapped = inputs[1].poly.len() < inputs[0].poly.len();
    let (short, long) = (inputs[usize::from(swapped)].poly, inputs[usize::from(!swapped)].poly);
    let Some((divisor, mut quotients)) = common_divisor(domain, short, long, control)? else {
        return Ok(None);
    };
    // The depth of the recursion stays logarithmic.
    if 4 * quotients[0].len() > 3 * short.len() {
        return Ok(None);
    }
    if swapped {
        quotients.reverse();
    }
    let rest = inner(domain, quotients.each_ref(), control)?;
    Ok(Some(match rest.gcd.len() {
        1 => Common { gcd: divisor, quotients: Some(quotients) },
        _ => Common { gcd: sparse::mul(domain, &divisor, &rest.gcd, control)?, ..rest },
    }))
}

fn common_divisor<D: Ground>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Option<Divided<D::Elem>>> {
    let Some(terms) = CommonTerms::find(domain, a, b, control)? else { return Ok(None) };
    if let Some(guess) = terms.divisor(domain, a, control)? {
        let divisor = modular::canonical(domain, guess, control)?;
        if let Some((divisor, [second, first])) = divide::by_divisor(domain, [b, a], divisor, control)? {
            return Ok(Some((divisor, [first, second])));
        }
    }
    let guess = terms.cofactor(domain, a, control)?;
    if guess.is_empty() || 4 * guess.len() > 3 * a.len() {
        return Ok(None);
    }
    let cofactor = modular::canonical(domain, guess, control)?;
    Ok(divide::by_cofactor(domain, [a, b], &cofactor, control)?.filter(|(divisor, _)| divisor.len() > 1))
}

/// The product of the gcds of factors in disjoint variables, whose cofactors stay small where their product does not.
fn by_separation<D: Ground>(
    domain: &D,
    inputs: [&Input<D::Elem>; 2],
    control: &Control,
) -> Attempt<Option<Common<D::Elem>>> {
    let separated = |input: &Input<D::Elem>| sparse::separate(domain, input.poly, &input.support, control);
    let factors = [separated(inputs[0])?, separated(inputs[1])?];
    let [left, right] =
        [0, 1].map(|side| factors[side].as_deref().unwrap_or(std::slice::from_ref(inputs[side].poly)));
    let terms = |factors: &[Sparse<D::Elem>]| factors.iter().map(Sparse::len).sum::<usize>();
    let whole = inputs[0].poly.len() + inputs[1].poly.len();
    if left.len() + right.len() == 2
        || terms(left) * right.len() + terms(right) * left.len() > thresholds::SEPARATED_GCD_GROWTH * whole
    {
        return Ok(None);
    }
    let mut common = Common::coprime(domain, inputs[0].poly.nvars());
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        common.gcd = sparse::mul(domain, &common.gcd, &inner(domain, [a, b], control)?.gcd, control)?;
    }
    Ok(Some(common))
}
