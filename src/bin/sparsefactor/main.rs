//! The `sparsefactor` command. It uses the library through its public API alone.

mod answer;
mod arguments;
mod failure;
mod input;
mod operations;
mod progress;
mod session;

use std::io::ErrorKind::BrokenPipe;
use std::process::ExitCode;

use arguments::Arguments;
use failure::{Failure, Status, tell};
use progress::{Interrupt, Spinner};
use session::Session;

/// `--memory` needs the metering allocator, which the library installs only with its C functions.
#[cfg(not(feature = "capi"))]
#[global_allocator]
static ALLOCATOR: sparsefactor::Metered<std::alloc::System> = sparsefactor::Metered(std::alloc::System);

fn main() -> ExitCode {
    let outcome = std::panic::catch_unwind(|| run(&Arguments::from_process()));
    match outcome.unwrap_or_else(|_| Err(Failure::new(Status::Internal, "internal error, please report it")))
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            tell(&format!("error: {message}"));
            ExitCode::from(status as u8)
        }
    }
}

fn run(Arguments { operation, options }: &Arguments) -> Result<(), Failure> {
    let interrupt = Interrupt::install();
    let mut session = Session::new(options)?;
    let inputs = operations::read_inputs(operation)?;
    let spinner = Spinner::start(&interrupt);
    session.start(spinner.as_ref());
    let outcome = operations::perform(operation, inputs, &mut session);
    drop(spinner);
    if options.verbose {
        tell(&session.report());
    }
    let (ring, answer) = outcome?;
    match answer.print(&ring, options.json) {
        // A reader that has gone, as `head` does, has all that it wanted.
        Err(error) if error.kind() != BrokenPipe => {
            Err(Failure::new(Status::Io, format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}
