//! Sums, products, quotients and derivatives.

use super::{Context, not_exact};
use crate::control::{Control, Stage};
use crate::domain::Int;
use crate::error::Result;
use crate::parameters;
use crate::ring::{Poly, arithmetic, common_ring};

impl Context {
    /// `a + b`.
    pub fn add(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::add(a, b, control))
    }

    /// `a − b`.
    pub fn sub(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::sub(a, b, control))
    }

    /// `−f`.
    pub fn neg(&mut self, f: &Poly) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::neg(f, control))
    }

    /// `a·b`.
    pub fn mul(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::mul(a, b, control))
    }

    /// `f^exponent`, where `0^0` is 1. Only a unit has negative powers.
    pub fn pow(&mut self, f: &Poly, exponent: i64) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| signed_power(f, exponent, control))
    }

    /// `a / b`; [`NotExact`](crate::ErrorKind::NotExact) if `b` does not divide `a`, or is 0.
    pub fn divide_exact(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| divide_exact(a, b, control))
    }

    /// Whether `a` divides `b`. Everything divides 0.
    pub fn divides(&mut self, a: &Poly, b: &Poly) -> Result<bool> {
        self.during(Stage::Arithmetic, |control| {
            common_ring([a, b])?;
            Ok(b.is_zero() || parameters::quotient(b, a, control)?.is_some())
        })
    }

    /// The partial derivative.
    pub fn derivative(&mut self, f: &Poly, variable: usize) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| parameters::derivative(f, variable, control))
    }
}

pub(super) fn signed_power(f: &Poly, exponent: i64, control: &Control) -> Result<Poly> {
    if exponent >= 0 {
        return parameters::pow(f, exponent.unsigned_abs(), control);
    }
    let inverse = parameters::quotient(&Poly::integer(f.ring(), &Int::ONE), f, control)?;
    let inverse = inverse.ok_or_else(|| not_exact("only a unit has negative powers"))?;
    parameters::pow(&inverse, exponent.unsigned_abs(), control)
}

pub(super) fn divide_exact(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    parameters::quotient(a, b, control)?.ok_or_else(|| arithmetic::not_divisible(b))
}
