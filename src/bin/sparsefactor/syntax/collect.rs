//! Splits an expression into the coefficients of its heads, as text.
//!
//! No common denominator of the whole is ever formed, and the heads never enter a ring, so a rule may have any number.

use std::collections::HashMap;
use std::ops::Range;

use super::Rewritten;

/// Parentheses that may be around a head.
const DEPTH: usize = 16;

/// Whether heads may be multiplied by one another and raised to powers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Powers {
    Allowed,
    Refused,
}

#[derive(Clone)]
enum Part {
    Source(Range<usize>),
    Added(&'static str),
}

/// A product of heads, and its coefficient.
#[derive(Clone)]
pub struct Term {
    /// Empty for the part without heads.
    pub heads: String,
    parts: Vec<Part>,
}

impl Term {
    /// This term, the text `between`, and a factor.
    fn times(mut self, between: Range<usize>, heads: &str, coefficient: &[Part]) -> Self {
        let sign = if self.heads.is_empty() || heads.is_empty() { "" } else { "*" };
        self.heads.extend([sign, heads]);
        self.parts.extend([Part::Source(between), Part::Added(" (")]);
        self.parts.extend(coefficient.iter().cloned().chain([Part::Added(")")]));
        self
    }

    pub fn coefficient(&self, whole: &Rewritten) -> Vec<u8> {
        let bytes = |part: &Part| match part {
            Part::Source(range) => &whole.text[range.clone()],
            Part::Added(text) => text.as_bytes(),
        };
        self.parts.iter().map(bytes).collect::<Vec<_>>().concat()
    }

    /// The offset in the whole of what is at `offset` in the coefficient.
    pub fn source(&self, mut offset: usize) -> usize {
        let mut last = 0;
        for part in &self.parts {
            match part {
                Part::Source(range) if offset < range.len() => return range.start + offset,
                Part::Source(range) => (offset, last) = (offset - range.len(), range.end),
                Part::Added(text) if offset < text.len() => break,
                Part::Added(text) => offset -= text.len(),
            }
        }
        last
    }
}

/// The terms of `whole` in the order of their first occurrence. `None` if it has no head, or if one is in a divisor or
/// an exponent, or if sums with heads would have to be multiplied out.
pub fn collect(whole: &Rewritten, powers: Powers) -> Option<Vec<Term>> {
    (!whole.heads.is_empty()).then_some(())?;
    let text = str::from_utf8(&whole.text).ok()?;
    Collector { text, heads: &whole.heads, powers }.sum(0..text.len(), 0)
}

struct Collector<'a> {
    text: &'a str,
    heads: &'a [Range<usize>],
    powers: Powers,
}

/// A head with its power, or parentheses around some.
struct Factor {
    range: Range<usize>,
    is_group: bool,
}

impl Collector<'_> {
    fn sum(&self, range: Range<usize>, depth: usize) -> Option<Vec<Term>> {
        (depth <= DEPTH).then_some(())?;
        let (mut terms, mut places, mut start) = (Vec::<Term>::new(), HashMap::new(), range.start);
        while start < range.end {
            let (end, factors) = self.product(start..range.end)?;
            for term in self.distribute(start..end, &factors, depth)? {
                let place = *places.entry(term.heads.clone()).or_insert(terms.len());
                match terms.get_mut(place) {
                    Some(known) => known.parts.extend([Part::Added("+")].into_iter().chain(term.parts)),
                    None => terms.push(term),
                }
            }
            start = end;
        }
        Some(terms)
    }

    /// Where the first term of `range` ends, and those of its factors that have heads.
    fn product(&self, range: Range<usize>) -> Option<(usize, Vec<Factor>)> {
        let (mut at, mut factors) = (range.start, Vec::new());
        // `operator` is the last one that is not a sign, unless an operand has followed it.
        let mut operator = Some('*');
        while let Some(c) = self.text[at..range.end].chars().next() {
            let rest = &self.text[at..range.end];
            let head = self.heads.get(self.heads.partition_point(|head| head.start < at));
            let mut end = at + c.len_utf8();
            match c {
                '+' | '-' if operator.is_none() => break,
                '+' | '-' => {}
                '*' if rest.starts_with("**") => (operator, end) = (Some('^'), at + 2),
                '*' | '/' | '^' => operator = Some(c),
                _ if c.is_whitespace() => {}
                _ if c == '(' || c == '_' || c == '\'' || c.is_ascii_digit() || c.is_alphabetic() => {
                    if c == '(' {
                        end = at + super::names::brackets(rest)?;
                    }
                    if let Some(head) = head.filter(|head| head.start < end) {
                        (operator.unwrap_or('*') == '*').then_some(())?;
                        end = if c == '(' {
                            end
                        } else {
                            head.end + self.power(&self.text[head.end..range.end])
                        };
                        let after = self.text[end..range.end].trim_start();
                        (!after.starts_with('^') && !after.starts_with("**")).then_some(())?;
                        factors.push(Factor { range: at..end, is_group: c == '(' });
                    }
                    operator = None;
                }
                _ => return None,
            }
            at = end;
        }
        Some((at, factors))
    }

    /// The length of the integer power that `text` begins with, if powers are allowed.
    fn power(&self, text: &str) -> usize {
        let Some(signed) = text.trim_start().strip_prefix('^').filter(|_| self.powers == Powers::Allowed)
        else {
            return 0;
        };
        let size = signed.strip_prefix('-').unwrap_or(signed);
        let after = size.trim_start_matches(|c: char| c.is_ascii_digit());
        if after.len() < size.len() { text.len() - after.len() } else { 0 }
    }

    /// The terms of a product, of whose `factors` one at most is a group.
    fn distribute(&self, range: Range<usize>, factors: &[Factor], depth: usize) -> Option<Vec<Term>> {
        let groups = factors.iter().filter(|factor| factor.is_group).count();
        (groups <= 1 && (factors.len() <= 1 || self.powers == Powers::Allowed)).then_some(())?;
        let (mut terms, mut done) = (vec![Term { heads: String::new(), parts: Vec::new() }], range.start);
        for Factor { range, is_group } in factors {
            let before = done..range.start;
            if *is_group {
                let inner = self.sum(range.start + 1..range.end - 1, depth + 1)?;
                let times =
                    |factor: &Term| terms[0].clone().times(before.clone(), &factor.heads, &factor.parts);
                terms = inner.iter().map(times).collect();
            } else {
                let head: String = self.text[range.clone()].split_whitespace().collect();
                terms = terms
                    .into_iter()
                    .map(|term| term.times(before.clone(), &head, &[Part::Added("1")]))
                    .collect();
            }
            done = range.end;
        }
        terms.iter_mut().for_each(|term| term.parts.push(Part::Source(done..range.end)));
        Some(terms)
    }
}
