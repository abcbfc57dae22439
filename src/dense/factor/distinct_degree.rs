//! Splitting a polynomial over a finite field by the degrees of its irreducible factors.
//!
//! Those of degree dividing `i − j` divide `t^(q^i) − t^(q^j)`. One gcd serves a whole block of degrees. At low degree
//! `j` is 0 and a Frobenius matrix steps `i`, in `O(n³)` products; at high degree `j` takes baby steps and `i` giant
//! steps (Kaltofen and Shoup), in `O(√n)` compositions and `n/2` modular products.

use super::frobenius::Powers;
use super::splitting::{Block, Goal, Parts, by_blocks};
use super::{over_two, quadratic};
use crate::control::Control;
use crate::dense::arithmetic::sub_from;
use crate::dense::binary;
use crate::dense::modulus::Modulus;
use crate::dense::substitution::Substitution;
use crate::domain::{FiniteField, integer};
use crate::error::Result;
use crate::thresholds::{FROBENIUS_MATRIX_DEGREE, for_cost};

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
    by_degree(field, monic, &Powers::new(field, monic, control)?.by_order, Goal::UpTo(most), control)
}

/// Whether a monic polynomial, square-free or not, is irreducible.
pub fn is_irreducible<F: FiniteField>(field: &F, monic: &[F::Elem], control: &Control) -> Result<bool> {
    if over_two::suits(field, monic) {
        let parts =
            over_two::by_degree(&binary::pack(field, monic, control)?, Goal::Irreducibility, control)?;
        return Ok(!parts.is_empty());
    }
    Ok(!by_degree(
        field,
        monic,
        &Powers::new(field, monic, control)?.by_order,
        Goal::Irreducibility,
        control,
    )?
    .is_empty())
}

/// `frobenius` is the residue of `t^q`.
pub(super) fn by_degree<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    frobenius: &[F::Elem],
    goal: Goal,
    control: &Control,
) -> Result<Parts<F::Elem>> {
    let mut walk = None;
    let next_block = |rest: &[F::Elem], done: usize| {
        if done == 0 {
            let mut difference = control.copy(frobenius)?;
            difference[1] = field.sub(&difference[1], &field.one());
            return Ok(Block { product: control.copy(&difference)?, differences: vec![difference] });
        }
        let walk = match &mut walk {
            Some(walk) => walk,
            None => walk.insert(Walk::new(field, rest, frobenius, goal.most(), control)?),
        };
        let differences = walk.differences(rest, done, control)?;
        Ok(Block { product: walk.modulus.product(&differences, control)?, differences })
    };
    by_blocks(field, monic, goal, next_block, control)
}

/// The residues `t^(q^i)`, modulo a multiple of what is left to split.
struct Walk<'a, F: FiniteField> {
    modulus: Modulus<'a, F>,
    /// The degrees that a giant step covers.
    stride: usize,
    /// `t^(q^i)` for the last degree `i` that has been handed out.
    current: Vec<F::Elem>,
    /// `t^(q^j)` for `j` from 0 to that degree, or to the stride if that is less.
    babies: Vec<Vec<F::Elem>>,
    /// The substitution that makes the next step, built when it is first needed.
    step: Option<Substitution<F::Elem>>,
}

impl<'a, F: FiniteField> Walk<'a, F> {
    /// For the degrees from 2 to `most`.
    fn new(
        field: &'a F,
        monic: &[F::Elem],
        frobenius: &[F::Elem],
        most: usize,
        control: &Control,
    ) -> Result<Self> {
        let modulus = Modulus::new(field, monic, control)?;
        let (n, current) = (modulus.degree(), modulus.residue(frobenius, control)?);
        let babies = vec![modulus.residue(&[field.zero(), field.one()], control)?, control.copy(&current)?];
        let has_matrix = n <= for_cost(FROBENIUS_MATRIX_DEGREE.get(), field.cost());
        // Where a power makes a baby step, they are cheap beside giant steps.
        let balance = if field.small_order() < 8 { 2 * n } else { n / 2 };
        let stride = if has_matrix || most < 4 { 1 } else { balance.min(most).isqrt() };
        Ok(Self { modulus, stride, current, babies, step: None })
    }

    /// For each of the next few degrees, a residue that the factors of that degree divide, and no higher ones.
    fn differences(&mut self, rest: &[F::Elem], done: usize, control: &Control) -> Result<Vec<Vec<F::Elem>>> {
        let (field, stride, degree) = (self.modulus.field, self.stride, rest.len() - 1);
        let left = degree / 2 - done;
        if 4 * degree <= 3 * self.modulus.degree() && (self.step.is_none() || left > 4 * stride) {
            self.modulus = Modulus::new(field, rest, control)?;
            for residue in self.babies.iter_mut().chain([&mut self.current]) {
                *residue = self.modulus.residue(residue, control)?;
            }
            self.step = None;
        }
        // Blocks grow, as factors of high degree are rare.
        let mut differences = Vec::new();
        while differences.len() < (done + 1).min(2 * degree.isqrt()).min(left) {
            let covered = if self.babies.len() <= stride {
                self.baby_step(control)?;
                1
            } else {
                self.compose(stride, 2 * left / stride + 1, control)?;
                stride
            };
            for baby in self.babies[..covered].iter().rev() {
                let mut difference = control.copy(&self.current)?;
                sub_from(field, &mut difference, baby, control)?;
                differences.push(difference);
            }
        }
        Ok(differences)
    }

    fn baby_step(&mut self, control: &Control) -> Result<()> {
        let order = self.modulus.field.order();
        if integer::bits(&order).pow(2) > self.stride {
            self.compose(1, self.stride, control)?;
        } else {
            self.current = self.modulus.pow(&self.current, &order, control)?;
        }
        self.babies.push(control.copy(&self.current)?);
        if self.babies.len() > self.stride {
            self.step = None;
        }
        Ok(())
    }

    /// Advances by this many degrees, as it will about `uses` times.
    fn compose(&mut self, degrees: usize, uses: usize, control: &Control) -> Result<()> {
        let step = match self.step.take() {
            Some(step) => step,
            None => Substitution::new(&mut self.modulus, &self.babies[degrees], uses, control)?,
        };
        self.current = self.step.insert(step).apply(&self.modulus, &self.current, control)?;
        Ok(())
    }
}
