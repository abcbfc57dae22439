//! Writes a polynomial expanded, as in `-3/2*x^2*y + z - 1`, in time linear in the output.
//!
//! Residues are in `0..p`. An element of an extension is in parentheses, unless it is rational or a product of
//! generators. A negative exponent is in parentheses too, since not every system reads `x^-1`.

use std::io::Write;

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Int, Integers};
use crate::error::{Error, ErrorKind, Result};
use crate::ring::{AnyDomain, Fraction, Poly, Vector, spell_element};

/// Bytes of a term's sign and of a coefficient of up to two words, and of a variable's `*` and exponent.
const SHORT_BYTES: usize = 48;
/// Terms by which the length of the whole text is judged. Growing a long text may copy it, with no poll.
const SAMPLE_TERMS: usize = 1 << 13;

/// The stored terms, in which parameters are variables.
pub(super) fn print_stored(poly: &Poly, control: &Control) -> Result<String> {
    let mut text = Vec::new();
    write(poly, &mut text, control)?;
    String::from_utf8(text).map_err(|_| Error::new(ErrorKind::Internal, "the printed text is not UTF-8"))
}

/// Appends the text of `poly`, which is UTF-8, to `out`.
fn write(poly: &Poly, out: &mut Vec<u8>, control: &Control) -> Result<()> {
    if poly.is_zero() {
        return control.push(out, b'0');
    }
    let printer = &mut Printer::new(poly, out, control);
    match poly.ring().coefficients() {
        AnyDomain::Integers | AnyDomain::Rationals => printer.terms(&mut |printer, index| {
            printer.rational(&poly.terms(&Integers).coefficients[index], poly.denominator())
        }),
        AnyDomain::Word(field) => printer.terms(&mut |printer, index| {
            printer.sign(false);
            printer.digits(poly.terms(field).coefficients[index]);
            Ok(())
        }),
        AnyDomain::Wide(field) => printer.terms(&mut |printer, index| {
            printer.element(poly.ring().scalars().coordinates(
                field,
                &poly.terms(field).coefficients[index],
                control,
            )?)
        }),
        AnyDomain::Number(field) => printer.terms(&mut |printer, index| {
            printer.element(poly.ring().scalars().coordinates(
                field,
                &poly.terms(field).coefficients[index],
                control,
            )?)
        }),
    }
}

/// `*name^`, padded so that it is copied in one move.
#[derive(Clone, Copy)]
struct Piece {
    bytes: [u8; 16],
    /// 0 if the name is too long.
    len: usize,
}

impl Piece {
    fn new(name: &str) -> Self {
        let mut bytes = [b'^'; 16];
        let Some(room) = bytes[..14].get_mut(1..=name.len()) else { return Self { bytes, len: 0 } };
        room.copy_from_slice(name.as_bytes());
        bytes[0] = b'*';
        Self { bytes, len: name.len() + 2 }
    }
}

struct Printer<'a> {
    poly: &'a Poly,
    out: &'a mut Vec<u8>,
    control: &'a Control,
    pieces: SmallVec<[Piece; 8]>,
    /// Whether any variable has a shift.
    shifted: bool,
    /// 2^16 over the width of a field, rounded up, which divides a bit's index exactly.
    reciprocal: u32,
    is_first: bool,
    /// Where the open term's coefficient begins, after its sign.
    coefficient: usize,
}

impl<'a> Printer<'a> {
    fn new(poly: &'a Poly, out: &'a mut Vec<u8>, control: &'a Control) -> Self {
        let pieces = poly.ring().all_names().iter().map(|name| Piece::new(name)).collect();
        let shifted = poly.shifts().iter().any(|&shift| shift != 0);
        let reciprocal = (1u32 << 16).div_ceil(poly.monomials().layout.bits());
        Self { poly, out, control, pieces, shifted, reciprocal, is_first: true, coefficient: 0 }
    }

    /// Writes every term. `coefficient` writes the sign and the coefficient of the one with an index.
    fn terms(&mut self, coefficient: &mut dyn FnMut(&mut Self, usize) -> Result<()>) -> Result<()> {
        let names = self.poly.ring().all_names();
        let longest: usize = names.iter().map(|name| name.len() + SHORT_BYTES / 3).sum();
        for (index, monomial) in self.poly.monomials().iter().enumerate() {
            self.control.tick(50 + 3 * names.len())?;
            if index == SAMPLE_TERMS {
                self.control.reserve(self.out, self.out.len() / index * (self.poly.size() - index))?;
            }
            self.control.reserve(self.out, SHORT_BYTES)?;
            coefficient(self, index)?;
            let is_one = self.out[self.coefficient..] == *b"1";
            self.control.reserve(self.out, longest + SHORT_BYTES)?;
            self.monomial(monomial);
            if is_one && self.out.len() > self.coefficient + 1 {
                self.out.drain(self.coefficient..self.coefficient + "1*".len());
            }
        }
        Ok(())
    }

    fn sign(&mut self, negative: bool) {
        if !std::mem::take(&mut self.is_first) {
            self.out.extend_from_slice(&[b' ', if negative { b'-' } else { b'+' }, b' ']);
        } else if negative {
            self.out.push(b'-');
        }
        self.coefficient = self.out.len();
    }

    fn digits(&mut self, n: impl itoa::Integer) {
        self.out.extend_from_slice(itoa::Buffer::new().format(n).as_bytes());
    }

    /// Subquadratic in the length of `n`.
    fn magnitude(&mut self, n: &Int) -> Result<()> {
        self.control.reserve(self.out, bits(n) / 3 + 2)?;
        match *integer::limbs(n).1 {
            [low] => self.digits(low),
            [low, high] => self.digits(u128::from(high) << 64 | u128::from(low)),
            _ => {
                self.control.ask(bits(n))?;
                self.control.tick(4 * product_cost(bits(n), bits(n)))?;
                // Writing to a vector cannot fail.
                let _ = write!(self.out, "{}", integer::abs(n));
            }
        }
        Ok(())
    }

    fn rational(&mut self, numerator: &Int, denominator: &Int) -> Result<()> {
        self.sign(integer::is_negative(numerator));
        if denominator.is_one() {
            return self.magnitude(numerator);
        }
        self.control.tick(16 * product_cost(bits(numerator), bits(denominator)))?;
        let Fraction { numerator, denominator } = Fraction::new(numerator.clone(), denominator.clone());
        self.magnitude(&numerator)?;
        if !denominator.is_one() {
            self.control.push(self.out, b'/')?;
            self.magnitude(&denominator)?;
        }
        Ok(())
    }

    /// The element of an extension that has these coordinates, which is not zero.
    fn element(&mut self, coordinates: Vector) -> Result<()> {
        let Vector { numerators, denominator } = &coordinates;
        if numerators[1..].iter().all(Int::is_zero) {
            return self.rational(&numerators[0], denominator);
        }
        for numerator in numerators {
            let size = bits(numerator).max(bits(denominator));
            self.control.tick(100 + 16 * product_cost(size, size))?;
        }
        let mut text = String::new();
        spell_element(&mut text, numerators, denominator, &self.poly.ring().scalars().generators);
        let is_power = numerators.iter().filter(|numerator| !numerator.is_zero()).eq([denominator]);
        self.control.reserve(self.out, text.len() + SHORT_BYTES)?;
        self.sign(false);
        let (open, close) = if is_power { ("", "") } else { ("(", ")") };
        [open, &text, close].iter().for_each(|part| self.out.extend_from_slice(part.as_bytes()));
        Ok(())
    }

    /// Writes `*name^exponent` for each variable that occurs.
    fn monomial(&mut self, monomial: &[u64]) {
        let layout = self.poly.monomials().layout;
        let (width, per_word, mask) = (layout.bits(), layout.per_word(), u64::from(layout.capacity()));
        if self.shifted {
            for (first, word) in (0..).step_by(per_word).zip(monomial) {
                for (variable, field) in (first..layout.nvars()).zip((0..per_word as u32).rev()) {
                    self.power(
                        variable,
                        (word >> (field * width) & mask) as i64 + self.poly.shifts()[variable],
                    );
                }
            }
            return;
        }
        for (last, mut word) in (per_word - 1..).step_by(per_word).zip(monomial.iter().copied()) {
            while let Some(top) = word.checked_ilog2() {
                let field = (top * self.reciprocal) >> 16;
                self.power(last - field as usize, (word >> (field * width)) as i64);
                word &= !(u64::MAX << (field * width));
            }
        }
    }

    #[inline]
    fn power(&mut self, variable: usize, exponent: i64) {
        let (Piece { bytes, len }, start) = (&self.pieces[variable], self.out.len());
        if !(0..10).contains(&exponent) || *len == 0 {
            return self.long_power(variable, exponent);
        }
        // Exponents are as good as random, so the piece is always written and then cut, without a branch.
        self.out.extend_from_slice(bytes);
        self.out[start + len] = b'0' + exponent as u8;
        self.out.truncate(start + usize::from(exponent > 0) * (len - 1) + usize::from(exponent > 1) * 2);
    }

    fn long_power(&mut self, variable: usize, exponent: i64) {
        if exponent != 0 {
            self.out.push(b'*');
            self.out.extend_from_slice(self.poly.ring().all_names()[variable].as_bytes());
        }
        if exponent > 1 {
            self.out.push(b'^');
            self.digits(exponent);
        } else if exponent < 0 {
            self.out.extend_from_slice(b"^(");
            self.digits(exponent);
            self.out.push(b')');
        }
    }
}
