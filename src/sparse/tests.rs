//! Arithmetic against a model that keeps terms in a sorted map.

use std::collections::BTreeMap;

use super::*;
use crate::ErrorKind;
use crate::control::Control;
use crate::domain::{Domain, FiniteField, Int, Integers, NumberField, Wide, Zech, Zp, integer};

type Model<D> = BTreeMap<Vec<u32>, <D as Domain>::Elem>;

fn model<D: Domain>(p: &Poly<D>) -> Model<D> {
    assert!(p.monomials.iter().zip(p.monomials.iter().skip(1)).all(|(x, y)| x > y));
    assert_eq!(p.monomials.len(), p.len());
    (0..p.len()).map(|term| (p.monomials.exponents(term), p.coefficients[term].clone())).collect()
}

fn model_product<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>) -> Model<D> {
    let (mut product, b) = (Model::<D>::new(), model::<D>(b));
    for (x, c) in model::<D>(a) {
        for (y, d) in &b {
            let sum = product.entry(x.iter().zip(y).map(|(x, y)| x + y).collect()).or_insert(domain.zero());
            *sum = domain.add(sum, &domain.mul(&c, d));
        }
    }
    product.retain(|_, c| !domain.is_zero(c));
    product
}

/// A polynomial from coefficients and exponents.
pub fn poly<D: Domain, const N: usize>(domain: &D, terms: &[(i64, [u32; N])]) -> Poly<D> {
    let exponents: Vec<_> = terms.iter().flat_map(|term| term.1).collect();
    let coefficients = terms.iter().map(|term| domain.small(term.0)).collect();
    Sparse::from_exponents(domain, N, &exponents, coefficients, &Control::default()).unwrap()
}

fn random_integer(bits: usize, control: &Control) -> Int {
    let limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| control.random()).collect();
    let n = integer::from_limbs(false, &limbs) >> (64 * limbs.len() - bits);
    if control.random() & 1 == 0 { n } else { -n }
}

/// Variables, terms, and the least and the greatest total degree.
type Profile = (usize, usize, u32, u32);

pub fn random<D: Domain>(
    domain: &D,
    form: Profile,
    draw: &dyn Fn() -> D::Elem,
    control: &Control,
) -> Poly<D> {
    let (nvars, terms, least, most) = form;
    let mut exponents = vec![0; nvars * terms];
    for row in exponents.chunks_mut(nvars) {
        let degree = least + control.random_below(u64::from(most - least) + 1) as u32;
        let mut cuts: Vec<_> =
            (1..nvars).map(|_| control.random_below(u64::from(degree) + 1) as u32).collect();
        cuts.extend([0, degree]);
        cuts.sort_unstable();
        row.iter_mut().zip(cuts.windows(2)).for_each(|(exponent, cut)| *exponent = cut[1] - cut[0]);
    }
    Sparse::from_exponents(domain, nvars, &exponents, (0..terms).map(|_| draw()).collect(), control).unwrap()
}

/// Tiny, in one block, in many, lopsided, of 2, 3 and 6 words, and dense: univariate, a simplex and homogeneous.
const FORMS: [(Profile, usize); 13] = [
    ((3, 3, 0, 4), 4),
    ((2, 1, 0, 9), 50),
    ((1, 5, 0, 5), 5),
    ((5, 45, 22, 30), 45),
    ((6, 130, 0, 12), 130),
    ((4, 3, 0, 60), 4000),
    ((4, 100, 0, 1 << 29), 100),
    ((20, 100, 0, 40), 100),
    ((150, 90, 0, 2), 110),
    ((1, 400, 0, 150), 300),
    ((2, 400, 0, 16), 400),
    ((4, 900, 0, 7), 900),
    ((4, 900, 10, 10), 900),
];

/// Multiplies, checks and divides, and then spoils the product in three ways.
fn exercise<D: Domain>(
    domain: &D,
    forms: &[(Profile, usize)],
    draw: &dyn Fn() -> D::Elem,
    control: &Control,
) {
    for &(form, terms) in forms {
        let a = random(domain, form, draw, control);
        let b = random(domain, (form.0, terms, form.2, form.3), draw, control);
        let f = mul(domain, &a, &b, control).unwrap();
        assert!(model::<D>(&f) == model_product(domain, &a, &b), "{form:?}");
        assert!(is_product(domain, &f, &[(&a, 1), (&b, 1)], control).unwrap(), "{form:?}");
        if f.len() < 3 || a.len() < 2 {
            continue;
        }
        for (divisor, quotient) in [(&a, &b), (&b, &a)] {
            assert!(
                equal(&divide_exact(domain, &f, divisor, control).unwrap().unwrap(), quotient),
                "{form:?}"
            );
        }
        let term = 1 + control.random_below(f.len() as u64 - 2) as usize;
        let mut exponents = f.monomials.exponents(term);
        let mut errors = vec![
            Sparse::term(domain.one(), &exponents),
            Sparse::term(f.coefficients[term].clone(), &exponents),
        ];
        exponents[form.0 - 1] ^= 1;
        errors.push(Sparse::term(domain.one(), &exponents));
        for error in errors {
            let wrong = sub(domain, &f, &error, control).unwrap();
            assert!(!is_product(domain, &wrong, &[(&a, 1), (&b, 1)], control).unwrap(), "{form:?}");
            assert!(divide_exact(domain, &wrong, &a, control).unwrap().is_none(), "{form:?}");
        }
    }
}

#[test]
fn integer_products_and_quotients_agree_with_the_model() {
    let control = Control::default();
    for bits in [2, 30, 90] {
        exercise(&Integers, &FORMS, &|| random_integer(bits, &control), &control);
    }
}

#[test]
fn sums_hold_the_largest_coefficients_of_every_width() {
    let control = Control::default();
    for bits in (1..=10).flat_map(|words| 32 * words - 5..=32 * words) {
        let largest = (Int::ONE << bits) - Int::ONE;
        let draw = || if control.random_below(16) == 0 { -&largest } else { largest.clone() };
        exercise(&Integers, &[((1, 16, 0, 40), 16)], &draw, &control);
    }
    exercise(&Integers, &[FORMS[3], FORMS[9]], &|| random_integer(1000, &control), &control);
}

/// Schoolbook division, which gives up at a term that no exact quotient could have.
fn model_quotient<D: Domain>(domain: &D, f: &Poly<D>, b: &Poly<D>) -> Option<Model<D>> {
    let degrees = |p: &Poly<D>| p.monomials.ranges(&Control::default()).unwrap().1;
    let minus =
        |x: &[u32], y: &[u32]| x.iter().zip(y).map(|(x, y)| x.checked_sub(*y)).collect::<Option<Vec<_>>>();
    let (mut rest, divisor, mut quotient) = (model::<D>(f), model::<D>(b), Model::<D>::new());
    let (room, (lead, c)) = (minus(&degrees(f), &degrees(b)), divisor.last_key_value()?);
    while let Some((x, d)) = rest.last_key_value() {
        let (x, d) = (minus(x, lead)?, domain.divide(d, c)?);
        minus(room.as_ref()?, &x)?;
        for (y, e) in &divisor {
            let monomial: Vec<_> = x.iter().zip(y).map(|(x, y)| x + y).collect();
            let left = domain.sub(&rest.remove(&monomial).unwrap_or(domain.zero()), &domain.mul(&d, e));
            rest.extend((!domain.is_zero(&left)).then_some((monomial, left)));
        }
        quotient.insert(x, d);
    }
    Some(quotient)
}

/// Short operands, as they are and with exponents stretched out of any box, against the model. So are dividends with an
/// error from `draw`, and divisors with a factor from it.
fn compare_short<D: Domain>(domain: &D, draw: [&dyn Fn() -> D::Elem; 3], control: &Control) {
    let below = |bound: usize| control.random_below(bound as u64) as usize;
    let (nvars, longest) = (1 + below(4), [3, 8, 8, 30][below(4)]);
    let degree = [3, 6, 300 >> (2 * nvars)][below(3)];
    let [a, b, error] = [(0, longest), (1, longest), (2, 2)]
        .map(|(side, most)| random(domain, (nvars, 1 + below(most), 0, degree), draw[side], control));
    let stretch = [1, 1, 37, 1 << 20][below(4)];
    let [a, b, error] = [a, b, error].map(|p| {
        let exponents: Vec<_> =
            (0..p.len()).flat_map(|term| p.monomials.exponents(term)).map(|e| e * stretch).collect();
        Sparse::from_exponents(domain, nvars, &exponents, p.coefficients, control).unwrap()
    });
    let f = mul(domain, &a, &b, control).unwrap();
    assert!(model::<D>(&f) == model_product(domain, &a, &b));
    for (result, sign) in [(add(domain, &a, &b, control), 1), (sub(domain, &a, &b, control), -1)] {
        let mut sum = model::<D>(&a);
        for (x, c) in model::<D>(&b) {
            let term = sum.entry(x).or_insert(domain.zero());
            *term = domain.add(term, &domain.mul(&c, &domain.small(sign)));
        }
        sum.retain(|_, c| !domain.is_zero(c));
        assert!(model::<D>(&result.unwrap()) == sum);
    }
    let inner =
        f.monomials.iter().nth(below(f.len())).map_or(vec![0; nvars], |x| f.layout().unpacked(x).to_vec());
    let inner = Sparse::from_exponents(domain, nvars, &inner, vec![draw[2]()], control).unwrap();
    let multiple = scale(domain, &b, &draw[2](), control).unwrap();
    for error in [Sparse::zero(nvars), error, inner] {
        let f = add(domain, &f, &error, control).unwrap();
        assert_eq!(is_product(domain, &f, &[(&a, 1), (&b, 1)], control).unwrap(), error.is_empty());
        for divisor in [&a, &b, &multiple] {
            let quotient = divide_exact(domain, &f, divisor, control).unwrap();
            assert!(quotient.as_ref().map(model::<D>) == model_quotient(domain, &f, divisor));
        }
    }
}

#[test]
fn short_integer_arithmetic_is_right_at_the_edges_of_words() {
    const EDGES: [usize; 20] =
        [1, 2, 8, 29, 30, 31, 32, 33, 61, 62, 63, 64, 65, 125, 126, 127, 128, 129, 192, 577];
    let control = &Control::default();
    let below = |bound: usize| control.random_below(bound as u64) as usize;
    for _ in 0..1500 {
        let [x, y, z] = [(); 3].map(|()| {
            let (bits, kinds) = (EDGES[below(EDGES.len())], 1 + below(6));
            move || match below(kinds) {
                0 => (Int::ONE << bits) - Int::ONE,
                1 => Int::ONE - (Int::ONE << bits),
                2 => Int::from([1, -1][below(2)]) << (bits - 1),
                3 => random_integer(bits, control),
                _ => random_integer(1 + below(bits), control),
            }
        });
        compare_short(&Integers, [&x, &y, &z], control);
    }
}

#[test]
fn short_modular_arithmetic_is_right_at_the_edges_of_words() {
    let control = &Control::default();
    let below_powers = [(29, 3), (30, 35), (31, 1), (32, 5), (61, 1), (62, 57), (63, 25), (64, 59)];
    for p in below_powers.map(|(bits, less)| ((1u128 << bits) - less) as u64).into_iter().chain([
        2,
        3,
        (1 << 63) + 29,
    ]) {
        let field = Zp::new(p);
        for round in 0..60 {
            let draw = || if round % 2 == 0 { p - 1 } else { field.random(control) };
            compare_short(&field, [&draw; 3], control);
        }
    }
}

#[test]
fn finite_field_products_and_quotients_agree_with_the_model() {
    let control = Control::default();
    for field in [2, 32003, (1 << 61) - 1, u64::MAX - 58].map(Zp::new) {
        exercise(&field, &FORMS, &|| field.random(&control), &control);
    }
    let field = Zech::new(3, 5, &control).unwrap();
    exercise(&field, &FORMS, &|| field.random(&control), &control);
    let field = Wide::prime(&((Int::ONE << 127) - Int::ONE));
    exercise(&field, &FORMS, &|| field.random(&control), &control);
}

#[test]
fn number_field_products_and_quotients_agree_with_the_model() {
    let control = Control::default();
    for (modulus, bits, denominators) in
        [(&[1, 0, 1][..], 20, 1), (&[6, -2, 0, 5], 40, 6), (&[3, 2], 300, 1 << 40)]
    {
        let field = NumberField::new(&modulus.iter().map(|&c| Int::from(c)).collect::<Vec<_>>());
        let draw = || {
            let numerators = (1..modulus.len()).map(|_| random_integer(bits, &control)).collect();
            field.element(numerators, Int::from(1 + control.random_below(denominators)))
        };
        exercise(&field, &FORMS[..4], &draw, &control);
    }
}

#[test]
fn threads_do_not_change_the_answers() {
    let mut control = Control::default();
    control.settings.threads = 3;
    exercise(&Integers, &[((7, 300, 0, 20), 300), FORMS[11]], &|| random_integer(40, &control), &control);
}

#[test]
fn a_division_that_threads_share_sees_a_remainder_anywhere() {
    let mut control = Control::default();
    control.settings.threads = 2;
    let (control, domain) = (&control, &Integers);
    for (form, bits) in [((9, 500, 0, 5), 20), ((9, 500, 0, 5), 64), ((30, 400, 0, 2), 126)] {
        let [a, b] = [(); 2].map(|()| random(domain, form, &|| random_integer(bits, control), control));
        let f = mul(domain, &a, &b, control).unwrap();
        assert!(equal(&divide_exact(domain, &f, &b, control).unwrap().unwrap(), &a));
        let head = arithmetic::blocks::head(&f.monomials, &b.monomials.repack(f.layout(), control).unwrap());
        assert!(head < f.len() - 2, "{form:?}");
        for term in [head - 2, head - 1, head, head + 1, f.len() - 2] {
            let mut spoilt = f.clone();
            spoilt.coefficients[term] *= 2;
            assert!(divide_exact(domain, &spoilt, &b, control).unwrap().is_none(), "{form:?} at {term}");
            let lacking = sub(domain, &f, &sub(domain, &spoilt, &f, control).unwrap(), control).unwrap();
            assert!(divide_exact(domain, &lacking, &b, control).unwrap().is_none(), "{form:?} at {term}");
        }
    }
}

#[test]
fn quotients_may_be_longer_and_larger_than_their_dividends() {
    let control = &Control::default();
    let [base, divisor] = [40, 1].map(|n| poly(&Integers, &[(1, [n, 0]), (-1, [0, n])]));
    let [f, divisor] = [base, divisor].map(|p| pow(&Integers, &p, 60, control).unwrap());
    let quotient = divide_exact(&Integers, &f, &divisor, control).unwrap().unwrap();
    assert_eq!((quotient.len(), integer::bits(&quotient.coefficients[1170]) / 64), (39 * 60 + 1, 4));
    assert!(model::<Integers>(&f) == model_product(&Integers, &quotient, &divisor));
    let [f, divisor] = [100_000, 1].map(|n| poly(&Integers, &[(1, [n]), (-1, [0])]));
    assert_eq!(
        divide_exact(&Integers, &f, &divisor, control).unwrap().unwrap().coefficients,
        vec![Int::ONE; 100_000]
    );
}

#[test]
fn a_remainder_at_a_huge_degree_is_found_without_the_quotient() {
    fn refuses<D: Domain>(domain: &D) {
        let mut control = Control::default();
        control.settings.memory_limit = Some(20 << 20);
        let f = poly(domain, &[(1, [2_000_000_000, 0]), (6, [0, 1])]);
        for divisor in [&[(1, [1, 0]), (-2, [0, 0])][..], &[(1, [2, 0]), (1, [1, 0]), (1, [0, 0])]] {
            assert!(divide_exact(domain, &f, &poly(domain, divisor), &control).unwrap().is_none());
        }
        let [f, divisor] = [2_000_000_000, 1].map(|n| poly(domain, &[(1, [n]), (-1, [0])]));
        assert_eq!(divide_exact(domain, &f, &divisor, &control).unwrap_err().kind(), ErrorKind::TooLarge);
        let [f, divisor] = [(2_000_000_000, 2), (1, -2)].map(|(n, c)| poly(domain, &[(1, [n]), (c, [0])]));
        assert!(divide_exact(domain, &f, &divisor, &control).unwrap().is_none());
    }
    refuses(&Integers);
    refuses(&Zp::new(32003));
    refuses(&NumberField::new(&[1, 0, 0, 0, 1].map(Int::from)));
}

#[test]
fn powers_are_repeated_products() {
    fn agree<D: Domain>(domain: &D, control: &Control) {
        for form in [(2, 1, 0, 3), (3, 2, 0, 3), (1, 4, 0, 4), (3, 4, 0, 2), (4, 4, 0, 50)] {
            let a = random(domain, form, &|| domain.small(control.random_below(9) as i64 - 4), control);
            let mut product = Sparse::constant(domain, form.0, domain.one());
            for k in 0..16 {
                assert!(equal(&pow(domain, &a, k, control).unwrap(), &product), "{form:?}^{k}");
                product = mul(domain, &product, &a, control).unwrap();
            }
        }
    }
    let control = Control::default();
    agree(&Integers, &control);
    [2, 3, 7, 32003].iter().for_each(|&p| agree(&Zp::new(p), &control));
}

#[test]
fn hopeless_powers_and_products_are_too_large() {
    let control = &Control::default();
    let simplex = poly(&Integers, &[(1, [1, 0, 0]), (1, [0, 1, 0]), (1, [0, 0, 1]), (1, [0; 3])]);
    let (two, binomial) = (poly(&Integers, &[(2, [0])]), poly(&Integers, &[(1, [1]), (1, [0])]));
    let high = poly(&Integers, &[(1, [1 << 30])]);
    let line = |variable: usize| {
        let exponents: Vec<_> = (0..100_000).flat_map(|e| [[e, 0], [0, e]][variable]).collect();
        Sparse::from_exponents(&Integers, 2, &exponents, vec![Int::ONE; 100_000], control).unwrap()
    };
    for outcome in [
        pow(&Integers, &simplex, 1_000_000, control),
        pow(&Integers, &two, 1_000_000_000_000, control),
        pow(&Integers, &binomial, 1_000_000_000, control),
        pow(&Integers, &high, 2, control),
        mul(&Integers, &high, &high, control),
        shift(high.clone(), &[1 << 30], control),
        mul(&Integers, &line(0), &line(1), control),
    ] {
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::TooLarge);
    }
    let field = Zp::new(2);
    let [base, power] = [1, 1 << 20].map(|n| poly(&field, &[(1, [n, 0]), (1, [0, n])]));
    assert!(equal(&pow(&field, &base, 1 << 20, control).unwrap(), &power));
    let minus_one = poly(&Integers, &[(-1, [0])]);
    assert!(equal(&pow(&Integers, &minus_one, u64::MAX, control).unwrap(), &minus_one));
}

#[test]
fn products_of_many_powers_are_checked() {
    let control = &Control::default();
    for (nvars, count) in [(1, 9), (2, 6), (4, 0), (4, 1), (4, 5)] {
        let draw = || Int::from(1 + control.random_below(5));
        let bases: Vec<_> =
            (0..count).map(|i| random(&Integers, (nvars, 1 + i, 0, 3), &draw, control)).collect();
        let mut factors: Vec<_> = bases.iter().zip([2, 1, 3, 1].into_iter().cycle()).collect();
        let f = factors.iter().fold(Sparse::constant(&Integers, nvars, Int::ONE), |f, &(base, k)| {
            mul(&Integers, &f, &pow(&Integers, base, k, control).unwrap(), control).unwrap()
        });
        let [zero, two] = [0, 2].map(|n| Sparse::constant(&Integers, nvars, Int::from(n)));
        for (base, k, verdict) in
            [(&zero, 0, true), (&zero, 1, false), (&two, 1, false), (&two, u64::MAX, false)]
        {
            factors.push((base, k));
            assert_eq!(is_product(&Integers, &f, &factors, control).unwrap(), verdict);
            factors.pop();
        }
    }
}

#[test]
fn terms_in_any_order_are_sorted_and_summed() {
    let (control, field) = (&Control::default(), Zp::new(3));
    for (nvars, terms, max) in [(0, 4, 1), (2, 40_000, 100), (3, 30_000, 1 << 31), (70, 20_000, 2)] {
        let exponents: Vec<_> =
            (0..nvars * terms).map(|i| if i % nvars < nvars / 2 { i / nvars % 2 } else { control.random_below(max) as usize } as u32).collect();
        let mut sum = Model::<Zp>::new();
        (0..terms).for_each(|term| *sum.entry(exponents[term * nvars..][..nvars].to_vec()).or_default() += 1);
        sum.retain(|_, c| std::mem::replace(c, *c % 3) % 3 != 0);
        let p = Sparse::from_exponents(&field, nvars, &exponents, vec![1; terms], control).unwrap();
        assert!(model::<Zp>(&p) == sum);
        let column = |variable: usize| sum.keys().map(move |exponents| exponents[variable]);
        let ranges =
            (0..nvars).map(|variable| (column(variable).min().unwrap(), column(variable).max().unwrap()));
        assert_eq!(p.monomials.ranges(control).unwrap(), ranges.unzip());
    }
}

#[test]
fn sums_shifts_and_changes_of_variables_keep_the_terms() {
    let (control, z) = (&Control::default(), &Integers);
    let p = poly(z, &[(3, [2, 0, 5]), (-1, [1, 0, 7]), (4, [1, 0, 5])]);
    let far = shift(p.clone(), &[-1, 1 << 30, 0], control).unwrap();
    assert!(equal(&far, &poly(z, &[(3, [1, 1 << 30, 5]), (-1, [0, 1 << 30, 7]), (4, [0, 1 << 30, 5])])));
    assert!(equal(&shift(far.clone(), &[1, -(1 << 30), 0], control).unwrap(), &p));
    assert_eq!(shift(p.clone(), &[-2, 0, 0], control).unwrap_err().kind(), ErrorKind::InvalidArgument);
    let total =
        sub(z, &add(z, &p, &far, control).unwrap(), &sub(z, &far, &p, control).unwrap(), control).unwrap();
    assert!(total.layout() != p.layout() && equal(&total, &scale(z, &p, &Int::from(2), control).unwrap()));
    let slope = poly(z, &[(6, [1, 0, 5]), (-1, [0, 0, 7]), (4, [0, 0, 5])]);
    assert!(equal(&derivative(z, &p, 0, control).unwrap(), &slope));
    let parts = coefficients_in(&p, 2, control).unwrap();
    assert_eq!(parts.iter().map(|part| part.0).collect::<Vec<_>>(), [7, 5]);
    assert!(equal(&parts[1].1, &poly(z, &[(3, [2, 0, 0]), (4, [1, 0, 0])])));
}
