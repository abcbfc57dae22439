//! The exponent that may follow an operand: `^2`, `**-1`, `^(10^3)`, `²`, or Singular's bare `2` in `x2`.

use super::lexer::{Lexer, Symbol, superscript_digit};
use crate::domain::{Int, Integers};
use crate::error::{Error, Result};
use crate::ring::{Poly, Ring, Scalars};

/// Exponents inside exponents. This bounds the parser's only recursion.
const TOWER_HEIGHT: usize = 8;
/// Bits in an integer within an exponent.
const EXPONENT_BITS: usize = 1 << 12;

#[derive(Clone, Copy)]
pub struct Bounds {
    pub max_bits: usize,
    /// How many exponents the text is inside of.
    pub tower: usize,
}

/// What the parser lends to the reading of an exponent.
#[derive(Clone, Copy)]
pub struct Outer<'a> {
    pub ring: &'a Ring,
    /// How many exponents the text is inside of.
    pub tower: usize,
    /// Consumes an expression in parentheses.
    pub read_group: fn(&mut Lexer, &Ring, Bounds) -> Result<Poly>,
}

/// Consumes an exponent if one follows. `bare` tells whether digits that follow at once are one.
pub fn read_exponent(lexer: &mut Lexer, bare: bool, outer: Outer) -> Result<Option<i64>> {
    let start = lexer.at;
    let exponent = match lexer.peek()? {
        Symbol::Digit if bare && lexer.at == start => {
            let mut value = Int::ZERO;
            lexer.digits(|run| run.iter().try_for_each(|digit| append(&mut value, (digit - b'0').into())))?;
            value
        }
        Symbol::Superscript => superscript(lexer)?,
        Symbol::Power => {
            lexer.bump();
            signed(lexer, outer)?
        }
        _ => return Ok(None),
    };
    if matches!(lexer.peek()?, Symbol::Power | Symbol::Superscript) {
        let message = "a power of a power is ambiguous: expected parentheses, as in (x^2)^3 or x^(2^3)";
        return Err(lexer.error(lexer.at, message));
    }
    i64::try_from(&exponent).ok().filter(|&k| k != i64::MIN).map(Some).ok_or_else(past_a_word)
}

fn past_a_word() -> Error {
    Error::too_large("an exponent is past the limit of 2^63 - 1")
}

fn append(value: &mut Int, digit: u32) -> Result<()> {
    let shorter = u64::try_from(&*value).map_err(|_| past_a_word())?;
    *value = (u128::from(shorter) * 10 + u128::from(digit)).into();
    Ok(())
}

fn superscript(lexer: &mut Lexer) -> Result<Int> {
    let sign = lexer.char_at(lexer.at)?.filter(|&c| c == '⁻' || c == '⁺');
    lexer.at += sign.map_or(0, char::len_utf8);
    let (start, mut value) = (lexer.at, Int::ZERO);
    while let Some((c, digit)) = lexer.char_at(lexer.at)?.and_then(|c| Some((c, superscript_digit(c)?))) {
        lexer.control.tick(20)?;
        append(&mut value, digit)?;
        lexer.at += c.len_utf8();
    }
    if lexer.at == start {
        lexer.peek()?;
        return Err(lexer.expected("a superscript digit"));
    }
    Ok(if sign == Some('⁻') { -value } else { value })
}

/// Consumes a sign if there is one, and tells whether it was a minus.
fn sign(lexer: &mut Lexer) -> Result<bool> {
    let symbol = lexer.peek()?;
    if matches!(symbol, Symbol::Plus | Symbol::Minus) {
        lexer.bump();
    }
    Ok(symbol == Symbol::Minus)
}

fn signed(lexer: &mut Lexer, outer: Outer) -> Result<Int> {
    let negative = sign(lexer)?;
    let value = match lexer.peek()? {
        Symbol::Digit => lexer.integer(outer.ring, EXPONENT_BITS)?,
        Symbol::Open => parenthesized(lexer, outer)?,
        _ => return Err(lexer.expected("an integer exponent")),
    };
    Ok(if negative { -value } else { value })
}

/// An exponent is an integer whatever the ring is, so an expression for it is read over `QQ`.
fn parenthesized(lexer: &mut Lexer, Outer { ring, tower, read_group }: Outer) -> Result<Int> {
    let open = lexer.at;
    lexer.bump();
    let negative = sign(lexer)?;
    if lexer.peek()? == Symbol::Digit {
        let value = lexer.integer(ring, EXPONENT_BITS)?;
        if lexer.peek()? == Symbol::Close {
            lexer.bump();
            return Ok(if negative { -value } else { value });
        }
    }
    crate::limits::check("the height of a tower of exponents", tower as u128 + 1, TOWER_HEIGHT as u128)?;
    lexer.at = open;
    let numbers = Ring::from_scalars(Scalars::rationals(), Vec::new(), false)?;
    let value = read_group(lexer, &numbers, Bounds { max_bits: EXPONENT_BITS, tower: tower + 1 })?;
    if !value.denominator().is_one() {
        let found = lexer.quote(open, lexer.at);
        return Err(lexer.error(open, format!("expected an integer exponent, found {found}")));
    }
    Ok(value.terms(&Integers).coefficients.first().cloned().unwrap_or_default())
}
