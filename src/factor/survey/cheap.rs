//! Residue fields that cost nothing to find, and the way back from one of them for small coefficients.

use crate::control::Control;
use crate::domain::{Algebraic, Domain, Field, FiniteField, Int, Integers, NumberField, Zp};
use crate::modular::{Ground, Residue};
use crate::thresholds;

pub trait CheapImages: Ground {
    /// The bits of the field of a round and the cost of a product there, or None if the domain has no such fields.
    fn image_size(&self, round: usize) -> Option<(f64, f64)>;

    /// The field of a round. That of round 0 is large enough for [`Self::small_multiple`].
    fn image_field(&self, round: usize, control: &Control) -> Option<Self::Field>;

    fn reduce_into(&self, field: &Self::Field, out: &mut [Residue<Self>], coefficients: &[Self::Elem]);

    /// A guess at a multiple of the vector with these residues, of which one is 1.
    fn small_multiple(&self, field: &Self::Field, residues: Vec<Residue<Self>>) -> Option<Vec<Self::Elem>>;

    /// Whether [`Self::small_multiple`] refuses most vectors that are random.
    const REFUSES_CHANCE: bool;
}

impl<F: FiniteField> CheapImages for F {
    const REFUSES_CHANCE: bool = false;

    fn image_size(&self, _round: usize) -> Option<(f64, f64)> {
        let bits = crate::domain::integer::bits(&self.order());
        (self.small_order() >= thresholds::SURVEY_FIELD).then_some((bits as f64, self.cost() as f64))
    }

    fn image_field(&self, _round: usize, _control: &Control) -> Option<F> {
        Some(self.clone())
    }

    fn reduce_into(&self, _field: &F, out: &mut [F::Elem], coefficients: &[F::Elem]) {
        out.clone_from_slice(coefficients);
    }

    fn small_multiple(&self, _field: &F, residues: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        Some(residues)
    }
}

/// The first prime. Modulo it −1 is no square, which proves a sum of two squares irreducible, and its many roots of
/// unity tell roots apart. It is short enough for the quickest kernels.
const FIRST_PRIME: u64 = 2_097_091;
/// Numerators and denominators up to this are recovered modulo it. One random residue in ten has such a fraction.
const SMALL: i64 = 400;
/// The later primes. The Frobenius map takes few squarings, and few images lose their degree.
const TINY_PRIMES: [u8; 29] = [
    101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179, 181, 191, 193, 197, 199,
    211, 223, 227, 229, 233, 239, 241, 251,
];

impl CheapImages for Integers {
    const REFUSES_CHANCE: bool = true;

    fn image_size(&self, round: usize) -> Option<(f64, f64)> {
        Some((if round == 0 { 21.0 } else { 8.0 }, 1.0))
    }

    fn image_field(&self, round: usize, control: &Control) -> Option<Zp> {
        let tiny = (control.settings.seed as usize % TINY_PRIMES.len() + round) % TINY_PRIMES.len();
        Some(Zp::new(if round == 0 { FIRST_PRIME } else { TINY_PRIMES[tiny].into() }))
    }

    fn reduce_into(&self, field: &Zp, out: &mut [u64], coefficients: &[Int]) {
        field.reduce_each(out, coefficients);
    }

    fn small_multiple(&self, field: &Zp, residues: Vec<u64>) -> Option<Vec<Int>> {
        let (mut numerators, mut scale) = (Vec::with_capacity(residues.len()), 1);
        for residue in residues {
            let (numerator, denominator) =
                small_fraction(field.mul(&residue, &field.small(scale)), field.modulus())?;
            scale = Some(scale * denominator).filter(|scale| scale.abs() <= SMALL)?;
            numerators.iter_mut().for_each(|earlier| *earlier *= denominator);
            numerators.push(numerator);
        }
        Some(numerators.into_iter().map(Int::from).collect())
    }
}

/// The numerator and denominator, both at most `SMALL` in magnitude, of a fraction with this residue.
fn small_fraction(residue: u64, prime: u64) -> Option<(i64, i64)> {
    let ((mut a, mut b), (mut s, mut t)) = ((prime as u32, residue as u32), (0i64, 1i64));
    while i64::from(b) > SMALL && t.abs() <= SMALL {
        (a, b, s, t) = (b, a % b, t, s - i64::from(a / b) * t);
    }
    (t.abs() <= SMALL).then_some((b.into(), t))
}

/// A place takes a search for a root of the minimal polynomial, so it is left to the methods that need one anyway.
impl CheapImages for NumberField {
    const REFUSES_CHANCE: bool = true;

    fn image_size(&self, _round: usize) -> Option<(f64, f64)> {
        None
    }

    fn image_field(&self, _round: usize, _control: &Control) -> Option<Self::Field> {
        None
    }

    fn reduce_into(&self, _field: &Self::Field, _out: &mut [Residue<Self>], _coefficients: &[Algebraic]) {}

    fn small_multiple(&self, _field: &Self::Field, _residues: Vec<Residue<Self>>) -> Option<Vec<Algebraic>> {
        None
    }
}
