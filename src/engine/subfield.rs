//! Inputs whose coefficients lie in the prime field of an extension: the job is done there, where it costs far less.
//!
//! Gcds, roots and square-free parts do not change with the field. An irreducible factor can split only into conjugates,
//! whose number divides its degree in each variable and shares a factor with the degree of the extension.

use super::job::Job;
use super::solver::Solver;
use crate::control::Control;
use crate::dense::algebraic::Integral;
use crate::dense::tower::Embedding;
use crate::domain::{Algebraic, Domain, FiniteField, Int, Integers, NumberField, integer, price};
use crate::error::Result;
use crate::factor::{FactorMethod, Piece};
use crate::gcd::{Divided, GcdMethod, Part};
use crate::modular;
use crate::sparse::Sparse;

/// The way between a field `D` and a ring of its prime field.
pub trait Descent<D: Domain> {
    type Base: Solver;

    fn base(&self) -> &Self::Base;
    /// A multiple of a vector that lies in the base, if all of it is in the prime field.
    fn lower(&self, coefficients: &[D::Elem], control: &Control) -> Result<Option<Vec<Below<Self, D>>>>;
    fn raise(&self, coefficients: &[Below<Self, D>], control: &Control) -> Result<Vec<D::Elem>>;
}

type Below<S, D> = <<S as Descent<D>>::Base as Domain>::Elem;

impl<K: FiniteField, W: FiniteField> Descent<W> for Embedding<K, W> {
    type Base = K;

    fn base(&self) -> &K {
        self.subfield()
    }

    fn lower(&self, coefficients: &[W::Elem], control: &Control) -> Result<Option<Vec<K::Elem>>> {
        self.down(coefficients, control)
    }

    fn raise(&self, coefficients: &[K::Elem], control: &Control) -> Result<Vec<W::Elem>> {
        self.up(coefficients, control)
    }
}

impl Descent<Self> for NumberField {
    type Base = Integers;

    fn base(&self) -> &Integers {
        &Integers
    }

    fn lower(&self, coefficients: &[Algebraic], control: &Control) -> Result<Option<Vec<Int>>> {
        if coefficients.iter().any(|c| c.numerators().len() > 1) {
            return Ok(None);
        }
        Ok(Some(Integral::new(1, coefficients, control)?.numerators))
    }

    fn raise(&self, coefficients: &[Int], control: &Control) -> Result<Vec<Algebraic>> {
        let mut numbers = control.with_capacity(coefficients.len())?;
        for c in coefficients {
            control.tick(100 + integer::bits(c) / 32)?;
            numbers.push(self.integer(c));
        }
        Ok(numbers)
    }
}

fn lower<D: Domain, S: Descent<D>>(
    descent: &S,
    f: &Sparse<D::Elem>,
    control: &Control,
) -> Result<Option<Sparse<Below<S, D>>>> {
    let Some(coefficients) = descent.lower(&f.coefficients, control)? else { return Ok(None) };
    Ok(Some(Sparse { monomials: f.monomials.try_clone(control)?, coefficients }))
}

/// The multiple of `f`, which is not zero, that has this leading coefficient.
fn raise<D: Domain, S: Descent<D>>(
    field: &D,
    descent: &S,
    f: &Sparse<Below<S, D>>,
    leading: &D::Elem,
    control: &Control,
) -> Result<Sparse<D::Elem>> {
    let coefficients = descent.raise(&f.coefficients, control)?;
    let inverse = price::inverse(field, leading, control)?.expect("a leading coefficient is not zero");
    let divisor = price::product(field, &coefficients[0], &inverse, control)?;
    let f = Sparse { monomials: f.monomials.try_clone(control)?, coefficients };
    modular::divide_by_term(field, f, &divisor, &[], control)
}

/// None unless both polynomials lie in the prime field and have several terms.
pub fn gcd<'a, D: Domain>(
    field: &D,
    descent: &impl Descent<D>,
    polys: [&Sparse<D::Elem>; 2],
    method: GcdMethod,
    wants_cofactors: bool,
    control: &Control,
) -> Result<Option<Divided<'a, D::Elem>>> {
    if polys.iter().any(|f| f.len() < 2) {
        return Ok(None);
    }
    let Some(a) = lower(descent, polys[0], control)? else { return Ok(None) };
    let Some(b) = lower(descent, polys[1], control)? else { return Ok(None) };
    let Divided { gcd, cofactors } = descent.base().gcd([&a, &b], method, wants_cofactors, control)?;
    let raised = |part: &Sparse<_>, leading| raise(field, descent, part, leading, control).map(Part::Owned);
    let cofactors = match cofactors.filter(|_| wants_cofactors) {
        Some([a, b]) => {
            Some([raised(&a, &polys[0].coefficients[0])?, raised(&b, &polys[1].coefficients[0])?])
        }
        None => None,
    };
    let one = field.one();
    Ok(Some(Divided { gcd: raised(&gcd, &one)?, cofactors }))
}

/// `job` over a field of this `degree`, in which `directly` does any job.
pub fn solve<D: Domain>(
    field: &D,
    degree: usize,
    descent: &impl Descent<D>,
    job: Job,
    f: &Sparse<D::Elem>,
    directly: impl Fn(Job, &Sparse<D::Elem>) -> Result<Vec<Piece<D::Elem>>>,
    control: &Control,
) -> Result<Vec<Piece<D::Elem>>> {
    let is_factoring = matches!(job, Job::Factor(_));
    let is_direct =
        matches!(job, Job::Split) || matches!(job, Job::Factor(method) if method != FactorMethod::Auto);
    let lowered = if is_direct { None } else { lower(descent, f, control)? };
    let Some(lowered) = lowered else { return directly(job, f) };
    let mut pieces = Vec::new();
    for Piece { base, multiplicity, known } in descent.base().solve(job, &lowered, control)? {
        let base = raise(field, descent, &base, &field.one(), control)?;
        let (_, degrees) = base.monomials.bounds(control)?;
        if is_factoring
            && degrees.iter().fold(degree as u64, |common, &k| integer::word_gcd(common, k.into())) > 1
        {
            pieces.extend(directly(Job::Split, &base)?.into_iter().map(|piece| piece.raised(multiplicity)));
        } else {
            pieces.push(Piece::new(base, multiplicity, known));
        }
    }
    Ok(pieces)
}
