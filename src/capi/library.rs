//! What belongs to no handle: the version, the kernel and the statuses.

use std::ffi::{CStr, CString, c_char};
use std::ptr;

use crate::ErrorKind;

/// The version of this header. Later versions only add to it.
pub const SPF_VERSION_MAJOR: u32 = 0;
pub const SPF_VERSION_MINOR: u32 = 2;
pub const SPF_VERSION_PATCH: u32 = 0;

const _: () = {
    const fn is(text: &str, number: u32) -> bool {
        matches!(u32::from_str_radix(text, 10), Ok(parsed) if parsed == number)
    }
    let minor = is(env!("CARGO_PKG_VERSION_MINOR"), SPF_VERSION_MINOR);
    let patch = is(env!("CARGO_PKG_VERSION_PATCH"), SPF_VERSION_PATCH);
    assert!(is(env!("CARGO_PKG_VERSION_MAJOR"), SPF_VERSION_MAJOR) && minor && patch);
};

/// The outcome of a call, passed as a 32-bit integer.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum spf_status {
    SPF_OK = 0,
    /// NULL, mixed rings, a composite modulus, an unknown method and the like.
    SPF_INVALID_ARGUMENT = 1,
    /// The message gives line, column and what was expected.
    SPF_PARSE_ERROR = 2,
    /// There is no such quotient or root.
    SPF_NOT_EXACT = 3,
    /// The forced method cannot do this input.
    SPF_NOT_APPLICABLE = 4,
    /// By `spf_ctx_cancel` or the poll callback.
    SPF_CANCELLED = 5,
    SPF_TIME_LIMIT = 6,
    /// The context's limit, or the system's.
    SPF_MEMORY_LIMIT = 7,
    /// Past a documented limit, which the message names.
    SPF_TOO_LARGE = 8,
    /// The operation does not exist for this ring.
    SPF_UNSUPPORTED = 9,
    SPF_CALLBACK_FAILED = 10,
    /// A caught panic: always a bug.
    SPF_INTERNAL = 11,
}

impl From<ErrorKind> for spf_status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::InvalidArgument => Self::SPF_INVALID_ARGUMENT,
            ErrorKind::Parse => Self::SPF_PARSE_ERROR,
            ErrorKind::NotExact => Self::SPF_NOT_EXACT,
            ErrorKind::NotApplicable => Self::SPF_NOT_APPLICABLE,
            ErrorKind::Cancelled => Self::SPF_CANCELLED,
            ErrorKind::TimeLimit => Self::SPF_TIME_LIMIT,
            ErrorKind::MemoryLimit => Self::SPF_MEMORY_LIMIT,
            ErrorKind::TooLarge => Self::SPF_TOO_LARGE,
            ErrorKind::Unsupported => Self::SPF_UNSUPPORTED,
            ErrorKind::CallbackFailed => Self::SPF_CALLBACK_FAILED,
            ErrorKind::Internal => Self::SPF_INTERNAL,
        }
    }
}

/// The version of the library, as in "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn spf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The vector kernel in use: "portable", "avx2" or "avx512". The environment variable SPF_SIMD caps it.
#[unsafe(no_mangle)]
pub extern "C" fn spf_kernel() -> *const c_char {
    let names = [c"portable", c"avx2", c"avx512"];
    let name = names.into_iter().find(|name| name.to_bytes() == crate::kernel_name().as_bytes());
    name.unwrap_or(c"unknown").as_ptr()
}

/// The name of an `spf_status`, as in "SPF_NOT_EXACT"; NULL for a number that is none.
#[unsafe(no_mangle)]
pub extern "C" fn spf_status_name(status: i32) -> *const c_char {
    let names = [
        c"SPF_OK",
        c"SPF_INVALID_ARGUMENT",
        c"SPF_PARSE_ERROR",
        c"SPF_NOT_EXACT",
        c"SPF_NOT_APPLICABLE",
        c"SPF_CANCELLED",
        c"SPF_TIME_LIMIT",
        c"SPF_MEMORY_LIMIT",
        c"SPF_TOO_LARGE",
        c"SPF_UNSUPPORTED",
        c"SPF_CALLBACK_FAILED",
        c"SPF_INTERNAL",
    ];
    name_of(status, &names)
}

/// The name of an enum's value, or NULL.
pub(super) fn name_of(number: i32, names: &[&'static CStr]) -> *const c_char {
    usize::try_from(number).ok().and_then(|index| names.get(index)).map_or(ptr::null(), |name| name.as_ptr())
}

/// `text` for C, where a zero byte would cut it short.
pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}
