//! Splitting a polynomial over a finite field by the degrees of its irreducible factors.
//!
//! Those of degree dividing `i − j` divide `t^(q^i) − t^(q^j)`. One gcd serves a whole block of degrees. At low degree
//! `j` is 0 and a Frobenius matrix steps `i`, in `O(n³)` products; at high degree `j` takes baby steps and `i` giant
//! steps (Kaltofen and Shoup), in `O(√n)` compositions and `n/2` modular products.

use super::arithmetic::{sub_from, trimmed};
use super::divide::quotient;
use super::euclid::gcd;
use super::modulus::{Modulus, Substitution};
use super::quadratic;
use crate::control::Control;
use crate::domain::{FiniteField, integer};
use crate::error::Result;
use crate::limits;
use crate::thresholds::{FROBENIUS_MATRIX_DEGREE, for_cost};

/// Products of irreducible factors of one degree, each with that degree.
type Parts<E> = Vec<(Vec<E>, usize)>;

/// The parts of a monic square-free polynomial, by ascending degree of their factors. The last may
/// gather all those of a degree above `most`, as if they were one.
pub fn distinct_degree<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    most: usize,
    control: &Control,
) -> Result<Parts<F::Elem>> {
    if let [c, b, _] = monic
        && let Some(is_irreducible) = quadratic::is_irreducible(field, c, b)
    {
        return Ok(vec![(monic.to_vec(), 1 + usize::from(is_irreducible))]);
    }
    split_by_degree(field, monic, &frobenius_of_t(field, monic, control)?, Goal::UpTo(most), control)
}

/// Whether a monic polynomial, square-free or not, is irreducible.
pub fn is_irreducible<F: FiniteField>(field: &F, monic: &[F::Elem], control: &Control) -> Result<bool> {
    let parts = split_by_degree(
        field,
        monic,
        &frobenius_of_t(field, monic, control)?,
        Goal::Irreducibility,
        control,
    )?;
    Ok(parts.first().is_some_and(|(_, degree)| degree + 1 == monic.len()))
}

/// The residue of `t^q`; nothing for a degree below 2.
pub(super) fn frobenius_of_t<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Vec<F::Elem>> {
    if monic.len() <= 2 {
        return Ok(Vec::new());
    }
    limits::check("the degree to be factored", monic.len() as u128 - 1, limits::FACTOR_DEGREE as u128)?;
    Modulus::new(field, monic, control)?.pow(&[field.zero(), field.one()], &field.order(), control)
}

/// How far a polynomial is split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Until the factors up to this degree are found.
    UpTo(usize),
    /// Until any factor is found, and then no part is returned.
    Irreducibility,
}

pub(super) fn split_by_degree<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    frobenius: &[F::Elem],
    goal: Goal,
    control: &Control,
) -> Result<Parts<F::Elem>> {
    let (mut parts, mut rest) = (Vec::new(), control.copy(monic)?);
    if rest.len() > 2 {
        let most = if let Goal::UpTo(most) = goal { most } else { usize::MAX };
        let mut walk = Walk::new(field, monic, frobenius, most, control)?;
        while 2 * (walk.done + 1) < rest.len() && walk.done < most {
            let first = walk.done + 1;
            let differences = walk.next_block(&rest, control)?;
            let product = walk.modulus.product(&differences, control)?;
            let found = gcd(field, &rest, trimmed(field, &product), control)?;
            if found.len() > 1 {
                if goal == Goal::Irreducibility {
                    return Ok(parts);
                }
                rest = quotient(field, &rest, &found, control)?;
                refine(field, found, first, &differences, &mut parts, control)?;
            }
        }
    }
    if let Some(degree @ 1..) = rest.len().checked_sub(1) {
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// Splits `found`, whose factors have the degrees of one block, which begins at `first`.
fn refine<F: FiniteField>(
    field: &F,
    mut found: Vec<F::Elem>,
    first: usize,
    differences: &[Vec<F::Elem>],
    parts: &mut Parts<F::Elem>,
    control: &Control,
) -> Result<()> {
    for (degree, difference) in (first..).zip(differences) {
        let left = found.len() - 1;
        if left < 2 * degree {
            parts.extend((left > 0).then_some((found, left)));
            break;
        }
        let part = gcd(field, &found, trimmed(field, difference), control)?;
        if part.len() > 1 {
            found = quotient(field, &found, &part, control)?;
            parts.push((part, degree));
        }
    }
    Ok(())
}

/// The residues `t^(q^i)`, modulo a multiple of what is left to split.
struct Walk<'a, F: FiniteField> {
    modulus: Modulus<'a, F>,
    /// The degrees up to this one have been handed out.
    done: usize,
    /// `t^(q^done)`.
    current: Vec<F::Elem>,
    /// `t^(q^j)` for `j` from 0 to the stride of a step.
    babies: Vec<Vec<F::Elem>>,
    /// The substitution of the last baby, built when it is first needed.
    step: Option<Substitution<F::Elem>>,
}

impl<'a, F: FiniteField> Walk<'a, F> {
    /// For the degrees up to `most`.
    fn new(
        field: &'a F,
        monic: &[F::Elem],
        frobenius: &[F::Elem],
        most: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut modulus = Modulus::new(field, monic, control)?;
        let (n, order) = (modulus.degree(), field.order());
        let t = modulus.residue(&[field.zero(), field.one()], control)?;
        let mut babies = vec![control.copy(&t)?, control.copy(frobenius)?];
        if most >= 4 && n > for_cost(FROBENIUS_MATRIX_DEGREE.get(), field.cost()) {
            let stride = (n / 2).min(most).isqrt();
            let composes = integer::bits(&order).pow(2) > stride;
            let step =
                composes.then(|| Substitution::new(&mut modulus, frobenius, stride, control)).transpose()?;
            for j in 1..stride {
                babies.push(match &step {
                    Some(step) => step.apply(&modulus, &babies[j], control)?,
                    None => modulus.pow(&babies[j], &order, control)?,
                });
            }
        }
        Ok(Self { modulus, done: 0, current: t, babies, step: None })
    }

    /// For each of the next few degrees, a residue that the factors of that degree divide, and no higher ones.
    fn next_block(&mut self, rest: &[F::Elem], control: &Control) -> Result<Vec<Vec<F::Elem>>> {
        let (field, stride) = (self.modulus.field, self.babies.len() - 1);
        let degree = rest.len() - 1;
        let left = degree / 2 - self.done;
        if 4 * degree <= 3 * self.modulus.degree() && (self.step.is_none() || left > 4 * stride) {
            self.modulus = Modulus::new(field, rest, control)?;
            for residue in self.babies.iter_mut().chain([&mut self.current]) {
                *residue = self.modulus.residue(residue, control)?;
            }
            self.step = None;
        }
        // Blocks grow, as factors of high degree are rare. The first needs no substitution.
        let wanted = if self.done == 0 { 1 } else { (self.done + 1).min(2 * degree.isqrt()) };
        let mut differences = Vec::new();
        while differences.len() < wanted.min(left) {
            self.current = if self.done == 0 {
                control.copy(&self.babies[stride])?
            } else {
                let step = match self.step.take() {
                    Some(step) => step,
                    None => Substitution::new(
                        &mut self.modulus,
                        &self.babies[stride],
                        2 * left / stride + 1,
                        control,
                    )?,
                };
                self.step.insert(step).apply(&self.modulus, &self.current, control)?
            };
            self.done += stride;
            for baby in self.babies[..stride].iter().rev() {
                let mut difference = control.copy(&self.current)?;
                sub_from(field, &mut difference, baby, control)?;
                differences.push(difference);
            }
        }
        Ok(differences)
    }
}
