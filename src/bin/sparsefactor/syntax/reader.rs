//! One pass over an expression, which decides what each name and parenthesis means and lists the edits that it needs.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use super::{Note, Rules, names, numbers, words};

/// Notes that one reading gives at most.
const NOTES: usize = 8;

pub enum Edit {
    Text(Cow<'static, str>),
    Opaque { is_head: bool },
}

/// The offsets of the brackets that hold what a factor cannot: a comma, a range or a string.
fn argument_lists(text: &str) -> HashSet<usize> {
    let (mut open, mut lists) = (Vec::new(), HashSet::new());
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at),
            b')' | b']' | b'}' => drop(open.pop()),
            b',' | b';' | b'"' => lists.extend(open.last()),
            b'.' if text[at..].starts_with("..") => lists.extend(open.last()),
            _ => {}
        }
    }
    lists
}

/// What a bracket that is open has been rewritten as.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Group,
    Exponent,
    Numerator,
    Denominator,
}

pub struct Reader<'a> {
    text: &'a str,
    rules: &'a Rules<'a>,
    occurs_alone: &'a dyn Fn(&str) -> bool,
    argument_lists: OnceCell<HashSet<usize>>,
    pub has_rat: bool,
    open: Vec<Open>,
    pub edits: Vec<(Range<usize>, Edit)>,
    pub notes: Vec<(usize, Note)>,
    /// The square roots of numbers, as the library names them.
    pub roots: HashSet<String>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, rules: &'a Rules<'a>, occurs_alone: &'a dyn Fn(&str) -> bool) -> Self {
        let (open, edits, notes) = (Vec::new(), Vec::new(), Vec::new());
        let mut reader = Self {
            text,
            rules,
            occurs_alone,
            argument_lists: OnceCell::new(),
            has_rat: false,
            open,
            edits,
            notes,
            roots: HashSet::new(),
        };
        reader.has_rat =
            text.contains("rat") && names::stems(text).any(|(name, end)| reader.rat(name, end).is_some());
        reader
    }

    /// Stops at a call that is not closed.
    pub fn run(&mut self) -> Option<()> {
        let (text, mut at) = (self.text, 0);
        let e_is_name = self.rules.vars.iter().flatten().any(|name| name.eq_ignore_ascii_case("e"));
        loop {
            let before = &text[..at];
            at = match (&text.as_bytes()[at..], self.open.last().copied()) {
                ([], _) => return Some(()),
                ([b' ' | b'+' | b'-' | b'*' | b'/' | b'^', ..], _) => at + 1,
                ([b'0'..=b'9' | b's' | b'S', ..], _) if self.square_root(&mut at) => at,
                ([b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z', ..], _) if self.plain_word(&mut at) => at,
                ([b'.', ..], _) if before.ends_with(|c: char| c.is_alphanumeric() || c == '.') => at + 1,
                ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..], _) => {
                    match numbers::number(&text[at..], self.rules.decimals, e_is_name) {
                        (len, Some(value)) => self.replace(at..at + len, value),
                        (len, None) => at + len.max(1),
                    }
                }
                ([b'(', ..], _) => self.enter(Open::Group, at + 1),
                ([b'{', ..], _) if before.trim_end().ends_with('^') || before.trim_end().ends_with("**") => {
                    self.enter(Open::Exponent, at);
                    self.replace(at..at + 1, "(")
                }
                ([b',', ..], Some(Open::Numerator)) => {
                    self.open.pop();
                    self.enter(Open::Denominator, at);
                    self.replace(at..at + 1, ")/(")
                }
                ([b')', ..], Some(Open::Group)) => self.leave(at, None),
                ([b')', ..], Some(Open::Denominator)) => self.leave(at, Some("))")),
                ([b'}', ..], Some(Open::Exponent)) => self.leave(at, Some(")")),
                ([b'\r' | b'\n', ..], None) if self.rules.joins_lines => self.replace(at..at + 1, " "),
                _ => self.name(at)?,
            };
        }
    }

    /// Passes the square root of a number, unless it is given as a variable or a head.
    fn square_root(&mut self, at: &mut usize) -> bool {
        let Some((len, name)) = numbers::square_root(&self.text[..*at], &self.text[*at..]) else {
            return false;
        };
        let is_named = |given: &&str| *given == name || *given == &name[.."sqrt".len()];
        if self.rules.vars.iter().flatten().chain(&self.rules.heads).any(is_named) {
            return false;
        }
        *at = self.replace(*at..*at + len, format!(" {name} "));
        self.roots.insert(name);
        true
    }

    /// Passes a word that an operator follows, unless there is something to say of it. Long texts have little else.
    fn plain_word(&self, at: &mut usize) -> bool {
        let rest = &self.text.as_bytes()[*at..];
        let is_number = rest[0].is_ascii_digit();
        let len = rest
            .iter()
            .take_while(|byte| byte.is_ascii_digit() || !is_number && byte.is_ascii_alphabetic())
            .count();
        let word = &self.text[*at..*at + len];
        let is_plain = match rest[len..] {
            [b'*', b'^', ..] => false,
            [b'*' | b'/' | b'+' | b'-' | b'^' | b')', ..] | [b' ', b'+' | b'-', ..] => {
                is_number
                    || !(words::is_function(word)
                        || words::is_imaginary_unit(word)
                        || self.rules.heads.contains(&word))
            }
            _ => false,
        };
        *at += if is_plain { len } else { 0 };
        is_plain
    }

    fn enter(&mut self, open: Open, next: usize) -> usize {
        self.open.push(open);
        next
    }

    fn leave(&mut self, at: usize, closer: Option<&'static str>) -> usize {
        self.open.pop();
        closer.map_or(at + 1, |closer| self.replace(at..at + 1, closer))
    }

    fn replace(&mut self, range: Range<usize>, text: impl Into<Cow<'static, str>>) -> usize {
        self.edits.push((range.clone(), Edit::Text(text.into())));
        range.end
    }

    fn note(&mut self, at: usize, note: impl FnOnce() -> Note) {
        if self.rules.vars.is_none() && self.notes.len() < NOTES {
            let note = note();
            if self.notes.iter().all(|(_, known)| *known != note) {
                self.notes.push((at, note));
            }
        }
    }

    fn holds_arguments(&self, open: usize) -> bool {
        self.argument_lists.get_or_init(|| argument_lists(self.text)).contains(&open)
            || self.text[open..].starts_with("()")
    }

    /// Where the parenthesis is that follows `end`, after blanks or with `any_blank` false only after line ends.
    fn parenthesis(&self, end: usize, any_blank: bool) -> Option<usize> {
        let is_skipped = |c: char| matches!(c, '\r' | '\n') || any_blank && c.is_whitespace();
        let rest = self.text[end..].trim_start_matches(is_skipped);
        rest.starts_with('(').then(|| self.text.len() - rest.len())
    }

    /// Where the parenthesis is, if the name that ends at `end` begins a `rat(n,d)`.
    fn rat(&self, name: &str, end: usize) -> Option<usize> {
        (name == "rat").then(|| self.parenthesis(end, true))?.filter(|&open| self.holds_arguments(open))
    }

    /// Passes the name or the call at `start`, or else one character.
    fn name(&mut self, start: usize) -> Option<usize> {
        let text = self.text;
        let (len, mut is_foreign) = names::stem(&text[start..]);
        let (stem, mut end) = (&text[start..start + len], start + len);
        // Brackets with no name before them are a name of FORM's.
        if len == 0 && !text[start..].starts_with('[') {
            return Some(start + text[start..].chars().next()?.len_utf8());
        }
        if let Some(open) = self.rat(stem, end) {
            self.enter(Open::Numerator, open);
            return Some(self.replace(start..open + 1, "(("));
        }
        is_foreign |= len == 0;
        let mut is_applied = false;
        loop {
            end += match names::index(&text[end..]) {
                Some(len) => len,
                None if text[end..].trim_start().starts_with('[') => {
                    let brackets = text[end..].trim_start();
                    is_applied = true;
                    text.len() - end - brackets.len() + names::brackets(brackets)?
                }
                None => break,
            };
        }
        let is_variable = self.rules.vars.as_ref().map(|vars| vars.contains(&stem));
        let is_named_head = self.rules.heads.contains(&stem) && is_variable != Some(true);
        let is_function = end == start + len
            && text[end..].starts_with(['(', ' ', '^', '\r', '\n'])
            && words::is_function(stem);
        match self.parenthesis(end, is_function || self.has_rat) {
            Some(open) if !is_applied && self.is_call(start..end, stem, open, is_named_head) => {
                (end, is_applied) = (open + names::brackets(&text[open..])?, true);
            }
            None if is_function => self.note(start, || Note::Function(stem.into())),
            None if words::is_imaginary_unit(&text[start..end])
                && !names::stems(self.rules.domain).any(|(name, _)| name == stem) =>
            {
                self.note(start, || Note::ImaginaryUnit(stem.into()));
            }
            _ => {}
        }
        let is_symbol = end == start + len && !stem.contains('.') && !stem.ends_with('_');
        let is_head = is_named_head || self.has_rat && len > 0 && !is_symbol;
        if is_head || (is_foreign || is_applied) && is_variable.is_none() {
            // `x[1,  2]` is the same variable as `x[1,2]`, which the library names itself, as it does the domain's radicals.
            let tight = (!is_head && !is_foreign).then(|| names::respaced(&text[start..end], true));
            let is_radical = |call: &str| {
                matches!(stem, "cbrt" | "root") && names::respaced(self.rules.domain, true).contains(call)
            };
            let native = tight
                .filter(|tight| names::index(&tight[len..]) == Some(tight.len() - len) || is_radical(tight));
            self.edits
                .push((start..end, native.map_or(Edit::Opaque { is_head }, |name| Edit::Text(name.into()))));
        }
        Some(end)
    }

    /// Whether the parenthesis at `open` holds the arguments of `name`, and not a factor.
    fn is_call(&mut self, name: Range<usize>, stem: &str, open: usize, is_head: bool) -> bool {
        if is_head && name.len() == stem.len() || self.has_rat || self.holds_arguments(open) {
            return true;
        }
        if self.rules.vars.is_some() || self.rules.calls {
            return self.rules.vars.is_none();
        }
        // A name with an index, such as `log(2)` or `mass[1]`, is as seldom a function as one letter is.
        let is_letter = name.len() > stem.len()
            || stem.trim_end_matches(|c| ('₀'..='₉').contains(&c)).chars().count() == 1
            || stem.starts_with("\\[") && stem.find(']') == Some(stem.len() - 1);
        let (is_alone, spelled) = ((self.occurs_alone)(stem), &self.text[name.clone()]);
        match (is_letter, is_alone) {
            (true, true) => {}
            (false, false) if words::is_function(stem) => {}
            (false, false) => self.note(name.start, || Note::Call(spelled.into())),
            _ => self.note(name.start, || Note::Product(spelled.into())),
        }
        !is_letter && !is_alone
    }
}
