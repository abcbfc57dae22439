//! Coordinates in which a set of lattice points is narrow: LLL reduction of the coordinate functions, under the
//! variance of their values.
//!
//! Floating point only guides it. Every step is exact and unimodular, so a poor one costs no more than speed.

use super::echelon::add_multiple;
use crate::control::Control;
use crate::error::Result;

/// Lovász's constant.
const DELTA: f64 = 0.99;
/// Steps for each pair of coordinates, after which the reduction is left as it stands.
const STEPS: usize = 200;

/// A coordinate function, and the basis vector that is dual to it.
#[derive(Clone)]
pub struct Coordinate {
    /// Its values at the points.
    values: Vec<i128>,
    /// The function, as a combination of the old ones.
    pub function: Vec<i128>,
    /// The vector, as a combination of the old ones.
    pub vector: Vec<i128>,
}

/// New coordinates, if they put the points in a smaller box. `values` has the old ones, a list for each, of points
/// that come in groups of the lengths `groups`; only differences within a group count.
pub fn narrow(
    values: Vec<Vec<i128>>,
    groups: &[usize],
    control: &Control,
) -> Result<Option<Vec<Coordinate>>> {
    let rank = values.len();
    let unit = |i: usize| (0..rank).map(|j| i128::from(i == j)).collect::<Vec<_>>();
    let mut coordinates: Vec<_> = values
        .into_iter()
        .enumerate()
        .map(|(i, values)| Coordinate { values, function: unit(i), vector: unit(i) })
        .collect();
    let before = log_volume(&coordinates, groups);
    let (mut orthogonal, mut k) = (Vec::<(Vec<f64>, f64)>::new(), 0);
    for _ in 0..STEPS * rank * rank {
        if k == rank {
            break;
        }
        orthogonal.truncate(k);
        let mut rest = centred(&coordinates[k].values, groups);
        control.tick(4 * (k + 1) * (rest.len() + rank))?;
        let (mut multiples, mut last) = (Vec::with_capacity(k), 0.0);
        for (vector, norm) in &orthogonal {
            last = dot(&rest, vector) / norm;
            rest.iter_mut().zip(vector).for_each(|(x, y)| *x -= last * y);
            multiples.push(last);
        }
        if let Some(j) = multiples.iter().rposition(|multiple| multiple.abs() > 0.51) {
            let ([lower, upper], multiple) = (pair(&mut coordinates, j, k), multiples[j].round() as i128);
            if subtract(upper, multiple, lower).is_none() {
                return Ok(None);
            }
            continue;
        }
        let norm = dot(&rest, &rest);
        if k > 0 && norm < (DELTA - last * last) * orthogonal[k - 1].1 {
            coordinates.swap(k - 1, k);
            k -= 1;
        } else {
            orthogonal.push((rest, norm));
            k += 1;
        }
    }
    // A slight gain is not worth the loss of the order of the terms.
    Ok((log_volume(&coordinates, groups) < before - 0.1 * rank as f64).then_some(coordinates))
}

fn pair(coordinates: &mut [Coordinate], j: usize, k: usize) -> [&mut Coordinate; 2] {
    let (lower, upper) = coordinates.split_at_mut(k);
    [&mut lower[j], &mut upper[0]]
}

/// Takes a `multiple` of one function from another, and keeps the vectors dual to them.
fn subtract(from: &mut Coordinate, multiple: i128, other: &mut Coordinate) -> Option<()> {
    let negated = multiple.checked_neg()?;
    add_multiple(&mut from.values, negated, other.values.iter().copied().enumerate())?;
    add_multiple(&mut from.function, negated, other.function.iter().copied().enumerate())?;
    add_multiple(&mut other.vector, multiple, from.vector.iter().copied().enumerate())
}

fn by_group<'a>(mut values: &'a [i128], groups: &'a [usize]) -> impl Iterator<Item = &'a [i128]> {
    groups.iter().filter_map(move |&len| values.split_off(..len))
}

fn centred(values: &[i128], groups: &[usize]) -> Vec<f64> {
    let mut centred = Vec::with_capacity(values.len());
    for group in by_group(values, groups) {
        let start = centred.len();
        centred.extend(
            group
                .iter()
                .map(|&value| i64::try_from(value).map_or_else(|_| value as f64, |value| value as f64)),
        );
        let mean = centred[start..].iter().sum::<f64>() / group.len() as f64;
        centred[start..].iter_mut().for_each(|value| *value -= mean);
    }
    centred
}

fn log_volume(coordinates: &[Coordinate], groups: &[usize]) -> f64 {
    let width = |group: &[i128]| group.iter().max().unwrap_or(&0) - group.iter().min().unwrap_or(&0);
    let widest = |coordinate: &Coordinate| by_group(&coordinate.values, groups).map(width).max().unwrap_or(0);
    coordinates.iter().map(|coordinate| (widest(coordinate) as f64 + 1.0).log2()).sum()
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}
