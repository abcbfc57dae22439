//! Each forced method gives the answer of `auto`, applies where it should, and runs its own main step.

mod products;

use products::Source;
use sparsefactor::{Context, ErrorKind, Poly, Report, Result};

const LARGE: [&str; 2] = ["ZZ", "GF(2305843009213693951)"];
const OTHERS: [&str; 7] = [
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(32003)",
    "GF(3)[a]/(a^2+1)",
    "GF(170141183460469231731687303715884105727)",
    "QQ[a]/(a^2+1)",
];
const FACTORING: [&str; 4] = ["iterated", "projective", "homotopy", "moments"];

/// The report of a forced factorization, which must be that of `auto`.
fn factor_by(method: &str, f: &Poly, seed: u64) -> Result<Report> {
    let mut context = Context::new();
    let expected = context.factor(f).unwrap();
    context.set_method(method).unwrap();
    context.set_seed(seed);
    let found = context.factor(f)?;
    assert_eq!((found.unit(), found.powers()), (expected.unit(), expected.powers()), "{method} on {f}");
    Ok(context.report())
}

/// The same, where the method must apply and lift by itself.
fn lifts_by(method: &str, f: &Poly, seed: u64) -> Report {
    let domain = f.ring().domain();
    let report =
        factor_by(method, f, seed).unwrap_or_else(|error| panic!("{method} on {f} over {domain}: {error}"));
    assert_eq!(report.method, method, "{f} over {domain}");
    assert!(report.lifts > 0 && report.points > 0, "{method} on {f} over {domain}");
    report
}

fn parse(domain: &str, text: &str) -> Poly {
    let mut context = Context::new();
    let ring = context.ring(domain, &["x", "y", "z", "w"]).unwrap();
    context.parse(&ring, text).unwrap()
}

#[test]
fn both_gcd_methods_agree_with_auto_in_every_domain() {
    for (domain, seed) in
        LARGE.into_iter().chain(OTHERS).flat_map(|domain| (0..6).map(move |seed| (domain, seed)))
    {
        let mut source = Source::new(domain, 2 + seed as usize % 4, seed);
        let [g, a, b] = [8, 6, 7].map(|terms| source.poly(terms, 4));
        let [a, b] = if seed == 5 { [a, b] } else { [a, b].map(|f| source.product(&[&f, &g])) };
        let context = &mut source.context;
        let expected = context.gcd_cofactors(&a, &b).unwrap();
        assert!(seed == 5 || context.divides(&g, &expected.0).unwrap());
        for method in ["iterative", "weights"] {
            context.set_method(method).unwrap();
            assert_eq!(context.gcd_cofactors(&a, &b).unwrap(), expected, "{method} over {domain}");
            assert_eq!(context.report().method, method);
            assert!(context.report().points > 0);
        }
    }
}

#[test]
fn the_iterative_gcd_finds_contents_long_coefficients_and_hidden_terms() {
    for (domain, g) in [
        ("ZZ", "(y + 1)(z^2 + 3)(x w - 2)"),
        ("ZZ", "3^90 x y + 5^70 z^2 - w"),
        ("QQ[a]/(a^3-2)", "7^30 a x y + a^2/11 z - 1"),
        ("GF(2)", "x^5 + x^2 + 1"),
        // At x = y = z = w = 1, the one point of GF(2), every coefficient vanishes.
        ("GF(2)", "x (y + z) + (z + w) y + w + 1"),
    ] {
        let [a, b] = ["x + y z + w + 1", "x^2 w + y + z^3"].map(|f| parse(domain, &format!("({g})({f})")));
        let mut context = Context::new();
        let expected = context.gcd(&parse(domain, g), &parse(domain, "0")).unwrap();
        context.set_method("iterative").unwrap();
        assert_eq!(context.gcd(&a, &b).unwrap(), expected);
        assert_eq!(context.report().method, "iterative");
    }
}

#[test]
fn three_methods_apply_to_every_generic_product_over_the_integers_and_a_large_prime() {
    for (domain, seed) in LARGE.into_iter().flat_map(|domain| (0..12).map(move |seed| (domain, seed))) {
        let mut source = Source::new(domain, 2 + seed as usize % 4, seed);
        let factors: Vec<Poly> = (0..2 + seed as usize % 3).map(|index| source.poly(4 + index, 3)).collect();
        let f = source.product(&factors.iter().collect::<Vec<_>>());
        for method in ["iterated", "homotopy", "moments"] {
            lifts_by(method, &f, seed);
        }
        if let Err(error) = factor_by("projective", &f, seed) {
            assert_eq!(error.kind(), ErrorKind::NotApplicable, "{f}");
        }
    }
}

#[test]
fn projective_lifting_applies_to_two_factors_with_coprime_edges() {
    for (domain, seed) in LARGE.into_iter().flat_map(|domain| (0..12).map(move |seed| (domain, seed))) {
        let mut source = Source::new(domain, 2 + seed as usize % 4, 100 + seed);
        let [p, q] = [7, 12].map(|terms| source.poly(terms, 4));
        lifts_by("projective", &source.product(&[&p, &q]), seed);
    }
    for text in [
        // The leading coefficients are face factors that no image can place.
        "((y + z) x^2 + (y^2 + w^2 + z^3) x + y^2 z + w^3)((y - w) x^2 + (z w + 3 y^2) x + z^3 - 2 y w^2)",
        // Both factors are homogeneous, so that the paper's polygon is a segment.
        "(x^2 + y z + 3 w^2 + x w)(x y + 2 z^2 - y w + x^2)",
        // Three factors take a repetition.
        "(x^2 + y z + 1)(x y + z + w + 2)(x^3 + 3 x w + y^2 + 5)",
    ] {
        lifts_by("projective", &parse("ZZ", text), 0);
    }
}

#[test]
fn projective_lifting_names_the_reductions_that_leave_it_nothing_to_do() {
    let by = |text| factor_by("projective", &parse("ZZ", text), 0).unwrap().method;
    assert_eq!(by("(1 + x y)(1 + 2 x y)"), "univariate");
    assert_ne!(by("(x y + x + 2)(z w + z + 3)"), "projective");
}

#[test]
fn every_method_agrees_with_auto_in_the_other_domains() {
    for (domain, seed) in OTHERS.into_iter().flat_map(|domain| (0..3).map(move |seed| (domain, seed))) {
        let mut source = Source::new(domain, 2 + seed as usize, seed);
        let [p, q] = [5, 6].map(|terms| source.poly(terms, 3));
        let f = source.product(&[&p, &q]);
        for method in ["iterated", "homotopy"] {
            lifts_by(method, &f, seed);
        }
        let small = f.ring().characteristic().first().is_some_and(|&p| p < 100);
        for method in ["projective", "moments"] {
            match small {
                true => assert!(
                    factor_by(method, &f, seed).err().is_none_or(|e| e.kind() == ErrorKind::NotApplicable)
                ),
                false => drop(lifts_by(method, &f, seed)),
            }
        }
    }
}

#[test]
fn iterated_lifting_takes_multiplicities_as_they_are() {
    for domain in ["ZZ", "GF(2305843009213693951)", "GF(7)", "QQ[a]/(a^2+1)"] {
        for text in [
            "(x y + 2 z + 1)^2 (x + y z w + 3)^3 (x^2 + w + y)",
            "(x y^2 + 3^40 z + w)^2",
            "(y + 1)^2 (x z + w)",
        ] {
            lifts_by("iterated", &parse(domain, text), 1);
        }
    }
    for (method, domain) in FACTORING.into_iter().flat_map(|method| LARGE.map(|domain| (method, domain))) {
        lifts_by(method, &parse(domain, "(x y + 2 z + 1)^2 (x^2 + y z w + 3)^2 (x^2 + w^2 + y^2)"), 2);
    }
    for method in ["iterated", "homotopy"] {
        lifts_by(method, &parse("GF(2)", "(x^2 + y z + 1)^2 (x^2 y + z^2 + w)(x^2 w + y^2 + z + 1)"), 3);
    }
}

#[test]
fn long_coefficients_take_one_prime_when_iterated_and_several_otherwise() {
    let f = parse("ZZ", "(3^100 x y + 5^60 z^2 - 7 w + 1)(x^2 z + 11^50 y w - 13^70 z + 2)");
    for method in FACTORING {
        lifts_by(method, &f, 0);
    }
    // The exact image of the start takes primes too, and all the methods pay for it.
    assert!(lifts_by("iterated", &f, 0).primes + 2 < lifts_by("homotopy", &f, 0).primes);
    for method in FACTORING {
        lifts_by(method, &parse("QQ[a]/(a^2+1)", "(3^40 a x y + z^2/5^20 + 1)(x^2 z + (a + 7^30) y - 2)"), 0);
    }
}

#[test]
fn iterated_lifting_leaves_an_outsized_factor_to_a_division() {
    for domain in LARGE {
        let mut source = Source::new(domain, 5, 7);
        let [p, q] = [3, 400].map(|terms| source.poly(terms, 5));
        assert!(lifts_by("iterated", &source.product(&[&p, &q]), 0).points < 40);
    }
}

#[test]
fn factors_that_split_modulo_every_prime_stay_whole() {
    let f = parse("ZZ", "(x^4 + y^4)(x^2 z + y w + 1)((x + z)^4 - 10 (x + z)^2 w^2 + w^4)");
    for method in FACTORING {
        lifts_by(method, &f, 0);
    }
}
