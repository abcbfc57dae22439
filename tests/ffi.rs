//! Builds the C clients of `ffi-tests/` against the shared library that cargo built, and runs them.

#![cfg(all(feature = "capi", target_os = "linux"))]

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

const HEADER: &str = "include/sparsefactor.h";
/// Those of versions 0.1 and 0.2.
const FROZEN_HEADERS: [&str; 2] = ["ffi-tests/frozen/sparsefactor.h", "ffi-tests/frozen/0.2/sparsefactor.h"];

/// Runs `command`, which must succeed and leave standard error empty, and returns its standard output.
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{command:?}: {}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// Cargo leaves it beside this test's executable.
fn library() -> PathBuf {
    env::current_exe().unwrap().with_file_name("libsparsefactor.so")
}

/// A C program, deleted when dropped.
struct Client(PathBuf);

impl Client {
    fn build(source: impl AsRef<Path>, header: &str) -> Self {
        static BUILT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("client-{}-{}", std::process::id(), BUILT.fetch_add(1, Ordering::Relaxed));
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let host = run(Command::new("rustc").args(["--print", "host-tuple"]));
        let mut build = cc::Build::new();
        build.cargo_metadata(false).host(host.trim()).target(host.trim()).opt_level(1).debug(true);
        build.std("c99").warnings(true).extra_warnings(true).warnings_into_errors(true).flag("-pedantic");
        let mut compiler = build.include(Path::new(header).parent().unwrap()).get_compiler().to_command();
        run(compiler.arg(source.as_ref()).arg(library()).args(["-pthread", "-lm", "-o"]).arg(&program));
        Self(program)
    }

    fn named(name: &str) -> Self {
        Self::build(format!("ffi-tests/{name}.c"), HEADER)
    }

    /// Checks that it succeeds and that nothing is printed.
    fn passes(&self, arguments: &[&str]) {
        assert_eq!(run(Command::new(&self.0).args(arguments)), "");
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

/// The declarations of a header and the values of its enums, without comments or layout.
fn declarations(header: &str) -> BTreeSet<String> {
    let text = fs::read_to_string(header).unwrap();
    let is_code =
        |line: &&str| !["//", "#", "extern", "}  //"].iter().any(|start| line.trim().starts_with(start));
    let code = text.lines().filter(is_code).flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let parts =
        code.split([';', '{', '}']).flat_map(|part| part.split(move |c| c == ',' && part.contains('=')));
    parts.map(|part| part.trim().to_owned()).collect()
}

fn declared_functions() -> BTreeSet<String> {
    let name = |line: &str| Some(line.split_once('(')?.0.rsplit([' ', '*']).next()?.to_owned());
    declarations(HEADER)
        .iter()
        .filter(|line| !line.starts_with("typedef"))
        .filter_map(|line| name(line))
        .collect()
}

fn dynamic_symbols(binary: &Path, which: &str) -> BTreeSet<String> {
    let listing = run(Command::new("nm").args(["--dynamic", which]).arg(binary));
    listing.lines().filter_map(|line| line.split(' ').next_back()).map(String::from).collect()
}

#[test]
fn the_library_exports_what_the_header_declares_and_nothing_else() {
    assert_eq!(dynamic_symbols(&library(), "--defined-only"), declared_functions());
}

#[test]
fn the_header_has_the_version_of_the_crate() {
    let header = fs::read_to_string(HEADER).unwrap();
    let parts: Vec<_> = header
        .lines()
        .filter_map(|line| line.strip_prefix("#define SPF_VERSION_")?.split(' ').nth(1))
        .collect();
    assert_eq!(parts.join("."), env!("CARGO_PKG_VERSION"));
}

#[test]
fn every_function_gives_its_answer() {
    let client = Client::named("every_function");
    let called = dynamic_symbols(&client.0, "--undefined-only");
    assert_eq!(
        Vec::from_iter(declared_functions().difference(&called)),
        [""; 0],
        "functions without a client"
    );
    client.passes(&[]);
}

#[test]
fn clients_of_the_frozen_headers_still_work() {
    for header in FROZEN_HEADERS {
        let (frozen, current) = (declarations(header), declarations(HEADER));
        assert!(frozen.contains("SPF_INTERNAL = 11") && frozen.contains("void spf_ctx_free(spf_ctx *ctx)"));
        assert_eq!(Vec::from_iter(frozen.difference(&current)), [""; 0], "declarations that have changed");
        Client::build("ffi-tests/every_function.c", header).passes(&[]);
    }
}

#[test]
fn every_function_survives_misuse() {
    let client = Client::named("misuse");
    let mut tried = dynamic_symbols(&client.0, "--undefined-only");
    tried.extend(["spf_version", "spf_kernel"].map(String::from));
    assert_eq!(Vec::from_iter(declared_functions().difference(&tried)), [""; 0], "functions never misused");
    client.passes(&[]);
}

#[test]
fn a_million_terms_and_every_domain_cross_as_arrays() {
    Client::named("terms").passes(&["1000000"]);
}

#[test]
fn calls_stop_when_asked_and_keep_to_their_limits() {
    Client::named("stopping").passes(&[]);
}

#[test]
#[cfg(target_env = "gnu")]
fn memory_limits_are_kept_and_refused_allocations_are_a_status() {
    Client::named("memory").passes(&[]);
}

#[test]
#[cfg(target_env = "gnu")]
fn hopeless_work_is_refused_at_once_and_easy_work_of_huge_degree_is_done() {
    Client::named("limits").passes(&[]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "one frame of an unoptimized kernel fills such a stack")]
fn contexts_on_small_stacks_share_polynomials() {
    Client::named("threads").passes(&[]);
}

#[test]
fn the_host_process_is_left_alone() {
    Client::named("process").passes(&[]);
}

#[test]
fn no_kernel_traps_or_raises_a_floating_point_exception_in_the_host() {
    let client = Client::named("floats");
    for kernel in ["avx512", "avx2", "portable"] {
        assert_eq!(run(Command::new(&client.0).env("SPF_SIMD", kernel)), "");
    }
}

#[test]
fn the_example_of_the_c_page_prints_what_the_page_says() {
    let page = fs::read_to_string("docs/c.md").unwrap();
    let block = |fence: &str| page.split_once(fence).unwrap().1.split_once("```").unwrap().0;
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("example.c");
    fs::write(&source, block("```c\n")).unwrap();
    assert_eq!(run(&mut Command::new(&Client::build(source, HEADER).0)), block("```text\n"));
}

#[test]
#[ignore = "needs valgrind"]
fn clients_are_clean_under_valgrind() {
    let options = ["--quiet", "--error-exitcode=1", "--leak-check=full", "--fair-sched=try"];
    // The threads of a freed context may still be ending at exit, and their memory counts as possibly lost.
    let leaks = ["--show-leak-kinds=definite,indirect", "--errors-for-leak-kinds=definite,indirect"];
    for name in ["every_function", "misuse", "terms", "stopping", "threads"] {
        assert_eq!(run(Command::new("valgrind").args(options).args(leaks).arg(&Client::named(name).0)), "");
    }
}
