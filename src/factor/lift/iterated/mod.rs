//! Iterated Hensel lifting (Demin and van der Hoeven, Algorithms 6.1 to 6.3).
//!
//! The input is tagged by a regularizing weight, so it need not be content-free (Remarks 6.12 and 6.13). That weight
//! then stands for one variable, which is a random monomial change of them (Remark 6.15). The irreducible factors of one
//! univariate image gain the other variables in turn, and are merged where they do not lift (Remark 6.14). The method
//! needs no logarithm and no factorial, and works in every characteristic.
//!
//! Lifted factors whose product is the input are irreducible. Each specializes to the factors that it had after every
//! step, so these were true ones, and only parts of one irreducible factor have been merged.

mod p_adic;
mod partial;
mod regroup;
mod step;
mod variables;

pub use regroup::{sharing_roots, unite};

use super::forced::Named;
use super::moments;
use super::recover::{self, Found};
use super::seed::{Problem, Seed, Splitting};
use crate::control::{Control, Stage};
use crate::domain::{Algebraic, Domain, FiniteField, Int, Integers, NumberField, integer};
use crate::error::Result;
use crate::factor::{FactorMethod, Powers, squarefree};
use crate::interp::Frame;
use crate::modular::{self, Attempt, Ground, Input, Places, Residue, Unlucky};
use crate::sparse::Sparse;
use crate::{dense, limits};

/// The image of an input at a point with no zero coordinate, as coprime square-free factors with their multiplicities.
pub struct Start<E> {
    point: Vec<E>,
    powers: Vec<(Vec<E>, u64)>,
}

impl<E> From<Seed<E>> for Start<E> {
    fn from(seed: Seed<E>) -> Self {
        Self { point: seed.point, powers: seed.factors.into_iter().map(|factor| (factor, 1)).collect() }
    }
}

/// Monic factors over a finite field, not yet checked.
struct Lifted<E> {
    powers: Powers<E>,
    /// Whether there is one more, which is simple and is left to a division.
    has_rest: bool,
}

/// What iterated lifting does differently in each domain.
pub trait Iterate: Ground {
    /// The irreducible factors of a random image, unless one of them may be inseparable.
    fn start(
        &self,
        problem: &Problem<Self::Elem>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Start<Self::Elem>>>;

    /// The irreducible factors of the input.
    fn lift_start(
        &self,
        problem: &Problem<Self::Elem>,
        start: &Start<Self::Elem>,
        control: &Control,
    ) -> Attempt<Powers<Self::Elem>>;
}

/// Algorithm 6.3, with the name of what gave the answer. None where the input needs square-free parts first.
pub fn factor<D: Iterate>(
    domain: &D,
    problem: &Problem<D::Elem>,
    round: u32,
    control: &Control,
) -> Attempt<Option<Named<D::Elem>>> {
    let Some(start) = domain.start(problem, round, control)? else { return Ok(None) };
    Ok(Some(match start.powers[..] {
        [(_, 1)] => ("image", vec![(squarefree::whole(domain, problem.input, control)?, 1)]),
        _ => ("iterated", domain.lift_start(problem, &start, control)?),
    }))
}

/// Algorithm 6.2 on a seed.
pub fn lift<F: FiniteField>(
    field: &F,
    problem: &Problem<F::Elem>,
    seed: &Seed<F::Elem>,
    control: &Control,
) -> Attempt<Found<F::Elem>> {
    let start = Seed { point: seed.point.clone(), factors: seed.factors.clone() }.into();
    Ok(Found { powers: field.lift_start(problem, &start, control)?, rest: None })
}

/// The exact check of canonical candidates, which also finds the factor that was left to a division.
fn check<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    mut powers: Powers<D::Elem>,
    has_rest: bool,
    control: &Control,
) -> Result<Option<Powers<D::Elem>>> {
    let _stage = control.stage(Stage::Verify);
    if !has_rest {
        return Ok(recover::is_product(domain, input, &powers, control)?.then_some(powers));
    }
    let rest = match powers.is_empty() {
        true => Some(squarefree::whole(domain, input, control)?),
        false => recover::cofactor(domain, input.poly, &mut powers, control)?,
    };
    Ok(rest.map(|rest| powers.into_iter().chain([(rest, 1)]).collect()))
}

impl<F: FiniteField> Iterate for F {
    fn start(
        &self,
        problem: &Problem<F::Elem>,
        _round: u32,
        control: &Control,
    ) -> Attempt<Option<Start<F::Elem>>> {
        let frame = Frame::at((0..problem.weight.len()).map(|_| self.random_nonzero(control)).collect());
        let mut evaluation =
            problem.input.evaluation::<F>(&self.places(control)?, problem.tagged, &frame, control)?;
        let (image, mut powers) = (evaluation.next(1, control)?.image(0, control)?, Vec::new());
        if self.is_zero(&image[0]) {
            return Err(Unlucky::Point.into());
        }
        let _stage = control.stage(Stage::Images);
        for (part, multiplicity) in dense::squarefree(self, &image, control)? {
            if multiplicity >= self.small_characteristic() {
                return Ok(None);
            }
            powers.extend(
                dense::factor_squarefree(self, &part, control)?.into_iter().map(|f| (f, multiplicity)),
            );
        }
        Ok(Some(Start { point: frame.base, powers }))
    }

    fn lift_start(
        &self,
        problem: &Problem<F::Elem>,
        start: &Start<F::Elem>,
        control: &Control,
    ) -> Attempt<Powers<F::Elem>> {
        let Lifted { powers, has_rest } = variables::lift(self, problem, start, control)?;
        Ok(check(self, problem.input, powers, has_rest, control)?.ok_or(Unlucky::Point)?)
    }
}

impl Iterate for Integers {
    fn start(&self, problem: &Problem<Int>, round: u32, control: &Control) -> Attempt<Option<Start<Int>>> {
        exact_start(self, problem, round, control).map(Some)
    }

    fn lift_start(
        &self,
        problem: &Problem<Int>,
        start: &Start<Int>,
        control: &Control,
    ) -> Attempt<Powers<Int>> {
        let places = self.places(control)?;
        let Lifted { powers, has_rest } = at_place::<Self>(&places, problem, start, control)?;
        let check = |candidates: Vec<_>| {
            let candidates = candidates.into_iter().zip(powers.iter().map(|power| power.1)).collect();
            check(self, problem.input, candidates, has_rest, control)
        };
        p_adic::lift(places.field(), problem, &powers, &check, control)
    }
}

impl Iterate for NumberField {
    fn start(
        &self,
        problem: &Problem<Algebraic>,
        round: u32,
        control: &Control,
    ) -> Attempt<Option<Start<Algebraic>>> {
        exact_start(self, problem, round, control).map(Some)
    }

    /// One prime does not fix an algebraic number, so the lift is done at each of several places.
    fn lift_start(
        &self,
        problem: &Problem<Algebraic>,
        start: &Start<Algebraic>,
        control: &Control,
    ) -> Attempt<Powers<Algebraic>> {
        let shape = std::cell::OnceCell::new();
        let solve = &mut |places: &Self::Places| {
            let Lifted { powers, has_rest } = at_place::<Self>(places, problem, start, control)?;
            let (images, multiplicities): (Vec<_>, Vec<_>) = powers.into_iter().unzip();
            shape.get_or_init(|| (multiplicities, has_rest));
            Ok(images)
        };
        let check = &mut |candidates: Vec<_>| {
            let Some((multiplicities, has_rest)) = shape.get().cloned() else { return Ok(None) };
            check(
                self,
                problem.input,
                candidates.into_iter().zip(multiplicities).collect(),
                has_rest,
                control,
            )
        };
        modular::over_places(self, &self.one(), solve, check, control)
    }
}

/// The lift of a start in characteristic 0, at the current place.
fn at_place<D: Ground>(
    places: &D::Places,
    problem: &Problem<D::Elem>,
    start: &Start<D::Elem>,
    control: &Control,
) -> Attempt<Lifted<Residue<D>>> {
    let (field, poly, mut powers) = (places.field(), problem.input.poly, Vec::new());
    for (factor, multiplicity) in &start.powers {
        let mut image = moments::reduce::<D>(places, factor)?;
        dense::make_monic(field, &mut image);
        powers.push((image, *multiplicity));
    }
    let start = Start { point: moments::reduce::<D>(places, &start.point)?, powers };
    // The image is only evaluated, so it may keep terms that vanish.
    let coefficients = super::forced::residues::<D>(places, &poly.coefficients, control)?;
    let image = Sparse { monomials: poly.monomials.try_clone(control)?, coefficients };
    let input = Input::new(&image, control)?;
    variables::lift(
        field,
        &Problem { input: &input, weight: problem.weight, tagged: problem.tagged },
        &start,
        control,
    )
}

/// In characteristic 0 an image is factored over the domain itself, since an input may split modulo every prime.
fn exact_start<D: Splitting>(
    domain: &D,
    problem: &Problem<D::Elem>,
    round: u32,
    control: &Control,
) -> Attempt<Start<D::Elem>> {
    if let Some(seed) = domain.seed(problem, round, control)? {
        return Ok(seed.into());
    }
    let (poly, support, ecart) = (problem.input.poly, &problem.input.support, problem.tagged.ecart);
    let bound = (support.active().count() as u64) << (4 + 2 * round).min(32);
    let point: Vec<Int> = support.low.iter().map(|_| Int::from(2 + control.random_below(bound))).collect();
    let bits: u64 =
        support.active().map(|v| u64::from(support.range(v)) * integer::bits(&point[v]) as u64).sum();
    limits::check("the bits of an integer image", bits.into(), limits::IMAGE_BITS.into())?;
    let (mut slices, mut exponents) = (control.vec(domain.zero(), ecart + 1)?, support.low.clone());
    for (monomial, coefficient) in poly.monomials.iter().zip(&poly.coefficients) {
        poly.layout().unpack(monomial, &mut exponents);
        let mut value = Int::ONE;
        for v in (0..point.len()).filter(|&v| exponents[v] > support.low[v]) {
            control.tick(domain.cost() + integer::product_cost(bits as usize, bits as usize))?;
            value *= point[v].pow((exponents[v] - support.low[v]) as usize);
        }
        let slice = &mut slices[problem.tagged.depth.at(monomial) as usize];
        *slice = domain.add(slice, &domain.mul(coefficient, &domain.integer(&value)));
    }
    if domain.is_zero(&slices[ecart]) {
        return Err(Unlucky::Point.into());
    }
    let image =
        Sparse::from_exponents(domain, 1, &(0..=ecart as u32).rev().collect::<Vec<_>>(), slices, control)?;
    let mut powers = Vec::new();
    for (factor, multiplicity) in crate::factor::factor(domain, &image, FactorMethod::Auto, control)? {
        let power = |monomial| factor.monomials.layout.exponent(monomial, 0) as usize;
        let mut dense = control.vec(domain.zero(), power(factor.monomials.get(0)) + 1)?;
        factor
            .monomials
            .iter()
            .zip(&factor.coefficients)
            .for_each(|(monomial, c)| dense[power(monomial)] = c.clone());
        powers.push((dense, multiplicity));
    }
    Ok(Start { point: point.iter().map(|n| domain.integer(n)).collect(), powers })
}
