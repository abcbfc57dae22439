//! Bounds on the degrees of the gcd, from a univariate image of the inputs along each variable.
//!
//! If one of two images keeps its degree, so does the image of every common divisor, which then has no greater degree
//! than their gcd. So the bounds are proved, and only bad luck keeps them from being exact. All images pass through one
//! point, so that they cost one pass over the terms together.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use smallvec::{SmallVec, smallvec};

use super::probe::Probe;
use super::problem::Problem;
use crate::control::{Control, Stage};
use crate::domain::Domain;
use crate::error::Result;
use crate::interp::point::{STRIP, scatter, sum_strips};
use crate::modular::{Attempt, Failure, Ground, Places, Residue, Unlucky};
use crate::sparse::{Exponents, Monomials};
use crate::{dense, limits};

/// For each variable, a degree that no canonical common divisor exceeds.
pub fn bounds<D: Ground>(problem: &Problem<D>, control: &Control) -> Attempt<Exponents> {
    let mut degrees = by_ranges(problem);
    limits::check(
        "the degree of a univariate image",
        widest_image(problem).into(),
        limits::GCD_DEGREE as u128,
    )?;
    let places = problem.domain.places(control)?;
    let probe = Probe::random(problem, &places, control)?;
    let (point, sums) = (&probe.point, sums_by_group(&probe, control)?);
    control.record(|report| report.points += 1);

    let _stage = control.stage(Stage::Images);
    let (field, mut images) = (places.field(), [Vec::new(), Vec::new()]);
    for group in &point.groups {
        for axis in &point.axes[group.axes.clone()] {
            if degrees[axis.variable] == 0 {
                continue;
            }
            let lens = problem.ranges(axis.variable).map(|range| range as usize + 1);
            for ((image, sums), len) in images.iter_mut().zip(sums.chunks(point.entries())).zip(lens) {
                image.clear();
                control.resize(image, len, field.zero())?;
                control.tick(group.entries.len() * field.cost())?;
                axis.project(field, image, &sums[group.entries.clone()], 1);
                dense::trim(field, image);
            }
            if images[0].len() < lens[0] && images[1].len() < lens[1] {
                continue;
            }
            dense::gcd_in_place(field, &mut images, control)?;
            degrees[axis.variable] = degrees[axis.variable].min(images[0].len() as u32 - 1);
            if degrees[axis.variable] == 0 && imply_coprime(problem, &degrees, control)? {
                return Ok(smallvec![0; degrees.len()]);
            }
        }
    }
    Ok(degrees)
}

/// The bounds that need no image.
pub fn by_ranges<D: Ground>(problem: &Problem<D>) -> Exponents {
    (0..problem.nvars()).map(|variable| problem.ranges(variable)).map(|[a, b]| a.min(b)).collect()
}

fn widest_image<D: Ground>(problem: &Problem<D>) -> u32 {
    let shared = (0..problem.nvars()).map(|variable| problem.ranges(variable)).filter(|&[a, b]| a.min(b) > 0);
    shared.map(|[a, b]| a.max(b)).max().unwrap_or(0)
}

/// Whether these bounds leave no common divisor. One that lacks some variables divides each coefficient with respect to
/// them, so it is a constant if such a coefficient is one term. The first and the last term of each input are tried.
pub fn imply_coprime<D: Ground>(problem: &Problem<D>, degrees: &[u32], control: &Control) -> Result<bool> {
    if degrees.iter().all(|&degree| degree == 0) {
        return Ok(true);
    }
    for input in &problem.inputs {
        let lacked = (0..degrees.len()).filter(|&variable| degrees[variable] == 0);
        if has_lone_end(&input.poly.monomials, lacked, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the first or the last monomial is the only one with its exponents in `variables`.
fn has_lone_end(
    monomials: &Monomials,
    variables: impl Iterator<Item = usize>,
    control: &Control,
) -> Result<bool> {
    let (layout, words) = (monomials.layout, &monomials.words[..]);
    let mut mask: SmallVec<[u64; 4]> = smallvec![0; layout.words()];
    for (word, shift) in variables.map(|variable| layout.place(variable)) {
        mask[word] |= u64::from(layout.capacity()) << shift;
    }
    let width = mask.len();
    let ((first, later), (earlier, last)) = (words.split_at(width), words.split_at(words.len() - width));
    let meets = |end: &[u64], strip: &[u64]| match (end, &mask[..]) {
        ([end], [mask]) => strip.iter().fold(false, |met, word| met | ((word ^ end) & mask == 0)),
        _ => strip.chunks(width).any(|other| (0..width).all(|i| (other[i] ^ end[i]) & mask[i] == 0)),
    };
    // A monomial that agrees with an end is likely to be near it.
    let is_lone = |end: &[u64], strips: &mut dyn Iterator<Item = &[u64]>| -> Result<bool> {
        for strip in strips {
            control.tick(strip.len())?;
            if meets(end, strip) {
                return Ok(false);
            }
        }
        Ok(true)
    };
    Ok(is_lone(first, &mut later.chunks(16 * width))? || is_lone(last, &mut earlier.rchunks(16 * width))?)
}

/// For each input and each entry of the point's tables, the sum of the values of the terms that use that entry.
fn sums_by_group<D: Ground>(probe: &Probe<D>, control: &Control) -> Attempt<Vec<Residue<D>>> {
    let _stage = control.stage(Stage::Evaluate);
    let Probe { problem, places, point } = probe;
    let (field, entries) = (places.field(), point.entries());
    let lens = problem.polys().map(|poly| poly.len());
    let work = problem.terms() * (2 + 3 * point.groups.len()) * field.cost();
    let (longer, is_unlucky) = (lens[0].max(lens[1]), AtomicBool::new(false));
    let sums = sum_strips(field, longer, 2 * entries, work, control, &|sums, strips, control| {
        let (mut values, mut indices) =
            (control.vec(field.zero(), longer.min(STRIP))?, control.scratch_indices());
        control.resize(&mut indices, values.len() * point.groups.len(), 0)?;
        for (side, sums) in sums.chunks_mut(entries).enumerate() {
            for start in strips.clone().take_while(|&start| start < lens[side]) {
                let values = &mut values[..STRIP.min(lens[side] - start)];
                match probe.evaluate(side, start, values, &mut indices, control) {
                    Err(Failure::Error(error)) => return Err(error),
                    Err(Failure::Unlucky(_)) => is_unlucky.store(true, Relaxed),
                    Ok(()) => {
                        let rows = point.groups.iter().zip(indices.chunks_exact(values.len()));
                        for (group, indices) in rows.filter(|(group, _)| !group.entries.is_empty()) {
                            scatter(field, &mut sums[group.entries.clone()], values, indices);
                        }
                    }
                }
            }
        }
        Ok(())
    })?;
    if is_unlucky.into_inner() { Err(Unlucky::Prime.into()) } else { Ok(sums) }
}
