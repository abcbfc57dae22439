//! One suite that every finite field must pass: the axioms, and each slice operation against its default body.

use super::{Cases, Domain, Field, FiniteField, Int, Wide, Zech, Zp, integer};
use crate::control::Control;

/// A field with only its operations on single elements, so that the default bodies run.
#[derive(Clone, Debug)]
struct Plain<F>(F);

impl<F: Field> Domain for Plain<F> {
    type Elem = F::Elem;

    #[inline]
    fn select<'a, C: Cases<'a>>(&'a self, cases: C, input: C::Input<F::Elem>) -> C::Output<F::Elem> {
        cases.any(self, input)
    }

    fn zero(&self) -> F::Elem {
        self.0.zero()
    }
    fn one(&self) -> F::Elem {
        self.0.one()
    }
    fn is_zero(&self, a: &F::Elem) -> bool {
        self.0.is_zero(a)
    }
    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.add(a, b)
    }
    fn sub(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.sub(a, b)
    }
    fn neg(&self, a: &F::Elem) -> F::Elem {
        self.0.neg(a)
    }
    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(a, b)
    }
    fn divide(&self, a: &F::Elem, b: &F::Elem) -> Option<F::Elem> {
        self.0.divide(a, b)
    }
    fn integer(&self, n: &Int) -> F::Elem {
        self.0.integer(n)
    }
    fn cost(&self) -> usize {
        self.0.cost()
    }
}

impl<F: Field> Field for Plain<F> {
    fn inv(&self, a: &F::Elem) -> F::Elem {
        self.0.inv(a)
    }
}

/// Panics unless `field` is `GF(p)[a]/(m)` in the basis of its coordinates, for some irreducible `m`.
pub fn check<F: FiniteField>(field: &F) {
    let control = Control::default();
    check_elements(field, &control);
    let shapes =
        [(0, 0), (1, 1), (0, 3), (3, 0), (2, 5), (17, 4), (5, 37), (70, 9), (300, 2), (1, 1100), (2100, 1)];
    for (width, rows) in shapes.into_iter().filter(|(width, rows)| width * rows * field.cost() < 200_000) {
        check_slices(field, width, rows, &|| sample(field, &control), &control);
        check_slices(field, width, rows, &|| greatest(field), &control);
    }
}

/// The element that fills unreduced sums soonest.
fn greatest<F: FiniteField>(field: &F) -> F::Elem {
    field.with_coordinates(&vec![field.characteristic() - 1; field.degree()])
}

fn sample<F: FiniteField>(field: &F, control: &Control) -> F::Elem {
    match control.random_below(12) {
        0 => field.zero(),
        1 => field.one(),
        2 => field.small(-1),
        3 => greatest(field),
        _ => field.random(control),
    }
}

/// The coordinates of a product, by integer arithmetic. `top` is `a^k`.
fn product_of_coordinates(a: &[Int], b: &[Int], top: &[Int], p: &Int) -> Vec<Int> {
    a.iter().rev().fold(vec![Int::ZERO; a.len()], |mut sum, a| {
        sum.rotate_right(1);
        let carry = std::mem::take(&mut sum[0]);
        sum.iter().zip(b).zip(top).map(|((sum, b), top)| (sum + a * b + &carry * top) % p).collect()
    })
}

fn check_elements<F: FiniteField>(field: &F, control: &Control) {
    let (p, degree) = (field.characteristic(), field.degree());
    assert_eq!(field.small_order(), u64::try_from(p.pow(degree)).unwrap_or(u64::MAX), "{field:?}");
    assert_eq!(field.small_characteristic(), u64::try_from(&p).unwrap_or(u64::MAX), "{field:?}");
    assert_eq!(field.with_coordinates(&[]), field.zero(), "{field:?}");
    assert_eq!(field.with_coordinates(&[Int::ONE]), field.one(), "{field:?}");
    let generator = field.with_coordinates(&[Int::ZERO, Int::ONE][..degree.min(2)]);
    let top = field.coordinates(&field.pow(&generator, degree as u64));
    for _ in 0..(20_000 / field.cost()).clamp(4, 60) {
        let (a, b) = (sample(field, control), sample(field, control));
        let (x, y) = (field.coordinates(&a), field.coordinates(&b));
        let sum: Vec<Int> = x.iter().zip(&y).map(|(x, y)| (x + y) % &p).collect();
        assert_eq!(field.with_coordinates(&x), a, "{field:?}");
        assert_eq!(field.coordinates(&field.add(&a, &b)), sum, "{field:?}");
        assert_eq!(
            field.coordinates(&field.mul(&a, &b)),
            product_of_coordinates(&x, &y, &top, &p),
            "{field:?}"
        );
        assert_eq!(field.add(&field.sub(&a, &b), &b), a, "{field:?}");
        assert_eq!(field.add(&field.neg(&a), &a), field.zero(), "{field:?}");
        assert_eq!(field.is_zero(&a), x.iter().all(Int::is_zero), "{field:?}");
        assert_eq!(field.is_one(&a), a == field.one(), "{field:?}");
        assert_eq!(field.divide(&field.mul(&a, &b), &b), (b != field.zero()).then(|| a.clone()), "{field:?}");
        let exponent = control.random() >> control.random_below(64);
        for exponent in [0, exponent] {
            assert_eq!(field.pow(&a, exponent), Plain(field.clone()).pow(&a, exponent), "{field:?}");
        }
        let n = Int::from(exponent as i64);
        assert_eq!(field.small(exponent as i64), field.integer(&n), "{field:?}");
        assert_eq!(
            field.coordinates(&field.integer(&-n.pow(9)))[0],
            integer::modulo(&-n.pow(9), &p),
            "{field:?}"
        );
    }
    let a = field.random_nonzero(control);
    assert_eq!(field.pow_big(&a, &field.order()), a, "{field:?}");
}

fn check_slices<F: FiniteField>(
    field: &F,
    width: usize,
    rows: usize,
    element: &dyn Fn() -> F::Elem,
    control: &Control,
) {
    let plain = Plain(field.clone());
    let vector = |len: usize| (0..len).map(|_| element()).collect::<Vec<_>>();
    let (x, y, scalars) = (vector(width), vector(width), vector(rows));
    let (a, b, c) =
        (vector(rows * width + rows), vector(rows * width + 1), [element(), element(), element()]);
    let size = rows * width;
    macro_rules! agree {
        ($start:expr, |$field:ident, $out:ident| $call:expr) => {
            let fast = {
                let ($field, mut $out) = (field, $start.clone());
                ($call, $out)
            };
            let default = {
                let ($field, mut $out) = (&plain, $start.clone());
                ($call, $out)
            };
            assert!(fast == default, "{} on {width} by {rows} in {field:?}", stringify!($call));
        };
    }
    for other in [&b[..size], &vec![field.one(); size]] {
        assert_eq!(field.dot(&a[..size], other), plain.dot(&a[..size], other), "{field:?}");
    }
    agree!(y, |f, y| f.scale(&mut y, &c[0]));
    agree!(y, |f, y| f.add_scaled(&mut y, &c[1], &x));
    agree!(y, |f, y| f.add_each(&mut y, &x));
    agree!(y, |f, y| f.sub_each(&mut y, &x));
    agree!(y, |f, y| f.mul_each(&mut y, &x));
    agree!(y, |f, y| f.eliminate(&mut y, &c, &x));
    agree!(y, |f, y| f.combine_rows(&mut y, &scalars, &a, width + 1));
    agree!(y, |f, y| f.combine_rows(&mut y, &vec![field.one(); rows], &a, width));
    agree!(y, |f, y| f.evaluate_each(&mut y, &scalars, &x));
    agree!((scalars.clone(), y.clone()), |f, both| f.power_sums(&mut both.0, &mut both.1, &x));
    if width > 0 {
        agree!(y, |f, y| f.convolve_rows(&mut y, &a[..size], &b[..size]));
    }
    for start in [0, rows / 2, rows + width / 2] {
        agree!(y, |f, y| f.convolve(&mut y, start, &scalars, &x));
        agree!(y, |f, y| f.convolve(&mut y, start, &b[..rows.min(size)], &scalars));
        agree!(scalars, |f, y| f.convolve(&mut y, start, &x, &scalars[..rows.min(9)]));
    }
    let indices: Vec<u32> = (0..width).map(|_| control.random_below(b.len() as u64) as u32).collect();
    agree!(y, |f, y| f.mul_gathered(&mut y, &b, &indices));
    let integers: Vec<Int> = (0..width).map(|i| Int::from(control.random() as i64).pow(i % 4)).collect();
    agree!(y, |f, y| f.reduce_each(&mut y, &integers));
    let units: Vec<_> = x.iter().filter(|x| !field.is_zero(x)).cloned().collect();
    agree!(units, |f, y| f.invert_each(&mut y));
}

/// A modulus with few zeros, unlike a default one.
pub fn random_irreducible<F: FiniteField>(base: &F, degree: usize) -> Vec<Int> {
    let control = Control::default();
    loop {
        let modulus: Vec<_> = (0..degree).map(|_| base.random(&control)).chain([base.one()]).collect();
        if crate::dense::is_irreducible(base, &modulus, &control).unwrap() {
            return modulus.iter().flat_map(|c| base.coordinates(c)).collect();
        }
    }
}

fn check_extensions(shapes: &[(u64, usize)]) {
    for &(p, degree) in shapes {
        check(&Wide::extension(&p.into(), &random_irreducible(&Zp::new(p), degree)));
    }
}

#[test]
fn word_primes_obey_the_laws() {
    for p in [2, 3, 32003, (1 << 31) - 1, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
        check(&Zp::new(p));
        check(&Wide::prime(&p.into()));
    }
}

#[test]
fn primes_of_several_limbs_obey_the_laws() {
    for (bits, offset) in [(64, 13), (127, -1), (128, -159), (192, -237), (256, -189), (256, 297), (521, -1)]
    {
        check(&Wide::prime(&((Int::ONE << bits) + offset)));
    }
}

#[test]
fn binary_fields_obey_the_laws() {
    check_extensions(&[1, 2, 8, 33, 63, 64, 65, 128, 129, 260].map(|degree| (2, degree)));
    check(&Wide::extension(&2.into(), &[Int::ZERO, Int::ONE]));
}

#[test]
fn low_degree_extensions_obey_the_laws() {
    for p in [3, 32003, (1 << 28) - 57, (1 << 31) - 1, u64::MAX - 58] {
        check_extensions(&[1, 2, 3, 4].map(|degree| (p, degree)));
    }
}

#[test]
fn extensions_in_packed_digits_obey_the_laws() {
    check_extensions(&[
        (3, 5),
        (7, 16),
        (8191, 16),
        (16381, 5),
        (7, 17),
        (251, 32),
        (3, 41),
        (13, 64),
        (3, 70),
        (17, 65),
    ]);
}

#[test]
fn other_extensions_obey_the_laws() {
    check_extensions(&[(65521, 5), (257, 17), (3, 65), (u64::MAX - 58, 6)]);
    for (bits, degree) in [(89, 1), (127, 2), (127, 3), (521, 2)] {
        let p = (Int::ONE << bits) - 1;
        check(&Wide::extension(&p, &random_irreducible(&Wide::prime(&p), degree)));
    }
}

#[test]
fn fields_of_logarithms_obey_the_laws() {
    let control = Control::default();
    let shapes = [
        (2, 1),
        (2, 2),
        (2, 13),
        (3, 1),
        (3, 2),
        (3, 11),
        (5, 9),
        (7, 5),
        (7, 7),
        (17, 3),
        (257, 2),
        (65537, 1),
    ];
    for (p, degree) in shapes.into_iter().chain([(Zech::MAX_ORDER - 9, 1)]) {
        check(&Zech::new(p, degree, &control).unwrap());
    }
}

fn check_long_product<F: FiniteField>(field: &F, len: usize) {
    let control = Control::default();
    let random: Vec<_> = (0..len + 7).map(|_| sample(field, &control)).collect();
    for a in [random, vec![greatest(field); len + 7]] {
        let mut product = vec![field.one(); 2 * len + 6];
        assert_eq!(field.multiply_long(&mut product, 0, &a, &a[7..], &control), Ok(true), "{field:?}");
        for start in [0, len - 20, 2 * len - 34] {
            let mut window = vec![field.zero(); 40];
            field.convolve(&mut window, start, &a, &a[7..]);
            assert_eq!(product[start..][..40], window, "{field:?}");
        }
        let mut middle = vec![field.one(); len];
        assert_eq!(field.multiply_long(&mut middle, len - 3, &a, &a[7..], &control), Ok(true), "{field:?}");
        assert_eq!(middle, product[len - 3..][..len], "{field:?}");
    }
}

#[test]
fn long_products_agree_with_schoolbook_ones() {
    let mersenne = |bits: usize| (Int::ONE << bits) - 1;
    check_long_product(&Wide::prime(&mersenne(127)), 1000);
    check_long_product(&Wide::prime(&mersenne(521)), 1000);
    check_long_product(&Wide::extension(&mersenne(127), &[1, 0, 1].map(Int::from)), 1000);
    check_long_product(&Wide::extension(&mersenne(31), &[1, 0, 1].map(Int::from)), 1000);
    check_long_product(&Wide::extension(&7.into(), &random_irreducible(&Zp::new(7), 12)), 1000);
    check_long_product(&Zech::new(7, 3, &Control::default()).unwrap(), 4000);
}
