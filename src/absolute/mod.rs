//! The factors of an irreducible polynomial `f` over the algebraic closure of its field `K`.
//!
//! They are the `s` conjugates of one polynomial, whose coefficients generate a field `L` of degree `s` over `K`. So
//! the Newton polytope of `f` is `s` times another, which proves `s = 1` for most sparse inputs. Images prove it for most
//! of the others. Otherwise `L` is found first, and `f` is factored over it. `docs/absolute.md` has the proofs.

mod finite;
mod guess;
mod rational;

use crate::control::Control;
use crate::domain::integer::word_gcd;
use crate::engine::{self, FactorMethod};
use crate::error::{Error, ErrorKind, Result};
use crate::ring::{AnyDomain, Poly, Ring, Scalars, Stored, arithmetic, embed, with_domain};
use crate::sparse::{self, Edge, Layout, Sparse};
use crate::{sort, thresholds};

/// One of the conjugates.
struct Split {
    /// An irreducible polynomial over `K` in one variable, whose root generates `L`.
    modulus: Poly,
    factor: Poly,
}

pub fn check_ring(ring: &Ring) -> Result<()> {
    match ring.has_parameters() {
        true => Err(Error::new(
            ErrorKind::Unsupported,
            format!("there are no absolute factors over {}, which has parameters", ring.domain()),
        )),
        false => Ok(()),
    }
}

/// Whether a base of a factorization stays irreducible.
pub fn is_irreducible(f: &Poly, control: &Control) -> Result<bool> {
    match bound(f, control)? {
        1 => Ok(true),
        _ if line(f, control)?.is_some() => Ok(false),
        bound => Ok(split(&over_field(f, control)?, bound, control)?.is_none()),
    }
}

/// A monic absolute factor of a base of a factorization, in a ring over `L`, unless that base is one itself.
pub fn factor(f: &Poly, control: &Control) -> Result<Option<Poly>> {
    let bound = bound(f, control)?;
    let found = if bound > 1 { split(&over_field(f, control)?, bound, control)? } else { None };
    let Some(Split { factor, .. }) = found else { return Ok(None) };
    let ring = Ring::from_scalars(
        factor.ring().scalars().clone(),
        f.ring().names().to_vec(),
        f.ring().is_laurent(),
    )?;
    embed::poly(&factor, &ring, control).map(Some)
}

/// `f` in a ring that is over a field and has no negative exponents.
fn over_field(f: &Poly, control: &Control) -> Result<Poly> {
    let is_integral = matches!(f.ring().coefficients(), AnyDomain::Integers);
    let scalars = if is_integral { Scalars::rationals() } else { f.ring().scalars().clone() };
    embed::poly(f, &Ring::from_scalars(scalars, f.ring().names().to_vec(), false)?, control)
}

/// A multiple of `s`. It depends on random choices, so it may only spare attempts that would fail.
fn bound(f: &Poly, control: &Control) -> Result<u64> {
    let (monomials, (_, degrees)) = (f.monomials(), f.monomials().bounds(control)?);
    let ends = [0, f.size() - 1].into_iter().flat_map(|term| monomials.exponents(term));
    let mut bound = degrees.iter().copied().chain(ends).map(u64::from).fold(0, word_gcd);
    if bound > 1 && degrees.iter().all(|&degree| degree == 0 || degree > thresholds::EDGES_FIRST_DEGREE) {
        bound = edges(f, control)?.iter().fold(bound, |bound, edge| word_gcd(bound, edge.length().into()));
    }
    if bound == 1 || degrees.iter().filter(|&&degree| degree > 0).count() == 1 {
        return Ok(bound);
    }
    with_domain!(f.ring(), |domain| engine::conjugates(domain, f.terms(domain), bound, control))
}

/// None if `s` is 1. `bound` is a multiple of `s`.
fn split(f: &Poly, bound: u64, control: &Control) -> Result<Option<Split>> {
    if bound == 1 {
        return Ok(None);
    }
    if let Some(edge) = line(f, control)? {
        return binomial(f, &edge, control);
    }
    match f.ring().scalars().characteristic().is_zero() {
        true => rational::split(f, bound, control),
        false => finite::split(f, bound, control),
    }
}

/// The edge that has all the terms of `f`, if they lie on a line.
fn line(f: &Poly, control: &Control) -> Result<Option<Edge>> {
    Ok(Some(Edge::new(f.monomials(), 0, true, control)?).filter(|edge| edge.terms.len() == f.size()))
}

/// Terms on a line are a polynomial in a quotient of two monomials, and a root of it gives a factor.
fn binomial(f: &Poly, edge: &Edge, control: &Control) -> Result<Option<Split>> {
    if edge.length() == 1 {
        return Ok(None);
    }
    let modulus = along(f, edge, control)?;
    let ring = extension(&modulus, control)?;
    let [first, last] = [0, f.size() - 1].map(|term| {
        let exponents =
            f.monomials().exponents(term).into_iter().map(|exponent| i64::from(exponent / edge.length()));
        Poly::monomial(&ring, &exponents.collect::<Vec<_>>(), control)
    });
    let root = Poly::generator(&ring, ring.generators().len() - 1, control)?;
    Ok(Some(Split {
        factor: arithmetic::sub(&first?, &arithmetic::mul(&root, &last?, control)?, control)?,
        modulus,
    }))
}

/// Some edges of the Newton polytope, shortest first.
fn edges(f: &Poly, control: &Control) -> Result<Vec<Edge>> {
    let (_, degrees) = f.monomials().bounds(control)?;
    let starts = (0..degrees.len())
        .filter(|&first| degrees[first] > 0)
        .flat_map(|first| [(first, true), (first, false)]);
    let edges = starts
        .take(thresholds::EDGES)
        .map(|(first, greatest)| Edge::new(f.monomials(), first, greatest, control));
    let mut edges = edges.collect::<Result<Vec<_>>>()?;
    sort::by_key(&mut edges, Edge::length);
    Ok(edges)
}

/// The terms on an edge, as a polynomial in the first variable.
fn along(f: &Poly, edge: &Edge, control: &Control) -> Result<Poly> {
    let (ring, nvars) = (f.ring(), f.ring().nvars());
    let mut exponents = control.vec(0, nvars * edge.terms.len())?;
    exponents.chunks_mut(nvars).zip(&edge.terms).for_each(|(row, &(_, steps))| row[0] = steps);
    with_domain!(ring, |domain| {
        let coefficients = f.terms(domain).pick(edge.terms.iter().map(|&(term, _)| term), control)?;
        let terms = Sparse::from_exponents(domain, nvars, &exponents, coefficients, control)?;
        Poly::new(ring, domain, terms, control)
    })
}

/// The irreducible factors that divide `f` just once.
///
/// If `f` is a face of a polynomial, or comes from it by giving values to variables, each absolute factor of one of these
/// comes from just one of that polynomial's conjugates. So its field contains `L`.
fn simple_factors(f: &Poly, control: &Control) -> Result<Vec<Poly>> {
    with_domain!(f.ring(), |domain| {
        let factors = engine::factor(domain, f.terms(domain), FactorMethod::Auto, control)?.factors;
        let simple = factors.into_iter().filter(|factor| factor.multiplicity == 1);
        simple.map(|factor| Poly::new(f.ring(), domain, factor.base, control)).collect()
    })
}

/// The total degree of the leading term. It adds up in a product.
fn degree(f: &Poly) -> usize {
    f.monomials().exponents(0).into_iter().map(|exponent| exponent as usize).sum()
}

/// The ring of `modulus` with a root of it, under the first name of a, b, c, …, z, a1, … that is free.
fn extension(modulus: &Poly, control: &Control) -> Result<Ring> {
    let ring = modulus.ring();
    let names = (0..).flat_map(|round| {
        ('a'..='z').map(move |letter| if round == 0 { letter.into() } else { format!("{letter}{round}") })
    });
    let is_free =
        |name: &String| ring.lookup().longest(name.as_bytes()).is_none_or(|(_, len)| len < name.len());
    let name = names.into_iter().find(is_free).expect("a ring has finitely many names");
    ring.scalars().check_step(degree(modulus))?;
    Ring::from_scalars(ring.scalars().adjoin(&name, modulus, control)?, ring.names().to_vec(), false)
}

/// The first factor of the least degree that `f` has over the field of `modulus`.
fn least_factor(f: &Poly, modulus: Poly, control: &Control) -> Result<Split> {
    let ring = extension(&modulus, control)?;
    let image = embed::poly(f, &ring, control)?;
    let factors: Result<Vec<Poly>> = with_domain!(ring, |domain| {
        let factors = engine::split(domain, image.terms(domain), control)?.factors;
        factors.into_iter().map(|factor| Poly::new(&ring, domain, factor.base, control)).collect()
    });
    Ok(Split { modulus, factor: factors?.into_iter().min_by_key(degree).expect("the input is not constant") })
}

/// The polynomial in the first variable with these coefficients, constant first.
fn univariate<D: Stored>(
    ring: &Ring,
    domain: &D,
    coefficients: Vec<D::Elem>,
    control: &Control,
) -> Result<Poly> {
    let layout = Layout::new(ring.nvars(), coefficients.len() as u32);
    Poly::new(ring, domain, sparse::from_dense(domain, coefficients, layout, 0, control)?, control)
}
