//! The report of a call, and its stages.

use std::ffi::{CString, c_char};
use std::ptr;

use safer_ffi::prelude::repr_c;

use super::boundary::{Handle, answer, read};
use super::library::{c_string, name_of, spf_status};
use super::lock::spf_ctx;
use crate::{Report, Stage};

/// A step of a call, passed as a 32-bit integer. Later versions may add more.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum spf_stage {
    /// Reading text or term arrays.
    SPF_STAGE_PARSE = 0,
    /// Writing text or term arrays.
    SPF_STAGE_PRINT = 1,
    /// Sums, products and quotients that the caller asked for.
    SPF_STAGE_ARITHMETIC = 2,
    /// Degrees, contents, lattices and the choice of a weight.
    SPF_STAGE_PREPARE = 3,
    /// Evaluating the inputs.
    SPF_STAGE_EVALUATE = 4,
    /// Gcds, roots and factors of images in one or two variables.
    SPF_STAGE_IMAGES = 5,
    /// Hensel lifting.
    SPF_STAGE_LIFT = 6,
    /// Recovering terms from values.
    SPF_STAGE_INTERPOLATE = 7,
    /// The exact check of an answer.
    SPF_STAGE_VERIFY = 8,
}

impl From<Stage> for spf_stage {
    fn from(stage: Stage) -> Self {
        match stage {
            Stage::Parse => Self::SPF_STAGE_PARSE,
            Stage::Print => Self::SPF_STAGE_PRINT,
            Stage::Arithmetic => Self::SPF_STAGE_ARITHMETIC,
            Stage::Prepare => Self::SPF_STAGE_PREPARE,
            Stage::Evaluate => Self::SPF_STAGE_EVALUATE,
            Stage::Images => Self::SPF_STAGE_IMAGES,
            Stage::Lift => Self::SPF_STAGE_LIFT,
            Stage::Interpolate => Self::SPF_STAGE_INTERPOLATE,
            Stage::Verify => Self::SPF_STAGE_VERIFY,
        }
    }
}

/// What a call did. Unlike its answer, this depends on the seed and the method.
pub struct spf_report {
    report: Report,
    method: CString,
}

impl From<Report> for spf_report {
    fn from(report: Report) -> Self {
        Self { method: c_string(report.method), report }
    }
}

impl Handle for spf_report {
    type Value = Report;
}

/// The name of an `spf_stage`, as in "evaluate"; NULL for a number that is none, which ends a loop over all.
#[unsafe(no_mangle)]
pub extern "C" fn spf_stage_name(stage: i32) -> *const c_char {
    let names = [
        c"parse",
        c"print",
        c"arithmetic",
        c"prepare",
        c"evaluate",
        c"images",
        c"lift",
        c"interpolate",
        c"verify",
    ];
    name_of(stage, &names)
}

/// Copies the report of the context's last call on rings or polynomials, failed or not. Printing a result or
/// reading its terms is such a call too, so ask first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spf_ctx_report(
    ctx: *mut spf_ctx,
    out: *mut Option<repr_c::Box<spf_report>>,
) -> spf_status {
    // SAFETY: the header's contract.
    unsafe { answer(ctx, out, |context| Ok(context.report())) }
}

/// Frees a report. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_free(report: Option<repr_c::Box<spf_report>>) {
    drop(report);
}

/// The method or shortcut that gave the answer; "" if none was needed.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_method(report: Option<&spf_report>) -> *const c_char {
    read(report, ptr::null(), |report| report.method.as_ptr())
}

/// The number of entries in the regularizing weight that was used; 0 if none was.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_weight_len(report: Option<&spf_report>) -> usize {
    read(report, 0, |report| report.report.weight.len())
}

/// Entry `i` of that weight; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_weight(report: Option<&spf_report>, i: usize) -> i64 {
    read(report, 0, |report| report.report.weight.get(i).copied().unwrap_or(0))
}

/// The number of primes chosen for modular images.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_primes(report: Option<&spf_report>) -> u64 {
    read(report, 0, |report| report.report.primes)
}

/// The number of points at which the inputs were evaluated, or orders to which they were expanded.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_points(report: Option<&spf_report>) -> u64 {
    read(report, 0, |report| report.report.points)
}

/// The number of Hensel lifts.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_lifts(report: Option<&spf_report>) -> u64 {
    read(report, 0, |report| report.report.lifts)
}

/// The number of attempts that an unlucky choice ended.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_retries(report: Option<&spf_report>) -> u64 {
    read(report, 0, |report| report.report.retries)
}

/// Nanoseconds spent in an `spf_stage`, without the stages that it entered; -1 for a number that is no
/// stage, or for NULL. The first 20 microseconds of a call are estimated from its work.
#[unsafe(no_mangle)]
pub extern "C" fn spf_report_time_ns(report: Option<&spf_report>, stage: i32) -> i64 {
    let Some(&stage) = Stage::ALL.iter().find(|&&known| spf_stage::from(known) as i32 == stage) else {
        return -1;
    };
    read(report, -1, |report| report.report.time(stage).as_nanos() as i64)
}
