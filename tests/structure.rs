//! Inputs whose structure must be used: a dense image or a swollen cofactor would pass the memory limit.

#[allow(dead_code)]
mod products;

use products::Source;
use sparsefactor::Poly;

fn limited(domain: &str, nvars: usize) -> Source {
    let mut source = Source::new(domain, nvars, 1);
    source.context.set_memory_limit(Some(32 << 20));
    source
}

fn parse(source: &mut Source, text: &str) -> Poly {
    source.context.parse(&source.ring, text).unwrap()
}

/// The product over all variables of `pattern`, in which `X` stands for each.
fn over_variables(source: &mut Source, count: usize, pattern: &str) -> Poly {
    let factors: Vec<_> = (1..=count).map(|index| pattern.replace('X', &format!("x{index}"))).collect();
    parse(source, &format!("({})", factors.join(")*(")))
}

fn assert_gcd(domain: &str, a: &str, b: &str, expected: &str) {
    let mut source = limited(domain, 3);
    let [a, b, expected] = [a, b, expected].map(|text| parse(&mut source, text));
    assert_eq!(source.context.gcd(&a, &b).unwrap(), expected, "{a}; {b}");
    assert_eq!(source.context.gcd(&b, &a).unwrap(), expected, "{b}; {a}");
}

#[test]
fn gcds_of_huge_degree_in_one_variable() {
    for domain in ["ZZ", "GF(32003)", "QQ[a]/(a^2+1)"] {
        assert_gcd(domain, "x1^1000000000 - 1", "x1^600000000 - 1", "x1^200000000 - 1");
        assert_gcd(domain, "x1^1000000000 - 1", "x1^600000001 - 1", "x1 - 1");
        assert_gcd(domain, "x1^1000000000 + 1", "x1^600000001 - 1", "1");
        assert_gcd(domain, "x1^2000000000 + x1 + 1", "x1^2 + x1 + 1", "x1^2 + x1 + 1");
        assert_gcd(domain, "x1^1000000001 - 1", "(x1 - 1)*(x1 + 2)*(x1^2 + 3)", "x1 - 1");
        assert_gcd(
            domain,
            "(x2^900000000 + 2*x2 + 7)*(x2 + 3)",
            "(x2^900000000 + 2*x2 + 7)*(x2 + 5)",
            "x2^900000000 + 2*x2 + 7",
        );
    }
    assert_gcd("ZZ", "x1^1000000000 - 2", "x1^600000001 - 3", "1");
    assert_gcd("ZZ", "6*x1^1000000007 + 6", "4*x1^5 + 4*x1^2", "2*x1 + 2");
}

#[test]
fn few_terms_of_huge_degree_in_several_variables() {
    for domain in ["ZZ", "GF(2)", "GF(2147483647)"] {
        let mut source = limited(domain, 3);
        let [g, a, b] = [(); 3].map(|()| source.poly(9, 100_000_000));
        let (first, second) = (source.product(&[&g, &a]), source.product(&[&g, &b]));
        let gcd = source.context.gcd(&first, &second).unwrap();
        assert_eq!(source.context.divide_exact(&gcd, &g).map(|rest| rest.len()).unwrap(), 1);
        let lengths = |factors: sparsefactor::Factors| -> Vec<usize> {
            factors.iter().map(|(base, _)| base.len()).filter(|&len| len > 1).collect()
        };
        assert_eq!(lengths(source.context.factor(&first).unwrap()), [9, 9]);
        assert_eq!(lengths(source.context.factor_squarefree(&first).unwrap()), [81]);
    }
}

/// The product of these irreducible factors gives them back, in a few polls, which a dense image would not.
fn assert_splits(domain: &str, factors: &[&str], seed: u64) {
    let mut source = limited(domain, 3);
    let f = parse(&mut source, &format!("({})", factors.join(")*(")));
    let mut polls = 0;
    source.context.set_seed(seed);
    source.context.set_poll(move || {
        polls += 1;
        polls > 5000
    });
    let found = source.context.factor(&f).unwrap_or_else(|error| panic!("{f} over {domain}: {error}"));
    assert_eq!(found.iter().map(|power| power.1).sum::<u64>(), factors.len() as u64, "{f} over {domain}");
    for text in factors {
        let factor = parse(&mut source, text);
        let factor = source.context.factor(&factor).unwrap().powers()[0].0.clone();
        assert!(found.iter().any(|(base, _)| *base == factor), "{text} over {domain}");
    }
}

#[test]
fn the_cost_of_factoring_follows_the_narrowest_variable() {
    let (a, b) =
        ("x1*(x2^3000 + x2 + 1) + x2^3000 + 2*x2 + 1", "x1*(x2^3000 + x2 + 2^64) - x2^3000 + x2 + 5");
    let (c, d) = (
        "x1^2*(3*x2^900 - x2^7 + 1) + x1*(x2^800 + 1) + x2^901 + 2",
        "x1*(x2^700*x3^650 + x3 + 1) + x3^700 + x2^650 + 3",
    );
    for (seed, domain) in ["ZZ", "QQ", "GF(2305843009213693951)", "QQ[a]/(a^2+1)"].into_iter().enumerate() {
        for factors in [&[a, b][..], &[a, c], &[c, d], &[c, "x2^70 + 2*x2 + x3", d], &[c, c, d]] {
            assert_splits(domain, factors, seed as u64);
        }
    }
}

#[test]
fn a_thin_slanted_support_is_turned_along_the_axes() {
    let (a, b) = (
        "x1^900*x2^900 + x1^401*x2^400*(x2 + 1) + x1^2*x2 + 3*x1 - 2",
        "x1^501*x2^500 + x1^500*x2^500 + x1*x2 + x1 + 4",
    );
    for domain in ["ZZ", "GF(17)", "GF(32003)"] {
        assert_splits(domain, &[a], 0);
        assert_splits(domain, &[a, b], 0);
    }
}

#[test]
fn a_gcd_follows_the_narrowest_direction() {
    // Products of these collide everywhere, and their box has 10^6 monomials.
    let band = |seed: i64| {
        let term = |k: i64| format!("{}*x1^{}*x2^{}", (k * k + seed * k) % 13 + 1, k / 2 + k % 2, k / 2);
        (0..1000).map(term).collect::<Vec<_>>().join(" + ")
    };
    for domain in ["ZZ", "GF(32003)"] {
        let (mut source, mut polls) = (limited(domain, 2), 0);
        let [g, a, b] = [1, 2, 5].map(|seed| parse(&mut source, &band(seed)));
        let (a, b, expected) =
            (source.product(&[&g, &a]), source.product(&[&g, &b]), source.context.gcd(&a, &b).unwrap());
        let expected = source.product(&[&g, &expected]);
        let expected = source.context.gcd(&expected, &expected).unwrap();
        source.context.set_poll(move || {
            polls += 1;
            polls > 5000
        });
        assert_eq!(source.context.gcd(&a, &b).unwrap(), expected);
    }
}

#[test]
fn a_polygon_in_two_variables_does_not_depend_on_the_seed() {
    (0..20).for_each(|seed| assert_splits("ZZ", &["x1^150150 + x2^150151 + x1*x2 + 1"], seed));
}

#[test]
fn a_binomial_of_high_degree_splits_into_cyclotomic_factors() {
    let mut source = Source::new("ZZ", 2, 1);
    let f = parse(&mut source, "x1^200000 - x2^400000");
    assert_eq!(source.context.factor(&f).unwrap().len(), 7 * 6);
}

#[test]
fn many_variables_stay_sparse() {
    for (domain, nvars, terms) in [("ZZ", 18, 150), ("GF(2)", 18, 150), ("ZZ", 200, 40), ("GF(3)", 1000, 10)]
    {
        for method in ["auto", "iterated"].into_iter().take(if nvars < 100 { 2 } else { 1 }) {
            let mut source = limited(domain, nvars);
            source.context.set_method(method).unwrap();
            let [a, b] = [(); 2].map(|()| source.poly(terms, 1));
            let f = source.product(&[&a, &b]);
            let factors = source.context.factor(&f).unwrap();
            let mut lengths: Vec<_> =
                factors.iter().map(|(base, _)| base.len()).filter(|&len| len > 1).collect();
            lengths.sort_unstable();
            assert_eq!(lengths, [a.len().min(b.len()), a.len().max(b.len())], "{domain} {method}");
        }
    }
}

#[test]
fn cofactors_and_parts_in_disjoint_variables_do_not_swell() {
    let mut source = limited("ZZ", 7);
    let [a, b, expected, c] = ["X^20 - 1", "(X - 1)*(X + 2)", "X - 1", "(X^12 - 1)*(X - 1)"]
        .map(|pattern| over_variables(&mut source, 7, pattern));
    assert_eq!(source.context.gcd(&a, &b).unwrap(), expected);
    assert_eq!(source.context.factor(&a).unwrap().len(), 7 * 6);
    let parts = source.context.factor_squarefree(&c).unwrap();
    assert_eq!(parts.iter().filter(|part| part.1 == 2).map(|part| &part.0).collect::<Vec<_>>(), [&expected]);
    let simple = parts.iter().filter(|part| part.1 == 1).map(|part| part.0.len());
    assert_eq!(simple.product::<usize>(), 12usize.pow(7));
}

#[test]
fn the_content_of_section_5_4_is_never_formed() {
    let mut source = limited("ZZ", 6);
    let f = over_variables(&mut source, 5, "X^143 - 1 + (X^24 - X^13 - X^11 + 1)*x6");
    let factors = source.context.factor(&f).unwrap();
    let lengths: Vec<_> = factors.iter().map(|(base, _)| base.len()).collect();
    assert_eq!((factors.len(), &lengths[..15]), (20, &[[2; 5], [11; 5], [13; 5]].concat()[..]));
}

#[test]
fn a_content_splits_a_vandermonde_determinant_unless_its_cofactor_would_swell() {
    let mut source = limited("ZZ", 7);
    let pairs: Vec<_> = (1..=7).flat_map(|i| (i + 1..=7).map(move |j| format!("x{i} - x{j}"))).collect();
    let f = parse(&mut source, &format!("({})", pairs.join(")*(")));
    let factors = source.context.factor(&f).unwrap();
    assert_eq!(factors.iter().map(|(base, _)| base.to_string()).collect::<Vec<_>>(), pairs);
    let parts: Vec<_> = (2..=7).map(|i| format!("x1*(x{i} - 1) + x{i}^23 - 1")).collect();
    let f = parse(&mut source, &format!("({})", parts.join(")*(")));
    let lengths: Vec<_> = source.context.factor(&f).unwrap().iter().map(|(base, _)| base.len()).collect();
    assert_eq!(lengths, [[2; 6], [24; 6]].concat());
}

#[test]
fn a_weight_in_which_a_factor_is_inseparable_is_not_tried_for_ever() {
    let mut source = limited("GF(2)", 3);
    for seed in 0..20 {
        source.context.set_seed(seed);
        for method in ["auto", "iterated"] {
            source.context.set_method(method).unwrap();
            let f = parse(&mut source, "(x1^2*x2^2 + x2 + 1)*(x1*x2 + 1)^6*(x1^2 + x2^2*x3 + x3^2)");
            let exponents: Vec<_> = source.context.factor(&f).unwrap().iter().map(|power| power.1).collect();
            assert_eq!(exponents, [6, 1, 1]);
        }
    }
}

#[test]
fn a_denominator_that_is_a_power_of_two_is_not_taken_for_an_integer() {
    for (domain, power) in ["ZZ", "QQ[a]/(a^2+1)"].into_iter().flat_map(|d| (0..48).map(move |k| (d, k))) {
        let mut source = limited(domain, 3);
        source.context.set_seed(power);
        // Only an endless lift comes near this many polls.
        let mut polls = 0;
        source.context.set_poll(move || {
            polls += 1;
            polls > 20_000
        });
        let g = format!("(2^{power}*x1^2*x2^2 + x1*x3 + x2 + 2^{power})");
        let (a, b) = (
            format!("(2^{power}*x1*x2*x3 + x1 - x3 + 2^{power})"),
            format!("(2^{power}*x1*x2 + x3 + 2^{power})"),
        );
        let [first, second] = [a, b].map(|cofactor| parse(&mut source, &format!("{g}*{cofactor}")));
        source.context.set_method("weights").unwrap();
        assert_eq!(source.context.gcd(&first, &second).unwrap().len(), 4);
        source.context.set_method("moments").unwrap();
        assert_eq!(source.context.factor(&first).unwrap().len(), 2);
    }
    let a = "(16*x1 + 8*x3)";
    let (g, b) = (format!("({a}^4 + (15*x1*x3 - 16*x3)^4)"), format!("((15*x1*x3 - 16*x3)^2 - x2*x3*{a}^2)"));
    assert_gcd("ZZ", &format!("{g}*{b}"), &format!("{g}*({a}^2 - x2)"), &g);
}

#[test]
fn each_shortcut_answers_the_input_that_it_is_for() {
    let mut source = limited("ZZ", 4);
    let (g, a, b) =
        ("(3*x1^5*x2 + 5*x3^4*x2 + 7*x4 + 11)", "(x1^7 + 2*x2*x3 + 13*x4^3)", "(x1*x4^2 - x2^9 + 4*x3)");
    let (dense, other) = ("((x1 + x2 + x3 + 1)^4 + 1)", "((x1 - x2 + 2*x3 + 1)^4 + 2)");
    for (first, second, method) in [
        (format!("{g}*{a}"), format!("{g}*{b}"), "inspection"),
        (format!("x1*{g}"), format!("{g}*{b}"), "division"),
        (a.to_owned(), b.to_owned(), "image"),
        (a.replace("^7", "^7000"), b.replace("x1", "x1^5001"), "polygon"),
        (
            "(x1^23 - 1)*(x2^23 - 1)*(x3^23 - 1)*(x4^23 - 1)".to_owned(),
            "(x1 - 1)*(x2 - 1)*(x3 - 1)*(x4 - 1)*(x1 + 2)*(x2 + 2)*(x3 + 2)".to_owned(),
            "separation",
        ),
        ("x1^100003 - 1".to_owned(), "x1^70001 - 1".to_owned(), "lacunary"),
        (format!("{dense}*{other}"), format!("{dense}*({other} + x1)"), "iterative"),
    ] {
        let [first, second] = [first, second].map(|text| parse(&mut source, &text));
        source.context.set_method("auto").unwrap();
        let gcd = source.context.gcd(&first, &second).unwrap();
        assert_eq!(source.context.report().method, method, "{first}; {second}");
        source.context.set_method("weights").unwrap();
        assert_eq!(source.context.gcd(&first, &second).unwrap(), gcd);
    }
}
