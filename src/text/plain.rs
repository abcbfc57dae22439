//! The quick way through a plain term such as ` - 3/2*x^2*y`, which is all that expanded output has.
//!
//! It packs exponents as it reads them, and it reports no error: whatever it does not know it leaves to the parser.

use super::sums::Offsets;
use crate::control::Control;
use crate::error::Result;
use crate::ring::Names;

/// The longest integer and the longest gap that a plain term has, which bounds the work between two ticks.
const LONGEST_RUN: usize = 4096;
const EACH_BYTE: u64 = u64::MAX / 255;

pub struct PlainTerm<'a> {
    pub negative: bool,
    /// Digits; none stand for 1.
    pub numerator: &'a [u8],
    pub denominator: &'a [u8],
    /// Where the `+`, the `-`, the `)` or the end that follows is.
    pub end: usize,
}

/// Reads the term at `at` with its sign, and packs its exponents into `monomial`, which is all zeros.
#[inline]
pub fn read<'a>(
    text: &'a [u8],
    mut at: usize,
    names: &Names,
    recent: &mut Recent<(u32, u32)>,
    offsets: &Offsets,
    monomial: &mut [u64],
) -> Option<PlainTerm<'a>> {
    let byte = |at: usize| text.get(at).copied().unwrap_or(0);
    let negative = byte(at) == b'-';
    at = after_gap(text, at + usize::from(negative || byte(at) == b'+'));
    let numerator = digits(text, &mut at)?;
    let mut denominator = if numerator.is_empty() { numerator } else { divisor(text, &mut at)? };
    let mut more = numerator.is_empty() || byte(at) == b'*';
    at += usize::from(more && !numerator.is_empty());
    while more {
        let token = token(text, at);
        let (variable, exponent, len) = match token.and_then(|token| Some((recent.get(token)?, token.len))) {
            Some(((variable, exponent), len)) => (variable, exponent, len),
            None => {
                let (variable, exponent, len) = power(&text[at..], names)?;
                // A name that goes on past its token, as `x(1)` does past `x`, is not known by the token.
                if let Some(token) = token.filter(|token| token.len == len) {
                    recent.put(token, (variable, exponent));
                }
                (variable, exponent, len)
            }
        };
        let (word, shift) = offsets.fields[variable as usize];
        let word = &mut monomial[word as usize];
        if u64::from(exponent) > offsets.capacity || *word >> shift & offsets.capacity != 0 {
            return None;
        }
        *word |= u64::from(exponent) << shift;
        at += len;
        more = byte(at) == b'*';
        at += usize::from(more);
    }
    if denominator.is_empty() {
        denominator = divisor(text, &mut at)?;
    }
    let end = after_gap(text, at);
    matches!(text.get(end), None | Some(b'+' | b'-' | b')')).then_some(PlainTerm {
        negative,
        numerator,
        denominator,
        end,
    })
}

/// The variable, the positive exponent and the length of the `x`, `x^2` or `x**2` that `text` begins with.
fn power(text: &[u8], names: &Names) -> Option<(u32, u32, usize)> {
    let (variable, len) = names.longest(text).filter(|&(index, _)| index < names.variables())?;
    let start = match text[len..] {
        [b'^', ..] => len + 1,
        [b'*', b'*', ..] => len + 2,
        _ => return Some((variable as u32, 1, len)),
    };
    let mut end = start;
    let digits = digits(text, &mut end).filter(|digits| digits.len() < 10)?;
    let exponent = digits.iter().fold(0, |value, digit| value * 10 + u32::from(digit - b'0'));
    (exponent > 0).then_some((variable as u32, exponent, end))
}

/// From 1 to 15 bytes up to an operator other than `^` or a space, such as `x12^3`, unless `**` follows.
#[derive(Clone, Copy)]
pub struct Token {
    bytes: [u64; 2],
    pub len: usize,
}

#[inline]
pub fn token(text: &[u8], at: usize) -> Option<Token> {
    let cut = |word: u64| {
        let len = below(word, b'0').trailing_zeros() / 8;
        (word & !u64::MAX.unbounded_shl(8 * len), len as usize)
    };
    let (low, low_len) = cut(load(text, at));
    let (high, high_len) = if low_len == 8 { cut(load(text, at + 8)) } else { (0, 0) };
    let len = low_len + high_len;
    let is_whole = (1..16).contains(&len) && load(text, at + len) as u16 != u16::from_le_bytes(*b"**");
    is_whole.then_some(Token { bytes: [low, high], len })
}

/// What the tokens seen last have meant. A long text repeats a few, and one look-up takes the place of the branches
/// that reading a name and an exponent would mispredict.
pub struct Recent<T> {
    slots: Vec<([u64; 2], T)>,
}

impl<T: Copy + Default> Recent<T> {
    /// Sized for a text of `len` bytes, so that a short one pays for no table.
    pub fn new(len: usize, control: &Control) -> Result<Self> {
        let slots = if len < 1024 { 0 } else { 1 << (len.ilog2() - 3).min(14) };
        Ok(Self { slots: control.vec(([0; 2], T::default()), slots)? })
    }

    #[inline]
    fn slot(&self, Token { bytes: [low, high], .. }: Token) -> usize {
        let hash = (low ^ low >> 29 ^ high.rotate_left(21)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (hash >> 50) as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline]
    pub fn get(&self, token: Token) -> Option<T> {
        self.slots.get(self.slot(token)).filter(|(bytes, _)| *bytes == token.bytes).map(|&(_, value)| value)
    }

    pub fn put(&mut self, token: Token, value: T) {
        let slot = self.slot(token);
        if let Some(slot) = self.slots.get_mut(slot) {
            *slot = (token.bytes, value);
        }
    }
}

/// The eight bytes at `at`, with zeros past the end.
#[inline]
fn load(text: &[u8], at: usize) -> u64 {
    let rest = text.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// A word whose lowest set bit is in the first byte of `word` that is less than `bound`.
#[inline]
fn below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(EACH_BYTE * u64::from(bound)) & !word & (EACH_BYTE << 7)
}

#[inline]
fn after_gap(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take(LONGEST_RUN).take_while(|byte| byte.is_ascii_whitespace()).count()
}

/// Consumes the digits at `at`, unless they are too many.
#[inline]
pub fn digits<'a>(text: &'a [u8], at: &mut usize) -> Option<&'a [u8]> {
    let start = *at;
    while *at - start < LONGEST_RUN {
        // A digit becomes a byte below 10, which has no high bit either before or after 0x76 is added.
        let values = load(text, *at) ^ (EACH_BYTE * u64::from(b'0'));
        let others = (values.wrapping_add(EACH_BYTE * 0x76) | values) & (EACH_BYTE << 7);
        *at += others.trailing_zeros() as usize / 8;
        if others != 0 {
            return Some(&text[start..*at]);
        }
    }
    None
}

/// Consumes `/` or `//` and digits, if they are there.
#[inline]
fn divisor<'a>(text: &'a [u8], at: &mut usize) -> Option<&'a [u8]> {
    *at += match text[*at..] {
        [b'/', b'/', ..] => 2,
        [b'/', ..] => 1,
        _ => return Some(&[]),
    };
    digits(text, at).filter(|digits| !digits.is_empty())
}
