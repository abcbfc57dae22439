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
mod start;
mod step;
mod variables;

pub use regroup::{sharing_roots, unite};

use super::seed::Problem;
use super::seeding::Seeding;
use crate::control::{Control, Method, Stage};
use crate::domain::{Algebraic, Domain, FiniteField, Int, Integers, NumberField, integer};
use crate::factor::image::{self, RandomImage};
use crate::factor::piece::{self, IRREDUCIBLE, Piece, Recursion};
use crate::factor::recover;
use crate::modular::{self, Attempt, Ground, Input, Places, Residue, Unlucky};
use crate::sparse::Sparse;
use crate::{dense, limits};
use start::Start;

/// What iterated lifting does differently in each domain.
pub trait Iterate: Seeding {
    /// The irreducible factors of a random image, unless one of them may be inseparable.
    fn start(
        &self,
        problem: &Problem<Self::Elem>,
        round: u32,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Option<Start<Self::Elem>>>;

    /// The irreducible factors of the input.
    fn lift_start(
        &self,
        problem: &Problem<Self::Elem>,
        start: &Start<Self::Elem>,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Vec<Piece<Self::Elem>>>;
}

/// Algorithm 6.3. None where the input needs square-free parts first.
pub fn factor<D: Iterate>(
    domain: &D,
    problem: &Problem<D::Elem>,
    round: u32,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    let Some(start) = domain.start(problem, round, recursion, control)? else { return Ok(None) };
    if let [(_, 1)] = start.powers[..] {
        return Ok(Some(piece::proved(domain, problem.input, Method::Image, control)?));
    }
    let pieces = domain.lift_start(problem, &start, recursion, control)?;
    control.settled_by(Method::Iterated);
    Ok(Some(pieces))
}

impl<F: FiniteField> Iterate for F {
    fn start(
        &self,
        problem: &Problem<F::Elem>,
        _round: u32,
        _recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Option<Start<F::Elem>>> {
        let RandomImage { point, poly: image, .. } =
            RandomImage::new(self, problem.input, problem.tagged, control)?;
        let mut powers = Vec::new();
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
        Ok(Some(Start { point, powers }))
    }

    fn lift_start(
        &self,
        problem: &Problem<F::Elem>,
        start: &Start<F::Elem>,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Vec<Piece<F::Elem>>> {
        let (pieces, rest) = variables::lift(self, problem, start, recursion.residues, control)?;
        Ok(recover::checked(self, problem.input, pieces, rest, control)?.ok_or(Unlucky::Point)?)
    }
}

impl Iterate for Integers {
    fn start(
        &self,
        problem: &Problem<Int>,
        round: u32,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Option<Start<Int>>> {
        exact_start(self, problem, round, recursion, control).map(Some)
    }

    fn lift_start(
        &self,
        problem: &Problem<Int>,
        start: &Start<Int>,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Vec<Piece<Int>>> {
        let places = self.places(control)?;
        let (images, rest) = at_place(&places, problem, start, recursion, control)?;
        let check = |candidates: Vec<_>| {
            let piece = |(base, image): (_, &Piece<_>)| Piece::new(base, image.multiplicity, IRREDUCIBLE);
            recover::checked(
                self,
                problem.input,
                candidates.into_iter().zip(&images).map(piece).collect(),
                rest,
                control,
            )
        };
        p_adic::lift(places.field(), problem, &images, &check, control)
    }
}

impl Iterate for NumberField {
    fn start(
        &self,
        problem: &Problem<Algebraic>,
        round: u32,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Option<Start<Algebraic>>> {
        exact_start(self, problem, round, recursion, control).map(Some)
    }

    /// One prime does not fix an algebraic number, so the lift is done at each of several places.
    fn lift_start(
        &self,
        problem: &Problem<Algebraic>,
        start: &Start<Algebraic>,
        recursion: &Recursion<Self>,
        control: &Control,
    ) -> Attempt<Vec<Piece<Algebraic>>> {
        let shape = std::cell::OnceCell::new();
        let solve = &mut |places: &Self::Places| {
            let (images, rest) = at_place(places, problem, start, recursion, control)?;
            shape.get_or_init(|| (Vec::from_iter(images.iter().map(|image| image.multiplicity)), rest));
            Ok(images.into_iter().map(|image| image.base).collect())
        };
        let check = &mut |candidates: Vec<_>| {
            let Some((multiplicities, rest)) = shape.get() else { return Ok(None) };
            let piece = |(base, &multiplicity)| Piece::new(base, multiplicity, IRREDUCIBLE);
            let pieces = candidates.into_iter().zip(multiplicities).map(piece).collect();
            recover::checked(self, problem.input, pieces, *rest, control)
        };
        modular::over_places(self, std::slice::from_ref(problem.input), &self.one(), solve, check, control)
    }
}

/// The lift of a start in characteristic 0, at the current place.
fn at_place<D: Ground>(
    places: &D::Places,
    problem: &Problem<D::Elem>,
    start: &Start<D::Elem>,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<variables::Unchecked<Residue<D>>> {
    let (field, poly, mut powers) = (places.field(), problem.input.poly, Vec::new());
    for (factor, multiplicity) in &start.powers {
        powers.push((image::reduce_monic::<D>(places, factor)?, *multiplicity));
    }
    let start = Start { point: image::reduce::<D>(places, &start.point)?, powers };
    // The proof of irreducibility needs an image that keeps both of its ends, at a point that hides no term.
    if start.powers.iter().map(|(factor, _)| &factor[0]).chain(&start.point).any(|c| field.is_zero(c)) {
        return Err(Unlucky::Prime.into());
    }
    // The image is only evaluated, so it may keep terms that vanish.
    let coefficients = image::residues::<D>(places, &poly.coefficients, control)?;
    let image = Sparse { monomials: poly.monomials.try_clone(control)?, coefficients };
    let input = Input::new(&image, control)?;
    variables::lift(
        field,
        &Problem { input: &input, weight: problem.weight, tagged: problem.tagged },
        &start,
        recursion.residues,
        control,
    )
}

/// In characteristic 0 an image is factored over the domain itself, since an input may split modulo every prime.
fn exact_start<D: Seeding>(
    domain: &D,
    problem: &Problem<D::Elem>,
    round: u32,
    recursion: &Recursion<D>,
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
    let mut powers: Vec<(Vec<D::Elem>, u64)> = Vec::new();
    for Piece { base, multiplicity, .. } in (recursion.ground)(domain, &image, control)? {
        let factor = crate::sparse::to_dense(domain, &base, 0, control)?;
        match powers.iter_mut().find(|(earlier, _)| *earlier == factor) {
            Some((_, earlier)) => *earlier += multiplicity,
            None => powers.push((factor, multiplicity)),
        }
    }
    Ok(Start { point: point.iter().map(|n| domain.integer(n)).collect(), powers })
}
