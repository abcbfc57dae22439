//! Projective Hensel lifting (Demin and van der Hoeven, sections 7.1 to 7.5).
//!
//! All variables but one are scaled by powers of `t`. The terms on each lower edge of the Newton polygon make a face,
//! which is factored. If two factors of the input are coprime on every edge, their faces give a start for a bivariate
//! lift at every point of a progression, and so no images have to be matched. Algorithm 7.1 is the case of one level edge.

mod matching;
mod polygon;
mod recover;
mod slopes;
mod view;

use crate::control::{Control, Method};
use crate::error::Error;
use crate::factor::piece::{self, Piece, Recursion, SQUAREFREE};
use crate::interp::Tagged;
use crate::modular::{self, Attempt, Failure, Ground, Input, Unlucky};
use crate::sort;
use crate::sparse::{self, Sparse, Sublattice};
use crate::{gcd, thresholds};
use polygon::Polygon;
use view::View;

/// Splits a square-free input in two or more.
pub fn split<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    round: u32,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let mut variables: Vec<usize> = input.support.active().collect();
    sort::by_key(&mut variables, |&variable| input.support.range(variable));
    let (mut unlucky, patterns) = (None, if variables.len() == 2 { 2 } else { thresholds::PROJECTIONS });
    for (pattern, &variable) in (0..patterns).flat_map(|pattern| variables.iter().map(move |v| (pattern, v)))
    {
        let heights: Vec<i64> = (0..input.poly.nvars())
            .map(|other| if other == variable { 0 } else { height(pattern, other) })
            .collect();
        let Some(polygon) = Polygon::new(&input.support, variable, &heights, control)? else { continue };
        match split_along(domain, input, &polygon, round, recursion, control) {
            Ok(Some(halves)) => {
                control.settled_by(Method::Projective);
                return Ok(piece::simple(halves, SQUAREFREE));
            }
            Ok(None) => {}
            Err(Failure::Unlucky(luck)) if !matches!(luck, Unlucky::Field { .. }) => unlucky = Some(luck),
            Err(failure) => return Err(failure),
        }
    }
    if let Some(split) = without_polygon(domain, input, &variables, recursion, control)? {
        return Ok(split);
    }
    // The seed that called the input reducible may have been too fine, and later ones are more generic.
    match unlucky {
        Some(luck) if round < thresholds::PROJECTIVE_ROUNDS.1 => Err(luck.into()),
        None if round < thresholds::PROJECTIVE_ROUNDS.0 => Err(Unlucky::Grouping.into()),
        _ => Err(Error::not_applicable(
            "projective lifting needs factors that are coprime on the edges of a Newton polygon, and none was found",
        )
        .into()),
    }
}

/// The power of `t` that scales a variable: the paper's 1, then −1, then small ones that do not depend on the seed.
fn height(pattern: u64, variable: usize) -> i64 {
    match pattern {
        0 => 1,
        1 => -1,
        _ => {
            let mixed = (variable as u64 + 1 + (pattern << 16)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as i64 % 5 - 2
        }
    }
}

/// None if no two factors are coprime on the edges of this polygon.
fn split_along<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    polygon: &Polygon,
    round: u32,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<[Sparse<D::Elem>; 2]>> {
    let mut beacon = input.poly.monomials.exponents(input.support.extent(&polygon.weight, control)?.top.term);
    beacon[polygon.variable] += 1;
    let sum = sparse::add(domain, input.poly, &Sparse::term(domain.one(), &beacon), control)?;
    let sum = Input::new(&sum, control)?;
    let tagged =
        Tagged::new(&sum.support, &polygon.weight, &sum.support.extent(&polygon.weight, control)?, control)?;
    let view = View { polygon, input: &sum, tagged: &tagged };
    let Some(faces) = matching::faces(domain, input, &view, recursion, control)? else { return Ok(None) };
    let mut groups: Vec<usize> = faces.factors.iter().map(|factor| factor.group).collect();
    groups.sort_unstable();
    groups.dedup();
    if groups.len() < 2 {
        return Ok(None);
    }
    sort::by_key(&mut groups, |&group| {
        faces.factors.iter().filter(|f| f.group == group).map(|f| f.poly.len()).sum::<usize>()
    });
    recover::factors(domain, input, &view, &faces, groups[round as usize % groups.len()], control).map(Some)
}

/// The two reductions that the paper takes for granted: a support on a line (Remark 7.4), and a content (section 5.1).
fn without_polygon<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    variables: &[usize],
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let canonical = |f| modular::canonical(domain, f, control);
    if let Some(lattice) =
        Sublattice::spanned_by(&[&input.poly.monomials], control)?.filter(|line| line.rank() == 1)
    {
        let line = lattice.saturation(control)?;
        let mut factors = (recursion.ground)(domain, &line.reduce(domain, input.poly, control)?, control)?;
        for factor in &mut factors {
            factor.base = canonical(line.expand(domain, &factor.base, control)?)?;
        }
        control.settled_by(Method::Univariate);
        return Ok(Some(factors));
    }
    for &variable in variables {
        if let gcd::Content::Found(parts) = gcd::content(domain, input.poly, variable, usize::MAX, control)? {
            return Ok(Some(piece::of_content(domain, parts, [SQUAREFREE; 2], control)?));
        }
    }
    Ok(None)
}
