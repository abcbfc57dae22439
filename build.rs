//! Decides whether the library installs its metering allocator, which is the setting `cfg(own_allocator)`.
//!
//! A program has one global allocator. The C libraries need ours, but cargo makes them and the Rust library in one run
//! of the compiler. So it is installed where this package is the one being built, and never in a dependency.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(own_allocator)");
    // Cargo sets this variable while it compiles the script, and not while it runs it.
    if cfg!(feature = "capi") && option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
        println!("cargo::rustc-cfg=own_allocator");
    }
}
