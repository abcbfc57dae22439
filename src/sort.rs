//! A stable sort that is compiled once.
//!
//! The standard sorts take several kilobytes of code for every closure and every domain. Lists of factors or variables
//! are short, so they share one copy, at the price of an indirect call for each comparison.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::control::Control;
use crate::error::Result;

/// Items that are sorted between two ticks.
const RUN: usize = 1024;

type Permutation = SmallVec<[usize; 16]>;

pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let swaps = swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
        swaps.iter().enumerate().for_each(|(place, &other)| items.swap(place, other));
    }
}

/// Sorts runs and then merges them, so that very many items keep no poll waiting.
pub fn polled<T>(items: &mut [T], control: &Control, compare: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    for level in 0..=items.len().div_ceil(RUN).next_power_of_two().ilog2() {
        for run in items.chunks_mut(RUN << level) {
            control.tick(200 * run.len())?;
            by(run, &compare);
        }
    }
    Ok(())
}

/// For each place in turn, the one to exchange it with.
#[inline(never)]
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Permutation {
    let mut sources: Permutation = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..len {
        // An item that stood before `place` has been exchanged since.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use crate::control::Control;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let control = Control::default();
        for len in 0..200 {
            let mut items: Vec<(u64, usize)> = (0..len).map(|i| (control.random_below(20), i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
