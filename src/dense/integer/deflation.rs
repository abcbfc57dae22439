//! Polynomials in `t^k`.
//!
//! By Capelli's theorem, for an irreducible `g` with a root `α`, `g(t^k)` is reducible exactly if `α` is an `ℓ`-th power
//! in `QQ(α)` for a prime `ℓ` that divides `k`, or if 4 divides `k` and `α` is −4 times a fourth power. Norms and
//! residues refute most of these cases at once, and only the others are factored, at `ℓ` or 4 times the degree of `g`.

use super::arithmetic::{height, make_primitive};
use super::recombine::factor_unstructured;
use super::{cyclotomic, local};
use crate::control::Control;
use crate::dense;
use crate::domain::primes::{is_prime, prime_divisors};
use crate::domain::{Domain, Int, Zp, integer};
use crate::error::Result;
use crate::thresholds::{POWER_RESIDUE_DEGREE, POWER_RESIDUE_TESTS};

/// `g(t^k)`.
fn inflate(g: &[Int], k: usize, control: &Control) -> Result<Vec<Int>> {
    let mut f = control.vec(Int::ZERO, (g.len() - 1) * k + 1)?;
    f.iter_mut().step_by(k).zip(g).for_each(|(f, g)| f.clone_from(g));
    Ok(f)
}

/// The greatest `k` for which `f` is a polynomial in `t^k`.
pub(super) fn stride(f: &[Int], control: &Control) -> Result<usize> {
    let mut k = 0;
    for (i, c) in f.iter().enumerate() {
        control.tick(2)?;
        k = if c.is_zero() { k } else { integer::word_gcd(i as u64, k as u64) as usize };
        if k == 1 {
            break;
        }
    }
    Ok(k)
}

/// The irreducible factors of all `g(t^k)`, for irreducible `g` with `g(0) ≠ 0`.
pub(super) fn inflated_factors(
    deflated: Vec<Vec<Int>>,
    k: usize,
    control: &Control,
) -> Result<Vec<Vec<Int>>> {
    let mut pending: Vec<_> = deflated.into_iter().map(|g| (g, k)).collect();
    let mut factors = Vec::new();
    while let Some((g, k)) = pending.pop() {
        match split(&g, k, control)? {
            Some((pieces, used)) => pending.extend(pieces.into_iter().map(|piece| (piece, k / used))),
            None => control.push(&mut factors, inflate(&g, k, control)?)?,
        }
    }
    Ok(factors)
}

/// The irreducible factors of `g(t^d)`, and `d`.
type Pieces = (Vec<Vec<Int>>, usize);

/// The pieces for some divisor `d > 1` of `k`, unless `g(t^k)` is irreducible, as `g` is.
fn split(g: &[Int], k: usize, control: &Control) -> Result<Option<Pieces>> {
    if k == 1 {
        return Ok(None);
    }
    let primes = prime_divisors(k);
    if let Some(pieces) = split_cyclotomic(g, k, &primes, control)? {
        return Ok(Some(pieces).filter(|&(_, d)| d > 1));
    }
    for d in primes.into_iter().chain(k.is_multiple_of(4).then_some(4)) {
        if norm_allows(g, d, control)? && residues_allow(g, d, control)? {
            let pieces = factor_unstructured(&inflate(g, d, control)?, control)?;
            if pieces.len() > 1 {
                return Ok(Some((pieces, d)));
            }
        }
    }
    Ok(None)
}

/// The pieces by formula, if `g` is cyclotomic or a difference or sum of two powers; `d` is 1 if there is no split.
fn split_cyclotomic(g: &[Int], k: usize, primes: &[usize], control: &Control) -> Result<Option<Pieces>> {
    let (mut low, mut high, mut d, m) = (Int::ONE, Int::ONE, k, order(g, control)?);
    if let Some(m) = m {
        if primes.iter().all(|prime| m.is_multiple_of(*prime)) {
            return Ok(Some((Vec::new(), 1)));
        }
    } else if let [constant, leading] = g {
        (low, high, d) = (integer::abs(constant), leading.clone(), 1);
        // A sum of two squares does not split.
        for &prime in primes.iter().filter(|&&prime| prime > 2 || integer::is_negative(constant)) {
            while (k / d).is_multiple_of(prime) {
                control.tick(20 * integer::product_cost(height(g), height(g)))?;
                let Some(roots) = integer::exact_root(&low, prime).zip(integer::exact_root(&high, prime))
                else {
                    break;
                };
                ((low, high), d) = (roots, d * prime);
            }
        }
        if d == 1 {
            return Ok(None);
        }
    } else {
        return Ok(None);
    }
    // The roots of `Φ_m(t^d)` have the orders `m·e`, for the divisors `e` of `d` with `d/e` coprime to `m`.
    let m = m.unwrap_or(if integer::is_negative(&g[0]) { 1 } else { 2 });
    let mut pieces = Vec::new();
    control.tick(4 * d)?;
    for e in (1..=d).filter(|&e| d.is_multiple_of(e) && integer::word_gcd((d / e) as u64, m as u64) == 1) {
        let mut piece = cyclotomic::polynomial(m * e, control)?;
        for base in [&high, &low] {
            let mut power = Int::ONE;
            for c in piece.iter_mut().filter(|_| !base.is_one()) {
                control.tick(2 * integer::product_cost(integer::bits(c), integer::bits(&power)))?;
                *c *= &power;
                power *= base;
            }
            piece.reverse();
        }
        make_primitive(&mut piece, control)?;
        pieces.push(piece);
    }
    Ok(Some((pieces, d)))
}

/// The `m` for which `g` is `Φ_m`, if there is one.
fn order(g: &[Int], control: &Control) -> Result<Option<usize>> {
    if cyclotomic::is_reciprocal(g) {
        for m in g.len() - 1..6 * (g.len() - 1) + 1 {
            control.tick(50 + m.isqrt())?;
            if cyclotomic::totient(m) == g.len() - 1 && cyclotomic::polynomial(m, control)? == g {
                return Ok(Some(m));
            }
        }
    }
    Ok(None)
}

/// Whether the norm of a root of `g` is a `d`-th power, or for 4 the norm of −4 times a fourth power.
fn norm_allows(g: &[Int], d: usize, control: &Control) -> Result<bool> {
    let n = g.len() - 1;
    control.tick(20 * integer::product_cost(height(g), height(g)))?;
    let mut norm = match d {
        4 => [&g[0] << (2 * (n % 2)), g[n].clone()],
        _ => [if n % 2 == 1 { -&g[0] } else { g[0].clone() }, g[n].clone()],
    };
    make_primitive(&mut norm, control)?;
    Ok(norm.iter().all(|part| integer::exact_root(part, d).is_some()))
}

/// Whether the roots of `g` are `d`-th powers modulo a few primes that are 1 modulo `d`, as −4 is for 4. A root is one
/// exactly if its norm is, which is the constant of its irreducible factor but for a sign.
fn residues_allow(g: &[Int], d: usize, control: &Control) -> Result<bool> {
    if (g.len() - 1) * d < POWER_RESIDUE_DEGREE {
        return Ok(true);
    }
    let (step, mut tested) = (2 * d as u64, 0);
    let primes = (1024 / step + 1..).map(|i| i * step + 1).filter(|&p| is_prime(p));
    for p in primes.take(4 + 2 * d.ilog2() as usize) {
        let field = Zp::new(p);
        let mut image = local::reduce(&field, g, control)?;
        dense::make_monic(&field, &mut image);
        if image.len() < g.len() || image[0] == 0 || !local::is_squarefree(&field, &image, control)? {
            continue;
        }
        // The prime is 1 modulo `2d`, so −1 is a `d`-th power.
        let factors = dense::factor_squarefree(&field, &image, control)?;
        if factors.iter().any(|factor| field.pow(&factor[0], (p - 1) / d as u64) != 1) {
            return Ok(false);
        }
        tested += factors.len() - 1;
        if tested >= POWER_RESIDUE_TESTS {
            break;
        }
    }
    Ok(true)
}
