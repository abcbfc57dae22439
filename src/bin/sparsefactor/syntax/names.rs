//! Names and calls that the library does not take as variables, and the stand-ins that it is given for them.

use std::borrow::Cow;
use std::collections::HashMap;

/// A stand-in is the first word of what it stands for, this letter, and a number. So it sorts where a user expects.
const MARK: char = 'ǂ';

/// Whether `c` can begin a name of the library's. Superscript letters cannot.
pub fn is_letter(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d61}' | 'ⁱ' | 'ⁿ')
}

fn is_inner(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '\u{300}'..='\u{36f}')
}

/// The length of the name that `text` begins with, without indices, and whether the library would refuse it. Such are
/// Mathematica's `\[Epsilon]`, `x$1` and ``Global`x``, Maple's `` `a b` ``, FORM's `p.q`, and TeX's `x_{1}`.
pub fn stem(text: &str) -> (usize, bool) {
    let (mut len, mut is_foreign) = (0, false);
    loop {
        let rest = &text[len..];
        let through = |closer: char| {
            let inside = rest.char_indices().skip(1).take(100).take_while(|&(_, c)| c != '\n');
            inside.filter(|&(_, c)| c == closer).map(|(at, _)| at + 1).next()
        };
        let foreign = match (rest.as_bytes(), len) {
            ([b'a'..=b'z' | b'A'..=b'Z', ..], _) | ([b'0'..=b'9', ..], 1..) => {
                len += 1;
                continue;
            }
            ([b'\\', b'[', ..], _) => through(']'),
            ([b'\\', b':', code @ ..], _) => {
                code.get(..4).filter(|code| code.iter().all(u8::is_ascii_hexdigit)).map(|_| 6)
            }
            ([b'_', b'{', ..], 1..) => through('}'),
            ([b'`', ..], 0) => through('`'),
            ([b'`' | b'.', ..], 1..) => rest[1..].starts_with(is_letter).then_some(1),
            ([b'$', ..], _) => rest[1..].starts_with(is_inner).then_some(1),
            _ => rest.starts_with(MARK).then_some(MARK.len_utf8()),
        };
        let native = rest.chars().next().filter(|&c| if len == 0 { is_letter(c) } else { is_inner(c) });
        let Some(step) = foreign.or(native.map(char::len_utf8)) else { return (len, is_foreign) };
        (len, is_foreign) = (len + step, is_foreign || foreign.is_some());
    }
}

/// Each name in `text`, with the offset of its end.
pub fn stems(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, len) = (at, stem(&text[at..]).0);
            at += len.max(text[at..].chars().next()?.len_utf8());
            if len > 0 {
                return Some((&text[start..at], at));
            }
        }
    })
}

/// `box` of the left side `box[2,1]` or `id box(2,1)`.
pub fn head(left: &[u8]) -> Option<String> {
    let left = str::from_utf8(left).ok()?;
    stems(left).find(|&(_, end)| left[end..].starts_with(['[', '('])).map(|(name, _)| name.into())
}

/// The length of the brackets that `text` begins with, if they close.
pub fn brackets(text: &str) -> Option<usize> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    let is_last = |byte| {
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'(' | b'[' | b'{' if !in_string => depth += 1,
            b')' | b']' | b'}' if !in_string => depth -= 1,
            _ => {}
        }
        depth == 0
    };
    text.bytes().position(is_last).map(|last| last + 1)
}

/// The length of the index such as `[1]` or `(1, 2)` that `text` begins with, which is part of a name.
pub fn index(text: &str) -> Option<usize> {
    let closer = match text.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        _ => return None,
    };
    let mut rest = &text[1..];
    loop {
        rest =
            rest.strip_prefix(|c: char| c.is_ascii_digit())?.trim_start_matches(|c: char| c.is_ascii_digit());
        match rest.strip_prefix(", ").or_else(|| rest.strip_prefix(',')) {
            Some(next) => rest = next,
            None => return rest.strip_prefix(closer).map(|after| text.len() - after.len()),
        }
    }
}

/// `call` with one space for each run of blanks among its arguments, or with `tight` only for those between two words.
pub fn respaced(call: &str, tight: bool) -> String {
    if call.contains('"') {
        return call.into();
    }
    let mut text = String::new();
    for word in call.split_whitespace() {
        let is_needed =
            text.ends_with(|c| is_inner(c) || c == ']') && word.starts_with(|c| is_inner(c) || c == '\\');
        let follows_head = word.starts_with(['(', '[']) && !text.contains(['(', '[']);
        if !text.is_empty() && (is_needed || !tight && !follows_head) {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}

struct Opaque {
    /// Its first spelling.
    spelling: String,
    /// Its spelling without needless blanks, by which it is known.
    key: String,
}

impl Opaque {
    fn word(&self) -> &str {
        let rest = self.key.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
        &rest[..rest.bytes().take(32).take_while(u8::is_ascii_alphanumeric).count()]
    }
}

/// The opaque variables of some texts.
#[derive(Default)]
pub struct Names {
    /// In the order of their keys, which is the same for every entry of a table.
    sorted: Vec<Opaque>,
}

impl Names {
    /// The names for `spellings`, and the stand-in of each.
    pub fn new<'a>(spellings: impl Iterator<Item = &'a str>) -> (Self, HashMap<&'a str, String>) {
        let (mut keys, mut sorted) = (HashMap::new(), Vec::new());
        for spelling in spellings {
            keys.entry(spelling).or_insert_with(|| {
                sorted.push(Opaque { spelling: respaced(spelling, false), key: respaced(spelling, true) });
                respaced(spelling, true)
            });
        }
        sorted.sort_by(|a, b| a.key.cmp(&b.key));
        sorted.dedup_by(|later, first| later.key == first.key);
        for key in keys.values_mut() {
            let rank = sorted.partition_point(|name| name.key < *key);
            *key = format!(" {}{MARK}{rank} ", sorted[rank].word());
        }
        (Self { sorted }, keys)
    }

    /// `text` with each stand-in replaced by what `quote` makes of its spelling.
    pub fn restore(&self, text: String, quote: impl Fn(&str) -> Cow<str>) -> String {
        if self.sorted.is_empty() {
            return text;
        }
        let mut parts = text.split(MARK);
        let mut restored = String::from(parts.next().unwrap_or(""));
        for part in parts {
            let (rank, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_digit).count());
            let name = rank.parse().ok().and_then(|rank: usize| self.sorted.get(rank));
            match name.filter(|name| restored.ends_with(name.word())) {
                Some(name) => {
                    restored.truncate(restored.len() - name.word().len());
                    restored.extend([&quote(&name.spelling), rest]);
                }
                None => restored.extend([MARK.encode_utf8(&mut [0; 4]), part]),
            }
        }
        restored
    }

    /// A call that has `variable` among its arguments.
    pub fn depending_on(&self, variable: &str) -> Option<&str> {
        let variable = respaced(variable, true);
        let depends = |name: &&Opaque| {
            let arguments = &name.key[stem(&name.key).0..];
            stems(arguments).any(|(word, end)| {
                word.len() <= variable.len() && arguments[end - word.len()..].starts_with(&variable)
            })
        };
        self.sorted.iter().find(depends).map(|name| &*name.spelling)
    }
}
