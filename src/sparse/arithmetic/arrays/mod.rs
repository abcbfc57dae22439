//! Dense products, checks and quotients: in arrays over a finite field, and over the integers modulo enough primes
//! for a proven bound on the coefficients.
//!
//! The cost follows the size of the array and not the number of products of terms. Random points cost time alone:
//! two polynomials on a grid that agree at all its points are equal.

mod grid;
mod plan;
mod residues;
mod setting;
mod shape;
mod space;

use crate::control::Control;
use crate::domain::{Domain, price};
use crate::error::Result;
use crate::sparse::{Layout, Poly, Sparse};
pub use plan::{Plan, may_gain};
use setting::{Setting, arithmetic};
use shape::Shape;
use space::{Division, Space};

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
        let setting = Setting::new(
            self,
            space,
            [&a.monomials, &b.monomials, &monomials],
            [&self.a, &self.b, &self.whole],
            control,
        )?;
        let coefficients =
            arithmetic(domain)?.product(&setting, [&a.coefficients, &b.coefficients], control)?;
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
        let setting = Setting::new(
            self,
            space,
            [a, b, f].map(|p| &p.monomials),
            [&self.a, &self.b, &self.whole],
            control,
        )?;
        arithmetic(domain)?.is_product(&setting, &f.coefficients, [&a.coefficients, &b.coefficients], control)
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
        let setting = Setting::new(
            self,
            space,
            [&f.monomials, &b.monomials, &monomials],
            [&self.whole, &self.b, &self.a],
            control,
        )?;
        Ok(match arithmetic(domain)?.quotient(&setting, [&f.coefficients, &b.coefficients], control)? {
            Division::Candidate(coefficients) => {
                Some(Some(Sparse { monomials, coefficients }.without_zeros(domain, control)?))
            }
            Division::Remainder => Some(None),
            Division::Unlucky => None,
        })
    }
}
