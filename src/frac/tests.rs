//! What a context keeps about factors.

use crate::kernel::allocator::held_by_thread;
use crate::{Context, Result};

/// The bytes that a context holds after each quarter of the rounds, and those that are left once it is dropped.
fn held_during(rounds: usize, text: impl Fn(usize) -> String) -> Result<(Vec<isize>, isize)> {
    let ring = Context::new().ring("ZZ", &["x", "y"])?;
    let mut held = Vec::with_capacity(4);
    let before = held_by_thread();
    let mut context = Context::new();
    for round in 1..=rounds {
        let f = context.frac_parse(&ring, text(round))?;
        context.frac_denominator(&f)?;
        drop(f);
        held.extend((round % (rounds / 4) == 0).then(|| held_by_thread() - before));
    }
    drop(context);
    Ok((held, held_by_thread() - before))
}

#[test]
fn denominators_that_never_recur_fill_a_bounded_room() -> Result<()> {
    let (held, left) = held_during(4000, |k| format!("1/(x*y + {k}*x + 1)"))?;
    assert!(held.iter().all(|&bytes| bytes < 3 * super::known::BYTES as isize / 2), "{held:?}");
    assert_eq!(left, 0);
    Ok(())
}

#[test]
fn products_that_never_recur_fill_a_bounded_room() -> Result<()> {
    let (held, left) = held_during(200, |k| format!("(x + y + {k})^-8*(x - y + {k})^-8"))?;
    assert!(held.iter().all(|&bytes| bytes < 2 * super::known::BYTES as isize), "{held:?}");
    assert_eq!(left, 0);
    Ok(())
}

#[test]
fn a_denominator_of_one_ring_is_not_taken_for_that_of_another() -> Result<()> {
    let mut context = Context::new();
    for names in [["x", "y"], ["u", "v"], ["x", "y"]] {
        let (ring, [x, y]) = (context.ring("ZZ", &names)?, names);
        let f = context.frac_parse(&ring, format!("1/({x}^2 - {y}^2) + 1/({x} + {y})"))?;
        assert_eq!(f.to_string(), format!("({x} - {y} + 1)/({x}^2 - {y}^2)"));
    }
    Ok(())
}

#[test]
fn lists_of_bases_that_are_hashed_cancel_and_merge() -> Result<()> {
    let (mut context, n) = (Context::new(), 4 * crate::thresholds::SCANNED_BASES);
    let ring = context.ring("ZZ", &["x"])?;
    let mut product = |from: usize, to: usize, exponent: i32| {
        let factors: Vec<_> = (from..to).map(|k| format!("({exponent}/(x + {k}))^{exponent}")).collect();
        context.frac_parse(&ring, factors.join("*"))
    };
    // Each is the product of (x + k)^-exponent, but for a constant.
    let (a, b, c) = (product(1, 2 * n, 1)?, product(n, 3 * n, -2)?, product(n / 2, 2 * n, 1)?);
    let (ac, cb) = (context.frac_mul(&a, &c)?, context.frac_mul(&c, &b)?);
    let (left, right) = (context.frac_mul(&ac, &b)?, context.frac_mul(&a, &cb)?);
    assert!(context.frac_equal(&left, &right)? && !context.frac_equal(&left, &cb)?);
    let (squared, twice) = (context.frac_mul(&left, &right)?, context.frac_add(&left, &right)?);
    let exponent = |k: usize| if k >= 2 * n { 2 } else { -1 - i64::from(k >= n / 2) };
    for (f, power) in [(squared, 2), (twice, 1)] {
        let factors = context.frac_factor(&f)?;
        let found: Vec<_> = factors.powers().iter().map(|(base, k)| (base.to_string(), *k)).collect();
        let expected: Vec<_> =
            (2 * n..3 * n).chain(1..n).map(|k| (format!("x + {k}"), power * exponent(k))).collect();
        assert_eq!(found, expected);
    }
    Ok(())
}
