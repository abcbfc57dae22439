//! Rewrites expressions in the library's notation: a call becomes a name, `x^{2}` becomes `x^(2)`, a decimal or FORM's
//! `rat(n,d)` becomes a quotient. What is not understood is left for the library to report.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::names::{self, Names};
use super::reader::{Edit, Reader};
use super::{Note, Rewritten};

#[derive(Default)]
pub struct Rules<'a> {
    /// The names of the variables, if they are given. Then only a head makes a call.
    pub vars: Option<Vec<&'a str>>,
    /// The domain, whose generators and parameters are names too.
    pub domain: &'a str,
    /// The names of the calls whose coefficients are collected.
    pub heads: Vec<&'a str>,
    /// Whether a name before a parenthesis is always a call.
    pub calls: bool,
    pub decimals: bool,
    /// Whether a line end between two operands is known to be a product.
    pub joins_lines: bool,
}

pub struct Reading<'a> {
    pub texts: Vec<Rewritten<'a>>,
    pub names: Names,
    /// Each with the index of its text, and its offset there before the rewriting.
    pub notes: Vec<(usize, usize, Note)>,
    /// Whether a quotient was written `rat(n,d)`. Then all but symbols are heads, since FORM allows no more in a `rat`.
    pub has_rat: bool,
    /// The square roots of numbers that occur, least first.
    pub roots: Vec<String>,
}

/// Reads texts that share their variables.
pub fn read<'a>(texts: &[&'a [u8]], rules: &Rules) -> Reading<'a> {
    let mut texts: Vec<_> = texts.iter().map(|text| Rewritten::spliced(text)).collect();
    let valid: Vec<&str> = texts.iter().map(Rewritten::valid).collect();
    let (alone, mut notes, mut has_rat) = (OnceCell::new(), Vec::new(), false);
    let occurs_alone = |name: &str| alone.get_or_init(|| names_alone(&valid, rules.domain)).contains(name);
    let (mut edits, mut roots) = (Vec::new(), Vec::new());
    for (index, &text) in valid.iter().enumerate() {
        let mut reader = Reader::new(text, rules, &occurs_alone);
        reader.run();
        notes.extend(reader.notes.into_iter().map(|(at, note)| (index, texts[index].source(at), note)));
        has_rat |= reader.has_rat;
        edits.push(reader.edits);
        roots.extend(reader.roots);
    }
    roots.sort_by_cached_key(|root| (root.len(), root.to_lowercase(), root.clone()));
    roots.dedup();
    let opaque = edits.iter().zip(&valid).flat_map(|(edits, text)| {
        edits
            .iter()
            .filter(|(_, edit)| matches!(edit, Edit::Opaque { .. }))
            .map(|(range, _)| &text[range.clone()])
    });
    let (names, stand_ins) = Names::new(opaque.clone());
    let stand_ins: Vec<String> = opaque.map(|spelling| stand_ins[spelling].clone()).collect();
    let mut stand_ins = stand_ins.iter();
    for (text, edits) in texts.iter_mut().zip(&edits) {
        let replacements = edits.iter().map(|(range, edit)| match edit {
            Edit::Text(text) => (range.clone(), &**text),
            Edit::Opaque { .. } => (range.clone(), stand_ins.next().map_or("", |name| &**name)),
        });
        text.replace(replacements);
        let places = text.places().zip(edits);
        let heads = places.filter(|(_, (_, edit))| matches!(edit, Edit::Opaque { is_head: true }));
        text.heads = heads.map(|(place, _)| place.start + 1..place.end - 1).collect();
    }
    Reading { texts, names, notes, has_rat, roots }
}

/// The names that occur without a parenthesis after them.
fn names_alone<'a>(texts: &[&'a str], domain: &'a str) -> HashSet<&'a str> {
    let alone = |text: &'a str| {
        names::stems(text)
            .filter(move |&(_, end)| !text[end..].trim_start_matches(['\r', '\n']).starts_with('('))
    };
    texts.iter().copied().flat_map(alone).chain(names::stems(domain)).map(|(name, _)| name).collect()
}
