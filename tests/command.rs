//! The `sparsefactor` command, run as a user runs it.

#![cfg(feature = "cli")]

#[allow(dead_code)]
#[path = "../src/bin/sparsefactor/failure.rs"]
mod guard;
#[path = "command/reading.rs"]
mod reading;
#[path = "command/tables.rs"]
mod tables;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};

use serde_json::{Value, json};

/// Takes minutes and gigabytes, yet is within the limits.
const LONG_WORK: &str = "((x+y+z+t+u+1)^30 + v)*((x+y+z+t+u+v)^30 + 1)*((x+y+z+t+u+2)^30 + v)";

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sparsefactor"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut child = spawn(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn answer_to(arguments: &[&str], input: &[u8]) -> String {
    let output = run(arguments, input);
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap().strip_suffix('\n').unwrap().into()
}

#[track_caller]
fn answer(arguments: &[&str]) -> String {
    answer_to(arguments, b"")
}

/// The answer, which must come with a note that has the words `note`.
#[track_caller]
fn noted(arguments: &[&str], input: &str, note: &str) -> String {
    let Output { status, stdout, stderr } = run(arguments, input.as_bytes());
    let told = String::from_utf8(stderr).unwrap();
    assert!(status.success() && told.starts_with("note: ") && told.contains(note), "{arguments:?}: {told}");
    String::from_utf8(stdout).unwrap().trim_end().into()
}

#[track_caller]
fn failure(arguments: &[&str], status: i32) -> String {
    let output = run(arguments, b"");
    assert!(output.status.code() == Some(status) && output.stdout.is_empty(), "{arguments:?}: {output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn arithmetic_prints_its_answer() {
    assert_eq!(answer(&["expand", "(x10 + x2/2)^2"]), "1/4*x2^2 + x2*x10 + x10^2");
    assert_eq!(answer(&["expand", "--vars", "y, x", "x2-y2"]), "-y^2 + x^2");
    assert_eq!(answer(&["expand", "--vars=x[2,1],x[1,2]", "x[1,2] + x[2,1]"]), "x[2,1] + x[1,2]");
    assert_eq!(answer(&["expand", "(x + 1/x)^2"]), "x^2 + 2 + x^(-2)");
    assert_eq!(answer(&["divide", "x^4 - y^4", "x - y", "x + y"]), "x^2 + y^2");
    assert_eq!(answer(&["derivative", "x", "x^3*y + x"]), "3*x^2*y + 1");
    assert_eq!(answer(&["derivative", "z", "x"]), "0");
    assert_eq!(answer(&["substitute", "--set", "x = y + 1", "--set", "y=-2", "x^2*y"]), "-2*y^2 - 4*y - 2");
}

#[test]
fn gcds_print_their_answer() {
    assert_eq!(answer(&["gcd", "x^2 - y^2", "(x + y)^2", "x^3 + y^3"]), "x + y");
    assert_eq!(answer(&["gcd", "--over", "GF(7)", "x^2 - 2", "x^2 + x + 2"]), "x + 4");
    assert_eq!(answer(&["gcd", "--cofactors", "x^2 - 1", "2*x + 2"]), "x + 1\nx - 1\n2");
    assert_eq!(answer(&["gcd", "--cofactors", "x^2", "0", "x*y"]), "x\nx\n0\ny");
    assert_eq!(answer_to(&["gcd"], b"x^2 - 1\r\n\r\n-x - 1\r\n"), "x + 1");
    assert_eq!(answer_to(&["gcd", "-"], b"x^2\n - 1;\nx + 1;\n"), "x + 1");
    assert_eq!(answer(&["lcm", "x^2 - 1", "x^2 + x"]), "x^3 - x");
    assert_eq!(answer(&["content", "x", "x*y + x + y^2 - 1"]), "y + 1\nx + y - 1");
    let weight: Vec<i64> = answer(&["weight", "x + y"]).split(' ').map(|w| w.parse().unwrap()).collect();
    assert!(weight.len() == 2 && weight[0] != weight[1], "{weight:?}");
}

#[test]
fn a_factorization_is_a_product_that_reads_back() {
    assert_eq!(answer(&["factor", "x^2 - y^2"]), "(x - y)*(x + y)");
    assert_eq!(answer(&["factor", "-x^3"]), "-x^3");
    assert_eq!(answer(&["factor", "0"]), "0");
    assert_eq!(answer(&["squarefree", "-x^2/2 - x - 1/2"]), "-1/2*(x + 1)^2");
    assert_eq!(answer(&["root", "2", "3*x^2 + 6*x*y + 3*y^2"]), "3*(x + y)^2");
    assert_eq!(answer(&["irreducible", "x^4 + y^4"]), "true");
    for (domain, text) in [
        ("ZZ", "-6*x*(x + y)^2*(y - 1)"),
        ("QQ", "(x - 1/x)/3"),
        ("GF(2^2)", "(a + 1)*(x^2 + x*y + y^2)"),
        ("QQ[i]/(i^2+1)", "-i*(x^2 + y^2)"),
    ] {
        let product = answer(&["factor", "--over", domain, text]);
        assert!(product.matches("*(").count() >= 2, "{product}");
        assert_eq!(
            answer(&["expand", "--over", domain, &product]),
            answer(&["expand", "--over", domain, text])
        );
    }
}

#[test]
fn json_has_the_ring_and_the_answer() {
    let parsed = |arguments: &[&str]| serde_json::from_str::<Value>(&answer(arguments)).unwrap();
    assert_eq!(
        parsed(&["factor", "--json", "x^2/2"]),
        json!({"domain": "QQ", "variables": ["x"], "laurent": false, "unit": "1/2",
               "factors": [{"base": "x", "exponent": 2}]})
    );
    assert_eq!(
        parsed(&["--json", "--laurent", "gcd", "--cofactors", "x^2", "x*y"]),
        json!({"domain": "ZZ", "variables": ["x", "y"], "laurent": true, "gcd": "1", "cofactors": ["x^2", "x*y"]})
    );
}

#[test]
fn an_argument_may_begin_with_a_minus_sign() {
    assert_eq!(answer(&["expand", "-x - 1", "--over", "GF(7)"]), "6*x + 6");
    assert_eq!(answer(&["expand", "-3"]), "-3");
    assert_eq!(answer(&["expand", "--", "-h"]), "-h");
    assert!(answer(&["expand", "-h"]).contains("Example"));
    assert!(failure(&["expand", "-x + $"], 2).contains("column 6"));
}

#[test]
fn files_and_standard_input_may_be_utf8_or_utf16() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("encoded polynomial.txt");
    for text in ["α² −\r\n x + 1\r\n", "\u{feff}α² −\r\n x + 1\r\n"] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            std::fs::write(&path, &bytes).unwrap();
            assert_eq!(answer(&["expand", &format!("@{}", path.display())]), "-x + α^2 + 1");
            assert_eq!(answer_to(&["expand"], &bytes), "-x + α^2 + 1");
        }
    }
    let latin1 = run(&["expand"], b"x\xb2 + 1");
    assert!(String::from_utf8(latin1.stderr).unwrap().contains("column 2: expected UTF-8"));
}

#[test]
fn an_error_points_at_the_place() {
    assert!(failure(&["expand", "x +\nα − 0.25"], 2).ends_with("'0.25'\n  α − 0.25\n      ^\n"));
    let message = failure(&["gcd", "x", &format!("{0}$ + {0}1", "α + ".repeat(500))], 2);
    let [first, line, caret] = message.lines().collect::<Vec<_>>()[..] else { panic!("{message}") };
    assert!(first.starts_with("error: polynomial 2, line 1, column 2001:"), "{message}");
    assert!(line.len() < 100 && line.chars().position(|c| c == '$') == caret.find('^'), "{message}");
}

#[test]
fn each_kind_of_failure_has_its_status() {
    assert!(failure(&["divide", "x", "y"], 1).contains("not exact"));
    assert!(failure(&["expand", "--over", "GF(15)", "x"], 2).contains("15"));
    assert!(failure(&["factor", "--method", "guess", "x"], 2).contains("guess"));
    assert!(failure(&["expand", "--timeout", "soon", "x"], 2).contains("200ms"));
    assert!(failure(&["gcd", "x"], 2).contains("two or more"));
    assert!(failure(&["content", "--vars", "x", "z", "x"], 2).contains("'z'"));
    assert!(failure(&["expand", "@no such file"], 3).contains("no such file"));
    assert!(failure(&["expand", "--timeout", "50ms", LONG_WORK], 5).contains("time limit"));
    assert!(failure(&["expand", "--memory", "1M", LONG_WORK], 6).contains("memory limit"));
    assert!(failure(&["expand", "2^(10^12)"], 7).contains("limit"));
}

/// No input is known to cause a panic, so this calls the guard that `main` and each worker run under.
#[test]
fn a_panic_is_an_internal_error() {
    let failure = guard::guarded(|| panic!("a bug")).unwrap_err();
    assert!(failure.status as u8 == 70 && failure.message.contains("internal error"));
}

#[test]
fn verbose_reports_on_standard_error() {
    let output = run(&["expand", "--verbose", "x/2"], b"");
    assert_eq!(output.stdout, b"1/2*x\n");
    assert!(String::from_utf8(output.stderr).unwrap().contains("QQ[x]"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = spawn(&["expand"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"(x + y + 1)^9").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(unix)]
#[test]
fn an_interrupt_ends_the_command() {
    let mut child = spawn(&["expand", "--timeout", "1m"]);
    // More than a pipe holds: once it is written, the command is reading and has installed its handler.
    child.stdin.take().unwrap().write_all(format!("{}{LONG_WORK}", " ".repeat(1 << 20)).as_bytes()).unwrap();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code() == Some(130) && output.stdout.is_empty(), "{output:?}");
}

#[test]
fn parameters_towers_and_square_roots() {
    assert_eq!(answer(&["factor", "--over", "QQ(t)", "t*x^2 - t^3"]), "t*(x - t)*(x + t)");
    assert_eq!(answer(&["factor", "--over", "Q(t)", "(t+1)*x^2 - t - 1"]), "(t + 1)*(x - 1)*(x + 1)");
    assert_eq!(
        answer(&["factor", "--over", "Q(t)", "(x^2-1)/(2t-1)/(x-1)^2"]),
        "(x + 1)/((2*t - 1)*(x - 1))"
    );
    assert_eq!(answer(&["irreducible", "--over", "F5(t)", "x^5 - t"]), "true");
    assert_eq!(
        answer(&["factor", "--over", "QQ[a,b]/(a^2-2, b^2-a)", "x^4 - 2*y^4"]),
        "(x^2 + a*y^2)*(x + (-b)*y)*(x + b*y)"
    );
    assert_eq!(answer(&["factor", "x^2 + sqrt( 8 )*x + 2^(1/2)*sqrt(2)"]), "(x + sqrt(2))^2");
    assert_eq!(
        answer(&["cancel", "{(x^2 - 2)/(x - Sqrt[2]), Sqrt[-2]*Sqrt[-8], Sqrt[x]^2}"]),
        "{x + Sqrt[2], -4, Sqrt[x]^2}"
    );
    assert_eq!(answer(&["gcd", "--over", "QQ[I](t)", "x^2 + 2*t^2", "x + I*sqrt(2)*t"]), "x + I*sqrt(2)*t");
    assert_eq!(answer(&["expand", "--over", "QQ[root(5/2, 3)]", "root(5/2, 3)^3*x"]), "5/2*x");
    assert_eq!(answer(&["expand", "--vars", "sqrt(2)", "sqrt(2)^2"]), "sqrt(2)^2");
}

#[test]
fn absolute_factors() {
    let parsed: Value =
        serde_json::from_str(&answer(&["factor", "--absolute", "--json", "x^3 + x*y^2"])).unwrap();
    assert_eq!(
        parsed["factors"],
        json!([
            {"base": "x", "exponent": 1, "domain": "ZZ", "conjugates": 1},
            {"base": "x + (-a)*y", "exponent": 1, "domain": "QQ[a]/(a^2+1)", "conjugates": 2},
        ])
    );
    assert_eq!(
        answer(&["factor", "--absolute", "{2*(x^2 + y^2)^2, x + 1}"]),
        "{2*norm(x + (-a)*y, QQ[a]/(a^2+1))^2, x + 1}"
    );
    assert_eq!(answer(&["irreducible", "--absolute", "x^2 + y^2"]), "false");
    assert_eq!(answer(&["irreducible", "--absolute", "x^2 + y^2 + 1"]), "true");
}

/// Later versions only add to these.
#[test]
fn the_operations_and_options_of_version_0_2_remain() {
    let shared = "over vars laurent calls decimals json verbose method seed threads timeout memory";
    for (operations, own) in [
        ("factor", "absolute lines collect"),
        ("cancel together squarefree expand", "lines collect"),
        ("gcd", "cofactors"),
        ("irreducible", "absolute"),
        ("substitute", "set"),
        ("lcm divide content root derivative weight", ""),
    ] {
        for operation in operations.split(' ') {
            let help = answer(&[operation, "--help"]);
            for option in shared.split(' ').chain(own.split_whitespace()).map(|name| format!("--{name}")) {
                let is_listed =
                    help.lines().any(|line| line.split_whitespace().take(2).any(|word| word == option));
                assert!(is_listed, "{operation} {option}");
            }
        }
    }
}
