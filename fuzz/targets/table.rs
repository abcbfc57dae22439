//! Any bytes as a file for the command. The first byte chooses the options.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../src/bin/sparsefactor/syntax/mod.rs"]
mod syntax;

use std::io::{self, Read};

use sparsefactor::{Context, ErrorKind, Poly};
use sparsefactor_fuzz::{limited_context, unless_stopped};
use syntax::{Decoder, Entry, Fault, Note, Piece, Position, Powers, Rules, Scanner};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [choice, text @ ..] = data {
        check(text, |bit| choice >> bit & 1 == 1);
    }
});

/// Gives a byte at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut out[..1])
    }
}

fn scan(source: impl Read, lines: bool) -> Result<Vec<Piece>, Option<Position>> {
    let mut scanner = Scanner::new(Decoder::new(source), lines);
    let pieces: Result<_, _> = std::iter::from_fn(|| scanner.next_piece().transpose()).collect();
    pieces.map_err(|fault| match fault {
        Fault::Io(_) => None,
        Fault::Syntax { at, text, offset, .. } => {
            assert!(offset <= text.len());
            Some(at)
        }
    })
}

fn check(text: &[u8], option: impl Fn(u8) -> bool) {
    let (context, pieces) = (&mut limited_context(), scan(text, option(0)));
    if let Some(text) = str::from_utf8(text).ok().filter(|text| !text.contains(['\0', '\u{feff}'])) {
        let wide: Vec<u8> =
            "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
        assert_eq!(scan(Trickle(&wide), option(0)), pieces);
        pieces.iter().for_each(|pieces| check_nothing_is_lost(text, pieces));
        if !option(0) {
            check_polynomial(context, text, pieces.as_deref().unwrap_or(&[]));
        }
    }
    for entry in pieces.iter().flatten().filter_map(|piece| piece.entry.as_ref()) {
        let rules = Rules {
            vars: option(1).then(|| vec!["x", "e", "y[1]"]),
            heads: entry.head.as_deref().into_iter().chain(option(2).then_some("G")).collect(),
            calls: option(3),
            decimals: option(4),
            joins_lines: true,
            domain: "",
        };
        check_entry(context, entry, &rules, if option(5) { Powers::Allowed } else { Powers::Refused });
    }
}

/// Only the comments within an entry move, and only blanks are added.
fn check_nothing_is_lost(text: &str, pieces: &[Piece]) {
    let mut bytes = Vec::new();
    for Piece { kept, entry } in pieces {
        bytes.extend(kept);
        match entry {
            Some(Entry { alone: Some(_), .. }) => return,
            Some(entry) => bytes.extend(&entry.text),
            None => {}
        }
    }
    let marks = |bytes: &[u8]| {
        let mut marks: Vec<u8> = bytes.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
        marks.sort_unstable();
        marks
    };
    assert_eq!(marks(&bytes), marks(text.as_bytes()));
    assert!(bytes == text.as_bytes() || text.contains(['*', '/', '#']));
}

fn polynomial(context: &mut Context, text: &[u8]) -> sparsefactor::Result<Poly> {
    let ring = context.infer_ring(&[text], None, None, false)?;
    context.parse(&ring, text)
}

/// What the library reads as one polynomial is one entry and, unless it has calls, the same polynomial.
fn check_polynomial(context: &mut Context, text: &str, pieces: &[Piece]) -> Option<()> {
    let f = polynomial(context, text.as_bytes()).ok()?;
    // The command joins a name that a backslash has broken, and has its own uses for some words and for `//`.
    let has_word = text.as_bytes().windows(3).any(|word| word.iter().all(u8::is_ascii_alphabetic));
    (!text.contains('\\') && !text.contains("// ") && !has_word).then_some(())?;
    let [Piece { entry: Some(entry @ Entry { alone: Some(_), .. }), .. }] = pieces else {
        panic!("{pieces:?}")
    };
    let reading = syntax::read(&[&entry.text], &Rules { joins_lines: true, ..Rules::default() });
    let rewritten = &reading.texts[0].text;
    let has_call =
        text.contains("ln") || reading.notes.iter().any(|(.., note)| matches!(note, Note::Call(_)));
    (!has_call && !String::from_utf8_lossy(rewritten).contains('ǂ')).then_some(())?;
    assert_eq!(unless_stopped(polynomial(context, rewritten))?, f);
    Some(())
}

/// Places map back into the entry, and the coefficients times their heads add up to the whole.
fn check_entry(context: &mut Context, entry: &Entry, rules: &Rules, powers: Powers) -> Option<()> {
    let reading = syntax::read(&[&entry.text], rules);
    let whole = &reading.texts[0];
    assert!((0..=whole.text.len()).all(|offset| whole.source(offset) <= entry.text.len()));
    assert!(reading.notes.iter().all(|&(_, offset, _)| offset <= entry.text.len()));
    reading.names.restore(String::from_utf8_lossy(&whole.text).into(), |spelling| spelling.into());
    reading.names.depending_on("x");
    let terms = syntax::collect(whole, powers);
    let ring = context.frac_infer_ring(&[&whole.text], None, None).ok()?;
    let mut parse = |text: &[u8]| {
        context
            .frac_parse(&ring, text)
            .inspect_err(|error| assert!(error.kind() != ErrorKind::Internal, "{error}"))
    };
    let value = parse(&whole.text);
    let mut sum = b"0".to_vec();
    for term in terms? {
        let coefficient = term.coefficient(whole);
        assert!((0..=coefficient.len()).all(|offset| term.source(offset) <= whole.text.len()));
        // The command reads each coefficient by itself, and fails if one is malformed.
        match parse(&coefficient) {
            Err(error) if error.kind() == ErrorKind::Parse => assert!(value.is_err(), "{error}"),
            Err(_) => return None,
            Ok(_) => sum.extend([b"+(", &coefficient[..], b")", term.heads.as_bytes()].concat()),
        }
    }
    assert_eq!(parse(&sum).ok()?, value.ok()?);
    Some(())
}
