//! The Rust API as a user sees it: its conventions, and the laws that tie its operations together in every ring.

use sparsefactor::{Coefficients, Context, DomainKind, ErrorKind, Factors, Poly, Ring, Sample};

const NAMES: [&str; 3] = ["x", "y", "z"];
const PRIME: u64 = (1 << 61) - 1;
const DOMAINS: [&str; 7] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(2305843009213693951)",
    "GF(170141183460469231731687303715884105727)",
    "GF(3)[a]/(a^2+1)",
    "QQ[a]/(2a^2-3)",
];

/// A ring in x, y and z, with a source of its polynomials.
struct Bench {
    context: Context,
    ring: Ring,
    state: u64,
}

impl Bench {
    fn new(domain: &str, laurent: bool) -> Self {
        let mut context = Context::new();
        let ring = if laurent { context.laurent_ring(domain, &NAMES) } else { context.ring(domain, &NAMES) };
        Self { context, ring: ring.unwrap(), state: 1 }
    }

    fn all() -> impl Iterator<Item = Self> {
        DOMAINS.into_iter().flat_map(|domain| [false, true].map(|laurent| Self::new(domain, laurent)))
    }

    fn parse(&self, text: &str) -> Poly {
        Context::new().parse(&self.ring, text).unwrap()
    }

    fn below(&mut self, bound: u64) -> i64 {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.state >> 33) % bound) as i64
    }

    /// At least two terms.
    fn random(&mut self) -> Poly {
        let least = -i64::from(self.ring.is_laurent());
        let exponents: Vec<i64> = (0..5 * 3).map(|_| least + self.below(4)).collect();
        let words: Vec<i64> = (0..5 * self.ring.coefficient_width()).map(|_| 2 * self.below(9) - 7).collect();
        let f = self.context.poly_from_terms(&self.ring, &exponents, Coefficients::I64(&words)).unwrap();
        if f.len() > 1 { f } else { self.random() }
    }

    fn expand(&self, factors: &Factors) -> Poly {
        let powers: String = factors.iter().map(|(base, exponent)| format!("*({base})^{exponent}")).collect();
        self.parse(&format!("({}){powers}", factors.unit()))
    }
}

fn spelled(factors: &Factors) -> String {
    factors.iter().fold(factors.unit().to_string(), |text, (base, k)| format!("{text}; ({base})^{k}"))
}

#[test]
fn values_can_be_shared_and_a_context_can_be_sent() {
    let Bench { mut context, ring, .. } = Bench::new("QQ", false);
    let f = context.parse(&ring, "x/2").unwrap();
    let square = std::thread::scope(|scope| {
        let f = &f;
        scope.spawn(move || context.mul(f, f)).join().unwrap()
    });
    assert_eq!(square.unwrap().to_string(), "1/4*x^2");
}

#[test]
fn rings_describe_their_domains() {
    use DomainKind::*;
    let wanted: [(_, &[u64], _, _); 7] = [
        (Integers, &[], 1, 1),
        (Rationals, &[], 1, 2),
        (PrimeField, &[2], 1, 1),
        (PrimeField, &[PRIME], 1, 1),
        (PrimeField, &[u64::MAX, u64::MAX >> 1], 1, 1),
        (ExtensionField, &[3], 2, 2),
        (NumberField, &[], 2, 3),
    ];
    for (domain, wanted) in DOMAINS.into_iter().zip(wanted) {
        let ring = Bench::new(domain, false).ring;
        assert_eq!(
            (ring.kind(), &ring.characteristic()[..], ring.extension_degree(), ring.coefficient_width()),
            wanted
        );
    }
    for domain in ["GF(7)[a]/(2a+1)", "QQ[a]/(2a+1)", "GF(3^2)", "QQ[a]/(a^3-2)"] {
        let mut bench = Bench::new(domain, true);
        assert_eq!(bench.context.generator(&bench.ring).unwrap(), bench.parse("a"), "{domain}");
    }
}

#[test]
fn gcds_follow_the_conventions_of_each_ring() {
    for (domain, laurent, a, b, wanted) in [
        ("ZZ", false, "-6x^2 y + 6y^3", "-4x y - 4y^2", "2*x*y + 2*y^2; -3*x + 3*y; -2"),
        ("ZZ", false, "0", "-2x", "2*x; 0; -1"),
        ("QQ", false, "0", "0", "0; 0; 0"),
        ("QQ", false, "(2x + 1)/3", "(2x + 1)*y/5", "x + 1/2; 2/3; 2/5*y"),
        ("QQ", false, "4", "6", "1; 4; 6"),
        ("GF(7)", false, "3x + 1", "0", "x + 5; 3; 0"),
        ("ZZ", true, "2/x + 2/y", "4x^2 + 4x y", "2*x + 2*y; 1/(x y); 2x"),
        ("QQ", true, "0", "3/x - 1/2", "x - 6; 0; -1/(2x)"),
    ] {
        let mut bench = Bench::new(domain, laurent);
        let (a, b) = (bench.parse(a), bench.parse(b));
        let (gcd, a_rest, b_rest) = bench.context.gcd_cofactors(&a, &b).unwrap();
        assert_eq!(bench.context.gcd(&a, &b).unwrap(), gcd);
        assert_eq!(
            Vec::from([gcd, a_rest, b_rest]),
            Vec::from_iter(wanted.split(';').map(|text| bench.parse(text)))
        );
    }
}

#[test]
fn factorizations_follow_the_conventions_of_each_ring() {
    for (domain, laurent, f, wanted) in [
        ("ZZ", false, "0", "0"),
        ("ZZ", false, "-12", "-12"),
        ("ZZ", false, "6x^2 (y - 2x)", "-6; (x)^2; (2*x - y)^1"),
        ("QQ", false, "(1/3 - x/2)^2 * 5", "5/36; (3*x - 2)^2"),
        ("GF(7)", false, "3x^2 + 4", "3; (x + 1)^1; (x + 6)^1"),
        ("QQ", true, "x^3 y^2/2 - x y^2/2", "1/2*x*y^2; (x - 1)^1; (x + 1)^1"),
    ] {
        let mut bench = Bench::new(domain, laurent);
        assert_eq!(spelled(&bench.context.factor(&bench.parse(f)).unwrap()), wanted);
    }
}

#[test]
fn gcds_lcms_and_contents_multiply_back_in_every_ring() {
    for mut bench in Bench::all() {
        let [common, p, q] = [(); 3].map(|()| bench.random());
        let (zero, context) = (bench.parse("0"), &mut bench.context);
        let (a, b) = (context.mul(&common, &p).unwrap(), context.mul(&common, &q).unwrap());
        let (gcd, a_rest, b_rest) = context.gcd_cofactors(&a, &b).unwrap();
        assert_eq!(
            [context.mul(&gcd, &a_rest).unwrap(), context.mul(&gcd, &b_rest).unwrap()],
            [a.clone(), b.clone()]
        );
        assert!(context.divides(&common, &gcd).unwrap() && context.gcd(&a_rest, &b_rest).unwrap().is_one());
        assert_eq!(context.gcd_list(&[zero.clone(), a.clone(), b.clone(), a.clone()]).unwrap(), gcd);
        let multiple = context.mul(&a, &b_rest).unwrap();
        assert_eq!(context.lcm(&a, &b).unwrap(), context.gcd(&multiple, &zero).unwrap());
        assert!(context.lcm(&a, &zero).unwrap().is_zero());

        let (free, f) = (bench.parse("y^2 - y z + 1"), bench.parse(&format!("(y^2 - y z + 1)*({a})")));
        let context = &mut bench.context;
        let (content, rest) = context.content(&f, 0).unwrap();
        assert_eq!(context.mul(&content, &rest).unwrap(), f);
        assert!(context.divides(&free, &content).unwrap() && context.content(&rest, 0).unwrap().0.is_one());
    }
}

#[test]
fn factors_and_roots_multiply_back_in_every_ring() {
    for mut bench in Bench::all() {
        let [p, q] = [(); 2].map(|()| bench.random());
        let (f, cube) = (bench.parse(&format!("({p})^2*({q})")), bench.parse(&format!("-5*({p})^3")));
        let factors = bench.context.factor(&f).unwrap();
        assert_eq!(bench.expand(&factors), f);
        assert!(factors.iter().all(|(base, _)| bench.context.is_irreducible(base).unwrap()));
        assert!(!bench.context.is_irreducible(&f).unwrap());
        let parts = bench.context.factor_squarefree(&f).unwrap();
        assert!(bench.expand(&parts) == f && parts.iter().any(|&(_, exponent)| exponent > 1));
        let (unit, root) = bench.context.root(&cube, 3).unwrap();
        assert!(unit.len() == 1 && bench.parse(&format!("({unit})*({root})^3")) == cube);
    }
}

#[test]
fn terms_come_back_from_their_limbs_in_every_ring() {
    for mut bench in Bench::all() {
        let (small, big) = (bench.random(), bench.parse("5^70*x - 1"));
        let (Bench { context, ring, .. }, mut sum) = (&mut bench, None);
        let f = context.mul(&small, &big).unwrap();
        for terms in [0..2, 2..2, 2..f.len()] {
            let (mut exponents, mut sizes) =
                (vec![0; 3 * terms.len()], vec![0; ring.coefficient_width() * terms.len()]);
            let mut limbs = vec![0; context.limb_count(&f, terms.clone()).unwrap()];
            context.exponents(&f, terms.clone(), &mut exponents).unwrap();
            context.coefficients_limbs(&f, terms, &mut sizes, &mut limbs).unwrap();
            let part = context
                .poly_from_terms(ring, &exponents, Coefficients::Limbs { sizes: &sizes, limbs: &limbs })
                .unwrap();
            sum = Some(sum.map_or(part.clone(), |sum| context.add(&sum, &part).unwrap()));
        }
        assert_eq!(sum, Some(f));
    }
}

#[test]
fn derivatives_and_faces_respect_products_in_every_ring() {
    for mut bench in Bench::all() {
        let [a, b] = [(); 2].map(|()| bench.random());
        let product = bench.context.mul(&a, &b).unwrap();
        let [da, db, derived] = [&a, &b, &product].map(|f| bench.context.derivative(f, 1).unwrap());
        assert_eq!(derived, bench.parse(&format!("({da})*({b}) + ({a})*({db})")));
        let [la, lb, leading] =
            [&a, &b, &product].map(|f| bench.context.leading_part(f, &[1, -1, 0]).unwrap());
        assert_eq!(leading, bench.context.mul(&la, &lb).unwrap());
        assert_eq!(leading, bench.context.trailing_part(&product, &[-i64::MAX, i64::MAX, 0]).unwrap());
    }
    let mut bench = Bench::new("QQ", true);
    let (f, zero) = (bench.parse("y/(2x^2) + x/y^3"), bench.parse("0"));
    assert_eq!(bench.context.derivative(&f, 0).unwrap(), bench.parse("-y/x^3 + 1/y^3"));
    assert_eq!(bench.context.degrees(&f).unwrap(), [-2..=1, -3..=1, 0..=0]);
    assert_eq!([&f, &zero].map(|f| bench.context.total_degree(f).unwrap()), [Some(-1), None]);
    assert!(bench.context.degrees(&zero).unwrap().iter().all(|range| range.is_empty()));
}

#[test]
fn substitution_agrees_with_substitution_in_the_text() {
    for mut bench in Bench::all() {
        let [a, b, sum] = [(); 3].map(|()| bench.random());
        let f = bench.parse(&format!("({a})*({b})*z^2"));
        let monomial = bench.parse("-y*z^2");
        let text: String = (f.to_string().chars())
            .map(|c| match c {
                'x' => format!("({monomial})"),
                'z' => format!("({sum})"),
                _ => c.into(),
            })
            .collect();
        assert_eq!(bench.context.substitute(&f, &[(2, sum), (0, monomial)]).unwrap(), bench.parse(&text));
        assert_eq!(bench.context.substitute(&f, &[]).unwrap(), f);
    }
    let mut bench = Bench::new("QQ", true);
    let (f, sum) = (bench.parse("1/x"), bench.parse("y + 1"));
    let mut refusal = |values: &[_]| bench.context.substitute(&f, values).unwrap_err().kind();
    assert_eq!(refusal(&[(0, sum.clone())]), ErrorKind::NotExact);
    assert_eq!(refusal(&[(1, sum.clone()), (1, sum)]), ErrorKind::InvalidArgument);
}

#[test]
fn a_change_of_ring_maps_what_has_an_image_and_refuses_the_rest() {
    use ErrorKind::*;
    for (from, f, to, wanted) in [
        ("ZZ", "7x - z", "GF(7)", Ok("6z")),
        ("QQ", "x/2 + 3", "GF(3)[a]/(a^2+1)", Ok("2x")),
        ("QQ", "x/2 + 3", "QQ[a]/(a^2+1)", Ok("x/2 + 3")),
        ("QQ[a]/(a^2+1)", "x/2 + z/3", "QQ", Ok("x/2 + z/3")),
        ("GF(7)", "-x", "ZZ", Ok("6x")),
        ("GF(3)[a]/(a^2+1)", "a^2*x", "GF(3)", Ok("-x")),
        ("GF(3)[a]/(a^2+1)", "a*x + z", "GF(3)[a]/(a^2+1)", Ok("a*x + z")),
        ("ZZ", "7/x + 1", "GF(7)", Ok("1")),
        ("QQ", "0", "ZZ", Ok("0")),
        ("QQ", "x/2", "ZZ", Err(NotExact)),
        ("QQ", "x/14", "GF(7)", Err(NotExact)),
        ("QQ[a]/(a^2+1)", "a*x", "QQ", Err(NotExact)),
        ("ZZ", "1/x", "ZZ", Err(NotExact)),
        ("ZZ", "y", "ZZ", Err(InvalidArgument)),
        ("GF(5)", "x", "GF(7)", Err(Unsupported)),
    ] {
        let mut bench = Bench::new(from, true);
        let ring = bench.context.ring(to, &["z", "t", "x"]).unwrap();
        let image = bench.context.change_ring(&bench.parse(f), &ring).map_err(|error| error.kind());
        assert_eq!(
            image,
            wanted.map(|text| bench.context.parse(&ring, text).unwrap()),
            "{f} from {from} to {to}"
        );
    }
}

#[test]
fn monomial_maps_compose_and_may_merge_terms() {
    for mut bench in Bench::all() {
        let f = bench.random();
        let Bench { context, ring, .. } = &mut bench;
        let laurent = context.laurent_ring(ring.domain(), &["s", "t", "u"]).unwrap();
        let image = context.monomial_map(&f, &laurent, &[1, -5, 0, 0, 0, 1, 0, -1, 0]).unwrap();
        assert_eq!(context.monomial_map(&image, ring, &[1, 0, -5, 0, 0, -1, 0, 1, 0]).unwrap(), f);
    }
    let mut bench = Bench::new("QQ", false);
    let line = bench.context.ring("QQ", &["t"]).unwrap();
    let f = bench.parse("x/2 + y/2 + z");
    assert_eq!(bench.context.monomial_map(&f, &line, &[1, 1, 0]).unwrap().to_string(), "t + 1");
    assert_eq!(bench.context.monomial_map(&f, &line, &[1, 1, -1]).unwrap_err().kind(), ErrorKind::NotExact);
}

#[test]
fn progressions_account_for_denominators_and_negative_exponents() {
    let (mut bench, mut values) = (Bench::new("QQ", true), [0; 3]);
    let f = bench.parse("x/(2y) + z");
    bench.context.evaluate_progression(&f, 101, &[4, 1, 0], &[6, 2, 5], &mut values).unwrap();
    assert_eq!(values, [2, 6, 18]);
    for (prime, ratio) in [(2, [1, 1, 1]), (101, [1, 101, 1])] {
        let outcome = bench.context.evaluate_progression(&f, prime, &[1; 3], &ratio, &mut values);
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NotExact);
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    for (domain, laurent) in [("ZZ", false), ("QQ", false), ("QQ", true), ("GF(2305843009213693951)", true)] {
        let (mut bench, mut inner) = (Bench::new(domain, laurent), Context::new());
        let f = bench.random();
        let f = bench.parse(&format!("({f})*(3^50*x + 1)"));
        let mut batches = 0;
        let found =
            bench.context.interpolate(&bench.ring, laurent.then_some(&[3, 2, 2]), |prime, points, values| {
                batches += 1;
                for (point, value) in points.chunks(3).zip(values.chunks_mut(1)) {
                    inner.evaluate_progression(&f, prime, point, point, value)?;
                }
                Ok(if batches == 1 { Sample::Refused } else { Sample::Written })
            });
        assert_eq!(found.unwrap(), f);
    }
}

#[test]
fn each_operation_keeps_its_forced_method_until_auto() {
    let mut bench = Bench::new("ZZ", false);
    let [a, b] =
        ["x^2 + y z + 2", "x z - y^2 + 5"].map(|f| bench.parse(&format!("({f})*(x y + 3y z^2 + z + 1)")));
    let context = &mut bench.context;
    context.set_method("iterative").unwrap();
    context.set_method("iterated").unwrap();
    assert_eq!(context.set_method("best").unwrap_err().kind(), ErrorKind::InvalidArgument);
    let gcd = context.gcd(&a, &b).unwrap();
    assert_eq!(context.report().method, "iterative");
    let factors = context.factor(&a).unwrap();
    assert_eq!(context.report().method, "iterated");
    context.set_method("auto").unwrap();
    assert_eq!(format!("{context:?}"), format!("{:?}", Context::new()));
    assert_eq!((context.gcd(&a, &b).unwrap(), context.factor(&a).unwrap()), (gcd, factors));
}
