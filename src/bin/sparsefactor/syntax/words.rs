//! The words of other systems that change how a text is read.

/// Functions whose names nobody gives to a variable.
const FUNCTIONS: [&str; 33] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "arctanh", "asin", "atan", "atanh", "binomial", "cos",
    "cosh", "cot", "coth", "csc", "den", "dilog", "erf", "exp", "GAMMA", "ln", "log", "num", "polylog",
    "print", "RootOf", "sec", "sin", "sinh", "sqrt", "tan", "tanh", "with",
];

/// Calls whose arguments are entries.
const CONTAINERS: &str = "Array array Association Dict Dispatch Hold HoldForm ideal List list Matrix matrix \
    MatrixForm rtable SparseArray table Vector vector";

/// What Mathematica applies with `//`.
const POSTFIX: &str = "Apart Cancel Dispatch Expand Factor Flatten FullSimplify InputForm MatrixForm Normal \
    Simplify Together Transpose";

/// Statements that hold operators and yet are no expression, in any case.
const COMMANDS: &str = "abracket autodeclare bracket cfunction cfunctions ctable elif elseif for format function \
    functions if multiply print proc return symbol symbols while";

/// The statements of FORM that assign, in any case.
const FORM_ASSIGNMENTS: &str = "al also fill g global id identify l local";

fn is_among(word: &[u8], list: &str, same: fn(&[u8], &[u8]) -> bool) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|known| same(known, word))
}

pub fn is_function(word: &str) -> bool {
    word.len() > 1 && FUNCTIONS.contains(&word)
}

/// Whether `text` ends with a type, as Julia writes one before a vector. Nemo's types end alike.
pub fn is_type(text: &[u8]) -> bool {
    text.ends_with(b"Elem") || text == b"Any"
}

/// Whether `text` is how Julia heads the display of an array, as in `2×2 Matrix` or `3-element Vector`.
pub fn heads_display(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_digit) && (text.ends_with(b" Matrix") || text.ends_with(b" Vector"))
}

pub fn is_container(word: &[u8]) -> bool {
    word.len() > 2 && (is_among(word, CONTAINERS, <[u8]>::eq) || is_type(word))
}

pub fn is_postfix(word: &[u8]) -> bool {
    is_among(word, POSTFIX, <[u8]>::eq)
}

pub fn is_imaginary_unit(word: &str) -> bool {
    matches!(word, "I" | "im" | "i_")
}

/// The first word of `text` and what follows, if blanks are between them.
fn first_word(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let (word, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    (!word.is_empty() && rest.first()?.is_ascii_whitespace()).then(|| (word, rest.trim_ascii_start()))
}

/// Whether `text` is a statement such as `Symbols x` or `Print +s`. A product such as `a b` loses nothing by
/// passing for one, since it is kept as it is.
pub fn is_command(text: &[u8]) -> bool {
    first_word(text).is_some_and(|(word, rest)| {
        let is_plain = |byte: &u8| byte.is_ascii() && !b"+-*/^".contains(byte);
        is_among(word, COMMANDS, <[u8]>::eq_ignore_ascii_case)
            || rest.starts_with(b"[")
            || rest.iter().all(is_plain)
    })
}

/// Whether `left`, before a `=`, shows that the text is FORM's.
pub fn assigns_in_form(left: &[u8]) -> bool {
    first_word(left).is_some_and(|(word, _)| is_among(word, FORM_ASSIGNMENTS, <[u8]>::eq_ignore_ascii_case))
}
