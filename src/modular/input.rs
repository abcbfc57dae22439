//! An input with what one pass tells of it, and estimates of what its divisors will cost.

use super::{Attempt, Ground, require_size};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::{ErrorKind, Result};
use crate::sparse::{self, Sparse, Sublattice, Support};
use crate::thresholds;

/// A polynomial that is not zero. Methods ignore its monomial and scalar content, so it is never copied to remove them.
pub struct Input<'a, E> {
    pub poly: &'a Sparse<E>,
    pub support: Support<'a>,
}

impl<'a, E: Sync> Input<'a, E> {
    pub fn new(poly: &'a Sparse<E>, control: &Control) -> Result<Self> {
        control.expect_work(thresholds::NEW_TERM_COST / 4 * poly.len());
        Ok(Self { poly, support: Support::new(&poly.monomials, control)? })
    }

    /// A guess at the terms of a divisor: the square root for scattered terms, a share of the volume for dense ones.
    pub fn divisor_terms(&self) -> f64 {
        let terms = self.poly.len() as f64;
        terms.sqrt().max(terms / (1u64 << self.support.active().count().min(63)) as f64)
    }
}

/// Whether the Newton polygons of these inputs cost less than an image of them.
pub fn polygons_pay<D: Ground>(domain: &D, inputs: &[&Input<D::Elem>]) -> bool {
    let degree = inputs.iter().map(|input| input.support.widest_range()).max().unwrap_or(0);
    let terms: usize = inputs.iter().map(|input| input.poly.len()).sum();
    let is_dear = domain.size() < thresholds::SMALL_FIELD || domain.cost() > thresholds::DEAR_DOMAIN_COST;
    only_variable(inputs.iter().copied()).is_none()
        && terms <= thresholds::polygon_terms(degree as usize, is_dear)
}

/// The variable of inputs that have just one among them.
pub fn only_variable<'a, E: 'a>(inputs: impl IntoIterator<Item = &'a Input<'a, E>>) -> Option<usize> {
    let mut active = inputs.into_iter().flat_map(|input| input.support.active());
    active.next().filter(|&first| active.all(|variable| variable == first))
}

/// Fails unless the field has points enough to tell apart the `terms` terms of a divisor. One variable needs none.
pub fn require_points<D: Ground>(domain: &D, inputs: &[&Input<D::Elem>], terms: f64) -> Attempt<()> {
    if domain.size() >= thresholds::AMPLE_FIELD || only_variable(inputs.iter().copied()).is_some() {
        return Ok(());
    }
    let degree = inputs.iter().map(|input| input.support.widest_range()).max().unwrap_or(0);
    // In two variables a slice lies on a line, where the nodes are powers of one ratio.
    let is_planar = inputs.iter().all(|input| input.support.active().count() <= 2);
    let terms = if is_planar { 0.0 } else { terms };
    require_size(
        domain,
        (terms.max(degree.into()) * thresholds::POINTS_A_TERM).max(thresholds::SMALLEST_FIELD),
    )
}

/// The values that Prony's method needs for a divisor of `terms` terms, under a weight that gives the input this ecart.
/// The largest slice of a bell-shaped divisor holds about `4 / ecart` of its terms.
pub fn expected_points(terms: f64, ecart: f64) -> f64 {
    2.0 + 2.0 * (terms * (4.0 / ecart).min(1.0)).max(1.0)
}

/// The ecart at which `cost`, which falls and then rises, is least.
pub fn cheapest_ecart(cost: impl Fn(f64) -> f64) -> f64 {
    let mut ecart = 4.0;
    while cost(ecart * 1.25) < cost(ecart) {
        ecart *= 1.25;
    }
    ecart
}

/// The lattice that the supports span, if it is a proper one and their degrees are high enough to gain by it.
pub fn sublattice<E>(inputs: &[&Input<E>], control: &Control) -> Result<Option<Sublattice>> {
    let degree = inputs.iter().map(|input| input.support.widest_range()).max().unwrap_or(0) as usize;
    let terms: usize = inputs.iter().map(|input| input.poly.len()).sum();
    if degree < thresholds::LATTICE_DEGREE || terms > degree.saturating_mul(degree) {
        return Ok(None);
    }
    let supports: Vec<_> = inputs.iter().map(|input| &input.poly.monomials).collect();
    Sublattice::spanned_by(&supports, control)
}

/// Whether a support is wide in every variable, and leaves most of its box empty.
pub fn may_be_slanted<E>(input: &Input<E>) -> bool {
    let ranges = || input.support.active().map(|variable| input.support.range(variable));
    ranges().count() > 1
        && ranges().all(|range| range >= thresholds::SLANT_DEGREE)
        && 4.0 * (input.poly.len() as f64) < ranges().map(|range| f64::from(range) + 1.0).product()
}

/// A change of axes, and some polynomials after it.
type Turned<E> = (Sublattice, Vec<Sparse<E>>);

/// Other coordinates, if the supports are far thinner along one of them than along any variable.
pub fn along_axes<D: Domain>(
    domain: &D,
    inputs: &[&Input<D::Elem>],
    control: &Control,
) -> Result<Option<Turned<D::Elem>>> {
    let supports: Vec<_> = inputs.iter().map(|input| &input.poly.monomials).collect();
    let Some(lattice) = Sublattice::along(&supports, control)? else { return Ok(None) };
    let mut turned = Vec::new();
    for input in inputs {
        // A sample that misleads may put an exponent past the limit.
        let poly = match lattice.reduce(domain, input.poly, control) {
            Err(error) if error.kind() == ErrorKind::TooLarge => return Ok(None),
            poly => poly?,
        };
        let [before, after] = [&input.support, &Support::new(&poly.monomials, control)?]
            .map(|support| support.range(support.narrowest()));
        if after > before / 4 {
            return Ok(None);
        }
        turned.push(poly);
    }
    Ok(Some((lattice, turned)))
}

/// `f` divided by a scalar and a monomial that divide it.
pub fn divide_by_term<D: Domain>(
    domain: &D,
    mut f: Sparse<D::Elem>,
    scalar: &D::Elem,
    exponents: &[u32],
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    if !domain.is_one(scalar) {
        let inverse = price::inverse(domain, scalar, control)?;
        let bits = inverse.as_ref().unwrap_or(scalar).bits();
        let cost = 4 * (domain.cost() + price::cost(domain, price::sampled_bits(&f.coefficients), bits));
        for coefficients in f.coefficients.chunks_mut((thresholds::UNPOLLED_WORK / cost).clamp(1, 64)) {
            control.tick(coefficients.len() * cost)?;
            match &inverse {
                Some(inverse) => domain.scale(coefficients, inverse),
                None => coefficients
                    .iter_mut()
                    .for_each(|c| *c = domain.divide(c, scalar).expect("a content divides")),
            }
        }
    }
    if exponents.iter().all(|&exponent| exponent == 0) {
        return Ok(f);
    }
    sparse::shift(f, &exponents.iter().map(|&exponent| -i64::from(exponent)).collect::<Vec<_>>(), control)
}

/// `f`, which is not zero, without its scalar and monomial content.
pub fn canonical<D: Ground>(domain: &D, f: Sparse<D::Elem>, control: &Control) -> Result<Sparse<D::Elem>> {
    let (scalar, (low, _)) = (domain.content(&f.coefficients, control)?, f.monomials.ranges(control)?);
    divide_by_term(domain, f, &scalar, &low, control)
}
