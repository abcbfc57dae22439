use super::*;
use crate::domain::Zp;
use crate::domain::laws::random_irreducible;
use crate::error::ErrorKind;

fn check_embedding<K: FiniteField, W: FiniteField>(base: &K, embedding: &Embedding<K, W>, degree: usize) {
    let (control, field) = (Control::default(), embedding.field());
    assert_eq!((embedding.degree(), field.order()), (degree, base.order().pow(degree)), "{base:?}");
    for _ in 0..20 {
        let (a, b) = (base.random(&control), base.random(&control));
        let elements = [base.add(&a, &b), base.mul(&a, &b), base.one(), a, b];
        let images = embedding.up(&elements, &control).unwrap();
        let (x, y) = (&images[3], &images[4]);
        assert_eq!(images[..3], [field.add(x, y), field.mul(x, y), field.one()], "{base:?}");
        assert_eq!(embedding.down(&images, &control).unwrap().unwrap(), elements, "{base:?}");
        let other = field.random(&control);
        assert_eq!(embedding.conjugate(&other), field.pow_big(&other, &base.order()), "{base:?}");
        let fixed = embedding.conjugate(&other) == other;
        assert_eq!(embedding.down(&[x.clone(), other], &control).unwrap().is_some(), fixed, "{base:?}");
    }
}

fn check<K: FiniteField>(base: &K, bits: u32, degree: usize, control: &Control) {
    let larger = enlarge(base, bits, control).unwrap();
    assert_eq!(matches!(larger, Larger::Zech(_)), base.order().pow(degree) <= Zech::MAX_ORDER.into());
    match larger {
        Larger::Zech(embedding) => check_embedding(base, &embedding, degree),
        Larger::Wide(embedding) => check_embedding(base, &embedding, degree),
    }
}

fn extension(p: u64, degree: usize) -> Wide {
    Wide::extension(&p.into(), &random_irreducible(&Zp::new(p), degree))
}

#[test]
fn default_moduli_of_high_degree_are_those_of_the_first_release() {
    // The low coefficients, constant first.
    let moduli = [
        (2, 64, "11011"),
        (2, 571, "10100100001"),
        (2, 1024, "1011001101"),
        (3, 200, "1111111"),
        (3, 400, "1100001"),
        (5, 150, "10011"),
    ];
    for (p, degree, low) in moduli {
        let modulus = default_modulus(&Int::from(p), degree, &Control::default()).unwrap();
        let digits: String = modulus[..degree].iter().map(Int::to_string).collect();
        assert_eq!(digits.trim_end_matches('0'), low, "GF({p}^{degree})");
    }
}

#[test]
fn prime_fields_embed_in_the_least_field_that_is_large_enough() {
    let control = Control::default();
    for (p, bits, degree) in
        [(2, 0, 1), (2, 12, 12), (2, 40, 40), (7, 14, 5), (7, 20, 8), (32003, 9, 1), (32003, 40, 3)]
    {
        check(&Zp::new(p), bits, degree, &control);
    }
    check(&Wide::prime(&5.into()), 10, 5, &control);
    check(&Wide::prime(&((Int::ONE << 89) - 1)), 100, 2, &control);
    check(&Wide::prime(&((Int::ONE << 89) - 1)), 10, 1, &control);
}

#[test]
fn extensions_embed_in_larger_ones() {
    let control = Control::default();
    let cases = [
        (2, 2, 11, 6),
        (2, 8, 3, 1),
        (2, 8, 30, 4),
        (2, 14, 9, 1),
        (2, 14, 60, 5),
        (2, 70, 9, 1),
        (3, 2, 25, 8),
    ];
    for (p, k, bits, degree) in
        cases.into_iter().chain([(101, 2, 5, 1), (101, 3, 30, 2), ((1 << 61) - 1, 2, 130, 2)])
    {
        check(&extension(p, k), bits, degree, &control);
    }
    check(&Zech::new(3, 4, &control).unwrap(), 12, 2, &control);
    check(&Zech::new(3, 4, &control).unwrap(), 40, 7, &control);
}

#[test]
fn fields_of_one_size_with_different_moduli_are_not_confused() {
    let control = Control::default();
    for modulus in [[1, 1, 0, 1], [1, 0, 1, 1]] {
        check(&Wide::extension(&2.into(), &modulus.map(Int::from)), 9, 3, &control);
    }
}

#[test]
fn default_moduli_are_the_documented_ones() {
    let control = Control::default();
    let aes = [1, 1, 0, 1, 1, 0, 0, 0, 1];
    // Modulo 37 both −1 and −3 are squares, so no quadratic with coefficients 0 and 1 is irreducible.
    let cases: [(u64, &[u8]); 5] =
        [(5, &[0, 1]), (2, &[1, 1, 1]), (3, &[1, 0, 1]), (2, &aes), (37, &[2, 0, 1])];
    for (p, expected) in cases {
        let expected: Vec<Int> = expected.iter().map(|&c| c.into()).collect();
        assert_eq!(default_modulus(&p.into(), expected.len() - 1, &control).unwrap(), expected);
    }
    assert_eq!(default_modulus(&((Int::ONE << 127) - 1), 2, &control).unwrap(), [1, 0, 1].map(Int::from));
    assert_eq!(default_modulus(&2.into(), 1 << 40, &control).unwrap_err().kind(), ErrorKind::TooLarge);
}
