//! The usual spellings of a domain, turned into the library's.

use dashu_int::UBig;

/// Digits of the longest order that is tested for being a power.
const ORDER_DIGITS: usize = 200;

/// The library's spelling of `text`, or `text` itself for the library to judge.
pub fn respelled(text: &str) -> String {
    let is_list = |at: usize| text[at + 1..].trim_start().starts_with(char::is_alphabetic);
    let lists = text.match_indices(['[', '(']).find(|&(at, open)| open == "[" || is_list(at));
    let (base, lists) = text.split_at(lists.map_or(text.len(), |(at, _)| at));
    base_domain(&base.split_whitespace().collect::<String>()).map_or_else(|| text.into(), |base| base + lists)
}

/// The domain that `--over` gave, with the square roots that a text has.
pub fn with_roots(domain: Option<&str>, roots: &[String]) -> Option<String> {
    if roots.is_empty() {
        return domain.map(String::from);
    }
    Some(format!("{}[{}]", domain.filter(|&domain| domain != "ZZ").unwrap_or("QQ"), roots.join(",")))
}

fn base_domain(text: &str) -> Option<String> {
    let text = text.replace('ℤ', "Z").replace('ℚ', "Q").replace('𝔽', "F");
    let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let inside = |text| str::strip_prefix(text, '(').and_then(|text| text.strip_suffix(')'));
    // The sum keeps a power from being read as an extension: the integers modulo 3^2 are no field.
    let residues =
        |modulus: &str| Some(format!("GF({modulus}{})", if is_digits(modulus) { "" } else { "+0" }));
    match (&*word.to_ascii_uppercase(), rest) {
        ("Z" | "ZZ" | "INTEGERS", "") => Some("ZZ".into()),
        ("Q" | "QQ" | "RATIONALS", "") | ("", "0") => Some("QQ".into()),
        ("", _) if is_digits(rest) => residues(rest),
        ("Z" | "ZZ", _) => residues(rest.strip_prefix('/')?.trim_end_matches('Z').trim_end_matches('*')),
        ("ZMOD" | "INTEGERS", _) => residues(inside(rest)?),
        ("F" | "FF" | "GF" | "FINITEFIELD", _) => {
            let order =
                inside(rest).or(Some(rest.trim_start_matches('_')).filter(|order| is_digits(order)))?;
            Some(match order.split_once(',') {
                Some((prime, degree)) => format!("GF(({prime})^{degree})"),
                None => format!("GF({})", as_power(order).as_deref().unwrap_or(order)),
            })
        }
        _ => None,
    }
}

/// `3^2` for `9`, with the least base.
fn as_power(order: &str) -> Option<String> {
    let number: UBig =
        order.parse().ok().filter(|number| order.len() <= ORDER_DIGITS && *number > UBig::ONE)?;
    let mut roots = (2..4 * order.len()).rev().map(|degree| (number.nth_root(degree), degree));
    roots.find(|(root, degree)| root.pow(*degree) == number).map(|(root, degree)| format!("{root}^{degree}"))
}
