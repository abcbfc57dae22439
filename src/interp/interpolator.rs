//! One attempt at interpolating divisors over a ground: the first place finds their terms, and later places only
//! their coefficients.

use super::Tagged;
use super::decode::{self, Decoded, Skeleton};
use super::evaluate::Frame;
use super::run::{Images, Run, Target};
use crate::control::{Control, Stage};
use crate::domain::{Domain, FiniteField};
use crate::error::Result;
use crate::modular::Check;
use crate::modular::{Attempt, Failure, Unlucky};
use crate::modular::{Ground, Places, Residue};
use crate::modular::{Input, canonical, check_places, only_variable};
use crate::sparse::{Monomials, Sparse};
use crate::thresholds;

/// How a method gets the values of its targets at a place.
pub trait Scheme<D: Ground> {
    /// The points to evaluate at: a random geometric progression, unless the method needs others.
    fn frame(&self, places: &D::Places, nvars: usize, control: &Control) -> Attempt<Frame<Residue<D>>> {
        Ok(Frame::geometric(places.field(), nvars, control))
    }

    fn images(
        &self,
        places: &D::Places,
        frame: &Frame<Residue<D>>,
        control: &Control,
    ) -> Attempt<Box<dyn Images<D::Field> + '_>>;
}

pub struct Interpolator<'a, D: Ground> {
    domain: &'a D,
    inputs: &'a [(&'a Input<'a, D::Elem>, &'a Tagged<'a>)],
    scheme: &'a dyn Scheme<D>,
    places: D::Places,
    /// The variable, if there is only one. A slice then has one term, and an image is the answer.
    only_variable: Option<usize>,
}

impl<'a, D: Ground> Interpolator<'a, D> {
    pub fn new(
        domain: &'a D,
        inputs: &'a [(&'a Input<'a, D::Elem>, &'a Tagged<'a>)],
        scheme: &'a dyn Scheme<D>,
        control: &Control,
    ) -> Result<Self> {
        let only_variable = only_variable(inputs.iter().map(|&(input, _)| input));
        Ok(Self { domain, inputs, scheme, places: domain.places(control)?, only_variable })
    }

    /// A run at the current place, with one point, which shows the shape of the targets.
    pub fn start(&self, control: &Control) -> Attempt<Run<'a, D::Field>> {
        let (first, _) = self.inputs[0];
        let nvars = first.poly.nvars();
        let frame = match self.only_variable {
            Some(_) => Frame::at(vec![self.places.field().one(); nvars]),
            None => self.scheme.frame(&self.places, nvars, control)?,
        };
        self.run(frame, 1, control)
    }

    fn run(&self, frame: Frame<Residue<D>>, points: usize, control: &Control) -> Attempt<Run<'a, D::Field>> {
        let images = self.scheme.images(&self.places, &frame, control)?;
        let evaluations = self
            .inputs
            .iter()
            .map(|(input, tagged)| input.evaluation::<D>(&self.places, tagged, &frame, control));
        let evaluations = evaluations.collect::<Attempt<_>>()?;
        let mut run =
            Run { field: self.places.field().clone(), frame, evaluations, images, targets: Vec::new() };
        run.extend_to(points, control)?;
        Ok(run)
    }

    /// Goes on until `enough` is content with the stable targets; see `Run::settle`.
    pub fn settle(
        &self,
        run: &mut Run<D::Field>,
        enough: &mut dyn FnMut(&[usize], usize) -> bool,
        control: &Control,
    ) -> Attempt<Vec<usize>> {
        if self.only_variable.is_some() {
            Ok((0..run.targets.len()).collect())
        } else {
            run.settle(enough, control)
        }
    }

    /// Recovers the `chosen` stable targets, and reconstructs them until `check` accepts. `hints` are for `Places::guess`.
    pub fn finish<T>(
        mut self,
        run: Run<D::Field>,
        chosen: &[usize],
        hints: &[D::Elem],
        check: &mut Check<D::Elem, T>,
        control: &Control,
    ) -> Attempt<T> {
        let shape: Vec<_> = run.targets.iter().map(|target| target.degree).collect();
        let (skeletons, mut images) = self.terms(&run, chosen, &shape, control)?;
        drop(run);
        let (mut refused, mut count) = (Vec::new(), 0);
        loop {
            count += 1;
            check_places(self.domain, count, self.inputs.iter().map(|&(input, _)| input), control)?;
            self.places.absorb(images, control)?;
            if let Some(guesses) = self.guesses(hints, control)? {
                // Coefficients that another prime confirms are right for these terms, so the terms are wrong.
                if guesses == refused {
                    return Err(Unlucky::Point.into());
                }
                let candidates = skeletons
                    .iter()
                    .zip(&guesses)
                    .map(|(skeleton, guess)| skeleton.polynomial(self.domain, guess, control));
                let _stage = control.stage(Stage::Verify);
                if let Some(answer) = check(candidates.collect::<Result<_>>()?)? {
                    return Ok(answer);
                }
                refused = guesses;
            }
            images = self.at_next_place(&skeletons, &shape, control)?;
        }
    }

    fn terms(
        &self,
        run: &Run<D::Field>,
        chosen: &[usize],
        shape: &[usize],
        control: &Control,
    ) -> Attempt<Decoded<Residue<D>>> {
        let Some(variable) = self.only_variable else {
            let resample = &mut |frame, points| {
                let targets = self.run(frame, points, control)?.targets;
                require_shape(&targets, shape).map(|()| targets)
            };
            return decode::decode(run, chosen, resample, control);
        };
        let skeletons =
            chosen.iter().map(|&index| self.every_power(variable, index, &run.targets[index], control));
        let images = chosen.iter().map(|&index| only_image(&run.field, &run.targets[index], control));
        Ok((skeletons.collect::<Result<_>>()?, images.collect::<Attempt<_>>()?))
    }

    /// The skeleton of a dense univariate target.
    fn every_power(
        &self,
        variable: usize,
        index: usize,
        target: &Target<Residue<D>>,
        control: &Control,
    ) -> Result<Skeleton> {
        let (_, tagged) = self.inputs[target.home];
        let mut monomials = Monomials::new(tagged.support.monomials.layout);
        let mut exponents = tagged.support.monomials.exponents(tagged.lead);
        let step = if exponents[variable] == tagged.support.high[variable] { -1 } else { 1 };
        for _ in 0..=target.degree {
            control.tick(exponents.len() + 5)?;
            monomials.push(&exponents, control)?;
            exponents[variable] = exponents[variable].wrapping_add_signed(step);
        }
        Ok(Skeleton { target: index, home: target.home, monomials, ends: Vec::new() })
    }

    fn guesses(&self, hints: &[D::Elem], control: &Control) -> Result<Option<Vec<Vec<D::Elem>>>> {
        let _stage = control.stage(Stage::Interpolate);
        hints
            .iter()
            .enumerate()
            .map(|(index, hint)| self.places.guess(index, hint, control).transpose())
            .collect::<Option<Result<_>>>()
            .transpose()
    }

    /// The coefficients at the next place that serves.
    fn at_next_place(
        &mut self,
        skeletons: &[Skeleton],
        shape: &[usize],
        control: &Control,
    ) -> Attempt<Vec<Vec<Residue<D>>>> {
        for _ in 0..thresholds::PRIME_ATTEMPTS {
            if !self.places.advance(control)? {
                break;
            }
            let images = self.start(control).and_then(|mut run| {
                require_shape(&run.targets, shape).map_err(|_| Unlucky::Prime)?;
                if self.only_variable.is_some() {
                    return skeletons
                        .iter()
                        .map(|skeleton| only_image(&run.field, &run.targets[skeleton.target], control))
                        .collect();
                }
                run.extend_to(1 + skeletons.iter().map(Skeleton::largest_slice).max().unwrap_or(0), control)?;
                skeletons.iter().map(|skeleton| skeleton.coefficients(&run, control)).collect()
            });
            match images {
                Err(Failure::Unlucky(Unlucky::Prime)) => control.record(|report| report.retries += 1),
                images => return images,
            }
        }
        Err(Unlucky::Point.into())
    }
}

fn require_shape<E>(targets: &[Target<E>], degrees: &[usize]) -> Attempt<()> {
    if targets.iter().map(|target| &target.degree).eq(degrees) { Ok(()) } else { Err(Unlucky::Point.into()) }
}

/// The coefficients, by depth, of a univariate target.
fn only_image<F: FiniteField>(
    field: &F,
    target: &Target<F::Elem>,
    control: &Control,
) -> Attempt<Vec<F::Elem>> {
    if target.values.first().is_some_and(|last| field.is_zero(last)) {
        return Err(Unlucky::Prime.into());
    }
    let mut coefficients = control.copy(&target.values)?;
    control.push(&mut coefficients, field.one())?;
    coefficients.reverse();
    Ok(coefficients)
}

impl Skeleton {
    /// The canonical polynomial with these coefficients, up to a scalar.
    pub fn polynomial<D: Ground>(
        &self,
        domain: &D,
        coefficients: &[D::Elem],
        control: &Control,
    ) -> Result<Sparse<D::Elem>> {
        let monomials = Monomials::from_words(self.monomials.layout, control.copy(&self.monomials.words)?);
        canonical(
            domain,
            Sparse::from_terms(domain, monomials, control.copy(coefficients)?, control)?,
            control,
        )
    }
}
