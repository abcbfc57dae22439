//! The lattice that supports span, and polynomials in its coordinates (Demin and van der Hoeven, Example 6.6 and
//! Remark 7.4).
//!
//! Gcds commute with the change of coordinates. Factors do if the lattice is saturated; otherwise they may split
//! further once expanded. The change need not keep the order of the terms, so leading coefficients may move.

mod echelon;
mod narrow;

use super::substitution::{Functional, map};
use crate::control::Control;
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::sparse::{Monomials, Poly, Sparse};
use echelon::{Echelon, Row, add_multiple, bezout, row_of, times};

/// The rank past which a lattice is not worth finding.
const MAX_RANK: usize = 512;
/// The rank up to which a basis is reduced.
const REDUCED_RANK: usize = 32;
/// Terms, spread over each support, that are looked at first and that guide the choice of a basis.
const SAMPLE: usize = 48;

/// A lattice in `Z^n`, with a basis.
#[derive(Clone, Debug)]
pub struct Sublattice {
    echelon: Echelon,
    /// For each support, differences of exponents. Together they span the lattice, or one of finite index in it.
    samples: Vec<Vec<Row>>,
    /// The new exponents in terms of the old.
    inward: Vec<Functional>,
    /// The old exponents in terms of the new.
    outward: Vec<Functional>,
    is_saturated: bool,
}

/// Unwraps, or returns `Ok(None)`.
macro_rules! unless_overflow {
    ($value:expr) => {
        match $value {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

impl Sublattice {
    /// The lattice spanned by the differences of exponents within each support. Nothing if that is all of `Z^n`, which
    /// a few terms show as a rule, or if its rank or its entries are too large.
    pub fn spanned_by(supports: &[&Monomials], control: &Control) -> Result<Option<Self>> {
        let nvars = unless_overflow!(supports.first()).layout.nvars();
        let (mut echelon, mut samples) = (Echelon::new(nvars), vec![vec![Row::new()]; supports.len()]);
        let (mut exponents, mut difference) = (vec![0; nvars], vec![0; nvars]);
        for is_sampling in [true, false] {
            for (support, sample) in
                supports.iter().zip(&mut samples).filter(|(support, _)| !support.is_empty())
            {
                let (first, stride) =
                    (support.layout.unpacked(support.get(0)), support.len().div_ceil(SAMPLE));
                if !is_sampling && stride == 1 {
                    continue;
                }
                for monomial in support.iter().rev().step_by(if is_sampling { stride } else { 1 }) {
                    support.layout.unpack(monomial, &mut exponents);
                    let entries =
                        || exponents.iter().zip(&first).map(|(&x, &y)| i128::from(x) - i128::from(y));
                    difference.iter_mut().zip(entries()).for_each(|(place, entry)| *place = entry);
                    let has_grown = unless_overflow!(echelon.insert(&mut difference));
                    control.tick(4 * std::mem::take(&mut echelon.work))?;
                    if has_grown && (echelon.is_everything() || echelon.rank() > MAX_RANK) {
                        return Ok(None);
                    }
                    if has_grown || is_sampling {
                        sample.push(entries().enumerate().filter(|&(_, entry)| entry != 0).collect());
                    }
                }
            }
        }
        if echelon.is_everything() {
            return Ok(None);
        }
        let is_saturated = echelon.has_unit_pivots()
            || (echelon.rank() < nvars
                && unless_overflow!(column_lattice(&echelon, control)?).0.is_everything());
        Self::new(echelon, samples, is_saturated, control)
    }

    /// All of `Z^n`, in a basis in which samples of the supports are as narrow as may be found.
    pub fn along(supports: &[&Monomials], control: &Control) -> Result<Option<Self>> {
        let nvars = supports[0].layout.nvars();
        if nvars > REDUCED_RANK {
            return Ok(None);
        }
        let sample = |support: &&Monomials| {
            let first = support.layout.unpacked(support.get(0));
            let difference = |monomial| {
                let exponents = support.layout.unpacked(monomial).into_iter();
                row_of(
                    &exponents.zip(&first).map(|(x, &y)| i128::from(x) - i128::from(y)).collect::<Vec<_>>(),
                )
            };
            let monomials = support.iter().rev().step_by(support.len().div_ceil(SAMPLE));
            monomials.map(difference).chain([Row::new()]).collect()
        };
        let axes: Vec<Row> = (0..nvars).map(|variable| vec![(variable, 1)]).collect();
        let echelon = unless_overflow!(span(&axes, nvars, control)?);
        Self::new(echelon, supports.iter().map(sample).collect(), true, control)
    }

    fn new(
        echelon: Echelon,
        samples: Vec<Vec<Row>>,
        is_saturated: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (nvars, rank) = (echelon.columns(), echelon.rank());
        let mut vectors: Vec<Row> = echelon.rows().cloned().collect();
        let pivots: Vec<_> = vectors.iter().map(|row| row[0].0).collect();
        let mut functions = unless_overflow!(dual_basis(&vectors, control)?);
        if (2..=REDUCED_RANK).contains(&rank) {
            let mut values = vec![Vec::new(); rank];
            for point in samples.iter().flatten() {
                control.tick(nvars * rank)?;
                let coordinates = unless_overflow!(echelon.coordinates(expanded(point, nvars)));
                values.iter_mut().zip(coordinates).for_each(|(values, value)| values.push(value));
            }
            let groups: Vec<_> = samples.iter().map(Vec::len).collect();
            if let Some(coordinates) = narrow::narrow(values, &groups, control)? {
                let changed = coordinates.iter().map(|coordinate| {
                    let mut vector = vec![0; nvars];
                    for (&factor, row) in coordinate.vector.iter().zip(&vectors) {
                        add_multiple(&mut vector, factor, row.iter().copied())?;
                    }
                    Some((
                        Dependence::combination(coordinate.function.iter().copied().zip(&functions), rank)?,
                        row_of(&vector),
                    ))
                });
                (functions, vectors) = unless_overflow!(changed.collect());
            }
        }
        let mut inward = Vec::with_capacity(rank);
        let mut outward = vec![Functional { weights: Vec::new(), denominator: 1 }; nvars];
        for (coordinate, (function, vector)) in functions.iter().zip(&vectors).enumerate() {
            control.tick(rank + 5 * vector.len())?;
            // A new variable is a monomial that is greater than 1.
            let weight = |entry: i128| i64::try_from(entry * vector[0].1.signum()).ok();
            let weights =
                row_of(&function.numerators).into_iter().map(|(i, entry)| Some((pivots[i], weight(entry)?)));
            inward.push(Functional {
                weights: unless_overflow!(weights.collect()),
                denominator: function.denominator,
            });
            for &(variable, entry) in vector {
                outward[variable].weights.push((coordinate, unless_overflow!(weight(entry))));
            }
        }
        Ok(Some(Self { echelon, samples, inward, outward, is_saturated }))
    }

    pub fn rank(&self) -> usize {
        self.inward.len()
    }

    /// Whether it has all the integer points of its span.
    pub fn is_saturated(&self) -> bool {
        self.is_saturated
    }

    /// Whether its index among those points is known to be prime to `p`. The index divides the product of the pivots.
    pub fn has_index_prime_to(&self, p: u64) -> bool {
        self.is_saturated || self.echelon.rows().all(|row| row[0].1 % i128::from(p) != 0)
    }

    /// The integer points of its span, which may be all of `Z^n`.
    pub fn saturation(&self, control: &Control) -> Result<Self> {
        if self.is_saturated {
            return Ok(self.clone());
        }
        self.saturated(control)?.ok_or_else(|| Error::too_large("the lattice of the exponents is too large"))
    }

    /// If the rows are `T·S`, where the columns of `T` are a basis for theirs, the rows of `S` are a saturated basis.
    fn saturated(&self, control: &Control) -> Result<Option<Self>> {
        let (nvars, rank) = (self.echelon.columns(), self.rank());
        let mut rows: Vec<Row> =
            (0..rank).map(|i| if rank == nvars { vec![(i, 1)] } else { Row::new() }).collect();
        if rank < nvars {
            let (basis, columns) = unless_overflow!(column_lattice(&self.echelon, control)?);
            for (variable, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
                control.tick(rank * rank)?;
                let coordinates = unless_overflow!(basis.coordinates(expanded(column, rank)));
                row_of(&coordinates).into_iter().for_each(|(i, entry)| rows[i].push((variable, entry)));
            }
        }
        Self::new(unless_overflow!(span(&rows, nvars, control)?), self.samples.clone(), true, control)
    }

    /// `f`, whose differences of exponents lie in the lattice, in `rank` variables and without monomial content.
    pub fn reduce<D: Domain>(&self, domain: &D, f: &Poly<D>, control: &Control) -> Result<Poly<D>> {
        let monomials = map(&f.monomials, &self.inward, control)?.0;
        Sparse::from_terms(domain, monomials, f.copy_coefficients(control)?, control)
    }

    /// `g`, in `rank` variables, back in the old ones and without monomial content.
    pub fn expand<D: Domain>(&self, domain: &D, g: &Poly<D>, control: &Control) -> Result<Poly<D>> {
        let monomials = map(&g.monomials, &self.outward, control)?.0;
        Sparse::from_terms(domain, monomials, g.copy_coefficients(control)?, control)
    }
}

fn expanded(row: &Row, len: usize) -> Vec<i128> {
    let mut v = vec![0; len];
    row.iter().for_each(|&(column, entry)| v[column] = entry);
    v
}

fn span(rows: &[Row], columns: usize, control: &Control) -> Result<Option<Echelon>> {
    let mut echelon = Echelon::new(columns);
    for row in rows {
        unless_overflow!(echelon.insert(&mut expanded(row, columns)));
        control.tick(4 * std::mem::take(&mut echelon.work))?;
    }
    Ok(Some(echelon))
}

/// The lattice that the columns span, and the columns.
fn column_lattice(echelon: &Echelon, control: &Control) -> Result<Option<(Echelon, Vec<Row>)>> {
    let mut columns = vec![Row::new(); echelon.columns()];
    for (i, row) in echelon.rows().enumerate() {
        control.tick(10 * row.len())?;
        row.iter().for_each(|&(column, entry)| columns[column].push((i, entry)));
    }
    Ok(span(&columns, echelon.rank(), control)?.map(|lattice| (lattice, columns)))
}

/// A rational function of the entries in the pivot columns, in lowest terms.
struct Dependence {
    numerators: Vec<i128>,
    denominator: i128,
}

impl Dependence {
    fn combination<'a>(terms: impl Iterator<Item = (i128, &'a Self)> + Clone, len: usize) -> Option<Self> {
        let terms = terms.filter(|&(factor, _)| factor != 0);
        let lcm =
            |m: i128, (_, term): (i128, &Self)| times(m / bezout(m, term.denominator)[0], term.denominator);
        let (mut numerators, denominator) = (vec![0; len], terms.clone().try_fold(1, lcm)?);
        for (factor, term) in terms {
            let factor = times(factor, denominator / term.denominator)?;
            add_multiple(&mut numerators, factor, term.numerators.iter().copied().enumerate())?;
        }
        Some(Self { numerators, denominator }.in_lowest_terms())
    }

    fn in_lowest_terms(self) -> Self {
        let common = self
            .numerators
            .iter()
            .fold(self.denominator, |gcd, &n| if gcd == 1 { 1 } else { bezout(gcd, n)[0] });
        Self {
            numerators: self.numerators.iter().map(|n| n / common).collect(),
            denominator: self.denominator / common,
        }
    }
}

/// The coordinate functions of a basis in echelon form, by forward substitution.
fn dual_basis(rows: &[Row], control: &Control) -> Result<Option<Vec<Dependence>>> {
    let mut functions: Vec<Dependence> = Vec::with_capacity(rows.len());
    for (k, row) in rows.iter().enumerate() {
        control.tick(rows.len() * (20 + k))?;
        let (column, pivot) = row[0];
        let above = |row: &Row| row.binary_search_by_key(&column, |entry| entry.0).map_or(0, |at| -row[at].1);
        let mut function =
            unless_overflow!(Dependence::combination(rows.iter().map(above).zip(&functions), rows.len()));
        function.numerators[k] = function.denominator;
        function.denominator = unless_overflow!(times(function.denominator, pivot));
        functions.push(function.in_lowest_terms());
    }
    Ok(Some(functions))
}

#[cfg(test)]
mod tests;
