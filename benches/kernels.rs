//! The kernels modulo a word, at each level that the processor has.
//!
//! `cargo bench --features criterion,internals --bench kernels -- power_sums/avx512/50` runs one kernel at one level and size
//! of prime. Throughput counts products, or for `reduce_each` and `invert_each` elements.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use sparsefactor::internals::control::Control;
use sparsefactor::internals::domain::primes::smooth_prime;
use sparsefactor::internals::domain::{Domain, Field, FiniteField, Int, Zp, integer};
use sparsefactor::internals::kernel::Level;

/// Residues in each buffer, enough for the largest case.
const BUFFER: usize = 1 << 17;

/// Times `kernel(field, out, y, x)` on random residues that are not zero, for each level and prime.
fn time(
    criterion: &mut Criterion,
    (name, size): (&str, String),
    work: usize,
    kernel: impl Fn(&Zp, &mut [u64], &mut [u64], &[u64]),
) {
    let control = Control::default();
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(work as u64));
    for level in Level::available() {
        for p in [(1 << 31) - 1, smooth_prime(0).modulus(), (1 << 61) - 1, u64::MAX - 58] {
            let field = Zp::at_level(p, level);
            let [mut out, mut y, x] =
                [(); 3].map(|()| (0..BUFFER).map(|_| field.random_nonzero(&control)).collect::<Vec<_>>());
            let id = BenchmarkId::new(format!("{}/{}", level.name(), p.ilog2() + 1), &size);
            group.bench_function(id, |bencher| {
                bencher.iter(|| kernel(black_box(&field), &mut out, &mut y, &x))
            });
        }
    }
}

fn sparse(criterion: &mut Criterion) {
    for (terms, outputs) in [(20, 4), (200, 16), (4000, 32), (4000, 256)] {
        time(criterion, ("power_sums", format!("{terms}x{outputs}")), terms * outputs, |field, out, y, x| {
            field.power_sums(&mut out[..outputs], &mut y[..terms], &x[..terms]);
        });
    }
    let control = Control::default();
    let indices: Vec<u32> = (0..1024).map(|_| control.random_below(1000) as u32).collect();
    time(criterion, ("mul_gathered", "1024".into()), 1024, |field, _, y, x| {
        field.mul_gathered(&mut y[..1024], x, &indices);
    });
    time(criterion, ("evaluate_each", "1024x30".into()), 1024 * 30, |field, out, y, x| {
        field.evaluate_each(&mut out[..1024], &y[..30], &x[..1024]);
    });
    for limbs in [1, 2, 30] {
        let magnitude = || (0..limbs).map(|_| control.random()).collect::<Vec<_>>();
        let integers: Vec<Int> =
            (0..1024).map(|_| integer::from_limbs(control.random_below(2) == 1, &magnitude())).collect();
        time(criterion, ("reduce_each", format!("1024x{limbs}")), 1024, |field, out, _, _| {
            field.reduce_each(&mut out[..1024], &integers);
        });
    }
}

fn dense(criterion: &mut Criterion) {
    for n in [12, 300] {
        let named = |name| (name, n.to_string());
        time(criterion, named("mul_each"), n, |field, _, y, x| field.mul_each(&mut y[..n], &x[..n]));
        time(criterion, named("add_scaled"), n, |field, _, y, x| {
            field.add_scaled(&mut y[..n], &x[n], &x[..n])
        });
        time(criterion, named("eliminate"), 3 * n, |field, _, y, x| {
            field.eliminate(&mut y[..n], &[x[0], x[1], x[2]], x);
        });
        time(criterion, named("dot"), n, |field, out, y, x| out[0] = field.dot(&y[..n], &x[..n]));
        time(criterion, named("invert_each"), n, |field, _, y, _| field.invert_each(&mut y[..n]));
        time(criterion, named("combine_rows"), 16 * n, |field, out, y, x| {
            field.combine_rows(&mut out[..n], &y[..16], x, n);
        });
        time(criterion, named("convolve_rows"), 16 * n, |field, out, y, x| {
            field.convolve_rows(&mut out[..n], &y[..16 * n], &x[..16 * n]);
        });
        time(criterion, named("convolve"), n * n, |field, out, y, x| {
            field.convolve(&mut out[..2 * n - 1], 0, &y[..n], &x[..n]);
        });
    }
    let control = Control::default();
    for n in [1 << 10, 1 << 16] {
        time(criterion, ("multiply_long", n.to_string()), n * n, |field, out, y, x| {
            assert_eq!(field.multiply_long(&mut out[..2 * n - 1], 0, &y[..n], &x[..n], &control), Ok(true));
        });
    }
}

criterion_group! {
    name = kernels;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300));
    targets = sparse, dense
}
criterion_main!(kernels);
