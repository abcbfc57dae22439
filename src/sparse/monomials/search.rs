//! Finding the monomials of a descending list, one at a time or all that a shift carries into it.

use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use crate::control::Control;
use crate::error::Result;
use crate::kernel;
use crate::sparse::Monomials;

/// The quotient of two monomials, word by word. A borrow between fields can make a false match, but never hides one.
pub struct Shift(SmallVec<[i128; 4]>);

impl Shift {
    pub fn between(from: &[u64], to: &[u64]) -> Self {
        Self(from.iter().zip(to).map(|(&from, &to)| i128::from(to) - i128::from(from)).collect())
    }

    /// `y` against the shifted `x`.
    #[inline(always)]
    fn compare(&self, y: &[u64], x: &[u64]) -> Ordering {
        let words = y.iter().zip(x).zip(&self.0);
        let mut orders = words.map(|((&y, &x), shift)| i128::from(y).cmp(&(i128::from(x) + shift)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl Monomials {
    /// The place of a monomial.
    pub fn position(&self, monomial: &[u64]) -> Option<usize> {
        let place = partition_point(&self.words, monomial.len(), |y| y > monomial);
        (place < self.len() && self.get(place) == monomial).then_some(place)
    }

    /// Moves `cursor` on to the first monomial that is not above the shifted `x`, and says whether they are equal.
    /// The cost is logarithmic in the distance.
    #[inline]
    pub fn seek(&self, cursor: &mut usize, x: &[u64], shift: &Shift) -> bool {
        if let ([x], [shift]) = (x, &shift.0[..]) {
            let wanted = i128::from(*x) + shift;
            let word = wanted.clamp(0, u64::MAX.into()) as u64;
            let rest = &self.words[*cursor..];
            let far = bracket(rest.len(), |step| rest[step] > word);
            *cursor += far.start + rest[far].partition_point(|&y| y > word);
            return self.words.get(*cursor).is_some_and(|&y| i128::from(y) == wanted);
        }
        let (width, rest) = (x.len(), &self.words[*cursor * x.len()..]);
        let is_above = |y: &[u64]| shift.compare(y, x).is_gt();
        let far = bracket(rest.len() / width, |step| is_above(&rest[step * width..][..width]));
        *cursor += far.start + partition_point(&rest[far.start * width..far.end * width], width, is_above);
        *cursor < self.len() && shift.compare(self.get(*cursor), x).is_eq()
    }
}

/// A range that holds the first index of which `holds` is false, or ends at `len`.
#[inline(always)]
fn bracket(len: usize, holds: impl Fn(usize) -> bool) -> Range<usize> {
    let (mut low, mut high) = (0, 16);
    while high < len && holds(high) {
        (low, high) = (high, 8 * high);
    }
    low..high.min(len)
}

/// Those of the `terms` of `a`, ascending, that `shift` carries to a monomial of `b`. One merge of the two lists.
pub fn overlap(
    a: &Monomials,
    terms: Range<usize>,
    b: &Monomials,
    shift: &Shift,
    control: &Control,
) -> Result<Vec<u32>> {
    let (mut found, mut term, mut cursor) = (control.with_capacity(terms.len())?, terms.start, 0);
    control.tick(4 * terms.len() * a.layout.words())?;
    if let [offset] = shift.0[..] {
        let (words, fits) = (&a.words[terms.clone()], |x: u64| i128::from(x) + offset);
        let start = words.partition_point(|&x| fits(x) > u64::MAX.into());
        let words = &words[start..words.partition_point(|&x| fits(x) >= 0)];
        term += start;
        if let Some(&first) = words.first() {
            b.seek(&mut cursor, &[first], shift);
        }
        let [done, passed] = kernel::merge(words, &b.words[cursor..], offset as u64, &mut |index| {
            found.push((term + index) as u32)
        });
        (term, cursor) = (term + done, cursor + passed);
    }
    // The blocks of a merge may have matched some of the terms that they left.
    let resumed = found.last().map_or(term, |&last| term.max(last as usize + 1));
    for term in resumed..terms.end {
        let x = a.get(term);
        let near = (cursor..b.len().min(cursor + 4)).map(|place| (place, shift.compare(b.get(place), x)));
        let is_present = match near.into_iter().find(|(_, order)| order.is_le()) {
            Some((place, order)) => {
                cursor = place;
                order.is_eq()
            }
            None if cursor == b.len() => break,
            None => b.seek(&mut cursor, x, shift),
        };
        if is_present {
            found.push(term as u32);
        }
    }
    Ok(found)
}

/// The number of leading monomials of which `holds` is true.
pub fn partition_point(monomials: &[u64], width: usize, holds: impl Fn(&[u64]) -> bool) -> usize {
    let (mut low, mut high) = (0, monomials.len() / width);
    while low < high {
        let middle = (low + high) / 2;
        (low, high) =
            if holds(&monomials[middle * width..][..width]) { (middle + 1, high) } else { (low, middle) };
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::Layout;

    #[test]
    fn an_overlap_has_the_terms_that_a_search_finds() {
        let control = Control::default();
        for round in 0..200 {
            let layout = Layout::new(if round % 2 == 0 { 2 } else { 4 }, i32::MAX as u32);
            let list = |len| {
                let row = |_| (0..layout.nvars()).map(|_| control.random_below(9) as u32).collect::<Vec<_>>();
                let rows: std::collections::BTreeSet<_> = (0..len).map(row).collect();
                Monomials::from_words(layout, rows.iter().rev().flat_map(|row| layout.pack(row)).collect())
            };
            let (a, b) = (list(1 + 3 * round), list(601 - 3 * round));
            let (from, to) = (a.get(a.len() / 3), b.get(control.random_below(b.len() as u64) as usize));
            let moved = |term: usize| -> Vec<u64> {
                (0..layout.words())
                    .map(|w| a.get(term)[w].wrapping_add(to[w]).wrapping_sub(from[w]))
                    .collect()
            };
            let terms = round % 3..a.len().max(round % 3);
            let expected = terms.clone().filter(|&term| b.position(&moved(term)).is_some());
            assert_eq!(
                overlap(&a, terms, &b, &Shift::between(from, to), &control).unwrap(),
                expected.map(|term| term as u32).collect::<Vec<_>>()
            );
        }
    }
}
