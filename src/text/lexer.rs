//! Symbols, integers and names in text, and errors that say where they are.

use crate::control::Control;
use crate::domain::{Int, integer};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::ring::{Ring, is_letter, name_length, subscript_digit};

/// What the next token is, known by its first character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Digit,
    Letter,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Superscript,
    Open,
    Close,
    Semicolon,
    End,
    Other,
}

/// Bytes scanned between two ticks.
const SCAN_STEP: usize = 1 << 16;
/// Characters of the text that a message quotes.
const QUOTED: usize = 60;

pub struct Lexer<'a> {
    pub text: &'a [u8],
    /// The next byte to read.
    pub at: usize,
    /// Where the last line break that was skipped ends.
    line_break: usize,
    /// The length of the symbol that `peek` saw.
    width: usize,
    pub control: &'a Control,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], control: &'a Control) -> Self {
        Self { text, at: 0, line_break: 0, width: 0, control }
    }

    /// Skips white space and tells what follows, without consuming it.
    pub fn peek(&mut self) -> Result<Symbol> {
        loop {
            self.control.tick(5)?;
            let Some(c) = self.char_at(self.at)? else { return Ok(Symbol::End) };
            self.width = c.len_utf8();
            return Ok(match c {
                '0'..='9' => Symbol::Digit,
                'a'..='z' | 'A'..='Z' => Symbol::Letter,
                '*' | '/' if self.text.get(self.at + 1) == Some(&(c as u8)) => {
                    self.width = 2;
                    if c == '*' { Symbol::Power } else { Symbol::Over }
                }
                '+' | '＋' => Symbol::Plus,
                '-' | '−' | '–' | '‐' | '‑' | '－' => Symbol::Minus,
                '*' | '·' | '×' | '⋅' | '∙' | '∗' | '\u{2062}' => Symbol::Times,
                '/' | '÷' | '∕' | '⁄' => Symbol::Over,
                '^' => Symbol::Power,
                '(' => Symbol::Open,
                ')' => Symbol::Close,
                ';' => Symbol::Semicolon,
                '\\' if self.after_continuation(self.at).is_some() => {
                    self.at = self.after_continuation(self.at).unwrap_or(self.at);
                    continue;
                }
                _ if c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}') => {
                    self.at += self.width;
                    if matches!(c, '\n' | '\r') {
                        self.line_break = self.at;
                    }
                    continue;
                }
                _ if c == '⁻' || c == '⁺' || superscript_digit(c).is_some() => Symbol::Superscript,
                _ if is_letter(c) => Symbol::Letter,
                _ => Symbol::Other,
            });
        }
    }

    /// Consumes the operator or the one character that `peek` saw.
    pub fn bump(&mut self) {
        self.at += self.width;
    }

    /// Whether a line break has been skipped past the byte `since`.
    pub fn broke_line(&self, since: usize) -> bool {
        self.line_break > since
    }

    #[inline]
    pub fn char_at(&self, at: usize) -> Result<Option<char>> {
        match self.text.get(at) {
            None => Ok(None),
            Some(&byte) if byte.is_ascii() => Ok(Some(byte.into())),
            Some(_) => self.wide_char_at(at).map(Some),
        }
    }

    #[inline(never)]
    fn wide_char_at(&self, at: usize) -> Result<char> {
        let invalid = || format!("expected UTF-8 text, found the invalid byte 0x{:02X}", self.text[at]);
        self.str_at(at, 4).chars().next().ok_or_else(|| self.error(at, invalid()))
    }

    /// The valid text among the `len` bytes from `at`.
    fn str_at(&self, at: usize, len: usize) -> &'a str {
        self.text[at..self.text.len().min(at + len)].utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }

    /// Where the text goes on after a `\` at `at` and a line end.
    fn after_continuation(&self, at: usize) -> Option<usize> {
        match self.text[at..] {
            [b'\\', b'\r', b'\n', ..] => Some(at + 3),
            [b'\\', b'\n' | b'\r', ..] => Some(at + 2),
            _ => None,
        }
    }

    /// Consumes the bytes that pass `test`, and returns them.
    fn take_while(&mut self, test: fn(&u8) -> bool) -> Result<&'a [u8]> {
        let start = self.at;
        loop {
            let run = self.text[self.at..].iter().take(SCAN_STEP).take_while(|byte| test(byte)).count();
            self.at += run;
            self.control.tick(run)?;
            if run < SCAN_STEP {
                return Ok(&self.text[start..self.at]);
            }
        }
    }

    /// Consumes digits, which `\` and a line end may interrupt, and passes each run of them to `run`.
    pub fn digits(&mut self, mut run: impl FnMut(&'a [u8]) -> Result<()>) -> Result<()> {
        loop {
            run(self.take_while(u8::is_ascii_digit)?)?;
            let Some(next_line) = self.after_continuation(self.at) else { return Ok(()) };
            self.at = next_line;
            self.take_while(|&byte| byte == b' ' || byte == b'\t')?;
        }
    }

    /// Consumes an integer of at most `max_bits` bits. Subquadratic in its length.
    pub fn integer(&mut self, ring: &Ring, max_bits: usize) -> Result<Int> {
        let (start, control) = (self.at, self.control);
        let (mut first, mut joined): (&[u8], _) = (&[], Vec::new());
        self.digits(|run| {
            if first.is_empty() {
                first = run;
            } else {
                control.reserve(&mut joined, first.len() + run.len())?;
                if joined.is_empty() {
                    joined.extend_from_slice(first);
                }
                joined.extend_from_slice(run);
            }
            Ok(())
        })?;
        self.refuse_float(start, |text| ring.lookup().longest(text).is_some())?;
        let digits = if joined.is_empty() { first } else { &joined };
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        let bits = digits.len().saturating_sub(1) / 3 * 9 + digits.len() * 3 / 10;
        limits::check("the bits of an integer", bits as u128, max_bits as u128)?;
        control.ask(2 * digits.len())?;
        control.tick(integer::product_cost(bits, bits))?;
        Ok(decimal(digits))
    }

    /// Fails if the digits from `start` to here go on as `1.5` or `1e5` do, unless a name begins at the `e`.
    pub fn refuse_float(&self, start: usize, is_name: impl Fn(&[u8]) -> bool) -> Result<()> {
        let rest = &self.text[self.at..];
        let marker = match rest {
            [b'.', ..] => 1,
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
                if !is_name(rest) =>
            {
                2
            }
            _ => return Ok(()),
        };
        let end =
            self.at + marker + rest[marker..].iter().take(QUOTED).take_while(|b| b.is_ascii_digit()).count();
        let found = self.quote(start, end);
        Err(self.error(start, format!("expected an integer or a fraction, found the inexact number {found}")))
    }

    /// The whole identifier that begins at `at`, if it is not absurdly long.
    pub fn identifier(&self, at: usize) -> &'a str {
        let short = self.str_at(at, 32);
        let whole = match name_length(short) {
            len if len < 16 && !short[len..].starts_with(['[', '(']) => short,
            _ => self.str_at(at, limits::NAME_BYTES + 4),
        };
        &whole[..name_length(whole)]
    }

    /// Consumes the longest of the ring's names and returns its index.
    pub fn name(&mut self, ring: &Ring) -> Result<usize> {
        let (start, names) = (self.at, ring.lookup());
        let Some((index, len)) = names.longest(&self.text[start..]) else {
            return Err(self.unknown_name(ring));
        };
        let is_part = match self.char_at(start + len)? {
            Some('0'..='9') => !names.are_single_letters(),
            Some('[' | '\'') => true,
            Some('_') => names.longest(&self.text[start + len..]).is_none(),
            Some('(') => {
                names.any_begins_with(&self.text[start..=start + len]) && self.identifier(start).len() > len
            }
            next => next.and_then(subscript_digit).is_some(),
        };
        if is_part {
            return Err(self.unknown_name(ring));
        }
        self.at += len;
        self.control.tick(20 * len)?;
        Ok(index)
    }

    /// Names the whole identifier around the next byte.
    #[cold]
    fn unknown_name(&self, ring: &Ring) -> Error {
        let before = self.text[..self.at].iter().rev().take(QUOTED).take_while(|b| b.is_ascii_alphanumeric());
        let start = self.at - before.count();
        let start = start + self.text[start..].iter().take_while(|b| b.is_ascii_digit()).count();
        let found = self.quote(start, start + self.identifier(start).len());
        self.error(start, format!("unknown name {found}: expected a name of the ring {ring}"))
    }

    /// An error at the symbol that `peek` saw.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let (at, rest) = (self.at, &self.text[self.at..]);
        let digits =
            |from: usize| rest[from..].iter().take(QUOTED + 1).take_while(|b| b.is_ascii_digit()).count();
        let found = match self.str_at(at, 4).chars().next() {
            None => "the end of the text".into(),
            Some('0'..='9') => self.quote(at, at + digits(0)),
            Some('.') if digits(1) > 0 => {
                format!("the inexact number {}", self.quote(at, at + 1 + digits(1)))
            }
            Some(c) if is_letter(c) => self.quote(at, at + self.identifier(at).len()),
            Some(c) if c.is_ascii_graphic() => self.quote(at, at + self.width),
            Some(c) if c.is_control() => format!("the control character U+{:04X}", u32::from(c)),
            Some(c) => format!("'{c}' (U+{:04X})", u32::from(c)),
        };
        self.error(at, format!("expected {what}, found {found}"))
    }

    /// The text from `start` to `end`, on one line, cut short and in quotes.
    #[cold]
    pub fn quote(&self, start: usize, end: usize) -> String {
        let text = self.str_at(start, (end - start).min(4 * QUOTED + 4)).trim_end();
        let shown: String = text.chars().take(QUOTED).map(|c| if c.is_control() { ' ' } else { c }).collect();
        format!("'{shown}{}'", if text.chars().count() > QUOTED { "..." } else { "" })
    }

    #[cold]
    pub fn error(&self, at: usize, message: impl AsRef<str>) -> Error {
        self.locate(ErrorKind::Parse, at, message.as_ref())
    }

    /// An error that begins with the line and the column of `at`, both counted from 1 and in characters.
    #[cold]
    pub fn locate(&self, kind: ErrorKind, at: usize, message: &str) -> Error {
        match self.position(at) {
            Ok(position) => Error::new(kind, format!("{position}: {message}")).at(at),
            Err(stopped) => stopped,
        }
    }

    pub fn position(&self, at: usize) -> Result<String> {
        let before = &self.text[..at];
        let (mut line, mut column, mut previous) = (1usize, 1usize, 0);
        for piece in before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before).chunks(SCAN_STEP) {
            self.control.tick(piece.len())?;
            for &byte in piece {
                match (std::mem::replace(&mut previous, byte), byte) {
                    (b'\r', b'\n') | (_, 0x80..=0xbf) => {}
                    (_, b'\r' | b'\n') => (line, column) = (line + 1, 1),
                    _ => column += 1,
                }
            }
        }
        Ok(format!("line {line}, column {column}"))
    }
}

pub fn superscript_digit(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip(0..).find_map(|(digit, value)| (digit == c).then_some(value))
}

/// The value of ASCII digits.
#[inline]
pub fn decimal(digits: &[u8]) -> Int {
    const WORD_DIGITS: usize = 19;
    match digits.len() {
        ..=WORD_DIGITS => word(digits).into(),
        len if len <= 2 * WORD_DIGITS => {
            let (high, low) = digits.split_at(len - WORD_DIGITS);
            (u128::from(word(high)) * 10u128.pow(WORD_DIGITS as u32) + u128::from(word(low))).into()
        }
        _ => str::from_utf8(digits).ok().and_then(|text| text.parse().ok()).expect("digits are an integer"),
    }
}

/// The value of at most 19 digits, eight at a time.
#[inline]
fn word(digits: &[u8]) -> u64 {
    let (eights, rest) = digits.as_chunks::<8>();
    let value = eights.iter().fold(0, |value, &eight| {
        let ones = u64::from_le_bytes(eight) & 0x0f0f_0f0f_0f0f_0f0f;
        let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        value * 100_000_000 + (fours.wrapping_mul(10_000 << 32 | 1) >> 32)
    });
    rest.iter().fold(value, |value, &digit| value * 10 + u64::from(digit - b'0'))
}
