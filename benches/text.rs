//! Megabytes a second of parsing and printing, on a million terms in ten variables.

use std::fmt::Write;
use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use sparsefactor::{Context, Poly};

/// Terms in each of the two factors of the polynomial that is timed.
const FACTOR_TERMS: usize = 1000;

fn million_terms(context: &mut Context, domain: &str, denominator: u32) -> Poly {
    let names: Vec<String> = (1..=10).map(|index| format!("x{index}")).collect();
    let ring = context.ring(domain, &names).unwrap();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut factor = || {
        let mut text = String::new();
        for _ in 0..FACTOR_TERMS {
            write!(text, " + {}", random.next_u32() as i32 / 2).unwrap();
            names.iter().for_each(|name| write!(text, "*{name}^{}", random.next_u32() % 5).unwrap());
        }
        text
    };
    context.parse(&ring, format!("({})*({})/{denominator}", factor(), factor())).unwrap()
}

/// The best rate of five runs.
fn rate<T>(bytes: usize, mut run: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let (start, _kept) = (Instant::now(), run());
        bytes as f64 / 1e6 / start.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(0.0, f64::max)
}

fn main() {
    let mut context = Context::new();
    println!("| Domain | MB | Parse, MB/s | Print, MB/s |\n|---|---:|---:|---:|");
    for (domain, denominator) in [("ZZ", 1), ("QQ", 720), ("GF(2305843009213693951)", 1)] {
        let poly = million_terms(&mut context, domain, denominator);
        let text = poly.to_string();
        let parse = rate(text.len(), || context.parse(poly.ring(), &text).unwrap());
        let print = rate(text.len(), || context.print(&poly).unwrap());
        println!("| `{domain}` | {} | {parse:.0} | {print:.0} |", text.len() / 1_000_000);
    }
}
