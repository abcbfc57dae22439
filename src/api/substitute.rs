//! Substitution of polynomials or fractions for variables, all at once.
//!
//! The terms are split by the exponent of one variable after another, and the tree that results is folded from its
//! leaves. Neighbours are joined in pairs, not by Horner's rule, so a term takes part in a logarithmic number of
//! products at each level.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::Context;
use super::arithmetic::signed_power;
use crate::control::{Control, Stage};
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::parameters;
use crate::ring::{Poly, Ring, Stored, common_ring, with_domain};
use crate::sparse::{self, Sparse};

/// The nodes of one level of the tree: the index of the parent, and the exponent, which descends among siblings.
type Level = Vec<(usize, u32)>;

impl Context {
    /// Puts each value in place of its variable, all at once. A variable with a negative exponent needs a unit.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("ZZ", &["x", "y"])?;
    /// let f = context.parse(&ring, "x^2 - y")?;
    /// let values = [(0, context.parse(&ring, "y + 1")?), (1, context.parse(&ring, "x")?)];
    /// assert_eq!(context.substitute(&f, &values)?.to_string(), "-x + y^2 + 2*y + 1");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn substitute(&mut self, f: &Poly, values: &[(usize, Poly)]) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| {
            let ring = common_ring([f].into_iter().chain(values.iter().map(|(_, value)| value)))?;
            check_variables(ring, values)?;
            substitute(f, values, control)
        })
    }
}

/// What may stand in place of a variable.
pub(super) trait Algebra: Sized {
    fn from_poly(f: Poly, control: &Control) -> Result<Self>;
    fn add(&self, other: &Self, control: &Control) -> Result<Self>;
    fn mul(&self, other: &Self, control: &Control) -> Result<Self>;
    fn pow(&self, exponent: i64, control: &Control) -> Result<Self>;
}

impl Algebra for Poly {
    fn from_poly(f: Poly, _: &Control) -> Result<Self> {
        Ok(f)
    }

    fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        parameters::add(self, other, control)
    }

    fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        parameters::mul(self, other, control)
    }

    fn pow(&self, exponent: i64, control: &Control) -> Result<Self> {
        signed_power(self, exponent, control)
    }
}

/// Fails unless the values are for distinct variables of `ring`.
pub(super) fn check_variables<A>(ring: &Ring, values: &[(usize, A)]) -> Result<()> {
    let mut taken = vec![false; ring.nvars()];
    for &(variable, _) in values {
        ring.check_variable(variable)?;
        if std::mem::replace(&mut taken[variable], true) {
            return Err(Error::invalid(format!("{} is given two values", ring.names()[variable])));
        }
    }
    Ok(())
}

pub(super) fn substitute<A: Algebra>(f: &Poly, values: &[(usize, A)], control: &Control) -> Result<A> {
    if f.is_zero() {
        return A::from_poly(f.clone(), control);
    }
    let (levels, mut nodes) = with_domain!(f.ring(), |domain| split(domain, f, values, control)?);
    for (level, (_, value)) in levels.iter().zip(values).rev() {
        nodes = fold(level, nodes, value, control)?;
    }
    nodes[0].mul(&unit_image(f, values, control)?, control)
}

/// The levels of the tree, and its leaves, in which none of the variables is left.
fn split<D: Stored, A: Algebra>(
    domain: &D,
    f: &Poly,
    values: &[(usize, A)],
    control: &Control,
) -> Result<(Vec<Level>, Vec<A>)> {
    let (mut levels, mut nodes) = (Vec::new(), vec![f.terms(domain).try_clone(control)?]);
    for &(variable, _) in values {
        let (mut level, mut children) = (Vec::new(), Vec::new());
        for (parent, node) in nodes.into_iter().enumerate() {
            for (exponent, child) in sparse::coefficients_in(&node, variable, control)? {
                control.tick(100)?;
                control.push(&mut level, (parent, exponent))?;
                control.push(&mut children, child)?;
            }
        }
        levels.push(level);
        nodes = children;
    }
    let mut leaves = control.with_capacity(nodes.len())?;
    for node in nodes {
        control.tick(100)?;
        leaves.push(A::from_poly(Poly::new(f.ring(), domain, node, control)?, control)?);
    }
    Ok((levels, leaves))
}

/// For each parent, the sum of its children times `value` to their exponents.
fn fold<A: Algebra>(level: &Level, children: Vec<A>, value: &A, control: &Control) -> Result<Vec<A>> {
    let mut powers = HashMap::new();
    let mut times_power = |f: A, exponent: u32| {
        control.tick(300)?;
        let power = match powers.entry(exponent) {
            _ if exponent == 0 => return Ok(f),
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(value.pow(exponent.into(), control)?),
        };
        f.mul(power, control)
    };
    let (mut children, mut parents) = (children.into_iter(), Vec::new());
    // Partial sums, each with its least exponent and its number of children, which halves along the stack.
    let mut stack: Vec<(A, u32, usize)> = Vec::new();
    for siblings in level.chunk_by(|a, b| a.0 == b.0) {
        for (index, (&(_, exponent), mut sum)) in siblings.iter().zip(&mut children).enumerate() {
            let (mut count, last) = (1, index + 1 == siblings.len());
            while let Some((higher, its_exponent, its_count)) = stack.pop_if(|top| last || top.2 == count) {
                sum = times_power(higher, its_exponent - exponent)?.add(&sum, control)?;
                count += its_count;
            }
            match last {
                true => control.push(&mut parents, times_power(sum, exponent)?)?,
                false => stack.push((sum, exponent, count)),
            }
        }
    }
    Ok(parents)
}

/// The image of what `f` has beside its terms: the denominator, the divisor and the shifts.
fn unit_image<A: Algebra>(f: &Poly, values: &[(usize, A)], control: &Control) -> Result<A> {
    let (ring, mut shifts, mut powers) = (f.ring(), f.shifts().to_vec(), Vec::new());
    for (variable, value) in values {
        if let Some(shift) = shifts.get_mut(*variable).map(std::mem::take).filter(|&shift| shift != 0) {
            powers.push(value.pow(shift, control)?);
        }
    }
    let kept = with_domain!(ring, |domain| {
        let one = Sparse::constant(domain, ring.arity(), domain.one());
        Poly::from_parts(ring, domain, one, f.denominator().clone(), &shifts, control)?
    });
    let kept = kept.with_divisor(f.divisor().cloned(), control)?;
    powers.iter().try_fold(A::from_poly(kept, control)?, |product, power| product.mul(power, control))
}
