//! Any bytes as a polynomial and a fraction, a domain or names. The first byte chooses which, and the ring.

#![no_main]

use std::sync::LazyLock;

use sparsefactor::{Context, ErrorKind, Frac, Result, Ring};
use sparsefactor_fuzz::{DOMAINS, check_reads_back, limited_context, rings, unless_stopped};

static RINGS: LazyLock<Vec<Ring>> = LazyLock::new(|| {
    rings(&[&["x", "y", "z"], &["x", "x1", "x12", "xy", "e"], &["x[1]", "x[2]", "y(1)", "α", "z_1"], &[]])
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [choice, text @ ..] = data {
        read(&mut limited_context(), usize::from(*choice), text);
    }
});

fn read(context: &mut Context, choice: usize, text: &[u8]) -> Option<()> {
    let ring = match choice {
        0..192 => Ok(RINGS[choice % RINGS.len()].clone()),
        192..216 => context.infer_ring(&[text], None, None, false),
        216..228 => context.infer_ring(&[text], Some(DOMAINS[choice - 216]), None, false),
        _ => return read_ring(context, std::str::from_utf8(text).ok()?),
    };
    let ring = unless_refused(ring, text)?;
    let fraction = read_fraction(context, &ring, text);
    let f = unless_refused(context.parse(&ring, text), text)?;
    if let Some(fraction) = fraction {
        let same = context.frac_from_poly(&f).and_then(|f| context.frac_equal(&f, &fraction));
        assert!(unless_stopped(same)?);
    }
    check_reads_back(context, &f)?;
    // Parentheses keep the text from the fast path for expanded sums, so this compares the two readers.
    let wrapped = [b"1*(", text, b")"].concat();
    assert_eq!(unless_refused(context.parse(&ring, &wrapped), &wrapped)?, f);
    Some(())
}

/// Its text must read back as the same value.
fn read_fraction(context: &mut Context, ring: &Ring, text: &[u8]) -> Option<Frac> {
    let f = unless_refused(context.frac_parse(ring, text), text)?;
    let printed = unless_stopped(context.frac_print(&f))?;
    let again = unless_stopped(context.frac_parse(ring, &printed))?;
    assert!(unless_stopped(context.frac_equal(&f, &again))?, "{printed}");
    assert_eq!(unless_stopped(context.frac_print(&again))?, printed);
    Some(f)
}

/// A domain, then names, each after a `|`. Any names that a ring accepts must read back.
fn read_ring(context: &mut Context, text: &str) -> Option<()> {
    let parts: Vec<&str> = text.split('|').collect();
    let ring = unless_refused(context.ring(parts[0], &parts[1..]), text.as_bytes())?;
    assert_eq!(unless_stopped(context.ring(ring.domain(), &parts[1..]))?, ring);
    let one = unless_stopped(context.constant(&ring, 1))?;
    let mut f = context.generator(&ring).unwrap_or(one.clone());
    for variable in 0..ring.nvars().min(4) {
        let variable = unless_stopped(context.variable(&ring, variable))?;
        f = unless_stopped(context.add(&f, &one).and_then(|f| context.mul(&f, &variable)))?;
    }
    check_reads_back(context, &f)
}

fn unless_refused<T>(outcome: Result<T>, text: &[u8]) -> Option<T> {
    let error = match outcome {
        Ok(answer) => return Some(answer),
        Err(error) => error,
    };
    assert!(error.kind() != ErrorKind::Internal && !error.message().is_empty(), "{error}");
    assert!(error.offset().is_none_or(|offset| offset <= text.len()), "{error}");
    None
}
