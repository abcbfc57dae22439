//! Finds the thresholds again: `cargo bench --bench tune --features tuning [NAME…]`.
//!
//! Each is moved by factors of two, on work that crosses it. A row gives the time at each value over the time at the
//! present one, and names a better value if there is one.

#[allow(dead_code)]
#[path = "../tests/products/mod.rs"]
mod products;

use std::time::{Duration, Instant};

use products::Source;
use sparsefactor::Poly;
use sparsefactor::internals::thresholds::{self as t, Tunable};

/// A gain below this is noise.
const SIGNIFICANT: f64 = 0.95;
const ROUNDS: usize = 5;

/// The method, the domain, the variables, and the terms and degree of each factor.
type Work = (&'static str, &'static str, usize, usize, u64);

const PRIME: &str = "GF(2147483647)";
const SHORT_GCDS: &[Work] = &[("weights", PRIME, 1, 900, 300), ("weights", "ZZ", 1, 3000, 1000)];
const LONG_GCDS: &[Work] = &[("weights", PRIME, 1, 3000, 1500), ("weights", "ZZ", 1, 12000, 6000)];
const FACTORS: &[Work] =
    &[("auto", PRIME, 1, 90, 30), ("auto", PRIME, 1, 200, 70), ("auto", PRIME, 1, 600, 200)];
const SPARSE: &[Work] = &[("weights", "ZZ", 8, 500, 7), ("moments", "ZZ", 8, 500, 3)];
const DENSE: &[Work] =
    &[("moments", "ZZ", 3, 9000, 14), ("weights", "ZZ", 2, 60, 5), ("weights", "ZZ", 3, 90, 3)];

macro_rules! thresholds {
    ($($name:ident: $work:expr,)*) => { [$((stringify!($name), &t::$name, $work),)*] };
}

static THRESHOLDS: [(&str, &Tunable, &[Work]); 15] = thresholds![
    KARATSUBA_LENGTH: FACTORS,
    NEWTON_LENGTH: LONG_GCDS,
    HALF_GCD_DEGREE: LONG_GCDS,
    HALF_GCD_BASE: LONG_GCDS,
    FRACTION_FREE_WORK: SHORT_GCDS,
    REDUCTION_MATRIX_DEGREE: FACTORS,
    FROBENIUS_MATRIX_DEGREE: FACTORS,
    GIANT_STEP_OUTPUTS: DENSE,
    GIANT_STEP_TERMS: DENSE,
    DENSE_TERMS: DENSE,
    PROBE_TERMS_A_SLICE: DENSE,
    CHUNK_TERMS: SPARSE,
    CHUNK_TERMS_A_SLICE: SPARSE,
    BLOCK_LENGTH: SPARSE,
    BLOCK_RUN: SPARSE,
];

struct Problem {
    source: Source,
    inputs: [Poly; 2],
    is_gcd: bool,
}

impl Problem {
    fn new(&(method, domain, nvars, terms, degree): &Work) -> Self {
        let mut source = Source::new(domain, nvars, 1);
        source.context.set_method(method).unwrap();
        let common = source.poly(terms, degree);
        let inputs = [(); 2].map(|()| {
            let cofactor = source.poly(terms, degree);
            source.product(&[&common, &cofactor])
        });
        Self { source, inputs, is_gcd: method == "weights" }
    }

    fn time(&mut self) -> Duration {
        let (start, context, [a, b]) = (Instant::now(), &mut self.source.context, &self.inputs);
        if self.is_gcd { context.gcd(a, b).map(drop) } else { context.factor(a).map(drop) }.unwrap();
        start.elapsed()
    }
}

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!("{:26} {:>7} {:>6} {:>6} {:>6} {:>6}", "threshold", "value", "/4", "/2", "*2", "*4");
    for (name, threshold, work) in THRESHOLDS {
        if !wanted.is_empty() && !wanted.iter().any(|word| name.contains(word)) {
            continue;
        }
        let (present, mut problems) = (threshold.get(), work.iter().map(Problem::new).collect::<Vec<_>>());
        let values = [present, present / 4, present / 2, 2 * present, 4 * present];
        let mut best = values.map(|_| vec![Duration::MAX; problems.len()]);
        for _ in 0..ROUNDS {
            for (&value, best) in values.iter().zip(&mut best) {
                threshold.set(value);
                best.iter_mut()
                    .zip(&mut problems)
                    .for_each(|(best, problem)| *best = problem.time().min(*best));
            }
        }
        threshold.set(present);
        let ratios = best.each_ref().map(|times| {
            let product: f64 =
                times.iter().zip(&best[0]).map(|(time, base)| time.div_duration_f64(*base)).product();
            product.powf(1.0 / times.len() as f64)
        });
        let (ratio, value) = ratios.into_iter().zip(values).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        let advice = if ratio < SIGNIFICANT { format!("  set it to {value}") } else { String::new() };
        let row: String = ratios[1..].iter().map(|ratio| format!(" {ratio:6.2}")).collect();
        println!("{name:26} {present:7}{row}{advice}");
    }
}
