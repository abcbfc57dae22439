//! Every finite field that has no type of its own: `GF(p)` and `GF(p)[a]/(m)` for a prime of any size.
//!
//! A field picks an [`Arithmetic`] when it is made, and each slice operation dispatches to it once. Coordinates are
//! those in the basis 1, a, a², ….

mod arithmetic;
mod binary;
mod digits;
mod element;
mod extension;
mod halfwords;
mod low_degree;
mod montgomery;
mod operations;
mod residues;

use std::fmt;
use std::sync::Arc;

use super::traits::convolve_by_scaling;
use super::{Cases, Coefficient, Domain, Field, FiniteField, Int, LogarithmTable, Zp, integer};
use crate::control::Control;
use crate::error::Result;
use arithmetic::Arithmetic;
pub use element::Element;
pub use extension::inverse_modulo;
use operations::{Operations, Pick, Walk};

/// A finite field of any size. Cheap to clone.
#[derive(Clone)]
pub struct Wide(Arc<Description>);

struct Description {
    p: Int,
    modulus: Option<Vec<Int>>,
    small_characteristic: u64,
    small_order: u64,
    cost: usize,
    one: Element,
    operations: Box<dyn Operations>,
}

impl Wide {
    /// `GF(p)`, for a prime `p`.
    pub fn prime(p: &Int) -> Self {
        Self::new(p, None)
    }

    /// `GF(p)[a]/(modulus)`. The modulus is monic, constant first, reduced modulo `p` and of degree at least 1.
    ///
    /// If it is reducible, everything but inversion still works.
    pub fn extension(p: &Int, modulus: &[Int]) -> Self {
        Self::new(p, Some(modulus))
    }

    fn new(p: &Int, modulus: Option<&[Int]>) -> Self {
        let operations = choose(p, modulus.unwrap_or(&[Int::ZERO, Int::ONE]));
        let small_characteristic = u64::try_from(p).unwrap_or(u64::MAX);
        let degree = modulus.map_or(1, |modulus| modulus.len() - 1);
        Self(Arc::new(Description {
            p: p.clone(),
            modulus: modulus.map(<[Int]>::to_vec),
            small_characteristic,
            small_order: small_characteristic.saturating_pow(degree.min(64) as u32),
            cost: operations.cost(),
            one: operations.encode(&[Int::ONE]),
            operations,
        }))
    }

    /// The modulus that [`Wide::extension`] was given.
    pub fn modulus(&self) -> Option<&[Int]> {
        self.0.modulus.as_deref()
    }

    /// The root `a` of the modulus; 0 in a field that has no modulus.
    pub fn generator(&self) -> Element {
        match self.modulus() {
            None => Element::ZERO,
            Some([constant, _]) => self.integer(&-constant),
            Some(_) => self.with_coordinates(&[Int::ZERO, Int::ONE]),
        }
    }

    fn random_coordinate(&self, control: &Control) -> Int {
        match self.0.small_characteristic {
            p @ ..0x1_0000_0000 => control.random_below(p).into(),
            _ => {
                let limbs: Vec<u64> =
                    (0..=integer::limbs(&self.0.p).1.len()).map(|_| control.random()).collect();
                integer::from_limbs(false, &limbs) % &self.0.p
            }
        }
    }
}

/// The fastest arithmetic that can hold the field.
fn choose(p: &Int, modulus: &[Int]) -> Box<dyn Operations> {
    let Ok(word) = u64::try_from(p) else {
        return match modulus.len() {
            2 => montgomery::new(p),
            _ => extension::over(Wide::prime(p), modulus),
        };
    };
    let base = Zp::new(word);
    let words: Vec<u64> = modulus.iter().map(|c| base.integer(c)).collect();
    binary::new(base, &words)
        .or_else(|| low_degree::new(base, &words))
        .or_else(|| digits::new(base, &words))
        .or_else(|| halfwords::new(base, &words))
        .unwrap_or_else(|| extension::over(base, modulus))
}

fn boxed(arithmetic: impl Arithmetic) -> Box<dyn Operations> {
    Box::new(arithmetic)
}

impl fmt::Debug for Wide {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Wide").field("p", &self.0.p).field("modulus", &self.0.modulus).finish()
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.p == other.0.p && self.0.modulus == other.0.modulus)
    }
}

impl Eq for Wide {}

impl Coefficient for Element {
    const GROWS: bool = false;
}

impl Domain for Wide {
    type Elem = Element;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<Element>) -> C::Output<Element> {
        cases.finite_field(self, input)
    }

    #[inline]
    fn zero(&self) -> Element {
        Element::ZERO
    }

    #[inline]
    fn one(&self) -> Element {
        self.0.one.clone()
    }

    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Element) -> bool {
        *a == self.0.one
    }

    #[inline]
    fn add(&self, a: &Element, b: &Element) -> Element {
        self.0.operations.sum(a, b)
    }

    #[inline]
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.0.operations.difference(a, b)
    }

    #[inline]
    fn neg(&self, a: &Element) -> Element {
        self.sub(&Element::ZERO, a)
    }

    #[inline]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.operations.product(a, b)
    }

    fn divide(&self, a: &Element, b: &Element) -> Option<Element> {
        (!b.is_zero()).then(|| self.mul(a, &self.inv(b)))
    }

    fn integer(&self, n: &Int) -> Element {
        if !integer::is_negative(n) && *n < self.0.p {
            return self.with_coordinates(std::slice::from_ref(n));
        }
        self.with_coordinates(&[integer::modulo(n, &self.0.p)])
    }

    #[inline]
    fn cost(&self) -> usize {
        self.0.cost
    }

    fn pow(&self, a: &Element, exponent: u64) -> Element {
        if exponent == 0 { self.one() } else { self.0.operations.pow(a, exponent) }
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let mut out = Element::ZERO;
        self.0.operations.dot(&mut out, a.len().min(b.len()), Walk::new(a, 0, 1), Walk::new(b, 0, 1));
        out
    }

    fn scale(&self, y: &mut [Element], c: &Element) {
        self.0.operations.mul_each(y, std::slice::from_ref(c), Pick::First);
    }

    fn add_scaled(&self, y: &mut [Element], c: &Element, x: &[Element]) {
        self.0.operations.add_scaled(y, c, x);
    }

    fn add_each(&self, y: &mut [Element], x: &[Element]) {
        self.0.operations.add_each(y, x);
    }

    fn sub_each(&self, y: &mut [Element], x: &[Element]) {
        self.0.operations.sub_each(y, x);
    }

    fn mul_each(&self, y: &mut [Element], x: &[Element]) {
        let len = y.len().min(x.len());
        self.0.operations.mul_each(&mut y[..len], x, Pick::Each);
    }
}

impl Field for Wide {
    fn inv(&self, a: &Element) -> Element {
        if a.is_zero() || self.is_one(a) { a.clone() } else { self.0.operations.inverse(a) }
    }

    fn combine_rows(&self, out: &mut [Element], scalars: &[Element], rows: &[Element], stride: usize) {
        for (i, out) in out.iter_mut().enumerate() {
            let column = Walk::new(rows, i, stride as isize);
            self.0.operations.dot(out, scalars.len(), Walk::new(scalars, 0, 1), column);
        }
    }

    fn convolve_rows(&self, out: &mut [Element], a: &[Element], b: &[Element]) {
        let (width, rows) = (out.len(), a.len() / out.len());
        let last = rows.saturating_sub(1) * width;
        for (i, out) in out.iter_mut().enumerate() {
            let step = width as isize;
            self.0.operations.dot(out, rows, Walk::new(a, i, step), Walk::new(b, last + i, -step));
        }
    }

    fn convolve(&self, out: &mut [Element], start: usize, a: &[Element], b: &[Element]) {
        // A dot product of more terms reduces seldom enough.
        if a.len() <= 4 && self.0.operations.prefers_scaling(out.len().min(b.len())) {
            return convolve_by_scaling(self, out, start, a, b);
        }
        for (k, out) in (start..).zip(out) {
            let from = (k + 1).saturating_sub(b.len());
            let count = a.len().min(k + 1).saturating_sub(from);
            self.0.operations.dot(
                out,
                count,
                Walk::new(a, from, 1),
                Walk::new(b, k.saturating_sub(from), -1),
            );
        }
    }

    fn eliminate(&self, a: &mut [Element], c: &[Element; 3], b: &[Element]) {
        self.0.operations.eliminate(a, c, b);
    }

    fn power_sums(&self, out: &mut [Element], weights: &mut [Element], nodes: &[Element]) {
        self.0.operations.power_sums(out, weights, nodes);
    }

    fn evaluate_each(&self, out: &mut [Element], coefficients: &[Element], points: &[Element]) {
        self.0.operations.evaluate_each(out, coefficients, points);
    }

    fn mul_gathered(&self, y: &mut [Element], table: &[Element], indices: &[u32]) {
        self.0.operations.mul_each(y, table, Pick::Indexed(indices));
    }

    fn multiply_long(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        self.0.operations.long_product(out, start, a, b, control)
    }
}

impl FiniteField for Wide {
    fn characteristic(&self) -> Int {
        self.0.p.clone()
    }

    fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    fn random(&self, control: &Control) -> Element {
        let coordinates: Vec<Int> = (0..self.degree()).map(|_| self.random_coordinate(control)).collect();
        self.with_coordinates(&coordinates)
    }

    fn coordinates(&self, a: &Element) -> Vec<Int> {
        self.0.operations.decode(a)
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> Element {
        self.0.operations.encode(coordinates)
    }

    #[inline]
    fn residue(&self, a: &Element) -> Option<u64> {
        let coordinates = self.coordinates(a);
        u64::try_from(&coordinates[0]).ok().filter(|_| coordinates[1..].iter().all(Int::is_zero))
    }

    #[inline]
    fn with_residue(&self, residue: u64) -> Element {
        self.with_coordinates(&[residue.into()])
    }

    #[inline]
    fn logarithm_table(&self) -> Option<&dyn LogarithmTable<Element>> {
        None
    }

    fn minimal_polynomial(&self) -> Vec<Int> {
        self.modulus()
            .filter(|modulus| modulus.len() > 2)
            .map_or_else(|| vec![Int::ZERO, Int::ONE], <[Int]>::to_vec)
    }

    fn small_order(&self) -> u64 {
        self.0.small_order
    }

    fn small_characteristic(&self) -> u64 {
        self.0.small_characteristic
    }
}
