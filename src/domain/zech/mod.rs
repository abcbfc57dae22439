//! Small fields `GF(p^k)` whose elements are their logarithms: where problems of small characteristic are worked.
//!
//! A product is an addition. A sum of two is one look-up of Zech's logarithm; a longer sum adds packed coordinates and
//! takes one logarithm at the end. The tables take 12 bytes for each element.

mod lookup;
mod slices;
mod sums;
mod tables;

use std::fmt;
use std::sync::Arc;

use super::kronecker::Kronecker;
use super::{Cases, Coefficient, Domain, Field, FiniteField, Int, LogarithmTable, Zp, integer};
use crate::control::Control;
use crate::error::Result;
use crate::kernel::vectorized;
use lookup::ZERO;
use tables::Tables;

/// `GF(p)[g]/(m)` for the first `m` whose root `g` generates the units. Coordinates are in the basis 1, g, g², ….
#[derive(Clone)]
pub struct Zech(Arc<Tables>);

impl Zech {
    /// The most elements that a field may have.
    pub const MAX_ORDER: u64 = 1 << 21;

    /// The field of `p^degree` elements, at most [`Self::MAX_ORDER`], for a prime `p`. The context keeps it.
    pub fn new(p: u64, degree: usize, control: &Control) -> Result<Self> {
        let order = p.saturating_pow(degree.min(64) as u32);
        crate::limits::check("the size of a table of logarithms", order.into(), Self::MAX_ORDER.into())?;
        let build = || Ok(Self(Arc::new(Tables::new(p as u32, degree, control)?)));
        control.cached(&[p, degree as u64], 3 * size_of::<u32>() * order as usize, build)
    }

    /// The root `g` of the modulus.
    pub fn generator(&self) -> u32 {
        1 % self.0.units
    }

    /// The element whose coordinates are the digits of `index` in base `p`. An index below `p` is that residue.
    #[inline]
    pub fn at(&self, index: u64) -> u32 {
        self.0.logarithms[index as usize]
    }
}

impl LogarithmTable<u32> for Zech {
    fn base(&self) -> u32 {
        self.generator()
    }

    #[inline]
    fn logarithm(&self, a: &u32) -> Option<u64> {
        (*a != ZERO).then_some((*a).into())
    }
}

impl fmt::Debug for Zech {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Zech({}^{})", self.small_characteristic(), self.degree())
    }
}

/// Runs a function of `slices` on the tables of a field, compiled for the vector unit.
macro_rules! on_slices {
    ($field:ident.$function:ident($($argument:expr),*)) => {
        vectorized(#[inline(always)] || slices::$function(&$field.0, $($argument),*))
    };
}

impl Coefficient for u32 {
    const GROWS: bool = false;
}

impl Domain for Zech {
    type Elem = u32;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<u32>) -> C::Output<u32> {
        cases.finite_field(self, input)
    }

    #[inline]
    fn zero(&self) -> u32 {
        ZERO
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == ZERO
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.0.lookup().add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.0.minus_one)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        lookup::product(*a, *b, self.0.units)
    }

    fn divide(&self, a: &u32, b: &u32) -> Option<u32> {
        (*b != ZERO).then(|| self.mul(a, &self.inv(b)))
    }

    fn integer(&self, n: &Int) -> u32 {
        let (negative, limbs) = integer::limbs(n);
        let p = u128::from(self.small_characteristic());
        let magnitude =
            self.at(limbs.iter().rev().fold(0, |r, &limb| (r << 64 | u128::from(limb)) % p) as u64);
        if negative { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn cost(&self) -> usize {
        1
    }

    fn small(&self, n: i64) -> u32 {
        self.at(n.rem_euclid(self.small_characteristic() as i64) as u64)
    }

    fn pow(&self, a: &u32, exponent: u64) -> u32 {
        let units = u64::from(self.0.units);
        if *a == ZERO && exponent != 0 { ZERO } else { (exponent % units * u64::from(*a) % units) as u32 }
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        on_slices!(self.dot(a, b))
    }

    fn scale(&self, y: &mut [u32], c: &u32) {
        on_slices!(self.scale(y, *c));
    }

    fn add_scaled(&self, y: &mut [u32], c: &u32, x: &[u32]) {
        on_slices!(self.add_scaled(y, *c, x));
    }

    fn add_each(&self, y: &mut [u32], x: &[u32]) {
        self.add_scaled(y, &self.one(), x);
    }

    fn sub_each(&self, y: &mut [u32], x: &[u32]) {
        self.add_scaled(y, &self.0.minus_one, x);
    }

    fn mul_each(&self, y: &mut [u32], x: &[u32]) {
        on_slices!(self.mul_each(y, x));
    }
}

impl Field for Zech {
    #[inline]
    fn inv(&self, a: &u32) -> u32 {
        if *a == 0 || *a == ZERO { *a } else { self.0.units - a }
    }

    fn invert_each(&self, y: &mut [u32]) {
        y.iter_mut().for_each(|y| *y = self.inv(y));
    }

    fn combine_rows(&self, out: &mut [u32], scalars: &[u32], rows: &[u32], stride: usize) {
        on_slices!(self.combine_rows(out, scalars, rows, stride));
    }

    fn convolve_rows(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        on_slices!(self.convolve_rows(out, a, b));
    }

    fn convolve(&self, out: &mut [u32], start: usize, a: &[u32], b: &[u32]) {
        on_slices!(self.convolve(out, start, a, b));
    }

    fn power_sums(&self, out: &mut [u32], weights: &mut [u32], nodes: &[u32]) {
        on_slices!(self.power_sums(out, weights, nodes));
    }

    fn evaluate_each(&self, out: &mut [u32], coefficients: &[u32], points: &[u32]) {
        on_slices!(self.evaluate_each(out, coefficients, points));
    }

    fn mul_gathered(&self, y: &mut [u32], table: &[u32], indices: &[u32]) {
        on_slices!(self.mul_gathered(y, table, indices));
    }

    fn multiply_long(
        &self,
        out: &mut [u32],
        start: usize,
        a: &[u32],
        b: &[u32],
        control: &Control,
    ) -> Result<bool> {
        let (packing, p) = (self.0.packing, self.small_characteristic());
        let spread = |slot: &mut [u64], a: &u32| {
            let packed = self.0.lookup().coordinates(*a);
            (0..).zip(slot).for_each(|(i, c)| *c = packing.digit(packed, i).into());
        };
        let element = |digits: &[u64]| self.at(digits.iter().rev().fold(0, |index, c| index * p + c));
        let top = self.pow(&self.generator(), self.degree() as u64);
        let gather = |out: &mut u32, slot: &[u64]| {
            let (low, high) = slot.split_at(self.degree());
            *out = self.add(&element(low), &self.mul(&top, &element(high)));
        };
        Kronecker { base: &Zp::new(p), degree: self.degree(), cost: 1 }.multiply(
            out,
            start,
            [a, b],
            spread,
            gather,
            control,
        )
    }
}

impl FiniteField for Zech {
    fn characteristic(&self) -> Int {
        self.small_characteristic().into()
    }

    fn degree(&self) -> usize {
        self.0.packing.degree as usize
    }

    fn random(&self, control: &Control) -> u32 {
        let drawn = control.random_below(self.small_order()) as u32;
        if drawn == self.0.units { ZERO } else { drawn }
    }

    fn coordinates(&self, a: &u32) -> Vec<Int> {
        let (packing, packed) = (self.0.packing, self.0.lookup().coordinates(*a));
        (0..packing.degree).map(|i| packing.digit(packed, i).into()).collect()
    }

    #[inline]
    fn residue(&self, a: &u32) -> Option<u64> {
        Some(self.0.lookup().coordinates(*a).into()).filter(|&packed| packed < self.small_characteristic())
    }

    #[inline]
    fn with_residue(&self, residue: u64) -> u32 {
        self.at(residue)
    }

    #[inline]
    fn logarithm_table(&self) -> Option<&dyn LogarithmTable<u32>> {
        Some(self)
    }

    fn with_coordinates(&self, coordinates: &[Int]) -> u32 {
        let p = self.small_characteristic();
        self.at(coordinates.iter().rev().fold(0, |index, c| index * p + u64::try_from(c).unwrap_or(0)))
    }

    #[inline]
    fn small_order(&self) -> u64 {
        u64::from(self.0.units) + 1
    }

    #[inline]
    fn small_characteristic(&self) -> u64 {
        self.0.packing.p.get().into()
    }

    fn pow_big(&self, a: &u32, exponent: &Int) -> u32 {
        if exponent.is_zero() {
            self.one()
        } else {
            self.pow(a, ((exponent - Int::ONE) % u64::from(self.0.units)) + 1)
        }
    }
}
