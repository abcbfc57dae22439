//! What the targets share: rings, a context with small limits, and the check that text reads back.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use sparsefactor::{Context, ErrorKind, Metered, Poly, Result, Ring};

#[global_allocator]
static ALLOCATOR: Metered<std::alloc::System> = Metered(std::alloc::System);

/// One for each way in which coefficients are stored.
pub const DOMAINS: [&str; 12] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(2305843009213693951)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
    "GF(2)[a]/(a^3+a+1)",
    "GF(101)[a]/(a^2+2)",
    "GF(170141183460469231731687303715884105727)[a]/(a^2+1)",
    "QQ[a]/(a^2+1)",
    "QQ[a]/(2*a^3-3)",
];

/// Polls for all the calls on one input. Unlike a clock, a count stops an input at the same place every time.
const POLLS: u32 = 200;

pub fn limited_context() -> Context {
    let (mut context, polls) = (Context::new(), Arc::new(AtomicU32::new(0)));
    context.set_memory_limit(Some(512 << 10));
    context.set_poll(move || polls.fetch_add(1, Relaxed) >= POLLS);
    context
}

/// For each list of names, the polynomial and the Laurent ring over each domain.
pub fn rings(lists: &[&[&str]]) -> Vec<Ring> {
    let (mut context, mut rings) = (Context::new(), Vec::new());
    for names in lists {
        for domain in DOMAINS {
            rings
                .extend([context.ring(domain, names).unwrap(), context.laurent_ring(domain, names).unwrap()]);
        }
    }
    rings
}

/// The answer of a call that only a limit may stop.
#[track_caller]
pub fn unless_stopped<T>(outcome: Result<T>) -> Option<T> {
    match outcome {
        Ok(answer) => Some(answer),
        Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::MemoryLimit) => None,
        Err(error) => panic!("{error}"),
    }
}

pub fn check_reads_back(context: &mut Context, f: &Poly) -> Option<()> {
    let text = unless_stopped(context.print(f))?;
    assert_eq!(&unless_stopped(context.parse(f.ring(), &text))?, f, "{text}");
    Some(())
}
