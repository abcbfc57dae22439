//! Seeded pairs of every kind that `auto` tells apart, whose gcds must be those of the general method.

#[allow(dead_code)]
mod products;

use std::collections::BTreeSet;

use products::Source;
use sparsefactor::Poly;

/// Powers of two at which a coefficient, a product of two or a sum of products outgrows one or two words.
const EDGES: [u32; 12] = [31, 32, 49, 50, 62, 63, 64, 100, 126, 127, 128, 192];
const KINDS: u64 = 10;

struct Pairs {
    source: Source,
    /// The edge that coefficients keep to, if they are not small.
    edge: Option<u32>,
}

impl Pairs {
    fn parse(&mut self, text: &str) -> Poly {
        self.source.context.parse(&self.source.ring, text).unwrap()
    }

    fn scalar(&mut self) -> String {
        let (sign, offset) = (["", "-"][self.source.below(2) as usize], self.source.below(3) - 1);
        match self.edge {
            Some(edge) if self.source.below(3) > 0 => format!("({sign}(2^{edge} + ({offset})))"),
            _ => format!("({sign}{})", 1 + self.source.below(9)),
        }
    }

    /// A polynomial that is not zero, in the variables whose bits are set in `variables`.
    fn poly(&mut self, terms: usize, degree: u64, variables: u64) -> Poly {
        let term = |_| {
            let used = (0..self.source.ring.nvars()).filter(|variable| variables >> variable & 1 == 1);
            let powers: String = used
                .map(|variable| format!("*x{}^{}", variable + 1, self.source.below(degree + 1)))
                .collect();
            self.scalar() + &powers
        };
        let text = (0..terms).map(term).collect::<Vec<_>>().join(" + ");
        Some(self.parse(&text))
            .filter(|f| !f.is_zero())
            .unwrap_or_else(|| self.poly(terms, degree, variables))
    }

    /// A common divisor and two cofactors.
    fn parts(&mut self, kind: u64) -> [Poly; 3] {
        let (all, some) = (u64::MAX, self.source.below(256) as u64);
        let shapes = match kind {
            0 => [(1, 2, all), (9, 3, all), (12, 3, all)],
            1 => [(1, 2, all), (1, 3, all), (12, 3, all)],
            2 => [(7, 3, all), (1, 2, all), (1, 2, all)],
            3 => [(7, 2, all), (1, 2, some), (9, 2, all)],
            4 => [(2, 1, some), (20, 2, all), (20, 2, all)],
            5 => [(25, 3, all), (2, 1, all), (3, 1, some)],
            6 => [(4, 2, some), (6, 3, all), (6, 3, !some)],
            7 => [(14, 2, all), (14, 2, all), (14, 2, all)],
            8 => [(5, 14, all), (4, 14, all), (6, 14, all)],
            _ => [(3, 9, 1), (8, 2, all), (3, 1, all)],
        };
        shapes.map(|(terms, degree, variables)| self.poly(terms, degree, variables))
    }
}

/// Returns the methods that `auto` ended with.
fn agree(domain: &str, seeds: u64) -> BTreeSet<&'static str> {
    let mut methods = BTreeSet::new();
    for seed in 0..seeds {
        let mut source = Source::new(domain, [1, 2, 3, 2, 4, 7, 3][seed as usize % 7], seed);
        let edge = (seed % 3 > 0).then(|| EDGES[source.below(EDGES.len() as u64) as usize]);
        let mut pairs = Pairs { source, edge };
        let [common, a, b] = pairs.parts(seed % KINDS);
        let [a, b] = [a, b].map(|cofactor| pairs.source.product(&[&common, &cofactor]));
        let context = &mut pairs.source.context;
        context.set_seed(seed);

        context.set_method("weights").unwrap();
        let expected = context.gcd_cofactors(&a, &b).unwrap();
        let (gcd, a_rest, b_rest) = expected.clone();
        assert!(context.divides(&common, &gcd).unwrap(), "{a}; {b} over {domain}");
        assert_eq!(
            [context.mul(&gcd, &a_rest).unwrap(), context.mul(&gcd, &b_rest).unwrap()],
            [&a, &b].map(Poly::clone)
        );
        for method in ["iterative", "auto"] {
            context.set_method(method).unwrap();
            assert_eq!(context.gcd_cofactors(&a, &b).unwrap(), expected, "{method}: {a}; {b} over {domain}");
            assert_eq!(context.gcd(&b, &a).unwrap(), gcd, "{method}: {b}; {a} over {domain}");
        }
        methods.insert(context.report().method);
        assert!(context.gcd(&a_rest, &b_rest).unwrap().is_one(), "{a}; {b} over {domain}");
        let zero = context.sub(&a, &a).unwrap();
        assert_eq!(context.gcd(&a, &a).unwrap(), context.gcd(&a, &zero).unwrap());
    }
    methods
}

#[test]
fn over_the_integers_and_the_rationals() {
    let methods = agree("ZZ", 840);
    for method in ["disjoint", "division", "image", "inspection", "iterative"] {
        assert!(methods.contains(method), "no pair reaches {method}");
    }
    agree("QQ", 140);
}

#[test]
fn modulo_primes_of_every_size() {
    for prime in ["2", "3", "251", "32003", "4294967291", "1125899906842597", "18446744073709551557"] {
        agree(&format!("GF({prime})"), 140);
    }
    agree("GF(170141183460469231731687303715884105727)", 70);
}

#[test]
fn over_extensions() {
    for domain in ["GF(3)[a]/(a^2+1)", "GF(2147483647)[a]/(a^2+1)", "QQ[a]/(a^2+1)"] {
        agree(domain, 70);
    }
}

#[test]
fn a_content_is_the_gcd_of_all_coefficients() {
    for (domain, seed) in
        ["ZZ", "QQ", "GF(3)", "GF(32003)"].into_iter().flat_map(|d| (0..120).map(move |s| (d, s)))
    {
        let mut source = Source::new(domain, 3, seed);
        let edge = (seed % 2 > 0).then(|| EDGES[source.below(EDGES.len() as u64) as usize]);
        let mut pairs = Pairs { source, edge };
        // The outer coefficients share `outer` too, and so do those of even degree.
        let [common, outer] = [1 + seed % 4, 1 + seed % 3].map(|terms| pairs.poly(terms as usize, 2, 0b101));
        let (mut f, mut expected, last) = (pairs.parse("0"), pairs.parse("0"), seed % 6);
        for degree in 0..=last {
            let (own, power) = (pairs.poly(3, 2, 0b101), pairs.parse(&format!("x2^{}", degree + seed % 2)));
            let factors = [&common, &own, &outer];
            let coefficient =
                pairs.source.product(&factors[..if degree % 2 == 0 || degree == last { 3 } else { 2 }]);
            let term = pairs.source.product(&[&coefficient, &power]);
            f = pairs.source.context.add(&f, &term).unwrap();
            expected = pairs.source.context.gcd(&expected, &coefficient).unwrap();
        }
        let (content, rest) = pairs.source.context.content(&f, 1).unwrap();
        assert_eq!(content, expected, "{f} over {domain}");
        assert_eq!(pairs.source.product(&[&content, &rest]), f);
    }
}
