//! Proofs from the support alone, by the Newton polygon of a random projection (Ostrowski; Gao and Lauder).
//!
//! The polygon of a product is the Minkowski sum of those of its factors. If one vertex comes from a single term, no
//! factor of two terms or more has a point for its polygon. The cost does not depend on the degree or the domain.

use crate::control::Control;
use crate::domain::integer::word_gcd;
use crate::error::Result;
use crate::sparse::{Form, Support};

/// Entries of a projection are below this in magnitude, so that coordinates fit 61 bits.
const ENTRY: u64 = 1 << 14;

type Point = [i64; 2];

/// A primitive vector, and how many times an edge holds it.
type Edge = (Point, u64);

/// Whether the polygon shows that a polynomial is irreducible over every field, up to one term. Spends about `effort`
/// nanoseconds at most on the search for a summand.
pub fn is_indecomposable(support: &Support, effort: usize, control: &Control) -> Result<bool> {
    // In two variables a projection could only give the edges common factors that they lack.
    let (mut active, unit) =
        (support.active(), |axis| (0..support.low.len()).map(|v| i64::from(v == axis)).collect());
    let projection = match (active.next(), active.next(), active.next()) {
        (Some(x), Some(y), None) => [unit(x), unit(y)],
        _ => projection(support, control),
    };
    let Some(mut edges) = edges(support, &projection, control)? else { return Ok(false) };
    crate::sort::by_key(&mut edges, |&(_, length)| std::cmp::Reverse(length));
    // A summand is a choice of a part of each edge that closes up. All such sums are met in the middle, as hashes.
    let (mut halves, multiplier) = ([vec![0u64], vec![0]], control.random() | 1);
    for ([x, y], length) in edges {
        let side = usize::from(halves[1].len() < halves[0].len());
        let (sums, step) = (&mut halves[side], (x as u64).wrapping_mul(multiplier).wrapping_add(y as u64));
        let added = sums.len().saturating_mul(length as usize);
        if added > effort / 64 {
            return Ok(false);
        }
        control.tick(30 * added)?;
        control.reserve(sums, added)?;
        for index in 0..added {
            sums.push(sums[index].wrapping_add(step));
        }
    }
    let [mut sorted, others] = halves;
    sorted.sort_unstable();
    let closing = |sum: &u64| {
        let start = sorted.partition_point(|&other| other < sum.wrapping_neg());
        sorted[start..].iter().take(3).take_while(|&&other| other == sum.wrapping_neg()).count()
    };
    Ok(others.iter().map(closing).sum::<usize>() == 2)
}

/// Whether the polygons show that two polynomials have no common factor but a term: the directions that they share
/// cannot close up.
pub fn have_no_common_summand([a, b]: [&Support; 2], control: &Control) -> Result<bool> {
    let projection = projection(a, control);
    let (Some(a), Some(b)) = (edges(a, &projection, control)?, edges(b, &projection, control)?) else {
        return Ok(false);
    };
    control.tick(a.len() * b.len())?;
    let mut shared =
        a.iter().map(|edge| edge.0).filter(|direction| b.iter().any(|edge| edge.0 == *direction));
    Ok(match (shared.next(), shared.next(), shared.next()) {
        (Some(first), Some(second), None) => first != second.map(|entry| -entry),
        (_, _, third) => third.is_none(),
    })
}

fn projection(support: &Support, control: &Control) -> [Vec<i64>; 2] {
    let entry = |_| control.random_below(2 * ENTRY) as i64 - ENTRY as i64;
    [(); 2].map(|()| support.low.iter().map(entry).collect())
}

/// The edges in turn, if there are any and the first vertex comes from a single term.
fn edges(support: &Support, projection: &[Vec<i64>; 2], control: &Control) -> Result<Option<Vec<Edge>>> {
    let monomials = support.monomials;
    let [x, y] = projection.each_ref().map(|weight| Form::weight(monomials.layout, weight));
    let mut points: Vec<Point> = control.with_capacity(monomials.len())?;
    for monomial in monomials.iter() {
        control.tick(50 + 2 * support.low.len())?;
        points.push([x.at(monomial), y.at(monomial)]);
    }
    drop_inner(&mut points);
    points.sort_unstable();
    if points.len() < 2 || points[0] == points[1] {
        return Ok(None);
    }
    points.dedup();
    let mut hull: Vec<Point> = Vec::with_capacity(16);
    for chain in 0..2 {
        let floor = hull.len().max(1);
        for &point in &points[chain..] {
            while hull.len() > floor && turn(hull[hull.len() - 2], hull[hull.len() - 1], point) <= 0 {
                hull.pop();
            }
            control.push(&mut hull, point)?;
        }
        points.reverse();
    }
    let edge = |ends: &[Point]| {
        let vector = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
        let length = word_gcd(vector[0].unsigned_abs(), vector[1].unsigned_abs());
        (vector.map(|entry| entry / length as i64), length)
    };
    Ok(Some(hull.windows(2).map(edge).collect()))
}

/// Drops the points strictly inside the quadrilateral of the extreme ones, which are most of them.
fn drop_inner(points: &mut Vec<Point>) {
    if points.len() < 32 {
        return;
    }
    let extreme = |key: fn(&Point) -> i64| points.iter().copied().min_by_key(key).unwrap_or_default();
    let corners = [extreme(|p| p[0]), extreme(|p| p[1]), extreme(|p| -p[0]), extreme(|p| -p[1])];
    let is_inside = |side: usize, point| {
        let (from, to) = (corners[side], corners[(side + 1) % 4]);
        (from == to && from != point) | (turn(from, to, point) > 0)
    };
    points.retain(|&point| !(0..4).fold(true, |inside, side| inside & is_inside(side, point)));
}

/// Positive if `c` lies to the left of the line from `a` to `b`.
#[inline]
fn turn(a: Point, b: Point, c: Point) -> i128 {
    i128::from(b[0] - a[0]) * i128::from(c[1] - a[1]) - i128::from(b[1] - a[1]) * i128::from(c[0] - a[0])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::Zp;
    use crate::sparse::{Sparse, mul};

    fn random(nvars: usize, terms: usize, degree: u64, control: &Control) -> Sparse<u64> {
        let exponents: Vec<_> = (0..nvars * terms).map(|_| control.random_below(degree) as u32).collect();
        Sparse::from_exponents(&Zp::new(101), nvars, &exponents, vec![1; terms], control).unwrap()
    }

    #[test]
    fn products_are_never_proved_irreducible_or_coprime_and_their_factors_mostly_are() {
        let (field, control) = (Zp::new(101), Control::default());
        let (mut irreducible, mut coprime) = (0, 0);
        for round in 0..600 {
            let (nvars, degree) = (1 + round % 4, [3, 1_000_000][round / 300]);
            let [a, b, c] =
                [2 + round % 7, 3 + round % 19, 4].map(|terms| random(nvars, terms, degree, &control));
            if a.len().min(b.len()) < 2 {
                continue;
            }
            let [ab, ac] = [&b, &c].map(|other| mul(&field, &a, other, &control).unwrap());
            let [ab, ac, b, c] = [&ab, &ac, &b, &c].map(|f| Support::new(&f.monomials, &control).unwrap());
            assert!(!is_indecomposable(&ab, 1 << 20, &control).unwrap());
            assert!(!have_no_common_summand([&ab, &ac], &control).unwrap());
            if nvars > 1 && degree > 3 {
                irreducible += usize::from(is_indecomposable(&b, 1 << 20, &control).unwrap());
                coprime += usize::from(have_no_common_summand([&b, &c], &control).unwrap());
            }
        }
        assert!(irreducible > 150 && coprime > 220, "{irreducible} and {coprime} of 225");
    }
}
