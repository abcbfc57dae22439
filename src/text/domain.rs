//! Reads a domain: `ZZ`, or `QQ`, `GF(p)` or `GF(p^k)` and then any lists of generators and of parameters.

use super::lexer::Lexer;
use super::tower::{Tower, read};
use crate::control::Control;
use crate::domain::{Int, Integers};
use crate::error::{Error, Result};
use crate::ring::{Radical, Ring, Scalars};

pub fn parse_domain(text: &str, control: &Control) -> Result<Scalars> {
    let unknown = || {
        let found = Lexer::new(text.as_bytes(), control).quote(0, text.len());
        Error::invalid(format!(
            "unknown domain {found}: expected ZZ, QQ, GF(p), GF(p^k), GF(p)[a]/(m) or QQ[a]/(m), or as in \
             QQ[a,b]/(a^2-2, b^2-a), QQ[I, sqrt(2)] or QQ(t,u)"
        ))
    };
    control.tick(text.len())?;
    let (ground, mut rest) = match text.trim().split_at_checked(2).ok_or_else(unknown)? {
        ("ZZ", "") => return Ok(Scalars::integers()),
        ("QQ", rest) => (Scalars::rationals(), rest),
        ("GF", rest) => {
            let (order, rest) = group(rest, '(').ok_or_else(unknown)?;
            (finite_field(order, control)?, rest)
        }
        _ => return Err(unknown()),
    };
    let mut tower = Tower::new(ground);
    while !rest.is_empty() {
        if let Some((list, after)) = group(rest, '(') {
            parameters(&mut tower, &items(list), control)?;
            rest = after;
            continue;
        }
        let (list, after) = group(rest, '[').ok_or_else(unknown)?;
        let (relations, after) = match after.trim_start().strip_prefix('/') {
            None if items(list).into_iter().all(|name| Radical::read(name).is_some()) => (Vec::new(), after),
            None => return Err(unknown()),
            Some(after) => match group(after, '(').ok_or_else(unknown)? {
                (relations, rest) if rest.is_empty() || rest.trim_start().starts_with(['(', '[']) => {
                    (items(relations), rest)
                }
                _ => (vec![after], ""),
            },
        };
        tower.extend(&items(list), relations, control)?;
        rest = after;
    }
    tower.finish()
}

/// Takes the list in `QQ(t,u)`. Radicals in it are numbers, as in `QQ(sqrt(2))`.
fn parameters(tower: &mut Tower, names: &[&str], control: &Control) -> Result<()> {
    let is_radical = |name: &str| name.len() > 1 && Radical::read(name).is_some();
    let has_numbers = names.iter().any(|name| is_radical(name));
    for &name in names {
        match name {
            _ if is_radical(name) || has_numbers && matches!(name, "I" | "i") => {
                tower.extend(&[name], Vec::new(), control)?
            }
            "I" | "i" if name == "I" || names.len() == 1 => {
                let ground = tower.spelling();
                return Err(Error::invalid(format!(
                    "{ground}({name}) is ambiguous: write {ground}[{name}]/({name}^2+1), or {ground}[I] for short, for a \
                     square root of -1, and {ground}(t) for a parameter"
                )));
            }
            _ => tower.parameters.push(name.into()),
        }
    }
    Ok(())
}

/// How many brackets are open after each character of `text`, with its place.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    text.char_indices().scan(0, |depth, (at, c)| {
        *depth += isize::from(matches!(c, '(' | '[')) - isize::from(matches!(c, ')' | ']'));
        Some((at, c, *depth))
    })
}

/// What lies within the brackets that `text` begins with, and what follows them.
fn group(text: &str, open: char) -> Option<(&str, &str)> {
    let text = Some(text.trim_start()).filter(|text| text.starts_with(open))?;
    let (end, close, _) = depths(text).find(|&(_, _, depth)| depth == 0)?;
    ((close == ')') == (open == '(')).then(|| (&text[1..end], &text[end + 1..]))
}

/// The parts between the commas that are outside brackets.
fn items(list: &str) -> Vec<&str> {
    let commas = depths(list).filter(|&(_, c, depth)| c == ',' && depth == 0).map(|(at, _, _)| at);
    let mut start = 0;
    commas.chain([list.len()]).map(|end| list[std::mem::replace(&mut start, end + 1)..end].trim()).collect()
}

fn parenthesized(text: &str) -> Option<&str> {
    text.trim().strip_prefix('(')?.strip_suffix(')')
}

/// `order` is `p^k` in digits, or any expression for a prime, such as `2^61 - 1`.
fn finite_field(order: &str, control: &Control) -> Result<Scalars> {
    let numbers = Ring::from_scalars(Scalars::integers(), Vec::new(), false)?;
    let number = |text| -> Result<Int> {
        let value = read(&numbers, text, "the order of the field", control)?;
        Ok(value.terms(&Integers).coefficients.first().cloned().unwrap_or_default())
    };
    let is_digits = |text: &str| text.trim().bytes().all(|byte| byte.is_ascii_digit());
    let is_operand =
        |text: &str| is_digits(text) || parenthesized(text).is_some_and(|inner| !inner.contains(')'));
    match order.rsplit_once('^').or_else(|| order.rsplit_once("**")) {
        Some((prime, degree)) if is_operand(prime) && is_digits(degree) => {
            let degree = usize::try_from(number(degree)?).unwrap_or(usize::MAX);
            if degree == 0 {
                return Err(Error::invalid("the degree k of GF(p^k) must be at least 1"));
            }
            Scalars::prime_field(&number(prime)?, control)?.default_extension(degree, control)
        }
        _ => Scalars::prime_field(&number(order)?, control),
    }
}
