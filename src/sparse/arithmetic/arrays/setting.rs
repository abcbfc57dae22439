//! The coefficients of a dense product or quotient: directly in a finite field, and by primes over the integers.

use super::plan::Plan;
use super::residues;
use super::shape::Shape;
use super::space::{Division, Placed, Space, gather};
use crate::control::Control;
use crate::domain::{Cases, Coefficient, Domain, FiniteField, Int, Integers, Zp, price};
use crate::error::Result;
use crate::sparse::Monomials;

/// The places of two operands in a space, and those at which the result is wanted.
pub struct Setting<'a> {
    plan: &'a Plan,
    space: Space,
    places: [Vec<u32>; 2],
    degrees: [u64; 2],
    wanted: Vec<u32>,
}

impl<'a> Setting<'a> {
    /// From the monomials and the shapes of the operands and then of the result.
    pub fn new(
        plan: &'a Plan,
        space: Space,
        monomials: [&Monomials; 3],
        shapes: [&Shape; 3],
        control: &Control,
    ) -> Result<Self> {
        let work = 10 * monomials.iter().map(|monomials| monomials.len()).sum::<usize>();
        let mut places =
            control.map(0..3, work, |i, control| space.places(monomials[i], shapes[i], control))?;
        let [first, second, wanted] = std::array::from_fn(|i| std::mem::take(&mut places[i]));
        Ok(Self { plan, places: [first, second], degrees: [shapes[0].most, shapes[1].most], wanted, space })
    }

    fn placed<'b, E>(&'b self, operands: [&'b [E]; 2]) -> [Placed<'b, E>; 2] {
        [0, 1].map(|i| Placed { places: &self.places[i], coefficients: operands[i], degree: self.degrees[i] })
    }

    /// The wanted coefficients of the product, unless it has others.
    fn product<F: FiniteField>(
        &self,
        field: &F,
        operands: [&[F::Elem]; 2],
        control: &Control,
    ) -> Result<Option<Vec<F::Elem>>> {
        gather(field, self.space.multiply(field, self.placed(operands), control)?, &self.wanted, control)
    }

    /// What `work` makes of the operands modulo each of the primes.
    fn images<T: Send>(
        &self,
        primes: &[Zp],
        operands: [&[Int]; 2],
        work: impl Fn(&Zp, [&[u64]; 2], &Control) -> Result<T> + Sync,
        control: &Control,
    ) -> Result<Vec<T>> {
        control.map(primes, self.plan.cost(), |field, control| {
            let reduce = |i: usize| residues::reduce(field, operands[i], self.plan.bits, control);
            work(field, [&reduce(0)?, &reduce(1)?], control)
        })
    }
}

/// Arithmetic in a setting, on coefficients of type `E`.
pub trait Arithmetic<E> {
    fn product(&self, setting: &Setting, operands: [&[E]; 2], control: &Control) -> Result<Vec<E>>;
    fn is_product(&self, setting: &Setting, f: &[E], operands: [&[E]; 2], control: &Control) -> Result<bool>;
    fn quotient(&self, setting: &Setting, operands: [&[E]; 2], control: &Control) -> Result<Division<E>>;
}

/// The arithmetic of a domain for which there is a plan.
pub fn arithmetic<D: Domain>(domain: &D) -> Result<&dyn Arithmetic<D::Elem>> {
    domain.select(Choice, ()).ok_or_else(|| price::internal("no array holds this domain"))
}

struct Choice;

impl<'a> Cases<'a> for Choice {
    type Input<E: Coefficient> = ();
    type Output<E: Coefficient> = Option<&'a dyn Arithmetic<E>>;

    fn any<D: Domain>(self, _: &D, (): ()) -> Self::Output<D::Elem> {
        None
    }

    fn integers(self, (): ()) -> Self::Output<Int> {
        Some(&Integers)
    }

    fn finite_field<F: FiniteField>(self, field: &'a F, (): ()) -> Self::Output<F::Elem> {
        Some(field)
    }
}

impl<F: FiniteField> Arithmetic<F::Elem> for F {
    fn product(
        &self,
        setting: &Setting,
        operands: [&[F::Elem]; 2],
        control: &Control,
    ) -> Result<Vec<F::Elem>> {
        setting
            .product(self, operands, control)?
            .ok_or_else(|| price::internal("a product lies outside its shape"))
    }

    fn is_product(
        &self,
        setting: &Setting,
        f: &[F::Elem],
        operands: [&[F::Elem]; 2],
        control: &Control,
    ) -> Result<bool> {
        Ok(setting.product(self, operands, control)?.as_deref() == Some(f))
    }

    /// If the quotient has only the wanted coefficients, its product with the divisor lies in the space, where it
    /// agrees with the dividend.
    fn quotient(
        &self,
        setting: &Setting,
        operands: [&[F::Elem]; 2],
        control: &Control,
    ) -> Result<Division<F::Elem>> {
        Ok(match setting.space.divide(self, setting.placed(operands), control)? {
            Division::Candidate(array) => gather(self, array, &setting.wanted, control)?
                .map_or(Division::Remainder, Division::Candidate),
            other => other,
        })
    }
}

impl Arithmetic<Int> for Integers {
    fn product(&self, setting: &Setting, operands: [&[Int]; 2], control: &Control) -> Result<Vec<Int>> {
        let primes = residues::primes(residues::count(setting.plan.bits), control)?;
        let images = setting.images(
            &primes,
            operands,
            |field, operands, control| field.product(setting, operands, control),
            control,
        )?;
        residues::recover(&primes, &images, control)
    }

    fn is_product(
        &self,
        setting: &Setting,
        f: &[Int],
        operands: [&[Int]; 2],
        control: &Control,
    ) -> Result<bool> {
        let bits = setting.plan.bits;
        let agrees = |field: &Zp, operands: [&[u64]; 2], control: &Control| {
            Ok(setting.product(field, operands, control)? == Some(residues::reduce(field, f, bits, control)?))
        };
        let primes = residues::primes(residues::count(bits), control)?;
        Ok(!setting.images(&primes, operands, agrees, control)?.contains(&false))
    }

    /// The quotient modulo the primes is the quotient once they tell apart the coefficients that its product with the
    /// divisor can have.
    fn quotient(&self, setting: &Setting, [f, b]: [&[Int]; 2], control: &Control) -> Result<Division<Int>> {
        let growth = price::max_bits(b, control)? + price::log2(b.len());
        for count in [1, 2].map(|attempt| attempt * residues::count(setting.plan.bits.max(growth))) {
            let (primes, mut images) = (residues::primes(count, control)?, Vec::new());
            let divide = |field: &Zp, operands: [&[u64]; 2], control: &Control| {
                field.quotient(setting, operands, control)
            };
            for division in setting.images(&primes, [f, b], divide, control)? {
                match division {
                    Division::Candidate(image) => images.push(image),
                    Division::Remainder => return Ok(Division::Remainder),
                    Division::Unlucky => return Ok(Division::Unlucky),
                }
            }
            let quotient = residues::recover(&primes, &images, control)?;
            if residues::count(price::max_bits(&quotient, control)? + growth) <= count {
                return Ok(Division::Candidate(quotient));
            }
        }
        Ok(Division::Unlucky)
    }
}
