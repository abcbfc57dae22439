//! Two polynomials whose gcd is wanted, the form of the answer, and the exact checks that turn a candidate into one.
//!
//! The gcd is the common content, which is one term, times a canonical polynomial. Methods look for the second alone.

use std::borrow::Cow;

use crate::control::{Control, Stage};
use crate::domain::Domain;
use crate::error::Result;
use crate::modular::{self, Attempt, Ground, Input};
use crate::sparse::{self, Exponents, Sparse};
use crate::thresholds;

/// A polynomial of an answer. Where it is one of the inputs, it is lent and not copied.
pub type Part<'a, E> = Cow<'a, Sparse<E>>;

/// A common divisor of two polynomials.
pub struct Divided<'a, E: Clone> {
    pub gcd: Part<'a, E>,
    /// Each polynomial over the divisor, if they were asked for or came for free.
    pub cofactors: Option<[Part<'a, E>; 2]>,
}

impl<E: Clone> Divided<'_, E> {
    pub(super) fn owned(gcd: Sparse<E>, cofactors: Option<[Sparse<E>; 2]>) -> Self {
        Self { gcd: Cow::Owned(gcd), cofactors: cofactors.map(|cofactors| cofactors.map(Cow::Owned)) }
    }
}

/// The polynomial itself, copied within the call's budget if it was lent.
pub fn into_owned<D: Domain>(_: &D, part: Part<D::Elem>, control: &Control) -> Result<Sparse<D::Elem>> {
    match part {
        Cow::Borrowed(poly) => poly.try_clone(control),
        Cow::Owned(poly) => Ok(poly),
    }
}

/// The greatest term that divides two polynomials.
pub struct CommonTerm<E> {
    pub scalar: E,
    pub exponents: Exponents,
}

impl<E: Clone> CommonTerm<E> {
    /// Neither polynomial is zero, and `lows` are their least exponents.
    pub fn of<D: Ground<Elem = E>>(
        domain: &D,
        polys: [&Sparse<E>; 2],
        lows: [&[u32]; 2],
        control: &Control,
    ) -> Result<Self> {
        let [short, long] = if polys[0].len() <= polys[1].len() { polys } else { [polys[1], polys[0]] };
        let scalar = domain.common_content(&[&short.coefficients, &long.coefficients], control)?;
        Ok(Self { scalar, exponents: lows[0].iter().zip(lows[1]).map(|(a, b)| *a.min(b)).collect() })
    }
}

/// The gcd of any two polynomials, for a method that has reduced its problem to smaller ones.
pub type Recursion<D> = for<'a> fn(
    &'a D,
    [&'a Sparse<<D as Domain>::Elem>; 2],
    &Control,
) -> Attempt<Divided<'a, <D as Domain>::Elem>>;

/// Which polynomial a method looks for. Each determines the other two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Gcd,
    /// The input on this side, over the gcd.
    Cofactor(usize),
}

pub struct Problem<'a, D: Ground> {
    pub domain: &'a D,
    /// Each has two terms at least.
    pub inputs: [Input<'a, D::Elem>; 2],
    pub content: CommonTerm<D::Elem>,
    pub recurse: Recursion<D>,
}

impl<'a, D: Ground> Problem<'a, D> {
    pub fn polys(&self) -> [&'a Sparse<D::Elem>; 2] {
        [self.inputs[0].poly, self.inputs[1].poly]
    }

    pub fn nvars(&self) -> usize {
        self.inputs[0].poly.nvars()
    }

    /// The terms of both inputs.
    pub fn terms(&self) -> usize {
        self.inputs[0].poly.len() + self.inputs[1].poly.len()
    }

    /// A guess at the terms of a common divisor.
    pub fn divisor_terms(&self) -> f64 {
        self.inputs[0].divisor_terms().min(self.inputs[1].divisor_terms())
    }

    /// What the leading coefficient of the canonical target is likely to be, in an order of the monomials under which
    /// the inputs have these. One of them is zero if it is not known.
    pub fn likely_lead(&self, target: Target, leads: &[D::Elem; 2], control: &Control) -> Result<D::Elem> {
        let common = self.domain.scalar_gcd(&leads[0], &leads[1], control)?;
        let (multiple, divisor) = match target {
            Target::Gcd => (&common, &self.content.scalar),
            Target::Cofactor(side) => (&leads[side], &common),
        };
        Ok(match self.domain.is_one(divisor) {
            true => multiple.clone(),
            false => self.domain.divide(multiple, divisor).expect("a gcd divides"),
        })
    }

    /// The degree less the valuation of each input.
    pub fn ranges(&self, variable: usize) -> [u32; 2] {
        [self.inputs[0].support.range(variable), self.inputs[1].support.range(variable)]
    }

    /// The answer where the inputs have only their content in common.
    pub fn coprime(&self) -> Divided<'a, D::Elem> {
        Divided::owned(Sparse::term(self.content.scalar.clone(), &self.content.exponents), None)
    }

    /// The answer where the canonical `divisor` is proved to be all else that they have in common.
    pub fn proved(&self, divisor: Sparse<D::Elem>, control: &Control) -> Result<Divided<'a, D::Elem>> {
        Ok(Divided::owned(self.with_content(divisor, control)?, None))
    }

    fn with_content(&self, mut divisor: Sparse<D::Elem>, control: &Control) -> Result<Sparse<D::Elem>> {
        let CommonTerm { scalar, exponents } = &self.content;
        if !self.domain.is_one(scalar) {
            divisor = sparse::scale(self.domain, &divisor, scalar, control)?;
        }
        let by: smallvec::SmallVec<[i64; 16]> = exponents.iter().map(|&exponent| exponent.into()).collect();
        sparse::shift(divisor, &by, control)
    }

    /// The exact check of a canonical candidate for `target`. It proves that the answer is a common divisor. That it is
    /// the greatest is for the method to prove.
    pub fn check(
        &self,
        target: Target,
        candidate: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Option<Divided<'a, D::Elem>>> {
        let _stage = control.stage(Stage::Verify);
        match target {
            Target::Gcd => self.by_divisor(self.with_content(candidate, control)?, control),
            Target::Cofactor(side) => {
                let multiple =
                    sparse::divide_exact(self.domain, self.inputs[side].poly, &candidate, control)?;
                let Some(multiple) = multiple else { return Ok(None) };
                let (low, _) = multiple.monomials.bounds(control)?;
                self.by_multiple(side, Cow::Owned(multiple), &low, Some(candidate), usize::MAX, control)
            }
        }
    }

    /// The answer if the input on `side`, up to one term, divides the other with a quotient that does not swell.
    /// No common divisor can be greater.
    pub fn check_input(&self, side: usize, control: &Control) -> Result<Option<Divided<'a, D::Elem>>> {
        let Input { poly, support } = &self.inputs[side];
        self.by_multiple(
            side,
            Cow::Borrowed(poly),
            &support.low,
            None,
            thresholds::unswollen_terms(self.terms()),
            control,
        )
    }

    /// On one thread the shorter input is divided first, since a wrong divisor fails sooner there.
    fn by_divisor(
        &self,
        divisor: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Option<Divided<'a, D::Elem>>> {
        let polys = self.polys();
        let divide = |poly, control: &Control| sparse::divide_exact(self.domain, poly, &divisor, control);
        let first = usize::from(polys[1].len() < polys[0].len());
        let (short, long) = (polys[first], polys[1 - first]);
        // More threads than two do better inside each division.
        let quotients = if control.threads_for(10 * short.len()) == 2 && 2 * short.len() > long.len() {
            let mut quotients = control.map([short, long], 10 * short.len(), divide)?.into_iter();
            quotients.next().flatten().zip(quotients.next().flatten())
        } else {
            let Some(quotient) = divide(short, control)? else { return Ok(None) };
            divide(long, control)?.map(|other| (quotient, other))
        };
        Ok(quotients.map(|(own, other)| Divided::owned(divisor, Some(placed(first, own, other)))))
    }

    /// The input on `side` is `multiple` times `cofactor`, or times 1. The candidate is `multiple`, whose least
    /// exponents are `low`, with the common content in place of its own. The other cofactor may have `most` terms.
    fn by_multiple(
        &self,
        side: usize,
        multiple: Part<'a, D::Elem>,
        low: &[u32],
        cofactor: Option<Sparse<D::Elem>>,
        most: usize,
        control: &Control,
    ) -> Result<Option<Divided<'a, D::Elem>>> {
        let Self { domain, content, .. } = self;
        let scalar = domain.content(&multiple.coefficients, control)?;
        let scalar = match domain.is_one(&content.scalar) {
            true => scalar,
            false => {
                domain.divide(&scalar, &content.scalar).expect("the common content divides each content")
            }
        };
        let exponents: Exponents =
            low.iter().zip(&content.exponents).map(|(own, common)| own - common).collect();
        let excess = Sparse::term(scalar, &exponents);
        let gcd = match multiple {
            Cow::Owned(multiple) => Cow::Owned(modular::divide_by_term(
                *domain,
                multiple,
                &excess.coefficients[0],
                &exponents,
                control,
            )?),
            Cow::Borrowed(multiple) => over(*domain, multiple, &excess, control)?,
        };
        let Some(other) =
            sparse::divide_within(*domain, self.inputs[1 - side].poly, &gcd, most, control)?.quotient()
        else {
            return Ok(None);
        };
        let own = match cofactor {
            Some(cofactor) if is_one(*domain, &excess) => cofactor,
            Some(cofactor) => sparse::mul(*domain, &cofactor, &excess, control)?,
            None => excess,
        };
        Ok(Some(Divided { gcd, cofactors: Some(placed(side, own, other).map(Cow::Owned)) }))
    }
}

/// `f` over a polynomial that divides it.
pub fn over<'a, D: Domain>(
    domain: &D,
    f: &'a Sparse<D::Elem>,
    divisor: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Part<'a, D::Elem>> {
    if is_one(domain, divisor) {
        return Ok(Cow::Borrowed(f));
    }
    Ok(Cow::Owned(sparse::divide_exact(domain, f, divisor, control)?.expect("a proved divisor divides")))
}

fn is_one<D: Domain>(domain: &D, f: &Sparse<D::Elem>) -> bool {
    f.len() == 1 && domain.is_one(&f.coefficients[0]) && f.is_constant()
}

/// `own` on `side`, and `other` on the other.
fn placed<T>(side: usize, own: T, other: T) -> [T; 2] {
    if side == 0 { [own, other] } else { [other, own] }
}
