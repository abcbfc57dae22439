//! Polynomials from lists of terms, their copies and their comparison.

use std::cmp::Ordering;

use super::{Layout, Monomials, Sparse};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::limits;

/// Items between two ticks, and the most that are sorted in one go.
const PIECE: usize = 1 << 13;
/// Bits by which one pass of the sort splits a longer run.
const RADIX_BITS: u32 = 10;

impl<E: Coefficient> Sparse<E> {
    /// The sum of terms that come in any order, with repeats and zeros. Linear time if they are in order.
    pub fn from_terms<D: Domain<Elem = E>>(
        domain: &D,
        monomials: Monomials,
        mut coefficients: Vec<E>,
        control: &Control,
    ) -> Result<Self> {
        limits::check("the number of terms", coefficients.len() as u128, limits::TERMS as u128)?;
        if monomials.is_descending(control)? {
            return Self { monomials, coefficients }.without_zeros(domain, control);
        }
        let order = descending_order(&monomials.words, monomials.layout.words(), control)?;
        let mut sum = Self::with_capacity(monomials.layout, order.len(), control)?;
        let width = monomials.layout.words();
        for &(key, index) in &order {
            let coefficient = std::mem::replace(&mut coefficients[index as usize], domain.zero());
            price::linear(&coefficient, control)?;
            let monomial = if width == 1 { &[key] } else { monomials.get(index as usize) };
            match sum.coefficients.last_mut() {
                Some(last)
                    if sum.monomials.words.iter().rev().zip(monomial.iter().rev()).all(|(x, y)| x == y) =>
                {
                    *last = domain.add(last, &coefficient);
                }
                _ => sum.append(monomial, coefficient),
            }
        }
        sum.without_zeros(domain, control)
    }

    /// Like [`Self::from_terms`], from `nvars` exponents for each coefficient.
    pub fn from_exponents<D: Domain<Elem = E>>(
        domain: &D,
        nvars: usize,
        exponents: &[u32],
        coefficients: Vec<E>,
        control: &Control,
    ) -> Result<Self> {
        let mut max = 0;
        for piece in exponents.chunks(PIECE) {
            control.tick(piece.len())?;
            max = piece.iter().copied().fold(max, u32::max);
        }
        let layout = Layout::checked(nvars, max.into())?;
        let mut words = control.with_capacity(coefficients.len() * layout.words())?;
        for term in 0..coefficients.len() {
            control.tick(nvars + 1)?;
            words.extend(layout.pack(&exponents[term * nvars..][..nvars]));
        }
        Self::from_terms(domain, Monomials::from_words(layout, words), coefficients, control)
    }

    /// The polynomial on the support of another, less the terms whose coefficient is zero.
    pub fn with_coefficients<D: Domain<Elem = E>>(
        domain: &D,
        monomials: &Monomials,
        coefficients: Vec<E>,
        control: &Control,
    ) -> Result<Self> {
        Self { monomials: monomials.try_clone(control)?, coefficients }.without_zeros(domain, control)
    }

    pub fn try_clone(&self, control: &Control) -> Result<Self> {
        Ok(Self {
            monomials: self.monomials.try_clone(control)?,
            coefficients: self.copy_coefficients(control)?,
        })
    }

    /// Copies of the coefficients of some terms.
    pub fn pick(&self, terms: impl ExactSizeIterator<Item = usize>, control: &Control) -> Result<Vec<E>> {
        let mut copies = control.with_capacity(terms.len())?;
        for term in terms {
            price::linear(&self.coefficients[term], control)?;
            copies.push(self.coefficients[term].clone());
        }
        Ok(copies)
    }

    pub(super) fn copy_coefficients(&self, control: &Control) -> Result<Vec<E>> {
        let mut copy = control.with_capacity(self.len())?;
        price::extend(&mut copy, &self.coefficients, control)?;
        Ok(copy)
    }

    /// Zero, with room for `terms` terms.
    pub(super) fn with_capacity(layout: Layout, terms: usize, control: &Control) -> Result<Self> {
        let words = control.with_capacity(terms.saturating_mul(layout.words()))?;
        Ok(Self {
            monomials: Monomials::from_words(layout, words),
            coefficients: control.with_capacity(terms)?,
        })
    }

    /// Makes room for `terms` more terms.
    #[inline]
    pub(super) fn reserve(&mut self, terms: usize, control: &Control) -> Result<()> {
        control.reserve(&mut self.monomials.words, terms * self.monomials.layout.words())?;
        control.reserve(&mut self.coefficients, terms)
    }

    /// Appends a term for which there is room.
    #[inline]
    pub(super) fn append(&mut self, monomial: &[u64], coefficient: E) {
        match *monomial {
            [word] => self.monomials.words.push(word),
            _ => self.monomials.words.extend_from_slice(monomial),
        }
        self.coefficients.push(coefficient);
    }

    pub(super) fn without_zeros<D: Domain<Elem = E>>(
        mut self,
        domain: &D,
        control: &Control,
    ) -> Result<Self> {
        let (width, mut kept) = (self.layout().words(), 0);
        for start in (0..self.len()).step_by(PIECE) {
            let end = self.len().min(start + PIECE);
            control.tick((end - start) * (1 + width))?;
            for term in start..end {
                if !domain.is_zero(&self.coefficients[term]) {
                    if kept != term {
                        self.coefficients.swap(kept, term);
                        self.monomials.words.copy_within(term * width..(term + 1) * width, kept * width);
                    }
                    kept += 1;
                }
            }
        }
        self.coefficients.truncate(kept);
        self.monomials.words.truncate(kept * width);
        Ok(self.trimmed())
    }

    /// Gives back the room for terms if most of it is unused.
    pub(super) fn trimmed(mut self) -> Self {
        if self.coefficients.capacity() > 2 * self.len() + 64 {
            self.coefficients.shrink_to_fit();
            self.monomials.words.shrink_to_fit();
        }
        self
    }
}

impl Monomials {
    fn is_descending(&self, control: &Control) -> Result<bool> {
        let width = self.layout.words();
        let later = self.words.get(width..).unwrap_or_default();
        for (earlier, later) in self.words.chunks(PIECE * width).zip(later.chunks(PIECE * width)) {
            control.tick(later.len())?;
            let descends = match width {
                1 => earlier.iter().zip(later).all(|(x, y)| x > y),
                _ => earlier.chunks(width).zip(later.chunks(width)).all(|(x, y)| x > y),
            };
            if !descends {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The indices of the monomials, greatest first, each beside one of its words: a radix sort from the top bits down
/// to pieces that are short enough to be sorted without a poll.
pub(super) fn descending_order(words: &[u64], width: usize, control: &Control) -> Result<Vec<(u64, u32)>> {
    let mut items = control.with_capacity(words.len() / width)?;
    for piece in words.chunks(PIECE * width) {
        control.tick(2 * PIECE.min(piece.len()))?;
        items.extend(piece.iter().step_by(width).copied().zip(items.len() as u32..));
    }
    let (mut scratch, mut pending, mut next) = (Vec::new(), Vec::new(), Some((0, items.len(), 0)));
    while let Some((start, end, word)) = next.take().or_else(|| pending.pop()) {
        let run = &mut items[start..end];
        let mut varying = 0;
        for piece in run.chunks_mut(PIECE) {
            control.tick(20 * piece.len())?;
            if word > 0 {
                piece.iter_mut().for_each(|item| item.0 = words[item.1 as usize * width + word]);
            }
        }
        for piece in run.chunks(PIECE) {
            control.tick(piece.len())?;
            varying = piece.iter().fold(varying, |varying, item| varying | (item.0 ^ run[0].0));
        }
        if run.len() > PIECE && varying != 0 {
            let shift = (varying.ilog2() + 1).saturating_sub(RADIX_BITS);
            let mut from = start;
            for to in split(run, shift, &mut scratch, control)? {
                if start + to > from + 1 {
                    control.push(&mut pending, (from, start + to, word))?;
                }
                from = start + to;
            }
            continue;
        }
        if varying != 0 {
            run.sort_unstable_by_key(|item| !item.0);
        }
        if word + 1 < width {
            let mut from = start;
            for ties in run.chunk_by(|x, y| x.0 == y.0) {
                if ties.len() > 1 {
                    control.push(&mut pending, (from, from + ties.len(), word + 1))?;
                }
                from += ties.len();
            }
        }
    }
    Ok(items)
}

/// Orders `run` by the digit of its keys at `shift`, descending, and returns where each digit ends.
fn split(
    run: &mut [(u64, u32)],
    shift: u32,
    scratch: &mut Vec<(u64, u32)>,
    control: &Control,
) -> Result<Vec<usize>> {
    let digit = |key: u64| (!key >> shift) as usize % (1 << RADIX_BITS);
    let mut places = vec![0; 1 << RADIX_BITS];
    scratch.clear();
    control.reserve(scratch, run.len())?;
    for piece in run.chunks(PIECE) {
        control.tick(4 * piece.len())?;
        scratch.extend_from_slice(piece);
        piece.iter().for_each(|item| places[digit(item.0)] += 1);
    }
    let mut total = 0;
    places.iter_mut().for_each(|place| total += std::mem::replace(place, total));
    for piece in scratch.chunks(PIECE) {
        control.tick(4 * piece.len())?;
        for &item in piece {
            let place = &mut places[digit(item.0)];
            run[*place] = item;
            *place += 1;
        }
    }
    Ok(places)
}

/// Orders two lists of monomials as words are ordered in a dictionary, each monomial in lex order.
pub fn compare(a: &Monomials, b: &Monomials) -> Ordering {
    if a.layout == b.layout {
        return a.words.cmp(&b.words);
    }
    let orders = a.iter().zip(b.iter()).map(|(x, y)| a.layout.unpacked(x).cmp(&b.layout.unpacked(y)));
    orders.into_iter().find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
}

/// Whether `a` and `b` are the same polynomial.
pub fn equal<E: PartialEq>(a: &Sparse<E>, b: &Sparse<E>) -> bool {
    a.nvars() == b.nvars() && a.coefficients == b.coefficients && compare(&a.monomials, &b.monomials).is_eq()
}
