use super::*;
use crate::domain::integer;
use crate::error::ErrorKind;

fn integers(coefficients: &[i64]) -> Vec<Int> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn mul(a: &[Int], b: &[Int]) -> Vec<Int> {
    let mut product = vec![Int::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

fn product(factors: &[Vec<Int>]) -> Vec<Int> {
    factors.iter().fold(vec![Int::ONE], |product, factor| mul(factor, &product))
}

fn sparse(terms: &[(usize, Int)]) -> Vec<Int> {
    let mut f = vec![Int::ZERO; terms[0].0 + 1];
    terms.iter().for_each(|(i, c)| f[*i] = c.clone());
    f
}

/// Irreducible by Eisenstein's criterion at 2. The length of the coefficients goes from `low` to `high` bits.
fn eisenstein(degree: usize, low: usize, high: usize, control: &Control) -> Vec<Int> {
    let random = |i| {
        let limbs: Vec<u64> = (0..40).map(|_| control.random()).collect();
        integer::from_limbs(control.random() & 1 == 1, &limbs)
            >> (40 * 64 - (low * (degree - i) + high * i) / degree)
    };
    let mut f: Vec<Int> = (0..=degree).map(|i| random(i) * 2).collect();
    f[0] = &f[0] * 2 + 2;
    f[degree] += 1;
    make_primitive(&mut f, control).unwrap();
    f
}

/// The minimal polynomial of `shift + Σ √prime`.
fn swinnerton_dyer(shift: i64, primes: &[i64]) -> Vec<Int> {
    primes.iter().fold(integers(&[-shift, 1]), |f, &prime| {
        // f(t + √prime) = u + v·√prime, by Horner's rule.
        let (mut u, mut v) = (vec![Int::ZERO; f.len()], vec![Int::ZERO; f.len()]);
        for c in f.iter().rev() {
            let lower = |w: &[Int], i: usize| w.get(i.wrapping_sub(1)).cloned().unwrap_or_default();
            (u, v) = (0..f.len()).map(|i| (lower(&u, i) + &v[i] * prime, lower(&v, i) + &u[i])).unzip();
            u[0] += c;
        }
        mul(&u, &u).iter().zip(mul(&v, &v)).map(|(u, v)| u - v * prime).collect()
    })
}

fn assert_recovers(mut planted: Vec<Vec<Int>>) {
    planted.sort();
    planted.dedup();
    let mut found = factor_squarefree(&product(&planted), &Control::default()).unwrap();
    found.sort();
    assert!(found == planted, "{found:?} is not {planted:?}");
}

fn assert_count(f: &[Int], count: usize) {
    let factors = factor_squarefree(f, &Control::default()).unwrap();
    assert_eq!(factors.len(), count, "degree {}", f.len() - 1);
    assert!(product(&factors) == f);
}

#[test]
fn planted_factors_of_every_shape_come_back() {
    let control = Control::default();
    let below = |bound| control.random_below(bound) as usize + 1;
    for round in 0..600 {
        let (count, degree, size) =
            [(4, 3, 3), (4, 12, 10), (3, 15, 300), (14, 4, 40), (2, 40, 80)][round % 5];
        let factor = |_| eisenstein(below(degree), below(size), below(size), &control);
        assert_recovers((0..below(count)).map(factor).collect());
    }
}

#[test]
fn many_factors_come_back() {
    let control = Control::default();
    assert_recovers((0..40).map(|i| eisenstein(1, 60, 10 + 2 * i, &control)).collect());
    assert_recovers((0..60).map(|i| integers(&[i - 30, 1])).collect());
    assert_recovers((0..25).map(|i| eisenstein(1 + i % 9, 20, 20, &control)).collect());
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_told_apart() {
    for count in 2..=6 {
        assert_recovers(vec![swinnerton_dyer(count as i64 % 2, &[2, 3, 5, 7, 11, 13][..count])]);
    }
    let shifted = |shift| swinnerton_dyer(shift, &[2, 3, 5, 7]);
    assert_recovers(vec![shifted(0), shifted(1), shifted(-1), swinnerton_dyer(3, &[2, 3, 7, 11, 13])]);
}

#[test]
fn cyclotomic_factors_are_found_at_any_degree() {
    for n in (1..130).chain([720, 10_000]) {
        let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
        assert_count(&sparse(&[(n, Int::ONE), (0, -Int::ONE)]), divisors(n));
        assert_count(&sparse(&[(n, Int::ONE), (0, Int::ONE)]), divisors(2 * n) - divisors(n));
        assert_count(&vec![Int::ONE; n + 1], divisors(n + 1) - 1);
    }
    assert_count(&mul(&sparse(&[(720, Int::ONE), (0, -Int::ONE)]), &integers(&[3, 1, 2])), 31);
    assert_count(&sparse(&[(700, Int::ONE), (350, Int::ONE), (0, Int::ONE)]), 12);
}

#[test]
fn polynomials_in_a_power_split_as_capelli_says() {
    let binomial = |a: Int, n, b: Int| sparse(&[(n, a), (0, b)]);
    assert_count(&binomial(3.into(), 100_003, 2.into()), 1);
    assert_count(&binomial(1.into(), 4096, 4.into()), 2);
    assert_count(&binomial(1.into(), 4098, 4.into()), 1);
    assert_count(&binomial(4.into(), 8, 81.into()), 2);
    assert_count(&binomial(1.into(), 8, (-16).into()), 4);
    assert_count(&binomial(1.into(), 6, 27.into()), 3);
    assert_count(&binomial(Int::from(2).pow(60), 60, -Int::from(7).pow(60)), 12);
    assert_count(&sparse(&[(2 * 5003, 1.into()), (5003, 3.into()), (0, 1.into())]), 1);
    assert_count(&integers(&[1, 0, -3, 0, 1]), 2);
}

#[test]
fn only_irreducible_polynomials_are_called_so() {
    let control = Control::default();
    let g = eisenstein(4, 200, 90, &control);
    let cases = [
        (integers(&[0, -6]), true),
        (integers(&[-2, 0, 0, 0, -2]), true),
        (integers(&[0, 0, 1]), false),
        (integers(&[0, 1, 0, 1]), false),
        (integers(&[4, 0, 0, 0, 1]), false),
        (mul(&g, &g), false),
        (g, true),
    ];
    for (f, expected) in cases {
        assert_eq!(is_irreducible(&f, &control), Ok(expected), "{f:?}");
    }
}

#[test]
fn primes_that_divide_an_end_or_the_discriminant_are_passed_over() {
    let p = (1 << 49) + 69;
    assert_recovers(vec![integers(&[1, p]), integers(&[5, 1, 0, 1])]);
    assert_recovers(vec![integers(&[p, 1]), integers(&[5, 1, 0, 1])]);
    assert_recovers(vec![integers(&[1, 1]), integers(&[p + 1, 1]), integers(&[p * 5, 1, 1])]);
}

#[test]
fn a_poll_stops_the_lattice() {
    let mut control = Control::default();
    control.set_poll(Some(Box::new(|| true)));
    let outcome = factor_squarefree(&swinnerton_dyer(1, &[2, 3, 5, 7, 11, 13]), &control);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}
