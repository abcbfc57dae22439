//! Each operation against the general one, with coefficients at the edges of their widths.

use super::Flat;
use crate::control::Control;
use crate::domain::{Domain, Int, Integers, Zp, integer};
use crate::sparse::{self, Sparse};

fn number(control: &Control, bits: usize) -> Int {
    let power = Int::ONE << bits.saturating_sub(control.random_below(3) as usize);
    (power + [-1i8, 0, 1][control.random_below(3) as usize]).max(Int::ONE)
        * [1i8, -1][control.random_below(2) as usize]
}

fn random(control: &Control, most: u64) -> Sparse<Int> {
    let bits =
        [1, 2, 30, 31, 58, 61, 62, 64, 122, 125, 128, 190, 500, 832, 1400][control.random_below(15) as usize];
    let len = 1 + control.random_below(most) as usize;
    let exponents: Vec<u32> = (0..3 * len).map(|_| control.random_below(2 + most / 40) as u32).collect();
    let coefficients = (0..len).map(|_| number(control, bits)).collect();
    let f = Sparse::from_exponents(&Integers, 3, &exponents, coefficients, control).unwrap();
    if f.is_empty() { random(control, most) } else { f }
}

#[test]
fn every_operation_agrees_with_the_general_one() {
    let (control, field) = (&Control::default(), Zp::new((1 << 50) - 27));
    let flat = |f: &Sparse<Int>| Flat::new(f, control).unwrap().unwrap();
    let same = |a: &Flat, b: &Sparse<Int>| {
        assert!(sparse::equal(&a.to_sparse(control).unwrap(), b) && *a == flat(b))
    };
    let (mut quotients, mut contents) = (0, 0);
    for round in 0..600 {
        let (a, mut b) = (random(control, if round % 10 == 0 { 400 } else { 12 }), random(control, 12));
        b.coefficients[0] = integer::abs(&b.coefficients[0]);
        let product = sparse::mul(&Integers, &a, &b, control).unwrap();
        same(&flat(&a).mul(&flat(&b), control).unwrap().unwrap(), &product);
        same(
            &flat(&a).derivative(1, control).unwrap().unwrap(),
            &sparse::derivative(&Integers, &a, 1, control).unwrap(),
        );
        if let Some(quotient) = flat(&product).quotient(&flat(&b), usize::MAX, control).unwrap() {
            same(&quotient, &a);
            quotients += 1;
        }
        let c = number(control, [1, 5, 61, 64, 70][round % 5]);
        let term = sparse::mul(&Integers, &Sparse::term(c.clone(), &[0, 1, 0]), &a, control).unwrap();
        let sum = sparse::sub(&Integers, &term, &product, control).unwrap();
        let summands = [(&c, &[0, 1, 0][..], &flat(&a)), (&-Int::ONE, &[0; 3], &flat(&product))];
        same(&Flat::combine(&summands, control).unwrap().unwrap(), &sum);
        if let Some(quotient) = flat(&sum).quotient(&flat(&b), usize::MAX, control).unwrap() {
            same(&quotient, &sparse::divide_exact(&Integers, &sum, &b, control).unwrap().unwrap());
        }
        let mut primitive = flat(&term);
        if let Some(content) = primitive.make_primitive(&[0, 1, 0], control).unwrap() {
            assert_eq!(
                content,
                integer::content(&[&term.coefficients], control).unwrap() * term.coefficients[0].signum()
            );
            let divisor = Sparse::term(content, &[0, 1, 0]);
            same(&primitive, &sparse::divide_exact(&Integers, &term, &divisor, control).unwrap().unwrap());
            contents += 1;
        }
        let packed = |f: &Sparse<Int>| flat(f).packed(0, control).unwrap();
        let mut other = a.clone();
        other.coefficients[round % a.len()] *= [-1, 2][round % 2];
        assert!(packed(&a) == packed(&a.clone()) && packed(&a) != packed(&other));
        assert_eq!(packed(&a) == packed(&b), sparse::equal(&a, &b));
        let mut residues = vec![0; a.len()];
        flat(&a).reduce(&field, 0..a.len(), &mut residues);
        assert_eq!(residues, a.coefficients.iter().map(|n| field.integer(n)).collect::<Vec<_>>());
    }
    assert!(quotients > 250 && contents > 200, "{quotients} {contents}");
}

#[test]
fn polynomials_that_differ_in_one_monomial_are_packed_differently() {
    let control = &Control::default();
    let packed = |middle: u32| {
        let exponents = [5, 300, 9, middle % 6, middle / 6 % 4 * 100, middle / 24, 0, 0, 0];
        let f = Sparse::from_exponents(&Integers, 3, &exponents, vec![Int::ONE; 3], control).unwrap();
        Flat::new(&f, control).unwrap().unwrap().packed(0, control).unwrap()
    };
    assert_eq!((0..240).map(packed).collect::<std::collections::HashSet<_>>().len(), 240);
}

#[test]
fn an_exponent_that_would_fill_its_field_is_left_to_the_general_operations() {
    let control = &Control::default();
    let power = |exponent| Flat::new(&Sparse::term(Int::ONE, &[exponent; 8]), control).unwrap();
    assert!(power(255).is_none() && power(256).is_none());
    assert!(power(127).unwrap().mul(&power(127).unwrap(), control).unwrap() == power(254));
    assert!(power(127).unwrap().mul(&power(128).unwrap(), control).unwrap().is_none());
}
