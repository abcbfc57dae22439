//! Standard output, which must not look complete unless it is.

use std::io::{self, Write};

use crate::failure::{Failure, Status};
use crate::progress::Progress;

/// Bytes that are held back. If the command fails before there are more, it prints nothing.
const HELD: usize = 1 << 20;
/// A syntax error in every system whose files are read.
const STOPPED: &[u8] = b"\n) INCOMPLETE: sparsefactor failed here (\n";

pub struct Output<'a> {
    progress: &'a Progress,
    /// Whether each line goes out as soon as it has ended.
    lines: bool,
    held: Vec<u8>,
    has_begun: bool,
    ends_line: bool,
    /// A reader that has gone, as `head` does, has all that it wanted.
    pub is_closed: bool,
}

impl<'a> Output<'a> {
    pub fn new(progress: &'a Progress, lines: bool) -> Self {
        Self { progress, lines, held: Vec::new(), has_begun: false, ends_line: true, is_closed: false }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let Some(last) = bytes.last() else { return Ok(()) };
        self.ends_line = matches!(last, b'\r' | b'\n');
        if self.held.len() + bytes.len() > HELD || self.lines && self.ends_line {
            return self.flush(bytes);
        }
        self.held.extend_from_slice(bytes);
        Ok(())
    }

    /// Ends the last line.
    pub fn finish(&mut self) -> Result<(), Failure> {
        self.flush(if self.ends_line { b"" } else { b"\n" })
    }

    /// Spoils what has been written, unless that is whole lines, each the answer to one.
    pub fn abandon(&mut self) {
        if self.has_begun && !self.lines {
            // The failure that has led here is the one to report.
            let _ = self.flush(STOPPED);
        }
    }

    /// Writes what is held, and then `more`.
    fn flush(&mut self, more: &[u8]) -> Result<(), Failure> {
        let mut out = io::stdout().lock();
        let write =
            || out.write_all(&self.held).and_then(|()| out.write_all(more)).and_then(|()| out.flush());
        let outcome = self.progress.aside(write);
        self.held.clear();
        self.has_begun = true;
        match outcome {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            Err(error) => return Err(Failure::new(Status::Io, format!("cannot write: {error}"))),
            Ok(()) => {}
        }
        Ok(())
    }
}
