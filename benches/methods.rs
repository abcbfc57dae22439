//! Which method wins where, as the tables of `docs/paper.md`. Every answer is compared with that of `auto`.

#[path = "../tests/products/mod.rs"]
mod products;

use std::time::{Duration, Instant};

use products::Source;
use sparsefactor::{Context, ErrorKind, Poly, Result, Sample};

const PRIME: &str = "GF(2305843009213693951)";
/// A method is given up after this long, and repeated until it has run for a tenth of it.
const PATIENCE: Duration = Duration::from_secs(1);

/// The domain, the variables, the degree in each, and the terms of each random polynomial.
type Family = (&'static str, usize, u64, &'static [usize]);

/// The first polynomial is the gcd, and the others are its cofactors.
const GCDS: [Family; 7] = [
    ("ZZ", 3, 4, &[6, 6, 6]),
    ("ZZ", 3, 10, &[600, 600, 600]),
    ("ZZ", 9, 10, &[300, 300, 300]),
    ("ZZ", 9, 10, &[1000, 5, 5]),
    ("ZZ", 30, 2, &[100, 100, 100]),
    ("ZZ", 4, 1000, &[20, 20, 20]),
    ("GF(2)", 6, 6, &[100, 100, 100]),
];

const PRODUCTS: [Family; 9] = [
    ("ZZ", 3, 3, &[6, 6]),
    ("ZZ", 3, 8, &[300, 300]),
    ("ZZ", 8, 4, &[200, 200]),
    (PRIME, 8, 4, &[200, 200]),
    ("ZZ", 8, 4, &[4, 2000]),
    ("ZZ", 5, 3, &[8, 8, 8, 8, 8]),
    ("ZZ", 20, 2, &[50, 50]),
    (PRIME, 4, 30, &[20, 20]),
    ("GF(2)", 6, 4, &[60, 60]),
];

/// The least time of a few runs in milliseconds, and the answer.
fn time<T>(mut run: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let (begun, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let answer = run()?;
        least = least.min(start.elapsed());
        if begun.elapsed() > PATIENCE / 10 {
            return Ok((1000.0 * least.as_secs_f64(), answer));
        }
    }
}

fn figure(milliseconds: f64) -> String {
    format!("{milliseconds:.*}", (2.0 - milliseconds.log10().floor()).clamp(0.0, 3.0) as usize)
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// One row: the time of each method, with the best forced one in bold. The first method is `auto`.
fn race<T: PartialEq>(input: &str, methods: &[&str], run: impl Fn(&mut Context) -> Result<T>) {
    let outcome = |method: &&str| {
        let mut context = Context::new();
        context.set_method(method)?;
        context.set_time_limit((*method != "auto").then_some(PATIENCE));
        time(|| run(&mut context))
    };
    let outcomes: Vec<_> = methods.iter().map(outcome).collect();
    let expected = &outcomes[0].as_ref().unwrap().1;
    let best = outcomes[1..].iter().flatten().map(|(time, _)| *time).fold(f64::MAX, f64::min);
    print!("| {input} |");
    for outcome in &outcomes {
        match outcome {
            Ok((_, answer)) if answer != expected => panic!("the methods disagree on {input}"),
            Ok((time, _)) if *time == best => print!(" **{}** |", figure(*time)),
            Ok((time, _)) => print!(" {} |", figure(*time)),
            Err(error) if error.kind() == ErrorKind::TimeLimit => print!(" > {} |", PATIENCE.as_millis()),
            Err(error) if error.kind() == ErrorKind::NotApplicable => print!(" n/a |"),
            Err(error) => panic!("{input}: {error}"),
        }
    }
    println!();
}

fn draw((domain, nvars, degree, terms): Family) -> (String, Source, Vec<Poly>) {
    let mut source = Source::new(domain, nvars, 1);
    let polys: Vec<Poly> = terms.iter().map(|&terms| source.poly(terms, degree)).collect();
    let lens: Vec<String> = polys.iter().map(|poly| poly.len().to_string()).collect();
    let domain = if domain == PRIME { "GF(2^61 − 1)" } else { domain };
    (format!("{domain}, {nvars} variables of degree {degree}, {} terms", lens.join(", ")), source, polys)
}

fn gcds() {
    let methods = ["auto", "iterative", "weights"];
    heading(&[&["Gcd, with the terms of it and its cofactors (ms)"][..], &methods].concat());
    for (input, mut source, polys) in GCDS.map(draw) {
        let [a, b] = [1, 2].map(|side| source.product(&[&polys[0], &polys[side]]));
        race(&input, &methods, |context| context.gcd(&a, &b));
    }
}

fn factors() {
    let methods = ["auto", "iterated", "projective", "homotopy", "moments"];
    heading(&[&["Factors (ms)"][..], &methods].concat());
    let row =
        |input: &str, f: Poly| race(input, &methods, |context| Ok(context.factor(&f)?.powers().to_vec()));
    for (input, mut source, polys) in PRODUCTS.map(draw) {
        row(&input, source.product(&polys.iter().collect::<Vec<_>>()));
    }
    let Source { mut context, ring, .. } = Source::new("ZZ", 3, 0);
    let p = "x1 x2 + x1 x3 + x2 x3 + x1^2 x2^2 x3 + x1^2 x2 x3^2 + x1 x2^2 x3^2";
    let text: String = (1..=3).map(|alpha| format!("({p} + {alpha} x1 x2 x3)")).collect();
    row("ZZ, Example 7.5 with 3 factors", context.parse(&ring, text).unwrap());
}

/// `pow` never interpolates, so it shows what `mul` gains.
fn squares() {
    heading(&["Terms squared (ms)", "terms of the square", "pair by pair", "`mul`", "`divide_exact`"]);
    for side in [60, 100, 170, 220] {
        let mut source = Source::new("ZZ", 4, 0);
        let (f, context) = (source.triangle(side), &mut source.context);
        let (by_pairs, square) = time(|| context.pow(&f, 2)).unwrap();
        let (product, quotient) =
            (time(|| context.mul(&f, &f)).unwrap(), time(|| context.divide_exact(&square, &f)).unwrap());
        assert!(product.1 == square && quotient.1 == f);
        println!(
            "| {} | {} | {} |",
            f.len(),
            square.len(),
            [by_pairs, product.0, quotient.0].map(figure).join(" | ")
        );
    }
}

/// The box is `Π (1 + x + … + x^(radix − 1))` over five variables, which costs next to nothing.
fn black_boxes() {
    heading(&["Black box in 5 variables, no bounds", "terms", "values a term", "ms"]);
    for (domain, radix) in [("ZZ", 4), ("ZZ", 7), ("ZZ", 10), (PRIME, 4), (PRIME, 7)] {
        let (Source { mut context, ring, .. }, mut given) = (Source::new(domain, 5, 0), 0);
        let black_box = |prime: u64, points: &[u64], values: &mut [u64]| {
            let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(prime)) as u64;
            let sum = |&x: &u64| (0..radix).fold(0, |sum, _| times(sum, x) + 1);
            given += values.len();
            points
                .chunks(5)
                .zip(values)
                .for_each(|(point, value)| *value = point.iter().map(sum).fold(1, times));
            Ok(Sample::Written)
        };
        let start = Instant::now();
        let terms = context.interpolate(&ring, None, black_box).unwrap().len();
        assert_eq!(terms, usize::pow(radix, 5));
        let (domain, milliseconds) =
            (if domain == PRIME { "GF(2^61 − 1)" } else { domain }, 1000.0 * start.elapsed().as_secs_f64());
        println!("| {domain} | {terms} | {:.2} | {} |", given as f64 / terms as f64, figure(milliseconds));
    }
}

fn main() {
    gcds();
    factors();
    squares();
    black_boxes();
}
