//! The slice operations, written once over any [`Arithmetic`] and reached through one virtual call.

use super::{Arithmetic, Element};
use crate::control::Control;
use crate::domain::Int;
use crate::error::Result;
use crate::kernel;
use crate::thresholds::{WIDE_BABY_STEPS, WIDE_TERM_BLOCK};

/// Elements at equal distances in a slice.
#[derive(Clone, Copy)]
pub struct Walk<'a> {
    elements: &'a [Element],
    at: usize,
    step: isize,
}

impl<'a> Walk<'a> {
    #[inline]
    pub fn new(elements: &'a [Element], at: usize, step: isize) -> Self {
        Self { elements, at, step }
    }

    #[inline]
    fn after(self, count: usize) -> Self {
        Self { at: self.at.wrapping_add_signed(self.step * count as isize), ..self }
    }

    #[inline(always)]
    fn advance(&mut self) -> &'a Element {
        let element = &self.elements[self.at];
        self.at = self.at.wrapping_add_signed(self.step);
        element
    }
}

/// Which element of a slice goes with position `i`.
#[derive(Clone, Copy)]
pub enum Pick<'a> {
    First,
    Each,
    Indexed(&'a [u32]),
}

/// Runs a block, compiled for the vector unit if the arithmetic `A` gains by that.
macro_rules! tuned {
    ($body:block) => {
        if A::VECTORIZES {
            kernel::vectorized(
                #[inline(always)]
                || $body,
            )
        } else {
            $body
        }
    };
}

/// Those with a namesake in [`Field`](crate::domain::Field) have its contract.
pub trait Operations: Send + Sync {
    fn cost(&self) -> usize;
    fn encode(&self, coordinates: &[Int]) -> Element;
    fn decode(&self, a: &Element) -> Vec<Int>;
    fn sum(&self, a: &Element, b: &Element) -> Element;
    fn difference(&self, a: &Element, b: &Element) -> Element;
    fn product(&self, a: &Element, b: &Element) -> Element;
    fn inverse(&self, a: &Element) -> Element;
    /// For an exponent that is not 0.
    fn pow(&self, a: &Element, exponent: u64) -> Element;
    fn long_product(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool>;
    /// Writes the sum of the first `count` products of two walks.
    fn dot(&self, out: &mut Element, count: usize, a: Walk, b: Walk);
    /// Multiplies each element by the one of `x` that `pick` names.
    fn mul_each(&self, y: &mut [Element], x: &[Element], pick: Pick);
    fn add_scaled(&self, y: &mut [Element], c: &Element, x: &[Element]);
    /// Whether a product costs less in `add_scaled` on this many elements than in `dot`.
    fn prefers_scaling(&self, len: usize) -> bool;
    fn add_each(&self, y: &mut [Element], x: &[Element]);
    fn sub_each(&self, y: &mut [Element], x: &[Element]);
    fn eliminate(&self, a: &mut [Element], c: &[Element; 3], b: &[Element]);
    fn power_sums(&self, out: &mut [Element], weights: &mut [Element], nodes: &[Element]);
    fn evaluate_each(&self, out: &mut [Element], coefficients: &[Element], points: &[Element]);
}

impl<A: Arithmetic> Operations for A {
    fn cost(&self) -> usize {
        self.nanoseconds()
    }

    fn encode(&self, coordinates: &[Int]) -> Element {
        element(self, &self.value(coordinates))
    }

    fn decode(&self, a: &Element) -> Vec<Int> {
        self.coordinates(&self.load(a))
    }

    fn sum(&self, a: &Element, b: &Element) -> Element {
        element(self, &self.add(&self.load(a), &self.load(b)))
    }

    fn difference(&self, a: &Element, b: &Element) -> Element {
        element(self, &self.sub(&self.load(a), &self.load(b)))
    }

    fn product(&self, a: &Element, b: &Element) -> Element {
        tuned!({ element(self, &self.mul(&self.load(a), &self.load(b))) })
    }

    fn inverse(&self, a: &Element) -> Element {
        element(self, &self.inv(&self.load(a)))
    }

    fn pow(&self, a: &Element, exponent: u64) -> Element {
        let base = [self.load(a)];
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            let copy = power.clone();
            multiply(self, &mut power, &copy);
            if exponent >> bit & 1 == 1 {
                multiply(self, &mut power, &base);
            }
        }
        element(self, &power[0])
    }

    fn long_product(
        &self,
        out: &mut [Element],
        start: usize,
        a: &[Element],
        b: &[Element],
        control: &Control,
    ) -> Result<bool> {
        self.multiply_long(out, start, a, b, control)
    }

    fn dot(&self, out: &mut Element, mut count: usize, mut a: Walk, mut b: Walk) {
        let mut total = None;
        loop {
            let run = count.min(self.capacity());
            let part = tuned!({
                let (mut sum, mut a, mut b) = (self.empty(), a, b);
                for _ in 0..run {
                    self.accumulate(&mut sum, &self.load(a.advance()), &self.load(b.advance()));
                }
                self.reduce(sum)
            });
            let part = match total {
                Some(total) => self.add(&total, &part),
                None => part,
            };
            if count == run {
                return self.store(out, &part);
            }
            (total, count, a, b) = (Some(part), count - run, a.after(run), b.after(run));
        }
    }

    fn mul_each(&self, y: &mut [Element], x: &[Element], pick: Pick) {
        tuned!({
            for (i, y) in y.iter_mut().enumerate() {
                let index = match pick {
                    Pick::First => 0,
                    Pick::Each => i,
                    Pick::Indexed(indices) => indices[i] as usize,
                };
                self.store(y, &self.mul(&self.load(y), &self.load(&x[index])));
            }
        });
    }

    fn add_scaled(&self, y: &mut [Element], c: &Element, x: &[Element]) {
        tuned!({ self.add_multiples(y, &self.load(c), x) });
    }

    fn prefers_scaling(&self, len: usize) -> bool {
        self.scales_by_matrix(len)
    }

    fn add_each(&self, y: &mut [Element], x: &[Element]) {
        for (y, x) in y.iter_mut().zip(x) {
            self.store(y, &self.add(&self.load(y), &self.load(x)));
        }
    }

    fn sub_each(&self, y: &mut [Element], x: &[Element]) {
        for (y, x) in y.iter_mut().zip(x) {
            self.store(y, &self.sub(&self.load(y), &self.load(x)));
        }
    }

    fn eliminate(&self, a: &mut [Element], c: &[Element; 3], b: &[Element]) {
        let c = [self.load(&c[0]), self.load(&c[1]), self.load(&c[2])];
        tuned!({
            let mut below = self.load(&Element::ZERO);
            for (a, b) in a.iter_mut().zip(b) {
                let (mut sum, b) = (self.empty(), self.load(b));
                self.accumulate(&mut sum, &c[0], &self.load(a));
                self.accumulate(&mut sum, &c[1], &b);
                self.accumulate(&mut sum, &c[2], &below);
                self.store(a, &self.reduce(sum));
                below = b;
            }
        });
    }

    /// Baby steps times giant steps: for `m` points a term costs `m` products without a reduction and `2√m` with one.
    fn power_sums(&self, out: &mut [Element], weights: &mut [Element], nodes: &[Element]) {
        let steps = out.len().isqrt().clamp(1, WIDE_BABY_STEPS);
        let block = weights.len().min(WIDE_TERM_BLOCK);
        let mut values = Vec::with_capacity(block * (steps + 1));
        out.fill(Element::ZERO);
        for (weights, nodes) in weights.chunks_mut(WIDE_TERM_BLOCK).zip(nodes.chunks(WIDE_TERM_BLOCK)) {
            // Row 0 holds the weights, and row j the j-th powers of the nodes.
            let width = weights.len();
            values.clear();
            values.extend(weights.iter().chain(nodes).map(|a| self.load(a)));
            for row in 1..steps {
                values.extend_from_within(row * width..);
                let (lower, top) = values.split_at_mut((row + 1) * width);
                multiply(self, top, &lower[width..]);
            }
            let (current, powers) = values.split_at_mut(width);
            for out in out.chunks_mut(steps) {
                let first = current.iter().fold(self.load(&out[0]), |sum, weight| self.add(&sum, weight));
                self.store(&mut out[0], &first);
                for (out, powers) in out[1..].iter_mut().zip(powers.chunks_exact(width)) {
                    self.store(out, &dot_plus(self, self.load(out), current, powers));
                }
                multiply(self, current, &powers[(out.len() - 1) * width..]);
            }
            weights.iter_mut().zip(current).for_each(|(weight, value)| self.store(weight, value));
        }
    }

    /// Horner's rule on blocks of `√n` coefficients, each a dot product with the powers of the point.
    fn evaluate_each(&self, out: &mut [Element], coefficients: &[Element], points: &[Element]) {
        let steps = coefficients.len().isqrt().clamp(1, WIDE_BABY_STEPS);
        let mut block = Vec::with_capacity(steps);
        let mut powers = Vec::with_capacity(steps);
        for (out, point) in out.iter_mut().zip(points) {
            powers.clear();
            powers.resize(steps, self.load(point));
            for known in 1..steps {
                let (lower, upper) = powers.split_at_mut(known);
                multiply(self, &mut upper[..1], &lower[known - 1..]);
            }
            let mut value = self.load(&Element::ZERO);
            for coefficients in coefficients.chunks(steps).rev() {
                block.clear();
                block.extend(coefficients[1..].iter().map(|c| self.load(c)));
                block.push(value);
                value = dot_plus(self, self.load(&coefficients[0]), &block, &powers[..block.len()]);
            }
            self.store(out, &value);
        }
    }
}

#[inline(always)]
fn element<A: Arithmetic>(arithmetic: &A, value: &A::Value) -> Element {
    let mut out = Element::ZERO;
    arithmetic.store(&mut out, value);
    out
}

/// `y[i] *= x[i]`, where `x` may be the longer.
#[inline(never)]
fn multiply<A: Arithmetic>(arithmetic: &A, y: &mut [A::Value], x: &[A::Value]) {
    tuned!({
        for (y, x) in y.iter_mut().zip(x) {
            *y = arithmetic.mul(y, x);
        }
    });
}

/// `total + Σ a[i]·b[i]`.
#[inline(never)]
fn dot_plus<A: Arithmetic>(arithmetic: &A, mut total: A::Value, a: &[A::Value], b: &[A::Value]) -> A::Value {
    for (a, b) in a.chunks(arithmetic.capacity()).zip(b.chunks(arithmetic.capacity())) {
        let part = tuned!({
            let mut sum = arithmetic.empty();
            for (a, b) in a.iter().zip(b) {
                arithmetic.accumulate(&mut sum, a, b);
            }
            arithmetic.reduce(sum)
        });
        total = arithmetic.add(&total, &part);
    }
    total
}
