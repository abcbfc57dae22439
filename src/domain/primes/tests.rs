use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;

use super::big::Residues;
use super::*;
use crate::ErrorKind;
use crate::control::Control;
use crate::domain::Int;

#[test]
fn words_agree_with_trial_division() {
    for n in (0..20_000_u64).chain((1 << 32) - 100..(1 << 32) + 100) {
        assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    assert!(is_prime(u64::MAX - 58) && is_prime((1 << 61) - 1));
    // Divisors of the bases, and strong pseudoprimes to the first prime bases.
    assert!(is_prime(407_521) && is_prime(299_210_837));
    for n in [73 * 193, 3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
        assert!(!is_prime(n), "{n}");
    }
}

#[test]
fn each_half_of_baillie_psw_has_its_known_pseudoprimes() {
    let control = Control::default();
    let (mut fermat, mut lucas) = (Vec::new(), Vec::new());
    for n in (101..11_000).step_by(2) {
        let residues = Residues { n: &Int::from(n), control: &control };
        fermat.extend((residues.passes_fermat().unwrap() != is_prime(n)).then_some(n));
        lucas.extend((residues.passes_lucas().unwrap() != is_prime(n)).then_some(n));
    }
    assert_eq!(fermat, [2047, 3277, 4033, 4681, 8321]);
    assert_eq!(lucas, [989, 3239, 5777, 10877]);
}

#[test]
fn big_primes_are_told_from_composites() {
    let test = |n: Int| is_prime_big(&n, &Control::default()).unwrap();
    // Composite Mersenne numbers of prime exponent are strong pseudoprimes to base 2.
    let exponents: Vec<usize> = (0..130).filter(|&k| test((Int::ONE << k) - Int::ONE)).collect();
    assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    let offsets: Vec<u64> = (0..100).filter(|&k| test((Int::ONE << 64) + Int::from(k))).collect();
    assert_eq!(offsets, [13, 37, 51, 81, 93]);
    assert!(!test(Int::from(-7)) && !test(Int::from(u64::MAX - 58).pow(2)));
}

#[test]
fn a_long_test_can_be_cancelled() {
    let control = Control::default();
    control.settings.cancel.store(true, Relaxed);
    let error = is_prime_big(&((Int::ONE << 44497) - Int::ONE), &control).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[test]
fn the_table_is_smooth() {
    for (mut odd, twos) in table::TABLE {
        for prime in [3, 5, 7, 11, 13, 17, 19, 23] {
            while odd % prime == 0 {
                odd /= prime;
            }
        }
        assert!(odd == 1 && twos >= 24);
    }
}

#[test]
fn smooth_primes_are_distinct_and_the_same_by_index_and_in_order() {
    let mut seen = HashSet::new();
    for start in [0, (1 << 24) - 1001] {
        for (index, field) in (start..start + 1000).zip(SmoothPrimes::from_index(start)) {
            let p = field.modulus();
            assert!(is_prime(p) && p >> 49 == 1 && p % (1 << 18) == 1 && seen.insert(p), "{index}");
            assert_eq!(smooth_prime(index), field);
        }
    }
}
