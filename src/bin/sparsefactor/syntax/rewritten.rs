//! A text with parts replaced, which remembers where each of its bytes came from.

use std::borrow::Cow;
use std::ops::Range;

struct Change {
    old: Range<usize>,
    new: Range<usize>,
}

pub struct Rewritten<'a> {
    pub text: Cow<'a, [u8]>,
    /// The changes of each pass, in order.
    passes: Vec<Vec<Change>>,
    /// Where the names stand whose coefficients are to be collected, in order.
    pub heads: Vec<Range<usize>>,
}

impl<'a> Rewritten<'a> {
    /// `text` without the backslashes that continue a line, and their line ends. FORM also indents a number.
    pub fn spliced(text: &'a [u8]) -> Self {
        let mut spliced = Self { text: text.into(), passes: Vec::new(), heads: Vec::new() };
        let continuation = |at: usize| {
            let end = at
                + match text[at..] {
                    [b'\\', b'\r', b'\n', ..] => 3,
                    [b'\\', b'\r' | b'\n', ..] => 2,
                    _ => return None,
                };
            let next = end + text[end..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            let in_number =
                [text[..at].last(), text.get(next)].iter().all(|byte| byte.is_some_and(u8::is_ascii_digit));
            Some((at..if in_number { next } else { end }, ""))
        };
        if text.contains(&b'\\') {
            spliced.replace((0..text.len()).filter_map(continuation));
        }
        spliced
    }

    /// Makes replacements, which are in order and apart.
    pub fn replace<'b>(&mut self, edits: impl Iterator<Item = (Range<usize>, &'b str)>) {
        let (mut text, mut changes, mut done) = (Vec::new(), Vec::new(), 0);
        for (old, replacement) in edits {
            text.extend_from_slice(&self.text[done..old.start]);
            done = old.end;
            changes.push(Change { old, new: text.len()..text.len() + replacement.len() });
            text.extend_from_slice(replacement.as_bytes());
        }
        if !changes.is_empty() {
            text.extend_from_slice(&self.text[done..]);
            self.text = text.into();
        }
        self.passes.push(changes);
    }

    /// Where the last replacements have come to stand.
    pub fn places(&self) -> impl Iterator<Item = Range<usize>> {
        self.passes.last().into_iter().flatten().map(|change| change.new.clone())
    }

    /// The offset in the first text of what is now at `offset`.
    pub fn source(&self, offset: usize) -> usize {
        self.passes.iter().rev().fold(offset, |offset, changes| {
            match changes[..changes.partition_point(|change| change.new.start <= offset)].last() {
                None => offset,
                Some(Change { old, new }) if offset < new.end => old.start,
                Some(Change { old, new }) => old.end + (offset - new.end),
            }
        })
    }

    /// The text as far as it is UTF-8. The library reports what follows.
    pub fn valid(&self) -> &str {
        str::from_utf8(&self.text)
            .unwrap_or_else(|_| self.text.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
    }
}
