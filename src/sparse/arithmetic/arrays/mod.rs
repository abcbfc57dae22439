//! Dense products, checks and quotients: in arrays over a finite field, and over the integers modulo enough primes
//! for a proven bound on the coefficients.
//!
//! The cost follows the size of the array and not the number of products of terms. Random points cost time alone:
//! two polynomials on a grid that agree at all its points are equal.

mod grid;
mod plan;
mod residues;
mod shape;
mod space;

use std::any::Any;

use super::sums::{mistyped, take};
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, price};
use crate::error::Result;
use crate::sparse::{Layout, Monomials, Poly, Sparse, in_finite_field};
pub use plan::{Plan, may_gain};
use shape::Shape;
use space::{Division, Placed, Space, gather};

/// A polynomial whose coefficients, a vector, have the type of some domain's elements.
#[derive(Clone, Copy)]
struct Operand<'a>(&'a Monomials, &'a (dyn Any + Sync));

impl<'a> Operand<'a> {
    fn of<E: Any + Sync>(p: &'a Sparse<E>) -> Self {
        Self(&p.monomials, &p.coefficients)
    }

    fn coefficients<E: Any>(self) -> Result<&'a Vec<E>> {
        (self.1 as &dyn Any).downcast_ref().ok_or_else(mistyped)
    }
}

/// Two operands in a space, and the places at which the result is wanted.
struct Setting<'a> {
    space: Space,
    operands: [(Operand<'a>, Vec<u32>, u64); 2],
    wanted: Vec<u32>,
}

impl Plan {
    pub fn multiply<D: Domain>(
        &self,
        domain: &D,
        a: &Poly<D>,
        b: &Poly<D>,
        layout: Layout,
        control: &Control,
    ) -> Result<Poly<D>> {
        let space = Space::new(&self.whole, self.on_grid, control)?;
        let monomials = space.monomials(&self.whole, layout, control)?;
        price::check_size(monomials.len() as u128, size_of::<D::Elem>() + self.bits / 16)?;
        let operands = [(Operand::of(a), &self.a), (Operand::of(b), &self.b)];
        let setting = Setting::new(space, operands, (&monomials, &self.whole), control)?;
        let mut coefficients = None;
        in_finite_field!(domain, field => coefficients = Some(take(&mut within(setting.product(field, control)?)?)?));
        let coefficients =
            coefficients.map_or_else(|| take(&mut setting.integer_product(self, control)?), Ok)?;
        Sparse { monomials, coefficients }.without_zeros(domain, control)
    }

    /// Whether `f = a·b`.
    pub fn check<D: Domain>(
        &self,
        domain: &D,
        f: &Poly<D>,
        a: &Poly<D>,
        b: &Poly<D>,
        control: &Control,
    ) -> Result<bool> {
        if Shape::of(&f.monomials, control)? != self.whole
            || price::max_bits(&f.coefficients, control)? > self.bits
        {
            return Ok(false);
        }
        let space = Space::new(&self.whole, self.on_grid, control)?;
        let operands = [(Operand::of(a), &self.a), (Operand::of(b), &self.b)];
        let (setting, f) =
            (Setting::new(space, operands, (&f.monomials, &self.whole), control)?, Operand::of(f));
        in_finite_field!(domain, field => return Ok(setting.product(field, control)?.as_ref() == Some(f.coefficients()?)));
        setting.is_integer_product(f.coefficients::<Int>()?, self, control)
    }

    /// What [`super::divide_exact`] answers, unless the points were unlucky or the primes too few.
    pub fn divide<D: Domain>(
        &self,
        domain: &D,
        f: &Poly<D>,
        b: &Poly<D>,
        control: &Control,
    ) -> Result<Option<Option<Poly<D>>>> {
        let space = Space::new(&self.whole, self.on_grid, control)?;
        let monomials = space.monomials(&self.a, f.layout(), control)?;
        let operands = [(Operand::of(f), &self.whole), (Operand::of(b), &self.b)];
        let setting = Setting::new(space, operands, (&monomials, &self.a), control)?;
        let mut division = None;
        in_finite_field!(domain, field => {
            let [f, b] = setting.operands.each_ref().map(|operand| operand.0.coefficients());
            division = Some(retyped(setting.quotient(field, [f?, b?], control)?)?);
        });
        Ok(match division.map_or_else(|| retyped(setting.integer_quotient(self, control)?), Ok)? {
            Division::Candidate(coefficients) => {
                Some(Some(Sparse { monomials, coefficients }.without_zeros(domain, control)?))
            }
            Division::Remainder => Some(None),
            Division::Unlucky => None,
        })
    }
}

fn retyped<E: Any, T: Any>(division: Division<E>) -> Result<Division<T>> {
    Ok(match division {
        Division::Candidate(mut coefficients) => Division::Candidate(take(&mut coefficients)?),
        Division::Remainder => Division::Remainder,
        Division::Unlucky => Division::Unlucky,
    })
}

fn within<T>(product: Option<T>) -> Result<T> {
    product.ok_or_else(|| price::internal("a product lies outside its shape"))
}

impl<'a> Setting<'a> {
    fn new(
        space: Space,
        operands: [(Operand<'a>, &Shape); 2],
        (wanted, shape): (&Monomials, &Shape),
        control: &Control,
    ) -> Result<Self> {
        let [a, b] = operands
            .map(|(p, shape)| space.places(p.0, shape, control).map(|places| (p, places, shape.most)));
        Ok(Self { operands: [a?, b?], wanted: space.places(wanted, shape, control)?, space })
    }

    fn placed<'b, E>(&'b self, coefficients: [&'b Vec<E>; 2]) -> [Placed<'b, E>; 2] {
        [0, 1].map(|i| Placed {
            places: &self.operands[i].1,
            coefficients: coefficients[i],
            degree: self.operands[i].2,
        })
    }

    /// The wanted coefficients of the product, unless it has others.
    fn product<F: FiniteField>(&self, field: &F, control: &Control) -> Result<Option<Vec<F::Elem>>> {
        self.product_of(
            field,
            [self.operands[0].0.coefficients()?, self.operands[1].0.coefficients()?],
            control,
        )
    }

    fn product_of<F: FiniteField>(
        &self,
        field: &F,
        coefficients: [&Vec<F::Elem>; 2],
        control: &Control,
    ) -> Result<Option<Vec<F::Elem>>> {
        gather(field, self.space.multiply(field, self.placed(coefficients), control)?, &self.wanted, control)
    }

    /// The wanted coefficients of the quotient. If it has no others, its product with the divisor lies in the space,
    /// where it agrees with the dividend.
    fn quotient<F: FiniteField>(
        &self,
        field: &F,
        coefficients: [&Vec<F::Elem>; 2],
        control: &Control,
    ) -> Result<Division<F::Elem>> {
        Ok(match self.space.divide(field, self.placed(coefficients), control)? {
            Division::Candidate(array) => {
                gather(field, array, &self.wanted, control)?.map_or(Division::Remainder, Division::Candidate)
            }
            other => other,
        })
    }

    fn reduced(&self, field: &crate::domain::Zp, plan: &Plan, control: &Control) -> Result<[Vec<u64>; 2]> {
        let reduce =
            |i: usize| residues::reduce(field, self.operands[i].0.coefficients()?, plan.bits, control);
        Ok([reduce(0)?, reduce(1)?])
    }

    fn integer_product(&self, plan: &Plan, control: &Control) -> Result<Vec<Int>> {
        let primes = residues::primes(residues::count(plan.bits), control)?;
        let images = control.map(&primes, plan.cost(), |field, control| {
            within(self.product_of(field, self.reduced(field, plan, control)?.each_ref(), control)?)
        })?;
        residues::recover(&primes, &images, control)
    }

    fn is_integer_product(&self, f: &[Int], plan: &Plan, control: &Control) -> Result<bool> {
        let verdicts = control.map(
            residues::primes(residues::count(plan.bits), control)?,
            plan.cost(),
            |field, control| {
                let product =
                    self.product_of(&field, self.reduced(&field, plan, control)?.each_ref(), control)?;
                Ok(product == Some(residues::reduce(&field, f, plan.bits, control)?))
            },
        )?;
        Ok(!verdicts.contains(&false))
    }

    /// The quotient modulo the primes is the quotient once they tell apart the coefficients that its product with the
    /// divisor can have.
    fn integer_quotient(&self, plan: &Plan, control: &Control) -> Result<Division<Int>> {
        let divisor: &Vec<Int> = self.operands[1].0.coefficients()?;
        let growth = price::max_bits(divisor, control)? + price::log2(divisor.len());
        for count in [1, 2].map(|attempt| attempt * residues::count(plan.bits.max(growth))) {
            let primes = residues::primes(count, control)?;
            let divisions = control.map(&primes, plan.cost(), |field, control| {
                self.quotient(field, self.reduced(field, plan, control)?.each_ref(), control)
            })?;
            let mut images = Vec::new();
            for division in divisions {
                let Division::Candidate(image) = division else { return retyped(division) };
                images.push(image);
            }
            let quotient = residues::recover(&primes, &images, control)?;
            if residues::count(price::max_bits(&quotient, control)? + growth) <= count {
                return Ok(Division::Candidate(quotient));
            }
        }
        Ok(Division::Unlucky)
    }
}
