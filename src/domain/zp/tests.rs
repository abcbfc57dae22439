//! Every kernel, at every level, against plain double-word arithmetic.

use std::sync::atomic::Ordering::Relaxed;

use super::*;
use crate::ErrorKind;
use crate::domain::integer;
use crate::domain::primes::{is_prime, smooth_prime};

/// Inputs for one field: random ones, or one value throughout.
struct Case {
    field: Zp,
    p: u64,
    constant: Option<u64>,
    control: Control,
}

impl Case {
    fn residues(&self, len: usize) -> Vec<u64> {
        let random = || match self.control.random_below(16) {
            0 => 0,
            1 => self.p - 1 - self.control.random_below(self.p.min(4)),
            _ => self.control.random_below(self.p),
        };
        (0..len).map(|_| self.constant.unwrap_or_else(random)).collect()
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        self.dot([(a, b)])
    }

    fn dot(&self, pairs: impl IntoIterator<Item = (u64, u64)>) -> u64 {
        let step = |sum, (a, b)| (sum + u128::from(a) * u128::from(b)) % u128::from(self.p);
        pairs.into_iter().fold(0, step) as u64
    }

    fn evaluate(&self, coefficients: &[u64], point: u64) -> u64 {
        coefficients.iter().rev().fold(0, |sum, &c| self.dot([(sum, point), (c, 1)]))
    }

    #[track_caller]
    fn expect(&self, found: &[u64], expected: impl Fn(usize) -> u64) {
        for (i, &word) in found.iter().enumerate() {
            assert_eq!(word, expected(i), "at {i} of {} in {:?}", found.len(), self.field);
        }
    }
}

fn cases() -> impl Iterator<Item = Case> {
    let below = |bits: u32| (2..=u64::MAX >> (64 - bits)).rev().find(|&n| is_prime(n)).unwrap();
    let above = |bits: u32| (1 << bits..u64::MAX).find(|&n| is_prime(n)).unwrap();
    let mut primes = vec![2, 3, smooth_prime(0).modulus(), 0xffff_ffff_0000_0001];
    primes.extend([15, 21, 31, 32, 50, 52, 61, 62, 63, 64].map(below));
    primes.extend([21, 32, 49, 50, 52, 63].map(above));
    primes.into_iter().flat_map(|p| {
        Level::available().flat_map(move |level| {
            let field = Zp::at_level(p, level);
            [None, Some(p - 1)].map(|constant| Case { field, p, constant, control: Control::default() })
        })
    })
}

#[test]
fn scalars_agree_with_plain_arithmetic() {
    for case @ Case { field, p, .. } in cases() {
        for (a, b) in case.residues(200).into_iter().zip(case.residues(200)) {
            assert_eq!(field.mul(&a, &b), case.mul(a, b));
            assert_eq!(field.add(&a, &b), case.dot([(a, 1), (b, 1)]));
            assert_eq!(field.sub(&a, &b), case.dot([(a, 1), (b, p - 1)]));
            assert_eq!(case.mul(field.inv(&a), a), u64::from(a != 0));
            assert_eq!(field.pow(&a, p), a);
            assert_eq!(field.pow(&a, b % 9), (0..b % 9).fold(1, |power, _| case.mul(power, a)));
            for word in [case.control.random(), a, !a, p, 1 << 63] {
                assert_eq!(field.reduce(word), word % p);
                assert_eq!(field.small(word as i64), i128::from(word as i64).rem_euclid(p.into()) as u64);
                let wide = u128::from(word) << 64 | u128::from(!b);
                assert_eq!(u128::from(field.reduce_wide(wide)), wide % u128::from(p));
            }
        }
        assert!((0..=(p - 1).ilog2()).all(|k| case.mul(field.inv(&(1 << k)), 1 << k) == 1));
    }
}

fn check_pointwise(case: &Case, len: usize) {
    let (field, y, x, c) = (&case.field, case.residues(len), case.residues(len + 1), case.residues(3));
    let after = |kernel: &dyn Fn(&mut [u64])| {
        let mut guarded = [&y[..], &[7; 8]].concat();
        kernel(&mut guarded[..len]);
        assert_eq!(guarded.split_off(len), [7; 8]);
        guarded
    };
    case.expect(&after(&|y| field.add_each(y, &x[..len])), |i| case.dot([(y[i], 1), (x[i], 1)]));
    case.expect(&after(&|y| field.sub_each(y, &x[..len])), |i| case.dot([(y[i], 1), (x[i], case.p - 1)]));
    case.expect(&after(&|y| field.mul_each(y, &x[..len])), |i| case.mul(y[i], x[i]));
    case.expect(&after(&|y| field.scale(y, &c[0])), |i| case.mul(y[i], c[0]));
    case.expect(&after(&|y| field.add_scaled(y, &c[0], &x[..len])), |i| case.dot([(y[i], 1), (x[i], c[0])]));
    case.expect(&after(&|y| field.eliminate(y, &[c[0], c[1], c[2]], &x)), |i| {
        case.dot([(y[i], c[0]), (x[i], c[1]), (if i > 0 { x[i - 1] } else { 0 }, c[2])])
    });
    for bound in [case.p, 1 << 50, u64::MAX] {
        let word = |i: usize| if i.is_multiple_of(3) { bound - 1 } else { case.control.random_below(bound) };
        let words: Vec<u64> = (0..len).map(word).collect();
        case.expect(&after(&|y| field.kernels.reduce_words(y, &words, bound)), |i| words[i] % case.p);
    }
    let indices: Vec<u32> = (0..len).map(|_| case.control.random_below(x.len() as u64) as u32).collect();
    case.expect(&after(&|y| field.mul_gathered(y, &x, &indices)), |i| case.mul(y[i], x[indices[i] as usize]));
    let coefficients = case.residues(len % 11);
    case.expect(&after(&|y| field.evaluate_each(y, &coefficients, &x[..len])), |i| {
        case.evaluate(&coefficients, x[i])
    });
    let units: Vec<u64> = y.iter().map(|&y| y.max(1)).collect();
    let mut inverses = units.clone();
    field.invert_each(&mut inverses);
    case.expect(&inverses, |i| field.inv(&units[i]));
}

#[test]
fn pointwise_kernels_agree_with_plain_arithmetic() {
    for case in cases() {
        (0..=70).chain([1023, 1100]).for_each(|len| check_pointwise(&case, len));
    }
}

fn check_rows(case: &Case, width: usize, count: usize) {
    let (a, b, mut out) = (case.residues(width * count), case.residues((width + 1) * count), vec![1; width]);
    case.field.combine_rows(&mut out, &b[..count], &b, width + 1);
    case.expect(&out, |i| case.dot((0..count).map(|j| (b[j], b[j * (width + 1) + i]))));
    case.field.convolve_rows(&mut out, &a, &b[..a.len()]);
    case.expect(&out, |i| case.dot((0..count).map(|j| (a[j * width + i], b[(count - 1 - j) * width + i]))));
}

#[test]
fn products_modulo_a_polynomial_agree_with_plain_arithmetic() {
    for (case, n, shift) in cases()
        .flat_map(|case| (2..18).map(move |i| (Case { control: Control::default(), ..case }, i / 2, i % 2)))
    {
        let (a, short, rows) = (case.residues(n), case.residues(n.div_ceil(2)), case.residues(n * n));
        for b in [None, Some(&short[..])] {
            let (mut out, other) = (a.clone(), b.unwrap_or(&a));
            let product = |k: usize| {
                case.dot((0..n).filter_map(|i| Some((a[i], *other.get(k.checked_sub(i + shift)?)?))))
            };
            assert!(case.field.multiply_modulo(&mut out, b, shift, &rows));
            case.expect(&out, |i| {
                case.dot((0..n).map(|j| (product(n + j), rows[j * n + i])).chain([(product(i), 1)]))
            });
        }
    }
}

fn check_convolution(case: &Case, (a, b): (usize, usize), start: usize, len: usize) {
    let (a, b, mut out) = (case.residues(a), case.residues(b), vec![1; len]);
    case.field.convolve(&mut out, start, &a, &b);
    case.expect(&out, |k| {
        case.dot((0..a.len()).filter_map(|i| Some((a[i], *b.get((start + k).checked_sub(i)?)?))))
    });
}

#[test]
fn sums_of_products_agree_with_plain_arithmetic() {
    for case in cases() {
        for len in (0..=70).chain([1024, 2048, 4096, 40_001]) {
            let (a, b) = (case.residues(len), case.residues(len));
            case.expect(&[case.field.dot(&a, &b)], |_| case.dot(a.iter().copied().zip(b.iter().copied())));
        }
        for len in 0..=70 {
            let other = case.control.random_below(24) as usize;
            check_rows(&case, len + 1, other);
            check_convolution(&case, (len, other), 0, len + other + 2);
            check_convolution(&case, (other, len), case.control.random_below(90) as usize, len / 2);
        }
        for (width, count) in [(33, 128), (33, 256), (17, 1024), (9, 4200)] {
            check_rows(&case, width, count);
        }
        check_convolution(&case, (4200, 4210), 4195, 20);
        for (lengths, start, len) in [((112, 113), 0, 230), ((300, 250), 111, 385), ((48, 400), 3, 129)] {
            check_convolution(&case, lengths, start, len);
        }
    }
}

fn check_power_sums(case: &Case, terms: usize, outputs: usize) {
    let (mut expected, nodes, mut out) = (case.residues(terms), case.residues(terms), vec![1; outputs]);
    let mut weights = expected.clone();
    case.field.power_sums(&mut out, &mut weights, &nodes);
    for sum in out {
        case.expect(&[sum], |_| case.dot(expected.iter().map(|&weight| (weight, 1))));
        expected.iter_mut().zip(&nodes).for_each(|(weight, &node)| *weight = case.mul(*weight, node));
    }
    case.expect(&weights, |i| expected[i]);
}

#[test]
fn power_sums_agree_with_plain_arithmetic() {
    for case in cases() {
        (0..=70).for_each(|terms| check_power_sums(&case, terms, (terms * 5 + 3) % 37));
        for (terms, outputs) in [(1, 100), (40, 99), (300, 21), (530, 75), (17_000, 3)] {
            check_power_sums(&case, terms, outputs);
        }
    }
}

#[test]
fn products_are_right_where_their_quotients_are_hardest_to_round() {
    for case @ Case { field, p, .. } in cases() {
        let targets: Vec<u64> = [0, p / 2, p - 1, (1 << 63) % p]
            .iter()
            .flat_map(|&t| (0..32).map(move |d| (t, d)))
            .map(|(t, d)| field.add(&t, &field.small(d - 16)))
            .collect();
        for c in case.residues(20).into_iter().filter(|&c| c != 0) {
            let y: Vec<u64> = targets.iter().map(|&target| case.mul(target, field.inv(&c))).collect();
            let (mut scaled, mut combined) = (y.clone(), y.clone());
            field.scale(&mut scaled, &c);
            field.combine_rows(&mut combined, &[c], &y, 0);
            assert_eq!((&scaled, &combined), (&targets, &targets), "{field:?}");
        }
    }
}

#[test]
fn integers_of_any_length_are_reduced() {
    for case in cases() {
        let limb = |_| if case.constant.is_some() { u64::MAX } else { case.control.random() };
        let lengths = (0..40).chain([128, 129, 1, 257, 700]);
        let integers: Vec<Int> = lengths
            .map(|len| integer::from_limbs(len % 3 == 1, &(0..len).map(limb).collect::<Vec<_>>()))
            .collect();
        let mut out = vec![0; integers.len()];
        case.field.reduce_each(&mut out, &integers);
        case.expect(&out, |i| integer::modulo(&integers[i], &case.p.into()).try_into().unwrap());
        case.expect(&out, |i| case.field.integer(&integers[i]));
    }
}

#[test]
fn transforms_evaluate_and_invert() {
    for case in cases() {
        for len in (0..14).map(|k| 1 << k).filter(|&len| len <= Ntt::longest(&case.field)) {
            let (ntt, coefficients) =
                (Ntt::new(&case.field, len, &case.control).unwrap(), case.residues(len));
            let mut words = coefficients.clone();
            ntt.forward(&mut words, &case.control).unwrap();
            for i in (0..len).step_by((len / 32) | 1) {
                assert_eq!(words[i], case.evaluate(&coefficients, ntt.point(i)));
            }
            ntt.inverse(&mut words, &case.control).unwrap();
            case.expect(&words, |i| coefficients[i]);
        }
    }
    assert_eq!(Ntt::new(&Zp::new(97), 33, &Control::default()).err().unwrap().kind(), ErrorKind::TooLarge);
}

fn check_long_product(case: &Case, a: usize, b: usize) {
    let (mut out, mut expected) = (vec![1; a + b - 1], vec![0; a + b - 1]);
    let (a, b) = (case.residues(a), case.residues(b));
    multiply::multiply(&case.field, &mut out, 0, &a, &b, &case.control).unwrap();
    case.field.convolve(&mut expected, 0, &a, &b);
    case.expect(&out, |i| expected[i]);
    let windows = [(0, a.len()), (a.len() - 1, expected.len()), (a.len() / 2, a.len())];
    for (start, end) in windows.into_iter().filter(|_| expected.len() < 300) {
        multiply::multiply(&case.field, &mut out[..end - start], start, &a, &b, &case.control).unwrap();
        case.expect(&out[..end - start], |i| expected[start + i]);
    }
}

#[test]
fn long_products_agree_with_schoolbook() {
    for case in cases() {
        for (a, b) in [(1, 1), (2, 2), (3, 3), (9, 9), (1, 65), (64, 2), (100, 157), (300, 280), (17_000, 40)]
        {
            check_long_product(&case, a, b);
        }
    }
    // The part that wraps around is long enough for transforms of its own.
    cases().filter(|case| case.p >> 49 == 1).for_each(|case| check_long_product(&case, 5000, 5100));
}

#[test]
fn long_products_poll_and_short_ones_are_left_to_the_caller() {
    let (field, control, ones) = (Zp::new(101), Control::default(), vec![1; 1 << 16]);
    assert!(!field.multiply_long(&mut [0; 7], 0, &ones[..4], &ones[..4], &control).unwrap());
    let mut out = vec![0; 2 * ones.len() - 1];
    assert!(field.multiply_long(&mut out, 0, &ones, &ones, &control).unwrap());
    assert!((0..out.len()).all(|i| out[i] == (i + 1).min(out.len() - i) as u64 % 101));
    control.settings.cancel.store(true, Relaxed);
    assert_eq!(
        field.multiply_long(&mut out, 0, &ones, &ones, &control).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}

#[cfg(target_arch = "x86_64")]
#[test]
fn kernels_are_right_in_every_rounding_mode_and_keep_it() {
    for mode in 1..4 {
        let kept = crate::kernel::rounding::in_mode(mode, || {
            for case in cases() {
                check_pointwise(&case, 300);
                check_rows(&case, 19, 30);
                check_power_sums(&case, 100, 20);
                check_long_product(&case, 200, 200);
            }
        });
        assert_eq!(kept, mode);
    }
}
