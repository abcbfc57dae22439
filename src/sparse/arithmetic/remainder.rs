//! Remainders of univariate images, which show that a long division is in vain.
//!
//! Repeated squaring crosses the gaps between exponents, so an image costs a few products modulo the divisor for
//! each term, whatever its degree.

use crate::control::Control;
use crate::dense::{self, Modulus};
use crate::domain::primes::{SmoothPrimes, smooth_prime};
use crate::domain::{Algebraic, Cases, Coefficient, Domain, FiniteField, Int, NumberField, Zp, price};
use crate::error::Result;
use crate::sparse::{Layout, Poly, Sparse};

/// The variables whose images have been tried.
#[derive(Default)]
pub struct Images {
    tried: Vec<usize>,
}

impl Images {
    /// Tries the images that cost no more than `budget`. False proves that `b` does not divide `f`. Fails if a
    /// quotient would plainly be too long.
    pub fn may_divide<D: Domain>(
        &mut self,
        domain: &D,
        f: &Poly<D>,
        b: &Poly<D>,
        mut budget: usize,
        control: &Control,
    ) -> Result<bool> {
        let ((low, high), reach) = (b.monomials.bounds(control)?, f.monomials.bounds(control)?.1);
        let pass = (f.len() + b.len()) * (50 * f.nvars() + price::sampled_bits(&f.coefficients) / 16);
        for variable in 0..f.nvars() {
            let degree = (high[variable] - low[variable]) as usize;
            let terms = f.len().min(reach[variable] as usize + 1);
            let products = terms * (1 + price::log2(reach[variable] as usize / terms + 1));
            let cost = products.saturating_mul(100 + degree * degree.min(200)).saturating_add(pass);
            if degree == 0 || cost > budget || self.tried.contains(&variable) {
                continue;
            }
            budget -= cost;
            self.tried.push(variable);
            let Some(terms) = domain.select(LeastTerms { variable, control }, [f, b])? else {
                return Ok(false);
            };
            let bytes = size_of::<D::Elem>() + 8 * f.layout().words();
            price::check_size(terms as u128, bytes)?;
            // Memory that is never touched costs nothing, and its refusal comes now and not after minutes.
            control.with_capacity::<u8>(terms * bytes)?;
        }
        Ok(true)
    }
}

/// A lower bound for the terms of `f / b`, or nothing if the image in `variable` leaves a remainder.
struct LeastTerms<'a> {
    variable: usize,
    control: &'a Control,
}

impl<'a> Cases<'a> for LeastTerms<'a> {
    type Input<E: Coefficient> = [&'a Sparse<E>; 2];
    type Output<E: Coefficient> = Result<Option<usize>>;

    fn any<D: Domain>(self, _: &D, _: [&Poly<D>; 2]) -> Result<Option<usize>> {
        Ok(Some(0))
    }

    fn finite_field<F: FiniteField>(self, field: &F, operands: [&Poly<F>; 2]) -> Result<Option<usize>> {
        images(field, operands, self.variable, |c| Some(c.clone()), self.control)
    }

    fn integers(self, operands: [&Sparse<Int>; 2]) -> Result<Option<usize>> {
        let field = smooth_prime(self.control.random_below(64) as usize);
        images(&field, operands, self.variable, |c| Some(field.integer(c)), self.control)
    }

    /// Gauss's lemma holds at a simple root, where the local ring is a valuation ring.
    fn number_field(
        self,
        number_field: &NumberField,
        operands: [&Sparse<Algebraic>; 2],
    ) -> Result<Option<usize>> {
        let Some((field, root)) = prime_with_root(number_field, self.control)? else { return Ok(Some(0)) };
        let image = |c: &Algebraic| {
            let step = |sum, n| field.add(&field.mul(&sum, &root), &field.integer(n));
            field.divide(&c.numerators().iter().rev().fold(0, step), &field.integer(c.denominator()))
        };
        images(&field, operands, self.variable, image, self.control)
    }
}

/// A prime modulo which the minimal polynomial keeps its degree and has a simple root, and that root.
fn prime_with_root(number_field: &NumberField, control: &Control) -> Result<Option<(Zp, u64)>> {
    for field in SmoothPrimes::default().take(16 * number_field.degree()) {
        let mut minimal: Vec<_> = number_field.modulus().iter().map(|c| field.integer(c)).collect();
        if minimal.last() == Some(&0) {
            continue;
        }
        dense::make_monic(&field, &mut minimal);
        if dense::gcd(&field, &minimal, &dense::derivative(&field, &minimal), control)?.len() == 1
            && let [root, _] = dense::factor_squarefree(&field, &minimal, control)?[0][..]
        {
            return Ok(Some((field, field.neg(&root))));
        }
    }
    Ok(None)
}

/// [`LeastTerms`] in `field`, to which `image` maps the coefficients.
fn images<F: FiniteField, E: Coefficient>(
    field: &F,
    operands: [&Sparse<E>; 2],
    variable: usize,
    image: impl Fn(&E) -> Option<F::Elem>,
    control: &Control,
) -> Result<Option<usize>> {
    let point: Vec<_> = (0..operands[0].nvars()).map(|_| field.random_nonzero(control)).collect();
    let (layout, mut images) = (Layout::new(1, u32::MAX), Vec::new());
    for Sparse { monomials, coefficients } in operands {
        let mut terms = Sparse::with_capacity(layout, coefficients.len(), control)?;
        for (monomial, coefficient) in monomials.iter().zip(coefficients) {
            control.tick(50 * point.len() * field.cost() + coefficient.bits() / 8)?;
            let Some(mut value) = image(coefficient) else { return Ok(Some(0)) };
            let mut exponents = monomials.layout.unpacked(monomial);
            terms.monomials.push(&[std::mem::take(&mut exponents[variable])], control)?;
            for (x, exponent) in point.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0) {
                value = field.mul(&value, &field.pow(x, exponent.into()));
            }
            terms.coefficients.push(value);
        }
        images.push(Sparse::from_terms(field, terms.monomials, terms.coefficients, control)?);
    }
    cross_gaps(field, &images[0], &images[1], control)
}

/// Horner's rule modulo `b`, in one variable. While the remainder is not zero, a quotient has a term in every run of
/// exponents as long as the degree of `b`.
fn cross_gaps<F: FiniteField>(
    field: &F,
    f: &Poly<F>,
    b: &Poly<F>,
    control: &Control,
) -> Result<Option<usize>> {
    if b.len() < 2 || f.is_empty() {
        return Ok(Some(0));
    }
    let exponent = |p: &Poly<F>, term: usize| p.layout().exponent(p.monomials.get(term), 0) as usize;
    let (valuation, inverse) = (exponent(b, b.len() - 1), field.inv(&b.coefficients[0]));
    let degree = exponent(b, 0) - valuation;
    let mut monic = control.vec(field.zero(), degree + 1)?;
    for (term, coefficient) in b.coefficients.iter().enumerate() {
        control.tick(10 * field.cost())?;
        monic[exponent(b, term) - valuation] = field.mul(coefficient, &inverse);
    }
    let (mut modulus, mut rest) = (Modulus::new(field, &monic, control)?, control.vec(field.zero(), degree)?);
    let mut least = 0;
    for (term, coefficient) in f.coefficients.iter().enumerate() {
        control.tick(50 + degree)?;
        if !dense::trimmed(field, &rest).is_empty() {
            let gap = exponent(f, term - 1) - exponent(f, term);
            least += (gap / degree).saturating_sub(1);
            let power = modulus.pow(&[field.zero(), field.one()], &gap.into(), control)?;
            modulus.multiply(&mut rest, &power, control)?;
        }
        rest[0] = field.add(&rest[0], coefficient);
    }
    Ok(dense::trimmed(field, &rest).is_empty().then_some(least))
}
