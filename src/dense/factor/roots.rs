//! The roots of a polynomial that splits over a finite field.
//!
//! Graeffe's method finds most of them where the field suits it, and classes of roots of unity find the rest.
//! Let `s` be a smooth divisor of `q − 1`. At each root, `w = (t + c)^((q − 1)/s)` is a random `s`-th root of unity, so
//! one power sorts the roots into `s` classes, a prime factor of `s` at a time (Moenck). That costs `log q` modular
//! squarings where `s` can exceed the degree, and as many again for each halving that `s` does not pay for.

use super::equal_degree::split_by_traces;
use super::frobenius::{self, doubling_pays};
use super::graeffe::{most_roots, root_of_unity};
use super::quadratic;
use crate::control::Control;
use crate::dense::arithmetic::trimmed;
use crate::dense::divide::{quotient, rem};
use crate::dense::euclid::gcd;
use crate::dense::modulus::Modulus;
use crate::dense::points::from_roots;
use crate::domain::{FiniteField, Int};
use crate::error::Result;

/// The roots, in no order, if `monic` is a product of distinct linear factors.
pub fn roots<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    if let Some(roots) = by_formula(field, monic) {
        return Ok(Some(roots));
    }
    let mut rest = control.copy(monic)?;
    let mut roots = control.with_capacity(monic.len())?;
    loop {
        let found = if rest.len() > 2 { most_roots(field, &rest, control)? } else { Vec::new() };
        // Few roots mean bad luck, or that the rest does not split. The next method tells which.
        if 4 * found.len() <= rest.len() {
            let Some(last) = by_classes(field, &rest, control)? else { return Ok(None) };
            roots.extend(last);
            return Ok(Some(roots));
        }
        rest = quotient(field, &rest, &from_roots(field, &found, control)?, control)?;
        roots.extend(found);
    }
}

fn by_formula<F: FiniteField>(field: &F, monic: &[F::Elem]) -> Option<Vec<F::Elem>> {
    match monic {
        [] | [_] => Some(Vec::new()),
        [constant, _] => Some(vec![field.neg(constant)]),
        [c, b, _] => quadratic::roots(field, c, b).map(Vec::from),
        _ => None,
    }
}

fn by_classes<F: FiniteField>(
    field: &F,
    monic: &[F::Elem],
    control: &Control,
) -> Result<Option<Vec<F::Elem>>> {
    if let Some(roots) = by_formula(field, monic) {
        return Ok(Some(roots));
    }
    if monic.len() as u64 - 1 > field.small_order() {
        return Ok(None);
    }
    if field.small_characteristic() == 2 || doubling_pays(field, monic.len() - 1) {
        let powers = frobenius::Powers::new(field, monic, control)?;
        if trimmed(field, &powers.by_order) != [field.zero(), field.one()] {
            return Ok(None);
        }
        let factors = split_by_traces(field, control.copy(monic)?, 1, &powers, control)?;
        return Ok(Some(factors.iter().map(|factor| field.neg(&factor[0])).collect()));
    }
    let classes = Classes::new(field, monic.len() - 1, control);
    let mut roots = control.with_capacity(monic.len() - 1)?;
    let mut pending =
        vec![Part { monic: control.copy(monic)?, w: Vec::new(), level: classes.primes.len(), class: 0 }];
    let mut splits = false;
    while let Some(mut part) = pending.pop() {
        if let Some(last) = by_formula(field, &part.monic) {
            roots.extend(last);
            continue;
        }
        let mut modulus = Modulus::new(field, &part.monic, control)?;
        if part.level == classes.primes.len() {
            let linear = [field.random(control), field.one()];
            (part.w, part.level, part.class) = (modulus.pow(&linear, &classes.cofactor, control)?, 0, 0);
            if !splits {
                let mut power = modulus.pow(&part.w, &Int::from(classes.count), control)?;
                modulus.multiply(&mut power, &linear, control)?;
                if trimmed(field, &power) != linear {
                    return Ok(None);
                }
                splits = true;
            }
        }
        classes.split(&mut modulus, part, &mut pending, control)?;
    }
    Ok(Some(roots))
}

/// A factor at whose roots the logarithm of `w` is `class`, modulo the product of the first `level` primes.
struct Part<E> {
    monic: Vec<E>,
    w: Vec<E>,
    level: usize,
    class: u64,
}

/// The roots of unity of a smooth order.
struct Classes<E> {
    /// The order.
    count: u64,
    /// Its prime factors, ascending and with repeats.
    primes: Vec<u64>,
    /// `(q − 1)/count`.
    cofactor: Int,
    generator: E,
}

impl<E: Clone> Classes<E> {
    /// Takes enough classes to keep most of `degree` roots apart, as far as a field of odd order has them.
    fn new<F: FiniteField<Elem = E>>(field: &F, degree: usize, control: &Control) -> Self {
        let (mut count, mut primes, mut cofactor) = (1, Vec::new(), field.order() - Int::ONE);
        for prime in [2, 3, 5, 7, 11, 13] {
            while count < 16 * degree as u64 && (&cofactor % Int::from(prime)).is_zero() {
                cofactor /= Int::from(prime);
                count *= prime;
                primes.push(prime);
            }
        }
        let generator = root_of_unity(field, count, cofactor.clone(), control);
        Self { count, primes, cofactor, generator }
    }

    /// Sorts the roots of `part` by its next prime. A root at which `w` vanishes goes with the last class.
    fn split<F: FiniteField<Elem = E>>(
        &self,
        modulus: &mut Modulus<F>,
        Part { monic: mut rest, w, level, class }: Part<E>,
        pending: &mut Vec<Part<E>>,
        control: &Control,
    ) -> Result<()> {
        let (field, prime) = (modulus.field, self.primes[level]);
        let known: u64 = self.primes[..level].iter().product();
        let exponent = self.count / known / prime;
        let mut power = modulus.pow(&w, &Int::from(exponent), control)?;
        let constant = power[0].clone();
        for digit in 0..prime {
            let class = class + digit * known;
            let monic = if digit + 1 == prime || rest.len() == 2 {
                std::mem::take(&mut rest)
            } else {
                power[0] = field.sub(&constant, &field.pow(&self.generator, class * exponent));
                let monic = gcd(field, &rest, trimmed(field, &power), control)?;
                if monic.len() > 1 {
                    rest = quotient(field, &rest, &monic, control)?;
                }
                monic
            };
            if monic.len() > 1 {
                let needed = monic.len() > 2 && level + 1 < self.primes.len();
                let w = if needed { rem(field, &w, &monic, control)? } else { Vec::new() };
                pending.push(Part { monic, w, level: level + 1, class });
            }
            if rest.len() <= 1 {
                break;
            }
        }
        Ok(())
    }
}
