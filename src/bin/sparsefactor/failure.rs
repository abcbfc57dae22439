//! How the command fails: a message on standard error, with the place for a fault in a text, and an exit status.

use std::io::Write;

use sparsefactor::{Error, ErrorKind};
use unicode_width::UnicodeWidthStr;

/// Bytes of a long line that are shown on each side of a fault.
const SHOWN: usize = 40;

/// The exit statuses other than 0. `--help` and `docs/command.md` list them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    NotExact = 1,
    BadInput = 2,
    Io = 3,
    NotApplicable = 4,
    Time = 5,
    Memory = 6,
    TooLarge = 7,
    Internal = 70,
    Interrupted = 130,
}

pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    /// A failure to read `text` from `origin`, which shows the line at fault if there is one.
    pub fn in_text(error: Error, origin: &str, text: &[u8]) -> Self {
        let Some(offset) = error.offset() else { return error.into() };
        let message = format!("{origin}, {error}\n{}", excerpt(text, offset));
        Self { message, ..error.into() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::NotExact => Status::NotExact,
            ErrorKind::InvalidArgument | ErrorKind::Parse => Status::BadInput,
            ErrorKind::NotApplicable | ErrorKind::Unsupported => Status::NotApplicable,
            ErrorKind::TimeLimit => return Self::new(Status::Time, "the time limit of --timeout has passed"),
            ErrorKind::MemoryLimit => Status::Memory,
            ErrorKind::TooLarge => Status::TooLarge,
            ErrorKind::Cancelled => Status::Interrupted,
            _ => Status::Internal,
        };
        Self::new(status, error.message())
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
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
