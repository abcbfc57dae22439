//! The `sparsefactor` command. It uses the library through its public API alone.

mod answer;
mod arguments;
mod domain;
mod entry;
mod failure;
mod feed;
mod input;
mod operations;
mod output;
mod place;
mod progress;
mod session;
mod syntax;
mod table;
mod totals;

use std::process::ExitCode;

use arguments::{Arguments, Operation};
use failure::{Failure, guarded, tell};
use progress::Interrupt;
use session::Run;

/// `--memory` needs the metering allocator, which the library does not always install.
#[cfg(not(own_allocator))]
#[global_allocator]
static ALLOCATOR: sparsefactor::Metered<std::alloc::System> = sparsefactor::Metered(std::alloc::System);

fn main() -> ExitCode {
    match guarded(|| run(Arguments::from_process())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            tell(&format!("error: {message}"));
            ExitCode::from(status as u8)
        }
    }
}

fn run(arguments: Arguments) -> Result<(), Failure> {
    // After a failure the process ends without waiting for the threads that still use these.
    let Arguments { operation, options } = Box::leak(Box::new(arguments));
    let run = Box::leak(Box::new(Run::new(options, Interrupt::install())?));
    let outcome = match operation {
        Operation::Rewriting(rewriting) => table::rewrite(run, rewriting),
        Operation::Question(question) => operations::answer(run, question),
    };
    run.finish();
    outcome
}
