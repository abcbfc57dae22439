//! What a name is, and how a ring finds its names in text.
//!
//! A name is a letter or `_`, then any letters, digits, subscript digits, `_` and `'`, then any indices such as `[1]`,
//! `[1,2]` or `(1)`.

use super::{Generator, Radical};
use crate::error::{Error, Result};
use crate::limits;

/// Whether `c` can begin a name. Superscript letters cannot: `xⁿ` is a power.
pub fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d61}' | 'ⁱ' | 'ⁿ')
}

/// The ASCII digit that `c` is a subscript of.
pub fn subscript_digit(c: char) -> Option<char> {
    char::from_digit(u32::from(c).wrapping_sub(u32::from('₀')), 10)
}

/// `x1` for `x₁`.
pub fn without_subscripts(name: &str) -> String {
    name.chars().map(|c| subscript_digit(c).unwrap_or(c)).collect()
}

/// The length in bytes of the longest name that `text` begins with; 0 if there is none.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(is_letter) {
        return 0;
    }
    let inside = |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '\u{300}'..='\u{36f}');
    let mut rest = text.trim_start_matches(inside);
    while let Some(after) = after_index(rest, '[', ']').or_else(|| after_index(rest, '(', ')')) {
        rest = after;
    }
    text.len() - rest.len()
}

fn after_index(text: &str, open: char, close: char) -> Option<&str> {
    let mut rest = text.strip_prefix(open)?;
    loop {
        let digit = |c: char| c.is_ascii_digit();
        rest = rest.strip_prefix(digit)?.trim_start_matches(digit);
        match rest.strip_prefix(", ").or_else(|| rest.strip_prefix(',')) {
            Some(next) => rest = next,
            None => return rest.strip_prefix(close),
        }
    }
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}

/// Every spelling of a ring's names. The variables are numbered first, then the parameters, then the generators.
pub struct Names {
    /// Sorted. Besides the names: `x₁` for `x1`, `x_1`, `x[1]` or `x(1)`, `x1` for `x₁`, and `x[1, 2]` for `x[1,2]`.
    spellings: Vec<(Box<str>, usize)>,
    variables: usize,
    single_letters: bool,
}

impl Names {
    /// The last of `variables` are this many parameters.
    pub fn new(variables: &[String], parameters: usize, generators: &[Generator]) -> Result<Self> {
        limits::check("the number of variables", variables.len() as u128, limits::VARIABLES as u128)?;
        let names: Vec<&str> = variables
            .iter()
            .map(String::as_str)
            .chain(generators.iter().map(|generator| &*generator.name))
            .collect();
        names.iter().try_for_each(|name| validate(name))?;
        let mut spellings: Vec<(Box<str>, usize)> = names.iter().map(|&name| name.into()).zip(0..).collect();
        spellings.sort_unstable();
        if let Some([(name, first), (_, second)]) = spellings.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let fault = match *second {
                _ if *first >= variables.len() - parameters => "is given twice",
                index if index >= variables.len() => "is the generator of the domain",
                index if index >= variables.len() - parameters => "is a parameter of the domain",
                _ => "is given twice",
            };
            return Err(Error::invalid(format!("the name '{name}' {fault}")));
        }
        let mut aliases: Vec<_> = (names.iter().zip(0..))
            .flat_map(|(name, index)| aliases(name).map(move |alias| (alias.into_boxed_str(), index)))
            .filter(|(alias, _)| spellings.binary_search_by(|(name, _)| name.cmp(alias)).is_err())
            .collect();
        aliases.sort_unstable();
        spellings.extend(aliases.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() == 1).flatten().cloned());
        spellings.sort_unstable();
        let single_letters = names.iter().all(|name| name.chars().count() == 1);
        Ok(Self { spellings, variables: variables.len(), single_letters })
    }

    /// Whether every name is one letter, so that `x2y` can only be `x^2*y`.
    pub fn are_single_letters(&self) -> bool {
        self.single_letters
    }

    /// The index and the length of the longest name that `text` begins with. Costs a binary search for each byte.
    pub fn longest(&self, text: &[u8]) -> Option<(usize, usize)> {
        let (mut candidates, mut best) = (&self.spellings[..], None);
        for (at, byte) in text.iter().enumerate() {
            candidates =
                &candidates[candidates.partition_point(|(name, _)| name.as_bytes().get(at) < Some(byte))..];
            candidates = &candidates[..candidates.partition_point(|(name, _)| name.as_bytes()[at] == *byte)];
            match candidates.first() {
                None => break,
                Some((name, index)) if name.len() == at + 1 => best = Some((*index, at + 1)),
                Some(_) => {}
            }
        }
        best
    }

    /// Whether some name begins with `prefix`.
    pub fn any_begins_with(&self, prefix: &[u8]) -> bool {
        let first = self.spellings.partition_point(|(name, _)| name.as_bytes() < prefix);
        self.spellings.get(first).is_some_and(|(name, _)| name.as_bytes().starts_with(prefix))
    }

    /// The number of variables and parameters, which is the index of the first generator.
    pub fn variables(&self) -> usize {
        self.variables
    }
}

fn validate(name: &str) -> Result<()> {
    limits::check("the bytes of a name", name.len() as u128, limits::NAME_BYTES as u128)?;
    if is_name(name) || Radical::read(name).is_some_and(|radical| radical.name == name) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "'{}' is not a name: a name is a letter, then letters, digits or _, then any indices such as [1] or (1)",
        name.escape_debug()
    )))
}

/// Other spellings of `name`. One that is a name itself, or that two names share, is not used.
fn aliases(name: &str) -> impl Iterator<Item = String> {
    let open = name.strip_suffix([']', ')']).unwrap_or(name);
    let (stem, digits) = open.split_at(open.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let stem = stem.strip_suffix(['_', '[', '(']).unwrap_or(stem);
    let subscripts = digits.chars().filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?));
    let subscripted = (!digits.is_empty() && is_name(stem)).then(|| stem.chars().chain(subscripts).collect());
    let plain = (!name.is_ascii()).then(|| without_subscripts(name));
    let respaced = match name.contains(", ") {
        true => Some(name.replace(", ", ",")),
        false => name.contains(',').then(|| name.replace(',', ", ")),
    };
    [subscripted, plain, respaced, Radical::other_spelling(name)].into_iter().flatten()
}
