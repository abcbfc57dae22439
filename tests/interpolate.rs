//! Evaluation at a progression, and interpolation of black boxes: answers, counts of values, and boxes that misbehave.

mod products;

use products::Source;
use sparsefactor::{Context, Error, ErrorKind, Poly, Result, Sample};

const SMOOTH: &str = "GF(2305843009213693951)";
/// One more than twice a prime.
const ROUGH: &str = "GF(4611686018427377339)";

fn times(a: u64, b: u64, prime: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(prime)) as u64
}

fn power(x: u64, exponent: u64, prime: u64) -> u64 {
    (0..64).rev().fold(1, |power, bit| {
        times(times(power, power, prime), if exponent >> bit & 1 == 1 { x } else { 1 }, prime)
    })
}

/// Interpolates `f` through a box that refuses when `refuses(batch, prime)`, and counts the values that it gives.
fn recover(f: &Poly, bounds: Option<&[u64]>, refuses: impl Fn(usize, u64) -> bool) -> Result<usize> {
    let (nvars, mut inner, mut batches, mut given) = (f.ring().nvars(), Context::new(), 0, 0);
    let found = Context::new().interpolate(f.ring(), bounds, |prime, points, values| {
        batches += 1;
        if refuses(batches, prime) {
            return Ok(Sample::Refused);
        }
        given += values.len();
        // A batch is a geometric progression, so two points tell it.
        let (start, second) = (&points[..nvars], points.get(nvars..2 * nvars).unwrap_or(&points[..nvars]));
        let ratio: Vec<u64> =
            start.iter().zip(second).map(|(&x, &y)| times(y, power(x, prime - 2, prime), prime)).collect();
        inner.evaluate_progression(f, prime, start, &ratio, values).map(|()| Sample::Written)
    })?;
    assert_eq!(&found, f);
    Ok(given)
}

fn values_for(f: &Poly, bounds: Option<&[u64]>) -> usize {
    recover(f, bounds, |_, _| false).unwrap()
}

fn parse(domain: &str, text: &str) -> Poly {
    let mut source = Source::new(domain, 3, 0);
    source.context.parse(&source.ring, text).unwrap()
}

/// The error for a box that gives `value(prime, point)`, under caps of 200 terms and 500 bits.
fn failure(domain: &str, mut value: impl FnMut(u64, &[u64]) -> u64) -> Error {
    let Source { mut context, ring, .. } = Source::new(domain, 2, 0);
    context.set_interpolation_limits(Some(200), Some(500));
    let mut given = 0;
    let outcome = context.interpolate(&ring, None, |prime, points, values| {
        given += values.len();
        points.chunks(2).zip(values).for_each(|(point, out)| *out = value(prime, point));
        Ok(Sample::Written)
    });
    assert!(given < 1000, "{given} values");
    outcome.unwrap_err()
}

#[test]
fn a_progression_gives_the_values_at_its_points() {
    let (prime, mut context) = (1_000_003, Context::new());
    let f = parse("ZZ", "3 x1^2000000000 x2 - 5 x2^7 x3^300 + x3 + 11");
    for (start, ratio) in [([2, 3, 5], [7, 11, 13]), ([0, 3, 5], [1, 0, 2])] {
        let mut values = vec![0; 700];
        context.evaluate_progression(&f, prime, &start, &ratio, &mut values).unwrap();
        for (i, value) in (0..).zip(values) {
            let [x, y, z] = [0, 1, 2].map(|v| times(start[v], power(ratio[v], i, prime), prime));
            let terms = [
                3 * power(x, 2_000_000_000, prime) * y,
                (prime - 5) * power(y, 7, prime) * power(z, 300, prime),
                z,
                11,
            ];
            assert_eq!(value, terms.iter().sum::<u64>() % prime);
        }
    }
}

#[test]
fn many_terms_at_many_points_agree_with_few_points() {
    let (mut source, prime) = (Source::new("ZZ", 2, 1), 998_244_353);
    let (f, mut values, mut last) = (source.poly(17_000, 3000), vec![0; 1 << 14], [0; 2]);
    source.context.evaluate_progression(&f, prime, &[2, 3], &[5, 7], &mut values).unwrap();
    let start =
        [(2, 5), (3, 7)].map(|(x, ratio)| times(x, power(ratio, values.len() as u64 - 2, prime), prime));
    source.context.evaluate_progression(&f, prime, &start, &[5, 7], &mut last).unwrap();
    assert_eq!(values[values.len() - 2..], last);
}

#[test]
fn a_smooth_prime_takes_two_values_a_term_with_or_without_bounds() {
    for domain in ["ZZ", SMOOTH] {
        let f = Source::new(domain, 5, 2).poly(300, 40);
        for bounds in [None, Some(&[40; 5][..])] {
            let given = values_for(&f, bounds);
            assert!(
                (2 * f.len()..2 * f.len() + f.len() / 8).contains(&given),
                "{given} values over {domain}"
            );
        }
    }
}

#[test]
fn each_further_prime_or_block_takes_one_more() {
    let mut source = Source::new("ZZ", 4, 3);
    let (f, long) = (source.poly(200, 9), source.context.parse(&source.ring, "3^70").unwrap());
    let f = source.product(&[&f, &long]);
    assert!(values_for(&f, None) < 4 * f.len() + f.len() / 4);
    // 30 variables of 3 bits make two blocks. Without bounds, each degree takes a probe of 17 values.
    let f = Source::new("ZZ", 30, 4).poly(200, 7);
    assert!(values_for(&f, Some(&[7; 30])) < 3 * f.len() + f.len() / 4);
    assert!(values_for(&f, None) < 3 * f.len() + f.len() / 4 + 30 * 17);
}

#[test]
fn degrees_need_no_bounds_however_uneven() {
    for domain in ["ZZ", SMOOTH, ROUGH] {
        for text in
            ["0", "7", "x1^2147483647 x2 + x2^2000000000 x3^5 - 3 x3 + 1", "(x1^100000 + x2 + 2 x3 + 1)^4"]
        {
            values_for(&parse(domain, text), None);
        }
        values_for(&Source::new(domain, 12, 5).poly(100, 100_000), None);
    }
}

#[test]
fn a_rough_or_a_short_prime_serves() {
    for domain in [ROUGH, "GF(2147483647)", "GF(32003)", "GF(18446744073709551557)"] {
        let f = Source::new(domain, 6, 6).poly(60, 30);
        values_for(&f, None);
        values_for(&f, Some(&[30; 6]));
    }
    assert_eq!(
        recover(&parse("GF(7)", "x1"), None, |_, _| false).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
    let outcome = recover(&parse("GF(32003)", "x1"), Some(&[40_000; 3]), |_, _| false);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn fractions_cost_no_more_than_their_own_size() {
    let text: String = (1..200).map(|k| format!(" + {}/{} x1^{k} x2", k + 3, 2 * k + 1)).collect();
    assert!(values_for(&parse("QQ", &text), None) < 3 * 200);
    values_for(&parse("QQ", "3^200/7^150 x1 x3 - 1/2^300 x2 + 5^90"), None);
}

#[test]
fn a_term_that_the_first_primes_hide_is_found() {
    let (Source { mut context, ring, .. }, mut primes) = (Source::new("ZZ", 1, 0), Vec::new());
    let constant = |primes: &mut Vec<u64>, prime, values: &mut [u64]| {
        primes.extend((prime < 1 << 50 && !primes.contains(&prime)).then_some(prime));
        values.fill(power(3, 200, prime));
        Ok(Sample::Written)
    };
    context.interpolate(&ring, None, |prime, _, values| constant(&mut primes, prime, values)).unwrap();
    values_for(&parse("ZZ", &format!("{} * {} x1 x2 + {} x3 + 1", primes[0], primes[1], primes[2])), None);
}

#[test]
fn a_box_may_refuse_batches_and_primes() {
    for domain in ["QQ", SMOOTH] {
        let f = Source::new(domain, 30, 7).poly(100, 7);
        recover(&f, None, |batch, _| batch <= 20).unwrap();
        recover(&f, None, |batch, _| batch % 3 == 0).unwrap();
        assert_eq!(recover(&f, None, |_, _| true).unwrap_err().kind(), ErrorKind::CallbackFailed);
    }
    recover(&parse("ZZ", "3^100 x1 + x2 x3"), None, |_, prime| prime % 7 < 3).unwrap();
}

#[test]
fn a_box_that_is_no_polynomial_is_too_large() {
    for domain in ["QQ", SMOOTH] {
        let inverse = |x, prime| power(x, prime - 2, prime);
        let pole = failure(domain, |prime, x| inverse((x[0] + x[1]) % prime, prime));
        assert!(pole.kind() == ErrorKind::TooLarge && pole.message().contains("limit of 200"), "{pole}");
        assert_eq!(failure(domain, |prime, x| inverse(x[0], prime)).kind(), ErrorKind::TooLarge);
        assert_eq!(failure(domain, |_, x| x[0] ^ x[1]).kind(), ErrorKind::TooLarge);
    }
    let digits = failure("QQ", |prime, _| power(3, prime / 1000, prime));
    assert!(digits.kind() == ErrorKind::TooLarge && digits.message().contains("limit of 500"), "{digits}");
    let outcome = recover(&parse("ZZ", "x1^5 + x2"), Some(&[3, 3, 3]), |_, _| false).unwrap_err();
    assert!(outcome.kind() == ErrorKind::TooLarge && outcome.message().contains("bounds"), "{outcome}");
}

#[test]
fn the_cap_on_terms_is_reached_and_not_passed() {
    let Source { mut context, ring, .. } = Source::new("ZZ", 1, 0);
    let mut geometric = |terms: u64| {
        context.set_interpolation_limits(Some(1000), None);
        context.interpolate(&ring, None, |prime, points, values| {
            for (&x, value) in points.iter().zip(values) {
                *value = times(power(x, terms, prime) + prime - 1, power(x - 1, prime - 2, prime), prime);
            }
            Ok(Sample::Written)
        })
    };
    assert_eq!(geometric(1000).unwrap().len(), 1000);
    assert_eq!(geometric(1001).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_product_in_which_many_pairs_meet_is_interpolated_and_so_is_its_quotient() {
    let (mut source, prime) = (Source::new("ZZ", 4, 0), (1 << 61) - 1);
    let [a, b] = [120, 120].map(|side| source.triangle(side));
    let context = &mut source.context;
    let product = context.mul(&a, &b).unwrap();
    assert_eq!((context.report().method, product.len()), ("interpolation", 239 * 240 / 2));
    let [x, y, z] = [&a, &b, &product].map(|f| {
        let mut values = [0; 4];
        context.evaluate_progression(f, prime, &[2, 3, 5, 7], &[11, 13, 17, 19], &mut values).unwrap();
        values
    });
    assert_eq!(z, std::array::from_fn(|i| times(x[i], y[i], prime)));
    assert_eq!(context.divide_exact(&product, &b).unwrap(), a);
    assert_eq!(context.report().method, "interpolation");
    let spoiled = context.add(&product, &b).and_then(|sum| context.add(&sum, &a)).unwrap();
    assert_eq!(context.divide_exact(&spoiled, &b).unwrap_err().kind(), ErrorKind::NotExact);
}

#[test]
fn inverse_powers_of_two_are_not_taken_for_integers() {
    // Modulo a smooth prime they look like short integers, whatever the number of primes.
    for k in (1..=64).chain([100, 257]) {
        let values = values_for(&parse("QQ", &format!("x1/2^{k} - 3 x2")), None);
        assert!(values <= 40 + 2 * k, "{values} values for 1/2^{k}");
    }
}
