//! The arithmetic of the open term: powers of its factors, and their product when it ends.

use super::{Factor, Heights, Parser};
use crate::error::{Error, Result};
use crate::frac::Frac;
use crate::limits;
use crate::ring::{AnyDomain, Poly, arithmetic};
use crate::sparse::Sparse;
use crate::text::product::product;
use crate::text::scalar::{Operands, Scalar};

impl<S: Scalar> Parser<'_, '_, S> {
    /// Whether the open term has a factor in parentheses that is more than numbers and variables.
    pub(super) fn has_groups(&self) -> bool {
        self.frame.pending.is_some() || self.has_factors()
    }

    /// Whether it has one that has left the sums.
    fn has_factors(&self) -> bool {
        self.polys.len() > self.frame.factors.polys || self.fractions.len() > self.frame.factors.fractions
    }

    pub(super) fn push_number(&mut self, value: S::Elem, inverted: bool) -> Result<()> {
        self.priced.control.push(&mut self.numbers, Factor { value, inverted })
    }

    /// Multiplies the open term by `base^exponent`. The base was read from the byte `start`.
    pub(super) fn push_poly(&mut self, base: Poly, exponent: i64, start: usize) -> Result<()> {
        let control = self.priced.control;
        if self.summands.is_some() {
            return self.push_fraction(&Frac::from_poly(&base, control)?, exponent, start);
        }
        if exponent < 0 && base.is_zero() {
            return Err(self.zero_divisor(start));
        }
        let value = match exponent.unsigned_abs() {
            1 => base,
            k => arithmetic::pow(&base, k, control)?,
        };
        control.push(&mut self.polys, Factor { value, inverted: exponent < 0 })
    }

    /// Raises the numbers and the variables above `from`, which were read from the byte `start`, to a power.
    pub(super) fn raise(&mut self, from: Heights, exponent: i64, start: usize) -> Result<()> {
        if exponent == 1 {
            return Ok(());
        }
        if self.powers.len() > from.powers + 1 {
            self.merge_powers(from.powers)?;
        }
        for (_, own) in &mut self.powers[from.powers..] {
            let raised = i128::from(*own) * i128::from(exponent);
            limits::check("an exponent", raised.unsigned_abs(), limits::EXPONENT.into())?;
            *own = raised as i64;
        }
        if self.numbers.len() == from.numbers {
            return Ok(());
        }
        let (numerator, denominator) = self.take_numbers(from.numbers)?;
        if exponent < 0 && self.priced.domain.is_zero(&numerator) {
            return Err(self.zero_divisor(start));
        }
        self.push_number(self.priced.pow(&numerator, exponent.unsigned_abs())?, exponent < 0)?;
        match denominator {
            Some(value) => self.push_number(self.priced.pow(&value, exponent.unsigned_abs())?, exponent > 0),
            None => Ok(()),
        }
    }

    /// Ends the open term. It joins the sums, unless it took products of polynomials: then it is returned.
    pub(super) fn end_term(&mut self) -> Result<Option<Poly>> {
        let (from, domain) = (self.frame.factors, self.priced.domain);
        let (mut numerator, mut denominator) = self.take_numbers(from.numbers)?;
        if std::mem::take(&mut self.frame.negative) {
            numerator = domain.neg(&numerator);
        }
        if let Some(quotient) =
            denominator.as_ref().map(|d| self.priced.divide(&numerator, d)).transpose()?.flatten()
        {
            (numerator, denominator) = (quotient, None);
        }
        self.merge_powers(from.powers)?;
        let powers = &self.powers[from.powers..];
        self.frame.has_terms = true;
        self.frame.has_variables |= !powers.is_empty() || self.has_groups();
        let is_whole =
            denominator.is_none() && (self.ring.is_laurent() || powers.iter().all(|&(_, e)| e > 0));
        let mut poly = None;
        match self.frame.pending {
            _ if !is_whole || self.has_factors() => {
                let sides = self.take_sides(numerator, denominator)?;
                match self.summands {
                    Some(_) => self.push_summand(sides)?,
                    None => poly = Some(self.multiply(sides)?),
                }
            }
            Some(pending) => self.sums.scale(pending, numerator, powers, domain)?,
            None => self.sums.push(numerator, powers)?,
        }
        self.frame.pending = None;
        self.powers.truncate(from.powers);
        Ok(poly)
    }

    /// The open term in general: the polynomials that multiply, and those that divide.
    fn take_sides(&mut self, numerator: S::Elem, denominator: Option<S::Elem>) -> Result<[Vec<Poly>; 2]> {
        let (ring, domain, control) = (self.ring, self.priced.domain, self.priced.control);
        let mut exponents = [vec![0; ring.arity()], vec![0; ring.arity()]];
        for &(variable, exponent) in &self.powers[self.frame.factors.powers..] {
            let below = exponent < 0 && !ring.is_laurent();
            exponents[usize::from(below)][variable] = if below { -exponent } else { exponent };
        }
        let mut sides = [Vec::new(), Vec::new()];
        let numbers = [numerator, denominator.unwrap_or_else(|| domain.one())];
        for ((side, number), exponents) in sides.iter_mut().zip(numbers).zip(&exponents) {
            if !domain.is_one(&number) || exponents.iter().any(|&exponent| exponent != 0) {
                side.push(domain.poly(
                    ring,
                    Sparse::constant(domain, ring.arity(), number),
                    exponents,
                    control,
                )?);
            }
        }
        if let Some(pending) = self.frame.pending {
            sides[0].push(self.sums.take(pending, &self.priced)?);
        }
        for Factor { value, inverted } in self.polys.drain(self.frame.factors.polys..) {
            control.push(&mut sides[usize::from(inverted)], value)?;
        }
        Ok(sides)
    }

    fn multiply(&self, [above, below]: [Vec<Poly>; 2]) -> Result<Poly> {
        let (ring, control) = (self.ring, self.priced.control);
        let above = product(ring, above, control)?;
        if below.is_empty() {
            return Ok(above);
        }
        let below = product(ring, below, control)?;
        arithmetic::quotient(&above, &below, control)?.ok_or_else(|| self.inexact(&below))
    }

    /// Removes the numbers above `from`. Returns the product of those that multiply, and of any that divide.
    fn take_numbers(&mut self, from: usize) -> Result<(S::Elem, Option<S::Elem>)> {
        let mut sides = [Operands::<S>::new(), Operands::<S>::new()];
        self.priced.control.ask(2 * size_of_val(&self.numbers[from..]))?;
        for Factor { value, inverted } in self.numbers.drain(from..) {
            self.priced.control.tick(10)?;
            sides[usize::from(inverted)].push(value);
        }
        let [above, below] = sides;
        let denominator = (!below.is_empty()).then(|| self.priced.product(below)).transpose()?;
        Ok((self.priced.product(above)?, denominator))
    }

    /// Leaves above `from` one power for each variable whose exponents there do not add up to zero.
    fn merge_powers(&mut self, from: usize) -> Result<()> {
        self.totals.resize(self.ring.arity(), 0);
        for &(variable, exponent) in &self.powers[from..] {
            self.priced.control.tick(4)?;
            self.totals[variable] = self.totals[variable].saturating_add(exponent);
        }
        let mut kept = from;
        for index in from..self.powers.len() {
            self.priced.control.tick(4)?;
            let variable = self.powers[index].0;
            let total = std::mem::take(&mut self.totals[variable]);
            limits::check("an exponent", total.unsigned_abs().into(), limits::EXPONENT.into())?;
            self.powers[kept] = (variable, total);
            kept += usize::from(total != 0);
        }
        self.powers.truncate(kept);
        Ok(())
    }

    #[cold]
    pub(super) fn zero_divisor(&self, start: usize) -> Error {
        let (found, domain) = (self.lexer.quote(start, self.operand_end), self.ring.domain());
        self.lexer.error(
            start,
            format!("division by zero: expected a divisor that is not 0 in {domain}, found {found}"),
        )
    }

    #[cold]
    fn inexact(&self, divisor: &Poly) -> Error {
        let reason = match divisor.size() {
            1 if !divisor.is_number() && !self.ring.is_laurent() => {
                "whose negative power needs a Laurent ring"
            }
            1 if matches!(self.ring.coefficients(), AnyDomain::Integers) => "whose fraction needs QQ",
            _ => "whose division is not exact",
        };
        let gap = self.lexer.text[self.frame.term..].iter().take_while(|byte| b"+ ".contains(byte)).count();
        let start = self.frame.term + gap;
        let (found, domain) = (self.lexer.quote(start, self.lexer.at), self.ring.domain());
        self.lexer.error(start, format!("expected a polynomial over {domain}, found {found}, {reason}"))
    }
}
