//! Why a call failed.

use std::borrow::Cow;
use std::fmt;

/// The result of any call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of a failure. Each matches one `spf_status` of the C API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Mixed rings, a composite modulus, an unknown method and the like.
    InvalidArgument,
    /// Text that is no polynomial of the ring.
    Parse,
    /// There is no such quotient or root.
    NotExact,
    /// The forced method cannot do this input.
    NotApplicable,
    /// The caller asked the call to stop.
    Cancelled,
    /// The call ran past its time limit.
    TimeLimit,
    /// The call needed more memory than its limit or the system allows.
    MemoryLimit,
    /// The input is past a documented limit.
    TooLarge,
    /// The operation does not exist for this ring.
    Unsupported,
    /// A callback reported a failure.
    CallbackFailed,
    /// A bug in this library.
    Internal,
}

/// A failure: its kind, a message that names the cause, and for text the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Cow<'static, str>,
    offset: Option<usize>,
}

impl Error {
    /// Makes an error, as a callback does to fail.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), offset: None }))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// For an error in text, the byte at which it was found.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    pub(crate) fn invalid(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn too_large(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn not_applicable(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::NotApplicable, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl std::error::Error for Error {}
