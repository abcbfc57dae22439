fn main() {
    println!("cargo::rerun-if-changed=targets/calls.c");
    println!("cargo::rerun-if-changed=../include/sparsefactor.h");
    cc::Build::new()
        .file("targets/calls.c")
        .include("../include")
        .warnings_into_errors(true)
        .compile("calls");
}
