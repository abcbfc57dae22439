//! Factors from those at one place of degree one, lifted p-adically (Belabas).
//!
//! Let `f` have algebraic integers as coefficients. For a true factor `g`, so have `lc(f)·g/lc(g)` and `f·g′/g`. Times
//! `m′(a)` each is a polynomial in `a` over the integers, whose coefficient `j` is its trace against that of `t^j` in
//! `m(t)/(t − a)`. So it is short, and the [`Lattice`] of the lifted place finds it. Each vector of the dual lattice maps
//! such numbers close to integers, which gives a column for van Hoeij's lattice.

use super::arithmetic::{Factors, completed, monic, scaled};
use super::lattice::Lattice;
use super::local::Local;
use super::sizes::{houses, slope};
use crate::control::Control;
use crate::dense;
use crate::dense::integer::{Derivatives, Knapsack, PadicLift, bounds, polygon, reduce};
use crate::domain::{Algebraic, Domain, Int, NumberField, integer};
use crate::error::Result;
use crate::sort;

/// Bits by which a number must be too short to be chance before it is taken seriously.
const SLACK: usize = 8;

/// The factors of `f`, whose [`integral_multiple`](super::sizes::integral_multiple) has these `numerators`.
pub fn factor(
    field: &NumberField,
    f: &[Algebraic],
    numerators: &[Int],
    local: Local,
    control: &Control,
) -> Result<Factors> {
    let (m, d, n, count) = (field.modulus(), field.degree(), f.len() - 1, local.factors.len());
    let sizes = polygon(houses(field, numerators, control)?.into_iter(), control)?;
    let scales = polygon(m.iter().map(integer::bits), control)?;
    let likely = scales[1..].iter().sum::<usize>() + d * (sizes[n - 1].max(sizes[n]) + 3 + d / 12) + SLACK;
    let (bounds, weights) = (bounds(sizes), bounds(scales).split_off(1));
    // What a column needs beyond its bound, with more of it where the columns are few.
    let margin = 14 + d / 10 + (count * d).ilog2() as usize + 4 * (count + 40) / (d + 3);
    let proving = weights.iter().sum::<usize>() + d * (bounds[n - 1] + margin);

    let prime = local.place.field;
    let (mut modulus, linear) = (reduce(&prime, m, control)?, vec![prime.neg(&local.place.root), 1]);
    dense::make_monic(&prime, &mut modulus);
    let others = dense::quotient(&prime, &modulus, &linear, control)?;
    let mut root = PadicLift::new(m, prime, vec![linear, others], control)?;
    let mut search = Search {
        field,
        f,
        leading: field.element(numerators[n * d..].to_vec(), Int::ONE),
        lattice: Lattice::new(weights),
        knapsack: Knapsack::new(count, control)?,
    };
    // If every local factor is a true one, nothing has to be proved.
    let (mut bits, mut more) = (likely.min(proving), d * 16);
    loop {
        root.raise(bits, control)?;
        search.lattice.refine(&-root.coefficient(0, 0), root.modulus(), control)?;
        let image = numerators.chunks_exact(d).map(|c| search.lattice.image(c, control));
        let image = image.collect::<Result<Vec<_>>>()?;
        let mut lift = PadicLift::new(&image, prime, local.factors.clone(), control)?;
        lift.raise(root.bits(), control)?;
        if let Some(factors) = search.run(&image, &lift, &bounds, control)? {
            return Ok(factors);
        }
        (bits, more) = ((root.bits() + more).max(proving), more + more / 2);
    }
}

/// What is kept from one precision to the next.
struct Search<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    /// The leading coefficient of the integral multiple.
    leading: Algebraic,
    lattice: Lattice,
    knapsack: Knapsack,
}

impl Search<'_> {
    /// Feeds the columns that this precision allows, and tries the groups wherever they seem settled.
    fn run(
        &mut self,
        image: &[Int],
        lift: &PadicLift,
        bounds: &[usize],
        control: &Control,
    ) -> Result<Option<Factors>> {
        let (n, slope) = (image.len() - 1, slope(self.field));
        let dual = self.lattice.times(
            self.lattice.dual(),
            &self.lattice.image(slope.numerators(), control)?,
            control,
        )?;
        let (mut derivatives, mut columns) = (Derivatives::default(), Vec::new());
        let (mut quiet, mut refuted) = (0, 0);
        for depth in 1..n {
            let values = derivatives.values(image, lift, depth, control)?;
            let mut is_spent = depth == n - 1;
            for (i, multiplier) in dual.iter().enumerate() {
                if i == columns.len() {
                    columns.push(self.lattice.column_bits(i, control)?);
                }
                let bits = lift.bits().saturating_sub(columns[i] + bounds[n - depth]);
                if bits < SLACK + lift.count().ilog2() as usize {
                    is_spent |= i == 0;
                    break;
                }
                let fractions =
                    lift.fractions(values.iter().map(|value| value * multiplier), bits, control)?;
                quiet = if self.knapsack.feed(&fractions, bits, control)? { 0 } else { quiet + 1 };
                if quiet > 0 || self.knapsack.rank() == 1 {
                    break;
                }
            }
            if quiet == 2 || is_spent || self.knapsack.rank() == 1 {
                let groups = self.knapsack.groups(control)?;
                if groups.len() <= self.knapsack.rank() && groups.len() != refuted {
                    refuted = groups.len();
                    if let Some(factors) = self.recover(lift, &groups, &slope, control)? {
                        return Ok(Some(factors));
                    }
                }
            }
            if is_spent {
                break;
            }
        }
        Ok(None)
    }

    /// The factors, if each group is one and this precision shows all but the largest.
    fn recover(
        &self,
        lift: &PadicLift,
        groups: &[Vec<usize>],
        slope: &Algebraic,
        control: &Control,
    ) -> Result<Option<Factors>> {
        let Self { field, lattice, .. } = self;
        if groups.len() == 1 {
            return Ok(Some(vec![monic(field, self.f, control)?]));
        }
        let mut grouped;
        let lift = if groups.len() == lift.count() {
            lift
        } else {
            grouped = lift.grouped(groups, control)?;
            grouped.raise(lift.bits(), control)?;
            &grouped
        };
        let scale = lattice.image(slope.numerators(), control)?
            * lattice.image(self.leading.numerators(), control)?;
        let dual = lattice.times(lattice.dual(), &(scale % lattice.modulus()), control)?;
        let mut order: Vec<usize> = (0..lift.count()).collect();
        sort::by_key(&mut order, |&factor| lift.degree(factor));
        let mut candidates = Vec::new();
        for &factor in order[..order.len() - 1].iter().rev() {
            let mut candidate = control.with_capacity(lift.degree(factor) + 1)?;
            for index in 0..lift.degree(factor) {
                let coordinates = lattice.times(&dual, &lift.coefficient(factor, index), control)?;
                if !lattice.is_short(&coordinates, SLACK) {
                    return Ok(None);
                }
                candidate.push(field.element(lattice.numerators(&coordinates, control)?, Int::ONE));
            }
            candidates.push(candidate);
        }
        let inverses = [field.inverse(slope, control)?, field.inverse(&self.leading, control)?];
        let inverse = field.sum_of_products([(&inverses[0], &inverses[1])].into_iter(), control)?;
        for candidate in &mut candidates {
            *candidate = scaled(field, candidate, &inverse, control)?;
            candidate.push(field.one());
        }
        completed(field, self.f, candidates, control)
    }
}
