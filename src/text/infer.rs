//! Chooses a ring for texts that come without one, in one pass over them.
//!
//! Names are whole identifiers in natural order. The domain is `ZZ`, or `QQ` if a number divides. The ring is Laurent
//! if a variable divides. Faults in the texts are left for the parser to find.

use std::collections::{BTreeMap, HashSet};

use super::domain::parse_domain;
use super::lexer::{Lexer, Symbol};
use super::plain::{self, Recent, token};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::ring::{Names, Ring, Scalars, subscript_digit, without_subscripts};

/// The ring for `texts`, with the domain and the names that are given. It is Laurent if `laurent` or if it has to be.
pub fn infer_ring(
    texts: &[impl AsRef<[u8]>],
    domain: Option<&str>,
    names: Option<&[&str]>,
    laurent: bool,
    control: &Control,
) -> Result<Ring> {
    let scalars = domain.map(|domain| parse_domain(domain, control)).transpose()?;
    let constants =
        scalars.as_ref().filter(|scalars| scalars.generators.len() + scalars.parameters.len() > 0);
    let constants = constants
        .map(|scalars| Names::new(&scalars.parameters, scalars.parameters.len(), &scalars.generators));
    let mut survey = Survey {
        constants: constants.transpose()?,
        seen: HashSet::new(),
        recent: Recent::new(texts.iter().map(|text| text.as_ref().len()).sum(), control)?,
        float: None,
        collects: names.is_none(),
        fraction: false,
        laurent,
    };
    for text in texts {
        match survey.scan(&mut Lexer::new(text.as_ref(), control)) {
            Err(error) if error.kind() != ErrorKind::Parse => return Err(error),
            _ => {}
        }
    }
    if let Some((name, error)) = survey.float.take()
        && (survey.seen.contains(name) || survey.seen.contains(&name[..1]))
    {
        return Err(Error::new(ErrorKind::Parse, format!("{error}; a product needs its '*' here")));
    }
    let names = names.map_or_else(|| survey.names(), |names| names.iter().map(|&name| name.into()).collect());
    let scalars =
        scalars.unwrap_or_else(if survey.fraction { Scalars::rationals } else { Scalars::integers });
    Ring::from_scalars(scalars, names, survey.laurent)
}

/// What an operand holds, outside its exponents.
#[derive(Clone, Copy, Default)]
struct Operand {
    /// A number other than 1.
    number: bool,
    variable: bool,
    sum: bool,
}

/// An open parenthesis.
#[derive(Clone, Copy, Default)]
struct Group {
    holds: Operand,
    divides: bool,
    is_exponent: bool,
}

struct Survey<'a> {
    /// The parameters and generators of the domain.
    constants: Option<Names>,
    seen: HashSet<&'a str>,
    /// Powers of variables that are among `seen`.
    recent: Recent<()>,
    /// The name that the first number such as `1e5` would be a multiple of, and the error if that is a name.
    float: Option<(&'a str, Error)>,
    collects: bool,
    fraction: bool,
    laurent: bool,
}

impl<'a> Survey<'a> {
    fn scan(&mut self, lexer: &mut Lexer<'a>) -> Result<()> {
        let (mut groups, mut group) = (Vec::new(), Group::default());
        // `base` is the last operand outside an exponent, and `previous` the last symbol that was not a sign.
        let (mut base, mut previous) = (Operand::default(), Symbol::Open);
        loop {
            let symbol = lexer.peek()?;
            let (mut divides, mut is_exponent) =
                (previous == Symbol::Over, group.is_exponent || previous == Symbol::Power);
            let mut operand = None;
            match symbol {
                Symbol::End => return Ok(()),
                Symbol::Digit => {
                    operand = Some(Operand { number: self.number(lexer)?, ..Operand::default() })
                }
                Symbol::Letter if !divides && self.skip_known_powers(lexer)? => {
                    operand = Some(Operand { variable: true, ..Operand::default() });
                }
                Symbol::Letter => {
                    operand = Some(Operand { variable: self.name(lexer)?, ..Operand::default() })
                }
                Symbol::Open => {
                    lexer.bump();
                    lexer.control.push(&mut groups, group)?;
                    group = Group { divides, is_exponent, ..Group::default() };
                }
                Symbol::Close => {
                    lexer.bump();
                    (operand, divides, is_exponent) = (Some(group.holds), group.divides, group.is_exponent);
                    group = groups.pop().unwrap_or_default();
                }
                Symbol::Plus | Symbol::Minus => {
                    lexer.bump();
                    match previous {
                        Symbol::Times | Symbol::Over | Symbol::Power | Symbol::Open => {
                            if is_exponent && symbol == Symbol::Minus {
                                self.divide_by(base);
                            }
                            continue;
                        }
                        _ => group.holds.sum = true,
                    }
                }
                _ => {
                    if lexer.char_at(lexer.at)? == Some('⁻') {
                        self.divide_by(base);
                    }
                    lexer.bump();
                }
            }
            if let (Some(operand), false) = (operand, is_exponent) {
                base = operand;
                group.holds.number |= operand.number;
                group.holds.variable |= operand.variable;
                group.holds.sum |= operand.sum && operand.variable;
                if divides {
                    self.divide_by(operand);
                }
            }
            previous = symbol;
        }
    }

    /// A sum with a variable is no unit of any ring, so the parser divides by it exactly or not at all.
    fn divide_by(&mut self, divisor: Operand) {
        if !(divisor.sum && divisor.variable) {
            self.fraction |= divisor.number || divisor.sum;
            self.laurent |= divisor.variable;
        }
    }

    /// Consumes a number and tells whether it is other than 1. The `e` of `1e5` is consumed too, as it is no name.
    fn number(&mut self, lexer: &mut Lexer<'a>) -> Result<bool> {
        let start = lexer.at;
        // The quick reader takes all but the longest numbers and those that are broken across lines.
        if plain::digits(lexer.text, &mut lexer.at).is_none() || lexer.text.get(lexer.at) == Some(&b'\\') {
            lexer.digits(|_| Ok(()))?;
        }
        lexer.control.tick((lexer.at - start) / 4)?;
        let is_one = lexer.text[start..lexer.at] == *b"1";
        if let ([b'e' | b'E', b'0'..=b'9', ..], None) = (&lexer.text[lexer.at..], &self.float) {
            self.float =
                lexer.refuse_float(start, |_| false).err().map(|error| (lexer.identifier(lexer.at), error));
        }
        if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
            lexer.text[lexer.at..]
        {
            lexer.at += 1;
        }
        Ok(!is_one)
    }

    /// Consumes a product of powers that have been seen before, and tells whether there was one.
    fn skip_known_powers(&self, lexer: &mut Lexer) -> Result<bool> {
        let (start, mut next) = (lexer.at, lexer.at);
        while let Some(token) = token(lexer.text, next).filter(|&token| self.recent.get(token).is_some()) {
            let follower = lexer.text.get(next + token.len);
            if matches!(follower, Some(b'(' | b'\'')) {
                break;
            }
            lexer.control.tick(4)?;
            lexer.at = next + token.len;
            next = lexer.at + 1;
            if follower != Some(&b'*') {
                break;
            }
        }
        Ok(lexer.at > start)
    }

    /// Consumes an identifier and tells whether it is a variable.
    fn name(&mut self, lexer: &mut Lexer<'a>) -> Result<bool> {
        let (start, token) = (lexer.at, token(lexer.text, lexer.at));
        let name = through_subscripts(lexer.identifier(lexer.at));
        lexer.at += name.len();
        lexer.control.tick(100 + name.len())?;
        let constant = self.constants.as_ref().and_then(|names| names.longest(&lexer.text[start..]));
        if let Some((_, len)) = constant.filter(|&(_, len)| len >= name.len()) {
            lexer.at = start + len;
            return Ok(false);
        }
        if let Some(token) = token
            && let Some([] | [b'^', b'0'..=b'9', ..]) = lexer.text.get(lexer.at..start + token.len)
            && lexer.text[lexer.at..start + token.len].iter().skip(1).all(u8::is_ascii_digit)
        {
            self.recent.put(token, ());
        }
        if self.collects && self.seen.insert(name) {
            limits::check("the number of variables", self.seen.len() as u128, limits::VARIABLES as u128)?;
        }
        Ok(true)
    }

    /// In natural order. Of `x1` and `x₁`, or of `x[1,2]` and `x[1, 2]`, one stands for both.
    fn names(&self) -> Vec<String> {
        let mut ordered = BTreeMap::new();
        for &name in &self.seen {
            let plain = without_subscripts(name).replace(' ', "");
            let spelling = ordered.entry((natural_key(&plain), plain)).or_insert(name);
            *spelling = name.min(*spelling);
        }
        ordered.into_values().map(String::from).collect()
    }
}

/// `x₁` of `x₁x₂`: on a page, a subscript ends its name.
fn through_subscripts(identifier: &str) -> &str {
    let is_subscript = |c| subscript_digit(c).is_some();
    let Some(first) = identifier.find(is_subscript) else { return identifier };
    let rest = identifier[first..].trim_start_matches(is_subscript);
    if rest.starts_with(char::is_alphabetic) {
        &identifier[..identifier.len() - rest.len()]
    } else {
        identifier
    }
}

/// Orders runs of digits by their value and the rest by its characters, so that `x2` is before `x10`.
fn natural_key(name: &str) -> Vec<(bool, usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| match run[0].is_ascii_digit() {
        true => {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            (false, digits.len(), digits.to_vec())
        }
        false => (true, 0, run.to_vec()),
    })
    .collect()
}
