//! Texts from arguments, files and standard input, decoded to UTF-8.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::Arc;

use crate::failure::{Failure, Status, tell};
use crate::syntax::{Decoder, Position};

/// A text that is still to be read.
pub struct Source {
    /// Where it is from, for messages.
    pub origin: Arc<str>,
    pub reader: Box<dyn Read + Send>,
    /// Its bytes, if that is known.
    pub len: Option<u64>,
}

/// The text of one expression.
pub struct Input {
    pub origin: Arc<str>,
    pub text: Vec<u8>,
    /// Where it begins in its origin.
    pub at: Position,
}

impl Input {
    pub fn position(&self, offset: usize) -> Position {
        self.at.after(&self.text[..offset])
    }
}

/// Opens what `argument` stands for. `label` names it if it is the text itself.
pub fn open(argument: &OsStr, label: &str) -> Result<Source, Failure> {
    let (origin, reader, len): (String, Box<dyn Read + Send>, _) = match argument.as_encoded_bytes() {
        b"-" => {
            if io::stdin().is_terminal() {
                tell("Reading standard input; end it with Ctrl-D.");
            }
            ("standard input".into(), Box::new(io::stdin()), None)
        }
        [b'@', ..] => {
            let path = after_first_byte(argument);
            let origin = Path::new(&path).display().to_string();
            let file = File::open(path).map_err(|error| Failure::unread(&error, &origin))?;
            let len = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
            (origin, Box::new(file), len)
        }
        text => {
            check_not_a_file(argument)?;
            (label.into(), Box::new(io::Cursor::new(text.to_vec())), Some(text.len() as u64))
        }
    };
    Ok(Source { origin: origin.into(), reader: Box::new(Decoder::new(reader)), len })
}

/// Refuses a text such as `table.m`. One such as `f` or `a/b` is an expression even if a file has that name.
fn check_not_a_file(argument: &OsStr) -> Result<(), Failure> {
    let (path, text) = (Path::new(argument), argument.to_string_lossy());
    let has_extension = text.chars().all(|c| c.is_alphanumeric() || "_-./~".contains(c))
        && path.extension().is_some_and(|end| end.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic))
        && !text.ends_with('.');
    let (hint, is_file) = (|| format!("to read the file {text}, write @{text}"), path.is_file());
    if has_extension || is_file && (path.is_absolute() || text.contains('.')) {
        return Err(Failure::new(Status::BadInput, format!("expected an expression; {}", hint())));
    }
    if is_file {
        tell(&format!("note: '{text}' is read as an expression; {}", hint()));
    }
    Ok(())
}

/// Reads the whole of what `argument` stands for.
pub fn read(argument: &OsStr, label: &str) -> Result<Input, Failure> {
    let (Source { origin, mut reader, .. }, mut text) = (open(argument, label)?, Vec::new());
    reader.read_to_end(&mut text).map_err(|error| Failure::unread(&error, &origin))?;
    Ok(Input { origin, text, at: Position::START })
}

/// Reads two or more polynomials: one for each argument, or all from standard input.
pub fn read_several(arguments: &[OsString]) -> Result<Vec<Input>, Failure> {
    let inputs = match arguments {
        [] => split(&read("-".as_ref(), "")?),
        [only] if only == "-" => split(&read(only, "")?),
        _ if arguments.iter().filter(|&argument| argument == "-").count() > 1 => {
            return Err(Failure::new(Status::BadInput, "standard input can stand for one polynomial only"));
        }
        _ => {
            let numbered =
                |(argument, number): (&OsString, usize)| read(argument, &format!("polynomial {number}"));
            arguments.iter().zip(1..).map(numbered).collect::<Result<_, _>>()?
        }
    };
    if inputs.len() < 2 {
        return Err(Failure::new(
            Status::BadInput,
            format!("expected two or more polynomials, found {}", inputs.len()),
        ));
    }
    Ok(inputs)
}

/// Cuts at each `;`, or if there is none at each line end.
fn split(whole: &Input) -> Vec<Input> {
    let ends: &[u8] = if whole.text.contains(&b';') { b";" } else { b"\r\n" };
    let parts =
        whole.text.split(|byte| ends.contains(byte)).map(<[u8]>::trim_ascii).filter(|part| !part.is_empty());
    let input = |(part, number): (&[u8], usize)| Input {
        origin: format!("polynomial {number} of {}", whole.origin).into(),
        text: part.to_vec(),
        at: Position::START,
    };
    parts.zip(1..).map(input).collect()
}

#[cfg(unix)]
fn after_first_byte(argument: &OsStr) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(argument.as_encoded_bytes()[1..].to_vec())
}

#[cfg(not(unix))]
fn after_first_byte(argument: &OsStr) -> OsString {
    argument.to_string_lossy()[1..].into()
}
