//! Substitution of polynomials for variables, all at once.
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
use crate::ring::{Poly, Stored, arithmetic, common_ring, with_domain};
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
            let mut taken = vec![false; ring.nvars()];
            for &(variable, _) in values {
                ring.check_variable(variable)?;
                if std::mem::replace(&mut taken[variable], true) {
                    return Err(Error::invalid(format!("{} is given two values", ring.names()[variable])));
                }
            }
            if f.is_zero() {
                return Ok(f.clone());
            }
            let (levels, mut nodes) = with_domain!(ring, |domain| split(domain, f, values, control)?);
            for (level, (_, value)) in levels.iter().zip(values).rev() {
                nodes = fold(level, nodes, value, control)?;
            }
            arithmetic::mul(&nodes[0], &unit_image(f, values, control)?, control)
        })
    }
}

/// The levels of the tree, and its leaves, in which none of the variables is left.
fn split<D: Stored>(
    domain: &D,
    f: &Poly,
    values: &[(usize, Poly)],
    control: &Control,
) -> Result<(Vec<Level>, Vec<Poly>)> {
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
        leaves.push(Poly::new(f.ring(), domain, node, control)?);
    }
    Ok((levels, leaves))
}

/// For each parent, the sum of its children times `value` to their exponents.
fn fold(level: &Level, children: Vec<Poly>, value: &Poly, control: &Control) -> Result<Vec<Poly>> {
    let mut powers = HashMap::new();
    let mut times_power = |f: Poly, exponent: u32| {
        control.tick(300)?;
        let power = match powers.entry(exponent) {
            _ if exponent == 0 => return Ok(f),
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(arithmetic::pow(value, exponent.into(), control)?),
        };
        arithmetic::mul(&f, power, control)
    };
    let (mut children, mut parents) = (children.into_iter(), Vec::new());
    // Partial sums, each with its least exponent and its number of children, which halves along the stack.
    let mut stack: Vec<(Poly, u32, usize)> = Vec::new();
    for siblings in level.chunk_by(|a, b| a.0 == b.0) {
        for (index, (&(_, exponent), mut sum)) in siblings.iter().zip(&mut children).enumerate() {
            let (mut count, last) = (1, index + 1 == siblings.len());
            while let Some((higher, its_exponent, its_count)) = stack.pop_if(|top| last || top.2 == count) {
                sum = arithmetic::add(&times_power(higher, its_exponent - exponent)?, &sum, control)?;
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

/// The image of what `f` has beside its terms: the denominator and the shifts.
fn unit_image(f: &Poly, values: &[(usize, Poly)], control: &Control) -> Result<Poly> {
    let (ring, mut shifts, mut powers) = (f.ring(), f.shifts().to_vec(), Vec::new());
    for (variable, value) in values {
        if let Some(shift) = shifts.get_mut(*variable).map(std::mem::take).filter(|&shift| shift != 0) {
            powers.push(signed_power(value, shift, control)?);
        }
    }
    let kept = with_domain!(ring, |domain| {
        let one = Sparse::constant(domain, ring.nvars(), domain.one());
        Poly::from_parts(ring, domain, one, f.denominator().clone(), &shifts, control)?
    });
    powers.iter().try_fold(kept, |product, power| arithmetic::mul(&product, power, control))
}
