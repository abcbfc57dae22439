//! Fractions: the laws of a field against plain arithmetic with gcds, over every domain, and their text and errors.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use sparsefactor::{Context, ErrorKind, Frac, FracFactors, Poly, Result, Ring};

const DOMAINS: [&str; 10] = [
    "ZZ",
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(32003)",
    "GF(18446744073709551557)",
    "GF(170141183460469231731687303715884105727)",
    "GF(2^3)",
    "GF(101^2)",
    "QQ[a]/(a^2-2)",
];

/// A numerator and a denominator.
type Pair = [Poly; 2];

struct Trial {
    context: Context,
    ring: Ring,
    random: Xoshiro256PlusPlus,
    /// Few enough to recur, and not all irreducible.
    factors: Vec<Poly>,
}

impl Trial {
    fn new(domain: &str, laurent: bool, seed: u64) -> Result<Self> {
        let (mut context, names) = (Context::new(), ["x", "y", "z"]);
        let ring = if laurent { context.laurent_ring(domain, &names) } else { context.ring(domain, &names) }?;
        let mut trial = Self { context, ring, random: SeedableRng::seed_from_u64(seed), factors: Vec::new() };
        // A high degree keeps a denominator from being factored.
        let fixed = ["x", "x - 1", "x^2 - 1", "y + z", "5*y^2 + z^2", "x^40 - 1", "7"];
        for text in fixed.map(String::from).into_iter().chain([(); 3].map(|()| trial.text())) {
            let factor = trial.context.parse(&trial.ring, text)?;
            trial.factors.extend((!factor.is_zero()).then_some(factor));
        }
        Ok(trial)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u64() as usize % bound
    }

    fn text(&mut self) -> String {
        let numbers = ["1", "-1", "2", "-6", "35", "4611686018427387905", "-(2^126 + 1)", "3^90"];
        let generator = self.ring.generator_name().unwrap_or("1").to_owned();
        let terms = (0..=self.below(3)).map(|_| {
            let range = if self.below(3) == 0 { numbers.len() } else { 5 };
            let (number, [a, x, y, z]) = (numbers[self.below(range)], [2, 3, 2, 2].map(|n| self.below(n)));
            format!("({number})*{generator}^{a}*x^{x}*y^{y}*z^{z}")
        });
        terms.collect::<Vec<_>>().join(" + ")
    }

    fn product(&mut self) -> Result<Poly> {
        let mut product = self.context.constant(&self.ring, 1)?;
        for _ in 0..self.below(4) {
            let index = self.below(self.factors.len());
            product = self.context.mul(&product, &self.factors[index])?;
        }
        Ok(product)
    }

    fn fresh(&mut self) -> Result<(Frac, Pair)> {
        let (text, product, denominator) = (self.text(), self.product()?, self.product()?);
        let rest = self.context.parse(&self.ring, text)?;
        let numerator = if self.below(2) == 0 { self.context.mul(&product, &rest)? } else { product };
        Ok((self.context.frac(&numerator, &denominator)?, [numerator, denominator]))
    }

    /// In lowest terms, with a denominator that is normalized as a gcd is.
    fn reduced(&mut self, [numerator, denominator]: &Pair) -> Result<Pair> {
        let context = &mut self.context;
        let (_, numerator, denominator) = context.gcd_cofactors(numerator, denominator)?;
        let zero = context.constant(&self.ring, 0)?;
        let (denominator, unit, _) = context.gcd_cofactors(&denominator, &zero)?;
        Ok([context.divide_exact(&numerator, &unit)?, denominator])
    }

    /// One random operation, on fractions and on pairs.
    fn step(&mut self, (f, [a, b]): &(Frac, Pair), (g, [c, d]): &(Frac, Pair)) -> Result<(Frac, Pair)> {
        let (choice, variable, context) = (self.below(8), self.below(3), &mut self.context);
        let (ad, bc, bd) = (context.mul(a, d)?, context.mul(b, c)?, context.mul(b, d)?);
        Ok(match choice {
            0 => (context.frac_mul(f, g)?, [context.mul(a, c)?, bd]),
            1 if !g.is_zero() => (context.frac_div(f, g)?, [ad, bc]),
            2 if !f.is_zero() => (context.frac_pow(f, -2)?, [context.pow(b, 2)?, context.pow(a, 2)?]),
            3 => {
                let (da, db) = (context.derivative(a, variable)?, context.derivative(b, variable)?);
                let (left, right) = (context.mul(&da, b)?, context.mul(a, &db)?);
                (context.frac_derivative(f, variable)?, [context.sub(&left, &right)?, context.pow(b, 2)?])
            }
            4 => (context.frac_neg(f)?, [context.neg(a)?, b.clone()]),
            5 => (context.frac_sub(f, g)?, [context.sub(&ad, &bc)?, bd]),
            _ => (context.frac_add(f, g)?, [context.add(&ad, &bc)?, bd]),
        })
    }

    /// Checks that `f` has this value, and that nothing shows how it was computed.
    fn check(&mut self, f: &Frac, pair: &Pair) -> Result<Pair> {
        let expected = self.reduced(pair)?;
        let context = &mut self.context;
        assert_eq!([context.frac_numerator(f)?, context.frac_denominator(f)?], expected, "{pair:?}");
        let plain = Context::new().frac(&expected[0], &expected[1])?;
        assert_same(f, &plain);
        assert_same(f, &context.frac_parse(&self.ring, f.to_string())?);
        Ok(expected)
    }

    fn check_laws(&mut self, [f, g, h]: [&Frac; 3]) -> Result<()> {
        let (context, ring) = (&mut self.context, &self.ring);
        let (sum, [fh, gh]) = (context.frac_add(f, g)?, [context.frac_mul(f, h)?, context.frac_mul(h, g)?]);
        assert_same(&context.frac_sub(&sum, g)?, f);
        assert_same(&context.frac_mul(&sum, h)?, &context.frac_add(&gh, &fh)?);
        assert_same(&context.frac_add(&sum, h)?, &context.frac_sum(ring, &[h, g, f].map(Frac::clone))?);
        assert_eq!(sum == *f, g.is_zero());
        if !h.is_zero() {
            assert_same(&context.frac_div(&fh, h)?, f);
        }
        Ok(())
    }

    fn check_factors(&mut self, f: &Frac, [a, b]: &Pair) -> Result<()> {
        let (context, ring) = (&mut self.context, &self.ring);
        let mut expected = Vec::new();
        for (side, sign) in [(a, 1), (b, -1)] {
            expected.extend(context.factor(side)?.into_iter().map(|(base, k)| (base, sign * k as i64)));
        }
        let plain = Context::new().frac(a, b)?;
        let (parts, factors) = (context.frac_factor_squarefree(f)?, context.frac_factor(f)?);
        assert_eq!(factors.powers(), expected);
        assert_eq!(parts, context.frac_factor_squarefree(&plain)?);
        for (part, _) in parts.powers() {
            assert!(context.factor(part)?.iter().all(|&(_, k)| k == 1), "{part} is not square-free");
        }
        for text in [&parts, &factors].map(FracFactors::to_string) {
            assert_same(&context.frac_parse(ring, text)?, f);
        }
        Ok(())
    }
}

#[track_caller]
fn assert_same(a: &Frac, b: &Frac) {
    let hash = |f| BuildHasherDefault::<DefaultHasher>::default().hash_one(f);
    assert_eq!(a, b);
    assert_eq!((a.to_string(), hash(a)), (b.to_string(), hash(b)));
}

#[test]
fn random_programs_agree_with_plain_arithmetic_over_every_domain() -> Result<()> {
    let seeds = std::env::var("SPF_SEEDS").map_or(3, |seeds| seeds.parse().unwrap());
    for (domain, seed) in DOMAINS.into_iter().flat_map(|domain| (0..seeds).map(move |seed| (domain, seed))) {
        let mut trial = Trial::new(domain, seed % 3 == 2, seed)?;
        let mut values = (0..6).map(|_| trial.fresh()).collect::<Result<Vec<_>>>()?;
        for step in 0..30 {
            let [i, j, k] = [(); 3].map(|()| trial.below(values.len()));
            let (f, pair) = trial.step(&values[i], &values[j])?;
            let pair = trial.check(&f, &pair)?;
            let terms = pair[0].len() + pair[1].len();
            if step % 3 == 0 {
                trial.check_laws([i, j, k].map(|index| &values[index].0))?;
            }
            if terms < 12 && step % 2 == 0 {
                trial.check_factors(&f, &pair)?;
            }
            values[k] = if terms < 40 { (f, pair) } else { trial.fresh()? };
        }
    }
    Ok(())
}

fn read(domain: &str, text: &str) -> Result<Frac> {
    let mut context = Context::new();
    let ring = context.ring(domain, &["x", "y", "z"])?;
    context.frac_parse(&ring, text)
}

#[test]
fn text_has_only_the_parentheses_that_it_needs() -> Result<()> {
    for (domain, text, expanded, factored) in [
        ("ZZ", "1/(x-1) - 1/(x+1)", "2/(x^2 - 1)", "2/((x - 1)*(x + 1))"),
        ("ZZ", "(x^2-1)/(x^2+2*x+1)", "(x - 1)/(x + 1)", "(x - 1)/(x + 1)"),
        ("ZZ", "x/2 + 1/3", "(3*x + 2)/6", "(3*x + 2)/6"),
        ("QQ", "x/2 + 1/3", "1/2*x + 1/3", "1/6*(3*x + 2)"),
        ("QQ", "1/(2x + 2y)", "1/2/(x + y)", "1/2/(x + y)"),
        ("QQ", "1/(2x + y)", "1/2/(x + 1/2*y)", "1/(2*x + y)"),
        ("ZZ", "-x^-2", "-1/x^2", "-1/x^2"),
        ("ZZ", "y/(-2x)", "-y/(2*x)", "-y/(2*x)"),
        ("ZZ", "1/x/y", "1/(x*y)", "1/(x*y)"),
        ("ZZ", "(1-x)/(y+1)^2", "(-x + 1)/(y^2 + 2*y + 1)", "-(x - 1)/(y + 1)^2"),
        ("ZZ", "(x^2 - y^2)/(x - y)", "x + y", "x + y"),
        ("ZZ", "1 - x", "-x + 1", "-(x - 1)"),
        ("ZZ", "1/(1 + 1/(1 + 1/x))", "(x + 1)/(2*x + 1)", "(x + 1)/(2*x + 1)"),
        ("ZZ", "(1/2 + 1/3)^(-2)", "36/25", "36/25"),
        ("ZZ", "x*(1 + y*(1/z + 1))", "(x*y*z + x*y + x*z)/z", "x*(y*z + y + z)/z"),
        ("ZZ", "0/(x + 1) + 1/x - 1/x", "0", "0"),
        ("ZZ", "(1/x - 1/x)^0", "1", "1"),
        ("GF(7)", "1/(2x + 2)", "4/(x + 1)", "4/(x + 1)"),
        ("QQ[a]/(a^2+1)", "(a+1)/(x^2 + 1)", "(a+1)/(x^2 + 1)", "(a+1)/((x + (-a))*(x + a))"),
    ] {
        let f = read(domain, text)?;
        let factors = Context::new().frac_factor(&f)?;
        assert_eq!([f.to_string(), factors.to_string()], [expanded, factored], "{text}");
        assert_eq!([read(domain, expanded)?, read(domain, factored)?], [f.clone(), f]);
    }
    Ok(())
}

#[test]
fn powers_are_not_expanded_until_they_must_be() -> Result<()> {
    let f = read("ZZ", "(x + y + 1)^1000000/((x + y + 1)^1000002*(x^2 - 1)^70000)")?;
    assert_eq!(Context::new().frac_factor(&f)?.to_string(), "1/((x - 1)^70000*(x + 1)^70000*(x + y + 1)^2)");
    assert_eq!(f, read("ZZ", "(x - 1)^-70000*(x + 1)^-70000/(x^2 + 2x*(y + 1) + (y + 1)^2)")?);
    let sparse = read("ZZ", "1/(x - 1) + 1/(x^1000000000 + 1)")?;
    assert_eq!(sparse.to_string(), "(x^1000000000 + x)/(x^1000000001 - x^1000000000 + x - 1)");
    Ok(())
}

#[test]
fn a_product_that_is_too_long_to_expand_is_refused_at_once() -> Result<()> {
    let text = (0..40).map(|v| format!("(x{v} + 1)^-1")).collect::<Vec<_>>().join("*");
    let mut context = Context::new();
    context.set_memory_limit(Some(50 << 20));
    let ring = context.frac_infer_ring(&[&text], None, None)?;
    for f in [context.frac_parse(&ring, text)?, read("ZZ", "(x + y + z + 1)^-1000000")?] {
        assert_eq!(context.frac_denominator(&f).unwrap_err().kind(), ErrorKind::TooLarge);
    }
    Ok(())
}

/// Each round needs nearly the product of the last, and the coefficients grow to many words.
#[test]
fn long_sums_agree_with_plain_arithmetic_and_cancel_again() -> Result<()> {
    for (domain, count) in [("ZZ", 24), ("QQ", 16), ("GF(32003)", 16), ("GF(101^2)", 14)] {
        let mut trial = Trial::new(domain, false, 0)?;
        let (context, ring) = (&mut trial.context, &trial.ring);
        let mut sum = context.frac_parse(ring, "0")?;
        let (mut pair, mut summands) = ([context.parse(ring, "0")?, context.parse(ring, "1")?], Vec::new());
        for k in 1..count {
            let below = format!("(3^{k}*x + {}*y + {k})^{}", k % 2, 1 + k % 3 / 2);
            let (c, d) = (context.parse(ring, format!("x - {k}"))?, context.parse(ring, below)?);
            let (ad, bc) = (context.mul(&pair[0], &d)?, context.mul(&pair[1], &c)?);
            pair = [context.add(&ad, &bc)?, context.mul(&pair[1], &d)?];
            let summand = context.frac(&c, &d)?;
            sum = context.frac_add(&sum, &summand)?;
            summands.push(summand);
        }
        assert_same(&context.frac_sum(ring, &summands)?, &sum);
        let rest = summands[1..].iter().try_fold(sum.clone(), |rest, f| context.frac_sub(&rest, f))?;
        assert_same(&rest, &summands[0]);
        trial.check(&sum, &pair)?;
    }
    Ok(())
}

#[test]
fn a_denominator_that_is_not_factored_has_the_same_derivative() -> Result<()> {
    for domain in DOMAINS {
        let mut trial = Trial::new(domain, false, 0)?;
        let (context, ring) = (&mut trial.context, &trial.ring);
        let a = context.parse(ring, "x*y^2 + x*z + 1")?;
        let b = context.parse(ring, "(y^2 + z)*(x^60 + y + 1)^2*(x^3*z + y^3)^3*(x^2 + y)")?;
        let (f, da, db) = (context.frac(&a, &b)?, context.derivative(&a, 0)?, context.derivative(&b, 0)?);
        let (slope, left, right) =
            (context.frac_derivative(&f, 0)?, context.mul(&da, &b)?, context.mul(&a, &db)?);
        let pair = [context.sub(&left, &right)?, context.pow(&b, 2)?];
        trial.check(&slope, &pair)?;
    }
    Ok(())
}

#[test]
fn deep_parentheses_take_no_stack() -> Result<()> {
    let depth = 50_000;
    assert_eq!(
        read("ZZ", &format!("{}x + 1{}", "1/(".repeat(depth), ")".repeat(depth)))?.to_string(),
        "x + 1"
    );
    Ok(())
}

#[test]
fn a_ring_is_inferred_from_any_fraction() -> Result<()> {
    let mut context = Context::new();
    let ring = context.frac_infer_ring(&["1/(2*t) + (s - m2)^-3/4"], None, None)?;
    assert_eq!(ring.to_string(), "ZZ[m2, s, t]");
    Ok(())
}

#[test]
fn values_replace_variables_all_at_once() -> Result<()> {
    let mut context = Context::new();
    let f = read("ZZ", "x^2*(x + z)/(y*(x - y)*(z + 1))")?;
    let values = [(0, read("ZZ", "1/y")?), (1, read("ZZ", "x/(z + 1)")?)];
    let expected = read("ZZ", "y^-2*(1/y + z)/(x*(1/y - x/(z + 1)))")?;
    assert_same(&context.frac_substitute(&f, &values)?, &expected);
    let pole = context.frac_substitute(&f, &[(0, read("ZZ", "y")?)]);
    assert_eq!(pole.unwrap_err().kind(), ErrorKind::NotExact);
    assert!(context.frac_substitute(&f, &[(0, read("ZZ", "0")?)])?.is_zero());
    Ok(())
}

#[test]
fn bad_input_is_named() -> Result<()> {
    let error = read("ZZ", "x +\n 1/(1/y - 1/y)").unwrap_err();
    assert!(error.message().starts_with("line 2, column 4: division by zero"), "{error}");
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Parse, Some(7)));
    assert_eq!(read("GF(5)", "x/(5*y)").unwrap_err().kind(), ErrorKind::Parse);
    assert_eq!(read("ZZ", "1/(x + 1").unwrap_err().kind(), ErrorKind::Parse);
    assert_eq!(read("ZZ", "(x + 1)^-3000000000").unwrap_err().kind(), ErrorKind::TooLarge);

    let (mut context, f, zero) = (Context::new(), read("ZZ", "2/(x + 1)")?, read("ZZ", "0")?);
    let other = read("QQ", "1/x")?;
    for (outcome, kind) in [
        (context.frac_div(&f, &zero), ErrorKind::NotExact),
        (context.frac_div(&zero, &zero), ErrorKind::NotExact),
        (context.frac_pow(&zero, -1), ErrorKind::NotExact),
        (context.frac_pow(&f, i64::MIN), ErrorKind::TooLarge),
        (context.frac_add(&zero, &other), ErrorKind::InvalidArgument),
        (context.frac_sum(f.ring(), &[other]), ErrorKind::InvalidArgument),
        (context.frac_derivative(&f, 3), ErrorKind::InvalidArgument),
        (context.frac_substitute(&f, &[(0, f.clone()), (0, f.clone())]), ErrorKind::InvalidArgument),
    ] {
        assert_eq!(outcome.unwrap_err().kind(), kind);
    }
    Ok(())
}

#[test]
fn threads_share_fractions() -> Result<()> {
    let (f, g) =
        (read("ZZ", "(x^3 + y + z*x)/((x + y)^2*(x*z - 1))")?, read("ZZ", "(x*z + y^2 + 1)/(x^2 - y^2)")?);
    let work = || {
        let mut context = Context::new();
        let (sum, quotient) = (context.frac_add(&f, &g)?, context.frac_div(&g, &f)?);
        context.frac_mul(&sum, &quotient).map(|product| product.to_string())
    };
    let answers =
        std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(work)).map(|thread| thread.join().unwrap()));
    assert_eq!(answers, [(); 4].map(|()| work()));
    Ok(())
}
