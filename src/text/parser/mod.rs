//! Reads an expression as a polynomial or a fraction, with a stack of frames in place of recursion.
//!
//! The open term of each frame keeps its numbers, its powers of variables and its parenthesized factors on three
//! stacks, and multiplies them when it ends. Division is exact or an error, for the term as a whole.
//!
//! In a fraction, parenthesized factors are fractions, so that their product is not expanded. Terms that have such a
//! factor or a divisor wait on a stack of their own until their sum ends.

mod fraction;
mod term;

use super::exponent::{Bounds, Outer, read_exponent};
use super::lexer::{Lexer, Symbol, decimal};
use super::plain::{self, Recent};
use super::scalar::{Priced, Scalar};
use super::sums::{Mark, Power, Sums};
use crate::control::Control;
use crate::domain::{Int, Integers};
use crate::error::{ErrorKind, Result};
use crate::frac::Frac;
use crate::ring::{AnyDomain, Poly, Rationals, Ring};
use crate::{limits, parameters};

/// The polynomial of `ring` that `text` spells.
pub fn parse(ring: &Ring, text: &[u8], control: &Control) -> Result<Poly> {
    if !ring.has_parameters() {
        return parse_within(ring, text, limits::INTEGER_BITS as usize, control);
    }
    parameters::from_frac(&parse_frac(ring, text, control)?, control)?.ok_or_else(|| {
        let lexer = Lexer::new(text, control);
        let (found, domain) = (lexer.quote(0, text.len()), ring.domain());
        lexer.error(
            0,
            format!("expected a polynomial over {domain}, found {found}, whose division is not exact"),
        )
    })
}

/// Like [`parse`], in a ring without parameters, and with a lower limit on the bits of a number.
pub fn parse_within(ring: &Ring, text: &[u8], max_bits: usize, control: &Control) -> Result<Poly> {
    read(ring, text, max_bits, None, control)
}

/// The fraction over `ring` that `text` spells.
pub fn parse_frac(ring: &Ring, text: &[u8], control: &Control) -> Result<Frac> {
    let mut summands = Vec::new();
    let rest = read(ring, text, limits::INTEGER_BITS as usize, Some(&mut summands), control)?;
    fraction::total(summands, &rest, control)
}

/// The terms that are polynomials. Any others are an error, unless there are `summands` to put them in.
fn read(
    ring: &Ring,
    text: &[u8],
    max_bits: usize,
    summands: Option<&mut Vec<Frac>>,
    control: &Control,
) -> Result<Poly> {
    let (lexer, bounds) = (&mut Lexer::new(text, control), Bounds { max_bits, tower: 0 });
    match ring.coefficients() {
        AnyDomain::Integers => Parser::new(lexer, ring, &Integers, bounds, summands)?.run(),
        AnyDomain::Rationals => Parser::new(lexer, ring, &Rationals, bounds, summands)?.run(),
        AnyDomain::Word(field) => Parser::new(lexer, ring, field, bounds, summands)?.run(),
        AnyDomain::Wide(field) => Parser::new(lexer, ring, field, bounds, summands)?.run(),
        AnyDomain::Number(field) => Parser::new(lexer, ring, field, bounds, summands)?.run(),
    }
}

/// Consumes the `(` that is next, an exponent over `QQ`, and its `)`.
fn read_group(lexer: &mut Lexer, ring: &Ring, bounds: Bounds) -> Result<Poly> {
    let mut parser = Parser::new(lexer, ring, &Rationals, bounds, None)?;
    parser.frame.open = parser.lexer.at;
    parser.lexer.at += 1;
    parser.run()
}

/// What the parser looks for next.
enum State {
    Term,
    Operand,
    Operator,
    Done(Poly),
}

/// Heights of the stacks of factors.
#[derive(Clone, Copy, Default)]
struct Heights {
    numbers: usize,
    powers: usize,
    polys: usize,
    fractions: usize,
}

/// A sum that is being read.
#[derive(Default)]
struct Frame {
    /// Where its `(` is.
    open: usize,
    sum: Mark,
    summands: usize,
    has_terms: bool,
    has_variables: bool,
    /// Where the open term begins.
    term: usize,
    factors: Heights,
    /// A factor of the open term that is still a run of `sums`.
    pending: Option<Mark>,
    negative: bool,
    /// Whether the next operand follows a `/`.
    dividing: bool,
}

/// A factor of a term, or its inverse.
struct Factor<T> {
    value: T,
    inverted: bool,
}

struct Parser<'l, 'a, S: Scalar> {
    lexer: &'l mut Lexer<'a>,
    ring: &'l Ring,
    priced: Priced<'l, S>,
    tower: usize,
    frame: Frame,
    outer: Vec<Frame>,
    sums: Sums<'l, S>,
    numbers: Vec<Factor<S::Elem>>,
    powers: Vec<Power>,
    polys: Vec<Factor<Poly>>,
    /// In a fraction, the factors that take the place of `polys`.
    fractions: Vec<Frac>,
    /// In a fraction, the terms of the open sums that are not among `sums`.
    summands: Option<&'l mut Vec<Frac>>,
    recent: Recent<(u32, u32)>,
    /// Where the last operand ends.
    operand_end: usize,
    /// An exponent for each variable, all zero between two uses.
    totals: Vec<i64>,
}

impl<'l, 'a, S: Scalar> Parser<'l, 'a, S> {
    fn new(
        lexer: &'l mut Lexer<'a>,
        ring: &'l Ring,
        domain: &'l S,
        bounds: Bounds,
        summands: Option<&'l mut Vec<Frac>>,
    ) -> Result<Self> {
        let control = lexer.control;
        Ok(Self {
            recent: Recent::new(if bounds.tower == 0 { lexer.text.len() } else { 0 }, control)?,
            lexer,
            ring,
            priced: Priced { domain, max_bits: bounds.max_bits, control },
            tower: bounds.tower,
            frame: Frame::default(),
            outer: Vec::new(),
            sums: Sums::new(ring, control),
            numbers: Vec::new(),
            powers: Vec::new(),
            polys: Vec::new(),
            fractions: Vec::new(),
            summands,
            operand_end: 0,
            totals: Vec::new(),
        })
    }

    fn run(&mut self) -> Result<Poly> {
        let mut state = State::Term;
        loop {
            let next = match state {
                State::Term => self.term(),
                State::Operand => self.operand(),
                State::Operator => self.operator(),
                State::Done(poly) => return Ok(poly),
            };
            state = next.map_err(|error| match error.kind() {
                ErrorKind::TooLarge if error.offset().is_none() => {
                    self.lexer.locate(ErrorKind::TooLarge, self.frame.term, error.message())
                }
                _ => error,
            })?;
        }
    }

    /// Reads plain terms for as long as they come, and then opens a term of another kind.
    fn term(&mut self) -> Result<State> {
        self.lexer.peek()?;
        let start = self.lexer.at;
        while self.plain_term()? {}
        let symbol = self.lexer.peek()?;
        self.frame.term = self.lexer.at;
        if self.lexer.at > start && matches!(symbol, Symbol::Close | Symbol::End) {
            self.frame.term = start;
            return self.end_sum(symbol, None);
        }
        Ok(State::Operand)
    }

    #[inline]
    fn plain_term(&mut self) -> Result<bool> {
        let (text, start, domain) = (self.lexer.text, self.lexer.at, self.priced.domain);
        let (frame, names, at) = (&mut self.frame, self.ring.lookup(), &mut self.lexer.at);
        let pushed = self.sums.push_packed(|places, monomial| {
            let term = plain::read(text, start, names, &mut self.recent, places, monomial)?;
            // One term in parentheses stays on the stacks of factors, where a power or a division can reach it.
            if !frame.has_terms && text.get(term.end) == Some(&b')') {
                return None;
            }
            let numerator = if term.numerator.is_empty() { Int::ONE } else { decimal(term.numerator) };
            let numerator = if term.negative { -numerator } else { numerator };
            let coefficient = match term.denominator {
                [] => domain.literal(numerator),
                digits => domain.fraction(numerator, decimal(digits))?,
            };
            frame.has_terms = true;
            frame.has_variables = frame.has_variables || monomial.iter().any(|&word| word != 0);
            *at = term.end;
            Some(coefficient)
        })?;
        self.priced.control.tick(4 * (self.lexer.at - start) + 8 * domain.cost())?;
        Ok(pushed)
    }

    fn heights(&self) -> Heights {
        Heights {
            numbers: self.numbers.len(),
            powers: self.powers.len(),
            polys: self.polys.len(),
            fractions: self.fractions.len(),
        }
    }

    fn operand(&mut self) -> Result<State> {
        let (below, control) = (self.heights(), self.priced.control);
        let symbol = self.lexer.peek()?;
        let start = self.lexer.at;
        match symbol {
            Symbol::Plus | Symbol::Minus => {
                self.lexer.bump();
                self.frame.negative ^= symbol == Symbol::Minus;
                return Ok(State::Operand);
            }
            Symbol::Open => {
                limits::check(
                    "the depth of parentheses",
                    self.outer.len() as u128 + 1,
                    limits::NESTING as u128,
                )?;
                self.lexer.bump();
                let (sum, summands) = (self.sums.mark(), self.summand_count());
                let inner = Frame { open: start, sum, summands, factors: below, ..Frame::default() };
                control.push(&mut self.outer, std::mem::replace(&mut self.frame, inner))?;
                return Ok(State::Term);
            }
            Symbol::Digit => {
                let n = self.lexer.integer(self.ring, self.priced.max_bits)?;
                self.push_number(self.priced.domain.literal(n), false)?;
            }
            Symbol::Letter if self.tower == 0 => match self.lexer.name(self.ring)? {
                variable if variable < self.ring.arity() => control.push(&mut self.powers, (variable, 1))?,
                name => {
                    let generator =
                        self.priced.domain.generator(self.ring, name - self.ring.arity(), control)?;
                    self.push_number(generator, false)?
                }
            },
            _ if self.tower > 0 => return Err(self.lexer.expected("an integer exponent")),
            _ => return Err(self.lexer.expected("a number, a name or '('")),
        }
        let exponent = self.exponent(symbol == Symbol::Letter)?;
        self.raise(below, exponent, start)?;
        Ok(State::Operator)
    }

    /// Consumes the exponent of the operand that has just ended, and negates it after a `/`.
    fn exponent(&mut self, after_name: bool) -> Result<i64> {
        let bare = after_name && self.ring.lookup().are_single_letters();
        self.operand_end = self.lexer.at;
        let outer = Outer { ring: self.ring, tower: self.tower, read_group };
        let exponent = read_exponent(self.lexer, bare, outer)?.unwrap_or(1);
        Ok(if std::mem::take(&mut self.frame.dividing) { -exponent } else { exponent })
    }

    fn operator(&mut self) -> Result<State> {
        let symbol = self.lexer.peek()?;
        match symbol {
            Symbol::Times | Symbol::Over => {
                self.lexer.bump();
                self.frame.dividing = symbol == Symbol::Over;
                Ok(State::Operand)
            }
            // Outside parentheses, a new line without an operator is more likely a second polynomial than a factor.
            Symbol::Letter | Symbol::Open
                if self.outer.is_empty() && self.lexer.broke_line(self.operand_end) =>
            {
                Err(self.lexer.expected("an operator between two lines of one polynomial"))
            }
            Symbol::Letter | Symbol::Open => Ok(State::Operand),
            Symbol::Plus | Symbol::Minus => {
                if let Some(poly) = self.end_term()? {
                    self.sums.push_poly(&poly, self.priced.domain)?;
                }
                Ok(State::Term)
            }
            Symbol::Close if !self.outer.is_empty() && !self.frame.has_terms && !self.has_groups() => {
                self.close_single_term()
            }
            Symbol::Close | Symbol::Semicolon | Symbol::End => {
                self.check_ending(symbol)?;
                let last = self.end_term()?;
                self.end_sum(symbol, last)
            }
            _ if self.outer.is_empty() => Err(self.lexer.expected("an operator or the end of the text")),
            _ => Err(self.lexer.expected("an operator or ')'")),
        }
    }

    /// Fails unless `symbol` is what ends the open sum.
    fn check_ending(&self, symbol: Symbol) -> Result<()> {
        match (symbol == Symbol::Close, self.tower > 0 || !self.outer.is_empty()) {
            (true, false) => Err(self.lexer.expected("an operator or the end of the text")),
            (false, true) => {
                let open = self.lexer.position(self.frame.open)?;
                Err(self.lexer.expected(&format!("')' to close the '(' at {open}")))
            }
            _ => Ok(()),
        }
    }

    /// Ends the open sum at `symbol`. `last` is its last term, unless that is among the sums already.
    fn end_sum(&mut self, symbol: Symbol, last: Option<Poly>) -> Result<State> {
        self.check_ending(symbol)?;
        if symbol != Symbol::End {
            self.lexer.bump();
        }
        if symbol == Symbol::Semicolon && self.lexer.peek()? != Symbol::End {
            return Err(self.lexer.expected("the end of the text after ';'"));
        }
        let is_whole = self.outer.is_empty() && self.sums.is_empty();
        match last {
            Some(poly) if is_whole => return Ok(State::Done(poly)),
            Some(poly) => self.sums.push_poly(&poly, self.priced.domain)?,
            None => {}
        }
        let Some(outer) = self.outer.pop() else {
            return self.sums.take(self.frame.sum, &self.priced).map(State::Done);
        };
        let inner = std::mem::replace(&mut self.frame, outer);
        let exponent = self.exponent(false)?;
        if self.summand_count() > inner.summands {
            self.close_fractions(&inner, exponent)?;
        } else if !inner.has_variables {
            let constant = self.sums.take_constant(inner.sum, &self.priced)?;
            self.push_number(constant, false)?;
            self.raise(inner.factors, exponent, inner.open)?;
        } else if exponent == 1 && !self.has_groups() {
            self.frame.pending = Some(inner.sum);
        } else {
            let base = self.sums.take(inner.sum, &self.priced)?;
            self.push_poly(base, exponent, inner.open)?;
        }
        Ok(State::Operator)
    }

    /// Ends parentheses around one term of numbers and variables, whose factors join those of the outer term.
    fn close_single_term(&mut self) -> Result<State> {
        self.lexer.bump();
        let inner = std::mem::replace(&mut self.frame, self.outer.pop().unwrap_or_default());
        let exponent = self.exponent(false)?;
        self.frame.negative ^= inner.negative && exponent % 2 != 0;
        self.raise(inner.factors, exponent, inner.open)?;
        Ok(State::Operator)
    }
}
