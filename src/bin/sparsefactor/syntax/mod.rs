//! Text as other systems save it: where its expressions are, and how each is put to the library.
//!
//! Bytes pass through [`Decoder`] and [`Scanner`], which cuts them into entries and the text around them. [`read`]
//! rewrites an entry in the library's notation, and [`collect`] splits it into coefficients. Nothing here computes, or
//! depends on the rest of the command.

mod collect;
mod decoder;
mod item;
mod marks;
mod names;
mod numbers;
mod reader;
mod reading;
mod rewritten;
mod scanner;
mod stream;
mod words;

use std::fmt;

pub use collect::{Powers, collect};
pub use decoder::Decoder;
pub use names::Names;
pub use reading::{Reading, Rules, read};
use rewritten::Rewritten;
pub use scanner::{Entry, Piece, Scanner};

/// A place in a text, counted from 1 and in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u64,
    pub column: u64,
    after_return: bool,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1, after_return: false };

    /// Where `text` ends if it begins here.
    pub fn after(mut self, text: &[u8]) -> Self {
        for &byte in text {
            match (std::mem::replace(&mut self.after_return, byte == b'\r'), byte) {
                (true, b'\n') | (_, 0x80..=0xbf) => {}
                (_, b'\r' | b'\n') => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}, column {}", self.line, self.column)
    }
}

/// Why a text cannot be cut into entries.
#[derive(Debug)]
pub enum Fault {
    Io(std::io::Error),
    /// `text` is some of what surrounds the place, which is at its byte `offset`.
    Syntax {
        at: Position,
        message: String,
        text: Vec<u8>,
        offset: usize,
    },
}

/// Which of two plausible readings was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    Product(String),
    Call(String),
    /// The name of a function has no arguments.
    Function(String),
    ImaginaryUnit(String),
    JoinedLine,
    SplitLine,
    Column,
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Product(name) => &format!("'{name}(...)' is read as a product; --calls makes it a call"),
            Self::Call(name) => &format!(
                "'{name}(...)' is read as a call, which is one variable; for a product, write {name}*(...) or \
                 give --vars"
            ),
            Self::Function(name) => &format!("'{name}' is read as a variable; a call is written {name}(...)"),
            Self::ImaginaryUnit(name) => &format!(
                "'{name}' is read as a variable; --over 'QQ[{name}]/({name}^2+1)' makes it the imaginary unit"
            ),
            Self::JoinedLine => {
                "this line is read as going on from the one before; --lines reads each by itself"
            }
            Self::SplitLine => {
                "this line is read as a new expression; to go on, end the one before with the '-'"
            }
            Self::Column => {
                "this sign is read as beginning an entry of a matrix; in a sum, put a space after it"
            }
        };
        formatter.write_str(text)
    }
}
