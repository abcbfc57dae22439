//! Numbers with a point or a power of ten, as exact quotients.

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The length of the number that `text` begins with and, unless it is an integer or is not to be read, its value in
/// the library's notation. Mathematica's `2*^3` is exact, and is read without `decimals`. `e_is_name` keeps `3e2`
/// for Singular's 3e².
pub fn number(text: &str, decimals: bool, e_is_name: bool) -> (usize, Option<String>) {
    let (whole, mut rest) = digits(text);
    let mut fraction = None;
    if decimals && let Some((places, after)) = rest.strip_prefix('.').map(digits) {
        (fraction, rest) = (Some(places.trim_end_matches('0')), after);
        // Mathematica's mark of precision.
        if rest.starts_with('`') {
            rest = rest.trim_start_matches('`').trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        }
    }
    let letters: &[char] = match fraction {
        Some(_) => &['e', 'E', 'd', 'D'],
        None if decimals && !e_is_name => &['e', 'E'],
        None => &[],
    };
    let exponent = rest.strip_prefix("*^").or_else(|| rest.strip_prefix(letters)).and_then(|signed| {
        let (size, after) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed));
        let value = (!size.is_empty()).then(|| size.parse().unwrap_or(i64::MAX))?;
        rest = after;
        Some(if signed.starts_with('-') { -value } else { value })
    });
    let value = (fraction.is_some() || exponent.is_some()).then(|| {
        let places = fraction.unwrap_or("");
        match exponent.unwrap_or(0).saturating_sub(places.len() as i64) {
            0 => format!("(0{whole}{places})"),
            power => format!("(0{whole}{places}*10^({power}))"),
        }
    });
    (text.len() - rest.len(), value)
}

/// The length of the `sqrt(2)`, `Sqrt[-1/2]` or `2^(1/2)` that `text` begins with, and the library's name for it.
#[inline]
pub fn square_root(before: &str, text: &str) -> Option<(usize, String)> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        let is_base = || !before.trim_end().ends_with(['^', '.']) && !before.trim_end().ends_with("**");
        let is_root = text[digits..].starts_with("^(1/2)") && is_base();
        return is_root.then(|| (digits + "^(1/2)".len(), format!("sqrt({})", &text[..digits])));
    }
    let (open, close) =
        [("sqrt(", ')'), ("Sqrt[", ']')].into_iter().find(|(open, _)| text.starts_with(open))?;
    let rest = &text[open.len()..];
    let len = rest.bytes().take_while(|byte| byte.is_ascii_digit() || b" -/".contains(byte)).count();
    let radicand = rest[..len].replace("//", "/").split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let parts: Vec<&str> = radicand.strip_prefix('-').unwrap_or(&radicand).split('/').collect();
    let is_number = parts.len() <= 2
        && parts.iter().all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()));
    (is_number && rest[len..].starts_with(close))
        .then(|| (open.len() + len + 1, format!("{open}{radicand}{close}")))
}
