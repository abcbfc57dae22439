use super::*;
use crate::dense::bivariate::{factor, lift, split_image};
use crate::thresholds::LIFT_MATRIX_DEGREE;

fn image<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    control: &Control,
) -> Vec<F::Elem> {
    let column = |i| evaluate(field, &f.column(field, i, control).unwrap(), point);
    let mut image: Vec<_> = (0..f.width).map(column).collect();
    trim(field, &mut image);
    make_monic(field, &mut image);
    image
}

fn is_good_point<F: FiniteField>(
    field: &F,
    f: &Bivariate<F::Elem>,
    point: &F::Elem,
    control: &Control,
) -> bool {
    let image = image(field, f, point, control);
    image.len() == f.width && gcd(field, &image, &derivative(field, &image), control).unwrap().len() == 1
}

fn from_columns<F: FiniteField>(field: &F, columns: &[Vec<F::Elem>]) -> Bivariate<F::Elem> {
    let height = columns.iter().map(Vec::len).max().unwrap();
    let row = |j| columns.iter().map(move |column| column.get(j).cloned().unwrap_or(field.zero()));
    Bivariate { width: columns.len(), coefficients: (0..height).flat_map(row).collect() }
}

/// The sum of `c·t^i·u^j` over the terms `(c, i, j)`.
fn from_terms(field: &Zp, terms: &[(i64, usize, usize)]) -> Bivariate<u64> {
    let mut columns = vec![Vec::new(); terms.iter().map(|term| term.1).max().unwrap() + 1];
    for &(c, i, j) in terms {
        columns[i] = add(field, &columns[i], &[vec![0; j], vec![field.small(c)]].concat());
    }
    from_columns(field, &columns)
}

/// A primitive polynomial that is irreducible by Eisenstein's criterion at `u − prime`.
fn eisenstein<F: FiniteField>(
    field: &F,
    degree: usize,
    height: usize,
    prime: &F::Elem,
    control: &Control,
) -> Bivariate<F::Elem> {
    let linear = [field.neg(prime), field.one()];
    loop {
        let lead_degree = control.random_below(height as u64) as usize;
        let lead = match control.random_below(2) {
            0 => [vec![field.zero(); lead_degree], vec![field.one()]].concat(),
            _ => random_monic(field, lead_degree, control),
        };
        let multiple =
            || mul(field, &random_polynomial(field, height - 2, control), &linear, control).unwrap();
        let columns: Vec<_> = std::iter::repeat_with(multiple).take(degree).chain([lead]).collect();
        let content = columns.iter().fold(vec![], |g, column| gcd(field, &g, column, control).unwrap());
        if content.len() == 1 && !field.is_zero(&evaluate(field, &derivative(field, &columns[0]), prime)) {
            return from_columns(field, &columns);
        }
    }
}

/// Lifts random series of these degrees twice, the second time after a restart.
fn lift_planted_series<F: FiniteField>(field: &F, degrees: &[usize], precision: usize, control: &Control) {
    let mut lift = Lift::new(field, &[], control).unwrap().unwrap();
    for _ in 0..2 {
        let images = loop {
            let images: Vec<_> = degrees.iter().map(|&d| random_monic(field, d, control)).collect();
            let is_coprime =
                |i: usize, j: usize| gcd(field, &images[i], &images[j], control).unwrap().len() == 1;
            let coprime = (0..images.len()).all(|i| (0..i).all(|j| is_coprime(i, j)));
            assert_eq!(lift.restart(&images, control).unwrap(), coprime);
            if coprime {
                break images;
            }
        };
        let series = |image: &Vec<F::Elem>| {
            let rows = (1..precision)
                .flat_map(|_| [random_row(field, image.len() - 1, control), vec![field.zero()]]);
            Bivariate {
                width: image.len(),
                coefficients: image.iter().cloned().chain(rows.flatten()).collect(),
            }
        };
        let planted: Vec<_> = images.iter().map(series).collect();
        let mut f = expand(field, &planted, control);
        f.coefficients.resize(precision * f.width, field.zero());
        f.coefficients
            .chunks(f.width)
            .skip(1)
            .for_each(|row| lift.step(&row[..f.width - 1], control).unwrap());
        assert_eq!(lift.precision(), precision);
        for (index, factor) in planted.iter().enumerate() {
            for (order, row) in factor.coefficients.chunks(factor.width).enumerate() {
                assert_eq!(lift.coefficient(index, order), &row[..factor.width - 1]);
            }
        }
    }
}

#[test]
fn lifting_recovers_planted_series() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        for (degrees, precision) in [(&[4][..], 3), (&[1, 1], 9), (&[3, 0, 9], 35), (&[5, 6, 7, 20, 41], 6)] {
            lift_planted_series(field, degrees, precision, control);
        }
    }
    in_every_field!(check);
    lift_planted_series(&Zp::new(SMOOTH_PRIME), &[1, LIFT_MATRIX_DEGREE - 20, 20], 4, &Control::default());
    lift_planted_series(&Zp::new(SMOOTH_PRIME), &[2; 30], 12, &Control::default());
}

#[test]
fn planted_factors_come_back_whatever_the_leading_coefficient_and_content() {
    fn check<F: FiniteField>(field: &F, control: &Control) {
        let shapes =
            [&[(1, 2)][..], &[(9, 4)], &[(3, 3), (4, 2)], &[(1, 5), (5, 4), (14, 6)], &[(7, 4), (7, 4)]];
        for shape in shapes.iter().cycle().take(4 * shapes.len()) {
            let (planted, f, point) = loop {
                let (point, prime) = (field.random(control), field.random(control));
                let planted: Vec<_> =
                    shape.iter().map(|&(n, h)| eisenstein(field, n, h, &prime, control)).collect();
                let content = random_polynomial(field, control.random_below(3) as usize, control);
                let content = [vec![field.zero(); control.random_below(2) as usize], content].concat();
                let f = expand(
                    field,
                    &[planted.clone(), vec![from_columns(field, &[content])]].concat(),
                    control,
                );
                if is_good_point(field, &f, &point, control) {
                    break (planted, f, point);
                }
            };
            let images: Vec<_> = planted.iter().map(|factor| image(field, factor, &point, control)).collect();
            assert!(same_items(&split_image(field, &f, &point, control).unwrap(), &images));
            assert!(same_items(&factor(field, &f, &point, control).unwrap(), &planted));
            assert_eq!(lift(field, &f, &point, &images, control).unwrap(), Some(planted));
            let modular = factor_squarefree(field, &image(field, &f, &point, control), control).unwrap();
            let lifted = lift(field, &f, &point, &modular, control).unwrap();
            assert_eq!(lifted.is_some(), modular.len() == images.len());
        }
    }
    in_every_field!(check);
}

#[test]
fn example_4_5_lifts_to_its_factors() {
    let (field, control) = (&Zp::new(SMOOTH_PRIME), &Control::default());
    let terms = [
        (1, 3, 2),
        (-1, 3, 0),
        (1, 2, 3),
        (1, 2, 0),
        (1, 1, 2),
        (3, 1, 1),
        (-2, 1, 0),
        (2, 0, 2),
        (-2, 0, 1),
    ];
    let f = from_terms(field, &terms);
    let p = from_terms(field, &[(1, 2, 2), (-1, 2, 0), (1, 1, 1), (1, 1, 0), (2, 0, 1), (-2, 0, 0)]);
    let q = from_terms(field, &[(1, 1, 0), (1, 0, 1)]);
    let images = [vec![2, field.small(-1), 1], vec![0, 1]];
    assert_eq!(lift(field, &f, &0, &images, control).unwrap(), Some(vec![p, q]));
    assert_eq!(lift(field, &f, &0, &[images[0].clone(), vec![1, 1]], control).unwrap(), None);
}

/// `Π (t ± √(u + s₁²) ± … ± √(u + sₖ²))`, which is irreducible and splits into linear factors at `u = 0`.
fn swinnerton_dyer(field: &Zp, roots: &[u64], control: &Control) -> Bivariate<u64> {
    let degree = 1 << roots.len();
    let points = distinct(field, degree / 2 + 1, control);
    let at = |u: &u64| {
        roots.iter().fold(vec![0, 1], |f, s| {
            // Horner's rule for f(t + √c) = a + b·√c, whose norm is a² − c·b².
            let times = |x: &[u64], y: &[u64]| mul(field, x, y, control).unwrap();
            let (c, t) = ([field.add(u, &field.mul(s, s))], [0, 1]);
            let (a, b) = f.iter().rev().fold((vec![], vec![]), |(a, b), &next| {
                let rational = add(field, &add(field, &times(&a, &t), &times(&b, &c)), &[next]);
                (rational, add(field, &times(&b, &t), &a))
            });
            sub(field, &times(&a, &a), &times(&times(&b, &b), &c))
        })
    };
    let images: Vec<_> = points.iter().map(at).collect();
    let values = |i: usize| images.iter().map(|image| image[i]).collect::<Vec<_>>();
    let columns: Vec<_> =
        (0..=degree).map(|i| interpolate(field, &points, &values(i), control).unwrap()).collect();
    from_columns(field, &columns)
}

#[test]
fn sixty_four_modular_factors_recombine() {
    let control = &Control::default();
    for field in &[Zp::new(251), Zp::new(SMOOTH_PRIME)] {
        let whole = swinnerton_dyer(field, &[1, 2, 4, 8, 16, 32], control);
        assert_eq!(factor(field, &whole, &0, control).unwrap(), [whole]);
        let halves =
            [[1, 2, 4, 8, 16], [2, 4, 8, 16, 32]].map(|roots| swinnerton_dyer(field, &roots, control));
        assert!(same_items(&factor(field, &expand(field, &halves, control), &0, control).unwrap(), &halves));
    }
}

#[test]
fn artin_schreier_polynomials_recombine_in_small_characteristic() {
    let control = &Control::default();
    for (p, q) in [(2, 64), (3, 81), (7, 49)] {
        let field = &Zp::new(p);
        // Irreducible, as the degrees in t and u are coprime.
        for j in [1, 5, 13] {
            let f = from_terms(field, &[(1, q, 0), (-1, 1, 0), (1, 0, j)]);
            assert_eq!(factor(field, &f, &0, control).unwrap(), [f]);
        }
        // With s = t + u³, this is s^q − s.
        let f = from_terms(field, &[(1, q, 0), (-1, 1, 0), (1, 0, 3 * q), (-1, 0, 3)]);
        let modular = factor_squarefree(field, &image(field, &f, &0, control), control).unwrap();
        assert!(same_items(&split_image(field, &f, &0, control).unwrap(), &modular));
    }
}

#[test]
fn threads_lift_the_same_series() {
    let mut control = Control::default();
    control.settings.threads = 3;
    for (degrees, precision) in [(&[90, 110][..], 70), (&[1, 33, 60, 77], 60)] {
        lift_planted_series(&Zp::new(SMOOTH_PRIME), degrees, precision, &control);
    }
}
