//! The quick way through a plain term such as ` - 3/2*x^2*y`, which is all that expanded output has.
//!
//! It packs exponents as it reads them, and it reports no error: whatever it does not know it leaves to the parser.

use super::sums::Places;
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
    places: &Places,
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
        let (key, len) = short_name(text, at)?;
        let (word, shift) = places.fields[names.short(key)?];
        at += len;
        let mut exponent = 1;
        if byte(at) == b'^' || (byte(at), byte(at + 1)) == (b'*', b'*') {
            at += 1 + usize::from(byte(at) == b'*');
            exponent = 0;
            if byte(at) == b'0' {
                return None;
            }
            while byte(at).is_ascii_digit() && exponent <= places.capacity {
                exponent = exponent * 10 + u64::from(byte(at) - b'0');
                at += 1;
            }
        }
        let word = &mut monomial[word as usize];
        if exponent.wrapping_sub(1) >= places.capacity || *word >> shift & places.capacity != 0 {
            return None;
        }
        *word |= exponent << shift;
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

/// The bytes at `at` up to the next operator or space, as a word and a length, if they are from 1 to 7.
#[inline]
pub fn short_name(text: &[u8], at: usize) -> Option<(u64, usize)> {
    let word = load(text, at);
    let ends = below(word, b'0') | below(word ^ (EACH_BYTE * u64::from(b'^')), 1);
    let len = ends.trailing_zeros() as usize / 8;
    (1..8).contains(&len).then(|| (word & !(u64::MAX << (8 * len)), len))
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
fn digits<'a>(text: &'a [u8], at: &mut usize) -> Option<&'a [u8]> {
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
