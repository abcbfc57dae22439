//! What an algorithm may ask of its coefficients.
//!
//! Inner loops belong in the slice operations. Their default bodies define them; a domain overrides them for speed.
//! None of them polls, so a caller ticks for each call and cuts very long slices.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Cases, Int};
use crate::control::Control;
use crate::error::Result;

/// What is known of an element without its domain: its size.
pub trait Coefficient: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// Whether arithmetic can make elements longer, so that it must be priced by their [`bits`](Self::bits).
    const GROWS: bool;

    /// The length of an element that grows, and otherwise 0.
    #[inline]
    fn bits(&self) -> usize {
        debug_assert!(!Self::GROWS, "an element that grows has a length");
        0
    }

    /// Rough nanoseconds for a copy or a sum.
    #[inline]
    fn linear_cost(&self) -> usize {
        10 + self.bits() / 32
    }

    /// The element, if its domain is the integers.
    #[inline]
    fn as_integer(&self) -> Option<&Int> {
        None
    }
}

/// An integral domain. Elements are canonical, so `==` and `Hash` are those of the domain.
pub trait Domain: Clone + Debug + Send + Sync + 'static {
    type Elem: Coefficient;

    /// Runs the most special of the `cases` that this domain is.
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<Self::Elem>) -> C::Output<Self::Elem>;
    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a / b`, unless `b` is zero or does not divide `a`.
    fn divide(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;
    /// The image of an integer.
    fn integer(&self, n: &Int) -> Self::Elem;
    /// Rough nanoseconds for one product inside a slice operation, at least 1, for ticks and choices of method.
    fn cost(&self) -> usize;

    /// Like `divide`, with polls where one quotient of short elements is many steps, as in a number field.
    fn polled_divide(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        _control: &Control,
    ) -> Result<Option<Self::Elem>> {
        Ok(self.divide(a, b))
    }

    /// `Σ signs[i]·terms[i]`, for signs from −1 to 1, if that takes a few instructions and no branch on the signs.
    #[inline(always)]
    fn short_sum(&self, _terms: [&Self::Elem; 2], _signs: [i64; 2]) -> Option<Self::Elem> {
        None
    }

    /// The image of a small integer.
    fn small(&self, n: i64) -> Self::Elem {
        self.integer(&Int::from(n))
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// `Σ a[i]·b[i]`, for slices of one length.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// `y[i] *= c`.
    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
        y.iter_mut().for_each(|y| *y = self.mul(y, c));
    }

    /// `y[i] += c·x[i]`, for slices of one length.
    fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, &self.mul(c, x)));
    }

    /// `y[i] += x[i]`, for slices of one length.
    fn add_each(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, x));
    }

    /// `y[i] -= x[i]`, for slices of one length.
    fn sub_each(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.sub(y, x));
    }

    /// `y[i] *= x[i]`, for slices of one length.
    fn mul_each(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x));
    }
}

/// A field, with the operations that dense and sparse algorithms spend their time in.
pub trait Field: Domain {
    /// The inverse of an element that is not zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    /// Inverts each element, none of them zero, with one inversion in all.
    fn invert_each(&self, y: &mut [Self::Elem]) {
        let mut product = self.one();
        let mut before = Vec::with_capacity(y.len());
        for y in y.iter() {
            let next = self.mul(&product, y);
            before.push(std::mem::replace(&mut product, next));
        }
        let mut inverse = self.inv(&product);
        for (y, before) in y.iter_mut().zip(before).rev() {
            (*y, inverse) = (self.mul(&inverse, &before), self.mul(&inverse, y));
        }
    }

    /// A vector times a matrix: `out[i] = Σ_j scalars[j]·rows[j·stride + i]`.
    fn combine_rows(
        &self,
        out: &mut [Self::Elem],
        scalars: &[Self::Elem],
        rows: &[Self::Elem],
        stride: usize,
    ) {
        out.fill(self.zero());
        for (j, scalar) in scalars.iter().enumerate() {
            self.add_scaled(out, scalar, &rows[j * stride..][..out.len()]);
        }
    }

    /// One coefficient of a product of series, in each column: `out[i] = Σ_j a[j][i]·b[n − 1 − j][i]`, where `a` and
    /// `b` each hold `n` rows as long as `out`, which is not empty.
    fn convolve_rows(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        out.fill(self.zero());
        for (a, b) in a.chunks_exact(out.len()).zip(b.chunks_exact(out.len()).rev()) {
            for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
                *out = self.add(out, &self.mul(a, b));
            }
        }
    }

    /// A window of the schoolbook product: `out[k] = Σ a[i]·b[j]` over `i + j = start + k`.
    fn convolve(&self, out: &mut [Self::Elem], start: usize, a: &[Self::Elem], b: &[Self::Elem]) {
        convolve_by_scaling(self, out, start, a, b);
    }

    /// `a ← a·b·t^shift` modulo a polynomial of the degree `n = a.len()`, where `shift` is 0 or 1 and `b` is `a` if there
    /// is none. `rows` are the residues of `t^n, …, t^(2n − 1)`. Returns false, having done nothing, if the field has no
    /// quicker way at this degree than a product and then a reduction.
    fn multiply_modulo(
        &self,
        _a: &mut [Self::Elem],
        _b: Option<&[Self::Elem]>,
        _shift: usize,
        _rows: &[Self::Elem],
    ) -> bool {
        false
    }

    /// A step of Euclid's algorithm without an inversion: `a ← c[0]·a + (c[1] + c[2]·t)·b`, on as many low
    /// coefficients as `a` has. `b` is at least as long as `a`.
    fn eliminate(&self, a: &mut [Self::Elem], c: &[Self::Elem; 3], b: &[Self::Elem]) {
        if let Some(shifted) = a.len().checked_sub(1) {
            self.scale(a, &c[0]);
            self.add_scaled(a, &c[1], &b[..=shifted]);
            self.add_scaled(&mut a[1..], &c[2], &b[..shifted]);
        }
    }

    /// Sparse evaluation: `out[j] = Σ_i weights[i]·nodes[i]^j`. Leaves `weights[i]·nodes[i]^out.len()` in `weights`,
    /// so that the next call goes on with the sequence.
    fn power_sums(&self, out: &mut [Self::Elem], weights: &mut [Self::Elem], nodes: &[Self::Elem]) {
        for out in out {
            *out = weights.iter().fold(self.zero(), |sum, weight| self.add(&sum, weight));
            self.mul_each(weights, nodes);
        }
    }

    /// `out[i] = Σ_j coefficients[j]·points[i]^j`.
    fn evaluate_each(&self, out: &mut [Self::Elem], coefficients: &[Self::Elem], points: &[Self::Elem]) {
        for (out, point) in out.iter_mut().zip(points) {
            *out = coefficients.iter().rev().fold(self.zero(), |sum, c| self.add(&self.mul(&sum, point), c));
        }
    }

    /// `y[i] *= table[indices[i]]`, for as many indices as `y` has elements.
    fn mul_gathered(&self, y: &mut [Self::Elem], table: &[Self::Elem], indices: &[u32]) {
        y.iter_mut().zip(indices).for_each(|(y, &index)| *y = self.mul(y, &table[index as usize]));
    }

    /// The images of integers: `out[i] = integers[i]`.
    fn reduce_each(&self, out: &mut [Self::Elem], integers: &[Int]) {
        out.iter_mut().zip(integers).for_each(|(out, n)| *out = self.integer(n));
    }

    /// [`Self::convolve`] in quasi-linear time, for a window that is not empty and lies within the product. Returns
    /// false, having done nothing, if the field has no such way or these lengths are too short to gain by it.
    fn multiply_long(
        &self,
        _out: &mut [Self::Elem],
        _start: usize,
        _a: &[Self::Elem],
        _b: &[Self::Elem],
        _control: &Control,
    ) -> crate::Result<bool> {
        Ok(false)
    }

    /// Multiplication by `b` modulo `t^len − 1`, where `len` is a power of 2 that no operand exceeds. There is none unless
    /// keeping the transform of `b` makes a product with an operand as long as `b` cheaper.
    fn multiplier(
        &self,
        _b: &[Self::Elem],
        _len: usize,
        _control: &Control,
    ) -> Result<Option<Multiplier<Self::Elem>>> {
        Ok(None)
    }
}

/// Takes `out`, `start` and `a`, and writes to `out` the coefficients from `start` on of `a` times a fixed polynomial.
pub type Multiplier<E> = Box<dyn Fn(&mut [E], usize, &[E], &Control) -> Result<()> + Send + Sync>;

/// Discrete logarithms that cost a look-up.
pub trait LogarithmTable<E> {
    /// A generator of the units.
    fn base(&self) -> E;
    /// The `k` below the number of units with `base()^k = a`, unless `a` is 0.
    fn logarithm(&self, a: &E) -> Option<u64>;
}

/// A field of `p^k` elements.
pub trait FiniteField: Field {
    /// The prime `p`.
    fn characteristic(&self) -> Int;
    /// The degree `k` over the prime field.
    fn degree(&self) -> usize;
    /// A uniform random element.
    fn random(&self, control: &Control) -> Self::Elem;
    /// The `k` coordinates of `a`, each in `0..p`, in a fixed basis over the prime field that begins with 1.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Int>;
    /// The element with these coordinates, each in `0..p`; those left out are 0.
    fn with_coordinates(&self, coordinates: &[Int]) -> Self::Elem;
    /// The residue that `a` is, if it lies in the prime field and that residue fits a word.
    fn residue(&self, a: &Self::Elem) -> Option<u64>;
    /// The element of the prime field that a residue below `p` is.
    fn with_residue(&self, residue: u64) -> Self::Elem;
    /// The logarithms of all units, if the field has them at hand.
    fn logarithm_table(&self) -> Option<&dyn LogarithmTable<Self::Elem>>;

    /// That of the `a` for which coordinates are in the basis 1, a, a², …; `a` for a prime field.
    fn minimal_polynomial(&self) -> Vec<Int> {
        if self.degree() == 1 {
            return vec![Int::ZERO, Int::ONE];
        }
        let top = self.pow(&self.with_coordinates(&[Int::ZERO, Int::ONE]), self.degree() as u64);
        let mut modulus = self.coordinates(&self.neg(&top));
        modulus.push(Int::ONE);
        modulus
    }

    /// The number of elements.
    fn order(&self) -> Int {
        self.characteristic().pow(self.degree())
    }

    /// The number of elements, or `u64::MAX` if it is larger.
    fn small_order(&self) -> u64 {
        u64::try_from(self.order()).unwrap_or(u64::MAX)
    }

    /// The characteristic, or `u64::MAX` if it is larger.
    fn small_characteristic(&self) -> u64 {
        u64::try_from(self.characteristic()).unwrap_or(u64::MAX)
    }

    fn random_nonzero(&self, control: &Control) -> Self::Elem {
        loop {
            let candidate = self.random(control);
            if !self.is_zero(&candidate) {
                return candidate;
            }
        }
    }

    /// `a^exponent`, for an exponent that is not negative.
    fn pow_big(&self, a: &Self::Elem, exponent: &Int) -> Self::Elem {
        super::integer::bits_from_top(exponent).fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if bit { self.mul(&square, a) } else { square }
        })
    }
}

/// [`Field::convolve`], as a multiple of `b` for each coefficient of `a`.
pub(super) fn convolve_by_scaling<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    start: usize,
    a: &[F::Elem],
    b: &[F::Elem],
) {
    out.fill(field.zero());
    for (i, a) in a.iter().enumerate() {
        let (from, to) = (start.max(i), (start + out.len()).min(i + b.len()));
        if from < to {
            field.add_scaled(&mut out[from - start..to - start], a, &b[from - i..to - i]);
        }
    }
}
