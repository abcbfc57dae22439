//! Domains with several generators, and radicals.

mod products;

use products::Source;
use sparsefactor::{Coefficients, Context, ErrorKind};

const TOWERS: [&str; 9] = [
    "QQ[a,b]/(a^2-2, b^2-a)",
    "QQ[I, sqrt(2), sqrt(3)]",
    "QQ[a,b,c]/(3*a^2-a+1, 2*b-a, a*c^3-b*c+5)",
    "QQ[a,b]/(a-3, b^2-a)",
    "QQ[sqrt(-3), cbrt(2)]",
    "GF(2)[a,b]/(a^2+a+1, b^3+b+1)",
    "GF(2)[a,b,c]/(a^2+a+1, b^2+b+a, c^2+c+a*b)",
    "GF(7)[a,b]/(a^2+1, b^3-2)",
    "GF(2^89-1)[I,b]/(b^2-I-5)",
];

#[test]
fn spellings() {
    let mut context = Context::new();
    for (given, reported) in [
        ("QQ[a,b]/(a^2-2, b^2-a)", "QQ[a,b]/(a^2-2,b^2-a)"),
        ("QQ[b, a] / (a*b^2/2 - a^2/2, 4 - 2a^2)", "QQ[a,b]/(a^2-2,b^2-a)"),
        ("QQ[a]/(a^2-2)[b]/(b^2-a)", "QQ[a,b]/(a^2-2,b^2-a)"),
        ("GF(2^2)[b]/(b^2+b+a)", "GF(2)[a,b]/(a^2+a+1,b^2+b+a)"),
        ("QQ[I]", "QQ[I]/(I^2+1)"),
        ("QQ[I]/(I^2+2)", "QQ[I]/(I^2+2)"),
        ("QQ(sqrt(2), I, t)", "QQ[sqrt(2),I]/(sqrt(2)^2-2,I^2+1)(t)"),
        ("QQ[Sqrt[2], sqrt(2), √8]", "QQ[Sqrt[2],sqrt(8)]/(Sqrt[2]^2-2,sqrt(8)-2*Sqrt[2])"),
        ("QQ[2^(1/3), a]/(a^2-cbrt(2))", "QQ[cbrt(2),a]/(cbrt(2)^3-2,a^2-cbrt(2))"),
        ("QQ[sqrt(4), sqrt(0)]", "QQ[sqrt(4),sqrt(0)]/(sqrt(4)-2,sqrt(0))"),
        ("GF(7)[sqrt(-1/2)]", "GF(7)[sqrt(-1/2)]/(sqrt(-1/2)^2+4)"),
        ("QQ[a]/(a-1)*(a+1)+(3)", "QQ[a]/(a^2+2)"),
    ] {
        assert_eq!(context.ring(given, &["x"]).unwrap().domain(), reported);
        assert_eq!(context.ring(reported, &["x"]).unwrap().domain(), reported);
    }
}

#[test]
fn dependent_radicals_have_their_usual_values() {
    let mut context = Context::new();
    for (radicals, zero) in [
        ("sqrt(2), sqrt(3), sqrt(6)", "sqrt(2)*Sqrt[3] - sqrt(6)"),
        ("sqrt(6), sqrt(10), sqrt(15), sqrt(1/15)", "sqrt(6)*sqrt(10) - sqrt(15) - 15*sqrt(1/15)"),
        ("sqrt(-2), sqrt(-3), sqrt(6)", "sqrt(-2)*sqrt(-3) + sqrt(6)"),
        ("sqrt(-2), sqrt(2), I", "sqrt(-2) - I*sqrt(2)"),
        ("sqrt(-2), I, sqrt(8)", "2*sqrt(-2) - I*sqrt(8)"),
        ("sqrt(2), cbrt(2), root(2,6)", "root(2,6) - sqrt(2)/cbrt(2)"),
        ("root(4,4), sqrt(2), root(18,4)", "root(18,4)^2 - 2*root(4,4) - sqrt(2)"),
        ("cbrt(2), cbrt(4), cbrt(8/27)", "cbrt(2)*cbrt(4) - 3*cbrt(8/27)"),
    ] {
        let ring = context.infer_ring(&[zero], Some(&format!("QQ[{radicals}]")), None, false).unwrap();
        assert!(ring.nvars() == 0 && context.parse(&ring, zero).unwrap().is_zero(), "{ring}");
    }
}

#[test]
fn a_bad_step_is_refused_by_name() {
    for (domain, words) in [
        ("QQ[a,b]/(a^2-2, b^2-8)", "the modulus b^2-8 of b is reducible over QQ[a]/(a^2-2)"),
        ("QQ[a,b]/(a^2-4, b^2-a)", "the modulus a^2-4 is reducible over QQ"),
        ("QQ[a,b]/(a^2-2, (b-a)^2)", "of b is reducible"),
        ("GF(7)[a,b]/(a^2+1, b^2-3)", "of b is reducible over GF(7)[a]/(a^2+1)"),
        ("GF(7)[sqrt(2)]", "sqrt(2)^2+5 is reducible over GF(7)"),
        ("QQ[a,b]/(a*b-1, a+b)", "no tower"),
        ("QQ[a,b]/(a^2-2, a^2*b-2*b)", "degree 1 or more in b"),
        ("QQ[a,b]/(a^2-2)", "needs one modulus"),
        ("QQ[a,a]/(a^2-2, a^2-3)", "given twice"),
        ("QQ[a,b]/(a^17-2, b^16-3)", "the degree of a tower would be 272"),
        ("QQ[sqrt(x)]", "unknown domain"),
        ("QQ[cbrt(-2)]", "unknown domain"),
        ("QQ[sqrt(1/0)]", "unknown domain"),
    ] {
        let error = Context::new().ring(domain, &["x"]).unwrap_err();
        assert!(error.message().contains(words), "{domain}: {error}");
    }
}

#[test]
fn generators_satisfy_their_relations_and_are_the_basis_of_term_arrays() {
    for domain in TOWERS {
        let Source { mut context, ring, .. } = Source::new(domain, 1, 0);
        let relations = ring.domain().split_once("]/(").unwrap().1.strip_suffix(')').unwrap();
        assert!(
            relations.split(',').all(|relation| context.parse(&ring, relation).unwrap().is_zero()),
            "{ring}"
        );
        for place in 0..ring.extension_degree() {
            let (mut product, mut rest) = (context.constant(&ring, 1).unwrap(), place);
            for (index, (_, degree)) in ring.generators().enumerate() {
                let generator = context.generator_at(&ring, index).unwrap();
                let power = context.pow(&generator, (rest % degree) as i64).unwrap();
                (product, rest) = (context.mul(&product, &power).unwrap(), rest / degree);
            }
            let is_set = |index| i64::from(index == place || index == ring.extension_degree());
            let (wanted, mut words): (Vec<_>, _) =
                ((0..ring.coefficient_width()).map(is_set).collect(), vec![9; ring.coefficient_width()]);
            context.coefficients_i64(&product, 0..1, &mut words).unwrap();
            assert_eq!(words, wanted, "{product:?}");
            assert_eq!(context.poly_from_terms(&ring, &[0], Coefficients::I64(&wanted)).unwrap(), product);
        }
    }
}

#[test]
fn planted_factors_come_back_and_print_as_they_read() {
    for domain in TOWERS {
        let mut source = Source::new(domain, 3, 11);
        let [a, b, c] = [(); 3].map(|()| source.poly(5, 2));
        let (ac, bc) = (source.product(&[&a, &c]), source.product(&[&b, &c]));
        let context = &mut source.context;
        assert_eq!(context.parse(&source.ring, ac.to_string()).unwrap(), ac);
        let gcd = context.gcd(&ac, &bc).unwrap();
        assert!(context.divides(&c, &gcd).unwrap() && context.divides(&gcd, &bc).unwrap());
        let mut count = |f| context.factor(f).unwrap().iter().map(|(_, exponent)| exponent).sum::<u64>();
        assert_eq!(count(&ac), count(&a) + count(&c), "{domain}");
    }
}

#[test]
fn elements_move_between_towers_that_begin_alike() {
    let mut context = Context::new();
    let [low, high, other] = ["QQ[sqrt(2)]", "QQ[sqrt(2), I]", "QQ[I, sqrt(2)]"]
        .map(|domain| context.ring(domain, &["x"]).unwrap());
    let [f, g] = [&low, &high].map(|ring| context.parse(ring, "sqrt(2)/3*x + 1").unwrap());
    assert_eq!(
        (context.change_ring(&f, &high).unwrap(), context.change_ring(&g, &low).unwrap()),
        (g, f.clone())
    );
    let outside = context.parse(&high, "I*x").unwrap();
    assert_eq!(context.change_ring(&outside, &low).unwrap_err().kind(), ErrorKind::NotExact);
    assert_eq!(context.change_ring(&f, &other).unwrap_err().kind(), ErrorKind::NotExact);
}
