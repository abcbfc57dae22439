//! Square-free norms of polynomials over a number field, by power sums modulo primes.
//!
//! The power sums of the norm's roots are the traces of those of the polynomial. For degree `n` over a field of degree
//! `d`, each prime costs about `n²·d³` products, all in products of a vector and a matrix.

use super::Integral;
use super::sizes::{houses, root_bits};
use crate::control::Control;
use crate::dense;
use crate::dense::integer::{height, is_squarefree, make_primitive, reduce};
use crate::domain::primes::SmoothPrimes;
use crate::domain::remainders::combine_residues;
use crate::domain::{Domain, Field, Int, NumberField, Zp, integer};
use crate::error::Result;
use crate::limits;

/// `GF(p)[a]/(m)`, which need not be a field. An element is `d` residues.
struct Quotient {
    field: Zp,
    /// `a^d`.
    wrap: Vec<u64>,
}

impl Quotient {
    fn new(field: Zp, modulus: &[Int], control: &Control) -> Result<Option<Self>> {
        let mut wrap = reduce(&field, modulus, control)?;
        if wrap.len() < modulus.len() {
            return Ok(None);
        }
        dense::make_monic(&field, &mut wrap);
        wrap.pop();
        wrap.iter_mut().for_each(|c| *c = field.neg(c));
        Ok(Some(Self { field, wrap }))
    }

    fn times_generator(&self, element: &mut [u64]) {
        element.rotate_right(1);
        let top = std::mem::take(&mut element[0]);
        self.field.add_scaled(element, &top, &self.wrap);
    }

    /// The traces of `1, a, …, a^(d − 1)`.
    fn traces(&self) -> Vec<u64> {
        let (field, d) = (&self.field, self.wrap.len());
        let mut traces = vec![0; d];
        for k in 1..d {
            traces[0] = k as u64;
            traces[k] = field.dot(&self.wrap[d - k..], &traces[..k]);
        }
        traces[0] = d as u64;
        traces
    }

    /// Replaces `f(t)` by `f(t − shift·a)`.
    fn shift(&self, f: &mut [u64], shift: i64, control: &Control) -> Result<()> {
        let (d, step) = (self.wrap.len(), self.field.small(-shift));
        let mut product = vec![0; d];
        for done in (0..f.len() - d).step_by(d) {
            control.tick(10 * f.len())?;
            for at in (done..f.len() - d).step_by(d).rev() {
                product.copy_from_slice(&f[at + d..][..d]);
                self.times_generator(&mut product);
                self.field.add_scaled(&mut f[at..][..d], &step, &product);
            }
        }
        Ok(())
    }

    /// The norm of a monic `f`.
    fn norm(&self, f: &[u64], control: &Control) -> Result<Vec<u64>> {
        let (field, d) = (&self.field, self.wrap.len());
        let degree = f.len() - d;
        // The rows, times the coordinates of `n` power sums in a row, give the next one.
        let mut recurrence = control.with_capacity(d * degree)?;
        for c in f[..degree].chunks_exact(d) {
            control.tick(3 * d * d)?;
            let mut multiple: Vec<u64> = c.iter().map(|c| field.neg(c)).collect();
            for _ in 0..d {
                recurrence.extend_from_slice(&multiple);
                self.times_generator(&mut multiple);
            }
        }
        let (mut sums, mut traces) = (control.vec(0, (degree + 1) * d)?, control.with_capacity(degree)?);
        let (mut norm, of_powers) = (control.vec(1, degree + 1)?, self.traces());
        let mut inverses: Vec<u64> = (1..=degree as u64).map(|k| field.neg(&k)).collect();
        field.invert_each(&mut inverses);
        for k in 1..=degree {
            control.tick((d + 1) * (10 + degree / 4))?;
            // Newton's identities have `k` in place of the zeroth sum.
            sums[0] = k as u64;
            let (known, next) = sums.split_at_mut(k * d);
            let known = &known[known.len().saturating_sub(degree)..];
            field.combine_rows(&mut next[..d], known, &recurrence[(degree - known.len()) * d..], d);
            traces.push(field.dot(&next[..d], &of_powers));
            norm[degree - k] = field.mul(&field.dot(&norm[degree - k + 1..], &traces), &inverses[k - 1]);
        }
        Ok(norm)
    }
}

/// The monic norm of `f(t − shift·a)` modulo a prime, unless that divides a denominator.
fn image(
    field: Zp,
    modulus: &[Int],
    f: &Integral,
    shift: i64,
    control: &Control,
) -> Result<Option<Vec<u64>>> {
    let (Some(quotient), denominator @ 1..) =
        (Quotient::new(field, modulus, control)?, field.integer(&f.denominator))
    else {
        return Ok(None);
    };
    let mut image = reduce(&field, &f.numerators, control)?;
    control.resize(&mut image, f.numerators.len(), 0)?;
    field.scale(&mut image, &field.inv(&denominator));
    if shift != 0 {
        quotient.shift(&mut image, shift, control)?;
    }
    quotient.norm(&image, control).map(Some)
}

/// A small `shift` for which the norm of `f(t − shift·a)` is square-free, and the primitive part of that norm. `f` is
/// monic and square-free.
pub(super) fn squarefree_norm(
    number_field: &NumberField,
    f: &Integral,
    control: &Control,
) -> Result<(i64, Vec<Int>)> {
    let (modulus, d) = (number_field.modulus(), number_field.degree());
    let n = f.numerators.len() / d - 1;
    limits::check("the degree of a norm", n as u128 * d as u128, limits::FACTOR_DEGREE as u128)?;
    let (mut primes, mut shift) = (SmoothPrimes::default(), 0i64);
    let mut first = loop {
        let field = primes.next_prime();
        if let Some(image) = image(field, modulus, f, shift, control)? {
            if is_squarefree(&field, &image, control)? {
                break Some((field, image));
            }
            shift = i64::from(shift <= 0) - shift;
        }
    };
    // The resultant of `m` and the numerator, of this degree in `a`, is integral, and bounded by Mahler's measure.
    let in_generator = d - 1 + if shift == 0 { 0 } else { n };
    let growth = (1 + shift.unsigned_abs()).next_power_of_two().ilog2() as usize;
    let heights = f.numerators.chunks_exact(d).enumerate().map(|(i, c)| height(c) + i * growth);
    let length = heights.max().unwrap_or(0) + f.numerators.len().ilog2() as usize + 1;
    let bound = in_generator * (height(modulus) + (d + 1).ilog2() as usize / 2 + 1) + d * length;
    // It is also the product of the conjugates, which is the better bound where the modulus is short.
    let houses = houses(number_field, &f.numerators, control)?;
    let growth = root_bits(modulus, control)?.max(0.0) + (1.0 + shift.unsigned_abs() as f64).log2();
    let longest =
        houses.iter().enumerate().map(|(i, &house)| house as f64 + i as f64 * growth).fold(0.0, f64::max);
    let product = (d as f64 * (longest + (n as f64 + 1.0).log2())) as usize + 2;
    let bound = bound.min(in_generator * integer::bits(&modulus[d]) + product);
    limits::check("the bits of a norm", bound as u128, limits::INTEGER_BITS.into())?;
    let (mut norm, mut product) = (control.vec(Int::ZERO, n * d + 1)?, Int::ONE);
    while integer::bits(&product) <= bound + 1 {
        let (field, mut image) = match first.take() {
            Some(first) => first,
            None => {
                let field = primes.next_prime();
                let Some(image) = image(field, modulus, f, shift, control)? else { continue };
                (field, image)
            }
        };
        let power = |base: &Int, exponent: usize| field.pow(&field.integer(base), exponent as u64);
        field.scale(&mut image, &field.mul(&power(&modulus[d], in_generator), &power(&f.denominator, d)));
        combine_residues(&mut norm, &product, &field, &image, control)?;
        product *= field.modulus();
    }
    make_primitive(&mut norm, control)?;
    Ok((shift, norm))
}
