//! Texts from arguments, files and standard input, decoded to UTF-8.

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use crate::failure::{Failure, Status};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The text of one polynomial.
pub struct Input {
    /// Where it is from, for messages.
    pub origin: String,
    pub text: Vec<u8>,
}

/// Reads what `argument` stands for. `label` names it if it is the text itself.
pub fn read(argument: &OsStr, label: &str) -> Result<Input, Failure> {
    let (origin, bytes) = match argument.as_encoded_bytes() {
        b"-" => ("standard input".into(), standard_input()),
        [b'@', ..] => {
            let path = after_first_byte(argument);
            (Path::new(&path).display().to_string(), std::fs::read(path))
        }
        text => (label.into(), Ok(text.to_vec())),
    };
    let bytes = bytes.map_err(|error| {
        let status = if error.kind() == io::ErrorKind::OutOfMemory { Status::Memory } else { Status::Io };
        Failure::new(status, format!("cannot read {origin}: {error}"))
    })?;
    match decode(bytes) {
        Ok(text) => Ok(Input { origin, text }),
        Err(fault) => Err(Failure::new(Status::BadInput, format!("{origin}: {fault}"))),
    }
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
        origin: format!("polynomial {number} of {}", whole.origin),
        text: part.to_vec(),
    };
    parts.zip(1..).map(input).collect()
}

fn standard_input() -> io::Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        crate::failure::tell("Reading standard input; end it with Ctrl-D.");
    }
    let mut bytes = Vec::new();
    io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
}

#[cfg(unix)]
fn after_first_byte(argument: &OsStr) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(argument.as_encoded_bytes()[1..].to_vec())
}

#[cfg(not(unix))]
fn after_first_byte(argument: &OsStr) -> OsString {
    argument.to_string_lossy()[1..].into()
}

/// UTF-16 is known by its byte-order mark, or by the zero bytes of its ASCII characters, which UTF-8 text has none of.
fn decode(mut bytes: Vec<u8>) -> Result<Vec<u8>, &'static str> {
    let zeros =
        |parity: usize| bytes.iter().take(256).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let most = bytes.len().min(256) / 4;
    let unit = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("expected UTF-8 or UTF-16, found UTF-32");
        }
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ if zeros(1) > most => u16::from_le_bytes,
        _ if zeros(0) > most => u16::from_be_bytes,
        _ => {
            if bytes.starts_with(BYTE_ORDER_MARK) {
                bytes.drain(..BYTE_ORDER_MARK.len());
            }
            return Ok(bytes);
        }
    };
    let (units, []) = bytes.as_chunks() else {
        return Err("the UTF-16 text ends in the middle of a character");
    };
    let characters =
        char::decode_utf16(units.iter().map(|&pair| unit(pair)).skip_while(|&unit| unit == 0xfeff));
    characters
        .collect::<Result<String, _>>()
        .map(String::into_bytes)
        .map_err(|_| "the text is not valid UTF-16")
}
