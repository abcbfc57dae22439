//! A hash table that numbers the monomials of one block. Chained, so that an insertion does not branch.

use std::hint::select_unpredictable;

use crate::control::{Control, Scratch};
use crate::error::Result;
use crate::limits;

/// Chains for each monomial, at least. Few enough chains are longer than two for the branch to be predicted.
const SPARSITY: usize = 3;
/// Monomials linked between two ticks.
const PIECE: usize = 1 << 14;

/// Monomials in numbered slots. Entry 0 ends every chain, so slot `s` is entry `s + 1`.
pub struct Table<'a> {
    width: usize,
    len: usize,
    multiplier: u64,
    keys: Scratch<'a, u64>,
    next: Scratch<'a, u32>,
    heads: Scratch<'a, u32>,
}

/// The table as inner loops see it: for monomials of `W` words, or of any number if `W` is 0.
pub struct View<'a, const W: usize> {
    width: usize,
    len: &'a mut usize,
    multiplier: u64,
    shift: u32,
    keys: &'a mut [u64],
    next: &'a mut [u32],
    heads: &'a mut [u32],
}

/// Calls a method with the constant `W` that serves monomials of `$width` words.
macro_rules! for_width {
    ($width:expr, $receiver:ident.$method:ident($($argument:expr),*)) => {
        match $width {
            1 => $receiver.$method::<1>($($argument),*),
            2 => $receiver.$method::<2>($($argument),*),
            3 => $receiver.$method::<3>($($argument),*),
            _ => $receiver.$method::<0>($($argument),*),
        }
    };
}
pub(super) use for_width;

impl<'a> Table<'a> {
    #[inline]
    pub fn new(width: usize, control: &'a Control) -> Self {
        let multiplier = control.random() | 1;
        Self {
            width,
            len: 0,
            multiplier,
            keys: control.scratch_words(),
            next: control.scratch_indices(),
            heads: control.scratch_indices(),
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The monomials of all slots, in order.
    pub fn monomials(&self) -> &[u64] {
        &self.keys[self.width..][..self.len * self.width]
    }

    #[inline]
    pub fn monomial(&self, slot: usize) -> &[u64] {
        &self.keys[(slot + 1) * self.width..][..self.width]
    }

    /// Whether the monomial of slot `x` is greater than that of slot `y`.
    #[inline(always)]
    pub fn exceeds(&self, x: usize, y: usize) -> bool {
        if self.width == 1 {
            self.keys[x + 1] > self.keys[y + 1]
        } else {
            self.monomial(x) > self.monomial(y)
        }
    }

    /// Starts anew with these distinct monomials, and chains enough for `expected` in all.
    pub fn load(&mut self, monomials: &[u64], expected: usize, control: &Control) -> Result<()> {
        self.len = monomials.len() / self.width;
        self.hold(self.len, control)?;
        self.keys[self.width..][..monomials.len()].copy_from_slice(monomials);
        self.link(expected.max(self.len), control)
    }

    /// Makes room for `additional` monomials.
    #[inline]
    pub fn reserve(&mut self, additional: usize, control: &Control) -> Result<()> {
        if self.len > self.heads.len() / 2 {
            limits::check("the number of terms", self.len as u128, limits::TERMS as u128)?;
            self.link(self.len, control)?;
        }
        self.hold(self.len + additional, control)
    }

    #[inline]
    fn hold(&mut self, slots: usize, control: &Control) -> Result<()> {
        if self.next.len() <= slots {
            let entries = (slots + 16).max(self.next.len() / 2 * 3);
            control.resize(&mut self.keys, entries * self.width, 0)?;
            control.resize(&mut self.next, entries, 0)?;
        }
        Ok(())
    }

    fn link(&mut self, expected: usize, control: &Control) -> Result<()> {
        self.heads.clear();
        control.resize(&mut self.heads, (SPARSITY * expected + 8).next_power_of_two(), 0)?;
        for start in (1..=self.len).step_by(PIECE) {
            let end = (start + PIECE).min(self.len + 1);
            control.tick((end - start) * (2 + self.width))?;
            for_width!(self.width, self.link_entries(start, end));
        }
        Ok(())
    }

    fn link_entries<const W: usize>(&mut self, start: usize, end: usize) {
        let view = self.view::<W>();
        let width = view.width();
        let keys = view.keys[start * width..end * width].chunks_exact(width);
        for ((entry, key), next) in (start..).zip(keys).zip(&mut view.next[start..end]) {
            let chain = chain(key.iter().copied(), view.multiplier, view.shift);
            *next = std::mem::replace(&mut view.heads[chain], entry as u32);
        }
    }

    #[inline(always)]
    pub fn view<const W: usize>(&mut self) -> View<'_, W> {
        let Self { width, len, multiplier, keys, next, heads } = self;
        let shift = 64 - heads.len().trailing_zeros();
        View { width: *width, len, multiplier: *multiplier, shift, keys, next, heads }
    }
}

/// A product alone maps the lattice of exponents too regularly for some multipliers, hence the folds.
#[inline(always)]
fn chain(words: impl Iterator<Item = u64>, multiplier: u64, shift: u32) -> usize {
    let mixed = words.fold(0, |hash: u64, word| {
        let product = u128::from(hash ^ word) * u128::from(multiplier);
        (product >> 64) as u64 ^ product as u64
    });
    (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> shift) as usize
}

impl<const W: usize> View<'_, W> {
    #[inline(always)]
    pub fn width(&self) -> usize {
        if W == 0 { self.width } else { W }
    }

    /// The slot of the monomial `x·y`, which takes the next free one if it is new.
    #[inline(always)]
    pub fn slot(&mut self, x: &[u64], y: &[u64]) -> u32 {
        let width = self.width();
        let words = || (0..width).map(|word| x[word] + y[word]);
        let holds = |entry: u32| {
            let key = &self.keys[entry as usize * width..][..width];
            key.iter().zip(words()).fold(0, |differences, (key, word)| differences | (key ^ word)) == 0
        };
        let head = &mut self.heads[chain(words(), self.multiplier, self.shift)];
        let mut entry = select_unpredictable(holds(*head), *head, self.next[*head as usize]);
        while entry != 0 {
            if holds(entry) {
                return entry - 1;
            }
            entry = self.next[entry as usize];
        }
        *self.len += 1;
        let entry = *self.len;
        self.keys[entry * width..][..width].iter_mut().zip(words()).for_each(|(key, word)| *key = word);
        self.next[entry] = std::mem::replace(head, entry as u32);
        entry as u32 - 1
    }
}
