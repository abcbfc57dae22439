//! Products and exact quotients by interpolation, where that wins (Demin and van der Hoeven, section 2.4).
//!
//! Its cost follows the number of monomials in the product, and not that of the pairs of terms. So it wins where
//! thousands of pairs meet in each monomial, and yet the polynomials are too sparse for a dense product.

use super::{Image, Interpolator, Pointwise, Round, Sumset, Tagged};
use crate::control::{Control, Method};
use crate::dense;
use crate::domain::Domain;
use crate::error::Result;
use crate::modular::{self, Attempt, Failure, Ground, Input, Unlucky};
use crate::sparse::{self, Sparse, Support, Weight};
use crate::thresholds::{self, INTERPOLATED_TERM_COST, TERM_PRODUCT_COST};

/// Terms of the shorter operand below which no monomial has pairs enough.
const SHORTEST: usize = 2 * INTERPOLATED_TERM_COST / TERM_PRODUCT_COST;
/// Rounds after which the buckets are taken to be unlucky for good.
const ROUNDS: usize = 32;

/// `a·b`.
pub fn product<D: Domain>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    if a.len().min(b.len()) >= SHORTEST
        && let Some(product) =
            by_projections(domain, a, b, sparse::product_cost(domain, a, b, control)?, control)?
    {
        control.settled_by(Method::Interpolation);
        return Ok(product);
    }
    sparse::mul(domain, a, b, control)
}

/// None if that would take more than about `budget` nanoseconds.
fn by_projections<D: Domain>(
    domain: &D,
    a: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    budget: usize,
    control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    let most = budget / INTERPOLATED_TERM_COST;
    if most < a.len() + b.len() {
        return Ok(None);
    }
    let supports = [&Support::new(&a.monomials, control)?, &Support::new(&b.monomials, control)?];
    let Some(mut sumset) = Sumset::new(supports, most, control)? else { return Ok(None) };
    let mut coefficients = Vec::new();
    for _ in 0..ROUNDS {
        let Round { len, buckets } = sumset.round(control)?;
        let project = |side: usize, f: &Sparse<D::Elem>| {
            Sparse::from_exponents(domain, 1, &buckets[side], control.copy(&f.coefficients)?, control)
        };
        let (a, b) = (project(0, a)?, project(1, b)?);
        if sparse::product_cost(domain, &a, &b, control)? > budget / 4 {
            break;
        }
        let (image, mut sums) = (sparse::mul(domain, &a, &b, control)?, control.vec(domain.zero(), len)?);
        for (monomial, coefficient) in image.monomials.iter().zip(&image.coefficients) {
            control.tick(10 + domain.cost())?;
            let sum = &mut sums[image.layout().exponent(monomial, 0) as usize % len];
            *sum = domain.add(sum, coefficient);
        }
        for (term, &bucket) in buckets[2].iter().enumerate() {
            control.tick(10 + domain.cost())?;
            let sum = &mut sums[bucket as usize];
            match coefficients.get(term) {
                Some(known) => *sum = domain.sub(sum, known),
                None => control.push(&mut coefficients, std::mem::replace(sum, domain.zero()))?,
            }
        }
        if sumset.is_complete() {
            let exponents = sumset.exponents(control)?;
            return Sparse::from_exponents(domain, supports[0].low.len(), &exponents, coefficients, control)
                .map(Some);
        }
    }
    Ok(None)
}

/// `f / b` if it is exact, for `b ≠ 0`.
pub fn quotient<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    b: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    // The quotient is interpolated and then multiplied back, which is the greater part of the cost.
    let cost = f.len().saturating_mul(INTERPOLATED_TERM_COST * 5 / 4);
    if b.len().min(f.len()) >= SHORTEST
        && sparse::dense_quotient_cost(domain, f, b, control)?.is_none_or(|dense| dense > cost)
    {
        let inputs = [&Input::new(f, control)?, &Input::new(b, control)?];
        let needed = cost / (b.len() * TERM_PRODUCT_COST);
        let terms = likely_terms([&inputs[0].support, &inputs[1].support], needed, control)?;
        if terms > needed {
            match by_images(domain, inputs, terms as f64, control) {
                Ok(quotient) => {
                    control.settled_by(Method::Interpolation);
                    return Ok(quotient);
                }
                Err(Failure::Error(error)) if error.kind() != crate::ErrorKind::TooLarge => {
                    return Err(error);
                }
                Err(_) => control.record(|report| report.retries += 1),
            }
        }
    }
    sparse::divide_exact(domain, f, b, control)
}

/// An estimate of the terms of the quotient, good from `needed` on: the translates of `b` that lie in the support of `f`.
fn likely_terms([f, b]: [&Support; 2], needed: usize, control: &Control) -> Result<usize> {
    const HITS: usize = 16;
    let (layout, len, lead) = (f.monomials.layout, f.monomials.len(), b.monomials.exponents(0));
    let random = |support: &Support| {
        support.monomials.exponents(control.random_below(support.monomials.len() as u64) as usize)
    };
    let contains = |start: &[u32], step: &[u32]| {
        let moved =
            (0..lead.len()).map(|v| (start[v] + step[v]).checked_sub(lead[v]).filter(|&e| e <= f.high[v]));
        let Some(exponents) = moved.collect::<Option<Vec<u32>>>() else { return false };
        let (monomial, mut terms) = (layout.pack(&exponents).collect::<Vec<_>>(), 0..len);
        while terms.len() > 1 {
            let middle = terms.start + terms.len() / 2;
            terms =
                if f.monomials.get(middle) < &monomial[..] { terms.start..middle } else { middle..terms.end };
        }
        f.monomials.get(terms.start) == monomial
    };
    let (samples, mut hits) = (HITS * len.div_ceil(needed.max(1)), 0);
    for _ in 0..samples {
        control.tick(500 + 10 * lead.len())?;
        let start = random(f);
        // The terms that are far from the leading one tell the most, and the last is a vertex too.
        let last = b.monomials.exponents(b.monomials.len() - 1);
        hits += usize::from(contains(&start, &last) && (0..4 * HITS).all(|_| contains(&start, &random(b))));
    }
    Ok(hits * len / samples)
}

/// Divides the images at each point, under a weight that regularizes `f`.
fn by_images<D: Ground>(
    domain: &D,
    [f, b]: [&Input<D::Elem>; 2],
    terms: f64,
    control: &Control,
) -> Attempt<Option<Sparse<D::Elem>>> {
    modular::require_points(domain, &[f], terms)?;
    let size = (f.poly.len() + b.poly.len()) as f64;
    let ecart = modular::cheapest_ecart(|ecart| {
        modular::expected_points(terms, ecart) * thresholds::gcd_point_cost(size, ecart)
    });
    let weight = Weight::regularizing(&[&f.support], ecart, control)?;
    let extents = [weight.extents[0], b.support.extent(&weight.entries, control)?];
    let low: Option<Vec<u32>> =
        f.support.low.iter().zip(&b.support.low).map(|(f, b)| f.checked_sub(*b)).collect();
    let Some(low) = low.filter(|_| extents[1].is_regular() && extents[1].ecart() < extents[0].ecart()) else {
        return Err(Unlucky::Weight.into());
    };
    let tagged = [
        Tagged::new(&f.support, &weight.entries, &extents[0], control)?,
        Tagged::new(&b.support, &weight.entries, &extents[1], control)?,
    ];
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        let (poly, remainder) = dense::div_rem(field, &images[0], &images[1], control)?;
        Ok(Vec::from_iter(remainder.is_empty().then_some(Image { poly, home: 0, multiplicity: 1 })))
    };
    let (inputs, scheme) = ([(f, &tagged[0]), (b, &tagged[1])], Pointwise(&rule));
    let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
    let mut run = interpolator.start(control)?;
    if run.targets.is_empty() {
        return Ok(None);
    }
    interpolator.settle(&mut run, &mut |stable, _| !stable.is_empty(), control)?;
    let [dividend, divisor] = inputs.map(|(input, tagged)| &input.poly.coefficients[tagged.lead]);
    let hint = domain.divide(dividend, divisor).ok_or(Unlucky::Prime)?;
    let check = &mut |candidates: Vec<Sparse<D::Elem>>| {
        let lead = domain.mul(&candidates[0].coefficients[0], &b.poly.coefficients[0]);
        let Some(scalar) = domain.divide(&f.poly.coefficients[0], &lead) else { return Ok(None) };
        let quotient = sparse::mul(domain, &candidates[0], &Sparse::term(scalar, &low), control)?;
        Ok(sparse::equal(f.poly, &product(domain, &quotient, b.poly, control)?).then_some(Some(quotient)))
    };
    interpolator.finish(run, &[0], &[hint], check, control)
}
