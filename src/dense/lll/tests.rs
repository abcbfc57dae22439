use super::exact::Gram;
use super::*;
use crate::control::Control;
use crate::domain::{Int, integer};

/// The identity beside weights of which the even rows' sum to zero.
fn knapsack(rows: usize, size: u32, control: &Control) -> Basis {
    let mut basis = Basis::new(rows, rows + 1, control).unwrap();
    for i in 0..rows {
        basis.row_mut(i)[i] = 1.0;
        basis.row_mut(i)[rows] = control.random_below(1 << size) as f64;
    }
    basis.row_mut(0)[rows] = -(2..rows).step_by(2).map(|i| basis.row(i)[rows]).sum::<f64>();
    basis
}

fn volumes(basis: &Basis) -> Vec<Int> {
    let row = |i| basis.row(i).iter().map(|&x| Int::from(x as i64)).collect();
    Gram::new(&(0..basis.rows()).map(row).collect::<Vec<_>>(), &Control::default()).unwrap().volumes
}

#[test]
fn both_reductions_keep_only_the_planted_vector() {
    let control = Control::default();
    for reduce in [Basis::reduce, Basis::reduce_exactly] {
        for size in [24, 32, 48] {
            let mut basis = knapsack(6, size, &control);
            reduce(&mut basis, 3.0, &control).unwrap();
            assert_eq!(basis.rows(), 1);
            assert_eq!(
                basis.row(0).iter().map(|x| x.abs()).collect::<Vec<_>>(),
                [1., 0., 1., 0., 1., 0., 0.]
            );
        }
    }
}

#[test]
fn reduction_keeps_the_volume_and_proved_lengths_never_exceed_the_true_ones() {
    let control = Control::default();
    for (rows, size) in [(3, 40), (9, 20), (20, 30), (33, 24)] {
        let mut basis = knapsack(rows, size, &control);
        let volume = volumes(&basis).pop();
        for reduced in [false, true] {
            let exact = volumes(&basis);
            assert_eq!(exact.last(), volume.as_ref());
            let proved =
                [proof::squares, proof::squares_when_skew].map(|prove| prove(&basis, &control).unwrap());
            for (pair, &proved) in proved.iter().flat_map(|proved| exact.windows(2).zip(proved)) {
                let square = integer::scaled(&((&pair[1] << 80) / &pair[0]), -80);
                assert!(proved < square && (!reduced || proved > 0.999 * square));
            }
            basis.reduce(f64::INFINITY, &control).unwrap();
        }
    }
}

#[test]
fn a_kernel_has_the_volume_of_the_modulus_and_short_rows() {
    let control = Control::default();
    let modulus = Int::from(3).pow(700);
    let random = || Int::from(control.random()).pow(20) % &modulus;
    for (d, is_balanced) in [(1, true), (2, true), (5, true), (24, true), (2, false), (6, false)] {
        let value = |i: usize| if is_balanced && i > 0 { random() } else { Int::from(7).pow(i) };
        let values: Vec<Int> = (0..d).map(value).collect();
        let weights: Vec<usize> = (0..d).map(|j| j % 2 * 40).collect();
        let mut rows: Vec<Vec<Int>> = (0..d).map(|i| (0..d).map(|j| Int::from(i == j)).collect()).collect();
        kernel(&mut rows, values.clone(), &modulus, &weights, &control).unwrap();
        assert_eq!(Gram::new(&rows, &control).unwrap().volumes[d], modulus.pow(2));
        let mean = (integer::bits(&modulus) - weights.iter().sum::<usize>()) / d;
        for row in &rows {
            assert!((integer::sum_of_products(row.iter().zip(&values)) % &modulus).is_zero());
            assert!(!is_balanced || row.iter().zip(&weights).all(|(x, w)| integer::bits(x) <= mean + w + 5));
        }
    }
}
