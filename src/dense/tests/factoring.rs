use super::*;
use crate::domain::Field;
use crate::thresholds::{CHIRP_LENGTH, FROBENIUS_MATRIX_DEGREE, REDUCTION_MATRIX_DEGREE, for_cost};

/// Distinct irreducible polynomials of these degrees, leaving out those that the field has too few of.
fn irreducibles<F: FiniteField>(field: &F, degrees: &[usize], control: &Control) -> Vec<Vec<F::Elem>> {
    let mut factors = Vec::new();
    for &degree in degrees {
        let mut candidates = (0..20 * degree).map(|_| random_monic(field, degree, control));
        let new = candidates.find(|f| !factors.contains(f) && is_irreducible(field, f, control).unwrap());
        factors.extend(new);
    }
    factors
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    let control = Control::default();
    for (p, degree, expected) in [(2u64, 1, 2), (2, 10, 99), (3, 6, 116), (7, 4, 588)] {
        let monic = |n: u64| (0..degree).map(|i| n / p.pow(i) % p).chain([1]).collect::<Vec<_>>();
        let all = (0..p.pow(degree)).filter(|&n| is_irreducible(&Zp::new(p), &monic(n), &control).unwrap());
        assert_eq!(all.count(), expected);
    }
    assert!(!is_irreducible(&Zp::new(7), &[1], &control).unwrap());
}

#[test]
fn modular_powers_match_plain_powers() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let k = for_cost(REDUCTION_MATRIX_DEGREE.get(), field.cost());
        for degree in [1, 2, k, k + 1] {
            let monic = random_monic(field, degree, control);
            let mut modulus = Modulus::new(field, &monic, control).unwrap();
            for (a, k) in [(vec![field.zero(), field.one()], 333), (random_monic(field, degree, control), 11)]
            {
                let expected = modulus.residue(&pow(field, &a, k, control).unwrap(), control).unwrap();
                assert_eq!(modulus.pow(&a, &Int::from(k), control).unwrap(), expected);
            }
        }
    }
    in_every_field!(check);
}

#[test]
fn products_by_kept_transforms_match_remainders() {
    let control = &Control::default();
    for p in [1009, 7 << 26 | 1, (1 << 49) + 69, u64::MAX - 58] {
        let field = &Zp::new(p);
        for degree in [2047, 2048, 2049] {
            let monic = random_monic(field, degree, control);
            assert!(field.multiplier(&monic, 4096, control).unwrap().is_some());
            let mut modulus = Modulus::new(field, &monic, control).unwrap();
            let a = random_monic(field, degree - 1, control);
            let reduced = |b: &[u64]| {
                let mut rest = rem(field, &mul(field, &a, b, control).unwrap(), &monic, control).unwrap();
                rest.resize(degree, 0);
                rest
            };
            for len in [3, degree / 2 + 2, degree] {
                let (mut product, b) = (a.clone(), random_monic(field, len - 1, control));
                modulus.multiply(&mut product, &b, control).unwrap();
                assert_eq!(product, reduced(&b), "{p} {degree} {len}");
            }
            let mut square = a.clone();
            modulus.square(&mut square, 1, control).unwrap();
            assert_eq!(square, reduced(&[&[0], &a[..]].concat()), "{p} {degree}");
        }
    }
}

#[test]
fn planted_irreducible_factors_come_back() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let many: Vec<_> =
            (0..for_cost(FROBENIUS_MATRIX_DEGREE.get(), field.cost()) / 6).map(|i| 1 + i * i % 23).collect();
        for degrees in
            [&[][..], &[1], &[1, 1], &[2, 2, 2, 3], &[1, 1, 1, 5, 5, 6, 7, 7, 7], &[12, 12, 25], &many]
        {
            let planted = irreducibles(field, degrees, control);
            let f = product(field, &planted, control).unwrap();
            assert!(
                same_items(&factor_squarefree(field, &f, control).unwrap(), &planted),
                "{field:?} {degrees:?}"
            );
            let parts = distinct_degree(field, &f, usize::MAX, control).unwrap();
            assert!(parts.is_sorted_by(|a, b| a.1 < b.1));
            assert_eq!(parts.iter().map(|part| part.0.len() - 1).sum::<usize>(), f.len() - 1);
            for (part, degree) in parts {
                let expected: Vec<_> = planted.iter().filter(|f| f.len() == degree + 1).cloned().collect();
                assert!(same_items(&factor_squarefree(field, &part, control).unwrap(), &expected));
            }
        }
    }
    in_every_field!(check);
}

#[test]
fn a_cyclotomic_polynomial_splits_by_the_order_of_the_characteristic() {
    let control = Control::default();
    for (p, n, order) in [(2, 601, 25), (2, 419, 418), (3, 431, 43), (7, 337, 56)] {
        let (field, f) = (Zp::new(p), vec![1; n]);
        let factors = factor_squarefree(&field, &f, &control).unwrap();
        assert!(factors.iter().all(|factor| factor.len() == order + 1), "{p} {n}");
        assert_eq!(product(&field, &factors, &control).unwrap(), f);
    }
}

#[test]
fn square_free_parts_have_their_multiplicities_in_every_characteristic() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let bases = irreducibles(field, &[1, 1, 2, 3, 3, 4, 5], control);
        for multiplicities in
            [&[][..], &[1], &[2], &[1, 2, 3, 4, 5, 6, 7], &[4, 8, 12], &[3, 9, 10, 14, 15, 49, 50]]
        {
            let planted: Vec<_> = bases.iter().cloned().zip(multiplicities.iter().copied()).collect();
            let powers: Vec<_> = planted.iter().map(|(f, k)| pow(field, f, *k, control).unwrap()).collect();
            assert_eq!(
                squarefree(field, &product(field, &powers, control).unwrap(), control).unwrap(),
                planted
            );
        }
    }
    in_every_field!(check);
}

#[test]
fn roots_are_found_exactly_where_they_are_distinct_and_in_the_field() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let quadratic = irreducibles(field, &[2], control).remove(0);
        for count in [0, 1, 2, 3, 7, 40, 251, for_cost(CHIRP_LENGTH, field.cost()) + 1] {
            let mut planted = distinct(field, count, control);
            if count % 2 == 1 && !planted.contains(&field.zero()) {
                planted[0] = field.zero();
            }
            let f = from_roots(field, &planted, control).unwrap();
            assert!(same_items(&roots(field, &f, control).unwrap().unwrap(), &planted));
            assert_eq!(roots(field, &mul(field, &f, &quadratic, control).unwrap(), control).unwrap(), None);
            if let Some(first) = planted.first() {
                let repeated = mul(field, &f, &[field.neg(first), field.one()], control).unwrap();
                assert_eq!(roots(field, &repeated, control).unwrap(), None);
            }
        }
    }
    in_every_field!(check);
}

#[test]
fn threads_find_the_same_factors() {
    let (alone, mut shared) = (Control::default(), Control::default());
    shared.settings.threads = 3;
    for (p, degree) in [(7, 150), (251, 301), (SMOOTH_PRIME, 420)] {
        let field = Zp::new(p);
        let f = squarefree(&field, &random_monic(&field, degree, &alone), &alone).unwrap().swap_remove(0).0;
        let expected = factor_squarefree(&field, &f, &alone).unwrap();
        assert!(same_items(&factor_squarefree(&field, &f, &shared).unwrap(), &expected), "{p}");
    }
}
