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
