//! Sequences of C calls. They are made from C, in `calls.c`, so that the header is what declares them.

#![no_main]

use sparsefactor_fuzz as _;

unsafe extern "C" {
    fn start_calls();
    fn run_calls(data: *const u8, len: usize);
}

libfuzzer_sys::fuzz_target!(
    init: {
        // SAFETY: it has no arguments and no precondition.
        unsafe { start_calls() };
        // The first context has silenced panics, and a finding needs their place.
        std::panic::set_hook(Box::new(|panic| {
            eprintln!("{panic}");
            std::process::abort();
        }));
    },
    // SAFETY: it reads `len` bytes.
    |data: &[u8]| unsafe { run_calls(data.as_ptr(), data.len()) }
);
