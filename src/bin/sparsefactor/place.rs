//! Failures in a text, with their line, their column and an excerpt.

use std::io;

use sparsefactor::Error;
use unicode_width::UnicodeWidthStr;

use crate::failure::{Failure, Status};
use crate::input::Input;
use crate::syntax::{Fault, Names};

/// Bytes of a long line that are shown on each side of a fault.
const SHOWN: usize = 40;

impl Failure {
    /// A failure of the library on a rewriting of `input`, which shows the place at `offset` there if there is one.
    pub fn in_input(error: Error, input: &Input, offset: Option<usize>, names: &Names) -> Self {
        let Self { status, message } = error.into();
        let message = names.restore(message, |spelling| spelling.into()).replace(
            ", found the inexact number",
            " (--decimals reads decimals exactly), found the inexact number",
        );
        let Some(offset) = offset else { return Self { status, message } };
        // The library's line and column are those of the rewriting.
        let cause = message
            .split_once(": ")
            .filter(|(place, _)| place.starts_with("line "))
            .map_or(&*message, |parts| parts.1);
        let (at, excerpt) = (input.position(offset), excerpt(&input.text, offset));
        Self::new(status, format!("{}, {at}: {cause}\n{excerpt}", input.origin))
    }

    pub fn in_stream(fault: Fault, origin: &str) -> Self {
        match fault {
            Fault::Io(error) => Self::unread(&error, origin),
            Fault::Syntax { at, message, text, offset } => {
                Self::new(Status::BadInput, format!("{origin}, {at}: {message}\n{}", excerpt(&text, offset)))
            }
        }
    }

    pub fn unread(error: &io::Error, origin: &str) -> Self {
        let status = match error.kind() {
            io::ErrorKind::InvalidData => return Self::new(Status::BadInput, format!("{origin}: {error}")),
            io::ErrorKind::OutOfMemory => Status::Memory,
            _ => Status::Io,
        };
        Self::new(status, format!("cannot read {origin}: {error}"))
    }
}

/// The line around `offset`, clipped, and beneath it a caret.
fn excerpt(text: &[u8], offset: usize) -> String {
    // At the end of a text that ends with a line break, the place to show is the end of its last line.
    let (before, after) =
        text.split_at(if offset < text.len() { offset } else { text.trim_ascii_end().len() });
    let (start, end) = (extent(before.iter().rev()), extent(after.iter()));
    let ellipsis = |extent: usize| if extent > SHOWN { "..." } else { "" };
    let shown = |bytes: &[u8], clipped: bool| {
        let text = String::from_utf8_lossy(bytes).replace(char::is_control, " ");
        if clipped { text.trim_matches(char::REPLACEMENT_CHARACTER).into() } else { text }
    };
    let before = format!("{}{}", ellipsis(start), shown(&before[before.len() - start..], start > SHOWN));
    let after = format!("{}{}", shown(&after[..end], end > SHOWN), ellipsis(end));
    format!("  {before}{after}\n  {}^", " ".repeat(before.width()))
}

/// How many bytes there are before a line end, or one more than are shown.
fn extent<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.take(SHOWN + 1).take_while(|byte| !matches!(byte, b'\r' | b'\n')).count()
}
