//! Fractions, calls, decimals and spellings in one expression.

use serde_json::{Value, json};

use super::{answer, failure, noted};

#[test]
fn fractions_are_cancelled_and_factored() {
    assert_eq!(answer(&["cancel", "1/(x-1) - 1/(x+1)"]), "2/(x^2 - 1)");
    assert_eq!(answer(&["together", "x/2 + 1/3;"]), "(3*x + 2)/6;");
    assert_eq!(answer(&["cancel", "--over", "GF(7)", "(x^2 - 2)/(2*x + 8)"]), "4*x + 5");
    assert_eq!(answer(&["factor", "(x^2-1)/(x^2+2*x+1)"]), "(x - 1)/(x + 1)");
    assert_eq!(answer(&["squarefree", "(x^2-1)/(y^2+2*y+1)"]), "(x^2 - 1)/(y + 1)^2");
    assert!(failure(&["cancel", "1/(x - x)"], 2).contains("division by zero"));
    let parsed = |arguments: &[&str]| serde_json::from_str::<Value>(&answer(arguments)).unwrap();
    let factored = parsed(&["factor", "--json", "\\[Mu]/(2*y + 2)"]);
    assert_eq!(factored["unit"], "1/2");
    assert_eq!(
        factored["factors"],
        json!([{"base": "\\[Mu]", "exponent": 1}, {"base": "y + 1", "exponent": -1}])
    );
    assert_eq!(parsed(&["cancel", "--json", "1/x + 1"])["denominator"], "x");
}

#[test]
fn a_polynomial_alone_is_printed_as_one() {
    assert_eq!(answer(&["factor", "\n3//2*x**2 ;\r\n"]), "3/2*x^2");
    assert_eq!(answer(&["factor", "x - 1/x"]), "x^(-1)*(x - 1)*(x + 1)");
    assert_eq!(answer(&["expand", "x\n*y\n-1"]), "x*y - 1");
    assert_eq!(answer(&["expand", "y x"]), "x*y");
    assert_eq!(answer(&["expand", "vector[1]*vector[1]"]), "vector[1]^2");
}

#[test]
fn a_call_is_one_variable() {
    assert_eq!(answer(&["factor", "sin(x)^2-cos(x)^2"]), "-(cos(x) - sin(x))*(cos(x) + sin(x))");
    assert_eq!(answer(&["cancel", "(Log[1-z]^2 - 1)/(Log[1 - z] + 1)"]), "Log[1-z] - 1");
    assert_eq!(answer(&["expand", "G[0,z] + G[0,\n  z] + m[1,2] + m[1,  2]"]), "2*G[0,z] + 2*m[1,2]");
    assert_eq!(
        answer(&["expand", "f[a b] - f[ab] + H(0,1;x)(y + 1)"]),
        "H(0,1;x)*y + H(0,1;x) + f[a b] - f[ab]"
    );
    assert_eq!(answer(&["expand", "Root[#^2 + 1 &, 1]x + f[\"]\"]"]), "Root[#^2 + 1 &, 1]*x + f[\"]\"]");
    assert_eq!(answer(&["expand", "\\[Mu] x$1 \\[Mu] A`b x_{1}"]), "A`b*\\[Mu]^2*x$1*x_{1}");
    assert_eq!(answer(&["expand", "Log [x] + Log[x]"]), "2*Log[x]");
    assert_eq!(answer(&["gcd", "exp(x)^2 - 1", "exp( x ) + 1"]), "exp(x) + 1");
    assert_eq!(answer(&["derivative", "sin(x)", "x*sin(x)^2"]), "2*sin(x)*x");
    assert!(failure(&["derivative", "x", "x*sin(x)"], 4).contains("sin(x)"));
    assert!(failure(&["expand", "Log[1 - z] + sin(x)^y"], 2).contains("column 21"));
}

#[test]
fn a_doubtful_reading_is_told() {
    for (text, expanded, note) in [
        ("x(y+1)", "x*y + x", "'x(...)' is read as a product"),
        ("ab(x+1) + ab", "ab*x + 2*ab", "'ab(...)' is read as a product"),
        ("1 + ab(x+1)", "ab(x+1) + 1", "column 5: 'ab(...)' is read as a call"),
        ("log(2)(x+1)", "log(2)*x + log(2)", "'log(2)(...)' is read as a product"),
        ("sin^2 x", "sin^2*x", "'sin' is read as a variable"),
        ("I*I", "I^2", "--over 'QQ[I]/(I^2+1)'"),
    ] {
        assert_eq!(noted(&["expand", text], "", note), expanded);
    }
    assert_eq!(answer(&["expand", "x(x+1)"]), "x^2 + x");
    assert_eq!(answer(&["expand", "--vars", "ab,x", "ab(x+1)"]), "ab*x + ab");
    assert_eq!(answer(&["expand", "--calls", "f(x)*f(x)"]), "f(x)^2");
    assert_eq!(answer(&["expand", "--over", "QQ[I]/(I^2+1)", "I*I"]), "-1");
}

#[test]
fn decimals_are_exact_on_request() {
    assert_eq!(answer(&["expand", "x^{2}*y^{-1 + 3} + 2*^3"]), "x^2*y^2 + 2000");
    assert_eq!(
        answer(&["expand", "--decimals", "1.5e-3x^2 + .50*x + 2.`20*^1 + 1e2"]),
        "3/2000*x^2 + 1/2*x + 120"
    );
    assert_eq!(answer(&["cancel", "--decimals", "x/0.5^2"]), "4*x");
    for text in ["0.25*x", "{1e5}"] {
        assert!(failure(&["cancel", text], 2).contains("--decimals"));
    }
    failure(&["cancel", "--decimals", "1.5.2"], 2);
}

#[test]
fn domains_have_their_usual_spellings() {
    for (domain, spellings) in [
        ("ZZ", &["Z", "ℤ", "Integers"][..]),
        ("QQ", &["Q", "qq", "0"]),
        ("GF(7)", &["Z/7", "Z/7Z", "ZZ/(7)", "F_7", "Zmod(7)", "7", "Z/(2^3 - 1)"]),
        ("GF(3)[a]/(a^2+1)", &["GF(9)", "GF(3, 2)", "F9", "Z/3[a]/(a^2 + 1)"]),
        ("GF(2)[a]/(a^4+a+1)", &["GF(16)"]),
        ("QQ[I]/(I^2+1)", &["Q[I]"]),
    ] {
        for spelling in spellings {
            let json: Value =
                serde_json::from_str(&answer(&["expand", "--json", "--over", spelling, "x"])).unwrap();
            assert_eq!(json["domain"], domain, "{spelling}");
        }
    }
    for no_field in ["Z/9", "Z/3^2", "GF(36)"] {
        assert!(failure(&["expand", "--over", no_field, "x"], 2).contains("composite"));
    }
}

#[test]
fn a_file_without_its_at_sign_gets_a_hint() {
    assert!(failure(&["cancel", "table.m"], 2).contains("@table.m"));
    assert!(failure(&["gcd", "x", "Cargo.toml"], 2).contains("@Cargo.toml"));
    assert_eq!(noted(&["expand", "test"], "", "@test"), "test");
}
