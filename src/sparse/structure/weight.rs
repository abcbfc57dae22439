//! Regularizing weights (Demin and van der Hoeven, sections 2.5 and 2.7).
//!
//! A weight regularizes a polynomial if one term alone has the greatest weight. Each weight tried costs one pass.

use super::support::{Extent, Support};
use crate::control::Control;
use crate::domain::integer::word_gcd;
use crate::error::{Error, Result};
use crate::sort;
use crate::thresholds;

/// A weight that regularizes at least one of some supports, and the extent of each.
#[derive(Clone, Debug)]
pub struct Weight {
    pub entries: Vec<i64>,
    pub extents: Vec<Extent>,
}

impl Weight {
    /// Searches upward from an ecart of about `ecart`, preferring a weight that regularizes every support.
    ///
    /// Single variables come first (Example 3.11), then random weights of growing size, then Lemma 3.6.
    pub fn regularizing(supports: &[&Support], ecart: f64, control: &Control) -> Result<Self> {
        Self::search(supports, ecart, thresholds::WEIGHT_TRIES, control)
    }

    /// The same without single variables, so that each call is a new chance.
    pub fn random(supports: &[&Support], ecart: f64, control: &Control) -> Result<Self> {
        Self::search(supports, ecart, 0, control)
    }

    fn search(supports: &[&Support], ecart: f64, singles: usize, control: &Control) -> Result<Self> {
        let nvars = supports[0].low.len();
        let range =
            |variable| supports.iter().map(|support| support.range(variable)).max().map_or(0.0, f64::from);
        let mut ranges: Vec<(usize, f64)> =
            (0..nvars).map(|v| (v, range(v))).filter(|&(_, r)| r > 0.0).collect();
        sort::by(&mut ranges, |a, b| a.1.total_cmp(&b.1));
        let Some(&(_, narrowest)) = ranges.first() else {
            return Self::new(vec![0; nvars], supports, control);
        };
        let mut size = ecart.max(narrowest);
        let (smallest, largest) = (if ranges.len() == 1 { 0.0 } else { ecart / 2.0 }, size * 1.5);
        let mut singles = ranges.iter().filter(|(_, r)| (smallest..=largest).contains(r)).take(singles);
        let lemma_ecart: f64 = ranges.iter().map(|(_, range)| range * range).sum();
        let mut partial = None;
        for tries in 1.. {
            let mut entries = vec![0; nvars];
            if let Some(&(variable, _)) = singles.next() {
                entries[variable] = 1;
            } else if size > f64::from(i32::MAX) {
                break;
            } else if size > lemma_ecart && tries > 3 * thresholds::WEIGHT_TRIES {
                return Self::farthest_vertex(supports, control);
            } else {
                draw(&mut entries, &ranges, size, control);
                size *= thresholds::WEIGHT_GROWTH;
            }
            let weight = Self::new(entries, supports, control)?;
            match weight.extents.iter().filter(|extent| extent.is_regular()).count() {
                0 => {}
                regular if regular == supports.len() => return Ok(weight),
                _ => partial = partial.or(Some(weight)),
            }
            if partial.is_some() && tries >= thresholds::WEIGHT_TRIES {
                break;
            }
        }
        partial.ok_or_else(|| {
            Error::too_large(format!("every regularizing weight found has a degree past {}", i32::MAX))
        })
    }

    /// `entries` or their negatives, whichever regularize more supports.
    fn new(mut entries: Vec<i64>, supports: &[&Support], control: &Control) -> Result<Self> {
        let mut extents = supports.iter().map(|s| s.extent(&entries, control)).collect::<Result<Vec<_>>>()?;
        let lean: isize =
            extents.iter().map(|e| isize::from(e.top.count == 1) - isize::from(e.bottom.count == 1)).sum();
        if lean < 0 {
            entries.iter_mut().for_each(|entry| *entry = -*entry);
            extents.iter_mut().for_each(|extent| *extent = extent.reversed());
        }
        Ok(Self { entries, extents })
    }

    /// Lemma 3.6: the longest exponent vector of a support regularizes it. Takes the shortest of those.
    fn farthest_vertex(supports: &[&Support], control: &Control) -> Result<Self> {
        let mut vertices = Vec::new();
        for support in supports {
            let (mut exponents, mut farthest) = (support.low.clone(), (-1, Vec::new()));
            for monomial in support.monomials.iter() {
                control.tick(2 * exponents.len())?;
                support.monomials.layout.unpack(monomial, &mut exponents);
                let vector = exponents.iter().zip(&support.low).map(|(e, low)| i64::from(e - low));
                let length: i64 = vector.clone().map(|e| e * e).sum();
                if length > farthest.0 {
                    farthest = (length, vector.collect());
                }
            }
            vertices.push(farthest);
        }
        Self::new(vertices.into_iter().min().unwrap_or_default().1, supports, control)
    }

    pub fn ecart(&self) -> u64 {
        self.extents.iter().map(Extent::ecart).max().unwrap_or(0)
    }
}

/// Draws a primitive weight to which each variable adds alike, and whose ecart on scattered terms is about `size`.
fn draw(entries: &mut [i64], ranges: &[(usize, f64)], size: f64, control: &Control) {
    let direction: Vec<f64> = ranges.iter().map(|_| f64::from(control.random() as i32 | 1)).collect();
    let scale = size / direction.iter().map(|x| x * x).sum::<f64>().sqrt();
    let mut strongest = (0.0, 0);
    for (&(variable, range), x) in ranges.iter().zip(direction) {
        let entry = x * scale / range;
        entries[variable] = (entry + 0.5f64.copysign(entry)) as i64;
        if entry.abs() > strongest.0 {
            strongest = (entry.abs(), variable);
        }
    }
    match entries.iter().fold(0, |divisor, entry| word_gcd(entry.unsigned_abs(), divisor)) as i64 {
        0 => entries[strongest.1] = 1,
        1 => {}
        divisor => entries.iter_mut().for_each(|entry| *entry /= divisor),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::Layout;
    use crate::sparse::Monomials;

    fn monomials(rows: &[[u32; 3]]) -> Monomials {
        let layout = Layout::new(3, 1000);
        Monomials::from_words(layout, rows.iter().flat_map(|row| layout.pack(row)).collect())
    }

    #[test]
    fn example_2_12_has_the_ecarts_of_the_paper() {
        let (f, control) = (
            monomials(&[[2, 1, 0], [1, 2, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]]),
            Control::default(),
        );
        let support = Support::new(&f, &control).unwrap();
        let found =
            [[1, 1, 1], [2, 1, 0], [0, 0, 1]].map(|weight| support.extent(&weight, &control).unwrap());
        assert_eq!(
            found.map(|extent| (extent.is_regular(), extent.ecart())),
            [(false, 3), (true, 5), (true, 1)]
        );
        assert_eq!(found.map(|extent| extent.top.term), [0, 0, 4]);
        assert_eq!(Weight::regularizing(&[&support], 1.0, &control).unwrap().entries, [0, 0, 1]);
    }

    #[test]
    fn a_full_box_is_regularized_by_the_search_and_by_lemma_3_6() {
        let rows: Vec<_> = (0..64_000).rev().map(|i| [i / 1600 + 7, i / 40 % 40, i % 40]).collect();
        let (f, control) = (monomials(&rows), Control::default());
        let support = Support::new(&f, &control).unwrap();
        let searched = Weight::regularizing(&[&support], 1.0, &control).unwrap();
        for weight in [searched, Weight::farthest_vertex(&[&support], &control).unwrap()] {
            let value = |row: &[u32; 3]| (0..3).map(|v| weight.entries[v] * i64::from(row[v])).sum::<i64>();
            let top = value(&rows[weight.extents[0].top.term]);
            assert_eq!(rows.iter().filter(|row| value(row) >= top).count(), 1);
            assert_eq!(weight.ecart() as i64, top - rows.iter().map(value).min().unwrap());
        }
    }
}
