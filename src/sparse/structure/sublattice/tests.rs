use super::*;
use crate::domain::{Int, Integers};
use crate::sparse::tests::{poly, random};
use crate::sparse::{equal, mul};

/// The lattice of `f`, which has no monomial content, and `f` in it. Both it and its saturation give `f` back.
fn reduced(f: &Sparse<Int>) -> (Sublattice, Sparse<Int>) {
    let control = &Control::default();
    let lattice = Sublattice::spanned_by(&[&f.monomials], control).unwrap().unwrap();
    let saturation = lattice.saturation(control).unwrap();
    let [image, saturated] = [&lattice, &saturation].map(|lattice| {
        let image = lattice.reduce(&Integers, f, control).unwrap();
        assert!(equal(&lattice.expand(&Integers, &image, control).unwrap(), f));
        image
    });
    let spans_all = |g: &Sparse<Int>| Sublattice::spanned_by(&[&g.monomials], control).unwrap().is_none();
    assert!(spans_all(&image) && saturation.is_saturated());
    assert_eq!(spans_all(&saturated), lattice.is_saturated());
    (lattice, image)
}

#[test]
fn a_huge_binomial_becomes_linear() {
    let (lattice, image) = reduced(&poly(&Integers, &[(1, [1_000_000_000]), (-1, [0])]));
    assert!(!lattice.is_saturated() && equal(&image, &poly(&Integers, &[(1, [1]), (-1, [0])])));
}

#[test]
fn a_parallelogram_becomes_the_unit_square() {
    let image = reduced(&poly(&Integers, &[(1, [162, 127]), (1, [156, 13]), (1, [6, 114]), (1, [0, 0])])).1;
    assert!(equal(&image, &poly(&Integers, &[(1, [1, 1]), (1, [1, 0]), (1, [0, 1]), (1, [0, 0])])));
}

#[test]
fn remark_7_4_has_one_variable() {
    let (lattice, image) = reduced(&poly(&Integers, &[(2, [2, 2]), (3, [1, 1]), (1, [0, 0])]));
    assert!(lattice.is_saturated() && equal(&image, &poly(&Integers, &[(2, [2]), (3, [1]), (1, [0])])));
    assert!(reduced(&poly(&Integers, &[(1, [2, 0]), (1, [0, 3])])).0.is_saturated());
    assert_eq!(reduced(&poly(&Integers, &[(5, [0, 0])])).0.rank(), 0);
}

#[test]
fn example_6_6_loses_its_doubled_variables() {
    let control = &Control::default();
    let [p, q] = [(); 2].map(|()| random(&Integers, (3, 40, 0, 5), &|| Int::ONE, control));
    let f = mul(&Integers, &p, &q, control).unwrap();
    let doubling: Vec<Vec<_>> = (0..6).map(|i| (0..3).map(|j| i64::from(i % 3 == j)).collect()).collect();
    let (lattice, image) = reduced(&mapped(&f, &doubling, control));
    assert!(lattice.is_saturated() && equal(&image, &f));
}

#[test]
fn random_monomial_maps_are_undone_to_small_degrees() {
    let control = &Control::default();
    for round in 0..200 {
        let rank = 1 + round % 4;
        let f = random(&Integers, (rank, 100, 0, 4), &|| Int::ONE, control);
        let entry = |_| control.random_below(2001) as i64 - 1000;
        let matrix: Vec<Vec<_>> = (0..rank + round % 3).map(|_| (0..rank).map(entry).collect()).collect();
        let (lattice, image) = reduced(&mapped(&f, &matrix, control));
        assert_eq!((lattice.rank(), image.len()), (rank, f.len()));
        assert!(image.monomials.ranges(control).unwrap().1.iter().all(|&degree| degree <= 8));
    }
}

#[test]
fn one_term_among_many_decides_the_lattice() {
    let control = &Control::default();
    let mut terms: Vec<_> = (0..1000).map(|e| (1, [6 * e])).collect();
    terms.push((1, [15]));
    assert_eq!(reduced(&poly(&Integers, &terms)).1.monomials.exponents(0), [1998]);
    let supports = [poly(&Integers, &terms).monomials, poly(&Integers, &[(1, [7]), (1, [5])]).monomials];
    assert!(Sublattice::spanned_by(&supports.each_ref(), control).unwrap().is_none());
}

/// The image of `f` under a matrix on its exponents, without monomial content.
fn mapped(f: &Sparse<Int>, matrix: &[Vec<i64>], control: &Control) -> Sparse<Int> {
    let form =
        |row: &Vec<i64>| Functional { weights: row.iter().copied().enumerate().collect(), denominator: 1 };
    let monomials = map(&f.monomials, &matrix.iter().map(form).collect::<Vec<_>>(), control).unwrap().0;
    Sparse::from_terms(&Integers, monomials, f.coefficients.clone(), control).unwrap()
}
