//! Splitting a polynomial by gcds, however its coefficients are stored.

use crate::control::Control;
use crate::dense;
use crate::domain::Field;
use crate::error::Result;

/// A ring of polynomials, each of which is a list of words. A list that is passed in may have leading zeros.
pub trait Euclidean {
    type Word: Clone;

    /// Of a polynomial that is not zero and has no leading zeros.
    fn degree_of(&self, a: &[Self::Word]) -> usize;
    fn gcd(&self, a: &[Self::Word], b: &[Self::Word], control: &Control) -> Result<Vec<Self::Word>>;
    fn quotient(&self, a: &[Self::Word], b: &[Self::Word], control: &Control) -> Result<Vec<Self::Word>>;
}

impl<F: Field> Euclidean for F {
    type Word = F::Elem;

    fn degree_of(&self, a: &[F::Elem]) -> usize {
        a.len().saturating_sub(1)
    }

    fn gcd(&self, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
        dense::gcd(self, a, dense::trimmed(self, b), control)
    }

    fn quotient(&self, a: &[F::Elem], b: &[F::Elem], control: &Control) -> Result<Vec<F::Elem>> {
        dense::quotient(self, a, b, control)
    }
}

/// Products of irreducible factors of one degree, each with that degree.
pub type Parts<W> = Vec<(Vec<W>, usize)>;

/// How far a polynomial is split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Until the factors up to this degree are found.
    UpTo(usize),
    /// Until any factor is found, and then no part is returned.
    Irreducibility,
}

impl Goal {
    pub fn most(self) -> usize {
        if let Self::UpTo(most) = self { most } else { usize::MAX }
    }
}

/// For each of a few degrees in a row, a residue that the factors of that degree divide and no higher ones.
pub struct Block<W> {
    pub differences: Vec<Vec<W>>,
    pub product: Vec<W>,
}

/// Splits a monic `f` by the degrees of its factors. `next_block` is told what is left of `f` and the degrees done.
pub fn by_blocks<R: Euclidean>(
    ring: &R,
    f: &[R::Word],
    goal: Goal,
    mut next_block: impl FnMut(&[R::Word], usize) -> Result<Block<R::Word>>,
    control: &Control,
) -> Result<Parts<R::Word>> {
    let (mut parts, mut rest, mut done) = (Vec::new(), control.copy(f)?, 0);
    while 2 * (done + 1) <= ring.degree_of(&rest) && done < goal.most() {
        let Block { differences, product } = next_block(&rest, done)?;
        let mut found = ring.gcd(&rest, &product, control)?;
        if ring.degree_of(&found) > 0 {
            if goal == Goal::Irreducibility {
                return Ok(parts);
            }
            rest = ring.quotient(&rest, &found, control)?;
        }
        for (degree, difference) in (done + 1..).zip(&differences) {
            let left = ring.degree_of(&found);
            if left < 2 * degree || degree == done + differences.len() {
                parts.extend((left > 0).then_some((found, if left < 2 * degree { left } else { degree })));
                break;
            }
            let part = ring.gcd(&found, difference, control)?;
            if ring.degree_of(&part) > 0 {
                found = ring.quotient(&found, &part, control)?;
                parts.push((part, degree));
            }
        }
        done += differences.len();
    }
    if let degree @ 1.. = ring.degree_of(&rest) {
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// The factors of a monic `f`, which all have this degree. `divide` finds a proper factor of a part, and may leave hints
/// for both that factor and its cofactor.
pub fn by_halves<R: Euclidean, H: Clone>(
    ring: &R,
    (f, hints): (Vec<R::Word>, H),
    degree: usize,
    mut divide: impl FnMut(&[R::Word], &mut H) -> Result<Vec<R::Word>>,
    control: &Control,
) -> Result<Vec<Vec<R::Word>>> {
    let mut factors = control.with_capacity(ring.degree_of(&f) / degree)?;
    let mut pending = vec![(f, hints)];
    while let Some((part, mut hints)) = pending.pop() {
        if ring.degree_of(&part) <= degree {
            factors.extend((ring.degree_of(&part) > 0).then_some(part));
            continue;
        }
        let factor = divide(&part, &mut hints)?;
        pending.push((ring.quotient(&part, &factor, control)?, hints.clone()));
        pending.push((factor, hints));
    }
    Ok(factors)
}
