//! Products: directly for a few terms, modulo primes where they are dense, and otherwise by blocks.

use super::sums::{self, Operands, Room};
use super::{arrays, blocks, linear, tiny};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::limits;
use crate::sparse::monomials::bounds::Exponents;
use crate::sparse::{Layout, Monomials, Poly, Sparse};
use crate::thresholds::{NEW_TERM_COST, TINY_PRODUCTS};

pub fn mul<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.is_empty() {
        return Ok(Sparse::zero(a.nvars()));
    }
    let degrees: Exponents = a
        .monomials
        .bounds(control)?
        .1
        .iter()
        .zip(b.monomials.bounds(control)?.1)
        .map(|(x, y)| x + y)
        .collect();
    let layout = Layout::checked(a.nvars(), crate::sparse::monomials::bounds::greatest(&degrees).into())?;
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    let products = a.len().saturating_mul(b.len());
    if products <= TINY_PRODUCTS && layout.words() == 1 {
        return tiny::multiply(domain, (&left, &a.coefficients), (&right, &b.coefficients), control);
    }
    let (m, n) = (price::max_bits(&a.coefficients, control)?, price::max_bits(&b.coefficients, control)?);
    price::check_bits((m + n).saturating_sub(1) as u128)?;
    if let [c] = &b.coefficients[..] {
        let mut monomials = a.monomials.repack(layout, control)?;
        monomials.translate(&right.words, control)?;
        return Ok(Sparse {
            monomials,
            coefficients: linear::multiples(domain, &a.coefficients, c, control)?,
        });
    }
    let work = blocks::work(a.len(), b.len(), price::cost(domain, m, n));
    if let Some(plan) = arrays::Plan::for_product(domain, a, b, work, control)? {
        return plan.multiply(domain, a, b, layout, control);
    }
    let bits = price::typical_bits(&a.coefficients) + price::typical_bits(&b.coefficients);
    refuse_if_hopeless([&left, &right], size_of::<D::Elem>() + 8 * layout.words() + bits / 8, control)?;

    let floors = blocks::floors([&left, &right], control)?;
    let work = work.saturating_add(NEW_TERM_COST * a.len());
    let parts =
        control.map(blocks::shares(floors.len(), b.len(), work, control), work, |share, control| {
            let mut sums = sums::new(domain, Operands::product(a, b), Some(&Room::default()), control)?;
            let monomials = blocks::multiply([&left, &right], &floors, share, &mut *sums, control)?;
            Ok(Sparse { monomials, coefficients: sums.results() })
        })?;
    concatenate(parts, layout, control)
}

/// The rough nanoseconds that [`mul`] spends on the products of terms.
pub fn cost<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<usize> {
    let each =
        price::cost(domain, price::sampled_bits(&a.coefficients), price::sampled_bits(&b.coefficients));
    let work = blocks::work(a.len(), b.len(), each);
    Ok(arrays::Plan::for_product(domain, a, b, work, control)?.map_or(work, |plan| plan.cost()))
}

/// Fails if the product plainly has too many terms, of `bytes` each.
///
/// Among `s` random products of terms, at least `s²/2t` pairs are expected to meet if there are `t` monomials.
fn refuse_if_hopeless([a, b]: [&Monomials; 2], bytes: usize, control: &Control) -> Result<()> {
    let products = a.len() as u128 * b.len() as u128;
    limits::check("the number of products of terms", products, limits::TERM_PRODUCTS.into())?;
    if price::check_size(products, bytes).is_ok() {
        return Ok(());
    }
    let sample = blocks::sample([a, b], 1 << 18, control)?;
    let (mut meetings, mut run) = (0, 0);
    for (x, y) in sample.iter().zip(sample.iter().skip(1)) {
        control.tick(5)?;
        run = if x == y { run + 1 } else { 0 };
        meetings += run;
    }
    price::check_size((sample.len() as u128).pow(2) / (2 * meetings + 8), bytes)
}

fn concatenate<E: Coefficient>(
    parts: Vec<Sparse<E>>,
    layout: Layout,
    control: &Control,
) -> Result<Sparse<E>> {
    let terms: usize = parts.iter().map(Sparse::len).sum();
    price::check_size(terms as u128, 0)?;
    let mut parts = parts.into_iter();
    let mut whole = parts.next().map_or_else(|| Sparse::with_capacity(layout, 0, control), Ok)?;
    whole.reserve(terms - whole.len(), control)?;
    for Sparse { monomials, coefficients } in parts {
        let mut coefficients = coefficients.into_iter();
        for words in monomials.words.chunks(layout.words() << 14) {
            control.tick(8 * words.len())?;
            whole.monomials.words.extend_from_slice(words);
            whole.coefficients.extend(coefficients.by_ref().take(1 << 14));
        }
    }
    Ok(whole)
}
