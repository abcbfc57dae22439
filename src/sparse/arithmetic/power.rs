//! Powers, priced before they start.

use super::{blocks, multiply};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, Kind, Zp, price};
use crate::error::Result;
use crate::sparse::monomials::bounds::{Exponents, greatest};
use crate::sparse::{Layout, Monomials, Poly, Sparse, mul};
use crate::thresholds::NEW_TERM_COST;

/// `a^k`, where `0^0` is 1.
///
/// In characteristic `p` it goes by the digits of `k` in base `p`, since a `p`-th power is taken term by term.
pub fn pow<D: Domain>(domain: &D, a: &Poly<D>, k: u64, control: &Control) -> Result<Poly<D>> {
    if k == 0 {
        return Ok(Sparse::constant(domain, a.nvars(), domain.one()));
    }
    if k == 1 || a.is_empty() {
        return a.try_clone(control);
    }
    if a.len() == 1 {
        return termwise(domain, a, k, control);
    }
    Layout::checked(a.nvars(), k.saturating_mul(greatest(&a.monomials.bounds(control)?.1).into()))?;
    let base = match Kind::of(domain) {
        Kind::WordPrime(characteristic) | Kind::Finite { characteristic, .. } if characteristic <= k => {
            characteristic
        }
        _ => u64::MAX,
    };
    let places = std::iter::successors(Some(1u64), |place| place.checked_mul(base).filter(|&next| next <= k));
    let digits: Vec<_> =
        places.map(|place| (place, k / place % base)).filter(|&(_, digit)| digit > 0).collect();
    refuse_if_hopeless(a, &digits, control)?;
    let mut product: Option<Poly<D>> = None;
    for (place, digit) in digits {
        let mut power = separable_power(domain, a, digit, control)?;
        if place > 1 {
            power = termwise(domain, &power, place, control)?;
        }
        product =
            Some(if let Some(product) = product { mul(domain, &product, &power, control)? } else { power });
    }
    product.map_or_else(|| a.try_clone(control), Ok)
}

/// The sum of the `k`-th powers of the terms.
fn termwise<D: Domain>(domain: &D, a: &Poly<D>, k: u64, control: &Control) -> Result<Poly<D>> {
    let layout =
        Layout::checked(a.nvars(), k.saturating_mul(greatest(&a.monomials.bounds(control)?.1).into()))?;
    let mut power = Sparse {
        monomials: a.monomials.repack(layout, control)?,
        coefficients: control.with_capacity(a.len())?,
    };
    for (monomial, c) in power.monomials.words.chunks_mut(layout.words()).zip(&a.coefficients) {
        monomial.iter_mut().for_each(|word| *word *= k);
        power.coefficients.push(price::power(domain, c, k, control)?);
    }
    Ok(power)
}

/// Fails if the power with these digits, each beside its place, is plainly too large.
///
/// Short of cancellation, a `k`-th power of a support of dimension `r` has at least `C(k + r, r)` terms, and at least
/// `k` times as many as the base. The sum of the squares of its coefficients is at least the `k`-th power of the
/// base's, and a typical coefficient is taken to have half as many bits as the root of that, or all of them if the
/// base's coefficients are short.
fn refuse_if_hopeless<E: Coefficient>(a: &Sparse<E>, digits: &[(u64, u64)], control: &Control) -> Result<()> {
    let k = digits.iter().map(|&(_, digit)| digit).sum::<u64>() as f64;
    let bits = k * price::max_bits(&a.coefficients, control)? as f64;
    if k * (a.len() as f64).log2() < 20.0 && bits < 1e4 {
        return Ok(());
    }
    let rank = dimension(&a.monomials, control)?;
    let (mut most, mut all) = (1.0, 1.0);
    for &(_, digit) in digits {
        let simplex: f64 = (1..=rank).map(|i| (digit as f64 + i as f64) / i as f64).product();
        most = simplex.max(digit as f64 * (a.len() - 1) as f64).max(most);
        all *= simplex;
    }
    let largest = a.coefficients.iter().take(1 << 16).filter_map(E::as_integer);
    let growth = largest.map(price::magnitude).fold((a.len() as f64).log2() / 2.0, f64::max);
    let bits = if E::GROWS { k * growth } else { 0.0 };
    price::check_bits(bits as u128)?;
    let typical = bits.min(k * (a.len() as f64).log2() / 2.0).max(bits / 2.0);
    let bytes = size_of::<E>() + 8 * a.layout().words() + typical as usize / 8;
    // The digits multiply their terms if the support is a simplex, and may do less otherwise.
    price::check_size(if a.len() == rank + 1 { all.max(most) } else { most } as u128, bytes)
}

/// A lower bound for the dimension of a support: the rank, modulo a prime, of some of its differences.
fn dimension(monomials: &Monomials, control: &Control) -> Result<usize> {
    use crate::domain::Field;
    const MOST: usize = 64;
    let (field, first) = (Zp::new((1 << 32) - 5), monomials.layout.unpacked(monomials.get(0)));
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for monomial in monomials.iter().step_by(monomials.len() / 1024 + 1) {
        control.tick(first.len() * (2 + basis.len()))?;
        let exponents: Exponents = monomials.layout.unpacked(monomial);
        let mut row: Vec<_> =
            exponents.iter().zip(&first).map(|(&x, &y)| field.sub(&x.into(), &y.into())).collect();
        for (pivot, known) in &basis {
            let multiple = field.neg(&row[*pivot]);
            field.add_scaled(&mut row, &multiple, known);
        }
        if let Some(pivot) = row.iter().position(|&entry| entry != 0) {
            let inverse = field.inv(&row[pivot]);
            field.scale(&mut row, &inverse);
            basis.push((pivot, row));
        }
        if basis.len() == MOST.min(first.len()) {
            break;
        }
    }
    Ok(basis.len())
}

/// `a^k`, for a positive `k` below the characteristic, if there is one. Each doubling of the exponent is a square or
/// a run of products by `a`, whichever costs less: the latter where powers stay sparse.
fn separable_power<D: Domain>(domain: &D, a: &Poly<D>, k: u64, control: &Control) -> Result<Poly<D>> {
    if a.len() == 2 && k > 2 {
        return binomial(domain, a, k, control);
    }
    let (mut power, mut shorter) = (a.try_clone(control)?, 1);
    let a_bits = price::sampled_bits(&a.coefficients);
    for bit in (0..k.ilog2()).rev() {
        let (reached, terms) = (k >> (bit + 1), power.len());
        let each = price::cost(domain, price::sampled_bits(&power.coefficients), a_bits);
        let step = blocks::work(terms, a.len(), each).saturating_add(terms * NEW_TERM_COST);
        let run = step.saturating_mul(reached as usize).saturating_mul((terms / shorter / 3).max(1));
        let mut steps = reached + (k >> bit & 1);
        if multiply::cost(domain, &power, &power, control)? <= run {
            (power, steps) = (mul(domain, &power, &power, control)?, steps - reached);
        }
        for _ in 0..steps {
            power = mul(domain, &power, a, control)?;
        }
        shorter = terms;
    }
    Ok(power)
}

/// The binomial theorem: each coefficient is the one before times a short fraction.
fn binomial<D: Domain>(domain: &D, a: &Poly<D>, k: u64, control: &Control) -> Result<Poly<D>> {
    let layout = Layout::checked(a.nvars(), k * u64::from(greatest(&a.monomials.bounds(control)?.1)))?;
    let (ends, mut power) =
        (a.monomials.in_layout(layout, control)?, Sparse::with_capacity(layout, k as usize + 1, control)?);
    power.coefficients.push(price::power(domain, &a.coefficients[0], k, control)?);
    for i in 0..=k {
        power.monomials.words.extend(ends.get(0).iter().zip(ends.get(1)).map(|(x, y)| x * (k - i) + y * i));
        if i < k {
            let above = price::product(domain, &a.coefficients[1], &domain.small((k - i) as i64), control)?;
            let below = price::product(domain, &a.coefficients[0], &domain.small(i as i64 + 1), control)?;
            let multiple = price::product(domain, &power.coefficients[i as usize], &above, control)?;
            control.tick(100 * domain.cost())?;
            let next = price::quotient(domain, &multiple, &below, control)?;
            power
                .coefficients
                .push(next.ok_or_else(|| price::internal("a binomial coefficient is no integer"))?);
        }
    }
    Ok(power)
}
