//! Domains with parameters, against the fractions of a ring in which the parameters are variables.

mod products;

use products::Source;
use sparsefactor::{Coefficients, Context, DomainKind, ErrorKind, Frac, Poly, Ring};

const CONSTANTS: [&str; 6] = ["QQ", "GF(2)", "GF(32003)", "GF(3^2)", "GF(2^89-1)", "QQ[I, sqrt(2)]"];

/// Polynomials in `x1, x2` with the parameters `x3, x4`.
struct Draws {
    source: Source,
    ring: Ring,
}

impl Draws {
    fn new(constants: &str, laurent: bool) -> Self {
        let mut source = Source::new(constants, 4, 5);
        let make = if laurent { Context::laurent_ring } else { Context::ring };
        let ring = make(&mut source.context, &format!("{constants}(x3,x4)"), &["x1", "x2"]).unwrap();
        Self { source, ring }
    }

    fn poly(&mut self) -> Poly {
        let (above, k) = (self.source.poly(5, 2), self.source.below(5) as usize);
        let scale = ["1", "x3/(x4+1)", "(x4+1)/(3*x3-x4)^2", "1/x3", "(3*x3-x4)/5/(x3*x4+1)"][k];
        let shift = if self.ring.is_laurent() { "/x2" } else { "" };
        self.source.context.parse(&self.ring, format!("({above})*{scale}{shift}")).unwrap()
    }

    /// The same value in the ring without parameters, by its text.
    fn plain(&mut self, f: &Poly) -> Frac {
        let text = f.to_string();
        assert_eq!(&self.source.context.parse(&self.ring, &text).unwrap(), f);
        self.source.context.frac_parse(&self.source.ring, text).unwrap()
    }
}

#[test]
fn arithmetic_is_that_of_fractions() {
    for (constants, laurent) in
        CONSTANTS.into_iter().flat_map(|constants| [(constants, false), (constants, true)])
    {
        let mut draws = Draws::new(constants, laurent);
        let mut context = Context::new();
        for _ in 0..8 {
            let (a, b) = (draws.poly(), draws.poly());
            let (p, q) = (draws.plain(&a), draws.plain(&b));
            let product = context.mul(&a, &b).unwrap();
            for (ours, theirs) in [
                (context.add(&a, &b), context.frac_add(&p, &q)),
                (context.sub(&a, &b), context.frac_sub(&p, &q)),
                (context.sub(&a, &a), context.frac_sub(&p, &p)),
                (Ok(product.clone()), context.frac_mul(&p, &q)),
                (context.neg(&a), context.frac_neg(&p)),
                (context.pow(&a, 3), context.frac_pow(&p, 3)),
                (context.derivative(&a, 1), context.frac_derivative(&p, 1)),
                (context.substitute(&a, &[(0, b.clone())]), context.frac_substitute(&p, &[(0, q.clone())])),
            ] {
                assert_eq!(draws.plain(&ours.unwrap()), theirs.unwrap(), "{a:?} and {b}");
            }
            assert_eq!(context.divide_exact(&product, &b).unwrap(), a);
            let fraction = context.frac(&a, &b).unwrap();
            let (above, below) =
                (context.frac_numerator(&fraction).unwrap(), context.frac_denominator(&fraction).unwrap());
            assert!(context.coefficient(&below, 0).unwrap().is_one());
            assert_eq!(context.mul(&above, &b).unwrap(), context.mul(&below, &a).unwrap());
            assert_eq!(context.frac_parse(a.ring(), fraction.to_string()).unwrap(), fraction);
        }
    }
}

#[test]
fn gcds_are_monic_and_factors_leave_the_parameters_to_the_unit() {
    for (constants, laurent) in
        CONSTANTS.into_iter().flat_map(|constants| [(constants, false), (constants, true)])
    {
        let mut draws = Draws::new(constants, laurent);
        for _ in 0..6 {
            let [a, b, c] = [(); 3].map(|()| draws.poly());
            let (ac, bc) = (draws.source.product(&[&a, &c, &c]), draws.source.product(&[&b, &c]));
            let context = &mut draws.source.context;
            let (gcd, a_rest, b_rest) = context.gcd_cofactors(&ac, &bc).unwrap();
            assert!(context.coefficient(&gcd, 0).unwrap().is_one() && context.divides(&c, &gcd).unwrap());
            assert!(context.gcd(&a_rest, &b_rest).unwrap().is_one());
            assert_eq!(
                [context.mul(&gcd, &a_rest).unwrap(), context.mul(&gcd, &b_rest).unwrap()],
                [ac.clone(), bc]
            );
            let (content, rest) = context.content(&ac, 0).unwrap();
            assert_eq!(
                (context.mul(&content, &rest).unwrap(), context.degrees(&content).unwrap()[0].clone()),
                (ac.clone(), 0..=0)
            );
            for factors in [context.factor(&ac).unwrap(), context.factor_squarefree(&ac).unwrap()] {
                let mut product = factors.unit().clone();
                assert_eq!(product.len(), 1);
                for (base, exponent) in &factors {
                    assert!(!base.is_constant() && context.factor(base).unwrap().unit().is_one(), "{base:?}");
                    let power = context.pow(base, *exponent as i64).unwrap();
                    product = context.mul(&product, &power).unwrap();
                }
                assert_eq!(product, ac);
            }
            let fraction = context.frac(&ac, &b).unwrap();
            for factors in
                [context.frac_factor(&fraction).unwrap(), context.frac_factor_squarefree(&fraction).unwrap()]
            {
                assert!(
                    factors.powers().iter().all(|(base, _)| !base.is_constant())
                        && (laurent || factors.unit().is_constant())
                );
                assert_eq!(context.frac_parse(ac.ring(), factors.to_string()).unwrap(), fraction);
            }
        }
    }
}

#[test]
fn known_factors() {
    let mut context = Context::new();
    for (domain, text, wanted) in [
        ("QQ(t)", "t*x^2 - t^3", "t; x - t [1]; x + t [1]"),
        ("QQ(t,u)", "x^2/(2t+2) - y^2*u^2/(8t+8)", "1/(8*t + 8); 2*x - u*y [1]; 2*x + u*y [1]"),
        ("QQ(t)", "(t^2-1)*(t*x+x+1)", "t^2 - 1; (t + 1)*x + 1 [1]"),
        ("QQ(t)", "t^2 - 1", "t^2 - 1"),
        ("QQ(t)", "0", "0"),
        ("GF(5)(t)", "x^5 - t", "1; x^5 + 4*t [1]"),
        ("GF(5)(t)", "(x^5 - t)^5*(x^5 - t^5)*t^5", "t^5; x^5 + 4*t [5]; x + 4*t [5]"),
        ("GF(2)(t,u)", "x^4 + t^2*y^4 + u^2", "1; x^2 + t*y^2 + u [2]"),
        ("QQ[I](t)", "x^2 + 1/t^2", "1/t^2; t*x + (-I) [1]; t*x + I [1]"),
    ] {
        let ring = context.ring(domain, &["x", "y"]).unwrap();
        let f = context.parse(&ring, text).unwrap();
        let factors = context.factor(&f).unwrap();
        let bases: String = factors.iter().map(|(base, exponent)| format!("; {base} [{exponent}]")).collect();
        assert_eq!(format!("{}{bases}", factors.unit()), wanted);
    }
    let ring = context.ring("GF(5)(t)", &["x"]).unwrap();
    let [inseparable, square] =
        ["(x^5 - t)/t", "t*(t*x + 1)^2/(t + 1)"].map(|text| context.parse(&ring, text).unwrap());
    assert!(context.is_irreducible(&inseparable).unwrap());
    assert_eq!(context.factor_squarefree(&inseparable).unwrap(), context.factor(&inseparable).unwrap());
    assert_eq!(context.root(&inseparable, 5).unwrap_err().kind(), ErrorKind::NotExact);
    let (unit, root) = context.root(&square, 2).unwrap();
    assert_eq!(format!("{unit}; {root}"), "t/(t + 1); t*x + 1");
}

#[test]
fn parameters_are_no_variables_to_the_caller() {
    let mut context = Context::new();
    let ring = context.ring(" QQ (t, u) ", &["x", "y"]).unwrap();
    assert_eq!(
        (ring.domain(), ring.constant_domain(), ring.kind()),
        ("QQ(t,u)", "QQ", DomainKind::FunctionField)
    );
    assert_eq!(
        (ring.names(), ring.parameter_names()),
        (&["x", "y"].map(String::from)[..], &["t", "u"].map(String::from)[..])
    );
    let f = context.parse(&ring, "(t^9+u)*x^2/(2u) - t*x*y - x*y + y/u + t^3 - 1").unwrap();
    assert_eq!(f.to_string(), "(t^9 + u)/(2*u)*x^2 - (t + 1)*x*y + 1/u*y + t^3 - 1");
    let mut exponents = [9; 8];
    context.exponents(&f, 0..4, &mut exponents).unwrap();
    assert_eq!((f.len(), exponents), (4, [2, 0, 1, 1, 0, 1, 0, 0]));
    assert_eq!(
        (context.degrees(&f).unwrap(), context.total_degree(&f).unwrap()),
        (vec![0..=2, 0..=1], Some(2))
    );
    assert_eq!(context.trailing_part(&f, &[1, 1]).unwrap().to_string(), "t^3 - 1");
    let weight = context.regularizing_weight(&f).unwrap();
    assert_eq!(context.leading_part(&f, &weight).unwrap().len(), 1);
    assert_eq!(context.monomial_map(&f, &ring, &[0, 0, 0, 1]).unwrap(), {
        let one = context.constant(&ring, 1).unwrap();
        context.substitute(&f, &[(0, one)]).unwrap()
    });
    assert_eq!(
        context.poly_from_terms(&ring, &[1, 2], Coefficients::I64(&[1, 2])).unwrap().to_string(),
        "1/2*x*y^2"
    );

    let (plain, below) =
        (context.ring("QQ", &["u", "y", "x", "t"]).unwrap(), context.parameter_denominator(&f).unwrap());
    assert_eq!(below, context.parameter(&ring, 1).unwrap());
    assert_eq!(context.change_ring(&f, &plain).unwrap_err().kind(), ErrorKind::NotExact);
    let cleared = context.mul(&f, &below).unwrap();
    let there = context.change_ring(&cleared, &plain).unwrap();
    assert_eq!((there.len(), context.change_ring(&there, &ring).unwrap()), (7, cleared));
    let other = context.ring("GF(7)(u,t)", &["y", "x"]).unwrap();
    assert_eq!(context.change_ring(&f, &other).unwrap(), context.parse(&other, f.to_string()).unwrap());

    assert_eq!(context.derivative(&f, 2).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(context.variable(&ring, 2).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(context.parse(&ring, "t/(x+t)").unwrap_err().kind(), ErrorKind::Parse);
    for refusal in [
        context.coefficients_i64(&f, 0..1, &mut [0; 2]),
        context.evaluate_progression(&f, 101, &[1, 1], &[2, 3], &mut [0; 2]),
        context.interpolate(&ring, None, |_, _, _| unreachable!()).map(drop),
        context.factor_absolute(&f).map(drop),
    ] {
        assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Unsupported);
    }
    assert_eq!(
        context.infer_ring(&["tt/t + x"], Some("QQ(t)"), None, false).unwrap().to_string(),
        "QQ(t)[tt, x]"
    );
}

#[test]
fn bad_lists_are_refused_by_name() {
    for (domain, words) in [
        ("QQ(i)", "QQ[i]/(i^2+1), or QQ[I] for short, for a square root of -1, and QQ(t) for a parameter"),
        ("QQ(t,I)", "ambiguous"),
        ("QQ(x)", "'x' is a parameter"),
        ("QQ(t,t)", "'t' is given twice"),
        ("QQ[a]/(a^2-2)(a)", "'a' is given twice"),
        ("QQ()", "is not a name"),
        ("QQ(t", "unknown domain"),
        ("ZZ(t)", "unknown domain"),
        ("QQ(t)[a]/(a^2-t)", "the parameter t may not occur"),
    ] {
        let error = Context::new().ring(domain, &["x"]).unwrap_err();
        assert!(error.message().contains(words), "{domain}: {error}");
    }
}
