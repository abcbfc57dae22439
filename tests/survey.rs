//! Small inputs with many collisions: `auto` settles them from a few images, and agrees with a lift that takes none.

#[allow(dead_code)]
mod products;

use products::Source;
use sparsefactor::Poly;

const DOMAINS: [&str; 6] = [
    "ZZ",
    "GF(101)",
    "GF(32003)",
    "GF(65537)",
    "GF(9223372036854775783)",
    "GF(170141183460469231731687303715884105727)",
];
/// At the edges of one and two words, of the fractions that a survey recovers, and of its primes.
const EDGES: [&str; 9] =
    ["400", "401", "2097091", "101*103*107*109", "(2^63-1)", "2^63", "(2^64+1)", "(2^127-1)", "2^128"];

fn parse(source: &mut Source, text: &str) -> Poly {
    source.context.parse(&source.ring, text).unwrap()
}

fn coefficient(source: &mut Source) -> String {
    match source.below(12) {
        0 => EDGES[source.below(EDGES.len() as u64) as usize].to_owned(),
        _ => format!("({})", source.below(7) - 3),
    }
}

/// A linear form, or a few terms of low degree, in some of the variables.
fn small_factor(source: &mut Source) -> String {
    let variables: Vec<usize> = (1..=source.ring.nvars()).filter(|_| source.below(4) > 0).collect();
    let mut terms = vec![coefficient(source)];
    if source.below(2) == 0 {
        terms.extend(variables.iter().map(|v| format!("{}*x{v}", coefficient(source))));
    } else {
        for _ in 0..2 + source.below(2) {
            let powers: String = variables.iter().map(|v| format!("*x{v}^{}", source.below(3))).collect();
            terms.push(coefficient(source) + &powers);
        }
    }
    format!("({})^{}", terms.join(" + "), 1 + source.below(5) / 3)
}

#[test]
fn products_of_small_factors_agree_with_moment_lifting() {
    for (domain, seed) in DOMAINS.into_iter().flat_map(|domain| (0..40).map(move |seed| (domain, seed))) {
        let mut source = Source::new(domain, 1 + seed as usize % 4, seed);
        let factors: Vec<_> = (0..=source.below(4)).map(|_| small_factor(&mut source)).collect();
        let f = parse(&mut source, &factors.join("*"));
        source.context.set_seed(seed);
        let found = source.context.factor(&f).unwrap();
        source.context.set_method(if domain == "GF(101)" { "homotopy" } else { "moments" }).unwrap();
        assert_eq!(found, source.context.factor(&f).unwrap(), "{factors:?} over {domain}");
    }
}

#[test]
fn each_kind_of_input_is_settled_without_a_lift() {
    for (domain, seed) in ["ZZ", "GF(9223372036854775783)"].into_iter().zip(1..) {
        let mut source = Source::new(domain, 3, seed);
        for (text, count) in [
            ("(x1 + x2 + x3 + 1)^3 + x1*x2", 1),
            ("x1*(x2 + x3 + 1)^2 + (x2 - x3)^3", 1),
            ("(x1 + x2 + 1)^3*(x1 - 2*x2 + 3*x3)^2*(5*x1 - x3 + 7)*(x2 + x3)*(x3 - 1)^2", 5),
            ("(x1*x2 + x3 + 1)*(x2^2 + x2*x3^2 + 1)*(x1 + x2 + x3)", 3),
            ("(x1*x2*x3 + x1 + x2 + x3 + 1)^3", 1),
        ] {
            let f = parse(&mut source, text);
            assert_eq!(source.context.factor(&f).unwrap().len(), count, "{text}");
            assert_eq!(source.context.report().lifts, 0, "{text} over {domain}");
        }
    }
}

#[test]
fn an_input_that_splits_in_every_image_stays_whole() {
    // Each image has factors of degree 2 at most.
    let text = "(x1^2 + x2^2 + x3^2 + 1 - 2*(x1*x2 + x1*x3 + x2*x3 + x1 + x2 + x3))^2 - 64*x1*x2*x3";
    for domain in DOMAINS {
        let mut source = Source::new(domain, 3, 1);
        let f = parse(&mut source, text);
        assert!(source.context.is_irreducible(&f).unwrap(), "{domain}");
    }
}

#[test]
fn a_factor_that_vanishes_to_a_constant_modulo_the_first_prime_is_found() {
    let mut source = Source::new("ZZ", 3, 1);
    for hidden in ["2097091*x2 + 1", "2097091*x1 + 1", "2097091*x2*x3 + x2 + 1", "x2 + 2097091"] {
        for rest in ["x1*(x2 + x3)^2 + x2^3 + x3^2 + 1", "x1^2*(x2^3 + x3^3) + x1*(x2 + 1) + x3^4 - x2"] {
            let f = parse(&mut source, &format!("({hidden})*({rest})"));
            assert_eq!(source.context.factor(&f).unwrap().len(), 2, "{f}");
        }
    }
}

#[test]
fn a_polynomial_in_powers_of_its_variables_splits_only_if_it_is_a_norm() {
    for (domain, seed) in ["ZZ", "GF(32003)"].into_iter().flat_map(|d| (0..12).map(move |s| (d, s))) {
        let mut source = Source::new(domain, 2, seed);
        let [p, q, r] = [(); 3].map(|()| coefficient(&mut source));
        let (a, b) =
            (format!("({p}*x1^18 + x1^6*x2^6 + 5*x2^12)"), format!("(x1*({q}*x2^6 + 7*x1^12 + {r}))"));
        for (text, count) in [
            (format!("{a}^2 - {b}^2"), 2),
            (format!("{a}^2 - 2*{b}^2"), 1),
            (format!("{a}^3 + {b}^3"), 2),
            (format!("{a}^4 + 4*{b}^4"), 2),
        ] {
            let f = parse(&mut source, &text);
            source.context.set_method("auto").unwrap();
            let found = source.context.factor(&f).unwrap();
            source.context.set_method("moments").unwrap();
            assert_eq!(found, source.context.factor(&f).unwrap(), "{text} over {domain}");
            assert!(
                domain != "ZZ" || found.iter().filter(|(base, _)| base.len() > 1).count() == count,
                "{text}"
            );
        }
    }
}
