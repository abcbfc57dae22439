//! Univariate images of a polynomial modulo a word, along each axis through one fixed point.
//!
//! If `b` divides `f`, each image of `b` divides that of `f`. So a remainder of a few words proves that a factor does
//! not cancel, at a cost that does not depend on the number of terms. An unlucky point only costs an exact division.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::Terms;
use crate::control::Control;
use crate::dense;
use crate::domain::{Domain, Field, Integers, Zp};
use crate::error::Result;
use crate::kernel::Modulus;
use crate::ring::{AnyDomain, Ring};
use crate::thresholds::IMAGE_SLACK;

/// The prime of images over the integers. The vector kernels are fastest below 2^50.
const PRIME: u64 = (1 << 50) - 27;
/// Terms that are evaluated together.
const STRIP: usize = 256;

type Residues = SmallVec<[u64; 32]>;
/// The variables that occur, each with the places of its powers.
type Axes = SmallVec<[(usize, Range<usize>); 10]>;

/// For each variable `v`, the polynomial `f(a₁, …, t·aᵥ, …, aₙ)` in `t`, constant first.
pub struct Images {
    /// Where each image begins and where the last ends, then the images, and last their modulus.
    words: Box<[u64]>,
}

/// An image of positive degree, made monic, without its leading 1.
pub struct Divisor {
    modulus: Modulus,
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
    pub fn of(ring: &Ring, f: &Terms, degrees: &[u32], control: &Control) -> Result<Option<Self>> {
        let field = &match ring.coefficients() {
            AnyDomain::Integers | AnyDomain::Rationals => Zp::new(PRIME),
            AnyDomain::Word(field) => *field,
            _ => return Ok(None),
        };
        let (nvars, total) = (degrees.len(), degrees.iter().map(|&degree| degree as usize).sum::<usize>());
        if total > IMAGE_SLACK + 2 * f.len() {
            return Ok(None);
        }
        // Until the end, the images' places hold the powers of the coordinates.
        let (mut words, mut axes) = (control.vec(1, 2 * nvars + 2 + total)?, Axes::new());
        words[0] = nvars as u64 + 1;
        for (variable, &degree) in degrees.iter().enumerate() {
            control.tick(4 + 4 * degree as usize)?;
            let places = words[variable] as usize..words[variable] as usize + degree as usize + 1;
            words[variable + 1] = places.end as u64;
            if degree > 0 {
                let coordinate = coordinate(field, variable);
                (places.start + 1..places.end)
                    .for_each(|at| words[at] = field.mul(&words[at - 1], &coordinate));
                axes.push((variable, places));
            }
        }
        let sums = sums(field, f, &axes, &words, control)?;
        for at in axes.into_iter().flat_map(|(_, places)| places) {
            words[at] = field.reduce_wide(sums[at]);
        }
        words[2 * nvars + 1 + total] = field.modulus();
        Ok(Some(Self { words: words.into() }))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.words)
    }

    fn modulus(&self) -> u64 {
        self.words[self.words.len() - 1]
    }

    /// The image along a variable that occurs, without zeros at its top.
    fn along(&self, variable: usize) -> &[u64] {
        let image = &self.words[self.words[variable] as usize..self.words[variable + 1] as usize];
        &image[..image.iter().rposition(|&residue| residue != 0).map_or(0, |top| top + 1)]
    }

    /// The image of least positive degree, if there is one.
    pub fn divisor(&self) -> Option<Divisor> {
        let images = (0..self.words[0] as usize - 1).map(|variable| (variable, self.along(variable)));
        let telling = images.filter(|(_, image)| image.len() > 1);
        let (variable, image) = telling.min_by_key(|(_, image)| image.len())?;
        let (&lead, tail) = image.split_last()?;
        let modulus = Modulus::new(self.modulus());
        let inverse = modulus.inv(lead);
        Some(Divisor { variable, tail: tail.iter().map(|&c| modulus.mul(c, inverse)).collect(), modulus })
    }

    /// Whether the images prove two polynomials of these degrees coprime. If one of two images keeps its degree, so
    /// does that of every common divisor, which therefore lacks the variable if the images are coprime.
    pub fn are_coprime(images: [&Self; 2], degrees: [&[u32]; 2], control: &Control) -> Result<bool> {
        let field = &Zp::new(images[0].modulus());
        for variable in (0..degrees[0].len()).filter(|&variable| degrees.iter().all(|own| own[variable] > 0))
        {
            let [a, b] = images.map(|images| images.along(variable));
            if a.len() <= degrees[0][variable] as usize && b.len() <= degrees[1][variable] as usize {
                return Ok(false);
            }
            let mut pair = [control.copy(a)?, control.copy(b)?];
            dense::gcd_in_place(field, &mut pair, control)?;
            if pair[0].len() != 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How often `divisor` divides the image along its variable, up to `most`.
    pub fn multiplicity(&self, divisor: &Divisor, most: u32, control: &Control) -> Result<u32> {
        let (field, degree) = (&divisor.modulus, divisor.tail.len());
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
                    *entry = field.sub(*entry, field.mul(lead, *c));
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

/// In the place of each power of a variable, the sum of the values of the terms that have it.
fn sums(
    field: &Zp,
    f: &Terms,
    axes: &Axes,
    powers: &[u64],
    control: &Control,
) -> Result<SmallVec<[u128; 32]>> {
    let (monomials, strip) = (f.monomials(), STRIP.min(f.len()));
    let (layout, mut values, mut places) =
        (monomials.layout, control.scratch_words(), control.scratch_indices());
    control.ask(16 * powers.len())?;
    let mut sums: SmallVec<[u128; 32]> = smallvec![0; powers.len()];
    control.resize(&mut values, strip, 0)?;
    control.resize(&mut places, strip * axes.len(), 0)?;
    let (cost, places, totals) =
        (strip * (3 * axes.len() + f.bytes() / f.len() / 4), &mut places[..], &mut sums[..]);
    for (first, words) in (0..).step_by(strip).zip(monomials.words.chunks(strip * layout.words())) {
        let terms = first..f.len().min(first + strip);
        let values = &mut values[..terms.len()];
        control.tick(cost)?;
        match f {
            Terms::Flat(f) => f.reduce(field, terms, values),
            Terms::General(f) => match f.ring().coefficients() {
                AnyDomain::Word(field) => values.copy_from_slice(&f.terms(field).coefficients[terms]),
                _ => field.reduce_each(values, &f.terms(&Integers).coefficients[terms]),
            },
        }
        for ((variable, own), places) in axes.iter().zip(places.chunks_mut(strip)) {
            let ((word, shift), mask, start) = (layout.place(*variable), layout.capacity(), own.start as u32);
            let place = |(place, word): (&mut u32, &u64)| *place = start + ((word >> shift) as u32 & mask);
            match layout.words() {
                1 => places.iter_mut().zip(words).for_each(place),
                width => places.iter_mut().zip(words[word..].iter().step_by(width)).for_each(place),
            }
            field.mul_gathered(values, powers, &places[..values.len()]);
        }
        // Neighbours add to one place along the first axes, so the axes take turns.
        for (term, &value) in values.iter().enumerate() {
            for axis in 0..axes.len() {
                totals[places[axis * strip + term] as usize] += u128::from(value);
            }
        }
    }
    Ok(sums)
}
