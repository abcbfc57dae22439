//! The public names and signatures of version 0.2. Later versions only add to them, so lines here never change.

#![allow(clippy::type_complexity)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};
use std::time::Duration;

use sparsefactor::{
    CancelHandle, Coefficients, Context, DomainKind, Error, ErrorKind, Factors, Frac, FracFactors, Metered,
    Poly, Report, Result, Ring, Sample, Stage,
};

const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::add;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::sub;
const _: fn(&mut Context, &Poly) -> Result<Poly> = Context::neg;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::mul;
const _: fn(&mut Context, &Poly, i64) -> Result<Poly> = Context::pow;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::divide_exact;
const _: fn(&mut Context, &Poly, &Poly) -> Result<bool> = Context::divides;
const _: fn(&mut Context, &Poly, usize) -> Result<Poly> = Context::derivative;
const _: fn() -> Context = Context::new;
const _: fn(&mut Context, usize) = Context::set_threads;
const _: fn(&mut Context, u64) = Context::set_seed;
const _: fn(&mut Context, &str) -> Result<()> = Context::set_method;
const _: fn(&mut Context, Option<Duration>) = Context::set_time_limit;
const _: fn(&mut Context, Option<usize>) = Context::set_memory_limit;
const _: fn(&mut Context, Option<u64>, Option<u64>) = Context::set_interpolation_limits;
const _: fn(&mut Context, fn() -> bool) = Context::set_poll;
const _: fn(&mut Context) = Context::clear_poll;
const _: fn(&mut Context, fn(Stage)) = Context::set_progress;
const _: fn(&mut Context) = Context::clear_progress;
const _: fn(&Context) -> CancelHandle = Context::cancel_handle;
const _: fn(&Context) -> Report = Context::report;
const _: fn(&mut Context, &Poly, Range<usize>, &mut [i64]) -> Result<()> = Context::exponents;
const _: fn(&mut Context, &Poly, usize) -> Result<Poly> = Context::coefficient;
const _: fn(&mut Context, &Poly) -> Result<Poly> = Context::parameter_denominator;
const _: fn(&mut Context, &Poly, Range<usize>, &mut [i64]) -> Result<()> = Context::coefficients_i64;
const _: fn(&mut Context, &Poly, Range<usize>, &mut [u64]) -> Result<()> = Context::coefficients_u64;
const _: fn(&mut Context, &Poly, Range<usize>) -> Result<usize> = Context::limb_count;
const _: fn(&mut Context, &Poly, Range<usize>, &mut [i64], &mut [u64]) -> Result<()> =
    Context::coefficients_limbs;
const _: fn(&mut Context, &Poly) -> Result<Factors> = Context::factor;
const _: fn(&mut Context, &Poly) -> Result<Factors> = Context::factor_squarefree;
const _: fn(&mut Context, &Poly) -> Result<Factors> = Context::factor_absolute;
const _: fn(&mut Context, &Poly) -> Result<bool> = Context::is_absolutely_irreducible;
const _: fn(&mut Context, &Poly) -> Result<bool> = Context::is_irreducible;
const _: fn(&mut Context, &Poly, u64) -> Result<(Poly, Poly)> = Context::root;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Frac> = Context::frac;
const _: fn(&mut Context, &Poly) -> Result<Frac> = Context::frac_from_poly;
const _: fn(&mut Context, &Ring, String) -> Result<Frac> = Context::frac_parse;
const _: fn(&mut Context, &[String], Option<&str>, Option<&[&str]>) -> Result<Ring> =
    Context::frac_infer_ring;
const _: fn(&mut Context, &Frac) -> Result<String> = Context::frac_print;
const _: fn(&mut Context, &FracFactors) -> Result<String> = Context::frac_print_factors;
const _: fn(&mut Context, &Frac) -> Result<Poly> = Context::frac_numerator;
const _: fn(&mut Context, &Frac) -> Result<Poly> = Context::frac_denominator;
const _: fn(&mut Context, &Frac, &Frac) -> Result<Frac> = Context::frac_add;
const _: fn(&mut Context, &Frac, &Frac) -> Result<Frac> = Context::frac_sub;
const _: fn(&mut Context, &Frac, &Frac) -> Result<Frac> = Context::frac_mul;
const _: fn(&mut Context, &Frac, &Frac) -> Result<Frac> = Context::frac_div;
const _: fn(&mut Context, &Frac) -> Result<Frac> = Context::frac_neg;
const _: fn(&mut Context, &Frac, i64) -> Result<Frac> = Context::frac_pow;
const _: fn(&mut Context, &Frac, usize) -> Result<Frac> = Context::frac_derivative;
const _: fn(&mut Context, &Ring, &[Frac]) -> Result<Frac> = Context::frac_sum;
const _: fn(&mut Context, &Frac, &[(usize, Frac)]) -> Result<Frac> = Context::frac_substitute;
const _: fn(&mut Context, &Frac, &Frac) -> Result<bool> = Context::frac_equal;
const _: fn(&mut Context, &Frac) -> Result<FracFactors> = Context::frac_factor;
const _: fn(&mut Context, &Frac) -> Result<FracFactors> = Context::frac_factor_squarefree;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::gcd;
const _: fn(&mut Context, &Poly, &Poly) -> Result<(Poly, Poly, Poly)> = Context::gcd_cofactors;
const _: fn(&mut Context, &[Poly]) -> Result<Poly> = Context::gcd_list;
const _: fn(&mut Context, &Poly, &Poly) -> Result<Poly> = Context::lcm;
const _: fn(&mut Context, &Poly, usize) -> Result<(Poly, Poly)> = Context::content;
const _: fn(&mut Context, &Ring, &[i64], Coefficients) -> Result<Poly> = Context::poly_from_terms;
const _: fn(&mut Context, &Poly, &Ring, &[i64]) -> Result<Poly> = Context::monomial_map;
const _: fn(&mut Context, &Poly, &Ring) -> Result<Poly> = Context::change_ring;
const _: fn(&mut Context, &Poly, u64, &[u64], &[u64], &mut [u64]) -> Result<()> =
    Context::evaluate_progression;
const _: fn(
    &mut Context,
    &Ring,
    Option<&[u64]>,
    fn(u64, &[u64], &mut [u64]) -> Result<Sample>,
) -> Result<Poly> = Context::interpolate;
const _: fn(&mut Context, &str, &[String]) -> Result<Ring> = Context::ring;
const _: fn(&mut Context, &str, &[String]) -> Result<Ring> = Context::laurent_ring;
const _: fn(&mut Context, &[String], Option<&str>, Option<&[&str]>, bool) -> Result<Ring> =
    Context::infer_ring;
const _: fn(&mut Context, &Ring, String) -> Result<Poly> = Context::parse;
const _: fn(&mut Context, &Poly) -> Result<String> = Context::print;
const _: fn(&mut Context, &Ring, i64) -> Result<Poly> = Context::constant;
const _: fn(&mut Context, &Ring, usize) -> Result<Poly> = Context::variable;
const _: fn(&mut Context, &Ring, usize) -> Result<Poly> = Context::parameter;
const _: fn(&mut Context, &Ring) -> Result<Poly> = Context::generator;
const _: fn(&mut Context, &Ring, usize) -> Result<Poly> = Context::generator_at;
const _: fn(&mut Context, &Poly, &[(usize, Poly)]) -> Result<Poly> = Context::substitute;
const _: fn(&mut Context, &Poly) -> Result<Vec<RangeInclusive<i64>>> = Context::degrees;
const _: fn(&mut Context, &Poly) -> Result<Option<i64>> = Context::total_degree;
const _: fn(&mut Context, &Poly) -> Result<Vec<i64>> = Context::regularizing_weight;
const _: fn(&mut Context, &Poly, &[i64]) -> Result<Poly> = Context::leading_part;
const _: fn(&mut Context, &Poly, &[i64]) -> Result<Poly> = Context::trailing_part;

const _: fn(&CancelHandle) = CancelHandle::cancel;
const _: fn(&CancelHandle) = CancelHandle::reset;

const _: fn(&Factors) -> &Poly = Factors::unit;
const _: fn(&Factors) -> &[(Poly, u64)] = Factors::powers;
const _: fn(&Factors, usize) -> usize = Factors::conjugates;
const _: fn(&Factors) -> usize = Factors::len;
const _: fn(&Factors) -> bool = Factors::is_empty;
const _: fn(&Factors) -> std::slice::Iter<'_, (Poly, u64)> = Factors::iter;

const _: fn(&Ring) -> DomainKind = Ring::kind;
const _: fn(&Ring) -> Vec<u64> = Ring::characteristic;
const _: fn(&Ring) -> usize = Ring::extension_degree;
const _: fn(&Ring) -> usize = Ring::coefficient_width;
const _: fn(&Ring) -> &str = Ring::domain;
const _: fn(&Ring) -> &[String] = Ring::names;
const _: fn(&Ring) -> usize = Ring::nvars;
const _: fn(&Ring) -> &[String] = Ring::parameter_names;
const _: fn(&Ring) -> &str = Ring::constant_domain;
const _: fn(&Ring) -> bool = Ring::is_laurent;
const _: fn(&Ring) -> Option<&str> = Ring::generator_name;

const _: fn(Stage) -> &'static str = Stage::name;

const _: fn(&Report, Stage) -> Duration = Report::time;

const _: fn(ErrorKind, String) -> Error = Error::new;
const _: fn(&Error) -> ErrorKind = Error::kind;
const _: fn(&Error) -> &str = Error::message;
const _: fn(&Error) -> Option<usize> = Error::offset;

const _: fn(&FracFactors) -> &Frac = FracFactors::unit;
const _: fn(&FracFactors) -> &[(Poly, i64)] = FracFactors::powers;

const _: fn(&Frac) -> &Ring = Frac::ring;
const _: fn(&Frac) -> bool = Frac::is_zero;
const _: fn(&Frac) -> bool = Frac::is_one;
const _: fn(&Frac) -> usize = Frac::bytes;
const _: fn(&Frac) -> bool = Frac::is_constant;

const _: fn(&Poly) -> &Ring = Poly::ring;
const _: fn(&Poly) -> usize = Poly::len;
const _: fn(&Poly) -> bool = Poly::is_zero;
const _: fn(&Poly) -> bool = Poly::is_constant;
const _: fn(&Poly) -> bool = Poly::is_one;

const _: fn() -> &'static str = sparsefactor::kernel_name;
const _: Metered<std::alloc::System> = Metered(std::alloc::System);
const _: [Coefficients; 3] =
    [Coefficients::I64(&[0]), Coefficients::U64(&[0]), Coefficients::Limbs { sizes: &[0], limbs: &[0] }];
const _: [DomainKind; 6] = [
    DomainKind::Integers,
    DomainKind::Rationals,
    DomainKind::PrimeField,
    DomainKind::ExtensionField,
    DomainKind::NumberField,
    DomainKind::FunctionField,
];
const _: [ErrorKind; 11] = [
    ErrorKind::InvalidArgument,
    ErrorKind::Parse,
    ErrorKind::NotExact,
    ErrorKind::NotApplicable,
    ErrorKind::Cancelled,
    ErrorKind::TimeLimit,
    ErrorKind::MemoryLimit,
    ErrorKind::TooLarge,
    ErrorKind::Unsupported,
    ErrorKind::CallbackFailed,
    ErrorKind::Internal,
];
const _: [Stage; 9] = [
    Stage::Parse,
    Stage::Print,
    Stage::Arithmetic,
    Stage::Prepare,
    Stage::Evaluate,
    Stage::Images,
    Stage::Lift,
    Stage::Interpolate,
    Stage::Verify,
];
const _: [Sample; 2] = [Sample::Written, Sample::Refused];

const fn value<T: Clone + Debug + Eq + Hash + Send + Sync>() {}
const fn shown<T: Display>() {}
const fn failure<T: std::error::Error + Clone + Send + Sync>() {}
const fn movable<T: Default + Debug + Send>() {}
const _: [(); 5] =
    [value::<Ring>(), value::<Poly>(), value::<Factors>(), value::<Frac>(), value::<FracFactors>()];
const _: [(); 4] = [shown::<Ring>(), shown::<Poly>(), shown::<Frac>(), shown::<FracFactors>()];
const _: [(); 2] = [failure::<Error>(), movable::<Context>()];

#[test]
fn iterators_keep_their_items() {
    let mut context = Context::new();
    let ring = context.ring("QQ[I]", &["x"]).unwrap();
    assert_eq!((ring.generators().len(), ring.generators().next()), (1, Some(("I", 2))));
    let x = context.variable(&ring, 0).unwrap();
    let factors = context.factor(&x).unwrap();
    assert_eq!(Vec::from_iter(&factors), [&(x.clone(), 1u64)]);
    assert_eq!(Vec::from_iter(factors), [(x, 1u64)]);
}

const _: fn(Report) -> (&'static str, Vec<i64>, [u64; 4]) =
    |report| (report.method, report.weight, [report.primes, report.points, report.lifts, report.retries]);
