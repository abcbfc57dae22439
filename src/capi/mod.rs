//! The C API: a file for each handle, behind the one boundary of [`boundary`].
//!
//! cbindgen writes `include/sparsefactor.h` from this module, so the doc comments speak to a C programmer.
//!
//! # Safety
//!
//! Every function has the same contract, "the header's contract" in the comments: a pointer is NULL, or a live
//! handle of its type, a C string, an array as long as documented, or a writable output, as its place demands.

#![allow(non_camel_case_types, clippy::upper_case_acronyms)]

mod boundary;
mod lock;

// The header lists functions in this order, and the blank lines keep rustfmt from sorting it.
mod library;

mod context;

mod report;

mod ring;

mod poly;

mod terms;

mod algebra;

mod factors;

mod tools;

mod frac;

mod frac_factors;
