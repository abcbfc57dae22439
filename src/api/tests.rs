//! Small calls under every cancellation, every refusal of memory, and bad luck of every kind.

use super::{Context, Factors};
use crate::control::faults::{Fault, planted};
use crate::domain::primes::SmoothPrimes;
use crate::error::{ErrorKind, Result};
use crate::kernel::allocator::held_by_thread;
use crate::modular::{MET, Unlucky};
use crate::ring::{Poly, Ring};
use crate::thresholds;

/// Domains, each with a scalar for `C` in the texts.
const DOMAINS: [(&str, &str); 7] = [
    ("ZZ", "3^50"),
    ("QQ", "5/7"),
    ("GF(3)", "2"),
    ("GF(2305843009213693951)", "5"),
    ("GF(170141183460469231731687303715884105727)", "5"),
    ("GF(101)[a]/(a^2+2)", "a"),
    ("QQ[a]/(a^2+1)", "a"),
];

#[derive(Clone, Copy, Debug)]
enum Call<'a> {
    Text(&'a str),
    Fraction(&'a str),
    Gcd(&'a str, &'a str),
    Squarefree(&'a str),
    Factor(&'a str),
    Absolute(&'a str),
    Domain(&'a str),
}

const CALLS: [Call; 5] = [
    Call::Text("(x + C*y + 1)^3*(z - 2) - x*y + 4*x*y*z^2"),
    Call::Gcd("(x*y + C*z + y + 1)*(x + y*z + 2)", "(x*y + C*z + y + 1)*(x*z - y + 1)"),
    Call::Squarefree("(x*y + C*z + 1)^2*(x + y + z)"),
    Call::Factor("(x*y + C*z + y + 1)*(x*z + y + x + 2)"),
    Call::Fraction("(x + C*y)/(x^2 - y^2) - z/((x + y)^7*(y + 1)^6) + 1/(x^2 + x*y + C*x + C*y)"),
];

const METHODS: [(Call, &str); 6] = [
    (CALLS[1], "iterative"),
    (CALLS[1], "weights"),
    (CALLS[3], "iterated"),
    (CALLS[3], "projective"),
    (CALLS[3], "homotopy"),
    (CALLS[3], "moments"),
];

/// Calls in the layers above the engine, each with its domain.
const ABOVE: [(&str, Call); 7] = [
    ("GF(101)(t)", Call::Text("(x + y/(t + 1))^2 - t*x")),
    ("QQ(t)", Call::Gcd("(t*x + 1)*(y + t)/(t + 1)", "(t*x + 1)*(t^2 - 1)")),
    ("ZZ", Call::Absolute("x^2 - 2*(y + 1)^2")),
    ("GF(3)", Call::Absolute("x^2 + (y + 1)^2")),
    ("ZZ", Call::Absolute("x^2 + y^2 + 1")),
    ("ZZ", Call::Domain("QQ[I, sqrt(-2), sqrt(2)]")),
    ("ZZ", Call::Domain("GF(2^2)[b]/(b^2+b+a)")),
];

#[derive(Debug, PartialEq)]
enum Answer {
    Text(String),
    Gcd((Poly, Poly, Poly)),
    Factors(Factors),
}

/// A call with its inputs.
struct Case {
    call: Call<'static>,
    method: &'static str,
    ring: Ring,
    text: String,
    inputs: Vec<Poly>,
}

impl Case {
    fn new((domain, scalar): (&str, &str), call: Call<'static>, method: &'static str) -> Self {
        let mut context = Context::new();
        let ring = context.ring(domain, &["x", "y", "z"]).unwrap();
        let texts = match call {
            Call::Gcd(a, b) => vec![a, b],
            Call::Fraction(f) | Call::Text(f) | Call::Domain(f) => vec![f],
            Call::Squarefree(f) | Call::Factor(f) | Call::Absolute(f) => vec![f],
        };
        let spelled = |text: &str| text.replace('C', &format!("({scalar})"));
        let polys = texts.iter().filter(|_| !matches!(call, Call::Fraction(_) | Call::Domain(_)));
        let inputs = polys.map(|text| context.parse(&ring, spelled(text)).unwrap()).collect();
        Self { call, method, ring, text: spelled(texts[0]), inputs }
    }

    /// Each call, a gcd also without the shortcuts of `auto`, and over one domain each method.
    fn over(domain: (&str, &str)) -> impl Iterator<Item = Self> {
        let is_tried = move |&(_, method): &_| domain == DOMAINS[3] || method == "weights";
        let forced = METHODS.into_iter().filter(is_tried);
        let calls = CALLS.map(|call| (call, "auto")).into_iter().chain(forced);
        calls.map(move |(call, method)| Self::new(domain, call, method))
    }

    fn all() -> impl Iterator<Item = Self> {
        let above = ABOVE.map(|(domain, call)| Self::new((domain, "1"), call, "auto"));
        DOMAINS.into_iter().flat_map(Self::over).chain(above)
    }

    fn run(&self, context: &mut Context) -> Result<Answer> {
        context.set_method(self.method)?;
        match self.call {
            Call::Text(_) => {
                context.parse(&self.ring, &self.text).and_then(|f| context.print(&f)).map(Answer::Text)
            }
            Call::Fraction(_) => {
                let f = context.frac_parse(&self.ring, &self.text)?;
                let slope = context.frac_derivative(&f, 2)?;
                let factors = context.frac_factor_squarefree(&slope)?;
                Ok(Answer::Text(context.frac_print(&slope)? + &context.frac_print_factors(&factors)?))
            }
            Call::Gcd(..) => context.gcd_cofactors(&self.inputs[0], &self.inputs[1]).map(Answer::Gcd),
            Call::Squarefree(_) => context.factor_squarefree(&self.inputs[0]).map(Answer::Factors),
            Call::Factor(_) => context.factor(&self.inputs[0]).map(Answer::Factors),
            Call::Absolute(_) => context.factor_absolute(&self.inputs[0]).map(Answer::Factors),
            Call::Domain(domain) => {
                context.ring(domain, &["x"]).map(|ring| Answer::Text(ring.domain().into()))
            }
        }
    }

    fn name(&self) -> String {
        format!("{:?} over {} by {}", self.call, self.ring.domain(), self.method)
    }

    /// Plants `fault` at each of its occasions in turn, on one context, which must then still give the answer.
    fn survives_each(&self, fault: Fault, kind: ErrorKind) {
        let answer = self.run(&mut Context::new()).unwrap();
        MET.take();
        let (held, mut context) = (held_by_thread(), Context::new());
        let mut at = 0;
        let last = loop {
            match planted(fault, at, || self.run(&mut context)) {
                (outcome, met) if met <= at => break outcome,
                (outcome, _) => {
                    assert_eq!(outcome.map_err(|e| e.kind()), Err(kind), "{} at {at}", self.name())
                }
            }
            at += 1;
        };
        assert!(at > 0 && last.as_ref() == Ok(&answer), "{}: {last:?}", self.name());
        drop((context, last, MET.take()));
        assert_eq!(held_by_thread(), held, "{} leaks", self.name());
    }

    /// Makes a run of the random words equal, from each of a dozen draws on. Returns the bad luck that came of it.
    fn survives_rigged_draws(&self) -> Vec<Unlucky> {
        let mut context = Context::new();
        let answer = self.run(&mut context).unwrap();
        let (_, draws) = planted(Fault::Draws { count: 0, value: 0 }, 0, || self.run(&mut context));
        MET.take();
        for at in (0..draws).step_by(draws as usize / 12 + 1) {
            for (count, value) in [(3, 0), (40, 0), (12, u64::MAX), (12, 0x9e37_79b9_7f4a_7c15)] {
                let fault = Fault::Draws { count, value };
                let (outcome, _) = planted(fault, at, || self.run(&mut context));
                assert_eq!(outcome.as_ref(), Ok(&answer), "{}: {fault:?} at {at}", self.name());
            }
        }
        MET.take()
    }
}

#[test]
fn a_call_can_be_cancelled_at_every_tick() {
    Case::all().for_each(|case| case.survives_each(Fault::Tick, ErrorKind::Cancelled));
}

#[test]
fn a_call_can_be_refused_memory_at_every_request() {
    Case::all().for_each(|case| case.survives_each(Fault::Request, ErrorKind::MemoryLimit));
}

#[test]
fn unlucky_points_change_no_answer() {
    for domain in DOMAINS {
        let met: Vec<_> = Case::over(domain).flat_map(|case| case.survives_rigged_draws()).collect();
        assert!(met.contains(&Unlucky::Point), "{}", domain.0);
    }
}

/// The product of half the primes with which a call over the integers may start.
fn first_primes() -> String {
    let primes = SmoothPrimes::default().take(thresholds::FIRST_PRIMES as usize / 2);
    primes.map(|field| field.modulus().to_string()).collect::<Vec<_>>().join("*")
}

/// Checks the answer for several seeds, against the factors that are written, and returns the bad luck that was met.
fn luck_of_factoring(domain: &str, factors: &[&str], method: &str) -> Vec<Unlucky> {
    let mut context = Context::new();
    let ring = context.ring(domain, &["x", "y", "z"]).unwrap();
    let f = context.parse(&ring, format!("({})", factors.join(")*("))).unwrap();
    let factors: Vec<Poly> = factors.iter().map(|text| context.parse(&ring, text).unwrap()).collect();
    context.set_method(method).unwrap();
    MET.take();
    for seed in 0..8 {
        context.set_seed(seed);
        let found = context.factor(&f).unwrap();
        assert_eq!(found.iter().map(|(_, exponent)| exponent).sum::<u64>(), factors.len() as u64, "{f}");
        assert!(factors.iter().all(|factor| found.iter().any(|(base, _)| base == factor)), "{f}");
    }
    MET.take()
}

#[test]
fn unlucky_primes_change_no_answer() {
    let scalar = first_primes();
    let calls = [
        // The primes divide every end coefficient, or hide a term, or make the cofactors or the factors equal.
        Call::Gcd("(C*x*y*z + x + C)*(x + y*z + 2)", "(C*x*y*z + x + C)*(x*z - y + 1)"),
        Call::Gcd(
            "(x^2*y^2*z^2 + C*x*y + z + 1)*(x + y*z + 2)",
            "(x^2*y^2*z^2 + C*x*y + z + 1)*(x*z - y + 1)",
        ),
        Call::Gcd("(x*y + z + 1)*(x + y*z + 2)", "(x*y + z + 1)*(x + y*z + 2 + C)"),
        Call::Gcd("(x + C)*(x + 2)*(C*x + 1)", "(x + C)*(x + 2 + C)*(C*x + 1)"),
        Call::Squarefree("(x*y + z + 1)^2*(x*y + z + 1 + C)"),
        Call::Factor("(x*y + z + 1)*(x*y + z + 1 + C)*(C*x*z + y + C)"),
    ];
    let answers = [
        "C*x*y*z + x + C",
        "x^2*y^2*z^2 + C*x*y + z + 1",
        "x*y + z + 1",
        "(x + C)*(C*x + 1)",
        "x*y + z + 1",
        "x*y + z + 1",
    ];
    for domain in ["ZZ", "QQ[a]/(a^2+1)"] {
        let mut retries = 0;
        MET.take();
        for (call, divisor) in calls.into_iter().zip(answers) {
            let (case, mut context) = (Case::new((domain, &scalar), call, "auto"), Context::new());
            let divisor = context.parse(&case.ring, divisor.replace('C', &scalar)).unwrap();
            let divisor = context.gcd(&divisor, &divisor).unwrap();
            for seed in 0..8 {
                context.set_seed(seed);
                match case.run(&mut context).unwrap() {
                    Answer::Gcd((gcd, ..)) => assert_eq!(gcd, divisor),
                    Answer::Factors(found) => assert!(found.iter().any(|(base, _)| *base == divisor)),
                    Answer::Text(_) => unreachable!(),
                }
                retries += context.report().retries;
            }
        }
        assert!(retries > 0 && MET.take().contains(&Unlucky::Prime), "{domain}");
    }
}

/// Every prime that an attempt may start with divides a coefficient, or the difference of two factors.
#[test]
fn our_own_primes_in_an_input_change_no_answer() {
    let product = |count| {
        SmoothPrimes::default().take(count).map(|p| p.modulus().to_string()).collect::<Vec<_>>().join("*")
    };
    let factors = [
        ["x^2 + x + 1", "x^2 + x + 1 + C", "x + C"],
        ["y + C", "x^2 + x*y + x*z + y^2 + y*z + z^2 + 1", "x*y - 1"],
        ["C*x*y + z + 1", "x*y + C*z + 2", "x*z + y + C"],
    ];
    for (domain, count) in [("ZZ", 1), ("ZZ", 40), ("QQ", 33), ("QQ[a]/(a^3-2)", 1)] {
        let (scalar, mut context) = (product(count), Context::new());
        let ring = context.ring(domain, &["x", "y", "z"]).unwrap();
        for (seed, texts) in factors.iter().enumerate() {
            let [a, b, c] = texts.map(|text| {
                let f = context.parse(&ring, text.replace('C', &scalar)).unwrap();
                context.factor(&f).unwrap().powers()[0].0.clone()
            });
            let (ab, ac) = (context.mul(&a, &b).unwrap(), context.mul(&a, &c).unwrap());
            context.set_seed(seed as u64);
            for method in ["auto", "iterative", "weights"] {
                context.set_method(method).unwrap();
                assert_eq!(context.gcd(&ab, &ac), context.gcd(&a, &a), "{texts:?} over {domain} by {method}");
                assert!(context.gcd(&a, &b).unwrap().is_one(), "{texts:?} over {domain} by {method}");
            }
            for method in ["auto", "iterated", "homotopy", "moments"] {
                context.set_method(method).unwrap();
                let found = context.factor(&ab).unwrap();
                let has = |f: &Poly| found.powers().contains(&(f.clone(), 1));
                assert!(found.len() == 2 && has(&a) && has(&b), "{texts:?} over {domain} by {method}");
            }
            context.set_method("auto").unwrap();
        }
    }
}

#[test]
fn a_field_with_a_place_at_few_primes_gets_others() {
    let (mut context, modulus) =
        (Context::new(), (0..29).map(|k| format!("a^{k}")).collect::<Vec<_>>().join("+"));
    let ring = context.ring(&format!("QQ[a]/({modulus})"), &["x"]).unwrap();
    let prime = SmoothPrimes::default().find(|field| field.modulus() % 29 == 1).unwrap().modulus();
    let [a, b] = [1, 1 + prime].map(|constant| context.parse(&ring, format!("x + {constant}")).unwrap());
    assert!(context.gcd(&a, &b).unwrap().is_one());
}

#[test]
fn iterated_lifting_merges_a_factor_that_an_image_lists_twice() {
    luck_of_factoring("ZZ", &["x*y + 1", "x*y - 1", "x*y - 1"], "iterated");
}

#[test]
fn a_panic_in_a_call_is_an_error() {
    let (case, mut context) = (Case::new(DOMAINS[0], CALLS[3], "auto"), Context::new());
    let answer = case.run(&mut context).unwrap();
    // A memory limit makes polls frequent.
    context.set_memory_limit(Some(1 << 20));
    context.set_poll(|| panic!("planted"));
    let f = context.parse(&case.ring, "x + y + z + 1").unwrap();
    let error = context.pow(&f, 30).unwrap_err();
    assert!(error.kind() == ErrorKind::Internal && error.message().contains("planted"), "{error}");
    context.clear_poll();
    assert_eq!(case.run(&mut context), Ok(answer));
}

#[test]
fn an_image_that_splits_too_far_is_grouped_anew() {
    // The first point is made of the least primes, where the last term may vanish.
    let luck = |v: &str| {
        let f = format!("((x+y+z+1)^3 + x)*((x-y+2*z+3)^3 + y) + ({v}^2 - 4)*({v}^2 - 9)");
        luck_of_factoring("ZZ", &[&f], "moments")
    };
    assert!(["x", "y", "z"].map(luck).concat().contains(&Unlucky::Grouping));
}

#[test]
fn a_small_field_and_an_inseparable_factor_are_worked_around() {
    let met =
        luck_of_factoring("GF(2)", &["x^2*y + z^2 + 1", "x^2 + y^2*z + 1", "x + y^2*z^2 + z^2"], "iterated");
    assert!(met.iter().any(|unlucky| matches!(unlucky, Unlucky::Field { .. })));
    assert!(met.contains(&Unlucky::Weight));
}

#[test]
fn a_characteristic_too_small_for_moments_is_noticed() {
    let case = Case::new(("GF(3)", "2"), Call::Factor("((x+y+z+1)^5 + x)*((x-y+z+1)^5 + y)"), "moments");
    MET.take();
    assert_eq!(case.run(&mut Context::new()).unwrap_err().kind(), ErrorKind::NotApplicable);
    assert!(MET.take().contains(&Unlucky::Characteristic));
    // The exponents 0 and 10 agree modulo 5.
    let case = Case::new(("GF(5)", "2"), Call::Factor("(2*x + 1)*(3*x^2 + 2*y^10)*(x^2 + 1)"), "moments");
    assert_eq!(case.run(&mut Context::new()).unwrap_err().kind(), ErrorKind::NotApplicable);
}

/// A polynomial in `y` and `z` that vanishes wherever one of them is among the first points of a call with this seed.
fn at_our_points(domain: &str, seed: u64) -> String {
    let control = crate::control::Control::default();
    control.reseed(seed);
    let points: Vec<i64> =
        match domain.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')?.parse().ok()) {
            Some(p) => (0..5).map(|_| control.random_below(p) as i64).collect(),
            None => vec![1, -1, 2, -2, 3, -3],
        };
    let roots =
        |variable: &str| points.iter().map(|r| format!("({variable} - ({r}))")).collect::<Vec<_>>().join("*");
    format!("({}*{})", roots("y"), roots("z"))
}

#[test]
fn our_own_points_in_an_input_change_no_answer() {
    // The points hide a leading or a trailing coefficient, or make two factors equal.
    let factors =
        [["V*x + y + 7", "x*y + z + 11", "x + z^2 + 13"], ["x + y*z + 7", "x + y*z + 7 + V", "x*z + V + 1"]];
    let domains = DOMAINS.map(|domain| domain.0).into_iter().chain(["GF(32003)", "GF(1000003)"]);
    let mut unlucky = 0;
    for (seed, (domain, texts)) in (0..).zip(domains.flat_map(|domain| factors.map(|texts| (domain, texts))))
    {
        let (vanishing, mut context) = (at_our_points(domain, seed), Context::new());
        let ring = context.ring(domain, &["x", "y", "z"]).unwrap();
        let [a, b, c] = texts.map(|text| context.parse(&ring, text.replace('V', &vanishing)).unwrap());
        let (ab, ac) = (context.mul(&a, &b).unwrap(), context.mul(&a, &c).unwrap());
        let mut expected = [&a, &b].map(|f| context.factor(f).unwrap().powers().to_vec()).concat();
        context.set_seed(seed);
        MET.take();
        for method in ["auto", "iterative", "weights"] {
            context.set_method(method).unwrap();
            assert_eq!(context.gcd(&ab, &ac), context.gcd(&a, &a), "{texts:?} over {domain} by {method}");
        }
        expected.sort_by_key(|(base, _)| base.to_string());
        for method in ["auto", "iterated", "projective", "homotopy", "moments"] {
            context.set_method(method).unwrap();
            let mut found = match context.factor(&ab) {
                Err(error) if error.kind() == ErrorKind::NotApplicable && method != "auto" => continue,
                found => found.unwrap().powers().to_vec(),
            };
            found.sort_by_key(|(base, _)| base.to_string());
            assert_eq!(found, expected, "{texts:?} over {domain} by {method}");
        }
        unlucky += usize::from(!MET.take().is_empty());
    }
    assert!(unlucky >= 9, "only {unlucky} inputs met the planted points");
}

#[test]
fn the_primes_of_ideals_and_lifts_in_an_input_change_no_answer() {
    let control = crate::control::Control::default();
    let product = |bits, count| {
        let mut primes = crate::dense::integer::Primes::new(bits);
        (0..count)
            .map(|_| primes.next_prime(&control).unwrap().modulus().to_string())
            .collect::<Vec<_>>()
            .join("*")
    };
    let (scalar, mut context) = (format!("{}*{}", product(0, 12), product(usize::MAX, 2)), Context::new());
    for domain in ["QQ[a]/(a^2-C-4)", "QQ[a]/(C*a^3-2)", "QQ[a]/(a^16+1)"] {
        let ring = context.ring(&domain.replace('C', &scalar), &["x"]).unwrap();
        for texts in [["x + a", "x + a + C", "x - 1"], ["C*x + a", "x + C*a + 1", "x + a/(C)"]] {
            let [a, b, c] = texts.map(|text| context.parse(&ring, text.replace('C', &scalar)).unwrap());
            let (ab, ac) = (context.mul(&a, &b).unwrap(), context.mul(&a, &c).unwrap());
            let (found, monic) = (context.factor(&ab).unwrap(), context.gcd(&a, &a).unwrap());
            assert!(
                found.len() == 2 && found.powers().contains(&(monic.clone(), 1)),
                "{texts:?} over {domain}"
            );
            assert_eq!(context.gcd(&ab, &ac).unwrap(), monic, "{texts:?} over {domain}");
            assert!(context.gcd(&a, &b).unwrap().is_one(), "{texts:?} over {domain}");
        }
    }
}
