//! A program that depends on the crate with its default features, and has an allocator of its own or none.

use sparsefactor::{Context, ErrorKind};

#[cfg(allocator = "plain")]
#[global_allocator]
static ALLOCATOR: std::alloc::System = std::alloc::System;

#[cfg(allocator = "metered")]
#[global_allocator]
static ALLOCATOR: sparsefactor::Metered<std::alloc::System> = sparsefactor::Metered(std::alloc::System);

fn main() -> sparsefactor::Result<()> {
    let mut context = Context::new();
    let ring = context.ring("ZZ", &["x", "y"])?;
    // The product has 40,000 integers of a kilobyte each, so only their sum is past the first limit.
    let mut sum_of_powers = |name: &str, scale: &str| {
        let terms = Vec::from_iter((0..200).map(|exponent| format!("{name}^{exponent}")));
        context.parse(&ring, format!("{scale}*({})", terms.join(" + ")))
    };
    let (a, b) = (sum_of_powers("x", "3^5000")?, sum_of_powers("y", "5")?);
    context.set_memory_limit(Some(16 << 20));
    assert_eq!(context.mul(&a, &b).err().map(|error| error.kind()), Some(ErrorKind::MemoryLimit));
    context.set_memory_limit(Some(64 << 20));
    assert_eq!(context.mul(&a, &b)?.len(), 40_000);

    // What the program takes during a call on another thread is not the call's.
    let mut taken = Vec::new();
    context.set_poll(move || {
        if taken.len() < 100 {
            taken.push(std::thread::spawn(|| vec![1u8; 1 << 20]).join().unwrap());
        }
        false
    });
    let ones = context.parse(&ring, "(x + y + 1)^40")?;
    assert_eq!(context.mul(&ones, &ones)?.len(), 3321);
    assert_eq!(context.mul(&b, &ones)?.len(), 9020);
    Ok(())
}
