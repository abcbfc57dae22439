//! Factors over `GF(p^k)` of a polynomial over `GF(p)`.
//!
//! An irreducible one of degree `n` splits into `gcd(n, k)` conjugates, so it is enough to find one. A trace down to
//! `GF(p)` of `c·r`, for a constant `c` and a residue `r` over `GF(p)`, is a sum of products of conjugates of each. That
//! is one product of matrices over `GF(p)`.

use super::equal_degree::Trace;
use super::frobenius::{Image, conjugate_generator, conjugation, from_row, iterate};
use crate::control::Control;
use crate::dense::matrix::combine;
use crate::dense::modulus::Modulus;
use crate::dense::substitution::Substitution;
use crate::dense::{evaluate, from_roots, quotient};
use crate::domain::{FiniteField, Int, Wide, WideElement, integer};
use crate::error::Result;
use crate::sort;

type Factors<E> = Vec<Vec<E>>;
type Factoring<B, E> = fn(&B, &[E], &Control) -> Result<Factors<E>>;

/// The factors of a monic square-free polynomial, if it lies over the prime field `base`, where `below` factors it.
pub fn factor<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    monic: &[F::Elem],
    below: Factoring<B, B::Elem>,
    control: &Control,
) -> Result<Option<Factors<F::Elem>>> {
    let mut lowered = control.with_capacity(monic.len())?;
    for c in monic {
        control.tick(20 * field.degree())?;
        let coordinates = field.coordinates(c);
        if !coordinates[1..].iter().all(Int::is_zero) {
            return Ok(None);
        }
        lowered.push(base.integer(&coordinates[0]));
    }
    let mut modulus = control.vec(base.zero(), field.degree() + 1)?;
    base.reduce_each(&mut modulus, &field.minimal_polynomial());
    let count_of = |g: &Vec<_>| integer::word_gcd(g.len() as u64 - 1, field.degree() as u64) as usize;
    let irreducibles = below(base, &lowered, control)?;
    let uses = irreducibles.iter().filter(|g| count_of(g) > 1).map(Vec::len).sum();
    let conjugate = conjugation(field, &conjugate_generator(field), uses, control)?;
    let mut factors = Vec::new();
    for g in &irreducibles {
        let (count, mut factor) = (count_of(g), raised(field, base, g, control)?);
        if *g == modulus {
            factor = vec![field.neg(&field.with_coordinates(&[Int::ZERO, Int::ONE])), field.one()];
        } else if count > 1 {
            factor = match 3 * count <= field.degree() {
                true => in_subfield(field, base, [&modulus, g], count, control)?,
                false => one_conjugate(field, base, [&modulus, g], count, control)?,
            };
        }
        for _ in 1..count {
            let mut next = control.copy(&factor)?;
            for c in &mut next[..factor.len() - 1] {
                *c = conjugate(c, control)?;
            }
            control.push(&mut factors, std::mem::replace(&mut factor, next))?;
        }
        control.push(&mut factors, factor)?;
    }
    sort::by_key(&mut factors, Vec::len);
    Ok(Some(factors))
}

/// A polynomial over the prime field `base`, as one over `field`.
fn raised<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    g: &[B::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let raise = |c| control.tick(50 + 4 * field.degree()).map(|()| from_row(field, base, c));
    g.chunks(1).map(raise).collect()
}

/// As [`one_conjugate`], in the subfield of degree `count`, whose products cost far less.
fn in_subfield<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    moduli: [&[B::Elem]; 2],
    count: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut orbits = Orbits::new(base, moduli[0], count, control)?;
    let conjugates = loop {
        let rows = orbits.random(control)?;
        let conjugates: Vec<_> =
            rows.chunks_exact(field.degree()).map(|row| from_row(field, base, row)).collect();
        if !conjugates[1..].contains(&conjugates[0]) {
            break conjugates;
        }
    };
    let minimal: Vec<Int> = from_roots(field, &conjugates, control)?
        .iter()
        .map(|c| field.coordinates(c).swap_remove(0))
        .collect();
    let (subfield, mut modulus) =
        (Wide::extension(&base.characteristic(), &minimal), vec![base.zero(); count + 1]);
    base.reduce_each(&mut modulus, &minimal);
    let embedded = |c: &WideElement| {
        control.tick(2 * count * field.cost())?;
        let coordinates: Vec<_> = subfield.coordinates(c).iter().map(|c| field.integer(c)).collect();
        Ok(evaluate(field, &coordinates, &conjugates[0]))
    };
    one_conjugate(&subfield, base, [&modulus, moduli[1]], count, control)?.iter().map(embedded).collect()
}

/// One of the `count` factors over the field of the second of `moduli`. The first is that of the field.
fn one_conjugate<F: FiniteField, B: FiniteField>(
    field: &F,
    base: &B,
    moduli: [&[B::Elem]; 2],
    count: usize,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let mut part = raised(field, base, moduli[1], control)?;
    let (k, n) = (field.degree(), part.len() - 1);
    let (mut constants, mut residues) =
        (Orbits::new(base, moduli[0], count, control)?, Orbits::new(base, moduli[1], count, control)?);
    let mut trace = Trace { residue: Vec::new(), is_absolute: true };
    while part.len() - 1 > n / count {
        let mut modulus = Modulus::new(field, &part, control)?;
        let factor = loop {
            if let Some(factor) = trace.divide(&mut modulus, &part, control)? {
                break factor;
            }
            let (constants, residues) = (constants.random(control)?, residues.random(control)?);
            let mut row = control.vec(base.zero(), k)?;
            trace.residue.clear();
            for i in 0..n {
                let scalars: Vec<_> = residues[i..].iter().step_by(n).cloned().collect();
                combine(base, &mut row, &scalars, &constants, k, control)?;
                control.push(&mut trace.residue, from_row(field, base, &row))?;
            }
        };
        part = if 2 * factor.len() <= part.len() + 1 {
            factor
        } else {
            quotient(field, &part, &factor, control)?
        };
    }
    Ok(part)
}

/// The subfield of degree `count` of the field that a modulus over a prime field defines.
struct Orbits<'a, B: FiniteField> {
    modulus: Modulus<'a, B>,
    count: usize,
    frobenius: Substitution<B::Elem>,
    /// The power of the Frobenius map that fixes the subfield.
    fixing: Image<B::Elem>,
}

impl<'a, B: FiniteField> Orbits<'a, B> {
    fn new(base: &'a B, monic: &[B::Elem], count: usize, control: &Control) -> Result<Self> {
        let mut modulus = Modulus::new(base, monic, control)?;
        let mut t = modulus.pow(&[base.zero(), base.one()], &base.order(), control)?;
        let frobenius = Substitution::new(&mut modulus, &t, 4 * count, control)?;
        if count < modulus.degree() {
            for _ in 1..count {
                t = frobenius.apply(&modulus, &t, control)?;
            }
        }
        Ok(Self { modulus, count, frobenius, fixing: Image { t, generator: None } })
    }

    /// The conjugates of a random element of the subfield, row by row.
    fn random(&mut self, control: &Control) -> Result<Vec<B::Elem>> {
        let (base, n) = (self.modulus.field, self.modulus.degree());
        let mut rows = control.with_capacity(self.count * n)?;
        rows.extend((0..n).map(|_| base.random(control)));
        iterate(&mut self.modulus, &self.fixing, n / self.count, &mut rows, false, control)?;
        for _ in 1..self.count {
            let next = self.frobenius.apply(&self.modulus, &rows[rows.len() - n..], control)?;
            rows.extend(next);
        }
        Ok(rows)
    }
}
