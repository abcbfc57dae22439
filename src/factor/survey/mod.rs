//! What images in the narrowest variable `x` tell of an input, for one pass over its terms each.
//!
//! An input with no content in `x` has no factor of degree 0 in it. The degree of any other factor is a sum of degrees
//! of the irreducible factors of each image that keeps its degree, whatever the prime and the point. So a few images
//! prove most irreducible inputs irreducible. Of the other inputs they show the linear factors, and whether a content
//! or a repeated factor is there for a gcd to find.

mod cheap;
mod conjugates;
mod linear;
mod pattern;
mod view;

pub use cheap::CheapImages;
pub use conjugates::conjugates;

use super::piece::{self, IRREDUCIBLE, Known, Piece};
use super::squarefree;
use crate::control::{Control, Method, Stage};
use crate::dense::integer::Degrees;
use crate::error::Result;
use crate::modular::{Attempt, Ground, Input};
use crate::sparse::Support;
use crate::{gcd, thresholds};
use view::View;

/// The input as one irreducible piece or as smaller ones, unless it needs a lift. `known` gains what has been proved on
/// the way.
pub fn split<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    known: &mut Known,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let main = input.support.narrowest();
    let degree = input.support.range(main) as usize;
    if degree == 1 && has_lone_term(&input.support, main, control)? {
        return Ok(Some(piece::proved(domain, input, Method::Linear, control)?));
    }
    let _stage = control.stage(Stage::Images);
    let Some(view) = View::new(domain, input, main, 0, true, control)? else { return Ok(None) };
    let (field, is_primitive) = (&view.field, view.is_primitive(control)?);
    if is_primitive && degree == 1 {
        return Ok(Some(piece::proved(domain, input, Method::Linear, control)?));
    }
    let parts = view.squarefree_parts(control)?;
    let is_separable = parts.iter().all(|&(_, multiplicity)| multiplicity == 1);
    known.squarefree |= is_primitive && is_separable;
    let images = if is_primitive && is_separable { affordable_images(domain, input, main) } else { 0 };
    let wants_proof = images >= thresholds::likely_patterns(degree);
    let classes = pattern::classes(field, &parts, if wants_proof { degree } else { 1 }, control)?;
    let mut degrees = Degrees::new(degree, control)?;
    let mut left = if wants_proof { degrees.restrict(pattern::degrees(&classes), control)? } else { degree };
    if left == 0 {
        return Ok(Some(piece::proved(domain, input, Method::Image, control)?));
    }

    if let Some(pieces) = linear::peel(domain, input, &view, &classes, known.inherited(), control)? {
        control.settled_by(Method::Roots);
        return Ok(Some(pieces));
    }
    if !is_primitive {
        let rest = if degree == 1 { IRREDUCIBLE } else { known.inherited() };
        return by_content(domain, input, main, [known.inherited(), rest], control);
    }
    if !is_separable && !known.squarefree {
        known.squarefree = true;
        let parts = squarefree::by_size(domain, input, control)?;
        if parts.iter().any(|part| part.multiplicity > 1) {
            return Ok(Some(parts));
        }
    }
    if let Some(other) = view.variable_with_content(control)?
        && let Some(pieces) = by_content(domain, input, other, [known.inherited(); 2], control)?
    {
        return Ok(Some(pieces));
    }
    // Each image that rules out nothing about doubles the odds that there is a factor.
    let mut patience = if wants_proof { images.ilog2() + 1 } else { 0 };
    for round in 1..thresholds::MOST_PATTERNS.min(images) {
        if patience == 0 {
            break;
        }
        match restrict(domain, input, main, round, &mut degrees, control)? {
            Some(0) => return Ok(Some(piece::proved(domain, input, Method::Image, control)?)),
            Some(now) => patience -= u32::from(std::mem::replace(&mut left, now) == now),
            None => {}
        }
    }
    Ok(None)
}

/// Rough nanoseconds for a proof of irreducibility, unless the domain has no cheap images.
pub fn cost<D: CheapImages>(domain: &D, input: &Input<D::Elem>) -> Option<f64> {
    let (support, (bits, unit)) = (&input.support, domain.image_size(0)?);
    let degree = f64::from(support.range(support.narrowest()));
    let cells = (degree + 1.0) * support.active().map(|v| f64::from(support.range(v)) + 1.0).sum::<f64>();
    let pass = thresholds::pass_cost(input.poly.len(), support.active().count());
    (cells <= thresholds::SURVEY_CELLS)
        .then(|| unit * (4.0 * pass + cells + 3.0 * thresholds::pattern_cost(degree, bits)))
}

/// Whether one of the two coefficients in a variable of degree 1 is a single term, so that they are coprime.
fn has_lone_term(support: &Support, variable: usize, control: &Control) -> Result<bool> {
    let (monomials, mut counts) = (support.monomials, [0, 0]);
    let ((word, shift), mask) = (monomials.layout.place(variable), monomials.layout.capacity());
    for monomial in monomials.iter() {
        control.tick(2)?;
        counts[(((monomial[word] >> shift) as u32 & mask) - support.low[variable]) as usize] += 1;
        if counts[0] > 1 && counts[1] > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The content in a variable and its cofactor, with what is known of each, unless the images have misled or the
/// cofactor swells.
fn by_content<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    variable: usize,
    known: [Known; 2],
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let most = thresholds::unswollen_terms(input.poly.len());
    let gcd::Content::Found(parts) = gcd::content(domain, input.poly, variable, most, control)? else {
        return Ok(None);
    };
    Ok(Some(piece::of_content(domain, parts, known, control)?))
}

/// How many images are worth their cost, if they can spare a seed.
fn affordable_images<D: CheapImages>(domain: &D, input: &Input<D::Elem>, main: usize) -> usize {
    let (Some((first_bits, unit)), Some((bits, _))) = (domain.image_size(0), domain.image_size(1)) else {
        return 0;
    };
    let (support, variables) = (&input.support, input.support.active().count());
    let pass = thresholds::pass_cost(input.poly.len(), variables);
    let seed = thresholds::seed_cost(pass, variables, support.widest_range().into(), first_bits, unit);
    let image = unit * (pass + thresholds::pattern_cost(support.range(main).into(), bits));
    (seed / image) as usize
}

/// How many `degrees` the image of a round leaves to a factor, unless it loses its degree.
fn restrict<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    main: usize,
    round: usize,
    degrees: &mut Degrees,
    control: &Control,
) -> Result<Option<usize>> {
    let Some(view) = View::new(domain, input, main, round, false, control)? else { return Ok(None) };
    let classes =
        pattern::classes(&view.field, &view.squarefree_parts(control)?, degrees.greatest(), control)?;
    degrees.restrict(pattern::degrees(&classes), control).map(Some)
}
