//! Discrete logarithms within a range, to a base of our choice.
//!
//! Pohlig and Hellman's method finds the logarithm modulo the smooth part of `q − 1`, a digit at a time; baby steps and
//! giant steps find each digit, and then what is left of the range. For `n` queries a digit of radix `r` costs
//! `2√(rn)` products in all, and each query one exponentiation.

mod smooth;
mod steps;

use super::{FiniteField, Int, integer};
use crate::control::Control;
use crate::error::Result;
use crate::thresholds::{LOGARITHM_RADIX, LOGARITHM_SEARCH};
use smooth::{radices, smooth_part};
use steps::Steps;

/// Finds `k` from `base()^k`, for `k < range()`.
pub struct Logarithm<F: FiniteField> {
    field: F,
    base: F::Elem,
    range: u64,
    /// The product of the radices; it divides `q − 1`.
    smooth: u64,
    /// Least significant first, for a base of order `smooth`.
    digits: Vec<Digit<F>>,
    rough: Option<Rough<F>>,
}

/// One digit of the logarithm modulo `smooth`, whose weight is the product of the radices before it.
struct Digit<F: FiniteField> {
    /// The product of the radices after it.
    cofactor: u64,
    /// The smooth base to the power of minus the weight.
    remover: F::Elem,
    steps: Steps<F>,
}

/// The search for the quotient of the logarithm by `smooth`.
struct Rough<F: FiniteField> {
    /// `(q − 1) / smooth`, which takes the base to the smooth base.
    projection: Int,
    inverse_base: F::Elem,
    steps: Steps<F>,
}

impl<F: FiniteField> Logarithm<F> {
    /// For about `count` queries, with a range of at least `wanted` if that is cheap, and otherwise what is cheap.
    pub fn new(field: &F, wanted: u64, count: usize, control: &Control) -> Result<Self> {
        let (least, most) = LOGARITHM_SEARCH;
        Self::reaching(field, wanted, (least.saturating_mul(count as u64)).clamp(least, most), count, control)
    }

    /// With a range of at least `needed`, whatever it costs, unless the field has fewer units.
    pub fn at_least(field: &F, needed: u64, count: usize, control: &Control) -> Result<Option<Self>> {
        if field.order() <= Int::from(needed) {
            return Ok(None);
        }
        Self::reaching(field, needed, u64::MAX, count, control).map(Some)
    }

    /// Searches at most `search` quotients.
    fn reaching(field: &F, wanted: u64, search: u64, count: usize, control: &Control) -> Result<Self> {
        let mut logarithm = Self {
            field: field.clone(),
            base: field.one(),
            range: 1,
            smooth: 1,
            digits: Vec::new(),
            rough: None,
        };
        if let Some(table) = field.logarithm_table() {
            return Ok(Self { base: table.base(), range: field.small_order() - 1, ..logarithm });
        }
        let (primes, projection) = smooth_part(field.order() - 1, wanted, control)?;
        logarithm.smooth = primes.iter().product();
        let quotients = wanted.div_ceil(logarithm.smooth).min(search);
        let quotients = quotients.min(u64::try_from(&projection).unwrap_or(u64::MAX)).max(1);
        logarithm.range = logarithm.smooth.saturating_mul(quotients);
        let smooth_base = loop {
            logarithm.base = field.random_nonzero(control);
            let smooth_base = power(field, &logarithm.base, &projection, control)?;
            control.tick(100 * primes.len() * field.cost())?;
            let mut distinct = primes.chunk_by(|a, b| a == b).map(|equal| equal[0]);
            if distinct.any(|prime| field.is_one(&field.pow(&smooth_base, logarithm.smooth / prime))) {
                continue;
            }
            if quotients == 1 {
                logarithm.base = smooth_base.clone();
                break smooth_base;
            }
            let steps =
                Steps::new(field, &field.pow(&logarithm.base, logarithm.smooth), quotients, count, control)?;
            if steps.are_distinct(field, control)? {
                logarithm.rough = Some(Rough { projection, inverse_base: field.inv(&logarithm.base), steps });
                break smooth_base;
            }
        };
        let (mut cofactor, mut remover) = (logarithm.smooth, field.inv(&smooth_base));
        for radix in radices(&primes, (4 * count.min(LOGARITHM_RADIX / 4) as u64).max(32)) {
            cofactor /= radix;
            let steps =
                Steps::new(field, &field.pow(&smooth_base, logarithm.smooth / radix), radix, count, control)?;
            let next = field.pow(&remover, radix);
            logarithm.digits.push(Digit { cofactor, remover: std::mem::replace(&mut remover, next), steps });
        }
        Ok(logarithm)
    }

    /// An element of order at least `range()`.
    pub fn base(&self) -> &F::Elem {
        &self.base
    }

    pub fn range(&self) -> u64 {
        self.range
    }

    /// The `k < range()` with `base()^k = x`, if there is one.
    pub fn log(&self, x: &F::Elem, control: &Control) -> Result<Option<u64>> {
        let field = &self.field;
        if let Some(table) = field.logarithm_table() {
            return Ok(table.logarithm(x));
        }
        let Some(rough) = &self.rough else { return self.smooth_log(x.clone(), control) };
        let Some(remainder) = self.smooth_log(power(field, x, &rough.projection, control)?, control)? else {
            return Ok(None);
        };
        let rest = field.mul(x, &field.pow(&rough.inverse_base, remainder));
        let quotient = rough.steps.find(field, rest, control)?;
        Ok(quotient
            .and_then(|k| k.checked_mul(self.smooth)?.checked_add(remainder))
            .filter(|&k| k < self.range))
    }

    /// The logarithm to the smooth base.
    fn smooth_log(&self, mut x: F::Elem, control: &Control) -> Result<Option<u64>> {
        let (field, mut k, mut weight) = (&self.field, 0, 1);
        for Digit { cofactor, remover, steps } in &self.digits {
            control.tick(200 * field.cost())?;
            let Some(digit) = steps.find(field, field.pow(&x, *cofactor), control)? else { return Ok(None) };
            x = field.mul(&x, &field.pow(remover, digit));
            (k, weight) = (k + digit * weight, weight * steps.range);
        }
        Ok(field.is_one(&x).then_some(k))
    }
}

/// `a^exponent`, polling as it goes.
fn power<F: FiniteField>(field: &F, a: &F::Elem, exponent: &Int, control: &Control) -> Result<F::Elem> {
    integer::bits_from_top(exponent).try_fold(field.one(), |power, bit| {
        control.tick(6 * field.cost())?;
        let square = field.mul(&power, &power);
        Ok(if bit { field.mul(&square, a) } else { square })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::{Wide, Zech, Zp, primes};

    /// `2q + 1` for a prime `q`.
    const SAFE_PRIME: u64 = 4611686018427377339;

    fn check<F: FiniteField>(field: &F, logarithm: &Logarithm<F>, least_range: u64) {
        let (control, range) = (Control::default(), logarithm.range());
        assert!(range >= least_range, "range {range} in {field:?}");
        for k in (0..20).map(|_| control.random_below(range)).chain([0, range - 1]) {
            assert_eq!(logarithm.log(&field.pow(logarithm.base(), k), &control), Ok(Some(k)), "{field:?}");
        }
        let beyond = field.pow(logarithm.base(), range);
        for x in (0..5).map(|_| field.random(&control)).chain([field.zero(), beyond]) {
            let found = logarithm.log(&x, &control).unwrap();
            assert!(found.is_none_or(|k| k < range && field.pow(logarithm.base(), k) == x), "{field:?}");
        }
    }

    fn check_new<F: FiniteField>(field: &F, wanted: u64, least_range: u64) {
        for count in [0, 30, 5000] {
            check(field, &Logarithm::new(field, wanted, count, &Control::default()).unwrap(), least_range);
        }
    }

    #[test]
    fn a_smooth_group_is_covered_whole() {
        for p in [2, 3, 7, 32003, 65537, (1 << 31) - 1, (1 << 61) - 1, 0xffff_ffff_0000_0001] {
            check_new(&Zp::new(p), u64::MAX, p - 1);
            check_new(&Zp::new(p), 1000, (p - 1).min(1000));
            check_new(&Zp::new(p), 0, 1);
        }
        check_new(&Zech::new(7, 4, &Control::default()).unwrap(), 10, 2400);
        check_new(&Zech::new(2, 1, &Control::default()).unwrap(), 10, 1);
    }

    #[test]
    fn a_large_field_gives_what_is_wanted_of_its_smooth_part() {
        check_new(&Wide::prime(&((Int::ONE << 127) - 1)), 1 << 60, 1 << 60);
        check_new(&Wide::prime(&((Int::ONE << 127) - 1)), u64::MAX, u64::MAX);
    }

    #[test]
    fn a_rough_group_gives_a_bounded_range_unless_more_is_needed() {
        let field = Zp::new(SAFE_PRIME);
        check_new(&field, u64::MAX, 1 << 16);
        check(
            &field,
            &Logarithm::at_least(&field, 1 << 33, 20, &Control::default()).unwrap().unwrap(),
            1 << 33,
        );
    }

    #[test]
    fn any_range_up_to_the_number_of_units_is_reached() {
        let control = Control::default();
        for (p, needed) in [(32003, 3), (32003, 2000), (32003, 32002), (2_097_779 * 2 + 1, 4_000_000)] {
            let field = Zp::new((p..).find(|&n| primes::is_prime(n)).unwrap());
            check(&field, &Logarithm::at_least(&field, needed, 9, &control).unwrap().unwrap(), needed);
        }
        assert!(Logarithm::at_least(&Zp::new(32003), 32003, 9, &control).unwrap().is_none());
    }
}
