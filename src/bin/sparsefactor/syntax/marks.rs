//! The marks that are no part of an expression: blanks, comments, strings and separators.

use std::io::Read;
use std::ops::Range;

use super::stream::Stream;
use super::{Fault, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    /// What stands before it is a name or a pattern.
    Assignment,
    Comma,
    /// The end of a statement, or of a row.
    Terminator,
    /// An operator that binds less tightly than a sum.
    Relation,
}

/// Each comes before those that it begins with.
const SEPARATORS: [(&str, Separator); 26] = {
    use Separator::*;
    [
        (",", Comma),
        (";", Terminator),
        ("===", Relation),
        ("==", Relation),
        ("=>", Assignment),
        ("=", Assignment),
        (":=", Assignment),
        (":>", Assignment),
        (":", Terminator),
        ("->", Assignment),
        ("→", Assignment),
        ("\u{f522}", Assignment),
        ("\\[Rule]", Assignment),
        ("\\[RuleDelayed]", Assignment),
        ("!=", Relation),
        ("<>", Relation),
        ("<=", Relation),
        (">=", Relation),
        ("<", Relation),
        (">", Relation),
        ("|", Relation),
        ("&&", Relation),
        ("...", Relation),
        ("..", Relation),
        ("/;", Relation),
        ("//.", Relation),
    ]
};

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// Each of these tells where the mark ends, if one begins at `at`.
impl<R: Read> Stream<R> {
    pub fn separator(&mut self, at: usize) -> Option<(usize, Separator)> {
        let first = self.byte(at)?;
        match (first, self.byte(at + usize::from(matches!(first, b'-' | b'/')))) {
            (b'+' | b'*' | b'^', _) => return None,
            (b'-', next) if next != Some(b'>') => return None,
            (b'/', Some(b'.')) if !self.byte(at + 2).is_some_and(|byte| byte.is_ascii_digit()) => {
                return Some((at + 2, Separator::Relation));
            }
            (b'/', Some(b'/')) => {
                let start = self.skip(at + 2, is_space);
                let end = self.skip(start, |byte| byte.is_ascii_alphanumeric());
                if words::is_postfix(&self.window()[start..end]) {
                    return Some((end, Separator::Relation));
                }
            }
            _ => {}
        }
        let mut candidates = SEPARATORS.iter().filter(|(text, _)| text.as_bytes()[0] == first);
        candidates.find(|(text, _)| self.has(at, text)).map(|&(text, kind)| (at + text.len(), kind))
    }

    /// A backslash and a line end.
    pub fn continuation(&mut self, at: usize) -> Option<usize> {
        ["\\\r\n", "\\\r", "\\\n"].into_iter().find(|text| self.has(at, text)).map(|text| at + text.len())
    }

    /// A comment with a mark at each end. Mathematica's and Julia's nest.
    pub fn block_comment(&mut self, at: usize) -> Result<Option<usize>, Fault> {
        let kinds = [("(*", "*)", 1), ("#=", "=#", 1), ("/*", "*/", 0)];
        let Some((open, close, nests)) = kinds.into_iter().find(|(open, ..)| self.has(at, open)) else {
            return Ok(None);
        };
        // A rule of `=` after `#` is a line comment of Maple's.
        if self.has(at, "#==") {
            return Ok(None);
        }
        let (mut end, mut depth) = (at + 2, 1usize);
        while depth > 0 {
            (end, depth) = match self.byte(end) {
                None => return Err(self.fault(at, format!("this comment has no '{close}' to close it"))),
                _ if self.has(end, close) => (end + 2, depth - 1),
                _ if self.has(end, open) => (end + 1 + nests, depth + nests),
                _ => (end + 1, depth),
            };
        }
        Ok(Some(end))
    }

    /// A comment to the end of its line. `after_operand` tells whether an operator could stand here, and `stars` if
    /// FORM's comments can.
    pub fn line_comment(&mut self, at: usize, after_operand: bool, stars: bool) -> Option<usize> {
        let is_comment = match self.byte(at)? {
            b'#' => true,
            b'*' => stars && self.begins_line(at),
            b'/' => {
                self.has(at, "//")
                    && (!after_operand || self.begins_line(at) && self.has(at, "// "))
                    && self.separator(at).is_none()
            }
            _ => false,
        };
        is_comment.then(|| self.line_end(at))
    }

    pub fn line_end(&mut self, at: usize) -> usize {
        self.skip(at, |byte| !is_line_end(byte))
    }

    /// Where the string that begins at `at` ends.
    pub fn string(&mut self, at: usize) -> Result<usize, Fault> {
        let mut end = at + 1;
        loop {
            match self.byte(end) {
                None => return Err(self.fault(at, "this string has no '\"' to close it".into())),
                Some(b'"') => return Ok(end + 1),
                Some(b'\\') => end += 2,
                Some(_) => end += 1,
            }
        }
    }
}

impl<R: Read> Stream<R> {
    /// Whether the text has only blanks and one `;` at most from `offset` on.
    pub fn only_blanks_follow(&mut self, mut offset: usize) -> bool {
        let mut ended = false;
        while let Some((c, len)) = self.char(offset) {
            offset = match self.continuation(offset) {
                Some(end) => end,
                None if is_blank(c) || c == ';' && !std::mem::replace(&mut ended, true) => offset + len,
                None => return false,
            };
        }
        true
    }

    /// Takes `len` bytes with blanks in place of their `comments`, which go to `kept`. Each comes with whether it runs
    /// to the end of its line.
    pub fn take_uncommented(
        &mut self,
        len: usize,
        comments: Vec<(Range<usize>, bool)>,
        kept: &mut Vec<u8>,
    ) -> Result<Vec<u8>, Fault> {
        let (mut text, mut done) = (Vec::new(), 0);
        for (comment, ends_line) in comments {
            self.take(comment.start - done, &mut text)?;
            let line_end = if self.has(comment.len(), "\r\n") { "\r\n" } else { "\n" };
            if ends_line && !kept.last().is_none_or(|&byte| is_line_end(byte)) {
                kept.extend(line_end.bytes());
            }
            let start = kept.len();
            self.take(comment.len(), kept)?;
            let characters = kept[start..].iter().filter(|byte| !matches!(byte, 0x80..=0xbf));
            text.extend(characters.map(|&byte| if is_line_end(byte) { byte } else { b' ' }));
            kept.extend(if ends_line { line_end } else { " " }.bytes());
            done = comment.end;
        }
        self.take(len - done, &mut text)?;
        Ok(text)
    }
}
