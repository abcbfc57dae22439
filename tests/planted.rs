//! Seeded products of factors that are irreducible by construction, over every kind of domain.

#[allow(dead_code)]
mod products;

use std::collections::HashMap;

use products::Source;
use sparsefactor::{Factors, Poly};

const DOMAINS: [&str; 16] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(5)",
    "GF(251)",
    "GF(32003)",
    "GF(2147483647)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
    "GF(2)[a]/(a^2+a+1)",
    "GF(3^5)",
    "GF(2^70)",
    "GF(2147483647)[a]/(a^2+1)",
    "QQ[a]/(a^4+1)",
    "QQ[a]/(3*a^3-a/2+5)",
];

/// Variables, terms, degree in each variable, and factors: few collisions, many, and few terms of high degree.
const SHAPES: [(usize, usize, u64, usize); 6] =
    [(2, 6, 3, 3), (3, 4, 2, 4), (3, 30, 2, 2), (5, 12, 3, 2), (9, 5, 1, 3), (3, 4, 12, 2)];

/// `x^d + y·(1 + x·r + y·s)`, of degree `d` in `x`: irreducible over every field by Eisenstein's criterion at `y`.
fn irreducible(source: &mut Source, terms: usize, degree: u64) -> Poly {
    let nvars = source.ring.nvars() as u64;
    let x = source.below(nvars);
    let y = (x + 1 + source.below(nvars - 1)) % nvars as i64;
    let (r, s) = (source.poly(terms.div_ceil(2) + 1, degree), source.poly(terms / 2 + 1, degree));
    let (x, y, d) = (x + 1, y + 1, degree as i64 + 2 + source.below(2));
    source.context.parse(&source.ring, format!("x{x}^{d} + x{y}*(1 + x{x}*({r}) + x{y}*({s}))")).unwrap()
}

fn normalized(source: &mut Source, f: &Poly) -> Poly {
    source.context.gcd_list(std::slice::from_ref(f)).unwrap()
}

fn expand(source: &mut Source, powers: &[(Poly, u64)]) -> Poly {
    let one = source.context.constant(&source.ring, 1).unwrap();
    powers.iter().fold(one, |product, (base, exponent)| {
        let power = source.context.pow(base, *exponent as i64).unwrap();
        source.context.mul(&product, &power).unwrap()
    })
}

fn assert_expands(source: &mut Source, factors: &Factors, f: &Poly) {
    let product = expand(source, factors.powers());
    assert_eq!(&source.context.mul(&product, factors.unit()).unwrap(), f);
}

#[allow(clippy::mutable_key_type, reason = "a polynomial notes its degrees, which its hash ignores")]
fn tally(source: &mut Source, powers: &[(Poly, u64)]) -> HashMap<Poly, u64> {
    let mut tally = HashMap::new();
    powers
        .iter()
        .for_each(|(base, exponent)| *tally.entry(normalized(source, base)).or_default() += exponent);
    tally
}

fn for_each_product(check: impl Fn(&mut Source, Vec<(Poly, u64)>)) {
    for (index, domain) in DOMAINS.into_iter().enumerate() {
        for (round, &(nvars, terms, degree, count)) in
            SHAPES.iter().cycle().take(2 * SHAPES.len()).enumerate()
        {
            let seed = (100 * index + round) as u64;
            let mut source = Source::new(domain, nvars, seed);
            source.context.set_seed(seed);
            let mut powers: Vec<_> =
                (0..count).map(|_| (irreducible(&mut source, terms, degree), 1)).collect();
            if round >= SHAPES.len() && terms < 10 {
                powers[0].1 = 2 + source.below(2) as u64;
            }
            println!("{domain}, round {round}");
            check(&mut source, powers);
        }
    }
}

#[test]
fn factoring_finds_the_planted_factors() {
    for_each_product(|source, powers| {
        let f = expand(source, &powers);
        let factors = source.context.factor(&f).unwrap();
        assert_expands(source, &factors, &f);
        assert_eq!(tally(source, factors.powers()), tally(source, &powers));
    });
}

#[test]
fn square_free_parts_gather_the_planted_factors_by_multiplicity() {
    for_each_product(|source, powers| {
        let f = expand(source, &powers);
        let parts = source.context.factor_squarefree(&f).unwrap();
        assert_expands(source, &parts, &f);
        for (base, exponent) in tally(source, &powers) {
            let homes = parts.iter().filter(|(part, _)| source.context.divides(&base, part).unwrap());
            assert_eq!(homes.map(|home| home.1).collect::<Vec<_>>(), [exponent]);
        }
    });
}

#[test]
fn a_gcd_is_the_product_of_the_shared_factors() {
    for_each_product(|source, powers| {
        let other = (irreducible(source, 5, 4), 1);
        let sides = [powers.clone(), [&powers[..powers.len() - 1], &[other]].concat()];
        let [first, second] = sides.each_ref().map(|side| tally(source, side));
        let shared: Vec<_> = first
            .into_iter()
            .filter_map(|(base, count)| Some((base.clone(), count.min(*second.get(&base)?))))
            .collect();
        let [a, b, expected] = [&sides[0], &sides[1], &shared].map(|side| expand(source, side));
        let (gcd, a_rest, b_rest) = source.context.gcd_cofactors(&a, &b).unwrap();
        assert_eq!(gcd, normalized(source, &expected));
        assert_eq!([source.product(&[&gcd, &a_rest]), source.product(&[&gcd, &b_rest])], [a, b]);
    });
}

#[test]
fn in_a_laurent_ring_a_monomial_joins_the_unit() {
    for_each_product(|source, powers| {
        let ring = source.context.laurent_ring(source.ring.domain(), source.ring.names()).unwrap();
        let f = expand(source, &powers);
        let shifted = source.context.parse(&ring, format!("({f})*x2^3/x1^7")).unwrap();
        let (plain, laurent) = (source.context.factor(&f).unwrap(), source.context.factor(&shifted).unwrap());
        let texts = |factors: &Factors| factors.iter().map(|(b, e)| (b.to_string(), *e)).collect::<Vec<_>>();
        assert_eq!(texts(&plain), texts(&laurent));
        let unit = source.context.parse(&ring, format!("({})*x2^3/x1^7", plain.unit())).unwrap();
        assert_eq!(laurent.unit(), &unit);
    });
}

#[test]
fn answers_depend_on_neither_seed_nor_threads() {
    for domain in ["ZZ", "GF(3)", "GF(2305843009213693951)"] {
        // The first shape is read off its terms, and the second has too many collisions for that.
        for (nvars, terms, degree) in [(8, 250, 9), (4, 500, 5)] {
            let mut source = Source::new(domain, nvars, 7);
            let [g, a, b] = [(); 3].map(|()| irreducible(&mut source, terms, degree));
            let small = irreducible(&mut source, 2, 1);
            let [first, second] = [&a, &b].map(|cofactor| source.product(&[&g, cofactor]));
            let repeated = source.product(&[&small, &small, &a]);
            let mut answers = Vec::new();
            for (seed, threads) in [(1, 1), (2, 2), (3, 5)] {
                let context = &mut source.context;
                context.set_seed(seed);
                context.set_threads(threads);
                let (factors, parts) =
                    (context.factor(&first).unwrap(), context.factor_squarefree(&repeated).unwrap());
                assert_eq!((factors.len(), parts.len()), (2, 2));
                let gcd = context.gcd_cofactors(&first, &second).unwrap();
                answers.push((gcd, factors.powers().to_vec(), parts.powers().to_vec()));
            }
            assert_eq!(answers[0].0.0, normalized(&mut source, &g));
            assert!(answers.iter().all(|answer| *answer == answers[0]));
        }
    }
}
