//! The steps that may spare a piece its lift, and their order.
//!
//! Each has a price: its estimated cost, over its chance to settle such an input. Taking them by rising price makes the
//! expected cost least.

use smallvec::SmallVec;

use super::piece::Known;
use super::survey::{self, CheapImages};
use crate::modular::{self, Input};
use crate::{sort, thresholds};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Inspection,
    Polygon,
    Separation,
    Lattice,
    Survey,
    Slant,
    /// The content in a variable of degree 1.
    Linear,
    Bivariate,
}

/// The steps that apply to an input, by rising price.
pub fn ranked<D: CheapImages>(
    domain: &D,
    input: &Input<D::Elem>,
    known: Known,
) -> impl Iterator<Item = Step> + use<D> {
    let (support, terms) = (&input.support, input.poly.len() as f64);
    let (variables, degree) = (support.active().count(), support.widest_range() as usize);
    let volume: f64 = support.active().map(|variable| f64::from(support.range(variable)) + 1.0).product();
    let mut prices = SmallVec::<[_; 8]>::new();
    let mut offer = |step, price: Option<f64>| prices.extend(price.map(|price| (step, price)));

    // In one variable over a finite field an image is the whole problem. A binomial splits by its structure,
    // and an inflated piece has had its images.
    let has_survey = (variables > 1 || D::REFUSES_CHANCE && terms > 2.0) && !known.inflated;
    let survey = survey::cost(domain, input).filter(|_| has_survey);
    let polygon = modular::polygons_pay(domain, &[input]).then(|| thresholds::polygon_price(terms, volume));
    offer(Step::Inspection, thresholds::inspection_price(terms, volume));
    // A polygon proves little that a survey has failed to.
    offer(Step::Polygon, polygon.filter(|&polygon| survey.is_none_or(|survey| polygon < survey)));
    offer(Step::Separation, (variables > 1).then_some(thresholds::SEPARATION_PRICE));
    offer(Step::Lattice, (degree >= thresholds::LATTICE_DEGREE).then(|| thresholds::lattice_price(terms)));
    offer(Step::Survey, survey);
    let narrowest = support.range(support.narrowest());
    offer(
        Step::Slant,
        modular::may_be_slanted(input).then(|| 4.0 * thresholds::lattice_price(terms) * variables as f64),
    );
    // Few terms of high degree may have a cheap content, where every image is long.
    let is_lacunary = degree as f64 > thresholds::LACUNARY_GAP as f64 * terms;
    let linear = if is_lacunary {
        Some(thresholds::lacunary_price(terms))
    } else {
        survey.is_none().then_some(f64::MAX)
    };
    offer(Step::Linear, linear.filter(|_| variables > 1 && narrowest == 1));
    offer(Step::Bivariate, (variables == 2).then_some(f64::INFINITY));
    sort::by(&mut prices, |(_, a), (_, b)| a.total_cmp(b));
    prices.into_iter().map(|(step, _)| step)
}
