//! A host's own Rust code. Before `main`, it catches a panic and says so.

extern "C" fn check() {
    if std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(String::from("payload")))).is_err() {
        println!("caught");
    }
}

#[unsafe(no_mangle)]
#[unsafe(link_section = ".init_array")]
pub static CHECK_AT_START: extern "C" fn() = check;
