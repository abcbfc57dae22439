//! Bytes a second of parsing and printing, on a million terms in ten variables.

use std::fmt::Write;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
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

fn text(criterion: &mut Criterion) {
    let mut context = Context::new();
    for (domain, denominator) in [("ZZ", 1), ("QQ", 720), ("GF(2305843009213693951)", 1)] {
        let poly = million_terms(&mut context, domain, denominator);
        let text = poly.to_string();
        let mut group = criterion.benchmark_group(domain);
        group.sample_size(10).throughput(Throughput::BytesDecimal(text.len() as u64));
        group.bench_function("parse", |bencher| bencher.iter(|| context.parse(poly.ring(), &text).unwrap()));
        group.bench_function("print", |bencher| bencher.iter(|| context.print(&poly).unwrap()));
        group.finish();
    }
}

criterion_group!(benches, text);
criterion_main!(benches);
