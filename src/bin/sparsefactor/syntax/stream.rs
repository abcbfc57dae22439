//! A window on a stream. It holds only what has been looked at and not yet taken, and offsets count from its start.

use std::io::{self, ErrorKind, Read};

use super::decoder::BLOCK;
use super::{Fault, Position};

/// Bytes on each side of a fault that are kept with it.
const AROUND: usize = 100;

pub struct Stream<R> {
    source: R,
    /// The window is `buffer[start..end]`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    /// Why the stream ended early.
    pub error: Option<io::Error>,
    /// Where the window begins.
    pub at: Position,
}

impl<R: Read> Stream<R> {
    pub fn new(source: R) -> Self {
        Self { source, buffer: Vec::new(), start: 0, end: 0, ended: false, error: None, at: Position::START }
    }

    #[inline]
    pub fn byte(&mut self, offset: usize) -> Option<u8> {
        if self.start + offset >= self.end {
            self.fill(offset)?;
        }
        Some(self.buffer[self.start + offset])
    }

    #[cold]
    fn fill(&mut self, offset: usize) -> Option<()> {
        if self.start > AROUND {
            self.buffer.copy_within(self.start - AROUND..self.end, 0);
            (self.start, self.end) = (AROUND, AROUND + self.end - self.start);
        }
        let offset = self.start + offset;
        while offset >= self.end && !self.ended {
            match self.read() {
                Ok(len) => (self.end, self.ended) = (self.end + len, len == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => (self.error, self.ended) = (Some(error), true),
            }
        }
        (offset < self.end).then_some(())
    }

    fn read(&mut self) -> io::Result<usize> {
        if self.end == self.buffer.len() {
            self.buffer.try_reserve(BLOCK)?;
            self.buffer.resize(self.end + BLOCK, 0);
        }
        self.source.read(&mut self.buffer[self.end..])
    }

    /// The character at `offset` and its length. An invalid byte counts as U+FFFD.
    pub fn char(&mut self, offset: usize) -> Option<(char, usize)> {
        let first = self.byte(offset)?;
        let len = (first.leading_ones() as usize).clamp(1, 4);
        let whole = (1..len).all(|next| matches!(self.byte(offset + next), Some(0x80..=0xbf)));
        let text = whole.then(|| str::from_utf8(&self.window()[offset..offset + len]).ok()).flatten();
        Some(text.and_then(|text| text.chars().next()).map_or((char::REPLACEMENT_CHARACTER, 1), |c| (c, len)))
    }

    /// Whether `text` is at `offset`. Looks no further than the first difference.
    pub fn has(&mut self, offset: usize, text: &str) -> bool {
        text.bytes().zip(offset..).all(|(byte, at)| self.byte(at) == Some(byte))
    }

    /// The first offset from this one on whose byte fails `test`, or the end.
    #[inline]
    pub fn skip(&mut self, mut offset: usize, test: impl Fn(u8) -> bool) -> usize {
        while self.byte(offset).is_some_and(&test) {
            offset += 1;
        }
        offset
    }

    pub fn begins_line(&self, offset: usize) -> bool {
        offset.checked_sub(1).map_or(self.at.column == 1, |last| matches!(self.window()[last], b'\r' | b'\n'))
    }

    pub fn window(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Moves `len` bytes, which have been looked at, to `out`.
    pub fn take(&mut self, len: usize, out: &mut Vec<u8>) -> Result<(), Fault> {
        out.try_reserve(len).map_err(|error| Fault::Io(error.into()))?;
        out.extend_from_slice(&self.window()[..len]);
        self.at = self.position(len);
        self.start += len;
        Ok(())
    }

    pub fn position(&self, offset: usize) -> Position {
        self.at.after(&self.window()[..offset])
    }

    pub fn fault(&self, offset: usize, message: String) -> Fault {
        let place = self.start + offset;
        let from = place.saturating_sub(AROUND);
        let text = self.buffer[from..self.end.min(place + AROUND)].to_vec();
        Fault::Syntax { at: self.position(offset), message, text, offset: place - from }
    }

    pub fn expected(&mut self, offset: usize, what: &str) -> Fault {
        let found = match self.char(offset) {
            None => "the end of the text".into(),
            Some(('\r' | '\n', _)) => "the end of the line".into(),
            Some((c, _)) => format!("'{}'", c.escape_debug()),
        };
        self.fault(offset, format!("expected {what}, found {found}"))
    }

    /// The fault at `offset` when the bracket at `open` still waits for its `closer`.
    pub fn unclosed(&mut self, offset: usize, closer: u8, open: Position) -> Fault {
        let opener = if closer == b')' { b'(' } else { closer - 2 };
        self.expected(offset, &format!("'{}' to close the '{}' at {open}", closer as char, opener as char))
    }
}
