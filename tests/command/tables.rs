//! Whole files, as each system saves them.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Command;

use super::{answer_to, noted, run, spawn};

/// In `text`, `«a¦b»` is an entry `a` that must become `b`, with any line ends and in UTF-16 too.
#[track_caller]
fn check(arguments: &[&str], text: &str) {
    for line_end in ["\n", "\r\n"] {
        let text = text.replace('\n', line_end);
        let side = |dropped| {
            let parts = text.split(['«', '¦', '»']).enumerate();
            parts.filter(|(index, _)| index % 3 != dropped).map(|(_, part)| part).collect::<String>()
        };
        let (input, expected) = (side(2), side(1));
        assert_eq!(answer_to(arguments, input.as_bytes()), expected);
        let wide: Vec<u8> = input.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(answer_to(arguments, &wide), expected);
    }
}

#[test]
fn mathematica_keeps_its_shape() {
    check(
        &["cancel"],
        "(* x + x, (* nested *) α *)\n\
         a = {{«x/x¦1», «(1 + x)/\n  (1 - x^2)¦-1/(x - 1)»}, {}, {«a b\n c¦a*b*c», \"x + x, \\\" }\"}}\n \n\
         f[x_, 1 + 1] := «12\\\n34 x + x¦1235*x» // Simplify;\n\
         b = «x (* c *) + x¦(* c *) 2*x»\n\
         c = <|\"k\" -> «x x¦x^2», 1 + 1 :> «y + y¦2*y»|>; «x + x¦2*x» == «0 y¦0»\n\
         Association[1 -> «(x + 1) (x - 1)¦x^2 - 1»]\n\
         SparseArray[{{1, 1} -> «x + x¦2*x»}, {2, 2}]/(x + x) + y /. y \\[Rule] «\\[Mu] + \\[Mu]¦2*\\[Mu]»",
    );
}

#[test]
fn maple_keeps_its_shape() {
    check(
        &["factor", "--over", "GF(2)"],
        "with(LinearAlgebra):\n#==== x + x\n\
         M := Matrix(2, 2, [[«x^2+1¦(x + 1)^2», 0], [«ln\n(x)*ln(x)¦ln(x)^2», «x\n-x¦0»]], datatype = anything):\n\
         N := Matrix(2, 2, {(2, 2) = «x*x¦x^2»}); v := <«x*x¦x^2», 1 | 0, «y*y¦y^2»>;\n\
         u := [«x*polylog\n(2,x)/x¦polylog(2,x)»]:\n\
         w := Vector[row]([«al\\\npha\n*alpha¦alpha^2»]); T := table([(2) = «`a b`/x^(-1)¦`a b`*x»]):",
    );
}

#[test]
fn form_keeps_its_shape() {
    check(
        &["cancel"],
        "#-\n* x + x\nSymbols x, n1,...,n3, ep(-3:3), [1-x];\nCF rat, F(symmetric);\n\
         Local E = «[1-x]*p.q\n* c\n  + p.q*[1-x]*f(x)/f(x)¦\n* c\n2*p.q*[1-x]»;\n.sort\n\
         id F(2,1) =\n  «+ F(1,1)*rat(x^2 - 1,x - 1)\n  + F(1,-1)*G(x)*y*rat(1,x) + F(1,1)*rat(1,x)¦\
         F(1,1)*rat(x^2 + x + 1,x) + F(1,-1)*G(x)*rat(y,x)»\n  ;\n\
         id G(n?) = «G(n-1)*(x + 12\\\n      34*x)¦G(n-1)*(1235*x)»;\nPrint +s E;\n.end",
    );
}

#[test]
fn nemo_keeps_its_shape() {
    check(
        &["cancel"],
        "[«(x^2 - 1)//(x + 1)¦x - 1»   «-y//2 - y¦-3*y//2»]\n[  «x*x¦x^2»   «1//x + 1¦(x + 1)//x»]\n\
         #= x + x =#\nR, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"])\n\
         A = [«x+x¦2*x» y; 2 «-x^-1¦-1//x»]\nv = [«x -x¦0», y]\n\
         AbstractAlgebra.Generic.FracFieldElem{QQMPolyRingElem}[«x//x¦1», y]\n«x*x + x*x¦2*x^2» = «y + y¦2*y»\n(«x*x¦x^2», «y + y¦2*y»)",
    );
}

#[test]
fn an_array_as_julia_displays_it_has_columns() {
    check(
        &["factor"],
        "2×2 Matrix{QQMPolyRingElem}:\n «x^2 - 1¦(x - 1)*(x + 1)»  «y*y¦y^2»\n «-x*x¦-x^2»     1",
    );
}

#[test]
fn a_minus_sign_that_begins_a_line_or_a_column_is_told() {
    assert_eq!(
        noted(&["expand"], "a, b\n-x*x, y", "line 2, column 1: this line is read as a new"),
        "a, b\n-x^2, y"
    );
    assert_eq!(noted(&["expand"], "x\n-x\ny", "--lines"), "0\ny");
    assert_eq!(noted(&["expand"], "[x -x]", "entry of a matrix"), "[x -x]");
    check(&["expand"], "[[«x\n-x¦0»], [y]]");
}

#[test]
fn each_head_gets_its_own_coefficient() {
    check(
        &["cancel"],
        "{b[2,1] -> «b[1,1]/x - (2 b[1,0] - b[1, 1]*x)/y + 1 + b[0,1] + b[0,0](x - x)¦\
         b[1,1]*((x^2 + y)/(x*y)) + b[1,0]*(-2/y) + 1 + b[0,1]»,\n\
         b[3,1] -> «b[1,1] - b[1,1]¦0», b[4,1] -> «c[1]/x + c[2]/y¦(c[1]*y + c[2]*x)/(x*y)»,\n\
         b[5,1] -> «1/b[1,1] + 1¦(b[1,1] + 1)/b[1,1]», b[6,1] -> «b[1,1]^2/x − 1¦(b[1,1]^2 - x)/x»}",
    );
    check(
        &["factor", "--collect", "G,c", "--vars", "x"],
        "«c[1]*x^2 + G[0,z]^2*c[1]/x - c[1]¦c[1]*((x - 1)*(x + 1)) + G[0,z]^2*c[1]*(1/x)»",
    );
    let objects = answer_to(&["cancel", "--json"], b"{1,\n b[2] -> b[1]/x}");
    let last: serde_json::Value = serde_json::from_str(objects.lines().nth(1).unwrap()).unwrap();
    assert!(
        last["head"] == "b[1]" && last["denominator"] == "x" && last["line"] == 2 && last["column"] == 10
    );
}

#[test]
fn a_bad_entry_has_its_place_and_leaves_no_output() {
    for (text, place) in [
        ("{x,\n Log[α] + 1/(y - y), z}", "line 2, column 13: division by zero"),
        ("a = 1;\r\nb = x (* α *) + 1\\\r\n2 + ?;", "line 3, column 5"),
        ("b[1] -> b[2]*(x +\n  ?) + b[3]", "line 2, column 3"),
        ("{{x},\n {y", "line 2, column 4: expected '}' to close the '{' at line 2, column 2"),
        ("a = 2*(x + 1;\nb = 2;", "line 1, column 13: expected ')'"),
        ("{x, y]", "column 6"),
        ("{x,, y}", "column 4"),
        ("a = 1; b =", "column 11"),
        ("x, (* y", "column 4: this comment"),
        ("* x", "expected an expression"),
        (&"{".repeat(5000), "nested"),
    ] {
        let output = run(&["cancel"], text.as_bytes());
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(place),
            "{message}"
        );
    }
}

#[test]
fn threads_keep_the_order_and_a_late_failure_spoils_the_output() {
    let padding = format!("(* {} *)", "-".repeat(2000));
    let table = |entry: fn(usize) -> String| {
        (2..1000).map(|k| format!("a{k} = {}; {padding}\n", entry(k))).collect::<String>()
    };
    let (input, expected) = (table(|k| format!("(x^{k} + x^{k}*y)/(y + 1)")), table(|k| format!("x^{k}")));
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("long table.m");
    let cancel = |text: &str| {
        std::fs::write(&path, text).unwrap();
        run(&["cancel", "--threads", "3", &format!("@{}", path.display())], b"")
    };
    assert!(cancel(&input).stdout == expected.as_bytes());
    let output = cancel(&format!("{input}b = 1/0;\nc = ?;\n{input}"));
    assert!(
        output.status.code() == Some(2) && String::from_utf8(output.stderr).unwrap().contains("line 999,")
    );
    let written = String::from_utf8(output.stdout).unwrap();
    assert!(written.strip_prefix(&expected).unwrap().starts_with("b = \n) INCOMPLETE"));
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    for threads in ["1", "2"] {
        let mut child = spawn(&["factor", "--lines", "--threads", threads]);
        let (mut input, mut output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        for (line, expected) in [
            ("x\n", "x\n"),
            ("-x^2 + 1\r\n", "-(x - 1)*(x + 1)\r\n"),
            ("\n", "\n"),
            ("[x*x y]\n", "[x^2 y]\n"),
            ("(x +\n", ""),
        ] {
            input.write_all(line.as_bytes()).unwrap();
            let mut answer = String::new();
            output.read_line(&mut answer).unwrap();
            assert_eq!(answer, expected);
        }
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}

/// `cat` in a session makes the file that it shows.
#[test]
fn the_sessions_in_the_docs_are_true() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for page in [
        include_str!("../../docs/command.md"),
        include_str!("../../docs/tables.md"),
        include_str!("../../docs/domains.md"),
        include_str!("../../docs/absolute.md"),
    ] {
        let sessions = page.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
        let steps: Vec<_> = sessions.flat_map(|session| session.split("\n$ ").skip(1)).collect();
        assert!(steps.len() > 1);
        for (line, shown) in steps.iter().map(|step| step.split_once('\n').unwrap()) {
            if let Some(name) = line.strip_prefix("cat ") {
                std::fs::write(folder.join(name), format!("{shown}\n")).unwrap();
                continue;
            }
            let quoted = line.split('\'').enumerate();
            let words = quoted.flat_map(|(index, part)| match index % 2 {
                0 => part.split_whitespace().collect(),
                _ => vec![part],
            });
            let mut command = Command::new(env!("CARGO_BIN_EXE_sparsefactor"));
            let output = command.args(words.skip(1)).current_dir(folder).output().unwrap();
            assert_eq!(
                String::from_utf8([output.stderr, output.stdout].concat()).unwrap(),
                format!("{shown}\n")
            );
        }
    }
}
