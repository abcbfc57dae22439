//! From the factors modulo a prime to those over the integers.
//!
//! The lift goes only as far as it takes to group the modular factors, in such a way that every true factor is
//! provably a union of groups. A group whose product divides `f` is then irreducible, and so is the last one left.

use super::arithmetic::{divide, factor_height, height, make_primitive, reverse};
use super::derivatives::{self, Derivatives};
use super::hensel::PadicLift;
use super::knapsack::Knapsack;
use super::local::Local;
use super::{cyclotomic, subsets};
use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::Result;
use crate::limits;
use crate::sort;
use crate::thresholds::{LINEAR_FACTORS, SUBSET_FACTORS};

type Factors = Vec<Vec<Int>>;

/// Bits by which a number must be too short to be chance before it is taken seriously.
const SLACK: usize = 8;

pub(super) fn check_degree(degree: usize) -> Result<()> {
    limits::check("the degree to be factored", degree as u128, limits::FACTOR_DEGREE as u128)
}

/// The irreducible factors of a primitive square-free `f` with `f(0) ≠ 0` and a positive leading coefficient.
pub(super) fn factor_unstructured(f: &[Int], control: &Control) -> Result<Vec<Vec<Int>>> {
    check_degree(f.len() - 1)?;
    match f {
        [_, _] => Ok(vec![f.to_vec()]),
        [c, b, a] => {
            control.tick(8 * integer::product_cost(height(f), height(f)))?;
            let Some(root) = integer::exact_root(&(b * b - ((a * c) << 2)), 2) else {
                return Ok(vec![f.to_vec()]);
            };
            let mut factors = vec![vec![b - &root, a << 1], vec![b + &root, a << 1]];
            factors.iter_mut().try_for_each(|factor| make_primitive(factor, control))?;
            Ok(factors)
        }
        _ => factor(f, control),
    }
}

/// The same from degree 3 on.
fn factor(f: &[Int], control: &Control) -> Result<Factors> {
    let (n, bounds) =
        (f.len() - 1, derivatives::bounds(derivatives::polygon(f.iter().map(integer::bits), control)?));
    // The precision follows the leading end, so that should be the shorter.
    if bounds[1] + 24 < bounds[n - 1] {
        let mut reversed = control.copy(f)?;
        reverse(&mut reversed);
        let mut factors = factor(&reversed, control)?;
        factors.iter_mut().for_each(|factor| reverse(factor));
        return Ok(factors);
    }
    let wanted = (bounds[n - 1] + n.min(SUBSET_FACTORS) + SLACK).max(likely_height(f, n / 2));
    let Some(Local { field, factors }) = Local::choose(f, wanted, control)? else {
        return Ok(vec![control.copy(f)?]);
    };
    let mut lift = PadicLift::new(f, field, factors, control)?;
    let (mut found, mut rest) = split_off_roots(f, &mut lift, wanted, control)?;
    if found.is_empty() && lift.count() > SUBSET_FACTORS {
        (found, rest) = cyclotomic::extract(f, control)?;
    }
    if !found.is_empty() {
        if rest.len() > 1 {
            found.append(&mut factor_unstructured(&rest, control)?);
        }
        return Ok(found);
    }
    let mut derivatives = Derivatives::default();
    lift.raise(bounds[n - 1] + lift.count().min(SUBSET_FACTORS) + SLACK, control)?;
    let traces = lift.fractions(derivatives.values(f, &lift, 1, control)?.into_iter(), 64, control)?;
    let traces: Vec<u64> = traces.iter().map(|trace| u64::try_from(trace).unwrap_or(0)).collect();
    let tolerance = (1 << 64usize.saturating_sub(lift.bits() - bounds[n - 1])) + lift.count() as u64;
    if let Some(groups) = subsets::groups(&traces, tolerance, control)?
        && let Some(factors) = recover(f, &mut lift, groups, control)?
    {
        return Ok(factors);
    }
    by_lattice(f, &bounds, lift, derivatives, control)
}

/// Feeds the columns in turn, and all of them again at twice the precision if that is not enough. This ends in
/// polynomial time (Belabas, van Hoeij, Klüners and Steel).
fn by_lattice(
    f: &[Int],
    bounds: &[usize],
    mut lift: PadicLift,
    mut derivatives: Derivatives,
    control: &Control,
) -> Result<Factors> {
    let n = f.len() - 1;
    let mut knapsack = Knapsack::new(lift.count(), control)?;
    let (mut wanted, mut quiet, mut refuted) = (40 + lift.count(), 0, 0);
    loop {
        for depth in 1..n {
            let needed = bounds[n - depth] + wanted;
            if lift.bits() < needed {
                lift.raise(needed + if depth > 1 { needed / 4 } else { 0 }, control)?;
            }
            let bits = lift.bits() - bounds[n - depth];
            let fractions =
                lift.fractions(derivatives.values(f, &lift, depth, control)?.into_iter(), bits, control)?;
            quiet = if knapsack.feed(&fractions, bits, control)? { 0 } else { quiet + 1 };
            if quiet > 2 && depth < n - 1 {
                continue;
            }
            let groups = knapsack.groups(control)?;
            let is_settled = groups.len() <= knapsack.rank() && (quiet >= 2 || depth == n - 1);
            if groups.len() == 1 || is_settled && groups.len() != refuted {
                refuted = groups.len();
                if let Some(factors) = recover(f, &mut lift, groups, control)? {
                    return Ok(factors);
                }
            }
        }
        wanted *= 2;
    }
}

/// The bits that `lc(f)·g/lc(g)` is likely to need, for a factor `g` of this degree.
fn likely_height(f: &[Int], degree: usize) -> usize {
    let leading = integer::bits(&f[f.len() - 1]);
    leading + (height(f) - leading) * degree / (f.len() - 1) + SLACK + 4
}

/// The factors of `f`, if each group is one.
fn recover(
    f: &[Int],
    lift: &mut PadicLift,
    groups: Vec<Vec<usize>>,
    control: &Control,
) -> Result<Option<Factors>> {
    if groups.len() == 1 {
        return Ok(Some(vec![control.copy(f)?]));
    }
    let lift = if groups.len() == lift.count() { lift } else { &mut lift.grouped(&groups, control)? };
    let mut order: Vec<usize> = (0..lift.count()).collect();
    sort::by_key(&mut order, |&factor| lift.degree(factor));
    let mut factors: Factors = control.with_capacity(order.len())?;
    let mut quotient = None;
    for &factor in &order[..order.len() - 1] {
        let rest = quotient.as_deref().unwrap_or(f);
        let enough = factor_height(rest, lift.degree(factor)) + SLACK + 1;
        lift.raise(likely_height(rest, lift.degree(factor)).min(enough), control)?;
        loop {
            if let Some(candidate) = candidate(lift, factor, &rest[rest.len() - 1], control)?
                && let Some(cofactor) = divide(rest, &candidate, control)?
            {
                factors.push(candidate);
                quotient = Some(cofactor);
                break;
            }
            if lift.bits() >= enough {
                return Ok(None);
            }
            lift.raise((lift.bits() + lift.bits() / 8 + 1).min(enough), control)?;
        }
    }
    factors.extend(quotient);
    Ok(Some(factors))
}

/// The primitive part of `leading` times a lifted factor, if all its coefficients are well below the modulus.
fn candidate(lift: &PadicLift, factor: usize, leading: &Int, control: &Control) -> Result<Option<Vec<Int>>> {
    let mut candidate = control.with_capacity(lift.degree(factor) + 1)?;
    for index in 0..lift.degree(factor) {
        control.tick(lift.coefficient_cost())?;
        candidate.push(integer::balanced(&(lift.coefficient(factor, index) * leading), lift.modulus()));
        if integer::bits(&candidate[index]) + SLACK > lift.bits() {
            return Ok(None);
        }
    }
    candidate.push(leading.clone());
    make_primitive(&mut candidate, control)?;
    Ok(Some(candidate))
}

/// Some linear factors and their cofactor, or none. Many roots modulo `p` are likely to be rational, and then each
/// is far shorter than the `wanted` bits of the general method, which follow the product of their denominators.
fn split_off_roots(
    f: &[Int],
    lift: &mut PadicLift,
    wanted: usize,
    control: &Control,
) -> Result<(Factors, Vec<Int>)> {
    let linear: Vec<usize> = (0..lift.count()).filter(|&factor| lift.degree(factor) == 1).collect();
    let (mut found, mut rest) = (Vec::new(), Vec::new());
    let n = f.len() - 1;
    let likely = (integer::bits(&f[0]) + integer::bits(&f[n])) / n.max(1) * 3 / 2 + 3 * SLACK;
    if linear.len() < LINEAR_FACTORS || 2 * likely > wanted {
        return Ok((found, rest));
    }
    lift.raise(likely, control)?;
    for factor in linear {
        let constant = lift.coefficient(factor, 0);
        if let Some((top, bottom)) =
            integer::rational_reconstruction(&constant, lift.modulus(), 2 * SLACK, control)?
            && let candidate = vec![top, bottom]
            && let Some(cofactor) = divide(if found.is_empty() { f } else { &rest }, &candidate, control)?
        {
            found.push(candidate);
            rest = cofactor;
        }
    }
    Ok((found, rest))
}
