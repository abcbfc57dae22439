//! Finds the end of an item: what stands between two separators, be it an expression, a name or a command.

use std::io::Read;
use std::ops::Range;

use super::marks::{Separator, is_blank, is_line_end, is_space};
use super::stream::Stream;
use super::{Fault, Note, words};

/// Bytes that are looked ahead for the end of a name in brackets or quotes.
const NAME_BYTES: usize = 200;
/// Bytes that are looked ahead for a comma, which tells a list from a row of a matrix.
const ROW_BYTES: usize = 1 << 16;

/// What the blanks between two operands mean where an item stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Outside lists: a line end parts them. `signed` tells whether it also does before a minus sign.
    Statements { signed: bool },
    /// A product.
    List,
    /// In square brackets that have shown no comma yet: they part the entries of a matrix, as in Julia.
    Row { certain: bool },
}

#[derive(Clone, Copy)]
pub struct Setting {
    pub layout: Layout,
    /// Whether each line stands by itself.
    pub lines: bool,
    /// Whether the text is known to be FORM's.
    pub form: bool,
    /// Whether the text has had a `:=`, as Maple's has, which may break a line between a function and its arguments.
    pub maple: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The item is what comes before a list, and ends with the bracket that this one closes.
    Opens(u8),
    Separator(Separator),
    /// Another item follows, after blanks.
    Gap,
    /// A closing bracket, or the end of the text.
    Other,
}

pub struct Item {
    pub len: usize,
    pub ending: Ending,
    /// The comments within it, each with whether it runs to the end of its line.
    pub comments: Vec<(Range<usize>, bool)>,
    pub doubt: Option<(usize, Note)>,
    pub double_slash: bool,
}

struct Bracket {
    at: usize,
    closer: u8,
    /// Whether this one or one around it holds arguments, which may be anything.
    in_call: bool,
}

struct Walk<'a, R> {
    stream: &'a mut Stream<R>,
    setting: Setting,
    item: Item,
    at: usize,
    open: Vec<Bracket>,
    /// Whether the last token can end an expression.
    operand: bool,
    /// Whether there has been a sum outside calls.
    has_sum: bool,
    /// The last token, if it is a word.
    word: Range<usize>,
}

/// The item with which the window begins.
pub fn scan<R: Read>(stream: &mut Stream<R>, setting: Setting) -> Result<Item, Fault> {
    let item = Item { len: 0, ending: Ending::Other, comments: Vec::new(), doubt: None, double_slash: false };
    let mut walk =
        Walk { stream, setting, item, at: 0, open: Vec::new(), operand: false, has_sum: false, word: 0..0 };
    let ending = walk.run()?;
    let Walk { stream, mut item, at, open, .. } = walk;
    match (open.first(), open.last(), ending) {
        (Some(first), _, Ending::Separator(Separator::Comma | Separator::Assignment)) if first.at == 0 => {
            item = Item { len: 1, ending: Ending::Opens(first.closer), doubt: None, ..item };
        }
        (_, Some(last), _) => return Err(stream.unclosed(at, last.closer, stream.position(last.at))),
        _ => item.ending = ending,
    }
    item.comments.retain(|(comment, _)| comment.start < item.len);
    Ok(item)
}

impl<R: Read> Walk<'_, R> {
    fn run(&mut self) -> Result<Ending, Fault> {
        loop {
            let (spaced, broken) = self.gap()?;
            let Some(byte) = self.stream.byte(self.at).filter(|&byte| !is_line_end(byte)) else {
                return Ok(Ending::Other);
            };
            if spaced && self.operand && self.open.is_empty() && self.is_parted(byte, broken) {
                return Ok(Ending::Gap);
            }
            if let Some(ending) = self.token(byte, !spaced || broken && self.setting.maple)? {
                return Ok(ending);
            }
            self.item.len = self.at;
        }
    }

    fn in_call(&self) -> bool {
        self.open.last().is_some_and(|bracket| bracket.in_call)
    }

    /// Passes blanks and comments, and tells whether there were any, and whether a line ended.
    fn gap(&mut self) -> Result<(bool, bool), Fault> {
        let (mut spaced, mut broken) = (false, false);
        loop {
            let at = self.at;
            let end = match self.stream.byte(at) {
                Some(b'\r' | b'\n') if !self.setting.lines => {
                    broken = true;
                    Some(at + 1)
                }
                Some(b' ' | b'\t' | 0x0b | 0x0c) => Some(at + 1),
                Some(b'\\') => {
                    let Some(end) = self.stream.continuation(at) else { return Ok((spaced, broken)) };
                    self.at = end;
                    continue;
                }
                Some(byte @ (b'(' | b'/' | b'#' | b'*')) if at > 0 => self.comment(byte)?,
                Some(0x80..) => self.stream.char(at).filter(|&(c, _)| is_blank(c)).map(|(_, len)| at + len),
                _ => None,
            };
            let Some(end) = end else { return Ok((spaced, broken)) };
            (self.at, spaced) = (end, true);
        }
    }

    fn comment(&mut self, first: u8) -> Result<Option<usize>, Fault> {
        // In a call, `#` is the argument of one of Mathematica's pure functions.
        if first == b'#' && self.in_call() {
            return Ok(None);
        }
        let block = if first == b'*' { None } else { self.stream.block_comment(self.at)? };
        let end = block.or_else(|| self.stream.line_comment(self.at, self.operand, self.setting.form));
        self.item.comments.extend(end.map(|end| (self.at..end, block.is_none())));
        Ok(end)
    }

    /// Whether the blanks that have just been passed end the item. `next` follows them, and an operand is before.
    fn is_parted(&mut self, next: u8, broken: bool) -> bool {
        let (at, layout) = (self.at, self.setting.layout);
        let is_sign = next == b'-'
            && self.stream.byte(at + 1).is_some_and(|byte| !byte.is_ascii_whitespace() && byte != b'>');
        let is_operand = match next {
            b'(' => !self.setting.maple || self.word.is_empty(),
            b'\\' => self.stream.separator(at).is_none(),
            0x80.. => self.stream.char(at).is_some_and(|(c, _)| c.is_alphabetic()),
            _ => next.is_ascii_alphanumeric() || b"_$`\"[{.".contains(&next),
        };
        let (is_parted, doubt) = match layout {
            Layout::List => return false,
            Layout::Statements { .. } if !broken => return false,
            Layout::Statements { signed: true } if is_sign => (true, Some(Note::SplitLine)),
            Layout::Statements { signed: false } if is_sign => (false, Some(Note::JoinedLine)),
            Layout::Statements { .. } => (is_operand, None),
            _ if !is_sign && !is_operand => return false,
            Layout::Row { certain: true } => return true,
            // Maple breaks a long line before a sign, and does not indent.
            Layout::Row { certain: false } if is_sign && self.stream.begins_line(at) => (false, None),
            Layout::Row { certain: false } if self.comma_follows() => {
                self.setting.layout = Layout::List;
                return false;
            }
            // Nemo prints three spaces between columns.
            Layout::Row { .. } => (true, (is_sign && at < self.item.len + 3).then_some(Note::Column)),
        };
        self.item.doubt = self.item.doubt.take().or(doubt.map(|note| (at, note)));
        is_parted
    }

    /// Whether the next separator of the list is a comma, and is near.
    fn comma_follows(&mut self) -> bool {
        let mut depth = 0usize;
        for at in self.at..self.at + ROW_BYTES {
            match (self.stream.byte(at), depth) {
                (Some(b','), 0) => return true,
                (None, _) | (Some(b';' | b')' | b']' | b'}'), 0) => return false,
                (Some(b'\r' | b'\n'), _) if self.setting.lines => return false,
                (Some(b'(' | b'[' | b'{'), _) => depth += 1,
                (Some(b')' | b']' | b'}'), _) => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// Passes the token that begins with `byte`, or tells how it ends the item. `adjacent` is false after blanks.
    fn token(&mut self, byte: u8, adjacent: bool) -> Result<Option<Ending>, Fault> {
        let (at, word) = (self.at, std::mem::take(&mut self.word));
        self.has_sum |= self.operand
            && (matches!(byte, b'+' | b'-') || byte >= 0x80 && self.stream.has(at, "−"))
            && !self.in_call();
        (self.at, self.operand) = match byte {
            b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
                self.word = at..self.stream.skip(at, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
                (self.word.end, true)
            }
            b'"' => (self.stream.string(at)?, true),
            // Maple's quoted name. After an operand, the mark is Mathematica's for a context or a precision.
            b'`' if !self.operand => (self.closing(b'`', b"").unwrap_or(at) + 1, true),
            b'(' | b'[' | b'{' => return Ok(self.open_bracket(byte, adjacent && self.operand, word)),
            b')' | b']' | b'}' if self.open.pop_if(|bracket| bracket.closer == byte).is_some() => {
                (at + 1, true)
            }
            b')' | b']' | b'}' => return Ok(Some(Ending::Other)),
            _ => match self.stream.separator(at) {
                Some((end, _)) if self.in_call() && !self.ends_statement(byte, end) => (end, false),
                // Nothing is assigned to a sum, so this is an equation.
                Some((end, _))
                    if byte == b'='
                        && end == at + 1
                        && self.has_sum
                        && self.operand
                        && self.open.is_empty() =>
                {
                    return Ok(Some(Ending::Separator(Separator::Relation)));
                }
                Some((_, kind)) => return Ok(Some(Ending::Separator(kind))),
                None if byte == b'/' && self.stream.has(at, "//") => {
                    self.item.double_slash = true;
                    (at + 2, false)
                }
                None if byte.is_ascii() => (at + 1, !b"+-*/^".contains(&byte)),
                None => self.stream.char(at).map_or((at, false), |(c, len)| {
                    (at + len, c.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&c))
                }),
            },
        };
        Ok(None)
    }

    /// A call may hold a `;`, as `G(0,1;x)` does, but one that ends a line shows that a bracket is missing.
    fn ends_statement(&mut self, byte: u8, end: usize) -> bool {
        byte == b';' && {
            let next = self.stream.skip(end, is_space);
            self.stream.byte(next).is_none_or(is_line_end)
        }
    }

    fn open_bracket(&mut self, opener: u8, applied: bool, word: Range<usize>) -> Option<Ending> {
        let (at, closer) = (self.at, if opener == b'(' { b')' } else { opener + 2 });
        let opens_list = self.open.is_empty()
            && match opener {
                b'{' => {
                    !matches!(self.stream.window()[..self.item.len], [.., b'^' | b'_'] | [.., b'*', b'*'])
                }
                _ if applied => words::is_container(&self.stream.window()[word]) && !self.is_index(closer),
                b'[' => !self.is_bracketed_name(),
                _ => at == 0 && (self.stream.has(1, "{") || self.stream.has(1, "[") && !self.setting.form),
            };
        (self.at, self.operand) = (at + 1, false);
        if opens_list {
            self.item.len = self.at;
            return Some(Ending::Opens(closer));
        }
        self.open.push(Bracket { at, closer, in_call: applied || opener != b'(' || self.in_call() });
        None
    }

    /// Whether the bracket that is next holds only an index, as in the variable `vector[1]`.
    fn is_index(&mut self, closer: u8) -> bool {
        let end = self.stream.skip(self.at + 1, |byte| byte.is_ascii_digit() || b", ".contains(&byte));
        self.stream.byte(end) == Some(closer)
    }

    /// Where `closer` ends the name that the next byte opens, unless a line end or one of `stops` comes first.
    fn closing(&mut self, closer: u8, stops: &[u8]) -> Option<usize> {
        let is_last = |byte| byte == closer || is_line_end(byte) || stops.contains(&byte);
        let end = (self.at + 1..self.at + NAME_BYTES).find(|&at| self.stream.byte(at).is_none_or(is_last))?;
        (self.stream.byte(end) == Some(closer)).then_some(end)
    }

    /// Whether the `[` that is next begins a name of FORM's, such as `[1-x]`, which must stay as it is spelled.
    fn is_bracketed_name(&mut self) -> bool {
        let Some(end) = self.closing(b']', b"[,;") else { return false };
        let next = self.stream.skip(end + 1, is_space);
        self.setting.form
            || self.at > 0
            || self.stream.byte(next).is_some_and(|byte| b"+-*/^=".contains(&byte))
    }
}
