//! The terms of all the sums that are open, on one stack.
//!
//! A sum in parentheses is a run of the stack. Multiplying it by a term only notes a `Scale` on that run, and the
//! notes are applied once, from the outside in, when the terms are taken. So a Horner form of any depth is linear.

use smallvec::SmallVec;

use super::scalar::{Operands, Priced, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::ring::{Poly, Ring};
use crate::sparse::{Layout, Monomials, Sparse};

/// A variable and its exponent.
pub type Power = (usize, i64);

/// A height of the stack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    terms: u32,
    scales: u32,
}

/// The terms `start..end` are to be multiplied by `coefficient` and by the powers that end at `powers_end`.
struct Scale<E> {
    start: usize,
    end: usize,
    coefficient: E,
    powers_end: usize,
}

/// A layout, tabulated.
pub struct Offsets {
    /// The word and the shift of each column.
    pub fields: SmallVec<[(u32, u32); 16]>,
    /// The largest exponent that fits, which is all ones.
    pub capacity: u64,
}

impl Offsets {
    fn new(layout: Layout) -> Self {
        let fields =
            (0..layout.nvars()).map(|column| layout.place(column)).map(|(word, shift)| (word as u32, shift));
        Self { fields: fields.collect(), capacity: layout.capacity().min(limits::EXPONENT).into() }
    }
}

pub struct Sums<'a, S: Scalar> {
    ring: &'a Ring,
    control: &'a Control,
    /// A column for each variable, and in a Laurent ring after those one for each inverse.
    monomials: Monomials,
    offsets: Offsets,
    coefficients: Vec<S::Elem>,
    /// In the order in which their runs end, an outer one after the inner ones.
    scales: Vec<Scale<S::Elem>>,
    scale_powers: Vec<Power>,
}

impl<'a, S: Scalar> Sums<'a, S> {
    pub fn new(ring: &'a Ring, control: &'a Control) -> Self {
        let layout = Layout::new(ring.arity() << usize::from(ring.is_laurent()), 0);
        let (monomials, offsets) = (Monomials::new(layout), Offsets::new(layout));
        Self {
            ring,
            control,
            monomials,
            offsets,
            coefficients: Vec::new(),
            scales: Vec::new(),
            scale_powers: Vec::new(),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { terms: self.coefficients.len() as u32, scales: self.scales.len() as u32 }
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Offers `fill` the zeroed monomial of a new term, and pushes the term if it returns a coefficient.
    #[inline]
    pub fn push_packed(
        &mut self,
        fill: impl FnOnce(&Offsets, &mut [u64]) -> Option<S::Elem>,
    ) -> Result<bool> {
        let (len, width) = (self.monomials.words.len(), self.monomials.layout.words());
        if self.coefficients.len() >= limits::TERMS {
            limits::check("the number of terms", limits::TERMS as u128 + 1, limits::TERMS as u128)?;
        }
        self.control.tick(100 + width)?;
        self.control.reserve(&mut self.monomials.words, width)?;
        self.monomials.words.resize(len + width, 0);
        match fill(&self.offsets, &mut self.monomials.words[len..]) {
            Some(coefficient) => self.control.push(&mut self.coefficients, coefficient).map(|()| true),
            None => {
                self.monomials.words.truncate(len);
                Ok(false)
            }
        }
    }

    /// Pushes a term whose powers are of distinct variables, and negative only in a Laurent ring.
    pub fn push(&mut self, coefficient: S::Elem, powers: &[Power]) -> Result<()> {
        let largest = powers.iter().map(|(_, exponent)| exponent.unsigned_abs()).max().unwrap_or(0);
        if largest > self.offsets.capacity {
            let layout = Layout::checked(self.monomials.layout.nvars(), largest)?;
            (self.monomials, self.offsets) =
                (self.monomials.repack(layout, self.control)?, Offsets::new(layout));
        }
        let nvars = self.ring.arity();
        self.push_packed(|offsets, monomial| {
            for &(variable, exponent) in powers {
                let (word, shift) = offsets.fields[if exponent < 0 { nvars + variable } else { variable }];
                monomial[word as usize] |= exponent.unsigned_abs() << shift;
            }
            Some(coefficient)
        })?;
        Ok(())
    }

    pub fn push_poly(&mut self, poly: &Poly, domain: &S) -> Result<()> {
        let (mut exponents, mut powers) = (vec![0; self.ring.arity()], Vec::new());
        for (index, monomial) in poly.monomials().iter().enumerate() {
            poly.monomials().layout.unpack(monomial, &mut exponents);
            let shift = |variable: usize| poly.shifts().get(variable).copied().unwrap_or(0);
            powers.clear();
            powers.extend(
                exponents.iter().enumerate().map(|(variable, &e)| (variable, shift(variable) + i64::from(e))),
            );
            let coefficient = domain.coefficient(poly, index);
            self.control.tick(5 * powers.len() + domain.bits(&coefficient))?;
            self.push(coefficient, &powers)?;
        }
        Ok(())
    }

    /// Multiplies the terms above `from` by a term, in time that does not depend on their number.
    pub fn scale(&mut self, from: Mark, coefficient: S::Elem, powers: &[Power], domain: &S) -> Result<()> {
        let (start, end) = (from.terms as usize, self.coefficients.len());
        if start == end || powers.is_empty() && domain.is_one(&coefficient) {
            return Ok(());
        }
        limits::check("the number of products", self.scales.len() as u128 + 1, limits::TERMS as u128)?;
        self.control.reserve(&mut self.scale_powers, powers.len())?;
        self.scale_powers.extend_from_slice(powers);
        self.control
            .push(&mut self.scales, Scale { start, end, coefficient, powers_end: self.scale_powers.len() })
    }

    /// Removes the terms above `from`, which are constants without a scale, and returns their sum.
    pub fn take_constant(&mut self, from: Mark, priced: &Priced<S>) -> Result<S::Elem> {
        let first = from.terms as usize;
        self.monomials.words.truncate(first * self.monomials.layout.words());
        priced.sum(Operands::<S>::from_vec(take_above(&mut self.coefficients, first, self.control)?))
    }

    /// Removes the terms above `from` and returns their sum.
    pub fn take(&mut self, from: Mark, priced: &Priced<S>) -> Result<Poly> {
        let (first, layout) = (from.terms as usize, self.monomials.layout);
        let (monomials, shifts) = if self.ring.is_laurent() || self.scales.len() > from.scales as usize {
            self.apply_scales(from, priced)?
        } else {
            let words = take_above(&mut self.monomials.words, first * layout.words(), self.control)?;
            (Monomials::from_words(layout, words), Vec::new())
        };
        self.monomials.words.truncate(first * layout.words());
        self.scales.truncate(from.scales as usize);
        self.scale_powers.truncate(self.scales.last().map_or(0, |scale| scale.powers_end));
        let coefficients = take_above(&mut self.coefficients, first, self.control)?;
        let terms = Sparse::from_terms(priced.domain, monomials, coefficients, self.control)?;
        priced.domain.poly(self.ring, terms, &shifts, self.control)
    }

    /// Scales the coefficients above `from` in place, and returns their true monomials and the shifts of those.
    fn apply_scales(&mut self, from: Mark, priced: &Priced<S>) -> Result<(Monomials, Vec<i64>)> {
        let (nvars, first) = (self.ring.arity(), from.terms as usize);
        let (mut least, mut greatest) = (vec![0; nvars], vec![0; nvars]);
        let count = self.coefficients.len() - first;
        self.each_monomial(from, &mut |index, exponents| {
            let is_first = index + 1 == count && self.ring.is_laurent();
            for ((least, greatest), &exponent) in least.iter_mut().zip(&mut greatest).zip(exponents) {
                *least = if is_first { exponent } else { exponent.min(*least) };
                *greatest = if is_first { exponent } else { exponent.max(*greatest) };
            }
        })?;
        let span = least.iter().zip(&greatest).map(|(least, greatest)| greatest.abs_diff(*least)).max();
        let layout = Layout::checked(nvars, span.unwrap_or(0))?;
        let (mut words, mut relative) = (self.control.vec(0, count * layout.words())?, vec![0; nvars]);
        self.each_monomial(from, &mut |index, exponents| {
            relative
                .iter_mut()
                .zip(exponents.iter().zip(&least))
                .for_each(|(out, (e, least))| *out = (e - least) as u32);
            words[index * layout.words()..]
                .iter_mut()
                .zip(layout.pack(&relative))
                .for_each(|(out, word)| *out = word);
        })?;

        let (scales, coefficients) = (&self.scales, &mut self.coefficients);
        let mut factors: Vec<S::Elem> = Vec::new();
        walk(scales, from, first + count, self.control, |step| {
            match (step, factors.last()) {
                (Step::Enter(scale), None) => factors.push(scales[scale].coefficient.clone()),
                (Step::Enter(scale), Some(outer)) => {
                    let factor = priced.mul(outer, &scales[scale].coefficient)?;
                    priced.control.push(&mut factors, factor)?;
                }
                (Step::Leave(_), _) => drop(factors.pop()),
                (Step::Term(index), Some(factor)) => {
                    coefficients[index] = priced.mul(&coefficients[index], factor)?
                }
                (Step::Term(_), None) => {}
            }
            Ok(())
        })?;
        Ok((Monomials::from_words(layout, words), least))
    }

    /// Visits the terms above `from`, the last first, with their indices from there and their true exponents.
    fn each_monomial(&self, from: Mark, visit: &mut dyn FnMut(usize, &[i64])) -> Result<()> {
        let (nvars, layout) = (self.ring.arity(), self.monomials.layout);
        let (mut offsets, mut exponents, mut columns) = (vec![0; nvars], vec![0; nvars], vec![0; 2 * nvars]);
        let powers = |scale: usize| {
            let start = scale.checked_sub(1).map_or(0, |previous| self.scales[previous].powers_end);
            &self.scale_powers[start..self.scales[scale].powers_end]
        };
        walk(&self.scales, from, self.coefficients.len(), self.control, |step| {
            match step {
                Step::Enter(scale) => powers(scale).iter().for_each(|&(variable, e)| offsets[variable] += e),
                Step::Leave(scale) => powers(scale).iter().for_each(|&(variable, e)| offsets[variable] -= e),
                Step::Term(index) => {
                    layout.unpack(self.monomials.get(index), &mut columns[..layout.nvars()]);
                    for (variable, exponent) in exponents.iter_mut().enumerate() {
                        *exponent = offsets[variable] + i64::from(columns[variable])
                            - i64::from(columns[nvars + variable]);
                    }
                    visit(index - from.terms as usize, &exponents);
                }
            }
            self.control.tick(10 + 4 * nvars)
        })
    }
}

#[derive(Clone, Copy)]
enum Step {
    Enter(usize),
    Term(usize),
    Leave(usize),
}

/// Goes down from the term before `end` to `from`, entering each scale before its terms and leaving it after them.
fn walk<E>(
    scales: &[Scale<E>],
    from: Mark,
    end: usize,
    control: &Control,
    mut step: impl FnMut(Step) -> Result<()>,
) -> Result<()> {
    let (mut entered, mut next) = (Vec::new(), scales.len());
    for index in (from.terms as usize..end).rev() {
        control.tick(2)?;
        while next > from.scales as usize && scales[next - 1].end > index {
            next -= 1;
            control.push(&mut entered, next)?;
            step(Step::Enter(next))?;
        }
        step(Step::Term(index))?;
        while let Some(scale) = entered.pop_if(|scale| scales[*scale].start == index) {
            step(Step::Leave(scale))?;
        }
    }
    Ok(())
}

/// Like `Vec::split_off`, within the budget and without a copy of a whole vector.
fn take_above<T>(items: &mut Vec<T>, from: usize, control: &Control) -> Result<Vec<T>> {
    if from == 0 {
        return Ok(std::mem::take(items));
    }
    let mut taken = control.with_capacity(items.len() - from)?;
    while items.len() > from {
        control.tick(size_of::<T>() / 4)?;
        taken.extend(items.pop());
    }
    taken.reverse();
    Ok(taken)
}
