use super::*;
use crate::dense;
use crate::domain::Int;
use crate::domain::primes::SmoothPrimes;

fn field(modulus: &[i64]) -> NumberField {
    NumberField::new(&modulus.iter().map(|&c| Int::from(c)).collect::<Vec<_>>())
}

fn fields() -> [NumberField; 8] {
    [
        &[3, 2][..],
        &[-2, 0, 1],
        &[7, 3, 10],
        &[-1_000_000_000_000_000_003, 0, 0, 1],
        &[1, 0, 0, 0, 1],
        &[6, -2, 0, 4, 0, 7],
        &[576, 0, -960, 0, 352, 0, -40, 0, 1],
        &[-1, -1, 0, 0, 0, 0, 0, 0, 3],
    ]
    .map(field)
}

fn random(field: &NumberField, words: usize, control: &Control) -> Algebraic {
    let integer = || Int::from(control.random() as i64 >> 40).pow(words);
    field.element((0..field.degree()).map(|_| integer()).collect(), integer() * 2 + 1)
}

#[test]
fn fractions_come_back_from_places_of_degree_one() {
    let control = Control::default();
    for (field, words) in fields().into_iter().flat_map(|field| [(field.clone(), 1), (field, 5)]) {
        let numbers = vec![field.zero(), random(&field, words, &control), field.generator()];
        let (mut reconstruction, mut primes) = (Reconstruction::new(&field), SmoothPrimes::default());
        while reconstruction.bits() < field.degree() * (48 * words + 16) + 30 || !reconstruction.is_current()
        {
            let (place, mut image) = (Place::next(&field, &mut primes, &control).unwrap(), vec![0; 3]);
            assert!(place.reduce(&mut image, &numbers));
            reconstruction.absorb(&place, &[image], &control).unwrap();
        }
        assert_eq!(reconstruction.recover(0, &[Int::ONE], &control), Ok(Some(numbers)));
    }
}

#[test]
fn planted_factors_come_back() {
    let control = Control::default();
    for field in fields() {
        for degrees in [&[5][..], &[1, 1], &[2, 3], &[1, 2, 2, 4]] {
            let monic =
                |&degree| (0..degree).map(|_| random(&field, 1, &control)).chain([field.one()]).collect();
            let planted: Factors = degrees.iter().map(monic).collect();
            let f = dense::product(&field, &planted, &control).unwrap();
            let found = factor_squarefree(&field, &f, &control).unwrap();
            assert!(found.len() == planted.len() && planted.iter().all(|factor| found.contains(factor)));
        }
    }
}

#[test]
fn moduli_and_other_polynomials_over_subfields_split() {
    let control = Control::default();
    for (field, count) in fields().into_iter().zip([1, 2, 2, 2, 4, 2, 8, 2]) {
        let mut f: Vec<_> = field.modulus().iter().map(|c| field.integer(c)).collect();
        dense::make_monic(&field, &mut f);
        let found = factor_squarefree(&field, &f, &control).unwrap();
        assert_eq!((found.len(), dense::product(&field, &found, &control)), (count, Ok(f)));
    }
    let field = field(&[1, 0, 0, 0, 1]);
    let i = field.pow(&field.generator(), 2);
    for (constant, count) in [(field.neg(&i), 3), (field.small(-3), 2), (field.small(-2), 3)] {
        let f = [field.zero(), constant, field.zero(), field.one()];
        assert_eq!(factor_squarefree(&field, &f, &control).unwrap().len(), count);
    }
}

#[test]
fn lifting_and_norms_agree_on_products_that_are_not_monic() {
    let control = Control::default();
    for field in fields().into_iter().skip(1) {
        let planted: Factors =
            [2, 3, 3].map(|len| (0..len).map(|_| random(&field, 1, &control)).collect()).into();
        let f = dense::product(&field, &planted, &control).unwrap();
        for factor in [by_norm::factor, factor_squarefree] {
            let found = factor(&field, &f, &control).unwrap();
            assert!(
                found.len() == 3
                    && planted.iter().all(|g| found.contains(&monic(&field, g, &control).unwrap()))
            );
        }
    }
}

#[test]
fn the_bound_on_complex_values_holds_and_is_close() {
    let control = Control::default();
    // The greatest root of each modulus.
    for (degree, constant, radius) in [(2, -2, 0.5), (64, 1, 0.0), (40, -(1 << 60), 1.5)] {
        let mut modulus = vec![0; degree + 1];
        (modulus[0], modulus[degree]) = (constant, 1);
        let bound = sizes::root_bits(field(&modulus).modulus(), &control).unwrap();
        assert!(radius <= bound && (bound - radius) * degree as f64 <= 20.0, "{bound} for {degree}");
    }
}
