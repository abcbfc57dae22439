use super::exact::Gram;
use super::*;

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
            for (pair, proved) in exact.windows(2).zip(float::proved_squares(&basis, &control).unwrap()) {
                let square = integer::scaled(&((&pair[1] << 80) / &pair[0]), -80);
                assert!(proved < square && (!reduced || proved > 0.999 * square));
            }
            basis.reduce(f64::INFINITY, &control).unwrap();
        }
    }
}

#[test]
fn long_rows_shrink_to_the_root_of_the_volume() {
    let control = Control::default();
    let modulus = Int::from(3).pow(500);
    let row = |i: usize| {
        let first = if i == 0 { modulus.clone() } else { Int::from(control.random()).pow(20) % &modulus };
        [first].into_iter().chain((1..5).map(|j| Int::from(i == j))).collect()
    };
    let mut rows: Vec<Vec<Int>> = (0..5).map(row).collect();
    shorten(&mut rows, &control).unwrap();
    assert!(rows.iter().flatten().all(|entry| integer::bits(entry) <= integer::bits(&modulus) / 5 + 3));
    assert_eq!(Gram::new(&rows, &control).unwrap().volumes[5], modulus.pow(2));
}
