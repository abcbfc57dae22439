//! Large fields and high degrees in one variable, on inputs whose factors are known from theory.

use sparsefactor::{Context, Poly};

/// A context that gives up after a count of polls, which follows the work done and not the clock.
fn limited() -> Context {
    let (mut context, mut polls) = (Context::new(), 0);
    context.set_poll(move || {
        polls += 1;
        polls > 40_000
    });
    context
}

/// The degrees in `x` of the factors, ascending, after a check that they multiply to the input.
fn degrees(domain: &str, text: &str) -> Vec<i64> {
    let mut context = limited();
    let ring = context.ring(domain, &["x", "y"]).unwrap();
    let f = context.parse(&ring, text).unwrap();
    let found = context.factor(&f).unwrap_or_else(|error| panic!("{text} over {domain}: {error}"));
    let (mut product, mut degrees): (Poly, Vec<i64>) = (found.unit().clone(), Vec::new());
    for (base, exponent) in found.iter() {
        for _ in 0..*exponent {
            product = context.mul(&product, base).unwrap();
            let text = base.to_string();
            let digits = text.strip_prefix("x^").map(|rest| rest.chars().take_while(char::is_ascii_digit));
            degrees.push(digits.map_or(1, |digits| digits.collect::<String>().parse().unwrap()));
        }
    }
    assert_eq!(product, f, "{text} over {domain}");
    degrees.sort_unstable();
    degrees
}

/// `1 + v + … + v^(n − 1)`.
fn geometric(variable: &str, n: usize) -> String {
    (0..n).map(|k| format!("{variable}^{k}")).collect::<Vec<_>>().join(" + ")
}

/// The polynomial whose roots are the sums `±√2 ± √3 ± …` over the first primes, plus `shift`.
fn signed_roots(count: usize, variable: &str, shift: i64) -> String {
    let mut context = Context::new();
    let mut text = format!("{variable} - {shift}");
    for prime in [2, 3, 5, 7, 11, 13, 17].iter().take(count) {
        let ring = context.ring(&format!("QQ[r]/(r^2 - {prime})"), &[variable]).unwrap();
        let [plus, minus] = ["+", "-"].map(|sign| text.replace(variable, &format!("({variable} {sign} r)")));
        text = context.parse(&ring, format!("({plus})*({minus})")).unwrap().to_string();
    }
    text
}

#[test]
fn roots_and_factors_over_number_fields_of_high_degree() {
    assert_eq!(degrees(&format!("QQ[a]/({})", geometric("a", 23)), &geometric("x", 23)), [1; 22]);
    assert_eq!(degrees("QQ[a]/(a^24 - 3)", "x^24 - 3"), [1, 1, 2, 2, 2, 2, 2, 4, 4, 4]);
    assert_eq!(degrees("QQ[a]/(a^20 - a - 1)", "x^20 - x - 1"), [1, 19]);
    assert_eq!(degrees("QQ[a]/(a^64 + 1)", "(x^2 + 2)*(x^2 - 3)"), [1, 1, 2]);
    assert_eq!(degrees("QQ[a]/(3*a^48 - 5)", "(a*x + 1)*((a^2 + 1)*x^2 + a^7*x + 3)"), [1, 2]);
    let field = format!("QQ[a]/({})", signed_roots(4, "a", 0));
    assert_eq!(degrees(&field, &signed_roots(6, "x", 0)), [4; 16]);
    assert_eq!(degrees(&field, "x^2 - 35*y^2"), [1, 1]);
    assert_eq!(degrees(&field, "x^2 - 11*y^2"), [2]);
}

#[test]
fn gcds_over_number_fields_of_high_degree() {
    for domain in [format!("QQ[a]/({})", geometric("a", 61)), "QQ[a]/(2*a^40 - 3*a - 3)".into()] {
        let mut context = limited();
        let ring = context.ring(&domain, &["x", "y", "z"]).unwrap();
        for common in ["x + a", "x*y + (a^7/3 - 2^70)*z + a^30", "x^2/5 + y + 1", "1"] {
            for [g, h] in [["x + a^2*y + 2", "x*z + a^3"], ["3*x + y", "x*z - 1/2"]] {
                let [a, b, common] =
                    [g, h, "1"].map(|rest| context.parse(&ring, format!("({common})*({rest})")).unwrap());
                let (gcd, left, _) = context.gcd_cofactors(&a, &b).unwrap();
                assert_eq!(gcd, context.gcd(&common, &common).unwrap());
                assert_eq!(context.mul(&gcd, &left).unwrap(), a);
            }
        }
    }
}

#[test]
fn a_polynomial_over_the_prime_field_splits_into_conjugates() {
    // The order of p modulo the prime n is n − 1 in each, so that the geometric sum is irreducible over GF(p).
    for (p, n, k) in [(2, 61, 60), (2, 37, 300), (3, 53, 78), (3, 29, 28), (65537, 29, 70), (7, 11, 33)] {
        let common = (1..n).rev().find(|d| (n - 1) % d == 0 && k % d == 0).unwrap();
        let expected = vec![((n - 1) / common) as i64; common];
        assert_eq!(degrees(&format!("GF({p}^{k})"), &geometric("x", n)), expected, "GF({p}^{k})");
    }
    assert_eq!(degrees("GF(170141183460469231731687303715884105727^2)", "x^2 + y^2"), [1, 1]);
    assert_eq!(degrees("GF(3^100)", "(x^2 + y^2)*(x^3 + x*y + y + 2)^2"), [1, 1, 3, 3]);
}

#[test]
fn factors_over_large_extensions_and_long_primes() {
    // Where 5 divides q − 1, a fifth power has five roots, and any other constant has none.
    let long = format!("GF({LONG_PRIME})");
    for domain in
        ["GF(401^70)", "GF(2^200)", "GF(2^600)", "GF(3^120)", "GF(170141183460469231731687303715884105727^4)"]
    {
        assert_eq!(degrees(domain, "(x^5 - (a^3 + a + 1)^5)*(x + a)*(x + a^2)"), [1; 7], "{domain}");
        let mut found = degrees(domain, "(x^3 + a*x + a^2 + 1)*((x + a)^3 + a*(x + a) + a^2 + 1)");
        found.dedup();
        assert!([&[1][..], &[1, 2], &[3]].contains(&&found[..]), "{domain}");
    }
    // The prime is 3 modulo 4, and has the order 2 modulo 16 and 32.
    assert_eq!(degrees(&long, "(x + 2^300)^16 + 1"), [2; 8]);
    let roots: Vec<String> = (1..40).map(|k| format!("(x + 7^{})", 9 * k)).collect();
    assert_eq!(degrees(&long, &roots.join("*")), [1; 39]);
}

/// 2^521 − 1.
const LONG_PRIME: &str = "6864797660130609714981900799081393217269435300143305409394463459185543183397656052122559640661454554977296311391480858037121987999716643812574028291115057151";

#[test]
fn high_degrees_over_the_smallest_fields() {
    assert_eq!(
        degrees("GF(2)", "(x^2281 + x^715 + 1)*(x^1279 + x^216 + 1)^2*(x^127 + x + 1)*(x^127 + x^7 + 1)"),
        [127, 127, 1279, 1279, 2281]
    );
    assert_eq!(degrees("GF(2)", "x^2048 + x"), [&[1; 2][..], &[11; 186]].concat());
    assert_eq!(degrees("GF(3)", "x^729 - x"), [&[1; 3][..], &[2; 3], &[3; 8], &[6; 116]].concat());
    assert_eq!(degrees("GF(3)", &geometric("x", 809)), [808]);
}

#[test]
fn many_modular_factors_over_the_integers() {
    assert_eq!(
        degrees("ZZ", &format!("({})*({})", signed_roots(7, "x", 1), signed_roots(6, "x", 2))),
        [64, 128]
    );
}
