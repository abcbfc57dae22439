//! The choice of a method of division, and its review.
//!
//! The length of a quotient is not known beforehand. A division term by term therefore keeps count of its work, and as
//! that grows it turns to a dense division, or asks whether univariate images leave a remainder.

use super::arrays;
use super::direct::Ring;
use super::quotient::Window;
use super::remainder::Images;
use super::sums::Format;
use crate::control::Control;
use crate::domain::{Domain, price};
use crate::error::Result;
use crate::sparse::{Layout, Poly};
use crate::thresholds::{DENSE_WORK, NEW_TERM_COST, REVIEW_WORK, SUM_LIMBS, TERM_PRODUCT_COST};

/// The points of the box between two corners, or a vast number.
#[inline]
fn volume(layout: Layout, low: &[u64], high: &[u64]) -> f64 {
    let mut volume = 1.0;
    for mut spans in high.iter().zip(low).map(|(high, low)| high - low) {
        while spans != 0 && volume < 1e100 {
            volume *= f64::from(spans as u32 & layout.capacity()) + 1.0;
            spans >>= layout.bits();
        }
    }
    volume
}

/// The work of a division so far, and the other ways that it turns to as that grows.
pub struct Course<'a, D: Domain> {
    domain: &'a D,
    f: &'a Poly<D>,
    b: &'a Poly<D>,
    most: usize,
    control: &'a Control,
    b_bits: usize,
    /// Rough nanoseconds for a term of the quotient, and for all the terms that are expected.
    term_cost: usize,
    pub expected: usize,
    terms: usize,
    spent: usize,
    /// The work at which images are next tried.
    review: usize,
    images: Images,
    /// A dense division, once one has been looked for.
    plan: Option<Option<Box<arrays::Plan>>>,
    /// What the dense division gave.
    pub answer: Option<Poly<D>>,
}

impl<'a, D: Domain> Course<'a, D> {
    #[inline]
    pub fn new(domain: &'a D, f: &'a Poly<D>, b: &'a Poly<D>, most: usize, control: &'a Control) -> Self {
        Self {
            domain,
            f,
            b,
            most,
            control,
            b_bits: 0,
            term_cost: 0,
            expected: 0,
            terms: 0,
            spent: 0,
            review: 0,
            images: Images::default(),
            plan: None,
            answer: None,
        }
    }

    /// A ring, if that is better than blocks.
    #[inline]
    pub fn choose(
        &mut self,
        divisor: &[u64],
        window: &Window,
        format: Format,
        b_bits: usize,
    ) -> Result<Option<Ring>> {
        let (f, len, columns) = (&self.f.monomials, self.f.len() as f64, self.b.len() as f64);
        let (low, high) = f.corners(self.control)?;
        let (points, within) = (volume(f.layout, &low, &high), volume(f.layout, &window.low, &window.high));
        // The quotient is taken to be as dense in its box as the dividend. In a sparse one, few products meet.
        let products = len * (1.0 + within / points * columns * (4.0 * len / points).sqrt().min(1.0));
        let ring = match (&f.words[..], f.layout.words()) {
            (&[first, .., last], 1) => Ring::new(f.layout, [low[0], high[0]], [first, last], divisor, format),
            _ => None,
        };
        let ring = ring.filter(|ring| ring.cost(format) < (products + len + 16.0) * TERM_PRODUCT_COST as f64);
        let each = format.product_cost() + if ring.is_some() { 0.0 } else { TERM_PRODUCT_COST as f64 };
        (self.term_cost, self.expected) =
            (NEW_TERM_COST / 2 + (each * columns) as usize, (each * products) as usize);
        (self.terms, self.b_bits) = (0, b_bits);
        self.review =
            self.review.max(REVIEW_WORK + (4.0 * len * (each + NEW_TERM_COST as f64 / columns)) as usize);
        Ok(ring)
    }

    /// False if a dense division was expected to be quicker, and has answered.
    #[inline]
    pub fn starts(&mut self) -> Result<bool> {
        Ok(!self.divides_densely(self.expected)?)
    }

    /// Counts new terms of the quotient, of about `bits` bits. False if the answer is known.
    pub fn goes_on(&mut self, terms: usize, bits: usize) -> Result<bool> {
        let long = if bits > 64 * SUM_LIMBS {
            self.b.len() * price::cost(self.domain, bits, self.b_bits)
        } else {
            0
        };
        self.terms += terms;
        self.spent = self.spent.saturating_add(terms.saturating_mul(self.term_cost.max(long) + bits / 8));
        price::check_size(self.terms as u128, bits / 16)?;
        if self.is_too_long() || self.divides_densely(self.spent)? {
            return Ok(false);
        }
        if self.spent <= self.review {
            return Ok(true);
        }
        self.review = self.spent.saturating_mul(2);
        self.images.may_divide(self.domain, self.f, self.b, self.spent / 8, self.control)
    }

    pub fn is_too_long(&self) -> bool {
        self.terms > self.most
    }

    /// Whether a dense division costs less than `work`, and has answered.
    #[inline]
    fn divides_densely(&mut self, work: usize) -> Result<bool> {
        let Self { domain, f, b, control, .. } = *self;
        if work < DENSE_WORK || !arrays::may_gain(f.len(), work) {
            return Ok(false);
        }
        if self.plan.is_none() {
            self.plan = Some(arrays::Plan::for_quotient(domain, f, b, control)?.map(Box::new));
        }
        let plan = self.plan.as_mut().and_then(|plan| plan.take_if(|plan| plan.cost() < work));
        let Some(answer) = plan.map_or(Ok(None), |plan| plan.divide(domain, f, b, control))? else {
            return Ok(false);
        };
        self.answer = answer;
        Ok(true)
    }
}
