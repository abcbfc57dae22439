use super::*;
use crate::ErrorKind;
use crate::thresholds::{
    HALF_GCD_DEGREE, HORNER_LENGTH, KARATSUBA_LENGTH, MULTIPOINT_LENGTH, NEWTON_LENGTH, for_cost,
};

#[test]
fn products_and_their_windows_match_the_schoolbook() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let k = for_cost(KARATSUBA_LENGTH.get(), field.cost());
        for (m, n) in [(0, 0), (7, 3), (k - 2, k), (k - 1, k - 1), (2 * k, k), (5 * k + 1, 3 * k), (1100, 2)]
        {
            let (a, b) = (random_polynomial(field, m, control), random_polynomial(field, n, control));
            let mut expected = vec![field.zero(); m + n + 4];
            a.iter().enumerate().for_each(|(i, a)| field.add_scaled(&mut expected[i..][..=n], a, &b));
            assert_eq!(mul(field, &a, &b, control).unwrap(), expected[..=m + n]);
            for (start, end) in [(0, n), (n, m + 1), (m / 2, m + n + 4), (m + n + 2, m + n + 3)] {
                let mut window = vec![field.one(); end.saturating_sub(start)];
                mul_window(field, &mut window, start, &a, &b, control).unwrap();
                assert_eq!(window, expected[start..end.max(start)]);
            }
        }
    }
    in_every_field!(check);
}

#[test]
fn division_recovers_a_planted_quotient_and_remainder() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let k = for_cost(NEWTON_LENGTH.get(), field.cost());
        for (m, n) in [(0, 0), (5, 0), (0, 4), (30, 7), (7, 30), (k, k), (3 * k + 5, k), (k + 1, 2 * k)] {
            let (q, b) = (random_polynomial(field, m, control), random_polynomial(field, n, control));
            let mut r = random_row(field, n, control);
            trim(field, &mut r);
            let a = add(field, &mul(field, &q, &b, control).unwrap(), &r);
            assert_eq!(div_rem(field, &a, &b, control).unwrap(), (q, r.clone()));
            assert_eq!(div_rem(field, &r, &b, control).unwrap(), (vec![], r));
        }
    }
    in_every_field!(check);
}

#[test]
fn gcds_and_inverses_follow_a_planted_sequence_of_quotients() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let high = for_cost(HALF_GCD_DEGREE.get(), field.cost()) + 100;
        for (degree, common, largest) in
            [(1, 0, 1), (9, 3, 1), (40, 20, 3), (high, 50, 2), (high, 1, high / 3)]
        {
            let (mut a, mut b) = (vec![field.one()], vec![]);
            while a.len() <= degree {
                let q = random_polynomial(field, 1 + control.random_below(largest as u64) as usize, control);
                (a, b) = (add(field, &mul(field, &q, &a, control).unwrap(), &b), a);
            }
            let inverse = inverse_mod(field, &b, &a, control).unwrap().unwrap();
            assert!(inverse.len() < a.len());
            assert_eq!(
                rem(field, &mul(field, &inverse, &b, control).unwrap(), &a, control).unwrap(),
                [field.one()]
            );
            let g = random_monic(field, common, control);
            let [a, b] = [a, b].map(|cofactor| mul(field, &cofactor, &g, control).unwrap());
            assert_eq!(gcd(field, &b, &a, control).unwrap(), g);
            assert_eq!(gcd(field, &a, &add(field, &a, &b), control).unwrap(), g);
            assert_eq!(gcd(field, &[], &g, control).unwrap(), g);
            assert_eq!(inverse_mod(field, &b, &a, control).unwrap().is_some(), common == 0);
        }
        assert_eq!(gcd(field, &[], &[], control).unwrap(), []);
    }
    in_every_field!(check);
}

#[test]
fn a_shift_moves_values_and_is_undone_by_its_opposite() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        for degree in [0, 1, HORNER_LENGTH - 1, HORNER_LENGTH, 5 * HORNER_LENGTH + 3] {
            let (a, c) = (random_polynomial(field, degree, control), field.random_nonzero(control));
            let mut shifted = a.clone();
            taylor_shift(field, &mut shifted, &c, control).unwrap();
            for x in distinct(field, 3, control) {
                assert_eq!(evaluate(field, &shifted, &x), evaluate(field, &a, &field.add(&x, &c)));
            }
            taylor_shift(field, &mut shifted, &field.neg(&c), control).unwrap();
            assert_eq!(shifted, a);
        }
    }
    in_every_field!(check);
}

#[test]
fn interpolation_undoes_evaluation() {
    fn round_trip<F: FiniteField>(field: &F, count: usize, control: &Control) {
        let points = distinct(field, count, control);
        let mut a = random_row(field, points.len(), control);
        trim(field, &mut a);
        let values = evaluate_many(field, &a, &points, control).unwrap();
        assert!(points.iter().zip(&values).step_by(50).all(|(x, value)| evaluate(field, &a, x) == *value));
        assert_eq!(interpolate(field, &points, &values, control).unwrap(), a);
    }
    fn check<F: FiniteField>(field: &F, control: &Control) {
        [0, 1, 2, 100].into_iter().for_each(|count| round_trip(field, count, control));
    }
    in_every_field!(check);
    round_trip(&Zp::new(SMOOTH_PRIME), MULTIPOINT_LENGTH + 9, &Control::default());
}

#[test]
fn a_power_has_its_root_and_its_neighbour_has_none() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        for (degree, k) in [(3, 1), (2, 2), (5, 3), (20, 4), (9, 6), (2, 49), (33, 5)] {
            let a = random_monic(field, degree, control);
            let mut power = pow(field, &a, k, control).unwrap();
            assert_eq!(root(field, &power, k, control).unwrap(), Some(a));
            power[1] = field.add(&power[1], &field.one());
            assert_eq!(root(field, &power, k, control).unwrap().is_some(), k == 1);
        }
    }
    in_every_field!(check);
}

#[test]
fn a_power_of_hopeless_degree_is_too_large() {
    let error = pow(&Zp::new(7), &[1, 1], u64::MAX, &Control::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}
