//! Univariate images of a polynomial modulo a word, along each axis through one fixed point.
//!
//! If `b` divides `f`, each image of `b` divides that of `f`. So a remainder of a few words proves that a factor does
//! not cancel, at a cost that does not depend on the number of terms. An unlucky point only costs an exact division.

use smallvec::{SmallVec, smallvec};

use crate::control::Control;
use crate::domain::{Domain, Field, Integers, Zp};
use crate::error::Result;
use crate::ring::{AnyDomain, Poly};
use crate::thresholds::IMAGE_SLACK;

/// The prime of images over the integers. The vector kernels are fastest below 2^50.
const PRIME: u64 = (1 << 50) - 27;
/// Terms that are evaluated together.
const STRIP: usize = 256;

type Residues = SmallVec<[u64; 32]>;

/// For each variable `v`, the polynomial `f(a₁, …, t·aᵥ, …, aₙ)` in `t`, constant first.
pub struct Images {
    field: Zp,
    /// Where each image begins, and where the last ends.
    starts: SmallVec<[u32; 12]>,
    residues: Vec<u64>,
}

/// An image of positive degree, made monic, without its leading 1.
pub struct Divisor {
    variable: usize,
    tail: SmallVec<[u64; 2]>,
}

/// The coordinate of the fixed point, which is not zero.
fn coordinate(field: &Zp, variable: usize) -> u64 {
    let mixed = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    field.reduce((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)).max(1)
}

impl Images {
    /// None unless the domain is `ZZ`, `QQ` or that of a word prime, and the degrees are low for the number of terms.
    pub fn of(f: &Poly, degrees: &[u32], control: &Control) -> Result<Option<Self>> {
        let field = match f.ring().coefficients() {
            AnyDomain::Integers | AnyDomain::Rationals => Zp::new(PRIME),
            AnyDomain::Word(field) => *field,
            _ => return Ok(None),
        };
        if degrees.iter().map(|&degree| degree as usize).sum::<usize>() > IMAGE_SLACK + 2 * f.len() {
            return Ok(None);
        }
        let mut starts: SmallVec<[u32; 12]> = smallvec![0];
        let mut powers = control.scratch_words();
        for (variable, &degree) in degrees.iter().enumerate() {
            control.tick(4 + 4 * degree as usize)?;
            control.reserve(&mut powers, degree as usize + 1)?;
            let coordinate = coordinate(&field, variable);
            powers.extend(
                std::iter::successors(Some(1), |power| Some(field.mul(power, &coordinate)))
                    .take(degree as usize + 1),
            );
            starts.push(powers.len() as u32);
        }
        let mut residues = control.vec(0, powers.len())?;
        let (monomials, strip) = (f.monomials(), STRIP.min(f.len()));
        let (layout, mut values, mut exponents) =
            (monomials.layout, control.scratch_words(), control.scratch_indices());
        let occurring = || (0..degrees.len()).filter(|&variable| degrees[variable] > 0);
        let range = |variable: usize| starts[variable] as usize..starts[variable + 1] as usize;
        control.resize(&mut values, strip, 0)?;
        control.resize(&mut exponents, strip * occurring().count(), 0)?;
        for (first, words) in (0..).step_by(strip).zip(monomials.words.chunks(strip * layout.words())) {
            let terms = first..f.len().min(first + strip);
            let values = &mut values[..terms.len()];
            control.tick(4 * exponents.len() + degrees.len())?;
            if let AnyDomain::Word(field) = f.ring().coefficients() {
                values.copy_from_slice(&f.terms(field).coefficients[terms]);
            } else {
                let integers = &f.terms(&Integers).coefficients[terms];
                control.tick(strip * crate::domain::price::sampled_bits(&integers[..1]) / 32)?;
                field.reduce_each(values, integers);
            }
            for (variable, exponents) in occurring().zip(exponents.chunks_mut(strip)) {
                let (word, shift) = layout.place(variable);
                for (exponent, word) in exponents.iter_mut().zip(words[word..].iter().step_by(layout.words()))
                {
                    *exponent = (word >> shift) as u32 & layout.capacity();
                }
                field.mul_gathered(values, &powers[range(variable)], &exponents[..values.len()]);
            }
            for (variable, exponents) in occurring().zip(exponents.chunks(strip)) {
                let image = &mut residues[range(variable)];
                for (value, &exponent) in values.iter().zip(exponents) {
                    image[exponent as usize] = field.add(&image[exponent as usize], value);
                }
            }
        }
        Ok(Some(Self { field, starts, residues }))
    }

    /// The image along a variable that occurs, without zeros at its top.
    fn along(&self, variable: usize) -> &[u64] {
        let image = &self.residues[self.starts[variable] as usize..self.starts[variable + 1] as usize];
        crate::dense::trimmed(&self.field, image)
    }

    /// The image of least positive degree, if there is one.
    pub fn divisor(&self) -> Option<Divisor> {
        let images = (0..self.starts.len() - 1).map(|variable| (variable, self.along(variable)));
        let telling = images.filter(|(_, image)| image.len() > 1);
        let (variable, image) = telling.min_by_key(|(_, image)| image.len())?;
        let (lead, tail) = image.split_last()?;
        let inverse = self.field.inv(lead);
        Some(Divisor { variable, tail: tail.iter().map(|c| self.field.mul(c, &inverse)).collect() })
    }

    /// How often `divisor` divides the image along its variable, up to `most`.
    pub fn multiplicity(&self, divisor: &Divisor, most: u32, control: &Control) -> Result<u32> {
        let (field, degree) = (&self.field, divisor.tail.len());
        let mut image = Residues::from_slice(self.along(divisor.variable));
        if image.is_empty() {
            return Ok(most);
        }
        // Each division leaves its remainder at the bottom, and its quotient above that.
        let mut rest = &mut image[..];
        for count in 0..most {
            for top in (degree..rest.len()).rev() {
                control.tick(4 * degree)?;
                let lead = rest[top];
                for (entry, c) in rest[top - degree..top].iter_mut().zip(&divisor.tail) {
                    *entry = field.sub(entry, &field.mul(&lead, c));
                }
            }
            if rest.len() <= degree || rest[..degree].iter().any(|&entry| entry != 0) {
                return Ok(count);
            }
            rest = &mut rest[degree..];
        }
        Ok(most)
    }
}
