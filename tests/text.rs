//! Domains, names and polynomials as text, through the public API.

use std::collections::HashSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use sparsefactor::{Context, Error, ErrorKind, Poly, Ring};

const DOMAINS: [&str; 10] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(18446744073709551557)",
    "GF(2^127 - 1)",
    "GF(3^4)",
    "GF(7)[a]/(a - 3)",
    "GF(2^127 - 1)[a]/(a^2 + 1)",
    "QQ[a]/(a^2 + 1)",
    "QQ[a]/(2/3*a^3 - 1/5)",
];

/// A ring from its domain, which may begin with `Laurent `, and names between spaces.
fn try_ring(domain: &str, names: &str) -> Result<Ring, Error> {
    let names: Vec<&str> = names.split_whitespace().collect();
    match domain.strip_prefix("Laurent ") {
        Some(domain) => Context::new().laurent_ring(domain, &names),
        None => Context::new().ring(domain, &names),
    }
}

fn ring(domain: &str, names: &str) -> Ring {
    try_ring(domain, names).unwrap()
}

#[track_caller]
fn parse(ring: &Ring, text: &str) -> Poly {
    Context::new().parse(ring, text).unwrap_or_else(|error| panic!("{text:.200} in {ring}: {error}"))
}

#[track_caller]
fn assert_expands(domain: &str, names: &str, cases: &[(&str, &str)]) {
    let ring = ring(domain, names);
    for (text, expanded) in cases {
        assert_eq!(parse(&ring, text).to_string(), *expanded, "{text:.200} in {ring}");
        assert_eq!(parse(&ring, expanded), parse(&ring, text), "{text:.200} in {ring}");
    }
}

#[track_caller]
fn assert_refuses(domain: &str, names: &str, kind: ErrorKind, cases: &[(&str, &str)]) {
    let ring = ring(domain, names);
    for (text, words) in cases {
        let error = Context::new().parse(&ring, text).expect_err(text);
        assert!(error.kind() == kind && error.message().contains(words), "{text:.200}: {error:?}");
    }
}

#[test]
fn reads_what_each_system_prints() {
    assert_expands(
        "QQ",
        "x y z",
        &[
            ("x**2*y - 3/2", "x^2*y - 3/2"),
            ("3*x**2/2 + y/4", "3/2*x^2 + 1/4*y"),
            ("3 x^2 y + 2x", "3*x^2*y + 2*x"),
            ("(x+1)(y-1)", "x*y - x + y - 1"),
            ("(3*x)/2", "3/2*x"),
            ("3//2*x^2 + -1//3", "3/2*x^2 - 1/3"),
            ("3x2y-1/2xz", "3*x^2*y - 1/2*x*z"),
            ("\n  + 12\\\n     34*x\n *y^\n2 - \\\r\n 1;\r\n", "1234*x*y^2 - 1"),
            ("\u{feff}−2·x² ×\u{a0}y¹⁰ + (z+1)²", "-2*x^2*y^10 + z^2 + 2*z + 1"),
        ],
    );
    assert_expands(
        "ZZ",
        "x[1] x[2] x[1,2]",
        &[("x[2]*x[1] + x[1, 2]^2 + x₁", "x[1]*x[2] + x[1] + x[1,2]^2")],
    );
    assert_expands("ZZ", "x(1) x(2) x", &[("x(1)*x(2)^2 + x(x+1)", "x(1)*x(2)^2 + x^2 + x")]);
    assert_expands("ZZ", "x1 x_2 y₁ α", &[("x₁x₂ + y1 + 2α²", "x1*x_2 + y₁ + 2*α^2")]);
    assert_expands("ZZ", "e x", &[("3e2-2e+1", "3*e^2 - 2*e + 1")]);
    assert_expands("ZZ", "", &[("2^70 - 1", "1180591620717411303423"), ("0", "0")]);
}

#[test]
fn the_longest_name_wins() {
    assert_expands("ZZ", "x y xy x1 x12", &[("xy + yx + x12x1 + xyx", "x*y + x*xy + xy + x1*x12")]);
    assert_expands(
        "ZZ",
        "a_very_long_name_indeed b",
        &[("b*a_very_long_name_indeed^2", "a_very_long_name_indeed^2*b")],
    );
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_expands(
        "QQ",
        "x y",
        &[
            ("-x^2 + (-x)^2 + (-y)^3 - 2^2", "-y^3 - 4"),
            ("x^2/3/2*y", "1/6*x^2*y"),
            ("x/-2 - -y*-1", "-1/2*x - y"),
            ("x/(2/3) + 2^-2 + (2*y/3)^2", "3/2*x + 4/9*y^2 + 1/4"),
            ("x^0 + 0^0 + (x+y)^0 + 0*x + x*x^007", "x^8 + 3"),
            ("x^(2*3 - 2^(4/2))", "x^2"),
            ("x - (y - 2*x*(1 - (x + y)*y))", "-2*x^2*y - 2*x*y^2 + 3*x - y"),
            ("(1/2 + 1/3)*x + (x - x)*(y + 1)", "5/6*x"),
        ],
    );
}

#[test]
fn exact_quotients_are_polynomials() {
    let cases = [
        ("(2*x + 4)/2", "x + 2"),
        ("1/2*4*x^2/x", "2*x"),
        ("(x^2 - 1)/(x - 1)", "x + 1"),
        ("(x^2+x)/x", "x + 1"),
    ];
    assert_expands("ZZ", "x", &cases);
    assert_expands("QQ", "x", &[("(x^2/3 - 1/3)/(2*x/5 - 2/5)", "5/6*x + 5/6")]);
}

#[test]
fn fields_divide_and_print_their_own_way() {
    assert_expands("GF(7)", "x", &[("1/2*x - 1 + 7*x^2", "4*x + 6"), ("2^(10^12)*x^(7+1)", "2*x^8")]);
    assert_expands("GF(2^89 - 1)", "x", &[("x - 1", "x + 618970019642690137449562110")]);
    assert_expands("GF(2^2)", "x y", &[("x/(a+1) + a^2*y + a^3", "a*x + (a+1)*y + 1")]);
    assert_expands("GF(7)[t]/(t-3)", "x", &[("t*x", "3*x")]);
    assert_expands(
        "QQ[i]/(i^2+1)",
        "x y",
        &[("x/(i+1) - i*y - 3/2 + i*x^2", "i*x^2 + (-1/2*i+1/2)*x + (-i)*y - 3/2"), ("i^(10^12 + 1)", "i")],
    );
}

#[test]
fn a_laurent_ring_has_negative_powers() {
    assert_expands(
        "Laurent ZZ",
        "x y",
        &[
            ("y/x + x^(-1) + x^-2 + x⁻³", "x^(-1)*y + x^(-1) + x^(-2) + x^(-3)"),
            ("(x + 1/x)^2 - 2", "x^2 + x^(-2)"),
            ("(x + y)/(x*y)^2", "x^(-1)*y^(-2) + x^(-2)*y^(-1)"),
            ("1/x - 1/x + x*y", "x*y"),
            ("x^-2147483647", "x^(-2147483647)"),
        ],
    );
    assert_refuses("Laurent ZZ", "x", ErrorKind::TooLarge, &[("x^-2147483647/x", "exponent")]);
}

#[test]
fn an_error_names_the_place_and_the_fault() {
    assert_refuses(
        "ZZ",
        "x y",
        ErrorKind::Parse,
        &[
            ("", "line 1, column 1: expected a number, a name or '(', found the end"),
            ("x +\r\n  * y", "line 2, column 3: expected a number"),
            ("x − y·$", "column 7"),
            ("1.5*x", "inexact number '1.5'"),
            ("x + .5", "inexact number '.5'"),
            ("1e5", "inexact number '1e5'"),
            ("2E-3*x", "inexact number '2E-3'"),
            ("x^1.5", "inexact number '1.5'"),
            ("x^y", "expected an integer exponent, found 'y'"),
            ("x^(y+1)", "expected an integer exponent, found 'y'"),
            ("x^(1/2)", "expected an integer exponent, found '(1/2)'"),
            ("x^2^3", "ambiguous"),
            ("1/(x+1)", "'1/(x+1)', whose division is not exact"),
            ("x + 1/2", "column 5: expected a polynomial over ZZ, found '1/2', whose fraction needs QQ"),
            ("y/x", "Laurent"),
            ("x^-1", "Laurent"),
            ("x/0", "division by zero"),
            ("x/(y-y)", "division by zero"),
            ("x + xyz", "column 5: unknown name 'xyz'"),
            ("sin(x)", "unknown name 'sin'"),
            ("x₁", "unknown name 'x₁'"),
            ("x[1]", "unknown name 'x[1]'"),
            ("x*(y + 1", "')' to close the '(' at line 1, column 3"),
            ("x + y)", "column 6"),
            ("()", "column 2"),
            ("1 000*x", "expected an operator or the end of the text, found '000'"),
            ("x + 1\ny + 2", "line 2, column 1: expected an operator"),
            ("x; y", "after ';'"),
            ("x\0", "U+0000"),
        ],
    );
    assert_refuses("ZZ", "x1 x2", ErrorKind::Parse, &[("x12", "unknown name 'x12'")]);
    assert_refuses("GF(7)", "x", ErrorKind::Parse, &[("x/14", "division by zero")]);
    let error = Context::new().parse(&ring("ZZ", "x"), b"x + \xff").unwrap_err();
    assert!(error.offset() == Some(4) && error.message().contains("UTF-8"), "{error:?}");
}

#[test]
fn hopeless_text_is_too_large() {
    let names: Vec<String> = (0..40).map(|i| format!("t{i}")).collect();
    let product: String = names.iter().map(|name| format!("({name}+1)")).collect();
    assert_refuses("ZZ", &names.join(" "), ErrorKind::TooLarge, &[(&product, "terms")]);
    for domain in ["ZZ", "QQ", "QQ[a]/(a^2-2)"] {
        assert_refuses(
            domain,
            "x y z",
            ErrorKind::TooLarge,
            &[
                ("2^(10^12)", "bits"),
                ("x^(3^(10^8))", "bits"),
                ("(x+y+z+1)^1000000", "limit"),
                ("x^2147483648", "exponent"),
                ("x^2147483647*x", "exponent"),
                ("x^2147483647*(x+1)", "exponent"),
                ("(x^65536)^65536", "exponent"),
                ("x^99999999999999999999999", "exponent"),
                (&format!("{}1{}", "1^(1*".repeat(100), ")".repeat(100)), "tower"),
            ],
        );
    }
}

#[test]
fn depth_needs_no_stack_and_no_quadratic_time() {
    let check = || {
        let nested = format!("{}x + 1{}", "-(".repeat(1_000_000), ")".repeat(1_000_000));
        assert_eq!(parse(&ring("ZZ", "x"), &nested).to_string(), "x + 1");
        let (ring, depth) = (ring("ZZ", "x"), 100_000);
        let expanded: Vec<String> = (0..=depth).map(|k| format!("x^{k}")).collect();
        let expanded = parse(&ring, &expanded.join("+"));
        assert!(parse(&ring, &format!("{}1{}", "(".repeat(depth), ")*x+1".repeat(depth))) == expanded);
        assert!(parse(&ring, &format!("{}1{}", "1+x*(".repeat(depth), ")".repeat(depth))) == expanded);
        assert!(parse(&ring, &vec!["3*x"; depth].join("*")) == parse(&ring, &format!("(3*x)^{depth}")));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn integers_of_every_length_read_back() {
    let ring = ring("ZZ", "x");
    for len in (1..60).chain([4095, 4096, 4097, 100_000]) {
        let text = format!("-{}*x", "9876543210".chars().cycle().take(len).collect::<String>());
        assert_eq!(parse(&ring, &text).to_string(), text);
    }
}

#[test]
fn long_texts_read_as_their_pieces_do() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let names = ["x", "x'", "x(1)", "x1", "x[1,2]", "x[1,3]", "longer_name_1", "longer_name_2", "α"];
    let powers = ["", "", "^2", "^0", "**3", "^12", "^-1", "²", "^(2)", " ^ 2", "^300"];
    let mut pick = |choices: &[&'static str]| choices[random.next_u64() as usize % choices.len()];
    let terms: Vec<String> = (0..3000)
        .map(|_| {
            [&["", "3*", "1/2*", "5"][..], &names, &powers, &["*", "*", "/"], &names, &powers]
                .map(&mut pick)
                .concat()
        })
        .collect();
    let (text, mut context) = (terms.join(" + "), Context::new());
    let ring = context.infer_ring(&[&text], None, None, false).unwrap();
    assert_eq!(ring.names().iter().map(String::as_str).collect::<HashSet<_>>(), names.into());
    let sum =
        terms.iter().fold(parse(&ring, "0"), |sum, term| context.add(&sum, &parse(&ring, term)).unwrap());
    assert!(parse(&ring, &text) == sum && parse(&ring, &sum.to_string()) == sum);
}

/// A random expression and its value, computed by the arithmetic of the API.
fn random_expression(ring: &Ring, depth: u32, random: &mut Xoshiro256PlusPlus) -> (String, Poly) {
    let mut context = Context::new();
    let mut below = |bound: u64| random.next_u64() % bound;
    if depth == 0 {
        let text = match below(7) {
            0 => below(u64::MAX).to_string(),
            1 if ring.generator_name().is_some() => "a".into(),
            2 if ring.is_laurent() => "y^-2".into(),
            3 if ring.domain() != "ZZ" => format!("{}/11", below(30)),
            4 => format!("{}*x^{}*zz", below(5), below(40)),
            _ => ["x", "y", "zz", "1"][below(4) as usize].into(),
        };
        return (text.clone(), parse(ring, &text));
    }
    let (operator, right_depth) = (below(6), below(depth.into()) as u32);
    let (left, a) = random_expression(ring, depth - 1, random);
    let (right, b) = random_expression(ring, right_depth, random);
    match operator {
        0 | 1 => (format!("{right} + {left}"), context.add(&a, &b).unwrap()),
        2 => (format!("{right} - ({left})"), context.sub(&b, &a).unwrap()),
        3 if a.len() < 9 => (format!("({left})^2"), context.pow(&a, 2).unwrap()),
        4 if !b.is_zero() => (format!("({left})/({right})*({right})"), a),
        _ => (format!("({right})*({left})"), context.mul(&a, &b).unwrap()),
    }
}

#[test]
fn random_expressions_agree_with_arithmetic_and_read_back() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for domain in DOMAINS {
        for ring in [ring(domain, "x y zz"), ring(&format!("Laurent {domain}"), "x y zz")] {
            for _ in 0..100 {
                let (text, value) = random_expression(&ring, 5, &mut random);
                let forms = [parse(&ring, &text), parse(&ring, &value.to_string())];
                assert!(forms.iter().all(|form| *form == value), "{text} in {ring}");
                assert_eq!(forms.into_iter().chain([value]).collect::<HashSet<_>>().len(), 1);
            }
        }
    }
}

#[test]
fn random_bytes_are_read_or_refused_without_a_panic() {
    let pieces: Vec<&str> = "x|y|a|2|0|17|+|-|*|/|^|(|)|(|)| |²|⁻|₁|[|\\\n|;|e|.|\n".split('|').collect();
    let (mut random, mut context) = (Xoshiro256PlusPlus::seed_from_u64(2), Context::new());
    let rings = [ring("ZZ", "x y"), ring("Laurent QQ", "x y2"), ring("GF(2^3)", "x y")];
    for round in 0..30_000 {
        let len = random.next_u64() % 9;
        let text: String = (0..len).map(|_| pieces[random.next_u64() as usize % pieces.len()]).collect();
        let bytes = &text.as_bytes()[..text.len().saturating_sub(round % 2)];
        if let Err(error) = context.infer_ring(&[bytes], None, None, false) {
            assert!(error.message().contains("inexact"), "{text:?}: {error}");
        }
        match context.parse(&rings[round % 3], bytes) {
            Ok(poly) => assert_eq!(parse(poly.ring(), &poly.to_string()), poly),
            Err(error) => assert!(error.offset().is_some_and(|at| at <= bytes.len()), "{text:?}: {error:?}"),
        }
    }
}

#[test]
fn a_domain_has_one_spelling() {
    for (given, canonical) in [
        (" GF( 2^61 - 1 ) ", "GF(2305843009213693951)"),
        ("GF(7^1)", "GF(7)"),
        ("GF(2^2)", "GF(2)[a]/(a^2+a+1)"),
        ("GF(3) [t] / (2 t² - 1)", "GF(3)[t]/(t^2+1)"),
        ("QQ[α]/(1/3 - α^2/2)", "QQ[α]/(3*α^2-2)"),
    ] {
        assert_eq!(ring(given, "x").domain(), canonical);
        assert_eq!(ring(given, "x"), ring(canonical, "x"));
    }
    let rings = [ring("ZZ", "x y"), ring("ZZ", "y x"), ring("QQ", "x y"), ring("Laurent ZZ", "x y")];
    for other in &rings[1..] {
        let error = Context::new().mul(&parse(&rings[0], "x"), &parse(other, "x")).unwrap_err();
        assert!(error.message().contains("different rings"), "{error}");
    }
}

#[test]
fn a_bad_domain_or_name_is_refused_by_name() {
    use ErrorKind::{InvalidArgument, TooLarge};
    let many: Vec<String> = (0..10_001).map(|i| format!("x{i}")).collect();
    for (domain, names, kind, words) in [
        ("RR", "x", InvalidArgument, "unknown domain 'RR'"),
        ("ZZ[a]/(a^2+1)", "x", InvalidArgument, "unknown domain"),
        ("GF(1)", "x", InvalidArgument, "1 is not prime"),
        ("GF(-7)", "x", InvalidArgument, "-7 is not prime"),
        ("GF(561)", "x", InvalidArgument, "561 is composite"),
        ("GF(9)", "x", InvalidArgument, "GF(3^2)"),
        ("GF(2^128+1)", "x", InvalidArgument, "composite"),
        ("GF(6^2)", "x", InvalidArgument, "6 is composite"),
        ("GF(2^0)", "x", InvalidArgument, "at least 1"),
        ("GF(2)[a]/(a^2+1)", "x", InvalidArgument, "a^2+1 is reducible"),
        ("QQ[a]/(a^4+4)", "x", InvalidArgument, "a^4+4 is reducible"),
        ("QQ[a]/((a^2+1)^2)", "x", InvalidArgument, "reducible"),
        ("GF(2)[a]/(2*a+1)", "x", InvalidArgument, "degree"),
        ("QQ[a]/(b^2+1)", "x", InvalidArgument, "unknown name 'b'"),
        ("GF(2^2)", "a", InvalidArgument, "generator"),
        ("ZZ", "x y x", InvalidArgument, "'x' is given twice"),
        ("ZZ", "2x", InvalidArgument, "not a name"),
        ("ZZ", "x+y", InvalidArgument, "not a name"),
        ("ZZ", "x²", InvalidArgument, "not a name"),
        ("ZZ", &many.join(" "), TooLarge, "variables"),
        ("GF(2^1000000000)", "x", TooLarge, "degree"),
        ("GF(3^100000000+2)", "x", TooLarge, "bits"),
        ("QQ[a]/(a^1000000000+2)", "x", TooLarge, "degree"),
        (&format!("GF({})", "7".repeat(1_000_000)), "x", TooLarge, "bits"),
    ] {
        let error = try_ring(domain, names).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{domain:.50}: {error:?}");
    }
}

#[test]
fn a_ring_is_inferred_from_texts() {
    let infer =
        |texts: &[&str], domain| Context::new().infer_ring(texts, domain, None, false).unwrap().to_string();
    assert_eq!(infer(&["x10*y + x2", "x1 - ab"], None), "ZZ[ab, x1, x2, x10, y]");
    assert_eq!(infer(&["a*x^-1"], Some("GF(2^2)")), "Laurent GF(2)[a]/(a^2+a+1)[x]");
    let error = Context::new().infer_ring(&["e + 1e5"], None, None, false).unwrap_err();
    assert!(error.message().contains("'1e5'"), "{error}");
    for (text, inferred) in [
        ("12", "ZZ[]"),
        ("x/2", "QQ[x]"),
        ("x*2^(-1)", "QQ[x]"),
        ("x/(1+1)", "QQ[x]"),
        ("x^(4/2) - x^2 - 1", "ZZ[x]"),
        ("y/x^2", "Laurent ZZ[x, y]"),
        ("x⁻¹", "Laurent ZZ[x]"),
        ("(x + 1)/(2*y)", "Laurent QQ[x, y]"),
        ("(x^2 - 4)/(x - 2)", "ZZ[x]"),
        ("x(10)*x(9) + x(x+1)", "ZZ[x, x(9), x(10)]"),
        ("x₁x₂² + x1 + α", "ZZ[x1, x₂, α]"),
        ("1e5*x", "ZZ[x]"),
    ] {
        assert_eq!(infer(&[text], None), inferred, "{text}");
    }
}
